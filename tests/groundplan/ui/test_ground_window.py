import json
import math
import multiprocessing
import shutil
import subprocess
import sys

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QInputDialog, QLabel, QLineEdit
from shapely import box

import swathline
from geofiles.exports.kml import encode_kml
from geofiles.exports.shapes import in_degrees
from groundplan.ui.model.recovery import orphans
from groundplan.ui.parts.record_dialog import RecordDialog
from onboard.ui.window import Cockpit
from spraycore.signals.action import Do
from spraycore.storage.mission_file import load_mission, save_mission
from spraycore.storage.preferences import Preferences, load_preferences
from spraycore.ui.theme import DAY
from swathline.launching import Flights
from tests.kit.cockpit import buttons, tap
from tests.kit.flights import Scripted
from tests.kit.ground import RIGHT, Crew, write_tiles
from tests.kit.jobs import EXAMPLES, FRAME, ROOT, SAMPLES, job_of, strip, write_job


def outline(path, shape):
    """As Google Earth saves it: with no word on what it is."""
    text = encode_kml("map", in_degrees(FRAME, [(shape, {"kind": "x", "name": path.stem})]))
    path.write_bytes(text.replace(b'name="kind"', b'name="note"'))
    return path


@pytest.fixture
def job(tmp_path):
    return write_job(tmp_path / "forest.geojson", job_of(box(0, 0, 400, 200), base=(-200, 100)))


def texts(widget):
    return [one.text() for one in widget.findChildren(QLabel) if one.isVisible()]


def test_from_a_dropped_kml_to_the_cockpit(crew, tmp_path, answer, browsed):
    (tmp_path / "stick").mkdir()
    crew.drop(outline(tmp_path / "north.kml", box(0, 0, 400, 200)))
    crew.drop(outline(tmp_path / "pond.kml", box(100, 80, 150, 120))).press("as_no_spray")
    assert not crew.widget("plan").isEnabled() and any("Set the base" in text for text in texts(crew.window))
    crew.press("base").click((-30, -30)).type("swath_m", "18").type("load_l", "25").press("plan").idle()
    figures = dict(crew.window.plan.figures.rows)
    assert figures["Sorties"] == "2" and "%" in figures["Saved over the paper"]
    crew.press("later").press("later")
    assert crew.desk.sortie == 1 and "Take-off weight" in dict(crew.window.plan.figures.rows)

    crew.press("load").idle()
    mission = load_mission(tmp_path / "stick" / "Swathline" / "north.swath")
    assert (mission.settings.swath_m, [area.name for area in mission.job.no_spray]) == (18, ["pond"])
    (code,) = [text[5:] for text in texts(crew.window) if text.startswith("Code ")]
    for name, file in (("briefing", "brief.html"), ("export", "plan.gpx")):
        answer(tmp_path / file)
        crew.press(name).idle()
    assert code in (tmp_path / "brief.html").read_text("utf-8") and (tmp_path / "plan.gpx").exists()
    assert browsed == ["brief.html"]

    flights = Flights("simulated", "r44", None, (), simulated=True, armed=False, remote=False)
    (cockpit := Cockpit(Preferences(sound=False), flights)).show()
    try:
        assert code in buttons(cockpit)["mission_1"].text() + buttons(cockpit)["mission_1"].accessibleName()
        tap(cockpit, "mission_1")
        session = cockpit.context.session
        assert (cockpit.page, session.code, session.mission) == ("preflight", code, mission)
    finally:
        cockpit.close()


def test_an_edit_takes_the_plan_away_and_undo_brings_it_back(crew, tmp_path):
    save_mission(strip(), tmp_path / "m.swath")
    crew.drop(tmp_path / "m.swath").widget("load")
    crew.type("rate_l_ha", "6")
    assert not crew.desk.proposal and "The job has changed. Plan it again." in texts(crew.window)
    assert crew.press("undo").desk.proposal.mission == strip()


