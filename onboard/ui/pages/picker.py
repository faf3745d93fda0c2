"""The row of buttons that Repeat and Unmark open. There the pilot picks a run or a mark, and then gives the order."""

import math
from collections.abc import Callable

from config.units import amount
from onboard.ui.context import Context
from onboard.ui.parts.buttons import Command
from spraycore.frame import XY
from spraycore.signals.action import Do
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.view import RunShown
from spraycore.ui.language import tr

PICKERS = ("repeat", "unmark")

_Spot = tuple[str, XY, float]


class Picker:
    """The choices are those of the moment at which it opened, so that none moves under the finger."""

    def __init__(self, context: Context, show: Callable[[str], None]) -> None:
        self._context, self._show = context, show
        self._runs: list[RunShown] = []  # the latest first
        self._spots: list[_Spot] = []  # the latest first, and then the nearest
        self._place = 0

    def begin(self, menu: str | None) -> None:
        view, self._runs, self._spots, self._place = self._context.view, [], [], 0
        if view and menu == "repeat":
            self._runs = list(reversed(view.runs))
        elif view and menu == "unmark" and view.spots:
            *others, latest = view.spots
            self._spots = [latest, *sorted(others, key=lambda spot: math.dist(spot[1], view.point or latest[1]))]

    def step(self, way: int) -> None:
        self._place = (self._place + way) % max(1, len(self._runs) + len(self._spots))

    @property
    def ends(self) -> tuple[XY, XY] | None:
        """Returns where the choice lies, for the map."""
        if self._runs:
            return self._runs[self._place].start, self._runs[self._place].end
        return (self._spots[self._place][1],) * 2 if self._spots else None

    def commands(self) -> list[Command]:
        view, theme = self._context.view, self._context.theme
        run = self._runs[self._place] if self._runs else None
        which, metered = self._name_run(), bool(self._context.session and self._context.session.rig.meter_step_l)
        may_be_dry = bool(run and not run.twice and not metered)
        may_repeat = bool(run and run.pass_index is not None and view and view.mode is not BoomMode.AREA)
        return [
            Command("was_dry", "8", tr("IT WAS DRY"), self._say_dry, tr("metered") if metered else which, may_be_dry),
            Command("twice", "G", tr("SPRAY TWICE"), self._order_repeat, which, may_repeat, theme.caution),
            Command("remove", "Del", tr("REMOVE MARK"), self._remove, self._name_spot(), enabled=bool(self._spots)),
        ]

    def _name_run(self) -> str:
        """A planned pass has the number that the PASS tile gave it."""
        if not self._runs or not (session := self._context.session):
            return "---"
        index = self._runs[self._place].pass_index
        when = tr("run {} back").format(self._place) if self._place else tr("last run")
        for sortie in range(len(session.mission.sorties)):
            passes = session.mission.passes_of(sortie)
            if index is not None and passes.start <= index < passes.stop:
                return f"{tr('PASS')} {index - passes.start + 1}\n{when}"
        return when

    def _name_spot(self) -> str:
        if not self._spots:
            return ""
        kind, point, _ = self._spots[self._place]
        here = self._context.view.point if self._context.view else None
        away = amount(math.dist(point, here) if here else None, self._context.units.length)
        return f"{tr('OBSTACLE') if kind == 'hazard' else tr('NO-SPRAY')}\n{away}"

    def _say_dry(self) -> None:
        self._context.send(Do.WAS_DRY, self._runs[self._place].number)
        self._show("more")

    def _order_repeat(self) -> None:
        if (index := self._runs[self._place].pass_index) is not None:
            self._context.send(Do.REPEAT, index)
        self._show("more")

    def _remove(self) -> None:
        view, spot = self._context.view, self._spots[self._place]
        if view and spot in view.spots:
            self._context.send(Do.UNMARK, view.spots.index(spot))
        self._show("more")
