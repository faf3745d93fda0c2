"""Short flights at protected ground that no plan knows of, so that only the gate keeps it dry. Benchmarks use it too.

Each seed gives a mode, a rig, a swath, droplets, a wind, a speed, a turn and some faults. The ground is then laid where
the swath would meet it. The pilot does not give way, and arms and presses Boom on again whenever he must.
"""

import math
from functools import cache
from random import Random

import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely import affinity

from config.profiles import load_rig
from config.rig import Rig, WeatherSource
from sim.airmanship import enter_weather
from sim.conditions import Conditions, with_faults
from sim.falling import drift_seconds
from sim.helicopter import Helicopter, Stick
from spraycore.job import Area, Block
from spraycore.mission import Mission
from spraycore.signals.action import Action, Do
from spraycore.signals.boom_mode import BoomMode
from tests.kit.flights import RIG, Scripted
from tests.kit.jobs import EXAMPLES, strip

_RELEASES = ((None, 10.0), ("very_coarse", 3.0), ("coarse", 10.0), ("medium", 5.0), ("fine", 3.0), ("fine", 8.0))
_PRESS_EVERY_S = 0.3
_FLOWN_PAST_S = 1.5


class Approach(Struct, frozen=True):
    mission: Mission
    rig: Rig
    conditions: Conditions
    start: tuple[float, float]
    speed_mps: float
    turn_at_s: float
    stick: Stick  # from then on
    meets_s: float  # when the swath would reach the protected ground
    weather_at_s: float  # when the pilot enters it
    dry: shapely.Geometry  # the protected ground, with any downwind buffer in the true wind


class Outcome(Struct, frozen=True):
    """By the simulator's own truth."""

    mode: BoomMode
    touched_m2: float
    nearest_m: float  # inf where nothing was sprayed
    sprayed_m: float


@cache
def _rigs():
    return RIG, *(load_rig(str(EXAMPLES / f"rig-{name}.toml")) for name in ("analog", "aog-rc"))


def _random_rig(rng):
    rig = rng.choices(_rigs(), (3, 1, 1))[0]
    if rng.random() < 0.5:
        valve = replace(rig.valve, open_lag_s=rng.uniform(0.1, 0.8), close_lag_s=rng.uniform(0.1, 0.7))
        antenna = {"antenna_ahead_m": rng.uniform(-4, 2), "antenna_right_m": rng.uniform(-1, 1)}
        rig = replace(rig, valve=valve, gnss=replace(rig.gnss, latency_s=rng.uniform(0.03, 0.3), **antenna))
    return replace(rig, weather=WeatherSource()) if rng.random() < 0.2 else rig


def _random_conditions(rng, seed, rig, meets_s):
    """Returns the simulator's faults at their full sizes, each moved to a moment before the meeting, or left out."""
    day = with_faults(seed, 6.0)

    def move(from_s, to_s):
        at_s = rng.uniform(0.5, meets_s)
        return at_s, at_s + to_s - from_s

    def some(faults, share):
        return tuple(fault for fault in faults if rng.random() < share)

    (dropout,), (freeze,), (jump,) = day.dropouts, day.freezes, day.jumps
    dropout, freeze, jumped = move(*dropout), move(*freeze), move(jump.from_s, jump.to_s)
    dropouts = some([dropout], 0.3)
    if dropouts and rng.random() < 0.5:  # a receiver is most often wrong just as it comes back
        jumped = (dropout[1], dropout[1] + jump.to_s - jump.from_s)
    return replace(
        day,
        boom=list(BoomMode)[seed % 3],
        wind_mps=round(day.wind_mps),  # so that the falling of drops is worked out once for many seeds
        weather_sensor=rig.weather is not None,
        rate_hz=rng.choice((5.0, 10.0, 10.0, 20.0)),
        dropouts=dropouts,
        freezes=some([freeze], 0.15),
        jumps=some([replace(jump, from_s=jumped[0], to_s=jumped[1])], 0.4),
        reboots_s=some([rng.uniform(0.5, meets_s)], 0.1),
    )


