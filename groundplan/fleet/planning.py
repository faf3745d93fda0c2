"""Plans a job for several aircraft."""

import hashlib
import math
from collections.abc import Sequence
from itertools import combinations

import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from config.aircraft import Aircraft
from config.errors import InputError
from config.units import KMH
from config.wording import Message
from groundplan.checking import Plan, check_trial
from groundplan.fastest import method as fastest
from groundplan.fastest.workers import Report
from groundplan.fleet.balance import last_s, plan_shares
from groundplan.fleet.schedule import find_meetings
from groundplan.fleet.seams import share_ground
from groundplan.messages import Note, Problem
from groundplan.passes.survey import explain_no_lines, survey_site
from groundplan.planner import Crew, move_notes, move_pays, prepare, with_least_overlap
from groundplan.sorties.trimming import trim_flows
from groundplan.trials import Trial, check_reach, usable_bases
from groundplan.truck.ferrying import Demand
from groundplan.truck.itinerary import rank_orders
from spraycore.figures import Figures, joint_figures
from spraycore.fleet import MOST_AIRCRAFT, NEAR_M, Fleet, Mate, Member
from spraycore.geometry.footprint import join_swaths
from spraycore.job import Base, Job, areas_only, ground_of
from spraycore.laying.rates import RateMap
from spraycore.laying.site import Site
from spraycore.mission import Mission, Settings, swaths_of
from spraycore.storage.mission_file import encode_mission
from spraycore.timetable import flights_of, stops_of

_WORTH_A_NOTE_M2 = 50.0
_ROUGH_EFFORT = 0.2


class FleetPlan(Struct, frozen=True):
    plans: list[Plan]
    fleet: Fleet
    figures: Figures  # of the whole target
    twice_m2: float  # of it, under the swaths of two aircraft

    @property
    def missions(self) -> list[Mission]:
        return [made.mission for made in self.plans]

    @property
    def too_steep_pct(self) -> float | None:
        """Of the aircraft that has most."""
        return max((made.hills.too_steep_pct or 0.0 for made in self.plans if made.hills), default=None)


def plan_fleet(
    job: Job, aircraft: Aircraft, settings: Settings, notes: Sequence[Message] = (), report: Report = lambda *_: None
) -> FleetPlan:
    """For this aircraft, and those of `settings.fleet`."""
    if len(settings.fleet) >= MOST_AIRCRAFT:
        raise InputError(Problem.FLEET_TOO_LARGE(count=len(settings.fleet) + 1, most=MOST_AIRCRAFT))
    job, settings, notes = prepare(job, settings, notes, report)
    plans = with_least_overlap(job, crews_of(aircraft, settings), lambda crews: _plan_as_set(job, crews, notes, report))
    missions = [made.mission for made in plans]
    ground = ground_of(job, settings.no_spray_buffer_m, settings.no_fly_buffer_m)
    assert missions[0].fleet
    twice_m2 = _twice_m2(ground.target, [made.cover.sprayed for made in plans])
    return FleetPlan(
        plans, missions[0].fleet, joint_figures(ground, RateMap(job, settings.rate_l_ha), missions), twice_m2
    )


def crews_of(aircraft: Aircraft, settings: Settings) -> list[Crew]:
    crews = [(aircraft, replace(settings, fleet=()))]
    for mate in settings.fleet:
        own = replace(settings, swath_m=mate.aircraft.swath_m, speed_mps=mate.aircraft.spray_speed_kmh * KMH)
        own = settings if mate.aircraft == aircraft else replace(own, measured_pattern=())
        swath_m, speed_mps = mate.swath_m or own.swath_m, mate.speed_mps or own.speed_mps
        crews.append((mate.aircraft, replace(own, swath_m=swath_m, speed_mps=speed_mps, fleet=())))
    return crews


def _plan_as_set(job: Job, crews: list[Crew], notes: Sequence[Message], report: Report) -> list[Plan]:
    lead, bases = usable_bases(job, *crews[_narrowest(crews)])
    ranked = _ranked_orders(lead, bases, len(crews))
    orders = [next(order for order in ranked if len(order) == 1), *ranked[:1] * lead.settings.move_base]
    tried, errors = list[tuple[list[Site], list[Mission]]](), []
    for order in dict.fromkeys(orders):
        try:
            tried.append(_from_bases(job, crews, order, report))
        except InputError as error:
            errors.append(error)
    if not tried:
        raise errors[0]
    report("Checking", 0.0)
    staying_s = None if tried[0][1][0].bases[1:] else last_s(tried[0][1])
    sites, missions = tried[-1] if staying_s is None or move_pays(last_s(tried[-1][1]), staying_s) else tried[0]
    sprayed = [join_swaths(swaths_of(mission.lines, mission.settings.swath_m)) for mission in missions]
    trimmed = trim_flows(missions, shapely.union_all(sprayed).intersection(missions[0].ground().target))
    missions = _as_fleet(trimmed.missions, sprayed)
    moving_notes = move_notes(missions[0], staying_s, last_s(missions))
    notes = (*notes, *moving_notes, *_fleet_notes(missions, sprayed), *trimmed.notes)
    trials = [Trial(_own_site(site, mission), mission) for site, mission in zip(sites, missions, strict=True)]
    return [check_trial(trial, notes, fleet=missions) for trial in trials]


