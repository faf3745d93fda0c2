"""The owner of what lasts for one sortie: the boom's mode, an order to repeat, and doubts about the position."""

from msgspec.structs import replace

from config.wording import Message
from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Guidance
from onboard.position.motion import Motion
from onboard.safety.arming import disarm
from onboard.step.second_doses import cancel_repeat
from onboard.step.state import Controls, State
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import Alarm, DisarmCause
from spraycore.signals.view import ON_GROUND_MPS
from spraycore.storage.records import GroundEvent

_STILL_IN = {BoomMode.AREA: Alarm.STILL_AREA, BoomMode.MANUAL: Alarm.STILL_MANUAL}


def current_sortie(setup: Setup, state: State) -> int:
    """On the way home, that is still the one just flown."""
    index = state.guidance.active
    if state.guidance.returning and state.lookout.away and state.progress.last_flown is not None:
        index = state.progress.last_flown
    return max(0, len(setup.sorties) - 1) if index is None else setup.lanes[index].sortie


def disarm_control(state: State, cause: Message | None) -> State:
    return replace(state, controls=replace(state.controls, arming=disarm(state.controls.arming, cause)))


def last_speed_mps(state: State) -> float:
    """Returns the speed at the last fix, however old that is, or 0 where none is known."""
    return (state.trust.track.speed_mps or 0.0) if state.trust.track else 0.0


def may_be_flying(state: State) -> bool:
    """Returns whether the aircraft may be in the air, and so goes on burning fuel if control stops now.

    One that is disarmed and at rest is taken to be on the ground, whether or not the pilot has said so.
    """
    if not state.lookout.away:
        return last_speed_mps(state) > ON_GROUND_MPS
    return state.lookout.still_since_s is None or state.controls.arming.armed


def may_end_sortie(state: State, motion: Motion | None) -> bool:
    """Returns whether a sortie has begun, and nothing shows that the aircraft is still in flight."""
    begun = state.lookout.away or state.controls.arming.armed
    return begun and (not motion or motion.speed_mps <= ON_GROUND_MPS)


def end_sortie(setup: Setup, state: State, now_s: float) -> tuple[State, list[GroundEvent]]:
    """Returns the state after a landing. What is aboard stays as counted, and must be confirmed again."""
    state, events = cancel_repeat(setup, disarm_control(state, DisarmCause.LANDED()), now_s)
    lookout = state.lookout
    landed = replace(
        state,
        controls=reset_mode(setup, state.controls),
        guidance=Guidance(state.guidance.active, state.guidance.reverse),
        aboard=replace(state.aboard, confirmed=False),
        trust=replace(state.trust, jumped_m=0.0),
        lookout=replace(lookout, away=False, landings=lookout.landings + 1, home=replace(lookout.home, pinned=False)),
    )
    return landed, events


def reset_mode(setup: Setup, controls: Controls) -> Controls:
    """Returns the controls in the mode that each sortie begins in, with a notice if that is a change (rule 2)."""
    if setup.free_flight or controls.mode is BoomMode.LINE:
        return controls
    return replace(controls, mode=BoomMode.LINE, mode_notice=Alarm.MODE_RESET())


def keep_mode(setup: Setup, controls: Controls) -> Controls:
    """Returns the controls after a restart within a sortie, with a notice if the mode is not the usual one."""
    if setup.free_flight or controls.mode is BoomMode.LINE:
        return controls
    return replace(controls, mode_notice=_STILL_IN[controls.mode]())
