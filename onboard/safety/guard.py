"""Keeps every swath off protected ground, and out of the downwind buffers that hold (safety rule 3)."""

import math

import numpy as np
import shapely

from onboard.flight_setup import Setup
from onboard.position.motion import Motion
from onboard.safety.facts import Facts
from onboard.safety.permit import Permit
from onboard.safety.swath import widest_swath_m
from spraycore.drift.offset_table import drift_from
from spraycore.frame import XY, move_point
from spraycore.geometry.clearance import doubt_m, guarded_s, wind_room_m
from spraycore.signals.reasons import BoomReason, Distrust


def check_ground(setup: Setup, facts: Facts, motion: Motion) -> BoomReason | Distrust | None:
    """Returns why spray that an open boom lets out after this step might land where it must not."""
    if setup.ground.protected.is_empty and not setup.marked:
        return None
    if threat := _find_threat(setup, facts, outline_reach(setup, facts, motion, 0.0)):
        return threat
    if facts.trust.hidden_m and _find_threat(setup, facts, outline_reach(setup, facts, motion, facts.trust.hidden_m)):
        return Distrust.SETTLING
    return None


def outline_reach(setup: Setup, facts: Facts, motion: Motion, wrong_m: float) -> list[XY]:
    """Returns the corners of all the ground that spray can reach, from a position that may be this far wrong.

    It is the swath as moved by each drift, and all that lies between. It runs until a later step can have stopped the
    spray. It is widened by the rig's margin, by any swerve since the last fix, and by what the wind may do.
    """
    rig, drifts, corners = setup.rig, _list_drifts(setup, facts), []
    half_m = widest_swath_m(setup, facts.height, facts.now_s) / 2
    gust_m, crab_m = wind_room_m(rig, setup.gust_m), wind_room_m(rig, half_m * _sine_of_crab(setup, facts, motion))
    from_s, until_s = guarded_s(rig, is_open=isinstance(facts.last, Permit))
    for seconds, outwards in ((from_s, -1), (until_s, 1)):  # the near end grows backwards, and the far end forwards
        more_m = doubt_m(rig, motion.age_s, seconds) + gust_m + wrong_m
        ahead_m = motion.speed_mps * seconds + outwards * (more_m + crab_m)
        for right_m in (-half_m - more_m, half_m + more_m):
            x, y = move_point(motion.point, motion.angle, ahead_m, right_m)
            corners += [(x + east_m, y + north_m) for east_m, north_m in drifts]
    return corners


def _list_drifts(setup: Setup, facts: Facts) -> set[XY]:
    """Returns each way that spray may go from below the boom: straight down, by the lines' offset, or with the wind.

    The offset alone will not do. It follows a new wind only between passes, and not at all once the pilot has set it.
    """
    drifts = {(0.0, 0.0), facts.offset}
    if setup.offsets and (drift := setup.offsets.drift(setup.mission.job.frame, facts.weather.weather, facts.now_s)):
        drifts.add(drift)
    return drifts


def _sine_of_crab(setup: Setup, facts: Facts, motion: Motion) -> float:
    """In a crosswind the nose points off the track, and so one end of the swath leads the other."""
    if not (wind := facts.weather.weather.wind_at(facts.now_s)):
        return 0.0
    east_mps, north_mps = drift_from(setup.mission.job.frame, *wind)  # the drift of one second
    air_angle = math.atan2(
        motion.speed_mps * math.sin(motion.angle) - north_mps, motion.speed_mps * math.cos(motion.angle) - east_mps
    )
    return abs(math.sin(air_angle - motion.angle))


def _find_threat(setup: Setup, facts: Facts, reach: list[XY]) -> BoomReason | None:
    """Looks at the job's protected ground, the pilot's marks, and the buffers in the mean wind and the latest gust."""
    corners = np.array(reach)
    hull = shapely.convex_hull(shapely.linestrings(corners))
    if setup.ground.protected.intersects(hull) or (setup.marked and setup.marked.intersects(hull)):
        return BoomReason.PROTECTED
    if downwind := setup.downwind:
        mean = facts.weather.weather.wind_at(facts.now_s)
        directions = [downwind.direction(*mean) if mean else None]  # None makes the buffers hold all round
        if facts.weather.gust:
            directions.append(downwind.direction(*facts.weather.gust))
        if any(downwind.bars(corners, direction) for direction in directions):
            return BoomReason.DOWNWIND
    return None
