"""A rough price for an outline's lanes at each heading, and for each straight cut across it."""

import math

import numpy as np

from groundplan.compiled import compiled, inner
from groundplan.fastest.kernels.prices import Prices
from spraycore.frame import Floats

_HULL_EDGES = 6
_REST_HEADINGS = 18
_FREE_CHOICE = 0.6
_NEAR_ENDS = 1.3  # of a sortie's two ferry legs, about this many meet a near end


@compiled
def headings_for(outline: Floats, grid: int) -> Floats:
    """The hull's longest edges, since a shape is narrowest across one of those; and this many evenly spread."""
    angles, longest_m2 = np.zeros(_HULL_EDGES + grid), np.zeros(_HULL_EDGES)
    for step in range(grid):
        angles[_HULL_EDGES + step] = math.pi * step / grid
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
def _lay_lanes(prices: Prices, points: Floats, angles: Floats, room: int) -> tuple[Floats, Floats]:
    """[heading, lane, start or end or seconds]; and by heading, the count, outer y, seconds, cosine and sine."""
    many, per_m, stagger_s = len(angles), 1 / prices.spacing_m, prices.stagger_s
    lanes, found = np.empty((many, room, 3)), np.empty((5, many))
    cos, sin, low_m, high_m = found[3], found[4], np.empty(many), np.empty(many)
    for heading in range(many):
        cos[heading], sin[heading] = math.cos(angles[heading]), math.sin(angles[heading])
        low_m[heading], high_m[heading] = math.inf, -math.inf
    # Headings are the inner loop, so that no step waits for the one before.
    for point in range(points.shape[1]):
        east, north = points[0, point], points[1, point]
        for heading in range(many):
            y = cos[heading] * north - sin[heading] * east
            low_m[heading] = y if y < low_m[heading] else low_m[heading]
            high_m[heading] = y if y > high_m[heading] else high_m[heading]
    for heading in range(many):
        spared_m = min(prices.tolerance_m, (high_m[heading] - low_m[heading]) / 2)
        found[1, heading] = low_m[heading] + spared_m
        low_m[heading] += spared_m + prices.swath_m - prices.spacing_m + 0.02
        found[0, heading] = max(0, int((high_m[heading] - spared_m - low_m[heading]) * per_m)) + 1
        for lane in range(int(found[0, heading])):
            lanes[heading, lane, 0], lanes[heading, lane, 1], lanes[heading, lane, 2] = math.inf, -math.inf, 0.0
    for point in range(points.shape[1]):
        east, north = points[0, point], points[1, point]
        for heading in range(many):
            x, y = cos[heading] * east + sin[heading] * north, cos[heading] * north - sin[heading] * east
            at = np.uintp(int(min(found[0, heading] - 1, max(0.0, (y - low_m[heading]) * per_m))))
            lanes[heading, at, 0] = x if x < lanes[heading, at, 0] else lanes[heading, at, 0]
            lanes[heading, at, 1] = x if x > lanes[heading, at, 1] else lanes[heading, at, 1]
    wind_x, wind_y = prices.wind_share
    for heading in range(many):
        across = cos[heading] * wind_y - sin[heading] * wind_x
        slowed = math.sqrt(1 - across * across) / (1 - wind_x * wind_x - wind_y * wind_y)
        cost_s, choice_s, paired = 0.0, 0.0, False
        for lane in range(int(found[0, heading])):
            length_m = lanes[heading, lane, 1] - lanes[heading, lane, 0]
            if length_m >= 0:
                seconds = length_m * prices.metre_s + prices.turn_s
                for end in range(2 if paired else 0):
                    apart_m = abs(lanes[heading, lane, end] - lanes[heading, lane - 1, end])
                    tabled = min(int(apart_m), len(stagger_s) - 1)
                    extra_s = stagger_s[tabled] + (apart_m - tabled) * prices.metre_s
                    seconds, choice_s = seconds + extra_s / 2, choice_s + extra_s * (1 - 2 * ((lane + end) & 1))
                lanes[heading, lane, 2] = seconds * slowed
                cost_s += seconds * slowed + (0.0 if paired else prices.part_s)
            paired = length_m >= 0
        # The order of the parts has a say in which end comes first, so the better is only partly counted on.
        found[2, heading] = cost_s - _FREE_CHOICE * abs(choice_s) / 2
    return lanes, found


