"""The records of a flight log. Times are seconds since the latest Start."""

import math
from typing import Literal

from msgspec import Struct

from config.rig import Rig
from spraycore.frame import XY, Frame
from spraycore.job import Base
from spraycore.mission import Lines
from spraycore.signals.action import Action
from spraycore.signals.alert import Level
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.valve import ValveFeedback
from spraycore.signals.weather import Weather

SAME_SPOT_M = 0.5


class MissionText(Struct, frozen=True, array_like=True, tag="mission"):
    """The mission file, whole, so that it keeps its own version and checksum."""

    text: str


class Start(Struct, frozen=True, array_like=True, tag="start"):
    """Control has started, disarmed."""

    id: str
    unix_s: float
    version: str
    simulated: bool
    frame: Frame
    rig: Rig


class Received(Struct, frozen=True, array_like=True, tag="rx"):
    time_s: float
    source: int  # 0 the receiver, 1 a separate height sensor, 2 a separate weather sensor
    text: str  # the raw bytes, one character each (Latin-1)


class Tick(Struct, frozen=True, array_like=True, tag="tick"):
    """A control step, which took the inputs logged since the one before."""

    time_s: float


class Position(Struct, frozen=True, array_like=True, tag="at"):
    """The middle of the boom, at the time that a plausible fix was taken."""

    time_s: float
    unix_s: float | None
    point: XY
    speed_mps: float | None
    altitude_m: float | None = None  # above sea level, less the error that was seen on the ground


class Commanded(Struct, frozen=True, array_like=True, tag="boom"):
    """The valve command, at each change and once a second."""

    time_s: float
    open: bool
    flow_l_min: float
    target_l_min: float  # what the rate asks for, before trim and the valve's limits
    swath_m: float
    drift: XY
    nudge: XY = (0.0, 0.0)
    rate_share: float = 1.0  # of the prescribed rate
    by_hand: bool = True  # the pilot set `drift`, and not the model
    dosed_m: float | None = None  # the width that the flow is for; in formats 1 and 2, the whole swath


class Standing(Struct, frozen=True, array_like=True):
    """An alert, as it stood."""

    level: Level
    kind: str  # for the warning of a hazard, "wire", "mast" or "obstacle"; otherwise the alert's code
    subject: str  # what tells it from other alerts of its kind
    name: str  # of the hazards that it is about
    acknowledged: bool


class Status(Struct, frozen=True, array_like=True, tag="status"):
    """What the pilot was told changed. The released format stores the boom's mode as two flags."""

    time_s: float
    armed: bool
    manual: bool
    active: int | None
    reverse: bool
    boom_reason: str
    alerts: tuple[str, ...]
    area: bool = False
    standing: tuple[Standing, ...] = ()  # one for each of `alerts`; none in formats 1 and 2

    @property
    def mode(self) -> BoomMode:
        if self.manual:
            return BoomMode.MANUAL
        return BoomMode.AREA if self.area else BoomMode.LINE


class Stretch(Struct, frozen=True, array_like=True, tag="stretch"):
    """A few metres that were sprayed, that needed no spray, or that were withheld."""

    pass_index: int | None
    from_m: float
    to_m: float
    start: XY
    end: XY
    swath_m: float  # 0 where nothing was sprayed
    unix_s: float = 0.0  # by the tablet's clock, when the boom passed its start; 0 in formats 1 and 2
    withheld: bool = False  # it needed spray and got none, so it is not done


class Withdrawn(Struct, frozen=True, array_like=True, tag="withdrawn"):
    """Ground that was booked as done, and is dry after all."""

    time_s: float
    stretches: tuple[Stretch, ...]  # as they were booked
    reopened: tuple[tuple[int, float, float], ...]  # what that gives back to the passes: which, from and to
    carried: bool = False  # found at the start, and not said by the pilot in this log


class Application(Struct, frozen=True, array_like=True, tag="application"):
    """Says once in a log what its ground is done by. Formats 1 and 2 have none."""

    supersedes: tuple[str, ...] = ()  # the ids of starts whose spray no longer counts within this job's blocks


class TakenOver(Struct, frozen=True, array_like=True, tag="taken"):
    """What one start of another log sprayed at this job. It counts as done here."""

    start: str  # its id
    unix_s: float  # when it began
    log: str  # the name of its file
    stretches: tuple[Stretch, ...]
    on_target: bool = False  # and not just beside it


class Mark(Struct, frozen=True, array_like=True, tag="mark"):
    """What became of a pass. Only formats 1 and 2 hold "rewound over spray", which now means "rewound"."""

    pass_index: int
    what: Literal[
        "finished",
        "left dry",  # flown, but some of it got no spray
        "skipped",
        "reopened",
        "repeated",
        "repeat ended",
        "marked",
        "rewound",
        "rewound over spray",
        "laid",
        "replaced",
    ]
    at_m: float = 0.0  # with `reverse`, the pilot's break point
    reverse: bool = False


class Stores(Struct, frozen=True, array_like=True, tag="stores"):
    """Product and fuel aboard, by the count. Once a second, and whenever the pilot enters them."""

    time_s: float
    product_l: float | None
    fuel_l: float | None
    flying: bool | None = None  # so it goes on burning if the log ends here; None in formats 1 and 2


class SortieState(Struct, frozen=True, array_like=True, tag="sortie"):
    """What a restart in the middle of a sortie must know, at each change."""

    time_s: float
    away: bool  # it has left the base since it last landed
    lands_at: Base | None
    stood_at: Base | None
    pinned: bool  # the pilot chose `lands_at`
    jumped_m: float  # the largest jump of the position that was taken for the truth
    took_off: tuple[XY, float] | None  # where, and the GNSS height there
    too_high_m: float | None = None  # what is taken off GNSS heights, as found there


class Spot(Struct, frozen=True, array_like=True, tag="spot"):
    """Marked by the pilot. It counts from then on, until it is removed."""

    time_s: float
    kind: Literal["hazard", "no_spray", "base"]
    point: XY
    radius_m: float = 0.0
    carried: bool = False  # from another log, at the start

    def is_same_as(self, other: "Spot") -> bool:
        """Returns whether it is the same mark, which another log's frame may have rounded differently."""
        return self.kind == other.kind and math.dist(self.point, other.point) < SAME_SPOT_M


class SpotRemoved(Struct, frozen=True, array_like=True, tag="unspot"):
    """A spot no longer counts: the pilot removed it, or a fix has placed it better."""

    time_s: float
    spot: Spot


class NewLines(Struct, frozen=True, array_like=True, tag="relaid"):
    """New passes for what is left of a block. They are numbered on from the last, and join this sortie."""

    sortie: int
    passes: tuple[Lines, ...] = ()
    replaced: tuple[tuple[int, float, float], ...] = ()  # stretches of older passes: which, from and to


Input = Received | ValveFeedback | Action | NewLines
GroundEvent = Stretch | Withdrawn | TakenOver | Mark
StepRecord = Position | Commanded | GroundEvent | Spot | SpotRemoved | Weather
Record = MissionText | Start | Input | Tick | Status | Stores | SortieState | Application | StepRecord
