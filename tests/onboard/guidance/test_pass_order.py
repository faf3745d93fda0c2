"""Guidance as real pilots treat it."""

import math

import pytest
import shapely
from shapely import box

from onboard.guidance.ab_line import free_mission
from onboard.runtime.replay import replay_cycles
from sim.conditions import with_faults
from spraycore.signals.action import Do
from spraycore.signals.view import Phase
from spraycore.storage.flight_log import LogReader
from spraycore.storage.records import Commanded
from tests.kit.faulty import pond_mission
from tests.kit.flights import EAST, WEST, Flight, Scripted
from tests.kit.jobs import FRAME, R44, mission_of, settings_of, strip


@pytest.mark.parametrize(("at", "angle", "xte_m"), [((-100, 7), EAST, 3), ((400, 7), WEST, -3)])
def test_deviation_is_signed_as_the_pilot_faces(at, angle, xte_m):
    assert Scripted(strip(), at=at, angle=angle).wait(5).view.xte_m == pytest.approx(xte_m, abs=0.02)


def test_passes_follow_in_order_and_then_the_way_home():
    flight = Scripted(strip()).to_x(340)
    assert (flight.view.active, flight.view.phase) == (1, Phase.TURN)
    flight.fly_pass(30, WEST).fly_pass(50)
    assert (flight.view.active, flight.view.phase) == (None, Phase.RETURN)
    assert flight.view.route.end.point == pytest.approx(strip().base.point, abs=0.01)


def test_a_line_flown_backwards_counts_and_the_next_is_led_to_from_this_end():
    flight = Scripted(strip(), at=(400, 10), angle=WEST).to_x(-40)
    assert flight.bursts_x == pytest.approx([300, 0], abs=0.2)
    assert flight.view.route.end.point == pytest.approx((0, 30), abs=0.05)


@pytest.mark.parametrize(("y", "angle", "active"), [(10, EAST, 1), (30, WEST, 2)])
def test_after_a_miss_the_pilot_may_fly_it_again_or_go_on(y, angle, active):
    flight = Scripted(strip(), at=(-100, -5)).to_x(340)
    assert (flight.bursts, flight.view.active, flight.alerts) == ([], 0, ["unfinished"])
    assert (len(flight.fly_pass(y, angle).bursts), flight.view.active) == (1, active)


def test_a_missed_pass_is_offered_again_before_going_home():
    flight = Scripted(strip(), at=(-100, -5)).to_x(340).fly_pass(30, WEST).fly_pass(50)
    assert (flight.view.active, flight.view.phase) == (0, Phase.TURN)


def test_a_line_abandoned_half_way_is_taken_up_where_spray_stopped():
    flight = Scripted(strip(1)).to_x(120).steer(-2, -0.4).wait(5).hand_back().to_the_end()
    assert len(flight.bursts) == 2
    assert flight.bursts_x[2:] == pytest.approx([flight.bursts_x[1], 300], abs=3)


def test_skip_and_previous():
    flight = Scripted(strip(), at=(0, 900)).press(Do.NEXT).fly_pass(30, WEST).fly_pass(50)
    assert (flight.view.phase, flight.alerts) == (Phase.RETURN, ["jumped", "skipped"])  # the test moves it by jumps
    assert flight.press(Do.PREVIOUS).fly_pass(10).alerts == ["jumped"]
    assert [round(start[1]) for start, _ in flight.bursts] == [30, 50, 10]


def test_a_short_gap_is_left_to_the_debrief():
    assert Scripted(strip(), dropouts=((6, 7),)).to_x(340).view.active == 1


def test_after_an_empty_tank_and_a_landing_it_leads_back_to_the_break_point():
    flight = Flight(strip(2)).until(lambda view: view.boom_open)
    flight.world.plumbing.tank_l = 1.5
    flight.until(lambda view: "no_flow" in [alert.code for alert in view.alerts]).press(Do.RETURN)
    assert flight.until(lambda view: view.landings).view.armed is False
    flight.to_the_end()
    assert flight.bursts_x[1:3] == pytest.approx([150, 150], abs=6)
    assert flight.verdict().missed_pct < 2


def test_a_wind_offset_shifts_the_lines_upwind_so_that_spray_lands_on_them():
    flight = Flight(strip(), wind_mps=5, wind_from_deg=20, drift_s=2).until(lambda view: view.boom_open)
    assert flight.view.line[0] == pytest.approx(
        (10 * math.sin(math.radians(20)), 10 + 10 * math.cos(math.radians(20))), abs=0.05
    )
    assert flight.to_the_end().verdict().missed_pct < 3


def test_a_nudge_moves_the_line_by_at_most_half_a_swath():
    flight = Scripted(strip()).press(Do.NUDGE, 1.5)
    assert flight.view.xte_m == pytest.approx(-1.5, abs=0.02)
    assert flight.press(Do.NUDGE, 30).view.xte_m == pytest.approx(-1.5, abs=0.02)


def test_the_call_home_keeps_the_fuel_reserve():
    flight = Flight(mission_of(box(0, 0, 600, 300), base=(-3000, 0))).wait(1).press(Do.LOADED, 100, R44.reserve_l + 6)
    flight.until(lambda view: view.landings, 600)
    assert R44.reserve_l < flight.view.fuel_l < R44.reserve_l + 1.5
    assert 2 < len(flight.bursts) < 15


def test_sorties_are_flown_with_a_landing_between_and_round_no_fly_ground():
    mission = mission_of(
        box(0, 0, 300, 80), no_fly=[box(-330, -60, -260, 110)], base=(-600, 10), settings={"load_l": 6.5}
    )
    flight = Flight(mission)
    track = []
    while not flight.simulation.over:
        track.append(flight.wait(0.5).world.helicopter.point)
    assert (len(mission.sorties), flight.view.landings, len(flight.bursts)) == (2, 2, 4)
    assert not shapely.LineString(track).intersects(mission.ground().no_fly)


def test_with_no_mission_lines_lie_a_swath_apart_from_a_b():
    flight = Scripted(free_mission(R44, settings_of(), FRAME), at=(0, 0)).wait(1).press(Do.MARK_A)
    assert (flight.view.phase, flight.press(Do.MARK_B).view.line) == (Phase.FREE, None)
    flight.press(Do.BOOM_ON).wait(5).press(Do.MARK_B).press(Do.BOOM_OFF).put((300, -43), WEST).wait(4)
    assert (flight.view.active, flight.view.xte_m, len(flight.bursts)) == (2, pytest.approx(-3, abs=0.05), 1)


def test_replaying_a_log_yields_its_valve_commands(tmp_path):
    flight = Flight(pond_mission(), conditions=with_faults(1, 80)).wait(80)
    records = list(LogReader(flight.save(tmp_path / "f.swlog")))
    again = [record for cycle in replay_cycles(records) for record in cycle.records]
    assert sum(isinstance(record, Commanded) and record.open for record in again) > 20
    assert again == records[2:]
