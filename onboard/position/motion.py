"""A run of fixes that one aircraft could have flown, and where it is now."""

import math

from msgspec import Struct

from config.rig import Gnss
from spraycore.frame import XY, Frame, angle_to, move_point, wrap_angle
from spraycore.signals.fix import Fix

PARKED_MPS = 1.0  # any slower is the noise of a receiver at rest
STILL_MPS = 1.5  # any slower, and the aircraft is parked or hovering

_STEERAGE_MPS = 1.0  # below this, a direction is noise
_BASELINE_S = 0.3  # for speed from positions
_SMOOTHING_S = 0.25
_CLOCK_SLEW = 0.05


class Motion(Struct, frozen=True):
    """The middle of the boom, reckoned forward from the last fix."""

    point: XY
    angle: float
    speed_mps: float
    acceleration_mps2: float
    age_s: float
    turn_rate: float = 0.0  # radians a second, to the left

    def distance_m(self, seconds: float) -> float:
        return max(0.0, self.speed_mps + self.acceleration_mps2 * seconds / 2) * seconds

    def after(self, seconds: float) -> XY:
        return move_point(self.point, self.angle, self.distance_m(seconds))


class Track(Struct, frozen=True):
    fix: Fix
    point: XY  # of the antenna
    clock_s: float  # the receiver's time since this track began
    offset_s: float  # our clock less that, for the fixes that arrived soonest
    recent: tuple[tuple[float, XY], ...]
    speed_mps: float | None
    angle: float | None
    acceleration_mps2: float = 0.0
    turn_rate: float = 0.0

    @property
    def heard_s(self) -> float:
        """When the fix should have arrived. One that sat in a buffer is thus as old as it really is."""
        return self.clock_s + self.offset_s

    @property
    def has_velocity(self) -> bool:
        """Returns whether it is known where the aircraft is going. One that is nearly at rest needs no direction."""
        return self.speed_mps is not None and (self.angle is not None or self.speed_mps < _STEERAGE_MPS)

    def seconds_to(self, fix: Fix) -> float:
        """Returns the receiver's time from the last fix to this one. That is a time of day, so it may pass midnight."""
        return (fix.utc_s - self.fix.utc_s + 43_200) % 86_400 - 43_200

    def ahead(self, seconds: float) -> XY:
        """Returns where the antenna will be this long after the last fix, if it flies straight on."""
        return move_point(self.point, self.angle or 0.0, (self.speed_mps or 0.0) * seconds)


def begin_track(frame: Frame, fix: Fix, point: XY, like: Track | None) -> Track:
    """A new track. If the fix gives no velocity, it keeps that of the track that it broke from."""
    speed_mps, angle = _reported_velocity(frame, fix)
    if like and speed_mps is None and fix.time_s - like.heard_s < 1:
        speed_mps, angle = like.speed_mps, like.angle
    return Track(fix, point, 0.0, fix.time_s, ((0.0, point),), speed_mps, angle)


def extend_track(frame: Frame, track: Track, fix: Fix, point: XY) -> Track:
    seconds = track.seconds_to(fix)
    clock_s = track.clock_s + seconds
    recent = track.recent
    while len(recent) > 1 and clock_s - recent[1][0] >= _BASELINE_S - 1e-6:
        recent = recent[1:]
    speed_mps, angle = _reported_velocity(frame, fix)
    then_s, then = recent[0]
    if speed_mps is None:
        speed_mps = math.dist(then, point) / (clock_s - then_s)
    if angle is None:
        angle = angle_to(then, point) if speed_mps >= _STEERAGE_MPS and then != point else track.angle
    change_mps2 = 0.0 if track.speed_mps is None else (speed_mps - track.speed_mps) / seconds
    blend = seconds / (seconds + _SMOOTHING_S)
    smoothed_mps2 = track.acceleration_mps2 + blend * (max(-5.0, min(5.0, change_mps2)) - track.acceleration_mps2)
    offset_s = min(fix.time_s - clock_s, track.offset_s + _CLOCK_SLEW * seconds)
    turning = 0.0 if angle is None or track.angle is None else wrap_angle(angle - track.angle) / seconds
    turn_rate = track.turn_rate + blend * (turning - track.turn_rate)
    return Track(fix, point, clock_s, offset_s, (*recent, (clock_s, point)), speed_mps, angle, smoothed_mps2, turn_rate)


def boom_point(track: Track, gnss: Gnss) -> XY:
    if track.angle is None:
        return track.point
    return move_point(track.point, track.angle, -gnss.antenna_ahead_m, -gnss.antenna_right_m)


def reckon_motion(track: Track, gnss: Gnss, now_s: float) -> Motion:
    """Returns the motion now, however old the last fix is."""
    age_s = now_s - track.heard_s + gnss.latency_s
    speed_mps = track.speed_mps if track.speed_mps is not None and track.angle is not None else 0.0
    then = Motion(boom_point(track, gnss), track.angle or 0.0, speed_mps, track.acceleration_mps2, 0.0)
    speed_now_mps = max(0.0, speed_mps + then.acceleration_mps2 * min(age_s, 0.5))
    return Motion(then.after(age_s), then.angle, speed_now_mps, then.acceleration_mps2, age_s, track.turn_rate)


def _reported_velocity(frame: Frame, fix: Fix) -> tuple[float | None, float | None]:
    if fix.track_deg is None or (fix.speed_mps is not None and fix.speed_mps < _STEERAGE_MPS):
        return fix.speed_mps, None
    return fix.speed_mps, frame.to_angle(fix.track_deg, fix.lat, fix.lon)
