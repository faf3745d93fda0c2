"""An alert, as the cockpit shows it and the log holds it."""

from enum import IntEnum

from msgspec import Struct

from config.wording import Message
from spraycore.frame import XY
from spraycore.signals.reasons import Alarm, Danger


class Level(IntEnum):
    WARNING = 0
    CAUTION = 1
    ADVISORY = 2


class Hazard(Struct, frozen=True):
    kind: Danger
    name: str  # empty for an obstacle that the pilot marked
    middle: XY  # which tells it from others of that name


AlertKey = tuple[Level, str, str]


class Alert(Struct, frozen=True):
    level: Level
    code: str
    text: Message
    acknowledged: bool = False
    subject: str = ""  # what tells it from other alerts of its kind, such as the number of an approach
    hazards: tuple[Hazard, ...] = ()  # that it is about

    @classmethod
    def of(cls, level: Level, text: Message, subject: str = "", hazards: tuple[Hazard, ...] = ()) -> "Alert":
        return cls(level, text.kind.code, text, subject=subject, hazards=hazards)

    @property
    def key(self) -> AlertKey:
        """Returns what stays the same for as long as this is one alert, which is sounded and acknowledged once."""
        return self.level, self.code, self.subject

    @property
    def kind(self) -> str:
        """Returns its code, or for the warning of a hazard what sort of hazard that is."""
        return self.hazards[0].kind.code if self.is_any(Alarm.HAZARD) else self.code

    def is_any(self, *kinds: Alarm) -> bool:
        return any(self.code == kind.code for kind in kinds)
