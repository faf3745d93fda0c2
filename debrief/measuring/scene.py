"""What flights are measured against: one job in one frame, however many missions were flown on it."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import TypeVar

import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from config.aircraft import Aircraft
from config.errors import InputError
from config.units import KMH
from debrief.flight import Flight
from debrief.messages import Problem
from geofiles.meaning.job import MAX_REACH_M
from spraycore.drift.downwind import protected_areas
from spraycore.drift.gusts import clearance_for
from spraycore.drift.label_buffers import with_label
from spraycore.figures import widest_reaching
from spraycore.frame import XY, Frame
from spraycore.geometry.clearance import Clearance, planned_clearance
from spraycore.job import Area, Base, Block, Ground, Job, Zone, ground_of, unfilled_holes
from spraycore.laying.rates import RateMap
from spraycore.mission import Mission, Settings

_Drawn = TypeVar("_Drawn", bound=Block | Zone | Area)
_SAME_M = 0.05


class Scene(Struct, frozen=True, kw_only=True):
    job: Job  # with its buffers written onto its areas; it may have no block
    ground: Ground
    aircraft: Aircraft
    settings: Settings | None  # of the plan, or saved with the job
    clearance: Clearance  # that lines keep from protected ground
    unlogged: dict[str, BaseGeometry] = {}  # the ground of each aircraft of a fleet whose logs are not here
    taken_over: dict[str, BaseGeometry] = {}  # what the cockpit counted as done by each log that is not here

    @property
    def rates(self) -> RateMap | None:
        """None unless every block has a prescribed rate."""
        if not self.job.blocks or not (self.settings or all(block.rate_l_ha for block in self.job.blocks)):
            return None
        return RateMap(self.job, self.settings.rate_l_ha if self.settings else math.nan)

    def aircraft_of(self, mission: Mission | None) -> Aircraft:
        return mission.aircraft if mission and mission.fleet else self.aircraft

    def bring(self, frame: Frame, shape: BaseGeometry) -> BaseGeometry:
        return shape if frame == self.job.frame else shapely.transform(shape, partial(self.job.frame.from_frame, frame))


def scene_of(
    given: Job | None, missions: Sequence[Mission], aircraft: Aircraft, settings: Settings | None, nowhere: Job
) -> Scene:
    """The blocks of a given job replace the missions'. Protected ground adds up: none is ever dropped."""
    jobs = [_with_buffers(mission.job, mission.settings) for mission in missions]
    jobs.sort(key=lambda job: -sum(block.shape.area for block in job.blocks))
    if given and settings:
        given, settings = with_label(given, settings)
    job, *others = [_with_buffers(given, settings), *jobs] if given else jobs or [nowhere]
    for other in others:
        check_near(job, other.frame.to_lat_lon((0.0, 0.0)), f"the mission {other.name}")
        job = _join_jobs(job, _in_frame(replace(other, blocks=(), zones=()) if given else other, job.frame))
    clearance = _clearance(missions, aircraft, settings)
    scene = Scene(job=job, ground=ground_of(job), aircraft=aircraft, settings=settings, clearance=clearance)
    logged = {(one.fleet.code, one.fleet.own) for one in missions if one.fleet}
    unlogged = {
        member.name: scene.bring(one.job.frame, member.ground)
        for one in missions
        for own, member in enumerate(one.fleet.members if one.fleet else ())
        if one.fleet and (one.fleet.code, own) not in logged
    }
    return replace(scene, unlogged=unlogged)


def buffered_areas(given: Job | None, settings: Settings | None, mission: Mission, frame: Frame) -> list[Area]:
    """Returns the protected areas with the buffers that one mission was flown with, and those that a given job adds."""
    job = _in_frame(_with_buffers(mission.job, mission.settings), frame)
    if given:
        job = _join_jobs(_in_frame(_with_buffers(*with_label(given, settings or mission.settings)), frame), job)
    return protected_areas(job)


