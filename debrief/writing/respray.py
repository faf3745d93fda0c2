"""The gaps worth flying again, as a job that can be planned."""

import math
from functools import reduce

import numpy as np
import shapely
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from debrief.measuring.analysis import Debrief
from debrief.measuring.dry import LEAST_GAP_M2, sprayable_gaps, wide_pieces
from spraycore.geometry.footprint import footprint
from spraycore.job import Base, Block, Job, cut_through_holes, polygons
from spraycore.mission import LEAST_FLIGHT_M2

_SPIKE_M = 0.01
_ROOM_M = 0.5  # beyond a swath's width, so that a line surely fits


def respray_job(debrief: Debrief, least_m2: float) -> Job | None:
    """Returns a job that keeps the protected ground, hazards, zones and rates; or None if no gap is worth a flight."""
    job, swath_m = debrief.scene.job, debrief.swath_m
    if not debrief.flights or not swath_m or debrief.cover.covered_m2 is None:
        return None
    job = replace(
        job, no_spray=job.no_spray + debrief.marked("no_spray"), hazards=job.hazards + debrief.marked("hazard")
    )
    gaps = sprayable_gaps(replace(debrief.scene, job=job), _still_to_spray(debrief), swath_m, least_m2)
    wants_small_gaps = least_m2 < LEAST_GAP_M2
    if not wants_small_gaps and sum(gap.area for gap in gaps) < LEAST_FLIGHT_M2:
        return None
    if debrief.scene.settings and debrief.scene.settings.edge == "inside":
        gaps = _fit_swaths_inside(debrief.scene.ground.target, gaps, swath_m)
    # Spikes of no width would cross themselves once their corners are rounded to degrees.
    gaps = [piece for gap in gaps for piece in polygons(gap.buffer(-_SPIKE_M, join_style="mitre"))]
    if not (blocks := _as_blocks(job, gaps)):
        return None
    return replace(job, name=f"{job.name} re-spray", blocks=tuple(blocks), bases=tuple(_bases(debrief)))


def _still_to_spray(debrief: Debrief) -> BaseGeometry:
    """Returns the target that is not known to be sprayed. What a plan left out, another plan would leave out too."""
    given_up = debrief.dry.by_plan.difference(debrief.dry.waiting)
    barred = (debrief.cover.sprayed, given_up, *debrief.scene.unlogged.values(), *debrief.scene.taken_over.values())
    return reduce(shapely.difference, barred, debrief.scene.ground.target)


def _fit_swaths_inside(target: BaseGeometry, gaps: list[shapely.Polygon], swath_m: float) -> list[shapely.Polygon]:
    """Returns ground for the gaps that holds whole swaths, for a job that keeps its spray inside its blocks.

    A broad gap stays as it is. A long and narrow one becomes the one swath within the target that covers most of it.
    """
    width_m, fitted = swath_m + _ROOM_M, []
    for gap in gaps:
        options = [gap, *(strip.intersection(target) for strip in _strips_along(gap, width_m))]
        holding = [shapely.MultiPolygon(wide_pieces(one, swath_m + _ROOM_M / 2, swath_m**2)) for one in options]
        fitted += polygons(max(holding, key=lambda one: one.intersection(gap).area))
    return polygons(shapely.union_all(fitted))


def _strips_along(gap: shapely.Polygon, width_m: float) -> list[BaseGeometry]:
    """Returns strips of this width along the gap's length: down its middle, and flush with either side."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(gap))
    along, across = sorted((corners[1] - corners[0], corners[3] - corners[0]), key=lambda side: -math.hypot(*side))
    half = width_m / 2 / math.hypot(*across)  # of the way across
    starts = (corners[0] + share * across for share in (0.5, half, 1 - half))
    return [footprint(np.array([start, start + along]), width_m) for start in starts]


def _as_blocks(job: Job, gaps: list[shapely.Polygon]) -> list[Block]:
    tree, blocks = shapely.STRtree(gaps), []
    for block in job.blocks:
        cut = [piece for gap in tree.geometries[tree.query(block.shape)] for piece in polygons(gap & block.shape)]
        # A hole in a block would be no-spray ground, and filling it would dose it twice.
        solid = [part for piece in cut if piece.area >= 1 for part in cut_through_holes(piece)]
        blocks += [replace(block, name=f"{block.name} gap {n}", shape=part) for n, part in enumerate(solid, start=1)]
    return blocks


def _bases(debrief: Debrief) -> list[Base]:
    """Returns where the pilot moved the base to, or the last mission's bases, or the job's, or the first take-off."""
    job = debrief.scene.job
    if marked := debrief.marked("base"):
        return [Base("base", (marked[-1].shape.centroid.x, marked[-1].shape.centroid.y))]
    if missions := [flight.mission for flight in debrief.flights if flight.mission and flight.mission.sorties]:
        frame = missions[-1].job.frame
        return [Base(base.name, job.frame.to_xy(*frame.to_lat_lon(base.point))) for base in missions[-1].bases]
    return list(job.bases) or [Base("take-off", tuple(debrief.flights[0].track.points[0].tolist()))]
