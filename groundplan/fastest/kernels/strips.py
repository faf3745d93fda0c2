"""The price of many sets of lanes over one shape, from their true strips, and the ground that each leaves dry."""

import math

import numpy as np

from groundplan.compiled import compiled, inner
from groundplan.fastest.kernels.prices import Prices
from spraycore.frame import Floats

# A set of lanes is (angle, first y, spacing, count). Spans are [lane, place, from or to], in order along each lane.
# Place 0 holds how many there are.

_TOUCH_M = 0.02
_MOST_SPANS = 64  # on one lane; more are joined to their neighbours


@inner
def _add_span(spans: Floats, lane: int, from_m: float, to_m: float, gap_m: float) -> None:
    """Joins it with those that it comes within the gap of."""
    count, first = int(spans[lane, 0, 0]), 1
    while first <= count and spans[lane, first, 1] < from_m - gap_m:
        first += 1
    after = first
    while after <= count and spans[lane, after, 0] <= to_m + gap_m:
        after += 1
    if after == first and count == _MOST_SPANS:
        first = min(first, count)
        after = first + 1
    if after > first:
        from_m, to_m = min(from_m, spans[lane, first, 0]), max(to_m, spans[lane, after - 1, 1])
    shift = first + 1 - after
    for step in range(count + 1 - after if shift else 0):
        at = count - step if shift > 0 else after + step
        spans[lane, at + shift, 0], spans[lane, at + shift, 1] = spans[lane, at, 0], spans[lane, at, 1]
    spans[lane, first, 0], spans[lane, first, 1], spans[lane, 0, 0] = from_m, to_m, count + shift


@inner
def _under_strips(edges: Floats, lanes: Floats, half_m: float, spans: Floats, crossings: Floats) -> None:
    """As in spraycore.laying.strips."""
    cos, sin, first_m, spacing_m, count = math.cos(lanes[0]), math.sin(lanes[0]), lanes[1], lanes[2], int(lanes[3])
    reach_m = half_m - _TOUCH_M
    for lane in range(count):
        spans[lane, 0, 0] = crossings[lane, 0] = 0.0
    for edge in range(len(edges)):
        x0, x1 = cos * edges[edge, 0, 0] + sin * edges[edge, 0, 1], cos * edges[edge, 1, 0] + sin * edges[edge, 1, 1]
        y0 = cos * edges[edge, 0, 1] - sin * edges[edge, 0, 0] - first_m
        y1 = cos * edges[edge, 1, 1] - sin * edges[edge, 1, 0] - first_m
        per_m = 1e30 if y1 == y0 else 1 / (y1 - y0)
        low, high = math.ceil((min(y0, y1) - reach_m) / spacing_m), math.floor((max(y0, y1) + reach_m) / spacing_m)
        for lane in range(max(0, low), min(count - 1, high) + 1):
            y = lane * spacing_m
            a = x0 + (x1 - x0) * min(1.0, max(0.0, (y - y0 - reach_m) * per_m))
            b = x0 + (x1 - x0) * min(1.0, max(0.0, (y - y0 + reach_m) * per_m))
            _add_span(spans, lane, min(a, b), max(a, b), 1e-4)
            at = int(crossings[lane, 0]) + 1
            if (y0 <= y) != (y1 <= y) and at < crossings.shape[1]:
                x, crossings[lane, 0] = x0 + (x1 - x0) * (y - y0) * per_m, at
                while at > 1 and crossings[lane, at - 1] > x:
                    crossings[lane, at], at = crossings[lane, at - 1], at - 1
                crossings[lane, at] = x
    for lane in range(count):
        for at in range(2, int(crossings[lane, 0]) + 1, 2):
            _add_span(spans, lane, crossings[lane, at - 1], crossings[lane, at], 1e-4)


