"""How the aircraft turns and changes speed, and so how long a route takes."""

import math
from collections.abc import Iterable

from msgspec import Struct

from config.aircraft import Aircraft
from spraycore.frame import XY
from spraycore.geometry.route import Leg, Route


def over_ground_mps(air_mps: float, angle: float, wind: XY) -> float:
    """Returns the ground speed along a track, for an aircraft that holds this speed through the air."""
    behind_mps = wind[0] * math.cos(angle) + wind[1] * math.sin(angle)
    across_mps2 = wind[0] ** 2 + wind[1] ** 2 - behind_mps**2
    return math.sqrt(air_mps**2 - across_mps2) + behind_mps


class Manoeuvres(Struct, frozen=True):
    speed_mps: float
    turn_speed_mps: float
    radius_m: float
    run_in_m: float
    acceleration_mps2: float

    @classmethod
    def of(cls, aircraft: Aircraft, speed_mps: float) -> "Manoeuvres":
        turn_mps = min(speed_mps, aircraft.turn_speed_mps)
        to_speed_m = (speed_mps**2 - turn_mps**2) / (2 * aircraft.acceleration_mps2)
        run_in_m = max(aircraft.run_in_m, to_speed_m)
        return cls(speed_mps, turn_mps, aircraft.turn_radius_m, run_in_m, aircraft.acceleration_mps2)

    @property
    def run_in_delay_s(self) -> float:
        """What a run-in or run-out takes, over the same distance at full speed."""
        return self.run_in_m * (2 / (self.speed_mps + self.turn_speed_mps) - 1 / self.speed_mps)

    def seconds(self, legs: Iterable[Leg]) -> float:
        return sum(leg.length_m / (self.turn_speed_mps if leg.curvature else self.speed_mps) for leg in legs)

    def seconds_in(self, wind: XY, route: Route) -> float:
        """With the planned speeds held through the air."""
        if not any(wind):
            return self.seconds(route.legs)
        total_s = 0.0
        for start, leg in route.walk():
            steps, air_mps = (8, self.turn_speed_mps) if leg.curvature else (1, self.speed_mps)
            for step in range(steps):
                angle = start.angle + leg.curvature * leg.length_m * (step + 0.5) / steps
                total_s += leg.length_m / steps / over_ground_mps(air_mps, angle, wind)
        return total_s

    def slowing_m(self, from_mps: float) -> float:
        """The straight needed before a turn can begin."""
        return max(0.0, from_mps**2 - self.turn_speed_mps**2) / (2 * self.acceleration_mps2)
