"""When spray really left the nozzles: the commands with the valve's lag, checked by switch and meter."""

from itertools import pairwise

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import NDArray

from config.rig import Rig
from debrief.flight import Basis, spans_where
from spraycore.frame import Floats
from spraycore.geometry.spans import Span, Spans, merge_spans, within, without

_DRAINED_S = 1.0
_LEAK_L = 0.05


class Commands(Struct, frozen=True):
    """Each holds until the next."""

    time_s: Floats
    open: Floats
    flow_l_min: Floats
    swath_m: Floats
    dosed_m: Floats  # the width that the flow was for
    drift: Floats

    def at(self, time_s: float) -> int:
        return max(0, int(np.searchsorted(self.time_s, time_s, "right")) - 1)

    @property
    def last_open(self) -> NDArray[np.intp]:
        """Returns for each command the index of the latest that was open, which may be its own."""
        return np.maximum.accumulate(np.where(self.open > 0, np.arange(len(self.open)), 0))

    def with_drift_held(self, shutting_s: float) -> "Commands":
        """Returns the commands with each burst's offset kept while its spray runs on, whatever has been set since."""
        last_open = self.last_open
        shut_s = self.time_s[np.minimum(last_open + 1, len(self.time_s) - 1)]
        running_on = (self.open[last_open] > 0) & (self.time_s <= shut_s + shutting_s)
        return replace(self, drift=np.where(running_on[:, None], self.drift[last_open], self.drift))


class Reports(Struct, frozen=True):
    """The valve's feedback. What it did not say is nan."""

    time_s: Floats
    fault: Floats
    total_l: Floats
    switch_on: Floats


class BoomTimes(Struct, frozen=True):
    basis: Basis
    sprayed: Spans
    unknown: Spans
    late_s: float | None = None  # the longest closing that the meter showed, if the rig allows less


def boom_times(rig: Rig, commands: Commands, reports: Reports, end_s: float) -> BoomTimes:
    commanded = _add_lags(rig, spans_where(np.append(commands.time_s, end_s), commands.open > 0))
    sensed = not np.isnan(reports.switch_on).all()
    switched_off = spans_where(np.append(reports.time_s, end_s), reports.switch_on == 0)
    switched_on = _add_lags(rig, without(((0.0, end_s),), switched_off))
    if rig.guidance_only:
        if not sensed:
            return BoomTimes("cued", commanded, ())
        unread = spans_where(np.append(reports.time_s, end_s), np.isnan(reports.switch_on))
        known_on = _add_lags(rig, spans_where(np.append(reports.time_s, end_s), reports.switch_on == 1))
        return BoomTimes("confirmed", without(known_on, unread), within(commanded, unread))
    unknown = _out_of_touch(rig, commanded, reports, end_s)
    sprayed = without(within(commanded, switched_on) if sensed else commanded, unknown)
    if rig.meter_step_l is None:
        return BoomTimes("confirmed" if sensed else "commanded", sprayed, unknown)
    counted = ~np.isnan(reports.total_l)
    time_s, total_l = reports.time_s[counted], reports.total_l[counted]
    pulses_s = time_s[1:][np.diff(total_l) > 0]
    if never_counted(rig, reports):
        return BoomTimes("commanded", (), merge_spans(commanded + unknown))
    flowed: list[Span] = []
    for span in sprayed:
        quiet_s = rig.meter_quiet_s(float(commands.flow_l_min[commands.at(span[0])]))
        flowed += (wet := _metered_spans(span, pulses_s, quiet_s, end_s))
        if not wet and span[1] - span[0] < quiet_s:  # too short for a still meter to show that it was dry
            unknown = merge_spans([*unknown, span])
    late = _late_closings(rig, commanded, time_s, total_l)
    return BoomTimes(
        "confirmed",
        merge_spans([*flowed, *late, *_leaks(rig, merge_spans(commanded + unknown), time_s, total_l)]),
        unknown,
        max((rig.valve.close_lag_s + to_s - from_s for from_s, to_s in late), default=None),
    )


