"""A new tablet, by taps alone, against simulated devices on pseudo-terminals."""

import configparser
import datetime
import os
import shlex
import sys
import time

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest

from config.profiles import load_rig
from onboard.checks.bench import Bench, Clock
from onboard.installing.launcher import entry_path, set_entry
from onboard.ui.pages.page import Standing
from onboard.ui.window import Cockpit
from sim.helicopter import Stick
from sim.terminals import RealTime, Terminal
from sim.world import World
from spraycore.storage.preferences import Preferences
from swathline.launching import Flights
from tests.kit.bench_crew import TRUE_RIG, Crew
from tests.kit.cockpit import buttons, tap
from tests.kit.flights import CALM, RIG
from tests.kit.jobs import EXAMPLES, strip
from tests.kit.terminals import plug_in, wait_for


@pytest.fixture
def window(qapp, monkeypatch, tmp_path):
    plug_in(monkeypatch, {})
    for name in ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "APPDATA"):
        monkeypatch.setenv(name, str(tmp_path / name))
    flights = Flights(None, "r44", None, (), simulated=True, armed=False, remote=False)
    made = Cockpit(Preferences(sound=False), flights)
    made.timer.stop()
    made.show()
    yield made
    made.close()


@pytest.fixture
def devices(window, monkeypatch):
    world, mute = World(strip(), RIG, CALM, 0, time.time()), Terminal()
    world.hand_flown, world.plumbing.tank_l = Stick(), 1000
    with RealTime(world) as running:
        plug_in(monkeypatch, {running.gnss.path: "GPS1", running.valve.path: "RS485", mute.path: "ZZ"})
        yield world
        window.close()
    mute.close()


def taps(window, *names):
    for name in names:
        tap(window, name)


def type_in(window, tile, text):
    taps(window, tile, *(f"key{key}" for key in text), "ok")


def said(window):
    window.tick(force=True)
    return " | ".join(f"{row.label}: {row.text}" for row in window.pages[window.page].sheet.rows)


def have_rig(home, example="icpdas"):
    home.mkdir(exist_ok=True)
    (home / "rig.toml").write_text(text := (EXAMPLES / f"rig-{example}.toml").read_text())
    return text


def test_from_first_start_to_a_rig_file(window, devices, home):
    assert "Tap SET-UP" in said(window)
    taps(window, "setup", "receiver", "find")
    wait_for(lambda: "10.0 Hz" in said(window) and "DGNSS" in said(window))
    taps(window, "back", "valve", "kind", "find")
    wait_for(lambda: "answers" in said(window))
    taps(window, "back", "aircraft", "model", "use")
    for tile, text in (("pilot_kg", "102"), ("empty_kg", "671.5"), ("antenna_ahead_m", "-2.4")):
        type_in(window, tile, text)
    tap(window, "back")
    assert "never measured" in said(window)
    rig = load_rig(str(home / "rig.toml"))
    assert (rig.gnss.port, rig.gnss.antenna_ahead_m, rig.valve.port) == ("usb:GPS1", -2.4, "usb:RS485")
    assert (rig.airframe.gross_kg, rig.airframe.empty_kg, rig.airframe.pilot_kg) == (1089, 671.5, 102)
    assert "# 14 CFR 91.151" in (home / "aircraft.toml").read_text()
    assert not devices.truth.bursts
    tap(window, "back")
    assert "SET-UP" not in said(window)


def test_a_wrong_number_is_refused_and_nothing_plugged_in_is_said(window, home):
    taps(window, "setup", "receiver", "find")
    wait_for(lambda: "No free serial port" in said(window))
    taps(window, "back", "aircraft")
    type_in(window, "pilot_kg", "9..0")
    assert "from 30 to 200" in said(window) and not (home / "rig.toml").exists()


def test_an_old_file_keeps_its_comments_and_a_look_at_other_valves_loses_nothing(window, home):
    text = have_rig(home)
    taps(window, "setup", "valve", "kind", "kind", "kind", "back")
    assert (home / "rig.toml").read_text() == text
    taps(window, "valve", "kind", "kind")
    type_in(window, "address", "127.0.0.255")
    assert "own address" in said(window)
    taps(window, "back", "back", "aircraft")
    type_in(window, "antenna_right_m", "1")
    assert "# mA, L/min" in (home / "rig.toml").read_text() and (home / "rig.toml.bak").read_text() == text


