"""An unmodified `swathline fly` on pseudo-terminals, flown dead straight. Benchmarks use it too."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

from msgspec.structs import replace

from sim.helicopter import Stick
from sim.terminals import RealTime
from sim.world import World
from spraycore.storage.mission_file import save_mission
from swathline.simulating.real_time import write_rig
from tests.kit.flights import CALM, RIG
from tests.kit.jobs import SPEED_MPS


def wait_for(holds, seconds=40):
    limit_s = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < limit_s, "waited in vain"
        time.sleep(0.005)


class Hangar:
    def __init__(self, running, folder):
        self.running, self.world, self.folder = running, running.world, folder
        self.log, self.cockpit = folder / "flight.swlog", None

    @property
    def said(self):
        return (self.folder / "said.txt").read_text()

    @property
    def control_pid(self):
        return int(Path(f"/proc/{self.cockpit.pid}/task/{self.cockpit.pid}/children").read_text().split()[0])

    def start(self, *flags):
        command = [sys.executable, "-m", "swathline", "fly", self.folder / "m.swath", "--rig", self.folder / "rig.toml"]
        with (self.folder / "said.txt").open("w") as said:
            environment = {**os.environ, "SWATHLINE_HOME": str(self.folder / "home")}
            self.cockpit = subprocess.Popen(
                [*command, "--log", self.log, "--headless", *flags], stderr=said, env=environment
            )
        return self

    def run_in(self, at=(-120, 10)):
        wait_for(lambda: "not on the active pass" in self.said)
        with self.running.lock:
            craft = self.world.helicopter
            craft.point, craft.angle, craft.speed_mps = at, 0.0, SPEED_MPS
        return self

    def to_x(self, x):
        wait_for(lambda: self.world.helicopter.point[0] >= x)
        return self

    def stop(self):
        self.cockpit.terminate()
        return self.cockpit.wait(20)


@contextmanager
def hangar(mission, folder, rig=RIG, **changes):
    world = World(mission, rig, replace(CALM, **changes), 0, time.time())
    world.hand_flown, world.plumbing.tank_l = Stick(), 1000
    with RealTime(world) as running:
        save_mission(mission, folder / "m.swath")
        write_rig(folder / "rig.toml", rig, running.gnss.path, running.valve.path)
        made = Hangar(running, folder)
        try:
            yield made
        finally:
            if made.cockpit:
                made.cockpit.kill()
                made.cockpit.wait()


def plug_in(monkeypatch, serial_numbers):
    """The only serial ports that there are, each with its USB serial number or None."""
    ports = [SimpleNamespace(device=name, description="a port", serial_number=n) for name, n in serial_numbers.items()]
    monkeypatch.setattr("serial.tools.list_ports.comports", lambda: ports)
