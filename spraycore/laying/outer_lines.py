"""Gives more flow to lines that lack a neighbour, where a part would otherwise fall short of its rate.

With overlap, each line counts on its neighbours for the edges of its swath. The outermost lines have none on one side.
In a wide part that hardly shows, and all lines keep one flow. In a narrow part, it lowers the mean dose.
"""

from functools import partial
from itertools import combinations

import shapely
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from spraycore.frame import turn_points
from spraycore.laying.site import Site
from spraycore.mission import Lines, entry_of, swaths_of

_MOST_SHORTFALL = 0.03  # of the rate: within the tolerance of a dose, with a little in hand

_Box = tuple[float, float, float, float]  # a swath in its lanes' axes: from x, from y, to x, to y


def make_up_outer_lines(site: Site, passes: list[tuple[int, Lines]]) -> list[tuple[int, Lines]]:
    """Returns the passes, each with the spacing that its flow must follow. They lie on one set of numbered lanes.

    Where the shortfall is too large, a pass supplies all the target that it alone covers, and half of the rest.
    """
    if not passes:
        return passes
    swath_m, spacing_m = site.settings.swath_m, passes[0][1][0].spacing_m
    if spacing_m is None or spacing_m >= (1 - _MOST_SHORTFALL) * swath_m:
        return passes
    under_m2, shared_m2 = _target_under(site, passes)
    covered_m2 = sum(under_m2) - sum(shared_m2) / 2
    if sum(under_m2) * spacing_m / swath_m >= (1 - _MOST_SHORTFALL) * covered_m2:
        return passes
    made_up = []
    for (lane, lines), under, shared in zip(passes, under_m2, shared_m2, strict=True):
        own_m = round(swath_m * (1 - shared / under / 2), 2) if under else spacing_m
        made_up.append((lane, tuple(replace(line, spacing_m=max(spacing_m, own_m)) for line in lines)))
    return made_up


def _target_under(site: Site, passes: list[tuple[int, Lines]]) -> tuple[list[float], list[float]]:
    """Returns, for each pass, the area of target under its swath, and how much of that another pass covers too."""
    turn = partial(turn_points, angle=entry_of(passes[0][1]).angle)
    swaths = [swaths_of(lines, site.settings.swath_m) for _, lines in passes]
    around = shapely.total_bounds([swath for some in swaths for swath in some])
    target = shapely.transform(shapely.clip_by_rect(site.ground.target, *around), turn)
    boxes = [[shapely.transform(swath, turn).bounds for swath in some] for some in swaths]
    under_m2 = [sum(_area_within(target, box) for box in some) for some in boxes]
    shared_m2 = [0.0] * len(passes)
    for first, second in combinations(range(len(passes)), 2):
        # Lanes are never closer than half a swath, so only neighbours overlap.
        if abs(passes[first][0] - passes[second][0]) == 1:
            both_m2 = sum(_area_within(target, _common(one, other)) for one in boxes[first] for other in boxes[second])
            shared_m2[first] += both_m2
            shared_m2[second] += both_m2
    return under_m2, shared_m2


def _common(one: _Box, other: _Box) -> _Box:
    return max(one[0], other[0]), max(one[1], other[1]), min(one[2], other[2]), min(one[3], other[3])


def _area_within(target: BaseGeometry, box: _Box) -> float:
    if box[0] >= box[2] or box[1] >= box[3]:
        return 0.0
    return float(shapely.clip_by_rect(target, *box).area)
