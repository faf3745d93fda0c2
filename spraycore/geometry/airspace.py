"""Routes between poses that stay out of no-fly ground, and keep each mast's clearance."""

import copy
import heapq
import itertools
import math
from collections.abc import Sequence
from typing import Self

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spraycore.frame import XY, Floats, Ints, angle_to, turn_points, wrap_angle
from spraycore.geometry.dubins import Legs, dubins
from spraycore.geometry.manoeuvres import Manoeuvres
from spraycore.geometry.masts import Mast, Masts
from spraycore.geometry.route import Leg, Pose, Route
from spraycore.job import Job, grow_shape, polygons, simple_parts

CLEARANCE_M = 5.0  # about a rotor's radius, kept between any route and no-fly ground
NEAR_HAZARD_M = 30.0
WIRE_TURN_S = 25.0  # what it is worth to keep one turn further than that from a wire

_MOST_NODES = 500
# Masts come in numbers, and the ways between them differ by little. So the way still to go counts this many times
# over, and the search takes an early route in place of trying every one.
_HASTE = 1.5
_CORNERS_SEEN = 24  # of each sort, so that a step of the search takes no longer with hundreds of masts


class Airspace:
    """Where the aircraft may fly. Its answers depend on nothing but their arguments."""

    def __init__(
        self, no_fly: BaseGeometry, manoeuvres: Manoeuvres, masts: Masts = Masts(), wires: BaseGeometry | None = None
    ) -> None:
        self.wires = wires  # with the ground near them. A turn keeps off it where that costs little
        shapely.prepare(wires)
        self.manoeuvres = manoeuvres
        self._circles = _circles(manoeuvres.radius_m)
        self._no_fly = grow_shape(no_fly, CLEARANCE_M)
        keep_out = shapely.union_all([self._no_fly, *masts.rings])
        self._close(keep_out, masts, _corners(keep_out, manoeuvres.radius_m))

    def _close(self, keep_out: BaseGeometry, masts: Masts, corners: list[Pose]) -> None:
        self.keep_out = keep_out  # no-fly ground and the masts' rings: closed to passes, turns and ferry legs alike
        shapely.prepare(keep_out)
        self.masts, self._open, self._corners = masts, keep_out.is_empty, corners
        self._corner_points = np.array([pose.point for pose in corners[::2]]).reshape(-1, 2)  # each has two poses

    @classmethod
    def over(cls, job: Job, no_fly: BaseGeometry, manoeuvres: Manoeuvres, mast_clearance_m: float) -> "Airspace":
        """Returns the airspace round this no-fly ground, and round the job's masts and wires."""
        wires = [
            part.buffer(max(NEAR_HAZARD_M, hazard.buffer_m), quad_segs=4)
            for hazard in job.hazards
            for part in simple_parts(hazard.shape)
            if isinstance(part, shapely.LineString)
        ]
        return cls(no_fly, manoeuvres, Masts.of(job, mast_clearance_m), shapely.union_all(wires) if wires else None)

    def with_masts(self, more: Sequence[Mast]) -> Self:
        """Returns it with more masts. Only their own corners are drawn, so this is quick enough for a control step."""
        if not more:
            return self
        wider, rings = copy.copy(self), shapely.union_all([mast.ring for mast in more])
        corners = [*self._corners, *_corners(rings, self.manoeuvres.radius_m)]
        wider._close(self.keep_out.union(rings), Masts([*self.masts, *more]), corners)
        return wider

    def opened_at(self, *ends: XY | Pose) -> Self | None:
        """Returns it with the rings shrunk just enough for a hover at each point, and a turn from each pose.

        This is only for an aircraft that is there already, or is bound there. None if no ring is in the way.
        """
        needs = [self._best_way_out(end, 0.0) if isinstance(end, Pose) else shapely.Point(end) for end in ends]
        if not self.masts.near(needed := shapely.GeometryCollection(needs)):
            return None
        opened, masts = copy.copy(self), self.masts.shrunk_clear_of(needed)
        opened._close(shapely.union_all([self._no_fly, *masts.rings]), masts, self._corners)
        return opened

    def is_clear(self, route: Route) -> bool:
        return self._open or not self.keep_out.intersects(shapely.linestrings(route.points()))

    def delay_s(self, route: Route) -> float:
        """What climbing and descending add to it."""
        return 0.0

    def distances_m(self, points: Floats) -> Floats:
        """Between every two points, round whatever is in the way, by straight lines. An estimate, for ordering."""
        nodes = np.vstack([points, self._corner_points])
        if self._open or len(nodes) > _MOST_NODES:
            return np.asarray(np.linalg.norm(points[:, None] - points, axis=-1))
        apart_m: Floats = np.linalg.norm(nodes[:, None] - nodes, axis=-1)
        first, second = np.triu_indices(len(nodes), 1)
        hidden = shapely.intersects(self.keep_out, shapely.linestrings(np.stack([nodes[first], nodes[second]], axis=1)))
        way_m = apart_m.copy()
        way_m[first[hidden], second[hidden]] = way_m[second[hidden], first[hidden]] = np.inf
        for corner in range(len(points), len(nodes)):
            np.minimum(way_m, way_m[:, corner, None] + way_m[corner], out=way_m)
        return np.where(np.isinf(way_m), apart_m, way_m)[: len(points), : len(points)]

    def can_leave(self, pose: Pose) -> bool:
        """Whether there is room for a run-out from here, and then a full turn to one side."""
        return not all(self.keep_out.intersects(way) for way in self._ways_out(pose, self.manoeuvres.run_in_m))

    def intrusion_m(self, pose: Pose, run_out_m: float) -> float:
        """Returns how far this run-out, and then a full turn to the better side, come inside a mast's ring."""
        return self.masts.intrusion_m(self._best_way_out(pose, run_out_m))

    def _best_way_out(self, pose: Pose, run_out_m: float) -> BaseGeometry:
        return min(self._ways_out(pose, run_out_m), key=self.masts.intrusion_m)

    def _ways_out(self, pose: Pose, run_out_m: float) -> list[BaseGeometry]:
        """Returns the run-out with a full turn to the left, and with one to the right."""
        points = np.empty((2, self._circles.shape[1] + 1, 2))
        points[:, 0] = pose.point
        points[:, 1:] = turn_points(self._circles, -pose.angle) + pose.ahead(run_out_m).point
        return list(np.asarray(shapely.linestrings(points)))

    def link(self, start: Pose, run_out_m: float, end: Pose, effort: int) -> Route | None:
        """Straight ahead, round to the run-in, and along it to `end`. None if `effort` tries find no way."""
        run_in_m = self.manoeuvres.run_in_m
        legs = self._between(start.ahead(run_out_m), end.ahead(-run_in_m), effort)
        return None if legs is None else Route(start, (Leg(run_out_m), *legs, Leg(run_in_m)))

    def departure(self, point: XY, end: Pose, effort: int) -> Route | None:
        """From a hover, left on any heading, to `end` by way of its run-in."""
        return self._from_hover(point, end, self.manoeuvres.run_in_m, effort)

    def arrival(self, start: Pose, run_out_m: float, point: XY, effort: int) -> Route | None:
        route = self._from_hover(point, start.reversed(), run_out_m, effort)
        return route.reversed() if route else None

    def _from_hover(self, point: XY, end: Pose, run_in_m: float, effort: int) -> Route | None:
        gate = end.ahead(-run_in_m)
        direct = Pose(point, angle_to(point, gate.point))
        if (legs := self._hop(direct, gate)) is not None:
            return Route(direct, (*legs, Leg(run_in_m)))
        starts = [Pose(point, direct.angle + i * math.tau / 12) for i in range(12)]
        found = self._search(starts, gate, effort)
        return Route(found.start, (*found.legs, Leg(run_in_m))) if found else None

    def _between(self, start: Pose, end: Pose, effort: int) -> Legs | None:
        if (legs := self._hop(start, end)) is not None:
            return legs
        found = self._search([start], end, effort)
        return found.legs if found else None

    def _hop(self, start: Pose, end: Pose) -> Legs | None:
        ways = sorted(dubins(start, end, self.manoeuvres.radius_m), key=self.manoeuvres.seconds)
        clear = (legs for legs in ways if self.is_clear(Route(start, legs)))
        if (best := next(clear, None)) is None or not self._near_wires(Route(start, best)):
            return best
        most_s = self.manoeuvres.seconds(best) + WIRE_TURN_S
        others = (legs for legs in clear if self.manoeuvres.seconds(legs) <= most_s)
        return next((legs for legs in others if not self._near_wires(Route(start, legs))), best)

    def _near_wires(self, route: Route) -> bool:
        return self.wires is not None and bool(self.wires.intersects(shapely.linestrings(route.points())))

    def _search(self, starts: list[Pose], end: Pose, effort: int) -> Route | None:
        """A* over the corners. A hop is drawn and checked only when its straight-line time is the best left."""
        if shapely.intersects_xy(self.keep_out, *end.point):
            return None
        speed_mps, tie = self.manoeuvres.speed_mps, itertools.count()
        haste = _HASTE if self.masts else 1.0
        queue: list[tuple[float, int, float, Route, Pose, Pose | None]] = []

        def push(spent_s: float, route: Route, at: Pose, towards: Pose | None) -> None:
            via = (towards or at).point
            least_s = spent_s + (math.dist(at.point, via) + haste * math.dist(via, end.point)) / speed_mps
            heapq.heappush(queue, (least_s, next(tie), spent_s, route, at, towards))

        for start in starts:
            push(0.0, Route(start, ()), start, None)
        reached: set[Pose] = set()
        while queue and effort > 0:
            _, _, spent_s, route, at, towards = heapq.heappop(queue)
            if (towards or at) in reached:
                continue
            effort -= 1
            if towards:
                if (legs := self._hop(at, towards)) is not None:
                    longer = Route(route.start, route.legs + legs)
                    push(spent_s + self.manoeuvres.seconds(legs), longer, towards, None)
            elif at == end:
                return route
            else:
                reached.add(at)
                for pose in self._in_sight(at, end):
                    push(spent_s, route, at, pose)
        return None

    def _in_sight(self, at: Pose, end: Pose) -> list[Pose]:
        """The end and the corners that can be seen from here, and that do not face back this way."""
        likely = self._likely_corners(at.point, end.point)
        points = np.vstack([self._corner_points[likely], end.point])
        sights = shapely.linestrings(np.stack([np.broadcast_to(at.point, points.shape), points], axis=1))
        hidden = np.atleast_1d(shapely.intersects(self.keep_out, sights))
        seen = (self._corners[2 * corner + way] for corner in likely[~hidden[:-1]].tolist() for way in (0, 1))
        onward = [pose for pose in seen if abs(wrap_angle(pose.angle - angle_to(at.point, pose.point))) < 2]
        return onward if hidden[-1] else [*onward, end]

    def _likely_corners(self, at: XY, end: XY) -> Ints:
        """Returns the corners worth a look. Among masts, they are only the nearest, and those least out of the way."""
        if not self.masts:
            return np.arange(len(self._corner_points))
        from_m, to_m = (np.hypot(*(self._corner_points - point).T) for point in (at, end))
        return np.union1d(np.argsort(from_m)[:_CORNERS_SEEN], np.argsort(from_m + to_m)[:_CORNERS_SEEN])


