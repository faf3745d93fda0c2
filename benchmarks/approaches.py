"""Short, seeded approaches to protected ground, judged by the simulator's truth: `[count [first seed]]`."""

import statistics
import sys
from concurrent.futures import ProcessPoolExecutor

from benchmarks.tables import table
from spraycore.signals.boom_mode import BoomMode
from tests.kit.approaches import Outcome, judge_approach

_HEADER = ("mode", "approaches", "sprayed in", "sprayed, km", "touched", "nearest miss, m", "median miss, m")


def _row(name: str, outcomes: list[Outcome]) -> tuple[object, ...]:
    misses_m = [one.nearest_m for one in outcomes if one.sprayed_m and not one.touched_m2]
    return (
        name,
        len(outcomes),
        sum(one.sprayed_m > 0 for one in outcomes),
        f"{sum(one.sprayed_m for one in outcomes) / 1000:.1f}",
        sum(one.touched_m2 > 0 for one in outcomes),
        f"{min(misses_m):.2f}" if misses_m else "–",
        f"{statistics.median(misses_m):.1f}" if misses_m else "–",
    )


def main(count: int = 10_000, first: int = 0) -> int:
    seeds = range(first, first + count)
    with ProcessPoolExecutor(2) as pool:
        outcomes = list(pool.map(judge_approach, seeds, chunksize=50))
    rows = [_row(mode, [one for one in outcomes if one.mode is mode]) for mode in BoomMode]
    table(f"{count} approaches to protected ground", _HEADER, [*rows, _row("all", outcomes)])
    touched = {seed: round(one.touched_m2, 1) for seed, one in zip(seeds, outcomes, strict=True) if one.touched_m2}
    print(f"\nSquare metres touched, by seed: {touched or 'none'}")
    return 1 if touched else 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
