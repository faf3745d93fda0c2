"""Each aircraft's own lines and own ground, which meet its neighbours' edge to edge."""

import math
from collections.abc import Sequence
from itertools import groupby

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from groundplan.fastest.facing import Choices
from groundplan.fastest.laying import lay_region, parts_of
from groundplan.fastest.method import Chosen, prices_of
from groundplan.fastest.moves import solid
from groundplan.fleet.sectors import Run
from spraycore.frame import turn_points
from spraycore.geometry.footprint import join_swaths
from spraycore.job import Base, areas_only, polygons
from spraycore.laying.lines import lay_passes
from spraycore.laying.site import Site
from spraycore.laying.strips import Lanes
from spraycore.mission import Lines, entry_of, swaths_of

_HAIR_M = 0.1
_CRACK_M = 0.002


class Owned(Struct, frozen=True):
    """A part of one aircraft's mission."""

    stop: int
    owner: int
    passes: list[Lines]
    choices: Choices | None = None


class Seams:
    """Parts are chosen for the lead, the narrowest swath. An aircraft that differs lays its share of them again."""

    def __init__(self, sites: Sequence[Site], lead: Site, chosen: Chosen, bases: Sequence[Base]) -> None:
        self._sites, self._lead, self._chosen = sites, lead, chosen
        self._prices = [prices_of(site, bases) for site in sites]
        self._alike = [_ways_of(site) == _ways_of(lead) for site in sites]
        self._target = shapely.STRtree(polygons(lead.reachable))
        self._grounds: dict[int, BaseGeometry] = {}
        self._laid: dict[tuple[int, bytes], list[list[Lines]]] = {}

    def lay(self, runs: list[Run]) -> list[Owned]:
        owned, waiting = list[Owned](), []
        ordered = sorted(runs, key=lambda run: (run.work[0].part, run.work[0].place))
        for part, group in groupby(ordered, lambda run: run.work[0].part):
            some = list(group)
            if all(self._alike[run.owner] for run in some):
                choices = None if some[1:] else self._chosen.layouts.get(part)
                owned += [Owned(run.stop, run.owner, [one.lines for one in run.work], choices) for run in some]
            else:
                waiting.append((part, some))
        wet = self._swaths(owned) if waiting else []
        for part, some in waiting:
            ground = self._ground_of(part)
            near = [swath for swath, met in zip(wet, shapely.intersects(ground, wet).tolist(), strict=True) if met]
            ground = solid(ground.difference(shapely.union_all(near))) if near else ground
            found = self._side_by_side(ground, some) if some[1:] else self._afresh(ground, part, some[0])
            owned, wet = owned + found, wet + self._swaths(found)
        return owned

    def _swaths(self, parts: list[Owned]) -> list[BaseGeometry]:
        return [
            swath
            for part in parts
            for swath in swaths_of(sum(part.passes, ()), self._sites[part.owner].settings.swath_m + _HAIR_M)
        ]

    def _ground_of(self, part: int) -> BaseGeometry:
        if part not in self._grounds:
            lines = [line for one in self._chosen.work[part] for line in one.lines]
            wet = join_swaths(swaths_of(lines, self._lead.settings.swath_m + 0.01))
            if self._lead.settings.edge != "cover":  # the lead's lines stop short of the edge, by its own swath
                wet = wet.buffer(self._lead.settings.swath_m, quad_segs=1)
            self._grounds[part] = solid(
                wet & shapely.MultiPolygon(self._target.geometries[self._target.query(wet)].tolist())
            )
            shapely.prepare(self._grounds[part])
        return self._grounds[part]

    def _afresh(self, ground: BaseGeometry, part: int, run: Run) -> list[Owned]:
        site = self._sites[run.owner]
        fixed = any(site.job.blocks[block].heading_deg is not None for block in self._chosen.parts[part].blocks)
        if (key := (run.owner, ground.wkb)) not in self._laid:
            angle = entry_of(run.work[0].lines).angle if fixed else None
            self._laid[key] = lay_region(site, self._prices[run.owner], ground, angle)[0]
        return [Owned(run.stop, run.owner, passes) for passes in self._laid[key]]

    def _side_by_side(self, ground: BaseGeometry, runs: list[Run]) -> list[Owned]:
        """Each takes a whole number of its own lanes, from where the one before it stopped."""
        if ground.is_empty:
            return []
        angle, owned = entry_of(runs[0].work[0].lines).angle, list[Owned]()
        y_m = turn_points(shapely.get_coordinates(ground), angle)[:, 1]
        seam_m, far_m = float(y_m.min()), float(y_m.max())
        for run in runs:
            site, last_m = self._sites[run.owner], turn_points(np.array(run.work[-1].lines[0].start), angle)[1]
            swath_m, overlap_m = site.settings.swath_m, site.settings.overlap_m
            left = math.ceil((far_m - seam_m - overlap_m - _HAIR_M) / site.spacing_m)
            wanted = max(1, round((last_m + self._lead.spacing_m / 2 - seam_m) / site.spacing_m))
            if (count := left if run is runs[-1] else min(left, wanted)) > 0:
                passes = lay_passes(site, ground, Lanes(angle, seam_m + swath_m / 2, site.spacing_m, count))
                owned += [Owned(run.stop, run.owner, some) for some in parts_of(passes)]
                seam_m += count * site.spacing_m
        return owned


def _ways_of(site: Site) -> tuple[object, ...]:
    """All that the lines depend on."""
    turn = site.airspace.manoeuvres
    return site.settings.swath_m, site.spacing_m, site.shortest_line_m, site.clearance, turn.radius_m, turn.run_in_m


def share_ground(target: BaseGeometry, sprayed: Sequence[BaseGeometry]) -> list[BaseGeometry]:
    """All of the target, each bit to one aircraft: the one that sprays it, or else the nearest."""
    pieces = [(owner, piece) for owner, shape in enumerate(sprayed) for piece in polygons(shape)]
    tree, owners = shapely.STRtree([piece for _, piece in pieces]), np.array([owner for owner, _ in pieces])
    shares: list[list[shapely.Polygon]] = [[] for _ in sprayed]
    for rest in polygons(target):
        met = tree.query(rest, "intersects")
        if len(found := set(owners[met].tolist())) < 2:
            shares[found.pop() if found else owners[tree.nearest(rest)]].append(rest)
            continue
        claims = {owner: tree.geometries[met[owners[met] == owner]].tolist() for owner in sorted(found)}
        for dry in polygons(rest.difference(shapely.union_all(tree.geometries[met]))):
            claims[min(claims, key=lambda owner: shapely.distance(dry.point_on_surface(), claims[owner]).min())].append(
                dry
            )
        whole = {owner: shapely.union_all(some).buffer(_CRACK_M, join_style="mitre") for owner, some in claims.items()}
        left: BaseGeometry = rest
        for owner in sorted(whole, key=lambda owner: -(whole[owner] & rest).area):
            shares[owner] += polygons(left & whole[owner])
            left = areas_only(left - whole[owner])
        shares[owner] += polygons(left)
    return [areas_only(shapely.union_all(some)) for some in shares]
