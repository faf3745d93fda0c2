"""Turns regions into parts: the exact heading and line offset of each, and its spray lines."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from groundplan.fastest.estimate import Region
from groundplan.fastest.facing import Choices, Layouts
from groundplan.fastest.kernels.prices import Prices
from groundplan.fastest.layouts import Layout, layouts_of, offsets, price_layouts
from groundplan.fastest.moves import solid
from groundplan.fastest.reloads import job_s, split_sorties
from groundplan.fastest.shores import DRY_S_M2, fit_to_shores
from groundplan.fastest.wires import along_wires, price_wires
from groundplan.fastest.workers import Report, Workers
from groundplan.passes.edges import lay_edge_passes
from groundplan.sorties.cutting import Work
from groundplan.sorties.dry_ground import without_slivers
from spraycore.geometry.footprint import clusters_of, required_ground
from spraycore.job import polygons
from spraycore.laying.lines import columns_of, lay_passes
from spraycore.laying.outer_lines import make_up_outer_lines
from spraycore.laying.site import Site
from spraycore.laying.strips import TOUCH_M, edges_of
from spraycore.mission import Lines, swaths_of

_FLOWN_OUT = 8
_DRY_S_M2 = 0.1  # what leaving ground dry is weighed at: a pass for every 200 m²
_LEAST_M2 = 2.0
_SECOND_LOOKS = 3
_OFF_RING_M = 1.0  # so that a lane which is laid against a ring does not graze it
_AS_GOOD_S = 3.0
_TASKS = 16
_MOST_CUTS = 400  # of lanes, over all the layouts tried for one shape. Among many masts, no heading is much better


def lay_parts(
    site: Site, prices: Prices, regions: list[Region], workers: Workers, report: Report
) -> tuple[list[list[Lines]], Layouts]:
    """Each part's passes, in order across it and all running one way; and other layouts that some could take."""
    parts: list[list[Lines]] = []
    layouts: Layouts = {}
    regions = sorted(regions, key=lambda region: -region.shape.area)
    clusters = clusters_of([region.hull for region in regions], site.settings.swath_m + site.shortest_line_m)
    tasks = [([regions[i] for cluster in clusters[first::_TASKS] for i in cluster],) for first in range(_TASKS)]
    report("Laying lines", 0.0)
    for done, laid in enumerate(workers.each(_lay_in_turn, tasks[: len(clusters)], (site, prices)), start=1):
        for found, choices in laid:
            layouts |= {len(parts): choices} if choices else {}
            parts += found
        report("Laying lines", done / _TASKS)
    if not site.airspace.keep_out.is_empty and (site.settings.edge == "cover" or site.airspace.masts):
        for _ in range(_SECOND_LOOKS):
            if not (more := _beside_keep_out(site, prices, regions, parts)):
                break
            parts += more
    if site.settings.edge_passes and (along := lay_edge_passes(site, [lines for part in parts for lines in part])):
        return parts + [[lines] for lines in along], {}  # another layout would move the teeth that they fill
    return parts, layouts


def _lay_in_turn(site: Site, prices: Prices, regions: list[Region]) -> list[tuple[list[list[Lines]], Choices | None]]:
    laid, tree = [], shapely.STRtree([region.shape for region in regions])
    swaths: list[list[BaseGeometry]] = [[] for _ in regions]  # the earlier ones that reach into each
    for number, region in enumerate(regions):
        # What a neighbour's lines overshoot onto is already sprayed.
        shape = solid(region.shape.difference(shapely.union_all(swaths[number]))) if swaths[number] else region.shape
        found, choices = lay_region(site, prices, shape, region.fixed_angle)
        if footprints := _footprints(site, [lines for part in found for lines in part]):
            for swath, later in tree.query(footprints, "intersects").T.tolist():
                if later > number:
                    swaths[later].append(footprints[swath])
                    choices = None  # the later one relies on this layout
        laid.append((found, choices))
    return laid


def lay_region(
    site: Site, prices: Prices, shape: BaseGeometry, fixed_angle: float | None
) -> tuple[list[list[Lines]], Choices | None]:
    if shape.area < _LEAST_M2:
        return [], None
    options = layouts_of(site, prices, shape, fixed_angle) + along_wires(site, prices, shape, fixed_angle)
    options = price_wires(site, shape, fit_to_shores(site, prices, shape, options, fixed_angle))
    found = parts_of(make_up_outer_lines(site, _best_passes(site, prices, shape, options, fixed_angle)))
    if len(found) != 1 or _may_lose_ground(site, shape):
        return found, None
    return found, Choices(shape, [one for one in options if one.harm_s <= options[0].harm_s + _AS_GOOD_S])


def _may_lose_ground(site: Site, shape: BaseGeometry) -> bool:
    return site.settings.edge == "inside" or site.near_keep_out(shape)


def _best_passes(
    site: Site, prices: Prices, shape: BaseGeometry, options: list[Layout], fixed_angle: float | None
) -> list[tuple[int, Lines]]:
    if _may_lose_ground(site, shape):
        return _least_dry(site, prices, shape, options[0], fixed_angle)
    if shape.area / site.spacing_m < prices.load_m:
        return lay_passes(site, shape, options[0].lanes)
    # Over several loads, the heading decides how well they fill and how far each ferry is. So each is flown out.
    unlike: list[Layout] = []
    for option in options:
        if all(abs(math.sin(option.lanes.angle - other.lanes.angle)) > 0.03 for other in unlike):
            unlike.append(option)
    tried = [(lay_passes(site, shape, option.lanes), option.harm_s) for option in unlike[:_FLOWN_OUT]]
    return min(tried, key=lambda one: _as_sorties_s(site, prices, one[0]) + one[1])[0]


