"""The tablet's memory.json: what its logs come to, so that no start has to read them all again.

The logs are the record. This file is brought up to date from them as control starts and ends, and is made anew from
them if it is missing or damaged. It keeps the marks and the count after a log has been deleted. It knows each start by
its id, so a log that is renamed, copied or put back tells it nothing twice.
"""

from contextlib import suppress
from pathlib import Path

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from config.errors import InputError
from onboard.memory.count import Count
from onboard.memory.log_notes import LogNote, StartRead, read_log
from onboard.memory.place_marks import PlaceMark, change_marks
from spraycore.storage.atomic import write_whole
from spraycore.storage.places import home
from spraycore.storage.records import Start


class Known(Struct, frozen=True):
    count: Count | None = None
    marks: tuple[PlaceMark, ...] = ()
    last_start: str = ""  # the id of the one that this tablet began last. A log of any other may be another aircraft's


class Memory(Struct, frozen=True):
    logs: dict[str, LogNote] = {}  # by path, which is relative for a log in the Swathline folder
    changes_taken: dict[str, int] = {}  # for the id of a start, how many of its changes to the marks
    real: Known = Known()
    simulated: Known = Known()  # the two never mix

    def known(self, *, simulated: bool) -> Known:
        return self.simulated if simulated else self.real

    def with_known(self, known: Known, *, simulated: bool) -> "Memory":
        return replace(self, simulated=known) if simulated else replace(self, real=known)


def update_memory(log: Path, beginning: Start | None = None) -> Memory:
    """Returns the memory with all that the logs hold by now, and stores it.

    `log` is this flight's, which may lie anywhere. `beginning` is its start, if that is about to be logged.
    """
    stored = _load_memory()
    memory, starts = _read_logs(stored or Memory(), log)
    for read in sorted(starts, key=lambda one: one.start.unix_s):
        memory = _take_start(memory, read, any_count=not stored)
    if beginning:
        known = replace(memory.known(simulated=beginning.simulated), last_start=beginning.id)
        memory = memory.with_known(known, simulated=beginning.simulated)
    if memory != stored:
        with suppress(InputError):  # a full disk must not keep a pilot on the ground, and the logs still hold it all
            write_whole(home() / "memory.json", msgspec.json.encode(memory))
    return memory


def _load_memory() -> Memory | None:
    try:
        return msgspec.json.decode((home() / "memory.json").read_bytes(), type=Memory)
    except (OSError, msgspec.MsgspecError, UnicodeDecodeError, RecursionError):
        return None


def _read_logs(memory: Memory, log: Path) -> tuple[Memory, list[StartRead]]:
    """Returns the memory with a note on each log that there is now, and the starts of those that have changed."""
    notes, starts, own = {}, [], _key_of(log)
    for key in sorted({*memory.logs, own, *map(_key_of, (home() / "logs").glob("*.swlog"))}):
        note, read = read_log(home() / key, memory.logs.get(key))
        starts += read
        if note.starts or key == own:  # a new log outside the folder must be found again after a crash
            notes[key] = note
    return replace(memory, logs=notes), starts


def _key_of(log: Path) -> str:
    log, folder = log.resolve(), home().resolve()
    return (log.relative_to(folder) if log.is_relative_to(folder) else log).as_posix()


def _take_start(memory: Memory, read: StartRead, *, any_count: bool) -> Memory:
    """With `any_count`, nothing is known of which starts were this tablet's, and the latest count stands."""
    start, known = read.start, memory.known(simulated=read.start.simulated)
    if read.count and (any_count or (start.id == known.last_start and _is_later(read.count, known.count, start))):
        known = replace(known, count=read.count)
    taken = memory.changes_taken.get(start.id, 0)
    for change in read.changes[taken:]:
        known = replace(known, marks=change_marks(known.marks, change, start.frame))
    if len(read.changes) > taken:
        memory = replace(memory, changes_taken=memory.changes_taken | {start.id: len(read.changes)})
    return memory.with_known(known, simulated=start.simulated)


def _is_later(count: Count, known: Count | None, start: Start) -> bool:
    """A shorter copy of this very start has an older count. Any other start's is older, whatever the clock said."""
    return not known or known.start != start.id or count.unix_s >= known.unix_s
