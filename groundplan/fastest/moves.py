"""Ways to redraw one or two regions. Drawing shapes is slow, so each is first offered as bare outlines."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from random import Random

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from groundplan.fastest.estimate import Region, outline_of, promising_cuts
from groundplan.fastest.kernels.bands import split_by_band
from groundplan.fastest.kernels.prices import Prices
from spraycore.frame import Floats, turn_points
from spraycore.job import polygons

Shapes = Sequence[BaseGeometry]

_CRUMB_M2 = 0.5
_GRID_M = 0.01  # closes the crack where two sides of a cut come together again
_FAR_M = 2e5


class Pick:
    """The regions that a move takes, and what has been worked out about them."""

    def __init__(self, *regions: Region) -> None:
        self.regions, self.first = regions, regions[0]

    @cached_property
    def touching(self) -> bool:
        return len(self.regions) > 1 and bool(shapely.dwithin(self.first.shape, self.regions[1].shape, _GRID_M))

    @cached_property
    def whole(self) -> BaseGeometry:
        return join_shapes(self.first.shape, self.regions[1].shape) if self.regions[1:] else self.first.shape

    @cached_property
    def outline(self) -> Floats:
        return outline_of(self.whole) if self.touching else np.concatenate([one.outline for one in self.regions])

    @cached_property
    def border_m(self) -> float:
        return (sum(one.shape.length for one in self.regions) - self.whole.length) / 2 if self.touching else 0.0


class Offer(Struct, frozen=True):
    key: tuple[object, ...]  # the same key on the same pick is the same offer
    outlines: Callable[[], Sequence[Floats]]
    shapes: Callable[[], Shapes]
    border_m: float = 0.0  # of the outlines, that may vanish as the shapes are joined


Move = Callable[[Prices, Pick, Random], Offer | None]


def join_shapes(one: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
    if not shapely.dwithin(one, other, _GRID_M):
        return shapely.multipolygons(shapely.get_parts([one, other]))  # type: ignore[return-value]
    return solid(shapely.union(one, other, grid_size=_GRID_M))


def solid(shape: BaseGeometry) -> BaseGeometry:
    """Without the lines, points and crumbs that an overlay leaves."""
    if isinstance(shape, shapely.Polygon):
        return shape if shape.area > _CRUMB_M2 else shapely.Polygon()
    return shapely.MultiPolygon([polygon for polygon in polygons(shape) if polygon.area > _CRUMB_M2])


def merge(prices: Prices, pick: Pick, rng: Random | None = None) -> Offer:
    return Offer(("merge",), lambda: [pick.outline], lambda: [pick.whole])


def cut(prices: Prices, pick: Pick, rng: Random) -> Offer | None:
    """Afresh, along one of the most promising straight lines."""
    angles = [rng.uniform(0, math.pi) for _ in range(5)] + [rng.choice(pick.regions).angle]
    if not (cuts := promising_cuts(prices, pick.outline, angles)):
        return None
    return _band_offer(pick, *cuts[int(len(cuts) * rng.random() ** 2.5)], _FAR_M)


def cut_by_slope(prices: Prices, pick: Pick, rng: Random) -> Offer | None:
    """Afresh, where the two sides can follow different contours."""
    angles = [rng.uniform(0, math.pi) for _ in range(3)] + [rng.choice(pick.regions).angle]
    cuts = prices.hillside.best_cuts(pick.whole, angles) if prices.hillside else []
    return _band_offer(pick, *cuts[0], _FAR_M) if cuts else None


def slope_cuts(prices: Prices, shape: BaseGeometry, angles: list[float]) -> Iterator[Shapes]:
    """Best first."""
    for angle, y_m in prices.hillside.best_cuts(shape, angles) if prices.hillside else ():
        yield _by_band(shape, angle, y_m, _FAR_M)


def widen(prices: Prices, pick: Pick, rng: Random) -> Offer | None:
    """The first runs its lanes on through the second, perhaps with a few lanes more or fewer on one side."""
    taker = pick.first
    angle = taker.angle + (rng.gauss(0, 0.08) if rng.random() < 0.3 and taker.fixed_angle is None else 0.0)
    band = _band(prices, taker, angle, lambda lanes: lanes + round(rng.gauss(0, 1.6)), rng)
    return band and _band_offer(pick, angle, *band)


def shed(prices: Prices, pick: Pick, rng: Random) -> Offer | None:
    """The first gives up its outer lanes: to the second, or as a region of their own."""
    giver, takers = pick.first, pick.regions[1:]
    band = _band(prices, giver, giver.angle, lambda lanes: lanes - 1 - int(rng.expovariate(1 / (1 + lanes / 5))), rng)
    if not band:
        return None

    def outlines() -> list[Floats]:
        kept, given = split_by_band(giver.outline, giver.angle, *band)
        return [kept, np.concatenate([given, *(one.outline for one in takers)])]

    def shapes() -> Shapes:
        kept, given = _by_band(giver.shape, giver.angle, *band)
        return [kept, join_shapes(given, takers[0].shape) if takers else given]

    return Offer(("shed", *band), outlines, shapes, pick.border_m)


def hand_over(prices: Prices, pick: Pick, rng: Random) -> Offer | None:
    """The first gives up one of its separate pieces: to the second, or as a region of its own."""
    pieces, takers = pick.first.pieces, pick.regions[1:]
    if len(pieces) < 2:
        return None
    rank = int(len(pieces) * rng.random() ** (3 if takers else 1))

    def ranked() -> list[tuple[BaseGeometry, Floats]]:
        """With the one that is given first."""
        order = sorted(pieces, key=lambda piece: takers[0].hull.distance(piece[0])) if takers else pieces
        return [order[rank], *order[:rank], *order[rank + 1 :]]

    def outlines() -> list[Floats]:
        given, *kept = (outline for _, outline in ranked())
        return [np.concatenate(kept), np.concatenate([given, *(one.outline for one in takers)])]

    def shapes() -> Shapes:
        given, *kept = (shape for shape, _ in ranked())
        return [shapely.multipolygons(kept), join_shapes(given, takers[0].shape) if takers else given]  # type: ignore[list-item]

    return Offer(("hand over", rank), outlines, shapes, pick.border_m)


def _band(
    prices: Prices, region: Region, angle: float, recount: Callable[[int], int], rng: Random
) -> tuple[float, float] | None:
    """From one side of the region, as wide as another count of lanes."""
    y = region.outline[:, 0] @ (-math.sin(angle), math.cos(angle))
    low_m, high_m = float(y.min()), float(y.max())
    if (lanes := recount(math.ceil((high_m - low_m - prices.swath_m - 0.02) / prices.spacing_m))) < 0:
        return None
    width_m = prices.swath_m + lanes * prices.spacing_m
    return (low_m, low_m + width_m) if rng.random() < 0.5 else (high_m - width_m, high_m)


def _band_offer(pick: Pick, *band: float) -> Offer:
    return Offer(band, lambda: split_by_band(pick.outline, *band), lambda: _by_band(pick.whole, *band))


def _by_band(shape: BaseGeometry, angle: float, low_m: float, high_m: float) -> tuple[BaseGeometry, BaseGeometry]:
    """What lies between two lines at this angle, and what does not."""
    corners = np.array([(-_FAR_M, low_m), (_FAR_M, low_m), (_FAR_M, high_m), (-_FAR_M, high_m)])
    band = shapely.Polygon(turn_points(corners, -angle))
    return solid(shapely.intersection(shape, band)), solid(shapely.difference(shape, band))
