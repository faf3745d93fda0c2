"""Watches for the way home, for a landing, and for flow through a shut boom."""

import math

from msgspec import Struct
from msgspec.structs import replace

from onboard.flight_setup import Setup
from onboard.guidance.home import AT_BASE_M, Home
from onboard.guidance.way_there import distance_home_m
from onboard.position.motion import STILL_MPS, Motion
from onboard.spray.boom import Boom
from onboard.spray.meter import Meter
from spraycore.frame import XY

_HOME_EVERY_S = 10.0
_ALOFT_MPS = 5.0
_LANDED_S = 3.0  # at rest at the base
_RESTING_S = 10.0  # at rest anywhere else, which GNSS cannot tell from a hover
_HOVER_M = 15.0  # over the height at which it last stood: more than GNSS heights drift in a sortie
_DRAINED_S = 1.0
_LEAK_L = 0.05


class Lookout(Struct, frozen=True):
    """What is checked now and then, rather than at every step."""

    home: Home = Home()
    home_m: float = 0.0
    home_checked_s: float = -math.inf
    landings: int = 0
    away: bool = False  # has left the base since it last landed
    at_base: bool = False
    stood: tuple[XY, float] | None = None  # where it last stood before a take-off, and its GNSS height there
    hovering: bool = False  # well above that place
    still_since_s: float | None = None
    first_fix_s: float = math.inf
    began_aloft: bool = False  # control started in flight
    shut_total_l: float | None = None  # the meter, once a shut boom should have stopped it
    leak_s: float = -math.inf
    late_s: float | None = None  # the longest that the meter has shown the valve to take, if that was too long


def keep_lookout(
    setup: Setup, lookout: Lookout, boom: Boom, motion: Motion, altitude_m: float | None, now_s: float
) -> Lookout:
    """Call at each fix. `altitude_m` is the receiver's."""
    lookout = replace(lookout, first_fix_s=now_s) if now_s < lookout.first_fix_s else lookout
    if now_s - lookout.home_checked_s >= _HOME_EVERY_S and not boom.open:
        lookout = replace(
            lookout, home_m=distance_home_m(setup, motion, lookout.home.point(setup)), home_checked_s=now_s
        )
    bases = [lookout.home.point(setup), *(base.point for base in [lookout.home.stand] if base and not lookout.away)]
    at_base = any(math.dist(motion.point, base) < AT_BASE_M for base in bases)
    still_since_s = (lookout.still_since_s or now_s) if motion.speed_mps < STILL_MPS else None
    away = lookout.away or (not at_base and still_since_s is None) or boom.open
    # A receiver that sends no speed needs a few fixes to show one.
    aloft = lookout.began_aloft or (motion.speed_mps > _ALOFT_MPS and now_s - lookout.first_fix_s < 2)
    standing = not away and still_since_s is not None
    return replace(
        lookout,
        stood=(motion.point, altitude_m) if standing and altitude_m is not None else lookout.stood,
        hovering=_is_well_above(lookout.stood, motion.point, altitude_m),
        away=away,
        at_base=at_base,
        still_since_s=still_since_s,
        began_aloft=aloft,
    )


def _is_well_above(stood: tuple[XY, float] | None, point: XY, altitude_m: float | None) -> bool:
    if not stood or altitude_m is None:
        return False
    return math.dist(stood[0], point) < AT_BASE_M and altitude_m > stood[1] + _HOVER_M


def has_landed(lookout: Lookout, now_s: float) -> bool:
    """Returns whether it has come to rest on the ground at the base. Anywhere else, only the pilot can say so."""
    return lookout.at_base and not lookout.hovering and _count_rest_s(lookout, now_s) >= _LANDED_S


def may_have_landed(lookout: Lookout, now_s: float) -> bool:
    return _count_rest_s(lookout, now_s) >= _RESTING_S


def _count_rest_s(lookout: Lookout, now_s: float) -> float:
    return now_s - lookout.still_since_s if lookout.away and lookout.still_since_s is not None else 0.0


def check_for_leak(setup: Setup, lookout: Lookout, boom: Boom, meter: Meter, now_s: float) -> Lookout:
    """Call after each report from the valve."""
    total_l, step_l = meter.total_l, setup.rig.meter_step_l
    if total_l is None or step_l is None:
        return lookout
    if boom.open or now_s - boom.changed_s < setup.rig.valve.close_lag_s + _DRAINED_S:
        return lookout if lookout.shut_total_l is None else replace(lookout, shut_total_l=None)
    if lookout.shut_total_l is None:
        return replace(lookout, shut_total_l=total_l)
    if total_l - lookout.shut_total_l >= max(_LEAK_L, 2 * step_l) - 1e-9:
        return replace(lookout, shut_total_l=total_l, leak_s=now_s)
    return lookout


def time_closing(setup: Setup, lookout: Lookout, boom: Boom, before: Meter, meter: Meter) -> Lookout:
    """A rise in the total shows flow at some time after the report before it. Flow that goes on is a leak."""
    if boom.open or not before.latest or before.latest.total_l is None or meter.pulse_s <= before.pulse_s:
        return lookout
    after_s, rig = before.latest.time_s - boom.changed_s, setup.rig
    late = max(rig.late_closing_s, lookout.late_s or 0.0) < after_s < rig.valve.close_lag_s + _DRAINED_S
    return replace(lookout, late_s=after_s) if late else lookout
