"""What lies behind the flight page's MORE button. A menu takes the place of the usual buttons."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from msgspec.structs import replace

from config.units import Units, amount
from onboard.ui.context import Context
from onboard.ui.map.margins import wind_of
from onboard.ui.map.moving_map import MovingMap
from onboard.ui.pages.picker import PICKERS, Picker
from onboard.ui.parts.buttons import Command
from spraycore.signals.action import Do
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import ArmingRefusal
from spraycore.signals.weather import Weather
from spraycore.storage.preferences import Preferences
from spraycore.ui.language import tr

WIND_STEP_M = 1.0
WIND_STEP_DEG = 15
LIGHTBAR_SCALES_M = (5.0, 10.0, 20.0, 40.0)

# A finger may bounce. So no button that changes where spray falls lies under the one that opens its menu, and a button
# that closes a menu lies over a harmless one of "more". An empty name leaves a place free.
MENUS = {
    "more": ["boom_menu", "passes_menu", "wind_menu", "new_lines_menu", "map_menu", "nudge_none", "end"],
    "boom": ["loaded", "line", "area", "mode", "boom", "rate_less", "rate_more"],
    "passes": ["block", "overview", "previous", "next", "repeat", "base_here", "unmark"],
    "repeat": ["previous", "next", "was_dry", "twice", "", "", ""],
    "unmark": ["previous", "next", "remove", "", "", "", ""],
    "wind": ["speed_less", "speed_more", "", "wind_back", "wind_from", "wind_less", "wind_more"],
    "new_lines": ["heading-30", "heading-5", "heading+5", "heading+30", "new_lines", "mark_a", "mark_b"],
    "map": ["zoom_in", "zoom_out", "overview", "lightbar", "dimmer", "brighter", "night"],
}

_IDLE_S = 20.0
_RATE_STEP = 5
_ZOOMS = (0.5, 8.0)
_DIMMING = (0.2, 0.8)  # a step, and the most


def wind_step_mps(units: Units) -> float:
    return 0.5 if units == Units.METRIC else units.wind[1]


class Menus:
    def __init__(self, context: Context, moving_map: MovingMap, prefer: Callable[[Preferences], None]) -> None:
        self.shown: str | None = None
        self._context, self._map, self._prefer = context, moving_map, prefer
        self._wind_from_deg: int | None = None  # while there is no offset to tell it from
        self._heading_deg: int | None = None
        self._block = -1
        self._used_s, self._pressed = 0.0, False
        self._picker = Picker(context, self.show)
        moving_map.tapped = partial(self._context.send, Do.BLOCK)

    def begin(self) -> None:
        self._wind_from_deg, self._block = None, -1
        self.show(None)

    def commands(self) -> list[Command]:
        return [replace(command, run=partial(self._press, command.run)) for command in self._commands()]

    def _press(self, run: Callable[[], object]) -> None:
        self._pressed = True
        run()
        self._map.picked = self._picker.ends

    def _commands(self) -> list[Command]:
        titles = {
            "boom": tr("BOOM"),
            "wind": tr("WIND"),
            "passes": tr("PASSES"),
            "new_lines": tr("NEW\nLINES"),
            "map": tr("MAP"),
        }
        return [
            *self._passes(),
            Command(
                "more",
                "O",
                tr("BACK") if self.shown else tr("MORE"),
                partial(self.show, None if self.shown else "more"),
                harmless=True,
            ),
            *(
                Command(f"{name}_menu", "", f"{title} …", partial(self.show, name), harmless=True)
                for name, title in titles.items()
            ),
            *self._picker.commands(),
            *self._boom(),
            *self._wind(),
            *self._lines(),
            *self._display(),
        ]

    def show(self, menu: str | None) -> None:
        self.shown, self._heading_deg = menu, None
        self._picker.begin(menu)
        self._map.picked = self._picker.ends

    def close_if_idle(self) -> None:
        """So that the buttons for marking are soon back under the finger."""
        now_s = self._context.view.time_s if self._context.view else self._used_s
        if self._pressed or not self.shown:
            self._used_s, self._pressed = now_s, False
        elif now_s - self._used_s > _IDLE_S:
            self.show(None)

    def _passes(self) -> list[Command]:
        """While a run or a mark is being picked, PREV and NEXT step through those instead."""
        view, send = self._context.view, self._context.send
        previous, following = partial(send, Do.PREVIOUS), partial(send, Do.NEXT)
        repeat = Command("repeat", "R", tr("REPEAT") + " …", partial(self.show, "repeat"), harmless=True)
        if view and view.repeating:
            repeat = Command(
                "repeat", "R", tr("END\nREPEAT"), partial(send, Do.END_REPEAT), fill=self._context.theme.caution
            )
        if self.shown in PICKERS:
            previous, following = partial(self._picker.step, 1), partial(self._picker.step, -1)
        return [
            Command("previous", "P", tr("PREV"), previous),
            Command("next", "N", tr("NEXT"), following),
            repeat,
            Command(
                "unmark",
                "Backspace",
                tr("UNMARK") + " …",
                partial(self.show, "unmark"),
                enabled=bool(view and view.spots),
                harmless=True,
            ),
        ]

    def _boom(self) -> list[Command]:
        view, session, chosen = self._context.view, self._context.session, self._context.theme.edge
        mode, planned = view.mode if view else BoomMode.LINE, bool(session and session.mission.sorties)
        manual = mode is BoomMode.MANUAL
        rate = round(100 * view.rate_share) if view else 100
        modes = (
            ("line", "L", tr("LINE"), Do.AUTOMATIC, mode is BoomMode.LINE),
            ("area", "K", tr("AREA"), Do.AREA, mode is BoomMode.AREA),
            ("mode", "U", tr("MANUAL"), Do.AUTOMATIC if manual else Do.MANUAL, manual),
        )
        return [
            *(
                Command(name, key, text, partial(self._context.send, do), enabled=planned, fill=chosen if on else None)
                for name, key, text, do, on in modes
            ),
            Command(
                "rate_less",
                "9",
                tr("RATE") + " −",
                partial(self._context.send, Do.RATE, rate - _RATE_STEP),
                f"{rate} %",
            ),
            Command(
                "rate_more",
                "0",
                tr("RATE") + " +",
                partial(self._context.send, Do.RATE, rate + _RATE_STEP),
                f"{rate} %",
            ),
            self._confirm_load(),
        ]

    def _confirm_load(self) -> Command:
        """For a take-off without the preflight page. It adds nothing, unless there is no count to go by."""
        view = self._context.view
        unchecked = bool(view and view.arming_refused and view.arming_refused.kind is ArmingRefusal.LOAD)
        if view and view.product_l is not None:
            text = tr("LOAD IS\nUNCHANGED")
            values = [litres for litres in (view.product_l, view.fuel_l) if litres is not None]
        else:
            text, values = tr("LOAD IS\nAS SHEET"), []
        return Command("loaded", "C", text, partial(self._context.send, Do.LOADED, *values), enabled=unchecked)

    def _wind(self) -> list[Command]:
        """A new direction turns both the reading and an offset that was set by hand."""
        view, session, units, send = self._context.view, self._context.session, self._context.units, self._context.send
        (offset_m, from_deg), weather, by_model = (
            wind_of(view),
            view.weather if view else Weather(),
            view and view.offset_by_model,
        )
        if weather.from_deg is not None:
            self._wind_from_deg = round(weather.from_deg)
        elif offset_m or self._wind_from_deg is None:
            self._wind_from_deg = from_deg if offset_m or not session else round(session.mission.settings.wind_from_deg)
        from_deg, offset, step_mps = self._wind_from_deg, amount(offset_m, units.length), wind_step_mps(units)

        def veer(way: int) -> None:
            self._wind_from_deg = (round(from_deg / WIND_STEP_DEG) + way) * WIND_STEP_DEG % 360
            if weather.wind_mps is not None:
                send(Do.WEATHER, weather.wind_mps, self._wind_from_deg)
            if not by_model:
                send(Do.WIND, offset_m, self._wind_from_deg)

        def blow(way: int) -> None:
            planned_mps = session.mission.settings.wind_mps if session else 0.0
            steps = (
                round(planned_mps / step_mps) if weather.wind_mps is None else round(weather.wind_mps / step_mps) + way
            )
            send(Do.WEATHER, max(0, steps) * step_mps, from_deg)

        def reset() -> None:
            send(Do.MODEL_OFFSET) if by_model is False else send(Do.NUDGE)

        less, more = (partial(send, Do.WIND, max(0.0, offset_m + way * WIND_STEP_M), from_deg) for way in (-1, 1))
        speed = amount(weather.wind_mps, units.wind, 1)
        return [
            Command("speed_less", ";", tr("WIND") + " −", partial(blow, -1), speed),
            Command("speed_more", "'", tr("WIND") + " +", partial(blow, 1), speed),
            Command("wind_less", "[", tr("OFFSET") + " −", less, offset),
            Command("wind_more", "]", tr("OFFSET") + " +", more, offset),
            Command("wind_back", "Q", tr("WIND FROM") + " −", partial(veer, -1), f"{from_deg:03d}°"),
            Command("wind_from", "W", tr("WIND FROM") + " +", partial(veer, 1), f"{from_deg:03d}°"),
            Command("nudge_none", "/", tr("AUTO\nOFFSET") if by_model is False else tr("NO\nNUDGE"), reset),
        ]

    def _lines(self) -> list[Command]:
        """The heading for new lines is the aircraft's own, until the pilot changes it."""
        view, session = self._context.view, self._context.session
        blocks = session.mission.job.blocks if session else ()
        flown_deg = round((90 - math.degrees(view.angle)) / 5) * 5 if view and view.angle is not None else 0
        heading_deg = (flown_deg if self._heading_deg is None else self._heading_deg) % 360
        name = blocks[view.block].name[:12] if view and view.block is not None else ""

        def ask_for_lines() -> None:
            self._context.send(Do.NEW_LINES, heading_deg)
            self.show("more")

        def pick_block() -> None:
            self._block = (self._block + 1) % len(blocks)
            self._context.send(Do.BLOCK, self._block)

        turns = zip((-30, -5, 5, 30), "3456", strict=True)
        return [
            *(
                Command(
                    f"heading{by:+d}",
                    key,
                    f"{by:+d}°".replace("-", "−"),
                    partial(setattr, self, "_heading_deg", heading_deg + by),
                    harmless=True,
                )
                for by, key in turns
            ),
            Command(
                "new_lines",
                "7",
                f"{tr('LAY')} {name}",
                ask_for_lines,
                f"{heading_deg:03d}°",
                enabled=bool(name) and self.shown == "new_lines",
            ),
            Command(
                "block",
                "J",
                tr("NEXT BLOCK"),
                pick_block,
                blocks[self._block].name[:12] if self._block >= 0 else "",
                enabled=bool(blocks),
            ),
            Command("base_here", "Y", tr("BASE IS\nHERE"), partial(self._context.send, Do.BASE_HERE)),
        ]

    def _display(self) -> list[Command]:
        now, camera = self._context.preferences, self._map.camera

        def zoom(by: float) -> None:
            camera.zoom, self._map.overview = min(max(camera.zoom * by, _ZOOMS[0]), _ZOOMS[1]), False

        def dim(way: int) -> None:
            self._prefer(replace(now, dimming=round(min(max(now.dimming + way * _DIMMING[0], 0.0), _DIMMING[1]), 1)))

        scale = partial(self._prefer, replace(now, lightbar_m=_following(LIGHTBAR_SCALES_M, now.lightbar_m)))
        overview = partial(setattr, self._map, "overview", not self._map.overview)
        return [
            Command("zoom_in", "+", tr("ZOOM") + " +", partial(zoom, 0.5)),
            Command("zoom_out", "-", tr("ZOOM") + " −", partial(zoom, 2.0)),
            Command(
                "overview",
                "V",
                tr("WHOLE\nJOB"),
                overview,
                fill=self._context.theme.edge if self._map.overview else None,
                harmless=True,
            ),
            Command("lightbar", "I", tr("LIGHTBAR SCALE"), scale, "±" + amount(now.lightbar_m, now.units.length)),
            Command("dimmer", "D", tr("DIMMER"), partial(dim, 1)),
            Command("brighter", "F", tr("BRIGHTER"), partial(dim, -1)),
            Command(
                "night",
                "T",
                tr("DAY") if now.night else tr("NIGHT"),
                partial(self._prefer, replace(now, night=not now.night)),
            ),
        ]


def _following(values: Sequence[float], now: float) -> float:
    return next((value for value in values if value > now), values[0])
