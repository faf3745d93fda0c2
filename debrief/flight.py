"""A flight as the debrief sees it: where the aircraft was, and when it sprayed."""

import bisect
import datetime
import zoneinfo
from functools import partial
from typing import Literal

import numpy as np
import shapely
import tzfpy
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import NDArray

from config.wording import Message
from spraycore.frame import Floats, Frame
from spraycore.geometry.spans import Span, Spans, merge_spans
from spraycore.job import Area
from spraycore.mission import Mission
from spraycore.signals.alert import Level
from spraycore.signals.weather import Weather

Basis = Literal["confirmed", "commanded", "cued", "logged", "inferred"]
Flags = NDArray[np.bool_]

FASTEST_MPS = 120.0

_MOVING_MPS = 1.0
_HOVER_S = 10.0  # a longer stop is taken for a landing
_LONGEST_BRIDGE_S = 120.0  # a longer gap adds neither time nor distance
_UNIX_EPOCH = datetime.datetime(1970, 1, 1, tzinfo=datetime.UTC)
_DATED_FROM_S = 1e8  # a smaller clock counts from some midnight


class Track(Struct, frozen=True):
    """Positions in the order flown. Times rise."""

    time_s: Floats
    points: Floats
    along_m: Floats
    moving: Spans
    gaps: Spans  # between two positions too far apart to say what happened

    @classmethod
    def of(cls, time_s: Floats, points: Floats, speed_mps: Floats, gap: Flags) -> "Track":
        """A speed that is not known is nan. `gap[i]` speaks for the step from position i."""
        seconds, steps_m = np.diff(time_s), steps_of(points)
        # Noise in a parked aircraft's position is not distance flown, so speed is taken over a second or more.
        ahead = np.minimum(np.searchsorted(time_s, time_s[:-1] + 1), len(time_s) - 1)
        seen = np.hypot(*(points[ahead] - points[:-1]).T) / (time_s[ahead] - time_s[:-1])
        told = np.maximum(speed_mps[1:], speed_mps[:-1])
        moving = np.where(np.isnan(told) | gap, seen, told) > _MOVING_MPS
        moving &= ~gap | ((seconds < _LONGEST_BRIDGE_S) & (steps_m < FASTEST_MPS * seconds))
        along_m = np.append(0.0, np.cumsum(steps_m * moving))
        return cls(
            time_s, points, along_m, merge_spans(spans_where(time_s, moving), _HOVER_S), spans_where(time_s, gap)
        )

    def between(self, span: Span) -> tuple[Floats, Floats]:
        """Times and points through a span, with both ends interpolated."""
        first, last = np.searchsorted(self.time_s, span[0], "right"), np.searchsorted(self.time_s, span[1], "left")
        near = slice(max(0, first - 1), last + 1)
        time_s = np.concatenate([span[:1], self.time_s[first:last], span[1:]])
        return time_s, interpolate_points(time_s, self.time_s[near], self.points[near])

    def lines(self) -> list[shapely.LineString]:
        """For a map. None crosses a gap."""
        ends = np.searchsorted(self.time_s, [self.time_s[0], *np.ravel(self.gaps), self.time_s[-1]]).reshape(-1, 2)
        return [shapely.LineString(self.points[first : last + 1]) for first, last in ends if last > first]

    def distance_m(self, span: Span) -> float:
        from_m, to_m = np.interp(span, self.time_s, self.along_m)
        return float(to_m - from_m)


class Clock(Struct, frozen=True):
    """The log's own time of day, which may step, against the track's time, which only rises."""

    time_s: Floats
    reads_s: Floats
    zone: datetime.tzinfo | None  # to show its times in. None where the log names none, and they stand as written

    @property
    def dated(self) -> bool:
        return bool(self.reads_s[0] > _DATED_FROM_S)

    def read(self, time_s: float) -> datetime.datetime:
        at = max(0, int(np.searchsorted(self.time_s, time_s, "right")) - 1)
        seconds = round(float(self.reads_s[at] + time_s - self.time_s[at]), 3)
        return (_UNIX_EPOCH + datetime.timedelta(seconds=seconds)).astimezone(self.zone or datetime.UTC)

    def text(self, time_s: float) -> str:
        reading = self.read(time_s)
        return f"{reading:{'%Y-%m-%d ' * self.dated}%H:%M:%S} {_write_offset(reading) if self.zone else ''}".strip()

    def day(self, time_s: float) -> str | None:
        return self.text(time_s)[:10] if self.dated else None

    def at_site(self, frame: Frame) -> "Clock":
        """Without a date, summer time cannot be told, so the times stay as the log has them."""
        return replace(self, zone=zone_at(frame.lat, frame.lon)) if self.zone and self.dated else self


