"""A rough price for an outline's lanes at each heading, and for each straight cut across it."""

import math

import numpy as np

from groundplan.compiled import compiled, inner
from groundplan.fastest.kernels.prices import Prices
from spraycore.frame import Floats

_GRID = 36  # headings, 5° apart
_HULL_EDGES = 6
_REST_HEADINGS = 18
_FREE_CHOICE = 0.6
_NEAR_ENDS = 1.3  # of a sortie's two ferry legs, about this many meet a near end


@compiled
def headings_for(outline: Floats) -> Floats:
    """The hull's longest edges, since a shape is narrowest across one of those; and the grid."""
    angles, longest_m2 = np.zeros(_HULL_EDGES + _GRID), np.zeros(_HULL_EDGES)
    for step in range(_GRID):
        angles[_HULL_EDGES + step] = math.pi * step / _GRID
    first = 0
    for edge in range(len(outline)):
        if (outline[edge, 0, 0], outline[edge, 0, 1]) < (outline[first, 0, 0], outline[first, 0, 1]):
            first = edge
    x, y = outline[first, 0, 0], outline[first, 0, 1]
    for _ in range(len(outline)):  # gift wrapping
        dx, dy, to_x, to_y = 0.0, 0.0, x, y
        for edge in range(len(outline)):
            ex, ey = outline[edge, 0, 0] - x, outline[edge, 0, 1] - y
            left = dx * ey - dy * ex
            if left < -1e-9 or (left <= 1e-9 and ex * ex + ey * ey > dx * dx + dy * dy):
                dx, dy, to_x, to_y = ex, ey, outline[edge, 0, 0], outline[edge, 0, 1]
        shortest = 0
        for kept in range(_HULL_EDGES):
            shortest = kept if longest_m2[kept] < longest_m2[shortest] else shortest
        if dx * dx + dy * dy > longest_m2[shortest]:
            longest_m2[shortest], angles[shortest] = dx * dx + dy * dy, math.atan2(dy, dx)
        x, y = to_x, to_y
        if x == outline[first, 0, 0] and y == outline[first, 0, 1]:
            break
    return angles


@inner
def _sample(prices: Prices, outline: Floats) -> tuple[Floats, float, float, int]:
    """Points less than a lane apart, as [axis, point] from the nearest base; that base; and room for any lanes."""
    base_x = base_y = math.inf
    x, y = outline[0, 0, 0], outline[0, 0, 1]
    for base in range(len(prices.bases)):
        if math.hypot(prices.bases[base, 0] - x, prices.bases[base, 1] - y) < math.hypot(base_x - x, base_y - y):
            base_x, base_y = prices.bases[base, 0], prices.bases[base, 1]
    steps, count, reach_m2 = np.empty(len(outline)), 0, 0.0
    for edge in range(len(outline)):
        dx, dy = outline[edge, 1, 0] - outline[edge, 0, 0], outline[edge, 1, 1] - outline[edge, 0, 1]
        steps[edge] = int(math.sqrt(dx * dx + dy * dy) / (0.9 * prices.spacing_m)) + 1
        count += int(steps[edge])
    points, count = np.empty((2, count)), 0
    for edge in range(len(outline)):
        for step in range(int(steps[edge])):
            px = outline[edge, 0, 0] + (outline[edge, 1, 0] - outline[edge, 0, 0]) * step / steps[edge]
            py = outline[edge, 0, 1] + (outline[edge, 1, 1] - outline[edge, 0, 1]) * step / steps[edge]
            reach_m2 = max(reach_m2, (px - x) * (px - x) + (py - y) * (py - y))
            points[0, count], points[1, count] = px - base_x, py - base_y
            count += 1
    return points, base_x, base_y, int(2 * math.sqrt(reach_m2) / prices.spacing_m) + 2


@inner
def _stagger_s(prices: Prices, apart_m: float) -> float:
    tabled = min(int(abs(apart_m)), len(prices.stagger_s) - 1)
    return float(prices.stagger_s[tabled] + (abs(apart_m) - tabled) * prices.metre_s)


@inner
def _lay_lanes(prices: Prices, points: Floats, angle: float, lanes: Floats) -> tuple[int, float, float]:
    """Fills `lanes` as [start, end or seconds; lane]. Gives their count, the first's outer y, and their price."""
    cos, sin, low_m, high_m = math.cos(angle), math.sin(angle), math.inf, -math.inf
    for point in range(points.shape[1]):
        y = cos * points[1, point] - sin * points[0, point]
        low_m, high_m = min(low_m, y), max(high_m, y)
    spared_m = min(prices.tolerance_m, (high_m - low_m) / 2)
    edge_m, per_m = low_m + spared_m, 1 / prices.spacing_m
    from_m = edge_m + prices.swath_m - prices.spacing_m + 0.02
    last = max(0, int((high_m - spared_m - from_m) * per_m))
    for lane in range(last + 1):
        lanes[0, lane], lanes[1, lane], lanes[2, lane] = math.inf, -math.inf, 0.0
    for point in range(points.shape[1]):
        x = cos * points[0, point] + sin * points[1, point]
        at = np.uintp(min(last, max(0, int((cos * points[1, point] - sin * points[0, point] - from_m) * per_m))))
        lanes[0, at], lanes[1, at] = min(lanes[0, at], x), max(lanes[1, at], x)
    wind_x, wind_y = prices.wind_share
    across = cos * wind_y - sin * wind_x
    slowed = math.sqrt(1 - across * across) / (1 - wind_x * wind_x - wind_y * wind_y)
    cost_s = choice_s = 0.0
    for lane in range(last + 1):
        if lanes[1, lane] < lanes[0, lane]:
            continue
        seconds = (lanes[1, lane] - lanes[0, lane]) * prices.metre_s + prices.turn_s
        if lane and lanes[1, lane - 1] >= lanes[0, lane - 1]:
            start_s = _stagger_s(prices, lanes[0, lane] - lanes[0, lane - 1])
            end_s = _stagger_s(prices, lanes[1, lane] - lanes[1, lane - 1])
            seconds += (start_s + end_s) / 2
            choice_s += start_s - end_s if lane % 2 else end_s - start_s
        else:
            cost_s += prices.part_s
        lanes[2, lane] = seconds * slowed
        cost_s += seconds * slowed
    # The order of the parts has a say in which end comes first, so the better of the two is only partly counted on.
    return last + 1, edge_m, cost_s - _FREE_CHOICE * abs(choice_s) / 2


