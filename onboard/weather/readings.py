"""Takes in the pilot's readings and a sensor's."""

import math

from msgspec import Struct
from msgspec.structs import replace

from config.air import wind_at_2_m
from config.rig import WeatherSource
from spraycore.drift.downwind import CALM_MPS
from spraycore.signals.action import Action, Do
from spraycore.signals.fix import Sensed
from spraycore.signals.weather import SENSED_LOGGED_S, Weather

_MEAN_S = 60.0
_MOST_WIND_MPS = 60.0


class Readings(Struct, frozen=True):
    weather: Weather = Weather()
    gust: tuple[float, float] | None = None  # a sensor's latest speed and bearing
    logged: Weather = Weather()

    @property
    def due_for_log(self) -> bool:
        """Whatever the pilot typed, a sensor's wind as soon as it takes over, and its readings now and then."""
        new, old = self.weather, self.logged
        typed = (new.wind_s != old.wind_s and not new.wind_sensed) or (new.air_s != old.air_s and not new.air_sensed)
        taken_over = new.wind_sensed and not old.wind_sensed
        return new is not old and (typed or taken_over or new.time_s - old.time_s >= SENSED_LOGGED_S)


def take_typed(readings: Readings, action: Action, now_s: float) -> Readings:
    values, weather = action.values, readings.weather
    if action.do == Do.WEATHER:
        wind_mps = min(max(values[0], 0.0), _MOST_WIND_MPS)
        return Readings(
            replace(weather, wind_s=now_s, wind_mps=wind_mps, from_deg=values[1] % 360, wind_sensed=False),
            None,
            readings.logged,
        )
    temperature_c, humidity_pct = (
        min(max(values[0], -60.0), 70.0),
        min(max(values[1], 0.0), 100.0) if values[1:] else None,
    )
    return replace(
        readings,
        weather=replace(weather, air_s=now_s, temperature_c=temperature_c, humidity_pct=humidity_pct, air_sensed=False),
    )


def take_sensed(readings: Readings, sensed: Sensed, source: WeatherSource | None) -> Readings:
    """A direction from the nose is of no use without the heading, which GNSS does not give."""
    weather, gust = readings.weather, readings.gust
    if not source or (sensed.from_nose and not source.faces_north):
        return readings
    if sensed.temperature_c is not None:
        humidity_pct = weather.at(sensed.time_s)[2] if sensed.humidity_pct is None else sensed.humidity_pct
        weather = replace(
            weather, air_s=sensed.time_s, temperature_c=sensed.temperature_c, humidity_pct=humidity_pct, air_sensed=True
        )
    # A calm has no direction to wait for.
    if sensed.wind_mps is not None and (sensed.from_deg is not None or sensed.wind_mps < CALM_MPS):
        gust = (
            wind_at_2_m(sensed.wind_mps, source.height_m),
            (weather.from_deg or 0.0) if sensed.from_deg is None else sensed.from_deg,
        )
        weather = _with_mean(weather, sensed.time_s, *gust)
    return Readings(weather, gust, readings.logged)


def _with_mean(weather: Weather, now_s: float, wind_mps: float, from_deg: float) -> Weather:
    """Speed and direction apart, so that a wind which swings about does not average to a calm."""
    if weather.wind_sensed and weather.wind_is_fresh(now_s):
        share, old_mps, old_deg = (
            -math.expm1(((weather.wind_s or 0.0) - now_s) / _MEAN_S),
            weather.wind_mps or 0.0,
            weather.from_deg or 0.0,
        )
        wind_mps, from_deg = (
            old_mps + share * (wind_mps - old_mps),
            old_deg + share * ((from_deg - old_deg + 180) % 360 - 180),
        )
    return replace(
        weather, wind_s=now_s, wind_mps=round(wind_mps, 4), from_deg=round(from_deg % 360, 3), wind_sensed=True
    )
