"""The ways that the aircraft may go from here: straight on, round its turn, and where guidance leads."""

import math
from functools import lru_cache

import numpy as np

from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Attempt, Guidance
from onboard.position.motion import Motion
from onboard.safety.gate import is_fairly_straight
from spraycore.frame import XY, Floats, angle_to, move_point, wrap_angle
from spraycore.geometry.dubins import dubins
from spraycore.geometry.look_ahead import LEAST_TURN_RATE, draw_ways, look_m
from spraycore.geometry.manoeuvres import Manoeuvres
from spraycore.geometry.route import Leg, Pose, Route
from spraycore.hills.routes import along_route

STEP_M = 15.0

_IN_A_TURN_S = 3.0
_ROLLING_OUT = math.radians(60)
_SAME_PLACE_M = 1.0
# A pilot who holds a line corrects all the time. Within both of these, he is not turning away from it.
_CORRECTING, _CORRECTING_RATE = math.radians(10), math.radians(15)

_along = lru_cache(maxsize=4)(along_route)


def list_possible_ways(setup: Setup, guidance: Guidance, motion: Motion, shift: XY, *, guided: bool) -> list[Floats]:
    """Returns every way on which a hazard is to be called out. `guided` is whether the pilot follows the guidance."""
    ways, turn_rates = [], [0.0]
    if guided:
        ways.append(_trace_guidance(setup, guidance, motion, shift))
    if abs(motion.turn_rate) >= LEAST_TURN_RATE and not (guided and _is_correcting(motion, ways[0])):
        turn_rates.append(motion.turn_rate)
    states = np.array([(*motion.point, motion.angle, motion.speed_mps, rate) for rate in turn_rates])
    return [*ways, *draw_ways(states[:, :2], states[:, 2], states[:, 3], states[:, 4])]


def find_likely_way(
    setup: Setup, guidance: Guidance, motion: Motion, far_m: float, *, guided: bool
) -> tuple[Floats, Floats]:
    """Returns the metres to each point of the one likeliest way, and the points.

    Where the guidance is followed, the way ends or turns as that does.
    """
    turn, angle = setup.airspace.manoeuvres, motion.angle
    if guidance.attempt and guidance.active is not None:
        lane = setup.lanes[guidance.active]
        along_m = lane.locate(motion.point)[0]
        left_m = along_m if guidance.reverse else lane.spans[-1][1] - along_m
        along = lane.angle + math.pi * guidance.reverse
        if abs(wrap_angle(along - angle)) < _ROLLING_OUT and not guidance.attempt.begun:
            angle = along
        # Past the run-out the turn was to begin, so a pilot who goes on is warned again.
        if left_m > -turn.run_in_m:
            far_m = min(far_m, left_m + turn.run_in_m)
    elif guided and guidance.route:
        ahead_m, points = _find_rest(guidance.route, turn, motion)
        return ahead_m[ahead_m <= far_m], points[ahead_m <= far_m]
    elif not is_fairly_straight(motion):
        far_m = motion.speed_mps * _IN_A_TURN_S
    ahead_m = np.arange(0.0, far_m + 1, STEP_M)
    return ahead_m, motion.point + ahead_m[:, None] * (math.cos(angle), math.sin(angle))


def _find_rest(route: Route, turn: Manoeuvres, motion: Motion) -> tuple[Floats, Floats]:
    """Returns the metres to each point of the route that is still ahead, and the points. The first is the aircraft."""
    points, metres, _ = _along(route, turn, STEP_M)
    facing = np.diff(points, axis=0) @ (math.cos(motion.angle), math.sin(motion.angle)) > 0
    at = int(np.where(facing, np.hypot(*(points[:-1] - motion.point).T), np.inf).argmin())
    kept = metres > metres[at] + STEP_M
    return np.append(0.0, metres[kept] - metres[at]), np.vstack([motion.point, points[kept]])


def _trace_guidance(setup: Setup, guidance: Guidance, motion: Motion, shift: XY) -> Floats:
    """Returns the way that guidance asks for, and then the one that it will ask for next."""
    turn, far_m = setup.airspace.manoeuvres, float(look_m(motion.speed_mps))
    points = np.array([motion.point, move_point(motion.point, motion.angle, 0.01)])
    if guidance.attempt and guidance.active is not None:
        onward = _foresee_turn(setup, guidance.active, guidance.reverse, guidance.attempt)
        points = np.vstack([points, _find_rest_of_turn(onward, turn, motion, shift)])
    elif guidance.route:
        points = np.vstack([points, _find_rest(guidance.route, turn, motion)[1][1:]])
        if guidance.active is not None and not guidance.returning:
            points = np.vstack([points, guidance.route.end.ahead(far_m).point])
    along_m = np.append(0.0, np.hypot(*np.diff(points, axis=0).T).cumsum())
    end_m = min(far_m, along_m[-1])
    at_m = np.linspace(0.0, end_m, math.ceil(end_m / STEP_M) + 1)
    return np.column_stack([np.interp(at_m, along_m, axis) for axis in points.T])


def _find_rest_of_turn(onward: Route, turn: Manoeuvres, motion: Motion, shift: XY) -> Floats:
    """Returns the points of the route after a pass, less those of its run-out that the aircraft has already passed."""
    points, along = _along(onward, turn, STEP_M)[0] + shift, onward.start.angle
    ahead = (points - motion.point) @ (math.cos(along), math.sin(along)) > 0
    return points[int(ahead.argmax()) :]


def _foresee_turn(setup: Setup, active: int, reverse: bool, attempt: Attempt) -> Route:
    """Returns the route from the end of this pass: the planned one if that begins there, or else the quickest turn."""
    lane, turn = setup.lanes[active], setup.airspace.manoeuvres
    end_m = -attempt.to_m if reverse else attempt.to_m
    end = Pose(lane.point(end_m, (0.0, 0.0)), lane.angle + math.pi * reverse)
    if attempt.following is None:
        planned: Route | None = setup.mission.sorties[lane.sortie].home
        base = setup.mission.ends_of(lane.sortie)[1].point
        goal = Pose(base, angle_to(end.point, base))
    else:
        following = setup.lanes[attempt.following]
        planned, far_end = following.approach, following.point(following.spans[-1][1], (0.0, 0.0))
        entries = Pose(following.origin, following.angle), Pose(far_end, following.angle + math.pi)
        goal = min(entries, key=lambda entry: math.dist(entry.point, end.point))
    if planned and math.dist(planned.start.point, end.point) < _SAME_PLACE_M:
        return planned
    return _draw_quickest_turn(end, goal, turn)


@lru_cache(maxsize=1)
def _draw_quickest_turn(start: Pose, end: Pose, turn: Manoeuvres) -> Route:
    """It knows nothing of what is in the way, since a search for a way round is too slow while the boom is open."""
    legs = min(dubins(start.ahead(turn.run_in_m), end.ahead(-turn.run_in_m), turn.radius_m), key=turn.seconds)
    return Route(start, (Leg(turn.run_in_m), *legs, Leg(turn.run_in_m)))


def _is_correcting(motion: Motion, guided_way: Floats) -> bool:
    """Returns whether the aircraft's rate of turn is only that of a pilot who holds to this way."""
    x, y = guided_way[min(4, len(guided_way) - 1)].tolist()
    off_heading = abs(wrap_angle(angle_to(motion.point, (x, y)) - motion.angle))
    return abs(motion.turn_rate) < _CORRECTING_RATE and off_heading < _CORRECTING
