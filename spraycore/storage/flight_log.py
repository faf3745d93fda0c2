"""The .swlog file: a header line, then one checksummed JSON record a line."""

import re
import zlib
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

import msgspec

from config.errors import InputError, unreadable
from config.wording import as_words
from spraycore.messages import Problem
from spraycore.signals.reasons import Trouble
from spraycore.storage.records import Record

FORMAT_VERSION = 3
HEADER = b"SWATHLINE-LOG %d\n" % FORMAT_VERSION

_HEADERS = tuple(b"SWATHLINE-LOG %d\n" % version for version in range(1, FORMAT_VERSION + 1))
_LONGEST_LINE = 300_000_000
_HEAD_BYTES = 4_000_000  # past the mission, which may be the part that is damaged
_RECORD = re.compile(rb'\n[0-9a-f]{8} \["')
_recall_trouble = lru_cache(maxsize=64)(Trouble.recall)
# A log holds a valve's trouble as its English words.
_encode = msgspec.json.Encoder(enc_hook=as_words).encode
_decode = msgspec.json.Decoder(Record, dec_hook=lambda _, words: _recall_trouble(str(words))).decode


def encode_records(records: Iterable[Record]) -> bytes:
    return b"".join(b"%08x %s\n" % (zlib.crc32(body), body) for body in map(_encode, records))


def decode_line(line: bytes) -> Record | None:
    """Returns the record on one line of a log, or None if the line is damaged."""
    body = line[9:].rstrip(b"\r\n")
    if b"%08x " % zlib.crc32(body) != line[:9]:
        return None
    try:
        record: Record = _decode(body)
    except msgspec.DecodeError:
        return None
    return record


def is_log(path: Path) -> bool:
    """Of any version, and also with its start cut short or damaged."""
    try:
        with path.open("rb") as file:
            head = file.read(_HEAD_BYTES)
    except OSError as error:
        raise unreadable(path, error) from error
    return bool(head) and (head.startswith(b"SWATHLINE-LOG") or HEADER.startswith(head) or bool(_RECORD.search(head)))


class LogReader:
    """Yields every whole record, and counts the lines that were damaged or cut."""

    def __init__(self, path: Path, skip: Iterable[type[Any]] = ()) -> None:
        """Records of the types in `skip` are checked but not decoded, which saves most of the time."""
        self.path = path
        self.version = FORMAT_VERSION  # known once reading has begun
        self.damaged_lines = 0
        self._skipped = tuple(b'["%s"' % kind.__struct_config__.tag.encode() for kind in skip)

    def __iter__(self) -> Iterator[Record]:
        self.damaged_lines = 0
        try:
            with self.path.open("rb") as file:
                self._check_header(file.read(_HEAD_BYTES))
                file.seek(0)
                yield from self._records(iter(lambda: file.readline(_LONGEST_LINE), b""))
        except OSError as error:
            raise unreadable(self.path, error) from error

    def _check_header(self, head: bytes) -> None:
        if version := re.match(rb"SWATHLINE-LOG (\d+)\r?\n", head):
            self.version = int(version[1])
            if not 1 <= self.version <= FORMAT_VERSION:
                raise InputError(
                    Problem.NEWER_LOG(path=self.path, version=int(version[1]), format_version=FORMAT_VERSION)
                )
        elif not HEADER.startswith(head) and not _RECORD.search(head):
            raise InputError(Problem.NOT_A_LOG(path=self.path))

    def _records(self, lines: Iterator[bytes]) -> Iterator[Record]:
        for line in lines:
            body = line[9:].rstrip(b"\r\n")
            if b"%08x " % zlib.crc32(body) != line[:9]:
                self.damaged_lines += not any(header.startswith(line.rstrip(b"\r\n")) for header in _HEADERS)
            elif not body.startswith(self._skipped):
                try:
                    yield _decode(body)
                except msgspec.DecodeError:
                    self.damaged_lines += 1