def _clearance(missions: Sequence[Mission], aircraft: Aircraft, settings: Settings | None) -> Clearance:
    """Returns what the plans kept, or else what a plan would keep."""
    if missions:
        return widest_reaching(missions).clearance
    if settings:
        return clearance_for(settings, settings.extra_clearance_m)
    return planned_clearance(aircraft.spray_speed_kmh * KMH)


def is_near(frame: Frame, lat_lon: XY) -> bool:
    return math.hypot(*frame.to_xy(*lat_lon)) <= 2 * MAX_REACH_M


def check_near(job: Job, lat_lon: XY, what: str) -> None:
    if (apart_m := math.hypot(*job.frame.to_xy(*lat_lon))) > 2 * MAX_REACH_M:
        raise InputError(Problem.FAR_FROM_JOB(what=what, km=apart_m / 1000, label=job.label))


def _with_buffers(job: Job, settings: Settings | None) -> Job:
    """Holes become areas too, so that they stay protected in a job made from this one."""

    def widen_buffers(areas: Sequence[Area], least_m: float) -> tuple[Area, ...]:
        return tuple(area.widened(least_m, settings.downwind_buffer_m if settings else 0.0) for area in areas)

    return replace(
        job,
        no_spray=widen_buffers([*job.no_spray, *unfilled_holes(job)], settings.no_spray_buffer_m if settings else 0.0),
        no_fly=widen_buffers(job.no_fly, settings.no_fly_buffer_m if settings else 0.0),
    )


def _in_frame(job: Job, frame: Frame) -> Job:
    def move_shapes(things: Sequence[_Drawn]) -> tuple[_Drawn, ...]:
        change = partial(frame.from_frame, job.frame)
        return tuple(replace(thing, shape=shapely.transform(thing.shape, change)) for thing in things)

    return replace(
        job,
        frame=frame,
        blocks=move_shapes(job.blocks),
        zones=move_shapes(job.zones),
        no_spray=move_shapes(job.no_spray),
        no_fly=move_shapes(job.no_fly),
        hazards=move_shapes(job.hazards),
        bases=tuple(Base(base.name, frame.to_xy(*job.frame.to_lat_lon(base.point))) for base in job.bases),
    )


def _join_jobs(job: Job, other: Job) -> Job:
    """The blocks of a re-spray lie inside those of the job, and so add nothing."""

    def with_new(ours: tuple[_Drawn, ...], theirs: tuple[_Drawn, ...]) -> tuple[_Drawn, ...]:
        return (*ours, *(thing for thing in theirs if not any(_alike(thing, one) for one in ours)))

    held = shapely.union_all([block.shape for block in job.blocks]).buffer(_SAME_M)
    shapely.prepare(held)
    return replace(
        job,
        blocks=(*job.blocks, *(block for block in other.blocks if not held.contains(block.shape))),
        zones=with_new(job.zones, other.zones),
        no_spray=with_new(job.no_spray, other.no_spray),
        no_fly=with_new(job.no_fly, other.no_fly),
        hazards=with_new(job.hazards, other.hazards),
        bases=job.bases or other.bases,
    )


def _alike(new: _Drawn, old: _Drawn) -> bool:
    return bool(
        new.name == old.name
        and getattr(new, "buffer_m", 0) <= getattr(old, "buffer_m", 0)
        and getattr(new, "downwind_buffer_m", 0) <= getattr(old, "downwind_buffer_m", 0)
        and shapely.equals_exact(new.shape.normalize(), old.shape.normalize(), _SAME_M)
    )


def with_ground_taken_over(scene: Scene, flights: Sequence[Flight]) -> Scene:
    """The flights are in the scene's frame."""
    here, swaths = {flight.id for flight in flights}, defaultdict(list)
    for taken in (one for flight in flights for one in flight.taken_over if one.start not in here):
        swaths[taken.log].append(shapely.line_merge(taken.lines).buffer(taken.swath_m / 2, cap_style="flat"))
    grounds = {log: shapely.union_all(shapes).intersection(scene.ground.target) for log, shapes in swaths.items()}
    return replace(scene, taken_over={log: ground for log, ground in grounds.items() if ground.area})
