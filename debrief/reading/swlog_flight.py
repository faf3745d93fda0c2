"""Makes a flight of one start in a Swathline log."""

import bisect
import datetime
import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely
from msgspec.structs import replace

from config.rig import Rig
from config.units import minutes_seconds
from debrief.flight import Clock, Flight, Raised, Run, TakenGround, Track
from debrief.messages import Note
from debrief.reading.boom_times import Commands, Reports, boom_times, never_counted
from debrief.reading.doubts import run_on, said_dry, tank_empty
from debrief.reading.swlog_alerts import read_alerts
from debrief.reading.swlog_marks import read_marks
from debrief.reading.swlog_records import StartRecords
from spraycore.frame import Floats
from spraycore.geometry.clearance import guarded_s
from spraycore.geometry.spans import Span, Spans, merge_spans, total, within, without
from spraycore.mission import Lines, Mission, entry_of
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import Alarm
from spraycore.storage.records import Start, Status, TakenOver

_LEAST_GAP_S = 0.65  # a boom that shut for lack of a fix has stopped by then
_LEAST_RUN_S = 0.01
_LONG_LOSS_S = 3.0  # long enough to hide a spray line
_AIRBORNE_MPS = 5.0
_LEAST_DRY_S = 0.5
_METER_LATE_S = 0.5  # the longest that a report of the meter comes after its pulses

_Used = tuple[Floats, Floats] | None  # litres against time


def swlog_flight(name: str, records: StartRecords, start: Start, mission: Mission | None) -> Flight | None:
    positions, rows = np.reshape(records.positions, (-1, 4)), np.reshape(records.commands, (-1, 7))
    if not records.has_track:
        return None
    seconds, rig = np.diff(positions[:, 0]), start.rig
    track = Track.of(
        positions[:, 0], positions[:, 1:3], positions[:, 3], seconds > max(_LEAST_GAP_S, 2.5 * np.median(seconds))
    )
    _, shutting_s = guarded_s(rig, is_open=True)
    commands = Commands(rows[:, 0], rows[:, 1], rows[:, 2], rows[:, 3], rows[:, 4], rows[:, 5:])
    commands = commands.with_drift_held(shutting_s)
    reports = Reports(*np.reshape(records.reports, (-1, 4)).T.copy())
    end_s = float(max(track.time_s[-1], commands.time_s[-1], reports.time_s.max(initial=0)))
    damaged = tuple((from_s, min(to_s, end_s)) for from_s, to_s in records.damaged)
    lost = tuple(span for span in damaged if span[1] - span[0] > _LONG_LOSS_S)
    times = boom_times(rig, commands, reports, end_s)
    recorded = ((float(track.time_s[0]), float(track.time_s[-1])),)
    aboard = np.reshape(records.aboard, (-1, 3))
    empty = within(times.sprayed, tank_empty(rig, aboard, end_s))
    denied = within(times.sprayed, said_dry(records.said_dry, start.unix_s))
    dry = merge_spans(empty + denied)
    doubted = (*times.unknown, *dry, *within(times.sprayed, track.gaps), *_in_doubt(rig, commands, damaged))
    unknown = within(merge_spans(doubted), recorded)
    sprayed = without(within(times.sprayed, recorded), merge_spans(unknown + lost))
    used = _product_used(rig, commands, reports, without(times.sprayed, merge_spans(lost + dry)), end_s)
    status = _Statuses(records.statuses, rig.valve.open_lag_s)
    alerts = read_alerts(records.statuses, end_s)
    planned, swath_m = (mission.passes, mission.settings.swath_m) if mission else ([], 0.0)
    passes = [*((one.part, one.lines) for one in planned), *((-1, lines) for lines in records.new_lines if mission)]
    runs = [
        _on_pass(run, status.active(span[0]), passes, swath_m)
        for span in sprayed
        for run in _runs(span, track, commands, used)
    ]
    clock = Clock(np.zeros(1), np.array([records.unix_s or start.unix_s]), datetime.UTC).at_site(start.frame)
    notes = [Note.SPAN_LOST(name=name, duration=minutes_seconds(b - a), time=clock.text(a)) for a, b in lost]
    if positions[-1, 3] > _AIRBORNE_MPS:
        notes.append(Note.STOPS_IN_FLIGHT(name=name, time=clock.text(end_s)))
    if last_run := run_on(rig, track, commands, end_s):
        kind = Note.RUN_ON if rig.run_on_s or not commands.open[-1] else Note.RUN_ON_UNBOUNDED
        notes.append(kind(name=name, metres=last_run.length_m))
    if total(empty) > _LEAST_DRY_S:
        notes.append(Note.TANK_EMPTY(name=name, seconds=total(empty), time=clock.text(empty[0][0])))
    if times.late_s:
        notes.append(Note.LATE_CLOSING(name=name, seconds=times.late_s, close_lag_s=rig.valve.close_lag_s))
    notes += [Note.JUMPED(name=name, metres=metres, time=clock.text(time_s)) for time_s, metres in status.jumps(alerts)]
    if total(denied) > _LEAST_DRY_S:
        notes.append(Note.SAID_DRY(name=name, seconds=total(denied), time=clock.text(denied[0][0])))
    marks = read_marks(name, records.spots, start.frame, clock, mission)
    notes += marks.notes
    ends = [end for lines in records.new_lines for line in lines for end in (line.start, line.end)]
    notes += [Note.NEW_LINES(name=name, count=len(records.new_lines))] * bool(ends)
    return Flight(
        id=start.id if records.start else "",
        name=name,
        frame=start.frame,
        clock=clock,
        mission=mission,
        simulated=start.simulated,
        basis=times.basis,
        track=track,
        runs=tuple(runs),
        unknown=(
            *(run for span in without(unknown, lost) for run in _runs(span, track, commands, None)),
            *(run for span in lost for run in _maybe_flown(span, status, mission)),
            *filter(None, [last_run]),
        ),
        boom_runs=sum(bool(within((span,), recorded)) for span in times.sprayed),
        product_l=None if used is None else float(used[1][-1] - used[1][0]),
        product_basis="commanded" if np.isnan(reports.total_l).all() else "metered",
        aboard=aboard,
        weather=tuple(records.weather),
        shutting_s=shutting_s,
        altitude_m=np.array(records.altitudes) if mission and mission.job.heights else None,
        new_lines=np.array(ends) if ends else None,
        marked=marks.marked,
        unmarked=marks.unmarked,
        taken_over=tuple(map(_as_taken_ground, records.taken_over)),
        alerts=alerts,
        notes=tuple(notes),
    )


