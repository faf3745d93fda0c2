"""Made-up wires across a track, and how the cockpit warned of them. Crossings are found by geometry alone."""

import bisect
import math
from random import Random

import numpy as np
import shapely
from msgspec import Struct
from msgspec.structs import replace

from debrief.reading.logs import read_logs
from debrief.reading.swlog_alerts import read_alerts
from sim.conditions import Conditions
from sim.recorded import LEAD_IN_S, RecordedTrack
from spraycore.job import Area
from spraycore.signals.action import Action, Do
from spraycore.storage.records import Status
from swathline.simulating.track_file import read_track
from swathline.simulating.wiring import Simulation
from tests.kit.flights import RIG, Flight
from tests.kit.jobs import job_of, planned, strip

LATE_S = 6.0
TURN = math.radians(30)  # within the LATE_S before a crossing
NEAR_M = 30.0
FLYING_MPS = 5.0
JUST_BEFORE_S = 0.3  # a crossing, when its warning is still listed first
SAME_APPROACH_S = 1.5  # two crossings of one wire that are closer than this


class Crossing(Struct):
    wire: str
    time_s: float
    in_turn: bool
    warned_s: float = 0.0  # for how long the warning had stood


class Outcome(Struct):
    crossings: list[Crossing]
    warnings: int
    false_alarms: int  # the aircraft came no nearer than NEAR_M while the warning stood

    def late_pct(self, *, in_turn):
        late = [one.warned_s < LATE_S for one in self.crossings if one.in_turn == in_turn]
        return 100 * sum(late) / len(late) if late else math.nan


def lay_wires(track, count, seed):
    """Each is 100 to 400 m long, and crosses the track within 45° of square, at a random moment of flight."""
    rng, steps = Random(seed), np.diff(track.points, axis=0)
    flying = np.flatnonzero(is_flying(track)).tolist()
    for number, at in enumerate(rng.sample(flying, count)):
        angle = math.atan2(*steps[at][::-1]) + math.radians(rng.uniform(45, 135))
        way, middle = np.array([math.cos(angle), math.sin(angle)]), track.points[at] + steps[at] / 2
        yield Area(
            f"wire {number}", shapely.LineString([middle + side * rng.uniform(50, 200) * way for side in (1, -1)])
        )


def is_flying(track):
    """For each step: at flying speed, and with no gap in the log just before it."""
    seconds = np.diff(track.time_s)
    flying = np.hypot(*np.diff(track.points, axis=0).T) > FLYING_MPS * seconds
    for from_s, to_s in ((0.0, track.time_s[0]), *track.gaps):
        flying &= (track.time_s[1:] <= from_s) | (track.time_s[:-1] >= to_s + 2 * LATE_S)
    return flying


def find_crossings(track, wires):
    steps = np.diff(track.points, axis=0)
    headings, flying = np.unwrap(np.arctan2(steps[:, 1], steps[:, 0])), is_flying(track)
    segments = shapely.linestrings(np.stack([track.points[:-1], track.points[1:]], axis=1))
    for wire in wires:
        for at in np.flatnonzero(shapely.intersects(wire.shape, segments) & flying).tolist():
            share = segments[at].project(segments[at].intersection(wire.shape).centroid, normalized=True)
            time_s = track.time_s[at] + share * (track.time_s[at + 1] - track.time_s[at])
            before = headings[np.searchsorted(track.time_s, time_s - LATE_S) - 1 : at + 1]
            yield Crossing(wire.name, float(time_s), bool(np.ptp(before) > TURN))


def judge_warnings(track, wires, raised):
    """`raised` are the alerts of a flight along the track."""
    raised, shapes = [one for one in raised if one.kind == "wire"], {wire.name: wire.shape for wire in wires}
    crossings = list(find_crossings(track, wires))
    for crossing in crossings:
        standing = (
            one for one in raised if one.name == crossing.wire and 0 <= crossing.time_s - one.time_s <= one.seconds
        )
        crossing.warned_s = max((crossing.time_s - one.time_s for one in standing), default=0.0)
    false_alarms = 0
    for one in raised:
        times_s = np.linspace(one.time_s, one.time_s + one.seconds, 40)
        flown = shapely.LineString(np.column_stack([np.interp(times_s, track.time_s, axis) for axis in track.points.T]))
        false_alarms += flown.distance(shapes[one.name]) > NEAR_M
    return Outcome(crossings, len(raised), false_alarms)


def fly_across_wires(log, count, seed):
    """Flies a log through the whole cockpit. Its mission is a strip far away, so guidance is of no help."""
    (flight, *_) = read_logs([log]).all_flights(20.0, None)
    x, y = (flight.track.points.min(axis=0) - 2000).tolist()
    mission = planned(job_of(shapely.box(x, y, x + 300, y + 20), base=(x - 200, y), frame=flight.frame)).mission
    track = read_track(log, mission)
    wires = tuple(lay_wires(track, count, seed))
    return judge_warnings(track, wires, read_alerts(*fly_track(mission, track, wires, seed)))


