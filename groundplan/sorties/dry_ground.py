"""What the crew must be told about ground that a plan leaves dry."""

import shapely
from shapely.geometry.base import BaseGeometry

from config.units import M2_PER_HA
from config.wording import Message
from groundplan.messages import Note
from groundplan.passes.edges import lay_edge_passes
from spraycore.geometry.footprint import Coverage
from spraycore.job import polygons
from spraycore.laying.site import Site
from spraycore.mission import Mission, swaths_of

_WORTH_A_NOTE_M2 = 50.0
_MUCH_PCT = 2.0


def without_hairlines(dry: BaseGeometry) -> BaseGeometry:
    """For a map. Swaths that abut leave them."""
    return shapely.MultiPolygon([piece for piece in polygons(dry) if piece.area >= 1 and piece.buffer(-0.1).area])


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
        elif not cover.sprayed.intersects(block.shape) and not others.intersects(block.shape):
            notes.append(Note.BLOCK_UNSPRAYED(name=block.name))
    return notes


def _suggest_edge_passes(site: Site, mission: Mission, cover: Coverage) -> list[Message]:
    passes = lay_edge_passes(site, [one.lines for one in mission.passes])
    added = shapely.union_all(swaths_of([line for one in passes for line in one], site.settings.swath_m))
    if (pct := cover.share_pct(added.intersection(site.ground.target).difference(cover.sprayed).area)) < _MUCH_PCT:
        return []
    return [
        Note.TRY_EDGE_PASSES(pct=pct, count=len(passes), twice_ha=added.intersection(cover.sprayed).area / M2_PER_HA)
    ]
