"""What the display and the control process say to each other: one JSON value a line, over pipes."""

from collections.abc import Iterable

import msgspec
from msgspec import Struct

from config.rig import Rig
from config.wording import Message, as_parts
from spraycore.signals.action import Action
from spraycore.signals.view import View
from spraycore.storage.records import Record, Stretch, Withdrawn

Painted = Stretch | Withdrawn


class Launch(Struct, frozen=True, kw_only=True):
    mission_text: str
    rig: Rig
    log: str
    version: str
    simulated: bool = False
    actions: tuple[Action, ...] = ()
    arm_at_first_fix: bool = False
    shares_ground: bool = False  # with the tablet's other logs


class Update(Struct, frozen=True, tag=True):
    view: View
    sprayed: tuple[Painted, ...] = ()  # since the last update, with what was taken back
    receiver_problem: Message | None = None
    afresh: bool = False  # after a rewind, `sprayed` is all that there is
    lightbar_problem: Message | None = None


class Refusal(Struct, frozen=True, tag=True):
    message: Message


def list_painted(records: Iterable[Record]) -> list[Painted]:
    """Returns those records that change what the map shows as sprayed."""
    return [one for one in records if isinstance(one, Withdrawn) or (isinstance(one, Stretch) and one.swath_m)]


def apply_painted(sprayed: list[Stretch], painted: Iterable[Painted]) -> None:
    """Adds to a list the stretches that were sprayed, and takes out of it those that were dry after all."""
    for one in painted:
        if isinstance(one, Stretch):
            sprayed.append(one)
        else:
            dry = set(one.stretches)
            sprayed[:] = [stretch for stretch in sprayed if stretch not in dry]


def line_of(message: Launch | Update | Refusal | Action | None) -> bytes:
    """None is the display's sign of life."""
    return msgspec.json.encode(message, enc_hook=as_parts) + b"\n"
