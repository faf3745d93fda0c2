"""Raw inputs in, a valve command and log records out: the step with its decoders round it."""

import datetime
from collections.abc import Sequence

from msgspec import Struct

from hal.nmea import NmeaDecoder
from onboard.flight_setup import Setup, amend_setup
from onboard.safety.permit import Permit
from onboard.step.marking import SPOTS
from onboard.step.recovery import recover_state, show_error
from onboard.step.sortie import may_be_flying
from onboard.step.stages import step
from onboard.step.state import Inputs, State
from spraycore.geometry.clearance import STEP_S
from spraycore.signals.action import Action, Do
from spraycore.signals.alert import Alert
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.fix import Height, Reading, Sensed
from spraycore.signals.reasons import DisarmCause
from spraycore.signals.valve import CLOSED, ValveCommand, ValveFeedback
from spraycore.signals.view import View
from spraycore.storage.records import (
    Commanded,
    Input,
    NewLines,
    Received,
    Record,
    SortieState,
    Spot,
    SpotRemoved,
    Standing,
    Start,
    Status,
    Tick,
)

_STORES_EVERY_S = 1.0
# The presses that report a fact. The pilot would not know to repeat one that an exception had lost.
_WORTH_RETRYING = (*SPOTS, Do.MARK, Do.LOADED, Do.WAS_DRY, Do.END_SORTIE)


class Cycle(Struct, frozen=True):
    command: ValveCommand
    permit: Permit | None
    view: View
    next_step_s: float
    records: list[Record]


class Stepper:
    def __init__(self, setup: Setup, state: State, start: Start) -> None:
        self.setup, self.state, self.start = setup, state, start
        today = datetime.datetime.fromtimestamp(start.unix_s, datetime.UTC).date()
        self._decoders = NmeaDecoder(today), NmeaDecoder(), NmeaDecoder()  # by source
        self._status: tuple[object, ...] = ()
        self._sortie: tuple[object, ...] = ()
        self._stored_s = -_STORES_EVERY_S
        self._to_retry: tuple[tuple[Action, ...], NewLines | None] = ((), None)

    def cycle(self, now_s: float, inputs: Sequence[Input]) -> Cycle:
        records: list[Record] = [*inputs, Tick(now_s)]
        actions = tuple(one for one in inputs if isinstance(one, Action))
        new_lines = next((one for one in inputs if isinstance(one, NewLines)), None)
        (retried, retried_lines), self._to_retry = self._to_retry, ((), None)
        try:
            feedback = tuple(one for one in inputs if isinstance(one, ValveFeedback))
            if new_lines:
                self.setup = amend_setup(self.setup, [new_lines])
            given = Inputs(
                now_s, self._decode_readings(inputs), feedback, retried + actions, new_lines or retried_lines
            )
            self.state, output = step(self.setup, self.state, given)
            self.setup = amend_setup(self.setup, (one for one in output.records if isinstance(one, Spot | SpotRemoved)))
            cycle = Cycle(output.command, output.permit, output.view, output.next_step_s, [*records, *output.records])
        except Exception as error:  # safety rule 5: whatever went wrong, the boom shuts
            cycle = self._shut_after_error(now_s, records, error)
            # Once only, since they may be what went wrong.
            self._to_retry = tuple(action for action in actions if action.do in _WORTH_RETRYING), new_lines
        self._note_status(cycle)
        self._note_sortie(cycle)
        self._note_stores(cycle, retried + actions)
        return cycle

    def _decode_readings(self, inputs: Sequence[Input]) -> tuple[Reading, ...]:
        readings: list[Reading] = []
        for one in inputs:
            if isinstance(one, Received):
                found = self._decoders[one.source].feed(one.text.encode("latin-1"), one.time_s)
                readings += [reading for reading in found if not one.source or isinstance(reading, Height | Sensed)]
        return tuple(readings)

    def _shut_after_error(self, now_s: float, records: list[Record], error: Exception) -> Cycle:
        cause = DisarmCause.CONTROL_ERROR(name=type(error).__name__, error=error)
        if self.state.command != CLOSED:
            records.append(Commanded(now_s, False, 0.0, 0.0, self.setup.swath_m, self.state.offsets.drift))
        self.state = recover_state(self.state, cause)
        return Cycle(CLOSED, None, show_error(self.state, cause, now_s), now_s + STEP_S, records)

    def _note_status(self, cycle: Cycle) -> None:
        view, guidance = cycle.view, self.state.guidance
        status = (view.armed, view.mode, guidance.active, guidance.reverse, view.boom_reason, view.alerts)
        if status != self._status:
            self._status = status
            cycle.records.append(
                Status(
                    view.time_s,
                    armed=view.armed,
                    manual=view.mode is BoomMode.MANUAL,
                    area=view.mode is BoomMode.AREA,
                    active=guidance.active,
                    reverse=guidance.reverse,
                    boom_reason=str(view.boom_reason),
                    alerts=tuple(str(alert.text) for alert in view.alerts),
                    standing=tuple(map(_as_standing, view.alerts)),
                )
            )

    def _note_sortie(self, cycle: Cycle) -> None:
        lookout, home = self.state.lookout, self.state.lookout.home
        took_off, too_high_m = None, None
        if lookout.away:  # while it still stands there, each fix moves these a little
            took_off, too_high_m = lookout.stood, self.state.terrain.error.metres
        sortie = (lookout.away, home.base, home.stand, home.pinned, self.state.trust.jumped_m, took_off, too_high_m)
        if sortie != self._sortie:
            self._sortie = sortie
            cycle.records.append(SortieState(cycle.view.time_s, *sortie))

    def _note_stores(self, cycle: Cycle, actions: Sequence[Action]) -> None:
        """Also at once after any press, since control may be ended straight after it."""
        now_s, state = cycle.view.time_s, self.state
        if actions or now_s - self._stored_s >= _STORES_EVERY_S:
            self._stored_s = now_s
            cycle.records.append(state.aboard.as_record(now_s, flying=may_be_flying(state)))


def _as_standing(alert: Alert) -> Standing:
    names = dict.fromkeys(hazard.name for hazard in alert.hazards if hazard.name)
    return Standing(alert.level, alert.kind, alert.subject, ", ".join(names), alert.acknowledged)
