"""Poses some sorties as a routing problem, whose clients are bundles of neighbouring passes."""

import math
from collections.abc import Sequence
from random import Random

import numpy as np
from numpy.typing import NDArray

from groundplan.fastest.reloads import Placed
from groundplan.fastest.tour import allowed_ways
from groundplan.fastest.vrp import LOAD_UNITS, Problem, Routes, Trip
from groundplan.sorties.cutting import Work
from groundplan.sorties.directions import Passes, cheapest_ways, direct_passes
from groundplan.sorties.link_times import ferry_s, link_s
from groundplan.sorties.loading import fuelled_s, longest_flight_s, most_product_l
from spraycore.frame import XY, Floats, Ints
from spraycore.laying.site import Site

BUNDLES_A_LOAD = 8

_OUT_OF_TURN_S = 60.0  # keeps the passes of a part in sequence


def pose_problem(
    sites: Sequence[Site], batch: list[Placed], iterations: int, skip_s: float, rng: Random
) -> tuple[Problem, list[list[Work]]]:
    """The problem, with a trip for each site; and the passes that each of its ways stands for."""
    site, turn = sites[0], sites[0].airspace.manoeuvres
    flown = [direct_passes(sites[index], sortie) for index, sortie in batch]
    whole = [Passes.of(site, sortie) for _, sortie in batch]
    loads_l = [float(passes.product_l.sum()) for passes in whole]
    most_kg = min(float(passes.hover_kg.min()) for passes in whole)
    most_l = max(*loads_l, most_product_l(site.aircraft, site.settings, max(seconds for _, seconds in flown), most_kg))
    longest_s = float(longest_flight_s(site.aircraft, site.settings, np.array(most_l - 1e-9)))
    if site.slopes:  # its seconds hold prices too, so whether a sortie fits is judged afterwards
        longest_s = 2 * max(longest_s, *(seconds for _, seconds in flown))
    ways, start, rows = list[list[Work]](), Routes(), []
    bundle, load = list[int](), list[int]()
    for (index, _), (sortie, _) in zip(batch, flown, strict=True):
        start.append((index, []))
        for work in _bundles(site, sortie, most_l / BUNDLES_A_LOAD if len(batch) > 1 else math.inf, rng):
            passes, number = Passes.of(site, work), bundle[-1] + 1 if bundle else 0
            start[-1][1].append(len(ways))
            for backward in allowed_ways(site, work):
                order = np.arange(len(work))[:: -1 if backward else 1]
                for first in (0, 1):
                    # Back to back: each pass against the one before.
                    against = np.cos(passes.enter[order, 0, 2] - passes.enter[order[0], 0, 2]) < 0
                    way = (np.arange(len(work)) + first + against) % 2
                    way, slope_s = _with_slope(site, passes, order, first) if site.slopes else (way, 0.0)
                    enter, leave = passes.enter[order, way], passes.leave[order, way]
                    rows.append((enter, leave, float(passes.flown_s.sum()) + slope_s))
                    ways.append(work[:: -1 if backward else 1])
                    bundle.append(number)
                    load.append(math.ceil(float(passes.product_l.sum()) / most_l * LOAD_UNITS))
    turns_s = link_s(
        turn, np.vstack([leave[:-1] for _, leave, _ in rows]), np.vstack([enter[1:] for enter, _, _ in rows])
    )
    owner = np.repeat(np.arange(len(rows)), [len(enter) - 1 for enter, _, _ in rows])
    service_s = np.bincount(owner, turns_s, len(rows)) + np.array([seconds for _, _, seconds in rows])
    enter, leave = np.array([row[0][0] for row in rows]), np.array([row[1][-1] for row in rows])
    bases = list(dict.fromkeys(base.point for one in sites for base in (one.base, one.home)))
    travel_s = _travel_s(site, bases, enter, leave, np.array(bundle))
    travel_s[len(bases) :, len(bases) :] += _irregular_s(site, ways, enter, leave, skip_s)
    trips = [
        Trip(bases.index(one.base.point), bases.index(one.home.point), longest_s - fuelled_s(one, 0.0), one.truck_s)
        for one in sites
    ]
    problem = Problem(
        travel_s, service_s, bundle, load, trips, site.aircraft.reload_s, start, iterations, rng.getrandbits(31)
    )
    return problem, ways


def _with_slope(site: Site, passes: Passes, order: Ints, first: int) -> tuple[Ints, float]:
    """The best ways after this first one, and the seconds added. Only steepness that can be avoided counts."""
    links_s = link_s(site.airspace.manoeuvres, passes.leave[order][:-1, :, None], passes.enter[order][1:, None])
    own_s = (passes.slower_s + passes.harm_s - passes.harm_s.min(axis=1, keepdims=True))[order]
    ways, _ = cheapest_ways(np.where(np.arange(2) == first, 0.0, np.inf), links_s, own_s, np.zeros(2))
    return np.array(ways), float(own_s[np.arange(len(order)), ways].sum())


def _bundles(site: Site, sortie: list[Work], most_l: float, rng: Random) -> list[list[Work]]:
    bundles: list[list[Work]] = []
    room_l = 0.0
    for one in sortie:
        product_l = sum(line.product_l(site.settings.swath_m) for line in one.lines)
        if not bundles or bundles[-1][-1].part != one.part or product_l > room_l:
            bundles.append([])
            room_l = most_l * rng.uniform(0.4, 1.6)
        bundles[-1].append(one)
        room_l -= product_l
    return bundles


def _travel_s(site: Site, bases: list[XY], enter: Floats, leave: Floats, bundle: Ints) -> Floats:
    turn, first = site.airspace.manoeuvres, len(bases)
    travel_s = np.zeros((len(enter) + first, len(enter) + first))
    travel_s[first:, first:] = link_s(turn, leave[:, None], enter)
    for row, base in enumerate(bases):
        travel_s[row, first:] = ferry_s(turn, base, enter)
        travel_s[first:, row] = ferry_s(turn, base, leave + np.array([0, 0, math.pi]))
    if not site.airspace.keep_out.is_empty:
        points = np.vstack([bases, enter[np.unique(bundle, return_index=True)[1], :2]])
        detour_m = site.airspace.distances_m(points) - np.linalg.norm(points[:, None] - points, axis=-1)
        rows = np.append(np.arange(first), bundle + first)
        travel_s += detour_m[rows[:, None], rows] / turn.speed_mps
    return travel_s


def _irregular_s(site: Site, ways: list[list[Work]], enter: Floats, leave: Floats, skip_s: float) -> Floats:
    """What a pilot would mind: a jump within a part and, if `skip_s` is given, one onto a nearby parallel line."""
    part = np.array([work[0].part for work in ways])
    first, last = (np.array([work[end].place for work in ways]) for end in (0, -1))
    extra_s: Floats = ((part[:, None] == part) & (np.abs(last[:, None] - first) > 1)) * _OUT_OF_TURN_S
    extra_s += skip_s * is_skip(site, leave[:, None], enter)
    return extra_s


def is_skip(site: Site, leave: Floats, enter: Floats) -> NDArray[np.bool_]:
    """A reversal onto a parallel line that is near, but not the next: easy to mistake from the cockpit."""
    step = enter - leave
    aside_m = np.abs(np.cos(leave[..., 2]) * step[..., 1] - np.sin(leave[..., 2]) * step[..., 0])
    near = (aside_m > 1.5 * site.settings.swath_m) & (aside_m < 8 * site.airspace.manoeuvres.radius_m)
    skips: NDArray[np.bool_] = near & (np.cos(step[..., 2]) < -0.9998)
    return skips
