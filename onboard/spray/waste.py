"""Ground that the gate would let be sprayed, and that should not be: done, another aircraft's, or past the edge."""

import shapely

from onboard.flight_setup import Setup
from onboard.progress.sprayed_ground import samples_across
from onboard.safety.facts import Facts
from onboard.safety.swath import likely_swath_m
from onboard.spray.boom import Boom
from onboard.spray.requests import Work
from spraycore.frame import move_point
from spraycore.geometry.clearance import STEP_S
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import BoomReason

# How many samples across the boom may lie on another aircraft's ground. Straying along a seam puts that many there.
_OTHERS_WHILE_OPEN, _OTHERS_TO_OPEN = 2, 1
# How many of them may be dry, for the ground still to count as already sprayed.
_DRY_TO_SHUT, _DRY_TO_STAY_SHUT = 1, 2
_INSIDE_TO_OPEN_M = 0.5  # further in than where the edge shuts the boom, so that it does not flicker there
_HAIR_M = 0.01  # so that even the boom's middle is a line


def find_waste(boom: Boom, setup: Setup, facts: Facts, work: Work) -> BoomReason | None:
    """Returns why spray here would be wasted. Planned lines keep to their own ground, and area mode to dry ground."""
    if facts.mode is not BoomMode.LINE and _over_others(boom, setup, work):
        return BoomReason.OTHER_AIRCRAFTS
    if facts.mode is not BoomMode.MANUAL and _over_the_edge(boom, setup, facts, work):
        return BoomReason.OVER_THE_EDGE
    if facts.mode is BoomMode.AREA or _is_ordered_twice(setup, work):
        return None
    return BoomReason.ALREADY_SPRAYED if _over_sprayed(boom, setup, work, facts.now_s) else None


def _over_the_edge(boom: Boom, setup: Setup, facts: Facts, work: Work) -> bool:
    """Returns whether spray would break the edge rule. "inside" is for the whole boom, "centre" for its middle."""
    if setup.within_edge is None:
        return False
    valve = setup.rig.valve
    half_m = likely_swath_m(setup, facts.height, facts.now_s) / 2 if setup.mission.settings.edge == "inside" else 0.0
    half_m += _HAIR_M if boom.open else _INSIDE_TO_OPEN_M
    middle = work.landing(valve.close_lag_s if boom.open else valve.open_lag_s)
    across = shapely.linestrings([move_point(middle, work.motion.angle, 0.0, right_m) for right_m in (-half_m, half_m)])
    return not setup.within_edge.covers(across)


def _is_ordered_twice(setup: Setup, work: Work) -> bool:
    """Returns whether the boom is over what is left of a repeat. The order reaches no other ground, in any mode."""
    running, repeat = work.running, work.progress.repeat
    if not running or not repeat or running.index != repeat.index or not running.is_lined_up(setup.max_off_line_m):
        return False
    soonest_m, latest_m = sorted(
        running.along_m + work.motion.distance_m(lag_s)
        for lag_s in (setup.rig.valve.open_lag_s + STEP_S, setup.rig.valve.close_lag_s)
    )
    return any(from_m <= latest_m and soonest_m < to_m for from_m, to_m in running.left)


def _over_others(boom: Boom, setup: Setup, work: Work) -> bool:
    if setup.others.is_empty:
        return False
    valve = setup.rig.valve
    lag_s, most = (valve.close_lag_s, _OTHERS_WHILE_OPEN) if boom.open else (valve.open_lag_s, _OTHERS_TO_OPEN)
    samples = samples_across(work.landing(lag_s + STEP_S), work.motion.angle, work.swath_m)
    return bool(shapely.contains_xy(setup.others, samples).sum() > most)


def _over_sprayed(boom: Boom, setup: Setup, work: Work, now_s: float) -> bool:
    """Returns whether nearly the whole boom is over sprayed ground, for long enough to be worth a pause.

    A neighbour's overlap never reaches that.
    """
    valve, pulse_s = setup.rig.valve, setup.rig.boom.min_pulse_s

    def is_sprayed(seconds: float, most_dry: int) -> bool:
        return work.progress.sprayed.holds_nearly_all(work.landing(seconds), work.motion.angle, work.swath_m, most_dry)

    if boom.reason.kind is BoomReason.ALREADY_SPRAYED:
        return is_sprayed(valve.open_lag_s, _DRY_TO_STAY_SHUT)
    if boom.open and now_s - boom.changed_s < pulse_s:
        return False
    from_s = valve.close_lag_s if boom.open else valve.open_lag_s
    to_s = max(from_s, valve.open_lag_s) + pulse_s
    return all(is_sprayed(seconds, _DRY_TO_SHUT) for seconds in (from_s, (from_s + to_s) / 2, to_s))
