import json
import math
from itertools import groupby, pairwise

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace
from shapely import LineString, Point, Polygon, affinity, box
from shapely.geometry import shape as geometry

from config.errors import InputError
from geofiles.meaning.job import read_job
from groundplan.planner import plan
from groundplan.sorties.link_times import link_s
from spraycore.frame import Frame
from spraycore.geometry.airspace import Airspace
from spraycore.geometry.manoeuvres import Manoeuvres
from spraycore.geometry.route import Pose
from spraycore.job import Base, Block
from spraycore.mission import entry_of
from tests.kit.jobs import (
    EXAMPLES,
    R44,
    SPEED_MPS,
    check_sound,
    job_of,
    outside,
    planned,
    refereed,
    settings_of,
    unreached_pct,
    write_job,
)
from tests.kit.shapes import outlines

IN_A_ROW = [box(0, 0, 200, 100), box(300, 0, 500, 100), box(600, 0, 800, 100)]
ELL = box(0, 0, 800, 60).union(box(0, 0, 60, 800))


def fastest(job, aircraft=R44, **changes):
    made = planned(job, aircraft, **{"method": "fastest", "effort": 0.15, **changes})
    check_sound(made)
    for sortie in made.mission.sorties:
        visits = [part for part, _ in groupby(one.part for one in sortie.passes)]
        assert len(visits) == len(set(visits)), "no hopping between parts"
    return made


def lanes_m(sortie):
    return [round(one.lines[0].start[1]) for one in sortie.passes]


@pytest.mark.parametrize("turn_deg", [37, 180])
@pytest.mark.parametrize(("widths_m", "passes"), [((38, 40.15), 2), ((40.15, 40.15), 3), ((30, 40.6), 3)])
def test_no_pass_is_flown_for_a_hairline_at_one_corner(widths_m, passes, turn_deg):
    field = Polygon([(0, 0), (700, 0), (700, widths_m[0]), (0, widths_m[1])])
    made = fastest(job_of(affinity.rotate(field, turn_deg, (0, 0))), split=False)
    assert len(made.mission.passes) == passes
    assert made.cover.sprayed.intersection(made.mission.ground().target).area > 0.9994 * field.area


def test_blocks_in_a_row_share_passes_unless_the_crew_forbids_it():
    assert [len(one.lines) for one in fastest(job_of(*IN_A_ROW)).mission.passes] == [3] * 5
    assert all(len(part.blocks) == 1 for part in fastest(job_of(*IN_A_ROW), merge=False).mission.parts)
    assert (2,) in [
        part.blocks for part in fastest(job_of(*IN_A_ROW[:2], Block("C", IN_A_ROW[2], alone=True))).mission.parts
    ]


def test_a_concave_block_is_split_unless_the_crew_forbids_it():
    split, whole = fastest(job_of(ELL)), fastest(job_of(ELL), split=False)
    assert (len(split.mission.parts), len(split.mission.passes), len(whole.mission.parts)) == (2, 6, 1)
    assert split.cover.excess_pct < 1
    assert split.mission.job_s < whole.mission.job_s / 3


@pytest.mark.parametrize("method", ["fastest", "paper"])
def test_a_fixed_heading_is_kept(cli, tmp_path, method):
    from spraycore.storage.mission_file import load_mission

    job = write_job(tmp_path / "j.geojson", job_of(box(0, 0, 400, 60), box(0, 900, 400, 960)))
    cli("plan", job, "-o", tmp_path / "m", "--heading", "A=30", "--method", method)
    mission = load_mission(tmp_path / "m")
    headings = {
        mission.parts[one.part].name: round(90 - math.degrees(entry_of(one.lines).angle)) % 180
        for one in mission.passes
    }
    assert headings == {"A": 30, "B": 90}
    assert "no block named Z" in cli.refused("plan", job, "-o", tmp_path / "m", "--heading", "Z=30")


def test_back_to_back_by_default_and_racetrack_on_request():
    job = job_of(Block("A", box(0, 0, 600, 200), heading_deg=90))
    assert {abs(b - a) for a, b in pairwise(lanes_m(fastest(job).mission.sorties[0]))} == {20}
    (sortie,) = fastest(job, pattern="racetrack").mission.sorties
    assert {abs(b - a) for a, b in pairwise(lanes_m(sortie))} == {80, 100}
    assert (
        len(
            {math.copysign(1, leg.curvature) for one in sortie.passes[1:] for leg in one.approach.legs if leg.curvature}
        )
        == 1
    )


