"""Runs one of the system's sound programs, for no longer than it is wanted."""

import os
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from threading import Event

from onboard.ui.sound.output import CutOff

_POLL_S = 0.01  # the most that a new sound waits for the old one to be cut off


def run_program(command: Sequence[str], limit_s: float, cut: Event) -> str:
    """Returns what the program printed, in English.

    Raises TimeoutError if it hangs, another OSError if it fails, and CutOff once `cut` is set.
    """
    deadline_s = time.monotonic() + limit_s
    with subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"LC_ALL": "C"},
    ) as process:
        try:
            printed = _wait_for_end(process, deadline_s, cut)
        finally:
            process.kill()
    if process.returncode != 0:
        raise ChildProcessError(f"{command[0]} ended with status {process.returncode}")
    return printed.decode(errors="replace")


def _wait_for_end(process: subprocess.Popen[bytes], deadline_s: float, cut: Event) -> bytes:
    while not cut.is_set():
        with suppress(subprocess.TimeoutExpired):
            return process.communicate(timeout=_POLL_S)[0]
        if time.monotonic() > deadline_s:
            raise TimeoutError
    raise CutOff
