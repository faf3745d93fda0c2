"""Every state against every event, and the step's own use of them."""

import pytest

from onboard.spray.arming import Arm, Arming, Disarm, advance_arming
from spraycore.signals.action import Do
from spraycore.signals.reasons import ArmingRefusal, DisarmCause, Distrust, Trouble
from tests.kit.flights import Scripted
from tests.kit.jobs import strip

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
DISARMED, ARMED, TRIPPED = Arming(), Arming(armed=True), [Arming(tripped_by=cause) for cause in CAUSES]

TABLE = [
    *((state, Arm(None), ARMED) for state in (DISARMED, ARMED, *TRIPPED)),
    *((state, Arm(refusal), state) for state in (DISARMED, ARMED, *TRIPPED) for refusal in REFUSALS),
    *((state, Disarm(cause), state) for state in (DISARMED, *TRIPPED) for cause in (None, *CAUSES)),
    (ARMED, Disarm(None), DISARMED),
    *((ARMED, Disarm(cause), Arming(False, cause)) for cause in CAUSES),
]


def test_the_table_leaves_nothing_out():
    assert {cause.kind for cause in CAUSES} == set(DisarmCause)
    assert {refusal.kind for refusal in REFUSALS} == {*ArmingRefusal, *Distrust}
    assert len({row[:2] for row in TABLE}) == (2 + len(CAUSES)) * (2 + len(REFUSALS) + len(CAUSES))


def test_every_state_against_every_event():
    assert [advance_arming(state, event) for state, event, _ in TABLE] == [after for *_, after in TABLE]


@pytest.mark.parametrize(
    "do",
    [do for do in Do if do not in (Do.ARM, Do.WIND, Do.WEATHER, Do.AIR, Do.SORTIE, Do.BLOCK, Do.RATE, Do.NEW_LINES)],
)
def test_no_other_action_arms_and_only_three_disarm(do):
    assert not Scripted(strip(), armed=False).wait(2).press(do).view.armed
    assert Scripted(strip()).press(do).view.armed == (do not in (Do.DISARM, Do.DISPLAY_SILENT, Do.SYSTEM_SLEEPS))
