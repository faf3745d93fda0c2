"""Safety rule 4: when a run of fixes is good enough to spray on."""

import pytest
from msgspec.structs import replace

from onboard.safety.trust import Trust
from spraycore.signals.fix import NoFix
from spraycore.signals.reasons import Distrust
from tests.kit.gate import fix_at, flying, trust_after

STEADY = trust_after(flying(-3, 0))


def test_with_no_fix_yet_nothing_is_trusted():
    assert (Trust().is_fresh(-1e9), Trust().distrust(0.0), Trust().jumped_m) == (False, Distrust.NO_FIX(), 0)


@pytest.mark.parametrize(
    ("period_s", "timeout_s"),
    [(0.05, 0.4), (0.1, 0.4), (0.18, 0.45), (0.2, 0.5), (0.208, 0.5), (0.25, 0.475), (1.0, 1.6), (3.0, 3.5)],
)
def test_a_fix_is_stale_after_0_4_s_or_at_5_hz_0_5_s_and_guidance_from_a_slow_receiver_lasts(period_s, timeout_s):
    trust = trust_after(flying(7 - 30 * period_s, 7, period_s=period_s))
    assert trust.distrust(7 + timeout_s - 0.001) is None
    assert trust.distrust(7 + timeout_s + 0.001) == Distrust.NO_FIX()


def test_a_lone_fix_is_stale_after_0_4_s():
    assert [trust_after(flying(1, 1)).is_fresh(now_s) for now_s in (1.399, 1.4)] == [True, False]


def test_under_5_hz_a_receiver_is_slow():
    assert [Trust(period_s=period_s).slow for period_s in (None, 0.21, 0.211)] == [False, False, True]


def test_a_receiver_is_slow_once_4_of_its_last_7_intervals_are():
    assert not trust_after(flying(0.3, 0.9, period_s=0.3), STEADY).slow
    assert trust_after(flying(0.3, 1.2, period_s=0.3), STEADY).slow


@pytest.mark.parametrize(
    "before",
    [[], flying(-9, -1), flying(-3, -0.2) + flying(-0.1, -0.1, hdop=9.0)],
    ids=["start", "silence", "one poor fix"],
)
def test_the_boom_may_open_after_1_s_of_good_fixes(before):
    trust = trust_after([*before, *flying(0, 0.9)])
    assert trust_after(flying(0.985, 0.985), trust).distrust(1.0) == Distrust.SETTLING()
    assert trust_after(flying(0.995, 0.995), trust).distrust(1.0) is None


def test_a_jump_that_a_silence_may_have_hidden_is_allowed_for_until_2_s_of_fixes_have_outlasted_it():
    """After 1 s unseen, the aircraft can be 5 m from where it pointed, and the fix is 4 m from there."""
    trust = trust_after(flying(1.0, 2.9, y=4.0), STEADY)
    assert (STEADY.hidden_m, trust.distrust(2.9)) == (0, None)
    assert trust_after(flying(3.0, 3.0, y=4.0), trust).hidden_m == pytest.approx(9, abs=0.01)
    assert trust_after(flying(3.01, 3.01, y=4.0), trust).hidden_m == 0


def test_a_second_silence_within_that_time_may_hide_a_second_jump():
    assert trust_after([*flying(1.0, 2.0), *flying(3.0, 3.0)], STEADY).hidden_m == pytest.approx(10, abs=0.01)


def test_two_lost_fixes_do_not_begin_that_second_again():
    assert trust_after(flying(0.3, 0.3), STEADY).distrust(0.3) is None


def test_one_poor_fix_is_enough_to_shut_the_boom_and_is_still_guided_by():
    trust = trust_after(flying(0.1, 0.1, hdop=9.0), STEADY)
    assert (trust.distrust(0.1), trust.is_fresh(0.45)) == (Distrust.HIGH_HDOP(), True)


