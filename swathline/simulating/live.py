"""A simulation as a display sees it: paced by the clock, and open to a person's buttons and steering."""

import time

from onboard.runtime.pipe_messages import Update
from sim.helicopter import MAX_ACCELERATION_MPS2, Stick, limit_size
from spraycore.signals.action import Action, Do
from swathline.simulating.wiring import Simulation

_MOST_BEHIND_S = 0.1  # of wall time; a slow machine slows the flight rather than the window
_TURN_MPS2 = 6.5
_AT_REST_MPS = 0.5
_BRAKING_STEP_S = 0.5  # at each poll, so that nobody waits for it
_FULL_BANK_AFTER_S = 0.6  # a tap on the key trims the heading, and holding it makes a turn


class LiveSimulation:
    def __init__(self, simulation: Simulation, speed: float) -> None:
        self.simulation, self._speed = simulation, speed
        self._polled_s = time.monotonic()
        self._due_s = 0.0
        self._update: Update | None = None
        self._steering: tuple[int, int] | None = None
        self._steered_s = 0.0
        self._setting_down = False

    def poll(self) -> Update | None:
        now_s, world = time.monotonic(), self.simulation.world
        self._due_s += min(now_s - self._polled_s, _MOST_BEHIND_S) * self._speed
        self._polled_s = now_s
        if self._setting_down:
            self._brake()
        elif self._steering:
            left, faster = self._steering
            bank = min(1.0, 0.15 + (world.now_s - self._steered_s) / _FULL_BANK_AFTER_S)
            turn_rate = limit_size(left * bank * _TURN_MPS2 / max(world.helicopter.speed_mps, 1.0), 0.8)
            world.hand_flown = Stick(3.5 * faster if world.helicopter.speed_mps < 55 or faster < 0 else 0.0, turn_rate)
        if self._update and (self._due_s <= world.now_s or self.simulation.over):
            return Update(self._update.view)
        self._update = self.simulation.run(self._due_s)
        return self._update

    def send(self, action: Action) -> None:
        self.simulation.press(action)

    def set_down(self) -> None:
        """Brings the aircraft to rest where it is, and ends the sortie there. Then the simulated pilot has it again."""
        self._setting_down, self._steering = True, None

    def _brake(self) -> None:
        world = self.simulation.world
        if self._update and (self._update.view.speed_mps or 0.0) > _AT_REST_MPS:
            world.hand_flown, self._due_s = Stick(-MAX_ACCELERATION_MPS2), world.now_s + _BRAKING_STEP_S
        else:
            world.hand_flown, self._setting_down = None, False
            self.send(Action(Do.END_SORTIE))

    def steer(self, left: int, faster: int) -> None:
        """From the first key on, the simulated pilot lets go."""
        if not self._steering or left != self._steering[0]:
            self._steered_s = self.simulation.world.now_s
        self._steering, self._speed = (left, faster), 1.0
