"""Reads from one log the little that the tablet's memory keeps of it."""

from itertools import islice
from pathlib import Path

from msgspec import Struct

from onboard.memory.count import Count, make_count
from spraycore.frame import XY, Frame
from spraycore.storage.log_search import LogSearch, searching
from spraycore.storage.records import Spot, SpotRemoved, Start, Stores, Stretch

SAMPLED_M = 1000.0  # how far a log's spray may lie outside the corners that are noted for it

_SAMPLE_BYTES = 50_000  # about six seconds of flight


class LogNote(Struct, frozen=True):
    stamp: tuple[int, int] = (0, 0)  # its size and time when it was read
    starts: tuple[tuple[str, float], ...] = ()  # the id of each, and when it began
    frame: Frame | None = None
    simulated: bool = False
    corners: tuple[XY, XY] | None = None  # south-west and north-east, of a sample of what it sprayed


class StartRead(Struct, frozen=True):
    start: Start
    count: Count | None  # its last
    changes: list[Spot | SpotRemoved]  # to the marks, in order


def read_log(log: Path, noted: LogNote | None) -> tuple[LogNote, list[StartRead]]:
    """Returns the note on a log, and its starts. One that is as it was when it was `noted` is not read."""
    try:
        status = log.stat()
    except OSError:
        return LogNote(), []
    stamp = status.st_size, status.st_mtime_ns
    if noted and noted.stamp == stamp:
        return noted, []
    with searching(log) as search:
        starts = [_read_start(start, records) for start, records in search.split_by_start()]
        sample = [stretch.start for _, stretch in search.find(Stretch, _SAMPLE_BYTES, lambda one: one.swath_m > 0)]
    if not starts:
        return LogNote(), []
    first, begun = starts[0].start, tuple((one.start.id, one.start.unix_s) for one in starts)
    return LogNote(stamp, begun, first.frame, first.simulated, _find_corners(sample)), starts


def _read_start(start: Start, records: LogSearch) -> StartRead:
    changes: list[tuple[int, Spot | SpotRemoved]] = [*records.find(Spot), *records.find(SpotRemoved)]
    last_two = [stores for _, stores in islice(records.find_backwards(Stores), 2)]
    counted = last_two and (last_two[0].product_l, last_two[0].fuel_l) != (None, None)
    count = make_count(last_two[0], last_two[-1], start) if counted else None
    return StartRead(start, count, [change for _, change in sorted(changes, key=lambda one: one[0])])


def _find_corners(points: list[XY]) -> tuple[XY, XY] | None:
    if not points:
        return None
    xs, ys = zip(*points, strict=True)
    return (min(xs), min(ys)), (max(xs), max(ys))