@inner
def _nearer_m(prices: Prices, lanes: Floats, count: int, edge_m: float) -> float:
    """Sorties that begin and end within a large part do so at its passes' near ends, rather than at their middles."""
    nearer_m2, length_m = 0.0, 1e-9
    for lane in range(count):
        start_m, end_m, y = lanes[lane, 0], lanes[lane, 1], edge_m + (lane + 0.5) * prices.spacing_m
        if end_m >= start_m:
            middle_m, near_m = (start_m + end_m) / 2, min(abs(start_m), abs(end_m))
            saved_m = math.sqrt(middle_m * middle_m + y * y) - math.sqrt(near_m * near_m + y * y)
            nearer_m2, length_m = nearer_m2 + saved_m * (end_m - start_m), length_m + end_m - start_m
    return nearer_m2 / length_m


@compiled
def price_headings(prices: Prices, outline: Floats, angles: Floats) -> Floats:
    """[seconds or metres sprayed, heading]"""
    points, _, _, room = _sample(prices, outline)
    (lanes, laid), found, area_m2 = _lay_lanes(prices, points, angles, room), np.empty((2, len(angles))), 0.0
    # The paper's equation 6: lines overshoot by half the outline's travel along them.
    cos, sin, travel_m = laid[3], laid[4], np.zeros(len(angles))
    for edge in range(len(outline)):
        area_m2 += (outline[edge, 0, 0] - outline[edge, 1, 0]) * (outline[edge, 0, 1] + outline[edge, 1, 1]) / 2
        dx, dy = outline[edge, 1, 0] - outline[edge, 0, 0], outline[edge, 1, 1] - outline[edge, 0, 1]
        for heading in range(len(angles)):
            travel_m[heading] += abs(cos[heading] * dx + sin[heading] * dy)
    for heading in range(len(angles)):
        count, edge_m, cost_s = int(laid[0, heading]), laid[1, heading], laid[2, heading]
        spray_m = area_m2 / prices.spacing_m + travel_m[heading] / 2
        loads = spray_m / prices.load_m - 0.5
        if loads > 0:
            cost_s -= _NEAR_ENDS * loads * _nearer_m(prices, lanes[heading], count, edge_m) * prices.metre_s
        found[0, heading], found[1, heading] = cost_s + spray_m * prices.spray_s, spray_m
    return found


@compiled
def price_cuts(prices: Prices, outline: Floats, angles: Floats) -> Floats:
    """[seconds or y, heading] of the best straight cut: lanes along it on one side, the rest at its own heading."""
    points, base_x, base_y, room = _sample(prices, outline)
    (every, laid), found = _lay_lanes(prices, points, angles, room), np.empty((2, len(angles)))
    rest = np.empty((6, _REST_HEADINGS))  # cosine, sine, and the least and most along and across
    for heading in range(len(angles)):
        angle, lanes, count, edge_m = angles[heading], every[heading], int(laid[0, heading]), laid[1, heading]
        first_cut_m = edge_m + prices.swath_m + math.cos(angle) * base_y - math.sin(angle) * base_x
        found[0, heading], found[1, heading] = math.inf, 0.0
        for backwards in range(2):
            kept_s = flown_m = 0.0
            for lane in range(count):
                kept_s += lanes[lane, 2]
            for other in range(_REST_HEADINGS):
                turned = angle - math.pi * other / _REST_HEADINGS
                rest[0, other], rest[1, other] = math.cos(turned), math.sin(turned)
                rest[2, other] = rest[4, other] = math.inf
                rest[3, other] = rest[5, other] = -math.inf
            for step in range(count - 1):
                lane = count - 1 - step if backwards else step
                start_m, end_m, y, rest_s = lanes[lane, 0], lanes[lane, 1], lane * prices.spacing_m, math.inf
                if end_m < start_m:
                    continue
                kept_s, flown_m = kept_s - lanes[lane, 2], flown_m + end_m - start_m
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
