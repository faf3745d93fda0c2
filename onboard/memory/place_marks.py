"""The owner of the pilot's marks (safety rule 12). A mark belongs to its place, until someone removes it."""

import math
from collections.abc import Sequence
from typing import Literal

from msgspec import Struct

from onboard.flight_setup import Setup
from spraycore.frame import Frame
from spraycore.storage.records import Spot, SpotRemoved

_WITHIN_REACH_M = 200_000.0  # of the job: any further mark is of no use on this flight
_NEAR_DEG = 0.0001  # of latitude: only marks this near are worth projecting, to see whether they are the same


class PlaceMark(Struct, frozen=True):
    """An obstacle or a no-spray spot, in no job's frame."""

    kind: Literal["hazard", "no_spray"]
    lat: float
    lon: float
    radius_m: float

    def place_in(self, frame: Frame) -> Spot:
        x, y = frame.to_xy(self.lat, self.lon)
        return Spot(0.0, self.kind, (round(x, 2), round(y, 2)), self.radius_m, carried=True)


def change_marks(marks: Sequence[PlaceMark], change: Spot | SpotRemoved, frame: Frame) -> tuple[PlaceMark, ...]:
    """Returns the marks after one record of a log that has this frame. A base is the mission's, and not the place's."""
    spot = change.spot if isinstance(change, SpotRemoved) else change
    lat, lon = frame.to_lat_lon(spot.point)
    same = [mark for mark in marks if abs(mark.lat - lat) < _NEAR_DEG and mark.place_in(frame).is_same_as(spot)]
    others = tuple(mark for mark in marks if mark not in same)
    if isinstance(change, SpotRemoved):
        return others
    if spot.kind == "base" or any(mark.radius_m >= spot.radius_m for mark in same):
        return tuple(marks)
    return *others, PlaceMark(spot.kind, lat, lon, spot.radius_m)


def bring_marks_up_to_date(setup: Setup, marks: Sequence[PlaceMark]) -> list[Spot | SpotRemoved]:
    """Returns the records that give a flight what was marked, and removed, while other missions were flown."""
    standing = [mark.place_in(setup.mission.job.frame) for mark in marks]
    removed = [SpotRemoved(0.0, own) for own in setup.spots if not any(map(own.is_same_as, standing))]
    lacking = [
        spot
        for spot in standing
        if math.hypot(*spot.point) < _WITHIN_REACH_M
        and not any(own.is_same_as(spot) and own.radius_m >= spot.radius_m for own in setup.spots)
    ]
    return [*removed, *lacking]