@pytest.mark.parametrize(
    ("reading", "why"),
    [
        (NoFix(0.25), Distrust.RECEIVER_HAS_NONE),
        (fix_at(0.25, STEADY.track.point[0], speed_mps=25.0, lon=STEADY.track.fix.lon), Distrust.FROZEN),
        (fix_at(0.25, 6.25, 50.0, 25.0), Distrust.JUMP),
    ],
)
def test_a_rejected_reading_is_no_fix_and_is_given_as_the_reason_for_2_5_s(reading, why):
    trust = trust_after([reading], STEADY)
    assert [trust.distrust(now_s) for now_s in (0.39, 0.41, 2.749, 2.75)] == [None, why(), why(), Distrust.NO_FIX()]
    assert trust_after(flying(0.3, 0.3), trust).distrust(1.0) == Distrust.NO_FIX()


def test_a_jump_that_goes_back_is_forgotten():
    trust = trust_after([*flying(0.1, 1.0, y=50.0), *flying(1.1, 2.1)], STEADY)
    assert (trust.distrust(2.1), trust.jumped_m, trust.track.point[1]) == (None, 0, pytest.approx(0, abs=0.01))
    assert trust_after(flying(2.2, 2.2, y=50.0), trust).track is trust.track


@pytest.mark.parametrize("jump_m", [3.0, 50.0])
def test_a_jump_is_taken_for_the_truth_after_2_s_and_not_because_time_has_excused_it(jump_m):
    trust = trust_after([*flying(0.1, 2.0, y=jump_m), *flying(2.085, 2.085, y=jump_m)], STEADY)
    assert (trust.track is STEADY.track, trust.distrust(2.1)) == (True, Distrust.JUMP())
    trust = trust_after(flying(2.095, 2.095, y=jump_m), trust)
    assert (trust.track.point[1], trust.jumped_m) == pytest.approx((jump_m, jump_m), abs=0.01)
    assert trust.distrust(2.1) == Distrust.SETTLING()


@pytest.mark.parametrize(("next_s", "believed"), [(0.349, True), (0.351, False)])
def test_for_0_35_s_a_fix_that_fits_both_sides_of_a_jump_is_believed(next_s, believed):
    trust = trust_after([*flying(0.1, 0.1, y=3.0), *flying(next_s, next_s, y=1.5)], STEADY)
    assert (trust.track is not STEADY.track) == believed


def test_a_jump_that_jumps_again_begins_its_2_s_again():
    trust = trust_after([*flying(0.1, 1.0, y=100.0), *flying(1.1, 3.0, y=200.0)], STEADY)
    assert trust.track is STEADY.track
    assert trust_after(flying(3.1, 3.1, y=200.0), trust).jumped_m == pytest.approx(200, abs=0.1)


def test_fixes_with_no_velocity_are_held_to_the_aircrafts_own_after_a_jump():
    bare = [replace(fix, speed_mps=None, track_deg=None) for fix in flying(0.1, 0.1, y=50.0) + flying(0.2, 0.2, y=55.0)]
    assert trust_after(bare, STEADY).rival_m == pytest.approx(55, abs=0.01)  # so the second is a jump of its own


def test_the_largest_jump_is_remembered():
    trust = trust_after([*flying(0.1, 3.0, y=50.0), *flying(3.1, 6.0, y=40.0)], STEADY)
    assert (trust.track.point[1], trust.jumped_m) == pytest.approx((40, 50), abs=0.1)


def test_a_fix_that_freezes_after_a_jump_is_frozen():
    jumped = fix_at(0.1, 2.5, 50.0, 25.0)
    trust = trust_after([jumped, replace(jumped, time_s=0.2, utc_s=43_200.2)], STEADY)
    assert trust.distrust(0.5) == Distrust.FROZEN()


def test_the_receivers_clock_may_pass_midnight():
    fixes = [replace(fix, utc_s=fix.time_s % 86_400) for fix in flying(-2.05, 0.55)]
    trust = trust_after(fixes)
    assert (trust.track.fix, trust.distrust(0.55), trust.period_s) == (fixes[-1], None, pytest.approx(0.1))


def test_a_receiver_whose_clock_alone_jumps_is_waited_for_and_raises_no_caution():
    fixes = [replace(fix, utc_s=fix.utc_s + 18) for fix in flying(0.1, 2.1)]
    assert trust_after(fixes[:-1], STEADY).distrust(2.0) == Distrust.JUMP()
    assert (trust_after(fixes, STEADY).track.fix, trust_after(fixes, STEADY).jumped_m) == (fixes[-1], 0)