def _narrowest(crews: list[Crew]) -> int:
    return min(range(len(crews)), key=lambda index: crews[index][1].swath_m)


def _ranked_orders(site: Site, bases: Sequence[Base], aircraft: int) -> list[tuple[Base, ...]]:
    ranked = rank_orders(Demand.of_ground(site), [base.point for base in bases], aircraft)
    return [tuple(bases[index] for index in order) for _, order in ranked]


def rough_last_landing_s(site: Site, bases: Sequence[Base]) -> float:
    """Of a quick plan for the site's fleet, with a truck that may move between these bases."""
    crews = crews_of(site.aircraft, replace(site.settings, effort=min(site.settings.effort, _ROUGH_EFFORT)))
    order = _ranked_orders(site, bases, len(crews))[0]
    try:
        _, missions = _from_bases(site.job, crews, order, lambda *_: None)
    except InputError:
        return math.inf
    return last_s(missions)


def _from_bases(job: Job, crews: list[Crew], bases: Sequence[Base], report: Report) -> tuple[list[Site], list[Mission]]:
    sites, lead = [survey_site(job, *crew, bases[0]) for crew in crews], _narrowest(crews)
    check_reach(sites[lead], bases)
    with fastest.workers_for(sites[lead]) as workers:
        if not (chosen := fastest.choose_parts(sites[lead], workers, report, bases)).work:
            raise InputError(explain_no_lines(sites[lead]))
        return sites, plan_shares(sites, sites[lead], bases, chosen, workers, report)


def _as_fleet(missions: list[Mission], sprayed: list[BaseGeometry]) -> list[Mission]:
    grounds = share_ground(missions[0].ground().target, sprayed)
    members = tuple(
        Member(f"{number} · {mission.aircraft.name}", ground, mission.aircraft.reload_s, flights_of(mission))
        for number, (mission, ground) in enumerate(zip(missions, grounds, strict=True), start=1)
    )
    code = hashlib.sha256(b"".join(encode_mission(mission)[:100] for mission in missions)).hexdigest()[:4].upper()
    meetings, stops = find_meetings(missions), stops_of(missions)
    return [
        replace(
            mission,
            settings=replace(
                mission.settings, fleet=tuple(_as_mate(one, mission) for one in missions if one is not mission)
            ),
            fleet=Fleet(own, members, meetings, stops, code),
        )
        for own, mission in enumerate(missions)
    ]


def _as_mate(other: Mission, first: Mission) -> Mate:
    ways = [(one.aircraft, one.settings.swath_m, one.settings.speed_mps) for one in (other, first)]
    return Mate(other.aircraft) if ways[0] == ways[1] else Mate(*ways[0])


def _own_site(site: Site, mission: Mission) -> Site:
    own = mission.ground().target
    target, reachable = (areas_only(own & one) for one in (site.ground.target, site.reachable))
    return replace(site, ground=replace(site.ground, target=target), reachable=reachable)


def _twice_m2(target: BaseGeometry, sprayed: list[BaseGeometry]) -> float:
    return sum((areas_only(one & other) & target).area for one, other in combinations(sprayed, 2))


def _fleet_notes(missions: list[Mission], sprayed: list[BaseGeometry]) -> list[Message]:
    first, twice_m2 = missions[0], _twice_m2(shapely.union_all([one.ground().target for one in missions]), sprayed)
    assert first.fleet
    at_base = sum(meeting.at_base for meeting in first.fleet.meetings)
    return [
        *[Note.FLEET_BASE(name=first.base.name, count=len(first.job.bases))]
        * (len(first.job.bases) > len(first.bases) == 1),
        Note.MEETINGS(near_m=NEAR_M, count=len(first.fleet.meetings), at_base=at_base),
        *[Note.SEAM_OVERLAP(m2=twice_m2)] * (twice_m2 >= _WORTH_A_NOTE_M2),
    ]
