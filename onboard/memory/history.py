"""What a mission's own log says so far, and the state that control takes it up in: disarmed, and led back."""

import math
from collections.abc import Iterable
from pathlib import Path

from msgspec.structs import replace

from config.errors import InputError
from onboard.advice.height_error import HeightError
from onboard.advice.lookout import Lookout
from onboard.advice.terrain import Terrain
from onboard.flight_setup import Amendment, Setup, amend_setup
from onboard.guidance.active_pass import Offsets
from onboard.guidance.home import Home
from onboard.guidance.pass_order import pick_first_pass
from onboard.memory.count import SAME_FLIGHT_S, Count, make_count, recall_aboard
from onboard.messages import Problem
from onboard.progress.passes_done import Progress, advance_progress
from onboard.progress.sprayed_ground import Sprayed
from onboard.safety.trust import Trust
from onboard.step.sortie import keep_mode, reset_mode
from onboard.step.state import Controls, State
from onboard.weather.readings import Readings
from spraycore.signals.action import Action
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.valve import ValveFeedback
from spraycore.signals.weather import Weather
from spraycore.storage.flight_log import LogReader
from spraycore.storage.mission_file import mission_code
from spraycore.storage.records import (
    Application,
    Commanded,
    GroundEvent,
    MissionText,
    Position,
    Received,
    Record,
    SortieState,
    Start,
    Status,
    Stores,
    Stretch,
    TakenOver,
    Tick,
    Withdrawn,
)


class History:
    """What a restart needs from the records so far."""

    def __init__(self, records: Iterable[Record] = ()) -> None:
        self.mission_text: str | None = None
        self.starts: list[Start] = []
        self.application: Application | None = None
        self.events: list[GroundEvent] = []
        self.amendments: list[Amendment] = []
        self.count: Count | None = None
        self._status: Status | None = None
        self._stores: Stores | None = None
        self._sortie: SortieState | None = None
        self._commanded: Commanded | None = None
        self._weather: tuple[float, Weather] | None = None  # with the time that its start began
        self._ran_until_unix_s = -math.inf
        self._progress: Progress | None = None
        self._events_in_progress = 0
        for record in records:
            self.take(record)

    def take(self, record: Record) -> None:
        began_unix_s = self.starts[-1].unix_s if self.starts else -math.inf
        if isinstance(record, GroundEvent):
            self.events.append(record)
        elif isinstance(record, Amendment):
            self.amendments.append(record)
        elif isinstance(record, Commanded):
            self._commanded, self._ran_until_unix_s = record, began_unix_s + record.time_s
        elif isinstance(record, Weather) and self.starts:
            self._weather = began_unix_s, record
        elif isinstance(record, Stores) and self.starts:
            self.count, self._stores = make_count(record, self._stores, self.starts[-1]), record
        elif isinstance(record, Status):
            self._status = record
        elif isinstance(record, SortieState):
            self._sortie = record
        elif isinstance(record, Application):
            self.application = record
        elif isinstance(record, Start):
            self.starts.append(record)
        elif isinstance(record, MissionText):
            self.mission_text = record.text

    def amend(self, setup: Setup) -> Setup:
        return amend_setup(setup, self.amendments)

    def progress(self, setup: Setup) -> Progress:
        """Returns what is done. A day's events take a while to paint, so each is taken only once."""
        before = self._progress or Progress(Sprayed.nothing(setup.swath_m))
        self._progress = advance_progress(before, self.events[self._events_in_progress :])
        self._events_in_progress = len(self.events)
        return self._progress

    def list_sprayed(self) -> list[Stretch]:
        """Returns the stretches that count as sprayed: this log's own, and those that it has taken over."""
        sprayed: dict[Stretch, None] = {}
        for event in self.events:
            if isinstance(event, Stretch) and event.swath_m:
                sprayed[event] = None
            elif isinstance(event, TakenOver):
                sprayed.update(dict.fromkeys(event.stretches))
            elif isinstance(event, Withdrawn):
                for stretch in event.stretches:
                    sprayed.pop(stretch, None)
        return list(sprayed)

    def state(self, setup: Setup, unix_s: float) -> State:
        """Returns the state for a start at this time. `setup` is as amended."""
        progress, status, last = self.progress(setup), self._status, self._commanded
        offsets, rate_share = (Offsets(last.drift, last.nudge), last.rate_share) if last else (Offsets(), 1.0)
        active, reverse, mode = (status.active, status.reverse, status.mode) if status else (None, False, BoomMode.LINE)
        controls = Controls(
            mode=BoomMode.MANUAL if setup.free_flight else mode,
            rate_share=rate_share,
            offset_by_hand=bool(last and last.by_hand and any(last.drift)),
            offsets_kept=offsets != Offsets() or rate_share != 1,
        )
        taken_over = {one.log: one.unix_s for one in self.events if isinstance(one, TakenOver) and one.on_target}
        state = State(
            progress=progress,
            guidance=pick_first_pass(setup, progress, active, reverse),
            began_unix_s=unix_s,
            aboard=recall_aboard(self.count, setup.mission.aircraft, unix_s),
            offsets=offsets,
            weather=Readings(self._weather_at(unix_s)),
            taken_over=tuple(taken_over.items()),
        )
        if abs(unix_s - self._ran_until_unix_s) < SAME_FLIGHT_S:
            return self._go_on_with_sortie(replace(state, controls=keep_mode(setup, controls)))
        return replace(state, controls=reset_mode(setup, controls))

    def _go_on_with_sortie(self, state: State) -> State:
        if not (sortie := self._sortie):
            return state
        home = Home(sortie.lands_at, sortie.stood_at, sortie.pinned)
        lookout = Lookout(home=home, away=sortie.away, stood=sortie.took_off)
        terrain = Terrain(HeightError(settled_m=sortie.too_high_m, warm=True))
        return replace(state, lookout=lookout, terrain=terrain, trust=Trust(jumped_m=sortie.jumped_m))

    def _weather_at(self, unix_s: float) -> Weather:
        """With its age. After a clock that was put back, that is unknown."""
        if not self._weather or (since_s := unix_s - self._weather[0]) < (weather := self._weather[1]).time_s:
            return Weather()
        wind_s, air_s = (
            None if read_s is None else round(read_s - since_s, 3) for read_s in (weather.wind_s, weather.air_s)
        )
        weather = replace(weather, wind_s=wind_s, air_s=air_s)
        return weather if weather.wind_is_fresh(0.0) else Weather()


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
    if history.starts and history.starts[-1].simulated != simulated:
        theirs = "simulated" if history.starts[-1].simulated else "real"
        raise InputError(Problem.SIMULATED_AND_REAL(log=log, theirs=theirs))
    return history
