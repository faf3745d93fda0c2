"""Large buttons for taps only, each also on a key."""

import time
from collections.abc import Callable, Sequence

from msgspec import Struct
from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QGridLayout, QSizePolicy, QWidget

from onboard.ui.context import Context
from spraycore.ui.drawing import LEFT, part, pen, write
from spraycore.ui.theme import BLACK, WHITE

TOUCH_MM = 20
BOUNCE_S = 0.4


class Command(Struct, frozen=True):
    name: str
    key: str  # as QKeySequence spells it
    label: str
    run: Callable[[], object]
    value: str = ""
    enabled: bool = True
    fill: QColor | None = None
    harmless: bool = False  # it cannot change where spray falls, or only stops it


class Tap(QAbstractButton):
    """Acts on the press: in vibration a finger slides off before it lifts."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._command: Command | None = None
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.pressed.connect(self._run)

    def assign(self, command: Command) -> None:
        looks = (command.name, command.label, command.value, command.enabled, command.fill)
        old, self._command = self._command, command
        if not old or looks != (old.name, old.label, old.value, old.enabled, old.fill):
            self.setObjectName(command.name)
            self.setText(command.label)
            self.setEnabled(command.enabled)
            self.update()

    def paintEvent(self, _: QPaintEvent) -> None:
        if not (command := self._command):
            return
        theme, box = self._context.theme, QRectF(self.rect()).adjusted(2, 2, -2, -2)
        fill = theme.edge if self.isDown() else command.fill if command.enabled else None
        ink = (BLACK if fill == theme.caution else theme.panel if fill == theme.edge else WHITE) if fill else theme.text
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(theme.edge, 2, Qt.PenStyle.SolidLine if command.enabled else Qt.PenStyle.DotLine))
            painter.setBrush((fill or theme.button) if command.enabled else theme.background)
            painter.drawRoundedRect(box, 8, 8)
            ink, size = ink if command.enabled else theme.quiet, min(box.height(), 130) / 4.4
            write(
                painter,
                QRectF(box.x() + 7, box.y() + 3, box.width() - 14, 0.7 * size),
                command.key,
                ink,
                size,
                LEFT,
                bold=False,
            )
            if command.value:
                write(painter, part(box, 0.05, 0.17, 0.95, 0.45), command.label, ink, 0.8 * size)
                write(painter, part(box, 0.05, 0.45, 0.95, 0.93), command.value, ink, 1.5 * size)
            else:
                write(painter, part(box, 0.06, 0.2, 0.94, 0.88), command.label, ink, size)
            self._context.dim(painter, self.rect())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        place, name = event.globalPosition().toPoint(), self.objectName()
        if not self._is_bounce(place, name):
            super().mousePressEvent(event)
            self._context.last_tap = time.monotonic(), place, name  # only now can the pilot see what it did

    def _is_bounce(self, place: QPoint, name: str) -> bool:
        """Returns whether this press is a bounce of the tap before, which put this button under the finger.

        Only a flight's pages are guarded, and a harmless button always works.
        """
        if not self._context.session or not self._context.last_tap or not self._command or self._command.harmless:
            return False
        then_s, there, other = self._context.last_tap
        near = (place - there).manhattanLength() < touch_pixels(self.window()) / 2
        return near and name != other and time.monotonic() - then_s < BOUNCE_S

    def _run(self) -> None:
        if self._command:
            self._command.run()


class Taps(QWidget):
    """A grid of buttons that follows a changing list of commands."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._taps: list[Tap] = []
        self._shape = (0, 0)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(0)

    def assign(self, commands: Sequence[Command], columns: int) -> None:
        self._taps += [Tap(self._context) for _ in range(len(commands) - len(self._taps))]
        if self._shape != (len(commands), columns):
            self._shape = (len(commands), columns)
            for index, tap in enumerate(self._taps):
                self._grid.removeWidget(tap)
                if index < len(commands):
                    self._grid.addWidget(tap, *divmod(index, columns))
                tap.setVisible(index < len(commands))
        for tap, command in zip(self._taps, commands, strict=False):
            tap.assign(command)


def touch_pixels(widget: QWidget) -> int:
    """20 mm, within bounds: some screens misreport their size, and a small one must keep room for the map."""
    short_side = min(widget.width(), widget.height())
    pixels = widget.screen().physicalDotsPerInch() * TOUCH_MM / 25.4
    return round(min(max(pixels, 0.148 * short_side), 0.2 * short_side))
