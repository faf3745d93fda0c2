"""What slope costs a piece of ground at each heading: roughly for the search, and truly for a layout."""

import math

import numpy as np
import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from groundplan.fastest.kernels.slopes import SlopePrices, Steep, best_slope_cut, price_slope
from spraycore.frame import Floats, Ints, turn_points
from spraycore.hills.routes import RISE_S_M, RISING_M
from spraycore.hills.slopes import WINDOW_M, Slopes, sample_lines
from spraycore.laying.site import Site
from spraycore.laying.strips import Lanes, LaneSpans

_HEADINGS = 72  # round the compass
_HALF_ROUND = np.linspace(0, math.pi, _HEADINGS // 2 + 1)
_WRAP = np.arange(len(_HALF_ROUND)) % (_HEADINGS // 2)
_SPACING_M = 28.0
_MOST_POINTS = 12_000
_MOST_USED = 500  # of them, for one shape
_RETURN = 0.85  # flying back empty, in place of a turn that it partly saves
_LAYOUT_STEP_M = 20.0


class Hillside(Struct, frozen=True):
    """Points spread over the target, by rising x."""

    points: Floats
    steep: Steep
    prices: SlopePrices

    def near(self, bounds: Floats) -> "Hillside":
        """All that a worker needs for shapes within these bounds."""
        kept = ((self.points >= bounds[:2] - WINDOW_M) & (self.points <= bounds[2:] + WINDOW_M)).all(axis=1)
        return replace(self, points=self.points[kept], steep=self.steep[kept]) if kept.any() else self

    def within(self, shape: BaseGeometry) -> Ints:
        """At least the nearest one."""
        (west, south, east, north), (x, y) = shape.bounds, self.points.T
        near = np.arange(*np.searchsorted(x, (west, east)))
        near = near[(y[near] > south) & (y[near] < north)]
        near = near[:: len(near) // (2 * _MOST_USED) + 1]
        shapely.prepare(shape)
        inside: Ints = near[shapely.contains_xy(shape, x[near], y[near])]
        return inside if len(inside) else np.hypot(x - (west + east) / 2, y - (south + north) / 2).argmin()[None]

    def cost_s_m(self, shape: BaseGeometry, angles: Floats) -> Floats:
        """For each sprayed metre."""
        return np.interp(angles % math.pi, _HALF_ROUND, price_slope(self.prices, self.steep, self.within(shape))[_WRAP])

    def best_cuts(self, shape: BaseGeometry, angles: list[float]) -> list[tuple[float, float]]:
        """(angle, y) of the straight cut at each angle that lets its two sides follow the slope best; best first."""
        inside, cuts = self.within(shape), []
        for angle in angles if len(inside) >= 8 else ():
            y = self.points[inside] @ (-math.sin(angle), math.cos(angle))
            cost_s, count = best_slope_cut(self.prices, self.steep, inside[order := np.argsort(y)])
            cuts.append((cost_s, angle, float(y[order[count - 1]] + y[order[count]]) / 2))
        return [(angle, y_m) for _, angle, y_m in sorted(cuts)]


def survey_hillside(site: Site, slopes: Slopes) -> Hillside:
    blocks = [block.shape for block in site.job.blocks]
    spacing_m = max(_SPACING_M, math.sqrt(sum(shapely.area(blocks)) / _MOST_POINTS))
    points = np.vstack([_spread(shape, spacing_m) for shape in blocks])
    points = points[np.argsort(points[:, 0], kind="stable")]
    angles = np.linspace(0, math.tau, _HEADINGS, endpoint=False)
    ahead_m = slopes.heights.at(points[:, None] + np.column_stack([np.cos(angles), np.sin(angles)]) * WINDOW_M / 2)
    gradient = (ahead_m - np.roll(ahead_m, _HEADINGS // 2, axis=1)) / WINDOW_M
    allowed = slopes.speeds_mps[slopes.allowed(site.settings.usual_flow_l_min)]
    speeds_mps = allowed[np.unique([0, len(allowed) // 2, len(allowed) - 1])]
    prices = SlopePrices(1 / speeds_mps - 1 / speeds_mps[0], float(slopes.steep_s_m), float(_RETURN / speeds_mps[0]))
    return Hillside(points, np.ascontiguousarray(slopes.steep(gradient, speeds_mps), np.uint8), prices)


def _spread(shape: BaseGeometry, spacing_m: float) -> Floats:
    west, south, east, north = shape.bounds
    x, y = (
        axis.ravel()
        for axis in np.meshgrid(
            *(np.arange(a + spacing_m / 2, b, spacing_m) for a, b in ((west, east), (south, north)))
        )
    )
    inside = shapely.contains_xy(shape, x, y)
    return np.column_stack([x[inside], y[inside]]) if inside.any() else shapely.get_coordinates(shape.centroid)


def layout_slope_s(site: Site, slopes: Slopes, lanes: Lanes, lines: LaneSpans, passes: LaneSpans) -> float:
    """Slower passes, what is too steep, flying back empty, and turns towards higher ground."""

    def points(spans: LaneSpans, x_m: Floats) -> Floats:
        y_m = np.broadcast_to(lanes.first_m + spans.lane * lanes.spacing_m, x_m.shape)
        return turn_points(np.stack([x_m.T, y_m.T], axis=-1), -lanes.angle)

    turn, lengths_m = site.airspace.manoeuvres, passes.to_m - passes.from_m
    samples = sample_lines(slopes.heights, points(lines, np.array([lines.from_m, lines.to_m])), _LAYOUT_STEP_M)
    speeds_mps, harm_s = slopes.price(
        samples, np.searchsorted(passes.lane, lines.lane), lengths_m, site.settings.usual_flow_l_min
    )
    by_way_s = harm_s + lengths_m[:, None] * (1 / speeds_mps - 1 / turn.speed_mps)
    flown_s = np.minimum(by_way_s.mean(axis=1), by_way_s.min(axis=1) + _RETURN * lengths_m / turn.speed_mps).sum()
    reach_m = turn.run_in_m + 2 * turn.radius_m
    ground_m = slopes.heights.at(
        points(passes, np.array([passes.from_m, passes.to_m, passes.from_m - reach_m, passes.to_m + reach_m]))
    )
    rises_m = np.fmax(ground_m[:, 2:] - ground_m[:, :2] - RISING_M, 0.0)
    return float(flown_s + rises_m.sum() / 2 * RISE_S_M * min(1.0, site.settings.steepness))
