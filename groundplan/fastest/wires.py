"""Prices the turns that a layout makes near wires, and tries lanes along them."""

import math

import numpy as np
import shapely
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from groundplan.fastest.kernels.prices import Prices
from groundplan.fastest.layouts import Layout, offsets, price_layouts
from spraycore.frame import Floats, turn_points
from spraycore.geometry.airspace import WIRE_TURN_S
from spraycore.job import areas_only
from spraycore.laying.site import Site
from spraycore.laying.strips import Lanes, edges_of, join_spans, under_strips

_HEADINGS = 2


def along_wires(site: Site, prices: Prices, shape: BaseGeometry, fixed_angle: float | None) -> list[Layout]:
    if fixed_angle is not None or (near := _wires_near(site, shape)).is_empty:
        return []
    steps, edges = np.diff(edges_of(near.simplify(5)), axis=1)[:, 0], edges_of(shape)
    angles = {
        round(math.atan2(dy, dx) % math.pi, 6) for dx, dy in steps[np.argsort(-np.hypot(*steps.T))[:_HEADINGS]].tolist()
    }
    return price_layouts(site, prices, edges, [one for angle in sorted(angles) for one in offsets(site, edges, angle)])


def price_wires(site: Site, shape: BaseGeometry, options: list[Layout]) -> list[Layout]:
    """Best first."""
    if (near := _wires_near(site, shape)).is_empty:
        return options
    edges = edges_of(shape)
    priced = (
        replace(one, harm_s=one.harm_s + WIRE_TURN_S * _turns_near(site, edges, one.lanes, near)) for one in options
    )
    return sorted(priced, key=lambda layout: layout.cost_s + layout.harm_s)


def _wires_near(site: Site, shape: BaseGeometry) -> BaseGeometry:
    wires, turn = site.airspace.wires, site.airspace.manoeuvres
    if wires is None:
        return shapely.Polygon()
    return areas_only(wires.intersection(shape.envelope.buffer(turn.run_in_m + 4 * turn.radius_m)))


def _turns_near(site: Site, edges: Floats, lanes: Lanes, wires: BaseGeometry) -> float:
    """A turn joins two ends of passes, and swings about its own radius wide of them."""
    found, turn = (
        under_strips(turn_points(edges, lanes.angle), lanes, site.settings.swath_m / 2),
        site.airspace.manoeuvres,
    )
    passes = join_spans(found.lane, found.from_m, found.to_m, 1e6)
    reach_m = turn.run_in_m + 2 * turn.radius_m
    turns = [
        shapely.LineString([lanes.point(lane, x_m + way * turn.run_in_m), lanes.point(lane, x_m + way * reach_m)])
        for ends_m, way in ((passes.from_m, -1), (passes.to_m, 1))
        for lane, x_m in zip(passes.lane.tolist(), ends_m.tolist(), strict=True)
    ]
    return float(np.count_nonzero(shapely.dwithin(wires, turns, turn.radius_m / 2))) / 2
