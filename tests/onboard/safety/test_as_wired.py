"""The gate as the step, the runtime and the drivers use it. Each test holds a fault that once went unnoticed."""

import time
from types import SimpleNamespace

import pytest
from msgspec.structs import replace
from shapely import box

from config.rig import HeightSource
from onboard.advice.preflight import run_on_text
from onboard.runtime.device_threads import Inbox, ValveThread
from onboard.runtime.own_actions import OwnActions
from onboard.safety.permit import Permit
from sim.conditions import Jump
from sim.module import SimulatedModule
from spraycore.job import Area
from spraycore.signals.action import Action, Do
from spraycore.signals.reasons import BoomReason, Distrust, Trouble
from spraycore.signals.valve import CLOSED, ValveCommand, ValveFeedback
from tests.kit.flights import RIG, Scripted, rewriting, rig_with
from tests.kit.jobs import strip


def spraying(mission=None, rig=RIG, **conditions):
    """Returns a flight that has just opened the boom on its line, at x = 0."""
    return Scripted(mission or strip(), rig, at=(-40, 10), **conditions).until(lambda view: view.boom_open, 5)


def beside(shape, downwind_buffer_m=0.0, **settings):
    job = replace(strip().job, no_spray=(Area("pond", shape, downwind_buffer_m=downwind_buffer_m),))
    return replace(strip(), job=job, settings=replace(strip().settings, **settings))


def tripped_by(flight):
    assert not flight.view.armed and not flight.view.boom_open
    return flight.simulation.stepper.state.controls.arming.tripped_by.values["fault"].kind


class _Cable:
    """Stands in for the serial port, with a simulated module at its far end, in real time."""

    def __init__(self):
        self.module, self._reply, self._started_s = SimulatedModule(RIG.device), b"", time.perf_counter()

    def send(self, frame):
        self._reply = self.module.hear(frame, time.perf_counter() - self._started_s)

    def receive(self, count):
        data, self._reply = self._reply[:count], self._reply[count:]
        return data

    def close(self):
        pass


def test_the_valves_thread_shuts_the_boom_for_a_hung_loop_and_keeps_it_shut_when_the_loop_wakes(monkeypatch):
    cable, inbox, clock_s = _Cable(), Inbox(), [0.0]
    monkeypatch.setattr("hal.valve.SerialWire", lambda *_: cable)
    monkeypatch.setattr(inbox, "now_s", lambda: clock_s[0])

    def exchange_afresh():
        """Returns the faults of two more exchanges, of which the last began after the call."""
        inbox.take(0.0)
        reports = []
        while len(reports) < 2:
            reports += inbox.take(clock_s[0] + 0.01)
        return {report.fault for report in reports} - {None}

    valve = ValveThread(RIG, inbox)
    try:
        exchange_afresh()
        valve.command(ValveCommand(True, 20.0), Permit(0.0))
        assert not exchange_afresh() and cable.module.relay
        clock_s[0] = 0.36
        assert exchange_afresh() == {Trouble.CONTROL_STALLED()} and not cable.module.relay
        valve.command(ValveCommand(True, 20.0), Permit(0.36))
        exchange_afresh()
        assert not cable.module.relay
        valve.command(CLOSED, None)
        valve.command(ValveCommand(True, 20.0), None)
        assert Trouble.NO_PERMIT() in exchange_afresh() and not cable.module.relay
    finally:
        valve.close()


def test_a_step_that_opens_the_boom_without_asking_the_gate_sprays_nothing_and_is_disarmed(monkeypatch):
    monkeypatch.setattr("onboard.step.stages.ValveCommand", lambda _, flow_l_min: ValveCommand(True, flow_l_min))
    flight = Scripted(strip()).wait(1)
    assert (flight.bursts, tripped_by(flight)) == ([], Trouble.NO_PERMIT)


