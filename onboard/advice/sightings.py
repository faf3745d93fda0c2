"""The wires, masts and marked obstacles that lie on the ways ahead."""

from collections.abc import Iterator

import shapely

from onboard.advice.approaches import Sighting
from onboard.advice.ways import list_possible_ways
from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Guidance
from onboard.position.motion import STILL_MPS, Motion
from spraycore.frame import XY
from spraycore.geometry.look_ahead import ALL_ROUND_M, look_m
from spraycore.signals.reasons import Alarm


def sight_hazards(setup: Setup, guidance: Guidance, motion: Motion, shift: XY, *, guided: bool) -> Iterator[Sighting]:
    """Yields the hazards on any way that the aircraft may go, since one missed warning can kill."""
    if not setup.hazards.zones or motion.speed_mps < STILL_MPS:
        return
    if not setup.hazards.near(shapely.Point(motion.point), float(look_m(motion.speed_mps))):
        return
    for way in list_possible_ways(setup, guidance, motion, shift, guided=guided):
        for meeting in setup.hazards.meet(way):
            yield Sighting(Alarm.HAZARD, meeting.metres, meeting.ahead, meeting.hazard, meeting.ordinal)


def sight_all_round(setup: Setup, motion: Motion) -> Iterator[Sighting]:
    """Yields the hazards close to an aircraft at rest, which may set off in any direction.

    An acknowledgement covers no distance, so each sounds again if the aircraft then makes for it.
    """
    for zone in setup.hazards.near(shapely.Point(motion.point), ALL_ROUND_M):
        yield Sighting(Alarm.HAZARD, 0.0, ahead=False, hazard=zone.hazard, depth_m=0.0)
