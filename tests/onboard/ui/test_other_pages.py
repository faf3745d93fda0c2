from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest

from onboard.runtime.link import Session
from onboard.runtime.replay import Replay
from onboard.ui.pages.replay_buttons import replay_buttons
from onboard.ui.window import Cockpit
from spraycore.storage.flight_log import is_log
from spraycore.storage.mission_file import save_mission
from spraycore.storage.preferences import Preferences, load_preferences
from swathline.launching import Flights
from swathline.simulating.live import LiveSimulation
from tests.kit.cockpit import buttons, tap
from tests.kit.flights import Flight, Scripted
from tests.kit.jobs import strip


def launcher(rig="simulated"):
    """Its ports do not exist, so control runs with no fix and no valve."""
    window = Cockpit(Preferences(sound=False), Flights(rig, "r44", None, (), simulated=True, armed=False, remote=False))
    window.show()
    return window


def test_a_mission_on_a_stick_is_checked_taken_aboard_and_opened(tmp_path, home, qtbot):
    save_mission(strip(), tmp_path / "stick" / "good.swath")
    data = (tmp_path / "stick" / "good.swath").read_bytes()
    (tmp_path / "stick" / "bad.swath").write_bytes(data.replace(b"20.0", b"21.0", 1))
    window = launcher()
    listed = {one.text(): one for name, one in buttons(window).items() if name.startswith("mission_")}
    good = next(one for text, one in listed.items() if "checksum OK" in text and "0 of 3 passes" in text)
    assert not listed["USB stick · DAMAGED: copy it again"].isEnabled()
    tap(window, good.objectName())
    qtbot.waitUntil(lambda: window.context.view is not None)
    assert (window.page, buttons(window)["arm"].isEnabled()) == ("preflight", False)
    assert "no such port" in window.preflight.rows[0].text
    assert [path.read_bytes() for path in (home / "missions").iterdir()] == [data]

    log = window.context.session.log
    tap(window, "back")
    Scripted(strip()).to_x(340).save(log)
    window.missions.begin()
    assert any("tablet" in one.text() and "1 of 3 passes" in one.text() for one in buttons(window).values())


def test_with_no_rig_the_list_says_what_is_missing(home):
    save_mission(strip(), home / "missions" / "m.swath")
    tap(window := launcher(None), "mission_1")
    assert (window.page, window.missions.sheet.rows[0].text[:10]) == ("missions", "No rig yet")


def test_an_a_b_flight_starts_by_taps_alone_and_is_logged():
    window = launcher()
    for name in ("free", "swath_m-1", "swath_m-1", "start"):
        tap(window, name)
    session = window.context.session
    assert (window.page, session.mission.settings.swath_m) == ("preflight", 18)
    window.close()
    assert is_log(session.log)


def test_settings_persist_and_the_language_changes_at_once():
    window = launcher()
    for name in ("settings", "night", "units", "fly_to", "lightbar_m", "sound", "full_screen", "language"):
        tap(window, name)
    assert load_preferences() == Preferences(
        night=True, units="us", fly_to=False, lightbar_m=20, sound=True, full_screen=False, language="zh_CN"
    )
    assert buttons(window)["back"].text() == "返回"


def test_replay_pauses_seeks_and_speeds_up(tmp_path, qtbot, cli):
    log = Flight(strip(2)).to_the_end().save(tmp_path / "f.swlog")
    replay, window = Replay(log), Cockpit(Preferences())
    window.flight.other_buttons = lambda: replay_buttons(replay, window.close)
    window.open_session(Session(mission=replay.setup.mission, rig=replay.setup.rig, link=replay), "flight")
    window.show()
    for name in ("pause", "start", "far_on", "back"):
        tap(window, name)
    qtbot.waitUntil(lambda: abs(window.context.view.time_s - 50) < 0.1)
    for name in ("back", "speed", "speed"):
        tap(window, name)
    qtbot.waitUntil(lambda: abs(window.context.view.time_s - 40) < 0.1)
    tap(window, "pause")
    qtbot.waitUntil(lambda: window.context.view.time_s > 41)
    assert replay.speed == 4
    cli("replay", log, "--at", "40", "--screenshot", tmp_path / "s.png")
    assert QImage(str(tmp_path / "s.png")).size().toTuple() == (1280, 800)
    assert "ends at" in cli.refused("replay", log, "--at", "9999")


def test_in_practice_the_arrow_keys_steer(qtbot):
    flight, window = Scripted(strip()), Cockpit(Preferences(sound=False))
    live, craft = LiveSimulation(flight.simulation, 1.0), flight.world.helicopter
    window.open_session(
        Session(mission=flight.mission, rig=flight.simulation.stepper.setup.rig, link=live, steer=live.steer), "flight"
    )
    window.show()
    QTest.keyPress(window, Qt.Key.Key_Left)
    qtbot.waitUntil(lambda: craft.angle > 0.03)
    QTest.keyRelease(window, Qt.Key.Key_Left)
    QTest.keyPress(window, Qt.Key.Key_Down)
    qtbot.waitUntil(lambda: craft.speed_mps < 27)
