"""Open or shut, and why (safety rules 2 and 3)."""

import math

import shapely
from msgspec import Struct

from config.units import KMH
from config.wording import Message
from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Bearing
from onboard.position.motion import Motion
from onboard.progress.passes_done import Progress
from onboard.progress.sprayed_ground import SAMPLES, samples_across
from onboard.progress.untreated import count_ground
from onboard.safety.limits import MAX_HEADING_ERROR
from onboard.spray.guard import Winds, threatens_downwind, threatens_protected
from spraycore.frame import XY, move_point
from spraycore.geometry.clearance import STEP_S, usual_age_s
from spraycore.signals.reasons import BoomReason

_ON_TIME_S = 0.002
_LEAST_BURST_M = 1.0
_AREA_SAMPLES = (3, 2)  # of those across the boom, dry and on the target: to open it, and to keep it open
_OTHERS_SAMPLES = 2
_REOPEN = 0.9  # a limit that shut the boom is this much tighter for reopening it


class Boom(Struct, frozen=True):
    open: bool = False
    reason: Message = BoomReason.DISARMED()
    changed_s: float = -math.inf
    vetoed_s: float = -math.inf  # when something other than the plan last shut it

    @property
    def withholding(self) -> bool:
        """Shut on a line that is rightly left dry, so there is no point in flying it again."""
        return self.reason.kind in (BoomReason.PROTECTED, BoomReason.DOWNWIND, BoomReason.ALREADY_SPRAYED)


class Situation(Struct, frozen=True):
    """All that the decision rests on, once armed and with a fix that can be trusted."""

    now_s: float
    motion: Motion
    bearing: Bearing | None  # only in line mode, while the aircraft is running at the active pass
    manual_request: bool | None  # None in automatic mode
    drift: XY
    swath_m: float
    tank_empty: bool  # by the count, with no meter to say otherwise
    area: bool
    established: bool  # along the active pass, and not just across it
    winds: Winds = (None,)


def shut_boom(boom: Boom, reason: Message, now_s: float, *, planned: bool = False) -> Boom:
    if not boom.open:
        return boom if reason == boom.reason else Boom(False, reason, boom.changed_s, boom.vetoed_s)
    return Boom(False, reason, now_s, boom.vetoed_s if planned else now_s)


def decide_boom(boom: Boom, setup: Setup, progress: Progress, at: Situation) -> Boom:
    if at.manual_request is False:
        return shut_boom(boom, BoomReason.OFF_BY_PILOT(), at.now_s, planned=True)
    if at.area:
        if not _over_untreated(boom, setup, progress, at):
            return shut_boom(boom, BoomReason.NO_TARGET(), at.now_s, planned=True)
    elif at.manual_request is None:
        if not at.bearing:
            return shut_boom(boom, BoomReason.NOT_ON_PASS(), at.now_s)
        if not _over_a_line(boom, setup, at.bearing, at.motion):
            return shut_boom(boom, BoomReason.BETWEEN_LINES(), at.now_s, planned=True)
    if veto := _veto(boom, setup, progress, at):
        return shut_boom(boom, veto(), at.now_s)
    if boom.open or at.now_s - boom.vetoed_s < setup.rig.boom.min_pulse_s:
        return boom
    return Boom(True, BoomReason.SPRAYING(), at.now_s, boom.vetoed_s)


def next_edge_s(boom: Boom, setup: Setup, bearing: Bearing, motion: Motion) -> float:
    """How soon the plan asks for the boom to switch."""
    valve = setup.rig.valve
    lag_s = valve.close_lag_s if boom.open else valve.open_lag_s
    nozzles_m = _nozzles_m(bearing, motion, lag_s + _ON_TIME_S)
    edge_m = next((edge for span in bearing.left if (edge := span[boom.open]) > nozzles_m), math.inf)
    closing_mps = motion.speed_mps * math.cos(bearing.heading_error)
    return (edge_m - nozzles_m) / closing_mps + _ON_TIME_S if closing_mps > 1 else math.inf


def _nozzles_m(bearing: Bearing, motion: Motion, lag_s: float) -> float:
    """Where along the pass a command given now takes effect."""
    return bearing.along_m + motion.distance_m(lag_s) * math.cos(bearing.heading_error)


def _over_a_line(boom: Boom, setup: Setup, bearing: Bearing, motion: Motion) -> bool:
    opens_m = _nozzles_m(bearing, motion, setup.rig.valve.open_lag_s + _ON_TIME_S)
    closes_m = _nozzles_m(bearing, motion, setup.rig.valve.close_lag_s + _ON_TIME_S)
    # The slack at each edge keeps a new fix, a little behind the reckoned position, from undoing a switch.
    if boom.open:
        return any(start - 3 * _LEAST_BURST_M <= opens_m and closes_m < end for start, end in bearing.left)
    furthest_m = max(opens_m, closes_m) + _LEAST_BURST_M
    return any(start <= opens_m and furthest_m < end for start, end in bearing.left)


