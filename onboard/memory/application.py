"""Which other logs' ground is done for this flight too (safety rule 12).

Ground that is sprayed belongs to an application, and not to one plan of it. So at each start, a mission takes over
what has been sprayed on its blocks: by any mission of the same name, and by any other within a week of its own first
start. "Spray again" begins a new application, for which nothing sprayed before counts within that job's blocks.
"""

import bisect
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np
import shapely
from msgspec.structs import replace
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from config.errors import InputError
from onboard.flight_setup import Setup
from onboard.memory.history import History
from onboard.memory.log_names import is_sprayed_again, plain_name
from onboard.memory.tablet import SAMPLED_M, LogNote, Memory
from onboard.progress.passes_done import finish_spent_passes
from onboard.progress.untreated import credit_all_passes
from onboard.progress.withdrawing import withdraw_false_credit, withdraw_stretches
from spraycore.frame import Floats, Frame
from spraycore.storage.log_search import LogSearch, searching
from spraycore.storage.mission_file import decode_mission
from spraycore.storage.places import home
from spraycore.storage.records import Application, MissionText, NewLines, Record, Start, Stretch, TakenOver, Withdrawn

OTHER_NAME_S = 7 * 86_400.0

_BESIDE_M = 200.0  # from the blocks, as far as a pilot who works the boom by hand may overrun them
_OWN_SWATHS = 0.45  # a swath's middle lies within this many swaths of a job's blocks, and its neighbour's does not

_Others = dict[Path, LogNote]


def list_other_logs(setup: Setup, memory: Memory, log: Path, *, simulated: bool) -> _Others:
    """Returns the tablet's other logs that may have sprayed at this job, or have begun a new application there."""
    logs = {home() / key: note for key, note in memory.logs.items() if note.starts and note.simulated == simulated}
    return {
        path: note
        for path, note in logs.items()
        if path.resolve() != log.resolve() and (is_sprayed_again(path) or _may_have_sprayed_here(setup, note))
    }


def _may_have_sprayed_here(setup: Setup, note: LogNote) -> bool:
    if not note.frame or not note.corners:
        return False
    corners = shapely.get_coordinates(shapely.box(*note.corners[0], *note.corners[1]))
    box = shapely.MultiPoint(setup.mission.job.frame.from_frame(note.frame, corners)).envelope
    return bool(shapely.dwithin(box, setup.ground.blocks, SAMPLED_M))


def open_application(setup: Setup, history: History, log: Path, others: _Others) -> Iterator[Record]:
    """Yields what a log needs once: at its first start, or at the first since it was written by an earlier release."""
    if history.application:
        return
    if len(history.starts) == 1:
        yield Application((*_list_starts(others), *_list_deleted_starts(others)) if is_sprayed_again(log) else ())
        return
    yield Application(_list_starts(others, before_unix_s=history.starts[0].unix_s))
    replaced = [one for change in history.amendments if isinstance(change, NewLines) for one in change.replaced]
    if (withheld := withdraw_false_credit(setup, history.progress(setup), replaced)).reopened:
        yield withheld


def _list_starts(others: _Others, before_unix_s: float = np.inf) -> tuple[str, ...]:
    return tuple(start_id for note in others.values() for start_id, unix_s in note.starts if unix_s < before_unix_s)


def _list_deleted_starts(others: _Others) -> list[str]:
    """Returns the starts whose spray is left only in the logs that took it over."""
    taken: set[str] = set()
    for path in others:
        with searching(path) as search:
            taken.update(parcel.start for _, parcel in search.find(TakenOver))
    return sorted(taken.difference(_list_starts(others)))


def take_over_ground(setup: Setup, history: History, log: Path, others: _Others) -> Iterator[Record]:
    """Yields the records that make done here what other logs have sprayed. `history` takes each before the next."""
    taken = [event for event in history.events if isinstance(event, TakenOver)]
    settled = {*(one.id for one in history.starts), *(one.start for one in taken)}
    settled.update(history.application.supersedes if history.application else ())
    parcels, dry = _gather_parcels(setup, history, log, others, settled)
    if held_and_dry := [stretch for stretch in history.list_sprayed() if stretch in dry] if dry else []:
        yield withdraw_stretches(setup, history.progress(setup), held_and_dry, 0.0, carried=True)
    superseded = _find_superseded(setup, others, {parcel.start for parcel in parcels}) if parcels else {}
    for parcel in parcels:
        yield _clip_parcel(setup, parcel, superseded.get(parcel.start))
    if parcels:
        yield from credit_all_passes(setup, history.progress(setup))
        yield from finish_spent_passes(setup, history.progress(setup), range(len(setup.lanes)), "finished")


