"""The owner of what is done (safety rule 12). It is built only from logged records, so a restart rebuilds it exactly.

A stretch of a pass is *done* once it has been sprayed, from that pass or from elsewhere. A pass is *finished* once
guidance no longer offers it. A finished pass may still have dry ground, which stays to be flown.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from onboard.flight_setup import Setup
from onboard.progress.runs import Runs
from onboard.progress.sprayed_ground import Sprayed
from spraycore.geometry.spans import Spans, merge_spans, without
from spraycore.storage.records import GroundEvent, Mark, Stretch, TakenOver, Withdrawn

SEAM_M = 0.5  # between one stretch and the next, from rounding

_SCRAP_M = 3.0  # less than this left of a line is timing error, not work


class Repeat(Struct, frozen=True):
    """The pilot's order to spray one pass twice."""

    index: int
    was_finished: bool
    done: Spans = ()  # under this order


class Progress(Struct, frozen=True):
    sprayed: Sprayed
    done: Mapping[int, Spans] = {}  # by pass
    credited: Mapping[int, Spans] = {}  # the share of that which was not sprayed from the pass itself
    withheld: Mapping[int, Spans] = {}  # not done, but no reason to circle back
    finished: frozenset[int] = frozenset()
    skipped: frozenset[int] = frozenset()  # these are also finished
    left_dry: frozenset[int] = frozenset()  # finished with dry ground, whether skipped or flown
    replaced: frozenset[int] = frozenset()  # by passes laid in the air; these too are finished
    reopened: frozenset[int] = frozenset()  # because the pilot said that they were dry
    returned_to: frozenset[int] = frozenset()  # once finished, for whatever reason they are now offered again
    repeat: Repeat | None = None
    runs: Runs = Runs()
    last_flown: int | None = None
    break_point: Mark | None = None  # until the pilot has gone to it
    last_break: Mark | None = None  # also after that
    order: tuple[int, ...] = ()  # the last few passes sprayed

    def dry_of(self, setup: Setup, index: int) -> Spans:
        """Returns the stretches of a pass that are not done."""
        return _cut_spans(setup.lanes[index].spans, self.done.get(index, ()))

    def left_of(self, setup: Setup, index: int) -> Spans:
        """Returns where the boom is to open on a pass: on its dry ground, or on what is left of a repeat."""
        if self.repeat and self.repeat.index == index:
            return _cut_spans(setup.lanes[index].spans, self.repeat.done)
        return self.dry_of(setup, index)


def _cut_spans(spans: Spans, done: Spans) -> Spans:
    return tuple(span for span in without(spans, done) if span[1] - span[0] >= _SCRAP_M) if done else spans


def advance_progress(progress: Progress, events: Sequence[GroundEvent]) -> Progress:
    if not events:
        return progress
    # A day's stretches are many, so those that follow one another are taken together.
    for _, alike in groupby(events, type):
        stretches = []
        for event in alike:
            if isinstance(event, Stretch):
                stretches.append(event)
            elif isinstance(event, TakenOver):
                progress = replace(progress, sprayed=progress.sprayed.paint_stretches(event.stretches))
            elif isinstance(event, Withdrawn):
                progress = _take_withdrawal(progress, event)
            else:
                progress = _take_mark(progress, event)
        if stretches:
            progress = _take_stretches(progress, stretches)
    return progress


def _take_stretches(progress: Progress, stretches: Sequence[Stretch]) -> Progress:
    done, credited, withheld = dict(progress.done), dict(progress.credited), dict(progress.withheld)
    repeat, runs, order = progress.repeat, progress.runs, progress.order
    for stretch in stretches:
        index = stretch.pass_index
        if stretch.swath_m and repeat and index == repeat.index:
            repeat = replace(repeat, done=_add_span(repeat.done, stretch))
            runs = runs.add_stretch(stretch, repeated=True)
        elif stretch.swath_m and (stretch.unix_s or index is not None):  # an older log has no times to part bursts by
            runs = runs.add_stretch(stretch, repeated=False)
        if index is None:
            continue
        if stretch.withheld:
            withheld[index] = _add_span(withheld.get(index, ()), stretch)
            continue
        done[index] = _add_span(done.get(index, ()), stretch)
        if not stretch.swath_m:
            credited[index] = _add_span(credited.get(index, ()), stretch)
        elif order[-1:] != (index,):
            order = (*order[-3:], index)
    wet = [stretch for stretch in stretches if stretch.swath_m]
    return replace(
        progress,
        sprayed=progress.sprayed.paint_stretches(wet) if wet else progress.sprayed,
        done=done,
        credited=credited,
        withheld=withheld,
        repeat=repeat,
        runs=runs,
        last_flown=order[-1] if order else None,
        order=order,
    )


