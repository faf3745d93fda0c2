"""How near a wire or mast counts as near. The briefing, preflight and the cockpit's warning all go by it."""

import copy
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from msgspec import Struct
from numpy.typing import NDArray
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from spraycore.frame import XY, Floats
from spraycore.geometry.airspace import NEAR_HAZARD_M
from spraycore.job import Area, simple_parts
from spraycore.signals.alert import Hazard
from spraycore.signals.reasons import Danger

_SLACK_M = 0.5  # so that a route which keeps a mast's clearance does not count
_STRIKING_M = 10.0  # a rotor's radius, and the error of a fix. A way that comes this near is as bad as a crossing
_LEAVING = 0.2  # a way that gains more than this many metres from a hazard in each metre flown is leaving it


class Zone(Struct, frozen=True):
    """One wire, mast or marked obstacle, and how near to it counts as near."""

    hazard: Hazard
    shape: BaseGeometry
    reach_m: float


class Meeting(Struct, frozen=True):
    hazard: Hazard
    metres: float  # along the way: to where it crosses the hazard, or else to where it first comes near
    ahead: bool  # it is still to be met, and not merely alongside
    ordinal: int = 0  # how many crossings of the same wire come before it on this way


class HazardZones:
    def __init__(self, hazards: Sequence[Area], mast_clearance_m: float) -> None:
        self._planned = [zone for hazard in hazards for zone in _list_zones(hazard, mast_clearance_m)]
        self._take_zones(self._planned)

    def with_obstacles(self, obstacles: Sequence[tuple[XY, float]]) -> "HazardZones":
        """Returns the job's own zones, and one with no name for each obstacle that the pilot has marked.

        An obstacle is its place, and the metres by which that may be wrong.
        """
        marked = [
            Zone(Hazard(Danger.OBSTACLE, "", point), shapely.Point(point), NEAR_HAZARD_M + doubt_m)
            for point, doubt_m in obstacles
        ]
        amended = copy.copy(self)
        amended._take_zones([*self._planned, *marked])
        return amended

    def near(self, shapes: BaseGeometry | NDArray[np.object_], within_m: float = 0.0) -> list[Zone]:
        """Returns the zones that come this near to a shape, or to any of an array of shapes, in the job's order."""
        found = self._tree.query(np.atleast_1d(np.asarray(shapes)), "dwithin", within_m)[1]
        return [self.zones[index] for index in sorted(set(found.tolist()))]

    def meet(self, way: Floats) -> Iterator[Meeting]:
        """Yields what an aircraft meets on this row of points. What it is already leaving behind does not count."""
        line = shapely.LineString(way)
        for zone in self.near(line):
            is_wire = zone.hazard.kind is Danger.WIRE
            if is_wire and line.intersects(zone.shape):
                crossings = shapely.points(shapely.get_coordinates(line.intersection(zone.shape)))
                along_m = np.sort(shapely.line_locate_point(line, crossings))
                apart = np.diff(along_m, prepend=-np.inf) > NEAR_HAZARD_M
                for ordinal, metres in enumerate(along_m[apart].tolist()):
                    yield Meeting(zone.hazard, metres, ahead=True, ordinal=ordinal)
            elif meeting := _meet_without_crossing(zone, way):
                yield meeting

    def _take_zones(self, zones: list[Zone]) -> None:
        self.zones = zones
        self._tree = shapely.STRtree([zone.shape.buffer(zone.reach_m) for zone in zones])


def _list_zones(area: Area, mast_clearance_m: float) -> Iterator[Zone]:
    """The spans of one wire are joined, so that it is not called out again at each pole."""
    parts, reach_m = simple_parts(area.shape), max(NEAR_HAZARD_M, area.buffer_m)
    spans = [part for part in parts if isinstance(part, LineString) and part.length]
    for wire in simple_parts(shapely.line_merge(shapely.MultiLineString(spans))):
        yield Zone(Hazard(Danger.WIRE, area.name, _find_middle(wire)), wire, reach_m - _SLACK_M)
    for mast in (part for part in parts if not isinstance(part, LineString) or not part.length):
        yield Zone(Hazard(Danger.MAST, area.name, _find_middle(mast)), mast, max(reach_m, mast_clearance_m) - _SLACK_M)


def _find_middle(shape: BaseGeometry) -> XY:
    middle = shape.centroid
    return middle.x, middle.y


def _meet_without_crossing(zone: Zone, way: Floats) -> Meeting | None:
    """Returns where a way that does not cross the hazard meets it, or None if it only leaves it behind.

    A mast is met at the edge of its zone. A wire is met where the way comes near enough to strike it, and so is a mast
    if the aircraft is already inside its zone. Anything else that is near is merely alongside.
    """
    apart_m = np.asarray(shapely.distance(zone.shape, shapely.points(way)))
    steps_m = np.hypot(*np.diff(way, axis=0).T)
    if (near_m := _measure_until_within_m(zone.reach_m, apart_m, steps_m)) is None:
        return None
    if near_m and zone.hazard.kind is not Danger.WIRE:
        return Meeting(zone.hazard, near_m, ahead=True)
    if striking_m := _measure_until_within_m(_STRIKING_M, apart_m, steps_m):
        return Meeting(zone.hazard, striking_m, ahead=True)
    return Meeting(zone.hazard, near_m, ahead=False)


def _measure_until_within_m(reach_m: float, apart_m: Floats, steps_m: Floats) -> float | None:
    """Returns the metres to where a way comes this near: 0 if it runs on that near, and None if it only leaves.

    `apart_m` is the distance from the hazard at each of its points.
    """
    leaving = np.diff(apart_m) > _LEAVING * steps_m
    inside = np.minimum(apart_m[:-1], apart_m[1:]) <= reach_m
    if not len(entering := np.flatnonzero(inside & ~leaving)):
        return None
    step = int(entering[0])
    outside_m = max(0.0, float(apart_m[step]) - reach_m)
    share = outside_m / float(apart_m[step] - apart_m[step + 1]) if outside_m else 0.0
    return float(steps_m[:step].sum() + share * steps_m[step])
