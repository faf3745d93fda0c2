"""How long a piece of ground takes as one part, at its best heading. Quick enough to ask a hundred thousand times."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from groundplan.fastest.kernels.headings import headings_for, price_cuts, price_headings
from groundplan.fastest.kernels.prices import Prices
from spraycore.frame import Floats

HEADINGS = 36

_ROUGH_HEADINGS = 12


class Region(Struct, frozen=True, eq=False, dict=True):
    """Ground flown as one set of parallel passes."""

    shape: BaseGeometry
    outline: Floats
    cost_s: float
    angle: float
    group: int  # only regions of one group may share passes
    fixed_angle: float | None

    @cached_property
    def pieces(self) -> list[tuple[BaseGeometry, Floats]]:
        return [(piece, outline_of(piece)) for piece in shapely.get_parts(self.shape)]

    @cached_property
    def hull(self) -> BaseGeometry:
        return shapely.convex_hull(self.shape)


def outline_of(shape: BaseGeometry) -> Floats:
    oriented = shapely.orient_polygons(shape)
    rings = shapely.get_rings(oriented if isinstance(oriented, shapely.Polygon) else shapely.get_parts(oriented))
    points, ring = shapely.get_coordinates(rings, return_index=True)
    outline: Floats = points[np.flatnonzero(ring[:-1] == ring[1:])[:, None] + (0, 1)]
    return outline


def region_of(prices: Prices, shape: BaseGeometry, group: int, fixed_angle: float | None) -> Region:
    outline = outline_of(shape)
    angles = headings_for(outline, HEADINGS) if fixed_angle is None else np.array([fixed_angle])
    costs_s = heading_costs_s(prices, shape, outline, angles)
    best = int(costs_s.argmin())
    return Region(shape, outline, float(costs_s[best]), float(angles[best]), group, fixed_angle)


def heading_costs_s(prices: Prices, shape: BaseGeometry, outline: Floats, angles: Floats) -> Floats:
    found = price_headings(prices.flat, outline, angles)
    costs_s: Floats = found[0] + found[1] * prices.hillside.cost_s_m(shape, angles) if prices.hillside else found[0]
    return costs_s


def flat_cost_s(prices: Prices, outline: Floats, sources: Sequence[Region]) -> float:
    """Of ground that has no shape yet, and so no slope. It tries fewer headings, but those that it had before."""
    if not len(outline):
        return 0.0
    angles = np.array([source.angle for source in sources])
    if sources[0].fixed_angle is None:
        angles = np.concatenate([headings_for(outline, _ROUGH_HEADINGS), angles])
    return float(min(price_headings(prices.flat, outline, angles)[0].tolist()))


def promising_cuts(prices: Prices, outline: Floats, angles: list[float]) -> list[tuple[float, float]]:
    """(angle, y) of straight cuts, best first."""
    costs_s, y_m = price_cuts(prices.flat, outline, np.array(angles)).tolist()
    return [(angle, y) for cost_s, angle, y in sorted(zip(costs_s, angles, y_m, strict=True)) if cost_s < math.inf]
