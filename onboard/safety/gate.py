"""The gate. A mode asks for the boom, and only `decide_permit` grants it (safety rules 1 to 5)."""

import math

from msgspec import Struct

from config.units import KMH
from config.wording import Message
from onboard.flight_setup import Setup
from onboard.position.motion import Motion, reckon_motion
from onboard.safety import limits
from onboard.safety.arming import Arming
from onboard.safety.guard import list_drifts, outline_reach, touches_downwind_buffer, touches_protected
from onboard.safety.permit import Permit
from onboard.safety.swath import widest_swath_m
from onboard.safety.trust import Trust
from onboard.safety.valve_health import find_fault
from onboard.weather.readings import Readings
from spraycore.frame import XY
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.fix import Height
from spraycore.signals.reasons import BoomReason
from spraycore.signals.valve import ValveFeedback


class Facts(Struct, frozen=True, kw_only=True):
    """What the pilot, the sensors and the last step say. No mode has a hand in them."""

    now_s: float
    mode: BoomMode
    arming: Arming
    trust: Trust
    valve: ValveFeedback | None  # its latest report
    height: Height | None
    weather: Readings
    offset: XY  # the drift that the lines are shifted for
    tank_empty: bool  # by the count, with no meter to say otherwise
    last: Permit | Message  # the last step's permit, or else why the boom was shut


class Request(Struct, frozen=True):
    """A mode's wish for the boom. Line mode must say how the aircraft lies to its line, or be refused."""

    off_line_m: float = math.inf
    heading_error: float = math.inf
    established: bool = False  # it has flown along the line, and not just across it


def decide_permit(setup: Setup, facts: Facts, request: Request) -> Permit | Message:
    """Returns a permit to open the valve, or else the first reason to refuse one."""
    if refusal := find_bar(facts):
        return refusal
    assert facts.trust.track, "a trusted position has a track"
    motion = reckon_motion(facts.trust.track, setup.rig.gnss, facts.now_s)
    reason = (
        _check_speed(setup, facts, motion)
        or _check_mode(setup, facts, motion, request)
        or _check_ground(setup, facts, motion)
    )
    return reason() if reason else Permit(facts.now_s)


def find_bar(facts: Facts) -> Message | None:
    """Returns what keeps the boom shut wherever the aircraft is, and whatever is asked (rules 1, 4 and 5)."""
    if not facts.arming.armed:
        return BoomReason.DISARMED()
    if trouble := find_fault(facts.valve, facts.now_s) or facts.trust.distrust(facts.now_s):
        return trouble
    if facts.trust.slow and facts.mode is not BoomMode.MANUAL:
        return BoomReason.SLOW_RECEIVER()
    return None


def is_fairly_straight(motion: Motion, share: float = 1.0) -> bool:
    """Returns whether the turn is within this share of area mode's limits on both bank and radius."""
    turn_rate, speed_mps = abs(motion.turn_rate) / share, motion.speed_mps
    return turn_rate * speed_mps <= limits.MAX_SIDEWAYS_MPS2 and turn_rate * limits.LEAST_RADIUS_M <= speed_mps


def _check_speed(setup: Setup, facts: Facts, motion: Motion) -> BoomReason | None:
    aircraft, speed_kmh = setup.mission.aircraft, motion.speed_mps / KMH
    inside_kmh = limits.REOPEN_KMH if _was_shut_for(facts, BoomReason.TOO_SLOW, BoomReason.TOO_FAST) else 0.0
    if speed_kmh < aircraft.min_spray_speed_kmh + inside_kmh:
        return BoomReason.TOO_SLOW
    if speed_kmh > aircraft.max_spray_speed_kmh - inside_kmh:
        return BoomReason.TOO_FAST
    return None


def _check_mode(setup: Setup, facts: Facts, motion: Motion, request: Request) -> BoomReason | None:
    """Rule 2. A mode that is not named here is held to line mode's conditions."""
    if facts.mode is BoomMode.MANUAL:
        return None if facts.arming.boom_on else BoomReason.OFF_BY_PILOT
    if facts.tank_empty:
        return BoomReason.TANK_EMPTY
    if facts.mode is BoomMode.AREA:
        share = limits.REOPEN_SHARE if _was_shut_for(facts, BoomReason.TURNING) else 1.0
        return None if is_fairly_straight(motion, share) else BoomReason.TURNING
    share = limits.REOPEN_SHARE if _was_shut_for(facts, BoomReason.OFF_LINE, BoomReason.OFF_HEADING) else 1.0
    if not abs(request.off_line_m) <= setup.max_off_line_m * share:
        return BoomReason.OFF_LINE
    if not (abs(request.heading_error) <= limits.MAX_HEADING_ERROR * share and request.established):
        return BoomReason.OFF_HEADING
    return None


def _check_ground(setup: Setup, facts: Facts, motion: Motion) -> BoomReason | None:
    """Rule 3."""
    if setup.ground.protected.is_empty and not setup.marked:
        return None
    swath_m = widest_swath_m(setup, facts.height, facts.now_s)
    drifts = list_drifts(setup, facts.offset, facts.weather, facts.now_s)
    reach = outline_reach(setup.rig, motion, drifts, swath_m, is_open=isinstance(facts.last, Permit))
    if touches_protected(setup, reach):
        return BoomReason.PROTECTED
    if setup.downwind and touches_downwind_buffer(setup, reach, facts.weather, facts.now_s):
        return BoomReason.DOWNWIND
    return None


def _was_shut_for(facts: Facts, *reasons: BoomReason) -> bool:
    return isinstance(facts.last, Message) and facts.last.kind in reasons
