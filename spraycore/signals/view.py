"""What the cockpit shows. A simulated pilot sees this and nothing else. None shows as dashes."""

from enum import StrEnum

from msgspec import Struct

from config.wording import Message, verbatim
from spraycore.frame import XY
from spraycore.geometry.route import Route
from spraycore.signals.alert import Alert
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.weather import Weather

ON_GROUND_MPS = 5.0  # any faster, and the aircraft is in flight whatever the pilot presses


class Phase(StrEnum):
    FERRY = "ferry"
    TURN = "turn"
    LINE = "line"
    RETURN = "return"
    DONE = "done"
    FREE = "free"  # no mission, and no A-B line yet


class RunShown(Struct, frozen=True):
    """One go at a pass, or one burst of spray away from any, as the pilot picks it to spray again."""

    number: int
    pass_index: int | None
    start: XY
    end: XY
    twice: bool = False  # its pass has had two goes, so no word on one of them shows that the ground is dry


class View(Struct, frozen=True, kw_only=True):
    time_s: float
    phase: Phase
    armed: bool = False
    mode: BoomMode = BoomMode.LINE
    arming_refused: Message | None = None
    alerts: tuple[Alert, ...] = ()

    fix: str | None = None
    point: XY | None = None
    angle: float | None = None
    speed_mps: float | None = None
    altitude_m: float | None = None  # these three only where the mission has heights
    over_ground_m: float | None = None
    altitude_off_m: float | None = None  # what GNSS read too high on the ground, once that has settled
    altitude_corrected: bool = True  # all of that is taken off
    target_speed_mps: float | None = None

    landings: int = 0
    sortie: int = 0
    active: int | None = None  # the pass; with no mission, the count of swaths right of the A-B line
    pass_number: tuple[int, int] | None = None  # within its sortie, and of how many
    block: int | None = None  # the one that new lines would be laid in
    line: tuple[XY, XY] | None = None  # the active pass, as shifted for wind, in the direction to fly it
    next_line: tuple[XY, XY] | None = None
    curve: tuple[XY, ...] = ()  # in area mode, a swath from the last one flown
    lines_left: tuple[tuple[XY, XY], ...] = ()  # nearby, and not shifted
    lines_done: tuple[tuple[XY, XY], ...] = ()
    runs: tuple[RunShown, ...] = ()  # the last few, oldest first
    repeating: bool = False  # the active pass is to be sprayed twice
    left_dry_m: float = 0.0  # of the passes that were flown or skipped
    taken_over: tuple[tuple[str, float], ...] = ()  # other logs whose ground is done here: name, and when flown
    base: XY | None = None
    spots: tuple[tuple[str, XY, float], ...] = ()  # that the pilot marked: kind, place and radius
    marks: tuple[XY, ...] = ()  # the pilot's break point, or A and B
    mark_a: XY | None = None  # for new lines, until B is marked
    route: Route | None = None
    xte_m: float | None = None  # positive when the aircraft is right of the line, as the pilot faces
    to_boom_on_m: float | None = None
    to_boom_off_m: float | None = None
    to_go_m: float | None = None  # straight to the next boom on, or to the base
    bearing_deg: float | None = None

    boom_open: bool = False
    boom_confirmed: bool = False
    boom_reason: Message = verbatim("")
    target_l_ha: float | None = None
    applied_l_ha: float | None = None
    product_l: float | None = None
    fuel_l: float | None = None
    drift: XY = (0.0, 0.0)
    nudge: XY = (0.0, 0.0)
    rate_share: float = 1.0
    weather: Weather = Weather()
    offset_by_model: bool | None = None  # None where the model has no offset to give
