"""The debrief checks the downwind buffers that the gate promised to keep, from the logged wind."""

import csv
import json
import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace
from shapely import LineString, box

from config.profiles import load_aircraft
from config.rig import WeatherSource
from debrief.flight import Clock, Flight, Run, Track
from debrief.measuring.analysis import Given, analyse
from debrief.measuring.downwind import check_downwind
from debrief.measuring.scene import scene_of
from debrief.reading.logs import read_logs
from debrief.writing.verdict import verdict
from spraycore.job import Area
from spraycore.signals.action import Do
from spraycore.signals.weather import Weather
from tests.kit.flights import RIG, Scripted, rig_with
from tests.kit.jobs import FRAME, job_of, settings_of, strip, write_job
from tests.kit.tracks import flown, passes, write_csv

POND = box(100, 50, 200, 90)  # 30 m north of a swath along y = 10
SOUTH, NORTH = Weather(-5.0, 3.0, 180.0), Weather(-5.0, 3.0, 0.0)  # the bearings that they blow from
NEAR = box(0, 0, 300, 20)


def with_buffer(job, shape=POND, width_m=40.0):
    return replace(job, no_spray=(Area("pond", shape, downwind_buffer_m=width_m),))


def check(*weather, shape=POND, width_m=40.0, angle_deg=45.0, unknown=False, **changes):
    """Checks one run, 20 m wide, that goes east along y = 10 at 10 m/s. It passes the pond from 10 s to 20 s."""
    time_s = np.arange(31.0)
    points = np.column_stack([10 * time_s, np.full(31, 10.0)])
    runs = (Run(time_s=time_s, points=points, swath_m=20.0),)
    flight = Flight(
        id="",
        name="log",
        frame=FRAME,
        clock=Clock(np.zeros(1), np.zeros(1), None),
        basis="confirmed",
        track=Track.of(time_s, points, np.full(31, 10.0), np.zeros(30, bool)),
        runs=() if unknown else runs,
        unknown=runs if unknown else (),
        boom_runs=1,
        product_l=None,
        weather=weather,
    )
    job = with_buffer(job_of(NEAR), shape, width_m)
    scene = scene_of(job, [], load_aircraft("r44"), settings_of(downwind_angle_deg=angle_deg), job)
    return check_downwind(scene, [replace(flight, **changes)])


def test_a_breach_is_listed_with_its_time_place_ground_and_wind():
    (breach,) = check(SOUTH).breaches
    assert (breach.log, breach.time, breach.ground, breach.buffer_m) == ("log", "00:00:07", "pond", 40)
    assert (breach.wind_mps, breach.wind_from_deg, breach.doubt) == (3, 180, None)
    assert breach.area_m2 == pytest.approx(100 * 10 + 362.6, rel=0.01)  # and half a segment of a circle at each end
    assert box(70, 10, 230, 20).contains(shapely.Point(FRAME.to_xy(breach.lat, breach.lon)))


@pytest.mark.parametrize(
    ("weather", "given", "doubts"),
    [
        (NORTH, {}, []),
        (SOUTH, {"width_m": 30.0}, []),
        (SOUTH, {"width_m": 30.2}, [None]),
        (Weather(-5.0, 0.5, 0.0), {}, []),
        (Weather(-5.0, 0.49, 0.0), {}, [None]),  # a calm
        (Weather(), {}, ["no_wind"]),
        (Weather(-3570.0, 3.0, 0.0), {}, []),
        (Weather(-3600.0, 3.0, 0.0), {}, ["no_wind"]),  # over an hour old
        (Weather(-100.0, 3.0, 0.0, wind_sensed=True), {}, []),
        (Weather(-130.0, 3.0, 0.0, wind_sensed=True), {}, ["no_wind"]),
        (Weather(-5.0, 3.0, 270.0), {"angle_deg": 45.0}, []),  # at 45°, the pond is 42 m away
        (Weather(-5.0, 3.0, 270.0), {"angle_deg": 55.0}, [None]),
        (SOUTH, {"unknown": True}, ["gap"]),
        (SOUTH, {"basis": "inferred"}, []),
        (SOUTH, {"shape": LineString([(100, 50), (200, 50)])}, [None]),
    ],
)
def test_what_is_a_breach_and_what_only_may_be(weather, given, doubts):
    assert [breach.doubt for breach in check(weather, **given).breaches] == doubts


def test_a_sensors_last_logged_wind_holds_for_130_s_since_a_later_one_may_have_gone_unlogged():
    assert check(Weather(-115.0, 3.0, 0.0, wind_sensed=True)).maybe_sprayed.bounds[0] == pytest.approx(150)


def test_a_new_wind_counts_from_when_the_spray_can_have_stopped():
    turning = NORTH, replace(SOUTH, wind_s=15.0)
    assert check(*turning).sprayed.bounds[0] == pytest.approx(150)
    assert check(*turning, shutting_s=0.5).sprayed.bounds[0] == pytest.approx(155)
    assert check(SOUTH, replace(NORTH, wind_s=15.0), shutting_s=0.5).sprayed.bounds[2] == pytest.approx(150)


