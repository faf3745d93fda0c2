"""What the customer wants: blocks, protected areas, hazards and bases."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import shapely
from msgspec import Struct
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from spraycore.frame import XY, Frame
from spraycore.heights import Heights

_SAME_M = 0.01
_SLIVER_M = 0.04  # a hole and the block that fills it never match to the last digit
_HAIRLINE_M = 0.1  # gives a stream drawn as a line, or a well drawn as a point, some area

_TURNS_REACH_M = 500.0


class Block(Struct, frozen=True):
    name: str
    shape: Polygon
    rate_l_ha: float | None = None
    heading_deg: float | None = None  # true; the crew's choice, which no planner overrides
    alone: bool = False  # shares no pass with another block

    @property
    def middle(self) -> XY:
        """A point inside it, for a label."""
        point = self.shape.centroid if self.shape.contains(self.shape.centroid) else self.shape.representative_point()
        return point.x, point.y


class Zone(Struct, frozen=True):
    """Ground inside blocks that gets a rate of its own."""

    name: str
    shape: Polygon
    rate_l_ha: float


class Area(Struct, frozen=True):
    """No-spray or no-fly ground, or a hazard: a wire is a line, and a mast a point."""

    name: str
    shape: BaseGeometry
    buffer_m: float = 0.0
    downwind_buffer_m: float = 0.0  # holds only while the wind blows towards it

    def widened(self, buffer_m: float, downwind_buffer_m: float) -> "Area":
        """Never narrowed."""
        return Area(self.name, self.shape, max(self.buffer_m, buffer_m), max(self.downwind_buffer_m, downwind_buffer_m))

    def buffered(self, at_least_m: float) -> BaseGeometry:
        distance_m = max(self.buffer_m, at_least_m, 0.0 if self.shape.area else _HAIRLINE_M)
        return grow_shape(self.shape, distance_m)


class Base(Struct, frozen=True):
    name: str
    point: XY


class Job(Struct, frozen=True):
    name: str
    frame: Frame
    blocks: tuple[Block, ...]
    bases: tuple[Base, ...] = ()
    no_spray: tuple[Area, ...] = ()
    no_fly: tuple[Area, ...] = ()
    hazards: tuple[Area, ...] = ()
    zones: tuple[Zone, ...] = ()
    source: str = ""  # the names of its files, for messages
    heights: Heights | None = None

    @property
    def label(self) -> str:
        return self.source or self.name


class Ground(Struct, frozen=True):
    """A job's ground, by what may be done over it."""

    target: BaseGeometry
    protected: BaseGeometry
    no_fly: BaseGeometry
    blocks: BaseGeometry  # all of them, as drawn


def ground_of(job: Job, no_spray_buffer_m: float = 0.0, no_fly_buffer_m: float = 0.0) -> Ground:
    protected, no_fly = protected_of(job, no_spray_buffer_m, no_fly_buffer_m)
    blocks = shapely.union_all([block.shape for block in job.blocks])
    shapely.prepare([protected, no_fly])
    return Ground(blocks.difference(protected), protected, no_fly, blocks)


def protected_of(job: Job, no_spray_buffer_m: float, no_fly_buffer_m: float) -> tuple[BaseGeometry, BaseGeometry]:
    """All protected ground, and the no-fly part of it."""
    no_spray = [*job.no_spray, *unfilled_holes(job)]
    no_fly = _union(area.buffered(no_fly_buffer_m) for area in job.no_fly)
    return _union([no_fly, *(area.buffered(no_spray_buffer_m) for area in no_spray)]), no_fly


def unfilled_holes(job: Job) -> list[Area]:
    """A hole in a block is no-spray ground, unless another block fills it. Not those that the job lists as such."""
    holes = shapely.union_all([Polygon(ring) for block in job.blocks for ring in block.shape.interiors])
    if holes.is_empty:
        return []
    blocks = shapely.STRtree([block.shape for block in job.blocks])
    _, filling = blocks.query(shapely.buffer(polygons(holes), -_SLIVER_M / 4, quad_segs=1), "intersects")
    left = holes.difference(shapely.union_all(blocks.geometries[sorted(set(filling.tolist()))]))
    listed = shapely.normalize(np.array([area.shape for area in job.no_spray], dtype=object))
    return [
        Area(f"hole in {job.blocks[blocks.nearest(hole.exterior)].name}", hole)
        for hole in polygons(left)
        if hole.buffer(-_SLIVER_M).area and not shapely.equals_exact(listed, hole.normalize(), _SAME_M).any()
    ]


def masts_of(job: Job) -> list[Area]:
    """Hazards that are flown round: points and outlines. A wire is a line, and is crossed with a warning."""
    return [
        Area(h.name, part, h.buffer_m)
        for h in job.hazards
        for part in simple_parts(h.shape)
        if part.geom_type != "LineString"
    ]


def lies_at_job(job: Job, point: XY) -> bool:
    """Returns whether a place is on a block, or as near to one as the job's turns reach."""
    return bool(shapely.dwithin([block.shape for block in job.blocks], shapely.Point(point), _TURNS_REACH_M).any())


def grow_shape(shape: BaseGeometry, distance_m: float) -> BaseGeometry:
    """Everything within the distance. Rounded corners are drawn as chords, so reach a little further."""
    return shape.buffer(distance_m * 1.005, quad_segs=8) if distance_m else shape


def simple_parts(shape: BaseGeometry) -> list[BaseGeometry]:
    """The single polygons, lines and points in any geometry."""
    if hasattr(shape, "geoms"):
        return [simple for part in shape.geoms for simple in simple_parts(part)]
    return [] if shape.is_empty else [shape]


def polygons(shape: BaseGeometry) -> list[Polygon]:
    return [part for part in simple_parts(shape) if isinstance(part, Polygon)]


def areas_only(shape: BaseGeometry) -> shapely.MultiPolygon:
    """Returns the shape without the lines and points that are left where two outlines touch."""
    return shapely.MultiPolygon(polygons(shape))


def own_shares(shapes: Sequence[BaseGeometry], barred: Sequence[BaseGeometry] = ()) -> list[BaseGeometry]:
    """Returns each shape less the barred ground. Where shapes overlap, the ground goes to the first."""
    tree, own = shapely.STRtree([*shapes, *barred]), []
    for index, shape in enumerate(shapes):
        taken = [other for other in tree.query(shape, "intersects").tolist() if not index <= other < len(shapes)]
        own.append(shape.difference(shapely.union_all(tree.geometries[taken])) if taken else shape)
    return own


def _union(shapes: Iterable[BaseGeometry]) -> BaseGeometry:
    return areas_only(shapely.union_all(list(shapes)))


def cut_through_holes(shape: Polygon) -> Iterator[Polygon]:
    """The same ground as pieces without holes."""
    holes = [hole for ring in shape.interiors if (hole := Polygon(ring)).area >= 1]
    if not holes:
        yield Polygon(shape.exterior)
        return
    (west, south, east, north), x = shape.bounds, holes[len(holes) // 2].representative_point().x
    for half in (shapely.box(west, south, x, north), shapely.box(x, south, east, north)):
        for piece in polygons(shape.intersection(half)):
            yield from cut_through_holes(piece)
