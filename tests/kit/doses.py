"""Random jobs, planned, flown and debriefed, with the dose as each of them gives it. Benchmarks use it too."""

import json
import math
import random

import numpy as np
import pyproj
import shapely
from msgspec import Struct
from shapely import affinity, box
from shapely.geometry import shape

from config.profiles import load_rig
from config.units import Units
from debrief.measuring.analysis import analyse
from debrief.reading.logs import read_logs
from debrief.writing.form import Form
from debrief.writing.record import application_record
from geofiles.exports.missions import mission_geojson
from sim.conditions import Conditions
from spraycore.job import Block
from spraycore.signals.boom_mode import BoomMode
from swathline.simulating.nozzles import plumbed_for
from tests.kit.flights import CALM, Flight
from tests.kit.jobs import job_of, planned


def random_job(seed):
    """(job, settings): up to three small blocks, which may touch, with a pond, shores, a zone or their own rates."""
    rng, blocks, no_spray, zones, west = random.Random(seed), [], [], [], 0.0
    rate, swath = rng.choice([2.0, 5.0, 19.0, 47.0]), rng.choice([12.0, 14.0, 18.3, 20.0])
    for number in range(rng.randint(1, 3)):
        length, width, lean = rng.uniform(90, 260), rng.uniform(1.2, 6) * swath, rng.choice([0, 0, 40])
        outline = shapely.Polygon([(west, 0), (west + length, 0), (west + length - lean, width), (west, width)])
        blocks.append(Block(f"block {number}", outline, rng.choice([None, None, 0.6 * rate])))
        west += length + rng.choice([0, 60])
    left, _, right, top = blocks[0].shape.bounds
    water = rng.choice(["none", "pond", "shores"]) if top > 3.5 * swath else "none"
    if water == "pond":
        no_spray.append(shapely.Point((left + right) / 2, top).buffer(rng.uniform(8, 25)))
    if water == "shores":
        no_spray += [box(left - 50, -30, right + 50, 0.5), box(left - 50, top - 0.5, right + 50, top + 30)]
    if rng.random() < 0.3:
        zones.append((box(left + 30, -5, left + 85, top + 5), 1.5 * rate))
    angle = rng.uniform(0, 180)

    def turn(one):
        return affinity.rotate(one, angle, origin=(0, 0))

    job = job_of(
        *(Block(block.name, turn(block.shape), block.rate_l_ha) for block in blocks),
        no_spray=[turn(one) for one in no_spray],
        zones=[(turn(one), zone_rate) for one, zone_rate in zones],
        base=(-900, -900),
    )
    overlap = rng.choice([{}, {"auto_overlap": True}, {"overlap_m": rng.uniform(0.05, 0.4) * swath}] + 2 * [None])
    return job, {
        "rate_l_ha": rate,
        "swath_m": swath,
        "method": rng.choice(["fastest", "fastest", "paper"]),
        "effort": 0.02,
        "edge": rng.choice(["cover", "cover", "centre", "inside"]),
        "edge_passes": rng.random() < 0.3,
        **({"overlap_m": 0.4 * swath} if overlap is None else overlap),
    }


def exported_dose(mission):
    """(dose, intended rate, per cent outside), from the exported file alone, on a grid, in another projection."""
    features = json.loads(mission_geojson(mission))["features"]
    lon, lat = shape(features[0]["geometry"]).centroid.coords[0]
    project = pyproj.Proj(proj="aeqd", lon_0=lon, lat_0=lat, ellps="WGS84")

    def of_kind(kind):
        found = [(shape(one["geometry"]), one["properties"]) for one in features if one["properties"]["kind"] == kind]
        return [(shapely.transform(one, project, interleaved=False), about) for one, about in found]

    lines = of_kind("spray")
    swaths = [line.buffer(about["swath_m"] / 2, cap_style="flat") for line, about in lines]
    west, south, east, north = shapely.total_bounds(swaths)
    step_m = math.sqrt((east - west) * (north - south) / 400_000)
    x, y = (axis.ravel() for axis in np.meshgrid(np.arange(west, east, step_m), np.arange(south, north, step_m)))
    x, y = (axis + np.random.default_rng(number).uniform(0, step_m, len(x)) for number, axis in enumerate((x, y)))
    litres_ha, due = np.zeros(len(x)), np.zeros(len(x))
    for swath, (_, about) in zip(swaths, lines, strict=True):
        litres_ha += shapely.contains_xy(swath, x, y) * about["product_l"] / swath.area * 1e4
    for outline, about in of_kind("block"):
        due[shapely.contains_xy(outline, x, y)] = about["rate_l_ha"]
    in_blocks = due > 0
    for outline, about in of_kind("zone"):
        due[shapely.contains_xy(outline, x, y)] = about["rate_l_ha"]
    water = shapely.union_all([outline for outline, _ in of_kind("no_spray")])
    target_m2 = shapely.union_all([outline for outline, _ in of_kind("block")]).difference(water).area
    covered = in_blocks & (litres_ha > 0)
    outside_pct = 100 * np.count_nonzero((litres_ha > 0) & ~in_blocks) * step_m**2 / target_m2
    return litres_ha[covered].mean(), due[covered].mean(), outside_pct


class Doses(Struct):
    """In L/ha."""

    mode: str
    intended: float
    planned: float
    exported: float
    truth: float
    debriefed: float
    recorded: float
    outside_pct: tuple[float, float, float, float]  # planned and exported; true and debriefed
    planned_l: float
    true_l: float


def fly_random_job(seed, folder, *, straying=False):
    """Even seeds fly in line mode, and odd ones in area mode."""
    job, settings = random_job(seed)
    made, mode = planned(job, **settings), ("line", "area")[seed % 2]
    rig = plumbed_for(made.mission, load_rig("simulated"))
    conditions = Conditions() if straying else CALM
    flight = Flight(made.mission, rig, seed, conditions, boom=BoomMode(mode)).to_the_end()
    truth, debrief = flight.verdict(), analyse(read_logs([flight.save(folder / f"{seed}.swlog")]))
    exported, _, exported_outside_pct = exported_dose(made.mission)
    return Doses(
        mode=mode,
        intended=made.figures.intended_l_ha,
        planned=made.figures.dose_l_ha,
        exported=exported,
        truth=truth.dose_l_ha,
        debriefed=debrief.flown.dose_l_ha,
        recorded=application_record(debrief, Form(), "", Units.METRIC).whole["mix_l_ha"],
        outside_pct=(made.figures.outside_pct, exported_outside_pct, truth.outside_pct, debrief.flown.outside_pct),
        planned_l=made.figures.product_l,
        true_l=truth.product_l,
    )
