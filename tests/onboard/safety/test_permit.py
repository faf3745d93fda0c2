"""No "open" reaches the valve without a live permit."""

import ast

import pytest
from hypothesis import given
from hypothesis import strategies as st

from onboard.safety.permit import Interlock, Permit
from spraycore.signals.reasons import Trouble
from spraycore.signals.valve import CLOSED, ValveCommand, ValveFeedback
from tests.kit.gate import ROOT

OPEN, PRESET = ValveCommand(True, 20.0), ValveCommand(False, 20.0)


def exchange(interlock, now_s, report=ValveFeedback()):
    """Returns what the valve was sent, and the fault that control hears of."""
    sent = []
    heard = interlock.exchange(lambda command: sent.append(command) or report, lambda: now_s)
    assert sent[0].open == interlock.lets_open(lambda: now_s)
    return *sent, heard.fault


def offered(command, permit):
    interlock = Interlock()
    interlock.offer(command, permit)
    return interlock


def test_until_control_has_spoken_the_valve_is_shut():
    assert exchange(Interlock(), 0.0) == (CLOSED, None)


@pytest.mark.parametrize("now_s", [0.0, 0.35])
def test_a_permit_lives_for_0_35_s(now_s):
    assert exchange(offered(OPEN, Permit(0.0)), now_s) == (OPEN, None)


@pytest.mark.parametrize("now_s", [0.351, 3600.0, -0.001], ids=["just too old", "old", "from the future"])
def test_a_permit_that_is_not_live_shuts_the_valve_and_is_a_fault(now_s):
    assert exchange(offered(OPEN, Permit(0.0)), now_s) == (CLOSED, Trouble.CONTROL_STALLED())


def test_open_without_a_permit_shuts_the_valve_and_is_a_fault():
    assert exchange(offered(OPEN, None), 0.0) == (CLOSED, Trouble.NO_PERMIT())


@pytest.mark.parametrize("permit", [None, Permit(0.0), Permit(9.0)])
def test_a_shut_valve_is_preset_with_any_permit_or_none(permit):
    assert exchange(offered(PRESET, permit), 9.0) == (PRESET, None)


def test_a_loop_that_comes_back_from_a_hang_must_shut_the_boom_before_it_can_open_it():
    interlock = offered(OPEN, Permit(0.0))
    exchange(interlock, 1.0)
    interlock.offer(OPEN, Permit(2.0))
    assert exchange(interlock, 2.0) == (CLOSED, None)
    interlock.offer(CLOSED, None)
    interlock.offer(OPEN, Permit(3.0))
    assert exchange(interlock, 3.0) == (OPEN, None)


def test_a_bar_outranks_a_live_permit():
    interlock = offered(OPEN, Permit(0.0))
    interlock.bar()
    assert exchange(interlock, 0.0) == (CLOSED, None)


def test_a_driver_in_mid_exchange_is_told_as_soon_as_the_permit_lapses():
    assert not offered(OPEN, Permit(0.0)).lets_open(lambda: 0.36)
    assert not offered(OPEN, None).lets_open(lambda: 0.0)


def test_the_valves_report_comes_back_whole_and_with_its_time():
    report = ValveFeedback(0.0, Trouble.RESTARTED(), 12.5, True)
    heard = Interlock().exchange(lambda _: report, lambda: 7.0)
    assert heard == ValveFeedback(7.0, Trouble.RESTARTED(), 12.5, True)


def test_a_drivers_exception_is_a_valve_fault():
    heard = Interlock().exchange(lambda _: {}["bug"], lambda: 7.0)
    assert (heard.time_s, str(heard.fault)) == (7.0, "driver error (KeyError: 'bug')")


_OFFERS = st.tuples(st.sampled_from([OPEN, PRESET]), st.none() | st.floats(-1, 1))  # with its permit's age


@given(st.lists(st.tuples(st.floats(0, 0.5), st.none() | st.just("bar") | _OFFERS), max_size=30))
def test_whatever_control_does_open_is_sent_only_within_0_35_s_of_its_permit(events):
    interlock, now_s, command, granted_s = Interlock(), 0.0, CLOSED, None
    for waited_s, event in events:
        if event == "bar":
            interlock.bar()
        elif event:
            command, granted_s = event[0], None if event[1] is None else now_s - event[1]
            interlock.offer(command, None if granted_s is None else Permit(granted_s))
        now_s += waited_s
        if exchange(interlock, now_s)[0].open:
            assert command.open and event != "bar" and 0 <= now_s - granted_s <= 0.35 + 1e-9


def test_nothing_but_the_gate_makes_a_permit():
    makers = [
        path.relative_to(ROOT).as_posix()
        for package in ("onboard", "swathline")  # no other may import it
        for path in (ROOT / package).rglob("*.py")
        if "Permit" in (source := path.read_text("utf-8"))
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Call) and ast.unparse(node.func).endswith("Permit")
    ]
    assert makers == ["onboard/safety/gate.py"]
