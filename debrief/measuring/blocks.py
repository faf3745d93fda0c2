"""Coverage and dose, block by block."""

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from config.units import M2_PER_HA
from debrief.flight import Run, interpolate_points, steps_of
from debrief.measuring.cover import Cover
from debrief.measuring.scene import Scene
from spraycore.frame import Floats
from spraycore.job import Block, polygons
from spraycore.laying.rates import RateMap

_ALONG_M = 4.0
_ACROSS = (-0.4, -0.2, 0.0, 0.2, 0.4)  # of the swath
_OFF_RATE = 0.25


class BlockResult(Struct, frozen=True, kw_only=True):
    name: str
    target_m2: float
    covered_m2: float
    missed_m2: float
    unknown_m2: float  # partly or wholly in `missed_m2`
    gaps_m2: float  # with covered, unknown and the next, the whole target
    dry_beside_m2: float
    double_m2: float
    off_target_m2: float  # nearer to this block than to any other
    product_l: float | None  # that fell on it
    prescribed_l_ha: float | None
    applied_l_ha: float | None  # the mean under the boom; ground dosed twice got it twice
    off_rate_pct: float  # of the area swept: by runs whose rate is known to be over 25 % from that prescribed


class _Pieces:
    """So that the cost of a block is that of the pieces near it."""

    def __init__(self, shape: BaseGeometry) -> None:
        self._tree = shapely.STRtree(polygons(shape))

    def within(self, shape: BaseGeometry) -> BaseGeometry:
        return shapely.MultiPolygon(list(self._tree.geometries[self._tree.query(shape)])).intersection(shape)


def block_results(scene: Scene, cover: Cover) -> tuple[list[BlockResult], BlockResult | None]:
    """Each block, and the whole. Where blocks overlap, the ground counts for the first."""
    if cover.missed_pct is None:
        return [], None
    shapes = _own_ground(scene)
    rates = RateMap(scene.job, scene.settings.rate_l_ha if scene.settings else np.inf)  # no run is far from that
    swept_m2, litres, outside_m2, off_rate_m2 = _shares(shapes, [swath.run for swath in cover.swaths], rates)
    outside_m2 *= cover.off_target.area / (outside_m2.sum() or 1)
    layers = (cover.sprayed, cover.missed, cover.unknown, cover.double, cover.dry_beside)
    covered_m2, missed_m2, unknown_m2, double_m2, beside_m2 = (
        np.array([pieces.within(shape).area for shape in shapes]) for pieces in map(_Pieces, layers)
    )
    due_l = np.array([_due_l(scene, block, shape) for block, shape in zip(scene.job.blocks, shapes, strict=True)])
    target_m2 = shapely.area(shapes)

    def result(name: str, which: slice) -> BlockResult:
        def sum_blocks(values: Floats, per_m2: Floats | None = None) -> float | None:
            hectares = 1.0 if per_m2 is None else per_m2[which].sum() / M2_PER_HA
            return float(values[which].sum() / hectares) if hectares and not np.isnan(values[which]).any() else None

        return BlockResult(
            name=name,
            target_m2=float(target_m2[which].sum()),
            covered_m2=float(covered_m2[which].sum()),
            missed_m2=float(missed_m2[which].sum()),
            unknown_m2=float(unknown_m2[which].sum()),
            gaps_m2=max(0.0, float((target_m2 - covered_m2 - unknown_m2 - beside_m2)[which].sum())),
            dry_beside_m2=float(beside_m2[which].sum()),
            double_m2=float(double_m2[which].sum()),
            off_target_m2=float(outside_m2[which].sum()),
            product_l=sum_blocks(litres),
            prescribed_l_ha=sum_blocks(due_l, target_m2),
            applied_l_ha=sum_blocks(litres, swept_m2),
            off_rate_pct=float(100 * off_rate_m2[which].sum() / (swept_m2[which].sum() or 1)),
        )

    each = [result(block.name, slice(index, index + 1)) for index, block in enumerate(scene.job.blocks)]
    return each, result("All blocks", slice(None))


def _own_ground(scene: Scene) -> list[BaseGeometry]:
    shapes = [block.shape for block in scene.job.blocks]
    tree = shapely.STRtree([*polygons(scene.ground.protected), *shapes])
    before = len(tree) - len(shapes)
    return [
        shape.difference(shapely.union_all([tree.geometries[i] for i in tree.query(shape) if i < before + index]))
        for index, shape in enumerate(shapes)
    ]


def _due_l(scene: Scene, block: Block, shape: BaseGeometry) -> float:
    """Nan where no rate is known."""
    due_l = 0.0
    for zone in scene.job.zones:
        if zone.shape.intersects(shape):
            due_l += zone.shape.intersection(shape).area * zone.rate_l_ha / M2_PER_HA
            shape = shape.difference(zone.shape)
    rate_l_ha = block.rate_l_ha or (scene.settings.rate_l_ha if scene.settings else np.nan)
    return due_l + shape.area * rate_l_ha / M2_PER_HA


def _shares(shapes: list[BaseGeometry], runs: list[Run], rates: RateMap) -> tuple[Floats, Floats, Floats, Floats]:
    """By block: the area swept and the litres dropped inside it, the area swept just outside, and at a wrong rate."""
    swept_m2, litres, outside_m2, off_rate_m2 = np.zeros((4, len(shapes)))
    tree = shapely.STRtree(shapes)
    shapely.prepare(tree.geometries)
    for run in runs:
        if not run.swath_m or not run.length_m:
            continue
        points, each_m2, each_l = _specks(run, run.swath_m)
        line, outside = shapely.LineString(run.points).simplify(1.0), np.ones(len(points), bool)
        near = tree.query(line, "dwithin", run.swath_m).tolist() or tree.query_nearest(line).tolist()
        for index in near:
            inside = shapely.contains_xy(shapes[index], points)
            if not inside.any():
                continue
            inside_m2, inside_l = each_m2 * np.count_nonzero(inside), each_l[inside].sum()
            swept_m2[index] += inside_m2
            litres[index] += inside_l
            due_l = rates.under(points[inside]).sum() * each_m2 / M2_PER_HA
            if abs(inside_l - due_l) > _OFF_RATE * due_l:
                off_rate_m2[index] += inside_m2
            outside &= ~inside
        apart_m = (
            shapely.distance(tree.geometries[near][:, None], shapely.points(points[outside])) if near[1:] else None
        )
        nearest = np.array(near)[apart_m.argmin(axis=0) if apart_m is not None else np.zeros(outside.sum(), int)]
        np.add.at(outside_m2, nearest, each_m2)
    return swept_m2, litres, outside_m2, off_rate_m2


def _specks(run: Run, swath_m: float) -> tuple[Floats, float, Floats]:
    """The swath as evenly spread points, with the area and the litres that each stands for."""
    along_m = np.append(0.0, np.cumsum(steps_of(run.points)))
    edges_m = np.linspace(0, along_m[-1], int(along_m[-1] / _ALONG_M) + 2)
    edges = interpolate_points(edges_m, along_m, run.points)
    across = np.diff(edges, axis=0)[:, ::-1] * (1, -1) * swath_m / edges_m[1]
    points = np.concatenate([(edges[1:] + edges[:-1]) / 2 + share * across for share in _ACROSS])
    used_l = np.full(len(edges), np.nan) if run.used_l is None else np.interp(edges_m, along_m, run.used_l)
    return points, float(edges_m[1]) * swath_m / len(_ACROSS), np.tile(np.diff(used_l) / len(_ACROSS), len(_ACROSS))
