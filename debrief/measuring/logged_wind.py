"""The winds that the cockpit may have been going by at each moment of a flight, from the readings that it logged."""

from debrief.flight import Flight
from spraycore.signals.weather import SENSED_HOLDS_S, SENSED_LOGGED_S, TYPED_HOLDS_S, Weather

_SENSOR_AHEAD_S = SENSED_LOGGED_S + 5.0  # to a sensor's next logged reading, if it speaks at least every 5 s


def possible_winds(flight: Flight, time_s: float) -> list[Weather | None]:
    """Returns the logged reading, and then any other that may rightly have held. None is a wind that is unknown.

    Spray takes a moment to stop for a new wind. And a sensor's wind moves on between the readings that are logged.
    """
    readings = [_fresh_at(flight, time_s), _fresh_at(flight, time_s - flight.shutting_s)]
    later = flight.weather_after(time_s)
    if readings[0] and later.wind_sensed and later.time_s <= time_s + _SENSOR_AHEAD_S:
        readings.append(later)
    return list(dict.fromkeys(readings))


def list_changes_s(flight: Flight) -> list[float]:
    """Returns each time at which the possible winds may change: round a reading, and round its growing too old."""
    changes_s = set()
    for weather in flight.weather:
        holds_s = SENSED_HOLDS_S + SENSED_LOGGED_S if weather.wind_sensed else TYPED_HOLDS_S
        for time_s in (weather.time_s, (weather.wind_s or 0.0) + holds_s):
            changes_s |= {time_s, time_s + flight.shutting_s}
        changes_s.add(weather.time_s - _SENSOR_AHEAD_S)
    return sorted(changes_s)


def _fresh_at(flight: Flight, time_s: float) -> Weather | None:
    """Returns the logged reading that holds at this time, or None if it is too old.

    A sensor's readings are logged only now and then. The cockpit may have had a later one, so the logged one is given
    that much longer.
    """
    weather = flight.weather_at(time_s)
    return weather if weather.wind_is_fresh(time_s - SENSED_LOGGED_S if weather.wind_sensed else time_s) else None