def test_a_silent_valve_disarms_after_0_5_s():
    stepper = spraying().simulation.stepper
    heard_s = stepper.state.meter.latest.time_s
    assert [stepper.cycle(heard_s + seconds, []).view.armed for seconds in (0.49, 0.51)] == [True, False]


def test_a_valve_fault_that_heals_before_the_next_step_still_disarms():
    flight = spraying()
    flight.simulation.inputs[:0] = [
        ValveFeedback(flight.world.now_s, Trouble.GARBLED()),
        ValveFeedback(flight.world.now_s),
    ]
    assert tripped_by(flight.wait(0.5)) == Trouble.GARBLED


def test_a_tripped_watchdog_disarms():
    flight = spraying()
    flight.world.module.coils[RIG.device.watchdog.tripped_coil] = True
    assert tripped_by(flight.wait(0.3)) == Trouble.WATCHDOG_TRIPPED


@pytest.mark.parametrize("stuck_on", [True, False])
def test_a_stuck_relay_disarms_and_bars_arming_for_as_long_as_it_is_stuck_on(stuck_on):
    class Stuck(dict):
        def __getitem__(self, coil):
            return stuck_on if coil == RIG.device.relay_coil else super().__getitem__(coil)

    flight = spraying().press(Do.MANUAL) if stuck_on else spraying()
    flight.world.module.coils = Stuck(flight.world.module.coils)
    assert tripped_by(flight.wait(0.3)) == Trouble.RELAY_ASTRAY
    assert flight.wait(0.2).press(Do.ARM).view.armed != stuck_on


def test_arming_on_a_poor_fix_is_refused():
    flight = Scripted(strip(), armed=False)
    rewriting(flight, ",0.8,", ",6.0,")
    assert not flight.wait(0.5).press(Do.ARM).view.armed
    assert flight.view.arming_refused == Distrust.HIGH_HDOP()


def test_boom_on_while_disarmed_is_not_kept_even_for_an_arming_in_the_same_step():
    flight = spraying().press(Do.MANUAL).press(Do.DISARM).wait(0.5)
    flight.simulation.press(Action(Do.BOOM_ON))
    assert not flight.press(Do.ARM).wait(0.5).view.boom_open
    assert flight.press(Do.BOOM_ON).view.boom_open


def test_a_bench_test_arms_once_and_never_again():
    flight, own, presses = Scripted(strip(), armed=False), OwnActions(arm_at_first_fix=True), []
    for disarm in (False, True, True):
        for _ in range(10):
            presses += (due := own.due(flight.simulation.stepper.state, 0.0, log_failing=False))
            flight.simulation.inputs += due
            flight.step()
        assert flight.view.armed != disarm
        own.due(flight.simulation.stepper.state, 0.0, log_failing=False)
        flight.press(Do.DISARM)
    assert presses == [Action(Do.ARM)]


def test_a_display_may_be_silent_for_2_s_and_nothing_arms_without_one():
    armed, ready = (Scripted(strip(), armed=armed).wait(0.5).simulation.stepper.state for armed in (True, False))
    assert OwnActions(arm_at_first_fix=False).due(armed, 2.0, log_failing=False) == []
    assert OwnActions(arm_at_first_fix=False).due(armed, 2.01, log_failing=False) == [Action(Do.DISPLAY_SILENT)]
    assert OwnActions(arm_at_first_fix=False).due(ready, 0.0, log_failing=False) == []
    assert OwnActions(arm_at_first_fix=True).due(ready, 2.01, log_failing=False) == []


@pytest.mark.parametrize(("close_lag_s", "warned"), [(0.5, False), (0.51, True)])
def test_a_run_on_of_over_1_s_is_a_warning(close_lag_s, warned):
    assert run_on_text(rig_with(valve={"close_lag_s": close_lag_s}), 25.0).startswith("WARNING") == warned


