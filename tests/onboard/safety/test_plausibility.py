"""Safety rule 4: what is wrong with one fix, from both sides of each limit."""

import pytest
from msgspec.structs import replace

from onboard.position.motion import Track
from onboard.safety.plausibility import can_follow, find_weakness, is_frozen, measure_jump_m, quality_of
from spraycore.signals.fix import Quality
from spraycore.signals.reasons import Distrust
from tests.kit.gate import RIG, fix_at


def track_at(speed_mps=25.0, angle=0.0):
    """Its last fix was at the origin, at 10 s."""
    return Track(fix_at(10.0), (0.0, 0.0), 0.0, 10.0, (), speed_mps, angle)


@pytest.mark.parametrize(
    ("least", "fix", "why"),
    [
        ("autonomous", {}, None),  # what a receiver does not say is not held against it
        ("autonomous", {"satellites": 4}, None),
        ("autonomous", {"satellites": 3}, Distrust.FEW_SATELLITES),
        ("autonomous", {"satellites": 0}, Distrust.FEW_SATELLITES),
        ("autonomous", {"hdop": 4.0}, None),
        ("autonomous", {"hdop": 4.1}, Distrust.HIGH_HDOP),
        ("autonomous", {"correction_age_s": 99.0}, None),
        ("differential", {"quality": Quality.AUTONOMOUS}, Distrust.NOT_DIFFERENTIAL),
        ("differential", {"quality": Quality.DIFFERENTIAL, "correction_age_s": 30.0}, None),
        ("differential", {"quality": Quality.RTK, "correction_age_s": 30.1}, Distrust.OLD_CORRECTIONS),
        ("rtk", {"quality": Quality.DIFFERENTIAL}, Distrust.NOT_RTK),
        ("rtk", {"quality": Quality.RTK_FLOAT}, None),
    ],
)
def test_a_fix_must_be_as_good_as_the_rig_asks(least, fix, why):
    assert find_weakness(fix_at(0.0, **fix), replace(RIG.gnss, min_quality=least)) == (why and why())


def test_with_old_corrections_a_fix_is_shown_as_having_none():
    assert quality_of(fix_at(0.0, quality=Quality.RTK, correction_age_s=31.0), RIG.gnss) is Quality.AUTONOMOUS


@pytest.mark.parametrize(
    ("track_mps", "fix_mps", "x", "frozen"),
    [
        (5.0, 5.0, 0.0, False),
        (5.1, 0.0, 0.0, True),
        (None, 5.1, 0.0, True),
        (None, None, 0.0, False),
        (25.0, 25.0, 0.001, False),
    ],
)
def test_over_5_mps_the_same_position_twice_is_frozen(track_mps, fix_mps, x, frozen):
    assert bool(is_frozen(track_at(track_mps), fix_at(10.1, speed_mps=fix_mps), (x, 0.0))) == frozen


@pytest.mark.parametrize(("seconds", "most_m"), [(0.1, 2.55), (1.0, 7.5), (3.0, 47.5)])
def test_a_fix_may_lie_2_5_m_from_where_the_last_pointed_and_further_as_at_1_g(seconds, most_m):
    fix, x = fix_at(10 + seconds), 25 * seconds
    for inside, outside in (((x, most_m - 0.01), (x, most_m + 0.01)), ((x - most_m + 0.01, 0), (x - most_m - 0.01, 0))):
        assert can_follow(track_at(), fix, inside)
        assert not can_follow(track_at(), fix, outside)


def test_a_fix_at_the_very_limit_follows():
    assert can_follow(track_at(), fix_at(11.0), (25.0, 7.5))


@pytest.mark.parametrize("track", [track_at(None, None), track_at(25.0, None)], ids=["no speed", "no direction"])
def test_with_no_velocity_known_the_aircraft_may_have_flown_any_way_at_80_mps(track):
    assert can_follow(track, fix_at(10.5), (-42.49, 0.0))
    assert not can_follow(track, fix_at(10.5), (-42.51, 0.0))


@pytest.mark.parametrize(("late_s", "follows"), [(-1.0, False), (-0.99, True), (4.99, True), (5.0, False)])
def test_a_fix_may_come_under_1_s_before_its_time_or_5_s_after(late_s, follows):
    assert can_follow(track_at(), fix_at(10.25 + late_s, utc_s=43_210.25), (6.25, 0.0)) == follows


@pytest.mark.parametrize(("seconds", "follows"), [(-0.1, False), (0.0, False), (0.01, True)])
def test_the_receivers_time_must_rise(seconds, follows):
    assert can_follow(track_at(), fix_at(10 + seconds), (25 * seconds, 0.0)) == follows


def test_a_jump_is_measured_from_where_the_track_pointed_and_up_to_2_5_m_is_none():
    fix = fix_at(12.0, utc_s=0.0)
    assert measure_jump_m(track_at(), fix, (50.0, 2.5)) == 0
    assert measure_jump_m(track_at(), fix, (50.0, 2.51)) == pytest.approx(2.51)
