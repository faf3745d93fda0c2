"""How a mission's logs are named.

Its first is `NAME-CODE.swlog`. Later ones are numbered on: `NAME-CODE-application-2.swlog` where "Spray again" began
it, and `NAME-CODE-joined-2.swlog` where it joined an application that was begun under another plan.
"""

import re
from pathlib import Path
from typing import Literal

from spraycore.storage.places import home

_CODE = r"[0-9A-F]{3}-[0-9A-F]{3}"
_LOG = re.compile(rf"(?P<name>.*)-(?P<code>{_CODE})(?P<rest>\W.*)?")
_LATER = re.compile(r"-(?P<how>application|joined)-(?P<number>\d+)")
_COPY = re.compile(r" ?\(\d+\)$")  # as a browser or a file manager names a second file


def plain_name(mission: Path) -> str:
    """Returns a mission's name without the code that the tablet adds to it."""
    return re.sub(f"-{_CODE}$", "", mission.stem)


def name_log(mission: Path, code: str, how: Literal["application", "joined"] = "application", number: int = 1) -> Path:
    later = f"-{how}-{number}" if number > 1 else ""
    return home() / "logs" / f"{plain_name(mission)}-{code}{later}.swlog"


def list_logs_of_job(log: Path) -> list[Path]:
    return [other for other in (home() / "logs").glob("*.swlog") if is_same_job(log, other)]


def find_latest_log(mission: Path, code: str) -> Path:
    """Returns the mission's log with the highest number, or else the name for its first."""
    first = name_log(mission, code)
    later = [log for log in list_logs_of_job(first) if _LATER.fullmatch(log.stem.removeprefix(first.stem))]
    return max(later, key=number_of, default=first)


def number_of(log: Path) -> int:
    return int(later["number"]) if (later := _match_later(log)) else 1


def is_sprayed_again(log: Path) -> bool:
    return bool((later := _match_later(log)) and later["how"] == "application")


def is_same_job(log: Path, other: Path) -> bool:
    """Returns whether two logs are of missions with one name, or of one mission under two names."""
    ours, theirs = _LOG.fullmatch(log.stem), _LOG.fullmatch(other.stem)
    if not ours or not theirs:
        return False
    return ours["code"] == theirs["code"] or _COPY.sub("", ours["name"]) == _COPY.sub("", theirs["name"])


def _match_later(log: Path) -> re.Match[str] | None:
    parts = _LOG.fullmatch(log.stem)
    return _LATER.fullmatch(parts["rest"] or "") if parts else None
