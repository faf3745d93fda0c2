"""The missions on the tablet and on USB sticks, and the logs that go back."""

import math
import os
import time
from collections import Counter
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from config.errors import InputError, unwritable
from config.wording import Message
from onboard.memory.application import has_sprayed, is_superseded
from onboard.memory.log_names import (
    find_latest_log,
    is_sprayed_again,
    list_logs_of_job,
    name_log,
    number_of,
    plain_name,
)
from onboard.messages import Problem
from spraycore.storage.atomic import copy_verified, write_whole
from spraycore.storage.log_search import searching
from spraycore.storage.mission_file import decode_mission, mission_bytes, mission_code
from spraycore.storage.places import STICK_FOLDER, home, sticks
from spraycore.storage.records import Mark, Withdrawn

_PUT_AWAY = "put-away"


class Entry(Struct, frozen=True):
    path: Path
    on_stick: bool
    code: str = ""
    passes: int = 0
    finished: int = 0
    problem: Message | None = None
    made_s: float = 0.0  # when its file was written
    application: int = 1  # its number, where "Spray again" began the present one
    left_dry: int = 0  # passes that were flown, but not in full
    other_plans: bool = False  # of the job have been flown since, so more may be done than its own log says

    @property
    def log(self) -> Path:
        """Returns the log to fly on in. That is a new one where another plan has since been sprayed again."""
        latest = find_latest_log(self.path, self.code)
        return name_log(self.path, self.code, "joined", number_of(latest) + 1) if is_superseded(latest) else latest


def mission_files() -> list[tuple[Path, bool]]:
    """Newest first, each with whether it is on a stick."""
    folders = [
        (home() / "missions", False),
        *((stick / sub, True) for stick in sticks() for sub in ("", STICK_FOLDER)),
    ]
    found = []
    for folder, on_stick in folders:
        try:
            paths = [p for p in folder.iterdir() if p.suffix.lower() == ".swath" and not p.name.startswith(".")]
            found += [(path.stat().st_mtime, path, on_stick) for path in paths]
        except OSError:  # no such folder, or the stick was pulled just now
            continue
    return [(path, on_stick) for _, path, on_stick in sorted(found, key=lambda one: -one[0])]


def list_missions(files: list[tuple[Path, bool]]) -> list[Entry]:
    """A mission that is both on the tablet and on a stick is listed once."""
    checked = [_check_mission(path, on_stick) for path, on_stick in files]
    on_tablet = {entry.code for entry in checked if entry.code and not entry.on_stick}
    on_tablet |= {path.stem[-7:] for path in (home() / "missions" / _PUT_AWAY).glob("*.swath")}
    return [entry for entry in checked if not (entry.on_stick and entry.code in on_tablet)]


def begin_again(entry: Entry) -> bool:
    """Makes the next flight start from dry ground, in a log of its own, and returns True.

    If that has been ordered already and nothing has been sprayed since, it takes the order back and returns False.
    """
    latest = find_latest_log(entry.path, entry.code)
    if is_sprayed_again(latest) and not has_sprayed(latest):
        set_aside = latest.with_stem(f"{latest.stem}-taken-back-{time.time_ns()}")
        try:
            latest.replace(set_aside)
        except OSError as error:
            raise unwritable(latest, error) from error
        return False
    write_whole(name_log(entry.path, entry.code, "application", number_of(latest) + 1), b"")
    return True


def put_away(entry: Entry) -> None:
    """It leaves the list, also while a stick still holds it. Its logs stay."""
    aboard = take_aboard(entry)
    copy_verified(aboard, home() / "missions" / _PUT_AWAY / f"{plain_name(entry.path)}-{entry.code}.swath")
    aboard.unlink()


def map_of(mission: Path) -> Path | None:
    return path if (path := mission.with_suffix(".mbtiles")).is_file() else None


def take_aboard(entry: Entry) -> Path:
    """Copies a mission from a stick to the tablet, so that the stick can be pulled."""
    if not entry.on_stick:
        return entry.path
    target = home() / "missions" / f"{plain_name(entry.path)}-{entry.code}.swath"
    if tiles := map_of(entry.path):
        copy_verified(tiles, target.with_suffix(tiles.suffix))
    copy_verified(entry.path, target)
    os.utime(target, (entry.made_s, entry.made_s))
    return target


def copy_logs(also: Path | None = None) -> int:
    """Copies every log to the first stick. Returns how many."""
    if not (found := sticks()):
        raise InputError(Problem.NO_STICK())
    logs = sorted({path.resolve() for path in [*(home() / "logs").glob("*.swlog"), *([also] if also else [])]})
    logs = [log for log in logs if log.stat().st_size]
    for log in logs:
        copy_verified(log, _place_for(log, found[0] / STICK_FOLDER / "logs"))
    return len(logs)


def _place_for(log: Path, folder: Path) -> Path:
    """A log replaces only an earlier copy of itself. Another tablet's log of the same name is left alone."""
    target, number = folder / log.name, 1
    while target.exists() and not _begins_with(log, target):
        number += 1
        target = folder / f"{log.stem}-{number}{log.suffix}"
    return target


def _begins_with(log: Path, earlier: Path) -> bool:
    with log.open("rb") as whole, earlier.open("rb") as head:
        return all(chunk == whole.read(len(chunk)) for chunk in iter(lambda: head.read(1 << 20), b""))


def _check_mission(path: Path, on_stick: bool) -> Entry:
    try:
        data = mission_bytes(path)
        made_s = path.stat().st_mtime
        passes = len(decode_mission(data, path.name).passes)
    except InputError as error:
        return Entry(path, on_stick, problem=error.message)
    entry = Entry(path, on_stick, mission_code(data), passes)
    latest = _read_passes(log := entry.log)
    passes += sum(index >= passes for index in latest) - sum(what == "replaced" for what in latest.values())
    counts = Counter(latest.values())
    return replace(
        entry,
        passes=passes,
        finished=counts["finished"],
        made_s=made_s,
        application=number_of(log) if is_sprayed_again(log) else 1,
        left_dry=counts["left dry"],
        other_plans=_is_outflown(log),
    )


def _is_outflown(log: Path) -> bool:
    """Returns whether another log of the job has sprayed, and was written after this one."""
    written_s = log.stat().st_mtime if log.exists() else -math.inf
    return any(other.stat().st_mtime > written_s and has_sprayed(other) for other in list_logs_of_job(log))


def _read_passes(log: Path) -> dict[int, str]:
    """Returns what last became of each pass that the log speaks of."""
    with searching(log) as search:
        events = [(at, mark.pass_index, str(mark.what)) for at, mark in search.find(Mark) if mark.what != "marked"]
        events += [(at, index, "reopened") for at, one in search.find(Withdrawn) for index, _, _ in one.reopened]
    return {index: what for _, index, what in sorted(events)}
