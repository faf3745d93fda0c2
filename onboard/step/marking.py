"""Places and removes the pilot's marks: obstacles, no-spray spots and the base. No press is lost for want of a fix."""

import math
from typing import Literal

from msgspec.structs import replace

from onboard.flight_setup import Setup
from onboard.guidance.home import Home
from onboard.position.motion import Motion, Track, boom_point
from onboard.step.state import BlindMark, Notice, State
from spraycore.frame import XY, move_point
from spraycore.geometry.clearance import SWERVE_MPS2
from spraycore.job import Base
from spraycore.signals.action import Action, Do
from spraycore.signals.alert import Level
from spraycore.signals.reasons import Alarm
from spraycore.storage.records import Spot, SpotRemoved

SPOTS: dict[Do, tuple[Literal["hazard", "no_spray", "base"], float]] = {
    Do.MARK_OBSTACLE: ("hazard", 0.0),
    Do.MARK_NO_SPRAY: ("no_spray", 30.0),  # about a second's flight, since no tap is quicker
    Do.BASE_HERE: ("base", 0.0),
}

_MOST_RECKONED_S = 15.0  # from a fix to the press. A whole turn fits into any longer time
_MOST_DOUBT_M = 100.0  # any wider, and a mark would close more ground than the pilot can have meant

_Outcome = tuple[State, list[Spot | SpotRemoved]]


def mark_spot(setup: Setup, state: State, do: Do, motion: Motion | None, now_s: float) -> _Outcome:
    """Without a fix the spot is reckoned from the last one. That stands unless the next fix comes sooner after."""
    if motion:
        spot = _make_spot(do, now_s, motion.point, 0.0)
        return _heed_spot(state, spot, Notice(now_s, Level.ADVISORY, Alarm.MARKED())), [spot]
    track = state.trust.track
    if not track or (age_s := _measure_from_fix_s(setup, track, now_s)) > _MOST_RECKONED_S:
        waiting = (*state.blind_marks, BlindMark(now_s, do))
        return replace(state, blind_marks=waiting, notice=Notice(now_s, Level.CAUTION, Alarm.MARK_WAITS())), []
    spot = _reckon_spot(setup, track, do, now_s)
    state = replace(state, blind_marks=(*state.blind_marks, BlindMark(now_s, do, spot, age_s)))
    return _heed_spot(state, spot, Notice(now_s, Level.CAUTION, Alarm.MARKED_BLIND())), [spot]


def place_blind_marks(setup: Setup, state: State, now_s: float) -> _Outcome:
    """Call with a fresh fix. Each mark is placed from whichever fix is nearer in time to its press."""
    track, records = state.trust.track, list[Spot | SpotRemoved]()
    if not state.blind_marks or not track or not track.has_velocity:
        return state, records
    for blind in state.blind_marks:
        if abs(_measure_from_fix_s(setup, track, blind.time_s)) <= min(blind.guess_age_s, _MOST_RECKONED_S):
            spot = _reckon_spot(setup, track, blind.do, blind.time_s)
            state = _heed_spot(state, spot, Notice(now_s, Level.CAUTION, Alarm.MARKED_BLIND()))
            if blind.guess:
                records.append(SpotRemoved(now_s, blind.guess))
            records.append(spot)
        elif not blind.guess:
            state = replace(state, notice=Notice(now_s, Level.CAUTION, Alarm.NOT_MARKED()))
    return replace(state, blind_marks=()), records


def remove_spot(setup: Setup, state: State, action: Action, now_s: float) -> _Outcome:
    index = int(action.values[0]) if action.values else len(setup.spots) - 1
    if not 0 <= index < len(setup.spots):
        return state, []
    spot = setup.spots[index]
    waiting = tuple(blind for blind in state.blind_marks if blind.guess != spot)
    notice = Notice(now_s, Level.ADVISORY, Alarm.UNMARKED())
    return replace(state, blind_marks=waiting, notice=notice), [SpotRemoved(now_s, spot)]


def _measure_from_fix_s(setup: Setup, track: Track, time_s: float) -> float:
    return time_s - (track.heard_s - setup.rig.gnss.latency_s)


def _reckon_spot(setup: Setup, track: Track, do: Do, pressed_s: float) -> Spot:
    """Returns the spot for straight flight between the fix and the press, widened by any swerve meanwhile."""
    seconds = _measure_from_fix_s(setup, track, pressed_s)
    point = move_point(boom_point(track, setup.rig.gnss), track.angle or 0.0, (track.speed_mps or 0.0) * seconds)
    return _make_spot(do, pressed_s, point, min(SWERVE_MPS2 / 2 * seconds**2, _MOST_DOUBT_M))


def _make_spot(do: Do, time_s: float, point: XY, doubt_m: float) -> Spot:
    kind, radius_m = SPOTS[do]
    return Spot(time_s, kind, (round(point[0], 2), round(point[1], 2)), round(radius_m + doubt_m, 1))


def _heed_spot(state: State, spot: Spot, notice: Notice) -> State:
    lookout = replace(state.lookout, home_checked_s=-math.inf)
    if spot.kind == "base":
        lookout = replace(lookout, home=Home(Base("", spot.point), Base("", spot.point), pinned=True))
    return replace(state, notice=notice, guidance=replace(state.guidance, route=None), lookout=lookout)
