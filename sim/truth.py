"""Where the spray really fell. It uses nothing of the product's own reckoning."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from config.units import M2_PER_HA
from spraycore.frame import XY, Floats, move_point
from spraycore.job import Ground, polygons

_SCATTERED = 400_000
_DROPS_ACROSS = 8


class Splash(Struct, frozen=True, gc=False):
    """Where the boom's spray lands at one moment, and the flow since the moment before."""

    time_s: float
    point: XY
    heading: float
    speed_mps: float
    flow_l_min: float


class Verdict(Struct, frozen=True):
    flight_s: float
    product_l: float
    covered_pct: float
    missed_pct: float
    dose_l_ha: float | None  # None where no target was covered
    outside_pct: float
    protected_sprayed_m2: float


class Truth:
    def __init__(self, swath_m: float) -> None:
        self.swath_m = swath_m
        self.bursts: list[list[Splash]] = []
        self.product_l = 0.0
        self.flight_s = 0.0
        self._last: Splash | None = None

    def note(self, splash: Splash) -> None:
        if last := self._last:
            self.flight_s += (splash.time_s - last.time_s) * (splash.speed_mps > 1)
            if splash.flow_l_min:
                if not last.flow_l_min:
                    self.bursts.append([last])
                self.bursts[-1].append(splash)
                self.product_l += splash.flow_l_min * (splash.time_s - last.time_s) / 60
        self._last = splash

    def sprayed(self) -> BaseGeometry:
        outlines = []
        for burst in self.bursts:
            left, right = (
                [move_point(s.point, s.heading, 0.0, side * self.swath_m / 2) for s in burst] for side in (-1, 1)
            )
            outlines += polygons(shapely.make_valid(shapely.Polygon(left + right[::-1])))
        return shapely.union_all(outlines)

    def doses(self) -> Iterator[tuple[float, float, float]]:
        """(time, square metres, L/ha) for each moment of spraying, under that one swath alone."""
        for burst in self.bursts:
            for before, splash in pairwise(burst):
                area_m2_s = self.swath_m * (before.speed_mps + splash.speed_mps) / 2
                rate_l_ha = splash.flow_l_min / 60 / area_m2_s * M2_PER_HA if area_m2_s else math.inf
                yield splash.time_s, area_m2_s * (splash.time_s - before.time_s), rate_l_ha

    def product_on_l(self, ground: BaseGeometry) -> float:
        """Returns the litres that fell on the ground, with each moment's spray spread evenly across the swath."""
        rows = [
            (*before.point, *splash.point, splash.heading, splash.flow_l_min * (splash.time_s - before.time_s) / 60)
            for burst in self.bursts
            for before, splash in pairwise(burst)
        ]
        if not rows:
            return 0.0
        from_x, from_y, to_x, to_y, heading, litres = np.array(rows).T[:, :, None]
        # Each drop lies at random in its own share of the boom, so that no edge falls between the drops every time.
        across, along = np.random.default_rng(0).random((2, len(rows), _DROPS_ACROSS))
        right_m = ((np.arange(_DROPS_ACROSS) + across) / _DROPS_ACROSS - 0.5) * self.swath_m
        x = from_x + along * (to_x - from_x) + right_m * np.sin(heading)
        y = from_y + along * (to_y - from_y) - right_m * np.cos(heading)
        shapely.prepare(ground)
        return float((shapely.contains_xy(ground, x, y) * litres).sum() / _DROPS_ACROSS)

    def doses_on(self, shapes: list[BaseGeometry], beyond_m: Floats, direction: float) -> list[float]:
        """L/ha on each, from drops scattered these distances downwind of where the middle of the spray lands."""
        rows = [
            (*b.point, b.flow_l_min * (b.time_s - a.time_s) / 60) for burst in self.bursts for a, b in pairwise(burst)
        ]
        if not rows:
            return [0.0] * len(shapes)
        rng, table = np.random.default_rng(0), np.array(rows)
        sources = table[rng.choice(len(table), _SCATTERED, p=table[:, 2] / table[:, 2].sum()), :2]
        carried_m = rng.choice(beyond_m, _SCATTERED)
        x, y = (sources + carried_m.clip(None, 1e6)[:, None] * (math.cos(direction), math.sin(direction))).T
        grounds = [shape if shape.area else shape.buffer(0.5) for shape in shapes]
        shapely.prepare(grounds)
        return [float(shapely.contains_xy(one, x, y).mean() * self.product_l / one.area * M2_PER_HA) for one in grounds]

    def verdict(self, ground: Ground) -> Verdict:
        sprayed = self.sprayed()
        required = ground.target.difference(ground.protected.buffer(self.swath_m))
        missed_pct = 100 * required.difference(sprayed).area / required.area if required.area else 0.0
        covered_m2, target_m2 = sprayed.intersection(ground.target).area, ground.target.area or 1
        return Verdict(
            flight_s=self.flight_s,
            product_l=self.product_l,
            covered_pct=100 * covered_m2 / target_m2,
            missed_pct=missed_pct,
            dose_l_ha=self.product_on_l(ground.target) / covered_m2 * M2_PER_HA if covered_m2 else None,
            outside_pct=100 * sprayed.difference(ground.blocks).area / target_m2 if ground.target.area else 0.0,
            protected_sprayed_m2=sprayed.intersection(ground.protected).area,
        )
