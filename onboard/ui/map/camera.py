"""Where the track-up map looks."""

import math

from onboard.advice.approaches import APPROACH_ALARMS
from spraycore.frame import XY, move_point, wrap_angle
from spraycore.signals.view import Phase, View

_SPAN_M = (320.0, 2000.0)  # top to bottom, on a line and on a long ferry
_SPAN_S = (10.0, 19.0)  # of flight, as a rule and while what the pilot was warned of must be in sight
_TURN_FOLLOW_S, _ZOOM_FOLLOW_S = 0.12, 0.8
_RECKON_S = 0.1


class Camera:
    """Glides between views. It jumps instead when time does, as in a seek."""

    def __init__(self) -> None:
        self.point: XY = (0.0, 0.0)
        self.angle = math.pi / 2
        self.span_m = _SPAN_M[0]
        self.zoom = 1.0  # the pilot's, on the automatic span
        self._view_s = self._seen_s = self._moved_s = -math.inf

    def follow(self, view: View, point: XY, now_s: float, *, reckon: bool) -> None:
        seconds = now_s - self._moved_s
        if view.time_s != self._view_s:
            seconds = max(seconds, abs(view.time_s - self._view_s))
            self._view_s, self._seen_s = view.time_s, now_s
        ahead_m = (view.speed_mps or 0.0) * min(now_s - self._seen_s, _RECKON_S) * reckon
        self.point, self._moved_s = move_point(point, view.angle or 0.0, ahead_m), now_s
        if view.angle is not None:
            self.angle += wrap_angle(view.angle - self.angle) * (1 - math.exp(-seconds / _TURN_FOLLOW_S))
        far_m = 0.0 if view.phase == Phase.LINE else 1.7 * (view.to_go_m or 0.0)
        warned = any(alert.is_any(*APPROACH_ALARMS) for alert in view.alerts)
        wanted_m = min(max(_SPAN_M[0], far_m, _SPAN_S[warned] * (view.speed_mps or 0.0)), _SPAN_M[1])
        wanted_m *= max(self.zoom, 1.0) if warned else self.zoom
        self.span_m *= (wanted_m / self.span_m) ** (1 - math.exp(-seconds / _ZOOM_FOLLOW_S))
