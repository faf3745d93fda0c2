"""Safety rule 11: the rate is what the ground gets, and every page says what it got."""

import csv
import json

import pytest
import shapely
from msgspec.structs import replace
from shapely import box

from groundplan.fleet.planning import plan_fleet
from groundplan.messages import Note
from onboard.advice.preflight import dose_warning
from onboard.guidance.ab_line import free_mission
from spraycore.fleet import Mate
from spraycore.job import Block
from spraycore.signals.action import Do
from spraycore.signals.boom_mode import BoomMode
from spraycore.storage.mission_file import load_mission
from spraycore.storage.records import NewLines
from swathline.launching import preflight_lines
from tests.kit.cockpit import Seat
from tests.kit.doses import exported_dose, fly_random_job, random_job
from tests.kit.flights import RIG, Flight, Scripted
from tests.kit.jobs import CASES, FRAME, R44, SAMPLES, job_of, mission_of, planned, settings_of, strip, write_job
from tests.kit.tracks import flown, passes, write_csv

TOLERANCE = 0.04


def flow_l_min(flight):
    return flight.world.truth.bursts[-1][-1].flow_l_min


@pytest.mark.parametrize("seed", range(60, 76))
def test_any_plan_gives_its_ground_the_rate_by_its_exported_lines(seed):
    job, settings = random_job(seed)
    made = planned(job, **settings)
    dose, intended, outside_pct = exported_dose(made.mission)
    assert dose == pytest.approx(intended, rel=TOLERANCE)
    assert (made.figures.dose_l_ha, made.figures.intended_l_ha) == pytest.approx((dose, intended), rel=0.01)
    assert made.figures.outside_pct == pytest.approx(outside_pct, abs=0.5)
    for sortie in made.mission.sorties:
        lines_l = sum(line.product_l(settings["swath_m"]) for one in sortie.passes for line in one.lines)
        assert sortie.sheet.product_l == pytest.approx(lines_l) and sortie.sheet.tank_l >= lines_l - 1e-6


@pytest.mark.parametrize("seed", [2, 10, 24, 45, 55])
def test_plan_truth_debrief_and_record_agree_on_the_dose(seed, tmp_path):
    """Odd seeds fly in area mode. benchmarks/dose.py flies many more."""
    found = fly_random_job(seed, tmp_path)
    assert found.truth == pytest.approx(found.intended, rel=TOLERANCE)
    assert [found.planned, found.exported, found.debriefed, found.recorded] == pytest.approx(
        [found.truth] * 4, rel=0.02
    )
    assert found.true_l == pytest.approx(found.planned_l, rel=0.02)
    assert found.outside_pct == pytest.approx([found.outside_pct[0]] * 4, abs=0.5)


def test_automatic_overlap_gives_the_rate_that_was_typed(cli, tmp_path):
    job = CASES / "overlap-dose" / "job.geojson"
    said = cli.json("plan", job, "-o", tmp_path / "m.swath", "--rate", 47, "--overlap", "auto")
    assert said["overlap_m"] > 1 and said["dose_l_ha"] == pytest.approx(47, rel=TOLERANCE)
    assert exported_dose(load_mission(tmp_path / "m.swath"))[0] == pytest.approx(said["dose_l_ha"], rel=0.01)


def test_in_a_wide_part_every_line_has_one_flow_and_in_a_narrow_one_the_outer_lines_have_more():
    wide, narrow = (mission_of(box(0, 0, 400, metres), settings={"overlap_m": 4.0}) for metres in (324, 52))
    assert {line.spacing_m for line in wide.lines} == {16}
    assert [line.spacing_m for line in narrow.lines] == [18, 16, 18]


def test_lanes_drawn_closer_between_two_shores_get_less_flow():
    shores = [box(-50, -40, 650, 0), box(-50, 130, 650, 170)]
    made = planned(job_of(box(0, 0, 600, 130), no_spray=shores), method="fastest", effort=0.02)
    ys = sorted(line.start[1] for line in made.mission.lines)
    apart_m = ys[1] - ys[0]
    assert apart_m < 19.5 and min(line.spacing_m for line in made.mission.lines) == pytest.approx(apart_m, abs=0.01)
    assert exported_dose(made.mission)[0] == pytest.approx(5, rel=TOLERANCE)


