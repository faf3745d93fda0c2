"""Sorties for a given order of bases. Even legs stay at a base, and each odd one is the sortie to the next."""

import math
from collections.abc import Sequence
from itertools import combinations, groupby, pairwise

import numpy as np

from groundplan.fastest.reloads import Placed, fits_one_load, job_s, placed_s
from groundplan.fastest.tour import first_sorties
from groundplan.fastest.workers import Report
from groundplan.sorties.cutting import Work
from groundplan.sorties.directions import direct_passes
from groundplan.sorties.loading import most_product_l
from groundplan.truck.ferrying import Demand
from groundplan.truck.itinerary import Order, rank_orders
from spraycore.job import Base
from spraycore.laying.site import Site

_ORDERS_TRIED = 4
_WORTH_SHARING = 0.7  # of a load. A smaller part is flown from one base


def quickest_order(
    site: Site, bases: Sequence[Base], parts: list[list[Work]], report: Report = lambda *_: None
) -> tuple[float, list[Base]]:
    """By first sorties. A base that the best order does as well without is left out, so that each move pays."""
    demand = Demand.of(site, [one.lines for part in parts for one in part])
    tried: dict[Order, float] = {}

    def time_order(order: Order) -> float:
        if order not in tried:
            report("Choosing bases", min(1.0, len(tried) / (2 * _ORDERS_TRIED)))
            legs = legs_of(site, chosen := [bases[index] for index in order])
            sorties = first_legs(legs, share_among_bases(site, chosen, parts))
            tried[order] = placed_s(legs, sorties) if sorties else math.inf
        return tried[order]

    ranked = rank_orders(demand, [base.point for base in bases])
    best = min((order for _, order in ranked[:_ORDERS_TRIED]), key=time_order)
    while best[1:] and time_order(fewer := min(combinations(best, len(best) - 1), key=time_order)) <= tried[best]:
        best = fewer
    return tried[best], [bases[index] for index in best]


def legs_of(site: Site, bases: Sequence[Base]) -> list[Site]:
    legs = [site.flown_from(bases[0])]
    for here, there in pairwise(bases):
        legs += [legs[-1].flown_from(here, there), site.flown_from(there)]
    return legs


def share_among_bases(site: Site, bases: Sequence[Base], parts: list[list[Work]]) -> list[list[list[Work]]]:
    """For each base, the runs of passes that lie nearest to it."""
    demand = Demand.of(site, [one.lines for part in parts for one in part])
    ferries_s, load_l = (
        demand.ferries_s([base.point for base in bases]),
        most_product_l(site.aircraft, site.settings, 0),
    )
    shares: list[list[list[Work]]] = [[] for _ in bases]
    for part, end in zip(parts, np.cumsum([len(part) for part in parts]).tolist(), strict=True):
        own = slice(end - len(part), end)
        nearest = ferries_s[:, own].argmin(axis=0)
        if demand.product_l[own].sum() < _WORTH_SHARING * load_l:
            nearest[:] = ferries_s[:, own].sum(axis=1).argmin()
        for base, run in groupby(zip(nearest.tolist(), part, strict=True), lambda pair: pair[0]):
            shares[base].append([one for _, one in run])
    return shares


def first_legs(legs: Sequence[Site], shares: list[list[list[Work]]]) -> list[Placed]:
    """Each base's own sorties. Those that gain most by it are flown while the truck drives. Empty if none can be."""
    sorties = [(2 * i, work) for i, parts in enumerate(shares) if parts for work in first_sorties(legs[2 * i], parts)]
    staying_s = [job_s(legs[leg], [work]) for leg, work in sorties] if legs[1:] else []
    offers = sorted(
        (*_as_move(legs[move], work, staying_s[index]), move, index)
        for move in range(1, len(legs), 2)
        for index, (_, work) in enumerate(sorties)
    )
    waiting = set(range(1, len(legs), 2))
    for more_s, way, move, index in offers:
        leg, work = sorties[index]
        is_last = leg == len(legs) - 1 and sum(other == leg for other, _ in sorties) == 1
        if move in waiting and not leg % 2 and not is_last and more_s < math.inf:
            sorties[index] = move, work[::way]
            waiting.remove(move)
    return [] if waiting or all(leg < len(legs) - 1 for leg, _ in sorties) else sorties


def _as_move(leg: Site, work: list[Work], staying_s: float) -> tuple[float, int]:
    """The seconds that it takes more, and −1 if it is best flown from its last pass."""
    ways = (1,) if leg.settings.upwind and leg.settings.wind_mps else (1, -1)
    seconds, way = min((direct_passes(leg, work[::way])[1], way) for way in ways)
    # With the fuel to wait, a full load may be too much. Some of it then goes in another sortie.
    spilt_s = 0.0 if fits_one_load(leg, work[::way], seconds) else leg.aircraft.reload_s + seconds / 2
    return job_s(leg, [work[::way]]) + spilt_s - staying_s, way
