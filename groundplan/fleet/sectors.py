"""Orders all passes so that any stretch of the order is one area, which one aircraft can have to itself."""

import math
from collections.abc import Sequence
from itertools import groupby

import numpy as np
import shapely
from msgspec import Struct

from groundplan.sorties.cutting import Work
from groundplan.truck.ferrying import Demand
from spraycore.fleet import NEAR_M
from spraycore.frame import XY, Floats, Ints, turn_points
from spraycore.geometry.footprint import clusters_of
from spraycore.laying.site import Site
from spraycore.mission import swaths_of

_TURNS = 24
_SAMPLES = 300
_SMALL = 0.04  # of the job. Parts that touch, and are no more together, stay side by side in the order
_SEAM_WEIGHT = 20.0


class Run(Struct, frozen=True):
    """Neighbouring passes of one part."""

    stop: int  # of the truck
    owner: int
    work: list[Work]


class Sweep(Struct, frozen=True):
    """For each stop of the truck, its passes in order, and the share of its time that is done half way through each."""

    work: list[list[Work]]
    done: list[Floats]

    def cut(self, shares: Floats) -> list[Run]:
        """Every aircraft has its share of each stop, so that none is idle there."""
        runs = []
        for stop, (work, done) in enumerate(zip(self.work, self.done, strict=True)):
            owned = zip(_owners(done, shares).tolist(), work, strict=True)
            for (owner, _), run in groupby(owned, lambda pair: (pair[0], pair[1].part)):
                runs.append(Run(stop, owner, sorted((one for _, one in run), key=lambda one: one.place)))
        return runs


def sweeps_of(site: Site, bases: Sequence[XY], by_stop: list[list[list[Work]]], shares: Floats) -> list[Sweep]:
    """Those that keep the aircraft furthest apart come first."""
    ranked = [_orders(site, base, parts, shares) for base, parts in zip(bases, by_stop, strict=True)]
    return [Sweep([work for work, _ in one], [done for _, done in one]) for one in zip(*ranked, strict=False)]


def _owners(done: Floats, shares: Floats) -> Ints:
    """Each has at least one pass, if there are enough."""
    ends = np.searchsorted(done, shares.cumsum()[:-1] / shares.sum())
    steps = np.arange(1, len(shares))
    ends = np.minimum(np.maximum.accumulate(np.maximum(ends - steps, 0)), max(0, len(done) - len(shares))) + steps
    return np.searchsorted(ends, np.arange(len(done)), side="right")


def _orders(site: Site, base: XY, parts: list[list[Work]], shares: Floats) -> list[tuple[list[Work], Floats]]:
    """Round the base from each of several bearings, and across the job in each of several directions."""
    work = [one for part in parts for one in part]
    demand, part_of = Demand.of(site, [one.lines for one in work]), np.repeat(range(len(parts)), [*map(len, parts)])
    seconds, offsets = demand.work_s + demand.ferries_s([base])[0], demand.middles - base
    touching = _touching(site, work, part_of)
    centres = [_centres(offsets, seconds, group) for group in (_groups(demand, part_of, seconds, site), part_of)]
    firsts = np.flatnonzero(np.diff(part_of, prepend=-1))
    found = {}
    for turn in np.linspace(0, math.tau, _TURNS, endpoint=False).tolist():
        for key in (_bearing, _distance)[: 1 + (turn < math.pi)]:
            own = key(offsets, turn)
            rise = own[np.append(firsts[1:], len(work)) - 1] - own[firsts]
            forwards = np.sin(rise) > 0 if key is _bearing else rise > 0
            across = np.arange(len(work)) * np.where(forwards, 1, -1)[part_of]
            order = np.lexsort((across, part_of, key(centres[1], turn), key(centres[0], turn)))
            done = (seconds[order].cumsum() - seconds[order] / 2) / seconds.sum()
            owners = np.empty(len(work), dtype=np.int64)
            owners[order] = _owners(done, shares)
            seams = float((owners[touching[0]] != owners[touching[1]]).sum()) / len(work)
            found[order.tobytes()] = _crowding(offsets, owners) + _SEAM_WEIGHT * seams, order, done
    ranked = sorted(found.values(), key=lambda one: one[0])
    return [([work[index] for index in order.tolist()], done) for _, order, done in ranked]


def _bearing(offsets: Floats, turn: float) -> Floats:
    bearings: Floats = (np.arctan2(offsets[:, 1], offsets[:, 0]) - turn) % math.tau
    return bearings


def _distance(offsets: Floats, turn: float) -> Floats:
    return turn_points(offsets, turn)[:, 0]


def _centres(offsets: Floats, seconds: Floats, group: Ints) -> Floats:
    sums = np.column_stack([np.bincount(group, axis * seconds) for axis in offsets.T])
    centres: Floats = sums[group] / np.bincount(group, seconds)[group, None]
    return centres


def _groups(demand: Demand, part_of: Ints, seconds: Floats, site: Site) -> Ints:
    group = part_of.copy()
    hulls = [
        shapely.multipoints(demand.ends[part_of == part].reshape(-1, 2)).convex_hull for part in np.unique(part_of)
    ]
    for cluster in clusters_of(hulls, site.settings.swath_m):
        if seconds[within := np.isin(part_of, cluster)].sum() < _SMALL * seconds.sum():
            group[within] = cluster[0]
    return group


def _touching(site: Site, work: list[Work], part_of: Ints) -> Ints:
    """Pairs of passes of two parts, whose swaths overlap."""
    swaths = swaths_of((line for one in work for line in one.lines), site.spacing_m - 0.2)
    pass_of = np.repeat(range(len(work)), [len(one.lines) for one in work])
    pairs: Ints = pass_of[shapely.STRtree(swaths).query(swaths, "intersects")]
    return pairs[:, part_of[pairs[0]] < part_of[pairs[1]]]


def _crowding(offsets: Floats, owners: Ints) -> float:
    """The share of passes that lie near another's, or that are reached by flying over another's."""
    step = len(owners) // _SAMPLES + 1
    points, owners = offsets[::step], owners[::step]
    crowding, foreign = 0.0, owners[:, None] != owners
    for along, weight in ((1.0, 1.0), (0.75, 0.15), (0.5, 0.15), (0.25, 0.15)):
        near = np.linalg.norm(along * points[:, None] - points, axis=-1) < NEAR_M
        crowding += weight * float((near & foreign).any(axis=1).mean())
    return crowding
