"""Sounds the alerts of an open flight, and tells control when they cannot be heard, so that it is a caution."""

import math

from onboard.messages import Note
from onboard.ui.context import Context, in_flight
from onboard.ui.parts.alert_bars import shown_alerts
from onboard.ui.parts.annunciator import Annunciator
from onboard.ui.sound.speaker import Speaker
from spraycore.signals.action import Do
from spraycore.signals.reasons import Alarm

_RESEND_S = 0.5  # control shows a change well within this


class SoundWatch:
    def __init__(self, context: Context, speaker: Speaker) -> None:
        self._context, self._speaker = context, speaker
        self._annunciator = Annunciator(speaker)
        self._told_s = -math.inf

    def tick(self, now_s: float) -> None:
        context = self._context
        if context.preferences.sound:
            self._annunciator.hear(shown_alerts(context), now_s, context.preferences.language)
            self._check_sound()
            self._speaker.check(now_s)
            context.sound_problem, context.sound_tested = self._speaker.problem, self._speaker.tested
        else:
            context.sound_problem = Note.SOUND_OFF()
        self._tell_control(now_s)

    def _check_sound(self) -> None:
        """Plays the check that preflight has asked for, unless control has started in flight."""
        context, view = self._context, self._context.view
        if context.sound_check_due and view:
            context.sound_check_due = False
            if not view.armed and not in_flight(view):
                self._annunciator.check_sound(context.preferences.language)

    def _tell_control(self, now_s: float) -> None:
        """It goes by what control shows, and so also reaches one that has only just started."""
        if not (view := self._context.view) or now_s - self._told_s < _RESEND_S:
            return
        failed = self._context.sound_problem is not None
        if failed != any(alert.is_any(Alarm.NO_SOUND) for alert in view.alerts):
            self._told_s = now_s
            self._context.send(Do.SOUND_FAILED if failed else Do.SOUND_RESTORED)
