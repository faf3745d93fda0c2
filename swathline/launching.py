"""Starts control for a mission, and runs it with or without a window."""

import datetime
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

import msgspec
from msgspec.structs import replace

from config.errors import InputError
from config.profiles import bundled_path, load_aircraft, load_rig
from config.rig import Rig
from config.wording import as_words
from onboard.advice.preflight import (
    clearance_warning,
    dose_warning,
    flow_warning,
    nozzle_warning,
    run_on_text,
    valve_cautions,
)
from onboard.guidance.ab_line import free_mission
from onboard.installing.tablet import own_rig_path
from onboard.messages import Note
from onboard.runtime.link import ControlLink, Session
from onboard.runtime.mission_library import Entry, map_of, take_aboard
from onboard.runtime.pipe_messages import Launch, Update
from spraycore.frame import Frame
from spraycore.mission import Mission, Settings
from spraycore.signals.action import Action
from spraycore.storage.mission_file import decode_mission, encode_mission, mission_bytes, mission_code
from spraycore.storage.places import home
from swathline import __version__
from swathline.messages import Problem
from swathline.output import tell
from swathline.signals import on_stop_signal

CONTROL_DIED = 1


class Flights:
    """Launches whatever the pilot, or the command line, picks."""

    def __init__(
        self,
        rig: str | None,
        aircraft: str,
        log: Path | None,
        actions: tuple[Action, ...],
        *,
        simulated: bool,
        armed: bool,
        remote: bool,
    ) -> None:
        self.aircraft = load_aircraft(aircraft)
        self.link: ControlLink | None = None
        self._rig, self._log, self._actions = rig, log, actions
        self._simulated, self._armed, self._remote = simulated, armed, remote
        if remote:
            threading.Thread(target=self._obey_input, daemon=True).start()

    def file(self, path: Path) -> Session:
        data = mission_bytes(path)
        entry = Entry(path, False, mission_code(data))
        return replace(self._start_control(decode_mission(data, str(path)), data, entry.log), map=map_of(path))

    def mission(self, entry: Entry) -> Session:
        return self.file(take_aboard(entry))

    def free_flight(self, settings: Settings) -> Session:
        mission = free_mission(self.aircraft, settings, Frame(0.0, 0.0))
        return self._start_control(
            mission,
            encode_mission(mission),
            home() / "logs" / f"A-B-{datetime.datetime.now():%Y%m%d-%H%M%S}.swlog",
        )

    def practice(self) -> Session:
        from swathline.simulating.practice import practice_session

        return practice_session(self.aircraft)

    @property
    def rig_path(self) -> Path:
        """Whether or not it exists yet."""
        if not self._rig:
            return own_rig_path()
        return own_rig_path() if bundled_path("rigs", self._rig).exists() else Path(self._rig)

    def _rig_profile(self) -> Rig:
        if not self._rig and not self.rig_path.exists():
            raise InputError(Problem.NO_RIG(own=self.rig_path))
        return load_rig(self._rig or str(self.rig_path))

    def _start_control(self, mission: Mission, data: bytes, own_log: Path) -> Session:
        rig, log, self._log = self._rig_profile(), self._log or own_log, None
        launch = Launch(
            mission_text=data.decode(),
            rig=rig,
            log=str(log.absolute()),
            version=__version__,
            simulated=self._simulated,
            actions=self._actions,
            arm_at_first_fix=self._armed,
            shares_ground=log == own_log and bool(mission.sorties),
        )
        self.link = link = ControlLink(launch, _print_view if self._remote else lambda _: None)
        code = mission_code(data) if mission.sorties else ""
        return Session(
            mission=mission,
            rig=rig,
            link=link,
            code=code,
            log=log,
            simulated=self._simulated,
            close=link.close,
        )

    def _obey_input(self) -> None:
        for line in sys.stdin.buffer.raw:  # type: ignore[union-attr]
            try:
                action = msgspec.json.decode(line, type=Action)
            except msgspec.MsgspecError as error:
                tell(f"Not an action, so ignored: {error}")
                continue
            while not self.link:  # the first view can be out before the link is in hand
                time.sleep(0.01)
            self.link.send(action)


def _print_view(update: Update) -> None:
    with suppress(OSError):
        sys.stdout.buffer.write(msgspec.json.encode(update.view, enc_hook=as_words) + b"\n")
        sys.stdout.buffer.flush()


def fly_headless(session: Session, link: ControlLink) -> int:
    """Stands in for the display, telling each change, until it is interrupted."""
    stop = threading.Event()
    on_stop_signal(stop.set)
    tell(f"{session.mission.job.name}, code {session.code}. Logging to {session.log}. Ctrl-C ends.")
    first = link.poll()
    for line in preflight_lines(session.mission, session.rig, first.view.taken_over if first else ()):
        tell(line)
    told = ""
    while not stop.is_set() and not link.ended:
        if (update := link.poll()) and (status := _status(update)) != told:
            tell(f"{update.view.time_s:7.1f} s  {(told := status)}")
        time.sleep(0.05)
    if link.close() and not stop.is_set():
        tell("swathline: the control process died. The boom was told to shut. Start again to resume, disarmed.")
        return CONTROL_DIED
    return 0


def preflight_lines(mission: Mission, rig: Rig, taken_over: Sequence[tuple[str, float]]) -> Iterator[str]:
    yield run_on_text(rig, mission.settings.speed_mps)
    unmeasured = not rig.guidance_only and not rig.valve.measured
    for caution in [Note.NEVER_MEASURED()] * unmeasured + valve_cautions(rig):
        yield f"Caution, valve: {caution}."
    if fleet := mission.fleet:
        yield f"Caution: aircraft {fleet.own + 1} of {len(fleet.members)} in fleet {fleet.code}. Keep a lookout."
    for log, _ in taken_over:
        yield f"The ground sprayed in {log} counts as done."
    if taken_over and fleet:
        yield "WARNING: what the others sprayed before is not known here."
    if overdose := dose_warning(mission):
        yield f"WARNING: {overdose}."
    for check in (flow_warning, nozzle_warning, clearance_warning):
        if warning := check(mission, rig):
            yield f"WARNING: {warning}."


def _status(update: Update) -> str:
    view = update.view
    where = view.phase if view.active is None else f"{view.phase}, pass {view.active + 1}"
    boom = "boom OPEN" if view.boom_open else f"boom shut: {view.boom_reason}"
    return " | ".join(
        str(one) for one in (where, boom, *(alert.text for alert in view.alerts), update.receiver_problem) if one
    )
