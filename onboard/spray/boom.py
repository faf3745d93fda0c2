"""The boom: open or shut, since when, and why."""

import math

from msgspec import Struct

from config.wording import Message
from onboard.safety.permit import Permit
from spraycore.signals.reasons import BoomReason

# These end a burst where the pilot or the plan meant it to end. Any other reason is a veto.
_PLANNED = (BoomReason.OFF_BY_PILOT, BoomReason.NO_TARGET, BoomReason.BETWEEN_LINES)


class Boom(Struct, frozen=True):
    permit: Permit | None = None  # this step's. There is no other way for the boom to be open
    reason: Message = BoomReason.DISARMED()
    changed_s: float = -math.inf
    vetoed_s: float = -math.inf  # when something other than the plan last shut it

    @property
    def open(self) -> bool:
        return self.permit is not None

    @property
    def withholding(self) -> bool:
        """Returns whether it is shut for the ground's sake, so that flying the line again now would not help."""
        return self.reason.kind in (BoomReason.PROTECTED, BoomReason.DOWNWIND)


def open_boom(boom: Boom, permit: Permit, min_pulse_s: float) -> Boom:
    """Returns the boom opened. After a veto it first stays shut for the shortest pause that the valve can make."""
    if boom.open:
        return Boom(permit, boom.reason, boom.changed_s, boom.vetoed_s)
    if permit.granted_s - boom.vetoed_s < min_pulse_s:
        return boom
    return Boom(permit, BoomReason.SPRAYING(), permit.granted_s, boom.vetoed_s)


def shut_boom(boom: Boom, reason: Message, now_s: float) -> Boom:
    if not boom.open:
        return boom if reason == boom.reason else Boom(None, reason, boom.changed_s, boom.vetoed_s)
    return Boom(None, reason, now_s, boom.vetoed_s if reason.kind in _PLANNED else now_s)
