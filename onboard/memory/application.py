"""Which other logs' ground is done for this flight too (safety rule 12).

Ground that is sprayed belongs to an application, and not to one plan of it. So at each start, a mission takes over
what has been sprayed on its blocks: by any plan of the same job, and by any other from a week before its first start.
"Spray again" begins a new application. Once that has sprayed, nothing from before it counts within that job's blocks.
"""

import math
from collections.abc import Iterator
from pathlib import Path

import shapely
from shapely.geometry.base import BaseGeometry

from onboard.flight_setup import Setup
from onboard.memory.history import History
from onboard.memory.log_names import is_same_job, is_sprayed_again, list_logs_of_job
from onboard.memory.log_notes import SAMPLED_M, LogNote
from onboard.memory.parcels import clip_parcel, read_mission, read_parcels
from onboard.memory.tablet import Memory
from onboard.progress.passes_done import finish_spent_passes
from onboard.progress.untreated import credit_all_passes
from onboard.progress.withdrawing import withdraw_false_credit, withdraw_stretches
from spraycore.storage.log_search import LogSearch, searching
from spraycore.storage.places import home
from spraycore.storage.records import Application, Mark, NewLines, Record, Stretch, TakenOver

_OTHER_JOB_S = 7 * 86_400.0
_OWN_SWATHS = 0.45  # a swath's middle lies within this many swaths of a job's blocks, and its neighbour's does not

_Others = dict[Path, LogNote]


def has_sprayed(log: Path) -> bool:
    with searching(log) as search:
        return _holds_spray(search)


def is_superseded(log: Path) -> bool:
    """Returns whether another plan of the same job has begun a new application since this log began."""
    again = [other for other in list_logs_of_job(log) if is_sprayed_again(other) and other != log]
    if not again:
        return False
    with searching(log) as search:
        if not (starts := search.split_by_start()):
            return False
        first, records = starts[0]
        known = {parcel.start for _, parcel in records.find(TakenOver)}
    return any(_sprayed_only_later(other, first.id, known) for other in again)


def _sprayed_only_later(again: Path, first_id: str, known: set[str]) -> bool:
    """Returns whether an application first sprayed after the start with this id, which took over the `known` starts.

    That start came either before "Spray again" was pressed, or between the press and the first spray.
    """
    with searching(again) as search:
        starts = search.split_by_start()
        spraying_id = next((start.id for start, records in starts if _holds_spray(records)), None)
    if spraying_id is None:
        return False
    return first_id in _read_superseded(again) or (starts[0][0].id in known and spraying_id not in known)


def _holds_spray(search: LogSearch) -> bool:
    return any(stretch.swath_m for _, stretch in search.find(Stretch))


def list_other_logs(setup: Setup, memory: Memory, log: Path, *, simulated: bool) -> _Others:
    """Returns the tablet's other logs that may have sprayed at this job.

    Logs of the same job that have sprayed nothing are among them, so that "Spray again" supersedes those too.
    """
    logs = {home() / key: note for key, note in memory.logs.items() if note.starts and note.simulated == simulated}
    return {
        path: note
        for path, note in logs.items()
        if (_is_near(setup, note) if note.corners else is_same_job(log, path)) and path.resolve() != log.resolve()
    }


def open_application(setup: Setup, history: History, log: Path, others: _Others) -> Iterator[Record]:
    """Yields what a log needs once: at its first start, or at the first since it was written by an earlier release."""
    if history.application:
        return
    if len(history.starts) == 1:
        yield Application((*_list_starts(others), *_list_deleted_starts(others)) if is_sprayed_again(log) else ())
        return
    # An earlier release wrote this log, and copied into it all the ground that counted then. So no older start counts
    # now. But a log that was only ever opened has begun no application, and supersedes nothing.
    is_begun = is_sprayed_again(log) or history.list_sprayed()
    yield Application(_list_starts(others, history.starts[0].unix_s) if is_begun else ())
    replaced = [one for change in history.amendments if isinstance(change, NewLines) for one in change.replaced]
    if (withheld := withdraw_false_credit(setup, history.progress(setup), replaced)).reopened:
        yield withheld
    progress = history.progress(setup)
    for index in sorted(progress.finished - progress.left_dry - progress.replaced):
        if progress.dry_of(setup, index):
            yield Mark(index, "left dry")


def take_over_ground(setup: Setup, history: History, log: Path, others: _Others) -> Iterator[Record]:
    """Yields the records that make done here what other logs have sprayed. `history` takes each before the next."""
    parcels, dry = _gather_parcels(setup, history, log, others)
    if dry and (held := [stretch for stretch in history.list_sprayed() if stretch in dry]):
        yield withdraw_stretches(setup, history.progress(setup), held, 0.0, carried=True)
    if not parcels:
        return
    superseded = _find_superseded_ground(setup, others, {parcel.start for parcel in parcels})
    yield from (clip_parcel(setup, parcel, superseded.get(parcel.start)) for parcel in parcels)
    yield from credit_all_passes(setup, history.progress(setup))
    yield from finish_spent_passes(setup, history.progress(setup), range(len(setup.lanes)), "finished")


