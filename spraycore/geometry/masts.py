"""How far a path keeps from each mast (safety rule 13). The planner, the cockpit and the debrief all go by it."""

from collections.abc import Iterable, Iterator

import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from spraycore.job import Job, masts_of

_CHORDS = 1.012  # a ring is drawn as chords, which at an outline's corner fall up to 1.1 % short of their arc
_MARGIN_M = 0.2  # a turn is tested as chords too. It also gives a ring to a mast that has no clearance


class Mast(Struct, frozen=True):
    name: str
    shape: BaseGeometry  # a point or an outline
    clearance_m: float
    ring: BaseGeometry  # a path that stays out of it keeps the clearance

    @classmethod
    def of(cls, name: str, shape: BaseGeometry, clearance_m: float) -> "Mast":
        return cls(name, shape, clearance_m, shape.buffer(_ring_m(clearance_m), quad_segs=8))


class Masts:
    """The masts of a job, and any obstacles that the pilot has marked."""

    def __init__(self, masts: Iterable[Mast] = ()) -> None:
        self._masts = tuple(masts)
        self.rings = [mast.ring for mast in self._masts]
        self._tree = shapely.STRtree(self.rings)

    @classmethod
    def of(cls, job: Job, clearance_m: float) -> "Masts":
        """Returns the job's masts. Each keeps this clearance, or its own buffer where that is larger."""
        return cls(Mast.of(one.name, one.shape, max(clearance_m, one.buffer_m)) for one in masts_of(job))

    def __iter__(self) -> Iterator[Mast]:
        return iter(self._masts)

    def __len__(self) -> int:
        return len(self._masts)

    def near(self, shape: BaseGeometry, within_m: float = 0.0) -> list[Mast]:
        """Returns those whose rings meet the shape, or come this near to it."""
        return [self._masts[index] for index in sorted(self._tree.query(shape, "dwithin", within_m).tolist())]

    def intrusion_m(self, path: BaseGeometry) -> float:
        """Returns how far the path comes inside a ring, at its worst."""
        depths_m = (_ring_m(mast.clearance_m) - mast.shape.distance(path) for mast in self.near(path))
        return max(depths_m, default=0.0)

    def shrunk_clear_of(self, path: BaseGeometry) -> "Masts":
        """Returns the masts, with each ring that the path meets drawn just clear of it. One right under it goes."""
        kept = []
        for mast in self:
            if not mast.ring.intersects(path):
                kept.append(mast)
            elif (room_m := (mast.shape.distance(path) - 2 * _MARGIN_M) / _CHORDS) > 0:
                kept.append(Mast.of(mast.name, mast.shape, room_m))
        return Masts(kept)

    def ground_within(self, beyond_m: float) -> BaseGeometry:
        """Returns the ground inside the rings, grown by this much. Less than 0 shrinks it."""
        return shapely.union_all(self.rings).buffer(beyond_m, quad_segs=4)


def _ring_m(clearance_m: float) -> float:
    return clearance_m * _CHORDS + _MARGIN_M


def names_of(masts: Iterable[Mast]) -> tuple[str, ...]:
    """Returns each name once. A row of pylons may be one hazard, with one name."""
    return tuple(dict.fromkeys(mast.name for mast in masts))
