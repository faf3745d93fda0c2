"""The orders of bases that are worth planning."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from groundplan.truck.ferrying import Demand
from spraycore.frame import XY

Order = tuple[int, ...]  # indices of places, each at most once

_BEAM = 40


def rank_orders(demand: Demand, places: Sequence[XY], aircraft: int = 1) -> list[tuple[float, Order]]:
    """Rough seconds, least first, with the best order found for each set of places. All aircraft wait for a move."""
    ferries_s = demand.ferries_s(places) / aircraft
    moves_s = [[demand.move_s(here, there) for there in places] for here in places]
    found: list[tuple[float, Order]] = []
    beam: list[Order] = [()]
    for _ in places:
        best: dict[frozenset[int], tuple[float, Order]] = {}
        for order in (longer for shorter in beam for longer in _with_one_more(shorter, len(places))):
            offer = sum(moves_s[here][there] for here, there in pairwise(order)), order
            best[frozenset(order)] = min(best.get(frozenset(order), offer), offer)
        priced = sorted((s + float(ferries_s[list(order)].min(axis=0).sum()), order) for s, order in best.values())
        found, beam = found + priced[:_BEAM], [order for _, order in priced[:_BEAM]]
    return [(seconds, _upwind(demand, places, order)) for seconds, order in sorted(found)]


def _with_one_more(order: Order, count: int) -> Iterator[Order]:
    for place in sorted(set(range(count)).difference(order)):
        yield from ((*order[:at], place, *order[at:]) for at in range(len(order) + 1))


def _upwind(demand: Demand, places: Sequence[XY], order: Order) -> Order:
    """Either way takes as long. In still air the truck starts at the place that was given first."""
    settings = demand.site.settings
    downwind = float(np.subtract(places[order[-1]], places[order[0]]) @ settings.wind) * settings.upwind
    return order[::-1] if (downwind or order[0] - order[-1]) > 0 else order
