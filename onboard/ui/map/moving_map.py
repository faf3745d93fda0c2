"""The track-up moving map."""

import math
import time
from collections.abc import Callable
from contextlib import suppress

import shapely
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QMouseEvent, QPainter, QPolygonF, QTransform
from shapely.geometry.base import BaseGeometry

from config.errors import InputError
from onboard.advice.approaches import APPROACH_ALARMS
from onboard.runtime.link import Session
from onboard.ui.context import Context, Painted
from onboard.ui.map.camera import Camera
from onboard.ui.map.high_ground import draw_high_ground
from onboard.ui.map.margins import TAG_UNITS, draw_caption, draw_margins
from onboard.ui.map.swaths import Swaths
from onboard.ui.parts.alert_bars import draw_alerts
from spraycore.frame import XY
from spraycore.geometry.route import Route
from spraycore.signals.view import Phase, View
from spraycore.storage.tile_map import TileMap
from spraycore.ui.drawing import fill_polygon, pen, polyline, write
from spraycore.ui.job_layer import JobLayer, draw_badge
from spraycore.ui.language import tr
from spraycore.ui.tile_layer import draw_tiles

_AIRCRAFT_AT = 0.7  # of the way down
_VEIL = (90, 190)  # over an offline map, by day and by night
_MOST_NAMES = 20
_FAR_M = 5000.0
_PICKED_M = 10.0


