"""What the gate grants and refuses in each mode, from both sides of each limit. The guard has its own tests."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace
from shapely import box

from config.units import KMH
from onboard.position.motion import Motion
from onboard.safety.arming import Arming
from onboard.safety.facts import Request
from onboard.safety.gate import decide_permit, is_fairly_straight
from onboard.safety.permit import Permit
from onboard.safety.trust import Trust
from spraycore.job import Area
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import BoomReason, Distrust, Trouble
from spraycore.signals.valve import ValveFeedback
from tests.kit.gate import ON_THE_LINE, RIG, facts_with, setup_with

CLEAR, OVER_A_POND = setup_with(), setup_with(no_spray=[Area("pond", box(5, -1, 7, 1))])
COMMANDED = Arming(armed=True, boom_on=True)
SOUND = facts_with().trust


def refusal(setup=CLEAR, request=ON_THE_LINE, **changes):
    """Returns the kind of the gate's reason, or None for a permit."""
    answer = decide_permit(setup, facts_with(**{"arming": COMMANDED, **changes}), request)
    return None if isinstance(answer, Permit) else answer.kind


@pytest.mark.parametrize("mode", BoomMode)
def test_with_nothing_amiss_each_mode_gets_a_permit_of_that_moment(mode):
    assert decide_permit(CLEAR, facts_with(now_s=0.25, mode=mode, arming=COMMANDED), ON_THE_LINE) == Permit(0.25)


@pytest.mark.parametrize("mode", BoomMode)
@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"arming": Arming(armed=False, boom_on=True)}, BoomReason.DISARMED),
        ({"valve": None}, Trouble.NOT_CONNECTED),
        ({"valve": ValveFeedback(0.0, Trouble.WATCHDOG_TRIPPED())}, Trouble.WATCHDOG_TRIPPED),
        ({"valve": ValveFeedback(-0.6)}, Trouble.NO_REPLY),
        ({"trust": Trust()}, Distrust.NO_FIX),
        ({"now_s": 0.4}, Distrust.NO_FIX),
        ({"trust": replace(SOUND, good_since_s=-0.5)}, Distrust.SETTLING),
        ({"trust": replace(SOUND, good_since_s=None)}, Distrust.SETTLING),
        ({"trust": replace(SOUND, good_since_s=None, weakness=Distrust.HIGH_HDOP())}, Distrust.HIGH_HDOP),
        ({"speed_mps": 29.9 / 3.6}, BoomReason.TOO_SLOW),
        ({"speed_mps": 30 * KMH}, None),
        ({"speed_mps": 160 * KMH}, None),
        ({"speed_mps": 160.1 / 3.6}, BoomReason.TOO_FAST),
        ({"setup": OVER_A_POND}, BoomReason.PROTECTED),
    ],
)
def test_what_holds_in_every_mode(mode, changes, why):
    assert refusal(mode=mode, **changes) == why


@pytest.mark.parametrize("shut_for", [BoomReason.TOO_SLOW, BoomReason.TOO_FAST])
@pytest.mark.parametrize(
    ("kmh", "why"), [(30.9, BoomReason.TOO_SLOW), (31.1, None), (158.9, None), (159.1, BoomReason.TOO_FAST)]
)
def test_a_boom_that_speed_has_shut_reopens_1_kmh_inside_the_limit(shut_for, kmh, why):
    assert refusal(speed_mps=kmh / 3.6, last=shut_for()) == why
    assert refusal(speed_mps=kmh / 3.6, last=BoomReason.OFF_LINE()) is None


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"trust": replace(SOUND, period_s=0.25)}, BoomReason.SLOW_RECEIVER),
        ({"tank_empty": True}, BoomReason.TANK_EMPTY),
    ],
)
def test_what_stops_the_automatic_modes_is_left_to_the_pilot_in_manual_mode(changes, why):
    assert {mode: refusal(mode=mode, **changes) for mode in BoomMode} == {"line": why, "area": why, "manual": None}


def test_manual_mode_needs_the_pilots_command_whatever_it_asks():
    assert refusal(mode=BoomMode.MANUAL, arming=Arming(armed=True)) == BoomReason.OFF_BY_PILOT


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(
    ("last", "most_m", "most_deg"),
    [
        (Permit(0.0), 10.0, 20.0),
        (BoomReason.TURNING(), 10.0, 20.0),
        (BoomReason.OFF_LINE(), 9.0, 18.0),
        (BoomReason.OFF_HEADING(), 9.0, 18.0),
    ],
)
def test_line_mode_keeps_within_half_a_swath_and_20_degrees_and_reopens_within_90_pct(side, last, most_m, most_deg):
    def at(off_m, off_deg):
        return refusal(request=Request(side * off_m, side * math.radians(off_deg), established=True), last=last)

    assert at(most_m, most_deg) is None
    assert at(most_m + 0.01, 0.0) == BoomReason.OFF_LINE
    assert at(0.0, most_deg + 0.01) == BoomReason.OFF_HEADING


