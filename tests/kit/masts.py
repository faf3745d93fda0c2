"""Random jobs with masts in, between and beside their blocks, and a measure of how near their paths come."""

import json
import math
import random
import tempfile
import time
from pathlib import Path

import pyproj
import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely import Point, affinity, box
from shapely.geometry import shape

from config.errors import InputError
from geofiles.exports.missions import mission_geojson
from onboard.flight_setup import amend_setup, set_up
from onboard.guidance.new_lines import LinesWanted, lay_new_lines
from onboard.progress.passes_done import Progress
from onboard.progress.sprayed_ground import Sprayed
from spraycore.job import Area, Base, Block
from spraycore.storage.records import Spot
from tests.kit.flights import RIG
from tests.kit.hills import slope, write_dem
from tests.kit.jobs import job_of, planned
from tests.kit.operations import MOVING, WIDE, fleet_of

KINDS = ("fastest", "paper", "fleet", "truck", "hills", "headings", "small loads")  # seeds take them in turn


def random_job(seed):
    """(job, settings): up to three blocks in a row, with masts, outlines and rows of pylons about them."""
    rng, kind, blocks, west = random.Random(seed), KINDS[seed % len(KINDS)], [], 0.0
    for number in range(rng.randint(1, 3)):
        length, width, lean = rng.uniform(250, 600), rng.uniform(60, 240), rng.choice([0, 0, 60])
        outline = shapely.Polygon([(west, 0), (west + length, 0), (west + length - lean, width), (west, width)])
        blocks.append(
            Block(f"block {number}", outline, heading_deg=rng.uniform(0, 180) if kind == "headings" else None)
        )
        west += length + rng.choice([0, 150, 300])
    east, angle = blocks[-1].shape.bounds[2], rng.uniform(0, 180)

    def turn(one):
        return affinity.rotate(one, angle, origin=(0, 0))

    def somewhere():
        return Point(rng.uniform(-150, east + 150), rng.uniform(-60, 220))

    masts = [
        Area(f"mast {number}", turn(_random_mast(rng, somewhere())), rng.choice([0, 0, 0, 70]))
        for number in range(rng.randint(1, 4))
    ]
    places = [(-400, rng.uniform(-200, 300))] + ([(east + 400, 0)] if kind == "truck" else [])
    job = job_of(
        *(replace(block, shape=turn(block.shape)) for block in blocks),
        no_spray=[turn(somewhere().buffer(25))] if rng.random() < 0.3 else [],
        no_fly=[turn(somewhere().buffer(30, quad_segs=1))] if rng.random() < 0.15 else [],
    )
    bases = tuple(Base(f"base {number}", turn(Point(place)).coords[0]) for number, place in enumerate(places))
    settings = {
        "method": "paper" if kind == "paper" else "fastest",
        "mast_clearance_m": rng.choice([50.0, 50.0, 50.0, 25.0, 80.0, 0.0]),
        "edge": rng.choice(["cover", "cover", "centre", "inside"]),
        "edge_passes": rng.random() < 0.3,
        "pattern": rng.choice(["back-to-back", "back-to-back", "racetrack"]),
        "overlap_m": rng.choice([0.0, 3.0]),
        **{"truck": {**MOVING, "load_l": 20.0}, "small loads": {"load_l": 3.0}}.get(kind, {}),
        "effort": 0.02,
    }
    return replace(job, hazards=tuple(masts), bases=bases), settings


def _random_mast(rng, point):
    form, angle = rng.choice(["point", "point", "point", "outline", "pylons"]), rng.uniform(0, 180)
    if form == "outline":
        return affinity.rotate(box(point.x, point.y, point.x + 40, point.y + 15), angle)
    if form == "pylons":
        step_m = rng.uniform(60, 160)
        return affinity.rotate(shapely.MultiPoint([(point.x + i * step_m, point.y) for i in (-1, 0, 1)]), angle)
    return point