def never_counted(rig: Rig, reports: Reports) -> bool:
    """A module that counts only while a relay is on, and ignores its relays, shows nothing whether wet or dry."""
    return rig.meter_step_l is not None and not rig.meter_sees_leaks and not (reports.total_l > 0).any()


def _late_closings(rig: Rig, commanded: Spans, time_s: Floats, total_l: Floats) -> list[Span]:
    """From when the rig says that spray stopped, to the middle of the last report that showed flow."""
    rose = np.diff(total_l) > 0
    from_s, to_s, late = time_s[:-1][rose], time_s[1:][rose], []
    for (_, off_s), (next_s, _) in pairwise([*commanded, (np.inf, np.inf)]):
        last = int(np.searchsorted(to_s, min(next_s - rig.valve.open_lag_s, off_s + _DRAINED_S))) - 1
        if last >= 0 and from_s[last] > off_s - rig.valve.close_lag_s + rig.late_closing_s:
            late.append((off_s, float(from_s[last] + to_s[last]) / 2))
    return late


def _add_lags(rig: Rig, spans: Spans) -> Spans:
    late = ((on_s + rig.valve.open_lag_s, off_s + rig.valve.close_lag_s) for on_s, off_s in spans)
    return merge_spans(span for span in late if span[0] < span[1])


def _out_of_touch(rig: Rig, commanded: Spans, reports: Reports, end_s: float) -> Spans:
    """From the last word of a valve that was open, until its watchdog or a new command must have shut it."""
    heard_s = np.append(reports.time_s[reports.fault == 0], np.inf)
    lost = []
    for fault_s, _ in spans_where(np.append(reports.time_s, end_s + 1e-3), reports.fault > 0):
        if not (after := int(np.searchsorted(heard_s, fault_s))):
            continue
        last_s, back_s = float(heard_s[after - 1]), float(heard_s[after])
        if any(on_s - rig.valve.open_lag_s <= fault_s and last_s < off_s for on_s, off_s in commanded):
            shut_s = min(back_s + rig.valve.close_lag_s, last_s + (rig.run_on_s or np.inf), end_s)
            lost.append((last_s, max(shut_s, last_s)))
    return merge_spans(lost)


def _metered_spans(span: Span, pulses_s: Floats, quiet_s: float, end_s: float) -> Spans:
    """The span, less every stretch in which the meter stood still for too long."""
    heard_s = pulses_s[np.searchsorted(pulses_s, span[0]) : np.searchsorted(pulses_s, span[1] + quiet_s)]
    if not len(heard_s):
        return ()
    marks_s = np.concatenate([span[:1], np.minimum(heard_s, span[1]), [min(span[1], end_s)]])
    return without((span,), spans_where(marks_s, np.diff(marks_s) > quiet_s))


def _leaks(rig: Rig, expected: Spans, time_s: Floats, total_l: Floats) -> list[Span]:
    """Flow that no command explains: a stuck valve still sprays."""
    rose = spans_where(time_s, np.diff(total_l) > 0)
    stray = merge_spans(
        without(rose, merge_spans((on_s - 0.2, off_s + _DRAINED_S) for on_s, off_s in expected)), gap=1.0
    )
    least_l = max(_LEAK_L, 3 * (rig.meter_step_l or 0.0))
    leaks = [span for span in stray if np.diff(np.interp(span, time_s, total_l))[0] >= least_l]
    # One that follows straight on from a run began when the boom failed to shut.
    shut_s = np.array([-np.inf, *(off_s for _, off_s in expected)])
    starts_s = [float(shut_s[np.searchsorted(shut_s, on_s) - 1]) for on_s, _ in leaks]
    return [
        (last_s if on_s - last_s < 2 * _DRAINED_S else on_s, off_s)
        for last_s, (on_s, off_s) in zip(starts_s, leaks, strict=True)
    ]