@inner
def _switch(wanted: Floats, banned: Floats, lane: int, end_m: float, shortest_m: float, lines: Floats) -> None:
    """Where the boom is on: short of banned ground, and with no burst or pause that the valve cannot make."""
    bans, free_from_m = int(banned[lane, 0, 0]), -math.inf
    lines[lane, 0, 0] = 0.0
    for ban in range(1, bans + 2):
        free_to_m = banned[lane, ban, 0] - end_m if ban <= bans else math.inf
        for at in range(1, int(wanted[lane, 0, 0]) + 1 if free_to_m - free_from_m >= shortest_m else 0):
            from_m, to_m = max(wanted[lane, at, 0], free_from_m), min(wanted[lane, at, 1], free_to_m)
            if to_m - from_m > 2 * _TOUCH_M:
                _add_span(lines, lane, from_m, to_m, shortest_m)
        free_from_m = banned[lane, ban, 1] + end_m if ban <= bans else math.inf


@inner
def _dry_share(points: Floats, lanes: Floats, half_m: float, lines: Floats) -> float:
    cos, sin, dry = math.cos(lanes[0]), math.sin(lanes[0]), 0
    for point in range(len(points)):
        x = cos * points[point, 0] + sin * points[point, 1]
        y = cos * points[point, 1] - sin * points[point, 0] - lanes[1]
        below, wet = math.floor(y / lanes[2]), False
        for lane in range(max(0, below), min(int(lanes[3]), below + 2)):
            for at in range(1, int(lines[lane, 0, 0]) + 1 if abs(y - lane * lanes[2]) <= half_m else 0):
                wet = wet or lines[lane, at, 0] <= x <= lines[lane, at, 1]
        dry += not wet
    return dry / max(1, len(points))


@compiled
def price_strips(
    prices: Prices,
    options: Floats,
    edges: Floats,
    protected: Floats,
    limits_m: tuple[float, float, float],
    points: Floats,
) -> Floats:
    """`limits_m` are the shortest line, and the clearance from protected ground at the side and at the end.

    For each option: its seconds with the first pass flown forwards, and backwards; its passes; the dry share of
    the points; and the lane, start and end of its first pass, and of its last.
    """
    (shortest_m, side_m, end_m), half_m, most = limits_m, prices.swath_m / 2, 0
    for option in range(len(options)):
        most = max(most, int(options[option, 3]))
    size = (most, _MOST_SPANS + 1, 2)
    wanted, banned, lines = np.empty(size), np.empty(size), np.empty(size)
    crossings, found = np.empty((most, 4 * _MOST_SPANS + 1)), np.zeros((len(options), 10))
    for option in range(len(options)):
        lanes, row, plain_s, passes = options[option], found[option], -prices.turn_s, 0
        _under_strips(edges, lanes, half_m, wanted, crossings)
        _under_strips(protected, lanes, half_m + side_m, banned, crossings)
        for lane in range(int(lanes[3])):
            _switch(wanted, banned, lane, end_m, shortest_m, lines)
            count = int(lines[lane, 0, 0])
            if not count:
                continue
            from_m, to_m = lines[lane, 1, 0], lines[lane, count, 1]
            plain_s += prices.turn_s + (to_m - from_m) * prices.metre_s
            for at in range(1, count + 1):
                plain_s += (lines[lane, at, 1] - lines[lane, at, 0]) * prices.spray_s
            for end in range(2 if passes else 0):  # flown forwards, the first pass turns at its end
                apart_m = abs(to_m - row[9] if end else from_m - row[8])
                tabled = min(int(apart_m), len(prices.stagger_s) - 1)
                row[(end + passes) % 2] += prices.stagger_s[tabled] + (apart_m - tabled) * prices.metre_s
            if not passes:
                row[4], row[5], row[6] = lane, from_m, to_m
            row[7], row[8], row[9], passes = lane, from_m, to_m, passes + 1
        row[0], row[1], row[2] = row[0] + plain_s, row[1] + plain_s, passes
        row[3] = _dry_share(points, lanes, half_m, lines)
    return found