class MovingMap(Painted):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.swaths, self.camera = Swaths(), Camera()
        self.caption = ""  # such as SIMULATED
        self.reckon = True
        self.overview = False
        self.tapped: Callable[[int], None] = lambda _: None  # with a block's index, in the overview
        self.picked: tuple[XY, XY] | None = None  # the ends of the run or mark that the pilot is asked about
        self._to_screen, self._north_up = QTransform(), False
        self._tiles: TileMap | None = None
        self._names: list[tuple[str, XY]] = []
        self._blocks = shapely.STRtree([])
        self._whole = (0.0, 0.0, 0.0, 0.0)
        self._job: JobLayer | None = None
        self._route: tuple[Route, QPolygonF] | None = None

    def begin(self, session: Session) -> None:
        ground = session.mission.ground()
        job = session.mission.job
        self._job, self._names = (
            JobLayer(job, ground.protected, ground.no_fly, session.mission.others),
            [(one.name, one.middle) for one in job.blocks],
        )
        self._blocks = shapely.STRtree([block.shape for block in job.blocks])
        self._whole = shapely.GeometryCollection(
            [*self._blocks.geometries, *(shapely.Point(base.point) for base in session.mission.bases)]
        ).bounds
        self.swaths, self.camera, self.overview, self._tiles = Swaths(), Camera(), False, None
        with suppress(InputError):  # a damaged map must not keep a pilot on the ground
            self._tiles = TileMap(session.map) if session.map else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.overview and not self.picked and len(self._blocks):
            at = self._to_screen.inverted()[0].map(event.position())
            self.tapped(int(self._blocks.nearest(shapely.Point(at.x(), at.y()))))
            self.overview = False

    def draw(self, painter: QPainter, box: QRectF) -> None:
        view, theme = self.context.view, self.context.theme
        painter.fillRect(box, theme.ground)
        unit = min(box.height(), box.width()) / 30
        if view and view.point and self._job:
            self.camera.follow(view, view.point, time.monotonic(), reckon=self.reckon)
            # A line, or a warning of what lies ahead, takes the pilot back from the overview.
            warned = any(one.is_any(*APPROACH_ALARMS) for one in view.alerts)
            self.overview &= not view.boom_open and not warned
            self._north_up = self.overview or (self.picked is not None and not view.boom_open and not warned)
            self._to_screen = self._see_whole(box, view.point) if self._north_up else self._see_ahead(box)
            self._draw_world(painter, box, view, self._job, unit)
            self._draw_aircraft(painter, view, unit)
            draw_margins(painter, self.context, box, self._to_screen, unit)
        else:
            write(painter, box.adjusted(20, 0, -20, 0), tr("NO POSITION"), theme.quiet, 3 * unit)
        if self.caption:
            draw_caption(painter, self.context, box, unit, self.caption)
        draw_alerts(painter, self.context, box, unit)

    def _see_ahead(self, box: QRectF) -> QTransform:
        scale, (x, y) = box.height() / self.camera.span_m, self.camera.point
        to_screen = QTransform().translate(box.center().x(), _AIRCRAFT_AT * box.height())
        return to_screen.rotate(math.degrees(self.camera.angle) - 90).scale(scale, -scale).translate(-x, -y)

    def _see_whole(self, box: QRectF, point: XY) -> QTransform:
        """Of the job, or of what is picked. An aircraft that is very far away is left out, or that would be a dot."""
        wanted = shapely.MultiPoint(self.picked or (self._whole[:2], self._whole[2:])).envelope
        if wanted.distance(shapely.Point(point)) < max(_FAR_M, wanted.length):
            wanted = wanted.union(shapely.Point(point))
        west, south, east, north = wanted.bounds
        scale = 0.8 * min(box.width() / (east - west + 100), box.height() / (north - south + 100))
        to_screen = QTransform().translate(box.center().x(), 0.45 * box.height()).scale(scale, -scale)
        return to_screen.translate(-(west + east) / 2, -(south + north) / 2)

    def _draw_world(self, painter: QPainter, box: QRectF, view: View, job: JobLayer, unit: float) -> None:
        theme, to_screen, session = self.context.theme, self._to_screen, self.context.session
        metres_per_pixel = abs(to_screen.determinant()) ** -0.5
        seen = to_screen.inverted()[0].mapRect(box)
        sight = shapely.box(seen.left(), seen.top(), seen.right(), seen.bottom())
        if self._tiles and session:
            draw_tiles(painter, self._tiles, session.mission.job.frame, to_screen, sight, smooth=False)
            veil = QColor(theme.ground)
            veil.setAlpha(_VEIL[self.context.preferences.night])
            painter.fillRect(box, veil)
        painter.setTransform(to_screen)
        # Fills get their edge from the outlines. Smoothing them would also leave hairlines that look like gaps.
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        fill = QColor(theme.block)
        fill.setAlpha(_VEIL[0] if self._tiles else 255)
        job.draw_blocks(painter, QBrush(fill), sight, metres_per_pixel)
        self.swaths.draw(painter, theme.sprayed, sight.bounds)
        if session and (heights := session.mission.job.heights) and view.altitude_m is not None:
            draw_high_ground(painter, theme, heights, session.mission.settings, view.altitude_m, sight.bounds)
        if not view.curve and not self.overview:
            self._draw_nearby(painter, view)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        job.draw_limits(painter, theme, sight, metres_per_pixel)
        painter.setPen(pen(theme.protected_edge, 2))
        painter.setBrush(theme.protected)
        for _, point, radius_m in view.spots:
            painter.drawEllipse(QPointF(*point), radius_m, radius_m)
        if self.picked:
            outline = shapely.LineString(self.picked).buffer(max(_PICKED_M, 0.5 * unit * metres_per_pixel))
            painter.setPen(pen(theme.caution, 6))
            painter.drawPolyline(polyline(shapely.get_coordinates(outline)))
        if view.next_line:
            painter.setPen(pen(theme.text, 2, Qt.PenStyle.DashLine))
            painter.drawLine(QLineF(*view.next_line[0], *view.next_line[1]))
        if view.route:
            if not self._route or self._route[0] != view.route:
                self._route = view.route, polyline(view.route.points())
            painter.setPen(pen(theme.active, 2))
            painter.drawPolyline(self._route[1])
        if view.line:
            painter.setPen(pen(theme.active, max(4, 0.4 * unit)))
            painter.drawPolyline([QPointF(*point) for point in view.curve or view.line])
        badge = 1.4 * unit
        job.draw_symbols(painter, theme, [view.base] if view.base else [], badge)
        painter.resetTransform()
        for mark, letter in zip(view.marks, "AB" if self._is_free() else "M", strict=False):
            draw_badge(painter, theme, to_screen.map(QPointF(*mark)), letter, badge)
        for point, letter in [(at, "!") for kind, at, _ in view.spots if kind == "hazard"] + [
            (at, "A") for at in [view.mark_a] if at
        ]:
            draw_badge(painter, theme, to_screen.map(QPointF(*point)), letter, badge)
        if view.phase != Phase.LINE or self.overview:
            self._draw_names(painter, sight, unit)

    def _draw_nearby(self, painter: QPainter, view: View) -> None:
        """Thin and unsmoothed, which keeps dozens of them cheap."""
        theme = self.context.theme
        east_m, north_m = (nudge - drift for nudge, drift in zip(view.nudge, view.drift, strict=True))
        for lines, colour in ((view.lines_done, theme.panel), (view.lines_left, theme.quiet)):
            painter.setPen(pen(colour, 1))
            painter.drawLines([QLineF(*start, *end).translated(east_m, north_m) for start, end in lines])

    def _draw_names(self, painter: QPainter, sight: BaseGeometry, unit: float) -> None:
        """None covers another."""
        taken: list[QRectF] = []
        for index in sorted(self._blocks.query(sight).tolist()):
            name, middle = self._names[index]
            label = QRectF(0, 0, 16 * unit, 1.25 * TAG_UNITS * unit)
            label.moveCenter(self._to_screen.map(QPointF(*middle)))
            if len(taken) < _MOST_NAMES and not any(map(label.intersects, taken)):
                taken.append(label)
                write(painter, label, name[:14], self.context.theme.text, TAG_UNITS * unit)

    def _is_free(self) -> bool:
        return self.context.session is not None and not self.context.session.mission.sorties

    def _draw_aircraft(self, painter: QPainter, view: View, unit: float) -> None:
        theme, to_screen = self.context.theme, self._to_screen
        painter.save()
        painter.translate(to_screen.map(QPointF(*self.camera.point)))
        painter.rotate(90 - math.degrees(self.camera.angle) if self._north_up else 0)
        if self.context.session:
            half = self.context.session.mission.settings.swath_m / 2 * abs(to_screen.determinant()) ** 0.5
            painter.setPen(pen(theme.safe if view.boom_open else theme.text, 7 if view.boom_open else 2))
            painter.drawLine(QLineF(-half, 0, half, 0))
        dart = [(0.0, -1.5 * unit), (0.8 * unit, 0.7 * unit), (0.0, 0.2 * unit), (-0.8 * unit, 0.7 * unit)]
        fill_polygon(painter, dart, theme.text, pen(theme.panel, 2))
        painter.restore()
