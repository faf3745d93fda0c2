"""What a Swathline log cannot vouch for: spray from an empty tank, runs said to be dry, and spray after its end."""

from collections.abc import Sequence

import numpy as np

from config.rig import Rig
from debrief.flight import Run, Track, spans_where
from debrief.reading.boom_times import Commands
from spraycore.frame import Floats
from spraycore.geometry.spans import Spans, merge_spans
from spraycore.storage.records import Withdrawn

_LOST_S = 1.0  # of a log, when the power fails
_UNBOUNDED_S = 10.0  # drawn for a valve with no watchdog, which runs until the pilot switches it off
_COURSE_S = 0.5
_ROUND_A_RUN_S = (0.1, 0.4)  # before the time of its first stretch, and after that of its last


def tank_empty(rig: Rig, aboard: Floats, end_s: float) -> Spans:
    """By the cockpit's count. A meter says for itself whether anything flowed."""
    if rig.meter_step_l is not None or not len(aboard):
        return ()
    return spans_where(np.append(aboard[:, 0], max(end_s, aboard[-1, 0])), aboard[:, 1] <= 0)


def said_dry(withdrawals: Sequence[Withdrawn], began_unix_s: float) -> Spans:
    """Returns the times that the pilot said were dry. Those of another start fall outside this one."""
    runs = ((one.stretches[0].unix_s, one.stretches[-1].unix_s) for one in withdrawals if not one.carried)
    before_s, after_s = _ROUND_A_RUN_S
    return merge_spans((first - began_unix_s - before_s, last - began_unix_s + after_s) for first, last in runs)


def run_on(rig: Rig, track: Track, commands: Commands, end_s: float) -> Run | None:
    """Where the log ends before the valve can have shut: straight on, at the last speed, until it must have."""
    if rig.guidance_only or not len(opened := np.flatnonzero(commands.open)):
        return None
    if commands.open[-1]:
        shut_s = end_s + _LOST_S + (rig.run_on_s or _UNBOUNDED_S)
    else:
        shut_s = float(commands.time_s[opened[-1] + 1]) + rig.valve.close_lag_s
    last_s = float(track.time_s[-1])
    if not 0 < shut_s - last_s < 3 * _UNBOUNDED_S:
        return None
    time_s, points = track.between((max(float(track.time_s[0]), last_s - _COURSE_S), last_s))
    ahead = (points[-1] - points[0]) / (time_s[-1] - time_s[0]) * (shut_s - last_s)
    return Run(
        time_s=np.array([last_s, shut_s]),
        points=np.array([points[-1], points[-1] + ahead]) + commands.drift[-1],
        swath_m=float(commands.swath_m[opened[-1]]),
    )
