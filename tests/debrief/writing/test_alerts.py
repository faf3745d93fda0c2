"""alerts.csv and the report's alerts, from a track whose column `press` works the buttons."""

import csv
import datetime
import re
from itertools import pairwise

import pytest
from shapely import LineString, Point, box

from debrief.measuring.alerts import find_nearest_approaches
from debrief.reading.logs import read_logs
from debrief.reading.swlog_alerts import read_alerts
from debrief.writing.alert_table import describe_alerts
from spraycore.signals.action import Do
from spraycore.signals.alert import Level
from spraycore.storage.flight_log import LogReader
from spraycore.storage.mission_file import save_mission
from spraycore.storage.records import Standing, Status
from tests.kit.flights import Scripted
from tests.kit.jobs import FRAME, job_of, mission_of, strip
from tests.kit.tracks import flown, write_csv


@pytest.fixture
def mission(tmp_path):
    hazards = [LineString([(x, 1900), (x, 2100)]) for x in (410, 510)] + [Point(300, 2120)]
    save_mission(mission_of(box(0, 0, 100, 20), hazards=hazards), tmp_path / "m.swath")
    return tmp_path / "m.swath"


def track(path, presses, heading="press"):
    """East along y = 2000 at 25 m/s, from x = 0. The presses are by the second."""
    header, *rows = write_csv(path, flown((0, 2000, 0), (650, 2000, 0)), boom=False).read_text().splitlines()
    path.write_text("\n".join([f"{header},{heading}", *(f"{row},{presses.get(i, '')}" for i, row in enumerate(rows))]))
    return path


def test_each_wire_has_its_row_and_only_the_first_is_acknowledged(cli, mission, tmp_path):
    cli("simulate", mission, "--track", track(tmp_path / "t.csv", {7: "Ack"}), "-o", tmp_path / "f.swlog")
    figures = cli.json("debrief", tmp_path / "f.swlog", "-o", tmp_path / "out")
    with (tmp_path / "out" / "alerts.csv").open(encoding="utf-8-sig") as file:
        first, second = (row for row in csv.DictReader(file) if row["level"] != "advisory")
    assert list(first)[:8] == ["time", "latitude", "longitude", "kind", "name", "level", "seconds", "acknowledged"]
    assert [(row["kind"], row["name"], row["level"], row["acknowledged"]) for row in (first, second)] == [
        ("wire", "area 0", "warning", "true"),
        ("wire", "area 1", "warning", "false"),
    ]
    raised_at = FRAME.to_local(Point(float(first["longitude"]), float(first["latitude"])))
    assert (raised_at.x, raised_at.y) == pytest.approx((410 - 30 - 25 * 10.5, 2000), abs=5)
    apart = datetime.datetime.fromisoformat(second["time"]) - datetime.datetime.fromisoformat(first["time"])
    assert (apart.total_seconds(), float(first["seconds"])) == pytest.approx((4, 12.7), abs=0.4)

    assert figures["alerts_per_h"] == pytest.approx(2 * 3600 / figures["flight_s"], rel=0.02)
    assert [(one["name"], round(one["nearest_m"] / 5) * 5, one["crossings"]) for one in figures["hazards"]] == [
        ("area 0", 0, 1),
        ("area 1", 0, 1),
        ("area 2", 120, None),
    ]
    page = (tmp_path / "out" / "report.html").read_text()
    assert f"{figures['alerts_per_h']:.1f} per hour" in page and re.search(r"area 2</td><td>1[12]\d", page)


def test_another_systems_log_has_no_alerts_and_leaves_no_old_table(cli, tmp_path):
    (tmp_path / "out").mkdir()
    for name in ("report.html", "alerts.csv"):
        (tmp_path / "out" / name).write_text("of an earlier debrief")
    figures = cli.json("debrief", track(tmp_path / "t.csv", {7: "anything"}), "-o", tmp_path / "out", "--swath", 20)
    assert figures["alerts_per_h"] is None and not (tmp_path / "out" / "alerts.csv").exists()


def test_a_button_that_does_not_exist_is_refused_by_name(cli, mission, tmp_path):
    error = cli.refused(
        "simulate", mission, "--track", track(tmp_path / "t.csv", {7: "akc"}), "-o", tmp_path / "f.swlog"
    )
    assert '"akc"' in error and ":00:07" in error and "ack, arm" in error and not (tmp_path / "f.swlog").exists()


def test_a_column_of_pressures_presses_nothing(tmp_path):
    path = track(tmp_path / "t.csv", dict.fromkeys(range(20), 41.5), "Press (psi)")
    assert read_logs([path]).all_flights(20, None)[0].presses == ()


def test_a_track_that_disarms_stays_disarmed_until_it_arms(cli, mission, tmp_path):
    cli("simulate", mission, "--track", track(tmp_path / "t.csv", {2: "disarm", 9: "arm"}), "-o", tmp_path / "f.swlog")
    statuses = [one for one in LogReader(tmp_path / "f.swlog") if isinstance(one, Status)]
    changes = [after.time_s for before, after in pairwise(statuses) if before.armed != after.armed]
    assert changes[2] - changes[1] == pytest.approx(7, abs=0.2)


def test_a_wire_that_lay_in_a_gap_is_not_reported_as_kept_away_from(tmp_path):
    log = write_csv(tmp_path / "t.csv", flown((0, 0, 0), (100, 0, None), (400, 0, 0), (500, 0, 0)))
    job = job_of(box(0, 0, 100, 20), hazards=[LineString([(250, -50), (250, 50)])])
    (wire,) = find_nearest_approaches(job, [one.in_frame(FRAME) for one in read_logs([log]).all_flights(20, None)])
    assert (wire.nearest_m, wire.in_gaps_m) == pytest.approx((150, 0), abs=0.1)


def status(time_s, *texts, standing=()):
    return Status(time_s, True, False, 0, False, "", texts, standing=standing)


def test_a_change_of_level_begins_a_new_row():
    caution, warning = ((Standing(level, "off_target", "", "", False),) for level in (Level.CAUTION, Level.WARNING))
    raised = read_alerts([status(1, "A", standing=caution), status(3, "A", standing=warning)], 7)
    assert [(one.level, one.time_s, one.seconds) for one in raised] == [(Level.CAUTION, 1, 2), (Level.WARNING, 3, 4)]


def test_a_released_log_gives_the_kinds_and_leaves_unknown_what_it_does_not_hold():
    statuses = [
        status(1, "WIRE 9 s"),
        status(2, "WIRE 8 s", "TANK LOW"),
        status(5, "RISING GROUND 4 s"),
        status(6, "NO FIX"),
    ]
    assert [(one.kind, one.seconds, one.level, one.acknowledged) for one in read_alerts(statuses, 9)] == [
        ("wire", 4, None, None),
        ("tank_low", 3, None, None),
        ("rising_ground", 1, None, None),
        ("no_fix", 3, None, None),
    ]


def test_an_alert_that_was_raised_with_no_fix_has_no_place(tmp_path):
    flight = Scripted(strip(), at=(0, 900), dropouts=((2, 8),)).wait(3).press(Do.LOG_FAILED).wait(6)
    rows = {row["kind"]: row for row in describe_alerts(read_logs([flight.save(tmp_path / "f.swlog")]).flights)}
    assert rows["no_fix"]["latitude"] is not None and rows["log"]["latitude"] is None
