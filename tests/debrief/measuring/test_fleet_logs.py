import pytest

from geofiles.feature import Reading
from geofiles.meaning.job import read_job
from tests.kit.flights import Flight
from tests.kit.operations import pair


@pytest.fixture(scope="module")
def logs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fleet")
    return [Flight(one, seed=n).to_the_end().save(folder / f"{n}.swlog") for n, one in enumerate(pair().missions)]


def test_one_debrief_has_the_whole_job_and_each_aircraft(cli, logs, tmp_path):
    found = cli.json("debrief", *logs, "-o", tmp_path)
    narrow, wide = found["aircraft"]
    assert (found["covered_pct"], found["planned"]["covered_pct"]) == pytest.approx((100, 100), abs=2)
    assert (narrow["logs"], wide["name"]) == (["0.swlog"], "2 · Wide")
    for key in ("target_ha", "product_l", "fuel_l", "flight_s"):
        assert narrow[key] + wide[key] == pytest.approx(found[key], rel=1e-3)
    for one in (narrow, wide):
        assert one["covered_pct"] > 97 and one["on_others_m2"] < 200
        assert one["fuel_l"] / one["flight_s"] == pytest.approx(
            one["planned"]["fuel_l"] / one["planned"]["flight_s"], rel=0.15
        )
    assert wide["fuel_l"] / wide["flight_s"] > 2 * narrow["fuel_l"] / narrow["flight_s"]
    assert "Each aircraft" in (tmp_path / "report.html").read_text("utf-8")
    assert not (tmp_path / "suggested-aircraft.toml").exists()


def test_ground_whose_log_is_absent_is_unknown_and_not_sprayed_again(cli, logs, tmp_path):
    found, theirs_pct = cli.json("debrief", logs[0], "-o", tmp_path), 100 * pair().missions[0].others.area / (600 * 236)
    assert (found["unknown_pct"], found["gaps_pct"]) == pytest.approx((theirs_pct, 0), abs=2)
    assert "No log of aircraft 2 · Wide" in cli("debrief", logs[0], "-o", tmp_path)
    respray = tmp_path / "respray.geojson"
    assert not respray.exists() or sum(b.shape.area for b in read_job([respray], Reading())[0].blocks) < 1000
