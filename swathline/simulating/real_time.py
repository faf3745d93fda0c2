"""Flies the simulator in real time, on pseudo-terminals, against an unmodified `swathline fly`."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import msgspec
import tomlkit
from msgspec.structs import replace

from config.rig import ModbusSettings, Rig
from config.wording import from_parts
from sim.terminals import RealTime
from sim.world import World
from spraycore.signals.view import View
from spraycore.storage.places import home


def write_rig(path: Path, rig: Rig, gnss_port: str, valve_port: str) -> None:
    assert isinstance(rig.valve, ModbusSettings)
    wired = replace(rig, gnss=replace(rig.gnss, port=gnss_port), valve=replace(rig.valve, port=valve_port))
    path.write_text(tomlkit.dumps(_without_none(msgspec.to_builtins(wired))), "utf-8")


def _without_none(table: dict[str, object]) -> dict[str, object]:
    return {key: _without_none(v) if isinstance(v, dict) else v for key, v in table.items() if v is not None}


def fly_in_real_time(world: World, mission: Path, rig: Rig, log: Path, limit_s: float, *, window: bool) -> int:
    """The simulated pilot reads the cockpit's views from its output, and presses buttons through its input."""
    with RealTime(world) as running, tempfile.TemporaryDirectory() as folder:
        write_rig(rig_file := Path(folder) / "rig.toml", rig, running.gnss.path, running.valve.path)
        command = [sys.executable, "-P", "-m", "swathline", "fly", mission, "--rig", rig_file, "--log", log]
        command += ["--remote", "--simulated", *([] if window else ["--headless"])]
        # In a Swathline folder of its own, it recalls no load and no marks from any other flight.
        with suppress(OSError):
            shutil.copy(home() / "preferences.json", folder)
        environment, pipe = {**os.environ, "SWATHLINE_HOME": folder}, subprocess.PIPE
        with subprocess.Popen(list(map(str, command)), stdin=pipe, stdout=pipe, env=environment) as cockpit:
            assert cockpit.stdin and cockpit.stdout
            started_s = time.monotonic()
            try:
                for line in cockpit.stdout:
                    with running.lock:
                        actions = world.show(msgspec.json.decode(line, type=View, dec_hook=from_parts))
                    cockpit.stdin.write(b"".join(msgspec.json.encode(action) + b"\n" for action in actions))
                    cockpit.stdin.flush()
                    if world.finished or time.monotonic() - started_s > limit_s:
                        break
            finally:
                cockpit.terminate()
        return cockpit.returncode
