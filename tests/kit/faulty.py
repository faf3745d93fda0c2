"""A job with ponds on and beside its lines, flown with every kind of fault. Benchmarks use it too."""

from functools import cache
from typing import get_args

from shapely import Point, Polygon, box

from sim.conditions import Habit, with_faults
from spraycore.signals.boom_mode import BoomMode
from tests.kit.flights import Flight
from tests.kit.jobs import mission_of


@cache
def pond_mission():
    block = Polygon(box(0, 0, 400, 100).exterior, [Point(110, 50).buffer(14).exterior])
    return mission_of(block, no_spray=[box(240, 15, 290, 39), box(50, 100, 350, 130), box(401, -20, 440, 120)])


def faulty_flight(seed):
    """Twelve seeds in a row fly every habit in every mode."""
    habit, boom = get_args(Habit)[seed % 4], list(BoomMode)[seed % 3]
    flight = Flight(pond_mission(), seed=seed, conditions=with_faults(seed, 300), habit=habit, boom=boom)
    flight.simulation.run()
    return flight
