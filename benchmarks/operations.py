"""A truck that moves, fleets, and the time to plan against an earlier commit's. Times of flight are the scorer's."""

import argparse
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

from benchmarks.tables import table
from geofiles.meaning.job import read_job
from tests.kit.ground import Crew
from tests.kit.jobs import R44, ROOT, planned, refereed
from tests.kit.operations import fleet_of

FORESTRY = {"swath_m": 14.0, "rate_l_ha": 47.0, "load_l": 250.0}


def trucks(files: list[Path], folder: Path) -> None:
    rows, shared = [], []
    for file in files:
        job = read_job([file])[0]
        staying, moving = (planned(job, method="fastest", move_base=on, **FORESTRY).mission for on in (False, True))
        (one, _), (moved, faults) = (refereed(mission, folder, file) for mission in (staying, moving))
        times = (round(one["job_s"]), round(moved["job_s"]), f"{moved['job_s'] / one['job_s']:.3f}")
        rows.append((file.stem, *times, len(moving.bases), f"{moving.job_s / moved['job_s']:.3f}", faults or "none"))
        for count in (2, 3):
            row = [file.stem, count]
            for on, alone in ((False, staying), (True, moving)):
                fleet = fleet_of(job, *[R44] * (count - 1), effort=1.0, move_base=on, **FORESTRY).fleet
                row += [round(fleet.job_s), f"{count * fleet.job_s / alone.job_s:.2f}"]
            shared.append([*row, len(fleet.stops)])
    table("A truck that moves", ("job", "one base, s", "moving, s", "ratio", "stops", "own ÷ scorer's", "faults"), rows)
    table(
        "A fleet at one base, then with that truck",
        ("job", "R44s", *("last landing, s", "÷ even share") * 2, "stops"),
        shared,
    )


def fleets(files: list[Path]) -> None:
    rows = []
    for file in files:
        if len((job := read_job([file])[0]).blocks) < 20:
            continue
        alone, row = planned(job, method="fastest", load_l=200.0), [file.stem]
        for count in (2, 3):
            made = fleet_of(job, *[R44] * (count - 1), effort=1.0, load_l=200.0)
            row += [
                f"{count * made.fleet.job_s / alone.mission.job_s:.3f}",
                f"{made.figures.excess_pct - alone.cover.excess_pct:+.1f}",
                f"{made.twice_m2 / made.figures.target_ha / 100:.2f}",
                str(len(made.fleet.meetings)),
            ]
        rows.append(row)
    table("Two R44s, then three", ("job", *("÷ even share", "excess, more", "twice, %", "meetings") * 2), rows)


def speed(file: Path, commit: str, folder: Path) -> None:
    """The whole command, each in turn, three times."""
    subprocess.run(["git", "-C", ROOT, "archive", "-o", folder / "old.tar", commit], check=True)
    with tarfile.open(folder / "old.tar") as archive:
        archive.extractall(folder / "old", filter="data")
    flags = ["plan", str(file.resolve()), "-o", str(folder / "m.swath"), "--swath", "20", "--load", "200"]

    def seconds_in(source: Path) -> float:
        started = time.perf_counter()
        run = [sys.executable, "-c", "import sys, swathline; sys.exit(swathline.main())", *flags]
        subprocess.run(run, cwd=source, check=True, stdout=subprocess.DEVNULL)
        return time.perf_counter() - started

    pairs = [(seconds_in(folder / "old"), seconds_in(ROOT)) for _ in range(3)]
    table("Planning", (f"{commit}, s", "now, s", "ratio"), [(f"{a:.1f}", f"{b:.1f}", f"{b / a:.2f}") for a, b in pairs])
    print(f"Median ratio: {statistics.median(new / old for old, new in pairs):.2f}")


def window(file: Path) -> None:
    crew, seen = Crew(), []
    crew.desk.get_ready_to_plan()
    ready_s = time.perf_counter() + 5  # no crew sets a job up faster
    crew.drop(file).until(lambda: time.perf_counter() > ready_s)
    started = time.perf_counter()
    crew.press("plan")
    while not crew.desk.proposal:
        before = crew.desk.first_look
        crew.until(lambda before=before: crew.desk.proposal or crew.desk.first_look is not before)
        job_s = crew.desk.proposal.mission.job_s if crew.desk.proposal else crew.desk.first_look.job_s
        seen.append((time.perf_counter() - started, job_s))
    crew.window.abandon()
    table(
        "The window", ("after, s", "job time ÷ the last"), [(f"{at:.1f}", f"{s / seen[-1][1]:.2f}") for at, s in seen]
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--truck", type=Path, nargs="+", help="jobs with several bases")
    parser.add_argument("--fleet", type=Path, nargs="+", help="jobs; those under 20 blocks are passed over")
    parser.add_argument("--speed", type=Path, help="a large job, to time the command and the window on")
    parser.add_argument("--against", default="c065478", help="the commit")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if given.truck:
            trucks(given.truck, Path(folder))
        if given.fleet:
            fleets(given.fleet)
        if given.speed:
            speed(given.speed, given.against, Path(folder))
            window(given.speed)


if __name__ == "__main__":
    main()
