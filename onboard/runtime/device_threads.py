"""The threads that wait on devices, so that the control loop never does."""

import threading
import time
from collections import deque

from config.rig import Rig
from hal.receiver import Receiver
from hal.valve import EXCHANGE_S, valve_for
from onboard.safety.permit import Interlock, Permit
from spraycore.signals.valve import ValveCommand, ValveFeedback
from spraycore.storage.records import Input, Received

_MOST_WAITING = 2000


class Inbox:
    """Inputs waiting for the next step, and the clock that they are stamped by."""

    def __init__(self) -> None:
        self._inputs: deque[Input] = deque()
        self._wake = threading.Event()
        self._started = time.perf_counter()
        self.unix_s = time.time()
        self.stopping = False

    def now_s(self) -> float:
        return round(time.perf_counter() - self._started, 4)

    def put(self, one: Input, *, urgent: bool = True) -> None:
        if len(self._inputs) < _MOST_WAITING or not isinstance(one, Received):
            self._inputs.append(one)
        if urgent:
            self._wake.set()

    def take(self, until_s: float) -> list[Input]:
        self._wake.wait(max(0.0, until_s - self.now_s()))
        self._wake.clear()
        return [self._inputs.popleft() for _ in range(len(self._inputs))]


def read_into(inbox: Inbox, receiver: Receiver, source: int) -> None:
    while not inbox.stopping:
        if data := receiver.read():
            ends_a_sentence = b"*" in data or b"\n" in data
            inbox.put(Received(inbox.now_s(), source, data.decode("latin-1")), urgent=ends_a_sentence)
    receiver.close()


class ValveThread:
    """Repeats the latest command to the valve, through the interlock, whatever has become of the control loop."""

    def __init__(self, rig: Rig, inbox: Inbox) -> None:
        self._inbox, self._interlock = inbox, Interlock()
        self._valve = valve_for(rig, must_shut=lambda: not self._interlock.lets_open(inbox.now_s))
        self._asked_open = self._stopping = False
        self._wake, self._shut = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._run, name="valve", daemon=True)
        self._thread.start()

    def command(self, command: ValveCommand, permit: Permit | None) -> None:
        self._interlock.offer(command, permit)
        if command.open != self._asked_open:
            self._asked_open = command.open
            self._wake.set()

    def shut_now(self) -> None:
        """From any thread. Returns once the device has been told. It stays shut until control itself has shut it."""
        self._interlock.bar()
        self._shut.clear()
        self._wake.set()
        self._shut.wait(1.0)

    def close(self) -> None:
        self._interlock.bar()
        self._stopping = True
        self._wake.set()
        self._thread.join(1.0)

    def _run(self) -> None:
        while not self._stopping:
            self._wake.clear()
            started_s = self._inbox.now_s()
            report = self._interlock.exchange(self._send, self._inbox.now_s)
            self._inbox.put(report, urgent=bool(report.fault))
            self._wake.wait(max(0.0, started_s + EXCHANGE_S - self._inbox.now_s()))
        self._valve.close()

    def _send(self, command: ValveCommand) -> ValveFeedback:
        report = self._valve.exchange(command)
        if not command.open:
            self._shut.set()
        return report
