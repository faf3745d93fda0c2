"""A plan flown as planned is quiet, and each alert that was quietened still comes when it is due."""

from functools import cache

import numpy as np
import pytest
from msgspec.structs import replace
from shapely import box

from sim.conditions import Conditions
from spraycore.job import Block
from spraycore.signals.action import Do
from spraycore.signals.alert import Level
from spraycore.signals.reasons import BoomReason
from spraycore.storage.records import Status
from tests.kit.flights import CALM, Flight, Scripted
from tests.kit.hills import planned_on, valley
from tests.kit.jobs import SPEED_MPS, mission_of, strip


@cache
def ridge():
    """One pass eastwards, up a slope and down another, both too steep to follow."""
    return planned_on(
        lambda x, y: 700 - 0.42 * np.minimum(np.abs(x - 350), 350), box(0, 0, 700, 20), method="paper"
    ).mission


def sounded(flight):
    standing = (alert for one in flight.records if isinstance(one, Status) for alert in one.standing)
    return {alert.kind for alert in standing if alert.level is not Level.ADVISORY}


def test_a_run_in_over_ground_that_other_passes_will_spray_is_quiet():
    blocks = Block("A", box(0, 0, 150, 20), heading_deg=90), Block("B", box(-80, -60, -5, 80), heading_deg=0)
    mission = mission_of(*blocks, settings={"method": "fastest", "effort": 0.05})
    index = next(i for i, one in enumerate(mission.passes) if one.lines[0].start[0] > -1)
    flight = Scripted(mission, at=(-130, 10), speed_mps=16)
    for _ in range(index):
        flight.press(Do.NEXT)
    flight.until(lambda view: view.boom_open, 15)
    assert "no spray line here" in flight.reasons and sounded(flight) == set()


def test_a_pilot_who_has_forgotten_to_arm_is_told_of_the_ground_below():
    assert "untreated" in Scripted(strip(), armed=False).to_x(60).alerts


def test_height_that_the_limits_of_climb_and_descent_force_is_no_alarm():
    flight, highest_m = Flight(ridge(), conditions=Conditions()), 0.0
    while flight.step().active is not None:
        highest_m = max(highest_m, flight.view.over_ground_m if flight.view.boom_open else 0.0)
    assert highest_m > 65 and sounded(flight) == set()


def test_height_that_nothing_forces_still_is():
    flight = Scripted(valley(), at=(-100, 10)).wait(0.5)
    flight.world.receiver._conditions = replace(CALM, altitude_off_m=65.0)
    assert "too_high" in flight.to_x(60).alerts


@pytest.mark.parametrize(("silent_s", "kinds"), [(2, set()), (4, {"no_fix"})])
def test_the_first_fix_is_given_a_moment_to_come(silent_s, kinds):
    assert sounded(Scripted(strip(), at=(0, 900), armed=False, dropouts=((0, silent_s),)).wait(5)) == kinds


def test_an_acknowledgement_of_rising_ground_holds_only_for_the_ground_that_was_looked_at():
    flight = Scripted(valley(), at=(200, 400))
    flight.world.vertical.level = True
    flight.until(lambda _: "rising_ground" in flight.alerts).press(Do.ACKNOWLEDGE)
    assert (flight.wait(13).view.alerts[0].acknowledged, flight.wait(3).view.alerts[0].acknowledged) == (True, False)


@pytest.mark.parametrize(("wall_m", "first_s"), [(55, 10), (200, 14.5)])
def test_on_a_route_a_climb_that_slowing_would_clear_is_called_later_than_a_wall(wall_m, first_s):
    def ground(x, y):
        return 500 + wall_m * np.clip((x + 560) / 40, 0, 1)

    mission = planned_on(ground, box(0, 0, 200, 20), job={"base": (-1500, 10)}, method="paper").mission
    flight = Scripted(mission, at=(-1400, 10))
    flight.world.vertical.altitude_m, flight.world.vertical.level = 510.0, True
    flight.until(lambda _: "rising_ground" in flight.alerts, 40)
    assert (-540 - flight.world.helicopter.point[0]) / SPEED_MPS == pytest.approx(first_s, abs=1.5)


def test_a_boom_that_is_shut_for_a_moment_sounds_only_if_the_cause_lasts():
    flight = Scripted(strip(), speed_mps=50).until(lambda view: view.boom_reason.kind is BoomReason.TOO_FAST)
    assert (flight.wait(0.3).alerts, flight.wait(0.3).alerts) == ([], ["boom_shut"])
