"""A rough price for flying passes from any place, and for a move of the truck."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from msgspec import Struct

from config.units import M2_PER_HA
from groundplan.sorties.loading import most_product_l
from spraycore.frame import XY, Floats
from spraycore.geometry.sampling import spread_points
from spraycore.laying.site import Site
from spraycore.mission import Lines

_SAMPLES = 1000
_TURN_S = 20.0
_UPSET_S = 30.0  # what any move costs, in loads that fill less well
_TOO_FAR_S = 1e7


class Demand(Struct, frozen=True, dict=True):
    """Arrays are by pass."""

    site: Site
    ends: Floats
    product_l: Floats
    work_s: Floats  # with a turn

    @classmethod
    def of(cls, site: Site, passes: Sequence[Lines]) -> "Demand":
        ends = np.array([(lines[0].start, lines[-1].end) for lines in passes])
        product_l = np.array([sum(line.product_l(site.settings.swath_m) for line in lines) for lines in passes])
        return cls(site, ends, product_l, np.hypot(*(ends[:, 1] - ends[:, 0]).T) / site.settings.speed_mps + _TURN_S)

    @classmethod
    def of_ground(cls, site: Site) -> "Demand":
        """Before any line is laid, points spread over the target stand in for passes."""
        points, settings = spread_points(site.reachable, _SAMPLES), site.settings
        line_m = np.full(len(points), site.reachable.area / site.spacing_m / _SAMPLES)
        product_l = line_m * site.spacing_m * settings.rate_l_ha / M2_PER_HA
        return cls(site, np.stack([points, points], axis=1), product_l, 2 * line_m / settings.speed_mps)

    @property
    def middles(self) -> Floats:
        middles: Floats = self.ends.mean(axis=1)
        return middles

    @cached_property
    def load_s(self) -> float:
        """To spray a usual load."""
        load_l = max(1.0, most_product_l(self.site.aircraft, self.site.settings, 900.0))
        return float(self.work_s.sum() * min(1.0, load_l / self.product_l.sum()))

    def ferries_s(self, places: Sequence[XY] | Floats) -> Floats:
        """[place, pass]: each pass's share of a sortie's ferry legs and reload. The fuel for them lessens the load."""
        aircraft, settings = self.site.aircraft, self.site.settings
        apart_m = np.linalg.norm(np.reshape(places, (-1, 1, 1, 2)) - self.ends, axis=-1).mean(axis=-1)
        trips_s = np.linspace(0, 2 * apart_m.max() / settings.speed_mps + 1, 40)
        loads_l = [most_product_l(aircraft, settings, trip_s + min(900.0, self.load_s)) for trip_s in trips_s.tolist()]
        trip_s = 2 * apart_m / settings.speed_mps
        load_l = np.interp(trip_s, trips_s, loads_l)
        return np.where(
            load_l > 0.1, self.product_l / np.maximum(load_l, 0.1) * (trip_s + aircraft.reload_s), _TOO_FAR_S
        )

    def move_s(self, here: XY, there: XY) -> float:
        """Beyond the sortie that is flown meanwhile."""
        settings = self.site.settings
        sortie_s = 1.2 * self.load_s + math.dist(here, there) / settings.speed_mps
        return max(0.0, settings.truck_s(here, there) - sortie_s) + _UPSET_S
