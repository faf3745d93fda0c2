"""Takes in files of any sort, one after the other, and asks what a file leaves open."""

import datetime
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Literal

import shapely
from msgspec.structs import replace
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from config.errors import InputError
from config.messages import Problem as TextProblem
from config.wording import Kind, Message
from geofiles.boundaries.files import main_file
from geofiles.feature import Reading
from geofiles.messages import Problem
from geofiles.rasters.terrain import read_terrain
from geofiles.rasters.tile import is_elevation
from groundplan.desk.draft import Draft
from groundplan.desk.opening import Opening, says_its_kinds, without_folder
from groundplan.desk.tasks import Proposal
from groundplan.ui.model import recovery
from groundplan.ui.model.desk import Desk
from groundplan.ui.parts.notice_bar import Answer
from groundplan.ui.parts.words import kind_names
from groundplan.ui.review import Ask, Reviewing
from spraycore.frame import Frame
from spraycore.storage.mission_file import decode_mission, mission_bytes
from spraycore.storage.tile_map import TileMap
from spraycore.ui.language import tr, tr_message

_LOGS = (".swlog", ".nmea")
_CURES: dict[Kind, tuple[str, ...]] = {
    TextProblem.WRONG_ENCODING: ("encoding",),
    Problem.ALL_FAR: ("crs", "swap_axes"),
    Problem.NO_ZONE_RATE: ("zone_rate",),
    **dict.fromkeys((TextProblem.BAD_QUANTITY, TextProblem.NOT_POSITIVE), ("zone_rate",)),
    **dict.fromkeys(
        (Problem.NO_PRJ, Problem.HEADING_NAMES_DATUM, Problem.NO_CRS, Problem.UNKNOWN_CRS, Problem.MISPLACED), ("crs",)
    ),
    **dict.fromkeys((Problem.SWAPPED, Problem.WRONGLY_SWAPPED, Problem.COLUMNS_SWAPPED), ("swap_axes",)),
}


