"""Planning, its result sortie by sortie, and the hand-over."""

from collections.abc import Callable

import shapely
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QVBoxLayout, QWidget

from config.units import M2_PER_HA, PERCENT, write_amount
from groundplan.desk.tasks import Proposal
from groundplan.ui.model.desk import Desk
from groundplan.ui.panels.operation import OperationPanel
from groundplan.ui.panels.profile import ProfilePanel
from groundplan.ui.parts.widgets import Choice, Rows, button, label
from groundplan.ui.parts.words import dose_rows, duration
from spraycore.demand import speed_rows, write_flow
from spraycore.figures import write_percent
from spraycore.hills.figures import hill_rows
from spraycore.mission import Mission
from spraycore.ui.language import tr


class PlanPanel(QWidget):
    def __init__(self, desk: Desk, load: Callable[[], None], brief: Callable[[], None], export: Callable[[], None]):
        super().__init__()
        self._desk = desk
        self._plan = button("plan", tr("Plan"), desk.plan, "main")
        self._cancel = button("cancel", tr("Cancel"), desk.planning.cancel)
        self._bar = QProgressBar(maximum=100)
        self._why, self._hazards, self._code = label(), label(role="bad"), label(role="code")
        self.figures, self._sortie = Rows(), Choice("sortie", {})
        self._first, self._aircraft = label(role="warn"), Choice("shown_aircraft", {})
        self._aircraft.chosen.connect(lambda key: desk.show_aircraft(int(key)))
        self.operation = OperationPanel(desk)
        self.profile = ProfilePanel(desk)
        self._sortie.chosen.connect(lambda key: self._show_sortie(int(key)))
        steps = [button("earlier", "◀", lambda: self._step(-1)), button("later", "▶", lambda: self._step(1))]
        for step in steps:
            step.setFixedWidth(36)
        self._out = [
            button("load", tr("Load to tablet"), load, "main"),
            button("briefing", tr("Briefing…"), brief),
            button("export", tr("Export…"), export),
        ]

        # The window keeps `next_step` in sight, however long the settings and figures are.
        self.next_step, self._result, self._working, self._hand_over = QWidget(), QWidget(), QWidget(), QWidget()
        own, result, hand_over = (QVBoxLayout(one) for one in (self, self._result, self._hand_over))
        working = QHBoxLayout(self._working)
        for layout in (own, result, hand_over, working):
            layout.setContentsMargins(0, 0, 0, 0)
        own.addWidget(self._result)
        working.addWidget(self._bar)
        working.addWidget(self._cancel)
        result.addLayout(_side_by_side(steps[0], self._sortie, steps[1]))
        for part in (self._hazards, self.figures, self.profile, self.operation):
            result.addWidget(part)
        for control in (self._aircraft, self._out[0], self._code):
            hand_over.addWidget(control)
        hand_over.addLayout(_side_by_side(*self._out[1:]))
        column = QVBoxLayout(self.next_step)
        for section in (self._plan, self._working, self._first, self._why, self._hand_over):
            column.addWidget(section)
        desk.changed.connect(self._refresh)
        self._refresh()

    def _step(self, by: int) -> None:
        self._show_sortie((self._sortie.currentIndex() + by) % self._sortie.count())

    def _show_sortie(self, number: int) -> None:
        """0 is the whole job."""
        if proposal := self._desk.proposal:
            self._desk.show_sortie(number - 1 if number else None)
            self._desk.look.emit([shapely.LineString(proposal.mission.sorties[number - 1].path())] if number else [])

    def _refresh(self) -> None:
        desk, proposal = self._desk, self._desk.proposal
        working, lacking = desk.planning.busy and not proposal, self._lacking()
        self._plan.setVisible(not working and not proposal)
        self._plan.setEnabled(not lacking)
        self._working.setVisible(working)
        self._bar.setValue(round(100 * desk.progress.share))
        self._bar.setFormat(tr(desk.progress.stage) or tr("Starting"))
        self._why.setText(lacking or (tr("The job has changed. Plan it again.") if desk.outdated else ""))
        self._why.setVisible(bool(self._why.text()))
        self._first.setText(self._first_look())
        self._first.setVisible(bool(desk.first_look))
        for part in (self._result, self._hand_over):
            part.setVisible(bool(proposal))
        if not proposal or not desk.proposals:
            return
        fleets = (one.mission.fleet for one in desk.proposals.each)
        self._aircraft.offer({str(n): fleet.members[fleet.own].name for n, fleet in enumerate(fleets) if fleet})
        self._aircraft.setCurrentIndex(desk.aircraft)
        self._aircraft.setVisible(bool(proposal.mission.fleet))
        self._aircraft.setEnabled(not desk.file_work.busy)
        sorties = proposal.mission.sorties
        numbered = {str(n): tr("Sortie {} of {}").format(n, len(sorties)) for n in range(1, len(sorties) + 1)}
        self._sortie.offer({"0": tr("Whole job"), **numbered})
        self._sortie.setCurrentIndex(0 if desk.sortie is None else desk.sortie + 1)
        shown = sorties if desk.sortie is None else [sorties[desk.sortie]]
        self.figures.show_rows(
            self._whole(proposal) if desk.sortie is None else self._sheet(proposal.mission, desk.sortie)
        )
        met = dict.fromkeys(name for sortie in shown for _, names in sortie.hazard_flags() for name in names)
        self._hazards.setText(tr("Called out in flight: {}").format(", ".join(met)))
        self._hazards.setVisible(bool(met))
        self._code.setText(tr("Code {}").format(proposal.code))
        self._code.setVisible(bool(desk.loaded))
        for one in self._out:
            one.setEnabled(not desk.file_work.busy)

    def _first_look(self) -> str:
        if not (look := self._desk.first_look):
            return ""
        settings = self._desk.draft.settings
        text = tr("A first plan takes {}, in {} sortie(s). It is being improved.").format(
            duration(look.job_s), look.sorties
        )
        simpler = settings.fleet or settings.move_base or settings.terrain
        return f"{text} {tr('It is for one aircraft, from one base, on flat ground.')}" if simpler else text

    def _lacking(self) -> str:
        if not self._desk.draft.of_kind("block"):
            return tr("Add a block first.")
        return "" if self._desk.draft.of_kind("base") else tr("Set the base first: press Base, then click the map.")

    def _whole(self, proposal: Proposal) -> list[tuple[str, str]]:
        desk, mission, figures, units = self._desk, proposal.mission, proposal.figures, self._desk.units
        saving = "…" if desk.planning.busy else "–"
        if desk.paper and desk.paper.job_s:
            saved_s = desk.paper.job_s - mission.job_s
            share = write_amount(100 * saved_s / desk.paper.job_s, PERCENT)
            saving = f"{'−' * (saved_s < 0)}{duration(abs(saved_s))} ({share})"
        hills = hill_rows(proposal.hills, (figures.target_ha or 0) * M2_PER_HA, units) if proposal.hills else []
        return [
            (tr("Covered"), write_percent(figures.covered_pct)),
            (tr("Expected when flown"), write_percent(proposal.expected_pct)),
            *[(tr("Dry beside protected ground"), write_percent(figures.dry_beside_pct))]
            * (proposal.dry_beside.area > 0),
            (tr("Missed"), write_percent(figures.gaps_pct)),
            *dose_rows(figures, units),
            *((tr(name), text) for name, text in (*hills, *proposal.outlook.rows(units))),
            (tr("Overlap"), write_amount(mission.settings.overlap_m, units.length, 2)),
            (tr("Sorties"), str(len(mission.sorties))),
            (tr("Time, with reloads"), duration(mission.job_s)),
            *((f"  {tr(name)}, {pct:.0f} %", duration(seconds)) for name, seconds, pct in proposal.split.rows()),
            *[(tr("Saved over the paper"), saving)] * (not mission.fleet),
            (tr("Product"), write_amount(figures.product_l, units.volume, 1)),
            *((tr(name), text) for name, text in speed_rows(mission, units)),
            (tr("Flow needed"), write_flow(mission, units)),
            (tr("Fuel, estimated"), write_amount(figures.fuel_l, units.volume, 1)),
            (tr("Excess"), write_amount(figures.excess_pct, PERCENT, 1)),
        ]

    def _sheet(self, mission: Mission, number: int) -> list[tuple[str, str]]:
        sortie, (leaves, lands) = mission.sorties[number], mission.ends_of(number)
        sheet, units = sortie.sheet, self._desk.units
        return [
            *[(tr("Base"), f"{leaves.name} → {lands.name}" if sortie.lands else leaves.name)]
            * (len(mission.bases) > 1),
            *[(tr("Wait on the ground first"), duration(sortie.wait_s))] * (sortie.wait_s >= 1),
            (tr("Passes"), str(len(sortie.passes))),
            (tr("Flight time"), duration(sheet.flight_s)),
            (tr("Product in the tank"), write_amount(sheet.tank_l, units.volume, 1)),
            (tr("Fuel, at least"), write_amount(sheet.fuel_l, units.volume, 1)),
            (tr("Take-off weight"), write_amount(sheet.take_off_kg, units.weight)),
            *[(tr("Most, to hover"), write_amount(sheet.most_kg, units.weight))] * (sheet.most_kg is not None),
        ]


def _side_by_side(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row
