"""Watches what the boom is over: untreated target with it shut, and ground outside the target with it open."""

import math

import shapely
from msgspec import Struct

from onboard.flight_setup import Setup
from onboard.position.motion import Motion
from onboard.progress.sprayed_ground import SAMPLES, Sprayed
from onboard.progress.untreated import count_ground
from onboard.safety.gate import is_fairly_straight
from spraycore.frame import XY, move_point

_LASTING_S = 1.0
_FLYING_MPS = 5.0
_WIDER = 1.25  # than the swath, so that the outer samples lie at the ends of the boom
_WELL_OUTSIDE = 0.35  # of the swath, beyond both the blocks and the planned swaths: more than a pilot wanders


class Below(Struct, frozen=True):
    dry_since_s: float = math.inf
    outside_since_s: float = math.inf  # an end of the open boom is well outside the blocks
    misses_target: bool = False  # all of it is

    def is_left_dry(self, now_s: float) -> bool:
        return now_s - self.dry_since_s >= _LASTING_S

    def is_outside(self, now_s: float) -> bool:
        return now_s - self.outside_since_s >= _LASTING_S


def look_below_shut_boom(
    setup: Setup, below: Below, sprayed: Sprayed, motion: Motion, drift: XY, now_s: float, *, passing: bool
) -> Below:
    """Call at each fix. `passing` is on the way to somewhere else, as guided."""
    dry = 0
    if not setup.free_flight and not passing and motion.speed_mps > _FLYING_MPS and is_fairly_straight(motion):
        _, dry = count_ground(setup, sprayed, _find_landing(motion, drift), motion.angle, _WIDER * setup.swath_m)
    return Below(dry_since_s=min(below.dry_since_s, now_s)) if dry > SAMPLES / 2 else Below()


def look_below_open_boom(
    setup: Setup, below: Below, sprayed: Sprayed, motion: Motion, drift: XY, now_s: float
) -> Below:
    """Call at each fix."""
    landing, reach_m = _find_landing(motion, drift), (0.5 - _WELL_OUTSIDE) * setup.swath_m
    ends = (move_point(landing, motion.angle, 0.0, right_m) for right_m in (-reach_m, reach_m))
    if setup.free_flight or all(_is_meant_for_spray(setup, end) for end in ends):
        return Below()
    on_target, _ = count_ground(setup, sprayed, landing, motion.angle, _WIDER * setup.swath_m)
    return Below(outside_since_s=min(below.outside_since_s, now_s), misses_target=not on_target)


def _find_landing(motion: Motion, drift: XY) -> XY:
    return motion.point[0] + drift[0], motion.point[1] + drift[1]


def _is_meant_for_spray(setup: Setup, point: XY) -> bool:
    """Returns whether the place is on the target, or under a swath that the plan lays over its edge."""
    if shapely.contains_xy(setup.ground.target, *point):
        return True
    for index in setup.chords.query(shapely.Point(point), "dwithin", setup.swath_m / 2).tolist():
        along_m, _ = (lane := setup.lanes[index]).locate(point)
        if any(from_m <= along_m <= to_m for from_m, to_m in lane.spans):
            return True
    return False
