"""Warns of ground ahead that the climb limit will not clear. It knows no single tree, and no wire."""

import math
from functools import lru_cache

import numpy as np
from msgspec import Struct

from config.wording import Message
from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Guidance
from onboard.position.motion import Motion
from onboard.safety.gate import is_fairly_straight
from spraycore.frame import Floats, wrap_angle
from spraycore.hills.routes import along_route
from spraycore.signals.reasons import Blind

OFF_M = 20.0  # between GNSS and the grid, on the ground: more than their usual errors together

_AHEAD_S = 15.0
_IN_A_TURN_S = 3.0
_REACTION_S = 1.0
_STEP_M = 15.0
_ANTENNA_M = 2.0
_ROLLING_OUT = math.radians(60)
_PARKED_MPS, _FLYING_MPS = 1.0, 8.0
_along = lru_cache(maxsize=2)(along_route)


class Terrain(Struct, frozen=True):
    off_m: float | None = None  # how much too high GNSS read on the ground; None if it was never seen there
    altitude_m: float | None = None  # with that taken off
    over_ground_m: float | None = None
    rising_s: int | None = None  # to the first ground that cannot be cleared
    blind: Message | None = None


def watch_terrain(
    setup: Setup,
    before: Terrain,
    guidance: Guidance,
    motion: Motion,
    gnss_m: float | None,
    now_s: float,
    *,
    parked: bool,
) -> Terrain:
    """Call at each fix. `parked` is before the first take-off."""
    if not (heights := setup.mission.job.heights):
        return before
    if gnss_m is None:
        return Terrain(before.off_m, blind=Blind.NO_ALTITUDE())
    ahead_m, points = _way_ahead(setup, guidance, motion, now_s)
    ground_m, off_m = heights.at(points), before.off_m
    below_m = None if math.isnan(ground_m[0]) else float(ground_m[0])
    if parked and motion.speed_mps < _PARKED_MPS and below_m is not None:
        # The lowest, since lifting off straight up also shows no speed.
        off_m = min(gnss_m - _ANTENNA_M - below_m, math.inf if off_m is None else off_m)
    altitude_m, seconds = gnss_m - (off_m or 0.0), ahead_m / max(motion.speed_mps, _FLYING_MPS)
    reach_m = altitude_m + setup.airframe.climb_mps * np.maximum(seconds - _REACTION_S, 0.0)
    in_the_way = (ground_m + setup.mission.settings.trees_m > reach_m) & (ahead_m > 0)
    rising = motion.speed_mps >= _FLYING_MPS and in_the_way.any()
    return Terrain(
        off_m,
        altitude_m,
        None if below_m is None else altitude_m - below_m,
        int(seconds[in_the_way.argmax()]) if rising else None,
        Blind.NO_HEIGHTS() if np.isnan(ground_m).any() else None,
    )


def _way_ahead(setup: Setup, guidance: Guidance, motion: Motion, now_s: float) -> tuple[Floats, Floats]:
    """Metres to each point, and the points. Where the guidance is followed, it ends or turns as that does."""
    turn, far_m, angle = setup.airspace.manoeuvres, motion.speed_mps * _AHEAD_S, motion.angle
    if guidance.route and not guidance.attempt and guidance.is_followed(motion, now_s):
        points, metres, _ = _along(guidance.route, turn, _STEP_M)
        facing = np.diff(points, axis=0) @ (math.cos(motion.angle), math.sin(motion.angle)) > 0
        at = int(np.where(facing, np.hypot(*(points[:-1] - motion.point).T), np.inf).argmin())
        kept = (metres > metres[at] + _STEP_M) & (metres <= metres[at] + far_m)
        return np.append(0.0, metres[kept] - metres[at]), np.vstack([motion.point, points[kept]])
    if guidance.attempt and guidance.active is not None:
        lane = setup.lanes[guidance.active]
        along_m = lane.locate(motion.point)[0]
        left_m = along_m if guidance.reverse else lane.spans[-1][1] - along_m
        along = lane.angle + math.pi * guidance.reverse
        angle = along if abs(wrap_angle(along - angle)) < _ROLLING_OUT and not guidance.attempt.begun else angle
        # Past the run-out the turn was to begin, so a pilot who goes on is warned again.
        far_m = min(far_m, left_m + turn.run_in_m) if left_m > -turn.run_in_m else far_m
    elif not is_fairly_straight(motion):
        far_m = motion.speed_mps * _IN_A_TURN_S
    ahead_m = np.arange(0.0, far_m + 1, _STEP_M)
    return ahead_m, motion.point + ahead_m[:, None] * (math.cos(angle), math.sin(angle))
