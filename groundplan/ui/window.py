"""Puts the ground window together."""

from pathlib import Path

from msgspec.structs import replace
from PySide6.QtCore import Qt, QTimer, QUrl
from PySide6.QtGui import QCloseEvent, QDesktopServices, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QFrame, QLabel, QMainWindow, QScrollArea, QSplitter, QTabWidget, QVBoxLayout, QWidget

from groundplan.ui.commands import Commands
from groundplan.ui.map.canvas import Canvas
from groundplan.ui.menus import Menus
from groundplan.ui.model.desk import Desk
from groundplan.ui.model.flown import Flown
from groundplan.ui.panels.choices import ChoicesPanel
from groundplan.ui.panels.flown import FlownPanel
from groundplan.ui.panels.items import ItemsPanel
from groundplan.ui.panels.plan import PlanPanel
from groundplan.ui.parts.notice_bar import Messages, Question
from groundplan.ui.parts.widgets import STYLE
from groundplan.ui.parts.words import tool_hint
from spraycore.storage.preferences import Preferences, load_preferences, save_preferences
from spraycore.ui.language import tr, use_language

_SIDE_PIXELS = (250, 320)


class Ground(QMainWindow):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        use_language(preferences.language)
        self.desk = desk = Desk(preferences)
        self.canvas, self.messages, self.question = Canvas(desk), Messages(), Question()
        self.commands = Commands(self, desk, self.question.ask)
        self._middle = _column(self.question, self.canvas, self.messages)
        self._hint, self._place = QLabel(), QLabel()
        self._hint.setMinimumWidth(1)
        self._flown: Flown | None = None
        self._abandoned = False
        self.statusBar().addWidget(self._hint, 1)
        self.statusBar().addPermanentWidget(self._place)
        self.setStyleSheet(STYLE)
        self.setAcceptDrops(True)
        self.resize(1280, 800)
        self.canvas.pointed.connect(self._place.setText)
        desk.said.connect(self.messages.say)
        desk.written.connect(self._show_written)
        desk.changed.connect(self._refresh)
        self._lay_out()

    def _lay_out(self) -> None:
        """Again for another language or other units."""
        desk, commands = self.desk, self.commands
        self.items = ItemsPanel(desk)
        self.plan = PlanPanel(desk, commands.load, commands.briefing, commands.export)
        self.flown = FlownPanel(desk, commands.open_logs, commands.edit_records, commands.report, commands.open_job)
        self.tabs = QTabWidget()
        before = _scroll_area(ChoicesPanel(desk, commands.add_elevation), self.plan)
        self.tabs.addTab(_column(before, self.plan.next_step), tr("Before flight"))
        self.tabs.addTab(_scroll_area(self.flown), tr("After flight"))
        self.tabs.setCurrentIndex(self.canvas.picture.shows_flown)
        self.tabs.currentChanged.connect(self._refresh)
        split = QSplitter(childrenCollapsible=False)
        for part in (self.items, self._middle, self.tabs):
            split.addWidget(part)
        split.setStretchFactor(1, 1)
        split.setSizes([_SIDE_PIXELS[0], self.width() - sum(_SIDE_PIXELS), _SIDE_PIXELS[1]])
        self._menus = Menus(desk, self.canvas, commands, self._prefer)
        self.setMenuWidget(self._menus)
        self.setCentralWidget(split)
        self._refresh()

    def _prefer(self, **changes: object) -> None:
        self.desk.preferences = replace(load_preferences(), **changes)
        save_preferences(self.desk.preferences)
        use_language(self.desk.preferences.language)
        QTimer.singleShot(0, self, self._lay_out)  # the menu that asked for it is still on the stack

    def _refresh(self) -> None:
        desk = self.desk
        if desk.flown is not self._flown:
            self._flown = desk.flown
            self.tabs.setCurrentIndex(bool(desk.flown))
        self.canvas.picture.shows_flown = self.tabs.currentIndex() == 1
        self.canvas.update()
        for part in (self.items, self.tabs, self._menus):
            part.setEnabled(not desk.preview)
        self.setWindowTitle(f"{desk.draft.name}{' •' * desk.unsaved} – Swathline" if desk.draft.items else "Swathline")
        self._hint.setText(tool_hint(self.canvas.sketching.tool) if desk.draft.frame else "")

    def _show_written(self, path: Path) -> None:
        self.messages.say("good", tr("Saved {}").format(path))
        if path.suffix.lower() == ".html":
            QDesktopServices.openUrl(QUrl.fromLocalFile(path.resolve()))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        # A second drop would push aside the files that wait for an answer.
        if any(url.isLocalFile() for url in event.mimeData().urls()) and self.question.isHidden():
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        self.commands.intake.take([Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()])

    def abandon(self) -> None:
        """Closes with no question. Unsaved edits are offered at the next start."""
        self._abandoned = True
        self.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._abandoned:
            if not self.commands.may_replace():
                event.ignore()
                return
            self.desk.recovery.keep(None)
        self.desk.close()


def _column(*parts: QWidget) -> QWidget:
    whole = QWidget()
    layout = QVBoxLayout(whole)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    for part in parts:
        layout.addWidget(part, isinstance(part, Canvas | QScrollArea))
    return whole


def _scroll_area(*parts: QWidget) -> QScrollArea:
    inner, area = QWidget(), QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    layout = QVBoxLayout(inner)
    for part in parts:
        layout.addWidget(part)
    layout.addStretch()
    area.setWidget(inner)
    return area
