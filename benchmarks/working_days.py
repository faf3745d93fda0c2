"""Drawn days of flying, with safety rule 12 checked after every step: `[tablets [first seed]]`."""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from benchmarks.tables import table
from tests.kit.days.drawn import fly_days


def _judge(seed: int) -> Counter[str] | str:
    """Returns the count of what happened, or else the breach with all that led to it."""
    try:
        return Counter(fly_days(seed))
    except AssertionError as error:
        return "\n".join([*error.__notes__, f"BREACH: {error}"])


def main(count: int = 300, first: int = 0) -> int:
    with ProcessPoolExecutor(2) as pool:
        outcomes = list(pool.map(_judge, range(first, first + count), chunksize=5))
    breaches = [outcome for outcome in outcomes if isinstance(outcome, str)]
    seen = sum((outcome for outcome in outcomes if isinstance(outcome, Counter)), Counter[str]())
    print("\n\n".join(breaches))
    rows = [(name, f"{times:,.0f}") for name, times in sorted(seen.items())]
    table(f"The days of {count} tablets", ("what", "how many"), [*rows, ("breaches of rule 12", len(breaches))])
    return 1 if breaches else 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
