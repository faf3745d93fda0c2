"""What control keeps after an exception in its own step (safety rules 5 and 12)."""

from config.wording import Message
from onboard.advice.approaches import Approaches
from onboard.advice.lookout import Lookout
from onboard.advice.spray_height import SprayHeight
from onboard.advice.terrain import Terrain
from onboard.guidance.active_pass import Guidance
from onboard.safety.trust import Trust
from onboard.spray.confirmation import Unconfirmed
from onboard.spray.meter import Meter
from onboard.step.sortie import disarm_control
from onboard.step.state import State
from spraycore.signals.alert import Alert, Level
from spraycore.signals.reasons import Alarm
from spraycore.signals.view import Phase, View


def recover_state(state: State, cause: Message) -> State:
    """Returns the state disarmed, with all that cannot be found out again.

    What the next fixes and reports will show anyway starts afresh, since it may be what went wrong.
    """
    guidance, lookout = state.guidance, state.lookout
    return State(
        progress=state.progress,
        guidance=Guidance(guidance.active, guidance.reverse, guidance.returning, guidance.called_home),
        began_unix_s=state.began_unix_s,
        time_s=state.time_s,
        controls=disarm_control(state, cause).controls,
        offsets=state.offsets,
        trust=Trust(jumped_m=state.trust.jumped_m),
        ab_line=state.ab_line,
        meter=Meter(total_l=state.meter.total_l, pulse_s=state.meter.pulse_s),
        trim=state.trim,
        unconfirmed=Unconfirmed(pending=state.unconfirmed.pending),
        aboard=state.aboard,
        lookout=Lookout(
            home=lookout.home,
            landings=lookout.landings,
            away=lookout.away,
            stood=lookout.stood,
            first_fix_s=lookout.first_fix_s,
            began_aloft=lookout.began_aloft,
            late_s=lookout.late_s,
        ),
        approaches=Approaches(state.approaches.count),
        reminders=state.reminders,
        spray_height=SprayHeight(usual_m=state.spray_height.usual_m),
        weather=state.weather,
        terrain=Terrain(state.terrain.error),
        taken_over=state.taken_over,
        blind_marks=state.blind_marks,
    )


def show_error(state: State, cause: Message, now_s: float) -> View:
    """Returns the view of a step that failed. It shows only what needs no working out."""
    return View(
        time_s=now_s,
        phase=Phase.FERRY,
        mode=state.controls.mode,
        alerts=(Alert.of(Level.WARNING, Alarm.CONTROL(error=cause)),),
        arming_refused=cause,
        landings=state.lookout.landings,
        repeating=state.progress.repeat is not None,
        boom_reason=cause,
        product_l=state.aboard.product_l,
        fuel_l=state.aboard.fuel_l,
    )
