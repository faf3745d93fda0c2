"""Lowers a plan's flow where swaths cross so much that the mean dose would pass the rate.

Lines that meet a neighbouring part at an angle run a little onto it, and edge passes lie partly on other swaths. The
spacing of the lines knows nothing of that. A label's rate is a legal limit, so all lines give up one small share.
"""

from collections.abc import Sequence

from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from config.wording import Message
from groundplan.messages import Note
from spraycore.dose import Dose, product_on_l
from spraycore.flow import dosed_width_m
from spraycore.laying.rates import RateMap
from spraycore.mission import Mission, Sortie, SprayLine

_MOST_OVER_PCT = 2.0  # half of the tolerance of a dose. The other half is left for the pilot's straying


def joint_dose(missions: Sequence[Mission], target: BaseGeometry, covered: BaseGeometry) -> Dose:
    """Returns the dose of missions that share one job, and together cover `covered` of the target."""
    on_target_l = sum(product_on_l(target, one.lines, one.settings.swath_m) for one in missions)
    return Dose.of(on_target_l, covered, RateMap(missions[0].job, missions[0].settings.rate_l_ha))


def trim_flows(missions: Sequence[Mission], dose: Dose) -> tuple[list[Mission], Dose, list[Message]]:
    """Returns the missions with their joint dose held at the rate, that dose, and a note if anything changed."""
    if (over_pct := dose.over_pct or 0.0) <= _MOST_OVER_PCT:
        return list(missions), dose, []
    share = 100 / (100 + over_pct)
    trimmed = [replace(one, sorties=tuple(_trim(one, sortie, share) for sortie in one.sorties)) for one in missions]
    return trimmed, replace(dose, l_ha=dose.intended_l_ha), [Note.FLOW_TRIMMED(pct=100 * (1 - share))]


def _trim(mission: Mission, sortie: Sortie, share: float) -> Sortie:
    """The load only gets lighter, so the sortie still fits the aircraft and the air."""
    settings, sheet = mission.settings, sortie.sheet

    def trim_line(line: SprayLine) -> SprayLine:
        return replace(line, spacing_m=share * dosed_width_m(settings.swath_m, line.spacing_m))

    passes = tuple(replace(one, lines=tuple(map(trim_line, one.lines))) for one in sortie.passes)
    lighter_kg = (1 - share) * sheet.tank_l * settings.density_kg_l
    sheet = replace(
        sheet,
        product_l=share * sheet.product_l,
        tank_l=share * sheet.tank_l,
        take_off_kg=sheet.take_off_kg - lighter_kg,
    )
    return replace(sortie, passes=passes, sheet=sheet)
