"""Boom accuracy, rate, faults, kills, step time and start-up, all simulated. Give part names to run only those."""

import math
import os
import signal
import statistics
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from unittest import mock

import numpy as np
from msgspec.structs import replace

from benchmarks.large_job import large_mission
from benchmarks.tables import table
from config.units import flow_l_min
from onboard.flight_setup import set_up
from onboard.memory.beginning import begin_flight, recall_from_tablet
from onboard.memory.history import History
from sim.conditions import Conditions
from spraycore.frame import Frame
from spraycore.storage.flight_log import HEADER, LogReader, encode_records
from spraycore.storage.mission_file import save_mission
from spraycore.storage.records import MissionText, Position, Record, Start
from swathline.simulating.wiring import Simulation
from tests.kit.faulty import faulty_flight
from tests.kit.flights import RIG, Flight, Scripted
from tests.kit.jobs import SPEED_MPS, strip
from tests.kit.terminals import hangar, wait_for


def edges(runs: int = 10) -> None:
    starts_m, stops_m, flows_pct = [], [], []
    for run in range(runs):
        with tempfile.TemporaryDirectory() as folder, hangar(strip(1, 100), Path(folder)) as bench:
            bench.start("--armed").run_in((-120 - 0.37 * run, 10)).to_x(120).stop()
        (burst,) = bench.world.truth.bursts
        starts_m.append(burst[0].point[0])
        stops_m.append(burst[-1].point[0] - 100)
        flows_pct.append(100 * (burst[1].flow_l_min / flow_l_min(5, 20, SPEED_MPS) - 1))
    measured = (
        ("spray starts late by, m", starts_m),
        ("spray stops late by, m", stops_m),
        ("flow at opening, % off", flows_pct),
    )
    rows = [(name, f"{statistics.mean(values):+.2f}", f"{max(values, key=abs):+.2f}") for name, values in measured]
    table(f"`swathline fly` on pseudo-terminals, {runs} runs", ("", "mean", "worst"), rows)


def kills(runs: int = 3) -> None:
    rows = []
    for victims in (["display"], ["control"], ["control", "display"]):
        shut_s, lost_s = [], []
        for run in range(runs):
            with tempfile.TemporaryDirectory() as folder, hangar(strip(1, 900), Path(folder)) as bench:
                bench.start("--armed").run_in().to_x(40 + 2.3 * run)
                pids = {"display": bench.cockpit.pid, "control": bench.control_pid}
                for victim in victims:
                    os.kill(pids[victim], signal.SIGKILL)
                killed_x = bench.world.helicopter.point[0]
                wait_for(lambda: not bench.world.plumbing.flow_l_min)
                time.sleep(0.5)
                shut_s.append((bench.world.truth.bursts[0][-1].point[0] - killed_x) / SPEED_MPS)
                logged_x = max(record.point[0] for record in LogReader(bench.log) if isinstance(record, Position))
                lost_s.append((killed_x - logged_x) / SPEED_MPS)
        rows.append((" and ".join(victims), f"{max(shut_s):.2f}", f"{max(lost_s):.2f}"))
    table(f"SIGKILL in mid-line, worst of {runs}", ("killed", "nozzles dry after, s", "track lost, s"), rows)


def rate(seeds: int = 5) -> None:
    rows = []
    for curve_error in (-0.1, 0.1):
        shares = []
        for seed in range(seeds):
            flight = Flight(strip(10, 400), seed=seed, conditions=Conditions(curve_error=curve_error, speed_swing=0.2))
            truth = flight.to_the_end().world.truth
            doses = [(area, dose) for time_s, area, dose in truth.doses() if time_s > truth.bursts[0][-1].time_s]
            shares.append(
                sum(area for area, dose in doses if abs(dose / 5 - 1) <= 0.05) / sum(area for area, _ in doses)
            )
        rows.append((f"{curve_error:+.0%}", f"{statistics.mean(shares):.1%}", f"{min(shares):.1%}"))
    table(
        f"Area within 5 % of the rate after the first pass, speed ±20 %, {seeds} seeds",
        ("curve error", "mean", "worst"),
        rows,
    )


def _faulty(seed: int) -> tuple[float, float, float, bool]:
    flight = faulty_flight(seed)
    verdict, nearest_m = flight.verdict(), flight.world.truth.sprayed().distance(flight.mission.ground().protected)
    return verdict.protected_sprayed_m2, nearest_m, verdict.covered_pct, flight.world.finished


