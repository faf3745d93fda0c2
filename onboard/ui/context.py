"""What every part of the display shares."""

from PySide6.QtCore import QPoint, QRect, QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from config.units import Units
from config.wording import Message
from onboard.runtime.link import Session
from spraycore.signals.action import Action, Do
from spraycore.signals.view import ON_GROUND_MPS, View
from spraycore.storage.preferences import Preferences
from spraycore.ui.theme import DAY, NIGHT, Theme


def in_flight(view: View | None) -> bool:
    return view is not None and (view.speed_mps or 0.0) > ON_GROUND_MPS


class Context:
    def __init__(self, preferences: Preferences) -> None:
        self.preferences = preferences
        self.session: Session | None = None
        self.view: View | None = None  # None while control is silent
        self.receiver_problem: Message | None = None
        self.lightbar_problem: Message | None = None
        self.switch_problem: Message | None = None
        self.sound_problem: Message | None = None
        self.sound_tested = False
        self.sound_check_due = False
        self.last_tap: tuple[float, QPoint, str] | None = None  # when, where on the screen, and on which button

    @property
    def theme(self) -> Theme:
        return NIGHT if self.preferences.night else DAY

    def send(self, do: Do, *values: float) -> None:
        if self.session:
            self.session.link.send(Action(do, values))

    def dim(self, painter: QPainter, box: QRect) -> None:
        if share := self.preferences.dimming:
            painter.resetTransform()
            painter.fillRect(box, QColor(0, 0, 0, round(255 * share)))

    @property
    def units(self) -> Units:
        return self.preferences.units


class Painted(QWidget):
    """A widget that draws itself from the context, and so follows theme, units and language by repainting."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.context = context

    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.draw(painter, QRectF(self.rect()))
            self.context.dim(painter, self.rect())

    def draw(self, painter: QPainter, box: QRectF) -> None:
        painter.fillRect(box, self.context.theme.background)
