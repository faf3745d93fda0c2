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

_PASSES_TRIED = 6000  # over all sweeps
_SWEEPS = (2, 30)
_GOOD_ENOUGH = 1.025  # of an even share
_SWEEPS_A_FINALIST = 6
_STEPS = 7
_EVEN = 1.003
_CROWDING = 0.004  # what each of the next few sweeps must save, for keeping the aircraft less well apart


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
    alone = first_legs(own := legs_of(lead, bases), by_stop)
    even_s = (placed_s(own, alone) if alone else 0.0) / _alone_s(lead, bases) / shares.sum()
    for number, sweep in enumerate(sweeps):
        report("Sharing out", number / len(sweeps))
        division = _balance(legs, seams, sweep, shares, np.zeros(len(sites)))
        found.append((division.seconds.max() * (1 + _CROWDING * min(number, 3)), number, division))
        if min(one.seconds.max() for _, _, one in found) < _GOOD_ENOUGH * even_s:
            break
    flown: list[list[Mission]] = []
    for seconds, number, division in sorted(found)[: 1 + len(found) // _SWEEPS_A_FINALIST]:
        if seconds < math.inf and not any(last_s(missions) < _GOOD_ENOUGH * even_s for missions in flown):
            flown.append(_settle(legs, seams, sweeps[number], division, workers, report))
    if not flown:
        raise too_small
    return min(flown, key=last_s)


def _settle(
    legs: list[list[Site]], seams: Seams, sweep: Sweep, division: _Division, workers: Workers, report: Report
) -> list[Mission]:
    """Routing and the queue at the truck move each time a little, which a second division allows for."""
    missions = _fly(legs, division, workers, report)
    again = _balance(legs, seams, sweep, division.shares, np.array([one.job_s for one in missions]) - division.seconds)
    if again.seconds.max() * _EVEN < last_s(missions):
        return min(missions, _fly(legs, again, workers, report), key=last_s)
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
