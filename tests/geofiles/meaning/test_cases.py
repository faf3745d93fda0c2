"""Ordinary files, each with one trait of real customers' files, through `swathline plan`."""

import math

import pytest
import shapely

from spraycore.figures import planned_coverage
from spraycore.mission import entry_of
from spraycore.storage.mission_file import load_mission
from tests.kit.boundaries import advice_in
from tests.kit.jobs import CASES, QUICKLY, outside

POND = shapely.box(118.386, 32.831, 118.387, 32.832)
HOUSE = shapely.box(118.3895, 32.83, 118.3905, 32.831)


@pytest.fixture
def command(cli, tmp_path):
    def make(name, *flags):
        lon, lat = cli.json("inspect", CASES / name)["centroid"]
        return "plan", CASES / name, *flags, "--base", f"{lat - 0.005},{lon}", *QUICKLY, "-o", tmp_path / "m"

    return make


@pytest.fixture
def plan(cli, command, tmp_path):
    def run(*arguments):
        cli(*command(*arguments))
        return load_mission(tmp_path / "m")

    return run


def sprayed(mission):
    return planned_coverage(mission.ground(), mission).sprayed


def check_dry(mission, area_ha, *shapes):
    assert mission.ground().protected.area / 1e4 == pytest.approx(area_ha, rel=0.01)
    assert not sprayed(mission).intersects(mission.ground().protected.buffer(-0.05))
    assert all(mission.ground().protected.contains(mission.job.frame.to_local(one).buffer(-0.05)) for one in shapes)


@pytest.mark.parametrize(
    ("name", "area_ha", "shapes"),
    [
        ("kml-no-spray-folder/job.kml", 2.08, [POND, HOUSE]),
        ("layer-named-no-spray/job.gpkg", 2.08, [POND, HOUSE]),
        ("type-column-exclusion/job.shp", 2.08, [POND, HOUSE]),
        ("gpx-type-no-spray/job.gpx", 1.04, [POND]),
        ("table-hash-name-dropped/job.csv", 1.04, [POND]),
        ("table-kind-changes-in-name/job.csv", 1.04, [POND]),
        ("kml-description-fields/job.kml", 1.08, []),
        ("shp-hole-winding/stand.shp", 1.08, []),
        ("table-buffer-column/job.csv", (40**2 + 4 * 40 * 50 + math.pi * 50**2) / 1e4, []),
    ],
)
def test_the_pond_stays_dry(plan, name, area_ha, shapes):
    mission = plan(name)
    assert len(mission.job.blocks) == 1
    check_dry(mission, area_ha, *shapes)


def test_an_estate_in_folders(cli, tmp_path):
    cli("plan", outside("cases/estate/estate.kml"), *QUICKLY, "-o", tmp_path / "m")
    job = load_mission(tmp_path / "m").job
    assert [len(things) for things in (job.blocks, job.no_spray, job.hazards, job.bases)] == [2, 2, 1, 1]


def test_an_inner_boundary_is_asked_about_and_the_advice_keeps_it_dry(cli, command, plan):
    name = "aog-inner-boundary/Field.kml"
    check_dry(plan(name, *advice_in(cli.refused(*command(name)))), 1.08)
    assert "inside the block" in cli.refused("plan", "--blocks", *command(name)[1:])


def test_a_shore_given_as_lines_keeps_the_whole_pond_dry(plan):
    check_dry(plan("pond-multiline/block.geojson", "--no-spray", CASES / "pond-multiline/pond.geojson"), 1.08)
    mission = plan("no-spray-open-outline/block.kml", "--no-spray", CASES / "no-spray-open-outline/pond.kml")
    check_dry(mission, 1.04, POND)
    assert "ends 13 m from its start" in str(mission.notes[0])


def test_segments_of_one_track_are_stands(plan):
    blocks = plan("gpx-segments/walk.gpx").job.blocks
    assert (len(blocks), sum(block.shape.area for block in blocks)) == (3, pytest.approx(57_600, rel=0.002))


@pytest.mark.parametrize(
    ("name", "stray"), [("gpx-open-track-is-block/job.gpx", "Drive in"), ("kml-one-bad-placemark/job.kml", "Untitled")]
)
def test_a_stray_path_costs_a_note(plan, name, stray):
    mission = plan(name)
    assert [block.name for block in mission.job.blocks] == ["Stand 12"]
    assert any(stray in note and "left out" in note for note in map(str, mission.notes))


def test_fields_and_headings_count(plan):
    assert {rate for line in plan("rate-column-ignored/job.csv").lines for _, rate in line.rates} == {20}
    angles = [entry_of(one.lines).angle for one in plan("shp-cut-field-name/stand.shp").passes]
    assert {round((90 - math.degrees(angle)) % 180) for angle in angles} == {20}
    assert plan("hemisphere-in-header/job.csv").job.frame.lon == pytest.approx(-93.2025)


def test_a_datum_with_no_shift_is_asked_about(cli, command, plan):
    name = "datum-no-shift/stand.shp"
    message = cli.refused(*command(name))
    assert "tens to hundreds of metres" in message and "--datum-shift" in message
    still = plan(name, "--datum-shift", "0,0").job
    # The second is by Molodensky's formulas.
    for shift, moved_m in (("50,-20", (50, -20)), ("15.8,-154.4,-82.3", (59.5, 11.0))):
        job = plan(name, "--datum-shift", shift).job
        there = still.frame.to_xy(*job.frame.to_lat_lon(job.blocks[0].middle))
        assert [a - b for a, b in zip(there, still.blocks[0].middle, strict=True)] == pytest.approx(moved_m, abs=1)


def test_real_files_raise_no_doubt_that_stops_a_plan(cli):
    files = [path for folder in ("formats", "jobs", "bases") for path in outside(f"data/{folder}").iterdir()]
    found = {path.name: cli.json("inspect", path)["doubts"] for path in files if path.suffix not in (".csv", ".md")}
    assert len(found) >= 20
    assert {name: [d["refused"] for d in doubts] for name, doubts in found.items() if doubts} == {
        "Water pond.kml": [False]
    }
