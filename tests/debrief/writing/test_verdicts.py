"""Safety rule 9, both ways: green only where nothing is in doubt, and amber only where something is wrong."""

import pytest
from shapely import Polygon, box

from debrief.measuring.analysis import Given, analyse
from debrief.reading.logs import read_logs
from debrief.writing.verdict import verdict
from spraycore.signals.action import Do
from tests.kit.flights import Flight
from tests.kit.jobs import job_of, mission_of, strip
from tests.kit.tracks import flown, passes, write_csv

POND = box(120, 25, 160, 50)


def judge(tmp_path, flight, given=Given()):
    """The colour of each finding, by its subject."""
    found = verdict(analyse(read_logs([flight.save(tmp_path / "f.swlog")]), given))
    subjects = {"cover": "is covered", "drift": "Drift", "dose": "The dose", "lost": "is lost"}
    return {subject: level for subject, words in subjects.items() for level, text in found if words in text}, found


def test_a_job_beside_water_flown_as_planned_is_green_but_for_the_drift_that_nobody_estimated(tmp_path):
    levels, found = judge(tmp_path, Flight(mission_of(box(0, 0, 300, 100), no_spray=[POND])).to_the_end())
    assert levels == {"cover": "good", "drift": "plain", "dose": "good"}
    assert "dry beside protected ground" in found[0][1] and float(found[0][1].split()[0]) < 95


def test_drift_that_was_asked_for_and_cannot_be_estimated_is_amber(tmp_path):
    mission = mission_of(box(0, 0, 200, 40), no_spray=[box(0, 300, 50, 350)], settings={"droplets": "medium"})
    assert judge(tmp_path, Flight(mission).to_the_end())[0]["drift"] == "warn"


def test_ground_left_dry_by_the_choice_of_edge_is_shown_and_is_no_fault(tmp_path):
    mission = mission_of(Polygon([(0, 0), (250, 0), (180, 55), (0, 55)]), settings={"edge": "inside"})
    levels, found = judge(tmp_path, Flight(mission).to_the_end())
    assert levels["cover"] == "good" and "the plan left out" in found[0][1]


def test_a_skipped_pass_is_amber_also_beside_water(tmp_path):
    mission = mission_of(box(0, 0, 200, 60), no_spray=[box(-50, -40, 250, -9)])
    assert judge(tmp_path, Flight(mission).wait(1).press(Do.NEXT).to_the_end())[0]["cover"] == "warn"


def test_a_plan_for_part_of_the_job_does_not_excuse_the_rest(tmp_path):
    whole = Given(job=job_of(box(0, 0, 300, 100)))
    assert judge(tmp_path, Flight(strip(1)).to_the_end(), whole)[0]["cover"] == "warn"


@pytest.mark.parametrize(
    ("gap_m", "length_m", "level"),
    [(1, 400, "good"), (3, 400, "warn"), (6, 60, "warn")],
    ids=["a sliver of 1 %", "a sliver of 3 %", "a stripe of 1 %"],
)
def test_cover_is_green_with_a_few_slivers_but_not_with_many_or_with_a_stripe(tmp_path, gap_m, length_m, level):
    block = box(0, 0, 400, 100) | box(0, 100, length_m, 100 + gap_m)
    logs = read_logs([write_csv(tmp_path / "f.csv", flown(*passes(10, 30, 50, 70, 90)))])
    assert verdict(analyse(logs, Given(job=job_of(block), swath_m=20.0)))[0][0] == level


def test_the_lower_flow_of_overlapping_lines_is_no_doubt(tmp_path):
    mission = mission_of(box(0, 0, 150, 44), settings={"overlap_m": 8.0})
    assert judge(tmp_path, Flight(mission).to_the_end())[0] == {"cover": "good", "dose": "good"}


def test_a_dose_that_the_pilot_turned_down_is_amber(tmp_path):
    flight = Flight(strip(1)).wait(1).press(Do.RATE, 90).to_the_end()
    assert judge(tmp_path, flight)[0] == {"cover": "good", "dose": "warn"}


def test_a_sound_mean_does_not_hide_one_block_over_and_one_under(tmp_path):
    flight = Flight(mission_of(box(0, 0, 300, 20), box(0, 100, 300, 120))).wait(1).press(Do.RATE, 115)
    levels, found = judge(tmp_path, flight.until(lambda view: view.active == 1).press(Do.RATE, 85).to_the_end())
    assert levels["dose"] == "warn" and found[0][0] == "bad" and " got 5.7" in found[0][1]


def test_planned_ground_that_is_not_sprayed_beside_water_counts_as_missed(tmp_path):
    mission = mission_of(box(0, 0, 200, 60), no_spray=[box(-50, -40, 250, -9)])
    flight = Flight(mission).wait(1).press(Do.NEXT).to_the_end()
    figures = analyse(read_logs([flight.save(tmp_path / "f.swlog")])).flown
    assert mission.lines[0].start[1] == pytest.approx(10)
    assert (figures.gaps_pct, figures.dry_beside_pct) == pytest.approx((100 / 3, 0), abs=0.5)


@pytest.mark.parametrize(
    ("name", "text", "lost"),
    [
        ("notes.txt", "Ring the customer before noon.\n", False),
        ("notes.txt", "", False),
        ("costs.csv", "item,price\nfuel,300\n", False),
        ("plan.gpx", '<gpx><rte><rtept lat="47" lon="8"/><rtept lat="47.1" lon="8"/></rte></gpx>', False),
        ("second.swlog", "", True),
        ("second.swlog", "SWATHLINE-LOG 99\n", True),
        ("second.gpx", "<gpx><trk>", True),
    ],
)
def test_only_a_file_that_was_a_log_counts_as_lost(cli, tmp_path, one_pass_log, name, text, lost):
    (folder := tmp_path / "logs").mkdir()
    (folder / "first.swlog").write_bytes(one_pass_log)
    (folder / name).write_text(text)
    said = cli("debrief", folder, "-o", tmp_path / "out")
    assert name in said and ("Part of a log is lost" in said) == lost


@pytest.fixture(scope="module")
def one_pass_log(tmp_path_factory):
    return Flight(strip(1)).to_the_end().save(tmp_path_factory.mktemp("logs") / "f.swlog").read_bytes()
