from itertools import combinations, pairwise

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import box

from config.errors import InputError
from config.units import Units
from geofiles.exports.satloc import satloc_job
from geofiles.meaning.job import read_job
from groundplan.handover.briefing import briefing_html
from groundplan.messages import Note
from spraycore.storage.mission_file import decode_mission, encode_mission, load_mission
from spraycore.timetable import flights_of
from tests.kit.drift import POND
from tests.kit.hills import slope, write_dem
from tests.kit.jobs import R44, check_sound, job_of, outside, planned, refereed, write_job
from tests.kit.operations import MOVING, WIDE, fleet_of, pair, two_woods
from tests.kit.shapes import outlines


def check_fleet(made):
    """All ground is one aircraft's, and the truck loads one at a time."""
    grounds = [mission.ground().target for mission in made.missions]
    assert sum(shapely.area(grounds)) == pytest.approx(made.figures.target_ha * 1e4, abs=1)
    assert all((one & other).area < 1 for one, other in combinations(grounds, 2))
    loads = sorted((at - m.aircraft.reload_s, at) for m in made.missions for at, _ in flights_of(m))
    assert all(before[1] <= after[0] + 1e-6 for before, after in pairwise(loads))
    for one in made.plans:
        check_sound(one)


@pytest.mark.parametrize("mates", [(R44,), (R44, R44), (WIDE,), (WIDE, R44), (WIDE, WIDE)])
def test_one_block_is_shared_with_no_gap_and_no_double_dose(mates):
    check_fleet(made := fleet_of(job_of(box(0, 0, 1500, 700), base=(-500, 350)), *mates, load_l=200.0))
    assert (made.figures.covered_pct, made.twice_m2) == (pytest.approx(100, abs=0.01), pytest.approx(0, abs=2))
    assert all((one.cover.sprayed & one.mission.others).area < 20 for one in made.plans)
    assert [one.settings.swath_m for one in made.missions] == [20, *(26 if mate is WIDE else 20 for mate in mates)]
    assert min(one.job_s for one in made.missions) > 0.75 * made.fleet.job_s


@settings(max_examples=4)
@given(outlines(), outlines((380, 90)), outlines((100, 800)), st.sampled_from([R44, WIDE]))
def test_random_jobs_are_shared_soundly(first, second, third, mate):
    job = job_of(first, second, third, base=(-900, 0), no_spray=[box(150, -40, 200, 30)])
    check_fleet(made := fleet_of(job, mate, load_l=40.0))
    assert made.figures.missed_pct < 1.5 and made.twice_m2 < 0.02 * made.figures.target_ha * 1e4


def test_three_aircraft_take_a_third_of_the_time_by_the_referee(tmp_path):
    file = outside("data/jobs/finland_fields.geojson")
    job = read_job([file])[0]
    alone, made = (
        planned(job, method="fastest", effort=0.2, load_l=200.0),
        fleet_of(job, R44, R44, effort=0.2, load_l=200.0),
    )
    check_fleet(made)
    slowest_s = max(refereed(mission, tmp_path, file)[0]["job_s"] for mission in made.missions)
    assert slowest_s <= made.fleet.job_s + 10 <= 1.06 * alone.mission.job_s / 3
    assert made.figures.excess_pct <= alone.cover.excess_pct + 1.5 and made.figures.missed_pct < 0.1


def test_far_blocks_never_meet_and_neighbours_are_flagged():
    apart = fleet_of(job_of(box(2000, 0, 2600, 200), box(-2600, 0, -2000, 200), base=(0, 100)), R44)
    assert not apart.fleet.meetings and all(len(mission.parts) == 1 for mission in apart.missions)
    close = fleet_of(job_of(box(0, 0, 3000, 400), base=(-2500, 200)), R44)
    assert any(meeting.least_m < 500 and not meeting.at_base for meeting in close.fleet.meetings)
    page = briefing_html(close.missions[1], "ABC-123", Units.METRIC).decode()
    assert all(
        words in page for words in ("not collision avoidance", 'class="near"', "Aircraft 2 of 2", 'path class="others')
    )


