"""What is said, and when. A warning is spoken, and repeats until it is acknowledged. A caution is one tone."""

import math
from collections.abc import Sequence
from enum import IntEnum
from typing import Protocol

from onboard.advice.approaches import APPROACH_ALARMS
from onboard.ui.sound.phrases import Phrase
from onboard.ui.sound.recordings import Sound
from onboard.ui.sound.tones import Tone
from spraycore.signals.alert import Alert, AlertKey, Level
from spraycore.signals.reasons import Alarm, Danger

_REPEAT_S = 2.0
_HOLD_OFF_S = 5.0  # an alert that comes and goes must not chatter

_WARNINGS = {
    Danger.WIRE.code: Phrase.WIRE_AHEAD,
    Danger.MAST.code: Phrase.MAST_AHEAD,
    Danger.OBSTACLE.code: Phrase.OBSTACLE_AHEAD,
    Alarm.NO_FLY.code: Phrase.NO_FLY_AHEAD,
    Alarm.RISING_GROUND.code: Phrase.RISING_GROUND,
    Alarm.LEAK.code: Phrase.LEAK,
    Alarm.VALVE.code: Phrase.VALVE_FAULT,
    Alarm.NO_FIX.code: Phrase.NO_FIX,
    Alarm.DISARMED.code: Phrase.DISARMED,
    Alarm.CONTROL.code: Phrase.DISARMED,
    Alarm.CONTROL_SILENT.code: Phrase.CONTROL_LOST,
    Alarm.NO_FLOW.code: Phrase.NO_FLOW,
    Alarm.OVERWEIGHT.code: Phrase.OVERWEIGHT,
    Alarm.RESERVE.code: Phrase.FUEL_RESERVE,
    Alarm.FUEL.code: Phrase.FUEL_RETURN,
    Alarm.OFF_TARGET.code: Phrase.OFF_TARGET,
    Alarm.TOO_HIGH.code: Phrase.TOO_HIGH,
}
_PROMPTS = {Alarm.RECONNAISSANCE.code: Phrase.NEW_BLOCK, Alarm.CLEAN_UP.code: Phrase.CLEAN_UP}
_PLURALS = {Danger.WIRE: Phrase.WIRES, Danger.MAST: Phrase.MASTS, Danger.OBSTACLE: Phrase.OBSTACLES}


class Loudspeaker(Protocol):
    @property
    def busy(self) -> bool: ...

    def play(self, sound: Sound) -> None: ...


class Urgency(IntEnum):
    """A sound cuts off any that is less urgent, and otherwise waits for its turn."""

    NEW_APPROACH = 0
    NEW_WARNING = 1
    REPEAT = 2
    CAUTION = 3
    SOUND_CHECK = 4


class Annunciator:
    def __init__(self, speaker: Loudspeaker) -> None:
        self._speaker = speaker
        self._last_seen_s: dict[AlertKey, float] = {}
        self._unsaid: set[AlertKey] = set()  # each is said once to its end, even if it is acknowledged before that
        self._playing: tuple[Urgency, AlertKey | None] = (Urgency.SOUND_CHECK, None)
        self._warned_s = -math.inf

    def hear(self, alerts: Sequence[Alert], now_s: float, language: str) -> None:
        """Plays whatever is due. Call it at every tick, with the alerts that stand, the most urgent first."""
        audible = [alert for alert in alerts if alert.level is not Level.ADVISORY]
        self._last_seen_s = {key: seen_s for key, seen_s in self._last_seen_s.items() if now_s - seen_s <= _HOLD_OFF_S}
        self._unsaid |= {alert.key for alert in audible} - self._last_seen_s.keys()
        self._last_seen_s.update((alert.key, now_s) for alert in audible)
        self._unsaid &= self._last_seen_s.keys()
        if not (due := self._choose(audible, now_s)):
            return
        urgency, alert = due
        if self._speaker.busy:
            playing, key = self._playing
            if urgency >= playing:
                return
            if key and playing is not Urgency.REPEAT:
                self._unsaid.add(key)
        self._unsaid.discard(alert.key)
        self._playing = urgency, alert.key
        if alert.level is Level.WARNING:
            self._warned_s = now_s
        self._speaker.play(sound_of(alert, language))

    def check_sound(self, language: str) -> None:
        """Says a few words, for the pilot to hear that his headset works. No alert is cut off for it."""
        if not self._speaker.busy:
            self._playing = Urgency.SOUND_CHECK, None
            self._speaker.play(Sound(Tone.CAUTION, (Phrase.SOUND_CHECK,), language))

    def _choose(self, audible: list[Alert], now_s: float) -> tuple[Urgency, Alert] | None:
        """Returns the most urgent sound that is due. A caution waits for as long as a warning repeats."""
        due = [(_judge_urgency(alert), alert) for alert in audible if alert.key in self._unsaid]
        if sounding := [alert for alert in audible if alert.level is Level.WARNING and not alert.acknowledged]:
            due = [(urgency, alert) for urgency, alert in due if urgency is not Urgency.CAUTION]
            if now_s - self._warned_s >= _REPEAT_S:
                due.append((Urgency.REPEAT, sounding[0]))
        return min(due, key=lambda one: one[0], default=None)


def sound_of(alert: Alert, language: str) -> Sound:
    """Returns the words for an alert, if it has any, and the tone that stands in for them."""
    if alert.level is Level.WARNING:
        tone = Tone.HAZARD if alert.is_any(Alarm.HAZARD, Alarm.RISING_GROUND) else Tone.WARNING
        return Sound(tone, (_WARNINGS[alert.kind],) if alert.kind in _WARNINGS else (), language)
    if opening := _PROMPTS.get(alert.code):
        kinds = {hazard.kind for hazard in alert.hazards}
        named = (plural for kind, plural in _PLURALS.items() if kind in kinds)
        return Sound(Tone.CAUTION, (opening, *named, Phrase.FLY_RECONNAISSANCE), language)
    return Sound(Tone.CAUTION)


def _judge_urgency(alert: Alert) -> Urgency:
    if alert.is_any(*APPROACH_ALARMS):
        return Urgency.NEW_APPROACH
    return Urgency.NEW_WARNING if alert.level is Level.WARNING else Urgency.CAUTION
