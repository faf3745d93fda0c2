"""What the valve has reported: the flow meter and the pilot's switch."""

import math

from msgspec import Struct
from msgspec.structs import replace

from spraycore.signals.valve import ValveFeedback

_WINDOW_S = 0.8


class Meter(Struct, frozen=True):
    latest: ValveFeedback | None = None
    total_l: float | None = None
    pulse_s: float = -math.inf  # when the total last rose
    window: tuple[float, float] | None = None  # (time, total) at which the flow is being measured from
    flow_l_min: float | None = None

    @property
    def switch_on(self) -> bool | None:
        return self.latest.switch_on if self.latest else None


def take_feedback(meter: Meter, feedback: ValveFeedback) -> Meter:
    if feedback.total_l is None:
        return replace(meter, latest=feedback, window=None, flow_l_min=None)
    rose = meter.total_l is not None and feedback.total_l > meter.total_l
    window, flow_l_min = meter.window or (feedback.time_s, feedback.total_l), meter.flow_l_min
    if (seconds := feedback.time_s - window[0]) >= _WINDOW_S:
        window, flow_l_min = (
            (feedback.time_s, feedback.total_l),
            (feedback.total_l - window[1]) * 60 / seconds,
        )
    return Meter(feedback, feedback.total_l, feedback.time_s if rose else meter.pulse_s, window, flow_l_min)
