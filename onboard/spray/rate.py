"""The flow to ask for: set from the valve's curve, and trimmed by the flow meter."""

from msgspec import Struct
from msgspec.structs import replace

from config.rig import ModbusSettings
from config.units import flow_l_min
from onboard.flight_setup import Setup
from onboard.position.motion import Motion
from onboard.spray.boom import Boom
from onboard.spray.meter import Meter

_SETTLE_S = 0.3
_WINDOW_S = 1.0
_WINDOW_PULSES = 20
_SURELY_COUNTED = 0.9  # of the counter's limit. Lost pulses would read as too little flow, and be made up for
_MEMORY = 0.9  # the weight that one window leaves to those before it
_BELIEVABLE = (0.65, 1.45)  # outside this, it is a blockage, a leak or a switch, and no error in the curve


class Trim(Struct, frozen=True):
    """Metered against commanded volume. Being a ratio and no integral of error, it cannot wind up."""

    metered_l: float = 0.05
    commanded_l: float = 0.05
    window: tuple[float, float] | None = None  # the meter's (time, total) when it began
    window_l: float = 0.0  # commanded since then
    heard_s: float = 0.0

    @property
    def gain(self) -> float:
        return self.metered_l / self.commanded_l


def target_l_min(setup: Setup, motion: Motion, rate_l_ha: float, width_m: float, planned_mps: float) -> float:
    """Returns the flow for this width of ground, at the speed that the aircraft will have once the valve follows."""
    now_mps = motion.speed_mps
    soon_mps = max(0.0, now_mps + motion.acceleration_mps2 * setup.rig.valve.open_lag_s)
    # A pilot speeding up on the run-in stops doing so at the planned speed.
    if motion.acceleration_mps2 > 2:
        soon_mps = min(soon_mps, max(now_mps, planned_mps))
    return flow_l_min(rate_l_ha, width_m, soon_mps)


def setting_l_min(setup: Setup, trim: Trim, wanted_l_min: float) -> float:
    return round(min(wanted_l_min / trim.gain, setup.rig.valve_max_l_min), 2)


def update_trim(trim: Trim, setup: Setup, meter: Meter, boom: Boom, commanded_l_min: float) -> Trim:
    """Call after each report from the valve. A controller that closes the loop itself is left alone."""
    feedback, step_l = meter.latest, setup.rig.meter_step_l
    if not isinstance(setup.rig.valve, ModbusSettings) or not step_l or not feedback:
        return trim
    now_s, total_l = feedback.time_s, feedback.total_l
    steady = boom.open and now_s - boom.changed_s > setup.rig.valve.open_lag_s + _SETTLE_S
    countable = commanded_l_min * trim.gain < _SURELY_COUNTED * setup.rig.meter_limit_l_min
    if total_l is None or not steady or not countable or feedback.switch_on is False:
        return replace(trim, window=None) if trim.window else trim
    if not trim.window:
        return Trim(trim.metered_l, trim.commanded_l, (now_s, total_l), 0.0, now_s)
    window_l = trim.window_l + commanded_l_min * (now_s - trim.heard_s) / 60
    if now_s - trim.window[0] < _WINDOW_S or window_l < _WINDOW_PULSES * step_l:
        return Trim(trim.metered_l, trim.commanded_l, trim.window, window_l, now_s)
    metered_l = total_l - trim.window[1]
    if not _BELIEVABLE[0] <= metered_l / window_l <= _BELIEVABLE[1]:
        return Trim(trim.metered_l, trim.commanded_l, (now_s, total_l), 0.0, now_s)
    sums = trim.metered_l * _MEMORY + metered_l, trim.commanded_l * _MEMORY + window_l
    return Trim(*sums, (now_s, total_l), 0.0, now_s)
