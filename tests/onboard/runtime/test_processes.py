"""The real program on real pseudo-terminals. Precise distances and times are in benchmarks/."""

import os
import signal
import sys
from pathlib import Path

import pytest

from onboard.runtime.recorder import Recorder
from onboard.runtime.replay import replay_cycles
from spraycore.storage.flight_log import LogReader
from spraycore.storage.mission_file import save_mission
from spraycore.storage.records import Commanded, Position, Start, Tick
from tests.kit.flights import RIG, Scripted
from tests.kit.jobs import SAMPLES, strip
from tests.kit.terminals import hangar, wait_for

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs pseudo-terminals and /proc")


def is_gone(pid):
    status = Path(f"/proc/{pid}/status")
    try:
        return "zombie" in status.read_text()
    except OSError:
        return True


def test_a_line_is_opened_metered_and_closed(tmp_path, cli):
    with hangar(strip(1, 100), tmp_path) as bench:
        bench.start("--armed").run_in().to_x(130)
        maps = Path(f"/proc/{bench.control_pid}/maps").read_text()
        assert bench.stop() == 0
    (burst,) = bench.world.truth.bursts
    assert (burst[0].point[0], burst[-1].point[0]) == pytest.approx((0, 100), abs=6)
    assert burst[len(burst) // 2].flow_l_min == pytest.approx(16.67, rel=0.05)
    assert "runs on for 19 m" in bench.said
    assert "libQt6" not in maps
    assert cli.json("debrief", bench.log, "-o", tmp_path)["product_l"] == pytest.approx(
        bench.world.truth.product_l, abs=0.03
    )
    records = list(LogReader(bench.log))
    again = [record for cycle in replay_cycles(records) for record in cycle.records]
    assert [r for r in again if isinstance(r, Commanded)] == [r for r in records if isinstance(r, Commanded)]


@pytest.mark.parametrize("victims", [["display"], ["control"], ["control", "display"]], ids=" and ".join)
def test_rules_5_to_7_a_kill_shuts_the_boom_and_a_restart_resumes_disarmed(tmp_path, victims):
    with hangar(strip(1, 900), tmp_path) as bench:
        bench.start("--armed").run_in().to_x(50)
        pids = {"display": bench.cockpit.pid, "control": bench.control_pid}
        assert bench.world.module.relay
        for victim in victims:
            os.kill(pids[victim], signal.SIGKILL)
        killed_x = bench.world.helicopter.point[0]
        wait_for(lambda: is_gone(pids["control"]) and not bench.world.plumbing.flow_l_min)
        assert bench.cockpit.wait(20) != 0
        second_m = bench.world.helicopter.speed_mps
        assert bench.world.truth.bursts[0][-1].point[0] < killed_x + second_m
        assert max(r.point[0] for r in LogReader(bench.log) if isinstance(r, Position)) > killed_x - second_m

        bench.start()
        wait_for(lambda: "line, pass 1 | boom shut: disarmed" in bench.said)
        assert bench.stop() == 0
    assert len(bench.world.truth.bursts) == 1
    records = list(LogReader(bench.log))
    assert sum(isinstance(record, Start) for record in records) == 2
    *_, last = replay_cycles(records)
    assert last.view.active == 0


def test_rule_7_a_silent_display_disarms_after_2_s_and_delays_nothing_until_then(tmp_path):
    with hangar(strip(1, 900), tmp_path) as bench:
        bench.start("--armed").run_in().to_x(10)
        os.kill(bench.cockpit.pid, signal.SIGSTOP)
        wait_for(lambda: not bench.world.module.relay)
        os.kill(bench.cockpit.pid, signal.SIGCONT)
        wait_for(lambda: "DISARMED: the display stopped" in bench.said)
        assert not bench.world.module.tripped
    assert 10 + 45 < bench.world.truth.bursts[0][-1].point[0] < 10 + 80


def test_rule_7_a_full_disk_is_an_alert_and_stops_nothing(tmp_path):
    with hangar(strip(1, 60), tmp_path) as bench:
        bench.log = Path("/dev/full")
        bench.start("--armed").run_in().to_x(80)
        assert "LOG NOT BEING WRITTEN" in bench.said
        assert bench.stop() == 0
    assert bench.world.truth.product_l == pytest.approx(0.6, rel=0.15)


def test_records_held_through_a_full_disk_are_written_when_there_is_room(tmp_path, monkeypatch):
    write, full = os.write, [True]

    def limited(file, data):
        if full:
            raise OSError(28, "No space left on device")
        return write(file, data[:7])

    monkeypatch.setattr(os, "write", limited)
    recorder = Recorder(tmp_path / "f.swlog")
    recorder.write([Tick(1.0), Tick(2.0)])
    wait_for(lambda: recorder.failing)
    full.clear()
    recorder.close()
    assert list(LogReader(tmp_path / "f.swlog")) == [Tick(1.0), Tick(2.0)]


def test_a_restart_on_a_cut_log_leads_to_the_break_point(tmp_path):
    from onboard.flight_setup import set_up
    from onboard.memory.history import history_in
    from spraycore.storage.mission_file import encode_mission

    log = Scripted(strip()).to_x(150).save(tmp_path / "f.swlog")
    log.write_bytes(log.read_bytes()[:-9])
    recorder = Recorder(log)
    recorder.write([Tick(99.0)])
    recorder.close()
    setup = set_up(strip(), RIG)
    state = history_in(log, encode_mission(strip()).decode(), simulated=True).state(setup, 0)
    assert state.progress.left_of(setup, 0)[0] == pytest.approx((147, 300), abs=4)
    assert (state.controls.arming.armed, list(LogReader(log))[-1]) == (False, Tick(99.0))


@pytest.mark.parametrize(
    ("content", "message"), [(b"my notes\n", "not a Swathline flight log"), (None, "another mission")]
)
def test_fly_adds_to_no_file_but_its_own_log(tmp_path, cli, content, message):
    content = content or (SAMPLES / "flight-1.swlog").read_bytes()
    (tmp_path / "f.swlog").write_bytes(content)
    (tmp_path / "rig.toml").write_text('[gnss]\nport = "loop://"\n[valve]\ndriver = "none"')
    save_mission(strip(), tmp_path / "m.swath")
    arguments = (
        "fly",
        tmp_path / "m.swath",
        "--rig",
        tmp_path / "rig.toml",
        "--log",
        tmp_path / "f.swlog",
        "--headless",
    )
    assert message in cli.refused(*arguments)
    assert (tmp_path / "f.swlog").read_bytes() == content
