"""The first screen: the missions on the tablet and on a USB stick."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QRect

from config.errors import InputError
from config.wording import Message
from onboard.runtime.mission_library import Entry, begin_again, list_missions, mission_files, put_away
from onboard.ui.context import Context
from onboard.ui.pages.page import Page, Row, Sheet, Standing
from onboard.ui.parts.buttons import Command, Taps, touch_pixels
from spraycore.messages import Problem
from spraycore.ui.language import tr, tr_message

_RESCAN_S = 1.0


class MissionsPage(Page):
    def __init__(self, context: Context, go: Callable[[str], None], choose: Callable[[Entry], None]) -> None:
        super().__init__(context)
        self.sheet, self._list = Sheet(context, self), Taps(context)
        self._list.setParent(self)
        self.problem: Message | None = None
        self.rig_path: Path | None = None
        self._go, self._choose = go, choose
        self._files: list[tuple[Path, bool]] | None = None
        self._entries: list[Entry] = []
        self._scanned_s = 0.0
        self._first, self._room = 0, 1
        self._box = QRect()
        self._doing: str | None = None  # to the next mission tapped, in place of flying on with it

    def begin(self) -> None:
        self._files, self._scanned_s, self._doing = None, 0.0, None

    @property
    def _needs_setup(self) -> bool:
        return self.rig_path is not None and not self.rig_path.exists()

    def arrange(self, box: QRect) -> None:
        self._box = box

    def refresh(self) -> None:
        if self.isVisible() and time.monotonic() - self._scanned_s > _RESCAN_S:
            self._scanned_s = time.monotonic()
            if (files := mission_files()) != self._files:
                self._files, self._entries, self._first = files, list_missions(files), 0
        super().refresh()
        rows = [Row(tr("Problem"), tr_message(self.problem), Standing.WARNING)] if self.problem else []
        if self._needs_setup and not self.problem:
            rows.append(Row(tr("New tablet"), tr("Tap SET-UP, or PRACTICE for a simulated flight."), Standing.CAUTION))
        if not self._entries:
            rows.append(Row(tr("No missions"), tr("Plug in the crew's USB stick.")))
        touch, box = touch_pixels(self), self._box
        head = round(0.55 * touch * (1.2 + len(rows) * (1.5 if self.portrait else 1)))
        self._room = max(1, (box.height() - head) // touch)
        listed = self._listed()
        titles = {
            "again": tr("Tap the mission to spray again from the start"),
            "put_away": tr("Tap the mission to put away"),
        }
        self.sheet.assign(titles.get(self._doing or "", tr("MISSIONS")), rows)
        self.sheet.setGeometry(0, 0, box.width(), head)
        self._list.assign(listed, 1)
        self._list.setGeometry(0, head, box.width(), touch * len(listed))

    def buttons(self) -> list[Command]:
        return [
            Command("quit", "Q", tr("QUIT"), partial(self._go, "quit")),
            Command("settings", "S", tr("SETTINGS"), partial(self._go, "settings")),
            Command(
                "setup",
                "U",
                tr("SET-UP"),
                partial(self._go, "setup"),
                fill=self.context.theme.caution if self._needs_setup else None,
            ),
            Command("practice", "T", tr("PRACTICE"), partial(self._go, "practice")),
            Command("free", "F", tr("A-B\nFLIGHT"), partial(self._go, "free")),
            *(
                Command(
                    name,
                    key,
                    text,
                    partial(self._prepare, name),
                    fill=self.context.theme.edge if self._doing == name else None,
                )
                for name, key, text in (("again", "R", tr("SPRAY\nAGAIN")), ("put_away", "X", tr("PUT\nAWAY")))
            ),
            Command("earlier", "P", "▲", partial(self._scroll, -1), enabled=self._first > 0),
            Command(
                "later",
                "N",
                "▼",
                partial(self._scroll, 1),
                enabled=self._first + self._room < len(self._entries),
            ),
        ]

    def commands(self) -> list[Command]:
        return self.buttons() + self._listed()

    def _listed(self) -> list[Command]:
        shown = self._entries[self._first : self._first + self._room]
        return [
            Command(
                f"mission_{key}",
                str(key),
                _about(entry),
                partial(self._tap, entry),
                entry.path.stem,
                enabled=not entry.problem,
            )
            for key, entry in enumerate(shown, start=1)
        ]

    def _prepare(self, doing: str) -> None:
        self._doing = None if doing == self._doing else doing

    def _tap(self, entry: Entry) -> None:
        doing = self._doing
        self.begin()
        try:
            if doing == "put_away":
                put_away(entry)
            elif not doing or begin_again(entry):
                self._choose(entry)
        except InputError as error:
            self.problem = error.message

    def _scroll(self, way: int) -> None:
        self._first = max(0, self._first + way * self._room)


def _about(entry: Entry) -> str:
    place = tr("USB stick") if entry.on_stick else tr("tablet")
    if entry.problem:
        newer = entry.problem.kind is Problem.NEWER_MISSION
        return f"{place} · {tr('needs a newer Swathline') if newer else tr('DAMAGED: copy it again')}"
    progress = tr("{} of {} passes done").format(entry.finished, entry.passes)
    if entry.left_dry:
        progress += f" · {tr('{} partly dry').format(entry.left_dry)}"
    if entry.other_plans:
        progress += f" · {tr('more under another plan')}"
    if entry.application > 1:
        progress += f" · {tr('application {}').format(entry.application)}"
    made = time.strftime("%Y-%m-%d %H:%M", time.localtime(entry.made_s))
    return f"{place} · {made} · {tr('checksum OK')} {entry.code} · {progress}"
