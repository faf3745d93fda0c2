"""The display's end of the control process."""

import os
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path
from typing import Protocol

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from config.errors import InputError
from config.rig import Rig
from config.wording import Message, from_parts
from hal.lightbar import Indication, SerialBar
from hal.valve import valve_for
from onboard.runtime.pipe_messages import Launch, Refusal, Update, line_of
from spraycore.mission import Mission
from spraycore.signals.action import Action

CONTROL_SILENT_S = 0.5


class Link(Protocol):
    """Where a display gets its views: the control process, or a simulation."""

    def poll(self) -> Update | None:
        """The latest view with all newly sprayed ground, or None if control is silent. Also a sign of life."""

    def send(self, action: Action) -> None: ...


class Session(Struct, frozen=True, kw_only=True):
    """One mission being flown, simulated or replayed."""

    mission: Mission
    rig: Rig
    link: Link
    code: str = ""
    log: Path | None = None
    simulated: bool = False
    map: Path | None = None
    set_down: Callable[[], None] | None = None  # in practice: brings the simulated aircraft to rest, wherever it is
    steer: Callable[[int, int], None] | None = None  # in a simulation: (left, faster), from the arrow keys
    close: Callable[[], object] = lambda: None


class ControlLink:
    def __init__(self, launch: Launch, on_update: Callable[[Update], None] = lambda _: None) -> None:
        """Returns once control is running."""
        self._rig, self._on_update = launch.rig, on_update
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "onboard.runtime.process"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        )
        self._latest: tuple[Update, float] | None = None
        self._unpainted: deque[Update] = deque()
        self._refusal: Message | None = None
        self._beat_s = 0.0
        self._started, self._writing = threading.Event(), threading.Lock()
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()
        self._write(launch)
        self._started.wait()
        if self._refusal:
            self.close()
            raise InputError(self._refusal)

    @property
    def ended(self) -> bool:
        return not self._reader.is_alive()

    def poll(self) -> Update | None:
        now_s = time.monotonic()
        if now_s - self._beat_s > 0.1:
            self._beat_s = now_s
            self._write(None)
        if not self._latest or now_s - self._latest[1] > CONTROL_SILENT_S:
            return None
        update = self._latest[0]
        sprayed = [stretch for _ in range(len(self._unpainted)) for stretch in self._unpainted.popleft().sprayed]
        return replace(update, sprayed=tuple(sprayed))

    def send(self, action: Action) -> None:
        self._write(action)

    def close(self) -> int:
        """Ends control, which shuts the boom. Returns its exit status."""
        with suppress(OSError), self._writing:
            if self._process.stdin:
                self._process.stdin.close()
        try:
            self._process.wait(5)
        except subprocess.TimeoutExpired:
            self._process.kill()
        self._reader.join(5)
        return self._process.wait()

    def _write(self, message: Launch | Action | None) -> None:
        with suppress(OSError, ValueError), self._writing:
            if self._process.stdin:
                self._process.stdin.write(line_of(message))
                self._process.stdin.flush()

    def _read(self) -> None:
        assert self._process.stdout
        decode = msgspec.json.Decoder(Update | Refusal, dec_hook=from_parts).decode
        with self._process.stdout as lines, suppress(msgspec.DecodeError):
            for line in lines:
                if isinstance(message := decode(line), Refusal):
                    self._refusal = message.message
                else:
                    self._latest = (message, time.monotonic())
                    if message.sprayed:
                        self._unpainted.append(message)
                    self._on_update(message)
                self._started.set()
        if self._process.wait():
            valve_for(self._rig).close()  # sooner than a watchdog would, and some devices have none
            if self._rig.lightbar:
                with closing(SerialBar(self._rig.lightbar)) as bar:
                    bar.show(Indication())
        self._started.set()
