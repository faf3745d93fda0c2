"""For passes in a given order: where to go home and reload, by dynamic programming."""

import math
from collections.abc import Sequence

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray
from shapely import LineString

from groundplan.sorties.cutting import Work, cut_pass
from groundplan.sorties.directions import Passes, best_ways, direct_passes
from groundplan.sorties.loading import fits, fuelled_s, longest_flight_s, most_product_l
from spraycore.frame import Floats
from spraycore.laying.lines import backwards
from spraycore.laying.site import Site
from spraycore.mission import SprayLine, entry_of

_PIECES_A_LOAD = 24  # a pass that is several of these may be broken off for a reload
_BREAK_S = 10.0  # what a break in mid-pass must save
_OVERLOAD_S = 1e6
_CLIMBS = 1.06

Sorties = list[list[Work]]
Placed = tuple[int, list[Work]]  # a sortie, with the index of its site: where it leaves and lands


def fits_one_load(site: Site, work: Sequence[Work], seconds: float) -> bool:
    passes = Passes.of(site, work)
    product_l = float(passes.product_l.sum())
    return fits(site.aircraft, site.settings, product_l, fuelled_s(site, seconds), _most_kg(site, passes))


def _most_kg(site: Site, passes: Passes) -> float:
    if not site.air:
        return math.inf
    sprayed_kg = (passes.product_l.cumsum() - passes.product_l) * site.settings.density_kg_l
    return min(site.air.base_kg, float((passes.hover_kg.min(axis=1) + sprayed_kg).min()))


def job_s(site: Site, sorties: Sequence[Sequence[Work]]) -> float:
    """With the price of steep passes, and of a sortie that is too heavy for the air and will be cut in two."""
    total_s = 0.0
    for sortie in sorties:
        passes = Passes.of(site, sortie)
        _, seconds, harm_s = best_ways(site, passes)
        if site.air and not fits(
            site.aircraft, site.settings, passes.product_l.sum(), _hilly_s(site, seconds), _most_kg(site, passes)
        ):
            harm_s += site.aircraft.reload_s + 2 * float(passes.out_s[-1].min())
        total_s += max(seconds, site.truck_s) + harm_s + site.aircraft.reload_s
    return total_s - site.aircraft.reload_s


def placed_s(sites: Sequence[Site], sorties: Sequence[Placed]) -> float:
    return sum(job_s(sites[index], [work]) for index, work in sorties) + sites[0].aircraft.reload_s * (len(sorties) - 1)


def _hilly_s(site: Site, seconds: float) -> float:
    """With room for the climbs and detours that are drawn only later."""
    return seconds * _CLIMBS if site.job.heights else seconds


def rough_job_s(site: Site, work: list[Work]) -> tuple[float, int]:
    """With reloads only between passes; and the count of sorties."""
    passes = Passes.of(site, work)
    seconds, cuts = _cuts(site, passes, passes.links_s(site), np.zeros(len(work)))
    return (seconds, len(cuts)) if seconds < _OVERLOAD_S else (math.inf, 0)


def split_sorties(site: Site, work: list[Work]) -> list[list[Work]]:
    """The best cuts into sorties: between passes, or within long ones where that saves enough."""
    if site.slopes:
        return _split_on_slopes(site, work)
    passes = Passes.of(site, work)
    best_s, cuts = _cuts(site, passes, passes.links_s(site), np.zeros(len(work)))
    best = [work[a:b] for a, b in cuts]
    if len(best) == 1 and best_s < _OVERLOAD_S:
        return best
    forwards = direct_passes(site, work)[0]
    for flown in (forwards, [Work(one.part, backwards(one.lines), one.place) for one in forwards]):
        pieces, goes_on = _in_pieces(site, flown)
        if len(pieces) == len(work):
            break
        passes = Passes.of(site, pieces)
        links_s, gaps_m = (
            passes.links_s(site),
            np.linalg.norm(passes.enter[1:, 0, :2] - passes.leave[:-1, 0, :2], axis=1),
        )
        links_s[goes_on[:-1], 0, 0] = gaps_m[goes_on[:-1]] / site.settings.speed_mps
        broken = goes_on | np.append(False, goes_on[:-1])
        home_s = passes.home_s.copy()
        passes.out_s[broken, 1] = home_s[broken, 1] = links_s[broken[:-1], 1] = links_s[broken[1:], :, 1] = np.inf
        _, cuts = _cuts(site, passes, links_s, np.where(goes_on, _BREAK_S, 0.0), home_s)
        sorties = [rejoin_passes(site, pieces[a:b]) for a, b in cuts]
        if (seconds := job_s(site, sorties) + _BREAK_S * (sum(map(len, sorties)) - len(work))) < best_s:
            best, best_s = sorties, seconds
    return best


