"""Runs logs through today's control, and counts the steps at which it gives another valve command: `LOG...`."""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from benchmarks.tables import table
from onboard.runtime.replay import replay_cycles
from spraycore.signals.valve import CLOSED, ValveCommand
from spraycore.storage.flight_log import LogReader
from spraycore.storage.records import Commanded, Record, Start, Tick


def logged_commands(records: Iterable[Record]) -> Iterator[ValveCommand]:
    """Yields the command that stood after each step. A log holds one only where it changed."""
    command, stepping = CLOSED, False
    for record in records:
        if stepping and isinstance(record, Tick | Start):
            yield command
            stepping = False
        if isinstance(record, Commanded):
            command = ValveCommand(record.open, record.flow_l_min)
        elif isinstance(record, Start):
            command = CLOSED
        elif isinstance(record, Tick):
            stepping = True
    if stepping:
        yield command


def compare_commands(log: Path) -> tuple[int, int, int]:
    """Returns the count of steps, of those logged with the boom open, and of those whose command now differs."""
    replayed = (cycle.command for cycle in replay_cycles(LogReader(log)))
    pairs = list(zip(logged_commands(LogReader(log)), replayed, strict=True))
    return len(pairs), sum(then.open for then, _ in pairs), sum(then != now for then, now in pairs)


if __name__ == "__main__":
    rows = [(name, *compare_commands(Path(name))) for name in sys.argv[1:]]
    table("Valve commands, replayed", ("log", "steps", "with the boom open", "that differ"), rows)
    sys.exit(any(differing for *_, differing in rows))