def test_between_a_sensors_logged_readings_only_what_both_bar_is_a_breach():
    def sensed(*bearings_deg):
        return (Weather(10.0 * i, 3.0, from_deg, wind_sensed=True) for i, from_deg in enumerate(bearings_deg))

    assert check(*sensed(180, 180, 180, 180)).sprayed.area == pytest.approx(check(SOUTH).sprayed.area)
    assert check(*sensed(180, 180, 0, 0)).sprayed.bounds[2] == pytest.approx(100)
    silent = replace(SOUTH, wind_sensed=True), Weather(30.0, 3.0, 0.0, wind_sensed=True)
    assert check(*silent).sprayed.bounds[2] == pytest.approx(150)  # a reading excuses only the 15 s before it


@settings(max_examples=25)
@given(st.floats(0, 360), st.floats(5, 90), st.floats(20, 120), st.floats(-60, 360), st.floats(-80, 100))
def test_a_place_is_in_breach_just_where_the_pond_lies_downwind_of_it(from_deg, angle_deg, width_m, x, y):
    """Against plain trigonometry, on a pond that is one point."""
    found = check(Weather(-5.0, 3.0, from_deg), shape=shapely.Point(x, y), width_m=width_m, angle_deg=angle_deg)
    for at_x, at_y in np.random.default_rng(0).uniform((0, 0), (300, 20), (200, 2)):
        apart_m, bearing_deg = math.hypot(x - at_x, y - at_y), math.degrees(math.atan2(x - at_x, y - at_y))
        aside_deg = abs((bearing_deg - from_deg) % 360 - 180)
        if abs(apart_m - width_m) > 0.5 and abs(math.radians(aside_deg - angle_deg)) * apart_m > 0.5:
            assert shapely.contains_xy(found.sprayed, at_x, at_y) == (apart_m < width_m and aside_deg < angle_deg)


def downwind_verdict(debrief):
    return [(level, text) for level, text in verdict(debrief) if "downwind" in text]


@pytest.mark.parametrize("rig", [RIG, rig_with(valve={"close_lag_s": 1.0}), rig_with(weather=WeatherSource())])
def test_a_flight_in_which_the_gate_shut_for_a_new_wind_has_no_breach(tmp_path, rig):
    mission = replace(strip(1), job=with_buffer(strip(1).job))
    flight = Scripted(mission, rig).press(Do.WEATHER, 3, 0).to_x(150).press(Do.WEATHER, 3, 180).to_x(340)
    assert "downwind buffer" in flight.reasons and 150 < flight.bursts_x[1] < 185
    assert [text for _, text in downwind_verdict(debrief_of(tmp_path, flight))] == [
        "No swath is recorded inside a downwind buffer."
    ]


def debrief_of(tmp_path, *flights, given=Given()):
    return analyse(read_logs([flight.save(tmp_path / f"{i}.swlog") for i, flight in enumerate(flights)]), given)


def test_a_sensor_that_takes_over_from_a_typed_wind_is_logged_at_once_and_so_is_no_breach(tmp_path):
    mission, north_wind = replace(strip(1), job=with_buffer(strip(1).job)), {"wind_mps": 3, "wind_from_deg": 0}
    flight = Scripted(mission, rig_with(weather=WeatherSource()), weather_sensor=True, drift_s=0, **north_wind)
    flight.to_x(50).press(Do.WEATHER, 3, 180).to_x(260)
    assert flight.bursts_x[-2] < 150 and debrief_of(tmp_path, flight).downwind.breaches == []


def test_spray_that_is_still_stopping_is_not_moved_by_a_new_offset(tmp_path):
    mission = replace(strip(1), job=with_buffer(strip(1).job, width_m=15.0))
    flight = Scripted(mission).press(Do.WEATHER, 3, 180).to_x(150).press(Do.WIND, 25, 180).to_x(200)
    assert not flight.view.boom_open and debrief_of(tmp_path, flight).downwind.breaches == []


@pytest.mark.parametrize(
    ("droplets", "offset_m", "width_m", "doubts"),
    [("coarse", 0, 20.0, ["drift"]), ("coarse", 0, 10.0, []), (None, 0, 20.0, []), (None, 15, 35.0, ["drift"])],
    ids=["as the wind carries it", "not so far", "with no model", "below the aircraft"],
)
def test_an_offset_that_does_not_fit_the_wind_hides_no_breach(tmp_path, droplets, offset_m, width_m, doubts):
    """The wind carries coarse spray 15 m north. The pilot's offset is to the south, or none."""
    mission = replace(strip(1), settings=replace(strip(1).settings, droplets=droplets))
    flight = Scripted(mission).press(Do.WEATHER, 3, 180).press(Do.WIND, offset_m, 0).spray_by_hand().to_x(300)
    debrief = debrief_of(tmp_path, flight, given=Given(job=with_buffer(job_of(NEAR), width_m=width_m)))
    assert [breach.doubt for breach in debrief.downwind.breaches] == doubts


