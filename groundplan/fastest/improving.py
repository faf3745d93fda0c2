"""Improves the order and the sorties, in rounds."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby, pairwise
from random import Random

from msgspec import Struct

from groundplan.fastest.batches import batches_of
from groundplan.fastest.bundles import pose_problem
from groundplan.fastest.facing import Layouts, face_parts_onwards
from groundplan.fastest.reloads import Placed, Sorties, placed_s, rejoin_passes, split_sorties
from groundplan.fastest.vrp import solve_routes
from groundplan.fastest.workers import Report, Workers
from groundplan.sorties.cutting import Work
from spraycore.laying.site import Site


class Effort(Struct, frozen=True):
    rounds: int
    iterations: int
    skip_s: float = 0.0  # the price of a turn onto a nearby line that is not the next


def improve_sorties(
    sites: Sequence[Site], sorties: list[Placed], layouts: Layouts, effort: Effort, workers: Workers, report: Report
) -> list[Placed]:
    """Solves a few neighbouring sorties at a time, so that the work grows in step with the job."""
    rng = Random(sites[0].settings.seed)
    for number in range(effort.rounds):
        visits, tasks = Counter(part for _, sortie in sorties for part in {one.part for one in sortie}), []
        for batch in batches_of(sites, sorties, rng, mixed=len(sites) > 1 and number % 3 < 2):
            own = Counter(part for _, sortie in batch for part in {one.part for one in sortie})
            whole = {part: layouts[part] for part, count in own.items() if part in layouts and count == visits[part]}
            tasks.append((batch, whole, effort, rng.getrandbits(32)))
        sorties = []
        for done, found in enumerate(workers.each(_improve_batch, tasks, (sites,)), start=1):
            sorties += found
            report("Ordering", (number + done / len(tasks)) / effort.rounds)
    return sorties


def _improve_batch(
    sites: Sequence[Site], batch: list[Placed], layouts: Layouts, effort: Effort, seed: int
) -> list[Placed]:
    """`layouts` are of parts that no other batch has a pass of."""
    used = sorted({index for index, _ in batch})
    posed = [(used.index(index), sortie) for index, sortie in batch]
    problem, ways = pose_problem([sites[i] for i in used], posed, effort.iterations, effort.skip_s, Random(seed))
    found = [
        (used[trip], rejoin_passes(sites[0], [one for way in route for one in ways[way]]))
        for trip, route in solve_routes(problem)
    ]
    if any(sites[index].landing for index in set(used).difference(index for index, _ in found)):
        found = []  # the truck's move must be flown too
    batch = _best_of(sites, batch, found, effort.skip_s)
    visits = Counter(part for _, sortie in batch for part in {one.part for one in sortie})
    whole = {part: choices for part, choices in layouts.items() if visits[part] == 1}
    return [(index, face_parts_onwards(sites[index], sortie, whole)) for index, sortie in batch]


def _best_of(sites: Sequence[Site], batch: list[Placed], found: list[Placed], skip_s: float) -> list[Placed]:
    """Bundles are coarse, so the solver's sorties are also chained where they share a part, and cut afresh."""
    if skip_s or not found:
        return found if 0 < len(found) <= len(batch) else batch  # a skipped line is not worth a landing
    options, settings = [batch, found], sites[0].settings
    if len(found) > 1 and not (settings.upwind and settings.wind_mps):
        options.append([one for index in sorted(dict(found)) for one in _cut_afresh(sites, index, found)])
    orderly = (option for option in options if all(_in_sequence(sortie) for _, sortie in option))
    return min(orderly, key=lambda option: placed_s(sites, option), default=batch)


def _cut_afresh(sites: Sequence[Site], index: int, found: list[Placed]) -> list[Placed]:
    site, sorties = sites[index], [sortie for own, sortie in found if own == index]
    if not site.landing:
        sorties = [sortie for chain in _chains(sorties) for sortie in split_sorties(site, rejoin_passes(site, chain))]
    return [(index, sortie) for sortie in sorties]


def _chains(sorties: Sorties) -> Sorties:
    chains, left = [], list(sorties)
    while left:
        chain = left.pop(0)
        for _ in range(2):
            while follows := next(
                ((i, way) for i, other in enumerate(left) for way in (1, -1) if _beside(chain[-1], other[::way][0])),
                None,
            ):
                chain = chain + left.pop(follows[0])[:: follows[1]]
            chain = chain[::-1]
        chains.append(chain)
    return chains


def _beside(one: Work, other: Work) -> bool:
    return one.part == other.part and abs(one.place - other.place) <= 1


def _in_sequence(sortie: list[Work]) -> bool:
    """Each part is visited once, and its passes flown one after the other."""
    visits = [[one.place for one in run] for _, run in groupby(sortie, lambda one: one.part)]
    steady = all({b - a for a, b in pairwise(places)} in (set(), {1}, {-1}) for places in visits)
    return steady and len(visits) == len({one.part for one in sortie})
