"""Draws the job, its plan and its flights. Each layer is prepared once for what it shows."""

from functools import partial

import shapely
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFontMetricsF, QPainter
from shapely.geometry.base import BaseGeometry

from config.units import Units, write_amount
from groundplan.desk.draft import Draft
from groundplan.desk.tasks import FirstLook, Proposal
from groundplan.ui.map.viewport import Viewport
from groundplan.ui.model.flown import Flown
from spraycore.frame import XY, Frame
from spraycore.heights import Heights
from spraycore.hills.relief import contours, hillshade
from spraycore.job import protected_of, simple_parts
from spraycore.ui.drawing import CENTRE, font, pen
from spraycore.ui.grid_layer import draw_cells
from spraycore.ui.job_layer import JobLayer, Shapes, draw_badge, draw_others
from spraycore.ui.theme import DAY, RISE, STEEP

BLOCK = QColor(255, 226, 80, 95)
MISSED = QColor("#e8710a")
DRY_BESIDE = QColor("#795548")
WAITING = QColor("#8fd8d2")
UNKNOWN = QColor("#7d858d")

_CONTOUR = QColor(138, 106, 58, 130)
_OTHER_SORTIES = QColor("#a9a39a")
_MOST_ROUTED_PASSES = 300  # with more, the turns of all sorties hide the job


class ReliefLayer:
    def __init__(self, heights: Heights) -> None:
        self.heights, self._shade = heights, hillshade(heights)
        self.interval_m, lines = contours(heights)
        self._contours = Shapes(simple_parts(lines))

    def draw(self, painter: QPainter, view: Viewport) -> None:
        draw_cells(painter, self._shade, self.heights.origin, self.heights.cell_m)
        painter.setPen(pen(_CONTOUR, 1))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        self._contours.draw(painter, view.sight, view.metres_per_pixel)


class DraftLayer:
    def __init__(self, draft: Draft) -> None:
        job, settings = draft.job(), draft.settings
        self._job = JobLayer(job, *protected_of(job, settings.no_spray_buffer_m, settings.no_fly_buffer_m))
        self._bases = [base.point for base in job.bases]
        self._named = [item for item in draft.items if item.kind != "base"]
        self._tree = shapely.STRtree([item.shape for item in self._named])

    def draw_below(self, painter: QPainter, view: Viewport) -> None:
        self._job.draw_blocks(painter, QBrush(BLOCK), view.sight, view.metres_per_pixel)

    def draw_above(self, painter: QPainter, view: Viewport, units: Units) -> None:
        self._job.draw_limits(painter, DAY, view.sight, view.metres_per_pixel)
        self._job.draw_symbols(painter, DAY, self._bases, 11)
        painter.resetTransform()
        painter.setFont(font(12))
        measure, taken = QFontMetricsF(font(12)), list[QRectF]()
        for index in sorted(self._tree.query(view.sight).tolist()):
            item = self._named[index]
            own_rate = item.rate_l_ha and item.kind in ("block", "zone")
            text = item.name + (f" · {write_amount(item.rate_l_ha, units.rate, 1)}" if own_rate else "")
            west, _, east, _ = item.shape.bounds
            box = QRectF(0, 0, measure.horizontalAdvance(text) + 6, 16)
            if item.kind == "hazard" or (east - west) / view.metres_per_pixel > max(0.8 * box.width(), 30):
                at = item.shape.point_on_surface()
                box.moveCenter(view.pixel((at.x, at.y)) + QPointF(0, 20 * (item.kind == "hazard")))
                if not any(map(box.intersects, taken)):
                    taken.append(box)
                    painter.fillRect(box, QColor(255, 255, 255, 200))
                    painter.setPen(DAY.text)
                    painter.drawText(box, CENTRE, text)


