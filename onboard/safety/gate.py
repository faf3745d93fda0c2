"""The gate. A mode asks for the boom, and only `decide_permit` grants it (safety rules 1 to 5)."""

from config.units import KMH
from config.wording import Message
from onboard.flight_setup import Setup
from onboard.position.motion import Motion, reckon_motion
from onboard.safety import limits
from onboard.safety.facts import Facts, Request
from onboard.safety.guard import check_ground
from onboard.safety.permit import Permit
from onboard.safety.valve_health import find_fault
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import BoomReason


def decide_permit(setup: Setup, facts: Facts, request: Request) -> Permit | Message:
    """Returns a permit to open the valve, or else the first reason to refuse one."""
    if refusal := find_bar(facts):
        return refusal
    assert facts.trust.track, "a trusted position has a track"
    motion = reckon_motion(facts.trust.track, setup.rig.gnss, facts.now_s)
    reason = (
        _check_speed(setup, facts, motion)
        or _check_mode(setup, facts, motion, request)
        or check_ground(setup, facts, motion)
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
    turn_rate, speed_mps = abs(motion.turn_rate), motion.speed_mps
    gentle_enough = turn_rate * speed_mps <= share * limits.MAX_SIDEWAYS_MPS2
    wide_enough = turn_rate <= share * speed_mps / limits.LEAST_RADIUS_M
    return gentle_enough and wide_enough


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
    on_the_line = abs(request.off_line_m) <= share * setup.max_off_line_m
    along_it = abs(request.heading_error) <= share * limits.MAX_HEADING_ERROR and request.established
    if not on_the_line:
        return BoomReason.OFF_LINE
    return None if along_it else BoomReason.OFF_HEADING


def _was_shut_for(facts: Facts, *reasons: BoomReason) -> bool:
    return isinstance(facts.last, Message) and facts.last.kind in reasons
