"""Decides which fixes to believe, and whether they are good enough to spray on (safety rule 4)."""

import math
import statistics

from msgspec import Struct
from msgspec.structs import replace

from config.rig import Gnss
from config.wording import Message
from onboard.position.motion import Track, begin_track, extend_track
from onboard.safety import limits
from onboard.safety.plausibility import can_follow, find_weakness, is_frozen, measure_hidden_m, measure_jump_m
from spraycore.frame import Frame
from spraycore.signals.fix import Fix, NoFix
from spraycore.signals.reasons import Distrust

_ROUNDING_S = 0.01  # a receiver gives its time to a hundredth of a second
_INTERVALS = 7  # whose median is the receiver's period
_REJECTION_SHOWN_S = 2.5  # after that, the reason is simply that there is no fix


class Trust(Struct, frozen=True):
    track: Track | None = None  # the fixes that are believed
    weakness: Message | None = None  # of the latest of them: good for guidance, but not for the boom
    good_since_s: float | None = None
    intervals_s: tuple[float, ...] = ()
    period_s: float | None = None
    rejection: Message | None = None  # of the latest reading
    rejected_s: float = -math.inf
    rival: Track | None = None  # where the fixes have been since a jump
    rival_m: float = 0.0  # the size of that jump
    hidden_m: float = 0.0  # the largest jump that a loss of fixes may have hidden. It is 0 again once any jump is over
    jumped_m: float = 0.0  # the largest jump taken for the truth. Nothing shows which side of it was right

    @property
    def slow(self) -> bool:
        return self.period_s is not None and self.period_s > limits.SLOWEST_PERIOD_S

    @property
    def stale_at_s(self) -> float:
        """Returns when the latest fix will be too old."""
        if not self.track:
            return -math.inf
        if self.period_s is None:
            return self.track.heard_s + limits.FIX_TIMEOUT_S
        if self.slow:
            timeout_s = limits.SLOW_TIMEOUT_PERIODS * self.period_s + limits.SLOW_TIMEOUT_SPARE_S
            return self.track.heard_s + min(timeout_s, limits.LONGEST_FIX_TIMEOUT_S)
        timeout_s = min(limits.FIX_TIMEOUT_PERIODS * self.period_s, limits.FIX_TIMEOUT_AT_5_HZ_S)
        return self.track.heard_s + max(timeout_s, limits.FIX_TIMEOUT_S)

    def is_fresh(self, now_s: float) -> bool:
        return now_s < self.stale_at_s

    def distrust(self, now_s: float) -> Message | None:
        """Returns why the boom may not open on this position, or None if it may."""
        if not self.track or not self.is_fresh(now_s):
            if self.rejection and now_s - self.rejected_s < _REJECTION_SHOWN_S:
                return self.rejection
            return Distrust.NO_FIX()
        if self.weakness:
            return self.weakness
        if self.good_since_s is None or self.track.heard_s - self.good_since_s < limits.RECOVERY_S - _ROUNDING_S:
            return Distrust.SETTLING()
        return None


def take_reading(trust: Trust, reading: Fix | NoFix, frame: Frame, gnss: Gnss) -> Trust:
    """Returns the trust after one more reading. A fix extends the track, or else a rival track that may replace it."""
    if isinstance(reading, NoFix):
        return _reject(trust, reading, Distrust.RECEIVER_HAS_NONE())
    point, track, rival = frame.to_xy(reading.lat, reading.lon), trust.track, trust.rival
    if track is None:
        return _accept(trust, begin_track(frame, reading, point, None), gnss)
    if is_frozen(track, reading, point) or (rival and is_frozen(rival, reading, point)):
        return _reject(trust, reading, Distrust.FROZEN())

    seconds = track.seconds_to(reading)
    on_rival = rival is not None and can_follow(rival, reading, point)
    rival_wins = on_rival and seconds > limits.RIVAL_WINS_S
    if can_follow(track, reading, point) and not rival_wins:
        intervals_s = (*trust.intervals_s, seconds)[-_INTERVALS:]
        timed = replace(trust, intervals_s=intervals_s, period_s=statistics.median_low(intervals_s))
        if not trust.is_fresh(reading.time_s):
            hidden_m = trust.hidden_m + measure_hidden_m(track, reading, point)
            timed = replace(timed, good_since_s=None, hidden_m=hidden_m)
        return _accept(timed, extend_track(frame, track, reading, point), gnss)

    if rival and on_rival:
        rival = extend_track(frame, rival, reading, point)
    else:
        rival = begin_track(frame, reading, point, track)
        trust = replace(trust, rival_m=measure_jump_m(track, reading, point))
    if rival.clock_s < limits.LONGEST_JUMP_S - _ROUNDING_S:
        return replace(_reject(trust, reading, Distrust.JUMP()), rival=rival)
    return _accept(replace(trust, jumped_m=max(trust.jumped_m, trust.rival_m), good_since_s=None), rival, gnss)


def _reject(trust: Trust, reading: Fix | NoFix, why: Message) -> Trust:
    return replace(trust, rejection=why, rejected_s=reading.time_s)


def _accept(trust: Trust, track: Track, gnss: Gnss) -> Trust:
    """Returns the trust with this track. A poor fix ends the run of good ones, and a good one may begin it."""
    trust = replace(trust, track=track, rival=None, rejection=None, weakness=find_weakness(track.fix, gnss))
    if trust.weakness:
        return replace(trust, good_since_s=None)
    if trust.good_since_s is None:
        return replace(trust, good_since_s=track.heard_s)
    if track.heard_s - trust.good_since_s > limits.LONGEST_JUMP_S:
        return replace(trust, hidden_m=0.0)
    return trust
