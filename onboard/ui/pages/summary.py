"""After landing: what the sortie did, and the logs onto a USB stick."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial

from PySide6.QtCore import QRect

from config.errors import InputError
from config.units import amount
from onboard.runtime.mission_library import copy_logs
from onboard.runtime.sortie_totals import SortieTotals
from onboard.ui.context import Context
from onboard.ui.pages.page import Page, Row, Sheet, Standing
from onboard.ui.parts.buttons import Command
from spraycore.ui.language import tr, tr_message


class SummaryPage(Page):
    def __init__(self, context: Context, go: Callable[[str], None]) -> None:
        super().__init__(context)
        self.sheet = Sheet(context, self)
        self.totals = SortieTotals()
        self._go = go
        self._copying: Future[int] | None = None

    def begin(self) -> None:
        self.totals, self._copying = SortieTotals(), None

    def arrange(self, box: QRect) -> None:
        self.sheet.setGeometry(box)

    def refresh(self) -> None:
        simulated = self.context.session and self.context.session.simulated
        self.sheet.assign(tr("SORTIE SUMMARY") + (f" · {tr('SIMULATED')}" if simulated else ""), self._rows())
        super().refresh()

    def buttons(self) -> list[Command]:
        idle = not self._copying or self._copying.done()
        return [
            Command("missions", "Backspace", tr("MISSIONS"), partial(self._go, "missions"), enabled=idle),
            Command("settings", "S", tr("SETTINGS"), partial(self._go, "settings")),
            Command("copy", "C", tr("COPY LOGS\nTO STICK"), self._copy, enabled=idle),
            Command(
                "next_sortie",
                "Return",
                tr("NEXT\nSORTIE"),
                partial(self._go, "preflight"),
                fill=self.context.theme.edge,
            ),
        ]

    def _rows(self) -> list[Row]:
        totals, units, session = self.totals, self.context.units, self.context.session
        covered_m2 = totals.covered_m2(session.mission) if session else None
        minutes, seconds = divmod(round(totals.flight_s), 60)
        stores = [
            Row(
                label,
                tr("{} used, {} left").format(*(amount(litres, units.volume) for litres in totals.used(store))),
            )
            for label, store in ((tr("Product"), "product_l"), (tr("Fuel"), "fuel_l"))
        ]
        warnings = sorted({tr_message(text).partition(": ")[0] for text in totals.warnings})
        return [
            Row(tr("Flight time"), f"{minutes}:{seconds:02d}"),
            Row(tr("Covered"), tr("{} in {} passes").format(amount(covered_m2, units.area, 1), len(totals.passes))),
            *self._dry_rows(),
            Row(tr("Deviation, RMS"), amount(totals.xte_rms_m, units.length, 1)),
            *stores,
            Row(tr("Warnings"), ", ".join(warnings), Standing.CAUTION)
            if warnings
            else Row(tr("Warnings"), tr("none"), Standing.GOOD),
            self._copy_row(),
        ]

    def _dry_rows(self) -> list[Row]:
        if not (view := self.context.view) or not view.left_dry_m:
            return []
        length = amount(view.left_dry_m, self.context.units.length)
        return [Row(tr("Left dry"), tr("{} of the passes flown or skipped so far").format(length), Standing.CAUTION)]

    def _copy_row(self) -> Row:
        if not self._copying:
            return Row(tr("Logs"), tr("not copied yet"))
        if not self._copying.done():
            return Row(tr("Logs"), tr("copying: leave the stick in"), Standing.CAUTION)
        if error := self._copying.exception():
            why = tr_message(error.message) if isinstance(error, InputError) else str(error)
            return Row(tr("Logs"), why, Standing.WARNING)
        return Row(tr("Logs"), tr("{} copied and verified").format(self._copying.result()), Standing.GOOD)

    def _copy(self) -> None:
        """In a thread: a display that waits on a slow stick would count as silent."""
        worker = ThreadPoolExecutor(1)
        self._copying = worker.submit(copy_logs, self.context.session.log if self.context.session else None)
        worker.shutdown(wait=False)
