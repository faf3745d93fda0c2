"""Makes a flight of another system's log, in which a boom state holds until the next sample."""

import datetime
import hashlib
import math
from collections.abc import Iterator
from itertools import chain

import numpy as np

from config.errors import InputError
from config.units import M2_PER_HA
from debrief.flight import FASTEST_MPS, Clock, Flight, Run, Track, spans_where, steps_of
from debrief.messages import Note, Problem
from geofiles.tracks.samples import MAX_HOURS, Samples, check_count
from hal.nmea import NmeaDecoder
from spraycore.frame import Floats, Frame
from spraycore.geometry.spans import Span, total
from spraycore.signals.fix import Fix

GAP_S = 5.0

_DAY_S = 86_400
_LATEST_S = 1e10
_STRAY_DEG = 10.0  # from the middle of the track
_SLACK_M = 50.0


def nmea_samples(data: bytes, source: str) -> Samples:
    decoder, rows = NmeaDecoder(), []
    pieces = (data[at : at + 65_536] for at in range(0, len(data) + 1, 65_536))
    for piece in chain(pieces, [b""]):
        check_count(decoder.seen.total(), source)  # each sentence takes as long as a sample
        for fix in decoder.feed(piece, 0.0) if piece else decoder.flush():
            if isinstance(fix, Fix):
                midnight_s = (fix.date - datetime.date(1970, 1, 1)).days * _DAY_S if fix.date else math.nan
                speed_mps = math.nan if fix.speed_mps is None else fix.speed_mps
                rows.append((fix.utc_s, fix.lon, fix.lat, math.nan, speed_mps, midnight_s))
    table = np.reshape(rows, (-1, 6))
    table[:, 0] += _DAY_S * np.cumsum(np.diff(table[:, 0], prepend=table[:1, 0]) < -_DAY_S / 2)
    if len(dated := np.flatnonzero(~np.isnan(table[:, 5]))):  # the first fixes often come before the first date
        days = np.where(np.isnan(table[:, 5]), np.nan, table[:, 5] - table[:, 0] // _DAY_S * _DAY_S)
        table[:, 0] += days[np.maximum.accumulate(np.where(np.isnan(days), dated[0], np.arange(len(days))))]
    return Samples.of(table[:, :5], ahead_s=0.0)


def foreign_flight(name: str, samples: Samples, swath_m: float | None) -> Flight:
    """With no boom state it has no runs yet: its basis says that they are to be inferred."""
    given, samples = len(samples.time_s), _usable(samples)
    if len(samples.time_s) < 2:
        raise InputError(Problem.TOO_FEW_SAMPLES(name=name))
    frame = Frame.around(np.column_stack([samples.lon, samples.lat]))
    points = frame.from_degrees(samples.lon, samples.lat)
    time_s, stepped = _rising(samples.time_s)
    seconds = np.diff(time_s)
    gap = (seconds > GAP_S + 1e-3) | (steps_of(points) > FASTEST_MPS * np.maximum(seconds, 1) + _SLACK_M)
    track, on, unread = Track.of(time_s, points, samples.speed_mps, gap), samples.boom == 1, np.isnan(samples.boom)
    if (hours := total(track.moving) / 3600) > MAX_HOURS:
        raise InputError(Problem.TOO_MANY_HOURS(name=name, hours=hours, limit=MAX_HOURS))
    doubt = (gap & (on[:-1] | on[1:])) | (unread[:-1] & ~unread.all())
    runs = tuple(_runs(spans_where(time_s, on[:-1] & ~gap), track, samples, swath_m))
    products_l = [run.product_l for run in runs]
    first = np.column_stack([samples.time_s, samples.lon, samples.lat])[:2].round(5)
    troubles = (
        Note.UNUSABLE_SAMPLES(name=name, count=given - len(time_s)),
        Note.GAPS(name=name, count=len(track.gaps), limit_s=GAP_S, seconds=total(track.gaps)),
        Note.TIMES_MENDED(name=name, count=stepped),
    )
    return Flight(
        id=hashlib.sha256(first.tobytes()).hexdigest(),
        name=name,
        frame=frame,
        clock=Clock(
            time_s,
            samples.time_s,
            None if samples.ahead_s is None else datetime.timezone(datetime.timedelta(seconds=samples.ahead_s)),
        ).at_site(frame),
        basis="inferred" if unread.all() else "logged",
        track=track,
        runs=runs,
        unknown=tuple(_runs(spans_where(time_s, doubt), track, samples, swath_m)),
        boom_runs=int(np.count_nonzero(np.diff(on[~unread].astype(int), prepend=0) > 0)),
        product_l=sum(filter(None, products_l)) if runs and None not in products_l else None,
        presses=_list_presses(time_s, samples),
        notes=tuple(note for note in troubles if note.values["count"]),
    )


def _list_presses(time_s: Floats, samples: Samples) -> tuple[tuple[float, str], ...]:
    if samples.presses is None:
        return ()
    return tuple((at_s, words) for at_s, words in zip(time_s.tolist(), samples.presses, strict=True) if words)


def _usable(samples: Samples) -> Samples:
    lon, lat, time_s = samples.lon, samples.lat, samples.time_s
    good = (time_s >= 0) & (time_s < _LATEST_S) & (np.abs(lat) <= 90) & (np.abs(lon) <= 360) & ((lat != 0) | (lon != 0))
    if good.any():
        middle = np.flatnonzero(good)[np.argsort(lat[good])[np.count_nonzero(good) // 2]]
        good &= (np.abs(lat - lat[middle]) < _STRAY_DEG) & (np.abs((lon - lon[middle] + 180) % 360 - 180) < _STRAY_DEG)
    return samples.only(good)


def _rising(clock_s: Floats) -> tuple[Floats, int]:
    """Times from 0 that always rise, and how many had to be mended."""
    seconds = np.diff(clock_s)
    seconds[(seconds < -_DAY_S / 2) & (seconds >= -_DAY_S) & (clock_s[1:] < 2 * _DAY_S)] += _DAY_S
    usual_s = min(GAP_S, float(np.median(seconds[seconds > 0]))) if (seconds > 0).any() else 1.0
    mended = int(np.count_nonzero(seconds <= 0))
    seconds[seconds < 0] = usual_s
    time_s = np.append(0.0, np.cumsum(seconds))
    # Samples that share a time, as at 5 Hz with a clock of whole seconds, are spread over the step that follows.
    _, first, group, count = np.unique(time_s, return_index=True, return_inverse=True, return_counts=True)
    room_s = np.minimum(np.diff(time_s[first], append=np.inf), usual_s)
    return time_s + (np.arange(len(time_s)) - first[group]) / count[group] * room_s[group], mended


def _runs(spans: tuple[Span, ...], track: Track, samples: Samples, swath_m: float | None) -> Iterator[Run]:
    for span in spans:
        first, last = np.searchsorted(track.time_s, span)
        points, widths_m = track.points[first : last + 1], samples.width_m[first:last]
        widths_m = widths_m[(widths_m >= 1) & (widths_m <= 200)]
        width_m = swath_m or (float(np.median(widths_m)) if len(widths_m) else None)
        litres = samples.rate_l_ha[first:last] * steps_of(points) * (width_m or math.nan) / M2_PER_HA
        litres = np.where(
            np.isnan(litres), samples.flow_l_min[first:last] * np.diff(track.time_s[first : last + 1]) / 60, litres
        )
        used_l = np.append(0.0, np.cumsum(litres)) if (litres >= 0).all() else None
        yield Run(time_s=track.time_s[first : last + 1], points=points, swath_m=width_m, used_l=used_l)
