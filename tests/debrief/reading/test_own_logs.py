import csv
import json
from functools import cache
from xml.etree import ElementTree

import pyogrio
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import box

from debrief.measuring.analysis import analyse
from debrief.reading.logs import read_logs
from debrief.writing.verdict import verdict
from onboard.guidance.ab_line import free_mission
from sim.conditions import Conditions
from spraycore.job import Block
from spraycore.signals.action import Do
from spraycore.storage.flight_log import HEADER, encode_records
from spraycore.storage.mission_file import load_mission, save_mission
from tests.kit.flights import Flight, Scripted, rig_with
from tests.kit.jobs import FRAME, R44, mission_of, settings_of, strip
from tests.kit.tracks import flown, passes, write_csv


@cache
def whole_log():
    return HEADER + encode_records(Flight(strip()).to_the_end().records)


def debriefed(folder, *contents):
    for number, data in enumerate(contents):
        (folder / f"{number}.swlog").write_bytes(data)
    return analyse(read_logs([folder / f"{number}.swlog" for number in range(len(contents))]))


@pytest.mark.parametrize(
    ("seed", "rig"),
    [(0, rig_with()), (1, rig_with(valve={"open_lag_s": 0.7, "close_lag_s": 0.5, "pulses_per_litre": None}))],
)
def test_the_debrief_agrees_with_the_simulators_truth(tmp_path, seed, rig):
    mission = mission_of(box(0, 0, 400, 160), no_spray=[box(150, 60, 200, 90)])
    flight = Flight(mission, rig, seed, Conditions()).to_the_end()
    truth, found = flight.verdict(), analyse(read_logs([flight.save(tmp_path / "f.swlog")]))
    assert truth.missed_pct > 2 and found.flown.missed_pct == pytest.approx(truth.missed_pct, abs=1)
    assert found.flown.protected_sprayed_m2 == 0
    assert found.flights[0].basis == ("commanded" if seed else "confirmed")
    assert found.all_blocks.applied_l_ha == pytest.approx(truth.dose_l_ha, rel=0.03)


def test_applied_stands_against_prescribed_for_each_block(tmp_path):
    mission = mission_of(Block("light", box(0, 0, 300, 40), 4.0), Block("heavy", box(0, 200, 300, 240), 7.0))
    found = analyse(read_logs([Flight(mission).to_the_end().save(tmp_path / "f.swlog")]))
    rates = [rate for one in found.blocks for rate in (one.prescribed_l_ha, one.applied_l_ha)]
    assert rates == pytest.approx([4, 4, 7, 7], rel=0.02)
    assert found.all_blocks.off_rate_pct == 0


def test_a_zone_is_held_to_its_own_rate(tmp_path):
    mission = mission_of(box(0, 0, 400, 20), zones=[(box(100, -5, 400, 25), 9.0)])
    found = analyse(read_logs([Flight(mission).to_the_end().save(tmp_path / "f.swlog")])).all_blocks
    assert (found.applied_l_ha, found.off_rate_pct) == (pytest.approx(8, rel=0.03), 0)


def test_a_valve_too_small_for_a_blocks_rate_is_a_doubt(tmp_path):
    mission = mission_of(Block("light", box(0, 0, 300, 20), 5.0), Block("heavy", box(0, 200, 300, 220), 47.0))
    found = analyse(read_logs([Flight(mission).to_the_end().save(tmp_path / "f.swlog")]))
    assert [one.off_rate_pct for one in found.blocks] == [0, 100]
    assert [grade for grade, text in verdict(found) if "off its prescribed rate" in text] == ["warn"]
    assert "good" not in dict(verdict(found))


def test_the_simulators_own_rig_delivers_a_forestry_rate(cli, tmp_path):
    save_mission(mission := mission_of(Block("heavy", box(0, 0, 300, 20), 47.0)), tmp_path / "m.swath")
    flown_l = cli.json("simulate", tmp_path / "m.swath", "-o", tmp_path / "f.swlog")["product_l"]
    assert flown_l == pytest.approx(mission.sorties[0].sheet.product_l, rel=0.03)
    assert cli.json("debrief", tmp_path / "f.swlog", "-o", tmp_path)["product_l"] == pytest.approx(flown_l, rel=0.01)


def test_an_a_b_flight_debriefs_with_no_blocks(cli, tmp_path):
    flight = Scripted(free_mission(R44, settings_of(), FRAME)).wait(1).press(Do.MARK_A).press(Do.BOOM_ON)
    flight.wait(8).press(Do.MARK_B).press(Do.BOOM_OFF).wait(3)
    found = cli.json("debrief", flight.save(tmp_path / "f.swlog"), "-o", tmp_path)
    start_m, stop_m = flight.bursts_x
    assert (found["spray_m"], found["missed_pct"]) == (pytest.approx(stop_m - start_m, abs=1), None)


def test_a_gap_from_a_dropout_is_closed_by_the_respray(cli, tmp_path):
    first = Flight(strip(3, 600)).until(lambda view: view.boom_open)
    at_s = first.world.now_s + 6
    Flight(strip(3, 600), dropouts=((at_s, at_s + 3),)).to_the_end().save(log := tmp_path / "1.swlog")
    before = cli.json("debrief", log, "-o", tmp_path)
    assert before["missed_pct"] > 4 and before["unknown_m2"] > 0
    plan = cli.json("plan", tmp_path / "respray.geojson", "-o", tmp_path / "again.swath")
    assert plan["spray_m"] < 200
    Flight(load_mission(tmp_path / "again.swath")).to_the_end().save(again := tmp_path / "2.swlog")
    after = cli.json("debrief", log, again, "-o", tmp_path)
    assert after["missed_pct"] < 0.7 and after["target_ha"] == pytest.approx(before["target_ha"])
    assert not (tmp_path / "respray.geojson").exists()


