"""Passes along streams and shores, over the teeth of dry ground that lines leave where they meet one."""

import math
from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spraycore.frame import Floats, move_point, turn_points
from spraycore.geometry.footprint import footprint
from spraycore.job import areas_only, polygons
from spraycore.laying.lines import lay_passes
from spraycore.laying.site import Site
from spraycore.laying.strips import Lanes, edges_of
from spraycore.mission import Lines, swaths_of

_STRAIGHT_M = 3.0  # a shore that strays no further is flown as one line
_SHORTEST_M = 40.0
_LEAST_M2 = 400.0
_LEAST_NEW = 0.3  # of a pass's swath; the rest is dosed twice


def lay_edge_passes(site: Site, laid: list[Lines]) -> list[Lines]:
    """Longest shores first, each where it covers enough that is still dry."""
    if site.ground.protected.is_empty:
        return []
    swath_m, found = site.settings.swath_m, list[Lines]()
    swaths = shapely.STRtree(swaths_of((line for lines in laid for line in lines), swath_m + 0.1))
    target, added = shapely.STRtree(polygons(site.reachable)), list[BaseGeometry]()
    for lanes, strip in _strips(site):
        ground = shapely.union_all(target.geometries[target.query(strip, "intersects")]).intersection(strip)
        wet = [*swaths.geometries[swaths.query(strip, "intersects")], *filter(strip.intersects, added)]
        if ground.area < _LEAST_M2 or (dry := ground.difference(shapely.union_all(wet))).area < _LEAST_M2:
            continue
        for _, lines in lay_passes(site, dry, lanes):
            cover = shapely.union_all(swaths_of(lines, swath_m))
            if cover.intersection(dry).area >= max(_LEAST_M2, _LEAST_NEW * cover.area):
                found.append(lines)
                added.append(cover)
    return found


def _strips(site: Site) -> Iterator[tuple[Lanes, BaseGeometry]]:
    protected, swath_m = site.ground.protected, site.settings.swath_m
    shores = areas_only(site.protected_near(site.reachable, site.reach_m))
    # With rings wound this way, protected ground lies to the right of every edge.
    edges: Floats = edges_of(shapely.orient_polygons(shores.simplify(_STRAIGHT_M), exterior_cw=True))
    lengths_m = np.hypot(*(edges[:, 1] - edges[:, 0]).T)
    for start, end in edges[np.argsort(-lengths_m, kind="stable")[: np.count_nonzero(lengths_m >= _SHORTEST_M)]]:
        angle = math.atan2(end[1] - start[1], end[0] - start[0])
        bank = protected.intersection(footprint([tuple(start), tuple(end)], 2 * _STRAIGHT_M + 0.2))
        if bank.is_empty:
            continue
        out_m = float(turn_points(shapely.get_coordinates(bank) - start, angle)[:, 1].max())
        out_m += site.clearance.side_m + swath_m / 2
        ends = [
            move_point(tuple(start), angle, -site.reach_m, -out_m),
            move_point(tuple(end), angle, site.reach_m, -out_m),
        ]
        yield Lanes(angle, float(turn_points(start, angle)[1]) + out_m, swath_m, 1), footprint(ends, swath_m)
