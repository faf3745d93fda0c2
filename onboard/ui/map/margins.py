"""In the map's corners: the scale, north, and whatever the pilot has set off the plan."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QFontMetricsF, QPainter, QTransform

from config.units import amount
from onboard.ui.context import Context
from spraycore.frame import move_point
from spraycore.pages.svg_map import round_length_m
from spraycore.signals.view import View
from spraycore.ui.drawing import LEFT, fill_polygon, font, pen, write
from spraycore.ui.job_layer import draw_badge
from spraycore.ui.language import tr

TAG_UNITS = 2.0  # the size of a tag's text, in thirtieths of the map: about that of an alert

_BARS_UNITS = 6.6
_PAD = 6


def wind_of(view: View | None) -> tuple[float, int]:
    """The wind offset, and the bearing that it blows from."""
    x, y = view.drift if view else (0.0, 0.0)
    return math.hypot(x, y), round(math.degrees(math.atan2(-x, -y))) % 360 if x or y else 0


def list_offsets(context: Context) -> list[str]:
    view, length = context.view, context.units.length
    if not view:
        return []
    wind_m, from_deg = wind_of(view)
    return [
        *[f"{tr('WIND OFFSET')} {amount(wind_m, length)} {from_deg:03d}°"] * (wind_m > 0),
        *[f"{tr('NUDGE')} {amount(math.hypot(*view.nudge), length, 1)}"] * (math.hypot(*view.nudge) > 0.01),
        *[f"{tr('RATE')} {100 * view.rate_share:.0f} %"] * (view.rate_share != 1),
    ]


def write_age(seconds: float) -> str:
    return f"{seconds:.0f} s" if seconds < 90 else f"{seconds / 60:.0f} {tr('min')}"


def _wind_tag(context: Context) -> list[str]:
    if not (view := context.view) or (weather := view.weather).wind_s is None:
        return []
    age = write_age(view.time_s - weather.wind_s)
    return [f"{amount(weather.wind_mps, context.units.wind, 1)} {weather.from_deg:03.0f}° · {age}"]


def measure_tag(text: str, box: QRectF, unit: float, row: int) -> QRectF:
    """Returns a box at the left that holds the text at full size. Rows count up from just above the alerts' bars."""
    text_width = QFontMetricsF(font(int(TAG_UNITS * unit))).horizontalAdvance(text)
    clear_of_the_aircraft = box.width() / 2 - 1.5 * unit
    width, height = min(text_width + 2 * _PAD + 2, clear_of_the_aircraft), 1.25 * TAG_UNITS * unit
    return QRectF(_PAD, box.bottom() - _BARS_UNITS * unit - (row + 1) * (height + 2), width, height)


def draw_caption(painter: QPainter, context: Context, box: QRectF, unit: float, caption: str) -> None:
    """Draws a tag at the right, in the other colours."""
    tag = measure_tag(caption, box, unit, 0)
    tag.moveRight(box.right() - _PAD)
    painter.fillRect(tag, context.theme.text)
    write(painter, tag.adjusted(_PAD, 0, -_PAD, 0), caption, context.theme.panel, TAG_UNITS * unit)


def draw_margins(painter: QPainter, context: Context, box: QRectF, to_screen: QTransform, unit: float) -> None:
    theme, (symbol, metres) = context.theme, context.units.length
    pixels_per_unit = abs(to_screen.determinant()) ** 0.5 * metres
    length = round_length_m(8 * unit / pixels_per_unit)
    x, y = unit, 3 * unit
    painter.fillRect(
        QRectF(x - 4, y - 2.5 * unit, max(length * pixels_per_unit, 8 * unit) + 8, 2.9 * unit), theme.panel
    )
    painter.setPen(pen(theme.text, 3))
    painter.drawLine(QLineF(x, y, x + length * pixels_per_unit, y))
    scale = QRectF(x, y - 2.5 * unit, 8 * unit, 2.4 * unit)
    write(painter, scale, f"{length:g} {symbol}", theme.text, TAG_UNITS * unit, LEFT)
    over_m = context.view.over_ground_m if context.view else None
    height = [] if over_m is None else [f"{tr('OVER GROUND')} {amount(over_m, context.units.length)}"]
    for row, text in enumerate(height + _wind_tag(context) + list_offsets(context)):
        tag = measure_tag(text, box, unit, row)
        painter.fillRect(tag, theme.panel)
        write(painter, tag.adjusted(_PAD, 0, -_PAD, 0), text, theme.text, TAG_UNITS * unit, LEFT)
    centre, north = (box.right() - 2.6 * unit, 2.6 * unit), math.atan2(to_screen.m22(), to_screen.m21())
    needle = [
        move_point(centre, north, 2.2 * unit),
        *(move_point(centre, north, 0.8 * unit, side * unit * 0.7) for side in (-1, 1)),
    ]
    fill_polygon(painter, needle, theme.text)
    draw_badge(painter, theme, QPointF(*centre), "N", 1.1 * unit)