@inner
def _nearer_m(prices: Prices, lanes: Floats, count: int, edge_m: float) -> float:
    """Sorties that begin and end within a large part do so at its passes' near ends, rather than at their middles."""
    nearer_m2, length_m = 0.0, 1e-9
    for lane in range(count):
        start_m, end_m, y = lanes[0, lane], lanes[1, lane], edge_m + (lane + 0.5) * prices.spacing_m
        if end_m >= start_m:
            middle_m, near_m = (start_m + end_m) / 2, min(abs(start_m), abs(end_m))
            saved_m = math.sqrt(middle_m * middle_m + y * y) - math.sqrt(near_m * near_m + y * y)
            nearer_m2, length_m = nearer_m2 + saved_m * (end_m - start_m), length_m + end_m - start_m
    return nearer_m2 / length_m


@compiled
def price_headings(prices: Prices, outline: Floats, angles: Floats) -> Floats:
    """[seconds or metres sprayed, heading]"""
    points, _, _, room = _sample(prices, outline)
    lanes, found, area_m2 = np.empty((3, room)), np.empty((2, len(angles))), 0.0
    for edge in range(len(outline)):
        area_m2 += (outline[edge, 0, 0] - outline[edge, 1, 0]) * (outline[edge, 0, 1] + outline[edge, 1, 1]) / 2
    for heading in range(len(angles)):
        count, edge_m, cost_s = _lay_lanes(prices, points, angles[heading], lanes)
        cos, sin, spray_m = math.cos(angles[heading]), math.sin(angles[heading]), area_m2 / prices.spacing_m
        # The paper's equation 6: lines overshoot by half the outline's travel along them.
        for edge in range(len(outline)):
            dx, dy = outline[edge, 1, 0] - outline[edge, 0, 0], outline[edge, 1, 1] - outline[edge, 0, 1]
            spray_m += abs(cos * dx + sin * dy) / 2
        loads = spray_m / prices.load_m - 0.5
        if loads > 0:
            cost_s -= _NEAR_ENDS * loads * _nearer_m(prices, lanes, count, edge_m) * prices.metre_s
        found[0, heading], found[1, heading] = cost_s + spray_m * prices.spray_s, spray_m
    return found


@compiled
def price_cuts(prices: Prices, outline: Floats, angles: Floats) -> Floats:
    """[seconds or y, heading] of the best straight cut: lanes along it on one side, the rest at its own heading."""
    points, base_x, base_y, room = _sample(prices, outline)
    lanes, found = np.empty((3, room)), np.empty((2, len(angles)))
    rest = np.empty((6, _REST_HEADINGS))  # cosine, sine, and the least and most along and across
    for heading in range(len(angles)):
        angle = angles[heading]
        count, edge_m, _ = _lay_lanes(prices, points, angle, lanes)
        first_cut_m = edge_m + prices.swath_m + math.cos(angle) * base_y - math.sin(angle) * base_x
        found[0, heading], found[1, heading] = math.inf, 0.0
        for backwards in range(2):
            kept_s = flown_m = 0.0
            for lane in range(count):
                kept_s += lanes[2, lane]
            for other in range(_REST_HEADINGS):
                turned = angle - math.pi * other / _REST_HEADINGS
                rest[0, other], rest[1, other] = math.cos(turned), math.sin(turned)
                rest[2, other] = rest[4, other] = math.inf
                rest[3, other] = rest[5, other] = -math.inf
            for step in range(count - 1):
                lane = count - 1 - step if backwards else step
                start_m, end_m, y, rest_s = lanes[0, lane], lanes[1, lane], lane * prices.spacing_m, math.inf
                if end_m < start_m:
                    continue
                kept_s, flown_m = kept_s - lanes[2, lane], flown_m + end_m - start_m
                for other in range(_REST_HEADINGS):
                    for x in (start_m, end_m):
                        along, across = x * rest[0, other] - y * rest[1, other], x * rest[1, other] + y * rest[0, other]
                        rest[2, other], rest[3, other] = min(rest[2, other], along), max(rest[3, other], along)
                        rest[4, other], rest[5, other] = min(rest[4, other], across), max(rest[5, other], across)
                    passes = (rest[5, other] - rest[4, other]) / prices.spacing_m + 0.7
                    straight_m = min(flown_m * 1.1, passes * (rest[3, other] - rest[2, other]))
                    rest_s = min(rest_s, passes * prices.turn_s + straight_m * prices.metre_s)
                if kept_s > 1 and rest_s + kept_s < found[0, heading]:
                    found[0, heading] = rest_s + kept_s
                    found[1, heading] = first_cut_m + (lane - backwards) * prices.spacing_m
    return found
