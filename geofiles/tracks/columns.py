"""Decides what each column of a log is, the same way for a table, a Shapefile's fields and GPX extensions."""

import math
import re
from collections.abc import Mapping, Sequence

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray

from config.errors import InputError
from config.units import FLOW_L_MIN, KMH, LENGTH_M, RATE_L_HA, SPEED_MPS, unit_factor
from config.wording import Message
from geofiles.degrees import axis_of
from geofiles.feature import plain_key
from geofiles.messages import Note, Problem
from geofiles.tracks.boom import read_boom
from geofiles.tracks.clock import DAY_S, TimeCells, read_times
from geofiles.tracks.samples import Samples, read_numbers
from spraycore.frame import Floats

_TIME_UNIT = r"(utc|gmt|z|local|ms|msec|millis(econds)?|us|s|sec|seconds|min|h|hhmmss|days)?"
# For each role, the best first. They are matched against a heading as `plain_key` spells it.
_ROLES = {
    "time": (
        rf"(epoch|unix)(time|timestamp)?{_TIME_UNIT}",
        rf"(utc|gps|gmt|local)?(timestamp|datetime|dateandtime){_TIME_UNIT}|日期时间|时间戳",
        rf"(lcl|local)?time{_TIME_UNIT}|时间|zeit|uhrzeit",
        rf"(utc|gmt|gps|gnss|zulu)(time)?(ofday)?{_TIME_UNIT}",
        rf"(elapsed|flight|log)(time)?{_TIME_UNIT}|seconds|millis(econds)?|t",
    ),
    "date": (r"(lcl|local)?date|日期|datum", r"(utc|gps|gmt)date|date(utc|gmt)"),
    "offset": (r"(utc|gmt)(ofst|offset)|timezone|tz|时区",),
    "boom": (
        r"(is)?(boom|spray|sprayer|spraying|sprayed|booms)(on|state|status|switch|onoff|active|flag|open|sta|stat)?|"
        r"喷洒(状态|开关)?",
        r"(valve|pump|applying|application|master|nozzles?|gate)(on|state|status|switch|onoff|open)?|(阀门|水泵|"
        r"喷头)(状态|开关)?",
    ),
    "press": (r"press",),
    "width": (r"(?:spray|boom|swath)?(?:swath|width|swathwidt)(.{0,6})|喷幅()",),
    "rate": (
        r"(?:actual|applied|asapplied|act)(?:app|application)?rate?(.{0,8})|实际施药量()",
        r"(?:app|"
        r"application|spray)?rate(.{0,8})|(gpa|lha)|施药量()",
    ),
    "flow": (r"(?:actual|spray)?flow(?:rate)?(.{0,8})|(gpm|lpm)|流量()",),
    "speed": (r"(?:gps)?(?:ground|gnd|g)?(?:speed|spd)(.{0,6})|(?:速度|地速)()",),
}
_UNITS: dict[str, Mapping[str, float]] = {"width": LENGTH_M, "rate": RATE_L_HA, "flow": FLOW_L_MIN, "speed": SPEED_MPS}
_USUAL_UNITS = {"actualrate": "L/ha", "appliedrate": "L/ha", "gndspd": "kt"}  # TracMap's, and Garmin's
_DEGREE_M = 111_200.0


def find_roles(headings: Sequence[str]) -> dict[str, int]:
    """The column for each role."""
    plain, roles = [plain_key(heading) for heading in headings], dict[str, int]()
    axes = [axis.field if (axis := axis_of(heading)) else None for heading in headings]
    for field, letter in (("lon", "x"), ("lat", "y")):
        if field in axes or letter in plain:
            roles[field] = axes.index(field) if field in axes else plain.index(letter)
    for role, patterns in _ROLES.items():
        found = ((at, match) for p in patterns for at, key in enumerate(plain) if (match := re.fullmatch(p, key)))
        for at, match in found:
            rest = next(filter(None, match.groups()), "")
            if role not in _UNITS or not rest or unit_factor(rest, _UNITS[role]) or "/" in headings[at]:
                roles.setdefault(role, at)
    if "time" not in roles and "date" in roles:
        roles["time"] = roles.pop("date")
    return roles


def read_positions(cells: Sequence[str], heading: str, source: str) -> Floats:
    if not (axis := axis_of(heading)):
        return read_numbers(cells)
    if axis.datum:
        raise InputError(Problem.LOG_NOT_WGS84(source=source, heading=heading))
    plain = not axis.packing and axis.side not in ("S", "W")
    degrees = read_numbers(cells) if plain else np.full(len(cells), np.nan)
    for row in np.flatnonzero(np.isnan(degrees)).tolist():
        degrees[row] = (axis.read(cells[row]) or (math.nan,))[0] if cells[row] else math.nan
    return degrees


