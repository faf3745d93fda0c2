"""A tablet in an aircraft, over days: the real step and stored files, with an aircraft and a valve of the test's.

It shares nothing with the simulator but the writing of NMEA. Turns and ferries are flown in a dropout, to save time.
"""

import datetime
import math
from functools import cache, partial
from pathlib import Path

import numpy as np
from shapely import box

from onboard.flight_setup import set_up
from onboard.memory.beginning import begin_flight, recall_from_tablet
from onboard.memory.history import history_in
from onboard.memory.tablet import update_memory
from onboard.runtime.line_layer import LineLayer
from onboard.runtime.mission_library import Entry, begin_again
from onboard.runtime.stepper import Stepper
from sim.receiver import sentence
from spraycore.frame import Frame, move_point
from spraycore.signals.action import Action, Do
from spraycore.signals.valve import CLOSED, ValveFeedback
from spraycore.storage.flight_log import HEADER, encode_records
from spraycore.storage.mission_file import encode_mission, mission_code
from spraycore.storage.records import Received
from tests.kit.flights import RIG
from tests.kit.jobs import FRAME, SPEED_MPS, mission_of

BASE = (-400.0, 10.0)
DAY_S = 86_400.0

# For each plan: the name of its file, its block, and its frame. All places here are in FRAME.
PLANS = {
    "first": ("job", box(0, 0, 160, 60), FRAME),
    "revised": ("job", box(-20, -4, 180, 76), Frame(47.003, 8.002)),
    "renamed": ("other", box(40, -60, 100, 100), Frame(46.999, 8.0)),
    "next door": ("job", box(0, 60, 160, 100), FRAME),
}

_FIRST_DAWN_UNIX_S = 1_780_000_000.0
_FIX_S, _STEP_S, _BLIND_STEP_S = 0.1, 0.05, 0.45
_HOP_MPS2 = 9.0


@cache
def plan_of(plan):
    _, block, frame = PLANS[plan]
    base = tuple(frame.from_frame(FRAME, np.array([BASE]))[0].tolist())
    return mission_of(frame.to_local(FRAME.to_wgs84(block)), base=base, frame=frame, settings={"load_l": 4.0})


@cache
def _prepare(plan, rig):
    return set_up(plan_of(plan), rig), encode_mission(plan_of(plan)).decode()


