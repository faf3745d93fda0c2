"""Which base to land at. The truck is where the aircraft last stood, and drives on only during a planned move."""

import math

from msgspec import Struct

from onboard.flight_setup import Setup
from spraycore.frame import XY
from spraycore.job import Base

AT_BASE_M = 150.0


class Home(Struct, frozen=True):
    base: Base | None = None  # None is the setup's
    stand: Base | None = None  # where the aircraft last stood at a base
    pinned: bool = False  # by the pilot, until the next landing

    def point(self, setup: Setup) -> XY:
        return self.base.point if self.base else setup.base

    @property
    def moved_to(self) -> Base | None:
        return self.base if self.base != self.stand and not self.pinned else None


def choose_home(setup: Setup, home: Home, sortie: int, point: XY, *, away: bool) -> Home:
    """It is settled on the ground, so that no change of pass or sortie in the air sends the pilot to an empty place."""
    mission = setup.mission
    if len(setup.bases) < 2 or home.pinned or (away and home.base):
        return home
    marked = [Base("", setup.base)] * (setup.base != mission.base.point)
    nearest = min([*setup.bases, *marked], key=lambda base: math.dist(base.point, point))
    leaves, lands = mission.ends_of(sortie)
    if away or math.dist(nearest.point, point) >= AT_BASE_M:
        # After a landing in the field the truck is where it was; after a start there, where the plan has it.
        return home if home.stand else Home(lands)
    moves = lands != leaves and leaves == min(setup.bases, key=lambda base: math.dist(base.point, point))
    return Home(lands if moves else nearest, nearest)
