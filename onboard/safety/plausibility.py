"""What can be wrong with one fix: it is poor, it is frozen, or it has jumped (safety rule 4)."""

import math

from config.rig import Gnss
from config.wording import Message
from onboard.position.motion import Track
from onboard.safety import limits
from spraycore.frame import XY
from spraycore.signals.fix import Fix, Quality
from spraycore.signals.reasons import Distrust

_LEAST_QUALITY = {"autonomous": Quality.AUTONOMOUS, "differential": Quality.DIFFERENTIAL, "rtk": Quality.RTK_FLOAT}


def quality_of(fix: Fix, gnss: Gnss) -> Quality:
    """Returns the fix's quality. With old corrections, a fix is as good as one with none."""
    if fix.correction_age_s is not None and fix.correction_age_s > gnss.max_correction_age_s:
        return Quality.AUTONOMOUS
    return fix.quality


def find_weakness(fix: Fix, gnss: Gnss) -> Message | None:
    """Returns why the fix is poorer than the rig asks for, or None."""
    least = _LEAST_QUALITY[gnss.min_quality]
    if fix.quality < least:
        return Distrust.NOT_RTK() if least is Quality.RTK_FLOAT else Distrust.NOT_DIFFERENTIAL()
    if fix.satellites is not None and fix.satellites < limits.LEAST_SATELLITES:
        return Distrust.FEW_SATELLITES()
    if fix.hdop is not None and fix.hdop > gnss.max_hdop:
        return Distrust.HIGH_HDOP()
    if quality_of(fix, gnss) < least:
        return Distrust.OLD_CORRECTIONS()
    return None


def is_frozen(track: Track, fix: Fix, point: XY) -> bool:
    moving = any(speed_mps and speed_mps > limits.FREEZE_MPS for speed_mps in (fix.speed_mps, track.speed_mps))
    return moving and point == track.point


def can_follow(track: Track, fix: Fix, point: XY) -> bool:
    """Returns whether the aircraft that flew the track can have given this fix next, in time and in place."""
    seconds = track.seconds_to(fix)
    late_s = fix.time_s - (track.heard_s + seconds)
    if seconds <= 0 or not -limits.MOST_EARLY_S < late_s < limits.MOST_LATE_S:
        return False
    expected, stray_m = _expect(track, seconds)
    return math.dist(expected, point) <= limits.JUMP_M + stray_m


def measure_hidden_m(track: Track, fix: Fix, point: XY) -> float:
    """Returns how wrong a fix that follows a gap can be: as far as from it to anywhere that the aircraft can be."""
    expected, stray_m = _expect(track, track.seconds_to(fix))
    return math.dist(expected, point) + stray_m


def measure_jump_m(track: Track, fix: Fix, point: XY) -> float:
    """Returns how far the fix lies from where the track pointed, or 0 where only the receiver's clock has jumped."""
    apart_m = math.dist(track.ahead(fix.time_s - track.heard_s), point)
    return apart_m if apart_m > limits.JUMP_M else 0.0


def _expect(track: Track, seconds: float) -> tuple[XY, float]:
    """Returns where the antenna should be this long after the last fix, and how far from there it can have strayed."""
    if not track.has_velocity:
        return track.point, limits.FASTEST_MPS * seconds
    return track.ahead(seconds), limits.SURPRISE_MPS2 / 2 * seconds**2
