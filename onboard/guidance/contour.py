"""Area mode's guidance: a swath from the last one flown, round its curves."""

import math

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from onboard.position.motion import Motion
from spraycore.frame import XY, Floats, angle_to, move_point, wrap_angle

_STEP_M = 10.0
_NEW_SWATH = math.radians(100)  # turned with the boom shut
_LONGEST_BREAK_M = 300.0
_LEAST_POINTS = 4
_BEYOND_M = 150.0  # past either end, where it runs straight on
_MOST_SWATHS = 2
_ALONG = math.radians(45)
_SHOWN = 25  # points each way


class Contour(Struct, frozen=True):
    """Where spray landed."""

    last: Floats | None = None
    growing: tuple[XY, ...] = ()
    angle: float = 0.0  # flown at its newest point


class Beside(Struct, frozen=True):
    """The line to fly, in the direction flown."""

    right_m: float
    line: tuple[XY, XY]
    curve: tuple[XY, ...]


def extend_contour(contour: Contour, motion: Motion, drift: XY, *, spraying: bool) -> Contour:
    """Call at each fix. A pause over a pond does not end a swath, and a turn does."""
    here, growing = (motion.point[0] + drift[0], motion.point[1] + drift[1]), contour.growing
    apart_m = math.dist(here, growing[-1]) if growing else math.inf
    if spraying:
        return replace(contour, growing=(*growing, here), angle=motion.angle) if apart_m >= _STEP_M else contour
    if growing and (abs(wrap_angle(motion.angle - contour.angle)) > _NEW_SWATH or apart_m > _LONGEST_BREAK_M):
        return Contour(_smooth(growing) if len(growing) >= _LEAST_POINTS else contour.last)
    return contour


def _smooth(points: tuple[XY, ...]) -> Floats:
    """Or each swath would copy the wander of the last, and add its own."""
    flown = np.array(points)
    along_m = np.append(0.0, np.cumsum(np.hypot(*np.diff(flown, axis=0).T)))
    reach = min(_LEAST_POINTS, len(flown) - 1)
    ends = [
        (flown[end] - flown[inner]) / abs(along_m[end] - along_m[inner])
        for end, inner in ((0, reach), (-1, -1 - reach))
    ]
    whole = np.vstack([flown[0] + _BEYOND_M * ends[0], flown, flown[-1] + _BEYOND_M * ends[1]])
    known_m = np.concatenate([[-_BEYOND_M], along_m, [along_m[-1] + _BEYOND_M]])
    at_m = np.arange(known_m[0], known_m[-1], _STEP_M)
    return np.column_stack(
        [np.convolve(np.interp(at_m, known_m, axis), (0.25, 0.5, 0.25), "valid") for axis in whole.T]
    )


def guide_beside(contour: Contour, motion: Motion, drift: XY, spacing_m: float) -> Beside | None:
    """None unless the aircraft is flying along the last swath, and near it."""
    if (last := contour.last) is None:
        return None
    here = (motion.point[0] + drift[0], motion.point[1] + drift[1])
    at = int(((last - here) ** 2).sum(axis=1).argmin())
    if not 0 < at < len(last) - 1:
        return None
    before, middle, after = map(tuple, last[at - 1 : at + 2].tolist())
    angle = angle_to(before, after)
    way = 1 if math.cos(angle - motion.angle) >= 0 else -1
    angle += math.pi * (way < 0)
    right_m = math.dist(middle, here) * math.sin(angle - angle_to(middle, here))
    swaths = max(1, round(abs(right_m) / spacing_m))
    if swaths > _MOST_SWATHS or abs(wrap_angle(angle - motion.angle)) > _ALONG:
        return None
    aside_m = math.copysign(swaths * spacing_m, right_m)
    near = last[max(0, at - _SHOWN) : at + _SHOWN][::way]
    steps = near[2:] - near[:-2]
    lengths_m = np.hypot(*steps.T).clip(min=0.01)  # a swath that doubles back has a step of no length
    curve = near[1:-1] - drift + aside_m * steps[:, ::-1] * (1, -1) / lengths_m[:, None]
    foot = move_point(motion.point, angle, 0.0, aside_m - right_m)
    return Beside(
        right_m - aside_m, (foot, move_point(foot, angle, _STEP_M)), tuple(map(tuple, curve.round(1).tolist()))
    )
