"""What the pilot, or the tablet itself, tells control."""

from enum import StrEnum

from msgspec import Struct

from spraycore.signals.boom_mode import BoomMode


class Do(StrEnum):
    ARM = "arm"
    DISARM = "disarm"
    NEXT = "next"
    PREVIOUS = "previous"
    REPEAT = "repeat"  # the index of a pass to spray twice; without a value, the last one sprayed
    END_REPEAT = "end_repeat"
    WAS_DRY = "was_dry"  # the number of a run that let out no spray; without a value, the last one
    RETURN = "return"
    MARK = "mark"
    TO_BREAK = "to_break"  # to the mark, or else to where spraying stopped
    MARK_A = "mark_a"
    MARK_B = "mark_b"
    ACKNOWLEDGE = "acknowledge"
    MANUAL = "manual"
    AUTOMATIC = "automatic"
    AREA = "area"
    BOOM_ON = "boom_on"
    BOOM_OFF = "boom_off"
    NUDGE = "nudge"  # metres to the right, as the active pass is flown; without a value, back to none
    WIND = "wind"  # metres that spray drifts, and the true bearing that the wind blows from
    WEATHER = "weather"  # the wind's m/s at 2 m, and the true bearing that it blows from
    AIR = "air"  # °C, and per cent humidity if that is known
    MODEL_OFFSET = "model_offset"  # takes back WIND
    LOADED = "loaded"  # litres of product aboard, and of fuel if that is known; without values, the load sheet's
    END_SORTIE = "end_sortie"  # the pilot's word that the aircraft has landed
    SORTIE = "sortie"  # its number, from 1
    BLOCK = "block"  # its index in the job
    RATE = "rate"  # per cent of the prescribed one
    NEW_LINES = "relay"  # their true heading, in this block. The word is the one that released logs hold
    MARK_OBSTACLE = "mark_obstacle"
    MARK_NO_SPRAY = "mark_no_spray"
    UNMARK = "unmark"  # the index of one of the spots shown; without a value, the last one
    BASE_HERE = "base_here"

    WAIVE_LOAD = "waive_load"  # for a bench test, which has no pilot to confirm one
    DISPLAY_SILENT = "display_silent"
    SYSTEM_SLEEPS = "system_sleeps"
    LOG_FAILED = "log_failed"
    LOG_RESTORED = "log_restored"
    SOUND_FAILED = "sound_failed"
    SOUND_RESTORED = "sound_restored"


MODE_ACTIONS = {BoomMode.LINE: Do.AUTOMATIC, BoomMode.AREA: Do.AREA, BoomMode.MANUAL: Do.MANUAL}
MODES_SET = {do: mode for mode, do in MODE_ACTIONS.items()}

_VALUE_COUNTS = {
    **dict.fromkeys((Do.NUDGE, Do.REPEAT, Do.WAS_DRY, Do.UNMARK), (0, 1)),
    **dict.fromkeys((Do.SORTIE, Do.BLOCK, Do.RATE, Do.NEW_LINES), (1,)),
    **dict.fromkeys((Do.WIND, Do.WEATHER), (2,)),
    Do.AIR: (1, 2),
    Do.LOADED: (0, 1, 2),
}


class Action(Struct, frozen=True, array_like=True, tag="action"):
    do: Do
    values: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        counts = _VALUE_COUNTS.get(self.do, (0,))
        if len(self.values) not in counts or not all(abs(value) < 1e5 for value in self.values):
            raise ValueError(f"{self.do} takes {' or '.join(map(str, counts))} finite numbers")
