"""A change to control must not change a valve command by accident."""

import lzma

import pytest
from msgspec.structs import replace

from benchmarks.replay import compare_commands, logged_commands
from onboard.runtime.replay import replay_cycles
from spraycore.signals.action import Do
from spraycore.signals.boom_mode import BoomMode
from spraycore.storage.flight_log import LogReader, encode_records
from spraycore.storage.records import Status
from tests.kit.flights import Scripted
from tests.kit.jobs import SAMPLES, strip


@pytest.fixture
def log(tmp_path):
    """160 s of simulated flight among ponds, with every fault, and a button pressed at random every few seconds.

    It was flown by the code that decided the boom before there was a gate.
    """
    (tmp_path / "f.swlog").write_bytes(lzma.decompress((SAMPLES / "flight-3-every-mode.swlog.xz").read_bytes()))
    return tmp_path / "f.swlog"


def test_an_earlier_log_gets_the_same_valve_command_at_every_step(log):
    """But for one second: a Repeat of the pass being flown shut the boom then, and is now refused."""
    steps = list(zip(logged_commands(LogReader(log)), replay_cycles(LogReader(log)), strict=True))
    differing_s = [cycle.view.time_s for then, cycle in steps if then != cycle.command]
    assert (len(steps), sum(then.open for then, _ in steps)) == (3265, 456)
    assert (len(differing_s), differing_s[0], differing_s[-1]) == (19, 116.4203, 117.3)


def test_a_log_of_format_2_keeps_its_mode_over_a_landing(tmp_path):
    flight = Scripted(strip(), speed_mps=0).press(Do.AREA).press(Do.END_SORTIE).press(Do.ARM)
    then = [replace(one, area=True) if isinstance(one, Status) else one for one in flight.records]
    (tmp_path / "f.swlog").write_bytes(b"SWATHLINE-LOG 2\n" + encode_records(then))
    *_, last = replay_cycles(LogReader(tmp_path / "f.swlog"))
    assert (flight.view.mode, last.view.mode) == (BoomMode.LINE, BoomMode.AREA)


def test_the_comparison_finds_a_limit_that_has_changed(monkeypatch):
    monkeypatch.setattr("onboard.safety.limits.RECOVERY_S", 99.0)
    _, opened, differing = compare_commands(SAMPLES / "flight-3.swlog")
    assert differing == opened > 0
