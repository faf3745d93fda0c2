"""The real cockpit window, on a flight in simulated time. Benchmarks use it too."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from onboard.runtime.link import Session
from onboard.runtime.pipe_messages import Update
from onboard.ui.parts.buttons import Tap
from onboard.ui.parts.sound_watch import SoundWatch
from onboard.ui.window import Cockpit
from spraycore.storage.preferences import Preferences
from spraycore.ui.application import application


class Ear:
    """Stands in for the speaker, and keeps what it was given to play."""

    def __init__(self):
        self.heard, self.busy, self.problem, self.tested = [], False, None, True

    def play(self, sound):
        self.heard.append(sound)

    def check(self, now_s):
        pass


class Seat:
    """Stands between a test flight and the window, as the link to control does."""

    def __init__(self, flight, page="flight", size=(1280, 800), log=None, **preferences):
        application(offscreen=True)
        self.flight, self.sent, self.speaker, self.silent = flight, [], Ear(), False
        self._sprayed = []
        flight.step()
        self.window = Cockpit(Preferences(full_screen=False, **preferences))
        self.window.timer.stop()
        self.window.sound = SoundWatch(self.window.context, self.speaker)
        self.window.resize(*size)
        self.window.show()
        rig = flight.simulation.stepper.setup.rig
        session = Session(mission=flight.mission, rig=rig, link=self, code="ABC-123", log=log, simulated=True)
        self.window.open_session(session, page)
        self.show()

    def poll(self):
        sprayed, self._sprayed = tuple(self._sprayed), []
        return None if self.silent else Update(self.flight.view, sprayed)

    def send(self, action):
        self.sent.append(action)
        self.flight.simulation.press(action)

    @property
    def view(self):
        return self.flight.view

    def run(self, seconds=0.1):
        update = self.flight.simulation.run(self.flight.world.now_s + seconds)
        self.flight.view = update.view
        self._sprayed += update.sprayed
        self.window.tick(force=True)
        return self

    def until(self, holds, within_s=300):
        limit_s = self.flight.world.now_s + within_s
        while not holds(self.run().view):
            assert self.flight.world.now_s < limit_s, f"not within {within_s} s: {self.view}"
        return self

    def show(self):
        self.window.tick(force=True)
        application().processEvents()
        return self

    def tap(self, *names):
        for name in names:
            tap(self.window, name)
            self.run()
        return self

    def key(self, *keys):
        for key in keys:
            QTest.keyClick(self.window, key)
            self.run()
        return self


def buttons(window):
    window.tick(force=True)
    return {one.objectName(): one for one in window.findChildren(Tap) if one.isVisible()}


def tap(window, name):
    button = buttons(window)[name]
    assert button.isEnabled(), f"{name} is disabled"
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)


def where(widget, colour):
    """The x of each pixel that the widget paints in this colour, as a share of its width."""
    image = widget.grab().toImage()
    grid = ((x, y) for x in range(0, image.width(), 4) for y in range(0, image.height(), 4))
    return [x / image.width() for x, y in grid if image.pixel(x, y) == colour.rgb()]
