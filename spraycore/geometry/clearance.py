"""The room that a swath needs from protected ground. The cockpit's guard keeps it, and the planner leaves it."""

import math

from msgspec import Struct

from config.rig import Boom, Gnss, NoValveSettings, Rig

STEP_S = 0.05  # the longest between two control steps; a boom edge brings the next one forward
SWERVE_MPS2 = 7.0  # 35° of bank

_MARGIN_FOR_WIND = 0.5  # the share of the rig's margin that is for what the wind does. The rest is for the receiver
_FIX_PERIOD_S = 0.1
_SPARE_M = (1.0, 0.5)  # beside a line and at its ends: no pilot is exactly on it, or at its speed


class Clearance(Struct, frozen=True):
    side_m: float  # from the edge of the swath
    end_m: float  # from where a line starts or stops

    def reach_m(self, swath_m: float) -> float:
        """A swath is all or nothing, so ground this far from protected ground may stay dry."""
        return math.hypot(swath_m + self.side_m, self.end_m)

    def shortfall_m(self, needed: "Clearance") -> float:
        return max(0.0, needed.side_m - self.side_m, needed.end_m - self.end_m)


def doubt_m(rig: Rig, age_s: float, ahead_s: float) -> float:
    """The rig's margin, and any swerve since a fix of this age."""
    return rig.boom.margin_m + SWERVE_MPS2 / 2 * (age_s + ahead_s) ** 2


def wind_room_m(rig: Rig, moved_m: float) -> float:
    """Returns the room to add where the wind may move the swath this far. The rig's margin covers the first of it."""
    return max(0.0, moved_m - _MARGIN_FOR_WIND * rig.boom.margin_m)


def usual_age_s(rig: Rig) -> float:
    """Of a fix, just before the next one arrives."""
    return rig.gnss.latency_s + _FIX_PERIOD_S


def guarded_s(rig: Rig, *, is_open: bool) -> tuple[float, float]:
    """From the soonest that a command acts. Open, until a closing at the next step acts; shut, for a whole burst."""
    valve, boom = rig.valve, rig.boom
    until_s = valve.close_lag_s + STEP_S
    if not is_open:
        until_s = max(until_s, valve.open_lag_s) + boom.min_pulse_s
    return max(0.0, min(valve.open_lag_s - boom.lag_margin_s, valve.close_lag_s)), until_s + boom.lag_margin_s


def clearance_needed(rig: Rig, speed_mps: float, gust_m: float = 0.0) -> Clearance:
    """With this much, the guard lets a line that is flown true be sprayed from end to end.

    `gust_m` is how far a gust may move the swath.
    """
    age_s, room_m = usual_age_s(rig), wind_room_m(rig, gust_m)
    (from_s, open_s), (_, shut_s) = guarded_s(rig, is_open=True), guarded_s(rig, is_open=False)
    start_m = speed_mps * (rig.valve.open_lag_s - from_s) + doubt_m(rig, age_s, from_s)
    stop_m = speed_mps * (open_s - rig.valve.close_lag_s) + doubt_m(rig, age_s, open_s)
    return Clearance(doubt_m(rig, age_s, shut_s) + room_m, max(start_m, stop_m) + room_m)


def planned_clearance(
    speed_mps: float, min_pulse_s: float = Boom().min_pulse_s, extra_m: float = 0.0, gust_m: float = 0.0
) -> Clearance:
    """For a rig with the usual lags and margins."""
    usual = Rig(gnss=Gnss(port=""), valve=NoValveSettings(), boom=Boom(min_pulse_s=min_pulse_s))
    needed = clearance_needed(usual, speed_mps, gust_m)
    return Clearance(needed.side_m + _SPARE_M[0] + extra_m, needed.end_m + _SPARE_M[1] + extra_m)
