"""Cuts an outline with a straight band. Its edges stay loose, which is all that pricing needs."""

import math

import numpy as np

from groundplan.compiled import compiled, inner
from spraycore.frame import Floats

_ON_LINE_M = 1e-3


@inner
def _add(outline: Floats, count: int, x0: float, y0: float, x1: float, y1: float) -> int:
    outline[count, 0, 0], outline[count, 0, 1], outline[count, 1, 0], outline[count, 1, 1] = x0, y0, x1, y1
    return count + 1


@compiled
def below_line(outline: Floats, angle: float, y_m: float) -> Floats:
    """The ground to the right of a line. What only lies along the line is left out."""
    cos, sin, count, crossed = math.cos(angle), math.sin(angle), 0, 0
    kept, crossings_m = np.empty((2 * len(outline), 2, 2)), np.empty(len(outline))
    for edge in range(len(outline)):
        x0, y0, x1, y1 = outline[edge, 0, 0], outline[edge, 0, 1], outline[edge, 1, 0], outline[edge, 1, 1]
        over0, over1 = cos * y0 - sin * x0 - y_m + _ON_LINE_M, cos * y1 - sin * x1 - y_m + _ON_LINE_M
        if (over0 < 0) != (over1 < 0):
            share = over0 / (over0 - over1)
            x, y, at = x0 + share * (x1 - x0), y0 + share * (y1 - y0), crossed
            x0, y0, x1, y1 = (x0, y0, x, y) if over0 < 0 else (x, y, x1, y1)
            while at and crossings_m[at - 1] > cos * x + sin * y:
                crossings_m[at], at = crossings_m[at - 1], at - 1
            crossings_m[at], crossed = cos * x + sin * y, crossed + 1
        if over0 < 0 or over1 < 0:
            count = _add(kept, count, x0, y0, x1, y1)
    x, y = -sin * (y_m - _ON_LINE_M), cos * (y_m - _ON_LINE_M)
    for at in range(1, crossed, 2):
        from_m, to_m = crossings_m[at], crossings_m[at - 1]
        count = _add(kept, count, x + cos * from_m, y + sin * from_m, x + cos * to_m, y + sin * to_m)
    return kept[:count]


def split_by_band(outline: Floats, angle: float, low_m: float, high_m: float) -> tuple[Floats, Floats]:
    """What lies between two lines at this angle, and what does not."""
    inside = below_line(below_line(outline, angle, high_m), angle + math.pi, -low_m)
    return inside, np.concatenate([below_line(outline, angle, low_m), below_line(outline, angle + math.pi, -high_m)])
