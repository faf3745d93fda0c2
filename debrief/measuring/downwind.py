"""Checks each swath against the downwind buffers, by the wind that was logged at the time (safety rule 3)."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from debrief.flight import Flight, Run, interpolate_points
from debrief.measuring.cover import TRACE_M2
from debrief.measuring.scene import Scene
from spraycore.drift.downwind import fan_of, protected_areas, sweep_upwind, wind_direction
from spraycore.geometry.footprint import EDGE_TOLERANCE_M, footprint
from spraycore.job import Area, areas_only
from spraycore.mission import DOWNWIND_ANGLE_DEG
from spraycore.signals.weather import SENSED_HOLDS_S, SENSED_LOGGED_S, TYPED_HOLDS_S

_Wind = tuple[float, float] | None  # its speed, and the bearing that it blows from. None is unknown

_SENSOR_AHEAD_S = SENSED_LOGGED_S + 5.0  # to a sensor's next logged reading, if it speaks at least every 5 s


class BufferBreach(Struct, frozen=True):
    """One run's swath inside one area's downwind buffer."""

    log: str
    time: str
    lat: float
    lon: float
    area_m2: float
    ground: str
    buffer_m: float
    wind_mps: float | None
    wind_from_deg: float | None
    certain: bool  # False where no wind was logged, or where the log cannot say whether the boom was open


class DownwindCheck(Struct, frozen=True):
    has_buffers: bool
    breaches: list[BufferBreach]
    sprayed: BaseGeometry  # inside a buffer that held
    maybe_sprayed: BaseGeometry  # the ground of the breaches that are not certain


class _Patch(Struct, frozen=True):
    time_s: float
    shape: BaseGeometry
    wind: _Wind


def check_downwind(scene: Scene, flights: Sequence[Flight]) -> DownwindCheck:
    """Returns every breach, in the order flown. A pass that was only inferred is no evidence against a pilot."""
    areas = [area for area in protected_areas(scene.job) if area.downwind_buffer_m]
    found = [
        one for flight in flights if areas and flight.basis != "inferred" for one in _check_flight(scene, flight, areas)
    ]
    sprayed = shapely.union_all([shape for breach, shape in found if breach.certain])
    maybe_sprayed = shapely.union_all([shape for breach, shape in found if not breach.certain])
    return DownwindCheck(bool(areas), [breach for breach, _ in found], sprayed, maybe_sprayed)


def _check_flight(scene: Scene, flight: Flight, areas: list[Area]) -> Iterator[tuple[BufferBreach, BaseGeometry]]:
    shapes, widths_m = [area.shape for area in areas], np.array([area.downwind_buffer_m for area in areas])
    shapely.prepare(shapes)
    changes_s = _list_changes_s(flight)
    runs = [*((run, True) for run in flight.runs), *((run, False) for run in flight.unknown)]
    for run, known_open in sorted(runs, key=lambda one: one[0].span):
        if not run.swath_m:
            continue
        near = shapely.dwithin(shapes, shapely.LineString(run.points), widths_m + run.swath_m / 2)
        for index in np.flatnonzero(near).tolist():
            patches = list(_find_patches(scene, flight, run, areas[index], changes_s))
            certain = [patch for patch in patches if known_open and patch.wind]
            doubtful = [patch for patch in patches if not (known_open and patch.wind)]
            for some, is_certain in ((certain, True), (doubtful, False)):
                if (shape := shapely.union_all([patch.shape for patch in some])).area > TRACE_M2:
                    yield _describe(scene, flight, areas[index], some[0], shape.area, certain=is_certain), shape


def _describe(scene: Scene, flight: Flight, area: Area, first: _Patch, m2: float, *, certain: bool) -> BufferBreach:
    at = first.shape.representative_point()
    lat, lon = scene.job.frame.to_lat_lon((at.x, at.y))
    wind_mps, from_deg = (round(first.wind[0], 1), round(first.wind[1]) % 360) if first.wind else (None, None)
    time, buffer_m = flight.clock.text(first.time_s), area.downwind_buffer_m
    return BufferBreach(flight.name, time, lat, lon, m2, area.name, buffer_m, wind_mps, from_deg, certain)


def _list_changes_s(flight: Flight) -> list[float]:
    """Returns each time at which `_possible_winds` may change: round a reading, and round its growing too old."""
    changes_s = set()
    for weather in flight.weather:
        holds_s = SENSED_HOLDS_S + SENSED_LOGGED_S if weather.wind_sensed else TYPED_HOLDS_S
        for time_s in (weather.time_s, (weather.wind_s or 0.0) + holds_s):
            changes_s |= {time_s, time_s + flight.shutting_s}
        changes_s.add(weather.time_s - _SENSOR_AHEAD_S)
    return sorted(changes_s)


def _possible_winds(flight: Flight, time_s: float) -> list[_Wind]:
    """Returns the logged wind, and then any other that the cockpit may rightly have been going by.

    Spray takes a moment to stop for a new wind. And a sensor's wind moves on between the readings that are logged.
    """
    winds = []
    for moment_s in (time_s, time_s - flight.shutting_s):
        weather = flight.weather_at(moment_s)
        winds.append(weather.wind_at(moment_s - SENSED_LOGGED_S if weather.wind_sensed else moment_s))
    later = flight.weather_after(time_s)
    if winds[0] and later.wind_sensed and later.time_s <= time_s + _SENSOR_AHEAD_S:
        winds.append(later.wind_at(time_s))
    return list(dict.fromkeys(winds))


def _find_patches(scene: Scene, flight: Flight, run: Run, area: Area, changes_s: list[float]) -> Iterator[_Patch]:
    """Yields the swath that lies in the area's buffer in every possible wind, cut wherever those winds change."""
    assert run.swath_m
    start_s, end_s = run.span
    for from_s, to_s in pairwise([start_s, *(at_s for at_s in changes_s if start_s < at_s < end_s), end_s]):
        time_s = np.array([from_s, *run.time_s[(from_s < run.time_s) & (run.time_s < to_s)], to_s])
        points = interpolate_points(time_s, run.time_s, run.points)
        inside, winds = footprint(points, run.swath_m), _possible_winds(flight, (from_s + to_s) / 2)
        for wind in winds:
            inside = _within_buffer(scene, flight, area, inside, wind)
        if inside.area:
            beside = shapely.dwithin(inside, shapely.points(points), run.swath_m / 2)
            yield _Patch(float(time_s[beside.argmax()]), inside, winds[0])


def _within_buffer(scene: Scene, flight: Flight, area: Area, swath: BaseGeometry, wind: _Wind) -> BaseGeometry:
    """Returns the part of the swath in the area's buffer, which holds all round in a calm or an unknown wind."""
    width_m = area.downwind_buffer_m - EDGE_TOLERANCE_M
    if not swath.area or not area.shape.dwithin(swath, width_m):
        return shapely.Polygon()
    near = area.shape.intersection(swath.envelope.buffer(area.downwind_buffer_m + 1, join_style="mitre"))
    direction = wind_direction(scene.job.frame, *wind) if wind else None
    if direction is None:
        return areas_only(swath.intersection(near.buffer(width_m)))
    settings = flight.mission.settings if flight.mission else scene.settings
    fan = fan_of(direction, math.radians(settings.downwind_angle_deg if settings else DOWNWIND_ANGLE_DEG), width_m)
    outline = near.buffer(EDGE_TOLERANCE_M / 2, quad_segs=1)  # grown, since a stream may be a mere line
    pieces = sweep_upwind([outline], fan)
    return areas_only(swath.intersection(shapely.union_all([one for one in pieces if one.intersects(swath)])))
