"""The dose of random jobs, as planned, exported, simulated, debriefed and recorded: python -m benchmarks.dose [JOBS]"""

import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.tables import table
from tests.kit.doses import Doses, fly_random_job

_Pair = Callable[[Doses], tuple[float, float]]


def _fly(seed: int, *, straying: bool) -> Doses:
    with tempfile.TemporaryDirectory() as folder:
        doses: Doses = fly_random_job(seed, Path(folder), straying=straying)
    return doses


def _row(name: str, flights: dict[int, Doses], pair: _Pair) -> tuple[str, ...]:
    off_pct = {seed: 100 * (pair(one)[0] / pair(one)[1] - 1) for seed, one in flights.items()}
    lowest, highest = (pick(off_pct, key=off_pct.__getitem__) for pick in (min, max))
    ends = (f"{off_pct[seed]:+.1f} (seed {seed})" for seed in (lowest, highest))
    return name, f"{np.median(list(off_pct.values())):+.1f}", *ends


def campaign(jobs: int = 200) -> None:
    with ProcessPoolExecutor(2) as pool:
        true, strayed = (
            dict(enumerate(pool.map(partial(_fly, straying=straying), range(jobs)))) for straying in (False, True)
        )
    rows = [
        _row("plan against the intended rate", true, lambda one: (one.planned, one.intended)),
        _row("exported lines against the plan", true, lambda one: (one.exported, one.planned)),
    ]
    for name, flights in (("flown true", true), ("with a pilot who strays", strayed)):
        for mode in ("line", "area"):
            some = {seed: one for seed, one in flights.items() if one.mode == mode}
            rows.append(_row(f"{mode} mode {name}, against the rate", some, lambda one: (one.truth, one.intended)))
        rows.append(_row(f"debrief against the truth, {name}", flights, lambda one: (one.debriefed, one.truth)))
    rows.append(_row("record against the debrief", strayed, lambda one: (one.recorded, one.debriefed)))
    table(f"The dose of {jobs} random jobs, simulated: per cent off", ("", "median", "lowest", "highest"), rows)


if __name__ == "__main__":
    campaign(*map(int, sys.argv[1:]))
