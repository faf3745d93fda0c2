"""All that the ground window knows. Its panels only show this, and ask it for changes."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from msgspec.structs import replace
from PySide6.QtCore import QObject, Signal
from shapely.geometry.base import BaseGeometry

from config.units import Units
from config.wording import Message
from groundplan.desk import tasks
from groundplan.desk.background import Ended
from groundplan.desk.draft import Draft
from groundplan.desk.tasks import FirstLook, Landings, PaperTime, Progress, Proposal, Proposals
from groundplan.handover.files import Loaded
from groundplan.ui.model.flown import Flown, Reported, Reporting, measure_logs
from groundplan.ui.model.recovery import Recovery
from groundplan.ui.model.runner import Runner
from spraycore.heights import Heights
from spraycore.mission import Mission
from spraycore.storage.atomic import write_whole
from spraycore.storage.preferences import Preferences
from spraycore.storage.tile_map import TileMap
from spraycore.ui.language import tr, tr_message


class Desk(QObject):
    changed = Signal()  # anything
    said = Signal(str, str)  # good, warn or bad, and the text
    look = Signal(object)  # shapes that the map should show; none for the whole job
    written = Signal(object)  # a page to open in the browser

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.preferences = preferences
        self.tiles: TileMap | None = None
        self.planning, self.file_work = Runner(self), Runner(self)
        self.progress = Progress("", 0.0)
        self.recovery = Recovery(lambda why: self.said.emit("bad", f"{tr('Unsaved edits are not protected.')} {why}"))
        self.planning.heard.connect(self._take_message)
        self.file_work.heard.connect(self._take_message)
        self.file_work.started.connect(self.changed)
        self.begin(Draft.blank())

    def begin(self, draft: Draft, path: Path | None = None) -> None:
        """Another job, with no history."""
        self._history, self._at, self._saved, self.path = [draft], 0, draft, path
        self._proposal: tuple[Draft, Proposals] | None = None
        self._first_look: FirstLook | None = None
        self._landings: Landings | None = None
        self.aircraft = 0  # of a fleet: the one that is shown
        self._heights: tuple[tuple[object, ...], Heights] | None = None  # with what they were read for
        self.selection: tuple[int, ...] = ()
        self.preview: Draft | None = None  # with a file that is still under review
        self.marked: list[BaseGeometry] = []
        self.sortie: int | None = None
        self.paper: PaperTime | None = None
        self.loaded: Loaded | None = None
        self.flown: Flown | None = None
        self.reported: Reported | None = None
        self.file_work.cancel(grace_s=5)
        self._announce_edit()

    @property
    def draft(self) -> Draft:
        return self._history[self._at]

    @property
    def on_map(self) -> Draft:
        return self.preview or self.draft

    def show_preview(self, draft: Draft | None, marked: list[BaseGeometry]) -> None:
        self.preview, self.marked, self.selection = draft, marked, ()
        self.changed.emit()

    @property
    def units(self) -> Units:
        return self.preferences.units

    @property
    def unsaved(self) -> bool:
        return self.draft != self._saved and bool(self.draft.items)

    @property
    def proposal(self) -> Proposal | None:
        return self.proposals.each[self.aircraft] if self.proposals else None

    @property
    def first_look(self) -> FirstLook | None:
        """Only while the plan itself is being made."""
        return self._first_look if self.planning.busy and not self._proposal else None

    @property
    def landings(self) -> Landings | None:
        landings, proposals = self._landings, self.proposals
        return landings if landings and proposals and landings.code in (one.code for one in proposals.each) else None

    @property
    def mission_name(self) -> str:
        fleet = self.proposal.mission.fleet if self.proposal else None
        return f"{self.draft.name}-{fleet.own + 1}" if fleet else self.draft.name

    @property
    def proposals(self) -> Proposals | None:
        """None as soon as the job differs from the one planned, so that no outdated plan is ever loaded."""
        if self._proposal and replace(self._proposal[0], name=self.draft.name) == self.draft:
            return self._proposal[1]
        return None

    @property
    def heights(self) -> Heights | None:
        """Only to look at. Each plan reads its own."""
        return self._heights[1] if self._heights and self._heights[0] == self._terrain_of(self.on_map) else None

    def show_heights(self, heights: Heights | None) -> None:
        self._heights = (self._terrain_of(self.draft), heights) if heights else None
        self.changed.emit()

    def _terrain_of(self, draft: Draft) -> tuple[object, ...]:
        return draft.frame, draft.settings.terrain, draft.settings.terrain_unit

    @property
    def outdated(self) -> bool:
        return bool(self._proposal) and not self.proposal

    def edit(self, draft: Draft, selection: Iterable[int] | None = None) -> None:
        if draft != self.draft:
            self._history[self._at + 1 :], self._at = [draft], self._at + 1
            self.selection = self.selection if selection is None else tuple(selection)
            self._announce_edit()

    def delete_selected(self) -> None:
        self.edit(self.draft.without(self.selection), ())

    def can_step(self, by: int) -> bool:
        return 0 <= self._at + by < len(self._history)

    def step(self, by: int) -> None:
        """Undo is −1, and redo 1."""
        if self.can_step(by):
            if len(self._history[self._at + by].items) != len(self.draft.items):
                self.selection = ()
            self._at += by
            self._announce_edit()

    def select(self, indices: Iterable[int]) -> None:
        self.selection = tuple(sorted(indices))
        self.changed.emit()

    def save(self, path: Path) -> None:
        draft = replace(self.draft, name=path.stem)
        write_whole(path, draft.encode_job())
        self._history = [replace(one, name=path.stem) for one in self._history]
        self._saved, self.path = draft, path
        self.recovery.keep(None)
        self.changed.emit()

    def get_ready_to_plan(self) -> None:
        self.planning.keep_ready(tasks.get_ready_to_plan)

    def plan(self) -> None:
        self.progress = Progress("", 0.0)
        self.planning.start(tasks.propose_mission, self.draft)
        self._proposal = self._first_look = None
        self.changed.emit()

    def take(self, made: Proposal | Proposals) -> None:
        made = made if isinstance(made, Proposals) else Proposals((made,), made.figures)
        self._proposal, self.paper, self.loaded, self.sortie, self.aircraft = (self.draft, made), None, None, None, 0
        self.show_heights(made.each[0].mission.job.heights)

    def show_aircraft(self, index: int) -> None:
        self.aircraft, self.sortie, self.loaded = index, None, None
        self._say_notes()
        self.changed.emit()

    def suggest_landings(self) -> None:
        if proposal := self.proposal:
            self.file_work.start(tasks.find_landings, proposal.mission, proposal.code)

    def _say_notes(self) -> None:
        notes = self.proposal.mission.notes if self.proposal else ()
        level = "warn" if notes else ""
        if self.proposal and self.proposal.overdose:
            level, notes = "bad", (self.proposal.overdose, *notes)
        if self.proposal and self.proposal.by_masts:
            level, notes = "bad", (*self.proposal.by_masts, *notes)
        self.said.emit(level, "\n".join(map(tr_message, notes)))

    def adopt(self, mission: Mission) -> None:
        """The job of a mission, as the draft."""
        draft = Draft(aircraft=mission.aircraft, settings=mission.settings).with_job(mission.job)
        self._history, self._at, self._saved = [draft], 0, draft
        self._announce_edit()
        self.look.emit([])

    def show_sortie(self, index: int | None) -> None:
        self.sortie = index
        self.changed.emit()

    def read_logs(self, logs: Sequence[Path], report: Reporting | None = None) -> None:
        """They join those already open."""
        every = dict.fromkeys([*(self.flown.logs if self.flown else ()), *logs])
        self.file_work.start(measure_logs, self.draft, list(every), report)

    def close(self) -> None:
        self.planning.keep_ready(None)
        self.planning.cancel()
        self.file_work.cancel(grace_s=10)
        self.recovery.close()

    def _announce_edit(self) -> None:
        self.planning.cancel()
        self.recovery.keep(self.draft if self.unsaved else None)
        self.changed.emit()

    def _take_message(self, message: object) -> None:
        match message:
            case Progress():
                self.progress = message
            case FirstLook():
                self._first_look = message
            case Proposal() | Proposals():
                self.take(message)
                self._say_notes()
            case Landings():
                self._landings = message
            case PaperTime():
                self.paper = message
            case Loaded():
                self.loaded = message
                self.said.emit("good", tr("Copied to {} and read back.").format(message.path))
            case Flown():
                self._take_flown(message)
            case Reported():
                self.reported = message
                self.written.emit(message.report)
            case Path():
                self.written.emit(message)
            case Ended(problem=Message() as problem):
                self.said.emit("bad", tr_message(problem))
        self.changed.emit()

    def _take_flown(self, flown: Flown) -> None:
        if not self.draft.items and flown.mission:
            self.adopt(flown.mission)
        elif not self.draft.items:
            self.edit(replace(self.draft, frame=flown.job.frame))
            self.look.emit([flown.tracks])
        self.flown, self.reported = flown, None
        self.said.emit("warn" if flown.notes else "", "\n".join(map(tr_message, flown.notes)))
