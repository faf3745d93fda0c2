"""How the boom follows flying that the simulator did not make, against an ideal boom on the same track."""

import argparse
import tempfile
from pathlib import Path

import numpy as np
import shapely
from shapely import box

from benchmarks.tables import table
from debrief.flight import spans_where
from debrief.measuring.analysis import Given, analyse
from debrief.reading.logs import read_logs
from sim.conditions import Conditions
from spraycore.geometry.footprint import footprint
from spraycore.job import polygons
from spraycore.signals.boom_mode import BoomMode
from swathline.simulating.track_file import read_track
from swathline.simulating.wiring import Simulation
from tests.kit.flights import RIG
from tests.kit.jobs import R44, job_of, planned
from tests.kit.pilots import lines_over, track_along
from tests.kit.tracks import write_csv

BLOCK = box(0, 0, 600, 240)
HEADER = ("track", "mode", "covered, %", "ideal, %", "excess, %")


def follow(mission, log: Path, mode: str) -> list[str]:
    """The ideal boom is open wherever the pilot's switch is on; with no switch, within the aircraft's speeds."""
    track, target, swath_m = read_track(log, mission), mission.ground().target, mission.settings.swath_m
    simulation = Simulation(mission, RIG, Conditions(wind_mps=0, gust_mps=0, boom=BoomMode(mode)), 0, len, track=track)
    simulation.run()
    truth = simulation.world.truth
    covered_m2, swept_m2 = truth.sprayed().intersection(target).area, sum(m2 for _, m2, _ in truth.doses())
    speeds_kmh = 3.6 * np.hypot(*np.diff(track.points, axis=0).T) / np.diff(track.time_s)
    on = (speeds_kmh > R44.min_spray_speed_kmh) & (speeds_kmh < R44.max_spray_speed_kmh)
    spans = spans_where(track.time_s, on) if track.switch_on is None else track.switch_on
    runs = [track.points[(track.time_s >= a - 1e-6) & (track.time_s <= b + 1e-6)] for a, b in spans]
    ideal = shapely.union_all([footprint(run, swath_m) for run in runs if len(run) > 1]).intersection(target)
    return [mode, *(f"{100 * m2 / target.area:.1f}" for m2 in (covered_m2, ideal.area, swept_m2 - covered_m2))]


def made_up() -> None:
    mission, along = planned(job_of(BLOCK), method="fastest").mission, lines_over(BLOCK, 0)
    first = int(mission.lines[0].start[1] > 120)
    along = along[::-1] if first else along
    ways = {
        "from the other side": ("line", along[::-1]),
        "racetrack": ("line", [along[i // 2 + 6 * (i % 2)] for i in range(12)]),
        "every other line, and back": ("line", along[::2] + along[1::2][::-1]),
        "15° off": ("area", lines_over(BLOCK, 15)),
        "90° off": ("area", lines_over(BLOCK, 90)),
        "curved": ("area", lines_over(BLOCK, 0, bow_m=60)),
    }
    with tempfile.TemporaryDirectory() as folder:
        rows = [
            [name, *follow(mission, write_csv(Path(folder) / "track.csv", track_along(lines), boom=False), mode)]
            for name, (mode, lines) in ways.items()
        ]
    table("A block of 600 × 240 m, with 1 m of wander", HEADER, rows)


def real(logs: list[Path], swaths_m: list[float]) -> None:
    """The block is the ground that the pilot worked: the runs, with the gaps between them closed."""
    rows = []
    for log in logs:
        (flight,) = analyse(read_logs([log]), Given(swath_m=20)).flights
        for swath_m in swaths_m if flight.runs else ():
            worked = shapely.union_all([footprint(run.points, swath_m) for run in flight.runs]).buffer(25).buffer(-25)
            blocks = [shapely.Polygon(one.exterior).simplify(2) for one in polygons(worked) if one.area > 5000]
            job = job_of(*blocks, base=tuple(flight.track.points[0].tolist()), frame=flight.frame)
            mission = planned(job, method="fastest", effort=0.05, swath_m=swath_m, rate_l_ha=1.0).mission
            rows.append([f"{log.name}, {swath_m:g} m", *follow(mission, log, "area")])
    table("Real tracks", HEADER, rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("logs", nargs="*", type=Path, help="real tracks, in place of the made-up ones")
    parser.add_argument("--swath", type=float, nargs="+", default=[20.0, 50.0])
    given = parser.parse_args()
    real(given.logs, given.swath) if given.logs else made_up()
