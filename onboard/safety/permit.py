"""The permit that the gate grants, and the interlock that lets no "open" through to the valve without a live one."""

from collections.abc import Callable

from msgspec import Struct
from msgspec.structs import replace

from onboard.safety import limits
from spraycore.signals.reasons import Trouble
from spraycore.signals.valve import CLOSED, ValveCommand, ValveFeedback


class Permit(Struct, frozen=True):
    """Only `gate.decide_permit` makes one. It holds no expiry, so no caller can give it a longer life."""

    granted_s: float

    def is_live(self, now_s: float) -> bool:
        return self.granted_s <= now_s <= self.granted_s + limits.PERMIT_S


class Interlock:
    """Control offers commands, and the valve's thread takes them to the valve. Either may run at any moment.

    Once it has had to shut the valve, it keeps it shut until control has shut it too. So a loop that comes back from
    a hang cannot open the boom for the moment before it hears of the fault.
    """

    def __init__(self) -> None:
        self._offered: tuple[ValveCommand, Permit | None] = (CLOSED, None)
        self._barred = False

    def offer(self, command: ValveCommand, permit: Permit | None) -> None:
        self._offered = (command, permit)
        if not command.open:
            self._barred = False

    def bar(self) -> None:
        self._barred = True

    def lets_open(self, clock: Callable[[], float]) -> bool:
        """Returns whether the valve may be open at this moment. A driver asks in the middle of a slow exchange."""
        command, permit = self._offered
        return command.open and not self._barred and permit is not None and permit.is_live(clock())

    def exchange(self, send: Callable[[ValveCommand], ValveFeedback], clock: Callable[[], float]) -> ValveFeedback:
        """Sends the latest command, or else shuts the valve. Returns its report, with any fault of control's in it."""
        command, permit = self._offered
        fault = None
        # The clock is read after the offer. Otherwise a permit granted in between would seem to lie in the future.
        if command.open and not (permit and permit.is_live(clock())):
            fault = Trouble.CONTROL_STALLED() if permit else Trouble.NO_PERMIT()
            self.bar()
        try:
            report = send(CLOSED if fault or self._barred else command)
        except Exception as error:  # a driver's bug is a valve fault like any other
            report = ValveFeedback(fault=Trouble.DRIVER_ERROR(name=type(error).__name__, error=error))
        return replace(report, time_s=clock(), fault=fault or report.fault)
