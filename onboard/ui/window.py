"""The cockpit window: it polls control, and shows the page that fits the moment."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Protocol

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QKeyEvent
from PySide6.QtWidgets import QStackedWidget

from config.aircraft import Aircraft
from config.errors import InputError
from hal.switch_lines import port_of
from onboard.runtime.link import Session
from onboard.runtime.mission_library import Entry
from onboard.runtime.pipe_messages import Update
from onboard.ui.context import Context, in_flight
from onboard.ui.map.swaths import Swaths
from onboard.ui.pages.flight import FlightPage
from onboard.ui.pages.missions import MissionsPage
from onboard.ui.pages.page import Page
from onboard.ui.pages.preflight import PreflightPage
from onboard.ui.pages.settings import FreeFlightPage, SettingsPage
from onboard.ui.pages.summary import SummaryPage
from onboard.ui.parts.sound_watch import SoundWatch
from onboard.ui.parts.switches import BOOM_WHILE_HELD, Lines, key_name
from onboard.ui.parts.system import DesktopWatch
from onboard.ui.setup.aircraft import AircraftPage
from onboard.ui.setup.bench import BenchPage
from onboard.ui.setup.form import FormPage, Workshop
from onboard.ui.setup.keypad import KeypadPage
from onboard.ui.setup.lightbar import LightbarPage
from onboard.ui.setup.overview import OverviewPage
from onboard.ui.setup.receiver import ReceiverPage
from onboard.ui.setup.switches import SwitchesPage
from onboard.ui.setup.valve import ValvePage
from onboard.ui.sound.speaker import Speaker
from spraycore.mission import Settings
from spraycore.signals.action import Do
from spraycore.signals.view import View
from spraycore.storage.preferences import Preferences, save_preferences
from spraycore.ui.language import tr, use_language

_POLL_MS = 8
_FRAME_S = 0.03
_PANEL_S = 0.1  # figures that change faster cannot be read
_STEERING = {
    Qt.Key.Key_Left: (1, 0),
    Qt.Key.Key_Right: (-1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}


class Launcher(Protocol):
    """Starts control for what the pilot picked."""

    def mission(self, entry: Entry) -> Session: ...

    def free_flight(self, settings: Settings) -> Session: ...

    def practice(self) -> Session: ...

    @property
    def aircraft(self) -> Aircraft: ...

    @property
    def rig_path(self) -> Path: ...


class Cockpit(QStackedWidget):
    def __init__(self, preferences: Preferences, launcher: Launcher | None = None) -> None:
        super().__init__()
        self.context = context = Context(preferences)
        self.sound = SoundWatch(context, Speaker())
        use_language(preferences.language)
        self.flight = FlightPage(context, self.go, self.prefer)
        self.preflight, self.summary = PreflightPage(context, self.go), SummaryPage(context, self.go)
        self.missions = MissionsPage(context, self.go, lambda entry: self._launch(lambda it: it.mission(entry)))
        self.pages: dict[str, Page] = {
            "missions": self.missions,
            "preflight": self.preflight,
            "flight": self.flight,
            "summary": self.summary,
            "settings": SettingsPage(context, self.go, self.prefer),
        }
        if launcher:
            self.pages["free"] = FreeFlightPage(
                context, launcher.aircraft, self.go, lambda s: self._launch(lambda it: it.free_flight(s))
            )
        self._lines = Lines()
        for page in self.pages.values():
            self.addWidget(page)
        self.page = self._before = "missions"
        self._launcher = launcher
        self.missions.rig_path = launcher.rig_path if launcher else None
        self._held: set[int] = set()
        self._framed_s = self._refreshed_s = 0.0
        self.desktop = DesktopWatch(self, self.close, partial(context.send, Do.SYSTEM_SLEEPS))
        self.setWindowTitle("Swathline")
        self.setMinimumSize(480, 400)
        self.resize(1280, 800)
        self.timer = QTimer(self, timerType=Qt.TimerType.PreciseTimer)
        self.timer.timeout.connect(self.tick)
        self.timer.start(_POLL_MS)

    def open_session(self, session: Session, page: str = "preflight") -> None:
        self._end_session()
        self.context.session = session
        self.flight.map.begin(session)
        self.flight.menus.begin()
        self.go("preflight")
        if page != "preflight":
            self.go(page)

    def go(self, page: str) -> None:
        if page == "quit" or (page == "missions" and not self._launcher):
            self.close()
            return
        if page == "practice":
            self._launch(lambda it: it.practice())
            return
        if page == "setup" and self._launcher and page not in self.pages:
            self._add_setup_pages(self._launcher.rig_path)
        self._change_form(page)
        if page == "missions":
            self._end_session()
            self.missions.begin()
            self.missions.rig_path = self._launcher.rig_path if self._launcher else None
        elif page == "preflight":
            self.preflight.begin()
            self.summary.begin()
        self._before, self.page = self.page, self._before if page == "back" else page
        self.setCurrentWidget(self.pages[self.page])
        self.tick(force=True)

    def prefer(self, preferences: Preferences) -> None:
        before, self.context.preferences = self.context.preferences, preferences
        save_preferences(preferences)
        use_language(preferences.language)
        if preferences.full_screen != before.full_screen:
            self.setWindowState(
                Qt.WindowState.WindowFullScreen if preferences.full_screen else Qt.WindowState.WindowNoState
            )
        self.update()

    def tick(self, *, force: bool = False) -> None:
        context, now_s, before = self.context, time.monotonic(), self.context.view
        if context.session:
            self._take(context.session.link.poll())
            if not self.flight.other_buttons:
                self.sound.tick(now_s)
        self._hear_lines()
        if (page := self._page_for(before, context.view)) != self.page:
            self.go(page)
        if context.view is not before:
            self.flight.lightbar.update()
        if force or now_s - self._framed_s >= _FRAME_S:
            self._framed_s = now_s
            self.flight.map.update()
        if force or now_s - self._refreshed_s >= _PANEL_S or _essentials(before) != _essentials(context.view):
            self._refreshed_s = now_s
            self.flight.readouts.update()
            self.flight.map.caption = self._caption()
            self.pages[self.page].refresh()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
            if not event.isAutoRepeat():  # a held switch is one press
                self._key(event, pressed=event.type() == QEvent.Type.KeyPress)
            return True
        if (
            event.type() == QEvent.Type.WindowDeactivate
            and BOOM_WHILE_HELD in self.context.preferences.switches.values()
        ):
            self.flight.work(BOOM_WHILE_HELD, pressed=False)  # the key's release will go to another window
        return super().event(event)

    def closeEvent(self, _: QCloseEvent) -> None:
        self.timer.stop()
        self._change_form("missions")
        self._lines.listen(())
        self._end_session()

    def _add_setup_pages(self, rig: Path) -> None:
        """Only when first wanted: most starts are for flying."""
        context, workshop = self.context, Workshop(rig, self.go)
        kinds = (OverviewPage, ReceiverPage, ValvePage, BenchPage, AircraftPage, LightbarPage, KeypadPage)
        switches = SwitchesPage(context, workshop, self.flight.commands, self.prefer)
        for page in (*(kind(context, workshop) for kind in kinds), switches):
            self.pages[page.name] = page
            self.addWidget(page)

    def _change_form(self, to: str) -> None:
        """A set-up page lets go of its device when it is left, but not for the keypad."""
        for name, page in self.pages.items():
            if isinstance(page, FormPage) and name != to and to != "keypad":
                page.leave()
        if isinstance(entered := self.pages.get(to), FormPage) and self.page != "keypad":
            entered.enter()

    def _hear_lines(self) -> None:
        page, bound = self.pages[self.page], self.context.preferences.switches
        flying = map(port_of, bound) if self.context.session else ()
        for name, pressed in self._lines.listen(page.ports if isinstance(page, SwitchesPage) else flying):
            self._work_switch(name, pressed=pressed)
        self.context.switch_problem = self._lines.problem

    def _work_switch(self, name: str, *, pressed: bool) -> bool:
        """Whether it is a bound one. Away from the flight page, those can only shut the boom."""
        if isinstance(page := self.pages[self.page], SwitchesPage):
            return pressed and page.hear(name)
        if not self.context.session or not (action := self.context.preferences.switches.get(name)):
            return False
        if page is self.flight or action == "disarm" or not pressed:
            self.flight.work(action, pressed=pressed)
        return True

    def _key(self, event: QKeyEvent, *, pressed: bool) -> None:
        name, key, session = key_name(event), event.key(), self.context.session
        if name == "Esc" and pressed:
            self.flight.disarm()
        if self._work_switch(name, pressed=pressed):
            return
        if session and session.steer and key in _STEERING:
            self._held = self._held | {key} if pressed else self._held - {key}
            left, faster = (sum(_STEERING[Qt.Key(held)][axis] for held in self._held) for axis in (0, 1))
            session.steer(left, faster)
        if not pressed:
            return
        for command in self.pages[self.page].commands():
            if name and command.key == name and command.enabled:
                command.run()
                break
        self.pages[self.page].refresh()

    def _take(self, update: Update | None) -> None:
        self.context.view = update.view if update else None
        self.context.receiver_problem = update.receiver_problem if update else None
        self.context.lightbar_problem = update.lightbar_problem if update else None
        if update:
            if update.afresh:
                self.flight.map.swaths = Swaths()
            self.flight.map.swaths.paint(update.sprayed)
            self.summary.totals.take(update)

    def _page_for(self, before: View | None, view: View | None) -> str:
        """Nothing covers the guidance in flight, or while armed."""
        if view is None or self.flight.other_buttons:
            return self.page
        if view.armed or in_flight(view):
            return "flight"
        return "summary" if view.landings > (before or view).landings else self.page

    def _caption(self) -> str:
        session = self.context.session
        words = (
            self.flight.other_buttons and tr("REPLAY"),
            session and session.simulated and tr("SIMULATED"),
        )
        return " · ".join(word for word in words if word)

    def _launch(self, start: Callable[[Launcher], Session]) -> None:
        assert self._launcher
        try:
            self.missions.problem = None
            self.open_session(start(self._launcher))
        except InputError as error:
            self.missions.problem = error.message
            self.go("missions")

    def _end_session(self) -> None:
        session, self.context.session, self.context.view = self.context.session, None, None
        if session:
            session.close()


def _essentials(view: View | None) -> tuple[object, ...]:
    return (view.armed, view.boom_open, view.point is None) if view else ()