def _split_on_slopes(site: Site, work: list[Work]) -> list[list[Work]]:
    """The slope sets each pass's way, and no pass is broken off."""
    passes = Passes.of(site, direct_passes(site, work)[0])
    links_s, home_s = passes.links_s(site), passes.home_s.copy()
    passes.out_s[:, 1] = home_s[:, 1] = links_s[:, 1] = links_s[:, :, 1] = np.inf
    slowed = replace(passes, flown_s=passes.flown_s + passes.slower_s[:, 0])
    return [work[a:b] for a, b in _cuts(site, slowed, links_s, np.zeros(len(work)), home_s)[1]]


def rejoin_passes(site: Site, work: Sequence[Work]) -> list[Work]:
    """Pieces of one pass that fall in one sortie are flown as one again."""
    whole: list[Work] = []
    for one in work:
        if not whole or (whole[-1].part, whole[-1].place) != (one.part, one.place):
            whole.append(one)
            continue
        angle = entry_of(whole[-1].lines).angle

        def along_m(line: SprayLine, angle: float = angle) -> float:
            return line.start[0] * math.cos(angle) + line.start[1] * math.sin(angle)

        more = one.lines if math.cos(entry_of(one.lines).angle - angle) > 0 else backwards(one.lines)
        lines: list[SprayLine] = []
        for line in sorted(whole[-1].lines + more, key=along_m):
            abuts = lines and math.dist(lines[-1].end, line.start) < 0.01
            lines.append(site.rates.line(lines.pop().start, line.end, line.spacing_m) if abuts else line)
        whole[-1] = Work(one.part, tuple(lines), one.place)
    return whole


def _in_pieces(site: Site, work: list[Work]) -> tuple[list[Work], NDArray[np.bool_]]:
    """Long passes in pieces, and for each piece whether its pass goes on."""
    piece_l = max(1e-3, most_product_l(site.aircraft, site.settings, 0.0) / _PIECES_A_LOAD)
    pieces, goes_on = [], []
    for one in work:
        rest, length_m = one.lines, math.dist(one.lines[0].start, one.lines[-1].end)
        count = min(int(sum(line.product_l(site.settings.swath_m) for line in rest) / piece_l), int(length_m / 100))
        # A mast's clearance may leave no room to turn in mid-pass.
        if count > 1 and site.near_keep_out(LineString([rest[0].start, rest[-1].end])):
            count = 1
        for _ in range(count - 1):
            head, tail = cut_pass(site, rest, length_m / count)
            if tail:
                pieces.append(Work(one.part, head, one.place))
                goes_on.append(True)
                rest = tail
        pieces.append(Work(one.part, rest, one.place))
        goes_on.append(False)
    return pieces, np.array(goes_on)


def _cuts(
    site: Site, passes: Passes, links_s: Floats, ending_s: Floats, home_s: Floats | None = None
) -> tuple[float, list[tuple[int, int]]]:
    """The least seconds, and each sortie as (first pass, one past its last)."""
    count, home_s = len(passes.flown_s), passes.home_s if home_s is None else home_s
    so_far_s, product_l = passes.out_s + passes.flown_s[:, None], passes.product_l
    by_length: list[Floats] = []  # [passes in the sortie − 1][its first pass]
    hover_kg = passes.hover_kg.min(axis=1)
    most_kg = np.minimum(hover_kg, site.air.base_kg if site.air else np.inf)
    for more in range(count):
        sortie_s = np.minimum(*(so_far_s + home_s[more:]).T)
        longest_s = longest_flight_s(site.aircraft, site.settings, product_l, most_kg) / _hilly_s(site, 1.0)
        # A pass that does not fit alone is left for cut_sorties to cut, or to refuse with the reason.
        unfit_s = np.inf if more else sortie_s + _OVERLOAD_S
        by_length.append(np.full(count, np.inf))
        by_length[-1][: count - more] = np.where(sortie_s <= longest_s, sortie_s, unfit_s) + ending_s[more:]
        if (np.minimum(*so_far_s.T) > longest_s).all():
            break
        so_far_s = np.minimum(so_far_s[:-1, :1] + links_s[more:, 0], so_far_s[:-1, 1:] + links_s[more:, 1])
        so_far_s += passes.flown_s[more + 1 :, None]
        most_kg = np.minimum(most_kg[:-1], hover_kg[more + 1 :] + product_l[:-1] * site.settings.density_kg_l)
        product_l = product_l[:-1] + passes.product_l[more + 1 :]
    table_s = np.array(by_length).T + site.aircraft.reload_s
    rest_s, lengths = np.zeros(count + len(by_length)), np.zeros(count, dtype=np.int64)
    for first in range(count - 1, -1, -1):
        options_s = table_s[first] + rest_s[first + 1 : first + 1 + len(by_length)]
        lengths[first] = options_s.argmin() + 1
        rest_s[first] = options_s[lengths[first] - 1]
    cuts, first = [], 0
    while first < count:
        cuts.append((first, first := first + int(lengths[first])))
    return float(rest_s[0]) - site.aircraft.reload_s, cuts
