"""The rate that the ground ahead should get, and the spacing of the lines that the pilot is guided along."""

from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Bearing
from onboard.position.motion import Motion
from onboard.step.state import State
from spraycore.signals.boom_mode import BoomMode


def choose_rate_l_ha(setup: Setup, state: State, motion: Motion | None, running: Bearing | None) -> float:
    """Returns the prescribed rate where a command given now takes effect. `running` is the pass being flown."""
    if motion and setup.rates and state.controls.mode is not BoomMode.LINE and not running:
        x, y = motion.after(setup.rig.valve.open_lag_s)
        return setup.rates.at((x + state.offsets.drift[0], y + state.offsets.drift[1]))
    if motion and running:
        return setup.lanes[running.index].rate_l_ha(_nozzles_m(setup, motion, running))
    if state.guidance.active is None:
        return setup.mission.settings.rate_l_ha
    return setup.lanes[state.guidance.active].rates_l_ha[-1 if state.guidance.reverse else 0]


def choose_spacing_m(setup: Setup, state: State, motion: Motion, bearing: Bearing | None) -> float:
    """Returns the active pass's own spacing, or the usual one where the pilot sprays away from that pass.

    A-B lines, and area mode's curves beside the last swath, lie at the usual spacing.
    """
    usual_m = setup.mission.settings.spacing_m
    if not bearing:
        return usual_m
    if state.controls.mode is not BoomMode.LINE and not bearing.is_lined_up(setup.max_off_line_m):
        return usual_m
    own_m = setup.lanes[bearing.index].spacing_m(_nozzles_m(setup, motion, bearing))
    # Where the plan drew its lanes closer, a pilot who is led along the last swath still flies at the usual spacing.
    follows_last_swath = state.view is not None and bool(state.view.curve)
    return max(own_m, usual_m) if follows_last_swath else own_m


def _nozzles_m(setup: Setup, motion: Motion, bearing: Bearing) -> float:
    """Returns where on the lane a change of flow that is commanded now takes effect."""
    return bearing.lane_m(bearing.along_m + motion.distance_m(setup.rig.valve.open_lag_s))
