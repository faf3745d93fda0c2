"""Runs long work in a process of its own, so that a window stays fluid and the work can be stopped at once."""

import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any

from msgspec import Struct

from config.errors import InputError
from config.wording import Message
from groundplan.messages import Problem

Send = Callable[[object], None]


class Ended(Struct, frozen=True):
    """The last message."""

    problem: Message | None = None


class Task:
    """Its process starts at once, and can get ready before there is work."""

    def __init__(self, get_ready: Callable[[], None] | None = None) -> None:
        context = multiprocessing.get_context("spawn")  # Qt does not survive a fork
        self._ours, self._theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(self._theirs, get_ready))
        self._cancelled = False
        self._process.start()
        self._theirs.close()
        self._thread: threading.Thread | None = None

    @property
    def alive(self) -> bool:
        return self._process.is_alive()

    def run(self, heard: Send, work: Callable[..., None], *arguments: Any) -> None:
        """`work(send, *arguments)` runs there. `heard` is called here, on another thread, with all that it sends."""
        self._thread = threading.Thread(target=self._listen, args=(heard, work, arguments), daemon=True)
        self._thread.start()

    def cancel(self) -> None:
        self._cancelled = True
        self._process.kill()

    def wait(self, seconds: float) -> None:
        if self._thread:
            self._thread.join(seconds)

    def _listen(self, heard: Send, work: Callable[..., None], arguments: tuple[Any, ...]) -> None:
        ended = Ended(Problem.WORK_STOPPED())
        with self._ours, suppress(EOFError, OSError):
            self._ours.send((work, arguments))
            while not isinstance(message := self._ours.recv(), Ended):
                heard(message)
            ended = message
        if not self._cancelled:
            heard(ended)
        self._process.join()


def _serve(connection: Connection, get_ready: Callable[[], None] | None) -> None:
    def send(message: object) -> None:
        try:
            connection.send(message)
        except OSError:  # the window is gone
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        if get_ready:
            get_ready()
        work, arguments = connection.recv()
        work(send, *arguments)
        send(Ended())
    except InputError as error:
        send(Ended(error.message))
    except EOFError:
        pass
    except Exception as error:
        traceback.print_exc()
        send(Ended(Problem.WORK_FAILED(error=repr(error))))