class Run(Struct, frozen=True, kw_only=True):
    """Spray without a break, at one width."""

    time_s: Floats
    points: Floats  # where it landed
    swath_m: float | None
    dosed_m: float | None = None  # the width that its flow was for, where the log says
    used_l: Floats | None = None  # counting up, at each point
    pass_index: int | None = None
    part: int | None = None
    off_line_m: Floats | None = None  # from the planned pass

    @property
    def span(self) -> Span:
        return float(self.time_s[0]), float(self.time_s[-1])

    @property
    def length_m(self) -> float:
        return float(steps_of(self.points).sum())

    @property
    def product_l(self) -> float | None:
        return None if self.used_l is None else float(self.used_l[-1] - self.used_l[0])


class TakenGround(Struct, frozen=True):
    """What one start of another log had sprayed, which the cockpit counted as done."""

    start: str  # its id
    log: str
    lines: shapely.MultiLineString
    swath_m: float


class Raised(Struct, frozen=True):
    """An alert, from when it was raised or changed its level. What formats 1 and 2 do not hold is None."""

    time_s: float
    seconds: float  # that it stood
    kind: str
    text: str  # as first shown
    name: str | None = None  # of the hazard
    level: Level | None = None
    acknowledged: bool | None = None


class Flight(Struct, frozen=True, kw_only=True):
    """From one start of the cockpit to its end, or one file of another system."""

    id: str  # the same in every copy; empty where damage has taken it
    name: str
    frame: Frame
    clock: Clock
    mission: Mission | None = None
    simulated: bool = False
    basis: Basis
    track: Track
    runs: tuple[Run, ...]
    unknown: tuple[Run, ...]  # where the boom may have been open, and the log cannot say
    boom_runs: int
    product_l: float | None
    product_basis: Literal["metered", "commanded", "logged"] = "logged"
    aboard: Floats | None = None  # rows of time, litres of product and litres of fuel, as the cockpit counted them
    altitude_m: Floats | None = None  # at each position of the track; nan where unknown
    weather: tuple[Weather, ...] = ()
    shutting_s: float = 0.0  # the longest that the cockpit's guard allows for the spray to stop
    new_lines: Floats | None = None  # the ends of each line laid in the air, by turns
    marked: tuple[tuple[str, Area], ...] = ()  # by the pilot, each with its kind as in a job file
    unmarked: tuple[tuple[str, Area], ...] = ()  # those of earlier flights that were removed
    taken_over: tuple[TakenGround, ...] = ()
    alerts: tuple[Raised, ...] | None = None  # None in another system's log
    presses: tuple[tuple[float, str], ...] = ()  # from a table's column of buttons, for the simulator
    notes: tuple[Message, ...] = ()

    def weather_at(self, time_s: float) -> Weather:
        at = bisect.bisect(self.weather, time_s, key=lambda weather: weather.time_s)
        return self.weather[at - 1] if at else Weather()

    def weather_after(self, time_s: float) -> Weather:
        """Returns the next reading that was logged."""
        at = bisect.bisect(self.weather, time_s, key=lambda weather: weather.time_s)
        return self.weather[at] if at < len(self.weather) else Weather()

    def in_frame(self, frame: Frame) -> "Flight":
        def move_runs(runs: tuple[Run, ...]) -> tuple[Run, ...]:
            return tuple(replace(run, points=frame.from_frame(self.frame, run.points)) for run in runs)

        track = replace(self.track, points=frame.from_frame(self.frame, self.track.points))
        move = partial(frame.from_frame, self.frame)
        marked, unmarked = (
            tuple((kind, replace(area, shape=shapely.transform(area.shape, move))) for kind, area in areas)
            for areas in (self.marked, self.unmarked)
        )
        moved = replace(self, frame=frame, track=track, runs=move_runs(self.runs), unknown=move_runs(self.unknown))
        new_lines = None if self.new_lines is None else move(self.new_lines)
        taken_over = tuple(replace(one, lines=shapely.transform(one.lines, move)) for one in self.taken_over)
        return replace(moved, marked=marked, unmarked=unmarked, new_lines=new_lines, taken_over=taken_over)


def interpolate_points(at: Floats, along: Floats, points: Floats) -> Floats:
    return np.column_stack([np.interp(at, along, axis) for axis in points.T])


def steps_of(points: Floats) -> Floats:
    return np.asarray(np.hypot(*np.diff(points, axis=0).T))


def spans_where(time_s: Floats, holds: Flags) -> Spans:
    """`holds[i]` speaks for the time from sample i to the next."""
    edges = np.flatnonzero(np.diff(np.concatenate([[False], holds, [False]])))
    return tuple(zip(time_s[edges[::2]].tolist(), time_s[edges[1::2]].tolist(), strict=True))


def _write_offset(reading: datetime.datetime) -> str:
    """Unlike a zone's letters, it means one thing: CST is both Chicago and China."""
    offset = f"{reading:%z}"
    return "UTC" if offset == "+0000" else f"UTC{offset[:3]}:{offset[3:5]}"


def zone_at(lat: float, lon: float) -> datetime.tzinfo:
    """UTC where the map of zones has none, and then the times say so."""
    try:
        return zoneinfo.ZoneInfo(tzfpy.get_tz(lon, lat))
    except (zoneinfo.ZoneInfoNotFoundError, ValueError):
        return datetime.UTC
