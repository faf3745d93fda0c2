"""What one sortie can carry: the tank, the weight, and fuel with its reserve.

`most_kg` is the take-off weight that the air allows, where that is less than the gross weight.
"""

import math

import numpy as np

from config.aircraft import Aircraft
from config.wording import Message
from groundplan.messages import Problem
from spraycore.frame import Floats
from spraycore.laying.site import Site
from spraycore.mission import MOST_IDLE_S, LoadSheet, Settings

_SPARE = 0.05  # product loaded beyond the plan, where there is room, so the last line does not run dry
_ROUNDING = 1e-6


def fuelled_s(site: Site, flight_s: float) -> float:
    """A sortie to another base also carries fuel to wait there on the ground, since a truck can be late."""
    return flight_s + MOST_IDLE_S * bool(site.landing)


def _fuel_l(aircraft: Aircraft, settings: Settings, flight_s: float) -> float:
    """The engine also runs while the aircraft lands, loads and lifts off."""
    return aircraft.fuel_needed_l(flight_s + aircraft.reload_s, settings.speed_mps)


def most_product_l(aircraft: Aircraft, settings: Settings, flight_s: float, most_kg: float = math.inf) -> float:
    """The largest load for a sortie of this length. Negative if the fuel alone is too much."""
    fuel_l = _fuel_l(aircraft, settings, flight_s)
    if fuel_l > aircraft.usable_fuel_l:
        return -1.0
    by_weight_l = (
        aircraft.useful_load_kg - max(0.0, aircraft.gross_kg - most_kg) - fuel_l * aircraft.fuel_kg_l
    ) / settings.density_kg_l
    return min(settings.load_l or aircraft.tank_l, aircraft.tank_l, by_weight_l)


def longest_flight_s(
    aircraft: Aircraft, settings: Settings, product_l: Floats, most_kg: Floats | float = math.inf
) -> Floats:
    """The same limits seen from the load. Negative where the load itself is too much."""
    useful_kg = aircraft.useful_load_kg - np.maximum(0.0, aircraft.gross_kg - most_kg)
    by_weight_l = (useful_kg - product_l * settings.density_kg_l) / aircraft.fuel_kg_l
    fuel_l = np.minimum(aircraft.usable_fuel_l, by_weight_l) - _fuel_l(aircraft, settings, 0.0)
    too_much = product_l > min(settings.load_l or aircraft.tank_l, aircraft.tank_l)
    return np.where(too_much, -1.0, fuel_l / (_fuel_l(aircraft, settings, 1.0) - _fuel_l(aircraft, settings, 0.0)))


def fits(aircraft: Aircraft, settings: Settings, product_l: float, flight_s: float, most_kg: float = math.inf) -> bool:
    return product_l <= most_product_l(aircraft, settings, flight_s, most_kg) + _ROUNDING


def load_sheet(
    aircraft: Aircraft, settings: Settings, product_l: float, flight_s: float, most_kg: float = math.inf
) -> LoadSheet:
    tank_l = min(product_l * (1 + _SPARE), most_product_l(aircraft, settings, flight_s, most_kg))
    fuel_l = _fuel_l(aircraft, settings, flight_s)
    weight_kg = aircraft.weight_kg(tank_l * settings.density_kg_l, fuel_l)
    return LoadSheet(product_l, tank_l, fuel_l, weight_kg, flight_s, most_kg if most_kg < math.inf else None)


def why_not(
    aircraft: Aircraft, settings: Settings, product_l: float, flight_s: float, most_kg: float = math.inf
) -> Message:
    """The limit that a sortie breaks, and the cure."""
    fuel_l = _fuel_l(aircraft, settings, flight_s)
    if fuel_l > aircraft.usable_fuel_l:
        return Problem.TOO_FAR_FOR_FUEL(fuel_l=fuel_l, usable_l=aircraft.usable_fuel_l)
    if (weight_kg := aircraft.weight_kg(product_l * settings.density_kg_l, fuel_l)) > aircraft.gross_kg:
        return Problem.TOO_HEAVY(fuel_l=fuel_l, weight_kg=weight_kg, gross_kg=aircraft.gross_kg)
    if weight_kg > most_kg:
        return Problem.CANNOT_HOVER(weight_kg=weight_kg, most_kg=most_kg)
    return Problem.LINE_OVER_LOAD(product_l=product_l)
