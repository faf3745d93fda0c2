"""What the crew must be told about a plan's dose."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from config.units import M2_PER_HA
from config.wording import Message
from groundplan.messages import Note
from spraycore.dose import Dose
from spraycore.geometry.footprint import Coverage
from spraycore.job import polygons
from spraycore.mission import Mission, swaths_of

_WORTH_A_NOTE_M2 = 50.0


def dose_notes(mission: Mission, cover: Coverage, dose: Dose) -> list[Message]:
    notes = []
    if mission.settings.edge_passes:
        twice_m2 = _under_two_parts(mission).intersection(cover.target).area
        if twice_m2 >= _WORTH_A_NOTE_M2:
            notes.append(Note.DOSED_TWICE(ha=twice_m2 / M2_PER_HA, pct=cover.share_pct(twice_m2)))
    if dose.is_off_rate:
        notes.append(Note.DOSE_OFF_RATE(pct=dose.over_pct))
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
