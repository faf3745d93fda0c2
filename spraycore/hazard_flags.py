"""Flags, on each pass, turn and ferry leg, the hazards that the cockpit will call out there.

The cockpit's own look-ahead is swept along the plan, with room for a pilot who does not fly it exactly.
"""

import math
from collections import Counter
from collections.abc import Callable
from functools import partial

import numpy as np
import shapely
from msgspec.structs import replace

from config.units import write_ranges
from spraycore.frame import Floats
from spraycore.geometry.look_ahead import ALL_ROUND_M, draw_ways, look_m
from spraycore.geometry.manoeuvres import Manoeuvres
from spraycore.geometry.route import Leg, Route
from spraycore.hazards import HazardZones
from spraycore.hills.routes import along_route
from spraycore.mission import Mission, Pass, Sortie, entry_of

_OFF_PATH_M = 15.0  # how far a pilot strays, with the lines shifted for wind
_OFF_HEADING = math.radians(8)
_FASTER = 1.05
_AT_BASE_M = 1.0  # a route that ends this near a base ends at rest
_STEP_M = 12.0  # 15° of the tightest turn, which the headings to each side fill in
_SLIGHT_BEND = math.radians(45)  # a pilot does not slow for less
_TURN_SHARES = (0.15, 0.3, 0.6, 1.0)  # of the planned rate of turn, which a pilot passes through as he rolls in and out


def flag_hazards(mission: Mission) -> Mission:
    """Returns the mission with the names of those hazards on each of its passes and routes."""
    if not mission.job.hazards:
        return mission
    called_on = partial(_name_called, HazardZones(mission.job.hazards, mission.settings.mast_clearance_m), mission)
    sorties = (
        replace(
            sortie,
            home_hazards=called_on(sortie.home),
            passes=tuple(
                replace(one, hazards=called_on(_as_route(one)), approach_hazards=called_on(one.approach))
                for one in sortie.passes
            ),
        )
        for sortie in mission.sorties
    )
    return replace(mission, sorties=tuple(sorties))


def count_legs_flagged(mission: Mission) -> list[int]:
    """Returns, for each of the job's hazards, on how many passes and routes it is flagged. Their names may repeat."""
    numbered = tuple(replace(hazard, name=str(index)) for index, hazard in enumerate(mission.job.hazards))
    flagged = flag_hazards(replace(mission, job=replace(mission.job, hazards=numbered)))
    counts = Counter(name for sortie in flagged.sorties for _, names in sortie.hazard_flags() for name in names)
    return [counts[hazard.name] for hazard in numbered]


def describe_flags(sortie: Sortie, tr: Callable[[str], str] = str) -> list[str]:
    """Returns a sentence for each hazard that is called out in the sortie, which says where."""
    sentences, numbered = [], list(enumerate(sortie.passes, start=1))
    for name in dict.fromkeys(name for _, names in sortie.hazard_flags() for name in names):
        places = []
        if on := [number for number, one in numbered if name in one.hazards]:
            places.append(tr("on pass {}").format(write_ranges(on)))
        if before := [number for number, one in numbered if name in one.approach_hazards]:
            places.append(tr("on the way to pass {}").format(write_ranges(before)))
        if name in sortie.home_hazards:
            places.append(tr("on the way home"))
        sentences.append(f"{name}: {'; '.join(places)}.")
    return sentences


def _as_route(one: Pass) -> Route:
    return Route(entry_of(one.lines), (Leg(math.dist(one.lines[0].start, one.lines[-1].end)),))


def _name_called(zones: HazardZones, mission: Mission, route: Route) -> tuple[str, ...]:
    turn, wind_mps = mission.manoeuvres, mission.settings.wind_mps
    furthest_m = float(look_m(_FASTER * turn.speed_mps + wind_mps))
    if not route.length_m or not zones.near(shapely.LineString(route.points()), furthest_m + _OFF_PATH_M):
        return ()
    points, angles, speeds_mps, turn_rates = _sample_flying(route, turn)
    speeds_mps, turning = _FASTER * speeds_mps + wind_mps, turn_rates != 0
    straight = [
        draw_ways(points, angles + off, speeds_mps, np.zeros(len(points)))[:, [0, -1]]
        for off in (-_OFF_HEADING, 0.0, _OFF_HEADING)
    ]
    curved = [
        draw_ways(points[turning], angles[turning], speeds_mps[turning], share * turn_rates[turning])
        for share in _TURN_SHARES
    ]
    ways = np.concatenate([shapely.linestrings(np.concatenate(straight)), shapely.linestrings(np.concatenate(curved))])
    called = zones.near(ways, _OFF_PATH_M)
    for end in points[[0, -1]].tolist():
        if any(math.dist(end, base.point) < _AT_BASE_M for base in mission.bases):
            called += zones.near(shapely.Point(end), ALL_ROUND_M + _OFF_PATH_M)
    return tuple(dict.fromkeys(zone.hazard.name for zone in called))


def _sample_flying(route: Route, turn: Manoeuvres) -> tuple[Floats, Floats, Floats, Floats]:
    """Returns points on the route, with the heading, the speed and the rate of turn at each."""
    points, along_m, _ = along_route(route, turn, _STEP_M)
    lengths_m = np.array([leg.length_m for leg in route.legs])
    curvatures = np.array([leg.curvature for leg in route.legs])
    ends_m, turned = lengths_m.cumsum(), lengths_m * curvatures
    angles = route.start.angle + np.interp(along_m, np.append(0.0, ends_m), np.append(0.0, turned.cumsum()))
    sharp = np.abs(turned) >= _SLIGHT_BEND
    outside_m = np.maximum((ends_m - lengths_m)[sharp] - along_m[:, None], along_m[:, None] - ends_m[sharp])
    from_turn_m = np.maximum(outside_m, 0.0).min(axis=1, initial=math.inf)
    speeds_mps = np.minimum(turn.speed_mps, np.sqrt(turn.turn_speed_mps**2 + 2 * turn.acceleration_mps2 * from_turn_m))
    on_leg = np.minimum(np.searchsorted(ends_m, along_m), len(ends_m) - 1)
    return points, angles, speeds_mps, speeds_mps * curvatures[on_leg]
