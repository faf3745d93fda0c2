"""All that the gate decides on."""

import math

from msgspec import Struct

from config.wording import Message
from onboard.safety.arming import Arming
from onboard.safety.permit import Permit
from onboard.safety.trust import Trust
from onboard.weather.readings import Readings
from spraycore.frame import XY
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.fix import Height
from spraycore.signals.valve import ValveFeedback


class Facts(Struct, frozen=True, kw_only=True):
    """What the pilot, the sensors and the last step say. No mode has a hand in them."""

    now_s: float
    mode: BoomMode
    arming: Arming
    trust: Trust
    valve: ValveFeedback | None  # its latest report
    height: Height | None
    weather: Readings
    offset: XY  # the drift that the lines are shifted for
    tank_empty: bool  # by the count, with no meter to say otherwise
    last: Permit | Message  # the last step's permit, or else why the boom was shut


class Request(Struct, frozen=True):
    """A mode's wish for the boom. Line mode must say how the aircraft lies to its line, or be refused."""

    off_line_m: float = math.inf
    heading_error: float = math.inf
    established: bool = False  # it has flown along the line, and not just across it
