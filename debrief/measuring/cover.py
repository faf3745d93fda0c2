"""Where the swaths fell: covered, missed, dosed twice, off target and on protected ground."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from msgspec import Struct
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from debrief.flight import Flight, Run
from debrief.measuring.planned_ground import PlannedGround, join_areas
from debrief.measuring.scene import Scene
from spraycore.geometry.footprint import EDGE_TOLERANCE_M, coverage, footprint, less_swaths
from spraycore.job import polygons

TRACE_M2 = 0.05  # a smaller patch is left by rounding, and is no spray

_SIMPLIFIED_M = (0.1, 0.8)  # as a rule, and at most
_MOST_VERTICES = 40_000
_MOST_TURN = math.radians(100)  # in one piece; a run that turns further may lie on top of itself
_MOST_NEIGHBOURS = 12


class Swath(Struct, frozen=True):
    flight: Flight
    run: Run
    shape: BaseGeometry  # a line, where the width is not known
    pieces: list[BaseGeometry]  # of the shape. They overlap where the run turns back on itself


class Incident(Struct, frozen=True):
    """Spray on protected ground."""

    time: str
    lat: float
    lon: float
    area_m2: float
    ground: str


class Cover(Struct, frozen=True, kw_only=True):
    swaths: list[Swath]
    sprayed: BaseGeometry
    covered: BaseGeometry  # of the target
    missed: BaseGeometry  # with what is unknown
    unknown: BaseGeometry
    gaps: BaseGeometry  # missed, and known to be
    dry_beside: BaseGeometry  # near protected ground, under no planned swath, and known to be dry
    maybe_on_protected: BaseGeometry
    double: BaseGeometry
    outside: BaseGeometry  # sprayed, and outside the blocks
    off_target: BaseGeometry  # that, and what was sprayed of protected ground within them
    on_protected: BaseGeometry
    incidents: list[Incident]
    covered_m2: float | None  # None without blocks, or without a width for every run
    required_m2: float | None  # what `missed_pct` is a share of
    missed_pct: float | None
    excess_pct: float | None


def cover_of(scene: Scene, flights: Sequence[Flight], planned: PlannedGround | None) -> Cover:
    """Dry ground that a plan meant to spray is missed, however near protected ground it lies."""
    tolerance_m = _tolerance_m([run for flight in flights for run in (*flight.runs, *flight.unknown)])
    cut = [(flight, run, list(_pieces(run, tolerance_m))) for flight in flights for run in flight.runs]
    pieces = [piece for _, _, of_run in cut for piece in of_run]
    swaths = [
        Swath(flight, run, shapely.union_all(of_run) if of_run else shapely.LineString(run.points), of_run)
        for flight, run, of_run in cut
    ]
    widths_m = [run.swath_m for _, run, _ in cut if run.swath_m]
    swath_m = float(np.median(widths_m)) if widths_m else scene.settings.swath_m if scene.settings else 0.0
    swept_m2 = sum(run.length_m * (run.swath_m or 0) for _, run, _ in cut)
    found = coverage(scene.ground, pieces, swept_m2, swath_m, scene.clearance)
    missed, dry_beside = found.gaps, found.dry_beside
    if planned and not dry_beside.is_empty:
        missed = join_areas(missed, dry_beside.intersection(planned.meant))
        dry_beside = dry_beside.difference(planned.meant)
    known, nothing = bool(found.target_m2) and len(widths_m) == len(cut), shapely.Polygon()
    unknown = shapely.union_all(
        [piece for flight in flights for run in flight.unknown for piece in _pieces(run, tolerance_m)]
    )
    maybe_on_protected = unknown.intersection(scene.ground.protected.buffer(-EDGE_TOLERANCE_M))
    unknown = shapely.union_all([unknown, *scene.unlogged.values(), *scene.taken_over.values()])
    # A guessed pass is no evidence against a pilot.
    incidents = list(_incidents(scene, [swath for swath in swaths if swath.flight.basis != "inferred"]))
    return Cover(
        swaths=swaths,
        sprayed=found.sprayed,
        covered=found.covered,
        missed=missed if known else nothing,
        unknown=less_swaths(unknown, found.sprayed),
        gaps=missed.difference(unknown) if known else nothing,
        dry_beside=dry_beside.difference(unknown) if known else nothing,
        maybe_on_protected=maybe_on_protected,
        covered_m2=found.covered_m2 if known else None,
        double=_twice(pieces),
        outside=found.outside if known else nothing,
        off_target=found.sprayed.difference(scene.ground.target) if known else nothing,
        on_protected=found.on_protected if incidents else nothing,
        incidents=incidents,
        required_m2=found.required_m2 if known else None,
        missed_pct=found.missed_pct if known else None,
        excess_pct=found.excess_pct if known else None,
    )


def _tolerance_m(runs: list[Run]) -> float:
    """How far a run's line may stray from its fixes. In a very long log, a receiver's noise is not worth drawing."""
    lines, tolerance_m = [shapely.LineString(run.points) for run in runs], _SIMPLIFIED_M[0]
    while tolerance_m < _SIMPLIFIED_M[1]:
        if (
            shapely.get_num_coordinates(shapely.simplify(lines, tolerance_m, preserve_topology=False)).sum()
            <= _MOST_VERTICES
        ):
            break
        tolerance_m *= 2
    return tolerance_m


def _pieces(run: Run, tolerance_m: float) -> Iterator[BaseGeometry]:
    """Cuts fall in the middle of a step, where the two pieces end square to each other."""
    if not run.swath_m or not run.length_m:
        return
    points = shapely.get_coordinates(shapely.LineString(run.points).simplify(tolerance_m, preserve_topology=False))
    steps = np.diff(points, axis=0)
    angles = np.unwrap(np.arctan2(steps[:, 1], steps[:, 0]))
    first, start = 0, points[0]
    while len(turned := np.flatnonzero(np.abs(angles[first:] - angles[first]) > _MOST_TURN)):
        last = first + int(turned[0])
        middle = (points[last] + points[last + 1]) / 2
        yield footprint(np.vstack([start, points[first + 1 : last + 1], middle]), run.swath_m)
        first, start = last, middle
    yield footprint(np.vstack([start, points[first + 1 :]]), run.swath_m)


def _twice(pieces: list[BaseGeometry]) -> BaseGeometry:
    tree = shapely.STRtree(pieces)
    some = tree.geometries[:: len(pieces) // 50 + 1]
    if tree.query(some, "intersects").shape[1] > _MOST_NEIGHBOURS * len(some):
        return _once_and_twice(tree.geometries)[1]
    first, second = tree.query(tree.geometries, "intersects")
    shared = shapely.intersection(tree.geometries[first[first < second]], tree.geometries[second[first < second]])
    return shapely.disjoint_subset_union_all([part for shape in shared for part in polygons(_without_traces(shape))])


def _once_and_twice(pieces: NDArray[np.object_]) -> tuple[BaseGeometry, BaseGeometry]:
    """By halves, for ground flown over and over, where the pairs of swaths would be past counting."""
    if len(pieces) == 1:
        return pieces[0], shapely.Polygon()
    middles = shapely.get_coordinates(shapely.centroid(shapely.envelope(pieces)))
    order = np.argsort(middles[:, np.ptp(middles, axis=0).argmax()], kind="stable")
    (once_a, twice_a), (once_b, twice_b) = (_once_and_twice(half) for half in np.array_split(pieces[order], 2))
    return once_a | once_b, shapely.union_all([twice_a, twice_b, _without_traces(once_a & once_b)])


def _without_traces(shape: BaseGeometry) -> BaseGeometry:
    return shapely.MultiPolygon([part for part in polygons(shape) if part.area > TRACE_M2])


def _incidents(scene: Scene, swaths: list[Swath]) -> Iterator[Incident]:
    protected = scene.ground.protected.buffer(-EDGE_TOLERANCE_M)
    shapely.prepare(protected)
    areas = (*scene.job.no_spray, *scene.job.no_fly)
    for swath in swaths:
        if protected.intersects(swath.shape) and (touched := protected.intersection(swath.shape)).area > TRACE_M2:
            for patch in polygons(touched):
                at = patch.representative_point()
                nearest = np.argmin(np.hypot(*(swath.run.points - (at.x, at.y)).T))
                yield Incident(
                    swath.flight.clock.text(float(swath.run.time_s[nearest])),
                    *scene.job.frame.to_lat_lon((at.x, at.y)),
                    patch.area,
                    min(areas, key=lambda area: area.shape.distance(at) - area.buffer_m).name,
                )
