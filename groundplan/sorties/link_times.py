"""Seconds between passes, for whole arrays of them: the same turns as spraycore.dubins, without their legs."""

import math

import numpy as np

from groundplan.compiled import compiled, inner
from spraycore.frame import XY, Floats
from spraycore.geometry.manoeuvres import Manoeuvres

# A pose is [..., (x, y, angle)], at a boom on or a boom off.


def link_s(turn: Manoeuvres, leave: Floats, enter: Floats) -> Floats:
    shape = np.broadcast_shapes(leave.shape, enter.shape)
    pairs = np.empty((2, *shape))
    pairs[0], pairs[1] = leave, enter
    return _seconds(turn, pairs, hovering=False)


def ferry_s(turn: Manoeuvres, base: XY, enter: Floats) -> Floats:
    """From the base. The way home is this to the pass flown backwards."""
    pairs = np.empty((2, *enter.shape))
    pairs[0], pairs[1] = (*base, 0.0), enter
    return _seconds(turn, pairs, hovering=True)


def _seconds(turn: Manoeuvres, pairs: Floats, *, hovering: bool) -> Floats:
    seconds = np.empty(pairs.shape[1:-1])
    sizes = (float(turn.run_in_m), float(turn.radius_m), float(turn.turn_speed_mps), float(turn.speed_mps))
    _time_links(pairs.reshape(2, -1, 3), sizes, hovering, seconds.reshape(-1))
    return seconds + (1 if hovering else 2) * (turn.run_in_m / turn.speed_mps + turn.run_in_delay_s)


@inner
def _sweep(angle: float) -> float:
    return angle - math.tau * math.floor((angle + 1e-7) / math.tau)


@compiled
def _time_links(pairs: Floats, sizes: tuple[float, float, float, float], hovering: bool, seconds: Floats) -> None:
    """From the end of the run-out to the start of the run-in."""
    run_in_m, radius_m, turn_mps, speed_mps = sizes
    for row in range(len(seconds)):
        a0, a1 = pairs[0, row, 2], pairs[1, row, 2]
        cos1, sin1 = math.cos(a1), math.sin(a1)
        x = pairs[1, row, 0] - run_in_m * cos1 - pairs[0, row, 0]
        y = pairs[1, row, 1] - run_in_m * sin1 - pairs[0, row, 1]
        if hovering:
            a0 = math.atan2(y, x)
        cos0, sin0 = math.cos(a0), math.sin(a0)
        if not hovering:
            x, y = x - run_in_m * cos0, y - run_in_m * sin0
        best_s = math.inf
        for first in (1.0, -1.0):
            for last in (1.0, -1.0):
                dx, dy = x - radius_m * (last * sin1 - first * sin0), y + radius_m * (last * cos1 - first * cos0)
                apart_m2, step_m = dx * dx + dy * dy, (first - last) * radius_m
                if apart_m2 < step_m * step_m:
                    continue
                straight_m, towards = math.sqrt(apart_m2 - step_m * step_m), math.atan2(dy, dx)
                course = towards + math.atan2(step_m, straight_m) if step_m else towards
                turned = _sweep(first * (course - a0)) + _sweep(last * (a1 - course))
                best_s = min(best_s, turned * radius_m / turn_mps + straight_m / speed_mps)
                if not step_m and straight_m <= 4 * radius_m:
                    swing = math.acos(straight_m / (4 * radius_m)) + math.pi / 2
                    turned = _sweep(first * (towards - a0) + swing) + _sweep(first * (a1 - towards) + swing)
                    best_s = min(best_s, (turned + 2 * swing) * radius_m / turn_mps)
        seconds[row] = best_s