def test_blocks_that_overshoot_onto_each_other_have_their_flow_trimmed():
    slice_of_pie = shapely.Polygon([(0, 0), (150, 0), (76, 129)])
    made = planned(job_of(*(shapely.affinity.rotate(slice_of_pie, 60 * n, (0, 0)) for n in range(6))))
    assert Note.FLOW_TRIMMED in {note.kind for note in made.mission.notes}
    assert exported_dose(made.mission)[0] == pytest.approx(5, rel=0.01)


def test_the_plan_says_how_much_ground_edge_passes_dose_twice():
    stream = shapely.LineString([(-20, 30), (520, 270)]).buffer(3)
    job = job_of(Block("A", box(0, 0, 500, 300), heading_deg=0.0), no_spray=[stream])
    without, made = (planned(job, edge_passes=chosen) for chosen in (False, True))
    (note,) = (note for note in made.mission.notes if note.kind is Note.DOSED_TWICE)
    twice_pct = (
        made.cover.excess_pct - made.figures.outside_pct - (without.cover.excess_pct - without.figures.outside_pct)
    )
    assert twice_pct > 1 and note.values["pct"] == pytest.approx(twice_pct, abs=0.1)


def test_a_block_that_needs_no_trim_keeps_its_flow():
    stream = shapely.LineString([(-20, 30), (320, 170)]).buffer(3)
    job = job_of(Block("A", box(0, 0, 300, 200), heading_deg=0.0), box(500, 0, 700, 100), no_spray=[stream])
    made = planned(job, edge_passes=True)
    assert [note.values["names"] for note in made.mission.notes if note.kind is Note.FLOW_TRIMMED] == ["A"]
    assert {line.spacing_m for line in made.mission.lines if line.start[0] > 400} == {20}
    assert exported_dose(made.mission)[0] == pytest.approx(made.figures.dose_l_ha, rel=0.005)


def test_ground_that_gets_its_neighbours_rate_is_named():
    """The third swath has its middle at 47 L/ha, and 5 m of its width on the 45 m that should get 10."""
    block = Block("A", box(0, 0, 300, 100), heading_deg=90.0)
    made = planned(job_of(block, zones=[(box(-5, 55, 305, 105), 10.0)]), rate_l_ha=47.0)
    (note,) = (note for note in made.mission.notes if note.kind is Note.AREA_OFF_RATE and note.values["name"] == "zone")
    kept = made.mission.lines[0].spacing_m / 20
    assert note.values["pct"] == pytest.approx(100 * (kept * (5 * 47 + 40 * 10) / 450 - 1), abs=0.5)
    across = replace(made.mission.job, blocks=(replace(block, heading_deg=0.0),))
    assert Note.AREA_OFF_RATE not in {note.kind for note in planned(across, rate_l_ha=47.0).mission.notes}


def test_a_fleet_holds_the_rate_with_two_swaths():
    settings = settings_of(method="fastest", effort=0.02, overlap_m=4.0, fleet=(Mate(R44, swath_m=14.0),))
    made = plan_fleet(job_of(box(0, 0, 500, 300)), R44, settings)
    doses = [made.figures.dose_l_ha, *(one.figures.dose_l_ha for one in made.plans)]
    assert doses == pytest.approx([5] * 3, rel=TOLERANCE)


@pytest.mark.parametrize("mode", ["line", "area", "manual", "a-b"])
def test_every_mode_sets_its_flow_for_the_spacing(mode):
    mission = mission_of(box(0, 0, 600, 500), settings={"overlap_m": 5.0})
    y = sorted(line.start[1] for line in mission.lines)[0]
    if mode == "a-b":
        mission = free_mission(R44, settings_of(overlap_m=5.0), FRAME)
    flight = Scripted(mission, at=(-100, y if mode == "line" else 203))
    if mode == "area":
        flight.press(Do.AREA)
    if mode in ("manual", "a-b"):
        flight.to_x(0).spray_by_hand()
    assert flow_l_min(flight.to_x(200)) == pytest.approx(5 * 15 * 100 / 600, rel=0.02)


