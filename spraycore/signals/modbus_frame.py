"""The Modbus RTU frame, which the valve driver and the simulated module share."""

from functools import lru_cache

READ_COILS, READ_HOLDING, READ_INPUT, WRITE_COIL, WRITE_REGISTER = 1, 3, 4, 5, 6
COIL_ON = 0xFF00
REFUSED = 0x80  # added to the function code in an exception reply


def _table_entry(value: int) -> int:
    for _ in range(8):
        value = value >> 1 ^ (0xA001 if value & 1 else 0)
    return value


_TABLE = [_table_entry(byte) for byte in range(256)]


@lru_cache(maxsize=256)  # most frames are the same few questions, and their answers
def _crc(data: bytes) -> int:
    crc = 0xFFFF
    for byte in data:
        crc = crc >> 8 ^ _TABLE[(crc ^ byte) & 0xFF]
    return crc


def add_crc(body: bytes) -> bytes:
    return body + _crc(body).to_bytes(2, "little")


def is_whole(frame: bytes) -> bool:
    return len(frame) >= 4 and _crc(frame) == 0
