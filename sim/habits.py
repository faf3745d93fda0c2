"""A pilot who chooses the order of the passes, and finds the way to each by eye."""

import math

from msgspec.structs import replace

from sim.conditions import Habit
from spraycore.frame import angle_to
from spraycore.geometry.airspace import Airspace
from spraycore.geometry.route import Pose, Route
from spraycore.mission import Mission, entry_of, exit_of
from spraycore.signals.view import Phase, View

_EFFORT = 300
_STRAYED_M = 60.0


def order_of(habit: Habit, count: int) -> list[int]:
    half = math.ceil(count / 2)
    return {
        "planned": [],
        "other-side": list(range(count))[::-1],
        "racetrack": [index // 2 + half * (index % 2) for index in range(count)],
        "skip": [*range(0, count, 2), *range(1, count, 2)[::-1]],
    }[habit]


class OwnOrder:
    """Once through each sortie. After that, the cockpit leads to whatever is left."""

    def __init__(self, mission: Mission, habit: Habit) -> None:
        self._mission, self._habit = mission, habit
        ground, settings = mission.ground(), mission.settings
        self._airspace = Airspace.over(mission.job, ground.no_fly, mission.manoeuvres, settings.mast_clearance_m)
        self._begun: set[int] = set()
        self._waiting: list[tuple[Pose, Pose]] = []
        self._way: tuple[Route, Pose, float] | None = None  # with the line's start, and its length
        self._joined = False

    def steer(self, view: View) -> View:
        """What the pilot flies by."""
        if view.sortie not in self._begun and view.armed and not self._waiting:
            self._begun.add(view.sortie)
            passes = self._mission.sorties[view.sortie].passes
            self._waiting = [
                (entry_of(passes[i].lines), exit_of(passes[i].lines)) for i in order_of(self._habit, len(passes))
            ]
        if not self._waiting or view.point is None or view.phase in (Phase.RETURN, Phase.DONE):
            self._way = None if view.point else self._way
            return view
        here = Pose(view.point, view.angle or 0.0)
        if not self._way or (not self._joined and not self._way[0].passes_by(here, _STRAYED_M, math.pi)):
            self._way, self._joined = self._find_way(view, here), False
        if not self._way:
            self._waiting.pop(0)
            return view
        route, start, length_m = self._way
        off_m, towards = math.dist(start.point, view.point), angle_to(start.point, view.point)
        along_m, right_m = off_m * math.cos(towards - start.angle), off_m * math.sin(start.angle - towards)
        facing = math.cos(here.angle - start.angle) > 0.9
        self._joined |= facing and abs(right_m) < 30 and -self._mission.manoeuvres.run_in_m < along_m < 0
        if self._joined and along_m > length_m:
            self._waiting, self._way = self._waiting[1:], None
        line = (start.point, start.ahead(length_m).point)
        way = None if self._joined else route
        return replace(
            view,
            phase=Phase.TURN,
            line=line,
            xte_m=right_m if math.cos(here.angle - start.angle) > 0 else -right_m,
            route=way,
        )

    def _find_way(self, view: View, here: Pose) -> tuple[Route, Pose, float] | None:
        (enter, leave), (east_m, north_m), ways = self._waiting[0], view.drift, []
        for end in (enter, leave.reversed()):
            start = Pose((end.point[0] - east_m, end.point[1] - north_m), end.angle)
            if (view.speed_mps or 0) < 3:
                route = self._airspace.departure(here.point, start, _EFFORT)
            else:
                route = self._airspace.link(here, self._mission.manoeuvres.run_in_m, start, _EFFORT)
            ways += [(route, start, math.dist(enter.point, leave.point))] if route else []
        return min(ways, key=lambda way: way[0].length_m, default=None)
