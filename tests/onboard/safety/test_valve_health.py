"""Safety rule 5: what counts as a valve fault."""

from onboard.safety.valve_health import find_fault, find_trip
from spraycore.signals.reasons import Trouble
from spraycore.signals.valve import ValveFeedback

SOUND, RESTARTED = ValveFeedback(10.0), ValveFeedback(10.0, Trouble.RESTARTED())


def test_a_valve_that_has_never_answered_or_that_reports_a_fault_is_faulty():
    assert find_fault(None, 10.0) == Trouble.NOT_CONNECTED()
    assert find_fault(RESTARTED, 10.0) == Trouble.RESTARTED()


def test_a_valve_may_be_silent_for_0_5_s():
    assert find_fault(SOUND, 10.5) is None
    assert find_fault(SOUND, 10.501) == Trouble.NO_REPLY()


def test_a_fault_that_has_healed_by_the_latest_report_still_trips_and_the_first_is_named():
    later = ValveFeedback(10.0, Trouble.GARBLED())
    assert find_trip([SOUND, RESTARTED, later, SOUND], SOUND, 10.0) == Trouble.RESTARTED()


def test_with_no_new_fault_only_silence_trips():
    assert find_trip([SOUND], SOUND, 10.0) is None
    assert find_trip([], SOUND, 11.0) == Trouble.NO_REPLY()
