"""What each mission of a fleet knows of the whole. Times are from the first aircraft's first take-off."""

import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from config.aircraft import Aircraft
from spraycore.frame import XY
from spraycore.job import Base, areas_only

MOST_AIRCRAFT = 8
NEAR_M = 500.0


class Mate(Struct, frozen=True):
    """Another aircraft for the job. What is not given is as for the first aircraft if it is alike, else its own."""

    aircraft: Aircraft
    swath_m: float | None = None
    speed_mps: float | None = None


class Stop(Struct, frozen=True):
    """The truck's stay at one base."""

    base: Base
    ready_s: float
    leaves_s: float | None  # with the last take-off from here; None at the last base
    loads: int
    product_l: float
    fuel_l: float


class Member(Struct, frozen=True):
    name: str
    ground: BaseGeometry  # its share of the target
    reload_s: float
    flights: tuple[tuple[float, float], ...]  # each take-off and landing


class Meeting(Struct, frozen=True):
    """Two aircraft in the air, and near each other."""

    pair: tuple[int, int]
    from_s: float
    to_s: float
    least_m: float
    point: XY
    at_base: bool


class Fleet(Struct, frozen=True):
    own: int
    members: tuple[Member, ...]
    meetings: tuple[Meeting, ...]
    stops: tuple[Stop, ...]
    code: str  # the same in all its missions, and in no other plan's

    @property
    def others(self) -> BaseGeometry:
        """Their ground."""
        shapes = [member.ground for number, member in enumerate(self.members) if number != self.own]
        return areas_only(shapely.union_all(shapes))

    @property
    def job_s(self) -> float:
        return max(member.flights[-1][1] for member in self.members)
