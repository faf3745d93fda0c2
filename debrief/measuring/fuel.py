"""The fuel that a recorded flight burnt, by its speed and weight from moment to moment."""

from itertools import pairwise

import numpy as np
import shapely
from msgspec import Struct

from config.aircraft import Aircraft
from debrief.flight import Flight
from debrief.measuring.scene import Scene
from spraycore.frame import Floats

_STEP_S = 4.0
_LANDING_M = 100.0  # a stop this near a base, or where the track begins or ends at rest, is on the ground
_TAKING_OFF_MPS = 10.0
_SHUT_DOWN_S = 900.0  # in a longer stop the engine is taken to be off


class Burn(Struct, frozen=True):
    fuel_l: float
    hover_s: float


def estimate_burn(scene: Scene, flight: Flight) -> Burn:
    """Ground speed stands in for airspeed."""
    aircraft, track = scene.aircraft_of(flight.mission), flight.track
    fuel_l = hover_s = 0.0
    for from_s, to_s in track.moving:
        time_s = np.linspace(from_s, to_s, int((to_s - from_s) / _STEP_S) + 2)
        speeds_mps = np.diff(np.interp(time_s, track.time_s, track.along_m)) / np.diff(time_s)
        weights_kg = _weights_kg(aircraft, flight, time_s[1:])
        fuel_l += sum(map(aircraft.burn_l_s, speeds_mps.tolist(), weights_kg.tolist())) * float(time_s[1] - from_s)
    first_s, last_s = track.time_s[[0, -1]].tolist()
    ends = ((0, (first_s, first_s + _STEP_S)), (-1, (last_s - _STEP_S, last_s)))
    parked = [track.points[end].tolist() for end, span in ends if track.distance_m(span) < _STEP_S * _TAKING_OFF_MPS]
    moved = [area.shape.centroid.coords[0] for kind, area in flight.marked if kind == "base"]
    landings = shapely.MultiPoint([*(base.point for base in scene.job.bases), *parked, *moved])
    for (_, from_s), (to_s, _) in pairwise(track.moving):
        if (seconds := to_s - from_s) > _SHUT_DOWN_S:
            continue
        if landings.distance(shapely.Point(track.between((from_s, to_s))[1][0])) < _LANDING_M:
            fuel_l += seconds * aircraft.burn_l_s(0.0, 0.0)
        else:
            fuel_l += seconds * aircraft.burn_l_s(0.0, float(_weights_kg(aircraft, flight, np.array([from_s]))[0]))
            hover_s += seconds
    return Burn(fuel_l, hover_s)


def _weights_kg(aircraft: Aircraft, flight: Flight, time_s: Floats) -> Floats:
    """As the cockpit counted the load, or else the working weight."""
    if flight.aboard is None or not len(flight.aboard):
        return np.full(len(time_s), aircraft.working_kg)
    _, product_l, fuel_l = flight.aboard[np.maximum(np.searchsorted(flight.aboard[:, 0], time_s) - 1, 0)].T
    density_kg_l = flight.mission.settings.density_kg_l if flight.mission else 1.0
    weights_kg = aircraft.weight_kg(0.0, 0.0) + product_l * density_kg_l + fuel_l * aircraft.fuel_kg_l
    return np.where(np.isnan(weights_kg), aircraft.working_kg, weights_kg)
