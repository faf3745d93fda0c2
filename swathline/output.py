"""What commands print, and what they refuse to write over."""

import json
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import msgspec

from config.errors import InputError
from config.wording import Message, as_words
from swathline.messages import Problem

_QUIET_S = 5.0


def print_json(value: Any) -> None:
    print(json.dumps(_round_floats(msgspec.to_builtins(value, enc_hook=as_words)), indent=2))


def _round_floats(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _round_floats(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_round_floats(item) for item in value]
    return round(value, 7) + 0.0 if isinstance(value, float) else value


def print_table(rows: Iterable[Sequence[str]]) -> None:
    """The first column to the left, the rest to the right."""
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for first, *rest in rows:
        cells = (cell.rjust(width) for cell, width in zip(rest, widths[1:], strict=True))
        print("  ".join(["", first.ljust(widths[0]), *cells]).rstrip())


def print_notes(notes: Iterable[Message | str]) -> None:
    for note in notes:
        print(f"Note: {note}")


def tell(text: str) -> None:
    """Beside the result, so that it never mixes with --json or --csv."""
    print(text, file=sys.stderr, flush=True)


class ProgressLines:
    """For a pipe or a file: a line now and then, and none for quick work."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._started_s = self._told_s = clock()

    def __call__(self, stage: str, share: float) -> None:
        if (now_s := self._clock()) - self._told_s >= _QUIET_S:
            self._told_s = now_s
            tell(f"{now_s - self._started_s:4.0f} s  {stage}, {100 * share:.0f} %")


@contextmanager
def progress_bar(*, long: bool) -> Iterator[Callable[[str, float], None]]:
    """Off a terminal, for long work only. It is drawn by no thread of its own, because the planner forks."""
    if not sys.stderr.isatty():
        yield ProgressLines() if long else lambda *_: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, auto_refresh=False, redirect_stdout=False) as bar:
        task = bar.add_task("Reading", total=1)
        yield lambda stage, share: bar.update(task, description=f"{stage:16}", completed=share, refresh=True)


def check_output(path: Path, inputs: Iterable[Path] = (), *, simulated_log: bool = False) -> None:
    """An input is never written over, and a flight log only by the next simulation, if it was one itself."""
    from spraycore.storage.flight_log import LogReader, is_log
    from spraycore.storage.records import Start

    if path.is_dir():
        raise InputError(Problem.OUTPUT_IS_FOLDER(path=path))
    if not path.is_file() or not path.stat().st_size:
        return
    if any(one.exists() and path.samefile(one) for one in inputs):
        raise InputError(Problem.OVER_AN_INPUT(path=path))
    if not is_log(path):
        if simulated_log:
            raise InputError(Problem.NO_SIMULATED_LOG(path=path))
    elif not simulated_log or not all(record.simulated for record in LogReader(path) if isinstance(record, Start)):
        raise InputError(Problem.OVER_A_LOG(path=path))
