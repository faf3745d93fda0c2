"""How low the aircraft could be spraying, in hills.

Past a ridge it cannot get down at once, and before a slope too steep to follow it must already be high.
"""

import math

import numpy as np
from msgspec import Struct

from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Guidance
from onboard.position.motion import Motion
from spraycore.heights import highest

_IN_HAND = 0.8  # of the limits of climb and descent: no pilot flies right at them
_OFF_A_PASS_S = 15.0  # how far to look where no pass says where the pilot is going
_STEP_M = 30.0


class Floor(Struct, frozen=True):
    """The ground below, filled in where it has fallen away too fast to follow."""

    height_m: float = -math.inf
    time_s: float = 0.0


def lower_floor(setup: Setup, floor: Floor, ground_m: float | None, now_s: float) -> Floor:
    """Returns the floor after one more fix, over ground of this height."""
    sunk_m = floor.height_m - _IN_HAND * setup.airframe.descent_mps * (now_s - floor.time_s)
    return Floor(sunk_m if ground_m is None else max(sunk_m, ground_m), now_s)


def find_lowest_altitude_m(setup: Setup, floor: Floor, guidance: Guidance, motion: Motion) -> float:
    """Returns the lowest altitude from which the rest of this pass, and its turn, can be flown at the right height."""
    heights, turn = setup.mission.job.heights, setup.airspace.manoeuvres
    assert heights
    far_m = motion.speed_mps * _OFF_A_PASS_S
    if guidance.attempt and guidance.active is not None:
        along_m = setup.lanes[guidance.active].locate(motion.point)[0]
        left_m = guidance.attempt.to_m + along_m if guidance.reverse else guidance.attempt.to_m - along_m
        far_m = left_m + turn.run_in_m + 2 * turn.radius_m
    ahead_m = np.arange(0.0, max(far_m, _STEP_M), _STEP_M)
    ground_m = heights.at(motion.point + ahead_m[:, None] * (math.cos(motion.angle), math.sin(motion.angle)))
    gradient = _IN_HAND * setup.airframe.climb_mps / max(motion.speed_mps, guidance.speed_mps(setup))
    return max(floor.height_m, float(highest(ground_m - gradient * ahead_m))) + setup.mission.settings.over_ground_m
