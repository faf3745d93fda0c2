"""For passes in a given order: which way each is flown, by dynamic programming."""

import math
from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from groundplan.sorties.cutting import Work
from groundplan.sorties.link_times import ferry_s, link_s
from spraycore.frame import Floats
from spraycore.laying.lines import backwards
from spraycore.laying.site import Site


class Passes(Struct, frozen=True):
    """Arrays are [pass] or [pass, way]. Way 0 is as the lines are stored, and way 1 backwards."""

    enter: Floats
    leave: Floats
    flown_s: Floats
    product_l: Floats
    out_s: Floats
    home_s: Floats
    slower_s: Floats  # what a slope adds to `flown_s`
    harm_s: Floats  # the price of what is too steep all the same
    hover_kg: Floats  # at the turn before the pass

    @classmethod
    def of(cls, site: Site, work: Sequence[Work]) -> "Passes":
        turn, swath_m = site.airspace.manoeuvres, site.settings.swath_m
        ends = np.array([(one.lines[0].start, one.lines[-1].end) for one in work])
        dx, dy = (ends[:, 1] - ends[:, 0]).T
        angles = (np.arctan2(dy, dx)[:, None] + (0, math.pi))[..., None]
        enter, leave = np.concatenate([ends, angles], axis=2), np.concatenate([ends[:, ::-1], angles], axis=2)
        product_l = np.array([sum(line.product_l(swath_m) for line in one.lines) for one in work])
        lengths_m = np.hypot(dx, dy)
        slower_s = harm_s = np.zeros((len(work), 2))
        if site.slopes:
            speeds_mps, harm_s = np.array([site.slopes.of_pass(one.lines) for one in work]).swapaxes(0, 1)
            slower_s = lengths_m[:, None] * (1 / speeds_mps - 1 / turn.speed_mps)
        hover_kg = np.array([site.air.ends_kg(one.lines) for one in work]) if site.air else slower_s + np.inf
        out_s = ferry_s(turn, site.base.point, enter)
        home_s = (ferry_s(turn, site.landing.point, enter) if site.landing else out_s)[:, ::-1]
        return cls(enter, leave, lengths_m / turn.speed_mps, product_l, out_s, home_s, slower_s, harm_s, hover_kg)

    def links_s(self, site: Site) -> Floats:
        """[pass, its way, the next one's way]"""
        return link_s(site.airspace.manoeuvres, self.leave[:-1, :, None], self.enter[1:, None])


def direct_passes(site: Site, work: Sequence[Work]) -> tuple[list[Work], float]:
    """The passes of one sortie, each turned the better way, and its seconds."""
    passes = Passes.of(site, work)
    ways, seconds, _ = best_ways(site, passes)
    turned = [
        Work(one.part, backwards(one.lines), one.place) if way else one for one, way in zip(work, ways, strict=True)
    ]
    return turned, seconds


def best_ways(site: Site, passes: Passes) -> tuple[list[int], float, float]:
    """For one sortie: each pass's way, the seconds, and the price of what is too steep."""
    ways, cost_s = cheapest_ways(
        passes.out_s[0], passes.links_s(site), passes.slower_s + passes.harm_s, passes.home_s[-1]
    )
    harm_s = float(passes.harm_s[np.arange(len(ways)), ways].sum())
    return ways, cost_s - harm_s + float(passes.flown_s.sum()), harm_s


def cheapest_ways(first_s: Floats, links_s: Floats, own_s: Floats, last_s: Floats) -> tuple[list[int], float]:
    so_far_s, came_from = (first_s + own_s[0]).tolist(), []
    for link in (links_s + own_s[1:, None]).tolist():
        ways = [min((so_far_s[before] + link[before][way], before) for before in (0, 1)) for way in (0, 1)]
        so_far_s = [seconds for seconds, _ in ways]
        came_from.append([before for _, before in ways])
    total_s, way = min((so_far_s[way] + float(last_s[way]), way) for way in (0, 1))
    chosen = [way]
    for before in reversed(came_from):
        chosen.append(before[chosen[-1]])
    return chosen[::-1], total_s
