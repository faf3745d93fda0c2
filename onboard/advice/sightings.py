"""What lies on the ways ahead: wires, masts and marked obstacles, and no-fly ground."""

from collections.abc import Iterator

import shapely

from onboard.advice.approaches import Sighting
from onboard.advice.ways import find_likely_way, list_possible_ways
from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Guidance
from onboard.position.motion import STILL_MPS, Motion
from spraycore.frame import XY
from spraycore.geometry.look_ahead import WARNING_S, look_m
from spraycore.signals.reasons import Alarm


def sight_hazards(setup: Setup, guidance: Guidance, motion: Motion, shift: XY, *, guided: bool) -> Iterator[Sighting]:
    """Yields the hazards on any way that the aircraft may go, since one missed warning can kill."""
    if not setup.hazards.zones or motion.speed_mps < STILL_MPS:
        return
    if not setup.hazards.near(shapely.Point(motion.point), float(look_m(motion.speed_mps))):
        return
    for way in list_possible_ways(setup, guidance, motion, shift, guided=guided):
        for meeting in setup.hazards.meet(way):
            yield Sighting(Alarm.HAZARD, meeting.metres, meeting.ahead, meeting.hazard)


def sight_no_fly(setup: Setup, guidance: Guidance, motion: Motion, *, guided: bool) -> Iterator[Sighting]:
    """Yields no-fly ground on the likeliest way only. Plans turn close before it, and that is no cause for alarm."""
    no_fly = setup.ground.no_fly
    if no_fly.is_empty:
        return
    _, points = find_likely_way(setup, guidance, motion, motion.speed_mps * (WARNING_S + 1), guided=guided)
    way = shapely.LineString([motion.point, *points])
    if no_fly.intersects(way):
        metres = shapely.Point(motion.point).distance(no_fly.intersection(way))
        yield Sighting(Alarm.NO_FLY, metres, ahead=metres > 0)
