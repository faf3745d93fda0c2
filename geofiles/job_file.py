"""The planning choices that a saved job carries, beside its shapes."""

import math
from collections.abc import Mapping
from typing import Any

import msgspec

from config.aircraft import Aircraft
from config.droplets import checked_droplets
from config.errors import InputError
from config.units import KMH
from geofiles.messages import Problem
from spraycore.mission import Settings

JOB_VERSION = 3
EXPORT_COMPANIONS = {".shp": ("-areas", "-points"), ".csv": ("-job",)}  # for shapes that the main file cannot hold
TRUCK_KMH = (1, 150)
RANGES: dict[str, tuple[float, float]] = {
    "elevation_m": (-450, 6000),
    "temperature_c": (-40, 55),
    "height_m": (0.5, 150),
    "trees_m": (0, 120),
    "humidity_pct": (1, 100),
    "downwind_angle_deg": (5, 90),
    "downwind_buffer_m": (0, 5000),
    "truck_speed_mps": (TRUCK_KMH[0] * KMH, TRUCK_KMH[1] * KMH),
    "truck_pack_s": (0, 4 * 3600),
}
_ABOVE_ZERO = ("swath_m", "rate_l_ha", "speed_mps", "load_l", "density_kg_l", "effort")


def saved_choices(aircraft: Aircraft, settings: Settings) -> dict[str, Any]:
    """The aircraft's whole profile goes along, so that the file stands alone."""
    return {**msgspec.to_builtins(settings), "aircraft": msgspec.to_builtins(aircraft)}


def saved_aircraft(saved: Mapping[str, Any], source: str) -> Aircraft | None:
    try:
        return msgspec.convert(saved.get("aircraft"), Aircraft | None)
    except msgspec.ValidationError as error:
        raise InputError(Problem.BAD_SAVED_AIRCRAFT(source=source, error=error)) from None


def saved_settings(saved: Mapping[str, Any], aircraft: Aircraft, source: str) -> Settings:
    """What the job does not say comes from the aircraft."""
    usual = {"swath_m": aircraft.swath_m, "rate_l_ha": aircraft.rate_l_ha, "speed_mps": aircraft.spray_speed_kmh * KMH}
    chosen = {key: value for key, value in saved.items() if key != "aircraft"}
    for key, value in chosen.items():
        if key not in Settings.__struct_fields__:
            raise InputError(Problem.UNKNOWN_SETTING(source=source, key=key))
        least, most = RANGES.get(key, (math.ulp(0) if key in _ABOVE_ZERO else 0, 2**31))
        if type(value) in (int, float) and not least <= value <= most:
            raise InputError(Problem.SETTING_OUT_OF_RANGE(source=source, key=key, value=value))
    try:
        settings = msgspec.convert(usual | chosen, Settings)
    except msgspec.ValidationError as error:
        raise InputError(Problem.BAD_SETTING(source=source, error=error)) from None
    if settings.measured_pattern and not 0 < sum(deposit for _, deposit in settings.measured_pattern) < math.inf:
        raise InputError(Problem.NO_PATTERN(path=source))
    for mate in settings.fleet:
        for key, value in (("swath_m", mate.swath_m), ("speed_mps", mate.speed_mps)):
            if value is not None and not 0 < value < math.inf:
                raise InputError(Problem.SETTING_OUT_OF_RANGE(source=source, key=key, value=value))
    if settings.droplets:
        checked_droplets(settings.droplets)
    if settings.method not in ("fastest", "paper"):
        raise InputError(Problem.BAD_METHOD(source=source, method=settings.method))
    return settings
