"""Checks each swath against the downwind buffers, by the wind that was logged at the time (safety rule 3)."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from debrief.flight import Flight, Run, interpolate_points
from debrief.measuring.cover import TRACE_M2
from debrief.measuring.logged_wind import list_changes_s, possible_winds
from debrief.measuring.scene import Scene, buffered_areas
from spraycore.drift.downwind import fan_of, protected_areas, sweep_upwind, wind_direction
from spraycore.drift.offset_table import MAX_DRIFT_M, OffsetTable
from spraycore.frame import Floats
from spraycore.geometry.footprint import EDGE_TOLERANCE_M, footprint
from spraycore.job import Area, Job, areas_only
from spraycore.mission import DOWNWIND_ANGLE_DEG, Settings
from spraycore.signals.weather import Weather

# Why a breach is only possible: no wind was logged; the log cannot say whether the boom was open; or the swath is clear
# as the pilot's offset draws it, but not below the aircraft or as the logged wind would carry it.
Doubt = Literal["no_wind", "gap", "drift"]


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
    doubt: Doubt | None


class DownwindCheck(Struct, frozen=True):
    has_buffers: bool
    whole: bool  # False where the logs hold flying that could not be checked
    breaches: list[BufferBreach]
    sprayed: BaseGeometry  # inside a buffer that held
    maybe_sprayed: BaseGeometry  # the ground of the breaches that are in doubt

    @property
    def unknown(self) -> bool:
        return not self.whole and not self.breaches


class _Patch(Struct, frozen=True):
    time_s: float
    shape: BaseGeometry
    wind: Weather | None
    doubt: Doubt | None


def check_downwind(
    scene: Scene, flights: Sequence[Flight], given: Job | None = None, settings: Settings | None = None
) -> DownwindCheck:
    """Returns every breach, in the order flown.

    A flight is held to the buffers of its own mission and of the `given` job, and not to those of a later mission.
    """
    every = [area for area in protected_areas(scene.job) if area.downwind_buffer_m]
    found: list[tuple[BufferBreach, BaseGeometry]] = []
    whole = True
    for flight in flights if every else ():
        areas = buffered_areas(given, settings, flight.mission, scene.job.frame) if flight.mission else every
        check = _FlightCheck(scene, flight, [area for area in areas if area.downwind_buffer_m])
        found += check.find_breaches()
        whole = whole and check.is_whole()
    sprayed = shapely.union_all([shape for breach, shape in found if not breach.doubt])
    maybe_sprayed = shapely.union_all([shape for breach, shape in found if breach.doubt])
    return DownwindCheck(bool(every), whole, [breach for breach, _ in found], sprayed, maybe_sprayed)


class _FlightCheck:
    def __init__(self, scene: Scene, flight: Flight, areas: list[Area]) -> None:
        self._frame, self._flight, self._areas = scene.job.frame, flight, areas
        settings = flight.mission.settings if flight.mission else scene.settings
        self._half_angle = math.radians(settings.downwind_angle_deg if settings else DOWNWIND_ANGLE_DEG)
        self._offsets = OffsetTable.of(settings) if settings and flight.weather else None
        self._changes_s = list_changes_s(flight)
        self._shapes = np.array([area.shape for area in areas], dtype=object)
        self._widths_m = np.array([area.downwind_buffer_m for area in areas])
        shapely.prepare(self._shapes)

    def is_whole(self) -> bool:
        """Returns whether all spraying could be checked. In a gap, another system's log may have lost a whole run."""
        flight = self._flight
        if flight.basis == "inferred" or not all(run.swath_m for run in flight.runs):
            return False
        gaps = (shapely.LineString(flight.track.between(gap)[1]) for gap in flight.track.gaps)
        return flight.basis != "logged" or not any(self._areas_near(gap, gap.length / 2) for gap in gaps)

    def find_breaches(self) -> Iterator[tuple[BufferBreach, BaseGeometry]]:
        """Yields each with its ground. A pass that was only inferred is no evidence against a pilot."""
        flight = self._flight
        runs = [*((run, False) for run in flight.runs), *((run, True) for run in flight.unknown)]
        for run, in_gap in sorted(runs, key=lambda one: one[0].span):
            if not run.swath_m or flight.basis == "inferred":
                continue
            reach_m = run.swath_m / 2 + (2 * MAX_DRIFT_M if flight.mission else 0.0)
            for area in self._areas_near(shapely.LineString(run.points), reach_m):
                yield from self._join_patches(area, list(self._find_patches(run, area, in_gap=in_gap)))

    def _areas_near(self, line: BaseGeometry, reach_m: float) -> list[Area]:
        """Returns the areas whose buffer, all round, comes this near to the line."""
        near = shapely.dwithin(self._shapes, line, self._widths_m + reach_m)
        return [self._areas[index] for index in np.flatnonzero(near).tolist()]

    def _find_patches(self, run: Run, area: Area, *, in_gap: bool) -> Iterator[_Patch]:
        """Yields the swath that lies in the area's buffer, cut wherever the possible winds change."""
        assert run.swath_m
        start_s, end_s = run.span
        for from_s, to_s in pairwise([start_s, *(at_s for at_s in self._changes_s if start_s < at_s < end_s), end_s]):
            time_s = np.array([from_s, *run.time_s[(from_s < run.time_s) & (run.time_s < to_s)], to_s])
            winds = possible_winds(self._flight, (from_s + to_s) / 2)
            points = interpolate_points(time_s, run.time_s, run.points)
            inside = footprint(points, run.swath_m)
            for wind in winds:
                inside = self._within_buffer(area, inside, wind)
            doubt: Doubt | None = "gap" if in_gap else None
            if not inside.area and not in_gap and self._flight.mission:
                points = interpolate_points(time_s, self._flight.track.time_s, self._flight.track.points)
                carried = [self._carried_into_buffer(area, points, run.swath_m, wind) for wind in winds]
                inside, doubt = carried[0] if all(one.area for one in carried) else inside, "drift"
            if inside.area:
                apart_m = shapely.distance(inside, shapely.points(points))
                first_s = float(time_s[(apart_m <= max(run.swath_m / 2, apart_m.min())).argmax()])
                yield _Patch(first_s, inside, winds[0], doubt if winds[0] else "no_wind")

    def _carried_into_buffer(self, area: Area, flown: Floats, swath_m: float, wind: Weather | None) -> BaseGeometry:
        """Returns what lies in the buffer of the swath below the aircraft, and of that as this wind would carry it."""
        swath = footprint(flown, swath_m)
        if wind and self._offsets and (drift := self._offsets.drift(self._frame, wind, wind.wind_s or 0.0)):
            swath = swath.union(footprint(flown + drift, swath_m))
        return self._within_buffer(area, swath, wind)

    def _within_buffer(self, area: Area, swath: BaseGeometry, wind: Weather | None) -> BaseGeometry:
        """Returns the part of the swath in the area's buffer, which holds all round in a calm or an unknown wind."""
        width_m = area.downwind_buffer_m - EDGE_TOLERANCE_M
        if not swath.area or not area.shape.dwithin(swath, width_m):
            return shapely.Polygon()
        near = area.shape.intersection(swath.envelope.buffer(area.downwind_buffer_m + 1, join_style="mitre"))
        direction = wind_direction(self._frame, wind.wind_mps or 0.0, wind.from_deg or 0.0) if wind else None
        if direction is None:
            return areas_only(swath.intersection(near.buffer(width_m)))
        outline = near.buffer(EDGE_TOLERANCE_M / 2, quad_segs=1)  # grown, since a stream may be a mere line
        pieces = sweep_upwind([outline], fan_of(direction, self._half_angle, width_m))
        return areas_only(swath.intersection(shapely.union_all([one for one in pieces if one.intersects(swath)])))

    def _join_patches(self, area: Area, patches: list[_Patch]) -> Iterator[tuple[BufferBreach, BaseGeometry]]:
        """Yields one run's breach of one area for each kind of doubt, with its first time, place and wind."""
        for doubt in dict.fromkeys(patch.doubt for patch in patches):
            alike = [patch for patch in patches if patch.doubt == doubt]
            shape, first = shapely.union_all([patch.shape for patch in alike]), alike[0]
            if shape.area <= TRACE_M2:
                continue
            at = first.shape.representative_point()
            lat, lon = self._frame.to_lat_lon((at.x, at.y))
            breach = BufferBreach(
                log=self._flight.name,
                time=self._flight.clock.text(first.time_s),
                lat=lat,
                lon=lon,
                area_m2=shape.area,
                ground=area.name,
                buffer_m=area.downwind_buffer_m,
                wind_mps=round(first.wind.wind_mps or 0.0, 1) if first.wind else None,
                wind_from_deg=round(first.wind.from_deg or 0.0) % 360 if first.wind else None,
                doubt=doubt,
            )
            yield breach, shape