def make_samples(
    source: str,
    headings: Sequence[str],
    cells: Mapping[str, Sequence[str]],
    lon: Floats,
    lat: Floats,
    notes: list[Message],
) -> Samples:
    """`cells` are by role."""
    named = {role: headings[at] for role, at in find_roles(headings).items()}
    steps_m = steps_between(lon, lat)
    times = TimeCells(
        source=source,
        heading=named["time"],
        times=cells["time"],
        date_heading=named.get("date", ""),
        dates=cells.get("date"),
        offsets=cells.get("offset"),
    )
    time_s, ahead_s = read_times(times, steps_m, notes)
    amounts = {
        role: _read_amounts(role, named.get(role, ""), cells.get(role), len(lon), source, notes) for role in _UNITS
    }
    boom = read_boom(cells["boom"], named["boom"], source, notes) if "boom" in cells else np.full(len(lon), np.nan)
    if np.isnan(boom).all():
        boom = _boom_by_flow(source, headings, named, cells, notes, boom)
    _check_speeds(source, named.get("speed", ""), time_s, steps_m, amounts["speed"], notes)
    measured = (amounts[role] for role in ("speed", "width", "rate", "flow"))
    samples = replace(
        Samples.of(np.column_stack([time_s, lon, lat, boom, *measured]), ahead_s),
        presses=_read_presses(cells.get("press", ())),
    )
    seconds = np.diff(time_s[~np.isnan(time_s)])
    if np.count_nonzero(seconds < 0) > 2 * np.count_nonzero(seconds > 0) and abs(np.median(seconds)) < DAY_S / 2:
        notes.append(Note.NEWEST_FIRST(source=source))
        return samples.only(slice(None, None, -1))
    return samples


def steps_between(lon: Floats, lat: Floats) -> Floats:
    lon, lat = (np.where(np.abs(axis) <= 360, axis, np.nan) for axis in (lon, lat))
    east = (np.diff(lon) + 180) % 360 - 180
    return np.asarray(np.hypot(east * np.cos(np.radians(lat[1:])), np.diff(lat)) * _DEGREE_M)


def _read_amounts(
    role: str, heading: str, cells: Sequence[str] | None, count: int, source: str, notes: list[Message]
) -> Floats:
    if cells is None or not any(cells):
        return np.full(count, np.nan)
    bracketed = re.search(r"[(\[（](.*?)[)\]）]", heading)
    match = next(filter(None, (re.fullmatch(pattern, plain_key(heading)) for pattern in _ROLES[role])))
    unit = bracketed[1] if bracketed else next(filter(None, match.groups()), "")
    unit = unit or _USUAL_UNITS.get(plain_key(heading), "m" * (role == "width"))
    if (factor := unit_factor(unit, _UNITS[role])) is None:
        if role != "speed":  # which the track gives as well
            notes.append(Note.UNIT_UNREAD(source=source, heading=heading, example=next(iter(_UNITS[role]))))
        return np.full(count, np.nan)
    return np.clip(read_numbers(cells), -1, 1e9) * factor


def _read_presses(cells: Sequence[str]) -> NDArray[np.object_] | None:
    """Returns the names of buttons. A column of that name which holds numbers is the boom's pressure."""
    return np.array(cells, dtype=object) if any(cells) and np.isnan(read_numbers(cells)).all() else None


def _boom_by_flow(
    source: str,
    headings: Sequence[str],
    named: dict[str, str],
    cells: Mapping[str, Sequence[str]],
    notes: list[Message],
    unknown: Floats,
) -> Floats:
    """A rate that is never 0 is the one that was set, and says nothing of the boom."""
    for role in ("flow", "rate"):
        if role in cells and ((amounts := read_numbers(cells[role])) == 0).any() and (amounts > 0).any():
            notes.append(Note.BOOM_BY_FLOW(source=source, heading=named[role]))
            return np.where(np.isnan(amounts), np.nan, amounts > 0)
    if others := [heading for heading in headings if heading and heading not in named.values()]:
        notes.append(Note.NO_BOOM_COLUMN(source=source, headings=", ".join(others[:15]) + ", …" * bool(others[15:])))
    return unknown


def _check_speeds(
    source: str, heading: str, time_s: Floats, steps_m: Floats, told_mps: Floats, notes: list[Message]
) -> None:
    seconds = np.abs(np.diff(time_s))
    usable = (told_mps[1:] > 5) & (seconds < 10) & (steps_m < 1000)
    if seconds[usable].sum() > 10:
        seen_mps, said_mps = (
            steps_m[usable].sum() / seconds[usable].sum(),
            float(np.average(told_mps[1:][usable], weights=seconds[usable])),
        )
        if not 0.75 < seen_mps / said_mps < 1.33:
            notes.append(Note.SPEEDS_DISAGREE(source=source, heading=heading, seen=seen_mps / KMH, said=said_mps / KMH))
            told_mps[:] = np.nan
