"""The local metric frame of a job."""

import math
from functools import lru_cache
from typing import TypeVar

import numpy as np
import pyproj
import shapely
from msgspec import Struct
from numpy.typing import NDArray

XY = tuple[float, float]
Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

_Shape = TypeVar("_Shape", bound=shapely.Geometry)


class Frame(Struct, frozen=True):
    """Metres east and north of an origin, on a WGS84 azimuthal equidistant projection."""

    lat: float
    lon: float

    @classmethod
    def around(cls, lon_lat: Floats) -> "Frame":
        """A frame in the middle of the points' extent, also across the 180° meridian."""
        east = (lon_lat[:, 0] - lon_lat[0, 0] + 180) % 360 - 180
        lon = (lon_lat[0, 0] + (east.min() + east.max()) / 2 + 180) % 360 - 180
        lat = (lon_lat[:, 1].min() + lon_lat[:, 1].max()) / 2
        return cls(round(float(lat), 4), round(float(lon), 4))

    def to_xy(self, lat: float, lon: float) -> XY:
        return _projection(self)(lon, lat)

    def to_lat_lon(self, point: XY) -> tuple[float, float]:
        lon, lat = _projection(self)(*point, inverse=True)
        return lat, lon

    def to_local(self, shape: _Shape) -> _Shape:
        return shapely.transform(shape, lambda points: self.from_degrees(*points.T))

    def to_wgs84(self, shape: _Shape) -> _Shape:
        return shapely.transform(shape, self.to_degrees)

    def to_degrees(self, points: Floats) -> Floats:
        """Longitude first."""
        return np.column_stack(_projection(self)(points[:, 0], points[:, 1], inverse=True))

    def from_degrees(self, lon: Floats, lat: Floats) -> Floats:
        return np.column_stack(_projection(self)(lon, lat))

    def from_frame(self, other: "Frame", points: Floats) -> Floats:
        return points if other == self else self.from_degrees(*other.to_degrees(points).T)

    def to_angle(self, bearing_deg: float, lat: float, lon: float) -> float:
        """A true bearing at a place, as radians anticlockwise from the frame's x axis."""
        return math.radians(90 - bearing_deg + self._convergence_deg(lat, lon))

    def to_downwind_angle(self, from_deg: float) -> float:
        """Returns the angle that a wind from this true bearing blows to, at the frame's origin."""
        return self.to_angle(from_deg + 180, self.lat, self.lon)

    def to_bearing(self, angle: float, lat: float, lon: float) -> float:
        return (90 - math.degrees(angle) + self._convergence_deg(lat, lon)) % 360

    def _convergence_deg(self, lat: float, lon: float) -> float:
        # Away from the origin, true north leans from the y axis: 0.5° at 20 km east and 70° north.
        return ((lon - self.lon + 180) % 360 - 180) * math.sin(math.radians((lat + self.lat) / 2))


@lru_cache(maxsize=16)
def _projection(frame: Frame) -> pyproj.Proj:
    return pyproj.Proj(proj="aeqd", lat_0=frame.lat, lon_0=frame.lon, ellps="WGS84")


def wrap_angle(angle: float) -> float:
    """The same direction, from −π to π."""
    return (angle + math.pi) % math.tau - math.pi


def angle_to(start: XY, end: XY) -> float:
    return math.atan2(end[1] - start[1], end[0] - start[0])


def move_point(point: XY, angle: float, ahead_m: float, right_m: float = 0.0) -> XY:
    cos, sin = math.cos(angle), math.sin(angle)
    return point[0] + ahead_m * cos + right_m * sin, point[1] + ahead_m * sin - right_m * cos


def turn_points(points: Floats, angle: float) -> Floats:
    """Points in the axes of lanes, or of a wind, at this angle."""
    cos, sin = math.cos(angle), math.sin(angle)
    flat: Floats = points.reshape(-1, 2) @ np.array([[cos, -sin], [sin, cos]])
    return flat.reshape(points.shape)
