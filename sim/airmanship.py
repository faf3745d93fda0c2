"""The pilot's decisions: when to load, arm, give up a pass and go home. Made from the cockpit's view alone."""

import math

from sim.conditions import Conditions
from sim.falling import drift_seconds
from spraycore.mission import Mission, Settings
from spraycore.signals.action import MODE_ACTIONS, Action, Do
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import Alarm, ArmingRefusal
from spraycore.signals.view import Phase, View

_PRESS_EVERY_S = 1.5
_MOST_TRIES = 3
_LEAD_S = 0.3
_CALLS_HOME = (Alarm.FUEL, Alarm.RESERVE, Alarm.TANK_EMPTY)


class Airmanship:
    def __init__(self, mission: Mission, conditions: Conditions) -> None:
        self.cleared = False  # loaded, armed, and so free to lift off
        self.finished = False
        self._mission, self._conditions = mission, conditions
        self._loaded = False
        self._waited_for = {0}
        self._wait_until_s = mission.sorties[0].wait_s if mission.sorties else 0.0
        self._phase = Phase.FERRY
        self._switched_s = 0.0
        self._tries: tuple[int | None, int] = (None, 0)

    def presses(self, now_s: float, view: View) -> list[Action]:
        if not self._conditions.presses_buttons:
            self.cleared = view.armed or (self.cleared and (view.speed_mps or 0.0) >= 1.5)
            return []
        phase, self._phase = self._phase, view.phase
        parked = view.speed_mps is not None and view.speed_mps < 1.5
        if view.phase == Phase.DONE:
            self.cleared, self.finished = False, True
        elif phase == Phase.RETURN and view.phase != Phase.RETURN and parked:
            self.cleared = self._loaded = False
            self._wait_until_s = now_s + max(0.0, self._mission.aircraft.reload_s - 15) + self._queue_s(view.sortie)
        elif phase == Phase.LINE and view.phase in (Phase.TURN, Phase.FERRY):
            self._tries = (view.active, self._tries[1] + 1 if self._tries[0] == view.active else 0)
        if view.mode is BoomMode.MANUAL and view.armed and (by_hand := self._work_boom(now_s, view)):
            return by_hand
        if now_s < self._wait_until_s or self.finished:
            return []
        if actions := self._due(view):
            self._wait_until_s = now_s + _PRESS_EVERY_S
        return actions

    def _queue_s(self, sortie: int) -> float:
        """On the ground, for the truck or for another aircraft, as long as the plan says."""
        if sortie in self._waited_for:
            return 0.0
        self._waited_for.add(sortie)
        return self._mission.sorties[sortie].wait_s

    def _work_boom(self, now_s: float, view: View) -> list[Action]:
        """By the countdown on the lightbar."""
        lead_m = _LEAD_S * (view.speed_mps or 0.0)
        wanted = view.phase == Phase.LINE and (view.to_boom_on_m or 0.0) < lead_m < (view.to_boom_off_m or 0.0)
        if wanted == view.boom_open or now_s - self._switched_s < _LEAD_S:
            return []
        self._switched_s = now_s
        return [Action(Do.BOOM_ON if wanted else Do.BOOM_OFF)]

    def _due(self, view: View) -> list[Action]:
        if view.phase == Phase.RETURN and any(alert.is_any(Alarm.AT_REST) for alert in view.alerts):
            return [Action(Do.END_SORTIE)]
        if not self._loaded:
            self._loaded = True
            return [*self._weather(view), Action(Do.LOADED)]
        if not view.armed:
            if view.arming_refused and view.arming_refused.kind is ArmingRefusal.LOAD and view.phase != Phase.RETURN:
                return [Action(Do.LOADED)]
            return [] if view.arming_refused or view.phase == Phase.RETURN else arm_in(self._conditions.boom, view)
        self.cleared = True
        if any(alert.is_any(Alarm.OLD_WEATHER) for alert in view.alerts):
            return self._weather(view)
        if view.phase != Phase.RETURN and any(alert.is_any(*_CALLS_HOME) for alert in view.alerts):
            return [Action(Do.RETURN)]
        if self._tries == (view.active, _MOST_TRIES):
            self._tries = (None, 0)
            return [Action(Do.NEXT)]
        return []

    def _weather(self, view: View) -> list[Action]:
        return enter_weather(self._mission.settings, self._conditions, modelled=view.offset_by_model is not None)


def arm_in(mode: BoomMode, view: View) -> list[Action]:
    """Returns the presses that arm the cockpit in this mode, which it does not keep over a landing."""
    return [Action(Do.ARM)] if view.mode is mode else [Action(MODE_ACTIONS[mode]), Action(Do.ARM)]


def enter_weather(settings: Settings, day: Conditions, *, modelled: bool) -> list[Action]:
    """Returns what the pilot enters: a hand-held meter's readings, and the offset by eye unless it is `modelled`."""
    actions = []
    if not modelled:
        drift_m = math.floor(day.wind_mps * drift_seconds(settings, day) * 2 + 0.5) / 2  # as closely as a pilot would
        actions.append(Action(Do.WIND, (drift_m, day.wind_from_deg)))
    if not day.weather_sensor:
        actions.append(Action(Do.WEATHER, (day.wind_mps, day.wind_from_deg)))
        actions.append(Action(Do.AIR, (day.temperature_c, day.humidity_pct)))
    return actions
