"""When each sortie flies: one aircraft at a time at the truck, and as seldom as may be near another in the air."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from random import Random

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from spraycore.fleet import NEAR_M, Meeting
from spraycore.frame import Floats
from spraycore.hills.routes import along_route
from spraycore.mission import Mission, Sortie
from spraycore.timetable import flights_of

_TRIES = 1500
_ROUGH_S, _FINE_S = 10.0, 1.0  # between positions
_NEAR_WEIGHT = 0.5  # a second near each other, against one more until the last lands
_NEAREST_WEIGHT = 8.0  # times more, at no distance
_WAIT_WEIGHT = 0.02
_HOLDS_S = (0.0, 0.0, 30.0, 60.0, 120.0)
_AT_BASE_M = 300.0
_ONE_MEETING_S = 60.0


class _Slot(Struct, frozen=True):
    sortie: Sortie
    stop: int
    track: Floats  # every `_ROUGH_S`, as complex numbers
    hold_s: float = 0.0  # kept on the ground, to let another pass


_Rota = list[list[_Slot]]  # by aircraft, in flying order


def schedule(missions: Sequence[Mission]) -> list[Mission]:
    """With their sorties in order, and each one's wait."""
    settings, rota = missions[0].settings, [list(_slots(mission)) for mission in missions]
    rng, best_s = Random(settings.seed), _cost_s(missions, rota)
    for _ in range(math.ceil(_TRIES * min(1.0, settings.effort))):
        owner = rng.randrange(len(rota))
        slots = list(rota[owner])
        one, other = rng.randrange(len(slots)), rng.randrange(len(slots))
        free = slots[one].stop == slots[other].stop and not (slots[one].sortie.lands or slots[other].sortie.lands)
        if one != other and free and not (settings.upwind and settings.wind_mps) and rng.random() < 0.8:
            slots[one], slots[other] = slots[other], slots[one]
        else:
            slots[one] = replace(slots[one], hold_s=rng.choice(_HOLDS_S))
        tried = [*rota[:owner], slots, *rota[owner + 1 :]]
        if (cost_s := _cost_s(missions, tried)) < best_s:
            rota, best_s = tried, cost_s
    return [
        replace(
            mission, sorties=tuple(replace(slot.sortie, wait_s=s) for slot, (_, s) in zip(slots, times, strict=True))
        )
        for mission, slots, times in zip(missions, rota, _queue(missions, rota), strict=True)
    ]


def _slots(mission: Mission) -> Iterator[_Slot]:
    stop = 0
    for sortie in mission.sorties:
        yield _Slot(sortie, stop, _track(mission, sortie, np.arange(0, sortie.sheet.flight_s, _ROUGH_S)))
        stop += sortie.lands is not None


def _track(mission: Mission, sortie: Sortie, times_s: Floats) -> Floats:
    """Wind and climbs stretch the whole sortie evenly."""
    turn, points, seconds, at_s = mission.manoeuvres, [], [], 0.0
    for one in (*sortie.passes, None):
        along, _, along_s = along_route(one.approach if one else sortie.home, turn, 40.0)
        points.append(along)
        seconds.append(at_s + along_s)
        if one:
            pass_s = math.dist(one.lines[0].start, one.lines[-1].end) / mission.speed_of(one)
            at_s += along_s[-1] + 2 * turn.run_in_delay_s + pass_s
    at = np.concatenate(seconds)
    track: Floats = np.interp(times_s, at * sortie.sheet.flight_s / at[-1], np.vstack(points) @ np.array([1, 1j]))
    return track


def _queue(missions: Sequence[Mission], rota: _Rota) -> list[list[tuple[float, float]]]:
    """Each take-off, and the wait before its load. The truck leaves a base as the last aircraft does."""
    times: list[list[tuple[float, float]]] = [[] for _ in rota]
    landed_s, free_s = [-math.inf] * len(rota), -math.inf
    drives_s = [missions[0].settings.truck_s(a.point, b.point) for a, b in pairwise(missions[0].bases)]
    for stop, drive_s in enumerate([*drives_s, 0.0]):
        while due := [
            (max(landed_s[owner], -1e6) + slots[len(times[owner])].hold_s, owner)
            for owner, slots in enumerate(rota)
            if len(times[owner]) < len(slots) and slots[len(times[owner])].stop == stop
        ]:
            ready_s, owner = min(due)
            reload_s, slot = missions[owner].aircraft.reload_s, rota[owner][len(times[owner])]
            free_s = max(ready_s, free_s) + reload_s if free_s > -math.inf else 0.0
            times[owner].append((free_s, max(0.0, free_s - reload_s - landed_s[owner]) if times[owner] else free_s))
            landed_s[owner] = free_s + slot.sortie.sheet.flight_s
        free_s += drive_s
    return times


def _cost_s(missions: Sequence[Mission], rota: _Rota) -> float:
    times = _queue(missions, rota)
    last_s = max(some[-1][0] + slots[-1].sortie.sheet.flight_s for slots, some in zip(rota, times, strict=True))
    where = np.full((len(rota), int(last_s / _ROUGH_S) + 3), np.nan, dtype=complex)
    for owner, (slots, some) in enumerate(zip(rota, times, strict=True)):
        for slot, (take_off_s, _) in zip(slots, some, strict=True):
            first = round(take_off_s / _ROUGH_S)
            where[owner, first : first + len(slot.track)] = slot.track
    nearness = np.concatenate([np.abs(one - other) for one, other in combinations(where, 2)]) / NEAR_M
    near = (1 + _NEAREST_WEIGHT * (1 - nearness[nearness < 1]) ** 2).sum()
    return float(last_s + _NEAR_WEIGHT * _ROUGH_S * near + _WAIT_WEIGHT * sum(s for some in times for _, s in some))


def find_meetings(missions: Sequence[Mission]) -> tuple[Meeting, ...]:
    times_s = np.arange(0, max(mission.job_s for mission in missions), _FINE_S)
    where = np.full((len(missions), len(times_s)), np.nan, dtype=complex)
    for row, mission in zip(where, missions, strict=True):
        for sortie, (take_off_s, landing_s) in zip(mission.sorties, flights_of(mission), strict=True):
            aloft = slice(*np.searchsorted(times_s, (take_off_s, landing_s)))
            row[aloft] = _track(mission, sortie, times_s[aloft] - take_off_s)
    bases, meetings = np.array([complex(*base.point) for base in missions[0].bases]), []
    for one, other in combinations(range(len(missions)), 2):
        near = np.flatnonzero((apart_m := np.abs(where[one] - where[other])) < NEAR_M)
        for run in np.split(near, np.flatnonzero(np.diff(near) * _FINE_S > _ONE_MEETING_S) + 1) if len(near) else ():
            least = run[apart_m[run].argmin()]
            middle = (where[one, least] + where[other, least]) / 2
            at_base = bool(np.abs(where[[one, other], least, None] - bases).min() < _AT_BASE_M)
            span_s, point = times_s[run[[0, -1]]].tolist(), (float(middle.real), float(middle.imag))
            meetings.append(Meeting((one, other), span_s[0], span_s[1], float(apart_m[least]), point, at_base))
    return tuple(sorted(meetings, key=lambda meeting: meeting.from_s))
