"""Flying in hills: the warning, the shading, preflight, and the debrief."""

import re

import numpy as np
import pytest
from shapely import box

from onboard.ui.pages.page import Standing
from sim.conditions import Conditions
from tests.kit.cockpit import Seat
from tests.kit.flights import NORTH, Flight, Scripted, rewriting
from tests.kit.hills import hillside, planned_on, slope, valley


def parked(mission, **conditions):
    flight = Flight(mission, **conditions)
    flight.world.hand_flown = flight.world.stick
    return flight


@pytest.mark.parametrize("off_m", [0, 48])
def test_a_pilot_who_flies_on_at_a_wall_is_warned_while_he_can_still_turn(off_m):
    flight = parked(valley(), altitude_off_m=off_m).wait(2)
    assert ("altitude_off" in flight.alerts) == bool(off_m)
    Scripted.put(flight, (-300, 400))
    flight.wait(6).world.vertical.level = True
    flight.until(lambda _: "rising_ground" in flight.alerts, 30)
    assert 70 < flight.world.helicopter.point[0] < 150 and flight.view.over_ground_m == pytest.approx(10, abs=1)


def test_a_job_flown_as_planned_is_quiet_keeps_the_climb_limit_and_is_debriefed_with_heights(cli, tmp_path):
    flight, altitudes, speeds = Flight(hillside(), conditions=Conditions()), [], {}
    while not flight.simulation.over:
        view = flight.step()
        altitudes.append((flight.world.now_s, flight.world.vertical.altitude_m))
        assert "rising_ground" not in flight.alerts
        if view.boom_open:
            speeds.setdefault(round(3.6 * view.target_speed_mps), []).append(3.6 * view.speed_mps)
    seconds, climbed_m = np.diff(altitudes, axis=0).T
    assert (climbed_m <= 3.5 * seconds + 1e-6).all() and (climbed_m >= -5 * seconds - 1e-6).all()
    assert {kmh: np.median(flown) for kmh, flown in speeds.items()} == pytest.approx({65: 65, 95: 95}, abs=4)
    assert flight.world.finished and flight.world.vertical.lowest_m > 4 and flight.verdict().covered_pct > 88
    cli("debrief", flight.save(tmp_path / "f.swlog"), "-o", tmp_path / "out")
    page = (tmp_path / "out" / "report.html").read_text()
    assert 9 < float(re.search(r"mean of all is ([\d.]+) m", page)[1]) < 20 and page.count('class="profile"') >= 3


def test_it_says_when_it_cannot_tell():
    assert "no heights here" in str(Scripted(valley(), at=(0, 1500), angle=NORTH).wait(1).view.alerts[-1].text)
    rewriting(flight := Scripted(valley()), "0.8,5", "0.8,x")
    assert "gives no height" in str(flight.wait(3).view.alerts[-1].text)


def test_ground_above_the_aircraft_is_shaded_red():
    seat = Seat(Scripted(valley(), at=(200, 400))).run(1.5)
    image = seat.show().window.flight.map.grab().toImage()
    ahead, behind = (image.pixelColor(2 * image.width() // 3, round(share * image.height())) for share in (0.3, 0.6))
    assert ahead.red() - ahead.blue() > 60 > behind.red() - behind.blue()


def test_preflight_checks_the_load_again_at_todays_temperature():
    mission = planned_on(slope(at_m=1700), box(0, 0, 800, 600), rate_l_ha=10).mission
    seat = Seat(parked(mission), "preflight").run(3).tap("sortie", "more", "confirm")

    def row(label):
        return next(row for row in seat.window.preflight.rows if row.label == label)

    assert (row("Hover").standing, row("Arming").standing) == (Standing.PLAIN, Standing.GOOD)
    seat.tap("temperature", "more", "much_more", "much_more", "much_more", "confirm")
    assert (row("Hover").standing, row("Arming").standing) == (Standing.WARNING, Standing.WARNING)
    assert "has not settled" in row("Terrain").text
    seat.run(7)
    assert "0 m off" in row("Terrain").text


def test_preflight_says_when_a_low_reading_is_not_believed_and_when_it_no_longer_stands():
    seat = Seat(parked(valley(), altitude_off_m=-19), "preflight").run(11)
    (row,) = (row for row in seat.window.preflight.sheet.rows if row.label == "Terrain")
    assert "reads 19 m low" in row.text and row.standing is Standing.CAUTION
    for off_m in (-17, -15, -13):
        seat.flight.world.receiver._conditions = Conditions(altitude_off_m=off_m)
        seat.run(0.5)
    assert seat.view.altitude_off_m is None