def fly_track(mission, track, wires, seed):
    """Returns what the log says that the pilot was told, and when the flight ended."""
    statuses = []

    def keep_statuses(records):
        statuses.extend(one for one in records if isinstance(one, Status))

    mission = replace(mission, job=replace(mission.job, hazards=wires))
    simulation = Simulation(mission, RIG, Conditions(wind_mps=0, gust_mps=0), seed, keep_statuses, track=track)
    simulation.run()
    return statuses, simulation.world.now_s


def draw_flight(seed, seconds=60.0):
    """A track of straights and turns at changing speeds, with wires across it, and ACK pressed at random."""
    rng, step_s = Random(f"wires {seed}"), 0.2
    rates, speeds = [], []
    while len(rates) * step_s < seconds:
        count, rate = round(rng.uniform(3, 14) / step_s), rng.choice((0, 0, 1, -1)) * rng.uniform(0.1, 0.4)
        rates, speeds = rates + [rate] * count, speeds + [rng.uniform(12, 30)] * count
    rates, speeds = (np.convolve(np.pad(one, 10, "edge"), np.ones(21) / 21, "valid") for one in (rates, speeds))
    headings = np.cumsum(rates) * step_s
    steps = step_s * speeds[:, None] * np.column_stack([np.cos(headings), np.sin(headings)])
    time_s = LEAD_IN_S + step_s * np.arange(len(steps))
    acks_s = sorted(rng.uniform(LEAD_IN_S, seconds) for _ in range(rng.choice((5, 20, 200))))
    presses = tuple((at_s, Action(Do.ACKNOWLEDGE)) for at_s in acks_s)
    track = RecordedTrack(time_s, np.cumsum(steps, axis=0) + np.array([0, 3000]), (), None, presses)
    wires = list(lay_wires(track, 4, seed))
    zigzag = shapely.LineString([*wires[2].shape.coords, *wires[3].shape.coords])
    return track, (*wires[:2], Area("zigzag", zigzag))


def find_silent_crossings(seed):
    """Safety rule 13. Returns the count of crossings, and those that had no warning of their own.

    A warning may serve two crossings only if it was still sounding after the first.
    """
    track, wires = draw_flight(seed)
    statuses, _ = fly_track(strip(), track, wires, seed)
    crossings, used_s, silent = sorted(find_crossings(track, wires), key=lambda one: one.time_s), {}, []
    sounded_until_s = {}
    for status, until_s in zip(statuses, [*(one.time_s for one in statuses[1:]), math.inf], strict=True):
        sounded_until_s |= {one.subject: until_s for one in status.standing if not one.acknowledged}
    for crossing in crossings:
        status = statuses[bisect.bisect(statuses, crossing.time_s - JUST_BEFORE_S, key=lambda one: one.time_s) - 1]
        standing = [one.subject for one in status.standing if (one.kind, one.name) == ("wire", crossing.wire)]
        fresh = [
            subject
            for subject in standing
            if sounded_until_s.get(subject, -math.inf) > used_s.get(subject, -math.inf)
            or crossing.time_s - used_s.get(subject, -math.inf) < SAME_APPROACH_S
        ]
        if fresh:
            used_s[fresh[0]] = crossing.time_s
        else:
            silent.append(crossing)
    return len(crossings), silent


def draw_job(seed):
    """A small block with wires and masts round it, at all distances from which they might be called out."""
    rng = Random(f"flags {seed}")

    def draw_hazard():
        angle, apart_m = rng.uniform(0, math.tau), rng.uniform(260, 560)
        point = shapely.Point(60 + apart_m * math.cos(angle), 30 + apart_m * math.sin(angle))
        other_end = (point.x + rng.uniform(-60, 60), point.y + rng.uniform(-60, 60))
        return point if rng.random() < 0.3 else shapely.LineString([point, other_end])

    block = shapely.affinity.rotate(shapely.box(0, 0, 120, 60), rng.uniform(0, 180))
    return job_of(block, base=(-40, -70), hazards=[draw_hazard() for _ in range(30)])


def compare_flags(seed):
    """Returns the names of the hazards that the plan flags, and of those that a simulated flight has called out."""
    mission = planned(draw_job(seed)).mission
    flight = Flight(mission, seed=seed, conditions=Conditions()).to_the_end()
    standing = (alert for one in flight.records if isinstance(one, Status) for alert in one.standing)
    flagged = {name for sortie in mission.sorties for _, names in sortie.hazard_flags() for name in names}
    return flagged, {alert.name for alert in standing if alert.kind in ("wire", "mast")}