def _as_taken_ground(parcel: TakenOver) -> TakenGround:
    lines = shapely.MultiLineString([(stretch.start, stretch.end) for stretch in parcel.stretches])
    return TakenGround(parcel.start, parcel.log, lines, max((one.swath_m for one in parcel.stretches), default=0.0))


class _Statuses:
    def __init__(self, statuses: list[Status], lag_s: float) -> None:
        self._statuses, self._lag_s = statuses, lag_s

    def active(self, spray_s: float) -> int | None:
        """The pass for which spray that began at this time was asked."""
        at = bisect.bisect(self._statuses, spray_s - self._lag_s + _LEAST_RUN_S, key=lambda status: status.time_s)
        return self._statuses[at - 1].active if at and self._statuses[at - 1].mode is not BoomMode.AREA else None

    def active_after(self, time_s: float) -> int | None:
        return next((status.active for status in self._statuses if status.time_s > time_s), None)

    def jumps(self, alerts: tuple[Raised, ...]) -> list[tuple[float, str]]:
        """Returns when a jump in position was taken for the truth, and its metres. Only those after arming count."""
        armed_s = next((status.time_s for status in self._statuses if status.armed), math.inf)
        jumps = (one for one in alerts if one.kind == Alarm.JUMPED.code and one.time_s > armed_s)
        return [(one.time_s, str(Alarm.recall(one.text).values["metres"])) for one in jumps]