def _gather_parcels(
    setup: Setup, history: History, log: Path, others: _Others, settled: set[str]
) -> tuple[list[TakenOver], set[Stretch]]:
    """Returns the spray of each start that counts and is not yet settled, and what those logs have said was dry."""
    own: dict[str, TakenOver] = {}
    second_hand: dict[str, TakenOver] = {}  # in case the log that they came from has been deleted
    dry: set[Stretch] = set()
    for path, note in others.items():
        same_name = plain_name(path) == plain_name(log)
        if not same_name and setup.mission.settings.respray:
            continue  # it is there to spray what the cockpit may have believed done
        since_unix_s = -np.inf if same_name else history.starts[0].unix_s - OTHER_NAME_S
        wanted = {start_id for start_id, unix_s in note.starts if unix_s >= since_unix_s} - settled
        if not wanted or not note.frame or not _may_have_sprayed_here(setup, note):
            continue
        with searching(path) as search:
            said_dry = {stretch for _, one in search.find(Withdrawn) for stretch in one.stretches}
            dry.update(_move_stretches(list(said_dry), note.frame, setup))
            for parcel in _split_by_start(search, path.stem):
                if parcel.start in wanted:
                    own[parcel.start] = _move_parcel(parcel, said_dry, note.frame, setup)
            for _, parcel in search.find(TakenOver) if same_name else ():
                if parcel.start not in settled:
                    second_hand[parcel.start] = _move_parcel(parcel, said_dry, note.frame, setup)
    return sorted((second_hand | own).values(), key=lambda parcel: parcel.unix_s), dry


def _split_by_start(search: LogSearch, name: str) -> Iterator[TakenOver]:
    starts = list(search.find(Start))
    sprayed: list[list[Stretch]] = [[] for _ in starts]
    places = [at for at, _ in starts]
    for at, stretch in search.find(Stretch):
        if stretch.swath_m:
            sprayed[max(0, bisect.bisect(places, at) - 1)].append(stretch)
    for (_, start), stretches in zip(starts, sprayed, strict=True):
        yield TakenOver(start.id, start.unix_s, name, tuple(stretches))


def _move_parcel(parcel: TakenOver, said_dry: set[Stretch], frame: Frame, setup: Setup) -> TakenOver:
    wet = [stretch for stretch in parcel.stretches if stretch not in said_dry]
    return replace(parcel, stretches=_move_stretches(wet, frame, setup))


def _move_stretches(stretches: Sequence[Stretch], frame: Frame, setup: Setup) -> tuple[Stretch, ...]:
    """Returns them in this job's frame, and on none of its passes."""
    ends = np.array([(*one.start, *one.end) for one in stretches]).reshape(-1, 2)
    moved = setup.mission.job.frame.from_frame(frame, ends).round(2).reshape(-1, 4).tolist()
    return tuple(
        Stretch(None, 0.0, 0.0, (x0, y0), (x1, y1), one.swath_m, one.unix_s)
        for one, (x0, y0, x1, y1) in zip(stretches, moved, strict=True)
    )


def _find_superseded(setup: Setup, others: _Others, wanted: set[str]) -> dict[str, BaseGeometry]:
    """Returns for each of these starts the ground on which a later application has taken its place."""
    superseded: dict[str, BaseGeometry] = {}
    for path, note in others.items():
        with searching(path) as search:
            _, application = next(search.find(Application), (0, None))
            # A log of an earlier release holds all that counted for it, so nothing older counts on its blocks.
            starts = wanted.intersection(
                application.supersedes if application else _list_starts(others, note.starts[0][1])
            )
            blocks = _read_blocks(search, setup) if starts else shapely.Polygon()
        for start_id in starts:
            superseded[start_id] = blocks.union(superseded.get(start_id, blocks))
    return superseded


def _read_blocks(search: LogSearch, setup: Setup) -> BaseGeometry:
    """Returns the ground of a log's own mission, in this job's frame. Where that is damaged it supersedes nothing."""
    for _, record in search.find(MissionText):
        with suppress(InputError):
            mission = decode_mission(record.text.encode(), "the log")
            blocks = mission.ground().blocks.buffer(_OWN_SWATHS * mission.settings.swath_m)
            return setup.mission.job.frame.to_local(mission.job.frame.to_wgs84(blocks))
    return shapely.Polygon()


def _clip_parcel(setup: Setup, parcel: TakenOver, superseded: BaseGeometry | None) -> TakenOver:
    """Returns the parcel with only those stretches that lie at this job, and still count."""
    middles = np.array([(*one.start, *one.end) for one in parcel.stretches]).reshape(-1, 2, 2).mean(axis=1)
    near = setup.ground.blocks.buffer(_BESIDE_M, quad_segs=2)
    counts = _contains(near, middles) & ~_contains(superseded or shapely.Polygon(), middles)
    stretches = tuple(one for one, kept in zip(parcel.stretches, counts.tolist(), strict=True) if kept)
    return replace(parcel, stretches=stretches, on_target=bool(_contains(setup.ground.blocks, middles[counts]).any()))


def _contains(shape: BaseGeometry, points: Floats) -> NDArray[np.bool_]:
    shapely.prepare(shape)
    return np.asarray(shapely.contains_xy(shape, points), dtype=bool)
