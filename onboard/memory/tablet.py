"""The tablet's memory.json: what its logs come to, so that no start has to read them all again.

The logs are the record. This file is brought up to date from them as control starts and ends, and is made anew from
them if it is missing or damaged. It keeps the marks and the count after a log has been deleted.
"""

import bisect
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from config.errors import InputError
from onboard.memory.count import Count, make_count
from onboard.memory.place_marks import PlaceMark, change_marks
from spraycore.frame import XY, Frame
from spraycore.storage.atomic import write_whole
from spraycore.storage.log_search import LogSearch, searching
from spraycore.storage.places import home
from spraycore.storage.records import Spot, SpotRemoved, Start, Stores, Stretch

SAMPLED_M = 1000.0  # how far a log's spray may lie outside the corners that are noted for it

_SAMPLE_BYTES = 50_000  # about six seconds of flight


class LogNote(Struct, frozen=True):
    """What is known of one log."""

    flown_here: bool = False  # and not just copied into the folder
    size: int = 0  # that has been read
    starts: tuple[tuple[str, float], ...] = ()  # the id of each, and when it began
    frame: Frame | None = None
    simulated: bool = False
    corners: tuple[XY, XY] | None = None  # south-west and north-east, of a sample of what it sprayed


class Known(Struct, frozen=True):
    count: Count | None = None
    marks: tuple[PlaceMark, ...] = ()


class Memory(Struct, frozen=True):
    logs: dict[str, LogNote] = {}  # by path, which is relative for a log in the Swathline folder
    real: Known = Known()
    simulated: Known = Known()  # the two never mix

    def known(self, *, simulated: bool) -> Known:
        return self.simulated if simulated else self.real


class _News(Struct, frozen=True):
    """What has been added to one log since it was last read."""

    note: LogNote
    count: Count | None
    changes: list[tuple[float, Spot | SpotRemoved]]  # each with the time that its start began


def update_memory(flying: Path) -> Memory:
    """Returns the memory with all that the logs hold by now, and stores it. `flying` is this flight's log."""
    stored = _load_memory()
    memory = stored or Memory()
    paths = {*memory.logs, _key_of(flying), *map(_key_of, (home() / "logs").glob("*.swlog"))}
    news = {key: _read_news(home() / key, memory.logs.get(key, LogNote())) for key in sorted(paths)}
    counts = [(one.count, one.note, key) for key, one in news.items() if one.count]
    for count, note, key in sorted(counts, key=lambda one: one[0].unix_s):
        # A log that was copied into the folder may be another aircraft's.
        if note.flown_here or not stored or key == _key_of(flying):
            memory = _take_count(memory, count, note)
    changes = [(unix_s, change, one.note) for one in news.values() for unix_s, change in one.changes]
    for _, change, note in sorted(changes, key=lambda one: one[0]):
        assert note.frame, "a log with news has a start"
        known = memory.known(simulated=note.simulated)
        memory = _set_known(memory, note, replace(known, marks=change_marks(known.marks, change, note.frame)))
    logs = {key: one.note for key, one in news.items() if one.note.starts}
    logs[_key_of(flying)] = replace(news[_key_of(flying)].note, flown_here=True)
    memory = replace(memory, logs=logs)
    if memory != stored:
        with suppress(InputError):  # a full disk must not keep a pilot on the ground, and the logs still hold it all
            write_whole(home() / "memory.json", msgspec.json.encode(memory))
    return memory


def _load_memory() -> Memory | None:
    try:
        return msgspec.json.decode((home() / "memory.json").read_bytes(), type=Memory)
    except (OSError, msgspec.MsgspecError, UnicodeDecodeError, RecursionError):
        return None


def _key_of(log: Path) -> str:
    log, folder = log.resolve(), home().resolve()
    return (log.relative_to(folder) if log.is_relative_to(folder) else log).as_posix()


def _take_count(memory: Memory, count: Count, note: LogNote) -> Memory:
    """The flight that this tablet began last has the last word, even if its clock has been put back."""
    known = memory.known(simulated=note.simulated)
    if note.flown_here or not known.count or count.unix_s > known.count.unix_s:
        return _set_known(memory, note, replace(known, count=count))
    return memory


def _set_known(memory: Memory, note: LogNote, known: Known) -> Memory:
    return replace(memory, simulated=known) if note.simulated else replace(memory, real=known)


def _read_news(log: Path, note: LogNote) -> _News:
    with searching(log) as search:
        if search.size == note.size:
            return _News(note, None, [])
        _, first = next(search.find(Start), (0, None))
        if not first:
            return _News(LogNote(note.flown_here), None, [])
        if search.size < note.size or [first.id] != [start_id for start_id, _ in note.starts[:1]]:
            note = LogNote(note.flown_here)  # another log has taken its name
        starts = list(search.find(Start, note.size))
        places = [0, *(at for at, _ in starts)]
        times = [note.starts[-1][1] if note.starts else first.unix_s, *(start.unix_s for _, start in starts)]

        def began_unix_s(at: int) -> float:
            return times[bisect.bisect(places, at) - 1]

        spots: list[tuple[int, Spot | SpotRemoved]] = [
            *search.find(Spot, note.size),
            *search.find(SpotRemoved, note.size),
        ]
        stores = list(islice(search.find_backwards(Stores, note.size), 2))
        count = None
        if stores and (stores[0][1].product_l, stores[0][1].fuel_l) != (None, None):
            count = make_count(stores[0][1], stores[-1][1], began_unix_s(stores[0][0]))
        read = replace(
            note,
            size=search.size,
            starts=(*note.starts, *((start.id, start.unix_s) for _, start in starts)),
            frame=first.frame,
            simulated=first.simulated,
            corners=_find_corners([*(note.corners or ()), *_sample_spray(search, note.size)]),
        )
    return _News(read, count, [(began_unix_s(at), spot) for at, spot in sorted(spots, key=lambda one: one[0])])


def _sample_spray(search: LogSearch, from_byte: int) -> Iterator[XY]:
    return (stretch.start for _, stretch in search.find(Stretch, from_byte, _SAMPLE_BYTES))


def _find_corners(points: list[XY]) -> tuple[XY, XY] | None:
    if not points:
        return None
    xs, ys = zip(*points, strict=True)
    return (min(xs), min(ys)), (max(xs), max(ys))