def _gather_parcels(setup: Setup, history: History, log: Path, others: _Others) -> tuple[list[TakenOver], set[Stretch]]:
    """Returns the spray of each start that counts and is not yet settled, and what those logs have said was dry."""
    settled = {start.id for start in history.starts} | {
        one.start for one in history.events if isinstance(one, TakenOver)
    }
    settled.update(history.application.supersedes if history.application else ())
    own: dict[str, TakenOver] = {}
    second_hand: dict[str, TakenOver] = {}
    dry: set[Stretch] = set()
    for path, note in others.items():
        unsettled = [(start_id, unix_s) for start_id, unix_s in note.starts if start_id not in settled]
        since_unix_s = _find_earliest_counted_s(setup, history, log, path, note) if unsettled else math.inf
        wanted = {start_id for start_id, unix_s in unsettled if unix_s >= since_unix_s}
        if wanted and note.frame:
            parcels = read_parcels(path, note.frame, setup, wanted)
            own |= {parcel.start: parcel for parcel in parcels.own}
            if since_unix_s == -math.inf:
                second_hand |= {parcel.start: parcel for parcel in parcels.second_hand if parcel.start not in settled}
            dry.update(parcels.dry)
    return sorted((second_hand | own).values(), key=lambda parcel: parcel.unix_s), dry


def _find_earliest_counted_s(setup: Setup, history: History, log: Path, other: Path, note: LogNote) -> float:
    """Returns the time from which another log's starts count for this one. It is infinite where none does."""
    week_before_s = history.starts[0].unix_s - _OTHER_JOB_S
    if note.starts[-1][1] < week_before_s and (setup.mission.settings.respray or not is_same_job(log, other)):
        return math.inf  # all of it is too old, so there is no need to open that log
    if setup.mission.settings.respray:
        # A re-spray covers ground that the cockpit may have believed done, so it takes over only from other re-sprays.
        # Those are often all given one name, so it is their age that decides.
        theirs = read_mission(other)
        return week_before_s if theirs and theirs.settings.respray else math.inf
    if is_same_job(log, other):
        return -math.inf
    # Two jobs are two applications where "Spray again" has said so for either.
    we_said_so = is_sprayed_again(log) and history.application and note.starts[0][0] in history.application.supersedes
    they_said_so = is_sprayed_again(other) and history.starts[0].id in _read_superseded(other)
    return math.inf if we_said_so or they_said_so else week_before_s


def _find_superseded_ground(setup: Setup, others: _Others, wanted: set[str]) -> dict[str, BaseGeometry]:
    """Returns for each of these starts the ground on which a later application has taken its place."""
    superseded: dict[str, BaseGeometry] = {}
    for path, note in others.items():
        starts = wanted.intersection(_read_superseded(path, if_older=_list_starts(others, note.starts[0][1])))
        if starts and note.corners and (mission := read_mission(path)):
            blocks = mission.ground().blocks.buffer(_OWN_SWATHS * mission.settings.swath_m)
            blocks = setup.mission.job.frame.to_local(mission.job.frame.to_wgs84(blocks))
            superseded |= {start_id: blocks.union(superseded.get(start_id, blocks)) for start_id in starts}
    return superseded


def _read_superseded(log: Path, if_older: tuple[str, ...] = ()) -> tuple[str, ...]:
    """Returns the ids of the starts that a log supersedes, or `if_older` for one of an earlier release."""
    with searching(log) as search:
        application = search.find_first(Application)
    return application.supersedes if application else if_older


def _is_near(setup: Setup, note: LogNote) -> bool:
    if not note.frame or not note.corners:
        return False
    corners = shapely.get_coordinates(shapely.box(*note.corners[0], *note.corners[1]))
    box = shapely.MultiPoint(setup.mission.job.frame.from_frame(note.frame, corners)).envelope
    return bool(shapely.dwithin(box, setup.ground.blocks, SAMPLED_M))


def _list_starts(others: _Others, before_unix_s: float = math.inf) -> tuple[str, ...]:
    return tuple(start_id for note in others.values() for start_id, unix_s in note.starts if unix_s < before_unix_s)


def _list_deleted_starts(others: _Others) -> list[str]:
    """Returns the starts whose spray is left only in the logs that took it over."""
    taken: set[str] = set()
    for path in others:
        with searching(path) as search:
            taken.update(parcel.start for _, parcel in search.find(TakenOver))
    return sorted(taken.difference(_list_starts(others)))
