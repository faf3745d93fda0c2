"""The whole map as one picture, which the canvas can slide and scale while the user moves."""

from PySide6.QtGui import QPainter, QPixmap

from groundplan.desk.draft import Draft
from groundplan.desk.tasks import Proposal
from groundplan.ui.map.layers import DraftLayer, FlownLayer, PlanLayer, ReliefLayer, draw_first_look, draw_mark
from groundplan.ui.map.viewport import Viewport
from groundplan.ui.model.desk import Desk
from groundplan.ui.model.flown import Flown
from spraycore.frame import Frame
from spraycore.ui.theme import DAY
from spraycore.ui.tile_layer import draw_tiles


class Picture:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self.pixmap = QPixmap()
        self.view: Viewport | None = None
        self.shows_flown = False
        self.relief: ReliefLayer | None = None
        self._drawn: tuple[object, ...] = ()
        self._draft: tuple[Draft, DraftLayer] | None = None
        self._plan: tuple[Proposal, PlanLayer] | None = None
        self._flown: tuple[Flown, Frame, FlownLayer] | None = None

    @property
    def stale(self) -> bool:
        return self._drawn != self._contents()

    def _contents(self) -> tuple[object, ...]:
        desk = self._desk
        return (
            desk.on_map,
            desk.proposal,
            desk.first_look,
            desk.landings,
            desk.sortie,
            desk.flown if self.shows_flown else None,
            desk.tiles,
            desk.units,
            desk.heights,
        )

    def draw(self, view: Viewport, density: float) -> None:
        desk, self.view, self._drawn = self._desk, view, self._contents()
        self.pixmap = QPixmap(round(view.width * density), round(view.height * density))
        self.pixmap.setDevicePixelRatio(density)
        self.pixmap.fill(DAY.ground)
        if not (frame := desk.on_map.frame):
            return
        job, flown = self._draft_layer(), self._flown_layer(frame)
        plan = None if flown else self._plan_layer()
        with QPainter(self.pixmap) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if desk.tiles:
                draw_tiles(painter, desk.tiles, frame, view.transform, view.sight)
            painter.setTransform(view.transform)
            if heights := desk.heights:
                self.relief = self.relief if self.relief and self.relief.heights is heights else ReliefLayer(heights)
                self.relief.draw(painter, view)
            job.draw_below(painter, view)
            if flown:
                flown.draw(painter, view)
            if plan:
                plan.draw(painter, view, desk.sortie)
            elif desk.first_look and not flown:
                draw_first_look(painter, desk.first_look)
            job.draw_above(painter, view, desk.units)
            if flown:
                flown.draw_wrong(painter, view)
            if plan and desk.sortie is not None:
                draw_mark(painter, view, plan.start_of(desk.sortie), "1")
            for number, (point, _) in enumerate(desk.landings.found if plan and desk.landings else (), start=1):
                draw_mark(painter, view, point, f"{number}?")

    def _draft_layer(self) -> DraftLayer:
        if not self._draft or self._draft[0] is not self._desk.on_map:
            self._draft = self._desk.on_map, DraftLayer(self._desk.on_map)
        return self._draft[1]

    def _plan_layer(self) -> PlanLayer | None:
        if not (proposal := self._desk.proposal):
            return None
        if not self._plan or self._plan[0] is not proposal:
            self._plan = proposal, PlanLayer(proposal)
        return self._plan[1]

    def _flown_layer(self, frame: Frame) -> FlownLayer | None:
        if not (flown := self._desk.flown) or not self.shows_flown:
            return None
        if not self._flown or self._flown[0] is not flown or self._flown[1] != frame:
            self._flown = flown, frame, FlownLayer(flown, frame)
        return self._flown[2]
