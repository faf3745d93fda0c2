"""Reads any log that the debrief reads, as a track for the simulator to fly."""

from pathlib import Path

import numpy as np

from config.errors import InputError
from debrief.measuring.scene import check_near
from debrief.reading.logs import read_logs
from sim.recorded import LEAD_IN_S, RecordedTrack
from spraycore.geometry.spans import Span, merge_spans
from spraycore.mission import Mission
from spraycore.signals.action import Action
from swathline.messages import Problem
from swathline.simulating.buttons import read_button

_LONGEST_GAP_S = 8.0  # a longer one, such as a night, is cut to this


def read_track(path: Path, mission: Mission) -> RecordedTrack:
    flights = read_logs([path]).all_flights(mission.settings.swath_m, None)
    if not flights:
        raise InputError(Problem.NO_TRACK(path=path))
    times, points, gaps, sprayed, start_s = [], [], list[Span](), list[Span](), LEAD_IN_S
    presses: list[tuple[float, Action]] = []
    for flight in flights:
        check_near(mission.job, (flight.frame.lat, flight.frame.lon), str(path))
        track = flight.in_frame(mission.job.frame).track
        time_s = start_s + np.append(0.0, np.cumsum(np.minimum(np.diff(track.time_s), _LONGEST_GAP_S)))
        for spans, found in ((track.gaps, gaps), ([run.span for run in flight.runs], sprayed)):
            found += [(a, b) for a, b in np.interp(np.reshape(spans, (-1, 2)), track.time_s, time_s).tolist()]
        for at_s, words in flight.presses:
            action = read_button(words, f"{path}, {flight.clock.text(at_s)}")
            presses.append((float(np.interp(at_s, track.time_s, time_s)), action))
        times.append(time_s)
        points.append(track.points)
        gaps.append((float(time_s[-1]), start_s := float(time_s[-1]) + _LONGEST_GAP_S))
    switched = any(flight.basis != "inferred" for flight in flights)
    switch_on = merge_spans(sprayed) if switched else None
    return RecordedTrack(np.concatenate(times), np.vstack(points), tuple(gaps), switch_on, tuple(presses))
