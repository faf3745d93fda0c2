"""Finds the records of one kind in a flight log, many times faster than reading it line by line."""

import mmap
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TypeVar

from msgspec import Struct

from spraycore.storage.flight_log import decode_line
from spraycore.storage.records import Start

_Found = TypeVar("_Found", bound=Struct)
_CHECKSUM_BYTES = 8


class LogSearch:
    """Each record comes with the place of its line in the file. A damaged line is passed over."""

    def __init__(self, data: mmap.mmap | bytes, from_byte: int, to_byte: int) -> None:
        self._data, self._from_byte, self._to_byte = data, from_byte, to_byte

    def split_by_start(self) -> list[tuple[Start, "LogSearch"]]:
        """Returns each start, with a search of its own records only."""
        starts = list(self.find(Start))
        ends = [*(at for at, _ in starts[1:]), self._to_byte]
        return [(start, LogSearch(self._data, at, end)) for (at, start), end in zip(starts, ends, strict=False)]

    def find_first(self, kind: type[_Found]) -> _Found | None:
        return next((record for _, record in self.find(kind)), None)

    def find(
        self, kind: type[_Found], skip_bytes: int = 1, wanted: Callable[[_Found], bool] = lambda _: True
    ) -> Iterator[tuple[int, _Found]]:
        """Yields those that are wanted, in order. To take a sample only, it skips some bytes after each one."""
        from_byte = self._from_byte
        while (at := self._data.find(_opening_of(kind), from_byte, self._to_byte)) >= 0:
            from_byte = at + 1
            if isinstance(found := self._decode_at(at), kind) and wanted(found):
                yield at, found
                from_byte = at + skip_bytes

    def find_backwards(self, kind: type[_Found]) -> Iterator[tuple[int, _Found]]:
        at = self._to_byte
        while (at := self._data.rfind(_opening_of(kind), self._from_byte, at)) >= 0:
            if isinstance(found := self._decode_at(at), kind):
                yield at, found

    def _decode_at(self, at: int) -> object:
        end = self._data.find(b"\n", at)
        return decode_line(self._data[max(0, at - _CHECKSUM_BYTES) : end if end >= 0 else len(self._data)])


def _opening_of(kind: type[Struct]) -> bytes:
    """Returns how such a record begins. One that lies inside another has no space before it."""
    return b' ["%s"' % str(kind.__struct_config__.tag).encode()


@contextmanager
def searching(path: Path) -> Iterator[LogSearch]:
    """A file that is missing, empty or unreadable holds no records."""
    with ExitStack() as stack:
        data: mmap.mmap | bytes
        try:
            file = stack.enter_context(path.open("rb"))
            data = stack.enter_context(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
        except (OSError, ValueError):
            data = b""
        yield LogSearch(data, 0, len(data))
