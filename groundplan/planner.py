"""Plans a job."""

from collections.abc import Callable, Sequence

from msgspec.structs import replace
from shapely import Point

from config.aircraft import Aircraft
from config.errors import InputError
from config.units import minutes_seconds
from config.wording import Message
from geofiles.rasters.terrain import read_terrain
from groundplan.checking import Plan, check_trial
from groundplan.fastest import method as fastest
from groundplan.fastest.workers import Report
from groundplan.messages import Note, Problem
from groundplan.paper.dispatch import solvers
from groundplan.sorties.overlap import WANTED_PCT, least_overlap_m
from groundplan.trials import BaseCost, Search, Trial, from_each_base, with_moves
from spraycore.drift.label_buffers import with_label
from spraycore.job import Job
from spraycore.mission import Mission, Settings

MAX_BASES = 20

_MANY_BLOCKS = 40
_ROUGH_EFFORT = 0.02
_WORTH_MOVING_S = 60.0
_SPRAYED_BASE_PENALTY = 1.1  # a base outside the blocks is preferred, unless it is this much slower

Crew = tuple[Aircraft, Settings]


def plan(
    job: Job,
    aircraft: Aircraft,
    settings: Settings,
    notes: Sequence[Message] = (),
    search: Search = Search(),
    report: Report = lambda *_: None,
) -> Plan:
    """For this aircraft alone."""
    job, settings, notes = prepare(job, replace(settings, fleet=()), notes, report)
    (made,) = with_least_overlap(
        job, [(aircraft, settings)], lambda crews: [_plan_as_set(job, *crews[0], notes, search, report)]
    )
    return made


def prepare(
    job: Job, settings: Settings, notes: Sequence[Message], report: Report
) -> tuple[Job, Settings, Sequence[Message]]:
    """With the label's buffers, and the heights."""
    _check_size(job, settings)
    job, settings = with_label(job, settings)
    if settings.terrain:
        report("Reading heights", 0.0)
        heights, found = read_terrain(job, settings)
        job, notes = replace(job, heights=heights), (*notes, *found)
    return job, settings, notes


def with_least_overlap(job: Job, crews: list[Crew], plan_all: Callable[[list[Crew]], list[Plan]]) -> list[Plan]:
    """Plans again, where the overlap is automatic, until each pilot can be expected to cover enough."""
    if not (first := crews[0][1]).auto_overlap:
        return plan_all(crews)
    overlaps_m = {crew: least_overlap_m(crew[1].swath_m, crew[0].pilot_rms_m) for crew in crews}
    for effort in _efforts(job, first, shared=len(crews) > 1):
        plans = plan_all([(crew[0], replace(crew[1], overlap_m=overlaps_m[crew], effort=effort)) for crew in crews])
        short = [(crew, made) for crew, made in zip(crews, plans, strict=True) if made.expected_share_pct < WANTED_PCT]
        if not short and effort == first.effort:
            return plans
        for crew, made in short:
            tried = made.mission.settings.overlap_m, made.expected_share_pct
            overlaps_m[crew] = max(overlaps_m[crew], least_overlap_m(crew[1].swath_m, crew[0].pilot_rms_m, tried))
    return [made if made.expected_share_pct >= WANTED_PCT else _with_shortfall(made) for made in plans]


def _with_shortfall(made: Plan) -> Plan:
    note = Note.OVERLAP_NOT_ENOUGH(rms_m=made.mission.aircraft.pilot_rms_m, pct=made.expected_pct)
    return replace(made, mission=replace(made.mission, notes=(*made.mission.notes, note)))


def _efforts(job: Job, settings: Settings, *, shared: bool) -> list[float]:
    """Of each plan that may be tried for an overlap. Where a plan is slow to make, the first is rough."""
    rough = [min(settings.effort, _ROUGH_EFFORT)] * (len(job.blocks) > _MANY_BLOCKS or settings.move_base or shared)
    return rough + [settings.effort] * (2 if rough else 4)


def _plan_as_set(
    job: Job, aircraft: Aircraft, settings: Settings, notes: Sequence[Message], search: Search, report: Report
) -> Plan:
    trials, refusals = from_each_base(job, aircraft, settings, search, report)
    moving = with_moves(job, aircraft, settings, report) if settings.move_base and job.bases[1:] else None
    if not trials and not moving:
        raise InputError(next(base.refused for base in refusals if base.refused))
    report("Checking", 0.0)
    # A base that no-fly ground cuts off from some blocks is quick only because it leaves them out.
    most_m2 = max((trial.site.reachable.area for trial in trials), default=0.0)
    trials.sort(key=lambda trial: (trial.site.reachable.area < most_m2 - 1, _ranking_s(trial)))
    bases = (*(BaseCost(trial.site.base.name, trial.mission.job_s) for trial in trials), *refusals)
    staying_s = trials[0].mission.job_s if trials else None
    if moving and (staying_s is None or move_pays(moving.mission.job_s, staying_s)):
        return check_trial(moving, (*notes, *move_notes(moving.mission, staying_s)), bases)
    return check_trial(trials[0], (*notes, *_base_notes(bases), *move_notes(trials[0].mission, None)), bases)


def _ranking_s(trial: Trial) -> float:
    """Returns the job's time, with a penalty where the base lies on ground that is to be sprayed."""
    is_sprayed = trial.site.ground.target.intersects(Point(trial.site.base.point))
    return trial.mission.job_s * (_SPRAYED_BASE_PENALTY if is_sprayed else 1.0)


def move_pays(moving_s: float, staying_s: float) -> bool:
    return moving_s < staying_s - _WORTH_MOVING_S


def move_notes(mission: Mission, staying_s: float | None, moving_s: float | None = None) -> list[Message]:
    if not mission.bases[1:]:
        return [Note.TRUCK_STAYS() if mission.job.bases[1:] else Note.ONE_BASE()] * mission.settings.move_base
    names = " → ".join(base.name for base in mission.bases)
    if staying_s is None:
        return [Note.TRUCK_MUST_MOVE(names=names)]
    return [Note.TRUCK_MOVES(names=names, minutes=(staying_s - (moving_s or mission.job_s)) / 60)]


def _check_size(job: Job, settings: Settings) -> None:
    most = solvers.MAX_BLOCKS if settings.method == "paper" else fastest.MAX_BLOCKS
    if len(job.blocks) > most:
        raise InputError(
            Problem.TOO_MANY_BLOCKS(label=job.label, count=len(job.blocks), method=settings.method, most=most)
        )
    if settings.method == "paper" and (settings.move_base or settings.fleet):
        raise InputError(Problem.PAPER_HAS_ONE())
    if not job.bases:
        raise InputError(Problem.NO_BASE(label=job.label))
    if len(job.bases) > MAX_BASES:
        raise InputError(Problem.TOO_MANY_BASES(label=job.label, count=len(job.bases), max_bases=MAX_BASES))


def _base_notes(bases: Sequence[BaseCost]) -> list[Message]:
    if len(bases) < 2 or not (best_s := bases[0].job_s):
        return []
    return [
        Note.BEST_BASE(name=bases[0].name, count=len(bases)),
        *(
            Note.BASE_REFUSED(name=base.name, why=base.refused)
            if base.job_s is None
            else Note.OTHER_BASE(name=base.name, duration=minutes_seconds(base.job_s), more=base.job_s / best_s - 1)
            for base in bases[1:]
        ),
    ]