def test_a_damaged_file_is_named_and_kept(window, home):
    home.mkdir(exist_ok=True)
    (home / "rig.toml").write_text("[gnss")
    tap(window, "setup")
    assert "rig.toml" in said(window)
    tap(window, "aircraft")
    type_in(window, "antenna_right_m", "1")
    assert (home / "rig.toml.bak").read_text() == "[gnss" and load_rig(str(home / "rig.toml")).guidance_only


def test_the_bench_check_by_touch_measures_into_the_file(window, home, monkeypatch):
    have_rig(home)
    crew = Crew(TRUE_RIG)
    clock = Clock(lambda: crew.world.now_s, crew.sleep)
    monkeypatch.setattr(
        "onboard.checks.bench.Bench", lambda rig, page, run_s, _: Bench(rig, page, run_s, clock, crew.connect)
    )
    taps(window, "setup", "bench")
    type_in(window, "run", "8")
    tap(window, "start")
    errand = window.pages["bench"].errand
    while errand.running:
        if not (question := errand.question):
            time.sleep(0.01)
        elif errand.wants_number:
            type_in(window, "type", f"{crew.number(question):.2f}")
        else:
            crew.confirm(question)
            tap(window, "yes")
    assert window.pages["bench"].rows()[-1].standing == Standing.GOOD, said(window)
    valve = load_rig(str(home / "rig.toml")).valve
    assert (valve.pulses_per_litre, valve.measured) == (pytest.approx(73, rel=0.02), datetime.date.today())


@pytest.mark.parametrize("stop", [lambda window: tap(window, "stop"), Cockpit.close])
def test_stopping_the_bench_check_shuts_the_boom_and_saves_nothing(window, devices, home, stop):
    text = have_rig(home).replace("COM4", "usb:RS485").replace("pulses_per_litre = 100", "")
    (home / "rig.toml").write_text(text)
    taps(window, "setup", "bench", "start")
    for _ in range(2):
        wait_for(lambda: buttons(window)["yes"].isEnabled())
        tap(window, "yes")
    wait_for(lambda: devices.module.relay)
    stop(window)
    assert not devices.module.relay and not devices.module.tripped and (home / "rig.toml").read_text() == text


def test_the_lightbar_is_picked_and_shows_a_test(window, home, monkeypatch):
    plug_in(monkeypatch, {(terminal := Terminal()).path: "LED"})
    taps(window, "setup", "lightbar", "port", "protocol", "flipped")
    bar = load_rig(str(home / "rig.toml")).lightbar
    assert (bar.port, bar.protocol, bar.flipped) == ("usb:LED", "adalight", True)
    tap(window, "port")
    assert load_rig(str(home / "rig.toml")).lightbar is None
    heard = os.read(terminal.near, 65536)
    assert b",R,N,A*" in heard and b"Ada" in heard
    terminal.close()


def test_the_launcher_and_autostart_are_settings(window):
    taps(window, "setup", "launcher", "autostart", "autostart")
    entry = configparser.ConfigParser()
    entry.read(entry_path(autostart=False))
    assert shlex.split(entry["Desktop Entry"]["Exec"]) == [sys.executable, "-m", "swathline", "fly"]
    assert not entry_path(autostart=True).exists()
    set_entry(autostart=True, on=True, platform="win32")
    path = entry_path(autostart=True, platform="win32")
    assert path.parent.name == "Startup" and 'pythonw.exe" -m swathline fly' in path.read_text()


def test_practice_waits_at_preflight_for_the_pilot_and_leaves_no_log(window, home):
    tap(window, "practice")
    simulation = window.context.session.link.simulation
    wait_for(lambda: "Well: Receiver" in said(window))
    assert window.page == "preflight" and "SIMULATED" in window.preflight.sheet.title and not window.context.view.armed
    tap(window, "confirm")
    wait_for(lambda: buttons(window)["arm"].isEnabled())
    tap(window, "arm")
    simulation.run(simulation.world.now_s + 60)
    assert simulation.world.truth.bursts and not (home / "logs").exists()
    QTest.keyPress(window, Qt.Key.Key_Left)
    window.tick()
    assert simulation.world.hand_flown


def test_the_command_saves_a_screenshot_and_writes_no_rig(cli, tmp_path, home):
    cli("setup", "--screenshot", tmp_path / "setup.png")
    assert QImage(str(tmp_path / "setup.png")).width() == 1280 and not (home / "rig.toml").exists()


def test_every_page_can_be_laid_out_before_it_is_entered(window):
    tap(window, "setup")
    for page in window.pages.values():
        page.refresh()
        assert page.buttons()
