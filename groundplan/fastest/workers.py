"""Shares independent tasks among the processor's cores. Results never depend on how many there are."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from typing import Any, TypeVar

_Result = TypeVar("_Result")
_MOST = 8

Report = Callable[[str, float], None]  # a stage, and the share of it done


def _end_with_parent() -> None:
    """A worker whose planner was killed would otherwise wait for ever."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


class Workers:
    def __init__(self, *, parallel: bool) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        self._pool: ProcessPoolExecutor | None = None
        if parallel and cores > 1 and not multiprocessing.current_process().daemon:
            context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
            self._pool = ProcessPoolExecutor(min(cores, _MOST), context, _end_with_parent)

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def each(self, job: Callable[..., _Result], tasks: Iterable[tuple[Any, ...]]) -> Iterator[_Result]:
        """Each task starts as soon as it is given."""
        if self._pool:
            return (future.result() for future in [self._pool.submit(job, *task) for task in tasks])
        return (job(*task) for task in tasks)
