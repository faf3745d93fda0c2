"""Watches what the boom is over: untreated target with it shut, and no target or too much air with it open."""

import math

from msgspec import Struct
from msgspec.structs import replace

from onboard.flight_setup import Setup
from onboard.position.motion import Motion
from onboard.progress.sprayed_ground import SAMPLES, Sprayed
from onboard.progress.untreated import count_ground
from onboard.safety.gate import is_fairly_straight
from spraycore.frame import XY

_LASTING_S = 1.0
_FLYING_MPS = 5.0
_OVER_TABLE = 1.5  # times the top of the rig's swath table
_CLIMB_M = 50.0
_USUAL_HEIGHT_M = 30.0  # above the take-off, until something has been sprayed


class Below(Struct, frozen=True):
    dry_since_s: float = math.inf
    off_target_since_s: float = math.inf
    too_high: bool = False
    spray_altitude_m: float | None = None  # by GNSS, at the last spray that was not too high

    def is_left_dry(self, now_s: float) -> bool:
        return now_s - self.dry_since_s >= _LASTING_S

    def is_off_target(self, now_s: float) -> bool:
        return now_s - self.off_target_since_s >= _LASTING_S


def look_below(
    setup: Setup,
    below: Below,
    sprayed: Sprayed,
    motion: Motion,
    drift: XY,
    now_s: float,
    *,
    spraying: bool,
    passing: bool,
) -> Below:
    """Call at each fix. `passing` is on the way to somewhere else, as guided."""
    working = not passing and motion.speed_mps > _FLYING_MPS and is_fairly_straight(motion)
    on_target, dry = SAMPLES, 0
    if not setup.free_flight and (spraying or working):
        landing = (motion.point[0] + drift[0], motion.point[1] + drift[1])
        on_target, dry = count_ground(setup, sprayed, landing, motion.angle, 1.25 * setup.swath_m)
    return replace(
        below,
        dry_since_s=min(below.dry_since_s, now_s) if not spraying and dry > SAMPLES / 2 else math.inf,
        off_target_since_s=min(below.off_target_since_s, now_s) if spraying and not on_target else math.inf,
    )


def judge_height(
    setup: Setup, below: Below, height_m: float | None, altitude_m: float | None, *, spraying: bool, on_a_line: bool
) -> Below:
    """By the rig's sensor. Without one, by the climb since the last spray, which a planned line is not judged on."""
    usual_m = below.spray_altitude_m
    if usual_m is None and altitude_m is not None:
        usual_m = altitude_m + _USUAL_HEIGHT_M
    if setup.rig.height and height_m is not None:
        too_high = height_m > _OVER_TABLE * setup.rig.height.swath_by_height[-1][0]
    else:
        too_high = not on_a_line and altitude_m is not None and usual_m is not None and altitude_m > usual_m + _CLIMB_M
    if spraying and not too_high and altitude_m is not None and usual_m is not None:
        # It follows a slope, but not a climb-out.
        usual_m = altitude_m if on_a_line else min(altitude_m, usual_m + 0.2)
    return replace(below, too_high=spraying and too_high, spray_altitude_m=usual_m)
