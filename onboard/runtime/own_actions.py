"""What the tablet itself tells control: that the display is silent, that the log is failing, or to arm for a bench."""

from onboard.safety.limits import DISPLAY_SILENT_S
from onboard.step.state import State
from spraycore.signals.action import Action, Do


class OwnActions:
    def __init__(self, *, arm_at_first_fix: bool) -> None:
        self._to_arm = arm_at_first_fix

    def due(self, state: State, display_silent_s: float, *, log_failing: bool) -> list[Action]:
        """Returns the actions for the next step. It arms once only, so whatever disarms control leaves it disarmed."""
        armed, display_silent = state.controls.arming.armed, display_silent_s > DISPLAY_SILENT_S
        self._to_arm = self._to_arm and not armed
        actions = []
        if display_silent and armed:
            actions.append(Action(Do.DISPLAY_SILENT))
        if self._to_arm and not display_silent and state.view and not state.view.arming_refused:
            actions.append(Action(Do.ARM))
        if log_failing != state.controls.log_failed:
            actions.append(Action(Do.LOG_FAILED if log_failing else Do.LOG_RESTORED))
        return actions
