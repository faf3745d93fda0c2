import csv
import re
from functools import cache

import numpy as np
import pyogrio
import pytest
import shapely
from pyogrio import raw
from shapely import LineString, Point, box

from geofiles.meaning.job import read_job
from onboard.runtime.mission_library import list_missions, mission_files
from spraycore.job import Block, ground_of
from spraycore.storage import atomic
from spraycore.storage.mission_file import save_mission
from tests.kit.jobs import mission_of, strip

NAME = "=1+1 <i>&"


@cache
def mission():
    return mission_of(
        Block(NAME, box(0, 0, 400, 200).difference(box(50, 100, 80, 130))),
        no_spray=[box(250, 100, 280, 130)],
        no_fly=[box(-300, 200, -200, 300)],
        hazards=[LineString([(-200, -300), (-200, 190)]), Point(900, 900)],
        settings={"load_l": 25},
    )


@pytest.fixture
def saved(tmp_path):
    save_mission(mission(), tmp_path / "m.swath")
    return tmp_path / "m.swath"


@pytest.mark.parametrize("suffix", [".geojson", ".kml", ".gpx", ".shp", ".csv"])
def test_gdal_reads_back_the_same_spray_lines(cli, saved, suffix):
    for _ in range(2):
        cli("export", saved, "-o", path := saved.with_suffix(suffix))
    layer = "routes" if suffix == ".gpx" else pyogrio.list_layers(path)[0][0]
    shapes = shapely.force_2d(shapely.from_wkb(raw.read(path, layer=layer)[2]))
    lines = [mission().job.frame.to_local(shape).coords for shape in shapes[shapely.get_num_points(shapes) == 2]]
    assert np.array(lines[: len(mission().lines)]) == pytest.approx(
        np.array([(line.start, line.end) for line in mission().lines]), abs=0.002
    )


@pytest.mark.parametrize("name", ["e.geojson", "e.kml", "e.gpx", "e.job", "e-areas.shp"])
def test_an_export_reads_back_as_the_same_ground(cli, saved, name):
    cli("export", saved, "-o", saved.with_name(name.replace("-areas", "")))
    job, _ = read_job([saved.with_name(name)])
    for field in ("target", "protected"):
        found = mission().job.frame.to_local(job.frame.to_wgs84(getattr(ground_of(job), field)))
        assert found.hausdorff_distance(getattr(mission().ground(), field)) < 0.1  # Satloc has six decimals


def test_names_stay_text_in_a_table(cli, saved):
    cli("export", saved, "-o", saved.with_suffix(".csv"))
    assert next(csv.DictReader(saved.with_suffix(".csv").read_text("utf-8-sig").splitlines()))["part"] == f"'{NAME}"


@pytest.mark.parametrize("suffix", [".kml", ".csv", ".job", ".shp"])
def test_the_customers_file_is_replaced_only_on_request(cli, saved, suffix):
    (theirs := saved.with_suffix(suffix)).write_text("their boundaries")
    assert "--replace" in cli.refused("export", saved, "-o", theirs)
    assert theirs.read_text() == "their boundaries"
    cli("export", saved, "-o", theirs, "--replace")


def test_the_briefing_has_the_code_the_hazards_and_each_load_sheet(cli, saved, tmp_path):
    code = cli.json("load", saved, tmp_path)["code"]
    cli("export", saved, "-o", saved.with_suffix(".html"), "--units", "us")
    page = saved.with_suffix(".html").read_text("utf-8")
    assert code in page and "Terrain is not considered" in page
    assert re.search(r"area 0: on pass [^;]+; on the way to pass 1[^;]*; on the way home\.", page)
    assert re.search(r"area 0</td>.*<td>0.0 ft</td>", page) and re.search(r"area 1</td>.*<td>0</td></tr>", page)
    assert page.count("load sheet") == len(mission().sorties) > 1
    assert f"{mission().sorties[0].sheet.tank_l / 3.785411784:.1f} gal" in page
    assert "<i>" not in page and "http" not in page


def test_the_cockpit_finds_a_loaded_mission_under_the_same_code(cli, saved, tmp_path):
    assert "No USB stick" in cli.refused("load", saved)
    assert "no such folder" in cli.refused("load", saved, tmp_path / "stick")
    (tmp_path / "stick").mkdir()
    first = cli.json("load", saved)
    assert cli.json("load", saved) == first
    save_mission(strip(), saved)
    assert "another plan" in cli("load", saved)
    assert {entry.code for entry in list_missions(mission_files())} == {first["code"], cli.json("load", saved)["code"]}


def test_neither_a_damaged_mission_nor_a_faulty_stick_leaves_a_file(cli, saved, tmp_path, monkeypatch):
    (stick := tmp_path / "stick").mkdir()
    monkeypatch.setattr(atomic, "_digest_on_drive", lambda _: b"something else")
    assert "reads back wrong" in cli.refused("load", saved, stick)
    saved.write_bytes(saved.read_bytes()[:-50])
    assert "damaged" in cli.refused("load", saved, stick)
    assert list(stick.iterdir()) == []


def test_satloc_keeps_a_block_that_protected_ground_surrounds_and_numbers_as_real_files_do(cli, tmp_path):
    island = shapely.box(0, 0, 300, 100)
    lake = shapely.box(-100, -100, 400, 200).difference(island.buffer(10))
    save_mission(planned := mission_of(island, no_spray=[lake]), tmp_path / "m.swath")
    path = tmp_path / "42.job"
    assert "job 1" not in cli("export", tmp_path / "m.swath", "-o", path)
    heads = [line for line in path.read_text().splitlines() if line.startswith(".")]
    assert heads == [".JOB 42 42", ".VERSION 2", ".POL 1 1", ".POL 2 2", ".POL 3 3"]
    read = ground_of(read_job([path])[0])
    assert (read.target.area, read.protected.area) == pytest.approx((planned.ground().target.area, lake.area), rel=0.01)
