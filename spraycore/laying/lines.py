"""Lays spray lines over a piece of ground, on given lanes, and keeps them flyable."""

import math

import shapely
from msgspec import Struct
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from spraycore.frame import Floats, turn_points
from spraycore.geometry.route import Pose
from spraycore.geometry.spans import Span, Spans, merge_spans, total, within, without
from spraycore.laying.site import Site
from spraycore.laying.strips import TOUCH_M, Lanes, LaneSpans, edges_of, under_centres, under_strips
from spraycore.mission import Lines

_SHORT_OF_EDGE_M = 0.05
_TRIM_STEP_M = 5.0
_EVERYWHERE: Spans = ((-math.inf, math.inf),)


class Limits(Struct, frozen=True):
    """The edges of a piece of ground, and of what its lines must respect."""

    outline: Floats
    protected: Floats
    outside: Floats  # of the target, where all spray is to stay inside it
    walls: Floats  # no-fly ground and the rings round masts, which a pass does not cross even with the boom shut


def limits_round(site: Site, shape: BaseGeometry) -> Limits:
    reach_m = 2 * (site.reach_m + site.shortest_line_m)
    nearby = shape.envelope.buffer(reach_m, join_style="mitre")
    outside: BaseGeometry = Polygon()
    if site.settings.edge == "inside":
        outside = nearby.difference(site.ground.target.intersection(nearby).buffer(TOUCH_M / 2, join_style="mitre"))
    limits = (shape, site.protected_near(shape, reach_m), outside, site.airspace.keep_out.intersection(nearby))
    return Limits(*map(edges_of, limits))


def lanes_over(site: Site, shape: BaseGeometry, angle: float, through_m: float, spacing_m: float = 0.0) -> Lanes:
    """Enough lanes to cover the shape, with one at y = `through_m`. Without a spacing, they have the site's."""
    y = turn_points(shapely.get_coordinates(shape), angle)[:, 1]
    reach_m, spacing_m = site.settings.swath_m / 2 + TOUCH_M, spacing_m or site.spacing_m
    first = math.floor((y.min() + reach_m - through_m) / spacing_m)
    last = math.ceil((y.max() - reach_m - through_m) / spacing_m)
    return Lanes(angle, through_m + first * spacing_m, spacing_m, max(1, last - first + 1))


def lane_spans(site: Site, lanes: Lanes, limits: Limits) -> dict[int, Spans]:
    """Where the boom is on along each lane, before room for turns is looked at."""
    half_m, edge = site.settings.swath_m / 2, site.settings.edge
    edges = turn_points(limits.outline, lanes.angle)
    wanted = (under_centres(edges, lanes) if edge == "centre" else under_strips(edges, lanes, half_m)).by_lane()
    bans = [
        LaneSpans(over.lane, over.from_m - end_m, over.to_m + end_m).by_lane()
        for limit, side_m, end_m in (
            (limits.protected, site.clearance.side_m, site.clearance.end_m),
            (limits.outside, 0.0, _SHORT_OF_EDGE_M),
        )
        if len(limit)
        for over in [under_strips(turn_points(limit, lanes.angle), lanes, half_m + side_m)]
    ]
    bans += [under_centres(turn_points(limits.walls, lanes.angle), lanes).by_lane()] if len(limits.walls) else []
    found = {}
    for lane, spans in wanted.items():
        if lines := _switchable(spans, tuple(span for ban in bans for span in ban.get(lane, ())), site.shortest_line_m):
            found[lane] = lines
    return found


def lay_passes(site: Site, shape: BaseGeometry, lanes: Lanes) -> list[tuple[int, Lines]]:
    """Returns each pass with its lane, in order, all running along the lanes' angle.

    Every line has the lanes' spacing. Once a layout is chosen, `make_up_outer_lines` settles the flow at its edges.
    """
    limits = limits_round(site, shape)
    walls = under_centres(turn_points(limits.walls, lanes.angle), lanes).by_lane()
    passes = []
    for lane, spans in lane_spans(site, lanes, limits).items():
        origin = Pose(lanes.point(lane, 0.0), lanes.angle)
        for between_walls in without(_EVERYWHERE, walls.get(lane, ())):
            if flyable := with_room_to_turn(site, origin, within(spans, (between_walls,)), between_walls):
                ends = ((lanes.point(lane, from_m), lanes.point(lane, to_m)) for from_m, to_m in flyable)
                passes.append((lane, tuple(site.rates.line(start, end, lanes.spacing_m) for start, end in ends)))
    return passes


def columns_of(passes: list[tuple[int, Lines]]) -> list[list[tuple[int, Lines]]]:
    """Returns the passes on each side of no-fly ground or a mast in the lanes, so that one is finished first."""
    columns: list[list[tuple[int, Lines]]] = []
    for lane, lines in passes:
        beside = [column for column in columns if column[-1][0] < lane]
        if len(beside) > 1:
            apart_m = [_chord(column[-1][1]).distance(_chord(lines)) for column in beside]
            beside = [beside[apart_m.index(min(apart_m))]]
        if beside:
            beside[0].append((lane, lines))
        else:
            columns.append([(lane, lines)])
    return columns


def backwards(lines: Lines) -> Lines:
    return tuple(line.reversed() for line in reversed(lines))


def _chord(lines: Lines) -> LineString:
    return LineString([lines[0].start, lines[-1].end])


def _switchable(wanted: Spans, banned: Spans, shortest_m: float) -> Spans:
    """No burst and no pause shorter than the valve can make, and nothing over banned ground."""
    pauses = [_at_least(span, shortest_m) for span in banned]
    lines: list[Span] = []
    for free in without(_EVERYWHERE, merge_spans(pauses)):
        if free[1] - free[0] >= shortest_m:
            # A scrap left by the margin round protected ground is not worth a line.
            spans = [span for span in within(wanted, (free,)) if span[1] - span[0] > 2 * TOUCH_M]
            lines += merge_spans(
                (_at_least(span, shortest_m, free) for span in merge_spans(spans, shortest_m)), shortest_m
            )
    return tuple(lines)


def _at_least(span: Span, length_m: float, bounds: Span = _EVERYWHERE[0]) -> Span:
    if span[1] - span[0] >= length_m:
        return span
    start = min(max((span[0] + span[1] - length_m) / 2, bounds[0]), bounds[1] - length_m)
    return start, start + length_m


def with_room_to_turn(site: Site, origin: Pose, spans: Spans, walls: Span = _EVERYWHERE[0]) -> Spans:
    """Returns a pass, shortened until the aircraft can run out and turn at both ends clear of no-fly ground and masts.

    Its spans are measured ahead of `origin`. Where the `walls` at its ends are known, less has to be tried.
    """
    if not spans or not site.near_keep_out(LineString([origin.ahead(x).point for x in (spans[0][0], spans[-1][1])])):
        return spans
    start, end, run_m = spans[0][0], spans[-1][1], site.airspace.manoeuvres.run_in_m
    while start < end and (end + run_m > walls[1] or not site.airspace.can_leave(origin.ahead(end))):
        end = max((b for _, b in within(spans, ((start, end - _TRIM_STEP_M),))), default=start)
    while start < end and (start - run_m < walls[0] or not site.airspace.can_leave(origin.ahead(start).reversed())):
        start = min((a for a, _ in within(spans, ((start + _TRIM_STEP_M, end),))), default=end)
    kept = tuple(span for span in within(spans, ((start, end),)) if total([span]) >= site.shortest_line_m - 1e-6)
    return kept if kept == spans else with_room_to_turn(site, origin, kept, walls)
