"""Lanes for a region beside protected ground: set against its edge, and priced with the ground left dry."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from groundplan.fastest.kernels.prices import Prices
from groundplan.fastest.layouts import Layout, Shore, price_layouts
from spraycore.frame import turn_points
from spraycore.geometry.sampling import spread_points
from spraycore.job import polygons
from spraycore.laying.lines import lanes_over
from spraycore.laying.site import Site
from spraycore.laying.strips import Lanes, edges_of

DRY_S_M2 = 0.02  # about five times what it takes to spray a square metre of open ground

_SAMPLES = 1500
_HEADINGS = 3  # of the best layouts, and as many along the shore
_SHORES = 3
_STEPS = 4  # other offsets, for a shore that winds
_TIGHTEST = 0.6  # of the swath, between lanes
_KEPT = 24


def fit_to_shores(
    site: Site, prices: Prices, shape: BaseGeometry, options: list[Layout], fixed_angle: float | None
) -> list[Layout]:
    """Best first. Far from protected ground, the options stay as they are."""
    near = site.protected_near(shape, site.reach_m)
    band = shape.intersection(near.buffer(site.reach_m, quad_segs=2))
    if band.area < 1 or site.settings.edge != "cover":
        return options
    shores = sorted(polygons(near.intersection(shape.buffer(site.reach_m, quad_segs=1))), key=lambda one: -one.length)
    angles = list(dict.fromkeys(option.lanes.angle for option in options))[:_HEADINGS]
    angles += _along(shores[:_SHORES]) if fixed_angle is None else []
    tried = [option.lanes for option in options]
    tried += [lanes for angle in angles for lanes in _against(site, shape, shores[:_SHORES], angle)]
    protected = site.protected_near(shape, 2 * (site.reach_m + site.shortest_line_m))
    shore = Shore(edges_of(protected), spread_points(band, _SAMPLES), band.area * DRY_S_M2)
    priced = price_layouts(site, prices, edges_of(shape), list(dict.fromkeys(tried)), shore)
    found = [layout for layout in priced if layout.passes]
    return sorted(found, key=lambda layout: layout.cost_s + layout.harm_s)[:_KEPT] or options


def _along(shores: list[shapely.Polygon]) -> list[float]:
    steps = np.diff(edges_of(shapely.MultiPolygon(shores).simplify(2)), axis=1)[:, 0]
    longest = steps[np.argsort(-np.hypot(*steps.T), kind="stable")[:_HEADINGS]]
    return list(dict.fromkeys(math.atan2(dy, dx) % math.pi for dx, dy in longest.tolist()))


def _against(site: Site, shape: BaseGeometry, shores: list[shapely.Polygon], angle: float) -> Iterator[Lanes]:
    """With a lane hard against one shore; or against two, and those between drawn closer to fit."""

    def extent_m(one: BaseGeometry, beyond_m: float) -> tuple[float, float]:
        y = turn_points(shapely.get_coordinates(one), angle)[:, 1]
        return float(y.min()) - beyond_m, float(y.max()) + beyond_m

    half_m = site.settings.swath_m / 2
    low_m, high_m = extent_m(shape, -half_m)
    banned = [extent_m(shore, half_m + site.clearance.side_m) for shore in shores]
    lows = [low_m, *(above for _, above in banned if low_m < above < high_m + half_m)]
    highs = [high_m, *(below for below, _ in banned if low_m - half_m < below < high_m)]
    for through_m in (*lows, *highs, *(low_m + site.spacing_m * step / _STEPS for step in range(1, _STEPS))):
        yield lanes_over(site, shape, angle, through_m)
    for first_m, last_m in product(lows[:2], highs[:2]):
        spacing_m = (last_m - first_m) / max(1, math.ceil((last_m - first_m) / site.spacing_m))
        if spacing_m >= _TIGHTEST * site.settings.swath_m:
            yield lanes_over(site, shape, angle, first_m, spacing_m)
