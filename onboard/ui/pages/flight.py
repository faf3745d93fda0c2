"""The in-flight screen and its buttons."""

import math
import time
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QRect

from onboard.step.actions import NUDGE_M
from onboard.ui.context import Context, in_flight
from onboard.ui.map.moving_map import MovingMap
from onboard.ui.pages.flight_menus import MENUS, Menus
from onboard.ui.pages.page import Page
from onboard.ui.parts.buttons import Command
from onboard.ui.parts.lightbar import Lightbar
from onboard.ui.parts.readouts import Readouts
from onboard.ui.parts.switches import BOOM_WHILE_HELD, as_bound
from spraycore.signals.action import Do
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import BoomReason
from spraycore.signals.view import Phase
from spraycore.storage.preferences import Preferences
from spraycore.ui.language import tr

_REARM_S = 1.0  # a finger that bounces on DISARM must not land on ARM


class FlightPage(Page):
    def __init__(self, context: Context, go: Callable[[str], None], prefer: Callable[[Preferences], None]) -> None:
        super().__init__(context)
        self.lightbar, self.map, self.readouts = Lightbar(context), MovingMap(context), Readouts(context)
        for widget in (self.lightbar, self.map, self.readouts):
            widget.setParent(self)
        self.other_buttons: Callable[[], list[Command]] | None = None  # a replay's, in place of the pilot's
        self.menus = Menus(context, self.map, prefer)
        self._go = go
        self._disarmed_s = -math.inf

    def arrange(self, box: QRect) -> None:
        bar = round((0.16 if self.portrait else 0.25) * self.height())
        self.lightbar.setGeometry(0, 0, box.width(), bar)
        if self.portrait:
            strip = round(0.16 * self.height())
            self.map.setGeometry(0, bar + 3, box.width(), box.height() - bar - strip - 3)
            self.readouts.setGeometry(0, box.height() - strip, box.width(), strip)
        else:
            side = round(0.28 * box.width())
            self.map.setGeometry(0, bar + 3, box.width() - side - 2, box.height() - bar - 4)
            self.readouts.setGeometry(box.width() - side, bar + 2, side, box.height() - bar - 2)

    def buttons(self) -> list[Command]:
        if self.other_buttons:
            return self.other_buttons()
        every, view = {command.name: command for command in self.commands()}, self.context.view
        self.menus.close_if_idle()
        if self.menus.shown:
            middle = MENUS[self.menus.shown]
        elif self.context.session and not self.context.session.mission.sorties:
            middle = ["mark_a", "mark_b", "boom", "night", "nudge_left", "nudge_right", "base"]
        else:
            first = "boom" if view and view.mode is BoomMode.MANUAL else "next"
            away = view is not None and (view.phase == Phase.RETURN or (bool(view.marks) and view.phase != Phase.LINE))
            middle = [
                first,
                "obstacle",
                "no_spray",
                "to_break" if away else "mark",
                "nudge_left",
                "nudge_right",
                "base",
            ]
        # With control silent its state is unknown, so the button offered is the safe one.
        first = "arm" if view and not view.armed else "disarm"
        shown = [
            every[name] if name else Command(f"blank_{place}", "", "", lambda: None, enabled=False)
            for place, name in enumerate((first, *middle, "acknowledge", "more"))
        ]
        return as_bound(shown, self.context.preferences.switches)

    def commands(self) -> list[Command]:
        if self.other_buttons:
            return self.other_buttons()
        view, theme = self.context.view, self.context.theme
        manual, armed = bool(view and view.mode is BoomMode.MANUAL), bool(view and view.armed)
        can_arm = view is not None and not view.arming_refused and time.monotonic() - self._disarmed_s > _REARM_S
        unseen = [alert for alert in view.alerts if not alert.acknowledged] if view else []
        boom_on = bool(view and manual and (view.boom_open or view.boom_reason.kind is BoomReason.ALREADY_SPRAYED))
        homeward = bool(view and view.phase == Phase.RETURN)
        free = self.context.session is not None and not self.context.session.mission.sorties
        practice = self.context.session is not None and self.context.session.set_down is not None
        previous, following, *in_menus = self.menus.commands()  # those two are among the first to be bound to a switch
        return [
            Command("arm", "A", tr("ARM"), self._doing(Do.ARM), enabled=can_arm, fill=theme.safe),
            Command("disarm", "Space", tr("DISARM"), self.disarm, fill=theme.edge, harmless=True),
            previous,
            following,
            Command("nudge_left", ",", tr("NUDGE") + "\n◀", self._doing(Do.NUDGE, -NUDGE_M)),
            Command("nudge_right", ".", tr("NUDGE") + "\n▶", self._doing(Do.NUDGE, NUDGE_M)),
            Command("mark", "M", tr("MARK\nBREAK"), self._doing(Do.MARK)),
            Command("to_break", "B", tr("GO TO\nBREAK"), self._doing(Do.TO_BREAK)),
            Command(
                "base",
                "H",
                tr("RESUME") if homeward and free else tr("GO TO\nBASE"),
                self._doing(Do.TO_BREAK if homeward and free else Do.RETURN),
            ),
            Command(
                "acknowledge",
                "Return",
                tr("ACK"),
                self._doing(Do.ACKNOWLEDGE),
                fill=theme.caution if unseen else None,
            ),
            Command("mark_a", "1", tr("MARK A"), self._doing(Do.MARK_A)),
            Command("mark_b", "2", tr("MARK B"), self._doing(Do.MARK_B)),
            Command(
                "boom",
                "S",
                tr("BOOM\nOFF") if boom_on else tr("BOOM\nON"),
                self._doing(Do.BOOM_OFF if boom_on else Do.BOOM_ON),
                enabled=manual and armed,
            ),
            Command("obstacle", "X", tr("MARK\nOBSTACLE"), self._doing(Do.MARK_OBSTACLE)),
            Command("no_spray", "Z", tr("MARK\nNO-SPRAY"), self._doing(Do.MARK_NO_SPRAY)),
            Command("end", "E", tr("END\nSORTIE"), self._end, enabled=practice or not in_flight(view)),
            *in_menus,
        ]

    def work(self, action: str, *, pressed: bool) -> None:
        """For a bound switch."""
        if self.other_buttons:
            return
        if action == BOOM_WHILE_HELD:
            if not pressed or (self.context.view and self.context.view.mode is BoomMode.MANUAL):
                self.context.send(Do.BOOM_ON if pressed else Do.BOOM_OFF)
        elif pressed and (
            command := next((one for one in self.commands() if one.name == action and one.enabled), None)
        ):
            command.run()

    def disarm(self) -> None:
        self._disarmed_s = time.monotonic()
        self._doing(Do.DISARM)()

    def _doing(self, do: Do, *values: float) -> Callable[[], None]:
        return partial(self.context.send, do, *values)

    def _end(self) -> None:
        """The summary shows once control has disarmed. A practice flight is first brought to rest."""
        self.menus.show(None)
        if self.context.session and self.context.session.set_down:
            self.context.session.set_down()
        else:
            self.context.send(Do.END_SORTIE)
        self._go("summary")
