import pytest
from msgspec.structs import replace
from shapely import Point, box
from shapely.geometry import mapping

from config.units import Units
from geofiles.meaning.job import read_job
from groundplan.handover.briefing import briefing_html
from spraycore.storage.mission_file import load_mission
from tests.kit.drift import LABEL, POND, beside_pond
from tests.kit.jobs import FRAME, QUICKLY, job_of, planned, write_features, write_job


def notes(made):
    return " ".join(map(str, made.mission.notes))


def test_a_pond_downwind_gets_its_estimate_and_a_wider_buffer_is_only_proposed():
    low, high, upwind = beside_pond(), beside_pond(height_m=10.0), beside_pond(wind_from_deg=90.0)
    assert (
        3 < low.outlook.protected_pct < 6
        and 12 < high.outlook.protected_pct < 22
        and upwind.outlook.protected_pct < 0.01
    )
    assert "would keep that under 1 %" in notes(low) and low.cover.share_pct(low.cover.covered_m2) > 99.9
    assert "Expected deposit" in briefing_html(low.mission, "", Units.METRIC).decode()


def test_outside_the_model_nothing_is_estimated_and_a_strong_wind_gets_a_word():
    made = beside_pond(wind_mps=9.9)
    assert made.outlook.protected_pct is None and "not estimated" in notes(made) and "many labels" in notes(made)


@pytest.mark.parametrize(
    ("wind_mps", "from_deg", "nearest_m"), [(4.5, 270, 80), (4.5, 240, 80), (4.5, 90, 30), (0, 90, 80)]
)
def test_a_downwind_buffer_holds_towards_the_pond_and_with_no_wind(wind_mps, from_deg, nearest_m):
    made = beside_pond(wind_mps=wind_mps, wind_from_deg=from_deg, downwind_buffer_m=80, droplets=None)
    assert not made.cover.sprayed.intersects(
        Point(230 - nearest_m + 1, 150).buffer(0.5)
    ) and made.cover.sprayed.intersects(Point(215 - nearest_m, 150))
    assert (made.outlook.waiting.area > 4000) == (nearest_m == 80) == ("waiting for another wind" in notes(made))
    assert "dry beside protected" not in notes(made)
    assert made.cover.covered_m2 + made.outlook.waiting.area == pytest.approx(60_000, abs=400)


def test_the_winds_that_would_do_are_named():
    (note,) = (str(one) for one in beside_pond(downwind_buffer_m=80).mission.notes if "waiting" in str(one))
    first, last = (int(one) for one in note.rstrip("°.").rpartition(" ")[2].split("°–"))
    assert (first - 45) % 360 >= 300 and 120 <= last <= 200


def test_a_labels_buffers_are_never_narrowed_and_its_limits_are_checked():
    made = beside_pond(
        label=replace(LABEL, buffer_m=45, most_height_m=2, finest_droplets="coarse"), wind_mps=6.0, downwind_buffer_m=10
    )
    assert (made.mission.settings.no_spray_buffer_m, made.mission.settings.downwind_buffer_m) == (45, 80)
    assert all(words in notes(made) for words in ("wind 6.0 > 5.0", "height 3.0 > 2.0", "coarse or coarser"))
    home = planned(
        job_of(box(0, 0, 200, 300), no_fly=[box(330, 100, 350, 120)]),
        label=replace(LABEL, buffer_m=150, downwind_buffer_m=0),
    )
    assert home.cover.sprayed.distance(box(330, 100, 350, 120)) >= 150


def test_uneven_lanes_get_a_caution():
    assert "uneven" in notes(beside_pond(wind_mps=1.0)) and "uneven" not in notes(
        beside_pond(wind_mps=1.0, swath_m=14.0)
    )


def test_a_label_is_typed_once_and_used_by_name(cli, tmp_path):
    cli("label", "Btk 2X/a", "--most-wind", "10mph", "--downwind-buffer", "300ft")
    assert cli.json("label", "Btk 2X/a", "--most-temperature", "86F")["most_wind_mps"] == pytest.approx(4.47, abs=0.01)
    job, out = write_job(tmp_path / "j.geojson", job_of(box(0, 0, 200, 300), no_spray=[POND])), tmp_path / "m.swath"
    said = cli.json(
        "plan", job, "-o", out, "--label", "Btk 2X/a", "--wind", "5m/s", "--wind-from", 270, "--effort", 0.1
    )
    assert (
        said["waiting_ha"] > 0.5 and said["protected_deposit_pct"] is None and "OUTSIDE THE LABEL" in str(said["notes"])
    )
    assert load_mission(out).settings.label.most_temperature_c == pytest.approx(30)
    assert "Btk 2X_a" in cli.refused("plan", job, "-o", out, "--label", "other")
    (tmp_path / "empty.toml").touch()
    assert "is empty" in cli.refused("plan", job, "-o", out, "--label", tmp_path / "empty.toml")
    assert "above its most" in cli.refused("label", "x", "--least-wind", 20, "--most-wind", 10)


@pytest.mark.parametrize("suffix", [".geojson", ".kml", ".shp"])
def test_an_areas_own_downwind_buffer_is_read_and_exported(cli, tmp_path, suffix):
    shapes = [
        (box(0, 0, 200, 300), {"kind": "block"}),
        (POND, {"kind": "no_spray", "downwind_buffer_m": 80}),
        (Point(-200, 0), {"kind": "base"}),
    ]
    job = write_features(tmp_path / "j.geojson", [(mapping(FRAME.to_wgs84(shape)), about) for shape, about in shapes])
    cli("plan", job, "-o", tmp_path / "m.swath", *QUICKLY)
    cli("export", tmp_path / "m.swath", "-o", tmp_path / f"e{suffix}")
    (pond,) = read_job([tmp_path / ("e-areas.shp" if suffix == ".shp" else f"e{suffix}")])[0].no_spray
    assert (pond.buffer_m, pond.downwind_buffer_m) == (0, 80)
