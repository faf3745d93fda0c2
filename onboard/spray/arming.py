"""Armed or not, and why (safety rules 1, 5 and 7). Nothing else decides it.

| state    | the pilot arms, unrefused | the pilot disarms | a cause arises |
|----------|---------------------------|-------------------|----------------|
| disarmed | armed                     | disarmed          | disarmed       |
| armed    | armed                     | disarmed          | tripped by it  |
| tripped  | armed                     | tripped           | tripped        |

A refused request changes nothing, and is not kept. A trip keeps its first cause on show until the pilot arms again.
"""

from msgspec import Struct

from config.wording import Message
from onboard.safety.trust import Trust
from onboard.spray.meter import Meter
from spraycore.signals.reasons import ArmingRefusal


class Arming(Struct, frozen=True):
    armed: bool = False
    tripped_by: Message | None = None


class Arm(Struct, frozen=True):
    refusal: Message | None


class Disarm(Struct, frozen=True):
    cause: Message | None  # None is the pilot


def advance_arming(arming: Arming, event: Arm | Disarm) -> Arming:
    if isinstance(event, Arm):
        return arming if event.refusal else Arming(armed=True)
    return Arming(tripped_by=event.cause) if arming.armed else arming


def find_refusal(meter: Meter, trust: Trust, overweight_kg: float, now_s: float, *, load_known: bool) -> Message | None:
    if fault := meter.fault(now_s):
        return ArmingRefusal.VALVE(fault=fault)
    if not trust.is_fresh(now_s):
        return trust.distrust(now_s)
    if trust.weakness or overweight_kg:
        return trust.weakness or ArmingRefusal.OVERWEIGHT()
    return None if load_known else ArmingRefusal.LOAD()