def _circles(radius_m: float) -> Floats:
    """Returns a full turn to each side, from the origin heading east, as [side, point, axis]."""
    turns = (Leg(math.tau * radius_m, side / radius_m) for side in (1, -1))
    return np.array([Route(Pose((0.0, 0.0), 0.0), (turn,)).points() for turn in turns])


def _corners(keep_out: BaseGeometry, radius_m: float) -> list[Pose]:
    """Poses, in both directions, round each outward corner of the keep-out."""
    corners = []
    # The wide ring leaves room to turn. The narrow one finds gaps between neighbours that the wide one closes.
    wide = keep_out.buffer(1.2 * radius_m, quad_segs=2).simplify(0.2 * radius_m)
    narrow = keep_out.buffer(0.3 * radius_m, quad_segs=1).simplify(0.1 * radius_m)
    for outline in (wide, narrow) if len(polygons(narrow)) > len(polygons(wide)) else (wide,):
        for polygon in polygons(shapely.orient_polygons(outline)):
            for ring in (polygon.exterior, *polygon.interiors):
                points = [(x, y) for x, y in shapely.get_coordinates(ring)[:-1].tolist()]
                for i, point in enumerate(points):
                    into, out = angle_to(points[i - 1], point), angle_to(point, points[(i + 1) % len(points)])
                    if (turn := wrap_angle(out - into)) > 0:
                        corners += [Pose(point, into + turn / 2), Pose(point, into + turn / 2 + math.pi)]
    return corners
