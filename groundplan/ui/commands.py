"""The commands that ask for a file or a place."""

from functools import reduce
from pathlib import Path

import shapely
from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox, QWidget

from config.errors import InputError
from debrief.writing.form import FORM, Form, read_form
from geofiles.boundaries.files import SUFFIXES
from geofiles.degrees import place_in
from geofiles.feature import Reading
from geofiles.rasters.tile import ELEVATION_SUFFIXES
from groundplan.desk import tasks
from groundplan.desk.draft import Draft
from groundplan.ui.intake import Intake
from groundplan.ui.model.desk import Desk
from groundplan.ui.model.flown import Reporting
from groundplan.ui.parts.record_dialog import RecordDialog
from groundplan.ui.review import Ask
from spraycore.frame import Frame
from spraycore.storage.people import load_people, save_people
from spraycore.storage.places import STICK_FOLDER, sticks
from spraycore.storage.preferences import load_preferences
from spraycore.ui.language import tr, tr_message

_EXPORTS = {"KML": ".kml", "GPX": ".gpx", "Shapefile": ".shp", "CSV": ".csv", "Satloc": ".job", "GeoJSON": ".geojson"}


class Commands:
    def __init__(self, window: QWidget, desk: Desk, ask: Ask) -> None:
        self._window, self._desk = window, desk
        self.intake = Intake(desk, ask, self.may_replace)
        self._folder = Path.cwd()
        self._edits: dict[tuple[str, ...], Form] = {}  # to a record, by the ids of its flights

    def may_replace(self) -> bool:
        """Asks about unsaved edits."""
        if not self._desk.unsaved:
            return True
        box = QMessageBox(self._window, textFormat=Qt.TextFormat.PlainText)
        box.setText(tr("Save the changes to {}?").format(self._desk.draft.name))
        save = box.addButton(tr("Save"), QMessageBox.ButtonRole.AcceptRole)
        discard = box.addButton(tr("Discard"), QMessageBox.ButtonRole.DestructiveRole)
        box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole)
        box.exec()
        return box.clickedButton() == discard or (box.clickedButton() == save and self.save())

    def new(self) -> bool:
        """The aircraft and the settings stay."""
        if allowed := self.may_replace():
            settings = replace(self._desk.draft.settings, respray=False)
            self._edits = {}
            self._desk.begin(Draft(aircraft=self._desk.draft.aircraft, settings=settings))
            self._desk.said.emit("", "")
        return allowed

    def open(self) -> None:
        self.open_job(*self._files(tr("Open…"), (*SUFFIXES, ".swath", ".swlog")))

    def open_job(self, *paths: Path) -> None:
        if paths and self.new():
            self.intake.take(paths)

    def add(self) -> None:
        self.intake.take(self._files(tr("Add files…"), (*SUFFIXES, *ELEVATION_SUFFIXES)))

    def add_elevation(self) -> None:
        self.intake.take(self._files(tr("Add elevation files…"), ELEVATION_SUFFIXES))

    def add_from_web_map(self) -> None:
        self.intake.take(self._files(tr("Add files from a Chinese web map…"), SUFFIXES), Reading(crs="gcj02"))

    def open_map(self) -> None:
        self.intake.take(self._files(tr("Offline map…"), (".mbtiles",)))

    def open_logs(self) -> None:
        copied = [folder for stick in sticks() if (folder := stick / STICK_FOLDER / "logs").is_dir()]
        suffixes = (".swlog", ".nmea", ".gpx", ".csv", ".txt", ".shp", ".zip")
        if logs := self._files(tr("Open flight logs…"), suffixes, *copied[:1]):
            self._desk.read_logs(logs)

    def save(self) -> bool:
        return self._save_to(self._desk.path) if self._desk.path else self.save_as()

    def save_as(self) -> bool:
        """The usual name differs from that of the customer's file, which may be GeoJSON too."""
        name = self._desk.draft.name
        path = self._target(tr("Save as…"), name if self._desk.path else f"{name}-job", {"GeoJSON": ".geojson"})
        return bool(path and self._save_to(path))

    def _save_to(self, path: Path) -> bool:
        try:
            self._desk.save(path)
        except InputError as error:
            self._desk.said.emit("bad", tr_message(error.message))
            return False
        self._desk.said.emit("good", tr("Saved {}").format(path))
        return True

    def load(self, *, ask: bool = False) -> None:
        """To the stick, if there is just one."""
        place = None
        if (ask or len(sticks()) != 1) and not (place := self._directory(tr("Choose the USB stick, or a folder"))):
            return
        if proposal := self._desk.proposal:
            self._desk.file_work.start(
                tasks.load, proposal.data, self._desk.mission_name, place, self._desk.tiles and self._desk.tiles.path
            )

    def briefing(self) -> None:
        self._export(tr("Briefing…"), "briefing", {"HTML": ".html"})

    def export(self) -> None:
        self._export(tr("Export…"), "plan", _EXPORTS)

    def _export(self, title: str, ending: str, formats: dict[str, str]) -> None:
        desk = self._desk
        if (path := self._target(title, f"{desk.mission_name}-{ending}", formats)) and desk.proposal:
            desk.file_work.start(
                tasks.export, desk.proposal.mission, desk.proposal.code, path, desk.units, load_preferences().language
            )

    def report(self, fuel_l: float | None) -> None:
        desk = self._desk
        if desk.flown and (folder := self._directory(tr("Choose where the report's folder goes"))):
            edits = {name: self._edited(ids) for name, ids in desk.flown.flight_ids.items()}
            desk.read_logs((), Reporting(folder / f"{desk.draft.name} debrief", fuel_l, desk.units, edits))

    def edit_records(self) -> None:
        """Each application's in turn. They go into the next report."""
        desk = self._desk
        if not (flown := desk.flown):
            return
        try:
            for name, logs in flown.applications.items():
                ids = flown.flight_ids[name]
                saved = desk.reported.report.parent / name / FORM if desk.reported else None
                form = read_form(saved, logs) if saved and saved.exists() else Form(load_people().operator)
                dialog = RecordDialog(self._window, name, form.with_changes(self._edited(ids)), logs, load_people())
                if not dialog.exec():
                    return
                self._edits[ids] = dialog.form()
                save_people(dialog.people())
        except InputError as error:
            desk.said.emit("bad", tr_message(error.message))

    def _edited(self, ids: tuple[str, ...]) -> Form:
        """Edits stay with an application when more of its logs are opened."""
        return reduce(Form.with_changes, (form for some, form in self._edits.items() if {*some} <= {*ids}), Form())

    def go_to(self) -> None:
        desk = self._desk
        text, given = QInputDialog.getText(self._window, tr("Go to…"), tr("Latitude, longitude"))
        if not given:
            return
        try:
            lat, lon = place_in(text)
        except InputError as error:
            desk.said.emit("bad", tr_message(error.message))
            return
        frame = desk.draft.frame if desk.draft.items and desk.draft.frame else Frame(round(lat, 4), round(lon, 4))
        desk.edit(replace(desk.draft, frame=frame))
        desk.look.emit([shapely.Point(frame.to_xy(lat, lon))])

    def _files(self, title: str, suffixes: tuple[str, ...], folder: Path | None = None) -> list[Path]:
        kinds = f"{tr('Known formats')} ({' '.join(f'*{suffix}' for suffix in suffixes)});;{tr('All files')} (*)"
        names = QFileDialog.getOpenFileNames(self._window, title, str(folder or self._folder), kinds)[0]
        self._folder = Path(names[0]).parent if names and not folder else self._folder
        return [Path(name) for name in names]

    def _directory(self, title: str) -> Path | None:
        name = QFileDialog.getExistingDirectory(self._window, title, str(self._folder))
        return Path(name) if name else None

    def _target(self, title: str, stem: str, formats: dict[str, str]) -> Path | None:
        filters = {f"{name} (*{suffix})": suffix for name, suffix in formats.items()}
        start = self._folder / (stem + "".join(formats.values()) * (len(formats) == 1))
        name, chosen = QFileDialog.getSaveFileName(self._window, title, str(start), ";;".join(filters))
        if not name:
            return None
        path, self._folder = Path(name), Path(name).parent
        if path.suffix.lower() not in formats.values():
            path = path.with_name(path.name + filters.get(chosen, next(iter(formats.values()))))
            if path.exists():  # the dialog asked about another name
                self._desk.said.emit("bad", tr("{} exists. To replace it, pick it by its full name.").format(path))
                return None
        return path
