"""The .swath file: a header line with the format version and a checksum, then the mission as JSON."""

import hashlib
import re
from pathlib import Path
from typing import Any

import msgspec
import shapely
from shapely.errors import ShapelyError
from shapely.geometry import mapping, shape

from config.errors import InputError, read_bytes
from config.wording import Message, as_parts, from_parts
from spraycore.heights import Heights
from spraycore.messages import Problem
from spraycore.mission import Mission
from spraycore.storage.atomic import write_whole

FORMAT_VERSION = 3

_MAGIC = b"SWATHLINE-MISSION"
_HEADER = re.compile(_MAGIC + rb" (\d{1,6}) sha256:([0-9a-f]{64})\r?\n")


def save_mission(mission: Mission, path: Path) -> None:
    write_whole(path, encode_mission(mission))


def load_mission(path: Path) -> Mission:
    return decode_mission(mission_bytes(path), str(path))


def mission_bytes(path: Path) -> bytes:
    return read_bytes(path, limit_mb=200)


def encode_mission(mission: Mission) -> bytes:
    body = msgspec.json.encode(mission, enc_hook=_encode_other)
    return b"%s %d sha256:%s\n%s\n" % (_MAGIC, FORMAT_VERSION, _digest(body), body)


def decode_mission(data: bytes, source: str) -> Mission:
    if not data.startswith(_MAGIC):
        raise InputError(Problem.NOT_A_MISSION(source=source))
    if not (header := _HEADER.match(data)):
        raise InputError(Problem.MISSION_DAMAGED(source=source, how=Problem.BAD_FIRST_LINE()))
    if not 1 <= int(header[1]) <= FORMAT_VERSION:
        raise InputError(Problem.NEWER_MISSION(source=source, version=int(header[1]), format_version=FORMAT_VERSION))
    body = data[header.end() :].rstrip(b"\r\n")
    if _digest(body) != header[2]:
        raise InputError(Problem.MISSION_DAMAGED(source=source, how=Problem.BAD_CHECKSUM()))
    try:
        return msgspec.json.decode(body, type=Mission, dec_hook=_decode_other)
    except (
        msgspec.MsgspecError,
        ShapelyError,
        KeyError,
        AttributeError,
        TypeError,
        ValueError,
        RecursionError,
    ) as error:
        raise InputError(Problem.MISSION_DAMAGED(source=source, how=error)) from None


def mission_code(data: bytes) -> str:
    """A few characters of a mission file's checksum, for crew and pilot to compare."""
    digits = data[:200].partition(b"sha256:")[2][:6].decode().upper()
    return f"{digits[:3]}-{digits[3:]}"


def _digest(body: bytes) -> bytes:
    return hashlib.sha256(body).hexdigest().encode()


def _encode_other(value: Any) -> object:
    if isinstance(value, Heights):
        return value.to_stored()
    return as_parts(value) if isinstance(value, Message) else mapping(value)


def _decode_other(kind: type, value: Any) -> Message | Heights | shapely.Geometry:
    """Version 1 holds its notes as English words alone."""
    if kind is Heights:
        return Heights.from_stored(value)
    return from_parts(kind, value) if kind is Message else shape(value)
