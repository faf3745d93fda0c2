"""A first order of the parts, to start the routing from."""

import math
from collections.abc import Iterator

import numpy as np

from groundplan.fastest.reloads import Sorties, job_s, split_sorties
from groundplan.sorties.cutting import Work
from spraycore.frame import Floats
from spraycore.laying.site import Site
from spraycore.mission import entry_of

_CROSSWIND_MPS = 0.5


def first_sorties(site: Site, parts: list[list[Work]]) -> Sorties:
    return min((split_sorties(site, work) for work in tours_of(site, parts)), key=lambda sorties: job_s(site, sorties))


def tours_of(site: Site, parts: list[list[Work]]) -> Iterator[list[Work]]:
    """One short tour of the parts' middles, each part entered from its nearer side; and the other way round."""
    sides = np.array(
        [[np.mean([one.lines[0].start, one.lines[-1].end], axis=0) for one in (part[0], part[-1])] for part in parts]
    )
    order = _tour(np.vstack([site.base.point, sides.mean(axis=1)]))
    for tour in (order, order[::-1]):
        at, work = np.array(site.base.point), []
        for index in tour:
            _, way = min((math.dist(at, sides[index - 1, way]), way) for way in allowed_ways(site, parts[index - 1]))
            work += parts[index - 1][:: -1 if way else 1]
            at = sides[index - 1, 1 - way]
        yield work


def allowed_ways(site: Site, work: list[Work]) -> tuple[int, ...]:
    """0 flies the passes in their order, and 1 from the last. In a crosswind, work goes upwind."""
    if len(work) < 2:
        return (0,)
    angle, (wind_x, wind_y) = entry_of(work[0].lines).angle, site.settings.wind
    left = (-math.sin(angle), math.cos(angle))
    onward = math.copysign(1, float(np.dot(np.subtract(work[-1].lines[0].start, work[0].lines[0].start), left)))
    behind_mps = onward * (wind_x * left[0] + wind_y * left[1]) * site.settings.upwind
    return (0, 1) if abs(behind_mps) < _CROSSWIND_MPS else (int(behind_mps > 0),)


def _tour(points: Floats) -> list[int]:
    """Nearest neighbour, then 2-opt, from row 0 and without it."""
    apart_m = np.linalg.norm(points[:, None] - points, axis=-1)
    order, left = [0], np.ones(len(points), dtype=bool)
    for _ in range(len(points) - 1):
        left[order[-1]] = False
        order.append(int(np.where(left, apart_m[order[-1]], np.inf).argmin()))
    tour, shorter = np.array([*order, 0]), True
    while shorter:
        shorter = False
        for i in range(1, len(tour) - 2):
            a, b, c, d = tour[i - 1], tour[i], tour[i + 1 : -1], tour[i + 2 :]
            change_m = apart_m[a, c] + apart_m[b, d] - apart_m[a, b] - apart_m[c, d]
            if change_m[j := int(change_m.argmin())] < -1e-6:
                tour[i : i + j + 2], shorter = tour[i : i + j + 2][::-1].copy(), True
    return [int(index) for index in tour[1:-1]]
