"""Sorts the records of a Swathline log into its starts, and says what damage has cost."""

import math
from array import array
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from config.errors import InputError
from spraycore.flow import dosed_width_m
from spraycore.geometry.spans import Span
from spraycore.mission import Lines, Mission
from spraycore.signals.action import Action
from spraycore.signals.valve import ValveFeedback
from spraycore.signals.weather import Weather
from spraycore.storage.flight_log import LogReader
from spraycore.storage.mission_file import decode_mission
from spraycore.storage.records import (
    Commanded,
    Mark,
    MissionText,
    NewLines,
    Position,
    Received,
    Record,
    Spot,
    SpotRemoved,
    Start,
    Status,
    Stores,
    Stretch,
    TakenOver,
    Tick,
    Withdrawn,
)


class StartRecords:
    """The records of one start, in flat arrays: a long flight has a million of them."""

    def __init__(self, start: Start | None) -> None:
        self.start = start
        self.positions, self.commands, self.reports = array("d"), array("d", [0] * 7), array("d")
        self.aboard, self.altitudes = array("d"), array("d")
        self.weather: list[Weather] = []
        self.spots: list[Spot | SpotRemoved] = []
        self.said_dry: list[Withdrawn] = []  # in this start or a later one
        self.taken_over: list[TakenOver] = []
        self.new_lines: list[Lines] = []  # up to the end of this start
        self.statuses: list[Status] = []
        self.unix_s: float | None = None
        self.damaged: list[Span] = []  # from the last whole record to the next valve command
        self.latest_s = 0.0

    def take(self, record: Record) -> None:
        if isinstance(record, ValveFeedback):
            self.reports.extend((record.time_s, bool(record.fault), _or_nan(record.total_l), _or_nan(record.switch_on)))
        elif isinstance(record, Position):
            if not self.positions or record.time_s > self.positions[-4]:
                self.positions.extend((record.time_s, *record.point, _or_nan(record.speed_mps)))
                self.altitudes.append(_or_nan(record.altitude_m))
                self.latest_s = max(self.latest_s, record.time_s)
            if self.unix_s is None and record.unix_s is not None:
                self.unix_s = record.unix_s - record.time_s  # satellite time outranks the tablet's
        elif isinstance(record, Commanded):
            widths_m = record.swath_m, dosed_width_m(record.swath_m, record.dosed_m)
            self.commands.extend((record.time_s, record.open, record.flow_l_min, *widths_m, *record.drift))
            self.latest_s = record.time_s
            if self.damaged and self.damaged[-1][1] == math.inf:
                self.damaged[-1] = (self.damaged[-1][0], record.time_s)
        elif isinstance(record, Stores):
            self.aboard.extend((record.time_s, _or_nan(record.product_l), _or_nan(record.fuel_l)))
        elif isinstance(record, Weather):
            self.weather.append(record)
        elif isinstance(record, Spot | SpotRemoved):
            self.spots.append(record)
        elif isinstance(record, Withdrawn):
            self.said_dry.append(record)
        elif isinstance(record, TakenOver) and record.on_target:
            self.taken_over.append(record)
        elif isinstance(record, NewLines):
            self.new_lines += record.passes
        elif isinstance(record, Status):
            self.statuses.append(record)

    @property
    def has_track(self) -> bool:
        return len(self.positions) > 4  # two positions, of four numbers each

    def note_damage(self) -> None:
        if not self.damaged or self.damaged[-1][1] < math.inf:
            self.damaged.append((self.latest_s, math.inf))


class Swlog(Struct, frozen=True):
    mission: Mission | None
    starts: list[StartRecords]
    damaged_lines: int


def read_swlog(path: Path) -> Swlog:
    reader = LogReader(path, skip=(Tick, Received, Action, Stretch, Mark))
    mission, starts, damaged = None, [StartRecords(None)], 0
    for record in reader:
        if isinstance(record, MissionText):
            mission = mission or _mission_in(record, path)
        elif isinstance(record, Start):
            starts.append(StartRecords(record))
        else:
            # Time begins again at a start, so a start that was lost still shows.
            if isinstance(record, Position | Commanded | ValveFeedback) and record.time_s < starts[-1].latest_s - 5:
                starts.append(StartRecords(None))
            if reader.damaged_lines > damaged:
                starts[-1].note_damage()
            starts[-1].take(record)
        damaged = reader.damaged_lines
    _hand_on(starts)
    return Swlog(mission, [one for one in starts if one.start or one.positions], reader.damaged_lines)


def _hand_on(starts: list[StartRecords]) -> None:
    """Gives each start what the others say of it. One with no track is no flight, so the next speaks for it."""
    for before, after in pairwise(starts):
        after.new_lines = before.new_lines + after.new_lines
        if not before.has_track:
            after.spots, after.taken_over = before.spots + after.spots, before.taken_over + after.taken_over
    for after, before in pairwise(reversed(starts)):
        before.said_dry += after.said_dry
    for start in starts:
        dry = {stretch for one in start.said_dry if one.carried for stretch in one.stretches}
        start.taken_over = [
            replace(one, stretches=tuple(stretch for stretch in one.stretches if stretch not in dry))
            for one in start.taken_over
        ]


def receiver_bytes(path: Path) -> bytes:
    """All that is left to go on, where nothing says any more where the log's frame lies."""
    records = LogReader(path, skip=(Tick, Position, ValveFeedback, Commanded))
    return "".join(one.text for one in records if isinstance(one, Received) and not one.source).encode("latin-1")


def _mission_in(record: MissionText, path: Path) -> Mission | None:
    with suppress(InputError):
        return decode_mission(record.text.encode(), str(path))
    return None


def _or_nan(value: float | None) -> float:
    return math.nan if value is None else value
