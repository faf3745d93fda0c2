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
from spraycore.geometry.airspace import NEAR_HAZARD_M
from spraycore.signals.alert import Alert, AlertKey, Hazard, Level
from spraycore.signals.reasons import Alarm, Names

APPROACH_ALARMS = (Alarm.HAZARD, Alarm.RISING_GROUND, Alarm.NO_FLY)

_HOLD_S = 3.0  # the look-ahead swings in a turn, and a warning must not come and go with it
_BLIND_S = 15.0  # the longest that a warning counts down without a fix
_PAST_S = 1.0  # for which it then stays at 0


class Sighting(Struct, frozen=True):
    """Something that lies on a way ahead, at one fix."""

    alarm: Alarm
    metres: float
    ahead: bool  # it is still to be met, and not merely alongside
    hazard: Hazard | None = None
    ordinal: int = 0  # how many crossings of the same wire come before it
    depth_m: float = 15.0  # how far beyond that place an acknowledgement holds


class Approach(Struct, frozen=True):
    number: int
    sighting: Sighting  # the last one, less what has been flown since
    seen_s: float
    due_s: float  # when the aircraft gets there
    covered_m: float  # how much further an acknowledgement holds

    @property
    def key(self) -> AlertKey:
        return Level.WARNING, self.sighting.alarm.code, str(self.number)


class Approaches(Struct, frozen=True):
    count: int = 0  # so far
    standing: tuple[Approach, ...] = ()
    point: XY | None = None  # of the aircraft, at the last fix


def follow_approaches(
    before: Approaches, sightings: Iterable[Sighting], acknowledged: frozenset[AlertKey], motion: Motion, now_s: float
) -> Approaches:
    """Returns the approaches after one fix. Call it at each."""
    flown_m = math.dist(before.point or motion.point, motion.point)
    earlier = [_fly_on(one, flown_m) for one in before.standing]
    count, seen = before.count, []
    due = [one for one in _keep_first_of_each(sightings) if _needs_own_warning(one, earlier, acknowledged)]
    for sighting, last in _pair_up(due, earlier):
        silenced = last if last and last.key in acknowledged else None
        covered_m = sighting.metres + sighting.depth_m
        if last is None or (silenced and silenced.covered_m <= 0 and sighting.ahead):
            count += 1
            number = count
        else:
            number = last.number
            if silenced:
                covered_m = min(covered_m if sighting.ahead else math.inf, silenced.covered_m)
        due_s = now_s + sighting.metres / max(motion.speed_mps, STILL_MPS)
        seen.append(Approach(number, sighting, now_s, due_s, covered_m))
        if last:
            earlier.remove(last)
    held = (one for one in earlier if now_s - one.seen_s < _HOLD_S and one.sighting.metres > -NEAR_HAZARD_M)
    # The nearest is shown first, and is the one that ACK is for. What is only held may already lie behind.
    return Approaches(count, (*sorted(seen, key=lambda one: one.due_s), *held), motion.point)


def list_warnings(approaches: Approaches, now_s: float, *, has_fix: bool) -> Iterator[Alert]:
    """Yields a warning for each approach. If the fix is lost, each counts down to the time that it was due."""
    for one in approaches.standing:
        if not has_fix and now_s > min(one.due_s + _PAST_S, one.seen_s + _BLIND_S):
            continue
        alarm, hazard, seconds = one.sighting.alarm, one.sighting.hazard, max(0, int(one.due_s - now_s))
        if hazard:
            text = alarm(what=hazard.kind(), seconds=seconds)
            if not one.sighting.ahead and one.sighting.metres <= 0:
                text = Names.CLOSE_BY(what=hazard.kind())
            yield Alert(Level.WARNING, alarm.code, text, subject=str(one.number), hazards=(hazard,))
        else:
            text = alarm(seconds=seconds) if alarm is Alarm.RISING_GROUND else alarm()
            yield Alert.of(Level.WARNING, text, str(one.number))


def _fly_on(approach: Approach, flown_m: float) -> Approach:
    sighting = replace(approach.sighting, metres=approach.sighting.metres - flown_m)
    return replace(approach, sighting=sighting, covered_m=approach.covered_m - flown_m)


def _keep_first_of_each(sightings: Iterable[Sighting]) -> list[Sighting]:
    """Returns one sighting of each thing, or of each crossing of a wire: the nearest still ahead, else the nearest."""
    first: dict[tuple[Alarm, Hazard | None, int], Sighting] = {}
    for sighting in sorted(sightings, key=lambda one: (not one.ahead, one.metres)):
        first.setdefault((sighting.alarm, sighting.hazard, sighting.ordinal), sighting)
    return list(first.values())


def _needs_own_warning(sighting: Sighting, earlier: list[Approach], acknowledged: frozenset[AlertKey]) -> bool:
    """A later crossing of a wire gets one once those before it are silenced. Until then the wire sounds anyway."""
    if not sighting.ordinal:
        return True
    same = [one for one in earlier if one.sighting.hazard == sighting.hazard]
    return sighting.ordinal < len(same) or sighting.ordinal <= sum(one.key in acknowledged for one in same)


def _pair_up(sightings: list[Sighting], earlier: list[Approach]) -> list[tuple[Sighting, Approach | None]]:
    """Returns each sighting with the approach that it continues. Crossings of one wire are told apart by distance."""
    candidates = sorted(
        (abs(sighting.metres - approach.sighting.metres), new, old)
        for new, sighting in enumerate(sightings)
        for old, approach in enumerate(earlier)
        if sighting.hazard == approach.sighting.hazard and sighting.alarm is approach.sighting.alarm
    )
    pairs: dict[int, int] = {}
    for _, new, old in candidates:
        if new not in pairs and old not in pairs.values():
            pairs[new] = old
    return [(sighting, earlier[pairs[new]] if new in pairs else None) for new, sighting in enumerate(sightings)]
