"""The ways to fly a job that are planned in full: from each base, and with a truck that moves."""

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from msgspec import Struct
from shapely import MultiPoint

from config.aircraft import Aircraft
from config.errors import InputError
from config.units import M2_PER_HA
from config.wording import Message
from groundplan.fastest import method as fastest
from groundplan.fastest.workers import Report
from groundplan.messages import Problem
from groundplan.paper.dispatch import solvers
from groundplan.paper.dispatch.parameters import Parameters
from groundplan.paper.method import paper_order
from groundplan.passes.survey import survey_site
from groundplan.sorties.loading import fits, why_not
from groundplan.sorties.mission import mission_of
from groundplan.truck.ferrying import Demand
from groundplan.truck.itinerary import rank_orders
from groundplan.truck.legs import first_legs, legs_of, quickest_order, share_among_bases
from spraycore.job import Base, Job
from spraycore.laying.site import Site
from spraycore.mission import Mission, Settings


class Search(Struct, frozen=True, kw_only=True):
    """For the paper's solvers."""

    parameters: Parameters = Parameters()
    runs: int | None = None


class BaseCost(Struct, frozen=True):
    name: str
    job_s: float | None
    refused: Message | None = None


class Trial(Struct, frozen=True):
    site: Site
    mission: Mission
    metrics: solvers.Metrics | None = None


def from_each_base(
    job: Job, aircraft: Aircraft, settings: Settings, search: Search, report: Report
) -> tuple[list[Trial], list[BaseCost]]:
    """Parts are chosen once, from the base nearest to the work. Each base then gets its own order and sorties."""
    trials, refusals = list[Trial](), list[BaseCost]()
    chosen: dict[int, fastest.Chosen] = {}
    for base in by_remoteness(job):
        try:
            site, metrics = survey_site(job, aircraft, settings, base), None
            check_reach(site, [base])
            if settings.method == "paper":
                report("Ordering", 0.0)
                parts, work, metrics = paper_order(
                    site, search.parameters, search.runs or (3 if len(job.blocks) <= 20 else 1)
                )
                order = [work]
            else:
                with fastest.workers_for(site) as workers:
                    if (reach := round(site.reachable.area)) not in chosen:
                        chosen[reach] = fastest.choose_parts(site, workers, report)
                    parts, order = chosen[reach].parts, fastest.choose_sorties(site, chosen[reach], workers, report)
            report("Drawing turns", 0.0)
            trials.append(Trial(site, mission_of([site], parts, [(0, work) for work in order]), metrics))
        except InputError as error:
            refusals.append(BaseCost(base.name, None, error.message))
    return trials, refusals


def with_moves(job: Job, aircraft: Aircraft, settings: Settings, report: Report) -> Trial | None:
    """None where no order of bases can be flown, or where one base alone looks better than any."""
    with suppress(InputError):
        site, bases = usable_bases(job, aircraft, settings)
        places = [base.point for base in bases]
        check_reach(site, bases)
        likely = rank_orders(Demand.of_ground(site), places)[0][1]
        with fastest.workers_for(site) as workers:
            chosen = fastest.choose_parts(site, workers, report, [bases[index] for index in likely])
            if not chosen.work or not (order := quickest_order(site, bases, chosen.work, report)[1])[1:]:
                return None
            legs = legs_of(survey_site(job, aircraft, settings, order[0]), order)
            sorties = first_legs(legs, share_among_bases(site, order, chosen.work))
            sorties = fastest.route_sorties(legs, sorties, chosen.layouts, workers, report)
        report("Drawing turns", 0.0)
        return Trial(legs[0], mission_of(legs, chosen.parts, sorties))
    return None


def usable_bases(job: Job, aircraft: Aircraft, settings: Settings) -> tuple[Site, list[Base]]:
    """Those on the best side of any no-fly ground or masts that wall some off, and the site from one of them."""
    sites, errors = [], []
    for base in by_remoteness(job):
        try:
            sites.append(survey_site(job, aircraft, settings, base))
        except InputError as error:
            errors.append(error)
    if not sites:
        raise errors[0]
    best = max(sites, key=lambda site: round(site.reachable.area))
    kept = {site.base for site in sites if round(site.reachable.area) == round(best.reachable.area)}
    return best, list({base.point: base for base in job.bases if base in kept}.values())


def by_remoteness(job: Job) -> list[Base]:
    return sorted(job.bases, key=partial(_remoteness, job))


def _remoteness(job: Job, base: Base) -> float:
    return sum(math.dist(base.point, block.middle) * block.shape.area for block in job.blocks)


def check_reach(site: Site, bases: Sequence[Base]) -> None:
    """Refuses at once what the search would take minutes to find impossible."""
    base, settings = MultiPoint([one.point for one in bases]), site.settings
    furthest = max(site.job.blocks, key=lambda block: block.shape.distance(base))
    flight_s = 2 * furthest.shape.distance(base) / settings.speed_mps
    product_l = site.shortest_line_m * site.spacing_m * (furthest.rate_l_ha or settings.rate_l_ha) / M2_PER_HA
    if not fits(site.aircraft, settings, product_l, flight_s):
        reason = why_not(site.aircraft, settings, product_l, flight_s)
        raise InputError(Problem.CANNOT_BE_FLOWN(label=site.job.label, name=furthest.name, reason=reason))
