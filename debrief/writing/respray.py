"""The gaps worth flying again, as a job."""

from functools import reduce

import shapely
from msgspec.structs import replace

from config.units import KMH
from debrief.measuring.analysis import Debrief
from spraycore.geometry.clearance import planned_clearance
from spraycore.job import Base, Job, cut_through_holes, polygons, protected_of

LEAST_GAP_M2 = 100.0

_NARROWEST = 0.25  # of the swath; a swath laid on anything narrower mostly doses its neighbours twice


def respray_job(debrief: Debrief, least_m2: float) -> Job | None:
    """It keeps the job's protected ground, hazards, zones and each block's rate."""
    job, swath_m = debrief.scene.job, respray_swath_m(debrief)
    if not debrief.flights or not swath_m:
        return None
    half_m, worth = _NARROWEST * swath_m / 2, []
    job = replace(
        job, no_spray=job.no_spray + debrief.marked("no_spray"), hazards=job.hazards + debrief.marked("hazard")
    )
    protected = protected_of(job, 0.0, 0.0)[0]
    settings, cover = debrief.scene.settings, debrief.cover
    speed_mps = settings.speed_mps if settings else debrief.scene.aircraft.spray_speed_kmh * KMH
    clearance = planned_clearance(speed_mps, *((settings.min_pulse_s, settings.extra_clearance_m) if settings else ()))
    # No swath may enter the strip beside protected ground, so flying again would not close it.
    dry = debrief.scene.ground.target.difference(cover.sprayed) if cover.covered_m2 is not None else cover.missed
    dry = reduce(shapely.difference, debrief.scene.unlogged.values(), dry)
    for gap in (gap for gap in polygons(dry.difference(protected.buffer(clearance.side_m))) if gap.area >= least_m2):
        wide = gap.buffer(-half_m, join_style="mitre").buffer(1.01 * half_m, join_style="mitre").intersection(gap)
        worth += [piece for piece in polygons(wide) if piece.area >= least_m2]
    tree, blocks = shapely.STRtree(worth), []
    for block in job.blocks:
        cut = [piece for gap in tree.geometries[tree.query(block.shape)] for piece in polygons(gap & block.shape)]
        # A hole in a block would be no-spray ground, and filling it would dose it twice.
        solid = [part for piece in cut if piece.area >= 1 for part in cut_through_holes(piece)]
        blocks += [replace(block, name=f"{block.name} gap {n}", shape=part) for n, part in enumerate(solid, start=1)]
    flown_from = [flight.mission for flight in debrief.flights if flight.mission and flight.mission.sorties]
    bases = [
        Base(base.name, job.frame.to_xy(*mission.job.frame.to_lat_lon(base.point)))
        for mission in flown_from[-1:]
        for base in mission.bases
    ]
    bases = [
        Base("base", (at.x, at.y)) for area in debrief.marked("base")[-1:] for at in [area.shape.centroid]
    ] or bases
    bases = bases or list(job.bases) or [Base("take-off", tuple(debrief.flights[0].track.points[0].tolist()))]
    return replace(job, name=f"{job.name} re-spray", blocks=tuple(blocks), bases=tuple(bases)) if blocks else None


def respray_swath_m(debrief: Debrief) -> float | None:
    if debrief.scene.settings:
        return debrief.scene.settings.swath_m
    return next((swath.run.swath_m for swath in debrief.cover.swaths), None)
