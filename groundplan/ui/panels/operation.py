"""The fleet as a whole, the truck's stops, and where more landings would help."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from config.units import hours_minutes, write_amount
from groundplan.desk.tasks import Proposals
from groundplan.ui.model.desk import Desk
from groundplan.ui.parts.widgets import Rows, button, label
from groundplan.ui.parts.words import dose_rows, duration, rough_duration
from spraycore.figures import write_percent
from spraycore.fleet import NEAR_M
from spraycore.mission import Mission
from spraycore.timetable import truck_stops
from spraycore.ui.language import tr


class OperationPanel(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self.fleet, self.stops, self.landings = Rows(), Rows(), Rows()
        titles = tr("Fleet"), tr("Truck: product, fuel and when it leaves"), tr("Suggested landings")
        self._headings = [label(title, "heading") for title in titles]
        self._suggest, self._advice = button("suggest", tr("Suggest landings"), desk.suggest_landings), label()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        parts = (
            self._headings[0],
            self.fleet,
            self._headings[1],
            self.stops,
            self._suggest,
            self._headings[2],
            self.landings,
            self._advice,
        )
        for part in parts:
            column.addWidget(part)
        desk.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        desk, landings = self._desk, self._desk.landings
        if not (proposals := desk.proposals):
            return
        mission = proposals.each[0].mission
        self.fleet.show_rows(self._fleet(proposals))
        self.stops.show_rows(self._stops(mission) if mission.fleet or mission.bases[1:] else [])
        self._suggest.setVisible(not landings)
        self._suggest.setEnabled(not desk.file_work.busy)
        self.landings.show_rows(
            [
                (
                    "{} · {:.4f}, {:.4f}".format(number, *mission.job.frame.to_lat_lon(point)),
                    f"−{rough_duration(saves_s)}",
                )
                for number, (point, saves_s) in enumerate(landings.found if landings else (), start=1)
            ]
        )
        for heading, rows in zip(self._headings, (self.fleet, self.stops, self.landings), strict=True):
            heading.setVisible(bool(rows.rows))
        self._advice.setText(
            tr("Look for a road there. To fly from one, Shift-click a base onto it, and let the truck move.")
            if self.landings.rows
            else tr("No landing was found that clearly pays for moving the truck.")
        )
        self._advice.setVisible(bool(landings))

    def _fleet(self, proposals: Proposals) -> list[tuple[str, str]]:
        if not (fleet := proposals.each[0].mission.fleet):
            return []
        near = tr("Times within {}").format(write_amount(NEAR_M, self._desk.units.length))
        rows = [(tr("Last landing"), duration(fleet.job_s)), (near, str(len(fleet.meetings)))]
        if len(proposals.each) == 1:  # one aircraft's file does not hold the others' lines
            return rows
        whole = proposals.whole
        return [(tr("Covered"), write_percent(whole.covered_pct)), *dose_rows(whole, self._desk.units), *rows]

    def _stops(self, mission: Mission) -> list[tuple[str, str]]:
        rows = []
        for stop in truck_stops(mission):
            amounts = [write_amount(litres, self._desk.units.volume) for litres in (stop.product_l, stop.fuel_l)]
            leaves = "–" if stop.leaves_s is None else hours_minutes(stop.leaves_s)
            rows.append((stop.base.name[:16], " · ".join([*amounts, leaves])))
        return rows
