"""What slope costs a set of points at each heading, whole or on the two sides of a cut."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from groundplan.compiled import compiled, inner
from spraycore.frame import Floats, Ints

Steep = NDArray[np.uint8]  # [point, heading round the compass, speed]

_MIXED = 0.85  # each pass gets its own speed and way, which one choice for a whole region does not show
_CUTS = 17  # shares of the points, between which a cut may fall


class SlopePrices(NamedTuple):
    slower_s_m: Floats  # [speed]
    steep_s_m: float
    return_s_m: float


@inner
def _both_ways_s_m(prices: SlopePrices, there_s_m: float, back_s_m: float) -> float:
    return _MIXED * min((there_s_m + back_s_m) / 2, min(there_s_m, back_s_m) + prices.return_s_m)


@compiled
def price_slope(prices: SlopePrices, steep: Steep, inside: Ints) -> Floats:
    """For each sprayed metre, by heading over half the compass."""
    _, headings, speeds = steep.shape
    rows, sums = steep.reshape(len(steep), headings * speeds), np.zeros(headings * speeds, np.uint16)
    for point in inside:
        for at in range(len(sums)):
            sums[at] += rows[point, at]
    by_way, found = np.empty(headings), np.empty(headings // 2)
    for heading in range(headings):
        by_way[heading] = math.inf
        for speed in range(speeds):
            s_m = sums[heading * speeds + speed] / len(inside) * prices.steep_s_m + prices.slower_s_m[speed]
            by_way[heading] = min(by_way[heading], s_m)
    for heading in range(len(found)):
        found[heading] = _both_ways_s_m(prices, by_way[heading], by_way[heading + len(found)])
    return found


@inner
def _least_s(prices: SlopePrices, from_sums: Floats, to_sums: Floats, count: int) -> float:
    """Of the points between two running sums, at their best heading and the slowest speed."""
    least_s_m, half, each_s_m = math.inf, len(to_sums) // 2, prices.steep_s_m / count
    for heading in range(half):
        there, back = to_sums[heading] - from_sums[heading], to_sums[heading + half] - from_sums[heading + half]
        least_s_m = min(least_s_m, _both_ways_s_m(prices, there * each_s_m, back * each_s_m))
    return least_s_m * count


@compiled
def best_slope_cut(prices: SlopePrices, steep: Steep, order: Ints) -> tuple[float, int]:
    """The cost, and how many of the points, in this order, lie on the first side."""
    sums, done = np.zeros((_CUTS + 1, steep.shape[1])), 0
    for cut in range(1, _CUTS + 1):
        for heading in range(steep.shape[1]):
            sums[cut, heading] = sums[cut - 1, heading]
        while done < cut * len(order) // _CUTS:
            for heading in range(steep.shape[1]):
                sums[cut, heading] += steep[order[done], heading, -1]
            done += 1
    least_s, best = math.inf, 0
    for cut in range(1, _CUTS):
        count = cut * len(order) // _CUTS
        if count:
            cost_s = _least_s(prices, sums[0], sums[cut], count)
            cost_s += _least_s(prices, sums[cut], sums[_CUTS], len(order) - count)
            if cost_s < least_s:
                least_s, best = cost_s, count
    return least_s, best
