"""A re-spray job is written only for ground that can be planned and is worth a flight, so re-sprays come to an end."""

import pytest
import shapely
from shapely import box

from debrief.measuring.analysis import Given, analyse
from debrief.reading.logs import read_logs
from debrief.writing.respray import respray_job
from sim.conditions import Conditions
from spraycore.signals.action import Do
from spraycore.storage.mission_file import load_mission
from tests.kit.flights import Flight
from tests.kit.jobs import CASES, QUICKLY, job_of, mission_of
from tests.kit.tracks import flown, passes, write_csv


def test_what_the_choice_of_edge_left_dry_makes_no_job(cli, tmp_path):
    job, mission = CASES / "respray-edge-inside" / "job.geojson", tmp_path / "m.swath"
    assert cli.json("plan", job, "-o", mission, "--edge", "inside", *QUICKLY)["covered_pct"] < 85
    cli("simulate", mission, "-o", tmp_path / "f.swlog")
    cli("debrief", tmp_path / "f.swlog", "-o", tmp_path / "out")
    assert not (tmp_path / "out" / "respray.geojson").exists()


@pytest.mark.parametrize(("edge", "seed"), [("cover", 1), ("inside", 2)])
def test_a_skipped_pass_is_flown_again_once_by_a_pilot_who_strays(cli, tmp_path, edge, seed):
    block, respray = box(0, 0, 260, 105), tmp_path / "out" / "respray.geojson"
    first = mission_of(block, no_spray=[shapely.Point(130, 110).buffer(20)], settings={"edge": edge, "overlap_m": 3.0})
    flight = Flight(first, seed=seed, conditions=Conditions()).until(lambda view: view.active == 1).press(Do.NEXT)
    logs = [flight.to_the_end().save(tmp_path / "first.swlog")]
    before = cli.json("debrief", *logs, "-o", tmp_path / "out")

    planned = cli.json("plan", respray, "-o", tmp_path / "again.swath")
    again = load_mission(tmp_path / "again.swath")
    assert planned["passes"] == 1 and again.settings.edge == edge
    logs.append(Flight(again, seed=seed, conditions=Conditions()).to_the_end().save(tmp_path / "again.swlog"))
    assert cli.json("debrief", *logs, "-o", tmp_path / "out")["covered_pct"] > before["covered_pct"] + 8
    assert not respray.exists()
    alone = cli("debrief", logs[1], "-o", tmp_path / "out")
    assert not respray.exists()
    assert "a re-spray alone" in alone and "another job" not in alone
    assert any("gets a second dose" in note for note in planned["notes"]) == (planned["outside_pct"] > 0.1)


def test_ground_that_waits_for_a_wind_is_planned_only_with_one_that_frees_it(cli, tmp_path):
    wind = {"downwind_buffer_m": 60.0, "wind_mps": 3.0, "wind_from_deg": 180.0}
    mission = mission_of(box(0, 11, 150, 80), no_spray=[box(-100, 100, 250, 140)], settings=wind)
    log = Flight(mission, wind_mps=3.0, wind_from_deg=180.0).to_the_end().save(tmp_path / "f.swlog")
    assert "--wind-from" in cli("debrief", log, "-o", tmp_path / "out")
    command = ("plan", tmp_path / "out" / "respray.geojson", "-o", tmp_path / "again.swath")
    assert "Plan it with a wind" in cli.refused(*command)
    assert cli.json(*command, "--wind", "3m/s", "--wind-from", 0)["covered_pct"] > 90


@pytest.mark.parametrize(
    ("length_m", "masts", "least_m2", "written"),
    [(30, [], 100, True), (15, [], 100, False), (15, [], 50, True), (30, [shapely.Point(15, 40)], 100, False)],
    ids=["600 m2", "300 m2", "300 m2 that the crew asks for", "600 m2 beside a mast"],
)
def test_a_gap_must_be_worth_a_take_off_and_within_reach(tmp_path, length_m, masts, least_m2, written):
    job = job_of(box(0, 0, 400, 20) | box(0, 20, length_m, 40), hazards=masts)
    debrief = analyse(read_logs([write_csv(tmp_path / "f.csv", flown(*passes(10)))]), Given(job=job, swath_m=20.0))
    assert (respray_job(debrief, least_m2) is not None) == written


def test_ground_inside_a_masts_clearance_is_no_fault_of_a_flight_with_no_plan(tmp_path):
    job = job_of(box(0, 0, 400, 20), box(0, 200, 40, 240), hazards=[shapely.Point(20, 220)])
    debrief = analyse(read_logs([write_csv(tmp_path / "f.csv", flown(*passes(10)))]), Given(job=job, swath_m=20.0))
    assert debrief.flown.covered_pct < 85 and debrief.dry.by_flight.area < 200
    assert respray_job(debrief, 100) is None
