"""The job's edge rule holds in every automatic mode, and spray far outside or far too high raises an alert."""

import pytest
from msgspec.structs import replace
from shapely import box

from onboard.advice.spray_height import SprayHeight, judge_height
from onboard.flight_setup import set_up
from spraycore.signals.action import Do
from tests.kit.flights import CALM, NORTH, RIG, WEST, Flight, Scripted, rewriting
from tests.kit.hills import valley
from tests.kit.jobs import mission_of, strip

MODES = pytest.mark.parametrize("mode", [Do.AUTOMATIC, Do.AREA])


def fenced(edge):
    return mission_of(box(0, 0, 300, 60), settings={"edge": edge})


@MODES
@pytest.mark.parametrize(("y", "sprays"), [(10, True), (8.2, True), (7.8, False), (7, False), (-3, False)])
def test_inside_keeps_the_whole_boom_within_the_fence(mode, y, sprays):
    flight = Scripted(fenced("inside"), at=(-100, y)).press(mode).to_x(340)
    assert (flight.verdict().product_l > 2.5, len(flight.bursts)) == (sprays, sprays)


@pytest.mark.parametrize(("edge", "y", "sprays"), [("centre", -1, True), ("centre", -3, False), ("cover", -3, True)])
def test_centre_keeps_the_middle_of_the_boom_within_the_fence(edge, y, sprays):
    assert bool(Scripted(fenced(edge), at=(-100, y)).press(Do.AREA).to_x(340).bursts) == sprays


def test_inside_holds_where_area_mode_crosses_the_fence_at_a_slant():
    flight = Scripted(fenced("inside"), at=(-60, -60), angle=NORTH / 4).press(Do.AREA).to_x(340)
    assert flight.bursts and box(0, 0, 300, 60).buffer(3).contains(flight.world.truth.sprayed())


def test_a_pass_that_was_flown_over_the_edge_stays_to_be_flown():
    flight = Scripted(fenced("inside"), at=(-100, 6)).to_x(150)
    assert [str(alert.text) for alert in flight.view.alerts] == ["BOOM SHUT: over the block's edge"]
    assert flight.to_x(340).view.active == 0


def test_the_pilot_may_still_spray_over_the_edge_by_hand():
    assert Scripted(fenced("inside"), at=(-20, 2)).spray_by_hand().wait(2).view.boom_open


@MODES
@pytest.mark.parametrize(("y", "alerts"), [(4, []), (2, ["off_target"])])
def test_spray_well_outside_the_target_is_a_caution(mode, y, alerts):
    flight = Scripted(strip(), at=(-100, y)).press(mode).to_x(150)
    assert flight.view.boom_open and flight.alerts == alerts


def test_a_planned_swath_that_lies_mostly_outside_raises_none():
    mission = mission_of(box(0, 0, 300, 4))
    assert Scripted(mission, at=(-100, mission.lines[0].start[1] - 5)).to_x(150).alerts == []


@MODES
@pytest.mark.parametrize(("altitude", "alerts"), [("135.0", []), ("145.0", ["too_high"])])
def test_spray_far_above_the_take_off_is_a_warning(mode, altitude, alerts):
    flight = Scripted(strip()).press(mode)
    rewriting(flight, ",60.0,M", f",{altitude},M")
    assert flight.to_x(150).alerts == alerts


def test_a_climb_since_the_last_pass_is_a_warning_until_the_pilot_says_that_the_ground_has_risen():
    flight = Scripted(strip()).to_x(340)
    rewriting(flight, ",60.0,M", ",115.0,M")
    assert "too_high" in flight.put((430, 30), WEST).to_x(200).alerts
    assert "too_high" in flight.press(Do.ACKNOWLEDGE).to_x(100).alerts
    assert "too_high" not in flight.to_x(-40).put((-130, 50)).to_x(150).alerts and flight.view.boom_open


def test_with_heights_it_is_judged_over_the_ground_and_no_acknowledgement_moves_that():
    flight = Flight(valley()).until(lambda view: view.boom_open)
    assert "too_high" not in flight.wait(1).alerts
    flight.world.receiver._conditions = replace(CALM, altitude_off_m=55.0)
    assert "too_high" in flight.wait(1).press(Do.ACKNOWLEDGE).alerts
    assert "too_high" in flight.until(lambda view: view.active == 1 and view.boom_open).wait(1).alerts


@pytest.mark.parametrize(("climb_mps", "warns"), [(2.0, False), (9.0, True)])
def test_a_climb_on_a_line_may_follow_a_slope_but_not_climb_out(climb_mps, warns):
    setup, height = set_up(strip(), RIG), SprayHeight(usual_m=100.0)
    for now_s in range(1, 40):
        altitude_m = 100 + climb_mps * now_s
        height = judge_height(
            setup, height, now_s, sensed_m=None, over_lowest_m=None, altitude_m=altitude_m, spraying=True
        )
    assert height.too_high == warns
