"""The weather in the cockpit, and afterwards."""

import json

import pytest
from shapely import box

from config.rig import WeatherSource
from geofiles.meaning.job import read_job
from hal.nmea import NmeaDecoder
from onboard.flight_setup import set_up
from onboard.memory.history import History
from onboard.weather.readings import Readings, take_sensed
from sim.receiver import add_checksum
from spraycore.signals.action import Do
from spraycore.signals.fix import Sensed
from swathline.simulating.wiring import START_UNIX_S
from tests.kit.cockpit import Seat
from tests.kit.drift import LABEL, POND, WEST_WIND, beside_pond
from tests.kit.flights import NORTH, RIG, Flight, Scripted, rig_with
from tests.kit.jobs import outside

AIR = {"temperature_c": 30, "humidity_pct": 50}


def planned_for_an_east_wind():
    return beside_pond(wind_from_deg=90.0, label=LABEL).mission


@pytest.mark.parametrize(
    ("body", "right"),
    [
        ("WIMWD,302.4,T,289.6,M,10.5,N,5.4,M", Sensed(0, 5.4, 302.4)),
        ("IIMWV,57.5,T,36.0,K,A", Sensed(0, 10.0, 57.5, True)),
        ("WIMWV,,R,0.02,M,A", Sensed(0, 0.02, None, True)),
        ("WIMWV,57.5,R,13.0,N,V", None),
        ("WIMDA,29.9,I,1.01,B,-3.5,C,,C,81.0,,,C,10.0,T,8.0,M,,N,2.0,M", Sensed(0, 2.0, 10.0, False, -3.5, 81.0)),
    ],
)
def test_weather_sentences(body, right):
    assert NmeaDecoder().feed(add_checksum(body), 0) == ([right] if right else [])


def test_a_boats_real_wind_is_taken_from_mwd_and_not_from_the_nose():
    readings = Readings()
    for second, line in enumerate(outside("data/drift/wind.nmea").read_bytes().splitlines(keepends=True)):
        for sensed in NmeaDecoder().feed(line, second):
            readings = take_sensed(readings, sensed, WeatherSource(height_m=10))
    assert (readings.weather.wind_mps, readings.weather.from_deg) == pytest.approx((0.78 * 5.8, 327), rel=0.03)


@pytest.mark.parametrize(
    ("wind", "sprays"), [(None, False), ((4.5, 270), False), ((0.2, 90), False), ((4.5, 90), True)]
)
def test_the_guard_follows_the_actual_wind_and_holds_all_round_with_none(wind, sprays):
    flight = Scripted(planned_for_an_east_wind(), at=(190, -120), angle=NORTH).press(Do.WIND, 0, 0)
    if wind:
        flight.press(Do.WEATHER, *wind)
    flight.until(lambda view: view.point[1] > 150)
    assert flight.view.boom_open == sprays and (sprays or str(flight.view.boom_reason) == "downwind buffer")


def test_the_offset_follows_the_model_until_the_pilot_overrides_it():
    flight = Scripted(beside_pond().mission, at=(-900, 900)).press(Do.WEATHER, 4.5, 270).wait(0.2)
    assert flight.view.drift == pytest.approx((10, 0), abs=1.5) and flight.view.offset_by_model
    assert flight.press(Do.WIND, 3, 0).press(Do.WEATHER, 6, 270).view.drift == pytest.approx((0, -3), abs=0.1)
    assert flight.press(Do.MODEL_OFFSET).wait(0.2).view.drift[0] > 11


def test_a_reading_keeps_its_age_over_a_restart():
    flight = Scripted(beside_pond().mission, at=(-900, 900)).press(Do.WEATHER, 4.5, 270).wait(2)
    soon, tomorrow = (
        History(flight.records).state(set_up(flight.mission, RIG), START_UNIX_S + s) for s in (600, 86_400)
    )
    assert soon.weather.weather.wind_s == pytest.approx(-599, abs=1) and not soon.controls.offset_by_hand
    assert tomorrow.weather.weather.wind_mps is None


