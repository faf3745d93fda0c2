"""Why ground is dry: because the plan left it so, or because the flight missed it."""

import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from debrief.measuring.cover import Cover
from debrief.measuring.planned_ground import PlannedGround, join_areas
from debrief.measuring.scene import Scene
from spraycore.geometry.masts import Masts
from spraycore.job import polygons, protected_of
from spraycore.mission import MAST_CLEARANCE_M

LEAST_GAP_M2 = 100.0

# Of the swath. A swath on anything narrower doses more ground twice than it covers, and a pilot's straying along a
# re-spray leaves nothing this wide, so one re-spray does not lead to another.
NARROWEST_GAP = 0.5


class Dry(Struct, frozen=True):
    """Parts of the target that are known to be dry."""

    by_plan: BaseGeometry  # no line was planned over it: for protected ground, a mast, the edge, a turn or the wind
    waiting: BaseGeometry  # of that, what a plan for another wind could spray
    by_flight: BaseGeometry


def explain_dry(scene: Scene, cover: Cover, planned: PlannedGround | None, swath_m: float | None) -> Dry:
    """Sorts the dry target. A flight with no plan is excused only what no swath could reach.

    That is ground beside protected ground, and inside a mast's clearance.
    """
    nothing, dry = shapely.Polygon(), join_areas(cover.gaps, cover.dry_beside)
    if not planned:
        within_reach = sprayable_gaps(scene, dry, swath_m, LEAST_GAP_M2) if swath_m else []
        gaps = cover.gaps.difference(_masts(scene).ground_within(-(swath_m or 0.0) / 2))
        return Dry(nothing, nothing, join_areas(gaps, *within_reach))
    by_plan = join_areas(dry.intersection(planned.left_out))
    return Dry(by_plan, join_areas(by_plan.intersection(planned.waiting)), dry.difference(planned.left_out))


def sprayable_gaps(scene: Scene, dry: BaseGeometry, swath_m: float, least_m2: float) -> list[shapely.Polygon]:
    """Returns the dry ground that is worth spraying, and that a line clear of protected ground and masts can reach."""
    half_m, narrowest_m = swath_m / 2, NARROWEST_GAP * swath_m
    if not (gaps := wide_pieces(dry, narrowest_m, least_m2)):
        return []
    beside_protected = protected_of(scene.job, 0.0, 0.0)[0].buffer(half_m + scene.clearance.side_m)
    no_line = shapely.union_all([beside_protected, *_masts(scene).rings])
    shapely.prepare(no_line)
    reached = []
    for gap in gaps:
        if no_line.intersects(gap):
            middles = gap.buffer(half_m).difference(no_line)
            reached += wide_pieces(gap.intersection(middles.buffer(half_m)), narrowest_m, least_m2)
        else:
            reached.append(gap)
    return reached


def _masts(scene: Scene) -> Masts:
    return Masts.of(scene.job, scene.settings.mast_clearance_m if scene.settings else MAST_CLEARANCE_M)


def wide_pieces(ground: BaseGeometry, width_m: float, least_m2: float) -> list[shapely.Polygon]:
    """Returns the pieces of the ground that are at least this wide and this large, without their thin ends."""
    found = []
    for piece in polygons(ground):
        if piece.area >= least_m2:
            core = piece.buffer(-width_m / 2, join_style="mitre")
            wide = core.buffer(1.01 * width_m / 2, join_style="mitre").intersection(piece)
            found += [part for part in polygons(wide) if part.area >= least_m2]
    return found
