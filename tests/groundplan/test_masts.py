"""No planned path comes within a mast's clearance (safety rule 13), and the crew is told what that costs."""

import math

import pytest
import shapely
from msgspec.structs import replace
from shapely import LineString, MultiPoint, Point, box

import swathline
from config.errors import InputError
from groundplan.checking import check_trial
from groundplan.messages import Note, Problem
from groundplan.passes.survey import survey_site
from groundplan.sketching import sketch_plans
from groundplan.trials import Trial
from spraycore.job import Area, Base
from spraycore.laying.mast_check import find_masts_too_near
from spraycore.storage.mission_file import encode_mission, load_mission
from tests.kit.jobs import CASES, R44, check_sound, job_of, planned, settings_of, strip
from tests.kit.masts import KINDS, exported_spare_m, try_random_job, with_masts

QUICK = {"method": "fastest", "effort": 0.02}
SEEDS = (42, 43, 9, 10, 39, 33, 76)  # one of each kind. Each is quick, and has a mast in the way of its lines


def notes_of(made, kind):
    return [note.values for note in made.mission.notes if note.kind is kind]


@pytest.mark.parametrize("seed", SEEDS, ids=[KINDS[seed % len(KINDS)] for seed in SEEDS])
def test_random_jobs_keep_every_clearance_as_planned_and_as_laid_in_the_air(seed):
    outcome = try_random_job(seed)
    assert outcome.planned_spare_m > 0 and outcome.in_the_air_spare_m > 0


def test_a_shared_pass_does_not_cross_a_mast_between_two_blocks(cli, tmp_path):
    path = tmp_path / "m.swath"
    figures = cli.json("plan", CASES / "mast-between-blocks" / "job.geojson", "-o", path, "--effort", 0.1)
    assert exported_spare_m(load_mission(path)) >= 0 and figures["covered_pct"] > 99.5


@pytest.mark.parametrize("edge", ["cover", "inside"])
def test_ground_where_lines_stop_short_is_sprayed_from_other_headings_and_the_rest_is_blamed_on_the_mast(edge):
    block, mast = box(0, 0, 500, 200), Point(250, 100)
    made = planned(job_of(block, hazards=[mast]), edge=edge, **QUICK)
    check_sound(made)
    dry = block.difference(made.cover.sprayed)
    assert made.figures.covered_pct == pytest.approx(100 * (1 - dry.area / block.area), abs=0.01)
    assert dry.area < 1.3 * mast.buffer(50).area
    (note,) = notes_of(made, Note.DRY_BY_MASTS)
    assert note["masts"] == "area 0" and note["ha"] == pytest.approx(dry.area / 1e4, rel=0.1)
    assert not notes_of(made, Note.NO_ROOM)


def test_a_masts_own_buffer_counts_where_it_is_larger_and_a_clearance_may_be_0():
    job = job_of(box(0, 0, 600, 200), hazards=[Point(300, 90)])
    wider = replace(job, hazards=(Area("tower", Point(300, 90), 70.0),))
    for one, least_m in ((job, 0), (wider, 70)):
        paths = [LineString(sortie.path()) for sortie in planned(one, mast_clearance_m=0).mission.sorties]
        assert least_m < shapely.distance(paths, Point(300, 90)).min() < least_m + 10


def test_a_block_inside_a_clearance_is_named_and_a_job_of_nothing_else_is_refused():
    inside, mast = box(1000, 0, 1040, 40), Point(1020, 20)
    made = planned(job_of(box(0, 0, 300, 40), inside, hazards=[mast]))
    assert [(note["name"], note["ha"]) for note in notes_of(made, Note.DRY_BY_MASTS)] == [("B", pytest.approx(0.16))]
    assert not notes_of(made, Note.BLOCK_UNSPRAYED)
    for settings in ({}, QUICK):
        with pytest.raises(InputError, match=r"area 0.*--mast-clearance"):
            planned(job_of(inside, hazards=[mast]), **settings)


def test_ground_that_pylons_wall_off_is_blamed_on_them():
    fence = MultiPoint([(1500 + 400 * math.cos(a / 5), 400 * math.sin(a / 5)) for a in range(32)])
    made = planned(job_of(box(0, 0, 300, 40), box(1450, 0, 1550, 40), hazards=[fence]))
    assert [(note["name"], note["masts"]) for note in notes_of(made, Note.DRY_BY_MASTS)] == [("B", "area 0")]


def test_a_base_inside_a_clearance_is_refused_by_name_and_another_base_is_used():
    job = job_of(box(0, 0, 300, 40), hazards=[Point(-400, 40)])
    with pytest.raises(InputError, match=r"the base base is 30 m from the mast area 0.*--base.*--mast-clearance"):
        planned(job)
    assert exported_spare_m(planned(job, mast_clearance_m=25).mission) >= 0
    made = planned(replace(job, bases=(*job.bases, Base("far", (-900.0, 0.0)))))
    assert made.mission.base.name == "far" and notes_of(made, Note.BASE_REFUSED)[0]["why"].kind is Problem.BASE_BY_MAST


def test_the_sketch_keeps_the_clearance_too():
    job = job_of(box(0, 0, 600, 200), hazards=[Point(300, 100)])
    (sketch,) = sketch_plans(job, R44, settings_of(**QUICK))
    assert shapely.distance(shapely.linestrings(sketch.lines), Point(300, 100)).min() >= 50


@pytest.mark.parametrize(
    ("place", "too_near"),
    [((150, 99), True), ((150, 101), False), ((470, 20), True), ((-400, -30), True), ((-400, -45), False)],
    ids=["a pass", "clear of a pass", "a turn", "the base", "clear of the base"],
)
def test_a_finished_mission_is_measured_on_all_that_it_flies(place, too_near):
    assert find_masts_too_near(with_masts(strip(), Point(place))) == (("mast 0",) if too_near else ())


def test_the_final_check_refuses_a_plan_that_breaks_a_clearance():
    mission = strip()
    site = survey_site(mission.job, R44, mission.settings, mission.base)
    with pytest.raises(InputError, match="within the clearance of mast 0"):
        check_trial(Trial(site, with_masts(mission, Point(150, 30))), ())


def test_a_stored_mission_that_breaks_a_clearance_is_handed_over_with_a_warning(tmp_path, capsys):
    path, briefing, stick = tmp_path / "old.swath", tmp_path / "old.html", tmp_path / "stick"
    path.write_bytes(encode_mission(with_masts(strip(), Point(150, 30))))
    stick.mkdir()
    for command in (("export", path, "-o", briefing), ("load", path, stick)):
        assert swathline.main(command) == 0 and "MAST CLEARANCE of mast 0" in capsys.readouterr().err
    assert "MAST CLEARANCE of mast 0" in briefing.read_text("utf-8")
