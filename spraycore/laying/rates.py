"""The prescribed rate along a spray line."""

import math
from itertools import pairwise

import numpy as np
import shapely
from msgspec import Struct
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from spraycore.frame import XY, Floats
from spraycore.geometry.spans import Spans, merge_spans, without
from spraycore.job import Job, own_shares, polygons
from spraycore.mission import SprayLine

_LEAST_STRETCH_M = 1.0


class RatedGround(Struct, frozen=True):
    name: str  # of its zone or block
    shape: BaseGeometry
    rate_l_ha: float


class RateMap:
    """A zone outranks a block. Among zones, and among blocks, the first drawn wins."""

    def __init__(self, job: Job, default_l_ha: float) -> None:
        rated = [(zone.shape, zone.rate_l_ha) for zone in job.zones]
        rated += [(block.shape, block.rate_l_ha or default_l_ha) for block in job.blocks]
        self._names = [*(zone.name for zone in job.zones), *(block.name for block in job.blocks)]
        self._shapes = [shape for shape, _ in rated]
        self._rates = [rate for _, rate in rated]
        self._tree = shapely.STRtree(self._shapes)
        self.highest_l_ha = max(self._rates)
        self._uniform = min(self._rates) == self.highest_l_ha

    def at(self, point: XY) -> float:
        """Past a block's edge, that of the nearest ground."""
        if self._uniform:
            return self.highest_l_ha
        return self._rates[int(self._tree.query_nearest(shapely.Point(point)).min())]

    def under(self, points: Floats) -> Floats:
        """For points that lie on a block."""
        if self._uniform:
            return np.full(len(points), self.highest_l_ha)
        first = np.full(len(points), len(self._shapes))
        for index in sorted(self._tree.query(shapely.MultiPoint(points).envelope).tolist(), reverse=True):
            first[shapely.intersects_xy(self._shapes[index], points)] = index
        rates: Floats = np.append(self._rates, np.nan)[first]
        return rates

    def split(self, ground: BaseGeometry) -> list[RatedGround]:
        """Splits the ground by the zone or block that sets its rate. Those with none of it are left out."""
        pieces, found = shapely.STRtree(polygons(ground)), []
        for name, own, rate_l_ha in zip(self._names, own_shares(self._shapes), self._rates, strict=True):
            common = shapely.intersection(pieces.geometries[pieces.query(own)], own)
            share = shapely.MultiPolygon([piece for some in common for piece in polygons(some)])
            if share.area:
                found.append(RatedGround(name, share, rate_l_ha))
        return found

    def mean_l_ha(self, ground: BaseGeometry) -> float:
        """Returns the mean of the prescribed rate over some ground, which lies on the blocks."""
        if self._uniform or not (shares := self.split(ground)):
            return self.highest_l_ha
        return float(np.average([one.rate_l_ha for one in shares], weights=[one.shape.area for one in shares]))

    def line(self, start: XY, end: XY, spacing_m: float | None) -> SprayLine:
        """Returns a spray line with the rates of the ground beneath it."""
        rates = ((0.0, self.highest_l_ha),) if self._uniform else self._steps(start, end)
        return SprayLine(start, end, rates, spacing_m)

    def _steps(self, start: XY, end: XY) -> tuple[tuple[float, float], ...]:
        centre = LineString([start, end])
        taken: Spans = ()
        stretches: list[tuple[float, float]] = []
        for index in sorted(self._tree.query(centre, "intersects").tolist()):
            pieces = shapely.get_parts(centre.intersection(self._shapes[index]))
            reaches = [[math.dist(start, point) for point in piece.coords] for piece in pieces if piece.length]
            spans = merge_spans((min(reach), max(reach)) for reach in reaches)
            stretches += [(a, self._rates[index]) for a, b in without(spans, taken) if b - a >= _LEAST_STRETCH_M]
            taken = merge_spans(taken + spans)
        # Past a block's edge, the line keeps the rate of the ground that it is there to cover.
        steps = sorted(stretches) or [(0.0, self._rates[int(self._tree.query_nearest(centre).min())])]
        changes = [step for before, step in pairwise(steps) if step[1] != before[1]]
        return ((0.0, steps[0][1]), *changes)
