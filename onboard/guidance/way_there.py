"""The way to the active pass or to the base: the planned one while the pilot keeps to it, else a new one."""

import math
from collections.abc import Callable

from msgspec.structs import replace

from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Guidance, first_boom_on
from onboard.position.motion import Motion
from onboard.progress.passes_done import Progress
from spraycore.frame import XY, angle_to
from spraycore.geometry.airspace import CLEARANCE_M, Airspace
from spraycore.geometry.route import Leg, Pose, Route

_STRAYED_M = 40.0
_REVIEW_S = 1.0
_EFFORT = 150  # keeps the search for a way round no-fly ground and masts to some tens of milliseconds
_HOVER_MPS = 3.0
_REACTION_S = 0.7
_RUN_OUT_SHARES = (1.0, 0.75, 0.5, 0.25, 0.0)  # of the usual run-out: before a mast, the turn must begin sooner
_PLANNED_DIRECTION_S = 5.0  # the other way round must save more than this


def update_route(
    setup: Setup, guidance: Guidance, progress: Progress, motion: Motion, shift: XY, base: XY, now_s: float
) -> Guidance:
    """Never called with the boom open, so a slow search cannot delay a closing."""
    if guidance.attempt or now_s - guidance.routed_s < _REVIEW_S:
        return guidance
    guidance = replace(guidance, routed_s=now_s)
    if guidance.route and _keeps_to(guidance.route, motion):
        return guidance
    if guidance.returning or guidance.active is None:
        planned = _planned_way_home(setup, progress, motion, base)
        home = planned or _way_home(setup, Pose(motion.point, motion.angle), _run_out_m(setup, motion), base)
        return replace(guidance, route=home, route_is_planned=bool(planned), drawn_s=now_s)
    index = guidance.active
    untouched = progress.left_of(setup, index) == setup.lanes[index].spans
    approach = setup.lanes[index].approach
    if approach and untouched and math.hypot(*shift) < CLEARANCE_M and _keeps_to(approach, motion):
        return replace(guidance, reverse=False, route=approach, route_is_planned=True)
    # A broken-off pass is taken up again in the direction that it was being flown.
    ways = []
    for reverse in (False, True) if untouched else (guidance.reverse,):
        if route := _way_to(setup, motion, first_boom_on(setup, progress, index, reverse, shift)):
            against_s = _PLANNED_DIRECTION_S + setup.lanes[index].steeper_back_s
            seconds = setup.airspace.manoeuvres.seconds(route.legs) + against_s * reverse
            ways.append((seconds, reverse, route))
    _, reverse, best = min(ways, key=lambda way: way[0], default=(0.0, guidance.reverse, None))
    return replace(guidance, reverse=reverse, route=best, route_is_planned=False, drawn_s=now_s)


def distance_home_m(setup: Setup, motion: Motion, base: XY) -> float:
    """Returns the distance to the base, round any no-fly ground and masts that are in the way."""
    direct = Route(Pose(motion.point, angle_to(motion.point, base)), (Leg(math.dist(motion.point, base)),))
    if setup.airspace.is_clear(direct):
        return direct.length_m
    detour = _way_home(setup, direct.start, 0.0, base)
    return detour.length_m if detour else 2 * direct.length_m


def _keeps_to(route: Route, motion: Motion) -> bool:
    any_way = motion.speed_mps < _HOVER_MPS
    return route.passes_by(Pose(motion.point, motion.angle), _STRAYED_M, math.pi if any_way else math.pi / 2)


def _way_to(setup: Setup, motion: Motion, end: Pose) -> Route | None:
    gate = end.reversed().ahead(setup.airspace.manoeuvres.run_in_m)
    if motion.speed_mps < _HOVER_MPS:
        return _draw(setup, lambda airspace: airspace.departure(motion.point, end, _EFFORT), motion.point, gate)
    start, run_out_m = Pose(motion.point, motion.angle), _run_out_m(setup, motion)
    return _draw(setup, lambda airspace: airspace.link(start, run_out_m, end, _EFFORT), start.ahead(run_out_m), gate)


def _way_home(setup: Setup, start: Pose, run_out_m: float, base: XY) -> Route | None:
    leave = start.ahead(run_out_m)
    return _draw(setup, lambda airspace: airspace.arrival(start, run_out_m, base, _EFFORT), leave, base)


def _draw(setup: Setup, find: Callable[[Airspace], Route | None], *ends: XY | Pose) -> Route | None:
    """Returns a route that keeps every mast's clearance or, where an end leaves no room for that, all that it can.

    The aircraft is at an obstacle when it is marked. A base or a pass of a stored mission may lie by a mast too.
    """
    if route := find(setup.airspace):
        return route
    opened = setup.airspace.opened_at(*ends)
    return find(opened) if opened else None


def _planned_way_home(setup: Setup, progress: Progress, motion: Motion, base: XY) -> Route | None:
    if progress.last_flown is None:
        return None
    planned = setup.mission.sorties[setup.lanes[progress.last_flown].sortie].home
    return planned if math.dist(planned.end.point, base) < 1 and _keeps_to(planned, motion) else None


def _run_out_m(setup: Setup, motion: Motion) -> float:
    """Returns the straight before the first turn: the usual one, or the longest that keeps furthest from masts."""
    airspace, pose = setup.airspace, Pose(motion.point, motion.angle)
    usual_m = airspace.manoeuvres.slowing_m(motion.speed_mps) + _REACTION_S * motion.speed_mps
    if not airspace.masts or not airspace.intrusion_m(pose, usual_m):
        return usual_m
    lengths_m = (share * usual_m for share in _RUN_OUT_SHARES)
    return min(lengths_m, key=lambda length_m: math.ceil(airspace.intrusion_m(pose, length_m)))
