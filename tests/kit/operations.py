"""A truck that moves, and a fleet, on tiny jobs."""

from functools import cache

from msgspec.structs import replace
from shapely import box

from groundplan.fleet.planning import plan_fleet
from spraycore.fleet import Mate
from spraycore.job import Base
from tests.kit.jobs import R44, job_of, planned, settings_of

WEST_BASE, EAST_BASE = Base("west", (-300.0, 0.0)), Base("east", (2900.0, 0.0))
WIDE = replace(R44, name="Wide", swath_m=26.0, spray_speed_kmh=115.0, burn_l_h=150.0)
MOVING = {
    "method": "fastest",
    "move_base": True,
    "effort": 0.1,
    "load_l": 6.1,
    "truck_pack_s": 60.0,
    "truck_speed_mps": 30.0,
}


def two_woods(depth_m=80, **more):
    """Each has a base beside it, and at 80 m is two loads of `MOVING`."""
    return replace(job_of(box(0, 0, 300, depth_m), box(2300, 0, 2600, depth_m), **more), bases=(WEST_BASE, EAST_BASE))


@cache
def moving():
    """Sorties 1 and 2 stay in the west, 3 lands in the east, and 4 stays there."""
    mission = planned(two_woods(), **MOVING).mission
    assert [sortie.lands for sortie in mission.sorties] == [None, None, EAST_BASE, None]
    return mission


def fleet_of(job, *mates, **settings):
    return plan_fleet(
        job, R44, settings_of(**{"method": "fastest", "effort": 0.1, **settings}, fleet=tuple(map(Mate, mates)))
    )


@cache
def pair():
    """An R44 and a wider aircraft, side by side on one block."""
    return fleet_of(job_of(box(0, 0, 600, 236), base=(-500, 118)), WIDE)
