"""Routes between poses that stay out of no-fly ground."""

import heapq
import itertools
import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spraycore.frame import XY, Floats, angle_to, wrap_angle
from spraycore.geometry.dubins import Legs, dubins
from spraycore.geometry.manoeuvres import Manoeuvres
from spraycore.geometry.route import Leg, Pose, Route
from spraycore.job import Job, grow_shape, masts_of, polygons, simple_parts

CLEARANCE_M = 5.0  # about a rotor's radius, kept between any route and no-fly ground
NEAR_HAZARD_M = 30.0
WIRE_TURN_S = 25.0  # what it is worth to keep one turn further than that from a wire

_MOST_NODES = 500


class Airspace:
    """Where the aircraft may fly. Its answers depend on nothing but their arguments."""

    def __init__(
        self,
        no_fly: BaseGeometry,
        manoeuvres: Manoeuvres,
        round_masts: Sequence[BaseGeometry] = (),
        wires: BaseGeometry | None = None,
    ) -> None:
        self.wires = wires  # with the ground near them. A turn keeps off it where that costs little
        shapely.prepare(wires)
        self.manoeuvres = manoeuvres
        self.walls = grow_shape(no_fly, CLEARANCE_M)  # closed to spray lines too
        self.keep_out = shapely.union_all([self.walls, *round_masts])
        self._open = self.keep_out.is_empty
        shapely.prepare(self.keep_out)
        self._corners = _corners(self.keep_out, manoeuvres.radius_m)
        self._corner_points = np.array([pose.point for pose in self._corners]).reshape(-1, 2)

    @classmethod
    def over(cls, job: Job, no_fly: BaseGeometry, manoeuvres: Manoeuvres, clearance_m: float, *bases: XY) -> "Airspace":
        """A mast that stands nearer to a base than its clearance keeps only what it can."""
        rings = []
        for mast in masts_of(job):
            room_m = 0.95 * mast.shape.distance(shapely.MultiPoint(bases))
            rings.append(grow_shape(mast.shape, min(max(clearance_m, mast.buffer_m), room_m)))
        wires = [
            part.buffer(max(NEAR_HAZARD_M, hazard.buffer_m), quad_segs=4)
            for hazard in job.hazards
            for part in simple_parts(hazard.shape)
            if isinstance(part, shapely.LineString)
        ]
        return cls(no_fly, manoeuvres, rings, shapely.union_all(wires) if wires else None)

    def is_clear(self, route: Route) -> bool:
        return self._open or not self.keep_out.intersects(shapely.linestrings(route.points()))

    def delay_s(self, route: Route) -> float:
        """What climbing and descending add to it."""
        return 0.0

    def distances_m(self, points: Floats) -> Floats:
        """Between every two points, round whatever is in the way, by straight lines. An estimate, for ordering."""
        nodes = np.vstack([points, self._corner_points[::2]])
        apart_m: Floats = np.linalg.norm(nodes[:, None] - nodes, axis=-1)
        if self._open or len(nodes) > _MOST_NODES:
            return apart_m[: len(points), : len(points)]
        first, second = np.triu_indices(len(nodes), 1)
        hidden = shapely.intersects(self.keep_out, shapely.linestrings(np.stack([nodes[first], nodes[second]], axis=1)))
        way_m = apart_m.copy()
        way_m[first[hidden], second[hidden]] = way_m[second[hidden], first[hidden]] = np.inf
        for corner in range(len(points), len(nodes)):
            np.minimum(way_m, way_m[:, corner, None] + way_m[corner], out=way_m)
        return np.where(np.isinf(way_m), apart_m, way_m)[: len(points), : len(points)]

    def can_leave(self, pose: Pose) -> bool:
        """Whether there is room for a run-out from here, and then a full turn to one side."""
        run_out, radius_m = Leg(self.manoeuvres.run_in_m), self.manoeuvres.radius_m
        circles = (Leg(math.tau * radius_m, side / radius_m) for side in (1, -1))
        return any(self.is_clear(Route(pose, (run_out, circle))) for circle in circles)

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
        speed_mps, tie = self.manoeuvres.speed_mps, itertools.count()
        queue: list[tuple[float, int, float, Route, Pose, Pose | None]] = []

        def push(spent_s: float, route: Route, at: Pose, towards: Pose | None) -> None:
            via = (towards or at).point
            least_s = spent_s + (math.dist(at.point, via) + math.dist(via, end.point)) / speed_mps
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
        points = np.vstack([self._corner_points, end.point])
        sights = shapely.linestrings(np.stack([np.broadcast_to(at.point, points.shape), points], axis=1))
        hidden = np.atleast_1d(shapely.intersects(self.keep_out, sights))
        return [
            pose
            for pose, blocked in zip([*self._corners, end], hidden, strict=True)
            if not blocked and (pose is end or abs(wrap_angle(pose.angle - angle_to(at.point, pose.point))) < 2)
        ]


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
