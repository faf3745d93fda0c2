"""Tiny jobs, in metres."""

import importlib.util
import json
from functools import cache
from pathlib import Path

import pytest
import shapely
from shapely import Point, box
from shapely.geometry import mapping

from config.profiles import load_aircraft
from geofiles.exports.missions import mission_geojson
from groundplan.planner import plan
from spraycore.frame import Frame
from spraycore.job import Area, Base, Block, Job, Zone
from spraycore.mission import Settings

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "tests" / "samples"
CASES = ROOT / "tests" / "cases"
EXAMPLES = ROOT / "examples"
FRAME = Frame(47.0, 8.0)
R44 = load_aircraft("r44")
SPEED_MPS = 100 / 3.6


def outside(name):
    """Third-party data, which the project may not hold. A test that needs it is skipped where it is absent."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"needs the outside data {name}")
    return path


def job_of(*blocks, base=(-400, 10), no_spray=(), no_fly=(), hazards=(), zones=(), frame=FRAME):
    def areas(shapes):
        return tuple(Area(f"area {i}", shape) for i, shape in enumerate(shapes))

    return Job(
        "test",
        frame,
        tuple(b if isinstance(b, Block) else Block(chr(65 + i % 26), b) for i, b in enumerate(blocks)),
        (Base("base", base),),
        areas(no_spray),
        areas(no_fly),
        areas(hazards),
        tuple(Zone("zone", shape, rate) for shape, rate in zones),
    )


def settings_of(**changes):
    paper = {"solver": "exact"} if changes.get("method", "paper") == "paper" else {}
    return Settings(
        **{"swath_m": 20.0, "rate_l_ha": 5.0, "speed_mps": SPEED_MPS, "method": "paper", **paper, **changes}
    )


def planned(job, aircraft=R44, **settings):
    return plan(job, aircraft, settings_of(**settings))


def mission_of(*blocks, settings=None, **job):
    return planned(job_of(*blocks, **job), **(settings or {})).mission


@cache
def strip(passes=3, length_m=300):
    """Pass 0 runs east along y = 10 from x = 0, pass 1 back west along y = 30, and so on."""
    mission = mission_of(box(0, 0, length_m, 20 * passes))
    assert mission.lines[0].start == pytest.approx((0, 10), abs=0.01)
    return mission


def write_job(path, job):
    shapes = [(b.shape, {"kind": "block", "name": b.name, "rate_l_ha": b.rate_l_ha}) for b in job.blocks]
    shapes += [(Point(base.point), {"kind": "base", "name": base.name}) for base in job.bases]
    for kind, areas in (("no_spray", job.no_spray), ("no_fly", job.no_fly), ("hazard", job.hazards)):
        shapes += [(area.shape, {"kind": kind, "name": area.name}) for area in areas]
    return write_features(path, [(mapping(job.frame.to_wgs84(shape)), about) for shape, about in shapes])


def write_features(path, features):
    members = [{"type": "Feature", "geometry": geometry, "properties": about} for geometry, about in features]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": members}), "utf-8")
    return path


def refereed(mission, folder, job_file=None):
    """The figures and faults of an outside scorer, which shares no code with the product."""
    spec = importlib.util.spec_from_file_location("referee", outside("tools/referee.py"))
    referee = importlib.util.module_from_spec(spec)
    exec(compile(Path(spec.origin).read_text("utf-8"), spec.origin, "exec"), referee.__dict__)
    (folder / "plan.geojson").write_bytes(mission_geojson(mission))
    job_file = job_file or write_job(folder / "job.geojson", mission.job)
    figures = referee.score(job_file, folder / "plan.geojson", mission.settings.swath_m, mission.settings.rate_l_ha)
    return figures, referee.faults(figures)


def check_sound(made):
    """What must hold for every plan."""
    mission, ground = made.mission, made.mission.ground()
    assert made.cover.on_protected.area < 0.01
    assert min(line.length_m for line in mission.lines) >= 5
    for number, sortie in enumerate(mission.sorties):
        path, (start, end) = shapely.LineString(sortie.path()), mission.ends_of(number)
        assert path.coords[0] == pytest.approx(start.point, abs=0.01)
        assert path.coords[-1] == pytest.approx(end.point, abs=0.01)
        assert not path.intersects(ground.no_fly)
        assert sortie.sheet.take_off_kg <= mission.aircraft.gross_kg + 1e-3
        assert sortie.sheet.product_l <= (mission.settings.load_l or mission.aircraft.tank_l) + 1e-3
        leaves = start.point
        for one in sortie.passes:
            assert one.approach.start.point == pytest.approx(leaves, abs=0.01)
            assert one.approach.end.point == pytest.approx(one.lines[0].start, abs=0.01)
            assert one.approach.legs[-1].curvature == 0
            assert one.approach.legs[-1].length_m >= mission.aircraft.run_in_m
            assert all(abs(leg.curvature) <= 1 / mission.aircraft.turn_radius_m + 1e-9 for leg in one.approach.legs)
            leaves = one.lines[-1].end


def unreached_pct(made):
    """Dry, of the target more than a swath and 10 m from protected ground."""
    ground = made.mission.ground()
    far = ground.target.difference(ground.protected.buffer(made.mission.settings.swath_m + 10.5))
    return 100 * far.difference(made.cover.sprayed).area / (far.area or 1)


QUICKLY = ("--method", "paper", "--solver", "exact")  # flags for a plan of a few blocks, whose order does not matter
