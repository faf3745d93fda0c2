"""New lines for what is left of a block. Too slow for a control step, so its result comes in as an input."""

import math

import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from onboard.flight_setup import Lane, Setup
from onboard.progress.passes_done import Progress
from onboard.progress.untreated import treated_spans
from spraycore.drift.gusts import clearance_for
from spraycore.frame import XY, move_point, turn_points
from spraycore.geometry.clearance import clearance_needed
from spraycore.geometry.spans import Spans, merge_spans, total, within, without
from spraycore.job import simple_parts
from spraycore.laying.lines import backwards, columns_of, lanes_over, lay_passes, with_room_to_turn
from spraycore.laying.outer_lines import make_up_outer_lines
from spraycore.laying.site import Site
from spraycore.mission import Lines, entry_of
from spraycore.storage.records import NewLines

_LEAST_PASS_M = 15.0


class LinesWanted(Struct, frozen=True):
    block: int
    sortie: int
    angle: float
    aircraft: XY
    through: XY | None = None  # the pilot's mark A


def lay_new_lines(setup: Setup, progress: Progress, request: LinesWanted) -> NewLines:
    site = _site(setup)
    shape = site.sprayable(setup.blocks.geometries[request.block].intersection(setup.ground.target))
    if not shape.area:
        return NewLines(request.sortie)
    y = turn_points(shapely.get_coordinates(shape), request.angle)[:, 1]
    aircraft_m, mark_m = turn_points(
        shapely.get_coordinates(shapely.points([request.aircraft, request.through or (0, 0)])), request.angle
    )[:, 1]
    from_top = abs(aircraft_m - y.max()) < abs(aircraft_m - y.min())
    edge_m = y.max() - setup.swath_m / 2 if from_top else y.min() + setup.swath_m / 2
    lanes = lanes_over(site, shape, request.angle, float(mark_m if request.through else edge_m))
    needed = [
        (lane, kept)
        for lane, lines in make_up_outer_lines(site, lay_passes(site, shape, lanes))
        if (kept := _still_dry(setup, site, progress, lines))
    ]
    passes = [lines for column in columns_of(needed) for _, lines in column][:: -1 if from_top else 1]
    if not passes:
        return NewLines(request.sortie)
    turned = math.dist(request.aircraft, passes[0][-1].end) < math.dist(request.aircraft, passes[0][0].start)
    flown = tuple(backwards(lines) if (number + turned) % 2 else lines for number, lines in enumerate(passes))
    return NewLines(request.sortie, flown, _replaced(setup, progress, request.block))


def _site(setup: Setup) -> Site:
    """Returns the site with the pilot's no-spray spots and obstacles, and with the room that this rig needs."""
    mission, ground = setup.mission, setup.ground
    settings = mission.settings
    assert setup.rates
    short_m = clearance_for(settings, 0.0).shortfall_m(clearance_needed(setup.rig, settings.speed_mps, setup.gust_m))
    extra_m = max(settings.extra_clearance_m, short_m + 1 if short_m else 0.0)
    clearance = clearance_for(settings, extra_m)
    if setup.marked:
        ground = replace(ground, protected=ground.protected.union(setup.marked))
    base = replace(mission.base, point=setup.base)
    return Site(
        mission.job, mission.aircraft, settings, base, ground, setup.airspace, setup.rates, ground.target, clearance
    )


def _still_dry(setup: Setup, site: Site, progress: Progress, lines: Lines) -> Lines:
    origin, angle = entry_of(lines).point, entry_of(lines).angle
    spans = tuple((math.dist(origin, line.start), math.dist(origin, line.end)) for line in lines)
    treated = treated_spans(setup, progress.sprayed, origin, angle, spans)
    left = within(merge_spans(without(spans, treated), site.shortest_line_m), spans)
    left = tuple(span for span in left if span[1] - span[0] >= site.shortest_line_m - 1e-6)
    left = with_room_to_turn(site, entry_of(lines), left)
    if total(left) < min(_LEAST_PASS_M, total(spans)):
        return ()
    ends = ((move_point(origin, angle, from_m), move_point(origin, angle, to_m)) for from_m, to_m in left)
    return tuple(site.rates.line(start, end, lines[0].spacing_m) for start, end in ends)


def _replaced(setup: Setup, progress: Progress, block: int) -> tuple[tuple[int, float, float], ...]:
    """What older passes have left in this block. Where their swath also serves another block, they keep it."""
    reach_m, shapes = setup.swath_m + 10, setup.blocks.geometries
    region: BaseGeometry = shapes[block].buffer(reach_m, quad_segs=2)
    others = shapely.union_all(shapes[[i for i in setup.blocks.query(region.buffer(reach_m)).tolist() if i != block]])
    others = others.difference(shapes[block].buffer(0.1)) if not others.is_empty else others
    found = []
    for index in sorted(setup.chords.query(region, "intersects").tolist()):
        lane, chord = setup.lanes[index], setup.chords.geometries[index]

        def spans_under(shape: BaseGeometry, lane: Lane = lane) -> Spans:
            reaches = (
                [lane.locate(at)[0] for at in map(tuple, shapely.get_coordinates(part).tolist())]
                for part in simple_parts(shape)
            )
            return merge_spans((min(reach), max(reach)) for reach in reaches if reach)

        shared = chord.buffer(0.45 * setup.swath_m, cap_style="flat").intersection(others)
        own = without(spans_under(chord.intersection(region)), spans_under(shared))
        found += [(index, round(a, 2), round(b, 2)) for a, b in within(progress.dry_of(setup, index), own)]
    return tuple(found)
