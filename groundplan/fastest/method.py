"""The stages of `--method fastest`."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from config.units import M2_PER_HA
from groundplan.fastest.bundles import BUNDLES_A_LOAD, is_skip
from groundplan.fastest.estimate import Region, region_of
from groundplan.fastest.facing import Layouts
from groundplan.fastest.hillside import survey_hillside
from groundplan.fastest.improving import Effort, improve_sorties
from groundplan.fastest.kernels.loading import load_cutting, load_laying
from groundplan.fastest.kernels.prices import Prices
from groundplan.fastest.laying import lay_parts
from groundplan.fastest.moves import solid
from groundplan.fastest.partition import anneal_regions, merge_greedily, split_on_slopes
from groundplan.fastest.reloads import Placed, Sorties
from groundplan.fastest.tour import first_sorties
from groundplan.fastest.workers import Report, Workers
from groundplan.sorties.cutting import Work
from groundplan.sorties.directions import Passes, direct_passes
from groundplan.sorties.link_times import link_s
from groundplan.sorties.loading import most_product_l
from spraycore.job import Base, polygons
from spraycore.laying.site import Site
from spraycore.mission import Lines, Part

MAX_BLOCKS = 2500

_PART_S = 10.0
_PRODUCT_WORTH = 0.7  # a metre sprayed is weighed as this many flown, which keeps seams and overshoot down
_TRIES_A_BLOCK = 80
_LEAST_TRIES = 400  # a block, until a job has `_SMALL_TRIES`
_SMALL_TRIES = 16_000
_ROUTING_ROUNDS = (2, 6)  # a small job can afford more
_BUNDLES_ROUTED = 500
_ITERATIONS = 100
_MOST_SKIPS = 0.04
_PARALLEL_TRIES = 4000
_SLOPES_SLOWER = 4  # times, for each try


class Chosen(Struct, frozen=True):
    parts: list[Part]
    work: list[list[Work]]  # by part
    layouts: Layouts


def tries_for(site: Site) -> int:
    """A large block has as much to decide as several small ones."""
    size = sum(max(1.0, block.shape.length / 2500) for block in site.job.blocks)
    return round(site.settings.effort * max(min(_SMALL_TRIES, _LEAST_TRIES * size), _TRIES_A_BLOCK * size))


def workers_for(site: Site) -> Workers:
    return Workers(parallel=tries_for(site) * (_SLOPES_SLOWER if site.slopes else 1) >= _PARALLEL_TRIES)


def choose_parts(site: Site, workers: Workers, report: Report, bases: Sequence[Base] = ()) -> Chosen:
    """For ground that is flown from the nearest of `bases`, if those are given."""
    report("Choosing parts", 0.0)
    workers.prepare(load_cutting, load_laying)
    prices, settings = prices_of(site, bases), site.settings
    pieces = pieces_of(site, prices)
    regions = merge_greedily(prices, split_on_slopes(prices, pieces) if site.slopes and settings.split else pieces)
    if regions:
        regions = anneal_regions(prices, regions, tries_for(site), settings.split, settings.seed, workers, report)
    passes, layouts = lay_parts(site, prices, regions, workers, report)
    work = [[Work(number, lines, place) for place, lines in enumerate(part)] for number, part in enumerate(passes)]
    return Chosen(name_parts(site, passes), work, layouts)


def choose_sorties(site: Site, chosen: Chosen, workers: Workers, report: Report) -> Sorties:
    first = [(0, sortie) for sortie in first_sorties(site, chosen.work)] if chosen.work else []
    return [sortie for _, sortie in route_sorties([site], first, chosen.layouts, workers, report)]


def route_sorties(
    sites: Sequence[Site], sorties: list[Placed], layouts: Layouts, workers: Workers, report: Report
) -> list[Placed]:
    """Improved, and with each pass turned the better way."""
    if not sorties:
        return []
    site, root = sites[0], math.sqrt(sites[0].settings.effort)
    rounds = float(np.clip(_BUNDLES_ROUTED / (BUNDLES_A_LOAD * len(sorties)), *_ROUTING_ROUNDS))
    effort = Effort(math.ceil(rounds * root * (3 if sites[1:] else 1)), math.ceil(_ITERATIONS * root))
    if len(sorties) == 1:
        effort = Effort(2, effort.iterations * min(6, math.ceil(len({one.part for one in sorties[0][1]}) / 3)))
    # Working upwind fixes the side that a part is entered from, and with it leaves little to choose. So does a slope.
    layouts = {} if (site.settings.upwind and site.settings.wind_mps) or site.slopes else layouts
    sorties = improve_sorties(sites, sorties, layouts, effort, workers, report)
    if sum(_skips(sites[index], work) for index, work in sorties) > _MOST_SKIPS * sum(len(work) for _, work in sorties):
        sorties = improve_sorties(sites, sorties, {}, Effort(1, 4 * effort.iterations, 60.0), workers, report)
    return [(index, direct_passes(sites[index], work)[0]) for index, work in sorties]


def _skips(site: Site, sortie: list[Work]) -> int:
    passes = Passes.of(site, direct_passes(site, sortie)[0])
    return int(is_skip(site, passes.leave[:-1, 0], passes.enter[1:, 0]).sum())


def prices_of(site: Site, bases: Sequence[Base] = ()) -> Prices:
    settings, turn, metre_s = site.settings, site.airspace.manoeuvres, 1 / site.settings.speed_mps
    load_m = max(1.0, most_product_l(site.aircraft, settings, 1800)) * M2_PER_HA / settings.rate_l_ha / site.spacing_m
    turns_s = link_s(
        turn, np.zeros(3), np.array([(x, site.spacing_m, math.pi) for x in range(round(16 * turn.radius_m))])
    )
    return Prices(
        swath_m=float(settings.swath_m),
        spacing_m=float(site.spacing_m),
        tolerance_m=float(settings.tolerance_m),
        metre_s=metre_s,
        turn_s=float(turns_s[0]),
        stagger_s=turns_s - turns_s[0],
        part_s=_PART_S,
        spray_s=_PRODUCT_WORTH * metre_s,
        wind_share=(settings.wind[0] * metre_s, settings.wind[1] * metre_s),
        bases=np.array([base.point for base in bases or [site.base]], dtype=float),
        load_m=load_m,
        hillside=survey_hillside(site, site.slopes) if site.slopes else None,
    )


def pieces_of(site: Site, prices: Prices) -> list[Region]:
    """Each separate piece of ground. Blocks that touch, and may share passes, start as one."""
    groups: dict[tuple[float | None, int | None], list[BaseGeometry]] = {}
    for index, (block, own) in enumerate(zip(site.job.blocks, site.own_ground(), strict=True)):
        heading_deg = None if block.heading_deg is None else block.heading_deg % 180
        groups.setdefault((heading_deg, index if block.alone or not site.settings.merge else None), []).append(own)
    pieces = []
    for group, ((heading_deg, _), shapes) in enumerate(groups.items()):
        whole = solid(site.sprayable(shapely.union_all(shapes, grid_size=0.001)))
        for piece in polygons(whole):
            angle = None if heading_deg is None else site.angle_of(heading_deg, piece)
            pieces.append(region_of(prices, piece, group, angle))
    return pieces


def name_parts(site: Site, parts: list[list[Lines]]) -> list[Part]:
    """After the blocks that each covers."""
    blocks, named = site.job.blocks, []
    tree = shapely.STRtree([block.shape for block in blocks])
    for passes in parts:
        lines = shapely.linestrings([(line.start, line.end) for one in passes for line in one])
        middles = shapely.line_interpolate_point(lines, 0.5, normalized=True)
        found = np.unique(np.append(tree.query(lines, "intersects")[1], tree.query_nearest(middles)[1])).tolist()
        names = [blocks[index].name for index in found]
        named.append(
            Part(" + ".join(names) if len(names) <= 4 else f"{names[0]} + {len(names) - 1} more", tuple(found))
        )
    return named
