"""The ground under a swath, and how well a set of swaths covers a job."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from spraycore.frame import XY, Floats
from spraycore.job import Ground, polygons

_EDGE_TOLERANCE_M = 0.05
_GRID_M = 0.001  # closes the cracks between swaths that abut


class Coverage(Struct, frozen=True):
    target_m2: float
    required_m2: float
    covered_m2: float
    sprayed: BaseGeometry
    missed: BaseGeometry
    dry_beside: BaseGeometry  # the rest of the dry target: within a swath of protected ground
    missed_pct: float  # of the target that is further from it
    excess_pct: float
    on_protected: BaseGeometry

    def share_pct(self, area_m2: float) -> float:
        """Of the whole target."""
        return 100 * area_m2 / self.target_m2 if self.target_m2 else 0.0


def footprint(centre_line: Sequence[XY] | Floats, swath_m: float) -> BaseGeometry:
    return shapely.LineString(centre_line).buffer(swath_m / 2, cap_style="flat")


def clusters_of(shapes: Sequence[BaseGeometry], within_m: float) -> list[list[int]]:
    """The indices of those that are linked by steps no longer than this."""
    array, cluster = np.array(shapes, dtype=object), np.arange(len(shapes))
    first, second = shapely.STRtree(array).query(array, "dwithin", distance=within_m)
    while (cluster[first] != cluster[second]).any():
        np.minimum.at(cluster, cluster[first], cluster[second])
        np.minimum.at(cluster, cluster[second], cluster[first])
        while (cluster != cluster[cluster]).any():
            cluster = cluster[cluster]
    return [np.flatnonzero(cluster == number).tolist() for number in np.unique(cluster)]


def join_swaths(swaths: Sequence[BaseGeometry]) -> BaseGeometry:
    """Each cluster by itself, which on a large job is several times quicker."""
    clusters = ([swaths[index] for index in cluster] for cluster in clusters_of(swaths, 10 * _GRID_M))
    return shapely.MultiPolygon(
        [one for some in clusters for one in polygons(shapely.union_all(some, grid_size=_GRID_M))]
    )


def coverage(ground: Ground, swaths: Iterable[BaseGeometry], swept_m2: float, swath_m: float) -> Coverage:
    """Missed is required ground left dry. Excess is all swept ground that did not cover new target."""
    sprayed = join_swaths(list(swaths))
    beside = ground.protected.buffer(swath_m)
    required = ground.target.difference(beside)
    missed = required.difference(sprayed)
    target_m2, covered_m2 = ground.target.area, sprayed.intersection(ground.target).area
    return Coverage(
        target_m2=target_m2,
        required_m2=required.area,
        covered_m2=covered_m2,
        sprayed=sprayed,
        missed=missed,
        dry_beside=ground.target.intersection(beside).difference(sprayed),
        missed_pct=100 * missed.area / required.area if required.area else 0.0,
        excess_pct=100 * (swept_m2 - covered_m2) / target_m2 if target_m2 else 0.0,
        on_protected=sprayed.intersection(ground.protected.buffer(-_EDGE_TOLERANCE_M)),
    )


def required_ground(ground: Ground, reach_m: float) -> BaseGeometry:
    """The target, less what lies so near protected ground that it may stay dry."""
    return ground.target.difference(ground.protected.buffer(reach_m))
