"""The dose: the product that falls on the target, over the target covered (safety rule 11).

Ground under two swaths counts once, so this is what the ground gets, whatever the flow was set for.
"""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from config.units import M2_PER_HA
from spraycore.flow import DOSE_TOLERANCE_PCT
from spraycore.frame import Floats, angle_to, move_point
from spraycore.job import polygons
from spraycore.laying.rates import RateMap
from spraycore.mission import SprayLine, swaths_of

_LEAST_COVERED_M2 = 1.0  # less has no dose worth the name
_LEAST_STRETCH_M = 1e-6


class Dose(Struct, frozen=True):
    """None is unknown."""

    l_ha: float | None = None
    intended_l_ha: float | None = None  # the mean of the prescribed rates, over the same ground

    @classmethod
    def of(cls, on_target_l: float | None, covered: BaseGeometry, rates: RateMap | None) -> "Dose":
        if covered.area < _LEAST_COVERED_M2:
            return cls()
        l_ha = None if on_target_l is None else on_target_l / covered.area * M2_PER_HA
        return cls(l_ha, rates.mean_l_ha(covered) if rates else None)

    @property
    def over_pct(self) -> float | None:
        """How far the dose lies over the intended rate. It is negative for a dose that lies under."""
        if self.l_ha is None or not self.intended_l_ha:
            return None
        return 100 * (self.l_ha / self.intended_l_ha - 1)

    @property
    def is_off_rate(self) -> bool:
        return abs(self.over_pct or 0.0) > DOSE_TOLERANCE_PCT


def product_on_l(target: BaseGeometry, lines: Iterable[SprayLine], swath_m: float) -> float:
    """Returns the litres that fall on the target, with each line's product spread evenly across its swath."""
    stretches = [stretch for line in lines for stretch in _split_by_rate(line)]
    if not stretches:
        return 0.0
    swaths = swaths_of(stretches, swath_m)
    shares = areas_on_m2(target, swaths) / shapely.area(swaths)
    return float(shares @ [stretch.product_l(swath_m) for stretch in stretches])


def areas_on_m2(ground: BaseGeometry, shapes: Sequence[BaseGeometry]) -> Floats:
    """Returns how much of each shape lies on the ground."""
    pieces = shapely.STRtree(polygons(ground))
    each = np.array(shapes, dtype=object)
    shape, piece = pieces.query(each)
    common_m2 = shapely.area(shapely.intersection(each[shape], pieces.geometries[piece]))
    return np.bincount(shape, common_m2, len(shapes)).astype(float)


def _split_by_rate(line: SprayLine) -> list[SprayLine]:
    if len(line.rates) == 1:
        return [line]
    angle, pieces = angle_to(line.start, line.end), []
    for from_m, to_m, rate_l_ha in line.stretches():
        if to_m - from_m > _LEAST_STRETCH_M:
            start, end = move_point(line.start, angle, from_m), move_point(line.start, angle, to_m)
            pieces.append(replace(line, start=start, end=end, rates=((0.0, rate_l_ha),)))
    return pieces