def test_preflight_sends_only_what_the_pilot_touched_and_checks_the_label():
    flight = Flight(planned_for_an_east_wind())
    flight.world.hand_flown = flight.world.stick
    seat = Seat(flight, "preflight").run(3).tap("confirm")

    def label():
        return next(row.text for row in seat.window.preflight.rows if row.label == "Label")

    assert seat.view.weather.wind_mps is None and label() == "wind unknown, humidity unknown"
    seat.tap("wind_speed", "more", "more", "more", "temperature", "more", "humidity", "less", "confirm").run()
    assert seat.view.weather.at(seat.view.time_s) == (5.5, 30, 50) and label() == "wind 5.5 > 5.0 m/s"
    assert seat.view.drift[0] < -10
    seat.tap("arm", "more", "wind_menu", "speed_less", "wind_more")
    assert (
        seat.view.weather.wind_mps == 5
        and not seat.view.offset_by_model
        and seat.tap("more", "more", "nudge_none").view.offset_by_model
    )


def test_a_sensors_flight_is_debriefed_near_the_simulators_truth(cli, tmp_path):
    flight = Flight(
        beside_pond().mission, rig_with(weather=WeatherSource()), weather_sensor=True, **WEST_WIND, **AIR
    ).to_the_end()
    said = cli.json("debrief", flight.save(tmp_path / "f.swlog"), "-o", tmp_path / "out")
    assert said["protected_deposit_pct"] == pytest.approx(flight.world.protected_deposit_pct(), rel=0.3)
    assert 50 < said["within_25_pct"] < 100 and flight.verdict().covered_pct > 90
    record = json.loads((tmp_path / "out" / "application-record.json").read_text())
    assert (record["wind_speed"], record["wind_direction"], record["loads"][0]["source"]) == (
        "4.5 m/s",
        "270°",
        "sensor",
    )
    assert (
        "Drift is estimated to have left" in (page := (tmp_path / "out" / "report.html").read_text())
        and "Estimated deposit" in page
    )


def test_when_the_wind_turns_ground_is_withheld_listed_and_goes_into_the_respray(cli, tmp_path):
    flight = Flight(planned_for_an_east_wind(), wind_mps=5.5, wind_from_deg=270.0, **AIR).to_the_end()
    west, south, _, north = POND.bounds
    assert not flight.world.truth.sprayed().intersects(box(west - 80, south, west, north))
    said = cli.json("debrief", flight.save(tmp_path / "f.swlog"), "-o", tmp_path / "out")
    assert [one["breach"] for one in said["outside_limits"]] == ["wind 5.5 > 5.0 m/s"]
    assert "5.5 > 5.0" in json.loads((tmp_path / "out" / "application-record.json").read_text())["outside_limits"]
    respray, _ = read_job([tmp_path / "out" / "respray.geojson"])
    assert sum(block.shape.area for block in respray.blocks) > 5000 and respray.no_spray[0].downwind_buffer_m == 80
    again = cli.json(
        "plan",
        tmp_path / "out" / "respray.geojson",
        "-o",
        tmp_path / "r.swath",
        "--wind",
        10,
        "--wind-from",
        90,
        "--effort",
        0.1,
    )
    assert again["covered_pct"] > 99


def test_with_no_weather_logged_drift_is_not_estimated(cli, tmp_path):
    flight = Scripted(beside_pond().mission, at=(10, -120), angle=NORTH).wait(20)
    said = cli.json("debrief", flight.save(tmp_path / "f.swlog"), "-o", tmp_path / "out")
    assert said["boom_runs"] and (said["protected_deposit_pct"], said["within_25_pct"]) == (None, None)
    assert "no wind was logged" in (tmp_path / "out" / "report.html").read_text()


def test_preflight_follows_a_reading_that_comes_while_it_is_up():
    flight = Flight(planned_for_an_east_wind(), rig_with(weather=WeatherSource()), weather_sensor=True, **WEST_WIND)
    flight.world.hand_flown = flight.world.stick
    seat = Seat(flight, "preflight").run(3).tap("wind_speed", "more", "confirm").run(0.1)
    typed = [one for one in flight.records if getattr(one, "wind_mps", None) == 5]
    assert typed and typed[0].from_deg == pytest.approx(270, abs=1) and seat.view.weather.wind_mps
