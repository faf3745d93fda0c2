"""A recorded track in place of the simulated helicopter and pilot."""

import math
from collections import deque
from random import Random

import numpy as np
from msgspec import Struct

from sim.airmanship import arm_in
from sim.conditions import Conditions
from sim.helicopter import Helicopter, Stick
from spraycore.frame import Floats
from spraycore.geometry.spans import Spans
from spraycore.mission import Mission
from spraycore.signals.action import MODES_SET, Action, Do
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.view import Phase, View

LEAD_IN_S = 4.0  # flown before the track begins, so that the cockpit has a fix and is armed

_STEP_S = 0.05
_RELOAD_UNDER_S = 20.0  # of spraying
_FUEL_OVER_RESERVE_L = 30.0


class RecordedTrack(Struct, frozen=True):
    """In the mission's frame, with times from `LEAD_IN_S`."""

    time_s: Floats
    points: Floats
    gaps: Spans
    switch_on: Spans | None  # None where the log has no boom state
    presses: tuple[tuple[float, Action], ...] = ()  # in order


class RecordedHelicopter(Helicopter):
    """Between samples it flies a smooth line, since no aircraft turns a corner."""

    def __init__(self, track: RecordedTrack, conditions: Conditions, rng: Random) -> None:
        super().__init__((0.0, 0.0), conditions, rng)
        time_s, points = track.time_s, track.points
        ends = [(points[a] - points[b]) / abs(time_s[a] - time_s[b]) for a, b in ((0, 1), (-1, -2))]
        known = np.vstack([points[0] + 2 * LEAD_IN_S * ends[0], points, points[-1] + 2 * LEAD_IN_S * ends[1]])
        known_s = np.concatenate([[-LEAD_IN_S], time_s, [time_s[-1] + 2 * LEAD_IN_S]])
        at_s, spread_s = (
            np.arange(known_s[0], known_s[-1], _STEP_S),
            min(1.0, max(0.1, 0.5 * float(np.median(np.diff(time_s))))),
        )
        weights = np.exp(-0.5 * (np.arange(-60, 61) * _STEP_S / spread_s) ** 2)
        smooth = np.column_stack(
            [np.convolve(np.interp(at_s, known_s, axis), weights / weights.sum(), "same") for axis in known.T]
        )
        self._states = np.hstack([smooth, np.gradient(smooth, _STEP_S, axis=0)])
        self._now_s = 0.0
        self.fly(0.0, Stick())

    def fly(self, seconds: float, stick: Stick) -> None:
        self._now_s += seconds
        index, share = divmod((self._now_s + LEAD_IN_S) / _STEP_S, 1)
        before, after = self._states[min(int(index), len(self._states) - 2) :][:2]
        x, y, east_mps, north_mps = (before + share * (after - before)).tolist()
        self.point, self.speed_mps = (x, y), math.hypot(east_mps, north_mps)
        self.angle = math.atan2(north_mps, east_mps) if self.speed_mps > 0.1 else self.angle


class Attendant:
    """Presses the buttons that the track names. Beyond those, it only arms and reloads as needed."""

    cleared = True

    def __init__(self, mission: Mission, conditions: Conditions, track: RecordedTrack) -> None:
        self.finished = False
        aircraft, settings = mission.aircraft, mission.settings
        fuel_l = min(aircraft.usable_fuel_l, aircraft.reserve_l + _FUEL_OVER_RESERVE_L)
        by_weight_l = (aircraft.useful_load_kg - fuel_l * aircraft.fuel_kg_l) / settings.density_kg_l
        self._load = Action(Do.LOADED, (max(1.0, min(aircraft.tank_l, math.floor(by_weight_l))), fuel_l))
        self._low_l = settings.usual_flow_l_min * _RELOAD_UNDER_S / 60
        self._mode = BoomMode.AREA if conditions.boom is BoomMode.AREA else BoomMode.LINE
        self._end_s, self._pressed_s, self._reserve_l = float(track.time_s[-1]), -math.inf, aircraft.reserve_l
        self._to_press = deque(track.presses)
        self._kept_disarmed = False  # by the track, until that arms again

    def presses(self, now_s: float, view: View) -> list[Action]:
        named = []
        while self._to_press and self._to_press[0][0] <= now_s:
            named.append(action := self._to_press.popleft()[1])
            self._mode = MODES_SET.get(action.do, self._mode)
            if action.do in (Do.ARM, Do.DISARM):
                self._kept_disarmed = action.do is Do.DISARM
        self.finished = now_s >= self._end_s and not named
        return named or self._keep_ready(now_s, view)

    def _keep_ready(self, now_s: float, view: View) -> list[Action]:
        if now_s - self._pressed_s < 0.2 or self._kept_disarmed:
            return []
        low = (view.product_l or 0) < self._low_l or (view.fuel_l or 0) < self._reserve_l + _FUEL_OVER_RESERVE_L / 2
        between_sorties = view.phase == Phase.RETURN and view.active is not None
        actions = [self._load] if low or between_sorties or not view.armed else []
        if not view.armed:
            actions += arm_in(self._mode, view)
        if actions:
            self._pressed_s = now_s
        return actions
