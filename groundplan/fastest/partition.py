"""Decides which ground shares passes: merges greedily, then anneals small neighbourhoods side by side."""

import heapq
import math
from contextlib import suppress
from itertools import islice
from random import Random

import numpy as np
import shapely
from shapely.errors import GEOSException

from groundplan.fastest import moves
from groundplan.fastest.estimate import Region, flat_cost_s, region_of
from groundplan.fastest.kernels.prices import Prices
from groundplan.fastest.workers import Report, Workers
from spraycore.job import polygons

_NEIGHBOURHOOD = 8  # regions annealed together
_NEAREST = 6
_ROUNDS = 8
_HOT_S, _COLD_S = (14.0, 40.0), 1.5
_HEAT_S_A_TRY = 0.15  # of each region: a longer search has the time to cool from hotter

# Each move with how many regions it takes, and how often it is tried.
_WHOLE_MOVES = ((moves.merge, 2, 1.0), (moves.hand_over, 2, 1.5), (moves.hand_over, 1, 0.7))
_CUTTING_MOVES = (
    (moves.cut, 1, 0.7),
    (moves.cut, 2, 1.3),
    (moves.widen, 2, 3.0),
    (moves.shed, 2, 1.5),
    (moves.shed, 1, 0.3),
)
_SLOPE_MOVES = ((moves.cut_by_slope, 1, 1.5), (moves.cut_by_slope, 2, 3.0))
_CUTS_TRIED = 4
_NO_CHANGE_S = 0.05
_ROUGHNESS_S = 2.0  # that a price from outlines may be too high


def reach_m(prices: Prices) -> float:
    """Across a wider gap, flying on costs more than the turn that it saves."""
    return 1.1 * prices.turn_s / prices.metre_s


def split_on_slopes(prices: Prices, pieces: list[Region]) -> list[Region]:
    """Each piece is cut again and again, for as long as that pays."""
    waiting, kept = list(pieces), list[Region]()
    while waiting:
        whole = waiting.pop()
        cuts = moves.slope_cuts(prices, whole.shape, np.linspace(0, math.pi, 12, endpoint=False).tolist())
        options = [[whole]] + [
            [region_of(prices, piece, whole.group, None) for shape in shapes for piece in polygons(shape)]
            for shapes in islice(cuts, _CUTS_TRIED if whole.fixed_angle is None else 0)
        ]
        best = min(options, key=lambda regions: sum(region.cost_s for region in regions))
        waiting, kept = (waiting + best, kept) if len(best) > 1 else (waiting, [*kept, whole])
    return kept


def merge_greedily(prices: Prices, pieces: list[Region]) -> list[Region]:
    """Always the pair that saves most."""
    regions: list[Region | None] = [*pieces]
    neighbours: list[set[int]] = [set() for _ in pieces]
    for index, others in enumerate(_nearest(prices, pieces)):
        for other in others:
            neighbours[index].add(other)
            neighbours[other].add(index)
    offers: list[tuple[float, int, int, Region]] = []

    def offer(first: int, second: int) -> None:
        if (a := regions[first]) and (b := regions[second]):
            pick = moves.Pick(a, b)
            if not prices.hillside and flat_cost_s(prices, pick.outline, (a, b)) >= a.cost_s + b.cost_s + _ROUGHNESS_S:
                return
            both = region_of(prices, pick.whole, a.group, a.fixed_angle)
            if (change_s := both.cost_s - a.cost_s - b.cost_s) < 0:
                heapq.heappush(offers, (change_s, first, second, both))

    for index, near in enumerate(neighbours):
        for other in sorted(other for other in near if other < index):
            offer(other, index)
    while offers:
        _, first, second, both = heapq.heappop(offers)
        if regions[first] and regions[second]:
            regions[first] = regions[second] = None
            regions.append(both)
            neighbours.append({other for other in neighbours[first] | neighbours[second] if regions[other]})
            for other in sorted(neighbours[-1]):
                neighbours[other].add(len(regions) - 1)
                offer(other, len(regions) - 1)
    return [region for region in regions if region]


def anneal_regions(
    prices: Prices, regions: list[Region], tries: int, split: bool, seed: int, workers: Workers, report: Report
) -> list[Region]:
    """`tries` is a count of moves and not a time, so that a seed gives the same plan however busy the machine is."""
    rng, hot_s = Random(seed), float(np.clip(_HEAT_S_A_TRY * tries / len(regions), *_HOT_S))
    for number in range(_ROUNDS):
        heat_s = [hot_s * (_COLD_S / hot_s) ** (step / _ROUNDS) for step in (number, number + 1)]
        groups = _neighbourhoods(prices, regions, rng)
        # A region alone has few moves to try.
        weights = [sum(math.sqrt(region.shape.length) for region in group) * min(1, len(group) / 4) for group in groups]
        tasks = [
            (
                _for_group(prices, group),
                group,
                math.ceil(tries / _ROUNDS * weight / sum(weights) / _slowness(prices, group)),
                heat_s,
                split,
                rng.getrandbits(32),
            )
            for weight, group in sorted(zip(weights, groups, strict=True), key=lambda pair: -pair[0])
        ]
        regions = []
        for done, found in enumerate(workers.each(_anneal, tasks), start=1):
            regions += found
            report("Choosing parts", (number + done / len(tasks)) / _ROUNDS)
    return regions


