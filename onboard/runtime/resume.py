"""Takes up a mission where its log left off: disarmed, and led back to the break point."""

import time
import uuid
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from config.errors import InputError
from onboard.advice.aboard import Aboard
from onboard.flight_setup import Amendment, Setup, amend_setup
from onboard.guidance.active_pass import Offsets
from onboard.guidance.pass_order import pick_first_pass
from onboard.messages import Problem
from onboard.progress.passes_done import Progress, advance_progress, finish_spent_passes
from onboard.progress.sprayed_ground import Sprayed
from onboard.progress.untreated import credit_all_passes
from onboard.step.state import Controls, State
from onboard.weather.readings import Readings
from spraycore.signals.action import Action
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.valve import ValveFeedback
from spraycore.signals.weather import Weather
from spraycore.storage.flight_log import LogReader
from spraycore.storage.mission_file import mission_code
from spraycore.storage.records import (
    Commanded,
    GroundEvent,
    MissionText,
    Position,
    Received,
    Record,
    Spot,
    Start,
    Status,
    Stores,
    Stretch,
    Tick,
)

_SAME_FLIGHT_S = 600.0  # after a longer break, what is aboard is unknown


class History:
    """What a restart needs from the records so far."""

    def __init__(self, records: Iterable[Record] = ()) -> None:
        self.mission_text: str | None = None
        self.start: Start | None = None
        self.events: list[GroundEvent] = []
        self.changes: list[Amendment] = []
        self._status: Status | None = None
        self._stores: Stores | None = None
        self._commanded: Commanded | None = None
        self._weather: tuple[float, Weather] | None = None  # with the time that its start began
        for record in records:
            self.take(record)

    def take(self, record: Record) -> None:
        if isinstance(record, GroundEvent):
            self.events.append(record)
        elif isinstance(record, Amendment):
            self.changes.append(record)
        elif isinstance(record, Commanded):
            self._commanded = record
        elif isinstance(record, Weather) and self.start:
            self._weather = self.start.unix_s, record
        elif isinstance(record, Stores):
            self._stores = record
        elif isinstance(record, Status):
            self._status = record
        elif isinstance(record, Start):
            self.start, self._stores = record, None
        elif isinstance(record, MissionText):
            self.mission_text = record.text

    def amend(self, setup: Setup) -> Setup:
        return amend_setup(setup, self.changes)

    def state(self, setup: Setup, unix_s: float) -> State:
        """`setup` is as amended."""
        progress = advance_progress(Progress(Sprayed.nothing(setup.swath_m)), self.events)
        status, aboard, last = self._status, Aboard(), self._commanded
        offsets, rate_share = (Offsets(last.drift, last.nudge), last.rate_share) if last else (Offsets(), 1.0)
        if self.start and self._stores:
            break_s = unix_s - self.start.unix_s - self._stores.time_s
            if abs(break_s) < _SAME_FLIGHT_S:
                burnt_l = setup.mission.aircraft.burnt_l(max(0.0, break_s))
                aboard = Aboard(self._stores.product_l, self._stores.fuel_l).less(0.0, burnt_l)
        guidance = (
            pick_first_pass(setup, progress, status.active, status.reverse)
            if status
            else pick_first_pass(setup, progress)
        )
        controls = Controls(
            mode=self._mode(setup),
            rate_share=rate_share,
            offset_by_hand=bool(last and last.by_hand and any(last.drift)),
            offsets_kept=offsets != Offsets() or rate_share != 1,
        )
        weather = Readings(self._weather_at(unix_s))
        return State(
            progress=progress,
            guidance=guidance,
            began_unix_s=unix_s,
            aboard=aboard,
            offsets=offsets,
            controls=controls,
            weather=weather,
        )

    def _mode(self, setup: Setup) -> BoomMode:
        """Returns the mode to start in. Area mode outlasts a restart, and manual mode only where there are no lines."""
        if setup.free_flight:
            return BoomMode.MANUAL
        return BoomMode.AREA if self._status and self._status.mode is BoomMode.AREA else BoomMode.LINE

    def _weather_at(self, unix_s: float) -> Weather:
        """With its age. After a clock that was put back, that is unknown."""
        if not self._weather or (since_s := unix_s - self._weather[0]) < (weather := self._weather[1]).time_s:
            return Weather()
        wind_s, air_s = (
            None if read_s is None else round(read_s - since_s, 3) for read_s in (weather.wind_s, weather.air_s)
        )
        weather = replace(weather, wind_s=wind_s, air_s=air_s)
        return weather if weather.wind_is_fresh(0.0) else Weather()


