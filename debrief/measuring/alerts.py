"""How often the cockpit called for attention, and how near the aircraft came to each hazard."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from msgspec import Struct

from debrief.flight import Flight, Raised
from spraycore.geometry.spans import total
from spraycore.job import Area, Job, simple_parts
from spraycore.signals.alert import Level


class AlertCount(Struct, frozen=True):
    kind: str
    level: Level | None
    count: int
    per_h: float | None


class AlertRates(Struct, frozen=True):
    """Of Swathline's own logs, for each hour in the air."""

    kinds: list[AlertCount]  # the most urgent first
    sounding_per_h: float | None  # warnings and cautions. None where a log does not hold the levels


class NearestApproach(Struct, frozen=True):
    """To one of the job's hazards, measured level, since its height is not known."""

    name: str
    nearest_m: float
    time: str
    crossings: int | None  # None for a mast
    in_gaps_m: float | None  # by a straight line across a gap in the track, where that is nearer


def count_alerts(flights: Sequence[Flight]) -> AlertRates | None:
    """Returns None where no log is Swathline's own."""
    if not (own := [flight for flight in flights if flight.alerts is not None]):
        return None
    alerts: list[Raised] = [alert for flight in own for alert in flight.alerts or ()]
    hours = sum(total(flight.track.moving) for flight in own) / 3600
    counts = Counter((alert.level, alert.kind) for alert in alerts)
    kinds = [
        AlertCount(kind, level, count, count / hours if hours else None) for (level, kind), count in counts.items()
    ]
    kinds.sort(key=lambda one: (len(Level) if one.level is None else one.level, -one.count))
    if not hours or any(alert.level is None for alert in alerts):
        return AlertRates(kinds, None)
    return AlertRates(kinds, sum(alert.level is not Level.ADVISORY for alert in alerts) / hours)


def find_nearest_approaches(job: Job, flights: Sequence[Flight]) -> list[NearestApproach]:
    """Returns one for each hazard, the nearest first."""
    if not job.hazards:
        return []
    tracks = [(flight, shapely.MultiLineString(lines)) for flight in flights if (lines := flight.track.lines())]
    gaps = shapely.MultiLineString([flight.track.between(gap)[1] for flight in flights for gap in flight.track.gaps])
    found = [_measure_approach(hazard, tracks, gaps) for hazard in job.hazards] if tracks else []
    return sorted(found, key=lambda one: one.nearest_m)


def _measure_approach(
    hazard: Area, tracks: list[tuple[Flight, shapely.MultiLineString]], gaps: shapely.MultiLineString
) -> NearestApproach:
    links = ((flight, shapely.shortest_line(track, hazard.shape)) for flight, track in tracks)
    flight, link = min(links, key=lambda one: one[1].length)
    at = int(np.hypot(*(flight.track.points - link.coords[0]).T).argmin())
    wires = [part for part in simple_parts(hazard.shape) if isinstance(part, shapely.LineString)]
    crossings = sum(_count_crossings(shapely.MultiLineString(wires), tracks)) if wires else None
    time = flight.clock.text(float(flight.track.time_s[at]))
    in_gaps_m = gaps.distance(hazard.shape)  # nan where there is no gap, and so never the nearer
    return NearestApproach(hazard.name, link.length, time, crossings, in_gaps_m if in_gaps_m < link.length else None)


def _count_crossings(
    wires: shapely.MultiLineString, tracks: list[tuple[Flight, shapely.MultiLineString]]
) -> Iterator[int]:
    """Yields a count for each unbroken piece of track. It counts steps, since two crossings may be at one place."""
    shapely.prepare(wires)
    for _, track in tracks:
        for line in track.geoms:
            if wires.intersects(line):
                points = shapely.get_coordinates(line)
                crosses = shapely.intersects(wires, shapely.linestrings(np.stack([points[:-1], points[1:]], axis=1)))
                yield int(np.count_nonzero(np.diff(np.asarray(crosses, int), prepend=0) > 0))
