"""Improves the order and the sorties, in rounds."""

import math
from collections import Counter
from itertools import groupby, pairwise, tee
from random import Random

import numpy as np

from groundplan.fastest.bundles import BUNDLES_A_LOAD, pose_problem
from groundplan.fastest.relaying import Layouts, relay_parts
from groundplan.fastest.reloads import Sorties, job_s, rejoin_passes, split_sorties
from groundplan.fastest.vrp import solve_routes
from groundplan.fastest.workers import Report, Workers
from groundplan.sorties.cutting import Work
from spraycore.laying.site import Site

_BATCH_BUNDLES = 50


def improve_sorties(
    site: Site,
    sorties: Sorties,
    layouts: Layouts,
    rounds: int,
    iterations: int,
    skip_s: float,
    workers: Workers,
    report: Report,
) -> Sorties:
    """Solves a few neighbouring sorties at a time, so that the work grows in step with the job."""
    rng = Random(site.settings.seed)
    for number in range(rounds):
        batches = _batches(site, sorties, rng)
        problems, posed = tee(pose_problem(site, batch, iterations, skip_s, rng) for batch in batches)
        solutions = workers.each(solve_routes, ((problem,) for problem, _ in posed))
        sorties = []
        for done, (batch, (_, ways), routes) in enumerate(zip(batches, problems, solutions, strict=True), start=1):
            found = [rejoin_passes(site, [one for row in route for one in ways[row - 1]]) for route in routes]
            sorties += _best_of(site, batch, found, skip_s)
            report("Ordering", (number + done / len(batches)) / rounds)
        visits = Counter(part for sortie in sorties for part in {one.part for one in sortie})
        whole = {part: choices for part, choices in layouts.items() if visits[part] == 1}
        sorties = [relay_parts(site, sortie, whole) for sortie in sorties]
    return sorties


def _best_of(site: Site, batch: Sorties, found: Sorties, skip_s: float) -> Sorties:
    """Bundles are coarse, so the solver's sorties are also chained where they share a part, and cut afresh."""
    if skip_s or not found:
        return found if 0 < len(found) <= len(batch) else batch  # a skipped line is not worth a landing
    options = [batch, found]
    if len(found) > 1 and not (site.settings.upwind and site.settings.wind_mps):
        options.append(
            [sortie for chain in _chains(found) for sortie in split_sorties(site, rejoin_passes(site, chain))]
        )
    return min(
        (option for option in options if all(map(_in_sequence, option))), key=lambda it: job_s(site, it), default=batch
    )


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


def _batches(site: Site, sorties: Sorties, rng: Random) -> list[Sorties]:
    """Sorties in one direction from the base: the outer ones fly over the inner ones' ground."""
    middles = [np.mean([one.lines[0].start for one in sortie], axis=0) - site.base.point for sortie in sorties]
    turn = rng.uniform(0, math.tau)
    bearings = [(math.atan2(y, x) + turn + rng.gauss(0, 4 / (len(sorties) + 20))) % math.tau for x, y in middles]
    sizes = [BUNDLES_A_LOAD + len({one.part for one in sortie}) / 2 for sortie in sorties]
    count, filled = math.ceil(sum(sizes) / _BATCH_BUNDLES), 0.0
    batches: list[Sorties] = [[] for _ in range(count)]
    for index in sorted(range(len(sorties)), key=bearings.__getitem__):
        batches[int((filled + sizes[index] / 2) / sum(sizes) * count)].append(sorties[index])
        filled += sizes[index]
    return [batch for batch in batches if batch]
