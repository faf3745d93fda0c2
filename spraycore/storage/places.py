"""Where a tablet keeps its files, and where a USB stick shows up."""

import os
import string
import sys
from pathlib import Path

STICK_FOLDER = "Swathline"


def home() -> Path:
    """Holds rig.toml, preferences.json, memory.json, missions/ and logs/."""
    return Path(os.environ.get("SWATHLINE_HOME") or Path.home() / "Swathline")


def sticks() -> list[Path]:
    if (given := os.environ.get("SWATHLINE_STICK")) is not None:
        return [Path(given)] if given and Path(given).is_dir() else []
    if sys.platform == "win32":
        import ctypes

        removable = 2
        drives = (f"{letter}:\\" for letter in string.ascii_uppercase)
        return [Path(d) for d in drives if ctypes.windll.kernel32.GetDriveTypeW(d) == removable and Path(d).is_dir()]
    patterns = ("media/*", "media/*/*", "run/media/*/*")
    return sorted(path for pattern in patterns for path in Path("/").glob(pattern) if os.path.ismount(path))
