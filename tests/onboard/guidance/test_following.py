"""The cockpit follows the pilot: any order, area mode, and new lines in the air."""

import math

import numpy as np
import pytest
import shapely
from shapely import Point, box

from onboard.guidance.contour import Contour, guide_beside
from onboard.position.motion import Motion
from onboard.runtime.replay import replay_cycles
from sim.conditions import Conditions
from spraycore.job import Block
from spraycore.signals.action import Do
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.view import Phase
from spraycore.storage.flight_log import LogReader
from spraycore.storage.mission_file import save_mission
from spraycore.storage.records import NewLines, Status
from tests.kit.flights import EAST, NORTH, WEST, Flight, Scripted
from tests.kit.jobs import mission_of, strip
from tests.kit.pilots import lines_over, track_along
from tests.kit.tracks import write_csv

BLOCK = box(0, 0, 300, 120)
ALONG = lines_over(BLOCK, 0)


@pytest.mark.parametrize(
    ("mode", "lines"),
    [
        ("line", ALONG[::-1]),
        ("line", [ALONG[i] for i in (0, 3, 1, 4, 2, 5)]),
        ("area", lines_over(BLOCK, 15)),
        ("area", lines_over(BLOCK, 0, bow_m=25)),
    ],
    ids=["other side", "racetrack", "15 degrees", "curved"],
)
def test_a_track_that_ignores_the_plan_is_sprayed(cli, tmp_path, mode, lines):
    save_mission(mission_of(BLOCK, settings={"load_l": 7.0}), tmp_path / "m.swath")
    track = write_csv(tmp_path / "track.csv", track_along(lines, step_s=1.0), boom=False)
    truth = cli.json("simulate", tmp_path / "m.swath", "-o", tmp_path / "f.swlog", "--track", track, "--boom", mode)
    found = cli.json("debrief", tmp_path / "f.swlog", "-o", tmp_path / "out")
    assert min(truth["covered_pct"], found["covered_pct"]) > 92 and found["excess_pct"] < 15


def test_a_tracks_boom_state_is_the_pilots_switch(cli, tmp_path):
    save_mission(strip(1), tmp_path / "m.swath")
    samples = [(t, x, y, int(100 <= x < 200)) for t, x, y, _ in track_along(ALONG[:1], wander_m=0)]
    command = ("simulate", tmp_path / "m.swath", "-o", tmp_path / "f.swlog", "--track")
    assert cli.json(*command, write_csv(tmp_path / "t.csv", samples))["covered_pct"] == pytest.approx(33.3, abs=2)
    assert "--habit" in cli.refused(*command, tmp_path / "t.csv", "--habit", "skip")


@pytest.mark.parametrize(("flown", "offered"), [((7,), 6), ((0, 2), 4), ((0, 4), 1), ((0, 4, 1), 5), ((7, 0, 6, 1), 5)])
def test_the_next_line_offered_is_that_of_the_pilots_pattern(flown, offered):
    flight = Scripted(strip(8, 170), at=(0, 900))
    for turn, lane in enumerate(flown):
        flight.fly_pass(10 + 20 * lane, WEST if turn % 2 else EAST, 170)
    assert (len(flight.bursts), flight.view.active) == (len(flown), offered)
    assert (len(flight.wait(3).view.lines_done), len(flight.view.lines_left)) == (len(flown), 8 - len(flown))


def test_between_two_lines_it_does_not_hunt():
    flight = Scripted(strip(4, 900), at=(-100, 40))
    for swing in (0.03, -0.06, 0.06, -0.06, 0.06, -0.06):
        flight.steer(turn_rate=swing).wait(1.5)
    assert {record.active for record in flight.records if isinstance(record, Status)} == {0}


@pytest.mark.parametrize("degrees", [8, 15, 40, -10])
def test_a_ferry_across_the_block_is_no_pass_and_is_told_why(degrees):
    start = (-100, 0 if degrees > 0 else 150)
    flight = Scripted(strip(8, 600), at=start, angle=math.radians(degrees)).wait(24)
    assert flight.bursts == []
    said = {text for record in flight.records if isinstance(record, Status) for text in record.alerts}
    assert any(text.startswith(("UNTREATED BELOW: ", "BOOM SHUT: ")) for text in said)


@pytest.mark.parametrize(("habit", "mode"), [("skip", "line"), ("racetrack", "area"), ("other-side", "manual")])
def test_the_simulated_pilots_habits_finish_the_job(habit, mode):
    flight = Flight(strip(4, 200), conditions=Conditions(wander_m=1), habit=habit, boom=BoomMode(mode)).to_the_end()
    assert flight.verdict().covered_pct > 90