@pytest.mark.parametrize(("wind_from_deg", "descending"), [(0, False), (180, True)])
def test_work_proceeds_upwind_and_wind_costs_time(wind_from_deg, descending):
    job = job_of(Block("A", box(0, 0, 600, 200), heading_deg=90))
    windy = fastest(job, wind_mps=6, wind_from_deg=wind_from_deg, load_l=25).mission
    flown = [lane for sortie in windy.sorties for lane in lanes_m(sortie)]
    assert flown == sorted(flown, reverse=descending)
    assert 1.01 < windy.job_s / fastest(job, load_l=25).mission.job_s < 1.2


def test_edge_policies():
    job = job_of(Polygon([(0, 0), (500, 30), (420, 210), (60, 170)]))
    cover, centre, inside = (fastest(job, edge=edge) for edge in ("cover", "centre", "inside"))
    block = job.blocks[0].shape
    assert cover.cover.missed_pct < 0.01 < centre.cover.missed_pct < inside.cover.missed_pct < 15
    assert all(
        block.exterior.distance(Point(end)) < 0.01 for line in centre.mission.lines for end in (line.start, line.end)
    )
    assert inside.cover.sprayed.difference(block.buffer(0.05)).area < 0.01
    assert any("stays dry" in note for note in map(str, inside.mission.notes))


def test_a_tolerance_saves_the_pass_for_a_sliver_and_says_so():
    job = job_of(box(0, 0, 600, 101))
    assert len(fastest(job).mission.passes) == 6
    lean = fastest(job, tolerance_m=1).mission
    assert (len(lean.passes), str(lean.notes[0])[:17]) == (5, "0.06 ha stays dry")


def test_no_pulse_or_pause_is_shorter_than_the_valve_can_make():
    comb = [box(x, 0, x + width, 60) for x, width in ((0, 200), (210, 4), (300, 4), (400, 200))]
    mission = fastest(job_of(*comb, no_spray=[box(305, 0, 306, 60)]), min_pulse_s=1.0).mission
    pauses_m = [math.dist(a.end, b.start) for one in mission.passes for a, b in pairwise(one.lines)]
    assert min(pauses_m + [line.length_m for line in mission.lines]) >= SPEED_MPS - 0.01


def test_buffers_keep_spray_away():
    pond = Point(300, 50).buffer(20)
    assert (
        fastest(job_of(box(0, 0, 600, 200), no_spray=[pond]), no_spray_buffer_m=30).cover.sprayed.distance(pond)
        >= 29.97
    )


def test_run_ins_and_turns_keep_clear_of_masts_and_wires_are_flagged():
    mast, wire = Point(660, 50), LineString([(300, -500), (300, 500)])
    mission = fastest(job_of(box(0, 0, 600, 100), hazards=[mast, wire]), mast_clearance_m=40).mission
    routes = [route for sortie in mission.sorties for route in (sortie.home, *(one.approach for one in sortie.passes))]
    assert min(LineString(route.points()).distance(mast) for route in routes) >= 40
    for one in mission.passes:
        assert "area 1" in one.hazards or LineString([one.lines[0].start, one.lines[-1].end]).distance(wire) > 30
        assert "area 1" in one.approach_hazards or LineString(one.approach.points()).distance(wire) > 30
    assert not all("area 1" in one.approach_hazards for one in mission.passes)
    assert any("on pass" in flag for flag in mission.hazard_flags())


def test_ground_beside_no_fly_is_reached_from_other_headings():
    job = job_of(box(0, 0, 900, 400), no_fly=[box(400, 150, 500, 250)])
    assert unreached_pct(fastest(job)) < 0.5 < unreached_pct(planned(job))


def test_ground_that_stays_dry_is_drawn_in_the_export():
    from geofiles.exports.missions import mission_geojson

    ring = box(600, -300, 1500, 400).difference(box(650, -250, 1450, 350))
    mission = fastest(job_of(box(0, 0, 200, 40), box(900, 0, 1200, 40), no_fly=[ring])).mission
    drawn = [f["properties"] for f in json.loads(mission_geojson(mission))["features"]]
    assert [about["area_m2"] for about in drawn if about["kind"] == "dry"] == [12_000]


