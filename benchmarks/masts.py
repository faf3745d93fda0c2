"""Random jobs with masts, and what masts cost: python -m benchmarks.masts [JOBS]"""

import sys
import time
from collections import Counter

import numpy as np
from shapely import MultiPoint, Point, box

from benchmarks.tables import table
from groundplan.sketching import warm_up
from tests.kit.jobs import job_of, planned
from tests.kit.masts import KINDS, Outcome, try_random_job


def _row(name: str, pairs: list[tuple[Outcome, Outcome]]) -> tuple[object, ...]:
    """Returns a row for jobs that were each planned with their masts, and without."""
    lost_pct = [bare.covered_pct - one.covered_pct for one, bare in pairs]
    return (
        name,
        len(pairs),
        sum(one.planned_spare_m <= 0 for one, _ in pairs),
        sum(one.in_the_air_spare_m <= 0 for one, _ in pairs),
        f"{min(one.planned_spare_m for one, _ in pairs):.2f}",
        f"{np.median(lost_pct):.1f}",
        f"{np.median([one.job_s / bare.job_s for one, bare in pairs]):.2f}",
        f"{sum(one.planning_s for one, _ in pairs) / sum(bare.planning_s for _, bare in pairs):.1f}",
    )


def campaign(jobs: int = 98) -> None:
    pairs, refusals = dict[int, tuple[Outcome, Outcome]](), Counter[str]()
    for seed in range(jobs):
        one, bare = try_random_job(seed), try_random_job(seed, masts=False)
        if not isinstance(one, Outcome):
            refusals[one.kind.code] += 1
        elif isinstance(bare, Outcome):
            pairs[seed] = one, bare
    by_kind = {kind: [pair for seed, pair in pairs.items() if KINDS[seed % len(KINDS)] == kind] for kind in KINDS}
    rows = [_row(name, some) for name, some in {**by_kind, "all": list(pairs.values())}.items() if some]
    broken = ("plans too near", "lines laid in the air too near", "least to spare, m")
    costs = ("median cover lost, %", "median job time, ×", "planning time, ×")
    table(f"{jobs} random jobs, against the same with no masts", ("", "jobs", *broken, *costs), rows)
    print(f"\nRefused: {dict(refusals) or 'none'}")


def crowds() -> None:
    """Plans one block of 2 × 1 km with more and more masts."""
    rng, rows = np.random.default_rng(0), []
    cases = {
        "none": [],
        "one": [Point(1000, 500)],
        "a wall of 15 pylons": [MultiPoint([(700 + 40 * i, 80 * i - 60) for i in range(15)])],
        "10 in the block": [MultiPoint(rng.uniform((0, 0), (2000, 1000), (10, 2)))],
        "40 in the block": [MultiPoint(rng.uniform((0, 0), (2000, 1000), (40, 2)))],
        "200 within 3 km": [MultiPoint(rng.uniform((-3000, -3000), (5000, 4000), (200, 2)))],
    }
    for name, masts in cases.items():
        began_s = time.process_time()
        made = planned(job_of(box(0, 0, 2000, 1000), hazards=masts), method="fastest")
        planning_s = time.process_time() - began_s
        rows.append((name, f"{made.figures.covered_pct:.1f}", f"{made.mission.job_s / 60:.0f}", f"{planning_s:.1f}"))
    table("A block of 200 ha", ("masts", "covered, %", "job, min", "planning, s"), rows)


if __name__ == "__main__":
    warm_up()
    campaign(*map(int, sys.argv[1:]))
    crowds()
