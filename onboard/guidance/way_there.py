"""The way to the active pass or to the base: the planned one while the pilot keeps to it, else a new one."""

import math

from msgspec.structs import replace

from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Guidance, first_boom_on
from onboard.position.motion import Motion
from onboard.progress.passes_done import Progress
from spraycore.frame import XY, angle_to
from spraycore.geometry.airspace import CLEARANCE_M
from spraycore.geometry.route import Leg, Pose, Route

_STRAYED_M = 40.0
_REVIEW_S = 1.0
_EFFORT = 150  # keeps the search for a way round no-fly ground to some tens of milliseconds
_HOVER_MPS = 3.0
_REACTION_S = 0.7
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
        home = planned or setup.airspace.arrival(
            Pose(motion.point, motion.angle), _run_out_m(setup, motion), base, _EFFORT
        )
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
    """Round no-fly ground if it is in the way."""
    direct = Route(Pose(motion.point, angle_to(motion.point, base)), (Leg(math.dist(motion.point, base)),))
    if setup.airspace.is_clear(direct):
        return direct.length_m
    detour = setup.airspace.arrival(direct.start, 0.0, base, _EFFORT)
    return detour.length_m if detour else 2 * direct.length_m


def _keeps_to(route: Route, motion: Motion) -> bool:
    any_way = motion.speed_mps < _HOVER_MPS
    return route.passes_by(Pose(motion.point, motion.angle), _STRAYED_M, math.pi if any_way else math.pi / 2)


def _way_to(setup: Setup, motion: Motion, end: Pose) -> Route | None:
    if motion.speed_mps < _HOVER_MPS:
        return setup.airspace.departure(motion.point, end, _EFFORT)
    return setup.airspace.link(Pose(motion.point, motion.angle), _run_out_m(setup, motion), end, _EFFORT)


def _planned_way_home(setup: Setup, progress: Progress, motion: Motion, base: XY) -> Route | None:
    if progress.last_flown is None:
        return None
    planned = setup.mission.sorties[setup.lanes[progress.last_flown].sortie].home
    return planned if math.dist(planned.end.point, base) < 1 and _keeps_to(planned, motion) else None


def _run_out_m(setup: Setup, motion: Motion) -> float:
    return setup.airspace.manoeuvres.slowing_m(motion.speed_mps) + _REACTION_S * motion.speed_mps
