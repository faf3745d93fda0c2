"""The main job, through the command line."""

import csv
import json
import shutil
import subprocess
import sys

import pytest
from shapely import box

import swathline
from spraycore.storage.mission_file import load_mission, save_mission
from tests.kit.flights import Scripted
from tests.kit.jobs import EXAMPLES, ROOT, job_of, mission_of, refereed, strip, write_job

FIELD_JOB = EXAMPLES / "pigzui-5.geojson"


def test_plan_fly_and_debrief(cli, tmp_path):
    """The demo's test flies the paper's field job."""
    job = write_job(tmp_path / "job.geojson", job_of(box(0, 0, 500, 80), box(0, 300, 400, 360), base=(-900, 0)))
    plan = cli.json(
        "plan", job, "-o", tmp_path / "m.swath", "--swath", 20, "--rate", 5, "--speed", 100, "--method", "paper"
    )
    truth = cli.json("simulate", tmp_path / "m.swath", "-o", tmp_path / "f.swlog", "--seed", 1)
    (tmp_path / "m.swath").unlink()
    flown = cli.json("debrief", tmp_path / "f.swlog", "-o", tmp_path)
    assert (plan["passes"], plan["turnarounds"], flown["turnarounds"], truth["completed"]) == (7, 5, 5, True)
    assert truth["product_l"] == pytest.approx(plan["product_l"], rel=0.05)
    assert truth["flight_s"] == pytest.approx(plan["flight_s"], rel=0.2)
    assert flown["missed_pct"] == pytest.approx(truth["missed_pct"], abs=1)
    assert flown["xte_rms_m"] == pytest.approx(2, abs=0.4)
    assert flown["product_l"] == pytest.approx(truth["product_l"], abs=0.05)
    assert flown["dispatch_m"] == pytest.approx(plan["dispatch_m"], rel=0.1)
    assert "SIMULATED FLIGHT" in (tmp_path / "report.html").read_text("utf-8")


def test_the_referee_finds_no_fault_in_the_field_job(cli, tmp_path):
    plan = cli.json(
        "plan", FIELD_JOB, "-o", tmp_path / "m.swath", "--load", 60, "--method", "paper", "--solver", "exact"
    )
    figures, faults = refereed(load_mission(tmp_path / "m.swath"), tmp_path, FIELD_JOB)
    assert (faults, figures["sorties"], plan["passes"]) == ([], 2, 46)
    assert figures["job_s"] == pytest.approx(plan["job_s"], rel=0.002)


def test_the_same_input_and_seed_give_the_same_file(cli, tmp_path):
    for name in "ab":
        cli(
            "plan",
            FIELD_JOB,
            "-o",
            tmp_path / name,
            "--swath",
            "60ft",
            "--rate",
            "2gpa",
            "--speed",
            "55kt",
            "--load",
            "50gal",
            "--effort",
            0.3,
        )
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    cli("export", tmp_path / "a", "-o", tmp_path / "a.geojson")
    kinds = {f["properties"]["kind"] for f in json.loads((tmp_path / "a.geojson").read_text())["features"]}
    assert kinds == {"spray", "path", "block", "base"}


def test_bad_input_gets_one_message_and_leaves_no_output(cli, tmp_path):
    from msgspec.structs import replace

    out, baseless = tmp_path / "out" / "m.swath", write_job(tmp_path / "j.geojson", replace(strip().job, bases=()))
    (tmp_path / "notes.geojson").write_text("shopping list")
    assert "absent.geojson: no such file" in cli.refused("plan", tmp_path / "absent.geojson", "-o", out)
    assert "notes.geojson, line 1" in cli.refused("plan", tmp_path / "notes.geojson", "-o", out)
    assert all(word in cli.refused("plan", baseless, "-o", out) for word in ("j.geojson", "no base", "--base"))
    assert "Latitude comes first" in cli.refused("plan", baseless, "-o", out, "--base", "-8,47")
    assert "--out" in cli.refused("plan", baseless)
    save_mission(strip(), damaged := tmp_path / "d.swath")
    damaged.write_bytes(damaged.read_bytes().replace(b'"swath_m":20', b'"swath_m":30'))
    for command in (
        ("export", damaged, "-o", out.with_suffix(".geojson")),
        ("simulate", damaged, "-o", out),
        ("fly", damaged),
    ):
        assert "d.swath: the mission is damaged" in cli.refused(*command)
    assert not out.parent.exists()
    assert cli.json("plan", baseless, "-o", out, "--base", "47.001,7.99")["passes"] == 3


