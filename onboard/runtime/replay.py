"""Runs a log's inputs through control again."""

import bisect
import copy
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

from config.errors import InputError
from onboard.flight_setup import Setup, set_up
from onboard.memory.history import History
from onboard.messages import Problem
from onboard.runtime.pipe_messages import Painted, Update, list_painted
from onboard.runtime.stepper import Cycle, Stepper
from spraycore.signals.action import MODE_ACTIONS, Action, Do
from spraycore.signals.boom_mode import BoomMode
from spraycore.storage.flight_log import LogReader
from spraycore.storage.mission_file import decode_mission
from spraycore.storage.records import Input, Position, Record, Start, Status, Tick

_CHECKPOINT_STEPS = 1000
_SLICE_S = 0.03  # of work for one poll, so that a long seek leaves the window alive


def _steps(records: Iterable[Record]) -> Iterator[tuple[Stepper, float, list[Input]]]:
    """The inputs of each step, with the stepper, as it was at its start, that took them."""
    history, stepper, start, mode = History(), None, None, BoomMode.LINE
    inputs: list[Input] = []
    for record in records:
        if isinstance(record, Start):
            # A version 1 log was flown with no load check.
            start, inputs = record, [Action(Do.WAIVE_LOAD)] * (isinstance(records, LogReader) and records.version == 1)
        # What was recalled from other logs comes between its start and its first step.
        elif start and history.mission_text and isinstance(record, Input | Tick):
            setup = history.amend(set_up(decode_mission(history.mission_text.encode(), "the log"), start.rig))
            stepper = Stepper(setup, history.state(setup, start.unix_s), start)
            start = None
        if isinstance(record, Status):
            mode = record.mode
        if isinstance(record, Action) and record.do == Do.ARM and _is_older(records):
            inputs.insert(0, Action(MODE_ACTIONS[mode]))  # those releases kept the mode over a landing
        if isinstance(record, Input):
            inputs.append(record)
        elif isinstance(record, Tick) and stepper:
            yield stepper, record.time_s, inputs
            inputs = []
        history.take(record)


def _is_older(records: Iterable[Record]) -> bool:
    return isinstance(records, LogReader) and records.version < 3


def replay_cycles(records: Iterable[Record]) -> Iterator[Cycle]:
    """Each step as it ran. Under the version that wrote the log, its records equal the logged ones."""
    return (stepper.cycle(time_s, inputs) for stepper, time_s, inputs in _steps(records))


class Replay:
    """Plays a log to a display. Its time runs on through restarts, without the breaks between them."""

    def __init__(self, log: Path) -> None:
        self.speed = 1.0
        self.paused = False
        self._steps: list[tuple[float, list[Input]]] = []
        self._times_s: list[float] = []
        self._checkpoints: dict[int, tuple[Stepper, int]] = {}  # by step, with the stretches sprayed before it
        self._starts: dict[int, Stepper] = {}
        last, offset_s = None, 0.0
        for stepper, time_s, inputs in _steps(LogReader(log, skip=(Position,))):
            if stepper is not last:
                self._starts[len(self._steps)] = last = stepper
                offset_s = self._times_s[-1] if self._times_s else 0.0
            self._steps.append((time_s, inputs))
            self._times_s.append(offset_s + time_s)
        if not last:
            raise InputError(Problem.NO_FLIGHT(log=log))
        self.setup: Setup = last.setup
        self.simulated = last.start.simulated
        self.time_s = 0.0
        self._stepper, self._next = last, 0
        self._sprayed: list[Painted] = []
        self._painted = 0
        self._update: Update | None = None
        self._rewound = False
        self._polled_s = time.monotonic()

    @property
    def duration_s(self) -> float:
        return self._times_s[-1]

    @property
    def caught_up(self) -> bool:
        return self._next > 0 and (self._next == len(self._steps) or self._times_s[self._next] > self.time_s)

    def seek(self, time_s: float) -> None:
        self.time_s = min(max(time_s, 0.0), self.duration_s)
        wanted = max(0, bisect.bisect(self._times_s, self.time_s) - 1)
        if wanted < self._next - 1:
            self._next = max(step for step in self._checkpoints if step <= wanted)
            stepper, count = self._checkpoints[self._next]
            self._stepper, self._sprayed, self._painted, self._rewound = (
                _copy(stepper),
                self._sprayed[:count],
                0,
                True,
            )

    def poll(self) -> Update | None:
        now_s = time.monotonic()
        if not self.paused and self.caught_up:
            self.time_s = min(self.duration_s, self.time_s + (now_s - self._polled_s) * self.speed)
        self._polled_s = now_s
        while (self._rewound or not self.caught_up) and time.monotonic() - now_s < _SLICE_S:
            self._step()
            if self._rewound:
                return self._make_update(afresh=True)
        return self._make_update(afresh=False)

    def send(self, action: Action) -> None:
        """What was flown cannot be changed."""

    def _make_update(self, *, afresh: bool) -> Update | None:
        new, self._painted, self._rewound = self._sprayed[self._painted :], len(self._sprayed), False
        return self._update and Update(self._update.view, tuple(new), afresh=afresh)

    def _step(self) -> None:
        if self._next in self._starts:
            self._stepper = _copy(self._starts[self._next])
        if self._next % _CHECKPOINT_STEPS == 0:
            self._checkpoints.setdefault(self._next, (_copy(self._stepper), len(self._sprayed)))
        cycle = self._stepper.cycle(*self._steps[self._next])
        self._sprayed += list_painted(cycle.records)
        self._update, self._next = Update(cycle.view), self._next + 1


def _copy(stepper: Stepper) -> Stepper:
    """Only the decoders are copied: the rest never changes."""
    return copy.deepcopy(stepper, {id(part): part for part in (stepper.setup, stepper.state, stepper.start)})
