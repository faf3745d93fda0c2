"""Names a block's hazards before its first pass, and again before a clean-up run there.

Most wires that are hit were known to the pilot, and are forgotten once the work departs from the plan.
"""

import math
from collections.abc import Iterator, Mapping
from enum import Enum, auto

import shapely
from msgspec import Struct

from config.wording import Message, verbatim
from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Guidance
from onboard.position.motion import Motion
from onboard.progress.passes_done import Progress
from onboard.safety.gate import is_fairly_straight
from spraycore.frame import move_point
from spraycore.geometry.look_ahead import look_m
from spraycore.signals.alert import Alert, Hazard, Level
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import Alarm, Names
from spraycore.signals.view import ON_GROUND_MPS

_NOTICE_M = 900.0  # from the pass: about half a minute, which leaves time to climb and look
_BESIDE_M = 150.0  # from a block that the pilot may spray without a pass
_FORGOTTEN_S = 120.0  # a block that was only headed for this long ago is prompted again when it is worked
_SHOWN_S = 30.0
_EVERY_S = 1.0
_MOST_NAMES = 3


class Work(Enum):
    """How a block is being flown."""

    HEADED_FOR = auto()  # by a pilot who goes his own way, and may only pass over it
    AS_PLANNED = auto()
    GOING_BACK = auto()  # to a pass that was left, or on lines laid in the air
    FREEHAND = auto()  # in area or manual mode


class Visit(Struct, frozen=True):
    work: Work
    landings: int  # how many there had been by then
    time_s: float


class Reminders(Struct, frozen=True):
    visits: Mapping[int, Visit] = {}  # the latest to each block
    prompts: tuple[tuple[float, Alert], ...] = ()  # each with the time that it was raised
    looked_s: float = -math.inf


def remind_of_hazards(
    setup: Setup,
    before: Reminders,
    guidance: Guidance,
    progress: Progress,
    motion: Motion,
    now_s: float,
    *,
    guided: bool,
    mode: BoomMode,
    landings: int,
) -> Reminders:
    """Returns the reminders after a look at the blocks that the aircraft is coming to. Call it while armed."""
    if not setup.hazards.zones or now_s - before.looked_s < _EVERY_S:
        return before
    visits, coming_to = dict(before.visits), _find_work(setup, guidance, progress, motion, mode)
    if not guided and not guidance.called_home:
        new_ahead = (block for block in _list_blocks_ahead(setup, motion) if block not in visits)
        coming_to = dict.fromkeys(new_ahead, Work.HEADED_FOR) | coming_to
    blocks: dict[Alarm, list[int]] = {Alarm.RECONNAISSANCE: [], Alarm.CLEAN_UP: []}
    for block, work in coming_to.items():
        last, visit = visits.get(block), Visit(work, landings, now_s)
        if last and last.work is Work.GOING_BACK and guidance.attempt:
            continue  # the clean-up run lasts to the end of this pass, though it now looks like any other
        if alarm := _choose_prompt(last, visit):
            blocks[alarm].append(block)
        visits[block] = visit
    prompts = [one for one in before.prompts if now_s - one[0] < _SHOWN_S]
    for alarm, some in blocks.items():
        if hazards := _list_hazards(setup, some):
            text = alarm(names=_write_names(hazards))
            prompts.append((now_s, Alert.of(Level.CAUTION, text, f"{now_s:.0f}", hazards)))
    return Reminders(visits, tuple(prompts), now_s)


def list_prompts(reminders: Reminders, now_s: float) -> Iterator[Alert]:
    return (prompt for raised_s, prompt in reminders.prompts if now_s - raised_s < _SHOWN_S)


def _choose_prompt(last: Visit | None, visit: Visit) -> Alarm | None:
    """Several passes in a row that are gone back to are one clean-up run, unless a landing lies between them."""
    if visit.work is Work.GOING_BACK:
        same_run = last is not None and last.work is Work.GOING_BACK and last.landings == visit.landings
        return None if same_run else Alarm.CLEAN_UP
    if last is None:
        return Alarm.RECONNAISSANCE
    if last.work is Work.HEADED_FOR:
        return Alarm.RECONNAISSANCE if visit.time_s - last.time_s > _FORGOTTEN_S else None
    return Alarm.CLEAN_UP if visit.work is Work.FREEHAND and last.work is not Work.FREEHAND else None


def _list_blocks_ahead(setup: Setup, motion: Motion) -> list[int]:
    if motion.speed_mps <= ON_GROUND_MPS or not is_fairly_straight(motion):
        return []
    course = shapely.LineString([motion.point, move_point(motion.point, motion.angle, _NOTICE_M)])
    return sorted(setup.blocks.query(course, "dwithin", setup.swath_m).tolist())


def _find_work(setup: Setup, guidance: Guidance, progress: Progress, motion: Motion, mode: BoomMode) -> dict[int, Work]:
    """Returns the blocks that the aircraft is about to work, and how."""
    here, active = shapely.Point(motion.point), guidance.active
    blocks: list[int] = []
    if active is not None and not guidance.returning and setup.chords.geometries[active].dwithin(here, _NOTICE_M):
        blocks += setup.blocks.query(setup.chords.geometries[active], "dwithin", setup.swath_m / 2).tolist()
    if mode is not BoomMode.LINE:
        if not guidance.called_home:
            blocks += setup.blocks.query(here, "dwithin", _BESIDE_M).tolist()
        return dict.fromkeys(blocks, Work.FREEHAND)
    if active is not None and _is_gone_back_to(setup, progress, active):
        return dict.fromkeys(blocks, Work.GOING_BACK)
    return dict.fromkeys(blocks, Work.AS_PLANNED)


def _is_gone_back_to(setup: Setup, progress: Progress, index: int) -> bool:
    """Returns whether a pass was laid in the air, had been finished once, or was broken off for another."""
    laid_in_the_air = setup.lanes[index].part < 0
    part_sprayed = progress.done.get(index) != progress.credited.get(index)
    broken_off = part_sprayed and index != progress.last_flown
    return laid_in_the_air or index in progress.returned_to or broken_off


def _list_hazards(setup: Setup, blocks: list[int]) -> tuple[Hazard, ...]:
    """Returns those that can be called out from over these blocks, and from their run-outs."""
    turn = setup.airspace.manoeuvres
    zones = setup.hazards.near(setup.blocks.geometries[blocks], float(look_m(turn.speed_mps)) + turn.run_in_m)
    return tuple(zone.hazard for zone in zones)


def _write_names(hazards: tuple[Hazard, ...]) -> Message:
    names = list(dict.fromkeys(hazard.name for hazard in hazards if hazard.name))
    if not names:
        return Names.MARKED()
    listed = ", ".join(names[:_MOST_NAMES])
    if len(names) > _MOST_NAMES:
        listed += f" +{len(names) - _MOST_NAMES}"
    return verbatim(listed) if all(hazard.name for hazard in hazards) else Names.AND_MARKED(names=listed)
