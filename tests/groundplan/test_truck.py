import json
import math

import pytest
import shapely
from msgspec.structs import astuple, replace
from shapely import box

from config.units import Units
from geofiles.meaning.job import read_job
from groundplan.handover.briefing import briefing_html
from groundplan.messages import Note
from groundplan.suggesting import suggest_landings
from spraycore.job import Base
from spraycore.mission import MOST_IDLE_S
from spraycore.storage.mission_file import load_mission
from spraycore.timetable import flights_of, split_time, truck_stops
from tests.kit.hills import write_dem
from tests.kit.jobs import FRAME, R44, check_sound, job_of, outside, planned, refereed, strip, write_job
from tests.kit.operations import EAST_BASE, MOVING, WEST_BASE, moving, two_woods

FORESTRY = {"swath_m": 14.0, "rate_l_ha": 47.0, "load_l": 250.0, "method": "fastest", "move_base": True}
FLAGS = ("--load", 6.1, "--swath", 20, "--rate", 5, "--effort", 0.1, "--truck-speed", 108, "--truck-packing", "1min")


def kinds(mission):
    return {note.kind for note in mission.notes}


def test_real_landings_beat_their_target_and_the_referee_agrees(tmp_path):
    file = outside("data/bases/minnesota_lakeside_25_landings.geojson")
    check_sound(made := planned(read_job([file])[0], **FORESTRY, effort=0.02))
    figures, faults = refereed(made.mission, tmp_path, file)
    assert (faults, made.mission.job_s) == ([], pytest.approx(figures["job_s"], rel=0.002))
    assert figures["job_s"] <= 25_500 and figures["largest_load_l"] <= 250.01


def test_a_move_that_does_not_pay_is_not_made():
    slow = planned(two_woods(), **MOVING | {"truck_pack_s": 3600.0}).mission
    assert len(slow.bases) == 1 and Note.TRUCK_STAYS in kinds(slow)
    assert slow.sorties == planned(two_woods(), **MOVING | {"move_base": False}).mission.sorties
    assert moving().job_s < slow.job_s - 60 and Note.TRUCK_MOVES in kinds(moving())
    assert Note.ONE_BASE in kinds(planned(job_of(box(0, 0, 300, 80)), **MOVING).mission)


def test_no_load_begins_before_the_truck_is_there_and_the_wait_is_fuelled():
    mission, drive_s = moving(), 60 + 3200 * 1.4 / 30
    (west, east), flights, sheet = truck_stops(mission), flights_of(mission), mission.sorties[2].sheet
    assert (west.leaves_s, east.ready_s, east.leaves_s) == (flights[2][0], pytest.approx(flights[2][0] + drive_s), None)
    assert mission.sorties[3].wait_s > 0 and flights[3][0] == pytest.approx(east.ready_s + R44.reload_s)
    assert sheet.fuel_l == pytest.approx(R44.fuel_needed_l(sheet.flight_s + R44.reload_s + MOST_IDLE_S, 100 / 3.6))
    assert (west.loads, east.loads, west.product_l + east.product_l) == (3, 1, pytest.approx(24, abs=0.3))


def test_woods_that_no_one_base_reaches_are_flown_with_a_move_and_a_shut_down():
    bases = (WEST_BASE, Base("far", (149_700.0, 0.0)))
    job = replace(job_of(box(0, 0, 300, 80), box(150_000, 0, 150_300, 80)), bases=bases)
    check_sound(made := planned(job, **MOVING | {"truck_speed_mps": 10.0}))
    assert {Note.TRUCK_MUST_MOVE, Note.SHUT_DOWN} <= kinds(made.mission) and made.cover.missed_pct < 0.01


def test_the_move_goes_round_no_fly_ground_and_skips_a_base_on_it():
    job = two_woods(no_fly=[box(1200, -300, 1400, 300)])
    check_sound(made := planned(replace(job, bases=(*job.bases, Base("barred", (1300.0, 0.0)))), **MOVING))
    assert made.mission.bases == [WEST_BASE, EAST_BASE]


