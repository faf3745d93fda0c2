"""What the logs say is done, and the report."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QFormLayout, QProgressBar, QVBoxLayout, QWidget

from config.units import PERCENT, write_amount
from groundplan.ui.model.desk import Desk
from groundplan.ui.parts.widgets import Amount, Rows, button, label
from groundplan.ui.parts.words import basis_names, dose_rows, duration
from spraycore.figures import write_percent
from spraycore.ui.language import tr

_MOST_BLOCKS = 12


class FlownPanel(QWidget):
    def __init__(
        self,
        desk: Desk,
        open_logs: Callable[[], None],
        edit_records: Callable[[], None],
        report: Callable[[float | None], None],
        open_job: Callable[[Path], object],
    ) -> None:
        super().__init__()
        self._desk = desk
        self._fuel_l: float | None = None
        self._open = button("logs", tr("Open flight logs…"), open_logs, "main")
        self._bar = QProgressBar(maximum=0)
        self._marks, self._wrong = label(role="warn"), label(role="bad")
        self.figures, self._blocks, self._least = Rows(), Rows(), label(tr("Least covered"), "heading")
        self._uplift = Amount("uplift", desk.units.volume, (0.1, 100_000), 1, tr("estimate it"))
        self._uplift.chosen.connect(lambda fuel_l: setattr(self, "_fuel_l", fuel_l))
        self._report = button("report", tr("Make the report…"), lambda: report(self._fuel_l), "main")
        self._gaps = button(
            "gaps",
            tr("Open the gaps as a job"),
            lambda: (done := desk.reported) and done.respray and open_job(done.respray),
        )
        self._result = QWidget()
        column, result = QVBoxLayout(self), QFormLayout(self._result)
        for layout in (column, result):
            layout.setContentsMargins(0, 0, 0, 0)
        for part in (self._marks, self._wrong, self.figures, self._least, self._blocks):
            result.addRow(part)
        result.addRow(tr("Fuel uplift"), self._uplift)
        result.addRow(button("record", tr("Application record…"), edit_records))
        result.addRow(self._report)
        result.addRow(self._gaps)
        for section in (self._open, self._bar, self._result):
            column.addWidget(section)
        desk.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        desk, flown, units = self._desk, self._desk.flown, self._desk.units
        self._bar.setVisible(desk.file_work.busy)
        self._open.setEnabled(not desk.file_work.busy)
        self._report.setEnabled(not desk.file_work.busy)
        self._result.setVisible(bool(flown))
        self._gaps.setVisible(bool(desk.reported and desk.reported.respray))
        if not flown:
            self._fuel_l = None
            self._uplift.show_value(None)
            return
        figures = flown.figures
        marks = [tr("Simulated flight")] * flown.simulated + [tr("Passes are inferred")] * flown.inferred
        self._marks.setText(" · ".join(marks))
        self._marks.setVisible(bool(marks))
        wrong = {
            tr("Spray on protected ground: {}"): flown.on_protected.area,
            tr("Spray may have reached protected ground: {}"): flown.maybe_on_protected.area,
            tr("Spray in a downwind buffer: {}"): flown.in_buffer.area,
            tr("Spray may have been in a downwind buffer: {}"): flown.maybe_in_buffer.area,
        }
        self._wrong.setText("\n".join(text.format(write_amount(m2, units.patch)) for text, m2 in wrong.items() if m2))
        self._wrong.setVisible(any(wrong.values()))

        def name_basis(name: str, field: str) -> str:
            return f"{name} ({basis_names()[flown.basis_of[field]]})"

        self.figures.show_rows(
            [
                (tr("Covered"), write_percent(figures.covered_pct)),
                (tr("Dry beside protected ground"), write_percent(figures.dry_beside_pct)),
                (tr("Missed"), write_percent(figures.gaps_pct)),
                (tr("Unknown"), write_percent(figures.unknown_pct)),
                *dose_rows(figures, units),
                (tr("Basis"), basis_names()[flown.basis_of["covered_pct"]]),
                (tr("Logs"), str(len(flown.logs))),
                (tr("Excess"), write_amount(figures.excess_pct, PERCENT, 1)),
                (tr("Flight time"), duration(figures.flight_s)),
                (name_basis(tr("Product"), "product_l"), write_amount(figures.product_l, units.volume, 1)),
                (name_basis(tr("Fuel"), "fuel_l"), write_amount(figures.fuel_l, units.volume, 1)),
                (tr("Deviation, RMS"), write_amount(figures.xte_rms_m, units.length, 1)),
                *(
                    (name[:24], f"{write_percent(own.covered_pct)} · {duration(own.flight_s)}")
                    for name, own in flown.aircraft
                ),
            ]
        )
        least = sorted(flown.blocks, key=lambda block: block[1])[:_MOST_BLOCKS]
        self._least.setVisible(bool(least))
        self._blocks.show_rows([(name[:24], write_amount(100 * share, PERCENT, 1)) for name, share in least])
