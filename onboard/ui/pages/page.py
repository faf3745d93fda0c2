"""One screen of the display: some content above a row of buttons."""

import math
from enum import Enum

from msgspec import Struct
from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QPainter, QResizeEvent

from onboard.ui.context import Context, Painted
from onboard.ui.parts.buttons import Command, Taps, touch_pixels
from spraycore.ui.drawing import LEFT, fitting_pixels, part, write
from spraycore.ui.theme import BLACK, WHITE


class Page(Painted):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._buttons = Taps(context)
        self._buttons.setParent(self)
        self._arranged: tuple[object, ...] = ()

    @property
    def portrait(self) -> bool:
        return self.height() > self.width()

    def buttons(self) -> list[Command]:
        raise NotImplementedError

    def commands(self) -> list[Command]:
        """All that a key can do here."""
        return self.buttons()

    def arrange(self, box: QRect) -> None:
        """Places the content."""
        raise NotImplementedError

    def refresh(self) -> None:
        buttons, touch = self.buttons(), touch_pixels(self)
        rows = math.ceil(len(buttons) / max(1, int(self.width() / (0.98 * touch))))
        self._buttons.assign(buttons, math.ceil(len(buttons) / rows))
        if self._arranged != (shape := (self.size(), rows, touch)):
            self._arranged = shape
            self._buttons.setGeometry(0, self.height() - rows * touch, self.width(), rows * touch)
            self.arrange(QRect(0, 0, self.width(), self.height() - rows * touch))

    def resizeEvent(self, _: QResizeEvent) -> None:
        self.refresh()


class Standing(Enum):
    """Each has a sign as well as a colour."""

    PLAIN = ""
    GOOD = "OK"
    CAUTION = "!"
    WARNING = "!!"


class Row(Struct, frozen=True):
    label: str
    text: str
    standing: Standing = Standing.PLAIN
    pinned: bool = False  # preflight shows it even when it needs no action


class Sheet(Painted):
    """A title over labelled rows."""

    def __init__(self, context: Context, parent: Page) -> None:
        super().__init__(context)
        self.setParent(parent)
        self.title = ""
        self.rows: list[Row] = []

    def assign(self, title: str, rows: list[Row]) -> None:
        if (title, rows) != (self.title, self.rows):
            self.title, self.rows = title, rows
            self.update()

    def draw(self, painter: QPainter, box: QRectF) -> None:
        theme, narrow = self.context.theme, box.width() < 900
        painter.fillRect(box, theme.panel)
        height = min(box.height() / (len(self.rows) + 1.2), 104 if narrow else 72)
        write(
            painter,
            QRectF(16, 0, box.width() - 32, 1.2 * height),
            self.title,
            theme.text,
            min(0.62 * height, 40),
            LEFT,
        )
        for index, row in enumerate(self.rows):
            line = QRectF(16, (index + 1.2) * height, box.width() - 32, height)
            painter.fillRect(QRectF(line.x(), line.y(), line.width(), 1), theme.background)
            sign = QRectF(line.x(), line.y() + 0.14 * height, min(1.1 * height, 64), 0.72 * height)
            if fill := {
                Standing.GOOD: theme.safe,
                Standing.CAUTION: theme.caution,
                Standing.WARNING: theme.warning,
            }.get(row.standing):
                painter.fillRect(sign, fill)
                write(
                    painter,
                    sign,
                    row.standing.value,
                    BLACK if fill == theme.caution else WHITE,
                    min(0.45 * height, 28),
                )
            line.setLeft(sign.right() + 14)
            label, text = ((0, 0.04, 1, 0.42), (0, 0.4, 1, 0.96)) if narrow else ((0, 0, 0.2, 1), (0.22, 0, 1, 1))
            write(painter, part(line, *label), row.label, theme.quiet, min(0.44 * height, 24), LEFT)
            room, pixels = part(line, *text), min(0.48 * height, 28)
            write(painter, room, _folded(row.text, room, int(pixels)), theme.text, pixels, LEFT)


def _folded(text: str, room: QRectF, pixels: int) -> str:
    """In two lines, where it can then be larger."""
    middle = len(text) // 2
    cut = min(
        (at + 1 for at, one in enumerate(text[:-1]) if one in " ，。："), key=lambda at: abs(at - middle), default=0
    )
    choices = (text, f"{text[:cut]}\n{text[cut:]}") if cut else (text,)
    return max(choices, key=lambda one: fitting_pixels(one, int(room.width()), int(room.height()), pixels, True))
