"""Once a sortie's order is known, lays its parts again so that each ends facing the next."""

import math
from collections.abc import Iterable
from itertools import groupby, pairwise

import numpy as np
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from groundplan.fastest.layouts import Layout
from groundplan.fastest.reloads import fits_one_load
from groundplan.sorties.cutting import Work
from groundplan.sorties.directions import Passes, direct_passes
from groundplan.sorties.link_times import ferry_s, link_s
from spraycore.frame import Floats
from spraycore.laying.lines import lay_passes
from spraycore.laying.outer_lines import make_up_outer_lines
from spraycore.laying.site import Site


class Choices(Struct, frozen=True):
    shape: BaseGeometry
    layouts: list[Layout]


Layouts = dict[int, Choices]  # by part


class _Ways(Struct, frozen=True):
    """The ways to fly one visit. With choices, way i is layout i // 4, from its last pass if i is odd."""

    enter: Floats
    leave: Floats
    flown_s: Floats


def face_parts_onwards(site: Site, sortie: list[Work], layouts: Layouts) -> list[Work]:
    """`layouts` holds only parts that lie wholly in one sortie."""
    flown, before_s = direct_passes(site, sortie)
    visits = [list(run) for _, run in groupby(flown, lambda one: one.part)]
    if not any(visit[0].part in layouts for visit in visits):
        return sortie
    work: list[Work] = []
    for visit, way in zip(visits, _quickest(site, [_ways(site, visit, layouts) for visit in visits]), strict=True):
        if choices := layouts.get(part := visit[0].part):
            passes = make_up_outer_lines(site, lay_passes(site, choices.shape, choices.layouts[way // 4].lanes))
            # Protected ground can empty lanes. A layout that it leaves with gaps, or much drier, is no part.
            whole = passes and passes[-1][0] - passes[0][0] == len(passes) - 1
            if whole and _sprayed_m(Work(part, lines) for _, lines in passes) > 0.93 * _sprayed_m(visit):
                visit = [Work(part, lines, place) for place, (_, lines) in enumerate(passes)][:: -1 if way % 2 else 1]
        work += visit
    after_s = direct_passes(site, work)[1]
    return work if after_s < before_s and fits_one_load(site, work, after_s) else sortie


def _sprayed_m(work: Iterable[Work]) -> float:
    return sum(line.length_m for one in work for line in one.lines)


def _ways(site: Site, visit: list[Work], layouts: Layouts) -> _Ways:
    if not (choices := layouts.get(visit[0].part)):
        passes = Passes.of(site, visit)
        links_s = passes.links_s(site).sum(axis=0)
        return _Ways(passes.enter[0], passes.leave[-1], links_s.diagonal())
    rows = []
    for layout in choices.layouts:
        for first_way in (0, 1):
            last_way = (first_way + layout.passes - 1) % 2
            start = (*layout.end(last=False, far=first_way), layout.lanes.angle + math.pi * first_way)
            end = (*layout.end(last=True, far=1 - last_way), layout.lanes.angle + math.pi * last_way)
            turned_round = [(x, y, angle + math.pi) for x, y, angle in (end, start)]
            rows += [(start, end, layout.flown_s[first_way]), (*turned_round, layout.flown_s[first_way])]
    return _Ways(*(np.array(column) for column in zip(*rows, strict=True)))


def _quickest(site: Site, visits: list[_Ways]) -> list[int]:
    turn, home = site.airspace.manoeuvres, site.home.point
    so_far_s, came_from = ferry_s(turn, site.base.point, visits[0].enter) + visits[0].flown_s, []
    for before, after in pairwise(visits):
        options_s = so_far_s[:, None] + link_s(turn, before.leave[:, None], after.enter)
        came_from.append(options_s.argmin(axis=0))
        so_far_s = options_s.min(axis=0) + after.flown_s
    chosen = [int((so_far_s + ferry_s(turn, home, visits[-1].leave + np.array([0, 0, math.pi]))).argmin())]
    for best in reversed(came_from):
        chosen.append(int(best[chosen[-1]]))
    return chosen[::-1]
