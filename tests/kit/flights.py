"""Flights through the real decoder, control step and Modbus driver, in simulated time."""

import math

from msgspec.structs import replace

from config.profiles import load_rig
from sim.conditions import Conditions
from sim.helicopter import Stick
from sim.receiver import add_checksum
from spraycore.signals.action import Action, Do
from spraycore.signals.boom_mode import BoomMode
from spraycore.storage.flight_log import HEADER, encode_records
from spraycore.storage.records import Commanded, Status
from swathline.simulating.wiring import Simulation
from tests.kit.jobs import SPEED_MPS

RIG = load_rig("simulated")
CALM = Conditions(wind_mps=0, gust_mps=0, noise_m=0, wander_m=0, speed_swing=0, curve_error=0)
EAST, NORTH, WEST = 0.0, math.pi / 2, math.pi


def rig_with(**tables):
    """rig_with(valve={"open_lag_s": 0.5})"""
    return replace(RIG, **{k: replace(getattr(RIG, k), **v) if isinstance(v, dict) else v for k, v in tables.items()})


NO_METER = rig_with(valve={"pulses_per_litre": None})


class Flight:
    """Flown by the simulated pilot."""

    def __init__(self, mission, rig=RIG, seed=0, conditions=CALM, **changes):
        self.mission, self.records = mission, []
        self.simulation = Simulation(mission, rig, replace(conditions, **changes), seed, self.records.extend)
        self.world, self.view = self.simulation.world, None

    def step(self):
        self.view = self.simulation.run(0).view
        return self.view

    def wait(self, seconds):
        self.view = self.simulation.run(self.world.now_s + seconds).view
        return self

    def until(self, holds, within_s=200):
        limit_s = self.world.now_s + within_s
        while not holds(self.step()):
            assert self.world.now_s < limit_s, f"not within {within_s} s: {self.view}"
        return self

    def to_the_end(self):
        self.view = self.simulation.run().view
        assert self.world.finished
        return self

    def press(self, do, *values):
        self.simulation.press(Action(do, values))
        self.step()
        return self

    @property
    def bursts(self):
        """Where each burst of spray truly began and ended."""
        return [(burst[0].point, burst[-1].point) for burst in self.world.truth.bursts]

    @property
    def bursts_x(self):
        return [x for start, end in self.bursts for x in (start[0], end[0])]

    @property
    def switches(self):
        """(time, open) of each boom command."""
        found = [(0.0, False)]
        for record in self.records:
            if isinstance(record, Commanded) and record.open != found[-1][1]:
                found.append((record.time_s, record.open))
        return found[1:]

    @property
    def reasons(self):
        return {record.boom_reason for record in self.records if isinstance(record, Status)}

    @property
    def alerts(self):
        return [alert.code for alert in self.view.alerts]

    def verdict(self):
        return self.world.truth.verdict(self.mission.ground())

    def save(self, path):
        path.write_bytes(HEADER + encode_records(self.records))
        return path


class Scripted(Flight):
    """Flown dead straight by the test. It starts in the air, 100 m before x = 0 on y = 10, so gets there at 3.6 s."""

    def __init__(self, mission, rig=RIG, at=(-100, 10), angle=EAST, speed_mps=SPEED_MPS, armed=True, **changes):
        super().__init__(mission, rig, **changes)
        self.world.hand_flown, self.world.plumbing.tank_l = Stick(), 1000
        self.put(at, angle, speed_mps).simulation.press(Action(Do.WAIVE_LOAD))
        if armed:
            self.until(lambda view: not view.arming_refused, 5).press(Do.ARM)

    def put(self, at, angle=EAST, speed_mps=SPEED_MPS):
        """Control takes this for a jump, and trusts the new track after 3 s, or 84 m."""
        craft = self.world.helicopter
        craft.point, craft.angle, craft.speed_mps = at, angle, speed_mps
        return self

    def spray_by_hand(self):
        """Pressed again until the cockpit obeys, since it keeps no command for later."""
        while not self.press(Do.BOOM_ON if self.view.mode is BoomMode.MANUAL else Do.MANUAL).view.boom_open:
            assert self.world.now_s < 200
        return self

    def steer(self, forward_mps2=0.0, turn_rate=0.0):
        self.world.hand_flown = Stick(forward_mps2, turn_rate)
        return self

    def to_x(self, x):
        craft = self.world.helicopter
        return self.until(lambda _: (craft.point[0] - x) * math.cos(craft.angle) >= 0)

    def fly_pass(self, y, angle=EAST, length_m=300):
        start, end = (-130, length_m + 40) if angle == EAST else (length_m + 130, -40)
        return self.put((start, y), angle).to_x(end)

    def hand_back(self):
        self.world.hand_flown = None
        return self


def rewriting(flight, old, new):
    """From now on the receiver's sentences have `new` for `old`."""
    output = type(flight.world.receiver).output

    def rewritten(now_s):
        lines = output(flight.world.receiver, now_s).decode().split()
        return b"".join(add_checksum(line[1:-3].replace(old, new)) for line in lines)

    flight.world.receiver.output = rewritten


def failing_once(monkeypatch):
    """The next control step raises an exception, after it has taken its inputs."""
    from onboard.step import stages

    view_of = stages.view_of

    def fail(*_):
        monkeypatch.setattr(stages, "view_of", view_of)
        raise ZeroDivisionError

    monkeypatch.setattr(stages, "view_of", fail)
