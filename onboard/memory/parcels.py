"""Reads what another log has sprayed, a parcel for each of its starts, and moves it into this job's frame."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import numpy as np
import shapely
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from config.errors import InputError
from onboard.flight_setup import Setup
from spraycore.frame import Floats, Frame
from spraycore.mission import Mission
from spraycore.storage.log_search import searching
from spraycore.storage.mission_file import decode_mission
from spraycore.storage.records import MissionText, Stretch, TakenOver, Withdrawn

_BESIDE_M = 200.0  # from the blocks, as far as a pilot who works the boom by hand may overrun them


class Parcels(Struct, frozen=True):
    own: list[TakenOver]
    second_hand: list[TakenOver]  # which that log took over, and may by now be the only one to hold
    dry: tuple[Stretch, ...]  # said to be so, and left out of both


def read_parcels(log: Path, frame: Frame, setup: Setup, wanted: set[str]) -> Parcels:
    """`frame` is that log's, and `wanted` are the ids of those of its own starts to read."""
    with searching(log) as search:
        dry = {stretch for _, one in search.find(Withdrawn) for stretch in one.stretches}
        own = [
            TakenOver(start.id, start.unix_s, log.stem, tuple(stretch for _, stretch in records.find(Stretch)))
            for start, records in search.split_by_start()
            if start.id in wanted
        ]
        second_hand = [parcel for _, parcel in search.find(TakenOver)]

    def move(parcel: TakenOver) -> TakenOver:
        wet = (stretch for stretch in parcel.stretches if stretch.swath_m and stretch not in dry)
        return replace(parcel, stretches=_move_stretches(wet, frame, setup))

    return Parcels(list(map(move, own)), list(map(move, second_hand)), _move_stretches(dry, frame, setup))


def read_mission(log: Path) -> Mission | None:
    """Returns None where its record is damaged."""
    with searching(log) as search, suppress(InputError):
        if record := search.find_first(MissionText):
            return decode_mission(record.text.encode(), str(log))
    return None


def clip_parcel(setup: Setup, parcel: TakenOver, superseded: BaseGeometry | None) -> TakenOver:
    """Returns the parcel with only those stretches that lie at this job, and not on the `superseded` ground."""
    middles = _list_ends(parcel.stretches).reshape(-1, 2, 2).mean(axis=1)
    near = setup.ground.blocks.buffer(_BESIDE_M, quad_segs=2)
    counts = _contains(near, middles) & ~_contains(superseded or shapely.Polygon(), middles)
    stretches = tuple(one for one, kept in zip(parcel.stretches, counts.tolist(), strict=True) if kept)
    return replace(parcel, stretches=stretches, on_target=bool(_contains(setup.ground.blocks, middles[counts]).any()))


def _move_stretches(stretches: Iterable[Stretch], frame: Frame, setup: Setup) -> tuple[Stretch, ...]:
    """Returns them in this job's frame, and on none of its passes."""
    theirs = tuple(stretches)
    moved = setup.mission.job.frame.from_frame(frame, _list_ends(theirs)).round(2).reshape(-1, 4).tolist()
    return tuple(
        Stretch(None, 0.0, 0.0, (x0, y0), (x1, y1), one.swath_m, one.unix_s)
        for one, (x0, y0, x1, y1) in zip(theirs, moved, strict=True)
    )


def _list_ends(stretches: tuple[Stretch, ...]) -> Floats:
    return np.array([(*one.start, *one.end) for one in stretches]).reshape(-1, 2)


def _contains(shape: BaseGeometry, points: Floats) -> NDArray[np.bool_]:
    shapely.prepare(shape)
    return np.asarray(shapely.contains_xy(shape, points), dtype=bool)
