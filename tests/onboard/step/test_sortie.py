"""A hover is no landing, a mode lasts for its sortie, and an exception forgets nothing that cannot be found again."""

import pytest
from msgspec.structs import replace

from sim.conditions import Jump
from spraycore.signals.action import Action, Do
from spraycore.signals.boom_mode import BoomMode
from tests.kit.flights import Flight, Scripted, failing_once, rewriting
from tests.kit.hills import valley
from tests.kit.jobs import strip


def at_rest(at):
    flight = Scripted(strip(), at=at).press(Do.LOADED, 28, 100).steer(-4)
    return flight.until(lambda view: view.speed_mps < 0.1)


def test_a_hover_away_from_the_base_is_no_landing_and_burns_fuel():
    flight = at_rest((0, 900))
    fuel_l = flight.view.fuel_l
    view = flight.wait(30).view
    assert (view.landings, view.armed, view.product_l, flight.alerts) == (0, True, 28, ["at_rest"])
    assert view.fuel_l == pytest.approx(fuel_l - 0.6, abs=0.1)


def test_the_pilot_says_that_he_has_landed_and_nothing_is_added():
    flight = at_rest((0, 900)).press(Do.END_SORTIE)
    fuel_l = flight.view.fuel_l
    view = flight.wait(20).view
    assert (view.landings, view.armed, view.product_l, view.fuel_l) == (1, False, 28, fuel_l)


def test_no_sortie_is_ended_in_flight():
    view = Scripted(strip()).press(Do.END_SORTIE).view
    assert (view.landings, view.armed) == (0, False)


@pytest.mark.parametrize(("height", "landings"), [("70.0", 1), ("80.0", 0)])
def test_a_hover_well_above_the_base_is_no_landing(height, landings):
    flight = Flight(strip(1)).until(lambda view: view.boom_open)
    rewriting(flight, ",60.0,M", f",{height},M")
    assert flight.until(lambda view: view.speed_mps < 0.5).wait(4).view.landings == landings


@pytest.mark.parametrize("mode", [Do.AREA, Do.MANUAL])
def test_a_landing_brings_line_mode_back_and_says_so_until_that_is_seen(mode):
    flight = at_rest((0, 900)).press(mode).press(Do.END_SORTIE).wait(10)
    assert flight.view.mode is BoomMode.LINE and "mode_reset" in flight.alerts
    assert "mode_reset" not in flight.press(Do.ACKNOWLEDGE).alerts


def test_a_landing_ends_a_repeat():
    flight = Scripted(strip()).to_x(340).press(Do.REPEAT).steer(-4).wait(8).press(Do.END_SORTIE)
    assert (flight.view.repeating, flight.view.active) == (False, 1)


def test_an_exception_forgets_neither_the_truck_nor_a_jump_nor_the_presses_of_its_step(monkeypatch):
    flight = Scripted(strip(), at=(0, 900), jumps=(Jump(3, 999, (0, 40)),)).press(Do.LOADED, 28, 100)
    flight.press(Do.AREA).wait(6).press(Do.BASE_HERE).wait(1)
    before = flight.simulation.stepper.state
    failing_once(monkeypatch)
    flight.simulation.press(Action(Do.MARK_NO_SPRAY))
    view, marked_x = flight.step(), flight.world.helicopter.point[0]
    assert (flight.alerts, view.mode, view.product_l) == (["control"], BoomMode.AREA, 28)
    after = flight.wait(2).simulation.stepper.state
    assert (after.lookout.home, after.lookout.away) == (before.lookout.home, True) and "jumped" in flight.alerts
    assert [(kind, point[0]) for kind, point, _ in flight.view.spots] == [("no_spray", pytest.approx(marked_x, abs=3))]


def test_spray_from_just_before_an_exception_is_still_booked(monkeypatch):
    flight = Scripted(strip()).to_x(150)
    failing_once(monkeypatch)
    stepper = flight.wait(2).simulation.stepper
    assert stepper.state.progress.dry_of(stepper.setup, 0)[0][0] == pytest.approx(flight.bursts_x[1], abs=6)


def test_the_simulated_pilot_comes_down_from_over_tall_trees_and_so_lands():
    mission = replace(valley(), settings=replace(valley().settings, trees_m=30.0))
    flight = Flight(mission).to_the_end()
    assert flight.view.landings == 1 and Action(Do.END_SORTIE) not in flight.records


def test_new_lines_that_arrive_in_a_failing_step_are_still_taken_up(monkeypatch):
    flight = Scripted(strip(), at=(0, 500)).press(Do.NEW_LINES, 0)
    failing_once(monkeypatch)
    assert flight.wait(0.5).view.active == 3
