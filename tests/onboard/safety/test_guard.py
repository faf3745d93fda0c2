"""Safety rule 3: how far the guard reaches, to the centimetre.

The aircraft flies east at 25 m/s with a swath of 20 m. Its fix is from the origin, and 0.1 s old. With the boom open,
spray may leave from 0.1 s to 0.45 s from now, so from x = 5 to x = 13.75. To the rig's margin of 3 m, a swerve adds
0.14 m at the near end and 1.06 m at the far one.
"""

import pytest
import shapely
from msgspec.structs import replace
from shapely import Point, box

from config.rig import HeightSource
from onboard.flight_setup import amend_setup
from onboard.position.motion import reckon_motion
from onboard.safety.guard import check_ground, outline_reach
from onboard.weather.readings import Readings
from spraycore.job import Area
from spraycore.signals.fix import Height
from spraycore.signals.reasons import BoomReason, Distrust
from spraycore.signals.weather import Weather
from spraycore.storage.records import Spot
from tests.kit.gate import RIG, facts_with, setup_with

PLAIN = setup_with()
MEDIUM = setup_with(droplets="medium", height_m=5.0)
OPEN = (1.86, -14.06, 17.81, 14.06)
WITH_ALTIMETER = setup_with(rig=replace(RIG, height=HeightSource(swath_by_height=((5.0, 10.0), (15.0, 30.0)))))


def motion_in(setup, facts):
    return reckon_motion(facts.trust.track, setup.rig.gnss, facts.now_s)


def reach(setup=PLAIN, wrong_m=0.0, **changes):
    """Returns the west, south, east and north edges of what the guard keeps clear."""
    facts = facts_with(**changes)
    return shapely.multipoints(outline_reach(setup, facts, motion_in(setup, facts), wrong_m)).bounds


def about(*edges):
    return pytest.approx(edges, abs=0.01)


def verdict(setup, **changes):
    facts = facts_with(**changes)
    return check_ground(setup, facts, motion_in(setup, facts))


def wind(wind_mps, from_deg, age_s=0.0, *, sensed=False, gust=None):
    return Readings(Weather(-age_s, wind_mps, from_deg, wind_sensed=sensed), gust)


def test_with_the_boom_open_it_reaches_as_far_as_spray_runs_if_the_next_step_shuts_it():
    assert reach() == about(*OPEN)


def test_with_the_boom_shut_it_reaches_for_a_whole_burst():
    assert reach(last=BoomReason.BETWEEN_LINES()) == about(1.86, -15.835, 28.335, 15.835)


def test_an_older_fix_widens_it_by_a_swerve_at_7_mps2():
    assert reach(now_s=0.3) == about(8.625, -15.53, 26.78, 15.53)


def test_a_slower_valve_and_wider_margins_lengthen_it():
    rig = replace(RIG, valve=replace(RIG.valve, close_lag_s=0.5), boom=replace(RIG.boom, margin_m=5, lag_margin_s=0.3))
    assert reach(setup_with(rig=rig)) == about(-2.535, -18.16, 31.91, 18.16)


def test_a_position_that_may_be_wrong_widens_it_all_round():
    assert reach(wrong_m=2.0) == about(-0.14, -16.06, 19.81, 16.06)


def test_it_takes_in_the_swath_below_the_aircraft_and_as_offset():
    assert reach(offset=(3.0, -20.0)) == about(1.86, -34.06, 20.81, 14.06)


@pytest.mark.parametrize(
    ("height", "swath_m"),
    [
        (Height(0.0, 12.5), 25),
        (Height(-1.0, 12.5), 25),
        (Height(-1.01, 12.5), 30),  # too old, so the widest that the rig can make
        (None, 30),
        (Height(0.0, 6.0), 20),  # never narrower than planned
    ],
)
def test_it_takes_the_widest_that_the_swath_may_be(height, swath_m):
    assert reach(WITH_ALTIMETER, height=height)[3] == pytest.approx(swath_m / 2 + 4.06, abs=0.01)


@pytest.mark.parametrize(("gust_m", "more_m"), [(1.5, 0.0), (1.6, 0.1), (5.0, 3.5)])
def test_a_gust_that_may_move_the_swath_over_1_5_m_widens_it_by_the_rest(gust_m, more_m):
    west, south, east, north = OPEN
    assert reach(replace(PLAIN, gust_m=gust_m)) == about(west - more_m, south - more_m, east + more_m, north + more_m)


@pytest.mark.parametrize(
    ("wind_mps", "from_deg", "more_m"),
    [
        (3.0, 0.0, 0.0),  # the swath's end leads by 1.19 m, which the margin covers
        (6.0, 0.0, 0.83),  # 10 m × 6 / √(6² + 25²), less 1.5 m
        (6.0, 180.0, 0.83),
        (10.0, 315.0, 2.17),  # from behind, so the airspeed is lower
        (10.0, 45.0, 0.65),
        (10.0, 90.0, 0.0),
    ],
)
def test_a_crosswind_turns_the_boom_and_so_lengthens_it(wind_mps, from_deg, more_m):
    west, south, east, north = OPEN
    assert reach(weather=wind(wind_mps, from_deg)) == about(west - more_m, south, east + more_m, north)


