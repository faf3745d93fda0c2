"""Everything on the far side of the tablet's ports and screen, moving through simulated time."""

import math
from collections import deque
from random import Random

from msgspec.structs import replace

from config.errors import InputError
from config.rig import AogRcSettings, ModbusSettings, Rig
from sim.airmanship import Airmanship
from sim.conditions import Conditions, during
from sim.falling import drift_seconds, landings_in
from sim.habits import OwnOrder
from sim.helicopter import Helicopter, Stick
from sim.messages import Problem
from sim.module import SimulatedModule
from sim.pilot import Pilot
from sim.plumbing import Module, Plumbing
from sim.rate_controller import SimulatedRateController
from sim.receiver import SimulatedReceiver
from sim.recorded import Attendant, RecordedHelicopter, RecordedTrack
from sim.truth import Splash, Truth
from sim.vertical import FLAT_ALTITUDE_M, Vertical
from spraycore.drift.downwind import protected_areas
from spraycore.geometry.spans import merge_spans, without
from spraycore.mission import Mission
from spraycore.signals.action import Action, Do
from spraycore.signals.view import Phase, View

_LONGEST_STEP_S = 0.0501
_LANDING_M = 50.0  # a pilot who comes to rest this near the base lets down
_GUST_DRIFT = 0.3  # a gust passes before the spray has fallen, so carries it less far than steady wind


