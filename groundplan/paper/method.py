"""The method of Fang et al. 2021: each block alone, along the edge that needs the fewest lines."""

import math

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from groundplan.paper.dispatch.parameters import Parameters
from groundplan.paper.dispatch.problem import Ordering
from groundplan.paper.dispatch.solvers import DEFAULT_SOLVER, Metrics, measure
from groundplan.passes.edges import lay_edge_passes
from groundplan.sorties.cutting import Work
from spraycore.frame import angle_to, turn_points
from spraycore.laying.lines import backwards, columns_of, lanes_over, lay_passes
from spraycore.laying.outer_lines import make_up_outer_lines
from spraycore.laying.site import Site
from spraycore.laying.strips import TOUCH_M, edges_of
from spraycore.mission import Lines, Part


def paper_order(site: Site, parameters: Parameters, runs: int) -> tuple[list[Part], list[Work], Metrics | None]:
    """A part for each block, and their passes in flying order."""
    laid = [(index, block_passes(site, index, own)) for index, own in enumerate(site.own_ground())]
    laid = [(index, passes) for index, passes in laid if passes]
    if not laid:
        return [], [], None
    ends = [(passes[0][0].start, passes[-1][-1].end) for _, passes in laid]
    problem = Ordering(np.array([(site.base.point, site.base.point), *ends]))
    metrics = measure(problem, site.settings.solver or DEFAULT_SOLVER, site.settings.seed, runs, parameters)
    parts, work = [], []
    for number, (stop, is_reversed) in enumerate(metrics.best.stops):
        index, passes = laid[stop - 1]
        parts.append(Part(site.job.blocks[index].name, (index,)))
        flown = [backwards(lines) for lines in reversed(passes)] if is_reversed else passes
        work += [Work(number, lines) for lines in flown]
    for lines in lay_edge_passes(site, [one.lines for one in work]) if site.settings.edge_passes else ():
        block = int(shapely.distance([one.shape for one in site.job.blocks], shapely.Point(lines[0].start)).argmin())
        work.append(Work(len(parts), lines))
        parts.append(Part(site.job.blocks[block].name, (block,)))
    return parts, work, metrics


def block_passes(site: Site, index: int, own: BaseGeometry) -> list[Lines]:
    if not own.area:
        return []
    block = site.job.blocks[index]
    if block.heading_deg is None:
        angle, edge_m = best_edge(block.shape, site.spacing_m)
    else:
        angle = site.angle_of(block.heading_deg, own)
        edge_m = float(turn_points(shapely.get_coordinates(own), angle)[:, 1].min())
    lanes = lanes_over(site, own, angle, edge_m + site.settings.swath_m / 2)
    columns = columns_of(make_up_outer_lines(site, lay_passes(site, own, lanes)))
    passes = [lines for i, column in enumerate(columns) for _, lines in (column[::-1] if i % 2 else column)]
    return [backwards(lines) if i % 2 else lines for i, lines in enumerate(passes)]


def best_edge(outline: Polygon, spacing_m: float) -> tuple[float, float]:
    """The angle of the edge with the fewest lines (equations 2 and 7), and its y in the axes of that angle."""
    outline = shapely.orient_polygons(shapely.remove_repeated_points(outline))
    edges, outer = edges_of(outline), edges_of(Polygon(outline.exterior))
    steps = edges[:, 1] - edges[:, 0]

    def rank(edge: int) -> tuple[float, ...]:
        start, end = outer[edge].tolist()
        across_m = float(np.abs(turn_points(steps, angle_to(start, end))[:, 1]).sum()) / 2
        # The paper leaves ties open. The longer edge wins, then the one further south, then further west.
        x, y = (round(v) for v in outer[edge].mean(axis=0).tolist())
        return math.ceil((across_m - TOUCH_M) / spacing_m), -round(math.dist(start, end), 1), y, x

    start, end = outer[min(range(len(outer)), key=rank)]
    angle = angle_to(tuple(start), tuple(end))
    return angle, float(turn_points(start, angle)[1])
