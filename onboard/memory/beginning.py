"""Begins a flight with all that must be remembered. Whatever it recalls is logged first, so a replay needs no more."""

import time
import uuid
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from msgspec import Struct

from onboard.flight_setup import Setup, amend_setup
from onboard.memory.application import list_other_logs, open_application, take_over_ground
from onboard.memory.count import SAME_FLIGHT_S, recall_aboard
from onboard.memory.history import History
from onboard.memory.place_marks import bring_marks_up_to_date
from onboard.memory.tablet import update_memory
from onboard.step.state import State
from spraycore.storage.records import MissionText, Record, Start, Stretch

Recall = Callable[[Setup, History], Iterable[Record]]


class Beginning(Struct, frozen=True):
    setup: Setup
    start: Start
    state: State
    records: list[Record]  # to be logged first
    sprayed: list[Stretch]  # before this start


def begin_flight(
    setup: Setup,
    mission_text: str,
    history: History,
    *,
    version: str,
    simulated: bool,
    unix_s: float | None = None,
    start_id: str | None = None,
    recall: Recall = lambda *_: (),
) -> Beginning:
    """`recall` yields what other logs add to this one. The history takes each record before the next is asked for."""
    unix_s = time.time() if unix_s is None else unix_s
    start = Start(
        start_id or uuid.uuid4().hex, round(unix_s, 3), version, simulated, setup.mission.job.frame, setup.rig
    )
    records: list[Record] = [start] if history.mission_text else [MissionText(mission_text), start]
    history.take(start)
    amended, count = history.amend(setup), len(history.amendments)
    for record in recall(amended, history):
        history.take(record)
        records.append(record)
    setup = amend_setup(amended, history.amendments[count:])
    return Beginning(setup, start, history.state(setup, start.unix_s), records, history.list_sprayed())


def recall_from_tablet(
    log: Path, setup: Setup, history: History, *, shares_ground: bool, bench: bool
) -> Iterator[Record]:
    """Yields what the tablet's other logs add to this one: the aircraft's count, the place's marks, and ground done.

    A log that the user has named shares no ground: it is an application of its own. A `bench` test has no pilot
    to correct an old count, and so takes only a fresh one.
    """
    start = history.starts[-1]
    memory = update_memory(log, start)
    known = memory.known(simulated=start.simulated)
    count = known.count
    if bench and count and abs(start.unix_s - count.unix_s) >= SAME_FLIGHT_S:
        count = None
    aboard = recall_aboard(count, setup.mission.aircraft, start.unix_s)
    yield aboard.as_record(0.0, flying=bool(count and count.flying and aboard.fuel_l is not None))
    yield from bring_marks_up_to_date(setup, known.marks)
    others = list_other_logs(setup, memory, log, simulated=start.simulated) if shares_ground else {}
    yield from open_application(setup, history, log, others)
    yield from take_over_ground(setup, history, log, others)
