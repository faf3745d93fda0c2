"""Raw inputs in, a valve command and log records out: the step with its decoders round it."""

import datetime
from collections.abc import Sequence

from msgspec import Struct

from config.wording import Message
from hal.nmea import NmeaDecoder
from onboard.flight_setup import Setup, amend_setup
from onboard.guidance.active_pass import Guidance
from onboard.safety.permit import Permit
from onboard.step.actions import disarm_control
from onboard.step.stages import step
from onboard.step.state import Inputs, State
from spraycore.geometry.clearance import STEP_S
from spraycore.signals.action import Action
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.fix import Height, Reading, Sensed
from spraycore.signals.reasons import Alarm, DisarmCause
from spraycore.signals.valve import CLOSED, ValveCommand, ValveFeedback
from spraycore.signals.view import Alert, Level, Phase, View
from spraycore.storage.records import Commanded, Input, NewLines, Received, Record, Spot, Start, Status, Stores, Tick

_STORES_EVERY_S = 1.0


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
        self._stores = Stores(-_STORES_EVERY_S, None, None)

    def cycle(self, now_s: float, inputs: Sequence[Input]) -> Cycle:
        records: list[Record] = [*inputs, Tick(now_s)]
        try:
            feedback = tuple(one for one in inputs if isinstance(one, ValveFeedback))
            actions = tuple(one for one in inputs if isinstance(one, Action))
            if new_lines := next((one for one in inputs if isinstance(one, NewLines)), None):
                self.setup = amend_setup(self.setup, new_lines)
            self.state, output = step(
                self.setup, self.state, Inputs(now_s, self._decode_readings(inputs), feedback, actions, new_lines)
            )
            for spot in output.records:
                self.setup = amend_setup(self.setup, spot) if isinstance(spot, Spot) else self.setup
            cycle = Cycle(output.command, output.permit, output.view, output.next_step_s, [*records, *output.records])
        except Exception as error:  # safety rule 5: whatever went wrong, the boom shuts
            cycle = self._shut_after_error(now_s, records, error)
        self._note_changes(cycle)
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
        self.state = _after_error(self.state, cause, now_s)
        alert = Alert.of(Level.WARNING, Alarm.CONTROL(error=cause))
        view = View(time_s=now_s, phase=Phase.FERRY, alerts=(alert,), arming_refused=cause, boom_reason=cause)
        return Cycle(CLOSED, None, view, now_s + STEP_S, records)

    def _note_changes(self, cycle: Cycle) -> None:
        view, guidance, aboard = cycle.view, self.state.guidance, self.state.aboard
        texts = tuple(alert.text for alert in view.alerts)
        status = (view.armed, view.mode, guidance.active, guidance.reverse, view.boom_reason, texts)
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
                    alerts=tuple(map(str, texts)),
                )
            )
        if view.time_s - self._stores.time_s >= _STORES_EVERY_S:
            product_l, fuel_l = (None if v is None else round(v, 2) for v in (aboard.product_l, aboard.fuel_l))
            self._stores = Stores(view.time_s, product_l, fuel_l)
            cycle.records.append(self._stores)


def _after_error(state: State, cause: Message, now_s: float) -> State:
    """Keeps what is done and what is aboard. All else may be what went wrong, so starts afresh."""
    return State(
        progress=state.progress,
        guidance=Guidance(
            state.guidance.active, state.guidance.reverse, state.guidance.returning, state.guidance.called_home
        ),
        began_unix_s=state.began_unix_s,
        time_s=now_s,
        controls=disarm_control(state, cause).controls,
        offsets=state.offsets,
        weather=state.weather,
        ab_line=state.ab_line,
        aboard=state.aboard,
    )