def with_masts(mission, *shapes):
    """The same paths, with masts that they were not planned round, as in a mission of an earlier release."""
    masts = tuple(Area(f"mast {number}", one) for number, one in enumerate(shapes))
    return replace(mission, job=replace(mission.job, hazards=masts))


def plans_of(job, settings, kind):
    """A plan for each aircraft."""
    if kind == "fleet":
        return fleet_of(job, WIDE, **settings).plans
    if kind != "hills":
        return [planned(job, **settings)]
    with tempfile.TemporaryDirectory() as folder:
        dem = write_dem(Path(folder, "dem.tif"), slope(0.1, 0.08, 900), cell=60.0, bounds=(-3500, -3500, 3500, 3500))
        return [planned(job, terrain=(str(dem),), temperature_c=15, **settings)]


def exported_spare_m(mission):
    """The least by which the exported paths and lines clear any mast's clearance, in another projection."""
    features = json.loads(mission_geojson(mission))["features"]
    lon, lat = shape(features[0]["geometry"]).centroid.coords[0]
    project = pyproj.Proj(proj="aeqd", lon_0=lon, lat_0=lat, ellps="WGS84")

    def of_kinds(*kinds):
        found = [(shape(one["geometry"]), one["properties"]) for one in features if one["properties"]["kind"] in kinds]
        return [(shapely.transform(one, project, interleaved=False), about) for one, about in found]

    masts = [(one, about.get("buffer_m") or 0.0) for one, about in of_kinds("hazard")]
    flown = shapely.GeometryCollection([one for one, _ in of_kinds("path", "spray")])
    return _spare_m(flown, masts, mission.settings.mast_clearance_m)


def lay_in_the_air(setup, block, angle):
    progress = Progress(Sprayed.nothing(setup.swath_m))
    return lay_new_lines(setup, progress, LinesWanted(block, 0, angle, setup.base)).passes


def spare_in_the_air_m(mission, seed):
    """The same for lines laid in the air, with their run-ins, after the pilot has marked an obstacle in the block."""
    rng, clearance_m = random.Random(seed), mission.settings.mast_clearance_m
    block = rng.randrange(len(mission.job.blocks))
    spot = Spot(0.0, "hazard", mission.job.blocks[block].middle, rng.choice([0.0, 20.0]))
    passes = lay_in_the_air(amend_setup(set_up(mission, RIG), [spot]), block, rng.uniform(0, math.pi))
    chords = [shapely.LineString([lines[0].start, lines[-1].end]) for lines in passes]
    scales = [1 + 2 * mission.aircraft.run_in_m / chord.length for chord in chords]
    flown = shapely.MultiLineString([affinity.scale(one, by, by) for one, by in zip(chords, scales, strict=True)])
    masts = [
        *((one.shape, one.buffer_m) for one in mission.job.hazards),
        (Point(spot.point), clearance_m + spot.radius_m),
    ]
    return _spare_m(flown, masts, clearance_m) if passes else math.inf


def _spare_m(flown, masts, clearance_m):
    return min((flown.distance(mast) - max(clearance_m, buffer_m) for mast, buffer_m in masts), default=math.inf)


class Outcome(Struct):
    planned_spare_m: float  # 0 or less where a clearance is broken
    in_the_air_spare_m: float
    covered_pct: float
    job_s: float
    planning_s: float


def try_random_job(seed, *, masts=True):
    """Returns the outcome, or the planner's message where it refuses the job."""
    job, settings = random_job(seed)
    job = job if masts else replace(job, hazards=())
    began_s = time.process_time()
    try:
        plans = plans_of(job, settings, KINDS[seed % len(KINDS)])
    except InputError as error:
        return error.message
    planning_s, missions = time.process_time() - began_s, [made.mission for made in plans]
    return Outcome(
        planned_spare_m=min(map(exported_spare_m, missions)),
        in_the_air_spare_m=spare_in_the_air_m(missions[0], seed),
        covered_pct=100 * sum(made.cover.covered_m2 for made in plans) / sum(made.cover.target_m2 for made in plans),
        job_s=max(mission.job_s for mission in missions),
        planning_s=planning_s,
    )
