"""The receiver and valve of one aircraft."""

import datetime
import math
from itertools import pairwise
from typing import Annotated, Literal

from msgspec import Meta, Struct

from config.aircraft import Aircraft
from config.device import Device
from config.fields import Baud, Lag, Nibble, NotNegative, Offset, Positive, Word

Curve = tuple[tuple[NotNegative, NotNegative], ...]

AOG_RC_SILENCE_S = 4.0  # its firmware drops the relays only after this long
AOG_RC_REGAIN_S = 3.0  # from shut to the rate. It depends on the valve and the tuning


class Gnss(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    port: str
    baud: Baud | Literal["auto"] = "auto"
    latency_s: Lag = 0.1
    min_quality: Literal["autonomous", "differential", "rtk"] = "autonomous"
    max_hdop: Positive = 4.0
    max_correction_age_s: Positive = 30.0
    antenna_ahead_m: Offset = 0.0
    antenna_right_m: Offset = 0.0


class _AnyValve(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True, tag_field="driver"):
    open_lag_s: Lag = 0.3
    close_lag_s: Lag = 0.2
    measured: datetime.date | None = None  # when the bench check last passed


class ModbusSettings(_AnyValve, frozen=True, kw_only=True, tag="modbus"):
    device: str
    port: str
    baud: Baud = 9600
    parity: Literal["none", "even", "odd"] = "none"
    stop_bits: Literal[1, 2] = 1
    unit: Annotated[int, Meta(ge=1, le=247)] = 1
    flow_curve: Curve
    pulses_per_litre: Positive | None = None
    switch_coil: Word | None = None

    def __post_init__(self) -> None:
        rising = all(a[0] < b[0] and a[1] <= b[1] for a, b in pairwise(self.flow_curve))
        if len(self.flow_curve) < 2 or not rising or self.flow_curve[0][1] or not self.flow_curve[-1][1]:
            raise ValueError("flow_curve needs two or more rising [mA, L/min] pairs, the first at 0 L/min")


class AogRcSettings(_AnyValve, frozen=True, kw_only=True, tag="aog_rc"):
    host: Annotated[str, Meta(min_length=1)]
    port: Word = 28888
    listen_port: Word = 29999
    module: Nibble = 0
    sensor: Nibble = 0
    valve_type: Literal["standard", "fast_close", "motor"] = "standard"
    relays: Annotated[int, Meta(ge=1, le=0xFFFF)] = 1
    pulses_per_litre: Annotated[float, Meta(gt=0, le=16_000)]


class NoValveSettings(_AnyValve, frozen=True, kw_only=True, tag="none"):
    switch_port: str | None = None
    switch_line: Literal["cts", "dsr", "cd"] = "cts"


ValveSettings = ModbusSettings | AogRcSettings | NoValveSettings


class Boom(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    min_flow_l_min: NotNegative = 0.0
    max_flow_l_min: Positive | None = None
    max_off_line_m: Positive | None = None
    margin_m: NotNegative = 3.0
    lag_margin_s: Lag = 0.2
    min_pulse_s: Lag = 0.3


class HeightSource(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    swath_by_height: Curve
    port: str | None = None
    baud: Baud | Literal["auto"] = "auto"

    def __post_init__(self) -> None:
        table = self.swath_by_height
        rising = all(a[0] < b[0] for a, b in pairwise(table))
        if len(table) < 2 or not rising or not all(swath_m for _, swath_m in table):
            raise ValueError("swath_by_height needs two or more [height m, swath m] pairs, by rising height")


class WeatherSource(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    port: str | None = None
    baud: Baud | Literal["auto"] = "auto"
    height_m: Annotated[float, Meta(ge=0.5, le=100)] = 2.0  # of the sensor, over open ground
    faces_north: bool = False  # a mast on the ground. Only then is MWV's angle from north, and not from the nose


class LightbarSettings(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    port: str
    baud: Baud = 115200
    protocol: Literal["nmea", "adalight"] = "nmea"
    leds: Annotated[int, Meta(ge=5, le=300)] = 29
    flipped: bool = False  # the strip's first LED is on the pilot's right


class Rig(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    gnss: Gnss
    valve: ValveSettings
    boom: Boom = Boom()
    height: HeightSource | None = None
    weather: WeatherSource | None = None
    lightbar: LightbarSettings | None = None
    aircraft: str | None = None  # a profile with this aircraft's own weights
    airframe: Aircraft | None = None  # the loader fills it from `aircraft`
    device: Device | None = None  # the loader fills it from valve.device, so that a log holds the whole map

    @property
    def ports(self) -> list[str]:
        """The serial ports that it uses."""
        valve = self.valve
        switch = valve.switch_port if isinstance(valve, NoValveSettings) else None
        others = (one.port for one in (self.height, self.weather, self.lightbar) if one)
        return list(
            filter(None, [self.gnss.port, valve.port if isinstance(valve, ModbusSettings) else switch, *others])
        )

    @property
    def meter_step_l(self) -> float | None:
        """The least volume that the flow meter reports, or None where there is no meter."""
        if isinstance(self.valve, AogRcSettings):
            return max(0.1, 1 / self.valve.pulses_per_litre)
        if isinstance(self.valve, ModbusSettings) and self.valve.pulses_per_litre:
            return 1 / self.valve.pulses_per_litre
        return None

    @property
    def valve_max_l_min(self) -> float:
        return self.valve.flow_curve[-1][1] if isinstance(self.valve, ModbusSettings) else math.inf

    @property
    def meter_limit_l_min(self) -> float:
        """Above this flow the meter's pulses outrun the module's counter."""
        if isinstance(self.valve, ModbusSettings) and self.valve.pulses_per_litre and self.device:
            return 60 * (self.device.max_pulse_hz or math.inf) / self.valve.pulses_per_litre
        return math.inf

    @property
    def meter_sees_leaks(self) -> bool:
        """AOG_RC counts pulses only while a relay is on."""
        return self.meter_step_l is not None and not isinstance(self.valve, AogRcSettings)

    @property
    def regain_s(self) -> float:
        """How long flow takes to build up at each opening."""
        closes_fully = isinstance(self.valve, AogRcSettings) and self.valve.valve_type != "standard"
        return AOG_RC_REGAIN_S if closes_fully else 0.0

    def meter_quiet_s(self, flow_l_min: float) -> float:
        """How long the meter can stay still although this much is flowing."""
        reporting_s = 0.35 if isinstance(self.valve, AogRcSettings) else 0.15
        return reporting_s + 2 * (self.meter_step_l or 0.0) * 60 / max(flow_l_min, 0.5)

    @property
    def late_closing_s(self) -> float:
        """A meter that still turns this long after a closing command shows that `close_lag_s` is too short."""
        return self.valve.close_lag_s + (0.35 if isinstance(self.valve, AogRcSettings) else 0.1)

    @property
    def senses_switch(self) -> bool:
        if isinstance(self.valve, ModbusSettings):
            return self.valve.switch_coil is not None
        return isinstance(self.valve, NoValveSettings) and self.valve.switch_port is not None

    @property
    def guidance_only(self) -> bool:
        return isinstance(self.valve, NoValveSettings)

    @property
    def watchdog_s(self) -> float | None:
        """How long the device holds its outputs after the last word from the tablet; None if for ever."""
        if isinstance(self.valve, AogRcSettings):
            return AOG_RC_SILENCE_S
        return self.device.watchdog.time_s if self.device and self.device.watchdog else None

    @property
    def run_on_s(self) -> float | None:
        """How long spray goes on if control dies or the cable parts; None if unbounded."""
        return None if self.watchdog_s is None else self.watchdog_s + self.valve.close_lag_s
