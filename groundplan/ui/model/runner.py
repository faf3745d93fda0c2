"""One background task at a time, heard on the window's thread."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from groundplan.desk.background import Ended, Task


class Runner(QObject):
    heard = Signal(object)
    started = Signal()
    _arrived = Signal(int, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._task: Task | None = None
        self._spare: Task | None = None
        self._get_ready: Callable[[], None] | None = None
        self._number = 0
        self._arrived.connect(self._pass_on, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._task is not None

    def start(self, work: Callable[..., None], *arguments: Any) -> None:
        self._stop(0.0)
        number = self._number
        self._task, self._spare = self._spare if self._spare and self._spare.alive else Task(), None
        self._task.run(lambda message: self._arrived.emit(number, message), work, *arguments)
        self.started.emit()

    def keep_ready(self, get_ready: Callable[[], None] | None) -> None:
        """From now on, the next task's process waits with its libraries loaded. None ends that."""
        self._get_ready = get_ready
        if get_ready and not self._spare and not self._task:
            self._spare = Task(get_ready)
        elif not get_ready and self._spare:
            self._spare.cancel()
            self._spare = None

    def cancel(self, *, grace_s: float = 0.0) -> None:
        self._stop(grace_s)
        self.keep_ready(self._get_ready)

    def _stop(self, grace_s: float) -> None:
        if task := self._task:
            self._task, self._number = None, self._number + 1
            task.wait(grace_s)
            task.cancel()
            self.heard.emit(Ended())

    def _pass_on(self, number: int, message: object) -> None:
        if number == self._number:  # or it was on its way when its task was cancelled
            if isinstance(message, Ended):
                self._task = None
                self.keep_ready(self._get_ready)
            self.heard.emit(message)
