"""What a mission asks of the aircraft on its lines: the speed over the ground, and the flow at that speed."""

from config.units import Units, write_amount
from spraycore.geometry.manoeuvres import over_ground_mps
from spraycore.mission import Mission, Pass, entry_of


def ground_speed_mps(mission: Mission, one: Pass) -> float:
    """Returns the speed at which the plan times a pass.

    The planned speed is held through the air, so a tailwind adds to it. A pass that is slowed for a slope has its own
    speed over the ground.
    """
    settings = mission.settings
    return one.speed_mps or over_ground_mps(settings.speed_mps, entry_of(one.lines).angle, settings.wind)


def ground_speeds_mps(mission: Mission) -> tuple[float, float]:
    """Returns the least and the most, over all passes."""
    speeds_mps = [ground_speed_mps(mission, one) for one in mission.passes]
    return min(speeds_mps), max(speeds_mps)


def needed_flow_l_min(mission: Mission) -> tuple[float, float]:
    """Returns the least and the most flow, over every rate of every line."""
    flows_l_min: list[float] = []
    for one in mission.passes:
        speed_mps = ground_speed_mps(mission, one)
        for line in one.lines:
            flows_l_min += line.flows_l_min(mission.settings.swath_m, speed_mps)
    return min(flows_l_min), max(flows_l_min)


def write_flow(mission: Mission, units: Units) -> str:
    return _write_range(needed_flow_l_min(mission), (f"{units.volume[0]}/min", units.volume[1]), 1)


def speed_rows(mission: Mission, units: Units) -> list[tuple[str, str]]:
    """Returns (label, text) for the two speeds of a plan in a wind. In still air they are one, and there are none."""
    if not mission.settings.wind_mps:
        return []
    return [
        ("Airspeed", write_amount(mission.settings.speed_mps, units.speed)),
        ("Ground speed on the lines", _write_range(ground_speeds_mps(mission), units.speed, 0)),
    ]


def _write_range(values: tuple[float, float], unit: tuple[str, float], decimals: int) -> str:
    return " – ".join(dict.fromkeys(write_amount(value, unit, decimals) for value in values))
