"""A metering valve and shut-off on a Modbus module, driven from its register map."""

import itertools
import math
from collections.abc import Callable
from contextlib import suppress

from config.device import Device, Watchdog
from config.fields import read_off
from config.rig import ModbusSettings
from config.wording import Message
from hal.modbus import ModbusClient
from hal.ports import DeviceError, Wire
from spraycore.signals.reasons import Trouble
from spraycore.signals.valve import CLOSED, ValveCommand, ValveFeedback

_FEED_SHARE = 0.3  # of the watchdog's time. The rest allows for a request under way, and one lost reply
_SLOWEST_SHARE = 0.125  # of the watchdog's time, for one request
_READBACK_MA = 1.0
_READBACK_STRIKES = 4  # the output slews, so one reading that lags is no cause for a caution


class ModbusValve:
    """An exchange writes what changed, reads the meter, and makes one check in turn, so that it stays short."""

    def __init__(
        self,
        settings: ModbusSettings,
        device: Device,
        wire: Wire,
        clock: Callable[[], float],
        must_shut: Callable[[], bool],
    ) -> None:
        self._settings, self._device, self._wire = settings, device, wire
        self._clock, self._must_shut = clock, must_shut
        self._client = ModbusClient(wire, settings.unit, settings.baud, clock)
        self._client.before_waiting = self._feed_if_due
        self._fed_s = -math.inf
        self._range_unknown = False
        self._ma_by_flow = tuple((flow, ma) for ma, flow in settings.flow_curve)
        self._closed_counts = self._counts(0.0)
        self._ready = self._may_open = self._relay = False
        self._output = self._closed_counts
        self._pulses, self._counter = 0, 0
        self._strikes, self._flow_l_min = 0, 0.0
        checks = (self._check_watchdog, self._check_reboot, self._check_relay, self._check_readback)
        self._checks = itertools.cycle(checks if device.watchdog else checks[1:])

    def exchange(self, command: ValveCommand) -> ValveFeedback:
        try:
            if not self._ready:
                self._set_up()
            # After a fault, an "open" left over from before it must not be obeyed.
            self._may_open = self._may_open or not command.open
            self._apply(command if self._may_open else CLOSED)
            self._shut_if_told()
            next(self._checks)()
            self._shut_if_told()
            return ValveFeedback(
                total_l=self._total_l(),
                switch_on=None if self._settings.switch_coil is None else self._client.coil(self._settings.switch_coil),
                caution=self._caution(),
            )
        except DeviceError as error:
            if self._ready:
                with suppress(DeviceError):
                    self._shut()
            self._ready = self._may_open = False
            return ValveFeedback(fault=error.message)

    def close(self) -> None:
        with suppress(DeviceError):
            self._shut()
        self._wire.close()

    def _caution(self) -> Message | None:
        if self._strikes >= _READBACK_STRIKES:
            return Trouble.OUTPUT_ASTRAY()
        return Trouble.RANGE_UNKNOWN() if self._range_unknown and not self._settings.measured else None

    def _shut_if_told(self) -> None:
        """On a slow link an exchange takes long enough to fly several metres, so shutting does not wait for its end."""
        if self._relay and self._must_shut():
            self._apply(ValveCommand(False, self._flow_l_min))

    def _counts(self, flow_l_min: float) -> int:
        return round(read_off(self._ma_by_flow, flow_l_min) * self._device.counts_per_ma)

    def _apply(self, command: ValveCommand) -> None:
        relay_coil = self._device.relay_coil
        # Without a shut-off, the metering valve is the boom: it cannot be preset.
        output = self._counts(command.flow_l_min if command.open or relay_coil is not None else 0.0)
        if relay_coil is not None and self._relay and not command.open:
            self._client.set_coil(relay_coil, False)
        if output != self._output:
            self._client.set_holding(self._device.output_register, output)
        self._output, self._flow_l_min = output, command.flow_l_min
        if relay_coil is not None and command.open and not self._relay:
            if self._must_shut():  # on a slow link, the word may have changed while the output was being set
                return
            self._client.set_coil(relay_coil, True)
        self._relay = command.open

    def _shut(self) -> None:
        self._relay, self._output = False, self._closed_counts
        if self._device.relay_coil is not None:
            self._client.set_coil(self._device.relay_coil, False)
        self._client.set_holding(self._device.output_register, self._closed_counts)

    def _total_l(self) -> float | None:
        if self._device.pulse_input is None or not self._settings.pulses_per_litre:
            return None
        counter = self._client.input(self._device.pulse_input)
        # Half the counter's range in one exchange is a counter that restarted, not flow.
        if (pulses := (counter - self._counter) % 0x10000) < 0x8000:
            self._pulses += pulses
        self._counter = counter
        return round(self._pulses / self._settings.pulses_per_litre, 5)

    def _set_up(self) -> None:
        """Shuts the boom, then sets and reads back everything that keeps it shut when control is gone."""
        device, client, watchdog = self._device, self._client, self._device.watchdog
        # First of all, since every request may feed the watchdog. A tripped module refuses, but is shut anyway.
        with suppress(DeviceError):
            self._shut()
        if device.invert_coil is not None:
            self._ensure("coil", device.invert_coil, False)
        self._check_range()
        for coils, on in ((device.coils_off, False), (device.coils_on, True)):
            for coil in coils:
                self._ensure("coil", coil, on)
        for register in device.closed_registers:
            self._ensure("register", register, self._closed_counts)
        if watchdog:
            self._start_watchdog(watchdog)
        self._shut()
        if device.rebooted_coil is not None:
            client.coil(device.rebooted_coil)  # reading clears it
        if device.pulse_input is not None and self._settings.pulses_per_litre:
            self._counter = client.input(device.pulse_input)
        self._check_relay()
        self._check_reboot()
        self._ready = True

    def _start_watchdog(self, watchdog: Watchdog) -> None:
        self._ensure("register", watchdog.time_register, round(watchdog.time_s / watchdog.time_step_s))
        self._check_link(watchdog)
        self._feed_watchdog()
        if self._client.coil(watchdog.tripped_coil):
            self._client.set_coil(watchdog.tripped_coil, True)
        self._ensure("coil", watchdog.enable_coil, True)
        self._check_watchdog()

    def _ensure(self, table: str, address: int, wanted: int) -> None:
        """Writes only what differs: these settings live in memory that wears out."""
        read = self._client.coil if table == "coil" else self._client.holding
        if read(address) == wanted:
            return
        if table == "coil":
            self._client.set_coil(address, bool(wanted))
        else:
            self._client.set_holding(address, wanted)
        if (found := read(address)) != wanted:
            raise DeviceError(Trouble.SAFETY_VALUE_WRONG(table=table, address=address, found=found, wanted=wanted))

    def _check_range(self) -> None:
        if (register := self._device.range_register) is None:
            return
        try:
            found, self._range_unknown = self._client.holding(register), False
        except DeviceError as error:
            if error.message.kind is not Trouble.ADDRESS_REFUSED:
                raise
            self._range_unknown = True
            return
        if found not in self._device.current_ranges:
            raise DeviceError(Trouble.WRONG_RANGE(found=found))

    def _check_link(self, watchdog: Watchdog) -> None:
        if self._client.request_s > _SLOWEST_SHARE * watchdog.time_s:
            raise DeviceError(Trouble.SLOW_LINK(ms=10 * round(100 * self._client.request_s)))

    def _feed_if_due(self) -> None:
        if self._device.watchdog and self._clock() - self._fed_s >= _FEED_SHARE * self._device.watchdog.time_s:
            self._feed_watchdog()

    def _feed_watchdog(self) -> None:
        if (watchdog := self._device.watchdog) and watchdog.host_ok_register is not None:
            self._fed_s = self._clock()
            for unit in watchdog.host_ok_units or (0, self._settings.unit):
                self._client.host_ok(unit, watchdog.host_ok_register)

    def _check_watchdog(self) -> None:
        if self._device.watchdog and self._client.coil(self._device.watchdog.tripped_coil):
            raise DeviceError(Trouble.WATCHDOG_TRIPPED())

    def _check_reboot(self) -> None:
        if self._device.rebooted_coil is not None:
            if self._client.coil(self._device.rebooted_coil):
                raise DeviceError(Trouble.RESTARTED())
        elif abs(self._client.holding(self._device.output_register) - self._output) > self._device.counts_per_ma / 10:
            raise DeviceError(Trouble.OUTPUT_LOST())

    def _check_relay(self) -> None:
        if self._device.relay_coil is not None and self._client.coil(self._device.relay_coil) != self._relay:
            raise DeviceError(Trouble.RELAY_ASTRAY())

    def _check_readback(self) -> None:
        if self._device.readback_input is not None:
            off_ma = abs(self._client.input(self._device.readback_input) - self._output) / self._device.counts_per_ma
            self._strikes = self._strikes + 1 if off_ma > _READBACK_MA else 0
