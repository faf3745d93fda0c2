"""What asks for the boom."""

from enum import StrEnum


class BoomMode(StrEnum):
    LINE = "line"  # the plan's spray lines
    AREA = "area"  # untreated target under the boom
    MANUAL = "manual"  # the pilot's command. A-B flying has no other mode
