"""The driver on links and modules as their manuals describe them."""

import datetime

import pytest
from msgspec.structs import replace

from config.profiles import load_rig
from hal.modbus import ModbusClient
from hal.ports import DeviceError
from hal.valve import valve_for
from sim.module import SimulatedModule
from spraycore.signals.valve import CLOSED, ValveCommand
from tests.kit.flights import CALM, RIG, Flight, rig_with
from tests.kit.jobs import EXAMPLES, strip

OPEN = ValveCommand(True, 20.0)


class Link:
    """RS-485 behind a USB adapter: bytes take their time on the wire, and then wait for the adapter's timer."""

    def __init__(self, baud=115200, latency_s=0.001, echo=False, rig=RIG):
        self.rig = replace(rig, valve=replace(rig.valve, baud=baud))
        self.module, self.now_s, self.arriving, self.told_to_shut = SimulatedModule(rig.device), 0.0, [], False
        self.baud, self.latency_s, self.echo, self.connected, self.sent = baud, latency_s, echo, True, []
        self.valve = valve_for(self.rig, self, lambda: self.now_s, lambda: self.told_to_shut)

    def send(self, frame):
        self.now_s += max(0.00175, 38.5 / self.baud)
        self.sent.append(frame)
        end_s = self.now_s + 10 * len(frame) / self.baud
        self.module.pass_time(end_s)
        reply = self.module.hear(frame, end_s) if self.connected else b""
        self.arriving = [(at_s, byte) for at_s, byte in self.arriving if at_s > self.now_s]
        self.arriving += [(end_s + self.latency_s, byte) for byte in frame * self.echo]
        self.arriving += [(end_s + 10 * (len(reply) + 3.5) / self.baud + self.latency_s, byte) for byte in reply]

    def receive(self, count):
        until_s = self.now_s + 0.008 + 200 / self.baud
        ready = [one for one in self.arriving if one[0] <= until_s][:count]
        self.now_s = max(self.now_s, ready[-1][0]) if len(ready) == count else until_s
        del self.arriving[: len(ready)]
        return bytes(byte for _, byte in ready)

    def close(self):
        pass

    def run(self, seconds, command=lambda _: CLOSED):
        faults, end_s = [], self.now_s + seconds
        while (started_s := self.now_s) < end_s:
            self.feedback = self.valve.exchange(command(self.now_s))
            faults += map(str, filter(None, [self.feedback.fault]))
            self.now_s = max(self.now_s, started_s + 0.05)
        return faults


def spraying(now_s):
    return ValveCommand(now_s % 10 > 3, 20 + now_s % 1)


@pytest.mark.parametrize("echo", [False, True])
@pytest.mark.parametrize("baud", [9600, 115200])
@pytest.mark.parametrize("host_ok_units", [None, (1,)])
def test_a_watchdog_that_only_host_ok_feeds_never_trips_behind_usb(baud, echo, host_ok_units):
    device = replace(RIG.device, watchdog=replace(RIG.device.watchdog, host_ok_units=host_ok_units))
    link = Link(baud, 0.016, echo, replace(RIG, device=device))
    link.module.fed_only_by_host_ok = True
    assert link.run(2) + link.run(120, spraying) + link.run(1, lambda _: OPEN) == []
    assert link.module.relay


@pytest.mark.parametrize(("baud", "latency_s"), [(2400, 0.016), (115200, 0.08)])
def test_a_link_too_slow_for_its_watchdog_never_opens(baud, latency_s):
    link = Link(baud, latency_s)
    faults = link.run(10) + link.run(10, lambda _: OPEN)
    assert link.feedback.fault and all("too slow for its watchdog" in fault for fault in faults)
    assert not link.module.relay


@pytest.mark.parametrize("rig", ["icpdas", "analog"])
def test_an_echo_is_no_reply(rig):
    link = Link(echo=True, rig=load_rig(str(EXAMPLES / f"rig-{rig}.toml")))
    link.connected = False
    assert "echo" in str(link.valve.exchange(CLOSED).fault)
    link.connected = True
    assert link.run(1) + link.run(1, lambda _: OPEN) == []
    link.connected = False
    assert "echo" in str(link.valve.exchange(CLOSED).fault)
    with pytest.raises(DeviceError, match="echo"):
        ModbusClient(link, 1, clock=lambda: link.now_s).set_holding(32, 4000)


def test_shutting_does_not_wait_for_the_rest_of_an_exchange():
    link = Link(9600, 0.016)
    link.run(2), link.run(1, lambda _: OPEN)
    link.told_to_shut, link.sent = True, []
    assert not link.valve.exchange(OPEN).fault
    assert link.sent[0][:6] == bytes.fromhex("01 05 0000 0000") and not link.module.relay


def test_the_relay_is_not_closed_if_the_word_changes_while_the_output_is_being_set():
    link = Link(9600, 0.016)
    link.run(2)
    link.told_to_shut, link.sent = True, []
    assert not link.valve.exchange(OPEN).fault
    assert bytes.fromhex("01 05 0000 ff00") not in [frame[:6] for frame in link.sent]
    link.told_to_shut = False
    assert not link.run(0.5, lambda _: OPEN) and link.module.relay


def test_an_inverted_relay_is_put_right_before_arming():
    link = Link()
    link.module.coils[265] = True
    assert link.module.relay
    assert not link.valve.exchange(CLOSED).fault and not link.module.relay


def test_a_voltage_range_is_refused_and_one_that_cannot_be_read_wants_the_bench():
    link = Link()
    link.module.registers[416] = 2
    assert set(link.run(1)) == {"its output is not set to a current range (type 2)"}
    for measured in (None, datetime.date(2026, 1, 1)):
        link = Link(rig=rig_with(valve={"measured": measured}))
        del link.module.registers[416]
        assert link.run(1) == []
        assert ("range cannot be read" in str(link.feedback.caution)) == (not measured)


def test_pulses_that_outrun_the_counter_do_not_trim_the_dose_up():
    rig = rig_with(valve={"pulses_per_litre": 450})  # 125 Hz at the planned flow
    flight = Flight(strip(), rig=rig, conditions=replace(CALM, curve_error=0.0))
    flight.simulation.run()
    assert flight.simulation.stepper.state.trim.gain == pytest.approx(1, abs=0.02)