def test_the_respray_keeps_ponds_holes_buffers_and_the_swath(cli, tmp_path):
    block = box(0, 0, 400, 200).difference(box(50, 100, 80, 130))
    chosen = {"swath_m": 16.0, "no_spray_buffer_m": 15.0}
    mission = mission_of(block, no_spray=[box(250, 100, 280, 130)], settings=chosen)
    cli("debrief", Flight(mission).wait(40).save(tmp_path / "f.swlog"), "-o", tmp_path)
    cli("plan", tmp_path / "respray.geojson", "-o", tmp_path / "again.swath", "--effort", 0.1)
    again = load_mission(tmp_path / "again.swath")
    assert again.settings.swath_m == 16
    assert again.ground().protected.area == pytest.approx(mission.ground().protected.area, rel=0.001)


@settings(max_examples=25)
@given(st.data())
def test_a_log_cut_anywhere_gives_what_it_holds(tmp_path_factory, data):
    whole = whole_log()
    cut = data.draw(st.integers(1, 3000) | st.integers(1, len(whole) // 100).map(lambda at: at * 100 - 1))
    found = debriefed(tmp_path_factory.mktemp("cut"), whole[:cut])
    assert found.flown.spray_m < 905
    assert found.flown.spray_m > 895 or found.notes


def test_damage_in_the_middle_is_unknown_and_said(tmp_path):
    lines = whole_log().splitlines(keepends=True)
    for start in (len(lines) // 4, len(lines) // 2):
        hurt = b"".join([*lines[:start], b"\0" * 4096, *lines[start + len(lines) // 6 :]])
        found = debriefed(tmp_path, hurt)
        assert 400 < found.flown.spray_m < 895 and found.cover.unknown.area > 500
        assert any(" is lost, from " in str(note) for note in found.notes)


def test_a_log_that_lost_its_beginning_still_gives_its_track(tmp_path):
    found = debriefed(tmp_path, HEADER + whole_log()[len(whole_log()) // 10 :])
    assert found.flown.distance_m > 1500 and found.inferred
    assert any("mission is lost" in str(note) for note in found.notes)


def test_the_same_log_twice_or_an_earlier_copy_counts_once(tmp_path):
    once = debriefed(tmp_path, whole_log())
    twice = debriefed(tmp_path, whole_log()[:100_000], whole_log(), whole_log())
    assert twice.flown == once.flown and any("counts once" in str(note) for note in twice.notes)


def test_names_stay_text_and_simulation_is_marked_in_every_output(cli, tmp_path):
    name = '=cmd|"<script>alert(1)</script>&'
    log = Scripted(mission_of(Block(name, box(0, 0, 300, 60)))).to_x(340).save(tmp_path / "f.swlog")
    (tmp_path / "record.toml").write_text('customer_name = "@SUM(A1)"\npilot_name = "<b>P</b>"')
    cli("debrief", log, "-o", tmp_path)
    page = (tmp_path / "report.html").read_text("utf-8")
    assert page.count("<script>") == 1 and "<b>P" not in page and "http" not in page
    assert name in {one.text for one in ElementTree.parse(tmp_path / "as-applied.kml").iter()}
    assert next(csv.DictReader((tmp_path / "blocks.csv").read_text("utf-8-sig").splitlines()))["name"] == f"'{name}"
    assert "'@SUM(A1)" in (tmp_path / "application-record.csv").read_text("utf-8-sig")
    record = json.loads((tmp_path / "application-record.json").read_text("utf-8"))
    assert "epa_number" in record["blank"] and "pilot_name" not in record["blank"] and record["mix_l"] == 3
    for path in (*tmp_path.glob("*.csv"), *tmp_path.glob("*json"), *tmp_path.glob("*.kml"), *tmp_path.glob("*.dbf")):
        assert b"simulated" in path.read_bytes().lower() or path.name == "respray.geojson", path
    counts = {pyogrio.read_info(tmp_path / f"as-applied.{kind}")["features"] for kind in ("shp", "kml", "geojson")}
    assert len(counts) == 1


def test_a_flight_by_eye_is_compared_with_a_planned_one(cli, tmp_path):
    (tmp_path / "ours.swlog").write_bytes(whole_log())
    by_eye = write_csv(tmp_path / "eye.csv", flown(*passes(5, 22, 39, 56, length_m=300)))
    found = cli.json("compare", by_eye, tmp_path / "ours.swlog", "-o", tmp_path / "out")
    assert (found["a"]["turnarounds"], found["b"]["turnarounds"]) == (3, 2)
    assert (found["a"]["excess_pct"], found["b"]["excess_pct"]) == pytest.approx((33.3, 0), abs=1)
    page = (tmp_path / "out" / "report.html").read_text("utf-8")
    assert page.count('class="map"') == 2 and "B (simulated)" in page and "A (simulated)" not in page


def test_a_files_name_cannot_set_off_the_verdict_on_lost_data(cli, tmp_path):
    logs = [Flight(strip(1)).to_the_end().save(tmp_path / name) for name in ("the lost wood.swlog", "copy.swlog")]
    said = cli("debrief", *logs, "-o", tmp_path / "out")
    assert "the lost wood" in said and "Part of a log is lost" not in said