class World:
    def __init__(
        self,
        mission: Mission,
        rig: Rig,
        conditions: Conditions,
        seed: int,
        unix_s: float,
        track: RecordedTrack | None = None,
    ) -> None:
        self.module: Module
        if isinstance(rig.valve, AogRcSettings):
            self.module = SimulatedRateController(rig.valve)
        elif isinstance(rig.valve, ModbusSettings) and rig.device:
            self.module = SimulatedModule(rig.device, rig.valve.unit, rig.valve.switch_coil)
        else:
            raise InputError(Problem.NO_VALVE())
        if track:
            # The log says when spray flowed, so the switch leads it by the valve's lag.
            led = merge_spans((a - rig.valve.open_lag_s, b - rig.valve.close_lag_s) for a, b in track.switch_on or ())
            switch_off = () if track.switch_on is None else without(((0.0, math.inf),), led)
            conditions = replace(conditions, dropouts=conditions.dropouts + track.gaps, switch_off=switch_off)
        self._drift_s = drift_seconds(mission.settings, conditions)
        self.now_s = 0.0
        self.stick = Stick()
        self.hand_flown: Stick | None = None  # a person's input, which overrides the simulated pilot
        air = Random(f"air {seed}")
        self.helicopter = (
            RecordedHelicopter(track, conditions, air) if track else Helicopter(mission.base.point, conditions, air)
        )
        heights = mission.job.heights
        self.vertical = Vertical(mission, heights, self.helicopter.point) if heights else None
        self.receiver = SimulatedReceiver(mission.job.frame, rig.gnss, conditions, unix_s, Random(f"receiver {seed}"))
        self.plumbing = Plumbing(rig.valve, conditions)
        self.truth = Truth(mission.settings.swath_m)
        self._mission, self._conditions = mission, conditions
        self._pilot = Pilot(mission.manoeuvres, conditions, Random(f"pilot {seed}"))
        self._airmanship = Attendant(mission, conditions, track) if track else Airmanship(mission, conditions)
        self._own_order = OwnOrder(mission, conditions.habit) if conditions.habit != "planned" else None
        self._recorded = track is not None
        self._reboots_s = sorted(conditions.reboots_s, reverse=True)

    @property
    def finished(self) -> bool:
        return self._airmanship.finished

    def protected_deposit_pct(self) -> float | None:
        """The most, of the rate, that falling drops leave on any one protected area. None with no droplets named."""
        mission, wind = self._mission, self.helicopter.mean_wind
        if not mission.settings.droplets or not (areas := protected_areas(mission.job)):
            return None
        beyond_m = landings_in(mission.settings, self._conditions) - self._drift_s * math.hypot(*wind)
        doses = self.truth.doses_on([area.shape for area in areas], beyond_m, math.atan2(wind[1], wind[0]))
        return 100 * max(doses) / mission.settings.rate_l_ha

    def show(self, view: View) -> list[Action]:
        """Lets the pilot look. Returns the buttons pressed."""
        if self.hand_flown:
            self.stick = self.hand_flown
            self._look_at_ground(None, landed=self.helicopter.speed_mps < 1)
            return []
        actions = self._airmanship.presses(self.now_s, view)
        for action in actions:
            self.ground_crew_hears(action, view)
        if self._recorded:
            self._look_at_ground(None, landed=False)
            return actions
        flown_by, cleared = self._own_order.steer(view) if self._own_order else view, self._airmanship.cleared
        stays_down = not cleared or (view.phase == Phase.RETURN and (view.to_go_m or 0.0) < _LANDING_M)
        self._look_at_ground(flown_by, landed=stays_down and self.helicopter.speed_mps < 1)
        most_mps = self.vertical.most_mps if self.vertical else math.inf
        self.stick = self._pilot.fly(self.now_s, flown_by, cleared=cleared, most_mps=most_mps)
        return actions

    def _look_at_ground(self, view: View | None, *, landed: bool) -> None:
        if self.vertical:
            self.vertical.look(self.now_s, self.helicopter, view, landed=landed)

    def ground_crew_hears(self, action: Action, view: View | None) -> None:
        """The tank holds what the pilot says was loaded."""
        if action.do == Do.LOADED:
            sheet = self._mission.sorties[view.sortie if view else 0].sheet
            self.plumbing.tank_l = action.values[0] if action.values else max(sheet.tank_l, self.plumbing.tank_l)

    def valve_hears(self, data: bytes) -> bytes:
        if during(self._conditions.cable_cuts, self.now_s):
            return b""
        return self.module.hear(data, self.now_s)

    def valve_reports(self) -> list[bytes]:
        """What it says unasked."""
        if isinstance(self.module, SimulatedModule) or during(self._conditions.cable_cuts, self.now_s):
            return []
        return self.module.reports(self.now_s)

    def advance(self, to_s: float) -> None:
        """In steps that end exactly on each event, so that lags and latency are not rounded."""
        self._settle()
        while self.now_s < to_s - 1e-9:
            events_s = (
                self.receiver.next_epoch_s,
                self.plumbing.next_switch_s,
                self.module.trips_at_s or math.inf,
            )
            until_s = min(to_s, self.now_s + _LONGEST_STEP_S, *events_s)
            self.helicopter.fly(until_s - self.now_s, self.stick)
            if self.vertical:
                self.vertical.fly(until_s - self.now_s)
            self.plumbing.run(self.module, until_s - self.now_s)
            self.now_s = until_s
            self.truth.note(self._splash())
            self._settle()

    def _settle(self) -> None:
        if self._reboots_s and self._reboots_s[-1] <= self.now_s:
            self.module.reboot(self._reboots_s.pop())
        self.module.switch_on = not during(self._conditions.switch_off, self.now_s)
        self.module.pass_time(self.now_s)
        self.plumbing.follow(self.module, self.now_s)
        if self.now_s >= self.receiver.next_epoch_s - 1e-9:
            self.receiver.sample(self.helicopter, self.vertical.altitude_m if self.vertical else FLAT_ALTITUDE_M)

    def _splash(self) -> Splash:
        craft, drift_s = self.helicopter, self._drift_s
        x, y = (
            at + (wind + _GUST_DRIFT * gust) * drift_s
            for at, wind, gust in zip(craft.point, craft.mean_wind, craft.gust, strict=True)
        )
        return Splash(self.now_s, (x, y), craft.heading, craft.speed_mps, self.plumbing.flow_l_min)


class DirectWire:
    """The valve cable, without a serial port or a wait."""

    def __init__(self, world: World) -> None:
        self._world = world
        self._reply = b""
        self._datagrams: deque[bytes] = deque()

    def send(self, frame: bytes) -> None:
        self._reply = self._world.valve_hears(frame)

    def receive(self, count: int) -> bytes:
        if isinstance(self._world.module, SimulatedRateController):
            self._datagrams += self._world.valve_reports()
            return self._datagrams.popleft() if self._datagrams else b""
        data, self._reply = self._reply[:count], self._reply[count:]
        return data

    def close(self) -> None:
        self._reply = b""
