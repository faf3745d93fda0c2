"""How early the cockpit warns of wires, and how quiet it is otherwise. Every flight is simulated."""

import argparse
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from benchmarks.tables import table
from debrief.reading.swlog_alerts import read_alerts
from geofiles.meaning.job import read_job
from groundplan.planner import plan
from sim.conditions import Conditions
from spraycore.signals.alert import Level
from spraycore.storage.mission_file import load_mission
from spraycore.storage.records import Status
from swathline.simulating.nozzles import plumbed_for
from swathline.simulating.wiring import Simulation
from tests.kit.flights import RIG
from tests.kit.jobs import R44, settings_of
from tests.kit.wires import LATE_S, compare_flags, find_silent_crossings, fly_across_wires


def time_warnings(log: Path, count: int, seed: int) -> tuple[object, ...]:
    outcome = fly_across_wires(log, count, seed)
    in_turn = sum(one.in_turn for one in outcome.crossings)
    return (
        log.name,
        in_turn,
        f"{outcome.late_pct(in_turn=True):.0f}",
        len(outcome.crossings) - in_turn,
        f"{outcome.late_pct(in_turn=False):.0f}",
        outcome.warnings,
        f"{100 * outcome.false_alarms / outcome.warnings:.0f}",
    )


def count_needless(path: Path, hours: float, seed: int) -> tuple[object, ...]:
    """Nothing goes wrong in these flights, so every warning or caution counts that is not of a hazard."""
    if path.is_dir():
        settings = settings_of(method="fastest", load_l=250, terrain=(str(path / "dem.tif"),), temperature_c=15)
        mission = plan(read_job([path / "job.geojson"])[0], R44, settings).mission
    else:
        mission = load_mission(path)
    statuses: list[Status] = []

    def keep_statuses(records: list[object]) -> None:
        statuses.extend(one for one in records if isinstance(one, Status))

    simulation = Simulation(mission, plumbed_for(mission, RIG), Conditions(), seed, keep_statuses)
    simulation.run(3600 * hours)
    flown_s = simulation.world.now_s
    kinds = Counter(one.kind for one in read_alerts(statuses, flown_s) if one.level != Level.ADVISORY and not one.name)
    listed = ", ".join(f"{kind} {count}" for kind, count in kinds.most_common())
    return path.name, f"{flown_s / 3600:.1f}", f"{3600 * kinds.total() / flown_s:.1f}", listed or "none"


def try_to_silence(pool: ProcessPoolExecutor, count: int) -> None:
    results = list(pool.map(find_silent_crossings, range(count)))
    silent = {seed: crossings for seed, (_, crossings) in enumerate(results) if crossings}
    print(f"{sum(crossed for crossed, _ in results)} crossings in {count} flights. Silent, by seed: {silent or 'none'}")


def check_flags(pool: ProcessPoolExecutor, count: int) -> None:
    results = list(pool.map(compare_flags, range(count)))
    unflagged = {seed: called - flagged for seed, (flagged, called) in enumerate(results) if called - flagged}
    flags, calls = (sum(len(names[side]) for names in results) for side in (0, 1))
    print(f"{count} jobs: {flags} hazards flagged, {calls} called out. Not flagged, by seed: {unflagged or 'none'}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    modes = parser.add_subparsers(dest="mode", required=True)
    wires = modes.add_parser("wires", help="lays wires across recorded tracks")
    wires.add_argument("paths", nargs="+", type=Path)
    wires.add_argument("--count", type=int, default=60)
    quiet = modes.add_parser("quiet", help="flies missions, or folders of job.geojson and dem.tif, as planned")
    quiet.add_argument("paths", nargs="+", type=Path)
    quiet.add_argument("--hours", type=float, default=2.0, help="of each, at most")
    for mode in (wires, quiet):
        mode.add_argument("--seed", type=int, default=0)
    modes.add_parser("acks", help="presses ACK at random on random tracks").add_argument("count", type=int)
    modes.add_parser("flags", help="compares the plan's flags with the call-outs").add_argument("count", type=int)
    given = parser.parse_args()
    with ProcessPoolExecutor() as workers:
        if given.mode == "wires":
            late = f"under {LATE_S:g} s, %"
            heads = ("track", "crossings in a turn", late, "other crossings", late, "warnings", "false, %")
            rows = workers.map(partial(time_warnings, count=given.count, seed=given.seed), given.paths)
            table("Made-up wires across recorded tracks", heads, rows)
        elif given.mode == "quiet":
            rows = workers.map(partial(count_needless, hours=given.hours, seed=given.seed), given.paths)
            table("Flown as planned", ("job", "hours", "needless alerts an hour", "which"), rows)
        elif given.mode == "acks":
            try_to_silence(workers, given.count)
        else:
            check_flags(workers, given.count)
