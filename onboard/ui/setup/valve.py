"""Picks the valve, finds it, and shows whether it answers. Here it is only ever told to shut."""

import ipaddress
from contextlib import closing
from functools import partial

from config.errors import InputError
from config.profiles import bundled_devices
from config.rig import AogRcSettings, ModbusSettings
from hal.valve import EXCHANGE_S, valve_for
from onboard.advice.preflight import valve_cautions
from onboard.installing.errand import Errand
from onboard.installing.finding import find_valve, free_ports
from onboard.installing.tablet import AOG_RC, NO_VALVE, valve_kind
from onboard.messages import Problem, Step
from onboard.ui.context import Context
from onboard.ui.pages.page import Row, Standing
from onboard.ui.parts.buttons import Command
from onboard.ui.setup.form import FormPage, Workshop, following
from spraycore.signals.valve import CLOSED, ValveFeedback
from spraycore.ui.language import tr, tr_message


class ValvePage(FormPage):
    """Stepping through the kinds changes nothing, so that a stray tap cannot lose what was measured."""

    name = "valve"
    _kind, _unit = NO_VALVE, 1
    _heard: ValveFeedback | None = None

    def __init__(self, context: Context, workshop: Workshop) -> None:
        super().__init__(context, workshop)
        self._devices = bundled_devices()

    def enter(self) -> None:
        super().enter()
        rig = self.tablet.rig
        self._kind, self._unit = valve_kind(rig), rig.valve.unit if isinstance(rig.valve, ModbusSettings) else 1
        self._devices |= {self._kind: rig.device} if rig.device else {}
        self.start(self._watch)

    def title(self) -> str:
        return tr("VALVE")

    def rows(self) -> list[Row]:
        rig, errand = self.tablet.rig, self.errand
        if errand and self.busy and errand.told and not self._heard:
            return [Row(tr("Port"), tr_message(errand.told[-1]))]
        if self._kind != valve_kind(rig):
            hints = {
                NO_VALVE: tr("Tap USE to fly with guidance only."),
                AOG_RC: tr("Tap ADDRESS, and give the module's."),
            }
            return [
                Row(
                    tr("Not saved"),
                    hints.get(self._kind, tr("Plug it in and switch it on. Then tap FIND.")),
                    Standing.CAUTION,
                )
            ]
        if rig.guidance_only:
            return [Row(tr("Valve"), tr("none: you work the boom, on the cue"))]
        rows = []
        if isinstance(valve := rig.valve, ModbusSettings):
            framing = f"8{valve.parity[0].upper()}{valve.stop_bits}"
            rows.append(Row(tr("Port"), f"{tr('{} at {} baud').format(valve.port, valve.baud)}, {framing}"))
        if heard := self._heard:
            standing = Standing.WARNING if heard.fault else Standing.CAUTION if heard.caution else Standing.GOOD
            rows.append(Row(tr("Valve"), tr_message(heard.fault or heard.caution or Step.ANSWERS()), standing))
        return rows + [Row(tr("Valve"), tr_message(caution), Standing.CAUTION) for caution in valve_cautions(rig)]

    def tiles(self) -> list[Command]:
        rig, device = self.tablet.rig, self._devices.get(self._kind)
        names = {NO_VALVE: tr("NONE"), **{kind: one.name for kind, one in self._devices.items()}, AOG_RC: "AOG_RC"}
        tiles = [
            self.tile(
                "kind",
                tr("VALVE"),
                names[self._kind],
                partial(setattr, self, "_kind", following(list(names), self._kind)),
            )
        ]
        if device:
            tiles.append(
                self.number_tile(
                    "unit", tr("MODBUS UNIT"), self._unit, (1, 247), lambda unit: setattr(self, "_unit", int(unit))
                )
            )
        if device and device.pulse_input is not None and self._kind == valve_kind(rig):
            fitted = rig.meter_step_l is not None
            tiles.append(
                self.tile(
                    "meter",
                    tr("FLOW METER"),
                    tr("YES") if fitted else tr("NO"),
                    partial(self.tablet.set_meter, fitted=not fitted),
                )
            )
        if self._kind == AOG_RC:
            host = rig.valve.host if isinstance(rig.valve, AogRcSettings) else "---"
            tiles.append(
                self.tile("address", tr("ADDRESS"), host, partial(self.ask, tr("ADDRESS"), self._take_address))
            )
        if self._kind == AOG_RC and isinstance(rig.valve, AogRcSettings):
            other = following(("standard", "fast_close", "motor"), rig.valve.valve_type)
            tiles.append(
                self.tile("valve_type", tr("TYPE"), rig.valve.valve_type, partial(self._set, {"valve_type": other}))
            )
        return tiles

    def own_buttons(self) -> list[Command]:
        fill = self.context.theme.edge
        if self._kind in self._devices:
            return [Command("find", "F", tr("FIND"), lambda: self.start(self._find), fill=fill)]
        wanted = self._kind == NO_VALVE and not self.tablet.rig.guidance_only
        return [Command("use", "U", tr("USE"), partial(self.attempt, partial(self._set, {})), fill=fill)] * wanted

    def _take_address(self, text: str) -> None:
        try:
            address = ipaddress.IPv4Address(text)
        except ValueError:
            raise InputError(Problem.BAD_ADDRESS()) from None
        if address.is_multicast or address.is_unspecified or address.packed[-1] == 255:
            raise InputError(Problem.BAD_ADDRESS())
        self._set({"host": text})

    def _set(self, keys: dict[str, object]) -> None:
        self.tablet.set_valve(self._kind, keys, metered=self._kind == AOG_RC)
        self.start(self._watch)

    def _find(self, errand: Errand) -> None:
        self._heard, kind, device = None, self._kind, self._devices[self._kind]
        link = find_valve(errand, free_ports([self.tablet.rig.gnss.port]), device, self._unit)
        self.tablet.set_valve(kind, link, metered=device.pulse_input is not None)
        self._watch(errand)

    def _watch(self, errand: Errand) -> None:
        self._heard = None
        with closing(valve_for(self.tablet.rig)) as valve:
            while True:
                self._heard = valve.exchange(CLOSED)
                errand.sleep(EXCHANGE_S)