def _for_group(prices: Prices, group: list[Region]) -> Prices:
    bounds = shapely.total_bounds([region.shape for region in group])
    return prices._replace(hillside=prices.hillside.near(bounds)) if prices.hillside else prices


def _slowness(prices: Prices, regions: list[Region]) -> float:
    """How much longer a move takes here than on small blocks. It gets that many times fewer."""
    points = [len(r.outline) + r.shape.length / prices.spacing_m for r in regions]
    return max(1.0, float(np.mean(points)) / 400)


def _nearest(prices: Prices, regions: list[Region]) -> list[list[int]]:
    """For each region, those that it could share passes with, nearest first."""
    hulls = np.array([region.hull for region in regions], dtype=object)
    first, second = shapely.STRtree(hulls).query(hulls, "dwithin", distance=reach_m(prices))
    found: list[list[int]] = [[] for _ in regions]
    for pair in np.argsort(shapely.distance(hulls[first], hulls[second]), kind="stable").tolist():
        a, b = int(first[pair]), int(second[pair])
        if a != b and regions[a].group == regions[b].group and len(found[a]) < _NEAREST:
            found[a].append(b)
    return found


def _neighbourhoods(prices: Prices, regions: list[Region], rng: Random) -> list[list[Region]]:
    nearest, free, groups = _nearest(prices, regions), set(range(len(regions))), []
    for seed in rng.sample(range(len(regions)), len(regions)):
        if seed not in free:
            continue
        group = [seed]
        free.remove(seed)
        for member in group:  # grows as it goes
            joining = [other for other in nearest[member] if other in free][: _NEIGHBOURHOOD - len(group)]
            free.difference_update(joining)
            group += joining
        groups.append([regions[index] for index in group])
    return groups


def _anneal(
    prices: Prices, regions: list[Region], tries: int, heat_s: list[float], split: bool, seed: int
) -> list[Region]:
    rng, table = (
        Random(seed),
        _WHOLE_MOVES + _CUTTING_MOVES * split + _SLOPE_MOVES * (split and prices.hillside is not None),
    )
    best, over_best_s, nearest = regions, 0.0, _nearest(prices, regions)
    picks: dict[tuple[Region, ...], tuple[moves.Pick, dict[object, float]]] = {}  # with each offer's least change
    for attempt, (move, takes, _) in enumerate(rng.choices(table, [weight for _, _, weight in table], k=tries)):
        old: tuple[Region, ...] = (regions[first := rng.randrange(len(regions))],)
        if takes == 2:
            if not (near := nearest[first]):
                continue
            old += (regions[near[int(len(near) * rng.random() ** 2)]],)
        pick, known_s = picks.get(old) or picks.setdefault(old, (moves.Pick(*old), {}))
        allowed_s = -heat_s[0] * (heat_s[1] / heat_s[0]) ** (attempt / tries) * math.log(1 - rng.random())
        # An overlay can fail on a degenerate sliver, and then this move is simply not made.
        with suppress(GEOSException):
            if (offer := move(prices, pick, rng)) and (new := _redrawn(prices, pick, offer, allowed_s, known_s)):
                regions = [region for region in regions if region not in old] + new
                over_best_s, nearest = over_best_s + known_s[offer.key], _nearest(prices, regions)
                if over_best_s < 0:
                    best, over_best_s = regions, 0.0
    return best


def _redrawn(
    prices: Prices, pick: moves.Pick, offer: moves.Offer, allowed_s: float, known_s: dict[object, float]
) -> list[Region]:
    """Nothing if it costs more than is allowed. On flat ground the outlines alone tell that of most offers."""
    first, old_s = pick.first, sum(region.cost_s for region in pick.regions)
    if offer.key not in known_s and not prices.hillside:
        change_s = sum(flat_cost_s(prices, outline, pick.regions) for outline in offer.outlines()) - old_s
        doubt_s = _ROUGHNESS_S + offer.border_m * prices.spray_s
        known_s[offer.key] = math.inf if abs(change_s) < _NO_CHANGE_S else change_s - doubt_s
    if known_s.get(offer.key, -math.inf) >= allowed_s:
        return []
    new = [region_of(prices, shape, first.group, first.fixed_angle) for shape in offer.shapes() if not shape.is_empty]
    change_s = sum(region.cost_s for region in new) - old_s
    known_s[offer.key] = math.inf if abs(change_s) < _NO_CHANGE_S else change_s
    return new if known_s[offer.key] < allowed_s else []
