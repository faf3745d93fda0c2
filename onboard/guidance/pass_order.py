"""Moves guidance from pass to pass, as the pilot really flies them."""

import math
from typing import Literal

from msgspec.structs import replace

from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Attempt, Bearing, Guidance, bearing_of
from onboard.guidance.pattern import choose_next, first_unfinished
from onboard.position.motion import Motion
from onboard.progress.passes_done import Progress, finish_pass
from onboard.progress.untreated import sprayable_dry_m
from spraycore.frame import XY
from spraycore.geometry.spans import mirror_spans, total, without
from spraycore.signals.action import Action, Do
from spraycore.storage.records import Mark

_JOINING = math.radians(30)
_LEAVING = math.radians(60)
_FLYING_MPS = 5.0
_SHORT_END_M = 15.0  # no pilot would circle back for less
_ESTABLISHED = math.radians(7)

_Outcome = tuple[Guidance, list[Mark]]


def pick_first_pass(setup: Setup, progress: Progress, active: int | None = None, reverse: bool = False) -> Guidance:
    """Returns guidance to the pass that was active, or else to the first one unfinished."""
    if active is not None and active not in progress.finished:
        return Guidance(active, reverse)
    return Guidance(first_unfinished(progress, range(len(setup.lanes))))


def _offer_dry_ground(setup: Setup, progress: Progress) -> _Outcome:
    """For one more sortie, once every pass is finished: the passes with dry ground that is worth a flight."""
    worth_it = [index for index in sorted(progress.left_dry) if sprayable_dry_m(setup, progress, index) > _SHORT_END_M]
    return Guidance(worth_it[0] if worth_it else None), [Mark(index, "reopened") for index in worth_it]


def follow_passes(
    setup: Setup, guidance: Guidance, progress: Progress, motion: Motion, shift: XY, idle: bool
) -> _Outcome:
    """`idle` is whether everything sprayed so far has been counted."""
    if guidance.active is None or guidance.returning:
        return guidance, []
    bearing = bearing_of(setup, progress, guidance.active, guidance.reverse, motion, shift)
    if not bearing.left:
        return _finish_pass(setup, progress, guidance.active, "left dry") if idle else (guidance, [])
    if not (attempt := guidance.attempt):
        return _join_pass(setup, guidance, progress, bearing, motion), []
    if (
        not attempt.established
        and bearing.along_m < attempt.from_m + _SHORT_END_M
        and bearing.is_lined_up(setup.max_off_line_m, _ESTABLISHED)
    ):
        guidance = replace(guidance, attempt=(attempt := replace(attempt, established=True)))
    if bearing.along_m < attempt.to_m + 2 and bearing.is_lined_up(2 * setup.swath_m + 10, _LEAVING):
        if not attempt.begun and bearing.along_m > attempt.from_m:
            return replace(guidance, attempt=replace(attempt, begun=True), missed=False), []
        return guidance, []
    if not attempt.begun or (not attempt.established and not bearing.is_lined_up(math.inf, _ESTABLISHED)):
        return replace(guidance, attempt=None), []
    return _judge_attempt(setup, progress, attempt, bearing) if idle else (guidance, [])


def redirect_guidance(setup: Setup, guidance: Guidance, progress: Progress, action: Action) -> _Outcome:
    """The pilot's say in the order."""
    active = guidance.active
    match action.do:
        case Do.RETURN:
            return Guidance(active, guidance.reverse, returning=True, called_home=True), []
        case Do.TO_BREAK if mark := progress.break_point:
            # It only leads there. If the pass has been done since, the next one takes its place at once.
            return Guidance(mark.pass_index, mark.reverse), [replace(mark, what="rewound")]
        case Do.LOADED if active is None:
            return _offer_dry_ground(setup, progress)
        case Do.TO_BREAK | Do.LOADED | Do.NEXT if guidance.returning:
            return Guidance(active, guidance.reverse), []
        case Do.NEXT if active is not None:
            return _finish_pass(setup, progress, active, "skipped")
        case Do.PREVIOUS if active != 0:
            index = (len(setup.lanes) if active is None else active) - 1
            # A pass with nothing left would finish again at once, so the search goes further back.
            index = next((i for i in range(index, -1, -1) if progress.left_of(setup, i)), -1)
            return (Guidance(index), [Mark(index, "reopened")]) if index >= 0 else (guidance, [])
        case Do.BLOCK if 0 <= action.values[0] < len(setup.blocks):
            over = setup.chords.query(setup.blocks.geometries[int(action.values[0])], "intersects")
            first = first_unfinished(progress, sorted(over.tolist()))
            return (guidance if first is None else Guidance(first)), []
        case Do.SORTIE if 1 <= action.values[0] <= len(setup.sorties):
            first = first_unfinished(progress, setup.sorties[int(action.values[0]) - 1])
            return (guidance if first is None else Guidance(first)), []
    return guidance, []


def begin_attempt(setup: Setup, progress: Progress, bearing: Bearing) -> Attempt:
    left = bearing.left
    return Attempt(left[0][0], left[-1][1], total(left), following=choose_next(setup, progress, bearing.index))


def _join_pass(setup: Setup, guidance: Guidance, progress: Progress, bearing: Bearing, motion: Motion) -> Guidance:
    """Starts an attempt if the aircraft is lining up as guided."""
    reach_m = 1.5 * setup.airspace.manoeuvres.run_in_m
    approaching = bearing.left[0][0] - reach_m <= bearing.along_m < bearing.left[-1][1]
    if motion.speed_mps < _FLYING_MPS or not approaching or not bearing.is_lined_up(1.5 * setup.swath_m, _JOINING):
        return guidance
    # The way to a pass can cross it, or run beside it. That is no attempt.
    meant = guidance.route_is_planned or not bearing.is_lined_up(setup.max_off_line_m)
    crossing = meant and guidance.is_on_route(motion) and not guidance.is_on_route(motion, last_legs=2)
    return guidance if crossing else replace(guidance, attempt=begin_attempt(setup, progress, bearing))


def _judge_attempt(setup: Setup, progress: Progress, attempt: Attempt, bearing: Bearing) -> _Outcome:
    """A pass flown to its end is finished, though ground that was withheld and short gaps stay dry.

    Any other stays active, as does one where straying made the gaps. A repeat ends with the first run that sprays.
    """
    withheld = progress.withheld.get(bearing.index, ())
    left = without(bearing.left, mirror_spans(withheld) if bearing.reverse else withheld)
    end_left_m = total(left[-1:]) if left and left[-1][1] > attempt.to_m - 1 else 0.0
    if attempt.strayed:
        end_left_m = total(left)
    flown_through = end_left_m <= _SHORT_END_M and total(left) < attempt.work_m / 4
    if flown_through or (progress.repeat and progress.repeat.done):
        return _finish_pass(setup, progress, bearing.index, "left dry")
    return Guidance(bearing.index, bearing.reverse, missed=True), []


def _finish_pass(setup: Setup, progress: Progress, index: int, if_dry: Literal["left dry", "skipped"]) -> _Outcome:
    marks = [finish_pass(setup, progress, index, if_dry)]
    if (following := choose_next(setup, progress, index)) is not None:
        return Guidance(following), marks
    later, earlier = range(index + 1, len(setup.lanes)), range(index)
    following = first_unfinished(progress, later)
    return Guidance(first_unfinished(progress, earlier) if following is None else following, returning=True), marks


def note_straying(guidance: Guidance) -> Guidance:
    attempt = guidance.attempt
    return replace(guidance, attempt=replace(attempt, strayed=True)) if attempt and not attempt.strayed else guidance
