"""Whether the valve can be relied on (safety rule 5)."""

from collections.abc import Sequence

from config.wording import Message
from onboard.safety import limits
from spraycore.signals.reasons import Trouble
from spraycore.signals.valve import ValveFeedback


def find_fault(latest: ValveFeedback | None, now_s: float) -> Message | None:
    """Returns what is wrong with the valve now, by its latest report."""
    if latest is None:
        return Trouble.NOT_CONNECTED()
    if latest.fault:
        return latest.fault
    return Trouble.NO_REPLY() if now_s - latest.time_s > limits.VALVE_SILENT_S else None


def find_trip(new: Sequence[ValveFeedback], latest: ValveFeedback | None, now_s: float) -> Message | None:
    """Returns the fault that disarms. One in any new report counts, although it may have healed by the latest."""
    return next((report.fault for report in new if report.fault), None) or find_fault(latest, now_s)
