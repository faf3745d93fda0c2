"""Buffers that hold only while the wind blows towards their area. With no wind known, they hold all round."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spraycore.frame import Floats, Frame
from spraycore.job import Area, Job, grow_shape, polygons, simple_parts, unfilled_holes
from spraycore.mission import Mission, Settings

CALM_MPS = 0.5  # a lighter wind has no direction to rely on

_ARC_STEP = math.radians(7.5)
_ROUGH_M = 0.5


def protected_areas(job: Job) -> list[Area]:
    """Returns each area once. A label's buffer makes no-fly ground no-spray ground as well, so it may be in both."""
    areas = [*job.no_spray, *unfilled_holes(job), *job.no_fly]
    once: dict[tuple[str, bytes], Area] = {}
    for area in areas:
        key = (area.name, area.shape.wkb)
        once[key] = once.get(key, area).widened(area.buffer_m, area.downwind_buffer_m)
    return list(once.values())


def has_downwind_buffers(job: Job, settings: Settings) -> bool:
    return bool(settings.downwind_buffer_m) or any(area.downwind_buffer_m for area in (*job.no_spray, *job.no_fly))


class Downwind:
    """A direction is the way that the wind blows to, as an angle in the job's frame. None is unknown."""

    def __init__(self, job: Job, settings: Settings) -> None:
        self._frame, self._half = job.frame, math.radians(settings.downwind_angle_deg)
        by_width: dict[float, list[BaseGeometry]] = {}
        if has_downwind_buffers(job, settings):
            for area in protected_areas(job):
                if width_m := max(area.downwind_buffer_m, settings.downwind_buffer_m):
                    by_width.setdefault(width_m, []).extend(simple_parts(area.shape))
        self._trees = {width_m: shapely.STRtree(shapes) for width_m, shapes in by_width.items()}
        for shapes in by_width.values():
            shapely.prepare(shapes)

    def __bool__(self) -> bool:
        return bool(self._trees)

    def direction(self, wind_mps: float, from_deg: float) -> float | None:
        return wind_direction(self._frame, wind_mps, from_deg)

    def bars(self, points: Floats, direction: float | None) -> bool:
        """Whether spray anywhere among these points is within a buffer that holds."""
        for width_m, tree in self._trees.items():
            if direction is None:
                met = tree.query(shapely.convex_hull(shapely.multipoints(points)), "dwithin", width_m)
            else:
                met = tree.query(sweep_downwind(points, fan_of(direction, self._half, width_m)), "intersects")
            if len(met):
                return True
        return False

    def zone(self, direction: float | None) -> BaseGeometry:
        """All the ground that is barred."""
        pieces: list[BaseGeometry] = []
        for width_m, tree in self._trees.items():
            if direction is None:
                pieces += [grow_shape(shape, width_m) for shape in tree.geometries]
                continue
            outlines = shapely.buffer(shapely.simplify(tree.geometries, _ROUGH_M), _ROUGH_M, quad_segs=1)
            pieces += sweep_upwind(list(outlines), fan_of(direction, self._half, width_m))
        return shapely.union_all(pieces) if pieces else shapely.Polygon()

    def free_winds(self, points: Floats, bearings_deg: Sequence[int]) -> list[int]:
        """Those of these bearings from which a wind would free nearly all of the points."""
        free = []
        for from_deg in bearings_deg:
            direction, barred = self.direction(CALM_MPS, from_deg) or 0.0, set[int]()
            for width_m, tree in self._trees.items():
                fans = shapely.polygons(points[:, None] + fan_of(direction, self._half, width_m))
                barred.update(tree.query(fans, "intersects")[0])
            free += [from_deg] * (len(barred) <= len(points) // 20)
        return free


def wind_direction(frame: Frame, wind_mps: float, from_deg: float) -> float | None:
    """Returns the way that the wind blows to, as an angle in the frame, or None for a calm."""
    return frame.to_downwind_angle(from_deg) if wind_mps >= CALM_MPS else None


@lru_cache(maxsize=16)  # each control step asks, mostly in the same wind
def fan_of(direction: float, half_angle: float, width_m: float) -> Floats:
    """Returns the outline of the ground that lies downwind of the origin. Its chords lie outside the arc."""
    angles = direction + np.linspace(-half_angle, half_angle, math.ceil(2 * half_angle / _ARC_STEP) + 1)
    arc = np.column_stack([np.cos(angles), np.sin(angles)]) * width_m / math.cos(_ARC_STEP / 2)
    return np.vstack([(0.0, 0.0), arc])


def sweep_downwind(points: Floats, fan: Floats) -> BaseGeometry:
    """Returns the ground that the fan reaches from anywhere among these points."""
    return shapely.LineString((points[:, None] + fan).reshape(-1, 2)).convex_hull


def sweep_upwind(outlines: Sequence[BaseGeometry], fan: Floats) -> list[BaseGeometry]:
    """Returns pieces that together make the ground from which the fan reaches one of these polygons."""
    points, ring = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(outlines)), return_index=True)
    edges = np.stack([points[:-1], points[1:]], axis=1)[ring[:-1] == ring[1:]]
    swept = (edges[:, :, None] - fan).reshape(len(edges), -1, 2)
    return [*outlines, *shapely.convex_hull(shapely.linestrings(swept))]


def waiting_ground(mission: Mission, sprayed: BaseGeometry) -> BaseGeometry:
    """Returns the target that a plan leaves dry for its downwind buffers, and that another wind could free."""
    settings = mission.settings
    if not (downwind := Downwind(mission.job, settings)):
        return shapely.Polygon()
    ground, zone = mission.ground(), downwind.zone(downwind.direction(settings.wind_mps, settings.wind_from_deg))
    never_sprayed = ground.protected.buffer(mission.clearance.side_m)
    near = zone.buffer(mission.clearance.reach_m(settings.swath_m)).difference(never_sprayed)
    dry = polygons(ground.target.intersection(near).difference(sprayed))
    return shapely.MultiPolygon([piece for piece in dry if piece.intersects(zone)])
