"""Finds the records of one kind in a flight log, many times faster than reading it line by line."""

import mmap
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TypeVar

from msgspec import Struct

from spraycore.storage.flight_log import decode_line

_Found = TypeVar("_Found", bound=Struct)
_CHECKSUM_BYTES = 8


class LogSearch:
    """Each record comes with the place of its line in the file. A damaged line is passed over."""

    def __init__(self, data: mmap.mmap | bytes) -> None:
        self._data = data
        self.size = data.rfind(b"\n") + 1  # up to the end of the last whole line

    def find(self, kind: type[_Found], from_byte: int = 0, skip_bytes: int = 1) -> Iterator[tuple[int, _Found]]:
        """Yields them in order. To take a sample only, it skips some bytes after each one."""
        while (at := self._data.find(_opening_of(kind), from_byte)) >= 0:
            found = self._decode_at(at)
            if isinstance(found, kind):
                yield at, found
            from_byte = at + (skip_bytes if found else 1)

    def find_backwards(self, kind: type[_Found], from_byte: int = 0) -> Iterator[tuple[int, _Found]]:
        at = len(self._data)
        while (at := self._data.rfind(_opening_of(kind), from_byte, at)) >= 0:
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
        yield LogSearch(data)
