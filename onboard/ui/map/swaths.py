"""The swath as applied, kept so that drawing it costs what is in sight, not what has been flown."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPolygonF

from onboard.runtime.pipe_messages import Painted, apply_painted
from spraycore.frame import XY, angle_to, move_point, wrap_angle
from spraycore.storage.records import Stretch, Withdrawn

_TILE_M = 250.0
_LONGEST_M = 100.0
_STRAIGHT_M = 0.3  # stretches are drawn as one while they stray less than this from it
_JOINED_M = 3.0


class Swaths:
    def __init__(self) -> None:
        self._sprayed: list[Stretch] = []
        self._tiles: dict[tuple[int, int], QPainterPath] = {}
        self._growing: tuple[XY, XY, float, float] | None = None  # start, end, first angle, width

    def paint(self, painted: Sequence[Painted]) -> None:
        """Ground that is taken back cannot be cut out of the outlines, so they are then all made again."""
        drawn = len(self._sprayed)
        apply_painted(self._sprayed, painted)
        if any(isinstance(one, Withdrawn) for one in painted):
            self._tiles, self._growing, drawn = {}, None, 0
        for stretch in self._sprayed[drawn:]:
            self._add(stretch)

    def _add(self, stretch: Stretch) -> None:
        start = stretch.start
        if self._growing:
            first, end, angle, width_m = self._growing
            follows = width_m == stretch.swath_m and math.dist(end, start) < _JOINED_M
            length_m = math.dist(first, stretch.end)
            if (
                follows
                and length_m < _LONGEST_M
                and abs(wrap_angle(angle_to(first, stretch.end) - angle)) * length_m < 2 * _STRAIGHT_M
            ):
                self._growing = (first, stretch.end, angle, width_m)
                return
            tile = self._tiles.setdefault((int(first[0] // _TILE_M), int(first[1] // _TILE_M)), QPainterPath())
            tile.setFillRule(Qt.FillRule.WindingFill)
            # A little long where the swath goes on, or each bend would show a crack.
            tile.addPolygon(_outline(first, end, width_m, 0.04 * width_m * follows))
        self._growing = (start, stretch.end, angle_to(start, stretch.end), stretch.swath_m)

    def draw(self, painter: QPainter, colour: QColor, bounds: tuple[float, float, float, float]) -> None:
        west, south, east, north = bounds
        reach_m = 1.5 * _LONGEST_M
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        columns = range(int((west - reach_m) // _TILE_M), int((east + reach_m) // _TILE_M) + 1)
        rows = range(int((south - reach_m) // _TILE_M), int((north + reach_m) // _TILE_M) + 1)
        for (column, row), tile in self._tiles.items():
            if column in columns and row in rows:
                painter.drawPath(tile)
        if self._growing:
            painter.drawPolygon(_outline(self._growing[0], self._growing[1], self._growing[3], 0.0))


def _outline(start: XY, end: XY, width_m: float, beyond_m: float) -> QPolygonF:
    angle, half_m = angle_to(start, end), width_m / 2
    corners = ((start, 0.0, half_m), (end, beyond_m, half_m), (end, beyond_m, -half_m), (start, 0.0, -half_m))
    return QPolygonF([QPointF(*move_point(point, angle, ahead_m, right_m)) for point, ahead_m, right_m in corners])
