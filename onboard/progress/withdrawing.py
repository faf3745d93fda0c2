"""Gives ground back to the passes, where it was booked as done and is dry after all."""

from collections.abc import Iterator, Sequence

import shapely

from onboard.flight_setup import Setup
from onboard.progress.passes_done import SEAM_M, Progress
from onboard.progress.runs import Run
from onboard.progress.sprayed_ground import Sprayed
from onboard.progress.untreated import treated_spans
from spraycore.geometry.spans import Spans, merge_spans, within, without
from spraycore.storage.records import Mark, Stretch, Withdrawn

_WITHHELD_M = 8.0  # no pause of the boom is shorter, so less than this is the rounding of true credit
_LEAST_M = 1.0  # of credit that is worth a second look


def list_dry_stretches(run: Run, break_point: Mark | None) -> tuple[Stretch, ...]:
    """Returns the whole run. If the pilot marked a break in it, the spray stopped there, so it is the rest only."""
    if break_point:
        for count, stretch in enumerate(run.stretches):
            if stretch.pass_index == break_point.pass_index and stretch.from_m <= break_point.at_m <= stretch.to_m:
                return run.stretches[count:]
    return run.stretches


def withdraw_stretches(
    setup: Setup, progress: Progress, stretches: Sequence[Stretch], now_s: float, *, carried: bool = False
) -> Withdrawn:
    """Returns the record that makes these stretches dry again, with every pass that counted on them."""
    own = [
        (index, *span)
        for index in sorted({stretch.pass_index for stretch in stretches if stretch.pass_index is not None})
        for span in merge_spans(((one.from_m, one.to_m) for one in stretches if one.pass_index == index), SEAM_M)
    ]
    return Withdrawn(now_s, tuple(stretches), (*own, *_find_lost_credit(setup, progress, stretches)), carried)


def withdraw_false_credit(setup: Setup, progress: Progress, replaced: Sequence[tuple[int, float, float]]) -> Withdrawn:
    """Returns the record that gives back what a log of format 1 or 2 booked as done, though it was only withheld.

    `replaced` are the stretches of passes that new lines have taken the place of.
    """
    reopened = []
    for index in progress.credited:
        given_up = merge_spans((from_m, to_m) for other, from_m, to_m in replaced if other == index)
        credited = without(progress.credited[index], given_up)
        dry = without(credited, _find_treated(setup, progress.sprayed, index, credited))
        reopened += [(index, round(from_m, 2), round(to_m, 2)) for from_m, to_m in dry if to_m - from_m > _WITHHELD_M]
    return Withdrawn(0.0, (), tuple(reopened), carried=True)


def _find_treated(setup: Setup, sprayed: Sprayed, index: int, spans: Spans) -> Spans:
    lane, spans = setup.lanes[index], tuple(span for span in spans if span[1] - span[0] > _LEAST_M)
    return treated_spans(setup, sprayed, lane.origin, lane.angle, spans) if spans else ()


def _find_lost_credit(
    setup: Setup, progress: Progress, stretches: Sequence[Stretch]
) -> Iterator[tuple[int, float, float]]:
    """Yields the stretches of passes that only this spray had made needless."""
    after = progress.sprayed.erase_stretches(stretches)
    track = shapely.multilinestrings([(stretch.start, stretch.end) for stretch in stretches])
    for index in sorted(setup.chords.query(track, "dwithin", setup.swath_m).tolist()):
        if index not in progress.replaced:
            credited = progress.credited.get(index, ())
            was, still = (_find_treated(setup, sprayed, index, credited) for sprayed in (progress.sprayed, after))
            yield from ((index, round(a, 2), round(b, 2)) for a, b in within(credited, without(was, still)))