def test_it_turns_with_the_track():
    trust = facts_with().trust
    northbound = replace(trust, track=replace(trust.track, angle=1.5707963))
    assert reach(trust=northbound, weather=wind(10.0, 225.0)) == about(-14.06, 1.86 - 2.17, 14.06, 17.81 + 2.17)


def test_a_wind_along_a_slanting_track_turns_nothing():
    trust = facts_with().trust
    north_east = replace(trust, track=replace(trust.track, angle=0.7853982))
    assert reach(trust=north_east, weather=wind(10.0, 45.0)) == about(*reach(trust=north_east))


def test_it_takes_in_the_drift_of_the_wind_known_now_whatever_the_lines_offset():
    drift_m, (_, south, _, north) = MEDIUM.offsets.offset_m(3.0, None, None), reach(MEDIUM)
    assert drift_m > 8
    assert reach(MEDIUM, weather=wind(3.0, 0.0), offset=(0.0, 5.0))[1::2] == about(south - drift_m, north + 5)


@pytest.mark.parametrize("kind", ["no_spray", "no_fly"])
@pytest.mark.parametrize(("x", "why"), [(17.80, BoomReason.PROTECTED), (17.82, None)])
def test_protected_ground_within_the_reach_is_refused(kind, x, why):
    assert verdict(setup_with(**{kind: [Area("pond", box(x, -50, 99, 50))]})) == why


def test_so_is_a_speck_of_it_between_the_aircraft_and_its_drifted_swath():
    assert (
        verdict(setup_with(no_spray=[Area("well", box(9, -30, 9.1, -29.9))]), offset=(0, -60)) == BoomReason.PROTECTED
    )


@pytest.mark.parametrize(("x", "why"), [(47.0, BoomReason.PROTECTED), (49.0, None)])
def test_so_is_a_spot_that_the_pilot_marked_in_a_job_with_no_protected_ground(x, why):
    assert verdict(amend_setup(PLAIN, [Spot(0.0, "no_spray", (x, 0.0), 30.0)])) == why


@pytest.mark.parametrize(("x", "why"), [(17.0, BoomReason.PROTECTED), (27.8, Distrust.SETTLING), (27.82, None)])
def test_ground_that_a_hidden_jump_may_have_brought_within_reach_waits_for_the_fix_to_settle(x, why):
    setup = setup_with(no_spray=[Area("pond", box(x, -50, 99, 50))])
    assert verdict(setup, trust=replace(facts_with().trust, hidden_m=10.0)) == why


@pytest.mark.parametrize(
    ("weather", "barred"),
    [
        (wind(3.0, 180.0), True),
        (wind(3.0, 0.0), False),
        (Readings(), True),
        (wind(0.5, 0.0), False),
        (wind(0.49, 0.0), True),  # a calm
        (wind(3.0, 0.0, 3600.0), False),
        (wind(3.0, 0.0, 3601.0), True),
        (wind(3.0, 0.0, 120.0, sensed=True, gust=(3.0, 0.0)), False),
        (wind(3.0, 0.0, 121.0, sensed=True, gust=(3.0, 0.0)), True),
        (wind(3.0, 0.0, sensed=True, gust=(3.0, 180.0)), True),
        (wind(3.0, 180.0, sensed=True, gust=(3.0, 0.0)), True),
        (wind(3.0, 0.0, sensed=True, gust=(0.2, 0.0)), True),
    ],
)
def test_a_downwind_buffer_holds_in_the_mean_wind_or_a_gust_and_all_round_in_a_calm_or_a_stale_wind(weather, barred):
    north_of_it = setup_with(no_spray=[Area("pond", Point(10, 50).buffer(5), downwind_buffer_m=40.0)])
    assert verdict(north_of_it, weather=weather) == (BoomReason.DOWNWIND if barred else None)


@pytest.mark.parametrize(("y", "why"), [(54.0, BoomReason.DOWNWIND), (54.2, None)])
def test_a_downwind_buffer_is_kept_from_the_edge_of_the_reach(y, why):
    setup = setup_with(no_spray=[Area("pond", box(-99, y, 99, 99), downwind_buffer_m=40.0)])
    assert verdict(setup, weather=wind(3.0, 180.0)) == why


def test_a_downwind_buffer_that_a_hidden_jump_may_have_brought_within_reach_waits_too():
    setup = setup_with(no_spray=[Area("pond", box(-99, 60, 99, 99), downwind_buffer_m=40.0)])
    unproven = replace(facts_with().trust, hidden_m=10.0)
    assert [verdict(setup, trust=unproven, weather=wind(3.0, deg)) for deg in (180, 0)] == [Distrust.SETTLING, None]
