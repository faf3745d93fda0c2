"""Keeps every swath off protected ground, and out of the downwind buffers that hold (safety rule 3)."""

import numpy as np
import shapely

from config.rig import Rig
from onboard.flight_setup import Setup
from onboard.position.motion import Motion
from onboard.weather.readings import Readings
from spraycore.frame import XY, move_point
from spraycore.geometry.clearance import doubt_m, guarded_s


def list_drifts(setup: Setup, offset: XY, readings: Readings, now_s: float) -> list[XY]:
    """Returns each way that spray may go from below the boom: straight down, by the lines' offset, or with the wind.

    The offset alone will not do. It follows a new wind only between passes, and not at all once the pilot has set it.
    """
    drifts = [(0.0, 0.0), offset]
    if setup.offsets and (with_wind := setup.offsets.drift(setup.mission.job.frame, readings.weather, now_s)):
        drifts.append(with_wind)
    return drifts


def outline_reach(rig: Rig, motion: Motion, drifts: list[XY], swath_m: float, *, is_open: bool) -> list[XY]:
    """Returns the corners of all the ground that spray can reach if the boom is open after this step.

    It is the swath as moved by each drift, and all that lies between. It runs until a later step can have stopped the
    spray, and is widened by the rig's margin and by any swerve since the last fix.
    """
    corners = []
    for seconds, outwards in zip(guarded_s(rig, is_open=is_open), (-1, 1), strict=True):
        more_m = doubt_m(rig, motion.age_s, seconds)
        ahead_m, half_m = motion.speed_mps * seconds + outwards * more_m, swath_m / 2 + more_m
        for right_m in (-half_m, half_m):
            x, y = move_point(motion.point, motion.angle, ahead_m, right_m)
            corners += [(x + east_m, y + north_m) for east_m, north_m in drifts]
    return corners


def touches_protected(setup: Setup, reach: list[XY]) -> bool:
    """Returns whether the reach meets the job's protected ground, or a spot that the pilot has marked."""
    hull = shapely.convex_hull(shapely.linestrings(reach))
    return bool(shapely.intersects(setup.ground.protected, hull) or shapely.intersects(setup.marked, hull))


def touches_downwind_buffer(setup: Setup, reach: list[XY], readings: Readings, now_s: float) -> bool:
    """Returns whether the reach meets a buffer that holds in the mean wind, or in a sensor's latest gust."""
    downwind, corners = setup.downwind, np.array(reach)
    winds = [readings.weather.wind_at(now_s)]
    if readings.gust:
        winds.append(readings.gust)
    return any(downwind.bars(corners, downwind.direction(*wind) if wind else None) for wind in winds)
