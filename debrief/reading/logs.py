"""Reads logs of any kind into flights, each flight once."""

import codecs
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from msgspec import Struct

from config.errors import InputError, read_bytes
from config.profiles import load_rig
from config.text import decode_text
from config.wording import Message
from debrief.flight import Flight
from debrief.messages import Note, Problem
from debrief.reading.foreign_flight import foreign_flight, nmea_samples
from debrief.reading.swlog_flight import swlog_flight
from debrief.reading.swlog_records import read_swlog, receiver_bytes
from geofiles.feature import Reading
from geofiles.messages import Problem as FileProblem
from geofiles.tracks.files import LIMIT_MB, read_samples
from geofiles.tracks.samples import Samples
from spraycore.mission import Mission
from spraycore.storage.flight_log import is_log
from spraycore.storage.records import Start

# By a debrief.
WRITTEN_TABLES = ("summary", "blocks", "runs", "passes", "turns", "protected", "downwind", "weather", "alerts")

_NMEA = re.compile(rb"\$[A-Z]{2}(GGA|RMC|GNS|GLL),")
_NEVER_LOGS = (
    ".swath",
    ".html",
    ".md",
    ".docx",
    ".toml",
    ".json",
    ".geojson",
    ".gpkg",
    ".pdf",
    ".png",
    ".jpg",
    ".shx",
    ".dbf",
    ".prj",
    ".cpg",
)
# An unreadable file with one of these endings is a lost log. With another ending it may be any stray file, and
# counts as a lost log only if a reader took it for a log before it failed.
_ONLY_LOGS = (".swlog", ".nmea", ".gpx", ".log")
_NOT_RECOGNISED = (FileProblem.NOT_A_LOG, FileProblem.NOT_A_TABLE)
_WRITTEN = ("as-applied", "application-record", "jobs", "comparison", *WRITTEN_TABLES)


class Logs(Struct):
    flights: list[Flight] = []  # Swathline's own
    others: list[tuple[str, Samples]] = []  # their flights wait for the swath
    missions: list[Mission] = []
    notes: list[Message] = []
    notes_of: dict[str, list[Message]] = {}  # those about one log, by its name

    def all_flights(self, swath_m: float | None, usual_m: float | None) -> list[Flight]:
        """For another system's log, `swath_m` overrides the width that it states, and `usual_m` stands in for none."""
        flights = list(self.flights)
        for name, samples in self.others:
            stated = bool((samples.width_m >= 1).any())
            flights.append(foreign_flight(name, samples, swath_m or (None if stated else usual_m)))
        kept: list[Flight] = []
        for flight in sorted(flights, key=lambda one: (-len(one.track.time_s), bool(one.unknown), not one.mission)):
            if twin := next((one for one in kept if _same(one, flight)), None):
                self.notes.append(Note.SAME_FLIGHT(name=flight.name, twin_name=twin.name))
            else:
                kept.append(flight)
        return sorted(kept, key=lambda flight: float(flight.clock.reads_s[0]))


def read_logs(paths: Sequence[Path]) -> Logs:
    """A folder stands for the logs in it, at any depth."""
    logs, files = Logs(), [file for path in paths for file in _logs_in(path)]
    for path, name in zip(files, _tell_apart(files), strict=True):
        noted = len(logs.notes)
        try:
            _add_log(logs, path, name, alone=not files[1:])
        except InputError as error:
            if path in paths:
                raise
            is_a_map = error.kind is FileProblem.NO_TIMES  # such as an exported plan
            if is_a_map or (error.kind in _NOT_RECOGNISED and path.suffix.lower() not in _ONLY_LOGS):
                logs.notes.append(Note.NO_LOG(name=name))
            else:
                logs.notes.append(Note.PASSED_OVER(name=name, why=error.message))
        logs.notes_of[name] = logs.notes[noted:]
    if not (logs.flights or logs.others or logs.missions) and (folder := next(filter(Path.is_dir, paths), None)):
        raise InputError(Problem.NO_LOG_IN_FOLDER(path=folder))
    return logs


def _logs_in(path: Path) -> list[Path]:
    """Hidden files are left out, and so is what an earlier debrief wrote."""
    if not path.is_dir():
        return [path]
    return [
        file
        for file in sorted(path.rglob("*"))
        if file.is_file()
        and not any(part.startswith((".", "~$")) for part in file.relative_to(path).parts)
        and file.suffix.lower() not in _NEVER_LOGS
        and not (file.stem.startswith(_WRITTEN) and (file.parent / "report.html").exists())
    ]


def _tell_apart(files: list[Path]) -> list[str]:
    """Two tablets name their logs alike, so such names take their folder's."""
    counts = Counter(file.name for file in set(files))
    return [file.name if counts[file.name] == 1 else f"{file.parent.name}/{file.name}" for file in files]


def _add_log(logs: Logs, path: Path, name: str, *, alone: bool) -> None:
    if is_log(path):
        _add_swlog(logs, path, name)
    elif data := read_bytes(path, LIMIT_MB):
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):  # as PowerShell saves a capture
            data = decode_text(data, name, logs.notes).encode()
        nmea = not data.startswith(b"PK") and _NMEA.search(data, 0, 1_000_000)
        samples = nmea_samples(data, str(path)) if nmea else read_samples(path, data, Reading(notes=logs.notes))
        logs.others.append((name, samples))
    elif alone:
        raise InputError(Problem.EMPTY_LOG(path=path))
    elif path.suffix.lower() in (*_ONLY_LOGS, ".csv"):
        logs.notes.append(Note.EMPTY_LOG(name=name))
    else:
        logs.notes.append(Note.NO_LOG(name=name))


def _add_swlog(logs: Logs, path: Path, name: str) -> None:
    log, notes = read_swlog(path), logs.notes
    if log.damaged_lines:
        notes.append(Note.RECORDS_LOST(name=name, damaged_lines=log.damaged_lines))
    if not log.mission:
        notes.append(Note.MISSION_LOST(name=name))
    elif log.mission.sorties and log.mission not in logs.missions:
        logs.missions.append(log.mission)
    start = next((one.start for one in log.starts if one.start), None)
    if log.starts and not start:
        if not log.mission:
            notes.append(Note.SETTINGS_LOST(name=name))
            logs.others.append((name, nmea_samples(receiver_bytes(path), name)))
            return
        notes.append(Note.RIG_LOST(name=name))
        start = Start("", 0.0, "", False, log.mission.job.frame, load_rig("simulated"))
    count = len(logs.flights)
    for records in log.starts:
        start = records.start or start
        if start and (flight := swlog_flight(name, records, start, log.mission)):
            logs.flights.append(flight)
    if len(logs.flights) == count:
        notes.append(Note.NO_FLIGHT(name=name))


def _same(whole: Flight, part: Flight) -> bool:
    if whole.id and part.id:
        return whole.id == part.id
    _, here, there = np.intersect1d(whole.track.time_s, part.track.time_s, return_indices=True)
    return len(here) > len(part.track.time_s) / 2 and np.array_equal(whole.track.points[here], part.track.points[there])
