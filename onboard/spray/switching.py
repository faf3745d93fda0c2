"""Switches the boom: the mode asks, the gate answers, and spray that would be wasted is held back."""

from msgspec.structs import replace

from config.wording import Message
from onboard.flight_setup import Setup
from onboard.position.motion import Motion
from onboard.safety.facts import Facts
from onboard.safety.gate import decide_permit, find_bar
from onboard.safety.guard import check_ground
from onboard.spray.boom import Boom, open_boom, shut_boom
from onboard.spray.requests import Work, ask_for_boom
from onboard.spray.waste import find_waste
from spraycore.frame import move_point
from spraycore.geometry.clearance import usual_age_s
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import BoomReason, Distrust


def decide_boom(boom: Boom, setup: Setup, facts: Facts, work: Work | None) -> Boom:
    """Returns the boom after this step. Without a fresh fix there is no `work`, and no mode asks."""
    now_s = facts.now_s
    if not work:
        return shut_boom(boom, find_bar(facts) or Distrust.NO_FIX(), now_s)
    request = ask_for_boom(boom, setup, facts, work)
    if isinstance(request, BoomReason):
        return shut_boom(boom, find_bar(facts) or request(), now_s)
    answer = decide_permit(setup, facts, request)
    if isinstance(answer, Message):
        strayed = answer.kind is BoomReason.PROTECTED and _clear_on_the_line(setup, facts, work)
        return shut_boom(boom, BoomReason.STRAYED() if strayed else answer, now_s)
    if waste := find_waste(boom, setup, facts, work):
        return shut_boom(boom, waste(), now_s)
    return open_boom(boom, answer, setup.rig.boom.min_pulse_s)


def _clear_on_the_line(setup: Setup, facts: Facts, work: Work) -> bool:
    """Returns whether the guard would let this place be sprayed from the line itself, with a fresh fix."""
    if facts.mode is not BoomMode.LINE or not work.running:
        return False
    motion = work.motion
    angle = motion.angle - work.running.heading_error
    point = move_point(motion.point, angle, 0.0, -work.running.right_m)
    on_the_line = Motion(point, angle, motion.speed_mps, 0.0, min(usual_age_s(setup.rig), motion.age_s))
    boom_shut = replace(facts, last=BoomReason.PROTECTED())  # so that the guard looks ahead for a whole burst
    return check_ground(setup, boom_shut, on_the_line) is not BoomReason.PROTECTED