def _random_ground(rng, swath_m):
    """Returns a shore, a stream, a pond or a corner that a swath along y = 0 first meets at about x = 0."""
    kind = rng.choice(("shore", "stream", "pond", "corner"))
    if kind == "pond":
        radius_m = rng.uniform(1, 25)
        return shapely.Point(radius_m, rng.uniform(-0.5, 0.5) * swath_m).buffer(radius_m)
    if kind == "corner":
        ground = shapely.box(0, swath_m / 2 - rng.uniform(0.1, 3), 80, 80)
    else:
        band = shapely.box(-400, swath_m / 2, 400, swath_m / 2 + (300 if kind == "shore" else 2))
        ground = affinity.rotate(band, -rng.uniform(2, 90), origin=(0, swath_m / 2))
    return affinity.scale(ground, 1, rng.choice((-1, 1)), origin=(0, 0))


def random_approach(seed):
    rng, planned = Random(f"approach {seed}"), strip(1, 900)
    droplets, height_m = rng.choice(_RELEASES)
    settings = replace(planned.settings, swath_m=rng.choice((12.0, 20.0, 30.0)), droplets=droplets, height_m=height_m)
    rig, meets_s = _random_rig(rng), rng.uniform(3.0, 6.0)
    day = _random_conditions(rng, seed, rig, meets_s)

    craft = Helicopter((0.0, 0.0), replace(day, gust_mps=0.0), rng)
    drift = [wind_mps * drift_seconds(settings, day) for wind_mps in craft.mean_wind]
    start, speed_mps = (-20 - drift[0], 10 - drift[1] - day.off_line_m / 2), rng.uniform(9.5, 43)
    turn_at_s, stick = rng.uniform(1.0, meets_s), Stick()
    if rng.random() < 0.5:
        stick = Stick(rng.uniform(-2, 2), rng.uniform(-7, 7) / speed_mps)
    craft.point, craft.angle, craft.speed_mps = start, 0.0, speed_mps
    for step in range(round(meets_s / 0.1)):
        craft.fly(0.1, stick if step * 0.1 >= turn_at_s else Stick())

    ground = affinity.rotate(_random_ground(rng, settings.swath_m), craft.angle, origin=(0, 0), use_radians=True)
    dry = ground = affinity.translate(ground, craft.point[0] + drift[0], craft.point[1] + drift[1])
    buffer_m = rng.uniform(10, 40) if day.wind_mps and rng.random() < 0.15 else 0.0
    if buffer_m:
        upwind = (-wind_mps / day.wind_mps * buffer_m for wind_mps in craft.mean_wind)
        dry = ground.union(affinity.translate(ground, *upwind)).convex_hull
    block, water = Block("all", shapely.box(-500, -500, 1000, 500)), Area("water", ground, downwind_buffer_m=buffer_m)
    mission = replace(planned, settings=settings, job=replace(planned.job, blocks=(block,), no_spray=(water,)))
    weather_at_s = rng.uniform(0.2, 1.0) if rng.random() < 0.2 else 0.0
    return Approach(mission, rig, day, start, speed_mps, turn_at_s, stick, meets_s, weather_at_s, dry)


def fly_approach(approach, seed):
    day = approach.conditions
    flight = Scripted(
        approach.mission, approach.rig, approach.start, 0.0, approach.speed_mps, armed=False, seed=seed, conditions=day
    )
    simulation, world = flight.simulation, flight.world
    simulation.press(Action({"line": Do.AUTOMATIC, "area": Do.AREA, "manual": Do.MANUAL}[day.boom]))
    entries = enter_weather(approach.mission.settings, day, modelled=simulation.stepper.setup.offsets is not None)
    pressed_s = -math.inf
    while world.now_s < approach.meets_s + _FLOWN_PAST_S:
        while entries and world.now_s >= approach.weather_at_s:
            simulation.press(entries.pop(0))
        if world.now_s >= approach.turn_at_s:
            world.hand_flown = approach.stick
        if not flight.step().boom_open and world.now_s - pressed_s >= _PRESS_EVERY_S:
            simulation.press(Action(Do.BOOM_ON if flight.view.armed else Do.ARM))
            pressed_s = world.now_s
    return flight


def judge_approach(seed):
    approach = random_approach(seed)
    truth = fly_approach(approach, seed).world.truth
    sprayed = truth.sprayed()
    nearest_m = math.inf if sprayed.is_empty else sprayed.distance(approach.dry)
    sprayed_m = sum(area_m2 for _, area_m2, _ in truth.doses()) / truth.swath_m
    return Outcome(approach.conditions.boom, sprayed.intersection(approach.dry).area, nearest_m, sprayed_m)
