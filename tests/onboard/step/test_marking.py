"""No mark is lost, a wrong one can be taken back, and none warns of itself."""

import math

import pytest

from spraycore.signals.action import Do
from tests.kit.flights import WEST, Scripted
from tests.kit.jobs import strip


def marked_in_a_turn(dropout, pressed_s):
    """Returns the flight once the fix is back, and where the aircraft truly was at the press."""
    flight = Scripted(strip(), at=(0, 900), dropouts=(dropout,)).steer(0, 0.1)
    place = flight.wait(pressed_s - flight.world.now_s).press(Do.MARK_NO_SPRAY).world.helicopter.point
    return flight.until(lambda view: view.point).wait(1), place


@pytest.mark.parametrize(
    ("dropout", "pressed_s"), [((5, 8), 6), ((5, 8), 7.5), ((5, 40), 7), ((5, 40), 38), ((5, 15), 10)]
)
def test_a_mark_pressed_in_a_dropout_holds_all_that_it_would_have_held(dropout, pressed_s):
    flight, place = marked_in_a_turn(dropout, pressed_s)
    ((_, point, radius_m),) = flight.view.spots
    assert math.dist(point, place) + 30 <= radius_m + 1
    assert radius_m <= 30 + 4 * (min(pressed_s - dropout[0], dropout[1] - pressed_s) + 0.4) ** 2


def test_a_mark_that_no_fix_can_place_is_refused_aloud():
    flight, _ = marked_in_a_turn((5, 45), 25)
    assert flight.view.spots == () and "not_marked" in flight.alerts


def test_marks_for_new_lines_are_refused_aloud_in_a_dropout():
    assert "not_marked" in Scripted(strip(), dropouts=((3, 9),)).wait(4).press(Do.MARK_A).alerts


def test_a_wrong_mark_is_taken_back_and_its_ground_is_then_sprayed():
    flight = Scripted(strip(1)).to_x(150).press(Do.MARK_NO_SPRAY).to_x(280).press(Do.MARK_OBSTACLE).to_x(340)
    assert [kind for kind, *_ in flight.press(Do.UNMARK, 0).step().spots] == ["hazard"]
    assert flight.press(Do.UNMARK, 1).press(Do.UNMARK).step().spots == ()
    flight.put((-130, 10)).to_x(100)
    assert "hazard" not in flight.alerts
    assert flight.to_x(340).verdict().covered_pct > 99


def test_an_obstacle_warns_from_the_next_approach_on():
    flight = Scripted(strip(), at=(0, 900)).to_x(100).press(Do.MARK_OBSTACLE)
    while flight.world.helicopter.point[0] < 160:
        assert "hazard" not in [alert.code for alert in flight.step().alerts]
    assert "hazard" in flight.put((300, 900), WEST).to_x(200).alerts


def test_a_mark_that_is_taken_back_within_its_dropout_stays_away():
    flight = Scripted(strip(), dropouts=((2, 6),)).wait(5).press(Do.MARK_NO_SPRAY).press(Do.UNMARK)
    assert flight.wait(3).view.spots == ()
