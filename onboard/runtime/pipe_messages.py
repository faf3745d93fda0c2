"""What the display and the control process say to each other: one JSON value a line, over pipes."""

import msgspec
from msgspec import Struct

from config.rig import Rig
from config.wording import Message, as_parts
from spraycore.signals.action import Action
from spraycore.signals.view import View
from spraycore.storage.records import Stretch


class Launch(Struct, frozen=True, kw_only=True):
    mission_text: str
    rig: Rig
    log: str
    version: str
    simulated: bool = False
    actions: tuple[Action, ...] = ()
    arm_at_first_fix: bool = False
    earlier_log: str = ""  # of the mission that this one revises


class Update(Struct, frozen=True, tag=True):
    view: View
    sprayed: tuple[Stretch, ...] = ()  # since the last update
    receiver_problem: Message | None = None
    afresh: bool = False  # after a rewind, `sprayed` is all that there is
    lightbar_problem: Message | None = None


class Refusal(Struct, frozen=True, tag=True):
    message: Message


def line_of(message: Launch | Update | Refusal | Action | None) -> bytes:
    """None is the display's sign of life."""
    return msgspec.json.encode(message, enc_hook=as_parts) + b"\n"
