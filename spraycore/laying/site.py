"""Everything that laying lines needs to know about one job, worked out once."""

import math

import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from config.aircraft import Aircraft
from spraycore.frame import XY, Floats
from spraycore.geometry.airspace import Airspace
from spraycore.geometry.clearance import Clearance
from spraycore.hills.hover import Air
from spraycore.hills.slopes import Slopes
from spraycore.job import Base, Ground, Job, own_shares, polygons
from spraycore.laying.rates import RateMap
from spraycore.mission import Settings


class Site(Struct, frozen=True):
    job: Job
    aircraft: Aircraft
    settings: Settings
    base: Base
    ground: Ground
    airspace: Airspace
    rates: RateMap
    reachable: BaseGeometry  # the target, less what no-fly ground and masts wall off from the base
    clearance: Clearance
    slopes: Slopes | None = None  # None on ground that is taken as flat
    air: Air | None = None
    landing: Base | None = None  # for the one sortie during which the truck drives there

    @property
    def home(self) -> Base:
        return self.landing or self.base

    @property
    def truck_s(self) -> float:
        return self.settings.truck_s(self.base.point, self.home.point)

    def flown_from(self, base: Base, landing: Base | None = None) -> "Site":
        """Returns the site as flown from another base, which must reach the same ground."""
        air = self.air if base == self.base else Air.of(self.job.heights, self.aircraft, self.settings, base.point)
        return replace(self, base=base, air=air, landing=landing)

    def from_nearest(self, bases: Floats, point: XY) -> "Site":
        x, y = min(bases.tolist(), key=lambda base: math.dist(base, point))
        return self if (x, y) == self.base.point else self.flown_from(Base("", (x, y)))

    @property
    def shortest_line_m(self) -> float:
        return self.settings.shortest_line_m

    @property
    def spacing_m(self) -> float:
        return self.settings.spacing_m

    def own_ground(self) -> list[BaseGeometry]:
        """Each block's reachable target. Where blocks overlap, the ground goes to the first."""
        barred = [*polygons(self.ground.protected), *polygons(self.ground.target.difference(self.reachable))]
        return own_shares([block.shape for block in self.job.blocks], barred)

    @property
    def reach_m(self) -> float:
        """How far from protected ground the target may stay dry."""
        return self.clearance.reach_m(self.settings.swath_m)

    def protected_near(self, shape: BaseGeometry, within_m: float) -> BaseGeometry:
        nearby = shape.envelope.buffer(within_m, join_style="mitre")
        return self.ground.protected.intersection(nearby) if self.ground.protected.intersects(nearby) else Polygon()

    def sprayable(self, shape: BaseGeometry) -> BaseGeometry:
        """Less the strip beside protected ground that no swath may enter."""
        near = self.protected_near(shape, 2 * self.clearance.side_m)
        return shape if near.is_empty else shape.difference(near.buffer(self.clearance.side_m, quad_segs=2))

    @property
    def turning_m(self) -> float:
        """How far from no-fly ground or a mast's ring a line may have to stop, to run out and turn."""
        turn = self.airspace.manoeuvres
        return turn.run_in_m + 2 * turn.radius_m + self.settings.swath_m

    def near_keep_out(self, shape: BaseGeometry) -> bool:
        """Whether a run-out and turn from anywhere on it could meet no-fly ground or a mast."""
        keep_out = self.airspace.keep_out
        return not keep_out.is_empty and bool(shapely.dwithin(keep_out, shape, self.turning_m))

    def angle_of(self, heading_deg: float, shape: BaseGeometry) -> float:
        """A true heading at a shape, in the frame."""
        frame, middle = self.job.frame, shape.centroid
        return frame.to_angle(heading_deg, *frame.to_lat_lon((middle.x, middle.y)))
