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
from spraycore.geometry.footprint import join_swaths
from spraycore.job import polygons
from spraycore.laying.rates import RatedGround, RateMap
from spraycore.mission import Mission, SprayLine, swaths_of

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


class AreaDose(Struct, frozen=True):
    """What the covered ground of one block or zone gets."""

    ground: RatedGround
    product_l: float

    @property
    def dose(self) -> Dose:
        return joint_dose([self])


def joint_dose(areas: Sequence[AreaDose]) -> Dose:
    covered_m2 = sum(area.ground.shape.area for area in areas)
    if covered_m2 < _LEAST_COVERED_M2:
        return Dose()
    due = sum(area.ground.shape.area * area.ground.rate_l_ha for area in areas)
    return Dose(sum(area.product_l for area in areas) / covered_m2 * M2_PER_HA, due / covered_m2)


def doses_by_area(missions: Sequence[Mission], covered: BaseGeometry) -> list[AreaDose]:
    """Returns the dose of each block and zone, from missions that share a job and together cover this ground."""
    grounds = RateMap(missions[0].job, missions[0].settings.rate_l_ha).split(covered)
    shapes = [ground.shape for ground in grounds]
    litres = np.sum([_product_on_each_l(shapes, one.lines, one.settings.swath_m) for one in missions], axis=0)
    return [AreaDose(ground, product_l) for ground, product_l in zip(grounds, litres.tolist(), strict=True)]


def stored_overdose_pct(mission: Mission) -> float | None:
    """Returns how far a mission of format 1 or 2 is over its rate, or None if it is within the tolerance.

    Such a mission flies as it was planned, to match its load sheets. The planner holds a later one at its rate.
    """
    if all(line.spacing_m is not None for line in mission.lines):
        return None
    covered = join_swaths(swaths_of(mission.lines, mission.settings.swath_m)).intersection(mission.ground().target)
    over_pct = joint_dose(doses_by_area([mission], covered)).over_pct or 0.0
    return over_pct if over_pct > DOSE_TOLERANCE_PCT else None


def product_on_l(target: BaseGeometry, lines: Iterable[SprayLine], swath_m: float) -> float:
    """Returns the litres that fall on the target."""
    return float(_product_on_each_l([target], lines, swath_m)[0])


def _product_on_each_l(grounds: Sequence[BaseGeometry], lines: Iterable[SprayLine], swath_m: float) -> Floats:
    """Returns the litres that fall on each ground, with each line's product spread evenly across its swath."""
    stretches = [stretch for line in lines for stretch in _split_by_rate(line)]
    pieces = [(index, piece) for index, ground in enumerate(grounds) for piece in polygons(ground)]
    if not stretches or not pieces:
        return np.zeros(len(grounds))
    swaths, tree = np.array(swaths_of(stretches, swath_m)), shapely.STRtree([piece for _, piece in pieces])
    litres_m2 = np.array([stretch.product_l(swath_m) for stretch in stretches]) / shapely.area(swaths)
    swath, piece = tree.query(swaths, "intersects")
    common_m2 = shapely.area(shapely.intersection(swaths[swath], tree.geometries[piece]))
    ground_of_piece = np.array([index for index, _ in pieces])
    return np.bincount(ground_of_piece[piece], common_m2 * litres_m2[swath], len(grounds)).astype(float)


def _split_by_rate(line: SprayLine) -> list[SprayLine]:
    if len(line.rates) == 1:
        return [line]
    angle, pieces = angle_to(line.start, line.end), []
    for from_m, to_m, rate_l_ha in line.stretches():
        if to_m - from_m > _LEAST_STRETCH_M:
            start, end = move_point(line.start, angle, from_m), move_point(line.start, angle, to_m)
            pieces.append(replace(line, start=start, end=end, rates=((0.0, rate_l_ha),)))
    return pieces