def _in_doubt(rig: Rig, commands: Commands, damaged: Spans) -> Iterator[Span]:
    """A damaged record may have been the command that opened or shut the boom."""
    for from_s, to_s in damaged:
        if commands.open[commands.at(from_s) : commands.at(to_s) + 1].any():
            yield from_s + rig.valve.close_lag_s, to_s + max(rig.valve.open_lag_s, rig.valve.close_lag_s)


def _maybe_flown(span: Span, status: _Statuses, mission: Mission | None) -> Iterator[Run]:
    """The planned lines, from the pass before a loss to the one after."""
    if mission:
        last = status.active_after(span[1] - _LONG_LOSS_S)
        for one in mission.passes[status.active(span[0]) or 0 : None if last is None else last + 1]:
            for line in one.lines:
                yield Run(
                    time_s=np.array(span), points=np.array([line.start, line.end]), swath_m=mission.settings.swath_m
                )


def _product_used(rig: Rig, commands: Commands, reports: Reports, sprayed: Spans, end_s: float) -> _Used:
    """Metered, or else as commanded. Unknown where the pilot works the boom, or the meter may be blind."""
    if never_counted(rig, reports) and commands.open.any():
        return None
    if (counted := ~np.isnan(reports.total_l)).any():
        return _within_bursts(reports.time_s[counted], sprayed), reports.total_l[counted]
    if rig.guidance_only:
        return None
    edges_s = np.ravel(sprayed)
    time_s = np.unique(np.concatenate([commands.time_s, edges_s, [end_s]]))
    spraying = np.searchsorted(edges_s, time_s[:-1], "right") % 2
    # Spray runs on past the closing command, at the flow that it had.
    flow_l_min = commands.flow_l_min[commands.last_open[np.searchsorted(commands.time_s, time_s[:-1], "right") - 1]]
    return time_s, np.append(0.0, np.cumsum(flow_l_min * spraying * np.diff(time_s) / 60))


def _within_bursts(time_s: Floats, sprayed: Spans) -> Floats:
    """Returns the times of the meter's reports, with those just after a burst moved to its end.

    A report comes a little after its pulses. Left where it is, the tail of each burst would belong to no run.
    """
    if not sprayed:
        return time_s
    starts_s, ends_s = np.array(sprayed).T
    burst = np.maximum(np.searchsorted(starts_s, time_s, "right") - 1, 0)
    after_s = time_s - ends_s[burst]
    return np.where((after_s > 0) & (after_s < _METER_LATE_S), ends_s[burst], time_s)


def _runs(span: Span, track: Track, commands: Commands, used: _Used) -> Iterator[Run]:
    """One run, or several where the swath changed with height."""
    first, last = commands.at(span[0]), commands.at(span[1])
    widths_m = np.round(commands.swath_m[first : last + 1])
    cuts_s = [span[0], *commands.time_s[first + 1 : last + 1][np.diff(widths_m) != 0].tolist(), span[1]]
    for piece in pairwise(cuts_s):
        if piece[1] - piece[0] >= _LEAST_RUN_S:
            time_s, points = track.between(piece)
            yield Run(
                time_s=time_s,
                points=points + commands.drift[np.maximum(np.searchsorted(commands.time_s, time_s, "right") - 1, 0)],
                swath_m=float(commands.swath_m[commands.at(piece[0])] or commands.swath_m.max()),
                dosed_m=float(np.median(commands.dosed_m[commands.at(piece[0]) : commands.at(piece[1]) + 1])) or None,
                used_l=None if used is None else np.interp(time_s, *used),
            )


def _on_pass(run: Run, index: int | None, passes: list[tuple[int, Lines]], swath_m: float) -> Run:
    if index is None or index >= len(passes):
        return run
    entry = entry_of(passes[index][1])
    off_line_m = (run.points - entry.point) @ (math.sin(entry.angle), -math.cos(entry.angle))
    if np.abs(off_line_m).min() > swath_m:  # in manual mode, the pilot may spray anywhere
        return run
    return replace(run, pass_index=index, part=passes[index][0], off_line_m=off_line_m)