def test_sorties_fit_weight_and_fuel_on_a_long_ferry():
    mission = fastest(job_of(box(0, 0, 900, 300), box(0, 1500, 400, 1700), base=(-60_000, 0)), rate_l_ha=20).mission
    assert len(mission.sorties) >= 4
    assert all(
        R44.reserve_l + R44.burnt_l(s.sheet.flight_s) < s.sheet.fuel_l <= R44.usable_fuel_l for s in mission.sorties
    )
    assert sum(s.sheet.product_l for s in mission.sorties) == pytest.approx(35 * 20, rel=0.03)


def test_passes_longer_than_a_load_are_broken_off_and_taken_up():
    made = fastest(job_of(box(0, 0, 3000, 40)), load_l=12)
    assert (made.cover.missed_pct, made.cover.excess_pct) == pytest.approx((0, 0), abs=0.06)


def test_the_best_base_is_picked_and_the_others_are_priced():
    bases = (Base("far", (-5000, 0)), Base("hopeless", (145_000, 0)), Base("near", (-300, 0)))
    made = fastest(replace(job_of(box(0, 0, 600, 100)), bases=bases))
    near, far, hopeless = made.bases
    assert (made.mission.base.name, near.job_s, hopeless.job_s) == ("near", made.mission.job_s, None)
    assert far.job_s - near.job_s == pytest.approx(2 * 4700 / SPEED_MPS, rel=0.03)
    assert "fuel" in str(hopeless.refused)


def test_a_job_past_the_size_limit_is_refused():
    with pytest.raises(InputError, match="limit is 2500"):
        fastest(job_of(*(box(i, 0, i + 1, 1) for i in range(2501))))


@pytest.mark.parametrize("frame", [Frame(-16.5, 179.999), Frame(70.0, 25.0)], ids=["180°", "70° north"])
def test_far_places_plan_as_anywhere(tmp_path, frame):
    job_file = write_job(tmp_path / "j.geojson", job_of(*IN_A_ROW, frame=frame))
    made = fastest(read_job([job_file])[0])
    assert (len(made.mission.passes), made.cover.target_m2) == (5, pytest.approx(60_000, rel=1e-4))


def test_the_number_of_cores_does_not_change_the_plan(monkeypatch):
    job = job_of(*(affinity.rotate(affinity.translate(ELL, 1900 * i), 20 * i) for i in range(3)))
    alone = fastest(job).mission
    monkeypatch.setattr("groundplan.fastest.method._PARALLEL_TRIES", 0)
    assert fastest(job).mission == alone


poses = st.tuples(st.integers(-300, 300), st.integers(-300, 300), st.floats(-3, 3))


@given(poses, poses)
def test_the_searchs_turn_times_are_those_of_the_drawn_turns(leave, enter):
    turn = Manoeuvres.of(R44, SPEED_MPS)
    route = Airspace(Polygon(), turn).link(Pose(leave[:2], leave[2]), turn.run_in_m, Pose(enter[:2], enter[2]), 0)
    assert link_s(turn, np.array(leave), np.array(enter)) == pytest.approx(
        turn.seconds(route.legs) + 2 * turn.run_in_delay_s, abs=0.01
    )


@settings(max_examples=12)
@given(outlines(), outlines((380, 90)), outlines((100, 800)), st.booleans(), st.sampled_from([None, 40.0]))
def test_random_jobs_plan_soundly(first, second, third, no_fly, load_l):
    job = job_of(
        first,
        second,
        third,
        base=(-900, 0),
        no_spray=[box(150, -40, 200, 30)],
        no_fly=[box(-650, -100, -600, 100)] * no_fly,
    )
    assert unreached_pct(fastest(job, load_l=load_l)) < 0.3


def test_the_field_job_beats_the_reference_and_agrees_with_the_referee(tmp_path):
    mission = plan(read_job([EXAMPLES / "pigzui-5.geojson"])[0], R44, settings_of(method="fastest", load_l=200)).mission
    figures, faults = refereed(mission, tmp_path, EXAMPLES / "pigzui-5.geojson")
    assert (faults, mission.job_s) == ([], pytest.approx(figures["job_s"], rel=0.002))
    assert figures["job_s"] < 1040 and figures["excess_pct"] < 14.82 + 1


def test_real_concave_and_holed_fields_plan_soundly(tmp_path):
    """Every fourth; `python -m benchmarks.planner --fields` runs them all."""
    for feature in json.loads(outside("data/single-fields.geojson").read_text("utf-8"))["features"][::4]:
        outline = geometry(feature["geometry"])
        frame = Frame.around(shapely.get_coordinates(outline))
        assert (
            refereed(fastest(job_of(frame.to_local(outline), base=(-700, 0), frame=frame)).mission, tmp_path)[1] == []
        )
