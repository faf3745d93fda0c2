"""Windows is stood in for by a double of its two functions, which keeps the callbacks as the system does."""

import time
from types import SimpleNamespace

import pytest

from onboard.runtime import process
from onboard.runtime.device_threads import Inbox, ValveThread
from onboard.runtime.system_events import watch_windows
from onboard.safety.permit import Permit
from sim.terminals import RealTime
from sim.world import World
from spraycore.signals.action import Action, Do
from spraycore.signals.valve import CLOSED, ValveCommand
from tests.kit.cockpit import Seat
from tests.kit.flights import CALM, RIG, Flight, rig_with
from tests.kit.jobs import strip
from tests.kit.terminals import wait_for

OPEN = ValveCommand(True, 20.0)


@pytest.mark.parametrize("event", ["console closed", "logging off", "sleep"])
def test_the_valve_is_shut_before_windows_goes_on(monkeypatch, event):
    kept = {}
    windows = SimpleNamespace(
        kernel32=SimpleNamespace(SetConsoleCtrlHandler=lambda handler, _: kept.update(console=handler)),
        powrprof=SimpleNamespace(
            PowerRegisterSuspendResumeNotification=lambda _, given, __: kept.update(power=given._obj.callback)
        ),
    )
    monkeypatch.setattr(process, "watch_system", lambda _, ending, sleep: watch_windows(windows, ending, sleep))
    monkeypatch.setattr(process, "_LAST_RECORDS_S", 0)
    with RealTime(World(strip(), RIG, CALM, 0, 0)) as running:
        inbox, module = Inbox(), running.world.module
        valve = ValveThread(rig_with(valve={"port": running.valve.path}), inbox)
        process.guard_against_system(inbox, valve)

        def opens():
            valve.command(CLOSED, None)
            time.sleep(0.1)
            valve.command(OPEN, Permit(inbox.now_s()))
            time.sleep(0.1)
            return module.relay

        wait_for(opens)
        kept["power"](None, 4, None) if event == "sleep" else kept["console"](2 if "console" in event else 5)
        assert not module.relay and not module.tripped
        valve.command(OPEN, Permit(inbox.now_s()))
        time.sleep(0.15)
        assert not module.relay
        assert Action(Do.SYSTEM_SLEEPS) in inbox.take(0) if event == "sleep" else inbox.stopping
        valve.close()


def test_the_window_disarms_for_sleep_and_ends_the_flight_on_logging_off():
    seat = Seat(Flight(strip())).until(lambda view: view.boom_open)
    seat.flight.world.hand_flown = seat.flight.world.stick
    seat.window.desktop.sleeping(True)
    assert not seat.run().view.boom_open and "went to sleep" in str(seat.view.alerts[0].text)
    seat.window.desktop.ending()
    assert seat.window.context.session is None
