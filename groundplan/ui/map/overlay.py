"""What lies on top of the map's picture: the selection, a sketch, the scale and the legend."""

import numpy as np
import shapely
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter
from shapely.geometry.base import BaseGeometry

from config.units import Units, amount
from groundplan.desk.corners import rings_of
from groundplan.desk.tasks import Proposal
from groundplan.ui.map.layers import DRY_BESIDE, MISSED, UNKNOWN, WAITING
from groundplan.ui.map.viewport import Viewport
from spraycore.drift.estimate import BANDS
from spraycore.frame import XY
from spraycore.pages.svg_map import round_length_m
from spraycore.ui.drawing import CENTRE, LEFT, font, path_of, pen, polyline
from spraycore.ui.language import tr
from spraycore.ui.theme import DAY, OTHERS, RISE, STEEP, WHITE

_SELECTED = QColor("#00a2b8")
_PAPER = QColor(255, 255, 255, 215)
_MOST_HANDLES = 300


def draw_selected(painter: QPainter, view: Viewport, shapes: list[BaseGeometry]) -> None:
    painter.setTransform(view.transform)
    painter.setPen(pen(_SELECTED, 3 if len(shapes) < 10 else 1))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for shape in shapes:
        ringed = shape.buffer(15 * view.metres_per_pixel) if isinstance(shape, shapely.Point) else shape
        painter.drawPath(path_of(ringed.simplify(view.metres_per_pixel / 2, preserve_topology=False)))
    painter.resetTransform()
    if len(shapes) == 1 and shapes[0].length:
        corners = np.vstack(rings_of(shapes[0]))
        corners = corners[shapely.contains_xy(view.sight, corners)]
        # Where they would merge into a line, the user must zoom in to pick one anyway.
        if len(corners) <= min(_MOST_HANDLES, shapes[0].length / view.metres_per_pixel / 7):
            _draw_handles(painter, view, corners.tolist())


def draw_sketch(painter: QPainter, view: Viewport, corners: list[XY], cursor: XY, *, closed: bool) -> None:
    painter.setPen(pen(_SELECTED, 2))
    painter.setBrush(QColor(0, 162, 184, 40))
    points = view.transform.map(polyline(np.array([*corners, cursor])))
    painter.drawPolygon(points) if closed else painter.drawPolyline(points)
    _draw_handles(painter, view, corners)


def _draw_handles(painter: QPainter, view: Viewport, corners: list[XY]) -> None:
    painter.setPen(pen(DAY.text, 1))
    painter.setBrush(WHITE)
    painter.drawRects([QRectF(-3.5, -3.5, 7, 7).translated(view.pixel(corner)) for corner in corners])


def draw_scale(painter: QPainter, view: Viewport, units: Units, credit: str) -> None:
    length_m = units.length[1] * round_length_m(140 * view.metres_per_pixel / units.length[1])
    box = QRectF(12, view.height - 32, length_m / view.metres_per_pixel, 18)
    painter.fillRect(box, _PAPER)
    painter.setPen(pen(DAY.text, 2))
    painter.drawPolyline([box.topLeft(), box.bottomLeft(), box.bottomRight(), box.topRight()])
    painter.setFont(font(12, False))
    painter.drawText(box, CENTRE | Qt.TextFlag.TextDontClip, amount(length_m, units.length))
    _note(painter, QPointF(view.width - 8, 8), f"↑ {tr('North')}")
    if credit:
        _note(painter, QPointF(view.width - 4, view.height - 22), credit)


def _note(painter: QPainter, top_right: QPointF, text: str) -> None:
    box = QRectF(0, 0, QFontMetricsF(painter.font()).horizontalAdvance(text) + 8, 18)
    box.moveTopRight(top_right)
    painter.fillRect(box, _PAPER)
    painter.drawText(box, CENTRE, text)


def draw_legend(painter: QPainter, most_width: float, proposal: Proposal | None, *, flown: bool) -> None:
    entries = (
        [
            (DAY.sprayed, tr("Sprayed")),
            (DRY_BESIDE, tr("Dry beside protected ground")),
            (MISSED, tr("Missed")),
            (UNKNOWN, tr("Unknown")),
        ]
        if flown
        else [
            (DAY.active, tr("Spray lines")),
            (DAY.light, tr("Route")),
            (DRY_BESIDE, tr("Dry beside protected ground")),
            (MISSED, tr("Missed")),
            *[(STEEP, tr("Too steep")), (RISE, tr("Rising ground"))] * bool(proposal and proposal.hills),
            *[(OTHERS, tr("Other aircraft's ground")), (DAY.warning, tr("Two aircraft near each other"))]
            * bool(proposal and proposal.mission.fleet),
            *[(WAITING, tr("Waiting for another wind"))] * bool(proposal and proposal.outlook.waiting.area),
            *((QColor(*colour), text) for _, text, colour in BANDS if proposal and proposal.outlook.estimate),
        ]
    )
    painter.setFont(font(12, False))
    painter.setPen(DAY.text)
    x = y = 8.0
    for colour, text in [*entries, (DAY.protected, tr("No-spray"))]:
        width = QFontMetricsF(painter.font()).horizontalAdvance(text) + 30
        x, y = (8.0, y + 18) if x + width > most_width - 70 else (x, y)
        painter.fillRect(QRectF(x, y, width, 18), _PAPER)
        painter.fillRect(QRectF(x + 4, y + 4, 14, 10), colour)
        painter.drawText(QRectF(x + 22, y, width, 18), LEFT, text)
        x += width


def draw_welcome(painter: QPainter, view: Viewport) -> None:
    lines = [
        tr("Drop the customer's boundary files here"),
        "KML · KMZ · Shapefile · GeoPackage · GeoJSON · GPX · Satloc · CSV · Excel · DEM",
        tr("To draw a job instead, drop an MBTiles map, or choose View > Go to."),
    ]
    for index, text in enumerate(lines):
        painter.setFont(font(13 if index else 20, not index))
        painter.setPen(DAY.quiet)
        painter.drawText(QRectF(0, view.height / 2 - 60 + 36 * index, view.width, 36), CENTRE, text)
