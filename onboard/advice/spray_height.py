"""Watches for spraying far too high, in every mode."""

from msgspec import Struct
from msgspec.structs import replace

from onboard.flight_setup import Setup

_OVER_TABLE = 1.5  # times the top of the rig's swath table
_TOO_HIGH_M = 50.0  # over the right height: well beyond the errors of GNSS and of an elevation file
_USUAL_HEIGHT_M = 30.0  # above the take-off, until something has been sprayed
_SLOPE_CLIMB_MPS = 2.5  # a climb while spraying that is no faster than this may be following the ground


class SprayHeight(Struct, frozen=True):
    too_high: bool = False
    usual_m: float | None = None  # the GNSS height of the last spray that was not too high
    accepted_m: float | None = None  # one that the pilot has acknowledged, which is the usual one from the next burst
    judged_s: float = 0.0


def judge_height(
    setup: Setup,
    before: SprayHeight,
    now_s: float,
    *,
    sensed_m: float | None,
    over_lowest_m: float | None,
    altitude_m: float | None,
    spraying: bool,
) -> SprayHeight:
    """Judges by the best that is known: the rig's sensor, the mission's heights, or the climb since the last spray.

    `over_lowest_m` is the height above the lowest at which the aircraft could be spraying here.
    """
    usual_m = before.usual_m
    if usual_m is None and altitude_m is not None:
        usual_m = altitude_m + _USUAL_HEIGHT_M
    if not spraying:
        return SprayHeight(usual_m=usual_m if before.accepted_m is None else before.accepted_m, judged_s=now_s)
    if setup.rig.height and sensed_m is not None:
        too_high = sensed_m > _OVER_TABLE * setup.rig.height.swath_by_height[-1][0]
    elif over_lowest_m is not None:
        too_high = over_lowest_m > _TOO_HIGH_M
    else:
        too_high = altitude_m is not None and usual_m is not None and altitude_m > usual_m + _TOO_HIGH_M
    if not too_high and altitude_m is not None and usual_m is not None:
        usual_m = min(altitude_m, usual_m + _SLOPE_CLIMB_MPS * (now_s - before.judged_s))
    return SprayHeight(too_high, usual_m, before.accepted_m if too_high else None, now_s)


def accept_height(height: SprayHeight, altitude_m: float | None) -> SprayHeight:
    """Returns the watch once the pilot has acknowledged its warning. Only he can see that the ground has risen too."""
    return replace(height, accepted_m=altitude_m) if height.too_high else height
