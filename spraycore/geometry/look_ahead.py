"""Where an aircraft may be in the next seconds. The cockpit warns by it, and the plan flags by it."""

import math

import numpy as np

from spraycore.frame import Floats

WARNING_S = 10.0
LEAST_LOOK_MPS = 20.0  # a slow aircraft is mostly in a turn, and speeds up out of it
LEAST_TURN_RATE = math.radians(4)  # a second. Up to this, looking straight ahead gives warning enough
ALL_ROUND_M = 30.0  # beyond a hazard's zone, at rest: an aircraft that sets off has flown that far within seconds

_WAIT_S = 0.5  # for the next fix, and for the display
_SHARES = np.linspace(0.0, 1.0, 21)


def look_m(speed_mps: Floats | float) -> Floats:
    """Returns how far ahead an aircraft at this speed is warned."""
    return np.maximum(speed_mps, LEAST_LOOK_MPS) * (WARNING_S + _WAIT_S) + 0.1


def draw_ways(points: Floats, angles: Floats, speeds_mps: Floats, turn_rates: Floats) -> Floats:
    """Returns, for each of some aircraft, evenly spaced points on the way that it goes if it holds its rate of turn.

    No turn is followed for more than half a circle, since few last longer.
    """
    curvatures = (turn_rates / np.maximum(speeds_mps, LEAST_LOOK_MPS))[:, None]
    far_m = np.minimum(look_m(speeds_mps)[:, None], math.pi / np.maximum(np.abs(curvatures), 1e-9))
    flown_m = far_m * _SHARES
    turned = flown_m * curvatures
    chords_m, chord_angles = flown_m * np.sinc(turned / math.tau), angles[:, None] + turned / 2
    directions: Floats = np.stack([np.cos(chord_angles), np.sin(chord_angles)], axis=-1)
    return np.asarray(points[:, None] + chords_m[..., None] * directions)
