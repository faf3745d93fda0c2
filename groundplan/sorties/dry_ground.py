"""What the crew must be told about ground that a plan leaves dry."""

import shapely
from shapely.geometry.base import BaseGeometry

from config.units import M2_PER_HA
from config.wording import Message
from groundplan.messages import Note, list_names
from groundplan.passes.edges import lay_edge_passes
from groundplan.passes.survey import reachable_ground
from spraycore.geometry.footprint import Coverage
from spraycore.geometry.masts import Mast, names_of
from spraycore.job import Block, areas_only, polygons
from spraycore.laying.site import Site
from spraycore.mission import Mission, swaths_of

_WORTH_A_NOTE_M2 = 50.0
_MUCH_PCT = 2.0
_SLIVER = 0.75  # of the swath: an edge rule leaves little this wide, and a lane that stops short leaves more


def without_hairlines(dry: BaseGeometry) -> BaseGeometry:
    """For a map. Swaths that abut leave them."""
    return shapely.MultiPolygon([piece for piece in polygons(dry) if piece.area >= 1 and piece.buffer(-0.1).area])


def without_slivers(dry: BaseGeometry, swath_m: float) -> BaseGeometry:
    """Returns the dry ground, less the teeth and strips that an edge rule or a tolerance leaves along an edge."""
    half_m = _SLIVER * swath_m / 2
    wide = dry.buffer(-half_m, join_style="mitre").buffer(half_m, join_style="mitre")
    return areas_only(wide.intersection(areas_only(dry)))


def dry_ground_notes(site: Site, mission: Mission, cover: Coverage, whole: Coverage) -> list[Message]:
    """`cover` is of the site, which leaves out downwind buffers, and `whole` is of all the job's ground."""
    notes, unreached = [], cover.gaps
    if (beside_m2 := whole.dry_beside.area) >= _WORTH_A_NOTE_M2:
        ha, pct, clearance = beside_m2 / M2_PER_HA, whole.share_pct(beside_m2), site.clearance
        notes.append(Note.DRY_BESIDE_PROTECTED(ha=ha, pct=pct, side_m=clearance.side_m, end_m=clearance.end_m))
        notes += (
            _suggest_edge_passes(site, mission, cover) if pct >= _MUCH_PCT and not site.settings.edge_passes else []
        )
    by_policy = site.settings.edge != "cover" or site.settings.tolerance_m > 0
    by_masts = _dry_by_masts(site, unreached, by_policy=by_policy)
    if not by_masts.is_empty:
        notes += _mast_notes(site, by_masts, whole)
        unreached = areas_only(unreached).difference(by_masts)
    if by_policy and unreached.area >= _WORTH_A_NOTE_M2:
        notes.append(
            Note.DRY_BY_CHOICE(
                ha=unreached.area / M2_PER_HA, edge=site.settings.edge, tolerance_m=site.settings.tolerance_m
            )
        )
    missed = shapely.STRtree(polygons(unreached))
    others = mission.others
    shapely.prepare([cover.sprayed, others])
    for block in site.job.blocks:
        near = missed.geometries[missed.query(block.shape)]
        if (missed_m2 := float(shapely.area(near).sum())) >= _WORTH_A_NOTE_M2:
            missed_m2 = float(shapely.area(shapely.intersection(near, block.shape)).sum())
        if missed_m2 >= _WORTH_A_NOTE_M2 and not by_policy:
            notes.append(Note.NO_ROOM(name=block.name, ha=missed_m2 / M2_PER_HA))
        elif not (
            cover.sprayed.intersects(block.shape) or others.intersects(block.shape) or _is_noted(by_masts, block)
        ):
            notes.append(Note.BLOCK_UNSPRAYED(name=block.name))
    return notes


def _dry_by_masts(site: Site, dry: BaseGeometry, *, by_policy: bool) -> BaseGeometry:
    """Returns the dry ground that lies in a ring, so near a mast that lines stop short, or behind a wall of masts."""
    if not (masts := site.airspace.masts):
        return shapely.Polygon()
    dry, rings = areas_only(dry), masts.ground_within(0.0)
    beside = without_slivers(dry, site.settings.swath_m) if by_policy else dry
    walled_off = dry.difference(reachable_ground(dry, rings, shapely.Point(site.base.point)))
    blamed = (dry.intersection(rings), beside.intersection(masts.ground_within(site.turning_m)), walled_off)
    return without_hairlines(shapely.union_all([areas_only(one) for one in blamed]))


def _mast_notes(site: Site, by_masts: BaseGeometry, whole: Coverage) -> list[Message]:
    notes = []
    for block in site.job.blocks:
        if _is_noted(by_masts, block):
            dry = by_masts.intersection(block.shape)
            names = list_names(names_of(mast for piece in polygons(dry) for mast in _masts_behind(site, piece)))
            ha, pct = dry.area / M2_PER_HA, whole.share_pct(dry.area)
            notes.append(Note.DRY_BY_MASTS(name=block.name, ha=ha, pct=pct, masts=names))
    return notes


def _masts_behind(site: Site, dry: BaseGeometry) -> list[Mast]:
    """Returns the mast that is nearest to a piece of dry ground, and any that are hardly further."""
    masts = site.airspace.masts
    return masts.near(dry, float(shapely.distance(masts.rings, dry).min()) + site.settings.swath_m)


def _is_noted(by_masts: BaseGeometry, block: Block) -> bool:
    return by_masts.intersection(block.shape).area >= _WORTH_A_NOTE_M2


def _suggest_edge_passes(site: Site, mission: Mission, cover: Coverage) -> list[Message]:
    passes = lay_edge_passes(site, [one.lines for one in mission.passes])
    added = shapely.union_all(swaths_of([line for one in passes for line in one], site.settings.swath_m))
    if (pct := cover.share_pct(added.intersection(site.ground.target).difference(cover.sprayed).area)) < _MUCH_PCT:
        return []
    return [
        Note.TRY_EDGE_PASSES(pct=pct, count=len(passes), twice_ha=added.intersection(cover.sprayed).area / M2_PER_HA)
    ]
