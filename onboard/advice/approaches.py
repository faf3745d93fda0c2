"""The owner of safety rule 13 in the air: each approach to a hazard is a warning of its own.

No-fly ground and rising ground are approached in the same way. An acknowledgement is of one approach, and is spent
once the aircraft has flown as far as what it was for. Whatever lies ahead after that is a new approach.
"""

import math
from collections.abc import Iterable, Iterator

from msgspec import Struct
from msgspec.structs import replace

from onboard.position.motion import STILL_MPS, Motion
from spraycore.frame import XY
from spraycore.signals.reasons import Alarm
from spraycore.signals.view import Alert, AlertKey, Hazard, Level

APPROACH_ALARMS = (Alarm.HAZARD, Alarm.RISING_GROUND, Alarm.NO_FLY)

_HOLD_S = 3.0  # the look-ahead swings in a turn, and a warning must not come and go with it
_PAST_S = 1.0  # for which a warning stands once its time has come
_BLIND_S = 15.0  # the longest that a warning counts down without a fix


class Sighting(Struct, frozen=True):
    """Something that lies on a way ahead, at one fix."""

    alarm: Alarm
    metres: float
    ahead: bool  # it is still to be met, and not merely alongside
    hazard: Hazard | None = None
    depth_m: float = 15.0  # how far beyond that place an acknowledgement holds


class Approach(Struct, frozen=True):
    number: int
    sighting: Sighting  # the last one
    seen_s: float
    due_s: float  # when the aircraft gets there
    covered_m: float  # how much further an acknowledgement holds

    @property
    def key(self) -> AlertKey:
        return Level.WARNING, self.sighting.alarm.code, str(self.number)

    def is_held(self, now_s: float, most_s: float) -> bool:
        """Returns whether the warning still stands, though there has been no sighting since the last."""
        return now_s < min(self.seen_s + most_s, self.due_s + _PAST_S)


class Approaches(Struct, frozen=True):
    count: int = 0  # so far
    standing: tuple[Approach, ...] = ()
    point: XY | None = None  # of the aircraft, at the last fix


def follow_approaches(
    before: Approaches, sightings: Iterable[Sighting], acknowledged: frozenset[AlertKey], motion: Motion, now_s: float
) -> Approaches:
    """Returns the approaches after one fix. Call it at each."""
    flown_m = math.dist(before.point or motion.point, motion.point)
    unseen = {
        (one.sighting.alarm, one.sighting.hazard): replace(one, covered_m=one.covered_m - flown_m)
        for one in before.standing
    }
    count, seen = before.count, []
    for sighting in _keep_first_of_each(sightings):
        last = unseen.pop((sighting.alarm, sighting.hazard), None)
        silenced = last if last and last.key in acknowledged else None
        covered_m = sighting.metres + sighting.depth_m
        if last is None or (silenced and silenced.covered_m <= 0 and sighting.ahead):
            number = count = count + 1
        else:
            number = last.number
            if silenced:
                covered_m = min(covered_m if sighting.ahead else math.inf, silenced.covered_m)
        due_s = now_s + sighting.metres / max(motion.speed_mps, STILL_MPS)
        seen.append(Approach(number, sighting, now_s, due_s, covered_m))
    held = (one for one in unseen.values() if one.is_held(now_s, _HOLD_S))
    # The nearest is shown first, and is the one that ACK is for. What is only held may already lie behind.
    return Approaches(count, (*sorted(seen, key=lambda one: one.due_s), *held), motion.point)


def list_warnings(approaches: Approaches, now_s: float, *, has_fix: bool) -> Iterator[Alert]:
    """Yields a warning for each approach. If the fix is lost, each counts down to the time that it was due."""
    for one in approaches.standing:
        if not has_fix and not one.is_held(now_s, _BLIND_S):
            continue
        alarm, hazard, seconds = one.sighting.alarm, one.sighting.hazard, max(0, int(one.due_s - now_s))
        if hazard:
            yield Alert.of(Level.WARNING, alarm(what=hazard.kind(), seconds=seconds), str(one.number), (hazard,))
        else:
            text = alarm(seconds=seconds) if alarm is Alarm.RISING_GROUND else alarm()
            yield Alert.of(Level.WARNING, text, str(one.number))


def _keep_first_of_each(sightings: Iterable[Sighting]) -> Iterable[Sighting]:
    """Returns one sighting of each thing: the nearest that is still ahead, or else the nearest."""
    first: dict[tuple[Alarm, Hazard | None], Sighting] = {}
    for sighting in sorted(sightings, key=lambda one: (not one.ahead, one.metres)):
        first.setdefault((sighting.alarm, sighting.hazard), sighting)
    return first.values()
