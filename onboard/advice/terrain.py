"""Warns of ground ahead that the climb limit will not clear. It knows no single tree, and no wire."""

import math

import numpy as np
from msgspec import Struct

from config.wording import Message
from onboard.advice.approaches import Sighting
from onboard.advice.height_error import HeightError, take_ground_reading
from onboard.advice.lowest_height import Floor, lower_floor
from onboard.advice.ways import find_likely_way
from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Guidance
from onboard.position.motion import PARKED_MPS, Motion
from spraycore.geometry.look_ahead import WARNING_S
from spraycore.signals.reasons import Alarm, Blind

OFF_M = 20.0  # between GNSS and the grid, on the ground: more than their usual errors together

_AHEAD_S = 15.0
_REACTION_S = 1.0
# A planned route counts on the pilot to slow for a steep climb. For ground that is further off than the time of any
# other warning, he can still make the way there last this many times as long.
_SLOWED = 1.5
_ANTENNA_M = 2.0
_FLYING_MPS = 8.0


class Terrain(Struct, frozen=True):
    error: HeightError = HeightError()
    altitude_m: float | None = None  # with that taken off
    over_ground_m: float | None = None
    floor: Floor = Floor()
    rising: Sighting | None = None  # of the first ground that cannot be cleared
    blind: Message | None = None


def watch_terrain(
    setup: Setup,
    before: Terrain,
    guidance: Guidance,
    motion: Motion,
    gnss_m: float | None,
    now_s: float,
    *,
    guided: bool,
    at_base: bool,
) -> Terrain:
    """Call at each fix. `at_base` is before a take-off, and `guided` is whether the pilot follows the guidance."""
    if not (heights := setup.mission.job.heights):
        return before
    if gnss_m is None:
        return Terrain(before.error, blind=Blind.NO_ALTITUDE())
    far_m = motion.speed_mps * _AHEAD_S
    ahead_m, points = find_likely_way(setup, guidance, motion, far_m, guided=guided)
    ground_m, error = heights.at(points), before.error
    below_m = None if math.isnan(ground_m[0]) else float(ground_m[0])
    if at_base and motion.speed_mps < PARKED_MPS and below_m is not None:
        error = take_ground_reading(error, gnss_m - _ANTENNA_M - below_m, now_s)
    altitude_m, seconds = gnss_m - error.metres, ahead_m / max(motion.speed_mps, _FLYING_MPS)
    if guided and not guidance.attempt:
        seconds = np.where(seconds > WARNING_S, _SLOWED * seconds, seconds)
    reach_m = altitude_m + setup.airframe.climb_mps * np.maximum(seconds - _REACTION_S, 0.0)
    in_the_way = (ground_m + setup.mission.settings.trees_m > reach_m) & (ahead_m > 0)
    rising = None
    if motion.speed_mps >= _FLYING_MPS and in_the_way.any():
        # An acknowledgement holds for all the ground that was looked at.
        metres = float(ahead_m[in_the_way.argmax()])
        rising = Sighting(Alarm.RISING_GROUND, metres, ahead=True, depth_m=far_m - metres)
    return Terrain(
        error,
        altitude_m,
        None if below_m is None else altitude_m - below_m,
        lower_floor(setup, before.floor, below_m, now_s),
        rising,
        Blind.NO_HEIGHTS() if np.isnan(ground_m).any() else None,
    )
