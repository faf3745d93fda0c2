"""What the windows remember between runs."""

from contextlib import suppress
from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Struct
from msgspec.structs import replace

from config.errors import InputError
from config.units import Units
from spraycore.storage.atomic import write_whole
from spraycore.storage.places import home

_RENAMED_BUTTONS = {"relay": "new_lines", "relay_menu": "new_lines_menu"}  # as earlier releases stored them


class Preferences(Struct, frozen=True, kw_only=True):
    language: Literal["en", "zh_CN"] = "en"
    units: Units = Units.METRIC
    night: bool = False
    fly_to: bool = True  # lights on the right mean that the line is to the right
    lightbar_m: Annotated[float, Meta(ge=1, le=100)] = 10.0  # full scale
    dimming: Annotated[float, Meta(ge=0, le=0.8)] = 0.0
    sound: bool = True
    full_screen: bool = True
    switches: dict[str, str] = {}  # the action that each key or handshake line is bound to
    rig: str | None = None  # the last one flown with


def load_preferences() -> Preferences:
    """A damaged file must not keep a pilot on the ground, so it gives the defaults."""
    try:
        stored = msgspec.json.decode((home() / "preferences.json").read_bytes(), type=Preferences)
    except (OSError, msgspec.MsgspecError, UnicodeDecodeError, RecursionError):
        return Preferences()
    switches = {switch: _RENAMED_BUTTONS.get(button, button) for switch, button in stored.switches.items()}
    return replace(stored, switches=switches)


def save_preferences(preferences: Preferences) -> None:
    with suppress(InputError):
        write_whole(home() / "preferences.json", msgspec.json.format(msgspec.json.encode(preferences)))