class Intake:
    def __init__(self, desk: Desk, ask: Ask, may_replace: Callable[[], bool]) -> None:
        self._desk, self._ask, self._may_replace = desk, ask, may_replace
        self._waiting: list[Path] = []
        self._notes: list[tuple[str, str]] = []
        self._flags, self._several = Reading(), False

    def take(self, paths: Sequence[Path], flags: Reading | None = None) -> None:
        """Heights and then logs come last, so that they are checked against the job."""
        paths = list(dict.fromkeys(path if is_elevation(path) else main_file(path) for path in _without_prj(paths)))
        paths.sort(key=lambda path: (path.suffix.lower() in _LOGS, is_elevation(path)))
        self._waiting, self._notes, self._flags = paths, [], flags or Reading()
        self._several = (
            sum(path.suffix.lower() not in (*_LOGS, ".mbtiles", ".swath") and not is_elevation(path) for path in paths)
            > 1
        )
        self._next()

    def take_or_fail(self, paths: Sequence[Path], flags: Reading) -> None:
        """With nobody to answer. It stops at the first file that needs a review, with that on show."""
        for path in sorted(paths, key=is_elevation):
            if is_elevation(path):
                self._add_heights(path, None)
            elif path.suffix.lower() not in _LOGS and not self._took_other(path):
                opening = Opening.of(path, None, flags)
                if (review := opening.review(self._desk.draft)).doubts or review.decided:
                    Reviewing(self._desk, self._ask, opening, lambda _: None).show_next(review)
                    return
                self._add(opening)
        self._waiting = [path for path in paths if path.suffix.lower() in _LOGS]
        self._next()

    def offer_recovery(self, then: Callable[[], object]) -> None:
        if not (found := recovery.orphans()):
            then()
            return
        path = found[0]

        def discard() -> None:
            recovery.discard(path)
            self.offer_recovery(then)

        when = f"{datetime.datetime.fromtimestamp(path.stat().st_mtime):%Y-%m-%d %H:%M}"
        self._ask(
            tr("Unsaved edits to {} were found, from {}.").format(path.stem, when),
            [
                ("restore", tr("Restore"), partial(self._restore, path)),
                ("discard", tr("Discard"), discard),
                ("not_now", tr("Not now"), then),
            ],
            (),
        )

    def _restore(self, path: Path) -> None:
        desk = self._desk
        try:
            opening = Opening.of(path, None, Reading())
            draft = opening.join(Draft.blank(), opening.review(Draft.blank())).draft
        except InputError as error:
            desk.said.emit("bad", tr_message(error.message))
            return
        if self._may_replace():
            desk.begin(Draft.blank())
            desk.edit(draft)
            desk.look.emit([])
            if desk.recovery.flush():
                recovery.discard(path)

    def _next(self) -> None:
        levels = {level for level, _ in self._notes}
        self._desk.said.emit(min(levels, default=""), "\n".join(text for _, text in self._notes))
        if self._waiting and self._waiting[0].suffix.lower() in _LOGS:
            logs, self._waiting = self._waiting, []
            self._desk.read_logs(logs)
        elif self._waiting:
            self._try(self._waiting.pop(0), None, self._flags)

    def _try(self, path: Path, kind: str | None, flags: Reading) -> None:
        if is_elevation(path):
            self._try_heights(path, None)
            return
        try:
            if self._took_other(path):
                self._next()
                return
            opening = Opening.of(path, kind, flags)
            review = opening.review(self._desk.draft)
        except InputError as error:
            self._fail(path, kind, flags, error.message)
            return
        if not kind and (self._several or self._desk.draft.items) and not says_its_kinds(review):
            self._ask_kind(path, flags)
        else:
            Reviewing(self._desk, self._ask, opening, partial(self._take_reviewed, path)).show_next(review)

    def _try_heights(self, path: Path, unit: Literal["m", "ft"] | None) -> None:
        try:
            self._add_heights(path, unit)
        except InputError as error:
            if error.kind in (Problem.FEET_OR_METRES, Problem.ODD_HEIGHT_UNIT):
                feet, metres = partial(self._try_heights, path, "ft"), partial(self._try_heights, path, "m")
                answers: list[Answer] = [("feet", tr("Feet"), feet), ("metres", tr("Metres"), metres), self._skip(path)]
                self._ask(tr_message(without_folder(error.message, path)), answers, ())
                return
            self._notes.append(("bad", tr_message(error.message)))
        self._next()

    def _add_heights(self, path: Path, unit: Literal["m", "ft"] | None) -> None:
        """With the tiles that came with it, so that one which misses the job is no error."""
        draft, more = self._desk.draft, [one for one in self._waiting if is_elevation(one)]
        files = tuple(dict.fromkeys((*draft.settings.terrain, *(str(one.absolute()) for one in (path, *more)))))
        draft = replace(
            draft, settings=replace(draft.settings, terrain=files, terrain_unit=unit or draft.settings.terrain_unit)
        )
        heights, notes = read_terrain(draft.job(), draft.settings) if draft.of_kind("block") else (None, [])
        self._waiting = [one for one in self._waiting if one not in more]
        self._desk.edit(draft)
        self._desk.show_heights(heights)
        self._notes += [("warn", tr_message(note)) for note in notes]

    def _take_reviewed(self, path: Path, opening: Opening | None) -> None:
        if not opening:
            self._leave_out(path)
            return
        try:
            self._add(opening)
        except InputError as error:
            self._fail(path, opening.source.given, opening.reading, error.message)
        else:
            self._next()

    def _fail(self, path: Path, kind: str | None, flags: Reading, problem: Message) -> None:
        if not self._ask_flags(path, kind, flags, problem):
            self._notes.append(("bad", tr_message(problem)))
            self._next()

    def _add(self, opening: Opening) -> None:
        desk = self._desk
        opened = opening.join(desk.draft, opening.review(desk.draft))
        if opened.is_saved_job:
            desk.begin(opened.draft, opening.source.path)
        else:
            desk.edit(opened.draft, ())
        self._notes += [("warn", tr_message(note)) for note in opened.notes]
        if desk.draft.settings.terrain and desk.draft.of_kind("block"):
            try:
                desk.show_heights(read_terrain(desk.draft.job(), desk.draft.settings)[0])
            except InputError as error:
                self._notes.append(("bad", tr_message(error.message)))
        desk.look.emit([])

    def _took_other(self, path: Path) -> bool:
        desk = self._desk
        if path.suffix.lower() == ".mbtiles":
            desk.tiles = tiles = TileMap(path)
            if not desk.draft.items:
                frame = Frame.around(tiles.extent)
                desk.edit(replace(desk.draft, frame=frame))
                desk.look.emit([shapely.MultiPoint(frame.from_degrees(*tiles.extent.T))])
            caution = tr("Check the map against a known point. Maps of China are often shifted by hundreds of metres.")
            self._notes.append(("warn", caution))
            desk.changed.emit()
        elif path.suffix.lower() == ".swath":
            mission = decode_mission(data := mission_bytes(path), str(path))
            if self._may_replace():
                desk.begin(Draft.blank())
                desk.adopt(mission)
                desk.take(proposal := Proposal.of(mission, data))
                if proposal.overdose:
                    self._notes.append(("bad", tr_message(proposal.overdose)))
        return path.suffix.lower() in (".mbtiles", ".swath")

    def _skip(self, path: Path) -> Answer:
        return "skip", tr("Leave it out"), partial(self._leave_out, path)

    def _leave_out(self, path: Path) -> None:
        self._notes.append(("warn", tr("{} was left out.").format(path.name)))
        self._next()

    def _ask_kind(self, path: Path, flags: Reading) -> None:
        kinds = [(f"as_{kind}", name, partial(self._try, path, kind, flags)) for kind, name in kind_names().items()]
        self._ask(tr("What does {} hold?").format(path.name), [*kinds, self._skip(path)], ())

    def _ask_flags(self, path: Path, kind: str | None, flags: Reading, problem: Message) -> bool:
        """A field for each flag that cures this kind of problem."""
        cures = _CURES.get(problem.kind, ())
        hints = {"crs": "EPSG:32650", "encoding": "gbk", "zone_rate": tr("a rate, or a field")}
        typed = {
            field: QLineEdit(getattr(flags, field) or "", placeholderText=hint)
            for field, hint in hints.items()
            if field in cures
        }
        swap = QCheckBox(tr("Swap latitude and longitude"))
        swap.setChecked(flags.swap_axes)
        fields: list[QWidget] = [*typed.values(), *[swap] * ("swap_axes" in cures)]

        def again() -> None:
            texts = {field: line.text().strip() or None for field, line in typed.items()}
            self._try(path, kind, replace(flags, swap_axes=swap.isChecked(), **texts))

        if fields:
            retry = [("again", tr("Try again"), again)]
            self._ask(tr_message(without_folder(problem, path)), [*retry, self._skip(path)], fields)
        return bool(fields)


def _without_prj(paths: Sequence[Path]) -> list[Path]:
    """An .asc finds its own."""
    return [path for path in paths if path.suffix.lower() != ".prj" or path.with_suffix(".asc") not in paths]