def _as_sorties_s(site: Site, prices: Prices, passes: list[tuple[int, Lines]]) -> float:
    if not passes:
        return math.inf
    site = site.from_nearest(prices.bases, passes[len(passes) // 2][1][0].start)
    sorties = split_sorties(site, [Work(0, lines, lane) for lane, lines in passes])
    sprayed_m = [sum(line.length_m for one in sortie for line in one.lines) for sortie in sorties]
    # The room left in the lightest sortie will carry other parts' product.
    trip_s = site.aircraft.reload_s + 2 * math.dist(site.base.point, passes[0][1][0].start) * prices.metre_s
    spare_s = max(0.0, 1 - min(sprayed_m) / prices.load_m) * trip_s
    return job_s(site, sorties) - spare_s + sum(sprayed_m) * prices.spray_s / 2


def _least_dry(
    site: Site, prices: Prices, shape: BaseGeometry, best: Layout, fixed_angle: float | None
) -> list[tuple[int, Lines]]:
    """A heading can leave no room to turn, or no room for a swath inside the edge. Only laying the lines shows it."""
    edges, tried = edges_of(shape), list[tuple[float, int, list[tuple[int, Lines]]]]()
    others = [] if fixed_angle is not None else _along_edges(site, shape) + np.radians(range(0, 180, 12)).tolist()
    step = 3 if site.settings.edge == "cover" else 1
    lanes = [one for angle in others for one in offsets(site, edges, angle)[::step]]
    cuts = 0
    for option in (best, *price_layouts(site, prices, edges, lanes)):
        if tried and option.cost_s >= min(tried)[0]:
            continue
        passes = lay_passes(site, shape, option.lanes)
        (dry_m2, beside_m2), extra = _dry_m2(site, shape, passes), len(passes) - len({lane for lane, _ in passes})
        extra_s, cuts = extra * prices.turn_s, cuts + extra
        tried.append((option.cost_s + extra_s + dry_m2 * _DRY_S_M2 + beside_m2 * DRY_S_M2, len(tried), passes))
        if len(tried) == 1 and dry_m2 < _LEAST_M2 and not extra_s:
            break
        if site.airspace.masts and cuts > _MOST_CUTS:
            break
    return min(tried)[2]


def _dry_m2(site: Site, shape: BaseGeometry, passes: list[tuple[int, Lines]]) -> tuple[float, float]:
    """Far from protected ground, and beside it."""
    dry = shape.difference(shapely.union_all(_footprints(site, [lines for _, lines in passes])))
    far_m2 = dry.difference(site.protected_near(shape, site.reach_m).buffer(site.reach_m)).area
    return far_m2, dry.area - far_m2


def _along_edges(site: Site, shape: BaseGeometry) -> list[float]:
    """The directions of the longest limiting edges: lines along one lose least to it."""
    limit = shape if site.settings.edge == "inside" else site.ground.no_fly.intersection(shape.envelope.buffer(100))
    steps = np.diff(edges_of(limit.simplify(2)), axis=1)[:, 0]
    longest = steps[np.argsort(-np.hypot(*steps.T), kind="stable")[:4]]
    return [math.atan2(dy, dx) for dx, dy in longest.tolist()]


def parts_of(passes: list[tuple[int, Lines]]) -> list[list[Lines]]:
    """A part's passes lie side by side, so an empty lane starts another."""
    parts: list[list[Lines]] = []
    for column in columns_of(passes):
        for index, (lane, lines) in enumerate(column):
            if not index or lane > column[index - 1][0] + 1:
                parts.append([])
            parts[-1].append(lines)
    return parts


def _footprints(site: Site, passes: list[Lines]) -> list[BaseGeometry]:
    # A hair wider, so that abutting swaths leave no crack to be taken for dry ground.
    return swaths_of((line for lines in passes for line in lines), site.settings.swath_m + 3 * TOUCH_M)


def _beside_keep_out(site: Site, prices: Prices, regions: list[Region], parts: list[list[Lines]]) -> list[list[Lines]]:
    """More parts, at other headings, for ground where lines had to stop short to turn."""
    found: list[list[Lines]] = []
    if not (near := [r for r in regions if r.fixed_angle is None and site.near_keep_out(r.shape)]):
        return found
    swaths = shapely.STRtree(_footprints(site, [lines for part in parts for lines in part]))
    required = _worth_a_second_look(site)
    for region in near:
        dry = region.shape.intersection(required).difference(
            shapely.union_all(swaths.geometries[swaths.query(region.shape)])
        )
        if site.settings.edge != "cover":
            dry = without_slivers(dry, site.settings.swath_m)
        for piece in polygons(dry):
            if piece.area * _DRY_S_M2 > prices.turn_s / 2:
                passes = _least_dry(site, prices, piece, layouts_of(site, prices, piece, None)[0], None)
                found += parts_of(make_up_outer_lines(site, passes))
    return found


def _worth_a_second_look(site: Site) -> BaseGeometry:
    """Returns the ground that should not stay dry. No swath reaches the middle of a mast's ring."""
    required, masts = required_ground(site.ground, site.reach_m), site.airspace.masts
    if not masts:
        return required
    if site.settings.edge != "cover":
        required = required.intersection(masts.ground_within(site.turning_m))
    return required.difference(masts.ground_within(_OFF_RING_M - site.settings.swath_m / 2))
