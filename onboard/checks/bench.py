"""The ground check: proves the shut-off and the watchdog, and measures meter factor, flow curve and lags."""

import datetime
import statistics
import time
from collections.abc import Callable
from contextlib import closing
from itertools import pairwise
from typing import Protocol

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from config.errors import InputError
from config.rig import AogRcSettings, Curve, ModbusSettings, Rig
from config.wording import Message
from hal.valve import Valve, valve_for
from onboard.messages import Problem, Step
from onboard.safety.limits import RUN_ON_LIMIT_S
from spraycore.signals.valve import CLOSED, ValveCommand, ValveFeedback

_CURVE_SHARES = (0.2, 0.4, 0.6, 0.8, 1.0)
_SETTLE_S = 2.0
_POLL_S = 0.01
_AOG_TEST_L_MIN = 20.0
_LEAST_PULSES = 50


class Crew(Protocol):
    def tell(self, text: Message) -> None: ...

    def confirm(self, question: Message) -> bool: ...

    def number(self, question: Message) -> float: ...


class Clock(Struct, frozen=True):
    now: Callable[[], float] = time.perf_counter
    sleep: Callable[[float], None] = time.sleep


class Measured(Struct, frozen=True):
    """Keys of a rig's [valve] table. None was not measured."""

    pulses_per_litre: float | None = None
    flow_curve: Curve | None = None
    open_lag_s: float | None = None
    close_lag_s: float | None = None


