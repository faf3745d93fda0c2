"""The simulator's own rig is plumbed for the mission that it flies, as a crew would fit nozzles for the job."""

import math

from msgspec.structs import replace

from config.rig import ModbusSettings, Rig
from spraycore.demand import needed_flow_l_min
from spraycore.mission import Mission

_HEADROOM = 1.3  # for a pilot who flies fast, and a flow curve that is wrong


def plumbed_for(mission: Mission, rig: Rig) -> Rig:
    """Returns the rig with the valve that the mission needs, up to the aircraft's most flow, and a meter to match."""
    valve = rig.valve
    if not mission.passes or not isinstance(valve, ModbusSettings):
        return rig
    wanted = math.ceil(_HEADROOM * needed_flow_l_min(mission)[1] / rig.valve_max_l_min)
    times = min(wanted, mission.aircraft.max_flow_l_min / rig.valve_max_l_min)
    curve = tuple((ma, l_min * times) for ma, l_min in valve.flow_curve)
    pulses = valve.pulses_per_litre and valve.pulses_per_litre / times
    return replace(rig, valve=replace(valve, flow_curve=curve, pulses_per_litre=pulses))