class Tablet:
    """`watch` is called after every step, with its cycle and the presses that it took."""

    def __init__(self, rig=RIG, watch=lambda *_: None):
        self.rig, self.watch, self.unix_s = rig, watch, _FIRST_DAWN_UNIX_S
        self.point, self.angle, self.speed_mps = BASE, 0.0, 0.0
        self.pump_on, self.has_fix = True, True
        self.sprayed = []  # (from, to, litres, whether any flowed) for each moment with the valve open
        self.plan = self.stepper = self.view = None

    def entry_of(self, plan):
        return Entry(Path(f"{PLANS[plan][0]}.swath"), False, mission_code(_prepare(plan, self.rig)[1].encode()))

    def start(self, plan, again=False, log=None):
        """As the control process does."""
        while again and not begin_again(self.entry_of(plan)):
            pass  # that took back an earlier order
        self.plan, self.log = plan, log or self.entry_of(plan).log
        setup, text = _prepare(plan, self.rig)
        recall = partial(recall_from_tablet, self.log, shares_ground=not log, bench=False)
        history = history_in(self.log, text, simulated=False)
        beginning = begin_flight(setup, text, history, version="0", simulated=False, unix_s=self.unix_s, recall=recall)
        self.stepper, self._lines = Stepper(beginning.setup, beginning.state, beginning.start), LineLayer(waits=True)
        self.painted, self._records, self._presses = beginning.sprayed, beginning.records, []
        self._began_s, self._now_s, self._fixed_s, self._due_s = self.unix_s, 0.0, -1.0, _STEP_S
        self._command, self._switches, self._flowing, self._flow_l_min, self._metered_l = CLOSED, [], False, 0.0, 0.0
        return self.wait(0.3)

    def stop(self, crash=False):
        """In a crash, the last line of the log is cut, and nothing else is stored."""
        if crash:
            self.wait(0.1)  # what was pressed in the very last step may be lost
        else:
            self.press(Do.DISARM)
        self._take_command(CLOSED)
        self._fly(self.rig.valve.close_lag_s)
        data = encode_records(self._records)
        self.log.parent.mkdir(parents=True, exist_ok=True)
        before = self.log.read_bytes() if self.log.exists() else b""
        self.log.write_bytes((before.rstrip(b"\n") + b"\n" if before else HEADER) + (data[:-5] if crash else data))
        if not crash:
            update_memory(self.log)
        self.stepper = None
        return self

    def pause(self, seconds):
        """With control stopped."""
        self.unix_s += round(seconds)
        return self

    def press(self, do, *values):
        self._presses.append(Action(do, values))
        return self.wait(0.0)

    def wait(self, seconds, step_s=_STEP_S):
        """At least one step."""
        until_s = self._now_s + seconds
        self._step(step_s)
        while self._now_s < until_s:
            self._step(step_s)
        return self

    def hop(self, point, angle=0.0, speed_mps=SPEED_MPS):
        """Gets there without a fix, no sooner than an aircraft could."""
        self.has_fix = False
        self.wait(0.8 if self._flowing or self._command.open else 0.45)
        off_m, speed = math.dist(self.point, point) + 30, self.speed_mps
        self.wait((speed + math.sqrt(speed**2 + 2 * _HOP_MPS2 * off_m)) / _HOP_MPS2, _BLIND_STEP_S)
        self.point, self.angle, self.speed_mps, self.has_fix = point, angle, speed_mps, True
        return self.wait(0.3)

    def get_ready(self):
        """Confirms what is aboard if it must, and arms."""
        if not self.view.armed and self.view.arming_refused:
            self.press(Do.LOADED, self.view.product_l or 40, self.view.fuel_l or 100)
        return self.press(Do.ARM)

    def fly_east(self, y, from_x=-20, to_x=200):
        return self.hop((from_x - 70, y)).get_ready().wait((to_x - self.point[0]) / SPEED_MPS)

    def land(self):
        return self.hop(BASE, 0.0, 0.0).wait(3.5, _FIX_S)

    def to_world(self, points):
        """From the mission's frame."""
        return FRAME.from_frame(PLANS[self.plan][2], np.reshape(points, (-1, 2)))

    def _step(self, step_s):
        self._fly(max(0.001, min(step_s, self._due_s - self._now_s)) if step_s == _STEP_S else step_s)
        now_s = round(self._now_s, 4)
        presses, self._presses = self._presses, []
        inputs = [ValveFeedback(now_s, total_l=self._metered_l if self.rig.meter_step_l else None), *presses]
        if self.has_fix and now_s - self._fixed_s > _FIX_S - 0.001:
            self._fixed_s = now_s
            inputs.append(Received(now_s, 0, self._write_fix()))
        cycle = self.stepper.cycle(now_s, [*inputs, *self._lines.poll(self.stepper)])
        self._records += cycle.records
        self.view, self._due_s = cycle.view, cycle.next_step_s
        self._take_command(cycle.command)
        self.watch(cycle, presses)

    def _write_fix(self):
        utc = datetime.datetime.fromtimestamp(round(self.unix_s, 2), datetime.UTC)
        lat, lon = FRAME.to_lat_lon(move_point(self.point, self.angle, -self.speed_mps * self.rig.gnss.latency_s))
        bearing_deg = FRAME.to_bearing(self.angle, lat, lon)
        return b"".join(sentence(kind, utc, lat, lon, self.speed_mps, bearing_deg) for kind in ("GGA", "RMC")).decode()

    def _take_command(self, command):
        if command.open != self._command.open:
            lag_s = self.rig.valve.open_lag_s if command.open else self.rig.valve.close_lag_s
            self._switches.append((max([self._now_s + lag_s, *(at_s for at_s, _ in self._switches)]), command.open))
        if command.open:
            self._flow_l_min = self.stepper.state.target_l_min
        self._command = command

    def _fly(self, seconds):
        until_s = self._now_s + seconds
        while self._switches and self._switches[0][0] <= until_s:
            at_s, flowing = self._switches.pop(0)
            self._move(at_s - self._now_s)
            self._flowing = flowing
        self._move(until_s - self._now_s)

    def _move(self, seconds):
        before, self.point = self.point, move_point(self.point, self.angle, self.speed_mps * seconds)
        self._now_s += seconds
        self.unix_s = self._began_s + self._now_s
        if self._flowing and seconds > 0:
            litres = self._flow_l_min * seconds / 60
            # Without a meter, the count is all that the test knows of its own tank.
            flows = self.pump_on and bool(self.rig.meter_step_l or self.view.product_l != 0)
            self._metered_l += litres * flows
            ends = (tuple(np.add(end, self.view.drift).tolist()) for end in (before, self.point))
            self.sprayed.append((*ends, litres, flows))
