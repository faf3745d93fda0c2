"""The ground under a swath, and how well a set of swaths covers a job."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from spraycore.frame import XY, Floats
from spraycore.geometry.clearance import Clearance
from spraycore.job import Ground, areas_only, polygons

EDGE_TOLERANCE_M = 0.05
_GRID_M = 0.001  # closes the cracks between swaths that abut


class Coverage(Struct, frozen=True):
    """`covered`, `dry_beside` and `gaps` make up the whole target."""

    target: BaseGeometry
    sprayed: BaseGeometry
    covered: BaseGeometry
    dry_beside: BaseGeometry  # dry, and within a swath and the lines' clearance of protected ground
    gaps: BaseGeometry  # the rest of the dry target
    required_m2: float  # the target that is more than one swath from protected ground
    missed_pct: float  # the dry share of `required_m2`
    excess_pct: float
    outside: BaseGeometry  # under the swath, and outside the blocks
    on_protected: BaseGeometry

    @property
    def target_m2(self) -> float:
        return float(self.target.area)

    @property
    def covered_m2(self) -> float:
        return float(self.covered.area)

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


def less_swaths(ground: BaseGeometry, sprayed: BaseGeometry) -> BaseGeometry:
    """Returns the ground less the joined swaths, on their own grid. Off it, a shared edge can give a broken shape."""
    return areas_only(shapely.difference(areas_only(ground), sprayed, grid_size=_GRID_M))


def coverage(
    ground: Ground, swaths: Iterable[BaseGeometry], swept_m2: float, swath_m: float, clearance: Clearance
) -> Coverage:
    """Measures what the swaths cover. Excess is all swept ground that did not cover new target."""
    sprayed = join_swaths(list(swaths))
    covered, dry = areas_only(sprayed.intersection(ground.target)), areas_only(ground.target.difference(sprayed))
    beside = ground.protected.buffer(clearance.reach_m(swath_m))
    within_a_swath = ground.protected.buffer(swath_m)
    required_m2, target_m2 = ground.target.difference(within_a_swath).area, ground.target.area
    return Coverage(
        target=ground.target,
        sprayed=sprayed,
        covered=covered,
        dry_beside=areas_only(dry.intersection(beside)),
        gaps=dry.difference(beside),
        required_m2=required_m2,
        missed_pct=100 * dry.difference(within_a_swath).area / required_m2 if required_m2 else 0.0,
        excess_pct=100 * (swept_m2 - covered.area) / target_m2 if target_m2 else 0.0,
        outside=sprayed.difference(ground.blocks),
        on_protected=sprayed.intersection(ground.protected.buffer(-EDGE_TOLERANCE_M)),
    )


def required_ground(ground: Ground, reach_m: float) -> BaseGeometry:
    """The target, less what lies so near protected ground that it may stay dry."""
    return ground.target.difference(ground.protected.buffer(reach_m))
