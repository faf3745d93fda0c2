"""Coverage and dose, block by block."""

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from config.units import M2_PER_HA
from debrief.measuring.cover import Cover
from debrief.measuring.landed import Landed
from debrief.measuring.scene import Scene
from spraycore.frame import Floats
from spraycore.job import Block, areas_only, polygons


class BlockResult(Struct, frozen=True, kw_only=True):
    name: str
    target_m2: float
    covered_m2: float
    missed_m2: float
    unknown_m2: float  # partly or wholly in `missed_m2`
    gaps_m2: float  # with covered, unknown and the next, the whole target
    dry_beside_m2: float
    double_m2: float
    outside_m2: float  # sprayed outside the blocks, nearer to this one than to any other
    off_target_m2: float  # likewise, with what was sprayed of protected ground within the blocks
    product_l: float | None  # that fell on it
    prescribed_l_ha: float | None  # the intended rate, over the ground covered, or over the target if none is
    applied_l_ha: float | None  # the dose: that product, over the ground covered
    off_rate_pct: float  # of the area swept: by runs whose flow is known to be over 25 % from that prescribed


class Pieces:
    """A shape's polygons, indexed so that the cost of a small question is that of the pieces near it."""

    def __init__(self, shape: BaseGeometry) -> None:
        self._tree = shapely.STRtree(polygons(shape))

    def within(self, shape: BaseGeometry) -> BaseGeometry:
        return shapely.MultiPolygon(list(self._tree.geometries[self._tree.query(shape)])).intersection(shape)


def block_results(scene: Scene, cover: Cover, landed: Landed) -> tuple[list[BlockResult], BlockResult]:
    """Returns each block's result, and that of all together."""
    shapes, sprayed = landed.shapes, Pieces(cover.sprayed)
    covered = [sprayed.within(shape) for shape in shapes]
    target_m2, covered_m2 = shapely.area(shapes), shapely.area(covered)
    nearest_share = landed.off_target_m2 / (landed.off_target_m2.sum() or 1)
    missed_m2, unknown_m2, double_m2, beside_m2 = (
        np.array([pieces.within(shape).area for shape in shapes])
        for pieces in map(Pieces, (cover.missed, cover.unknown, cover.double, cover.dry_beside))
    )
    due_on_target_l, due_on_covered_l = (
        np.array([_due_l(scene, block, shape) for block, shape in zip(scene.job.blocks, grounds, strict=True)])
        for grounds in (shapes, covered)
    )

    def result(name: str, which: slice) -> BlockResult:
        def sum_litres(litres: Floats) -> float | None:
            return None if np.isnan(litres[which]).any() else float(litres[which].sum())

        def per_hectare(litres: Floats, areas_m2: Floats) -> float | None:
            total_l, hectares = sum_litres(litres), float(areas_m2[which].sum()) / M2_PER_HA
            return total_l / hectares if total_l is not None and hectares else None

        return BlockResult(
            name=name,
            target_m2=float(target_m2[which].sum()),
            covered_m2=float(covered_m2[which].sum()),
            missed_m2=float(missed_m2[which].sum()),
            unknown_m2=float(unknown_m2[which].sum()),
            gaps_m2=max(0.0, float((target_m2 - covered_m2 - unknown_m2 - beside_m2)[which].sum())),
            dry_beside_m2=float(beside_m2[which].sum()),
            double_m2=float(double_m2[which].sum()),
            outside_m2=float(nearest_share[which].sum() * cover.outside.area),
            off_target_m2=float(nearest_share[which].sum() * cover.off_target.area),
            product_l=sum_litres(landed.product_l),
            prescribed_l_ha=per_hectare(due_on_covered_l, covered_m2) or per_hectare(due_on_target_l, target_m2),
            applied_l_ha=per_hectare(landed.product_l, covered_m2),
            off_rate_pct=float(100 * landed.off_rate_m2[which].sum() / (landed.swept_m2[which].sum() or 1)),
        )

    each = [result(block.name, slice(index, index + 1)) for index, block in enumerate(scene.job.blocks)]
    return each, result("All blocks", slice(None))


def _due_l(scene: Scene, block: Block, shape: BaseGeometry) -> float:
    """Returns the litres prescribed for some ground of a block, or nan where no rate is known."""
    due_l = 0.0
    for zone in scene.job.zones:
        if zone.shape.intersects(shape):
            shape = areas_only(shape)
            due_l += zone.shape.intersection(shape).area * zone.rate_l_ha / M2_PER_HA
            shape = shape.difference(zone.shape)
    rate_l_ha = block.rate_l_ha or (scene.settings.rate_l_ha if scene.settings else np.nan)
    return due_l + shape.area * rate_l_ha / M2_PER_HA