def test_lines_laid_in_the_air_have_the_spacing():
    mission = mission_of(box(0, 0, 600, 500), settings={"overlap_m": 5.0})
    flight = Flight(mission).until(lambda view: view.block == 0).press(Do.NEW_LINES, 0).wait(0.2)
    (new_lines,) = (record for record in flight.records if isinstance(record, NewLines))
    assert {line.spacing_m for lines in new_lines.passes for line in lines} == {15}


def test_the_drift_estimate_is_of_the_product_really_sprayed():
    job = job_of(box(0, 0, 300, 300), no_spray=[box(360, 100, 400, 200)])
    wind = {"droplets": "medium", "wind_mps": 3.0, "wind_from_deg": 270.0, "height_m": 5.0}
    plain, overlapped = (planned(job, overlap_m=metres, **wind).outlook.protected_pct for metres in (0.0, 6.0))
    assert plain > 0.1 and overlapped == pytest.approx(plain, rel=0.15)


def test_a_mission_of_format_2_flies_as_planned_and_says_by_how_much_it_overdoses(cli, tmp_path, qtbot):
    old = load_mission(SAMPLES / "mission-2-overlap.swath")
    over_pct = 100 * (exported_dose(old)[0] / 5 - 1)
    assert over_pct > 20 and dose_warning(old).values["pct"] == pytest.approx(over_pct, abs=0.5)
    assert any("over the rate" in line and "new plan" in line for line in preflight_lines(old, RIG, ()))
    seat = Seat(Flight(old), "preflight").run()
    assert any("over the rate" in row.text for row in seat.window.preflight.rows)

    flight = Flight(old).to_the_end()
    assert flight.verdict().product_l == pytest.approx(old.sorties[0].sheet.product_l, rel=0.01)
    said = cli.json("debrief", flight.save(tmp_path / "f.swlog"), "-o", tmp_path / "out")
    assert [said["dose_l_ha"], said["planned"]["dose_l_ha"]] == pytest.approx([5 + over_pct / 20] * 2, rel=0.015)
    assert 'verdict bad">The dose is' in (tmp_path / "out" / "report.html").read_text("utf-8")
    assert "over the intended rate" in (tmp_path / "out" / "customer-report.html").read_text("utf-8")


def test_an_old_mission_without_overlap_and_any_new_one_get_no_warning():
    assert dose_warning(load_mission(SAMPLES / "mission-2-fleet.swath")) is None
    assert dose_warning(mission_of(box(0, 0, 200, 100), settings={"overlap_m": 8.0})) is None


def test_every_rate_in_the_files_counts_ground_under_two_swaths_once(cli, tmp_path):
    """Five passes 10 m apart, each with 10 L/ha under its own 20 m: 40 L on 2.4 ha, of which 0.2 ha is outside."""
    log = write_csv(tmp_path / "f.csv", flown(*passes(5, 15, 25, 35, 45)))
    header, *rows = log.read_text().splitlines()
    log.write_text("\n".join([f"{header},rate_l_ha", *(f"{row},10" for row in rows)]))
    job = tmp_path / "job.geojson"
    write_job(job, job_of(Block("A", box(0, 0, 400, 55), 10.0)))
    said = cli.json("debrief", log, "-o", tmp_path / "out", "--job", job, "--swath", 20)
    dose = 38 / 2.2
    assert (said["product_l"], said["dose_l_ha"], said["outside_pct"]) == pytest.approx((40, dose, 100 / 11), rel=0.002)
    assert (said["intended_l_ha"], said["blocks"][0]["applied_l_ha"]) == pytest.approx((10, dose), rel=0.002)
    record = json.loads((tmp_path / "out" / "application-record.json").read_text())
    amounts = [record[key] for key in ("mix_l", "mix_on_target_l", "treated_ha", "mix_l_ha", "outside_ha")]
    assert amounts == pytest.approx([40, 38, 2.2, dose, 0.2], rel=0.002)
    runs = csv.DictReader((tmp_path / "out" / "runs.csv").read_text("utf-8-sig").splitlines())
    assert [float(run["rate_l_ha"]) for run in runs] == pytest.approx([40 / 3, 20, 20, 20, 40 / 3], rel=0.005)

    without_blocks = cli.json("debrief", log, "-o", tmp_path / "bare", "--swath", 20)
    record = json.loads((tmp_path / "bare" / "application-record.json").read_text())
    assert without_blocks["dose_l_ha"] is None and record["mix_l_ha"] == pytest.approx(40 / 2.4, rel=0.002)
    both = cli.json("compare", log, log, "-o", tmp_path / "both", "--job", job, "--swath", 20)
    assert (both["a"]["dose_l_ha"], both["b"]["outside_pct"]) == (said["dose_l_ha"], said["outside_pct"])


