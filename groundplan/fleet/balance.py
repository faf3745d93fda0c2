"""Shares the passes out, so that all aircraft finish together."""

import math
from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from config.errors import InputError
from groundplan.fastest import method as fastest
from groundplan.fastest.reloads import Placed, placed_s
from groundplan.fastest.workers import Report, Workers
from groundplan.fleet.schedule import schedule
from groundplan.fleet.seams import Owned, Seams
from groundplan.fleet.sectors import Sweep, sweeps_of
from groundplan.messages import Problem
from groundplan.sorties.cutting import Work
from groundplan.sorties.mission import mission_of
from groundplan.truck.ferrying import Demand
from groundplan.truck.legs import first_legs, legs_of, share_among_bases
from spraycore.frame import Floats
from spraycore.job import Base
from spraycore.laying.site import Site
from spraycore.mission import Mission

_PASSES_TRIED = 3000  # over all sweeps
_SWEEPS = (1, 8)
_STEPS = 7
_EVEN = 1.003
_CROWDING = 0.004  # what each next sweep must save, for keeping the aircraft less well apart


class _Division(Struct, frozen=True):
    """By aircraft."""

    shares: Floats
    parts: list[list[Owned]]
    sorties: list[list[Placed]]
    seconds: Floats


def plan_shares(
    sites: Sequence[Site], lead: Site, bases: Sequence[Base], chosen: fastest.Chosen, workers: Workers, report: Report
) -> list[Mission]:
    """A mission for each site's aircraft, with the truck at these bases in turn."""
    by_stop, legs = share_among_bases(lead, bases, chosen.work), [legs_of(site, bases) for site in sites]
    too_small = InputError(Problem.TOO_SMALL_TO_SHARE(label=lead.job.label, count=len(sites)))
    if any(sum(map(len, parts)) < len(sites) for parts in by_stop):
        raise too_small
    seams, shares = Seams(sites, lead, chosen, bases), np.array([1 / _alone_s(site, bases) for site in sites])
    count = int(np.clip(_PASSES_TRIED * lead.settings.effort / sum(map(len, chosen.work)), *_SWEEPS))
    sweeps, found = sweeps_of(lead, [base.point for base in bases], by_stop, shares)[:count], []
    for number, sweep in enumerate(sweeps):
        report("Sharing out", number / len(sweeps))
        division = _balance(legs, seams, sweep, shares, np.zeros(len(sites)))
        found.append((division.seconds.max() * (1 + _CROWDING * number), number, division))
    _, number, best = min(found)
    if best.seconds.max() == math.inf:
        raise too_small
    missions = _fly(legs, best, workers, report)
    # Routing and the queue at the truck move each time a little, which a second division allows for.
    gains_s = np.array([mission.job_s for mission in missions]) - best.seconds
    again = _balance(legs, seams, sweeps[number], best.shares, gains_s)
    if again.seconds.max() * _EVEN < last_s(missions):
        missions = min(missions, _fly(legs, again, workers, report), key=last_s)
    return missions


def last_s(missions: Sequence[Mission]) -> float:
    return max(mission.job_s for mission in missions)


def _alone_s(site: Site, bases: Sequence[Base]) -> float:
    demand = Demand.of_ground(site)
    return float(demand.work_s.sum() + demand.ferries_s([base.point for base in bases]).min(axis=0).sum())


def _balance(legs: list[list[Site]], seams: Seams, sweep: Sweep, shares: Floats, gains_s: Floats) -> _Division:
    """One more sortie makes a time jump, so the steps shorten, and the best that was seen is kept."""
    seen = []
    for step in range(_STEPS):
        seen.append(division := _divide(legs, seams, sweep, shares, gains_s))
        if (seconds := division.seconds).max() == math.inf or seconds.max() < _EVEN * seconds.mean():
            break
        shares = shares * (seconds.mean() / seconds) ** (0.85**step)
    return min(seen, key=lambda one: one.seconds.max())


def _divide(legs: list[list[Site]], seams: Seams, sweep: Sweep, shares: Floats, gains_s: Floats) -> _Division:
    owned = seams.lay(sweep.cut(shares))
    parts, sorties, seconds = [[one for one in owned if one.owner == owner] for owner in range(len(legs))], [], []
    for owner, (own, some) in enumerate(zip(legs, parts, strict=True)):
        by_stop: list[list[list[Work]]] = [[] for _ in own[::2]]
        for number, part in enumerate(some):
            by_stop[part.stop].append([Work(number, lines, place) for place, lines in enumerate(part.passes)])
        sorties.append(first_legs(own, by_stop))
        start_s = owner * own[0].aircraft.reload_s
        seconds.append(start_s + placed_s(own, sorties[-1]) if sorties[-1] else math.inf)
    return _Division(shares, parts, sorties, np.array(seconds) + gains_s)


def _fly(legs: list[list[Site]], division: _Division, workers: Workers, report: Report) -> list[Mission]:
    missions = []
    for own, parts, sorties in zip(legs, division.parts, division.sorties, strict=True):
        layouts = {number: part.choices for number, part in enumerate(parts) if part.choices}
        routed = fastest.route_sorties(own, sorties, layouts, workers, report)
        missions.append(mission_of(own, fastest.name_parts(own[0], [part.passes for part in parts]), routed))
    report("Scheduling", 0.0)
    return schedule(missions)