class PlanLayer:
    def __init__(self, proposal: Proposal) -> None:
        self._sorties = proposal.mission.sorties
        self._lines = [
            [QLineF(*line.start, *line.end) for one in sortie.passes for line in one.lines] for sortie in self._sorties
        ]
        self._missed, self._beside = (Shapes(simple_parts(dry)) for dry in (proposal.missed, proposal.dry_beside))
        self._mission, self._hills = proposal.mission, proposal.hills
        self._estimate, self._waiting = proposal.outlook.estimate, Shapes(simple_parts(proposal.outlook.waiting))
        self._others, fleet = Shapes(simple_parts(proposal.mission.others)), proposal.mission.fleet
        self._meetings = [QPointF(*one.point) for one in fleet.meetings if fleet.own in one.pair] if fleet else []
        self._routes: dict[int, Shapes] = {}

    def draw(self, painter: QPainter, view: Viewport, chosen: int | None) -> None:
        if estimate := self._estimate:
            draw_cells(painter, estimate.picture(), estimate.origin, estimate.cell_m)
        draw_others(painter, self._others, view.sight, view.metres_per_pixel)
        _fill(painter, self._beside, DRY_BESIDE, view)
        _fill(painter, self._missed, MISSED, view)
        _fill(painter, self._waiting, WAITING, view)
        shown = range(len(self._sorties)) if chosen is None else [chosen]
        painter.setPen(pen(_OTHER_SORTIES, 1))
        painter.drawLines([line for index, lines in enumerate(self._lines) if index not in shown for line in lines])
        painter.setPen(pen(DAY.light, 1))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if chosen is not None or sum(len(sortie.passes) for sortie in self._sorties) <= _MOST_ROUTED_PASSES:
            for index in shown:
                if index not in self._routes:
                    self._routes[index] = Shapes([shapely.LineString(self._sorties[index].path())])
                self._routes[index].draw(painter, view.sight, view.metres_per_pixel)
        painter.setPen(pen(DAY.active, 2.5 if view.metres_per_pixel < 3 else 1))
        painter.drawLines([line for index in shown for line in self._lines[index]])
        painter.setPen(pen(DAY.warning, 7))
        painter.drawPoints(self._meetings)
        if self._hills:
            steep = self._hills.steep[slice(None) if chosen is None else self._mission.passes_of(chosen)]
            painter.setPen(pen(STEEP, 4 if view.metres_per_pixel < 3 else 2.5))
            painter.drawLines([QLineF(*ends.ravel()) for one in steep for ends in one])
            painter.setPen(pen(RISE, 6))
            painter.drawPoints([QPointF(*rise.point) for rise in self._hills.rises if rise.sortie in shown])

    def start_of(self, chosen: int) -> XY:
        return self._sorties[chosen].passes[0].lines[0].start


class FlownLayer:
    def __init__(self, flown: Flown, frame: Frame) -> None:
        def shapes(shape: BaseGeometry) -> Shapes:
            return Shapes(simple_parts(shapely.transform(shape, partial(frame.from_frame, flown.job.frame))))

        fills = (
            (flown.sprayed, DAY.sprayed),
            (flown.dry_beside, DRY_BESIDE),
            (flown.missed, MISSED),
            (flown.unknown, UNKNOWN),
        )
        self._fills = [(shapes(shape), colour) for shape, colour in fills]
        self._tracks, self._wrong = shapes(flown.tracks), shapes(flown.on_protected.union(flown.in_buffer))

    def draw(self, painter: QPainter, view: Viewport) -> None:
        for shapes, colour in self._fills:
            _fill(painter, shapes, colour, view)
        painter.setPen(pen(QColor(40, 50, 60, 110), 1))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        self._tracks.draw(painter, view.sight, view.metres_per_pixel)

    def draw_wrong(self, painter: QPainter, view: Viewport) -> None:
        painter.setTransform(view.transform)
        painter.setPen(pen(DAY.warning, 4))
        painter.setBrush(DAY.warning)
        self._wrong.draw(painter, view.sight, view.metres_per_pixel)


def draw_first_look(painter: QPainter, look: FirstLook) -> None:
    painter.setPen(pen(DAY.light, 1))
    painter.drawLines([QLineF(*ends) for ends in look.lines.reshape(-1, 4).tolist()])


def draw_mark(painter: QPainter, view: Viewport, point: XY, text: str) -> None:
    painter.resetTransform()
    draw_badge(painter, DAY, view.pixel(point), text, 5 + 4 * len(text))


def _fill(painter: QPainter, shapes: Shapes, colour: QColor, view: Viewport) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    shapes.draw(painter, view.sight, view.metres_per_pixel)
