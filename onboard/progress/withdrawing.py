"""Gives ground back to the passes, where it was booked as done and is dry after all."""

from collections.abc import Iterator, Sequence

import shapely

from onboard.flight_setup import Setup
from onboard.progress.passes_done import Progress
from onboard.progress.runs import Run
from onboard.progress.untreated import treated_spans
from spraycore.geometry.spans import merge_spans, within, without
from spraycore.storage.records import Mark, Stretch, Withdrawn

_SEAM_M = 0.5  # between one stretch and the next, from rounding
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
        for span in merge_spans(((one.from_m, one.to_m) for one in stretches if one.pass_index == index), _SEAM_M)
    ]
    return Withdrawn(now_s, tuple(stretches), (*own, *_find_lost_credit(setup, progress, stretches)), carried)


def _find_lost_credit(
    setup: Setup, progress: Progress, stretches: Sequence[Stretch]
) -> Iterator[tuple[int, float, float]]:
    """Yields the stretches of passes that only this spray had made needless."""
    after = progress.sprayed.erase_stretches(stretches)
    track = shapely.multilinestrings([(stretch.start, stretch.end) for stretch in stretches])
    for index in sorted(setup.chords.query(track, "dwithin", setup.swath_m).tolist()):
        lane = setup.lanes[index]
        credited = tuple(span for span in progress.credited.get(index, ()) if span[1] - span[0] > _LEAST_M)
        if credited and index not in progress.replaced:
            was, still = (
                treated_spans(setup, one, lane.origin, lane.angle, credited) for one in (progress.sprayed, after)
            )
            yield from ((index, round(a, 2), round(b, 2)) for a, b in within(credited, without(was, still)))