def test_the_overlap_chosen_and_the_ground_outside_stand_beside_their_choices(crew, tmp_path):
    crew.drop(write_job(tmp_path / "forest.geojson", job_of(box(0, 0, 150, 85).buffer(10)))).press("plan").idle()
    figures, settings = crew.desk.proposal.figures, crew.desk.proposal.mission.settings
    assert (
        figures.outside_pct > 1 and crew.widget("outside").text() == f"{figures.outside_pct:.1f} % outside the blocks"
    )
    assert {"Dose", f"{figures.dose_l_ha:.2f} L/ha"} <= set(texts(crew.window))
    crew.widget("more").setChecked(True)
    assert crew.settle().widget("overlap_m").text() == f"automatic: {settings.overlap_m:.2f} m"
    assert not any("outside the blocks" in text for text in texts(crew.choose("edge", "inside").window))


def test_the_crew_is_told_of_an_old_mission_that_overdoses(cli, capsys, tmp_path, crew):
    old = SAMPLES / "mission-2-overlap.swath"
    assert swathline.main(["load", str(old), str(tmp_path)]) == 0 and "OVER THE RATE" in capsys.readouterr().err
    cli("export", old, "-o", tmp_path / "briefing.html")
    assert "OVER THE RATE" in (tmp_path / "briefing.html").read_text("utf-8")
    assert "OVER THE RATE" in crew.drop(old).idle().said


def test_planning_can_be_cancelled_and_a_refusal_says_why(crew, job):
    crew.drop(job).press("plan").press("cancel").until(lambda: not multiprocessing.active_children())
    assert not crew.desk.proposal
    assert "sprays between" in crew.type("speed_mps", "300").press("plan").idle().said


def test_drawing_and_reshaping_with_undo(crew, job):
    def areas():
        return [round(item.shape.area, -3) for item in crew.desk.draft.items if item.shape.area]

    crew.drop(job).draw("no_fly", (0, 230), (100, 230), (100, 330), (0, 330)).draw("wire", (-100, 0), (-100, 200))
    crew.press("mast").click((300, -60))
    assert [item.kind for item in crew.desk.draft.items] == ["base", "block", "no_fly", "hazard", "hazard"]
    crew.click((200, 100)).drag((400, 200), (400, 300))
    assert areas() == [100_000, 10_000]
    assert "cross itself" in crew.drag((400, 300), (200, -100)).said and areas() == [100_000, 10_000]
    assert crew.drag((200, 0), (200, -50)).desk.draft.items[1].shape.area == pytest.approx(110_000, rel=0.01)
    assert crew.click((200, -50), button=RIGHT) and areas() == [100_000, 10_000]
    crew.click((50, 280)).drag((50, 280), (-50, 280), Qt.KeyboardModifier.ShiftModifier)
    assert crew.desk.draft.items[2].shape.intersects(
        crew.desk.draft.frame.to_local(FRAME.to_wgs84(box(-90, 270, -80, 280)))
    )
    crew.press("remove")
    assert areas() == [100_000]
    for _ in range(8):
        crew.press("undo")
    assert areas() == [80_000] and crew.press("redo") and areas() == [80_000, 10_000]


def test_a_saved_job_reopens_whole_and_the_command_line_plans_it_alike(crew, job, tmp_path, answer, cli):
    crew.drop(job).click((200, 100)).type("name", "ridge").type("item_rate", "7").type("heading", "90")
    crew.draw("block", (50, 50), (100, 50), (100, 100)).choose("kind", "no_spray").type("item_buffer", "12")
    crew.press("us").type("swath_m", "60").type("wind_mps", "5").type("wind_from_deg", "270")
    answer(tmp_path / "kept")
    before, theirs = crew.press("save").desk.draft, job.read_bytes()
    answer(tmp_path / "kept.geojson")
    after = crew.press("open").desk.draft
    assert after is not before and after.settings == before.settings and job.read_bytes() == theirs
    assert (before.settings.swath_m, before.settings.rate_l_ha) == (pytest.approx(18.288), 5)
    assert [(i.kind, i.name, i.rate_l_ha, i.heading_deg, i.buffer_m) for i in after.items[1:]] == [
        ("block", "ridge", 7, 90, 0),
        ("no_spray", "Block 1", None, None, 12),
    ]
    cli("plan", tmp_path / "kept.geojson", "-o", tmp_path / "m.swath", "--speed", 90)
    settings = load_mission(tmp_path / "m.swath").settings
    assert (settings.swath_m, settings.wind_from_deg, settings.speed_mps) == (pytest.approx(18.288), 270, 25)


