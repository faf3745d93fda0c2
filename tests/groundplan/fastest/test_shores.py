"""Plans beside protected ground: what they cover, and that the cockpit sprays it."""

import math

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace
from shapely import LineString, Point, affinity, box

from groundplan.messages import Note
from sim.conditions import Conditions
from spraycore.figures import planned_figures
from spraycore.storage.mission_file import load_mission
from tests.kit.flights import Flight
from tests.kit.jobs import CASES, R44, check_sound, job_of, planned, write_job

BLOCK = box(0, 0, 600, 130)
SOUTH, NORTH = box(-100, -30, 700, 0), box(-100, 130, 700, 160)
WINDING = LineString([(x, -12 + 5 * math.sin(x / 40)) for x in range(-100, 700, 10)]).buffer(10)


def stream(degrees):
    return affinity.rotate(box(-600, 59, 1200, 71), degrees)


def figures_of(made):
    return planned_figures(made.mission, made.cover)


def sprayed_share(mission):
    flight = Flight(mission, conditions=Conditions(wind_mps=0, gust_mps=0, wander_m=0.3)).to_the_end()
    lines = shapely.MultiLineString([(line.start, line.end) for line in mission.lines])
    assert flight.verdict().protected_sprayed_m2 == 0
    return lines.intersection(flight.world.truth.sprayed()).length / lines.length


@pytest.mark.parametrize(
    ("rivers", "least_pct"), [([SOUTH], 92), ([WINDING], 90), ([SOUTH, NORTH], 86), ([stream(35)], 84)]
)
def test_lanes_are_set_against_rivers_and_all_of_them_is_sprayed(rivers, least_pct):
    turned = [affinity.rotate(shape, 23, origin=(0, 0)) for shape in (BLOCK, *rivers)]
    made = planned(job_of(turned[0], no_spray=turned[1:]), method="fastest")
    check_sound(made)
    found = figures_of(made)
    assert found.covered_pct >= least_pct
    assert found.covered_pct + found.dry_beside_pct + found.gaps_pct == pytest.approx(100, abs=0.01)
    assert sprayed_share(made.mission) >= 0.98


@pytest.mark.parametrize("method", ["fastest", "paper"])
def test_every_line_beside_a_no_spray_neighbour_is_sprayed(cli, tmp_path, method):
    cli(
        "plan",
        *(CASES / "no-spray-neighbour").glob("job.*"),
        "-o",
        tmp_path / "m.swath",
        "--method",
        method,
        *["--solver", "exact"] * (method == "paper"),
    )
    assert sprayed_share(load_mission(tmp_path / "m.swath")) >= 0.98


@pytest.mark.parametrize("method", ["fastest", "paper"])
def test_edge_passes_are_suggested_and_gain_what_was_said(method):
    job = job_of(BLOCK, no_spray=[stream(20)])
    plain, edged = (planned(job, method=method, edge_passes=chosen) for chosen in (False, True))
    (said,) = (note.values["pct"] for note in plain.mission.notes if note.kind is Note.TRY_EDGE_PASSES)
    assert figures_of(edged).covered_pct - figures_of(plain).covered_pct == pytest.approx(said, abs=1.5)
    assert figures_of(edged).covered_pct > 88
    check_sound(edged)


@settings(max_examples=12)
@given(st.floats(0, 180), st.floats(-40, 170), st.floats(1, 60), st.floats(0, 5), st.booleans())
def test_no_swath_enters_the_clearance(degrees, y, radius_m, extra_m, edge_passes):
    protected = [stream(degrees), Point(120, y).buffer(radius_m)]
    job = job_of(BLOCK, no_spray=protected)
    made = planned(job, method="fastest", effort=0.02, extra_clearance_m=extra_m, edge_passes=edge_passes)
    assert made.cover.sprayed.distance(shapely.union_all(protected)) > 7.4 + extra_m


def test_the_expected_cover_is_what_the_simulated_pilot_flies():
    for auto in (False, True):
        made = planned(job_of(box(0, 0, 1000, 120)), method="fastest", effort=0.02, auto_overlap=auto)
        flight = Flight(made.mission, conditions=Conditions(wind_mps=0, gust_mps=0)).to_the_end()
        assert made.expected_pct == pytest.approx(flight.verdict().covered_pct, abs=1.5)
        assert (made.expected_pct >= 98) == auto


def test_auto_takes_the_least_overlap_and_none_for_a_perfect_pilot():
    job = job_of(box(0, 0, 900, 700))
    overlap_m = planned(job, auto_overlap=True).mission.settings.overlap_m
    assert planned(job, overlap_m=overlap_m - 0.5).expected_pct < 98 <= planned(job, overlap_m=overlap_m).expected_pct
    assert planned(job, replace(R44, pilot_rms_m=0), auto_overlap=True).mission.settings.overlap_m == 0


def test_the_command_states_cover_flow_and_the_cure(cli, tmp_path):
    command = ("plan", write_job(tmp_path / "job.geojson", job_of(box(0, 0, 600, 200))), "-o", tmp_path / "m.swath")
    found = cli.json(*command)
    assert (found["covered_pct"], found["flow_l_min"]) == pytest.approx((100, 5 * 20 * 100 / 600), abs=0.01)
    assert 93 < found["expected_covered_pct"] < 95
    assert "--overlap auto" in cli(*command) and "--overlap auto" not in cli(*command, "--overlap", "auto")


def test_no_landing_is_added_to_avoid_a_skipped_line():
    slant = affinity.rotate(box(0, 300, 700, 312), 25)
    job = job_of(BLOCK, box(100, 220, 500, 400), no_spray=[SOUTH, slant])
    assert len(planned(job, method="fastest", overlap_m=2.25).mission.sorties) == 1