def test_a_wind_that_grows_stale_on_the_line_shuts_the_boom_in_a_downwind_buffer():
    flight = Scripted(beside(box(0, 50, 300, 90), 60.0), at=(-40, 10)).press(Do.WEATHER, 3, 0).to_x(10)
    assert flight.view.boom_open
    stepper = flight.simulation.stepper
    aged = replace(stepper.state.weather.weather, wind_s=flight.world.now_s - 3599.5)
    stepper.state = replace(stepper.state, weather=replace(stepper.state.weather, weather=aged))
    assert flight.wait(0.4).view.boom_open
    assert flight.wait(0.2).view.boom_reason == BoomReason.DOWNWIND()


def test_a_wind_that_is_entered_on_the_line_is_guarded_for_at_once():
    flight = spraying(beside(box(0, 32, 300, 90), droplets="medium", height_m=5.0))
    assert flight.press(Do.WEATHER, 4, 180).view.boom_reason == BoomReason.PROTECTED()
    assert flight.view.drift == (0, 0)


def test_with_the_height_lost_the_step_guards_the_widest_swath():
    rig = rig_with(height=HeightSource(swath_by_height=((5.0, 10.0), (15.0, 40.0))))
    assert Scripted(beside(box(0, 30, 300, 90)), rig, at=(-40, 10)).to_x(20).bursts == []
    assert spraying(beside(box(0, 30, 300, 90))).view.boom_open


def test_a_hard_turn_shuts_the_boom_in_area_mode():
    flight = Scripted(strip(), at=(0, 10)).press(Do.AREA).until(lambda view: view.boom_open, 5)
    assert flight.steer(turn_rate=1.0).wait(1.3).view.boom_reason == BoomReason.TURNING()


def test_an_empty_tank_shuts_the_boom_unless_a_meter_can_say_otherwise():
    counted, metered = (
        spraying(rig=rig).press(Do.LOADED, 0, 60) for rig in (rig_with(valve={"pulses_per_litre": None}), RIG)
    )
    assert (counted.view.boom_reason, metered.view.boom_open) == (BoomReason.TANK_EMPTY(), True)


@pytest.mark.parametrize("sentences", [("GGA", "RMC"), ("GGA",)])
def test_the_boom_stays_open_through_midnight(monkeypatch, sentences):
    monkeypatch.setattr("swathline.simulating.wiring.START_UNIX_S", 1_640_995_200.0 - 2)  # and the end of 2021
    flight = spraying(sentences=sentences)
    assert flight.world.now_s < 2
    assert len(flight.wait(1.5).switches) == 1 and flight.simulation.stepper.state.trust.track.fix.utc_s < 2


def test_a_jump_that_comes_with_the_fixes_after_a_silence_keeps_a_pond_dry():
    """The fixes say that the aircraft is 15 m south of where it is, and so on its line."""
    faults = {"dropouts": ((0.55, 2.55),), "jumps": (Jump(2.55, 4.55, (0.0, -15.0)),)}
    flight = Scripted(beside(box(0, 30, 300, 90)), at=(-60, 25), **faults).press(Do.AREA).wait(5.5)
    assert flight.bursts == [] and "fix settling" in flight.reasons


def test_the_valves_thread_tells_its_driver_in_mid_exchange_that_the_permit_has_lapsed(monkeypatch):
    given, inbox, clock_s = {}, Inbox(), [0.0]
    idle = SimpleNamespace(exchange=lambda _: ValveFeedback(), close=lambda: None)
    monkeypatch.setattr("onboard.runtime.device_threads.valve_for", lambda _, **more: given.update(more) or idle)
    monkeypatch.setattr(inbox, "now_s", lambda: clock_s[0])
    valve = ValveThread(RIG, inbox)
    valve.command(ValveCommand(True, 20.0), Permit(0.0))
    while_live = given["must_shut"]()
    clock_s[0] = 0.36
    once_lapsed = given["must_shut"]()
    valve.close()
    assert (while_live, once_lapsed) == (False, True)
