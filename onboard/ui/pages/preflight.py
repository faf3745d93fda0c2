"""Before take-off: pick the sortie, confirm what is aboard, and see whether arming is possible."""

import math
from collections.abc import Callable
from functools import partial

from msgspec.structs import replace
from PySide6.QtCore import QRect

from config.units import amount
from config.wording import Message
from onboard.advice.preflight import (
    LEAST_LOG_HOURS,
    clearance_warning,
    dose_warning,
    flow_warning,
    mast_warning,
    nozzle_warning,
)
from onboard.guidance.home import AT_BASE_M
from onboard.runtime.link import Session
from onboard.runtime.recorder import log_hours
from onboard.ui.context import Context
from onboard.ui.map.margins import list_offsets
from onboard.ui.pages.equipment_rows import equipment_rows
from onboard.ui.pages.folding import fold_rows, sort_rows
from onboard.ui.pages.load_tiles import NAMES, LoadTiles
from onboard.ui.pages.memory_rows import memory_rows
from onboard.ui.pages.operation_rows import operation_rows
from onboard.ui.pages.page import Page, Row, Sheet, Standing
from onboard.ui.pages.terrain_rows import hover_row, terrain_row
from onboard.ui.pages.weather_tiles import WeatherTiles
from onboard.ui.parts.buttons import Command, Taps, touch_pixels
from spraycore.hazard_flags import flag_hazards
from spraycore.hills.hover import most_take_off_kg
from spraycore.signals.action import Do
from spraycore.signals.view import View
from spraycore.ui.language import tr, tr_message

_BIG_STEP = 6


