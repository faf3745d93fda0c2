"""How much of each run's product fell on each block."""

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from config.units import M2_PER_HA
from debrief.flight import Run, interpolate_points, steps_of
from debrief.measuring.cover import Swath
from debrief.measuring.scene import Scene
from spraycore.flow import dosed_width_m
from spraycore.frame import Floats
from spraycore.laying.rates import RateMap

_ALONG_M = 4.0
_ACROSS = (-0.4, -0.2, 0.0, 0.2, 0.4)  # of the swath
_OFF_RATE = 0.25


class Landed(Struct, frozen=True):
    """Each array but `on_target_l` has a value for each shape. Litres are nan where a log has no flow."""

    shapes: list[BaseGeometry]  # as a rule, each block's own target
    product_l: Floats
    swept_m2: Floats  # ground under two swaths counts twice here
    off_rate_m2: Floats  # swept by runs whose flow was over 25 % from what their rate and spacing ask for
    off_target_m2: Floats  # swept off the target, nearer to this block than to any other
    on_target_l: Floats  # by swath

    def sum_on_target_l(self, swaths: list[int] | slice = slice(None)) -> float | None:
        """Returns the litres that these swaths put on the target, or None if a log has no flow."""
        litres = float(self.on_target_l[swaths].sum())
        return None if np.isnan(litres) else litres


def share_product(scene: Scene, shapes: list[BaseGeometry], swaths: list[Swath]) -> Landed:
    """Shares the swaths' product among shapes that make up the target.

    Areas are exact. The flow along each run is sampled, since it changes with the zones and the speed.
    """
    product_l, swept_m2, off_rate_m2, off_target_m2 = np.zeros((4, len(shapes)))
    on_target_l, tree = np.zeros(len(swaths)), shapely.STRtree(shapes)
    rates = RateMap(scene.job, scene.settings.rate_l_ha if scene.settings else np.inf)  # no run is far from that
    shapely.prepare(tree.geometries)
    for number, swath in enumerate(swaths):
        run = swath.run
        if not run.swath_m or not run.length_m:
            continue
        points, each_m2, each_l = _specks(run, run.swath_m)
        line, outside = shapely.LineString(run.points).simplify(1.0), np.ones(len(points), bool)
        near = tree.query(line, "dwithin", run.swath_m).tolist() or tree.query_nearest(line).tolist()
        for index in near:
            if not (inside_m2 := float(shapely.area(shapely.intersection(swath.pieces, shapes[index])).sum())):
                continue
            inside = shapely.contains_xy(shapes[index], points)
            # A swath may graze a block between two specks. The run's mean stands in there.
            l_m2 = (each_l[inside] if inside.any() else each_l).mean() / each_m2
            swept_m2[index] += inside_m2
            product_l[index] += l_m2 * inside_m2
            on_target_l[number] += l_m2 * inside_m2
            if inside.any():
                share = dosed_width_m(run.swath_m, run.dosed_m) / run.swath_m
                due_l_m2 = share * rates.under(points[inside]).mean() / M2_PER_HA
                if abs(l_m2 - due_l_m2) > _OFF_RATE * due_l_m2:
                    off_rate_m2[index] += inside_m2
            outside &= ~inside
        np.add.at(off_target_m2, _nearest(tree, near, points[outside]), each_m2)
    return Landed(shapes, product_l, swept_m2, off_rate_m2, off_target_m2, on_target_l)


def _nearest(tree: shapely.STRtree, near: list[int], points: Floats) -> list[int]:
    """Returns, for each point, which of the `near` blocks is nearest to it."""
    if len(near) == 1:
        return near * len(points)
    apart_m = shapely.distance(tree.geometries[near][:, None], shapely.points(points))
    return [near[at] for at in np.nan_to_num(apart_m, nan=np.inf).argmin(axis=0).tolist()]


def _specks(run: Run, swath_m: float) -> tuple[Floats, float, Floats]:
    """Returns the swath as evenly spread points, with the area and the litres that each stands for."""
    along_m = np.append(0.0, np.cumsum(steps_of(run.points)))
    edges_m = np.linspace(0, along_m[-1], int(along_m[-1] / _ALONG_M) + 2)
    edges = interpolate_points(edges_m, along_m, run.points)
    across = np.diff(edges, axis=0)[:, ::-1] * (1, -1) * swath_m / edges_m[1]
    points = np.concatenate([(edges[1:] + edges[:-1]) / 2 + share * across for share in _ACROSS])
    used_l = np.full(len(edges), np.nan) if run.used_l is None else np.interp(edges_m, along_m, run.used_l)
    return points, float(edges_m[1]) * swath_m / len(_ACROSS), np.tile(np.diff(used_l) / len(_ACROSS), len(_ACROSS))
