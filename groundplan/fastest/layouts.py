"""The good ways to lay lanes over one region, each priced from its true strips."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from groundplan.fastest.estimate import HEADINGS, heading_costs_s, outline_of
from groundplan.fastest.hillside import layout_slope_s
from groundplan.fastest.kernels.headings import headings_for
from groundplan.fastest.kernels.prices import Prices
from groundplan.fastest.kernels.strips import price_strips
from spraycore.frame import XY, Floats, turn_points
from spraycore.hills.slopes import Slopes
from spraycore.laying.site import Site
from spraycore.laying.strips import TOUCH_M, Lanes, join_spans, under_strips

_NUDGES = np.radians([-2.5, -2, -1.5, -1, -0.5, 0.5, 1, 1.5, 2, 2.5])
_OFFSETS = (0.0, 0.33, 0.67, 1.0)  # shares of the slack left by a whole number of lanes
_FINE, _ROUGH = 7, 9  # headings kept from round the best few, and from all round
_KEPT = 24
_HAIRLINE_M = 0.25
_HAIRLINE_SHARE = 0.0005  # of a region's area


class Layout(Struct, frozen=True):
    lanes: Lanes
    cost_s: float
    flown_s: tuple[float, float]  # with the product's price, by the way that the first pass is flown
    outer: list[float]  # the lane, start and end of the first pass, and of the last
    passes: int
    harm_s: float = 0.0  # the price of dry ground beside shores, and of turns near wires; not in `cost_s`

    def end(self, *, last: bool, far: int) -> XY:
        """Of the first pass or the last: its start, or the far one."""
        return self.lanes.point(int(self.outer[3 * last]), self.outer[3 * last + 1 + far])


class Shore(Struct, frozen=True):
    protected: Floats  # edges
    points: Floats  # spread over the ground beside it
    all_dry_s: float


def layouts_of(site: Site, prices: Prices, shape: BaseGeometry, fixed_angle: float | None) -> list[Layout]:
    """Best first."""
    angles, edges = [fixed_angle or 0.0], outline_of(shape)

    def rank_headings(tried: Floats) -> Floats:
        return tried[np.argsort(heading_costs_s(prices, shape, edges, tried), kind="stable")]

    if fixed_angle is None:
        ranked = rank_headings(headings_for(edges, HEADINGS))
        angles = [*rank_headings((ranked[:4, None] + _NUDGES).ravel())[:_FINE].tolist(), *ranked[:_ROUGH].tolist()]
    options = [lanes for angle in dict.fromkeys(angles) for lanes in offsets(site, edges, angle)]
    kept, by_angle = [], Counter[float]()
    for layout in sorted(price_layouts(site, prices, edges, options), key=lambda layout: layout.cost_s):
        by_angle[layout.lanes.angle] += 1
        kept += [layout] * (by_angle[layout.lanes.angle] <= 2)
    return kept[:_KEPT]


def offsets(site: Site, edges: Floats, angle: float) -> list[Lanes]:
    """The fewest lanes that cover the shape, shifted across it in steps."""
    y, settings = edges[:, 0] @ (-math.sin(angle), math.cos(angle)), site.settings
    low_m = float(y.min())
    beyond_m = float(y.max()) - low_m - settings.swath_m
    count = max(0, math.ceil((beyond_m - max(2 * settings.tolerance_m, TOUCH_M)) / site.spacing_m))
    # No pass is flown for a hairline that no receiver could even find.
    if count and (depth_m := beyond_m - (count - 1) * site.spacing_m) <= _HAIRLINE_M:
        dry_share, from_m = _least_left(edges, angle, depth_m)
        if dry_share <= _HAIRLINE_SHARE:
            return [Lanes(angle, from_m + settings.swath_m / 2, site.spacing_m, count)]
    slack_m = count * site.spacing_m - beyond_m
    # With the boom switched at the centre line, or kept inside, a lane that hangs over the edge sprays nothing.
    shares = (
        (0.0, 1.0) if settings.edge == "inside" else (0.5,) if settings.edge == "centre" or slack_m < 0.5 else _OFFSETS
    )
    return [Lanes(angle, low_m + settings.swath_m / 2 - share * slack_m, site.spacing_m, count + 1) for share in shares]


def _least_left(edges: Floats, angle: float, depth_m: float) -> tuple[float, float]:
    """For a band that is this much narrower than the shape: the share of the area outside it, and its lower y."""
    x, y = turn_points(edges, angle).T
    slope = (x[1] - x[0]) / np.where(y[1] == y[0], 1.0, y[1] - y[0])

    def area_m2(below_m: float, above_m: float) -> float:
        kept = np.clip(y, y.min() + below_m, y.max() - above_m)
        return abs(float((x[0] + slope * (kept.mean(axis=0) - y[0])) @ (kept[1] - kept[0])))

    most_m2, below_m = max((area_m2(below_m, depth_m - below_m), below_m) for below_m in (0, depth_m / 2, depth_m))
    return 1 - most_m2 / max(area_m2(0, 0), 1e-9), float(y.min()) + below_m


def price_layouts(
    site: Site, prices: Prices, edges: Floats, options: Sequence[Lanes], shore: Shore | None = None
) -> list[Layout]:
    shore = shore or Shore(np.zeros((0, 2, 2)), np.zeros((0, 2)), 0.0)
    table = np.array([(one.angle, one.first_m, one.spacing_m, one.count) for one in options], dtype=float).reshape(
        -1, 4
    )
    limits_m = (float(site.shortest_line_m), float(site.clearance.side_m), float(site.clearance.end_m))
    rows = price_strips(prices.flat, table, edges, shore.protected, limits_m, shore.points).tolist()
    layouts = []
    for lanes, (forwards_s, backwards_s, passes, dry_share, *outer) in zip(options, rows, strict=True):
        more_s = math.inf if not passes else _slope_s(site, site.slopes, edges, lanes) if site.slopes else 0.0
        flown_s = forwards_s + more_s, backwards_s + more_s
        cost_s = 0.8 * min(flown_s) + 0.2 * max(flown_s)
        layouts.append(Layout(lanes, cost_s, flown_s, outer, int(passes), dry_share * shore.all_dry_s))
    return layouts


def _slope_s(site: Site, slopes: Slopes, edges: Floats, lanes: Lanes) -> float:
    found = under_strips(turn_points(edges, lanes.angle), lanes, site.settings.swath_m / 2)
    lines, passes = (join_spans(found.lane, found.from_m, found.to_m, gap_m) for gap_m in (site.shortest_line_m, 1e6))
    return layout_slope_s(site, slopes, lanes, lines, passes)