class Beginning(Struct, frozen=True):
    setup: Setup
    start: Start
    state: State
    records: list[Record]  # to be logged first
    sprayed: list[Stretch]  # before this start


def begin_flight(
    setup: Setup,
    mission_text: str,
    history: History,
    *,
    version: str,
    simulated: bool,
    unix_s: float | None = None,
    start_id: str | None = None,
    carried: Sequence[Record] = (),
) -> Beginning:
    unix_s = time.time() if unix_s is None else unix_s
    start = Start(
        start_id or uuid.uuid4().hex, round(unix_s, 3), version, simulated, setup.mission.job.frame, setup.rig
    )
    records: list[Record] = [start] if history.mission_text else [MissionText(mission_text), start]
    for record in carried:
        history.take(record)
    setup = history.amend(setup)
    sprayed = [event for event in history.events if isinstance(event, Stretch) and event.swath_m]
    return Beginning(setup, start, history.state(setup, start.unix_s), [*records, *carried], sprayed)


def history_in(log: Path, mission_text: str, *, simulated: bool) -> History:
    """Refuses a log that this flight must not be added to."""
    if not log.is_file():
        return History()
    history = History(LogReader(log, skip=(Tick, Received, ValveFeedback, Position, Action)))
    theirs, ours = (mission_code(text.encode()) for text in (history.mission_text or mission_text, mission_text))
    if (history.mission_text or mission_text).split() != mission_text.split():
        raise InputError(Problem.OTHER_MISSION(log=log, theirs=theirs, ours=ours))
    if history.events and not history.mission_text:
        raise InputError(Problem.MISSION_RECORD_DAMAGED(log=log))
    if history.start and history.start.simulated != simulated:
        theirs = "simulated" if history.start.simulated else "real"
        raise InputError(Problem.SIMULATED_AND_REAL(log=log, theirs=theirs))
    return history


def carry_over(setup: Setup, earlier: Path, *, simulated: bool) -> list[Record]:
    """For a revised mission: the ground sprayed and the spots marked in the log of the one before it."""
    history = History(LogReader(earlier, skip=(Tick, Received, ValveFeedback, Position, Action, Commanded, Status)))
    if not history.start or history.start.simulated != simulated:
        return []
    move = partial(setup.mission.job.frame.from_frame, history.start.frame)
    wet = [event for event in history.events if isinstance(event, Stretch) and event.swath_m]
    ends = move(np.array([end for one in wet for end in (one.start, one.end)]).reshape(-1, 2)).round(2).reshape(-1, 4)
    moved = [
        Stretch(None, 0.0, 0.0, (x0, y0), (x1, y1), one.swath_m)
        for one, (x0, y0, x1, y1) in zip(wet, ends.tolist(), strict=True)
    ]
    progress = advance_progress(Progress(Sprayed.nothing(setup.swath_m)), moved)
    credits = credit_all_passes(setup, progress.sprayed)
    marks = finish_spent_passes(setup, advance_progress(progress, credits), range(len(setup.lanes)), "finished")
    spots = [one for one in history.changes if isinstance(one, Spot) and one.kind != "base"]
    return [
        *moved,
        *credits,
        *marks,
        *(replace(one, point=tuple(move(np.array([one.point]))[0].tolist())) for one in spots),
    ]
