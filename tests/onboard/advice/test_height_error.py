"""The receiver's error in height is a settled value, and in doubt the aircraft is taken to be low."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from onboard.advice.height_error import HeightError, take_ground_reading
from onboard.flight_setup import set_up
from onboard.memory.history import History
from spraycore.signals.action import Do
from swathline.simulating.wiring import START_UNIX_S
from tests.kit.flights import CALM, RIG, Scripted
from tests.kit.hills import valley


def after(*corners):
    """The metres taken off, after readings at 5 Hz along these corners of (seconds, metres too high)."""
    error, (times_s, readings_m) = HeightError(), zip(*corners, strict=True)
    for now_s in np.arange(0, times_s[-1], 0.2).tolist():
        error = take_ground_reading(error, float(np.interp(now_s, times_s, readings_m)), now_s)
    return error.metres


@pytest.mark.parametrize(
    ("corners", "metres"),
    [
        pytest.param([(0, -35), (1, -35), (1.1, 0), (20, 0)], 0, id="a cold start that jumps"),
        pytest.param([(0, -35), (40, 0), (60, 0)], 0, id="one that creeps"),
        pytest.param([(0, -35), (200, -35)], -5, id="one that is still low at the take-off"),
        pytest.param([(0, -35), (310, -35), (316, -10), (319, -10)], -10, id="one that was not done settling"),
        pytest.param([(0, 13), (20, 13), (20.1, 48), (21, 48)], 48, id="one on a receiver that reads high"),
        pytest.param([(0, 35), (3, 35), (3.1, 0), (20, 0)], 0, id="one that starts high"),
        pytest.param([(0, -25), (310, -25)], -25, id="a receiver that truly reads low"),
        pytest.param([(0, 2), (60, 2), (75, 32)], 2, id="a lift-off straight up"),
        pytest.param([(0, 0), (1.5, 0), (3, 5)], 0, id="a lift-off straight after the start"),
    ],
)
def test_what_is_taken_off(corners, metres):
    assert after(*corners) == pytest.approx(metres, abs=1.5)


@given(
    true_m=st.floats(-60, 60),
    low_m=st.floats(0, 60),
    cold_s=st.floats(0, 90),
    settling_s=st.floats(0.1, 60),
    wait_s=st.floats(14, 60),
)
def test_no_cold_start_leaves_the_aircraft_taken_for_higher_than_it_is(true_m, low_m, cold_s, settling_s, wait_s):
    corners = [(0, true_m - low_m), (cold_s, true_m - low_m), (cold_s + settling_s, true_m)]
    assert after(*corners, (cold_s + settling_s + wait_s, true_m)) >= true_m - 3.01


def test_after_a_cold_start_35_m_low_rising_ground_is_still_called_in_time():
    flight = Scripted(valley(), at=(-400, 10), speed_mps=0, altitude_off_m=-35, armed=False).wait(2)
    flight.world.receiver._conditions = CALM
    flight.wait(2).put((-300, 400)).wait(6).world.vertical.level = True
    flight.until(lambda _: "rising_ground" in flight.alerts, 30)
    assert 70 < flight.world.helicopter.point[0] < 150


def test_a_restart_in_the_air_keeps_the_error():
    flight = Scripted(valley(), at=(-400, 10), speed_mps=0, altitude_off_m=48, armed=False).wait(3)
    flight.put((-300, 400)).wait(5)
    state = History(flight.records).state(set_up(valley(), RIG), START_UNIX_S + 20)
    assert state.terrain.error.metres == pytest.approx(48, abs=1)


def test_the_error_is_found_afresh_after_a_landing():
    flight = Scripted(valley(), at=(-400, 10), speed_mps=0, altitude_off_m=15).press(Do.END_SORTIE)
    flight.world.receiver._conditions = CALM
    assert (flight.view.landings, flight.wait(11).view.altitude_off_m) == (1, pytest.approx(0, abs=1))
