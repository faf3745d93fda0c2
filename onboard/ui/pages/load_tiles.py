"""The sortie, product and fuel that the pilot is about to confirm. Nothing is added to the count unless he adds it."""

from config.units import amount
from onboard.runtime.link import Session
from onboard.ui.context import Context
from onboard.ui.pages.page import Row, Standing
from spraycore.mission import LoadSheet
from spraycore.signals.action import Do
from spraycore.ui.language import tr

NAMES = ("sortie", "product", "fuel")

_STEP_L = 5.0
_WITHOUT_A_SHEET_L = {"product": 100.0, "fuel": 60.0}


class LoadTiles:
    """A tile shows what the pilot has set; until then the count; and where there is no count, the load sheet."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._set: dict[str, float] = {}

    def begin(self) -> None:
        self._set = {}

    @property
    def sortie(self) -> int:
        return int(self._set.get("sortie", self._context.view.sortie if self._context.view else 0))

    def litres(self, name: str) -> float:
        """Returns the "product" or the "fuel"."""
        if name in self._set:
            return self._set[name]
        return self._on_sheet_l(name) if (counted_l := self._counted_l(name)) is None else counted_l

    @property
    def can_fill(self) -> bool:
        return self._sheet is not None and self.litres("product") < self._on_sheet_l("product")

    def fill(self) -> None:
        """The pilot says that the tank has been filled up to the load sheet. He enters fuel from his gauges."""
        self._set["product"] = self._on_sheet_l("product")

    def change(self, session: Session, name: str, steps: int) -> None:
        aircraft, litres_per_unit = session.mission.aircraft, self._context.units.volume[1]
        if name == "sortie":
            self._set[name] = (self.sortie + steps) % max(1, len(session.mission.sorties))
            return
        step_l = _STEP_L if litres_per_unit == 1 else litres_per_unit
        wanted_l = (round(self.litres(name) / step_l) + steps) * step_l
        self._set[name] = min(max(0.0, wanted_l), aircraft.tank_l if name == "product" else aircraft.usable_fuel_l)

    def send(self) -> None:
        if self._context.view and self.sortie != self._context.view.sortie:
            self._context.send(Do.SORTIE, self.sortie + 1)
        self._context.send(Do.LOADED, self.litres("product"), self.litres("fuel"))

    def tiles(self) -> list[tuple[str, str, str]]:
        """Returns the name, label and value of each."""
        session, volume = self._context.session, self._context.units.volume
        sorties = len(session.mission.sorties) if session else 0
        return [
            ("sortie", tr("SORTIE"), f"{self.sortie + 1}/{sorties}" if sorties else "---"),
            ("product", tr("PRODUCT"), amount(self.litres("product"), volume)),
            ("fuel", tr("FUEL"), amount(self.litres("fuel"), volume)),
        ]

    def rows(self, *, confirmed: bool) -> list[Row]:
        rows, volume, sheet = [], self._context.units.volume, self._sheet
        counted_l = self._counted_l("product"), self._counted_l("fuel")
        if counted_l != (None, None) and not confirmed:
            text = tr("{} of product, {} of fuel").format(*(amount(litres, volume) for litres in counted_l))
            standing = Standing.CAUTION if None in counted_l else Standing.PLAIN
            rows.append(Row(tr("Left aboard"), text, standing, pinned=True))
        if sheet and self.litres("product") < sheet.product_l - 0.01:
            needed = tr("this sortie needs {}").format(amount(sheet.tank_l, volume))
            rows.append(Row(tr("Product"), needed, Standing.CAUTION))
        if sheet and self.litres("fuel") < sheet.fuel_l - 0.01:
            rows.append(
                Row(tr("Fuel"), tr("this sortie needs {}").format(amount(sheet.fuel_l, volume)), Standing.CAUTION)
            )
        return rows

    @property
    def _sheet(self) -> LoadSheet | None:
        sorties = self._context.session.mission.sorties if self._context.session else ()
        return sorties[self.sortie].sheet if sorties else None

    def _on_sheet_l(self, name: str) -> float:
        if not (sheet := self._sheet):
            return _WITHOUT_A_SHEET_L[name]
        return sheet.tank_l if name == "product" else sheet.fuel_l

    def _counted_l(self, name: str) -> float | None:
        if not (view := self._context.view):
            return None
        return view.product_l if name == "product" else view.fuel_l
