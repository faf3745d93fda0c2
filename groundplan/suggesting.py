"""Where more landings would save most. Nothing is known of the ground there, so they are only places to look."""

from collections.abc import Callable
from functools import partial
from itertools import groupby

import numpy as np
import shapely
from msgspec import Struct

from groundplan.fastest.workers import Report
from groundplan.fleet.planning import rough_last_landing_s
from groundplan.passes.survey import survey_site
from groundplan.sorties.cutting import Work
from groundplan.trials import usable_bases
from groundplan.truck.ferrying import Demand
from groundplan.truck.legs import quickest_order
from spraycore.frame import XY, Floats, turn_points
from spraycore.job import Base
from spraycore.laying.site import Site
from spraycore.mission import Mission, entry_of

_GRID = 24
_CLEAR_M = 60.0  # from protected ground and hazards
_WORTH_A_LOOK_S = 60.0
_FLEET_DOUBT = 0.04  # of its time: two plans for one fleet at one truck differ by as much


class Landing(Struct, frozen=True):
    point: XY
    saves_s: float  # beyond those before it
    job_s: float  # with it and those before it, and a truck that moves


def suggest_landings(mission: Mission, count: int, report: Report = lambda *_: None) -> list[Landing]:
    """Best first, and fewer where more would not pay. Each saves beyond what the job's own bases could."""
    report("Finding landings", 0.0)
    site = survey_site(mission.job, mission.aircraft, mission.settings, mission.base)
    known = usable_bases(mission.job, mission.aircraft, mission.settings)[1]
    demand, job_s, seconds_from = _yardstick(site, mission)
    places, found = _places(site, demand), list[Landing]()
    if not len(places):
        return []
    if known[1:] and not mission.settings.move_base:
        job_s = min(job_s, seconds_from(known))
    for number, index in enumerate(_best_places(demand, places, [base.point for base in known], count)):
        report("Finding landings", (number + 1) / (count + 1))
        base = Base(f"suggestion {len(found) + 1}", (float(places[index, 0]), float(places[index, 1])))
        least_s = max(_WORTH_A_LOOK_S, _FLEET_DOUBT * job_s if mission.fleet else 0.0)
        if (with_s := seconds_from([*known, base])) < job_s - least_s:
            found.append(Landing(base.point, job_s - with_s, with_s))
            known, job_s = [*known, base], with_s
    return found


def _yardstick(site: Site, mission: Mission) -> tuple[Demand, float, Callable[[list[Base]], float]]:
    """The work, its time now, and its time from other bases. A fleet must share its ground out anew for each."""
    if mission.fleet:
        return Demand.of_ground(site), mission.fleet.job_s, partial(rough_last_landing_s, site)
    parts = _parts(mission)
    demand = Demand.of(site, [one.lines for part in parts for one in part])
    return demand, mission.job_s, lambda bases: quickest_order(site, bases, parts)[0]


def _parts(mission: Mission) -> list[list[Work]]:
    parts = []
    for number, run in groupby(sorted(mission.passes, key=lambda one: one.part), lambda one: one.part):
        passes = [one.lines for one in run]
        across_m = turn_points(np.array([lines[0].start for lines in passes]), entry_of(passes[0]).angle)[:, 1]
        parts.append([Work(number, passes[i], place) for place, i in enumerate(np.argsort(across_m, kind="stable"))])
    return parts


def _places(site: Site, demand: Demand) -> Floats:
    """A grid over the job, and a finer choice among the work itself."""
    middles = demand.middles
    axes = np.linspace(middles.min(axis=0) - 2 * _CLEAR_M, middles.max(axis=0) + 2 * _CLEAR_M, _GRID).T
    places = np.vstack([np.reshape(np.meshgrid(*axes), (2, -1)).T, middles[:: len(middles) // _GRID**2 + 1]])
    barred = shapely.GeometryCollection(
        [site.ground.protected, site.airspace.keep_out, *(hazard.shape for hazard in site.job.hazards)]
    )
    near, _ = shapely.STRtree(shapely.get_parts(shapely.get_parts(barred))).query(
        shapely.points(places), "dwithin", _CLEAR_M
    )
    return np.delete(places, near, axis=0)


def _best_places(demand: Demand, places: Floats, known: list[XY], count: int) -> list[int]:
    """Each in turn; then each again, with the others where they are; then the most useful first."""
    known_s, ferries_s, chosen = demand.ferries_s(known).min(axis=0), demand.ferries_s(places), list[int]()
    aircraft = len(demand.site.settings.fleet) + 1

    def best_beside(others: list[int], among: list[int]) -> int:
        ferrying_s = np.minimum(ferries_s[among], np.min([known_s, *ferries_s[others]], axis=0)).sum(axis=1)
        stops = [*known, *map(tuple, places[others].tolist())]
        moves_s = [min(demand.move_s(stop, tuple(place)) for stop in stops) for place in places[among].tolist()]
        return among[int(np.argmin(ferrying_s / aircraft + moves_s))]

    everywhere = list(range(len(places)))
    for _ in range(count):
        chosen.append(best_beside(chosen, everywhere))
    for _ in range(2 * count):
        chosen = [*chosen[1:], best_beside(chosen[1:], everywhere)]
    ranked: list[int] = []
    while left := sorted(set(chosen).difference(ranked)):
        ranked.append(best_beside(ranked, left))
    return ranked
