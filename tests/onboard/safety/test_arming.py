"""Every state of arming against every event, and each reason to refuse."""

import pytest

from onboard.safety.arming import Arming, arm, disarm, drop_command, find_refusal, may_wait, press_boom_on
from onboard.safety.trust import Trust
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import ArmingRefusal, BoomReason, DisarmCause, Distrust, Trouble
from spraycore.signals.valve import ValveFeedback
from tests.kit.gate import flying, trust_after

CAUSES = [
    DisarmCause.LANDED(),
    DisarmCause.SLEEP(),
    DisarmCause.DISPLAY_STOPPED(),
    DisarmCause.VALVE_FAULT(fault=Trouble.NO_REPLY()),
    DisarmCause.CONTROL_ERROR(name="KeyError", error="7"),
]
REFUSALS = [
    ArmingRefusal.VALVE(fault=Trouble.RESTARTED()),
    ArmingRefusal.OVERWEIGHT(),
    ArmingRefusal.LOAD(),
    *(why() for why in Distrust),
]
DISARMED, ARMED, SPRAYING = Arming(False, None, False), Arming(True, None, False), Arming(True, None, True)
TRIPPED = [Arming(False, cause, False) for cause in CAUSES]
STATES = [DISARMED, ARMED, SPRAYING, *TRIPPED]

TABLE = [
    *((state, arm, None, ARMED) for state in (DISARMED, ARMED, *TRIPPED)),
    (SPRAYING, arm, None, SPRAYING),
    *((state, arm, refusal, state) for state in STATES for refusal in REFUSALS),
    *((state, disarm, cause, state) for state in (DISARMED, *TRIPPED) for cause in (None, *CAUSES)),
    *((state, disarm, cause, Arming(False, cause, False)) for state in (ARMED, SPRAYING) for cause in (None, *CAUSES)),
    *((state, press_boom_on, mode, state) for state in (DISARMED, *TRIPPED) for mode in BoomMode),
    *((state, press_boom_on, mode, ARMED) for state in (ARMED, SPRAYING) for mode in (BoomMode.LINE, BoomMode.AREA)),
    *((state, press_boom_on, BoomMode.MANUAL, SPRAYING) for state in (ARMED, SPRAYING)),
]


def test_the_table_leaves_nothing_out():
    assert {cause.kind for cause in CAUSES} == set(DisarmCause)
    assert {refusal.kind for refusal in REFUSALS} == {*ArmingRefusal, *Distrust}
    assert len({row[:3] for row in TABLE}) == len(STATES) * (2 + len(REFUSALS) + len(CAUSES) + len(BoomMode))


def test_every_state_against_every_event():
    assert [event(state, given) for state, event, given, _ in TABLE] == [after for *_, after in TABLE]


def test_it_starts_disarmed():
    assert Arming() == DISARMED


def test_dropping_the_command_changes_nothing_else():
    assert [drop_command(state) for state in STATES] == [DISARMED, ARMED, ARMED, *TRIPPED]


def refusal(valve=ValveFeedback(0.0), fixes=None, *, overweight=False, load_known=True):
    trust = trust_after(flying(-2, 0) if fixes is None else fixes, Trust())
    return find_refusal(valve, trust, 0.0, overweight=overweight, load_known=load_known)


@pytest.mark.parametrize(
    ("given", "why"),
    [
        ({}, None),
        ({"fixes": flying(0, 0)}, None),  # still settling
        ({"valve": None}, ArmingRefusal.VALVE(fault=Trouble.NOT_CONNECTED())),
        ({"valve": ValveFeedback(0.0, Trouble.RELAY_ASTRAY())}, ArmingRefusal.VALVE(fault=Trouble.RELAY_ASTRAY())),
        ({"fixes": []}, Distrust.NO_FIX()),
        ({"fixes": flying(-3, -1)}, Distrust.NO_FIX()),
        ({"fixes": flying(-2, 0, hdop=9.0)}, Distrust.HIGH_HDOP()),
        ({"fixes": flying(-2, 0, satellites=3)}, Distrust.FEW_SATELLITES()),
        ({"overweight": True}, ArmingRefusal.OVERWEIGHT()),
        ({"load_known": False}, ArmingRefusal.LOAD()),
    ],
)
def test_arming_is_refused_for_each_cause_alone(given, why):
    assert refusal(**given) == why


def test_the_pilots_command_outlasts_only_the_valves_pause_or_a_crossing_of_under_3_s():
    waiting = [reason for reason in BoomReason if may_wait(reason(), 0.0)]
    assert waiting == [BoomReason.OFF_BY_PILOT, BoomReason.ALREADY_SPRAYED]
    assert may_wait(BoomReason.ALREADY_SPRAYED(), 2.99)
    assert not may_wait(BoomReason.ALREADY_SPRAYED(), 3.0)
