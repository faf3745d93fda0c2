"""What goes into a control step, what it keeps, and what comes out."""

import math

from msgspec import Struct

from config.wording import Message
from onboard.advice.aboard import Aboard
from onboard.advice.approaches import Approaches
from onboard.advice.ground_below import Below
from onboard.advice.lookout import Lookout
from onboard.advice.no_fly import NoFly
from onboard.advice.reconnaissance import Reminders
from onboard.advice.spray_height import SprayHeight
from onboard.advice.terrain import Terrain
from onboard.advice.work_left import WorkLeft
from onboard.guidance.ab_line import AbLine
from onboard.guidance.active_pass import Guidance, Offsets
from onboard.guidance.contour import Contour
from onboard.guidance.new_lines import LinesWanted
from onboard.progress.passes_done import Progress
from onboard.safety.arming import Arming
from onboard.safety.permit import Permit
from onboard.safety.trust import Trust
from onboard.spray.boom import Boom
from onboard.spray.confirmation import Unconfirmed
from onboard.spray.meter import Meter
from onboard.spray.rate import Trim
from onboard.weather.readings import Readings
from spraycore.signals.action import Action, Do
from spraycore.signals.alert import AlertKey, Level
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.fix import Height, Reading
from spraycore.signals.valve import CLOSED, ValveCommand, ValveFeedback
from spraycore.signals.view import View
from spraycore.storage.records import NewLines, Spot, StepRecord


class Inputs(Struct, frozen=True):
    now_s: float
    readings: tuple[Reading, ...] = ()
    feedback: tuple[ValveFeedback, ...] = ()
    actions: tuple[Action, ...] = ()
    new_lines: NewLines | None = None  # its lanes are already in the setup


class Controls(Struct, frozen=True):
    """The state of the pilot's switches."""

    arming: Arming = Arming()
    mode: BoomMode = BoomMode.LINE
    mode_notice: Message | None = None  # of a mode that the pilot did not just choose, until he has seen it
    rate_share: float = 1.0
    load_waived: bool = False
    offset_by_hand: bool = False  # so the model does not set it
    offsets_kept: bool = False  # from before a restart, and not yet confirmed
    redirected_s: float = -math.inf  # when the pilot last chose a pass by a button
    acknowledged: frozenset[AlertKey] = frozenset()
    log_failed: bool = False
    sound_failed: bool = False


class Notice(Struct, frozen=True):
    """An alert about a moment, shown for a while after it."""

    time_s: float
    level: Level
    text: Message


class BlindMark(Struct, frozen=True):
    """A mark that was pressed without a fix, and waits for the next one."""

    time_s: float
    do: Do
    guess: Spot | None = None  # reckoned from the last fix, and already in force
    guess_age_s: float = math.inf  # of that fix, at the press


class State(Struct, frozen=True, kw_only=True):
    progress: Progress
    guidance: Guidance
    began_unix_s: float = 0.0  # the tablet's time when `time_s` was 0
    time_s: float | None = None
    controls: Controls = Controls()
    offsets: Offsets = Offsets()
    trust: Trust = Trust()
    height: Height | None = None
    ab_line: AbLine = AbLine()
    meter: Meter = Meter()
    trim: Trim = Trim()
    boom: Boom = Boom()
    reason_since_s: float = 0.0  # when the kind of the boom's reason last changed
    unconfirmed: Unconfirmed = Unconfirmed()
    aboard: Aboard = Aboard()
    lookout: Lookout = Lookout()
    guided_s: float = -math.inf  # when the pilot was last seen to follow the guidance
    no_fly: NoFly = NoFly()
    approaches: Approaches = Approaches()
    reminders: Reminders = Reminders()
    below: Below = Below()
    spray_height: SprayHeight = SprayHeight()
    weather: Readings = Readings()
    terrain: Terrain = Terrain()
    work: WorkLeft = WorkLeft()
    taken_over: tuple[tuple[str, float], ...] = ()  # other logs whose ground is done here: name, and when flown
    contour: Contour = Contour()
    lines_wanted: LinesWanted | None = None  # for whoever drives the step to answer
    blind_marks: tuple[BlindMark, ...] = ()
    notice: Notice | None = None
    command: ValveCommand = CLOSED
    target_l_min: float = 0.0
    dosed_m: float | None = None  # the width that `target_l_min` is for
    view: View | None = None


class Output(Struct, frozen=True):
    command: ValveCommand
    permit: Permit | None  # without which the valve does not obey an "open"
    view: View
    next_step_s: float  # the latest time for the next step
    records: tuple[StepRecord, ...]
