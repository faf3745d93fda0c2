"""Draws a job's ground, at any zoom, looking only at what is in sight."""

import math
from functools import lru_cache

import shapely
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath
from shapely.geometry.base import BaseGeometry

from spraycore.frame import XY
from spraycore.job import Job, polygons, simple_parts
from spraycore.ui.drawing import fill_polygon, path_of, pen, write
from spraycore.ui.theme import OTHERS, Theme


class Shapes:
    """Each shape is simplified once for each zoom level at which it is seen."""

    def __init__(self, shapes: list[BaseGeometry]) -> None:
        self._shapes = shapes
        self._tree = shapely.STRtree(shapes)
        self._paths: dict[tuple[int, int], QPainterPath] = {}

    def draw(self, painter: QPainter, sight: BaseGeometry, metres_per_pixel: float) -> None:
        level = math.floor(math.log2(metres_per_pixel))
        for index in self._tree.query(sight).tolist():
            if (index, level) not in self._paths:
                self._paths[index, level] = _path_at(self._shapes[index], level)
            painter.drawPath(self._paths[index, level])


@lru_cache(maxsize=1024)
def _path_at(shape: BaseGeometry, level: int) -> QPainterPath:
    """Outlives its layer, because an edit makes a new one of mostly the same shapes."""
    return path_of(shape.simplify(0.7 * 2.0**level))


class JobLayer:
    """The painter's transform maps metres to pixels."""

    def __init__(
        self, job: Job, protected: BaseGeometry, no_fly: BaseGeometry, others: BaseGeometry | None = None
    ) -> None:
        self._others = Shapes([*polygons(others)] if others else [])
        hazards = [piece for hazard in job.hazards for piece in simple_parts(hazard.shape)]
        self._blocks = Shapes([block.shape for block in job.blocks])
        self._zones = Shapes([zone.shape for zone in job.zones])
        self._protected = Shapes([*polygons(protected)])
        self._no_fly = Shapes([*polygons(no_fly)])
        self._wires = Shapes([piece for piece in hazards if not isinstance(piece, shapely.Point)])
        self._masts = [(piece.x, piece.y) for piece in hazards if isinstance(piece, shapely.Point)]

    def draw_blocks(self, painter: QPainter, brush: QBrush, sight: BaseGeometry, metres_per_pixel: float) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(brush)
        self._blocks.draw(painter, sight, metres_per_pixel)
        draw_others(painter, self._others, sight, metres_per_pixel)

    def draw_limits(self, painter: QPainter, theme: Theme, sight: BaseGeometry, metres_per_pixel: float) -> None:
        """Everything that must stay visible on top of sprayed ground."""
        # Qt has a fast path for lines of one pixel only, and a wide view holds thousands of edges.
        width = 2 if metres_per_pixel < 1.2 else 1
        hatch = QBrush(theme.warning, Qt.BrushStyle.DiagCrossPattern)
        hatch.setTransform(painter.transform().inverted()[0])
        for shapes, outline, brush in (
            (self._zones, pen(theme.edge, 1, Qt.PenStyle.DotLine), QBrush()),
            (self._blocks, pen(theme.edge, width), QBrush()),
            (self._protected, pen(theme.protected_edge, width), QBrush(theme.protected)),
            (self._no_fly, pen(theme.warning, 3), hatch),
            (self._wires, pen(theme.warning, 5), QBrush()),
        ):
            painter.setPen(outline)
            painter.setBrush(brush)
            shapes.draw(painter, sight, metres_per_pixel)

    def draw_symbols(self, painter: QPainter, theme: Theme, bases: list[XY], size: float) -> None:
        """Upright, and of one size at any zoom."""
        to_screen = painter.transform()
        painter.resetTransform()
        for mast in self._masts:
            at = to_screen.map(QPointF(*mast))
            x, y = at.x(), at.y()
            corners = [(x, y - size), (x + 0.85 * size, y + 0.6 * size), (x - 0.85 * size, y + 0.6 * size)]
            fill_polygon(painter, corners, theme.warning, pen(theme.panel, 2))
        for base in bases:
            draw_badge(painter, theme, to_screen.map(QPointF(*base)), "H", size)
        painter.setTransform(to_screen)


def draw_others(painter: QPainter, ground: Shapes, sight: BaseGeometry, metres_per_pixel: float) -> None:
    """Another aircraft's ground is hatched."""
    hatch = QBrush(OTHERS, Qt.BrushStyle.BDiagPattern)
    hatch.setTransform(painter.transform().inverted()[0])
    painter.setPen(Qt.PenStyle.NoPen)
    for brush in (QBrush(QColor(OTHERS.red(), OTHERS.green(), OTHERS.blue(), 90)), hatch):
        painter.setBrush(brush)
        ground.draw(painter, sight, metres_per_pixel)


def draw_badge(painter: QPainter, theme: Theme, at: QPointF, letter: str, size: float) -> None:
    painter.setPen(pen(theme.text, 2))
    painter.setBrush(theme.panel)
    painter.drawEllipse(at, size, size)
    write(painter, QRectF(at.x() - size, at.y() - size, 2 * size, 2 * size), letter, theme.text, 1.3 * size)
