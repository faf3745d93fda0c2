"""A change to control must not change a valve command by accident."""

import lzma

import pytest

from benchmarks.replay import compare_commands
from tests.kit.jobs import SAMPLES


@pytest.fixture
def log(tmp_path):
    """160 s of simulated flight among ponds, with every fault, and a button pressed at random every few seconds.

    It was flown by the code that decided the boom before there was a gate.
    """
    (tmp_path / "f.swlog").write_bytes(lzma.decompress((SAMPLES / "flight-3-every-mode.swlog.xz").read_bytes()))
    return tmp_path / "f.swlog"


def test_an_earlier_log_gets_the_same_valve_command_at_every_step(log):
    assert compare_commands(log) == (3265, 456, 0)


def test_the_comparison_finds_a_limit_that_has_changed(monkeypatch):
    monkeypatch.setattr("onboard.safety.limits.RECOVERY_S", 99.0)
    _, opened, differing = compare_commands(SAMPLES / "flight-3.swlog")
    assert differing == opened > 0
