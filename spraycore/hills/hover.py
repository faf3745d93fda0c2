"""The most that the aircraft may weigh, to hover at the base and out of ground effect at each slow turn."""

import math

import numpy as np
from msgspec.structs import replace

from config.air import LAPSE_C_M, density_altitude_m
from config.aircraft import Aircraft
from spraycore.frame import XY, Floats
from spraycore.geometry.manoeuvres import Manoeuvres
from spraycore.geometry.route import Route
from spraycore.heights import Heights, highest
from spraycore.mission import Lines, Mission, Settings, Sortie, entry_of, exit_of

ASSUMED_C = 30.0  # a warm day, where no temperature is given

_RING = np.array([(0.0, 0.0), *((math.cos(a), math.sin(a)) for a in np.linspace(0, math.tau, 12, endpoint=False))])


class Air:
    """Ground with no known height counts as the highest that is known."""

    def __init__(self, heights: Heights | None, aircraft: Aircraft, settings: Settings, base: XY) -> None:
        self._heights, self._aircraft, self._settings = heights, aircraft, settings
        self._turn = Manoeuvres.of(aircraft, settings.speed_mps)
        known = (settings.elevation_m, float(highest(heights.grid)) if heights else None)
        self._top_m = max(one for one in known if one is not None)
        self._unknown_m = self._top_m if settings.elevation_m is None else settings.elevation_m  # at a base
        at_base_m = heights.at_point(base) if heights else None
        self.base_m = self._unknown_m if at_base_m is None else at_base_m
        self.temperature_c = ASSUMED_C if settings.temperature_c is None else settings.temperature_c
        self.base_kg = aircraft.hover_kg(self.density_altitude_m(self.base_m), in_ground_effect=True)
        self._known: dict[Lines, tuple[float, float]] = {}

    @classmethod
    def of(cls, heights: Heights | None, aircraft: Aircraft, settings: Settings, base: XY) -> "Air | None":
        return cls(heights, aircraft, settings, base) if heights or settings.elevation_m is not None else None

    def density_altitude_m(self, altitude_m: float) -> float:
        return density_altitude_m(altitude_m, self.temperature_c - LAPSE_C_M * (altitude_m - self.base_m))

    def over_kg(self, points: Floats) -> float:
        """Out of ground effect, over the highest of these."""
        ground_m = np.nan_to_num(self._heights.at(points), nan=self._top_m).max() if self._heights else self.base_m
        altitude_m = float(ground_m) + self._settings.over_ground_m
        return self._aircraft.hover_kg(self.density_altitude_m(altitude_m), in_ground_effect=False)

    def ends_kg(self, lines: Lines) -> tuple[float, float]:
        """For the turn before a pass and the one after, whichever way they go."""
        if lines not in self._known:
            turn = self._turn
            gates = entry_of(lines).ahead(-turn.run_in_m), exit_of(lines).ahead(turn.run_in_m)
            before, after = (
                self.over_kg(np.vstack([gate.point + _RING * 2.8 * turn.radius_m, end]))
                for gate, end in zip(gates, (lines[0].start, lines[-1].end), strict=True)
            )
            self._known[lines] = before, after
        return self._known[lines]

    def route_kg(self, route: Route) -> float:
        """For its turns."""
        arcs = [Route(start, (leg,)).points() for start, leg in route.walk() if leg.curvature and leg.length_m > 10]
        return self.over_kg(np.vstack(arcs)) if arcs else math.inf

    def home_kg(self, route: Route) -> float:
        """For its turns, and to land at its end, which may be a higher base."""
        landing_m = self._heights.at_point(route.end.point) if self._heights else self.base_m
        altitude_m = self.density_altitude_m(self._unknown_m if landing_m is None else landing_m)
        return min(self.route_kg(route), self._aircraft.hover_kg(altitude_m, in_ground_effect=True))

    def pass_kg(self, approach: Route, lines: Lines, sprayed_l: float) -> float:
        """The take-off weight that a pass allows, with this much sprayed before it. Burnt fuel is not counted on."""
        (before_kg, after_kg), settings = self.ends_kg(lines), self._settings
        own_kg = sum(line.product_l(settings.swath_m) for line in lines) * settings.density_kg_l
        return min(before_kg, self.route_kg(approach), after_kg + own_kg) + sprayed_l * settings.density_kg_l


def most_take_off_kg(mission: Mission, sortie: Sortie, aircraft: Aircraft, temperature_c: float) -> float | None:
    """As the planner works it out, for another day or another airframe. None with no elevation."""
    settings = replace(mission.settings, temperature_c=temperature_c)
    if not (air := Air.of(mission.job.heights, aircraft, settings, sortie.passes[0].approach.start.point)):
        return None
    most_kg, sprayed_l = air.base_kg, 0.0
    for one in sortie.passes:
        most_kg = min(most_kg, air.pass_kg(one.approach, one.lines, sprayed_l))
        sprayed_l += sum(line.product_l(settings.swath_m) for line in one.lines)
    return min(most_kg, air.home_kg(sortie.home) + sprayed_l * settings.density_kg_l)
