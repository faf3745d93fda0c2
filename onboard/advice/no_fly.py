"""Warns of no-fly ground ahead. Plans turn close before it, so a warning on each such pass would be no warning."""

from collections.abc import Mapping

import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from onboard.advice.approaches import Sighting
from onboard.advice.ways import find_likely_way
from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Guidance
from onboard.position.motion import Motion
from onboard.safety.gate import is_fairly_straight
from spraycore.frame import move_point
from spraycore.geometry.look_ahead import WARNING_S
from spraycore.job import polygons
from spraycore.signals.reasons import Alarm

_LOOK_S = WARNING_S + 1
_LATE_M = 15.0  # by which a pilot may begin to slow later than planned


class NoFly(Struct, frozen=True):
    ahead: Sighting | None = None
    first_passes: Mapping[int, int] = {}  # for each no-fly area, the first pass that was flown towards it


def watch_no_fly(setup: Setup, before: NoFly, guidance: Guidance, motion: Motion, *, guided: bool) -> NoFly:
    """Returns what one fix shows. `guided` is whether the pilot follows the guidance.

    Where the guidance turns before the area, it is called out on the first pass towards it. After that, it is called
    out only if the pilot does not slow for the turn.
    """
    no_fly = setup.ground.no_fly
    if no_fly.is_empty:
        return before
    if shapely.intersects_xy(no_fly, *motion.point):
        return NoFly(Sighting(Alarm.NO_FLY, 0.0, ahead=False), before.first_passes)
    far_m = motion.speed_mps * _LOOK_S
    likely = shapely.LineString([motion.point, *find_likely_way(setup, guidance, motion, far_m, guided=guided)[1]])
    if no_fly.intersects(likely):
        return NoFly(_sight(motion, no_fly.intersection(likely)), before.first_passes)
    straight = shapely.LineString([motion.point, move_point(motion.point, motion.angle, far_m + 0.1)])
    if not is_fairly_straight(motion) or not no_fly.intersects(straight):
        return NoFly(None, before.first_passes)
    ahead, first_passes = _sight(motion, no_fly.intersection(straight)), before.first_passes
    if guidance.attempt and guidance.active is not None:
        area = next(index for index, one in enumerate(polygons(no_fly)) if one.intersects(straight))
        if area not in first_passes:
            first_passes = {**first_passes, area: guidance.active}
        if first_passes[area] == guidance.active:
            return NoFly(ahead, first_passes)
    return NoFly(ahead if _is_too_fast(setup, motion, ahead.metres) else None, first_passes)


def _sight(motion: Motion, met: BaseGeometry) -> Sighting:
    return Sighting(Alarm.NO_FLY, shapely.Point(motion.point).distance(met), ahead=True)


def _is_too_fast(setup: Setup, motion: Motion, room_m: float) -> bool:
    """Returns whether the aircraft should have slowed by now, to turn within this room."""
    turn = setup.airspace.manoeuvres
    slowing_m = turn.slowing_m(motion.speed_mps)
    return slowing_m > _LATE_M and room_m < slowing_m + turn.radius_m - _LATE_M
