"""What ACK is for. It silences single alerts for as long as they stand, and never a kind of alert."""

from msgspec.structs import replace

from onboard.advice.approaches import APPROACH_ALARMS
from onboard.advice.spray_height import accept_height
from onboard.step.state import State
from spraycore.signals.view import View


def acknowledge(state: State) -> State:
    """Returns the state after one press. That is for the nearest thing ahead that sounds, or else for all the rest."""
    if not state.view:
        return state
    controls, alerts = state.controls, state.view.alerts
    for alert in alerts:
        if alert.is_any(*APPROACH_ALARMS) and alert.key not in controls.acknowledged:
            return replace(state, controls=replace(controls, acknowledged=controls.acknowledged | {alert.key}))
    seen = frozenset(alert.key for alert in alerts)
    altitude_m = state.trust.track.fix.altitude_m if state.trust.track else None
    return replace(
        state,
        controls=replace(controls, acknowledged=seen, offsets_kept=False, mode_notice=None),
        spray_height=accept_height(state.spray_height, altitude_m),
    )


def forget_cleared(state: State, view: View) -> State:
    """Returns the state without the acknowledgements of alerts that have cleared, so that each sounds again."""
    standing = state.controls.acknowledged.intersection(alert.key for alert in view.alerts)
    if standing == state.controls.acknowledged:
        return state
    return replace(state, controls=replace(state.controls, acknowledged=standing))
