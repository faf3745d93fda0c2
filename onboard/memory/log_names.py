"""How a mission's logs are named: `NAME-CODE.swlog`, and `NAME-CODE-application-2.swlog` after "Spray again"."""

import re
from pathlib import Path

from spraycore.storage.places import home

_ENDING = re.compile(r"-[0-9A-F]{3}-[0-9A-F]{3}(-application-\d+)?$")


def name_log(mission: Path, code: str, application: int) -> Path:
    again = f"-application-{application}" if application > 1 else ""
    return home() / "logs" / f"{plain_name(mission)}-{code}{again}.swlog"


def plain_name(path: Path) -> str:
    """Returns the name that the crew gave a mission, from its file or from a log of it."""
    return _ENDING.sub("", path.stem)


def is_sprayed_again(log: Path) -> bool:
    return bool((ending := _ENDING.search(log.stem)) and ending[1])