def test_modes_mix_and_what_is_left_is_the_dry_ground():
    flight = Scripted(strip(2), at=(10, -100), angle=NORTH).press(Do.AREA).wait(6)
    assert [y for burst in flight.bursts for _, y in burst] == pytest.approx([0, 40], abs=1.5)
    flight.put((30, 150), -NORTH).wait(7).press(Do.AUTOMATIC).wait(3)
    assert [round(min(line)[0]) for line in flight.view.lines_left] == pytest.approx([40, 40], abs=3)
    assert flight.hand_back().to_the_end().verdict().covered_pct > 98
    assert flight.verdict().product_l == pytest.approx(6, rel=0.04)


def test_area_mode_keeps_rates_and_the_guard_and_shuts_on_the_way_home():
    mission = mission_of(
        Block("A", box(0, 0, 400, 60), 8.0), no_spray=[Point(200, 45).buffer(10)], zones=[(box(0, 0, 99, 60), 4)]
    )
    flight = Scripted(mission, at=(-100, 37)).press(Do.AREA).to_x(350).press(Do.RETURN).to_x(420)
    assert len(flight.bursts) == 2 and flight.bursts_x[3] < 360 and flight.verdict().protected_sprayed_m2 == 0
    doses = [dose for _, _, dose in flight.world.truth.doses()]
    assert (doses[20], doses[-20]) == pytest.approx((4, 8), rel=0.03)


def test_area_mode_guides_a_swath_from_the_last_round_its_curve():
    flight = Scripted(mission_of(box(0, 0, 600, 300)), at=(-60, 40)).press(Do.AREA).steer(turn_rate=0.03).to_x(500)
    last = shapely.LineString([splash.point for splash in flight.world.truth.bursts[0]])
    flight.steer().press(Do.DISARM).put((560, 222), math.radians(212)).wait(3.2).press(Do.ARM)
    view = flight.until(lambda view: view.curve, 5).view
    inner = [Point(point) for point in view.curve if 50 < point[0] < 450]
    assert len(inner) > 10 and last.distance(inner) == pytest.approx([20] * len(inner), abs=0.7)
    assert abs(view.xte_m) == pytest.approx(shapely.LineString(view.curve).distance(Point(view.point)), abs=0.5)


def test_new_lines_cover_what_is_left_and_replay_and_debrief_follow(cli, tmp_path):
    mission = mission_of(box(0, 0, 160, 140), box(300, 0, 400, 40), no_spray=[Point(80, 100).buffer(8)], base=(-200, 0))
    flight = Flight(mission).until(lambda view: view.active == 2 and view.block == 0).press(Do.NEW_LINES, 0).wait(0.2)
    (new_lines,) = (record for record in flight.records if isinstance(record, NewLines))
    assert len(new_lines.passes) == 8 and all(
        abs(line.start[0] - line.end[0]) < 0.1 for one in new_lines.passes for line in one
    )
    found = cli.json("debrief", flight.to_the_end().save(tmp_path / "f.swlog"), "-o", tmp_path)
    assert found["covered_pct"] > 92 and found["excess_pct"] < 8 and found["protected_sprayed_m2"] == 0
    assert found["xte_rms_m"] < 0.5 and "Lines laid in the air" in (tmp_path / "report.html").read_text("utf-8")
    records = list(LogReader(tmp_path / "f.swlog"))
    assert [record for cycle in replay_cycles(records) for record in cycle.records] == records[2:]


def test_two_marks_lay_lines_through_them():
    flight = (
        Scripted(strip(9), at=(-150, -80), angle=math.radians(30)).wait(1).press(Do.MARK_A).wait(2).press(Do.MARK_B)
    )
    flight.wait(7)
    assert (flight.view.phase, flight.view.xte_m) == (Phase.LINE, pytest.approx(0, abs=0.2)) and flight.view.boom_open


def test_the_curve_beside_a_swath_that_doubled_back_has_no_undefined_point():
    doubled_back = Contour(np.array([(x, 0.0) for x in (0, 10, 20, 30, 40, 30, 20)]))
    beside = guide_beside(doubled_back, Motion((11.0, 20.0), 0.0, 28.0, 0.0, 0.0), (0.0, 0.0), 20.0)
    assert np.isfinite(beside.curve).all()