def test_the_first_job_format_still_opens(crew):
    draft = crew.drop(SAMPLES / "job-1.geojson").desk.draft
    assert {item.kind for item in draft.items} == {"base", "block", "zone", "no_spray", "no_fly", "hazard"}
    assert (draft.settings.swath_m, draft.aircraft.name, crew.desk.unsaved) == (18, "Sample", False)


def test_what_a_file_leaves_open_is_asked(crew, tmp_path):
    (tmp_path / "grid.csv").write_text("name,x,y\nA,629000,3633000\nA,629300,3633000\nA,629300,3633200\n")
    assert "no stated coordinate system" in crew.drop(tmp_path / "grid.csv").window.question.text.text()
    crew.window.question.findChild(QLineEdit).setText("32650")
    assert crew.press("again").desk.draft.items[0].shape.area == pytest.approx(30_000, rel=0.002)
    (tmp_path / "broken.kml").write_text("<kml><")
    assert "broken.kml, line 1" in crew.drop(tmp_path / "broken.kml").said
    assert len(crew.desk.draft.items) == 1


def test_a_job_can_be_drawn_from_typed_coordinates(crew, monkeypatch):
    monkeypatch.setattr(QInputDialog, "getText", lambda *_: ("47°N 8°E", True))
    crew.press("go_to").draw("block", (0, 0), (200, 0), (200, 200)).press("base").click((-100, 0))
    crew.type("place", "47.002, 8.001")
    job = crew.desk.draft.job()
    assert job.frame.to_lat_lon(job.bases[0].point) == pytest.approx((47.002, 8.001)) and len(job.blocks) == 1


def test_an_offline_map_lies_in_the_right_place(crew, tmp_path):
    def colour(column, row):
        return f"#{column % 16 * 16:02x}{row % 16 * 16:02x}00"

    crew.drop(write_tiles(tmp_path / "map.mbtiles", zooms=(15,), colour=colour))
    for point in ((-900, 700), (600, -1000)):
        lat, lon = FRAME.to_lat_lon(point)
        row = (1 - math.log(math.tan(math.radians(45 + lat / 2))) / math.pi) * 2**14
        assert crew.colour_at(point) == colour(int((lon + 180) / 360 * 2**15), int(row))
    (tmp_path / "text.mbtiles").write_text("no map")
    assert "not a usable MBTiles" in crew.drop(tmp_path / "text.mbtiles").said


def test_logs_show_what_is_done_and_make_the_report_and_the_respray(crew, tmp_path, answer, browsed):
    crew.drop(Scripted(strip()).to_x(340).save(tmp_path / "f.swlog")).idle()
    assert dict(crew.window.flown.figures.rows)["Covered"] == "33.3 %" and "Simulated flight" in texts(crew.window)
    assert (crew.colour_at((100, 5)), crew.colour_at((100, 50))) == ("#63b56b", "#e8710a")
    answer(tmp_path)
    crew.type("uplift", "12").press("report").idle()
    assert browsed == ["report.html"] and "the uplift that the crew" in (
        tmp_path / "test debrief" / "report.html"
    ).read_text("utf-8")
    assert crew.press("gaps").desk.draft.of_kind("block")[0].shape.area == pytest.approx(12_000, rel=0.01)


def test_spray_in_a_downwind_buffer_is_named_and_drawn(crew, tmp_path):
    """The crew has since given the pond a buffer, which the cockpit did not know of."""
    job = write_job(tmp_path / "job.geojson", job_of(box(0, 0, 300, 60), no_spray=[box(100, 70, 200, 90)]))
    job.write_text(job.read_text().replace('"kind": "no_spray"', '"kind": "no_spray", "downwind_buffer_m": 65'))
    log = Scripted(strip()).press(Do.WEATHER, 3, 180).to_x(340).save(tmp_path / "f.swlog")
    crew.drop(job).idle().drop(log).idle()
    assert any(text.startswith("Spray in a downwind buffer: 2,3") for text in texts(crew.window))
    assert crew.colour_at((150, 14)) == DAY.warning.name()