def test_a_rig_may_hold_the_line_more_tightly():
    tight = setup_with(rig=replace(RIG, boom=replace(RIG.boom, max_off_line_m=4.0)))
    assert [refusal(tight, Request(off_m, 0.0, True)) for off_m in (4.0, 4.1)] == [None, BoomReason.OFF_LINE]


@pytest.mark.parametrize(
    ("request_", "why"),
    [
        (Request(), BoomReason.OFF_LINE),
        (Request(0.0, established=True), BoomReason.OFF_HEADING),
        (Request(0.0, 0.0), BoomReason.OFF_HEADING),
        (Request(math.nan, 0.0, True), BoomReason.OFF_LINE),
        (Request(0.0, math.nan, True), BoomReason.OFF_HEADING),
    ],
)
def test_line_mode_is_refused_for_whatever_it_does_not_say(request_, why):
    assert refusal(request=request_) == why


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(("last", "share"), [(Permit(0.0), 1), (BoomReason.OFF_LINE(), 1), (BoomReason.TURNING(), 0.9)])
@pytest.mark.parametrize(("speed_mps", "most_rate"), [(30.0, 6 / 30), (10.0, 10 / 45)], ids=["bank", "radius"])
def test_area_mode_shuts_in_a_turn_harder_than_6_mps2_or_tighter_than_45_m(side, last, share, speed_mps, most_rate):
    def at(turn_rate, mode=BoomMode.AREA):
        return refusal(mode=mode, speed_mps=speed_mps, turn_rate=side * turn_rate, last=last)

    assert at(0.999 * share * most_rate) is None
    assert at(1.001 * share * most_rate) == BoomReason.TURNING
    assert [at(1.0, BoomMode.LINE), at(1.0, BoomMode.MANUAL)] == [None, None]


@pytest.mark.parametrize(("speed_mps", "most_rate"), [(24.0, 0.25), (11.25, 0.25), (0.0, 0.0)])
def test_flight_at_the_very_limit_is_still_fairly_straight(speed_mps, most_rate):
    assert is_fairly_straight(Motion((0.0, 0.0), 0.0, speed_mps, 0.0, 0.0, most_rate))
    assert not is_fairly_straight(Motion((0.0, 0.0), 0.0, speed_mps, 0.0, 0.0, most_rate + 0.001))


@pytest.mark.parametrize(
    ("value", "field"), [(facts_with(), "arming"), (ON_THE_LINE, "off_line_m"), (Permit(0.0), "granted_s")]
)
def test_nothing_can_change_the_facts_or_renew_a_permit(value, field):
    with pytest.raises(AttributeError):
        setattr(value, field, 0.0)


def _mostly(usual, odd):
    return st.one_of(st.just(usual), st.just(usual), st.just(usual), odd)


@settings(max_examples=300)
@given(
    mode=st.sampled_from(BoomMode),
    armed=_mostly(True, st.booleans()),
    boom_on=st.booleans(),
    fix_age_s=_mostly(0.0, st.floats(0, 1)),
    valve_age_s=_mostly(0.0, st.floats(0, 1)),
    kmh=_mostly(90.0, st.floats(5, 200)),
    off_m=_mostly(0.0, st.floats(-30, 30)),
    over_a_pond=_mostly(False, st.booleans()),
    last=st.sampled_from([Permit(0.0), *(reason() for reason in BoomReason)]),
)
def test_no_mix_of_facts_gets_a_permit_that_one_of_them_forbids(
    mode, armed, boom_on, fix_age_s, valve_age_s, kmh, off_m, over_a_pond, last
):
    facts = facts_with(kmh / 3.6, now_s=fix_age_s, mode=mode, arming=Arming(armed, None, boom_on), last=last)
    facts = replace(facts, valve=ValveFeedback(fix_age_s - valve_age_s))
    lake = setup_with(no_spray=[Area("lake", box(-50, 9, 50, 50))]) if over_a_pond else CLEAR
    if isinstance(decide_permit(lake, facts, Request(off_m, 0.0, True)), Permit):
        assert armed and fix_age_s < 0.4 and valve_age_s < 0.501 and 29.99 < kmh < 160.01 and not over_a_pond
        assert boom_on or mode is not BoomMode.MANUAL
        assert abs(off_m) <= 10 or mode is not BoomMode.LINE