class PreflightPage(Page):
    def __init__(self, context: Context, go: Callable[[str], None]) -> None:
        super().__init__(context)
        self.sheet, self._tiles = Sheet(context, self), Taps(context)
        self._tiles.setParent(self)
        self._go = go
        self.rows: list[Row] = []  # all of them, whether or not they are folded
        self._unfolded = False
        self._load, self._weather = LoadTiles(context), WeatherTiles(context)
        self._most_kg: tuple[tuple[float, float] | None, float | None] = (None, None)  # by sortie and temperature
        self._chosen = "product"
        self._hazards: dict[int, str] = {}  # by sortie
        self._confirmed = self._filled = False
        self._log_hours: float | None = None
        self._too_near: Message | None = None
        self._under_rate: Message | None = None
        self._too_slow: Message | None = None
        self._outdated: list[Message] = []  # what is wrong with a mission of an earlier release

    def begin(self) -> None:
        """For a new sortie."""
        session = self.context.session
        self._load.begin()
        self._confirmed = self._filled = self._unfolded = False
        self.context.sound_check_due = True
        self._most_kg = None, None
        self._log_hours = log_hours(session.log) if session and session.log else None
        self._too_near = clearance_warning(session.mission, session.rig) if session else None
        self._under_rate = flow_warning(session.mission, session.rig) if session else None
        self._too_slow = nozzle_warning(session.mission, session.rig) if session else None
        warnings = (mast_warning(session.mission), dose_warning(session.mission)) if session else ()
        self._outdated = [warning for warning in warnings if warning]
        self._hazards = {}

    def arrange(self, box: QRect) -> None:
        height = touch_pixels(self)
        self.sheet.setGeometry(0, 0, box.width(), box.height() - height)
        self._tiles.setGeometry(0, box.height() - height, box.width(), height)

    def refresh(self) -> None:
        session, view = self.context.session, self.context.view
        if session:
            if view and not self._filled:
                self._filled = True
                self._weather.fill(session, view)
            name = session.mission.job.name if session.mission.sorties else tr("A-B flight")
            title = " · ".join(filter(None, (tr("PREFLIGHT"), name, session.code, tr("SIMULATED") * session.simulated)))
            self.rows = self._rows(session, view)
            self.sheet.assign(title, sort_rows(self.rows) if self._unfolded else fold_rows(self.rows))
            self._tiles.assign(tiles := self._tile_commands(), len(tiles))
        super().refresh()

    def buttons(self) -> list[Command]:
        view, theme = self.context.view, self.context.theme
        can_arm = self._confirmed and view is not None and not view.arming_refused
        return [
            Command("back", "Backspace", tr("MISSIONS"), partial(self._go, "missions")),
            Command("details", "D", tr("FEWER\nROWS") if self._unfolded else tr("ALL\nROWS"), self._toggle_rows),
            Command("much_less", "[", "− −", partial(self._change, -_BIG_STEP)),
            Command("less", "-", tr("DECREASE"), partial(self._change, -1)),
            Command("more", "+", tr("INCREASE"), partial(self._change, 1)),
            Command("much_more", "]", "+ +", partial(self._change, _BIG_STEP)),
            Command("fill", "F", tr("TANK FILLED\nTO SHEET"), self._fill, enabled=self._load.can_fill),
            Command(
                "base_here",
                "Y",
                tr("BASE IS\nHERE"),
                partial(self.context.send, Do.BASE_HERE),
                enabled=self._moved(view),
            ),
            Command(
                "confirm",
                "C",
                tr("CONFIRM\nLOAD"),
                self._confirm,
                enabled=self._filled and not self._confirmed,
                fill=theme.edge,
            ),
            Command("arm", "A", tr("ARM"), self._arm, enabled=can_arm, fill=theme.safe),
            Command("guidance", "G", tr("GUIDANCE"), partial(self._go, "flight")),
        ]

    def commands(self) -> list[Command]:
        return self.buttons() + self._tile_commands()

    def _tile_commands(self) -> list[Command]:
        tiles = (*self._load.tiles(), *self._weather.tiles())
        return [
            Command(
                name,
                str(key),
                label,
                partial(setattr, self, "_chosen", name),
                value,
                fill=self.context.theme.edge if name == self._chosen else None,
            )
            for key, (name, label, value) in enumerate(tiles, start=1)
        ]

    def _rows(self, session: Session, view: View | None) -> list[Row]:
        aircraft, units = session.rig.airframe or session.mission.aircraft, self.context.units
        weight_kg = aircraft.weight_kg(
            self._load.litres("product") * session.mission.settings.density_kg_l, self._load.litres("fuel")
        )
        weights = tr("{} of {} allowed").format(
            amount(weight_kg, units.weight), amount(aircraft.gross_kg, units.weight)
        )
        rows = equipment_rows(self.context, session)
        rows += [Row(tr("Mission"), tr_message(warning), Standing.WARNING) for warning in self._outdated]
        misfits = (tr("Valve"), self._under_rate), (tr("Nozzles"), self._too_slow), (tr("Clearance"), self._too_near)
        rows += [Row(label, tr_message(misfit), Standing.CAUTION) for label, misfit in misfits if misfit]
        if (hours := self._log_hours) is not None:
            room = tr("room for {} h").format("100+" if hours > 100 else f"{hours:.1f}")
            rows.append(Row(tr("Log"), room, Standing.CAUTION if hours < LEAST_LOG_HOURS else Standing.GOOD))
        rows.append(
            Row(
                tr("Take-off weight"),
                weights,
                Standing.WARNING if weight_kg > aircraft.gross_kg + 0.01 else Standing.GOOD,
                pinned=True,
            )
        )
        if (most_kg := self._hover_kg()) is not None:
            rows.append(hover_row(session, weight_kg, most_kg, self._weather.temperature_c, units))
        if (less_kg := session.mission.aircraft.useful_load_kg - aircraft.useful_load_kg) > 0.5:
            text = tr("this one lifts {} less than the one planned for").format(amount(less_kg, units.weight))
            rows.append(Row(tr("Aircraft"), text, Standing.CAUTION))
        rows += self._about_sortie(session, view)
        rows += operation_rows(session.mission, self._load.sortie, view.point if view else None)
        rows += [*self._weather.rows(session), terrain_row(session, view, units)]
        refusal = tr("CONTROL SILENT") if view is None else tr_message(view.arming_refused)
        refusal = refusal or ("" if self._confirmed else tr("confirm product and fuel aboard"))
        text = f"{tr('refused')}: {refusal}" if refusal else tr("ready")
        if not refusal and most_kg is not None and weight_kg > most_kg + 0.5:
            return [*rows, Row(tr("Arming"), tr("possible, but take product out first"), Standing.WARNING)]
        return [*rows, Row(tr("Arming"), text, Standing.CAUTION if refusal else Standing.GOOD, pinned=True)]

    def _hover_kg(self) -> float | None:
        session, asked = self.context.session, (self._load.sortie, self._weather.temperature_c)
        if session and session.mission.sorties and asked != self._most_kg[0]:
            mission, aircraft = session.mission, session.rig.airframe or session.mission.aircraft
            self._most_kg = asked, most_take_off_kg(mission, mission.sorties[asked[0]], aircraft, asked[1])
        return self._most_kg[1]

    def _about_sortie(self, session: Session, view: View | None) -> list[Row]:
        rows, sortie = self._load.rows(confirmed=self._confirmed), self._load.sortie
        if session.mission.sorties and sortie not in self._hazards:  # earlier releases flagged more narrowly
            (flagged,) = flag_hazards(
                replace(session.mission, sorties=session.mission.sorties[sortie : sortie + 1])
            ).sorties
            self._hazards[sortie] = ", ".join(
                dict.fromkeys(name for _, names in flagged.hazard_flags() for name in names)
            )
        if self._hazards.get(sortie):
            rows.append(Row(tr("Hazards"), self._hazards[sortie], Standing.CAUTION))
        if offsets := list_offsets(self.context):
            standing = Standing.PLAIN if self._confirmed else Standing.CAUTION
            rows.append(Row(tr("Kept"), " · ".join(offsets), standing, pinned=True))
        return rows + (memory_rows(session, view, self.context.units) if view else [])

    def _moved(self, view: View | None) -> bool:
        return bool(view and view.point and view.base and math.dist(view.point, view.base) > AT_BASE_M / 3)

    def _toggle_rows(self) -> None:
        """The sound check is played again with its row, for a pilot whose headset was not yet on."""
        self._unfolded = not self._unfolded
        self.context.sound_check_due = self._unfolded

    def _fill(self) -> None:
        self._confirmed = False
        self._load.fill()

    def _change(self, way: int) -> None:
        if not (session := self.context.session):
            return
        self._confirmed = False
        if self._chosen in NAMES:
            self._load.change(session, self._chosen, way)
        else:
            self._weather.change(self._chosen, way)

    def _confirm(self) -> None:
        if self.context.view:
            self._load.send()
            self._weather.send()
            self._confirmed = True

    def _arm(self) -> None:
        self.context.send(Do.ARM)
        self._go("flight")
