"""What the crew must be told about a plan's dose."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from config.units import M2_PER_HA
from config.wording import Message
from groundplan.messages import Note
from spraycore.dose import AreaDose, stored_overdose_pct
from spraycore.flow import DOSE_TOLERANCE_PCT
from spraycore.geometry.footprint import Coverage
from spraycore.job import polygons
from spraycore.mission import Mission, swaths_of

_WORTH_A_NOTE_M2 = 50.0
_LEAST_AREA_M2 = 500.0
_MOST_NAMED = 3


def dose_notes(mission: Mission, cover: Coverage, areas: list[AreaDose]) -> list[Message]:
    notes = []
    if mission.settings.edge_passes:
        twice_m2 = _under_two_parts(mission).intersection(cover.target).area
        if twice_m2 >= _WORTH_A_NOTE_M2:
            notes.append(Note.DOSED_TWICE(ha=twice_m2 / M2_PER_HA, pct=cover.share_pct(twice_m2)))
    if mission.settings.respray and cover.outside.area >= _WORTH_A_NOTE_M2:
        notes.append(Note.RESPRAY_OVERSHOOTS(ha=cover.outside.area / M2_PER_HA))
    return notes + _off_rate_notes(areas)


def overdose_note(mission: Mission) -> Message | None:
    """Returns a warning, if an earlier release planned the mission to overdose."""
    over_pct = stored_overdose_pct(mission)
    return Note.STORED_OVERDOSE(pct=over_pct) if over_pct else None


def _off_rate_notes(areas: list[AreaDose]) -> list[Message]:
    """Names the blocks and zones that get another dose than their rate, the furthest off first."""
    off = [area for area in areas if area.dose.is_off_rate and area.ground.shape.area >= _LEAST_AREA_M2]
    off.sort(key=lambda area: -abs(area.dose.over_pct or 0.0))
    notes = [Note.AREA_OFF_RATE(name=area.ground.name, pct=area.dose.over_pct) for area in off[:_MOST_NAMED]]
    if len(off) > _MOST_NAMED:
        notes.append(Note.MORE_OFF_RATE(count=len(off) - _MOST_NAMED, pct=DOSE_TOLERANCE_PCT))
    if off and len({area.ground.rate_l_ha for area in areas}) > 1:
        notes.append(Note.RATES_MEET())
    return notes


def _under_two_parts(mission: Mission) -> BaseGeometry:
    """Returns the ground where swaths of different parts cross. Each edge pass is a part of its own.

    The overlap between one part's lanes is left out, because their flow allows for it.
    """
    parts = np.array([one.part for one in mission.passes for _ in one.lines])
    tree = shapely.STRtree(swaths_of(mission.lines, mission.settings.swath_m))
    first, second = tree.query(tree.geometries, "intersects")
    unlike = parts[first] < parts[second]
    common = shapely.intersection(tree.geometries[first[unlike]], tree.geometries[second[unlike]])
    return shapely.union_all([piece for shape in common for piece in polygons(shape)])
