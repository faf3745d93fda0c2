"""The fuel that a plan burns, leg by leg, at each leg's speed and weight."""

import math

from spraycore.geometry.route import Route
from spraycore.mission import MOST_IDLE_S, Mission, Sortie


def planned_fuel_l(mission: Mission) -> float:
    """With the engine running on the ground at each reload, and through a short wait."""
    aircraft = mission.aircraft
    idle_s = sum(aircraft.reload_s + one.wait_s * (one.wait_s <= MOST_IDLE_S) for one in mission.sorties[1:])
    reloads_l = aircraft.burn_l_s(0.0, 0.0) * idle_s
    return reloads_l + sum(_sortie_fuel_l(mission, sortie) for sortie in mission.sorties)


def _sortie_fuel_l(mission: Mission, sortie: Sortie) -> float:
    aircraft, settings, way = mission.aircraft, mission.settings, mission.manoeuvres
    weight_kg, fuel_l, still_air_s = sortie.sheet.take_off_kg, 0.0, 0.0

    def time_route(route: Route) -> list[tuple[float, float]]:
        return [(way.seconds([leg]), way.turn_speed_mps if leg.curvature else way.speed_mps) for leg in route.legs]

    def fly(legs: list[tuple[float, float]], sprayed_l: float = 0.0) -> None:
        nonlocal weight_kg, fuel_l, still_air_s
        product_kg = sprayed_l * settings.density_kg_l
        burnt_l = sum(seconds * aircraft.burn_l_s(speed_mps, weight_kg - product_kg / 2) for seconds, speed_mps in legs)
        weight_kg -= product_kg + burnt_l * aircraft.fuel_kg_l
        fuel_l, still_air_s = fuel_l + burnt_l, still_air_s + sum(seconds for seconds, _ in legs)

    for one in sortie.passes:
        fly([*time_route(one.approach), (2 * way.run_in_delay_s, way.turn_speed_mps)])
        pass_s = math.dist(one.lines[0].start, one.lines[-1].end) / mission.speed_of(one)
        fly([(pass_s, mission.speed_of(one))], sum(line.product_l(settings.swath_m) for line in one.lines))
    fly(time_route(sortie.home))
    return fuel_l * sortie.sheet.flight_s / still_air_s  # wind and climbs change the time, and not the speed
