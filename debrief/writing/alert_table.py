"""The rows of alerts.csv: one for each time that an alert was raised or changed its level."""

from collections.abc import Iterator, Sequence

import numpy as np

from debrief.flight import Flight, Raised, interpolate_points

ALERT_FIELDS = ("time", "latitude", "longitude", "kind", "name", "level", "seconds", "acknowledged", "text", "log")

_REACH_S = 1.0  # a position is logged for the time that it was taken, a little before the alert that it raised


def describe_alerts(flights: Sequence[Flight]) -> Iterator[dict[str, object]]:
    for flight in flights:
        for alert in flight.alerts or ():
            values = (
                flight.clock.read(alert.time_s).isoformat(timespec="milliseconds"),
                *_find_place(flight, alert),
                alert.kind,
                alert.name,
                None if alert.level is None else alert.level.name.lower(),
                alert.seconds,
                None if alert.acknowledged is None else str(alert.acknowledged).lower(),
                alert.text,
                flight.name,
            )
            yield dict(zip(ALERT_FIELDS, values, strict=True))


def _find_place(flight: Flight, alert: Raised) -> tuple[float, float] | tuple[None, None]:
    """Returns the aircraft's latitude and longitude, which are unknown where no fix lies near in time."""
    track = flight.track
    after = int(np.searchsorted(track.time_s, alert.time_s))
    near = slice(max(0, after - 1), after + 1)
    if np.abs(track.time_s[near] - alert.time_s).min() > _REACH_S:
        return None, None
    ((x, y),) = interpolate_points(np.array([alert.time_s]), track.time_s[near], track.points[near]).tolist()
    return flight.frame.to_lat_lon((x, y))
