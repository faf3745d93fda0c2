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
from spraycore.drift.downwind import fan_of, protected_areas, sweep_downwind, sweep_upwind, wind_direction
from spraycore.drift.offset_table import OffsetTable
from spraycore.frame import XY, Floats
from spraycore.geometry.footprint import EDGE_TOLERANCE_M, footprint
from spraycore.job import Area, Job, areas_only
from spraycore.mission import DOWNWIND_ANGLE_DEG, Settings
from spraycore.signals.weather import Weather

# Why a breach is only possible.
#   no_wind: no fresh wind was logged.
#   gap: the log cannot say whether the boom was open.
#   drift: the swath as drawn is clear. It is in the buffer if it fell straight down, or if the logged wind carried it.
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


class _Piece(Struct, frozen=True):
    """A stretch of a run, over which the same winds are possible."""

    time_s: Floats
    swath_m: float
    winds: list[Weather | None]
    landed: Floats  # the middle of the swath, by the lines' offset
    others: list[Floats]  # the same below the aircraft, and as the wind would carry it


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
    if not every:
        nothing = shapely.GeometryCollection()
        return DownwindCheck(has_buffers=False, whole=True, breaches=[], sprayed=nothing, maybe_sprayed=nothing)
    found: list[tuple[BufferBreach, BaseGeometry]] = []
    whole = True
    for flight in flights:
        areas = buffered_areas(given, settings, flight.mission, scene.job.frame) if flight.mission else every
        check = _FlightCheck(scene, flight, [area for area in areas if area.downwind_buffer_m])
        found += check.find_breaches()
        whole = whole and check.is_whole()
    sprayed = shapely.union_all([shape for breach, shape in found if not breach.doubt])
    maybe_sprayed = shapely.union_all([shape for breach, shape in found if breach.doubt])
    breaches = [breach for breach, _ in found]
    return DownwindCheck(has_buffers=True, whole=whole, breaches=breaches, sprayed=sprayed, maybe_sprayed=maybe_sprayed)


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
        return flight.basis != "logged" or not any(self._find_near(gap, gap.length / 2) for gap in gaps)

    def find_breaches(self) -> Iterator[tuple[BufferBreach, BaseGeometry]]:
        """Yields each with its ground. A pass that was only inferred is no evidence against a pilot."""
        flight = self._flight
        runs = [*((run, False) for run in flight.runs), *((run, True) for run in flight.unknown)]
        for run, in_gap in sorted(runs, key=lambda one: one[0].span):
            if not run.swath_m or flight.basis == "inferred":
                continue
            patches: dict[int, list[_Patch]] = {}
            for piece in self._cut_run(run):
                paths = shapely.MultiLineString([piece.landed, *piece.others])
                for index in self._find_near(paths, run.swath_m / 2):
                    if patch := self._find_patch(piece, self._areas[index], in_gap=in_gap):
                        patches.setdefault(index, []).append(patch)
            for index, of_area in patches.items():
                yield from self._join_patches(self._areas[index], of_area)

    def _find_near(self, line: BaseGeometry, reach_m: float) -> list[int]:
        """Returns the indices of the areas whose buffer, all round, comes this near to the line."""
        near = shapely.dwithin(self._shapes, line, self._widths_m + reach_m)
        return [int(index) for index in np.flatnonzero(near)]

    def _cut_run(self, run: Run) -> Iterator[_Piece]:
        """Yields the run, cut wherever the possible winds change."""
        assert run.swath_m
        (start_s, end_s), flight = run.span, self._flight
        for from_s, to_s in pairwise([start_s, *(at_s for at_s in self._changes_s if start_s < at_s < end_s), end_s]):
            time_s = np.array([from_s, *run.time_s[(from_s < run.time_s) & (run.time_s < to_s)], to_s])
            winds, others = possible_winds(flight, (from_s + to_s) / 2), []
            if flight.mission:  # another system's swath is below the aircraft already, and has no wind
                flown = interpolate_points(time_s, *flight.track.between((from_s, to_s)))
                others = [flown, flown + self._least_drift(winds)]
            yield _Piece(time_s, run.swath_m, winds, interpolate_points(time_s, run.time_s, run.points), others)

    def _least_drift(self, winds: list[Weather | None]) -> XY:
        """Returns the smallest of the model's drifts in these winds. With no wind or no model, a drift is 0."""
        drifts = (
            self._offsets.drift(self._frame, wind, wind.wind_s or 0.0) if wind and self._offsets else None
            for wind in winds
        )
        return min((drift or (0.0, 0.0) for drift in drifts), key=lambda drift: math.hypot(*drift))

    def _find_patch(self, piece: _Piece, area: Area, *, in_gap: bool) -> _Patch | None:
        """Returns the part of the piece's swath that lies in the area's buffer in every one of its possible winds.

        The swath as drawn is tried first, and then the other places where it may have fallen.
        """
        for path in (piece.landed,) if in_gap else (piece.landed, *piece.others):
            inside = footprint(path, piece.swath_m)
            for wind in piece.winds:
                inside = self._within_buffer(area, inside, wind)
            if not inside.area:
                continue
            # The patch begins at the first place whose swath reaches it, or failing that at the nearest place.
            apart_m = shapely.distance(inside, shapely.points(path))
            first_s = float(piece.time_s[(apart_m <= max(piece.swath_m / 2, apart_m.min())).argmax()])
            if not piece.winds[0]:
                return _Patch(first_s, inside, None, "no_wind")
            if in_gap:
                return _Patch(first_s, inside, piece.winds[0], "gap")
            return _Patch(first_s, inside, piece.winds[0], None if path is piece.landed else "drift")
        return None

    def _within_buffer(self, area: Area, swath: BaseGeometry, wind: Weather | None) -> BaseGeometry:
        """Returns the part of the swath in the area's buffer, which holds all round in a calm or an unknown wind."""
        width_m = area.downwind_buffer_m - EDGE_TOLERANCE_M
        if not swath.area or not area.shape.dwithin(swath, width_m):
            return shapely.Polygon()
        direction = wind_direction(self._frame, wind.wind_mps or 0.0, wind.from_deg or 0.0) if wind else None
        if direction is None:
            near = area.shape.intersection(swath.envelope.buffer(width_m + 1, join_style="mitre"))
            return areas_only(swath.intersection(near.buffer(width_m)))
        fan = fan_of(direction, self._half_angle, width_m)
        downwind = sweep_downwind(shapely.get_coordinates(swath.convex_hull), fan)
        if not area.shape.intersects(downwind):
            return shapely.Polygon()
        # Grown a little, since a stream may be a mere line.
        pieces = sweep_upwind([area.shape.intersection(downwind).buffer(EDGE_TOLERANCE_M / 2, quad_segs=1)], fan)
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