def test_a_stronger_wind_carries_only_the_spray_that_left_after_the_boom_could_shut(tmp_path):
    """At 1 m/s the swath is clear of the buffer, and at 6 m/s it would be carried into it."""
    planned = strip(1)
    mission = replace(planned, job=with_buffer(planned.job, width_m=12.0))
    flight = Scripted(replace(mission, settings=replace(planned.settings, droplets="coarse")))
    flight.press(Do.WEATHER, 1, 180).press(Do.WIND, 0, 180).to_x(150).press(Do.WEATHER, 6, 180).to_x(200)
    assert 150 < flight.bursts_x[1] < 165 and debrief_of(tmp_path, flight).downwind.breaches == []


def test_a_gap_in_the_fixes_of_our_own_log_leaves_nothing_unchecked_while_the_boom_is_shut(tmp_path):
    flight = Scripted(replace(strip(1), job=with_buffer(strip(1).job)), armed=False, dropouts=((7.0, 10.0),)).to_x(300)
    debrief = debrief_of(tmp_path, flight)
    assert debrief.flights[0].track.gaps and not debrief.downwind.unknown


def test_a_flight_is_not_held_to_the_wider_buffer_of_a_later_mission(tmp_path):
    monday, tuesday = (
        Scripted(replace(strip(1), job=with_buffer(strip(1).job, width_m=width_m))).press(Do.WEATHER, 3, 180).to_x(320)
        for width_m in (15.0, 60.0)
    )
    debrief = debrief_of(tmp_path, monday, tuesday)
    assert (len(monday.bursts), len(tuesday.bursts), len(debrief.flights)) == (1, 2, 2)
    assert debrief.downwind.breaches == []


def test_what_cannot_be_checked_is_unknown_in_every_output(cli, tmp_path):
    """The log has lost the whole of its pass beside the pond, with the boom off before and after."""
    samples = [one for one in flown(*passes(-100, 10, -80)) if not (abs(one[2] - 10) < 1 and -30 < one[1] < 430)]
    job = write_job(tmp_path / "job.geojson", job_of(box(0, -110, 400, 20), no_spray=[POND]))
    job.write_text(job.read_text().replace('"kind": "no_spray"', '"kind": "no_spray", "downwind_buffer_m": 40'))
    log, out = write_csv(tmp_path / "log.csv", samples), tmp_path / "out"
    assert cli.json("debrief", log, "--job", job, "--swath", 20, "-o", out)["downwind_breaches"] is None
    for name in ("report.html", "customer-report.html", "application-record.json"):
        assert "cannot show whether the downwind buffers were kept" in (out / name).read_text("utf-8")


def test_a_buffer_that_the_cockpit_was_not_given_is_in_every_output(cli, tmp_path):
    log = Scripted(strip(1)).press(Do.WEATHER, 3, 180).to_x(340).save(tmp_path / "f.swlog")
    job = json.loads(write_job(tmp_path / "job.geojson", job_of(NEAR, no_spray=[POND])).read_text())
    job["swathline"] = {"version": 3, "settings": {"label": {"name": "Made-up 2X", "downwind_buffer_m": 40}}}
    (tmp_path / "job.geojson").write_text(json.dumps(job))
    command = ("debrief", log, "--job", tmp_path / "job.geojson", "-o", out := tmp_path / "out")

    (breach,) = cli.json(*command)["downwind_breaches"]
    assert (breach["area_m2"], breach["wind_from_deg"], breach["doubt"]) == (pytest.approx(1363, rel=0.02), 180, None)
    assert [row["ground"] for row in csv.DictReader((out / "downwind.csv").open(encoding="utf-8-sig"))] == ["area 0"]
    page = (out / "report.html").read_text("utf-8")
    assert "was sprayed inside a downwind buffer: 1 place" in page and "3.0 m/s from 180°" in page
    assert '<path class="in-buffer" d="M' in page and "verdict good" not in page
    assert "Spray in a downwind buffer: 1,3" in (out / "customer-report.html").read_text("utf-8")
    assert "下风向缓冲区内有喷洒" in (out / "customer-report-zh.html").read_text("utf-8")
    assert "inside the downwind buffer of area 0" in (out / "application-record.json").read_text("utf-8")
    assert "downwind_sprayed" in (out / "as-applied.geojson").read_text("utf-8")


@pytest.mark.parametrize(
    ("y", "boom", "swath_m", "words"),
    [
        (10, True, 20.0, "may have been sprayed inside a downwind buffer, where no wind was logged"),
        (10, False, 20.0, "cannot show"),
        (10, True, None, "cannot show"),
        (-5, True, 20.0, "No swath is recorded inside"),
    ],
)
def test_another_systems_log_has_no_wind_so_is_never_green_within_a_buffer(tmp_path, y, boom, swath_m, words):
    log = write_csv(tmp_path / "log.csv", flown(*passes(y)), boom=boom)
    given = Given(job=with_buffer(job_of(box(0, -20, 400, 20))), swath_m=swath_m)
    ((level, text),) = downwind_verdict(analyse(read_logs([log]), given))
    assert words in text and level == ("good" if y < 0 else "warn")
