"""The target that is still dry, and the passes that spray from elsewhere has made needless."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from onboard.flight_setup import Setup
from onboard.progress.passes_done import Progress, advance_progress, finish_spent_passes
from onboard.progress.sprayed_ground import SAMPLES, Sprayed, samples_across
from spraycore.frame import XY
from spraycore.geometry.spans import Spans, merge_spans, within
from spraycore.storage.records import GroundEvent, Stretch

_STEP_M = 4.0
_REACH_M = 2.6  # each way from a sample, so that one dry sample leaves only a scrap
_GUARDS_ROOM_M = 25.0  # about how far before protected ground the boom shuts, and after it opens
_DRY_SHARE = 0.25  # of the target under a swath; with no more than this dry, a pass is not worth its double dose
_ACROSS = (np.arange(SAMPLES) - SAMPLES // 2) / (SAMPLES + 1)


def count_ground(setup: Setup, sprayed: Sprayed, point: XY, angle: float, swath_m: float) -> tuple[int, int]:
    """Of the samples across a boom: how many are on the target, and how many of those are dry."""
    samples = samples_across(point, angle, swath_m)
    on_target = shapely.contains_xy(setup.ground.target, np.array(samples)).tolist()
    return sum(on_target), sum(on and not sprayed.holds(*at) for on, at in zip(on_target, samples, strict=True))


def sprayable_dry_m(setup: Setup, progress: Progress, index: int) -> float:
    """Returns the metres of a pass that are dry, less those that lie too near protected ground ever to be sprayed."""
    lane = setup.lanes[index]
    lines = shapely.MultiLineString(
        [(lane.point(a, (0.0, 0.0)), lane.point(b, (0.0, 0.0))) for a, b in progress.dry_of(setup, index)]
    )
    points = shapely.points(shapely.get_coordinates(lines.segmentize(_STEP_M)))
    reach_m = setup.swath_m / 2 + _GUARDS_ROOM_M
    barred = shapely.dwithin(setup.ground.protected, points, reach_m) | shapely.dwithin(setup.marked, points, reach_m)
    return float(lines.length * (1 - barred.mean())) if lines.length else 0.0


def book_stretches(
    setup: Setup, progress: Progress, stretches: Sequence[Stretch], active: int | None
) -> tuple[Progress, list[GroundEvent]]:
    """Returns the progress with these stretches, and its records. Guidance itself finishes the active pass."""
    if not stretches:
        return progress, []
    progress = advance_progress(progress, stretches)
    credits = _credit_passes(setup, progress, [one for one in stretches if one.swath_m and one.pass_index is None])
    progress = advance_progress(progress, credits)
    others = [index for one in (*stretches, *credits) if (index := one.pass_index) is not None and index != active]
    marks = finish_spent_passes(setup, progress, others, "finished")
    return advance_progress(progress, marks), [*stretches, *credits, *marks]


def _credit_passes(setup: Setup, progress: Progress, wet: Sequence[Stretch]) -> list[Stretch]:
    """Stretches of passes that these have treated, though they were flown on no pass."""
    credits, half_m = [], setup.swath_m / 2
    for stretch in wet:
        reach_m = stretch.swath_m / 2 + math.dist(stretch.start, stretch.end)
        for index in setup.chords.query(shapely.Point(stretch.end), "dwithin", reach_m + half_m).tolist():
            lane = setup.lanes[index]
            along_m = lane.locate(stretch.end)[0]
            for from_m, to_m in within(progress.dry_of(setup, index), ((along_m - reach_m, along_m + reach_m),)):
                treated = []
                for step in range(math.ceil(from_m / _STEP_M - 0.5), math.floor(to_m / _STEP_M + 0.5) + 1):
                    at = lane.point(min(max(step * _STEP_M, from_m + 1), to_m - 1), (0.0, 0.0))
                    if progress.sprayed.count_across(at, lane.angle, setup.swath_m):
                        on_target, dry = count_ground(setup, progress.sprayed, at, lane.angle, setup.swath_m)
                        treated += [step * _STEP_M] * (dry <= _DRY_SHARE * on_target)
                credits += _as_stretches(setup, index, _round(treated))
    return credits


def credit_all_passes(setup: Setup, progress: Progress) -> list[Stretch]:
    """The same for every pass at once, as when a mission takes over the ground of another."""
    credits = []
    for index, lane in enumerate(setup.lanes):
        if dry := progress.dry_of(setup, index):
            credits += _as_stretches(setup, index, treated_spans(setup, progress.sprayed, lane.origin, lane.angle, dry))
    return credits


def treated_spans(setup: Setup, sprayed: Sprayed, origin: XY, angle: float, spans: Spans) -> Spans:
    """Where along a line the ground under its swath needs no more."""
    along_m = np.concatenate([np.arange(from_m + 1, to_m, _STEP_M) for from_m, to_m in spans])[:, None]
    cos, sin, across_m = math.cos(angle), math.sin(angle), _ACROSS * setup.swath_m
    x, y = origin[0] + along_m * cos + across_m * sin, origin[1] + along_m * sin - across_m * cos
    if not (touched := (wet := sprayed.hold_all(x, y)).any(axis=1)).any():
        return ()
    on_target = shapely.contains_xy(setup.ground.target, x[touched], y[touched])
    treated = (on_target & ~wet[touched]).sum(axis=1) <= _DRY_SHARE * on_target.sum(axis=1)
    return _round(along_m[touched][treated, 0].tolist())


def _round(samples_m: Iterable[float]) -> Spans:
    return merge_spans((at_m - _REACH_M, at_m + _REACH_M) for at_m in samples_m)


def _as_stretches(setup: Setup, index: int, spans: Spans) -> list[Stretch]:
    return [dry_stretch(setup, index, from_m, to_m) for from_m, to_m in spans]


def dry_stretch(setup: Setup, index: int, from_m: float, to_m: float) -> Stretch:
    """Returns a stretch of a pass that needs no spray from that pass."""
    (x0, y0), (x1, y1) = (setup.lanes[index].point(at_m, (0.0, 0.0)) for at_m in (from_m, to_m))
    return Stretch(
        index, round(from_m, 2), round(to_m, 2), (round(x0, 2), round(y0, 2)), (round(x1, 2), round(y1, 2)), 0.0
    )