def test_the_cockpits_summary_counts_covered_ground_as_the_debrief_does(qtbot):
    mission = mission_of(shapely.Polygon([(0, 0), (250, 0), (150, 60), (0, 60)]), settings={"overlap_m": 6.0})
    seat = Seat(flight := Flight(mission)).until(lambda _: flight.world.finished)
    covered_m2 = flight.verdict().covered_pct / 100 * mission.ground().target.area
    assert seat.window.summary.totals.covered_m2(mission) == pytest.approx(covered_m2, rel=0.01)


def with_spacing(mission, spacing_m):
    """The same lines, as if the plan had drawn them this far apart."""

    def respace(one):
        return replace(one, lines=tuple(replace(line, spacing_m=spacing_m) for line in one.lines))

    sorties = (replace(sortie, passes=tuple(map(respace, sortie.passes))) for sortie in mission.sorties)
    return replace(mission, sorties=tuple(sorties))


@pytest.mark.parametrize(("y", "dosed_m"), [(10, 14), (63, 20)])
def test_area_mode_takes_the_spacing_of_the_active_pass_only_on_that_pass(y, dosed_m):
    flight = Scripted(with_spacing(strip(9), 14.0), at=(-100, y)).press(Do.AREA).to_x(150)
    assert flow_l_min(flight) == pytest.approx(5 * dosed_m * 100 / 600, rel=0.02)


def test_led_along_the_last_swath_the_flow_is_for_the_usual_spacing_and_not_for_closer_lanes():
    flight = Flight(with_spacing(strip(), 14.0), boom=BoomMode.AREA)
    flight.until(lambda view: view.boom_open and view.curve).wait(3)
    assert flight.view.curve and flow_l_min(flight) == pytest.approx(5 * 20 * 100 / 600, rel=0.03)


def test_lines_laid_in_the_air_on_a_narrow_block_make_up_for_their_edges():
    mission = mission_of(box(0, 0, 400, 51), settings={"overlap_m": 4.0})
    flight = Flight(mission).until(lambda view: view.block == 0).press(Do.NEW_LINES, 90).wait(0.2)
    (new_lines,) = (record for record in flight.records if isinstance(record, NewLines))
    assert [lines[0].spacing_m for lines in new_lines.passes] == pytest.approx([18, 16, 18], abs=0.2)


def test_a_fleets_flow_is_trimmed_too():
    stream = shapely.LineString([(-20, 30), (320, 170)]).buffer(3)
    job = job_of(Block("A", box(0, 0, 300, 200), heading_deg=0.0), no_spray=[stream])
    made = plan_fleet(job, R44, settings_of(method="fastest", effort=0.02, edge_passes=True, fleet=(Mate(R44),)))
    assert Note.FLOW_TRIMMED in {note.kind for note in made.missions[0].notes}
    assert made.figures.dose_l_ha == pytest.approx(5, rel=0.005)


def test_the_dose_of_several_jobs_is_weighed_by_the_ground_covered(cli, tmp_path):
    missions = {"a": strip(1), "b": mission_of(box(0, 500, 100, 520), settings={"rate_l_ha": 9.0})}
    logs = [Flight(mission).to_the_end().save(tmp_path / f"{name}.swlog") for name, mission in missions.items()]
    said = cli.json("debrief", *logs, "-o", tmp_path / "out")
    assert [said["dose_l_ha"], said["planned"]["dose_l_ha"]] == pytest.approx([(3 * 5 + 9) / 4] * 2, rel=0.02)