def test_the_truck_moves_only_when_the_last_has_left():
    check_fleet(made := fleet_of(two_woods(240), R44, **MOVING | {"load_l": 9.1, "truck_pack_s": 10.0}))
    west, east = made.fleet.stops
    for mission in made.missions:
        for number, (take_off_s, _) in enumerate(flights_of(mission)):
            at_west = mission.ends_of(number)[0] == west.base
            assert take_off_s <= west.leaves_s if at_west else take_off_s >= east.ready_s + R44.reload_s - 1e-6


def test_drift_is_that_of_the_whole_fleet_on_a_slope(tmp_path):
    job = job_of(box(0, 0, 200, 300), no_spray=[POND])
    day = {"wind_mps": 3.0, "wind_from_deg": 270.0, "droplets": "fine", "downwind_buffer_m": 50.0}
    day["terrain"] = (str(write_dem(tmp_path / "dem.tif", slope(0.1))),)
    check_fleet(made := fleet_of(job, R44, **day))
    alone_pct = planned(job, method="fastest", effort=0.1, **day).outlook.protected_pct
    assert [one.outlook.protected_pct for one in made.plans] == pytest.approx([alone_pct] * 2, rel=0.25)
    assert all(one.hills for one in made.plans) and sum(one.outlook.waiting.area for one in made.plans) > 1000


def test_a_mission_keeps_its_fleet_in_its_file_and_its_exports():
    mission = pair().missions[0]
    stored = decode_mission(encode_mission(mission), "m")
    assert stored.others.equals(mission.others) and stored.fleet.stops == mission.fleet.stops
    assert satloc_job(mission, "1").count(b"EXC") == 1 and Note.MEETINGS in {note.kind for note in stored.notes}
    assert [encode_mission(one) for one in pair.__wrapped__().missions] == [*map(encode_mission, pair().missions)]


def test_one_pass_cannot_be_shared():
    with pytest.raises(InputError, match="too little to share among 2"):
        fleet_of(job_of(box(0, 0, 300, 20)), R44)


def test_the_command_line_writes_a_mission_for_each(cli, tmp_path):
    job, out = write_job(tmp_path / "job.geojson", job_of(box(0, 0, 900, 300))), tmp_path / "m.swath"
    made = cli.json("plan", job, "-o", out, "--fleet", "r44, r44-raven-1,r44", "--swath", 15, "--effort", 0.1)
    missions = [load_mission(tmp_path / path) for path in made["missions"]]
    assert [(one.fleet.own, one.settings.swath_m) for one in missions] == [(0, 15), (1, 15), (2, 15)]
    assert made["job_s"] == pytest.approx(max(one["job_s"] for one in made["aircraft"])) and not out.exists()
    assert (made["covered_pct"], np.mean([one["covered_pct"] for one in made["aircraft"]])) == pytest.approx(
        (100, 100), abs=0.1
    )
    shown = cli("plan", job, "-o", out, "--fleet", "r44,r44", "--effort", 0.1)
    assert "Aircraft 2" in shown and shown.count("16.7 L/min") == 2
    assert cli.json("plan", job, "-o", out, "--fleet", "r44", "--effort", 0.1)["missions"] == [str(out)]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--fleet", "r44,"), "with commas between"),
        (("--fleet", "r44,r99"), "r99"),
        (("--fleet", "r44,r44", "--aircraft", "r44"), "Leave --aircraft out"),
        (("--fleet", "r44,r44", "--method", "paper"), "one aircraft"),
        (("--fleet", ",".join(["r44"] * 9)), "limit is 8"),
    ],
)
def test_a_bad_fleet_is_refused(cli, tmp_path, flags, words):
    job = write_job(tmp_path / "job.geojson", job_of(box(0, 0, 900, 300)))
    assert words in cli.refused("plan", job, "-o", tmp_path / "m.swath", *flags)
    assert not list(tmp_path.glob("*.swath"))
