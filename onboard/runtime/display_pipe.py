"""The control process's end of the pipes to the display."""

import threading
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import BinaryIO

import msgspec

from config.wording import Message
from onboard.runtime.device_threads import Inbox
from onboard.runtime.pipe_messages import Painted, Update, line_of
from spraycore.signals.action import Action
from spraycore.signals.view import View

Problems = Callable[[], tuple[Message | None, Message | None]]  # of the receiver and of the outside lightbar


class Display:
    """Only the latest view is kept for it, so it can be as slow as it likes."""

    def __init__(self, inbox: Inbox, orders: BinaryIO, updates: BinaryIO, problems: Problems) -> None:
        self.heard_s = inbox.now_s()
        self._inbox, self._orders, self._updates = inbox, orders, updates
        self._problems = problems
        self._latest: View | None = None
        self._sprayed: deque[Painted] = deque()
        self._wake = threading.Event()
        for job in (self._listen, self._speak):
            threading.Thread(target=job, daemon=True).start()

    def paint(self, sprayed: Iterable[Painted]) -> None:
        self._sprayed.extend(sprayed)

    def show(self, view: View) -> None:
        self._latest = view
        self._wake.set()

    def _listen(self) -> None:
        try:
            for line in self._orders:
                self.heard_s = self._inbox.now_s()
                if action := msgspec.json.decode(line, type=Action | None):
                    self._inbox.put(action)
        finally:
            self._inbox.stopping = True

    def _speak(self) -> None:
        with suppress(OSError):
            while self._wake.wait() and self._latest:
                self._wake.clear()
                sprayed = tuple(self._sprayed.popleft() for _ in range(min(len(self._sprayed), 2000)))
                receiver, lightbar = self._problems()
                self._updates.write(line_of(Update(self._latest, sprayed, receiver, lightbar_problem=lightbar)))
                self._updates.flush()
