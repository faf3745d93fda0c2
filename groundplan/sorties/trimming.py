"""Lowers the flow on ground where swaths cross so much that its mean dose would pass the rate.

Lines that meet a neighbouring part at an angle run a little onto it, and edge passes lie partly on other swaths. The
spacing of the lines knows nothing of that, and a label's rate is a legal limit. Blocks that lie close enough to share
a swath are trimmed together, and others are left as they are.
"""

from collections.abc import Sequence

import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from config.wording import Message
from groundplan.messages import Note, list_names
from spraycore.dose import AreaDose, doses_by_area, joint_dose
from spraycore.flow import dosed_width_m
from spraycore.geometry.footprint import clusters_of
from spraycore.mission import Mission, Sortie, SprayLine

_MOST_OVER_PCT = 2.0  # half of the tolerance of a dose. The other half is left for the pilot's straying


class Trimmed(Struct, frozen=True):
    missions: list[Mission]
    areas: list[AreaDose]  # as trimmed
    notes: list[Message]


def trim_flows(missions: Sequence[Mission], covered: BaseGeometry) -> Trimmed:
    """Holds the dose at the rate, for missions that share a job and together cover this ground."""
    areas = doses_by_area(missions, covered)
    shares = _shares_to_keep(missions, areas)
    if all(share == 1 for share in shares):
        return Trimmed(list(missions), areas, [])
    grounds = shapely.STRtree([area.ground.shape for area in areas])
    trimmed = [
        replace(one, sorties=tuple(_trim(one, sortie, grounds, shares) for sortie in one.sorties)) for one in missions
    ]
    names = list(dict.fromkeys(area.ground.name for area, share in zip(areas, shares, strict=True) if share < 1))
    return Trimmed(
        trimmed,
        [replace(area, product_l=share * area.product_l) for area, share in zip(areas, shares, strict=True)],
        [Note.FLOW_TRIMMED(names=list_names(names), pct=100 * (1 - min(shares)))],
    )


def _shares_to_keep(missions: Sequence[Mission], areas: list[AreaDose]) -> list[float]:
    """Returns, for each area, the share of its flow that holds the dose of its cluster."""
    # No line reaches ground that is further than this from what it is there to spray.
    reach_m = max(one.settings.swath_m + one.settings.shortest_line_m for one in missions)
    shares = [1.0] * len(areas)
    for cluster in clusters_of([area.ground.shape for area in areas], reach_m) if areas else ():
        over_pct = joint_dose([areas[index] for index in cluster]).over_pct or 0.0
        if over_pct > _MOST_OVER_PCT:
            for index in cluster:
                shares[index] = 100 / (100 + over_pct)
    return shares


def _trim(mission: Mission, sortie: Sortie, grounds: shapely.STRtree, shares: list[float]) -> Sortie:
    """The load only gets lighter, so the sortie still fits the aircraft and the air."""
    settings, sheet = mission.settings, sortie.sheet

    def trim_line(line: SprayLine) -> SprayLine:
        share = shares[grounds.nearest(shapely.LineString([line.start, line.end]))]
        return replace(line, spacing_m=share * dosed_width_m(settings.swath_m, line.spacing_m))

    passes = tuple(replace(one, lines=tuple(map(trim_line, one.lines))) for one in sortie.passes)
    product_l = sum(line.product_l(settings.swath_m) for one in passes for line in one.lines)
    tank_l = sheet.tank_l * product_l / sheet.product_l
    take_off_kg = sheet.take_off_kg - (sheet.tank_l - tank_l) * settings.density_kg_l
    return replace(
        sortie, passes=passes, sheet=replace(sheet, product_l=product_l, tank_l=tank_l, take_off_kg=take_off_kg)
    )
