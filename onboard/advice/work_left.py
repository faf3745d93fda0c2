"""The passes near the aircraft, and the product that the sortie still needs. Worked out now and then."""

import math

import shapely
from msgspec import Struct

from onboard.flight_setup import Setup
from onboard.progress.passes_done import Progress
from spraycore.frame import XY
from spraycore.geometry.spans import total

_EVERY_S = 3.0
_NEAR_M = 350.0
_MOST_LANES = 48
_UNSHIFTED = (0.0, 0.0)


class WorkLeft(Struct, frozen=True):
    time_s: float = -math.inf
    active: int | None = None
    lines_left: tuple[tuple[XY, XY], ...] = ()
    lines_done: tuple[tuple[XY, XY], ...] = ()
    block: int | None = None  # under the aircraft, or else under the active pass
    left_dry_m: float = 0.0  # of the passes that were flown or skipped
    spare_l: float | None = None  # product aboard beyond what the sortie needs, which spraying does not change

    def is_due(self, active: int | None, now_s: float) -> bool:
        return active != self.active or now_s - self.time_s >= _EVERY_S


def survey_work(
    setup: Setup, progress: Progress, active: int | None, point: XY, product_l: float | None, now_s: float
) -> WorkLeft:
    here = shapely.Point(point)
    near = setup.chords.query(here, "dwithin", _NEAR_M)
    if len(near) > _MOST_LANES:
        near = near[shapely.distance(setup.chords.geometries[near], here).argsort()[:_MOST_LANES]]
    left, done = list[tuple[XY, XY]](), list[tuple[XY, XY]]()
    for index in near.tolist():
        lane = setup.lanes[index]
        if index in progress.replaced:
            continue
        if index in progress.done:
            done.append((lane.origin, lane.point(lane.spans[-1][1], _UNSHIFTED)))
        left += [(lane.point(a, _UNSHIFTED), lane.point(b, _UNSHIFTED)) for a, b in progress.left_of(setup, index)]
    spare_l = None if product_l is None or active is None else product_l - _needed_l(setup, progress, active)
    left_dry_m = sum(total(progress.dry_of(setup, index)) for index in progress.left_dry)
    return WorkLeft(now_s, active, tuple(left), tuple(done), _block(setup, here, active), left_dry_m, spare_l)


def _needed_l(setup: Setup, progress: Progress, active: int) -> float:
    needed_l = 0.0
    for index in setup.sorties[setup.lanes[active].sortie]:
        if index not in progress.finished:
            lane = setup.lanes[index]
            needed_l += lane.product_l * (
                total(progress.left_of(setup, index)) / total(lane.spans) if index in progress.done else 1
            )
    return needed_l


def _block(setup: Setup, here: shapely.Point, active: int | None) -> int | None:
    found = setup.blocks.query(here, "intersects")
    if not len(found) and active is not None:
        found = setup.blocks.query(setup.chords.geometries[active], "dwithin", setup.swath_m)
    if not len(found) and len(setup.blocks):
        found = setup.blocks.query_nearest(here)
    return int(found[shapely.distance(setup.blocks.geometries[found], here).argmin()]) if len(found) else None