class Bench:
    """The boom is open only inside one of these methods' own loops, never while a question waits.

    It is the one thing that opens the valve without the gate's permit: on the ground, with water, and with no fix.
    """

    def __init__(
        self, rig: Rig, crew: Crew, run_s: float, clock: Clock, connect: Callable[[Rig], Valve] = valve_for
    ) -> None:
        self._rig, self._crew, self._run_s, self._clock = rig, crew, run_s, clock
        self._metered = rig.meter_step_l is not None
        self._full = _AOG_TEST_L_MIN
        if isinstance(rig.valve, ModbusSettings) and rig.device:
            # With this curve a "flow" is milliamps above closed, and a "litre" is a pulse.
            closed_ma = rig.valve.flow_curve[0][0]
            self._full = rig.valve.flow_curve[-1][0] - closed_ma
            curve = ((closed_ma, 0.0), (closed_ma + self._full, self._full))
            rig = replace(
                rig,
                valve=replace(rig.valve, flow_curve=curve, pulses_per_litre=1.0 if self._metered else None),
            )
        self._valve = connect(rig)

    def run(self) -> Measured:
        try:
            self._wake()
            self._crew.tell(Step.SAFE() if self._rig.watchdog_s and self._rig.device else Step.ANSWERS())
            self._require(Step.WATER())
            self._check_switch()
            per_litre = self._meter_factor()
            curve = self._flow_curve(per_litre) if self._rig.device else None
            lags = self._lags() if self._metered and self._rig.device else self._lags_by_hand()
            self._check_watchdog(lags[1])
        finally:
            self._valve.close()
        if per_litre and isinstance(self._rig.valve, AogRcSettings):
            per_litre *= self._rig.valve.pulses_per_litre
        return Measured(per_litre and round(per_litre, 2), curve, *lags)

    def _require(self, question: Message) -> None:
        if not self._crew.confirm(question):
            raise InputError(Problem.BENCH_STOPPED(question=question))

    def _wake(self) -> None:
        """The watchdog trips while a question waits. The driver clears it, once it has been told to shut."""
        good, until_s = 0, self._clock.now() + 5
        while good < 8:
            fault = self._valve.exchange(CLOSED).fault
            good = 0 if fault else good + 1
            if fault and self._clock.now() > until_s:
                raise InputError(Problem.VALVE_DEAD(fault=fault))
            self._clock.sleep(0.03)

    def _hold(self, command: ValveCommand, seconds: float) -> list[ValveFeedback]:
        heard: list[ValveFeedback] = []
        started_s = self._clock.now()
        while not heard or heard[-1].time_s < seconds:
            heard.append(replace(self._valve.exchange(command), time_s=self._clock.now() - started_s))
            if fault := heard[-1].fault:
                raise InputError(Problem.VALVE_FAILED(fault=fault))
            self._clock.sleep(_POLL_S)
        return heard

    def _burst(self, share: float, seconds: float) -> tuple[list[ValveFeedback], list[ValveFeedback]]:
        """Presets, opens and shuts. Returns what was heard while open, and after."""
        self._wake()
        self._hold(ValveCommand(False, share * self._full), 1.0)
        return self._hold(ValveCommand(True, share * self._full), seconds), self._hold(
            ValveCommand(False, share * self._full), _SETTLE_S
        )

    def _check_switch(self) -> None:
        self._require(Step.SWITCH_OFF())
        opened, after = self._burst(0.5, _SETTLE_S)
        if _meter_rise(opened + after) or opened[-1].switch_on:
            raise InputError(Problem.SWITCH_NOT_IN_SERIES())
        self._require(Step.STAYED_DRY())
        self._require(Step.SWITCH_ON())
        opened, _ = self._burst(0.5, _SETTLE_S)
        if opened[-1].switch_on is False:
            raise InputError(Problem.SWITCH_READS_OFF())
        self._require(Step.STOPPED_CLEANLY())

    def _caught_l(self, share: float) -> tuple[float, list[ValveFeedback]]:
        self._require(Step.CATCH(seconds=self._run_s))
        opened, after = self._burst(share, self._run_s)
        return self._crew.number(Step.LITRES()), opened + after

    def _meter_factor(self) -> float | None:
        """What the meter counts for a litre."""
        if not self._metered:
            return None
        litres, heard = self._caught_l(0.6)
        if _meter_rise(heard) < (_LEAST_PULSES if self._rig.device else 2.0) or litres <= 0:
            raise InputError(Problem.TOO_LITTLE_COUNTED())
        return _meter_rise(heard) / litres

    def _flow_curve(self, per_litre: float | None) -> Curve:
        assert isinstance(self._rig.valve, ModbusSettings)
        closed_ma = self._rig.valve.flow_curve[0][0]
        curve = [(closed_ma, 0.0)]
        for share in _CURVE_SHARES:
            if per_litre:
                steady = [one for one in self._burst(share, _SETTLE_S + self._run_s / 3)[0] if one.time_s >= _SETTLE_S]
                self._check_countable(_pulse_rate(steady))
                flow_l_min = _pulse_rate(steady) / per_litre * 60
            else:
                flow_l_min = self._caught_l(share)[0] * 60 / self._run_s
            curve.append((round(closed_ma + share * self._full, 2), round(flow_l_min, 2)))
            self._crew.tell(Step.CURVE_POINT(ma=curve[-1][0], l_min=flow_l_min))
        if not curve[-1][1] or any(b[1] < 0.97 * a[1] for a, b in pairwise(curve)):
            raise InputError(Problem.FLOW_NOT_RISING())
        # Where the pump is the limit, more current gives no more flow, and the curve ends.
        return tuple(point for i, point in enumerate(curve) if all(point[1] > flow for _, flow in curve[:i]))

    def _check_countable(self, pulses_hz: float) -> None:
        if (most_hz := self._rig.device and self._rig.device.max_pulse_hz) and pulses_hz > 0.97 * most_hz:
            raise InputError(Problem.COUNTER_OUTRUN(hz=most_hz))

    def _lags(self) -> tuple[float, float]:
        """From volumes rather than single pulses: what is missing at the start, and what comes after the end."""
        opens_s, closes_s = [], []
        for _ in range(3):
            opened, after = self._burst(0.8, 2 * _SETTLE_S)
            rate = _pulse_rate([one for one in opened if one.time_s >= _SETTLE_S])
            if not rate:
                raise InputError(Problem.METER_STILL())
            opens_s.append(opened[-1].time_s - _meter_rise(opened) / rate)
            closes_s.append(_meter_rise(after) / rate)
        return round(max(0.0, statistics.mean(opens_s)), 2), round(statistics.mean(closes_s), 2)

    def _lags_by_hand(self) -> tuple[float, float]:
        self._require(Step.FILM())
        self._burst(0.8, _SETTLE_S)
        lags = (
            self._crew.number(Step.OPEN_LAG()),
            self._crew.number(Step.CLOSE_LAG()),
        )
        if not all(0 <= lag_s <= 3 for lag_s in lags):
            raise InputError(Problem.LAG_RANGE())
        return lags

    def _check_watchdog(self, close_lag_s: float) -> None:
        if (watchdog_s := self._rig.watchdog_s) is None:
            self._crew.tell(Step.NO_WATCHDOG())
            return
        self._require(Step.GO_SILENT(seconds=watchdog_s + close_lag_s))
        self._wake()
        opened = self._hold(ValveCommand(True, 0.5 * self._full), 2 * _SETTLE_S)
        self._clock.sleep(watchdog_s + close_lag_s + _SETTLE_S)
        after = self._valve.exchange(CLOSED)
        self._wake()
        if (
            after.total_l is not None
            and self._rig.meter_sees_leaks
            and (rate := _pulse_rate([one for one in opened if one.time_s >= _SETTLE_S]))
        ):
            ran_on_s = _meter_rise([opened[-1], after]) / rate
            if ran_on_s > watchdog_s + close_lag_s + _SETTLE_S / 2:
                raise InputError(Problem.WATCHDOG_FAILED())
            self._crew.tell(Step.RAN_ON(seconds=ran_on_s))
        self._require(Step.STOPPED_ITSELF())
        if watchdog_s + close_lag_s > RUN_ON_LIMIT_S:
            self._crew.tell(Step.RUNS_ON(seconds=watchdog_s + close_lag_s))


def check_valve(rig: Rig, crew: Crew, run_s: float, clock: Clock) -> dict[str, object]:
    """Any kind of valve. Returns the keys of the rig's [valve] table that were measured."""
    if rig.guidance_only:
        _check_sensed_switch(rig, crew)
        return {}
    found = msgspec.to_builtins(Bench(rig, crew, run_s, clock).run())
    return {**{key: value for key, value in found.items() if value is not None}, "measured": datetime.date.today()}


def _check_sensed_switch(rig: Rig, crew: Crew) -> None:
    if not rig.senses_switch:
        crew.tell(Step.NOTHING_TO_MEASURE())
        return
    with closing(valve_for(rig)) as valve:
        for on, question in ((False, Step.SWITCH_OFF()), (True, Step.SWITCH_ON())):
            if not crew.confirm(question) or valve.exchange(CLOSED).switch_on is not on:
                raise InputError(Problem.SWITCH_NOT_SENSED())
    crew.tell(Step.SWITCH_SENSED())


def _meter_rise(heard: list[ValveFeedback]) -> float:
    return (heard[-1].total_l or 0.0) - (heard[0].total_l or 0.0)


def _pulse_rate(heard: list[ValveFeedback]) -> float:
    return statistics.linear_regression([one.time_s for one in heard], [one.total_l or 0.0 for one in heard]).slope
