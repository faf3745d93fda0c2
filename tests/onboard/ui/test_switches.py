"""A switch box sends keys, or closes a serial port's handshake lines."""

import time
from types import SimpleNamespace

import pytest
import serial
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from hal.switch_lines import SwitchLines
from onboard.ui.window import Cockpit
from spraycore.signals.action import Do
from spraycore.storage.preferences import Preferences, load_preferences
from swathline.launching import Flights
from tests.kit.cockpit import Seat, buttons, tap
from tests.kit.flights import Flight
from tests.kit.jobs import strip
from tests.kit.terminals import plug_in, wait_for


@pytest.fixture
def box(monkeypatch):
    """A pseudo-terminal has no handshake lines."""
    port = SimpleNamespace(cts=False, dsr=True, cd=False, ri=False, close=lambda: None)
    monkeypatch.setattr(serial, "serial_for_url", lambda *_, **__: port)
    plug_in(monkeypatch, {"COM9": "BOX"})
    return port


def test_a_key_and_a_line_are_bound_by_pressing_them(qapp, box):
    window = Cockpit(Preferences(), Flights(None, "r44", None, (), simulated=True, armed=False, remote=False))
    window.show()
    for name in ("setup", "switches", "bind_next"):
        tap(window, name)
    QTest.keyClick(window, Qt.Key.Key_VolumeUp)
    tap(window, "bind_disarm")
    wait_for(
        lambda: (
            setattr(box, "cts", time.monotonic() % 0.4 < 0.2) or window.tick() or len(load_preferences().switches) == 2
        )
    )
    tap(window, "bind_arm")
    QTest.keyClick(window, Qt.Key.Key_Escape)
    assert load_preferences().switches == {"Volume Up": "next", "usb:BOX CTS": "disarm"}
    tap(window, "bind_next"), tap(window, "clear")
    assert list(load_preferences().switches) == ["usb:BOX CTS"]
    window.close()


def test_a_bound_key_takes_the_place_of_its_usual_work_and_cannot_arm_at_preflight():
    seat = Seat(Flight(strip()), "preflight", switches={"N": "obstacle", "F5": "arm"})
    assert seat.key(Qt.Key.Key_F5).sent == []
    seat.until(lambda view: view.armed).key(Qt.Key.Key_N)
    assert [action.do for action in seat.sent] == [Do.MARK_OBSTACLE]
    assert {one.name: one.key for one in seat.window.flight.buttons()}["next"] == "" and "next" in buttons(seat.window)


def test_a_held_switch_sprays_until_it_is_let_go():
    seat = Seat(Flight(strip()), switches={"F1": "boom_held"}).until(lambda view: view.boom_open).key(Qt.Key.Key_U)
    seat.flight.world.hand_flown = seat.flight.world.stick
    QTest.keyPress(seat.window, Qt.Key.Key_F1)
    assert seat.run(1).view.boom_open
    QTest.keyRelease(seat.window, Qt.Key.Key_F1)
    assert not seat.run().view.boom_open


def test_a_line_works_in_flight(box):
    seat = Seat(Flight(strip()), switches={"usb:BOX CTS": "disarm"}).until(lambda view: view.boom_open)
    wait_for(lambda: setattr(box, "cts", time.monotonic() % 0.4 < 0.2) or seat.window.tick() or seat.sent)
    assert seat.sent[0].do == Do.DISARM
    seat.window.close()


def test_bounce_and_a_switch_closed_from_the_start_are_no_press_and_unplugging_is_a_release(monkeypatch):
    levels = iter([0, 0, 0, 1, 0, 1, 1, 0, 1, 1, 1, 0, 1, 1, 1])

    class Port:
        dsr, cd, ri = True, False, False

        @property
        def cts(self):
            if (level := next(levels, None)) is None:
                raise OSError
            return level

        def close(self):
            pass

    monkeypatch.setattr(serial, "serial_for_url", lambda *_, **__: Port())
    lines = SwitchLines(["COM9"])
    wait_for(lambda: lines.problems)
    lines.close()
    assert lines.take() == [("COM9 CTS", True), ("COM9 CTS", False)]


def test_a_switch_that_an_earlier_release_bound_to_new_lines_still_works(home):
    home.mkdir(exist_ok=True)
    (home / "preferences.json").write_text('{"switches": {"F5": "relay_menu", "F6": "relay", "F7": "arm"}}')
    buttons = {command.name for command in Seat(Flight(strip())).window.flight.commands()}
    assert len(buttons & set(load_preferences().switches.values())) == 3
