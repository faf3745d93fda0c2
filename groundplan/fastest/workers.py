"""Shares independent tasks among the processor's cores. Results never depend on how many there are."""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import lru_cache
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


@lru_cache(maxsize=1)
def _unpack(packed: bytes) -> tuple[Any, ...]:
    return tuple(pickle.loads(packed))


def _call(job: Callable[..., _Result], packed: bytes, task: tuple[Any, ...]) -> _Result:
    return job(*_unpack(packed), *task)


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

    def prepare(self, *jobs: Callable[[], object]) -> None:
        """Work that only saves time later, and that nothing waits for."""
        if self._pool:
            for job in jobs:
                self._pool.submit(job)

    def each(
        self, job: Callable[..., _Result], tasks: Sequence[tuple[Any, ...]], shared: tuple[Any, ...] = ()
    ) -> Iterator[_Result]:
        """`shared` are the first arguments of every call. They are large, so a worker unpacks them only once."""
        if self._pool and len(tasks) > 1:
            packed = pickle.dumps(shared)
            return (future.result() for future in [self._pool.submit(_call, job, packed, task) for task in tasks])
        return (job(*shared, *task) for task in tasks)
