"""Wires the simulator to the real decoder, control step and valve driver, faster than real time."""

import hashlib
import math
from collections.abc import Callable

from config.rig import Rig
from hal.valve import EXCHANGE_S, valve_for
from onboard.flight_setup import set_up
from onboard.memory.beginning import begin_flight
from onboard.memory.history import History
from onboard.runtime.line_layer import LineLayer
from onboard.runtime.pipe_messages import Painted, Update, list_painted
from onboard.runtime.stepper import Stepper
from onboard.safety.permit import Interlock
from sim.conditions import Conditions
from sim.recorded import RecordedTrack
from sim.world import DirectWire, World
from spraycore.mission import Mission
from spraycore.signals.action import Action
from spraycore.storage.mission_file import encode_mission
from spraycore.storage.records import Input, Received, Record
from swathline import __version__

START_UNIX_S = 1_622_509_200.0  # 2021-06-01 01:00 UTC, fixed so that a seed gives the same log byte for byte


def time_limit_s(mission: Mission) -> float:
    """Ends a flight whose faults never let it finish."""
    return 4 * sum(sortie.sheet.flight_s + mission.aircraft.reload_s for sortie in mission.sorties) + 300


class Simulation:
    def __init__(
        self,
        mission: Mission,
        rig: Rig,
        conditions: Conditions,
        seed: int,
        record: Callable[[list[Record]], object],
        file: bytes = b"",
        track: RecordedTrack | None = None,
    ) -> None:
        """`file` is the mission as it was stored. The log holds those bytes, and so the same code."""
        self.world = World(mission, rig, conditions, seed, START_UNIX_S, track)
        self.inputs: list[Input] = []
        self._valve = valve_for(rig, DirectWire(self.world), lambda: self.world.now_s)
        self._interlock = Interlock()
        self._record, self._limit_s = (
            record,
            math.inf if track or not conditions.presses_buttons else time_limit_s(mission),
        )
        setup, text = set_up(mission, rig), (file or encode_mission(mission)).decode()
        start_id = hashlib.sha256(
            repr((text, rig, conditions, seed, track and (track.points.tobytes(), track.presses))).encode()
        ).hexdigest()[:32]
        beginning = begin_flight(
            setup,
            text,
            History(),
            version=__version__,
            simulated=True,
            unix_s=START_UNIX_S,
            start_id=start_id,
        )
        self.stepper = Stepper(setup, beginning.state, beginning.start)
        self._line_layer = LineLayer(waits=True)
        self._due_s = self._exchange_due_s = 0.0
        self._open = False
        record(beginning.records)

    @property
    def over(self) -> bool:
        return self.world.finished or (self.world.now_s > self._limit_s and not self.world.hand_flown)

    def press(self, action: Action) -> None:
        """For a person or a test, beside the simulated pilot."""
        self.inputs.append(action)
        self.world.ground_crew_hears(action, self.stepper.state.view)

    def run(self, until_s: float = float("inf")) -> Update:
        """At least one step."""
        sprayed: list[Painted] = []
        while True:
            world = self.world
            world.advance(min(self._due_s, world.receiver.next_output_s))
            now_s, inputs = self._now_s(), self.inputs
            if data := world.receiver.output(world.now_s):
                inputs.append(Received(now_s, 0, data.decode("latin-1")))
            cycle = self.stepper.cycle(now_s, [*inputs, *self._line_layer.poll(self.stepper)])
            self._record(cycle.records)
            sprayed += list_painted(cycle.records)
            self.inputs = [*world.show(cycle.view)]
            self._interlock.offer(cycle.command, cycle.permit)
            if cycle.command.open != self._open or now_s >= self._exchange_due_s:
                self.inputs.append(self._interlock.exchange(self._valve.exchange, self._now_s))
                self._open, self._exchange_due_s = cycle.command.open, now_s + 0.9 * EXCHANGE_S
            self._due_s = cycle.next_step_s
            if self.over or now_s >= until_s:
                return Update(cycle.view, tuple(sprayed))

    def _now_s(self) -> float:
        """Returns control's clock, which is as coarse as a log's times."""
        return round(self.world.now_s, 4)
