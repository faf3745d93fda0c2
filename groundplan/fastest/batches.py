"""Which sorties are routed together."""

import math
from collections.abc import Sequence
from random import Random

import numpy as np

from groundplan.fastest.bundles import BUNDLES_A_LOAD
from groundplan.fastest.reloads import Placed, job_s
from spraycore.frame import Floats
from spraycore.laying.site import Site

_BATCH_BUNDLES = 50
_BATCH_SORTIES = 6


def batches_of(sites: Sequence[Site], sorties: list[Placed], rng: Random, *, mixed: bool) -> list[list[Placed]]:
    """A mixed batch can hand ground from one base to another."""
    if mixed:
        return _across_bases(sites, sorties, rng)
    by_site = ([one for one in sorties if one[0] == index] for index in sorted(dict(sorties)))
    return [batch for some in by_site for batch in _by_bearing(sites[some[0][0]], some, rng)]


def _middle(sortie: Placed) -> Floats:
    middle: Floats = np.mean([one.lines[0].start for one in sortie[1]], axis=0)
    return middle


def _by_bearing(site: Site, sorties: list[Placed], rng: Random) -> list[list[Placed]]:
    """Sorties in one direction from the base: the outer ones fly over the inner ones' ground."""
    middles = [_middle(sortie) - site.base.point for sortie in sorties]
    turn = rng.uniform(0, math.tau)
    bearings = [(math.atan2(y, x) + turn + rng.gauss(0, 4 / (len(sorties) + 20))) % math.tau for x, y in middles]
    sizes = [BUNDLES_A_LOAD + len({one.part for one in sortie}) / 2 for _, sortie in sorties]
    count, filled = math.ceil(sum(sizes) / _BATCH_BUNDLES), 0.0
    batches: list[list[Placed]] = [[] for _ in range(count)]
    for index in sorted(range(len(sorties)), key=bearings.__getitem__):
        batches[int((filled + sizes[index] / 2) / sum(sizes) * count)].append(sorties[index])
        filled += sizes[index]
    return [batch for batch in batches if batch]


def _across_bases(sites: Sequence[Site], sorties: list[Placed], rng: Random) -> list[list[Placed]]:
    """One that would wait for the truck has time to spare, so it meets slow ones. The rest meet neighbours."""
    middles, seconds = np.array([*map(_middle, sorties)]), [job_s(sites[index], [work]) for index, work in sorties]
    free, batches = set(range(len(sorties))), []
    for seed in sorted(rng.sample(range(len(sorties)), len(sorties)), key=lambda i: not sites[sorties[i][0]].landing):
        if seed not in free:
            continue
        free.remove(seed)
        site = sites[sorties[seed][0]]
        apart_s = np.linalg.norm(middles - middles[seed], axis=1) / site.settings.speed_mps
        spare = rng.random() if site.landing else 0.0
        ranks = {i: (apart_s[i] + 30) * rng.uniform(1, 3) * (1 - spare) - spare * seconds[i] for i in sorted(free)}
        others = sorted(ranks, key=ranks.__getitem__)[: _BATCH_SORTIES - 1]
        free.difference_update(others)
        batches.append([sorties[i] for i in (seed, *others)])
    return batches