def faults(flights: int = 200) -> None:
    with ProcessPoolExecutor(2) as pool:
        sprayed_m2, nearest_m, covered_pct, finished = np.array(list(pool.map(_faulty, range(flights)))).T
    cuts = [(at_s, Scripted(strip(), cable_cuts=((at_s, 99),)).to_x(350)) for at_s in np.arange(6, 6.3, 0.01).tolist()]
    run_on_m = max(flight.bursts_x[1] + 100 - at_s * SPEED_MPS for at_s, flight in cuts)
    table(
        f"{flights} flights with faults",
        ("", "result"),
        [
            (
                "flights with spray on protected ground",
                f"{np.count_nonzero(sprayed_m2)} {np.flatnonzero(sprayed_m2).tolist()}",
            ),
            ("closest spray came to it", f"{np.nanmin(nearest_m):.2f} m"),
            ("flights completed", f"{int(finished.sum())} {np.flatnonzero(finished == 0).tolist()}"),
            (
                "median covered: line, area, manual",
                ", ".join(f"{np.median(covered_pct[mode::3]):.0f} %" for mode in range(3)),
            ),
            ("longest run-on with the cable cut", f"{run_on_m:.1f} m, of {RIG.run_on_s * SPEED_MPS:.1f} m stated"),
        ],
    )


def _resident_mb(pid: int, field: str = "VmRSS") -> float:
    return (
        next(int(line.split()[1]) for line in Path(f"/proc/{pid}/status").read_text().splitlines() if field in line)
        / 1024
    )


def steps(hours: int = 3) -> None:
    mission, rows = large_mission(), []
    with tempfile.TemporaryDirectory() as folder:
        with (Path(folder) / "flight.swlog").open("wb") as log:
            log.write(HEADER)
            simulation = Simulation(mission, RIG, Conditions(), 0, lambda records: log.write(encode_records(records)))
            cycle, spent_ms, count = simulation.stepper.cycle, np.zeros(400_000), 0

            def timed(*arguments: object) -> object:
                nonlocal count
                started = time.perf_counter()
                result = cycle(*arguments)
                spent_ms[count], count = 1000 * (time.perf_counter() - started), count + 1
                return result

            simulation.stepper.cycle, spent_ms[:] = timed, math.nan
            for hour in range(1, hours + 1):
                count = 0
                while simulation.world.now_s < 3600 * hour:
                    simulation.run(simulation.world.now_s + 10)
                    simulation.world.truth.bursts[:-1] = []  # the simulator's memory is not control's
                times = (f"{value:.2f}" for value in np.percentile(spent_ms[:count], (50, 99, 100)))
                rows.append((hour, *times, f"{_resident_mb(os.getpid()):.0f}", f"{log.tell() / 1e6:.0f}"))
        table(
            "Control step with decoding, 200 blocks",
            ("hour", "median, ms", "99th percentile, ms", "worst, ms", "this process, MB", "log, MB"),
            rows,
        )
        with hangar(mission, Path(folder)) as bench:
            save_mission(mission, Path(folder) / "m.swath")
            started = time.perf_counter()
            bench.start("--simulated")
            wait_for(lambda: "boom shut" in bench.said)
            ready_s = time.perf_counter() - started
            time.sleep(5)
            print(
                f"\nResuming that log takes {ready_s:.1f} s. The control process peaks at "
                f"{_resident_mb(bench.control_pid, 'VmHWM'):.0f} MB."
            )
            bench.stop()


def recall(logs: int = 40) -> None:
    """A folder that no start has read yet, with half an hour of one large job and many such logs from far away."""
    mission, records, rows = large_mission(), list[Record](), []
    Simulation(mission, RIG, Conditions(), 0, records.extend).run(1800)
    (text, start), flown = records[:2], encode_records(records[2:])
    assert isinstance(text, MissionText) and isinstance(start, Start)
    with tempfile.TemporaryDirectory() as folder, mock.patch.dict(os.environ, SWATHLINE_HOME=folder):
        (home := Path(folder) / "logs").mkdir()
        for number in range(logs):
            theirs = replace(start, id=str(number), frame=Frame(start.frame.lat - number, start.frame.lon))
            (home / f"job {number}-123-ABC.swlog").write_bytes(HEADER + encode_records([text, theirs]) + flown)
        starts = {
            "the first, which reads them all": "new",
            "a later one": "new",
            "a revision, which takes over that job": "job 0",
        }
        setup = set_up(mission, RIG)
        for what, name in starts.items():
            recalling = partial(recall_from_tablet, home / f"{name}-456-DEF.swlog", shares_ground=True, bench=False)
            started = time.perf_counter()
            begin_flight(setup, text.text, History(), version="", simulated=True, recall=recalling)
            rows.append((what, f"{time.perf_counter() - started:.2f}"))
    table(f"Recalling from {logs} logs of {len(flown) / 1e6:.0f} MB", ("start", "seconds"), rows)


if __name__ == "__main__":
    for part in (edges, kills, rate, faults, steps, recall):
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()
