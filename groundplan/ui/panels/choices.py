"""The aircraft, and how the job is to be sprayed."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path

from msgspec.structs import replace
from PySide6.QtWidgets import QCheckBox, QFileDialog, QFormLayout, QLabel, QWidget

from config.errors import InputError
from config.profiles import bundled_aircraft, load_aircraft
from config.units import KMH, write_amount
from geofiles.job_file import RANGES
from groundplan.ui.model.desk import Desk
from groundplan.ui.parts.label_dialog import LabelDialog, droplet_names
from groundplan.ui.parts.widgets import Amount, Choice
from spraycore.figures import write_percent
from spraycore.fleet import Mate
from spraycore.storage.labels import label_names, load_label
from spraycore.ui.language import tr, tr_message

_IN_USE, _FROM_FILE, _ALIKE, _FEWER = "in use", "from file", "one alike", "one fewer"


class ChoicesPanel(QWidget):
    def __init__(self, desk: Desk, add_files: Callable[[], None]) -> None:
        super().__init__()
        self._desk, units = desk, desk.units
        self._bundled = {name: load_aircraft(name) for name in bundled_aircraft()}
        self._aircraft = Choice("aircraft", {})
        self._aircraft.chosen.connect(self._choose_aircraft)
        self._fleet = Choice("fleet", {})
        self._fleet.chosen.connect(self._choose_fleet)
        self._terrain, self._add_files = Choice("terrain", {}), add_files
        self._terrain.chosen.connect(self._choose_terrain)
        self._label, self._droplets = Choice("label", {}), Choice("droplets", {})
        self._label.chosen.connect(self._choose_label)
        self._droplets.chosen.connect(lambda key: self._choose("droplets", key or None))
        edges = {"cover": tr("Cover it all"), "centre": tr("Switch at the edge"), "inside": tr("Keep spray inside")}
        usual: list[tuple[str, Amount | Choice]] = [
            (tr("Swath"), Amount("swath_m", units.length, (1, 200), 1)),
            (tr("Rate"), Amount("rate_l_ha", units.rate, (0.1, 1000), 2)),
            (tr("Speed"), Amount("speed_mps", units.speed, (10 * KMH, 400 * KMH))),
            (tr("Load"), Amount("load_l", units.volume, (0.1, 20_000), 1, tr("all it can lift"))),
            (tr("Wind"), Amount("wind_mps", units.speed, (0, 100 * KMH))),
            (tr("Wind from"), Amount("wind_from_deg", (tr("° true"), 1.0), (0, 360))),
            (tr("Temperature"), Amount("temperature_c", ("°C", 1.0), RANGES["temperature_c"], 0, tr("not given"))),
            (tr("No-spray buffer"), Amount("no_spray_buffer_m", units.length, (0, 5000))),
            (tr("Block edge"), Choice("edge", edges)),
        ]
        self._overlap = Amount("overlap_m", units.length, (0, 80), 1, tr("automatic"))
        self._outside = QLabel()
        self._outside.setObjectName("outside")
        rare: list[tuple[str, Amount | Choice]] = [
            (tr("Downwind buffer"), Amount("downwind_buffer_m", units.length, RANGES["downwind_buffer_m"])),
            (tr("Downwind angle"), Amount("downwind_angle_deg", ("°", 1.0), RANGES["downwind_angle_deg"])),
            (tr("Humidity"), Amount("humidity_pct", ("%", 1.0), RANGES["humidity_pct"], 0, tr("not given"))),
            (tr("Base elevation"), Amount("elevation_m", units.length, RANGES["elevation_m"], 0, tr("not given"))),
            (tr("Boom height"), Amount("height_m", units.length, RANGES["height_m"], 1)),
            (tr("Tree height"), Amount("trees_m", units.length, RANGES["trees_m"])),
            (tr("Avoid steepness"), Amount("steepness", ("×", 1.0), (0, 20), 1)),
            (tr("No-fly buffer"), Amount("no_fly_buffer_m", units.length, (0, 5000))),
            (tr("Mast clearance"), Amount("mast_clearance_m", units.length, (0, 1000))),
            (tr("Overlap"), self._overlap),
            (tr("Extra clearance"), Amount("extra_clearance_m", units.length, (0, 100), 1)),
            (tr("Density"), Amount("density_kg_l", ("kg/L", 1.0), (0.3, 3), 2)),
            (tr("Truck speed"), Amount("truck_speed_mps", units.speed, RANGES["truck_speed_mps"])),
            (tr("Truck packing"), Amount("truck_pack_s", (tr("min"), 60.0), RANGES["truck_pack_s"])),
            (tr("Pattern"), Choice("pattern", {"back-to-back": tr("Back to back"), "racetrack": tr("Racetrack")})),
        ]
        self._fields = [widget for _, widget in usual + rare]
        self._ticks = {
            "move_base": QCheckBox(tr("The truck may move between bases")),
            "merge": QCheckBox(tr("Blocks may share passes")),
            "split": QCheckBox(tr("Blocks may be split")),
            "edge_passes": QCheckBox(tr("Edge passes along streams and shores")),
        }

        form, more, toggle = QFormLayout(self), QWidget(), QCheckBox(tr("More settings"))
        hidden = QFormLayout(more)
        form.addRow(tr("Aircraft"), self._aircraft)
        form.addRow(tr("More aircraft"), self._fleet)
        form.addRow(tr("Terrain"), self._terrain)
        form.addRow(tr("Label"), self._label)
        form.addRow(tr("Droplets"), self._droplets)
        for layout, rows in ((form, usual), (hidden, rare)):
            layout.setContentsMargins(0, 0, 0, 0)
            layout.setVerticalSpacing(3)
            for text, widget in rows:
                layout.addRow(text, widget)
                widget.chosen.connect(partial(self._choose, widget.objectName()))
        form.addRow("", self._outside)
        for field, tick in self._ticks.items():
            (form if field == "move_base" else hidden).addRow(tick)
            tick.setObjectName(field)
            tick.clicked.connect(lambda checked, field=field: self._choose(field, checked))
        form.addRow(toggle)
        form.addRow(more)
        more.hide()
        toggle.setObjectName("more")
        toggle.toggled.connect(more.setVisible)
        desk.changed.connect(self._refresh)
        self._refresh()

    def _choose(self, field: str, value: object) -> None:
        draft = self._desk.draft
        changes = {"overlap_m": value or 0.0, "auto_overlap": value is None} if field == "overlap_m" else {field: value}
        self._desk.edit(replace(draft, settings=replace(draft.settings, **changes)))

    def _choose_aircraft(self, key: str) -> None:
        """Its swath and speed come with it. The rate is the customer's, so stays."""
        if key == _FROM_FILE:
            key = QFileDialog.getOpenFileName(self, tr("Aircraft"), "", "TOML (*.toml)")[0]
        try:
            if key and key != _IN_USE and (aircraft := load_aircraft(key)) != (draft := self._desk.draft).aircraft:
                settings = replace(draft.settings, swath_m=aircraft.swath_m, speed_mps=aircraft.spray_speed_kmh * KMH)
                self._desk.edit(replace(draft, aircraft=aircraft, settings=settings))
        except InputError as error:
            self._desk.said.emit("bad", tr_message(error.message))
        self._refresh()

    def _choose_fleet(self, key: str) -> None:
        draft = self._desk.draft
        if key == _FROM_FILE:
            key = QFileDialog.getOpenFileName(self, tr("Aircraft"), "", "TOML (*.toml)")[0]
        try:
            if key == _FEWER:
                self._choose("fleet", draft.settings.fleet[:-1])
            elif key and key != _IN_USE:
                added = Mate(draft.aircraft if key == _ALIKE else load_aircraft(key))
                self._choose("fleet", (*draft.settings.fleet, added))
        except InputError as error:
            self._desk.said.emit("bad", tr_message(error.message))
        self._refresh()

    def _offer_fleet(self) -> None:
        mates = Counter(mate.aircraft.name for mate in self._desk.draft.settings.fleet)
        self._fleet.offer(
            {
                _IN_USE: ", ".join(f"{count} × {name}" for name, count in mates.items()) or tr("None"),
                _ALIKE: tr("Add one like the first"),
                **{key: tr("Add {}").format(aircraft.name) for key, aircraft in self._bundled.items()},
                _FROM_FILE: tr("From a file…"),
                **({_FEWER: tr("Remove the last")} if mates else {}),
            }
        )
        self._fleet.show_value(_IN_USE)

    def _choose_label(self, key: str) -> None:
        if key == _FROM_FILE:
            dialog = LabelDialog(self, self._desk.units, self._desk.draft.settings.label)
            dialog.accepted.connect(lambda: self._choose("label", dialog.label))
            dialog.open()
        elif key != _IN_USE:
            try:
                self._choose("label", load_label(key.removeprefix("saved ")) if key else None)
            except InputError as error:
                self._desk.said.emit("bad", tr_message(error.message))
        self._refresh()

    def _choose_terrain(self, key: str) -> None:
        if key == _FROM_FILE:
            self._add_files()
        elif key != _IN_USE:
            self._choose("terrain", ())
        self._refresh()

    def _refresh(self) -> None:
        draft = self._desk.draft
        names = (
            {_IN_USE: ", ".join(Path(name).name for name in draft.settings.terrain)} if draft.settings.terrain else {}
        )
        label, droplets = draft.settings.label, draft.settings.droplets or ""
        saved = {f"saved {name}": name for name in label_names() if not label or name != label.name}
        self._label.offer(
            {"": tr("None"), **({_IN_USE: label.name} if label else {}), **saved, _FROM_FILE: tr("Type in…")}
        )
        self._label.show_value(_IN_USE if label else "")
        self._droplets.offer({droplets: droplets, "": tr("not given"), **droplet_names()})
        self._droplets.show_value(droplets)
        self._terrain.offer({**names, "none": tr("None"), _FROM_FILE: tr("Add elevation files…")})
        self._terrain.show_value(_IN_USE if names else "none")
        key = next((key for key, aircraft in self._bundled.items() if aircraft == draft.aircraft), _IN_USE)
        own = {_IN_USE: tr("{} (own profile)").format(draft.aircraft.name)} if key == _IN_USE else {}
        bundled = {name: aircraft.name for name, aircraft in self._bundled.items()}
        self._aircraft.offer({**own, **bundled, _FROM_FILE: tr("From a file…")})
        self._aircraft.show_value(key)
        self._offer_fleet()
        for widget in self._fields:
            automatic = widget.objectName() == "overlap_m" and draft.settings.auto_overlap
            widget.show_value(None if automatic else getattr(draft.settings, widget.objectName()))
        for field, tick in self._ticks.items():
            tick.setChecked(getattr(draft.settings, field))
        self._show_outcome()

    def _show_outcome(self) -> None:
        """Shows what the plan made of two choices, beside each: the ground outside the blocks, and the overlap."""
        proposals, proposal, automatic = self._desk.proposals, self._desk.proposal, tr("automatic")
        self._outside.setVisible(bool(proposals))
        if proposals:
            self._outside.setText(tr("{} outside the blocks").format(write_percent(proposals.whole.outside_pct)))
        if proposal and proposal.mission.settings.auto_overlap:
            chosen = write_amount(proposal.mission.settings.overlap_m, self._desk.units.length, 2)
            automatic = tr("automatic: {}").format(chosen)
        self._overlap.setSpecialValueText(automatic)