def _add_span(spans: Spans, stretch: Stretch) -> Spans:
    return merge_spans((*spans, (stretch.from_m, stretch.to_m)), gap=SEAM_M)


def _take_withdrawal(progress: Progress, withdrawn: Withdrawn) -> Progress:
    done, credited = dict(progress.done), dict(progress.credited)
    for index, from_m, to_m in withdrawn.reopened:
        for booked in (done, credited):
            if rest := without(booked.pop(index, ()), ((from_m, to_m),)):
                booked[index] = rest
    indices = {index for index, _, _ in withdrawn.reopened}
    return replace(
        _offer_again(progress, indices),
        sprayed=progress.sprayed.erase_stretches(withdrawn.stretches),
        done=done,
        credited=credited,
        replaced=progress.replaced - indices,
        reopened=progress.reopened if withdrawn.carried else progress.reopened | indices,
        runs=progress.runs.drop_stretches(withdrawn.stretches),
    )


def _take_mark(progress: Progress, mark: Mark) -> Progress:
    index = mark.pass_index
    match mark.what:
        case "marked":
            return replace(progress, break_point=mark, last_break=mark)
        case "finished":
            return _finish(progress, index)
        case "left dry":
            return replace(_finish(progress, index), left_dry=progress.left_dry | {index})
        case "skipped":
            given_up = replace(_finish(progress, index), left_dry=progress.left_dry | {index})
            return replace(given_up, skipped=progress.skipped | {index})
        case "replaced":
            return replace(_finish(progress, index), replaced=progress.replaced | {index})
        case "repeated":
            return replace(_offer_again(progress, {index}), repeat=Repeat(index, index in progress.finished))
        case "repeat ended":
            return replace(progress, repeat=None)
        case "rewound" | "rewound over spray":
            return replace(_offer_again(progress, {index}), break_point=None)
        case "reopened" | "laid":
            return _offer_again(progress, {index})


def _finish(progress: Progress, index: int) -> Progress:
    repeat = None if progress.repeat and progress.repeat.index == index else progress.repeat
    return replace(
        _offer_again(progress, {index}),
        finished=progress.finished | {index},
        reopened=progress.reopened - {index},
        returned_to=progress.returned_to - {index},
        repeat=repeat,
    )


def _offer_again(progress: Progress, indices: set[int]) -> Progress:
    return replace(
        progress,
        finished=progress.finished - indices,
        returned_to=progress.returned_to | (progress.finished & indices),
        skipped=progress.skipped - indices,
        left_dry=progress.left_dry - indices,
    )


def finish_spent_passes(
    setup: Setup, progress: Progress, indices: Iterable[int], how: Literal["finished", "replaced"]
) -> list[Mark]:
    """Returns a mark for each of these passes that has nothing left, unless it is already booked as done."""
    return [
        Mark(index, how)
        for index in dict.fromkeys(indices)
        if (index not in progress.finished or index in progress.left_dry) and not progress.left_of(setup, index)
    ]


def finish_pass(setup: Setup, progress: Progress, index: int, if_dry: Literal["left dry", "skipped"]) -> Mark:
    """Returns the mark that ends a pass. Only one with no dry ground is booked as done."""
    return Mark(index, if_dry if progress.dry_of(setup, index) else "finished")


def end_repeat(setup: Setup, progress: Progress) -> list[Mark]:
    """Returns the marks that take back an order to repeat, and leave its pass as it was before the order."""
    if not (repeat := progress.repeat):
        return []
    if repeat.was_finished or not progress.dry_of(setup, repeat.index):
        return [finish_pass(setup, progress, repeat.index, "left dry")]
    return [Mark(repeat.index, "repeat ended")]
