"""The figures of one sortie, added up from what the display was shown."""

import math

import shapely

from config.wording import Message
from onboard.runtime.pipe_messages import Update, apply_painted
from spraycore.frame import XY, Floats
from spraycore.geometry.footprint import footprint
from spraycore.mission import Mission
from spraycore.signals.reasons import Alarm, Danger
from spraycore.signals.view import View
from spraycore.storage.records import Stretch

_SIMPLIFIED_M = 0.1  # as in the debrief


class SortieTotals:
    def __init__(self) -> None:
        self.flight_s = 0.0
        self.passes: set[int] = set()
        self.warnings: set[Message] = set()
        self._squares_m2 = self._open_s = 0.0
        self._sprayed: list[Stretch] = []
        self._covered_m2: float | None = None
        self._first: View | None = None
        self._last: View | None = None

    def take(self, update: Update) -> None:
        view, last = update.view, self._last
        self._last = view
        if last is None or not 0 <= (seconds := view.time_s - last.time_s) < 5:
            return
        if not self._first and (view.speed_mps or 0.0) > 1:
            self._first = last
        if not self._first:
            return  # what arrives before lift-off was sprayed on earlier sorties
        self.flight_s += seconds * (view.speed_mps is None or view.speed_mps > 1)
        self.warnings.update(_without_countdown(alert.text) for alert in view.alerts if not alert.level)
        if update.sprayed:
            apply_painted(self._sprayed, update.sprayed)
            self._covered_m2 = None
        if view.boom_open and view.xte_m is not None and view.active is not None:
            self.passes.add(view.active)
            self._squares_m2, self._open_s = (
                self._squares_m2 + view.xte_m**2 * seconds,
                self._open_s + seconds,
            )

    def covered_m2(self, mission: Mission) -> float:
        """Returns the target under this sortie's swaths, counted once, as the debrief counts it.

        An A-B flight has no target, so there it is all the ground under them.
        """
        if self._covered_m2 is None:
            runs = _join_stretches(self._sprayed)
            sprayed = shapely.union_all([footprint(_simplify(points), swath_m) for swath_m, points in runs])
            self._covered_m2 = (sprayed.intersection(mission.ground().target) if mission.job.blocks else sprayed).area
        return self._covered_m2

    @property
    def xte_rms_m(self) -> float | None:
        return math.sqrt(self._squares_m2 / self._open_s) if self._open_s else None

    def used(self, store: str) -> tuple[float | None, float | None]:
        """Litres of "product_l" or "fuel_l" used, and left."""
        before, left = (getattr(view, store) if view else None for view in (self._first, self._last))
        return None if before is None or left is None else before - left, left


def _join_stretches(stretches: list[Stretch]) -> list[tuple[float, list[XY]]]:
    """Returns the swath and the centre line of each unbroken run."""
    runs: list[tuple[float, list[XY]]] = []
    for stretch in stretches:
        if runs and (runs[-1][0], runs[-1][1][-1]) == (stretch.swath_m, stretch.start):
            runs[-1][1].append(stretch.end)
        else:
            runs.append((stretch.swath_m, [stretch.start, stretch.end]))
    return runs


def _simplify(points: list[XY]) -> Floats:
    return shapely.get_coordinates(shapely.LineString(points).simplify(_SIMPLIFIED_M, preserve_topology=False))


def _without_countdown(text: Message) -> Message:
    if text.kind is Alarm.RISING_GROUND:
        return Danger.RISING_GROUND()
    return what if isinstance(what := text.values.get("what"), Message) else text