def test_the_truck_works_upwind():
    assert planned(two_woods(), **MOVING, wind_mps=3.0, wind_from_deg=270.0).mission.bases == [EAST_BASE, WEST_BASE]


def test_each_base_has_the_hover_limit_of_its_own_height(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: 1500 + 0.15 * x, cell=40.0, bounds=(-900, -900, 3500, 900))
    mission = planned(two_woods(), **MOVING, terrain=(str(dem),), temperature_c=30.0).mission
    limits_kg = {mission.ends_of(n)[0].name: one.sheet.most_kg for n, one in enumerate(mission.sorties)}
    assert limits_kg["east"] < limits_kg["west"] - 10
    assert sum(astuple(split_time(mission))) == pytest.approx(mission.job_s)


def test_the_time_is_split_as_by_hand():
    split = split_time(mission := strip())
    assert (split.spraying_s, split.reloading_s) == (pytest.approx(900 / (100 / 3.6)), 0)
    assert split.turning_s == pytest.approx(2 * 20, abs=2) and sum(astuple(split)) == pytest.approx(mission.job_s)
    assert split.ferrying_s > (400 + 700) / (100 / 3.6)


@pytest.mark.parametrize(
    ("language", "words"), [("en", ("Driver&#39;s sheet", "land at east")), ("zh_CN", ("司机单", "在 east 降落"))]
)
def test_the_briefing_has_the_drivers_sheet(language, words):
    page = briefing_html(moving(), "ABC-123", Units.METRIC, language).decode()
    assert all(word in page for word in (*words, f"{FRAME.to_lat_lon(EAST_BASE.point)[1]:.5f}"))
    assert words[0] not in briefing_html(strip(), "ABC-123", Units.METRIC, language).decode()


def test_the_command_line_moves_the_truck_and_exports_both_bases(cli, tmp_path):
    job, out = write_job(tmp_path / "job.geojson", two_woods()), tmp_path / "m.swath"
    assert [stop["base"] for stop in cli.json("plan", job, "-o", out, "--move-base", *FLAGS)["truck"]] == [
        "west",
        "east",
    ]
    assert "Lands at" in cli("plan", job, "-o", out, "--move-base", *FLAGS)
    cli("export", out, "-o", tmp_path / "plan.geojson")
    features = json.loads((tmp_path / "plan.geojson").read_text())["features"]
    assert sum(one["properties"]["kind"] == "base" for one in features) == 2
    assert "one base" in cli.refused("plan", job, "-o", out, "--move-base", "--method", "paper")
    assert "--truck-speed 0" in cli.refused("plan", job, "-o", out, "--truck-speed", 0)


def test_no_landing_is_suggested_where_the_job_already_has_an_unused_base():
    staying = planned(two_woods(), **{**MOVING, "move_base": False}).mission
    assert len(staying.bases) == 1 and suggest_landings(staying, 2) == []


@pytest.mark.parametrize(("depth_m", "fleet"), [(80, ()), (240, ("--fleet", "r44,r44"))])
def test_a_suggestion_is_dry_unflown_and_saves_what_it_says(cli, tmp_path, depth_m, fleet):
    pond = box(2000, -200, 2280, 300)
    job = replace(two_woods(depth_m, no_spray=[pond]), bases=(WEST_BASE,))
    file, out = write_job(tmp_path / "job.geojson", job), tmp_path / "m.swath"
    before = cli.json("plan", file, "-o", out, "--move-base", "--suggest-bases", 3, *FLAGS, *fleet)
    (found,) = before["suggested_bases"]
    point = FRAME.to_xy(found["lat"], found["lon"])
    assert math.dist(point, (2450, depth_m / 2)) < 300 and pond.distance(shapely.Point(point)) >= 60
    assert len(load_mission(tmp_path / before["missions"][0]).job.bases) == len(before["truck"]) == 1
    write_job(file, replace(job, bases=(WEST_BASE, Base("new", point))))
    after = cli.json("plan", file, "-o", out, "--move-base", *FLAGS, *fleet)
    assert before["job_s"] - after["job_s"] == pytest.approx(found["saves_s"], rel=0.15)