def test_unsaved_edits_survive_a_crash(job, qtbot):
    script = f"""
import os
from tests.kit.ground import Crew
crew = Crew().drop({str(job)!r}).draw("no_spray", (50, 50), (100, 50), (100, 100)).type("swath_m", "17")
crew.desk.recovery.flush()
os._exit(9)
"""
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT).returncode == 9
    crew = Crew()
    crew.window.commands.intake.offer_recovery(lambda: None)
    draft = crew.settle().press("restore").desk.draft
    assert (draft.name, draft.settings.swath_m, len(draft.of_kind("no_spray"))) == ("forest", 17, 1)
    assert crew.desk.unsaved and orphans() == []  # a living window's copy is offered to no other
    crew.window.abandon()
    assert len(orphans()) == 1


@pytest.mark.parametrize(("choice", "stays"), [("Cancel", True), ("Discard", False)])
def test_closing_asks_about_unsaved_edits(crew, job, choice, stays):
    crew.drop(job)
    QTimer.singleShot(0, lambda: next(b for b in crew.app.activeModalWidget().buttons() if b.text() == choice).click())
    crew.window.close()
    assert crew.window.isVisible() == stays and orphans() == []


def test_the_language_changes_at_once_and_persists(crew, job):
    crew.drop(job).press("zh_CN")
    assert crew.widget("plan").text() == "规划" and load_preferences().language == "zh_CN"
    assert len(crew.desk.draft.items) == 2


def test_the_command_takes_a_screenshot_or_gives_one_error(cli, tmp_path, qtbot):
    cli("ground", EXAMPLES / "pigzui-5.geojson", "--screenshot", tmp_path / "g.png")
    assert QImage(tmp_path / "g.png").width() == 1280 and orphans() == []
    shutil.copy(tmp_path / "g.png", tmp_path / "g.kml")
    assert "g.kml" in cli.refused("ground", tmp_path / "g.kml", "--screenshot", tmp_path / "h.png")
    assert not (tmp_path / "h.png").exists()


def test_the_record_is_edited_in_the_window_and_its_people_are_remembered(crew, tmp_path, answer, browsed, monkeypatch):
    def edit_record(**typed):
        def fill_in(dialog):
            for field, text in typed.items():
                dialog.findChild(QLineEdit, field).setText(text)
            return 1

        monkeypatch.setattr(RecordDialog, "exec", fill_in)
        crew.press("record").press("report").idle()
        return json.loads((crew.desk.reported.report.parent / "application-record.json").read_text("utf-8"))

    log = Scripted(strip()).to_x(340).save(tmp_path / "f.swlog")
    crew.drop(log).idle()
    answer(tmp_path)
    edit_record(customer_name="Customer A", operator_name="Operator", pilot_name="Pilot A", pilot_certificate="12")
    assert edit_record(crop="pine")["customer_name"] == "Customer A"
    crew.window.commands.new()
    crew.drop(log).idle()
    (other := tmp_path / "other").mkdir()
    answer(other)
    record = edit_record(pilot_name="Pilot A")
    assert (record["customer_name"], record["operator_name"], record["pilot_certificate"]) == (None, "Operator", "12")


def test_edits_to_a_record_stay_with_their_flights_when_another_log_has_the_same_name(crew, tmp_path, monkeypatch):
    shown = []

    def fill_in(dialog):
        shown.append(dialog.findChild(QLineEdit, "customer_name").text())
        dialog.findChild(QLineEdit, "customer_name").setText("Customer A")
        return 1

    monkeypatch.setattr(RecordDialog, "exec", fill_in)
    log = tmp_path / "flight.swlog"
    for seed in (0, 0, 1):
        crew.drop(Scripted(strip(), seed=seed).to_x(60).save(log)).idle().press("record")
    assert shown == ["", "Customer A", ""]
