"""The weather, the pilot and the faults of one simulated flight."""

import math
from random import Random
from typing import Literal

from msgspec import Struct

from spraycore.frame import XY
from spraycore.geometry.spans import Spans
from spraycore.signals.boom_mode import BoomMode

Habit = Literal["planned", "other-side", "racetrack", "skip"]


class Jump(Struct, frozen=True):
    from_s: float
    to_s: float
    by: XY


class Conditions(Struct, frozen=True, kw_only=True):
    wind_mps: float = 3.0
    wind_from_deg: float = 300.0
    gust_mps: float = 0.75  # RMS, on each axis
    temperature_c: float = 20.0
    humidity_pct: float = 70.0
    drift_s: float | None = None  # spray lands this many seconds of wind downwind; None is as its drops fall
    weather_sensor: bool = False  # in the receiver's stream

    reaction_s: float = 0.35
    wander_m: float = 2.0  # RMS off the line
    off_line_m: float = 0.0  # a steady error, to the right
    speed_swing: float = 0.02  # the share by which speed on a line rises and falls
    switch_off: Spans = ()  # when the pilot's own spray switch is off
    habit: Habit = "planned"  # the order in which the passes are flown
    boom: BoomMode = BoomMode.LINE
    presses_buttons: bool = True  # or else a person does, and the simulated pilot only flies

    rate_hz: float = 10.0
    noise_m: float = 0.3
    altitude_off_m: float = 0.0  # as from a receiver that gives heights over the ellipsoid
    sentences: tuple[str, ...] = ("GGA", "RMC")
    dropouts: Spans = ()
    freezes: Spans = ()
    jumps: tuple[Jump, ...] = ()
    corrupt_bytes: float = 0.0  # the share of the receiver's bytes that arrive wrong

    curve_error: float = 0.03  # the share by which real flow exceeds the rig's curve
    extra_lag_s: float = 0.0
    reboots_s: tuple[float, ...] = ()
    cable_cuts: Spans = ()


def with_faults(seed: int, duration_s: float) -> Conditions:
    """Every kind of fault at once, each up to the size that docs/safety.md states."""
    rng = Random(f"faults {seed}")

    def moments(every_s: float) -> list[float]:
        return sorted(rng.uniform(5, duration_s) for _ in range(math.ceil(duration_s / every_s)))

    def jump(from_s: float) -> Jump:
        size_m, angle = math.exp(rng.uniform(0, math.log(200))), rng.uniform(0, math.tau)
        return Jump(from_s, from_s + rng.uniform(0.1, 2.0), (size_m * math.cos(angle), size_m * math.sin(angle)))

    return Conditions(
        wind_mps=rng.uniform(0, 6),
        wind_from_deg=rng.uniform(0, 360),
        gust_mps=rng.uniform(0.5, 2.0),
        off_line_m=rng.choice((0, 0, -1, 1)) * rng.uniform(3, 10),
        speed_swing=rng.uniform(0, 0.2),
        dropouts=tuple((at_s, at_s + rng.uniform(0.1, 3.0)) for at_s in moments(40)),
        freezes=tuple((at_s, at_s + rng.uniform(0.1, 2.0)) for at_s in moments(120)),
        jumps=tuple(jump(at_s) for at_s in moments(40)),
        corrupt_bytes=rng.uniform(0, 0.001),
        curve_error=rng.uniform(-0.1, 0.1),
        extra_lag_s=rng.uniform(0, 0.2),
        reboots_s=tuple(moments(200)),
    )


def during(spans: Spans, now_s: float) -> bool:
    return any(from_s <= now_s < to_s for from_s, to_s in spans)