def test_no_command_writes_over_an_input_or_a_real_log(cli, tmp_path):
    from msgspec.structs import replace

    flight = Scripted(strip()).wait(1)
    flight.records[1] = replace(flight.records[1], simulated=False)
    log, job = flight.save(tmp_path / "f.swlog"), write_job(tmp_path / "j.geojson", strip().job)
    save_mission(strip(1), tmp_path / "m.swath")
    before = log.read_bytes(), job.read_bytes()
    assert "never written over" in cli.refused("simulate", tmp_path / "m.swath", "-o", log)
    assert "never written over" in cli.refused("plan", job, "-o", log)
    assert "an input" in cli.refused("plan", job, "-o", job)
    assert "boundary file" in cli.refused("export", tmp_path / "m.swath", "-o", job)
    assert (log.read_bytes(), job.read_bytes()) == before
    assert cli("simulate", tmp_path / "m.swath", "-o", tmp_path / "s.swlog") == cli(
        "simulate", tmp_path / "m.swath", "-o", tmp_path / "s.swlog"
    )


@pytest.mark.skipif(sys.platform == "win32", reason="needs pseudo-terminals")
def test_the_simulated_pilot_flies_an_unmodified_cockpit_in_real_time(cli, tmp_path):
    from shapely import box

    save_mission(mission_of(box(0, 0, 60, 20), base=(-100, 10)), tmp_path / "m.swath")
    truth = cli.json("simulate", tmp_path / "m.swath", "-o", tmp_path / "f.swlog", "--real-time", "--wander", 0)
    assert (truth["completed"], truth["product_l"]) == (True, pytest.approx(0.6, rel=0.15))
    assert "SIMULATED" in cli("debrief", tmp_path / "f.swlog", "-o", tmp_path)


def lend_compiled_kernels(site):
    """Saves compiling the wheel's kernels again. numba takes its cache only for a source with the same time stamp."""
    for folder in {index.parent for index in (ROOT / "groundplan").rglob("*.nbi")}:
        there = site / folder.relative_to(ROOT)
        shutil.copytree(folder, there, ignore=shutil.ignore_patterns("*.pyc"))
        for source in there.parent.glob("*.py"):
            shutil.copystat(folder.parent / source.name, source)


def test_the_demo_runs_from_a_wheel_outside_the_checkout(tmp_path, monkeypatch):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    subprocess.run([sys.executable, "-m", "zipfile", "-e", next(tmp_path.glob("*.whl")), tmp_path / "site"], check=True)
    script = f"""
import sys
sys.path[:] = [{str(tmp_path / "site")!r}, *(path for path in sys.path if path != {str(ROOT)!r})]
import swathline
sys.exit(swathline.main(["demo", "--out", "d"]))
"""
    lend_compiled_kernels(tmp_path / "site")
    monkeypatch.setenv("NUMBA_OPT", "0")  # any other kernel is used only once
    subprocess.run([sys.executable, "-P", "-c", script], cwd=tmp_path, check=True, capture_output=True)
    (flown,) = csv.DictReader((tmp_path / "d" / "summary.csv").read_text("utf-8-sig").splitlines())
    assert float(flown["covered_pct"]) > 96
    assert {path.name for path in (tmp_path / "d").iterdir()} >= {"flight.swlog", "mission.swath", "report.html"}


def test_starting_the_cockpit_loads_no_planning_or_reporting_code():
    script = (
        "import sys, swathline.cli, swathline.launching, swathline.ui.windows, onboard.ui.window; print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    heavy = {"groundplan", "debrief", "geofiles", "sim", "jinja2", "matplotlib", "numba", "pyogrio", "pyvrp"}
    assert not heavy & set(loaded)


def test_the_public_surface():
    assert swathline.__all__ == ["__version__", "main"]