def _over_untreated(boom: Boom, setup: Setup, progress: Progress, at: Situation) -> bool:
    """Where a command would take effect. No burst or pause is shorter than the valve can make."""
    valve, pulse_s = setup.rig.valve, setup.rig.boom.min_pulse_s

    def is_dry(lag_s: float, least: int) -> bool:
        x, y = at.motion.after(lag_s + STEP_S / 2)
        landing = (x + at.drift[0], y + at.drift[1])
        return count_ground(setup, progress.sprayed, landing, at.motion.angle, at.swath_m)[1] >= least

    to_open, to_stay = _AREA_SAMPLES
    if not boom.open:
        return is_dry(valve.open_lag_s, to_open)
    if at.now_s - boom.changed_s < max(0.0, valve.open_lag_s - valve.close_lag_s) + pulse_s:
        return True
    return is_dry(valve.close_lag_s, to_stay) or is_dry(valve.open_lag_s + pulse_s / 2, to_open)


def _veto(boom: Boom, setup: Setup, progress: Progress, at: Situation) -> BoomReason | None:
    aircraft, speed_kmh = setup.mission.aircraft, at.motion.speed_mps / KMH
    slack_kmh = 1.0 if boom.reason.kind in (BoomReason.TOO_SLOW, BoomReason.TOO_FAST) else 0.0
    if speed_kmh < aircraft.min_spray_speed_kmh + slack_kmh:
        return BoomReason.TOO_SLOW
    if speed_kmh > aircraft.max_spray_speed_kmh - slack_kmh:
        return BoomReason.TOO_FAST
    if at.manual_request is None and at.tank_empty:
        return BoomReason.TANK_EMPTY
    if at.manual_request is None and at.bearing:
        tighter = _REOPEN if boom.reason.kind in (BoomReason.OFF_LINE, BoomReason.OFF_HEADING) else 1.0
        if abs(at.bearing.right_m) > setup.max_off_line_m * tighter:
            return BoomReason.OFF_LINE
        if abs(at.bearing.heading_error) > MAX_HEADING_ERROR * tighter or not at.established:
            return BoomReason.OFF_HEADING
    if at.area and not at.motion.is_fairly_straight(_REOPEN if boom.reason.kind is BoomReason.TURNING else 1.0):
        return BoomReason.TURNING
    if threatens_protected(setup, at.motion, at.drift, at.swath_m, is_open=boom.open):
        return BoomReason.STRAYED if _clear_on_the_line(setup, at) else BoomReason.PROTECTED
    if threatens_downwind(setup, at.motion, at.drift, at.swath_m, at.winds, is_open=boom.open):
        return BoomReason.DOWNWIND
    if (at.area or at.manual_request) and _over_others(boom, setup, at):
        return BoomReason.OTHER_AIRCRAFTS
    repeating = at.bearing is not None and at.bearing.index in progress.repeating
    return (
        BoomReason.ALREADY_SPRAYED
        if not repeating and not at.area and _over_sprayed(boom, setup, progress, at)
        else None
    )


def _clear_on_the_line(setup: Setup, at: Situation) -> bool:
    """Whether the guard would let this place be sprayed from the line itself, with a fresh fix."""
    if at.manual_request is not None or not (bearing := at.bearing):
        return False
    angle = at.motion.angle - bearing.heading_error
    point, age_s = move_point(at.motion.point, angle, 0.0, -bearing.right_m), usual_age_s(setup.rig)
    true = Motion(point, angle, at.motion.speed_mps, 0.0, min(age_s, at.motion.age_s))
    return not threatens_protected(setup, true, at.drift, at.swath_m, is_open=False)


def _over_others(boom: Boom, setup: Setup, at: Situation) -> bool:
    """More of the boom than a pilot's straying along a seam puts there. Planned lines keep to their own ground."""
    if setup.others.is_empty:
        return False
    x, y = at.motion.after((setup.rig.valve.close_lag_s if boom.open else setup.rig.valve.open_lag_s) + STEP_S)
    samples = samples_across((x + at.drift[0], y + at.drift[1]), at.motion.angle, at.swath_m)
    return bool(shapely.contains_xy(setup.others, samples).sum() > _OTHERS_SAMPLES - (not boom.open))


def _over_sprayed(boom: Boom, setup: Setup, progress: Progress, at: Situation) -> bool:
    """Nearly the whole boom, for long enough to be worth a pause. A neighbour's overlap never reaches that."""
    valve, pulse_s = setup.rig.valve, setup.rig.boom.min_pulse_s

    def count_sprayed(seconds: float) -> int:
        x, y = at.motion.after(seconds)
        return progress.sprayed.count_across((x + at.drift[0], y + at.drift[1]), at.motion.angle, at.swath_m)

    if boom.reason.kind is BoomReason.ALREADY_SPRAYED:
        return count_sprayed(valve.open_lag_s) >= SAMPLES - 2
    if boom.open and at.now_s - boom.changed_s < pulse_s:
        return False
    from_s = valve.close_lag_s if boom.open else valve.open_lag_s
    to_s = max(from_s, valve.open_lag_s) + pulse_s
    return all(count_sprayed(seconds) >= SAMPLES - 1 for seconds in (from_s, (from_s + to_s) / 2, to_s))
