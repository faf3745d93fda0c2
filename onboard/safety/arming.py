"""Armed or not, and the pilot's command to the boom (safety rules 1, 2 and 5). Nothing else changes either.

| state    | the pilot arms, unrefused | the pilot disarms | a cause arises |
|----------|---------------------------|-------------------|----------------|
| disarmed | armed                     | disarmed          | disarmed       |
| armed    | armed                     | disarmed          | tripped by it  |
| tripped  | armed                     | tripped           | tripped        |

A press that is refused changes nothing, and is not kept. A trip shows its first cause until the pilot arms again.
"""

from msgspec import Struct
from msgspec.structs import replace

from config.wording import Message
from onboard.safety import limits
from onboard.safety.trust import Trust
from onboard.safety.valve_health import find_fault
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import ArmingRefusal, BoomReason
from spraycore.signals.valve import ValveFeedback


class Arming(Struct, frozen=True):
    armed: bool = False
    tripped_by: Message | None = None
    boom_on: bool = False  # the pilot's command, in manual mode


def find_refusal(
    valve: ValveFeedback | None, trust: Trust, now_s: float, *, overweight: bool, load_known: bool
) -> Message | None:
    """Returns why the pilot may not arm now. A fix that is still settling is no reason: the gate waits for it."""
    if fault := find_fault(valve, now_s):
        return ArmingRefusal.VALVE(fault=fault)
    if not trust.is_fresh(now_s) or trust.weakness:
        return trust.distrust(now_s)
    if overweight:
        return ArmingRefusal.OVERWEIGHT()
    return None if load_known else ArmingRefusal.LOAD()


def arm(arming: Arming, refusal: Message | None) -> Arming:
    return arming if refusal else replace(arming, armed=True, tripped_by=None)


def disarm(arming: Arming, cause: Message | None) -> Arming:
    """Returns the state after a cause has arisen, or without one, after the pilot has disarmed."""
    return Arming(tripped_by=cause) if arming.armed else arming


def press_boom_on(arming: Arming, mode: BoomMode) -> Arming:
    return replace(arming, boom_on=arming.armed and mode is BoomMode.MANUAL)


def drop_command(arming: Arming) -> Arming:
    return replace(arming, boom_on=False)


def may_wait(shut_for: Message, shut_s: float) -> bool:
    """Returns whether the pilot's command outlasts a boom that has been shut for this reason, and this long."""
    if shut_for.kind is BoomReason.OFF_BY_PILOT:
        return True  # nothing has refused it: the valve is only finishing its shortest pause
    return shut_for.kind is BoomReason.ALREADY_SPRAYED and shut_s < limits.CROSSING_S
