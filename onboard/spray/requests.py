"""Where each mode wants spray. A mode only asks: the gate in `onboard/safety` grants or refuses."""

import math

from msgspec import Struct

from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Bearing, Guidance
from onboard.position.motion import Motion
from onboard.progress.passes_done import Progress
from onboard.progress.untreated import count_ground
from onboard.safety.facts import Facts, Request
from onboard.spray.boom import Boom
from spraycore.frame import XY
from spraycore.geometry.clearance import STEP_S
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import BoomReason

_ON_TIME_S = 0.002
_LEAST_BURST_M = 1.0
_AREA_SAMPLES = (3, 2)  # of those across the boom, dry and on the target: to open it, and to keep it open


class Work(Struct, frozen=True):
    """Where the aircraft stands in its job, with a fresh fix."""

    progress: Progress
    guidance: Guidance
    motion: Motion
    running: Bearing | None  # against the active pass, while the aircraft is running at it. Never in area mode
    drift: XY
    swath_m: float  # the widest that it may be

    def landing(self, seconds: float) -> XY:
        """Returns where spray will land that leaves the boom this long from now."""
        x, y = self.motion.after(seconds)
        return x + self.drift[0], y + self.drift[1]


def ask_for_boom(boom: Boom, setup: Setup, facts: Facts, work: Work) -> Request | BoomReason:
    """Returns the mode's request, or else why it wants no spray here."""
    match facts.mode:
        case BoomMode.MANUAL:
            return Request() if facts.arming.boom_on else BoomReason.OFF_BY_PILOT
        case BoomMode.AREA:
            if work.guidance.called_home:
                return BoomReason.GOING_HOME
            return Request() if _over_untreated(boom, setup, work, facts.now_s) else BoomReason.NO_TARGET
        case BoomMode.LINE:
            if not work.running or not work.guidance.attempt:
                return BoomReason.NOT_ON_PASS
            if not _over_a_line(boom, setup, work.running, work.motion):
                return BoomReason.BETWEEN_LINES
            return Request(work.running.right_m, work.running.heading_error, work.guidance.attempt.established)


def next_edge_s(boom: Boom, setup: Setup, bearing: Bearing, motion: Motion) -> float:
    """Returns how soon the plan asks for the boom to switch."""
    valve = setup.rig.valve
    lag_s = valve.close_lag_s if boom.open else valve.open_lag_s
    nozzles_m = _nozzles_m(bearing, motion, lag_s + _ON_TIME_S)
    edges_m = (end_m if boom.open else start_m for start_m, end_m in bearing.left)
    edge_m = next((edge_m for edge_m in edges_m if edge_m > nozzles_m), math.inf)
    closing_mps = motion.speed_mps * math.cos(bearing.heading_error)
    return (edge_m - nozzles_m) / closing_mps + _ON_TIME_S if closing_mps > 1 else math.inf


def _nozzles_m(bearing: Bearing, motion: Motion, lag_s: float) -> float:
    """Returns where along the pass a command given now takes effect."""
    return bearing.along_m + motion.distance_m(lag_s) * math.cos(bearing.heading_error)


def _over_a_line(boom: Boom, setup: Setup, bearing: Bearing, motion: Motion) -> bool:
    opens_m = _nozzles_m(bearing, motion, setup.rig.valve.open_lag_s + _ON_TIME_S)
    closes_m = _nozzles_m(bearing, motion, setup.rig.valve.close_lag_s + _ON_TIME_S)
    # The slack at each edge keeps a new fix, a little behind the reckoned position, from undoing a switch.
    if boom.open:
        return any(start - 3 * _LEAST_BURST_M <= opens_m and closes_m < end for start, end in bearing.left)
    furthest_m = max(opens_m, closes_m) + _LEAST_BURST_M
    return any(start <= opens_m and furthest_m < end for start, end in bearing.left)


def _over_untreated(boom: Boom, setup: Setup, work: Work, now_s: float) -> bool:
    """Returns whether a command would take effect on dry target. No burst or pause is too short for the valve."""
    valve, pulse_s = setup.rig.valve, setup.rig.boom.min_pulse_s

    def is_dry(lag_s: float, least: int) -> bool:
        landing = work.landing(lag_s + STEP_S / 2)
        return count_ground(setup, work.progress.sprayed, landing, work.motion.angle, work.swath_m)[1] >= least

    to_open, to_stay = _AREA_SAMPLES
    if not boom.open:
        return is_dry(valve.open_lag_s, to_open)
    if now_s - boom.changed_s < max(0.0, valve.open_lag_s - valve.close_lag_s) + pulse_s:
        return True
    return is_dry(valve.close_lag_s, to_stay) or is_dry(valve.open_lag_s + pulse_s / 2, to_open)
