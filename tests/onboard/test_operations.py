"""Simulated flights with a truck that moves, and beside another aircraft's ground."""

import math

import pytest
import shapely

from spraycore.signals.action import Do
from spraycore.signals.reasons import BoomReason
from spraycore.signals.view import Phase
from tests.kit.cockpit import Seat
from tests.kit.flights import NORTH, Flight, Scripted
from tests.kit.operations import EAST_BASE, WEST_BASE, moving, pair


def standing(at, sortie):
    flight = Scripted(moving(), at=at, speed_mps=0, armed=False).wait(2)
    return flight.press(Do.SORTIE, sortie).wait(1)


def test_each_sortie_lands_where_the_truck_is_and_the_debrief_finds_no_hover(cli, tmp_path):
    flight, landings = Flight(mission := moving()), []
    while len(landings) < 4:
        flight.until(lambda view: view.landings > len(landings), 600)
        landings.append(flight.world.helicopter.point)
    for number, point in enumerate(landings):
        assert math.dist(point, mission.ends_of(number)[1].point) < 60
    assert flight.to_the_end().world.now_s == pytest.approx(mission.job_s, rel=0.15)
    found = cli.json("debrief", flight.save(tmp_path / "f.swlog"), "-o", tmp_path / "out")
    assert (found["hover_s"], found["covered_pct"]) == (0, pytest.approx(100, abs=3))
    assert found["fuel_l"] == pytest.approx(found["planned"]["fuel_l"], rel=0.15)


@pytest.mark.parametrize(
    ("stand", "sortie", "home"),
    [
        (WEST_BASE, 1, WEST_BASE),
        (WEST_BASE, 3, EAST_BASE),
        (EAST_BASE, 3, EAST_BASE),  # back for more product, half way through the move
        (EAST_BASE, 1, EAST_BASE),  # for passes left behind
        (WEST_BASE, 4, WEST_BASE),  # out of turn: nobody has told the truck to go
    ],
)
def test_home_is_where_the_truck_will_be(stand, sortie, home):
    assert standing(stand.point, sortie).view.base == home.point


def test_another_sortie_chosen_in_the_air_does_not_move_the_truck():
    flight = standing(WEST_BASE.point, 1).put(WEST_BASE.point, NORTH).wait(12)
    view = flight.press(Do.SORTIE, 3).wait(1).press(Do.RETURN).wait(2).view
    assert (view.phase, view.base) == (Phase.RETURN, WEST_BASE.point)
    assert view.route.end.point == pytest.approx(WEST_BASE.point)


def test_the_fuel_to_get_home_is_reckoned_to_the_new_base():
    alerts = {}
    for sortie in (1, 3):
        flight = standing(WEST_BASE.point, sortie).press(Do.LOADED, 6, moving().aircraft.reserve_l + 2)
        alerts[sortie] = flight.put(WEST_BASE.point, NORTH).wait(12).alerts
    assert "fuel" in alerts[3] and "fuel" not in alerts[1]


def test_the_pilot_can_say_that_the_truck_stays():
    flight = standing(WEST_BASE.point, 3).press(Do.BASE_HERE).put(WEST_BASE.point, NORTH).wait(12)
    assert math.dist(flight.view.base, WEST_BASE.point) < 5


def test_a_restart_in_the_air_leads_to_the_planned_base():
    flight = Scripted(moving(), at=(1000, 500), armed=False)
    assert flight.wait(3).view.base == WEST_BASE.point


def test_preflight_names_the_landing_and_a_wrong_start():
    def truck_row(stand, sortie):
        seat = Seat(standing(stand.point, sortie), "preflight").run(0.5)
        rows = seat.window.pages["preflight"]._rows(seat.window.context.session, seat.view)
        return next(row.text for row in rows if row.label == "Truck")

    assert "land at east" in truck_row(WEST_BASE, 3) and "planned from east" in truck_row(WEST_BASE, 4)


@pytest.mark.parametrize("mode", [Do.MANUAL, Do.AREA])
def test_no_mode_sprays_across_another_aircrafts_ground(mode):
    mission = min(pair().missions, key=lambda one: one.ground().target.centroid.y)
    flight = Scripted(mission, at=(200, -130), angle=NORTH).press(mode)
    flight.until(lambda view: view.point and view.point[1] > -5)
    if mode == Do.MANUAL:
        flight.press(Do.BOOM_ON)
    flight.until(lambda view: view.point[1] > 260)
    sprayed = shapely.MultiLineString(flight.bursts).buffer(10, cap_style="flat")
    assert (sprayed & mission.ground().target).area > 500 and (sprayed & mission.others).area < 60
    assert mode == Do.AREA or any(BoomReason.OTHER_AIRCRAFTS.value in str(reason) for reason in flight.reasons)
