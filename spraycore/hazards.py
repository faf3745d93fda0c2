"""How near a wire or mast counts as near. The briefing, preflight and the cockpit's warning all go by it."""

import copy
from collections.abc import Sequence

import shapely
from msgspec.structs import replace
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from spraycore.frame import XY
from spraycore.geometry.airspace import NEAR_HAZARD_M
from spraycore.job import Area, simple_parts
from spraycore.mission import Mission

_SLACK_M = 0.5  # so that a route which keeps a mast's clearance does not count


class HazardZones:
    def __init__(self, hazards: Sequence[Area], mast_clearance_m: float) -> None:
        self.parts = [(hazard, part) for hazard in hazards for part in simple_parts(hazard.shape)]
        self.tree = shapely.STRtree(
            [
                part.buffer(max(NEAR_HAZARD_M, hazard.buffer_m, 0 if is_wire(part) else mast_clearance_m) - _SLACK_M)
                for hazard, part in self.parts
            ]
        )
        self._planned = len(self.parts)

    def with_obstacles(self, obstacles: Sequence[tuple[XY, float]]) -> "HazardZones":
        """Returns the job's own zones, and one with no name for each obstacle that the pilot has marked.

        An obstacle is its place, and the metres by which that may be wrong.
        """
        zones, shapes = copy.copy(self), [shapely.Point(point) for point, _ in obstacles]
        zones.parts = [*self.parts[: self._planned], *((Area("", shape), shape) for shape in shapes)]
        circles = (shape.buffer(NEAR_HAZARD_M + doubt_m) for shape, (_, doubt_m) in zip(shapes, obstacles, strict=True))
        zones.tree = shapely.STRtree([*self.tree.geometries[: self._planned], *circles])
        return zones

    def met(self, line: BaseGeometry) -> list[int]:
        return sorted(self.tree.query(line, "intersects").tolist())

    def names_met(self, line: BaseGeometry) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.parts[index][0].name for index in self.met(line)))


def is_wire(part: BaseGeometry) -> bool:
    return isinstance(part, LineString)


def flag_hazards(mission: Mission) -> Mission:
    """Each pass, turn and ferry leg gets the names of those that it comes near."""
    if not mission.job.hazards:
        return mission
    met = HazardZones(mission.job.hazards, mission.settings.mast_clearance_m).names_met
    sorties = (
        replace(
            sortie,
            home_hazards=met(LineString(sortie.home.points())),
            passes=tuple(
                replace(
                    one,
                    hazards=met(LineString([one.lines[0].start, one.lines[-1].end])),
                    approach_hazards=met(LineString(one.approach.points())),
                )
                for one in sortie.passes
            ),
        )
        for sortie in mission.sorties
    )
    return replace(mission, sorties=tuple(sorties))
