"""Speed, rate, boom, pass, product, fuel and fix."""

from msgspec import Struct
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from config.units import figure
from onboard.runtime.link import Session
from onboard.ui.context import Context, Painted
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import Alarm
from spraycore.signals.view import View
from spraycore.ui.drawing import LEFT, RIGHT, part, write
from spraycore.ui.language import tr, tr_message
from spraycore.ui.theme import BLACK, WHITE


class Readout(Struct, frozen=True):
    label: str
    value: str
    note: str = ""
    fill: QColor | None = None


def readouts_of(context: Context, session: Session) -> list[Readout]:
    """The boom first; it gets a double tile."""
    view, units, settings = context.view, context.units, session.mission.settings

    def shown(name: str) -> float | None:
        return getattr(view, name) if view else None

    def alerting(*kinds: Alarm) -> QColor | None:
        alert = next((alert for alert in view.alerts if alert.is_any(*kinds)), None) if view else None
        return None if alert is None else context.theme.caution if alert.level else context.theme.warning

    decimals = 1 if (shown("target_l_ha") or 0) / units.rate[1] >= 2 else 2
    return [
        _boom(context, session, view),
        Readout(
            f"{tr('SPEED')} {units.speed[0]}",
            figure(shown("speed_mps"), units.speed),
            f"{tr('target')} {figure(shown('target_speed_mps') or settings.speed_mps, units.speed)}",
            alerting(Alarm.TOO_FAST, Alarm.TOO_SLOW),
        ),
        Readout(
            f"{tr('RATE')} {units.rate[0]}",
            figure(shown("applied_l_ha"), units.rate, decimals),
            f"{tr('target')} {figure(shown('target_l_ha'), units.rate, decimals)}",
            alerting(Alarm.NO_FLOW),
        ),
        _pass(context, session, view),
        Readout(
            tr("FIX"),
            view.fix if view and view.fix else "---",
            fill=alerting(Alarm.WEAK_FIX, Alarm.SLOW_RECEIVER, Alarm.JUMPED),
        ),
        Readout(
            f"{tr('PRODUCT')} {units.volume[0]}",
            figure(shown("product_l"), units.volume),
            fill=alerting(Alarm.TANK_LOW, Alarm.TANK_EMPTY),
        ),
        Readout(
            f"{tr('FUEL')} {units.volume[0]}",
            figure(shown("fuel_l"), units.volume),
            fill=alerting(Alarm.FUEL, Alarm.RESERVE),
        ),
    ]


def _boom(context: Context, session: Session, view: View | None) -> Readout:
    if view is None:
        return Readout(tr("BOOM"), "---")
    modes = {BoomMode.LINE: tr("LINE"), BoomMode.AREA: tr("AREA"), BoomMode.MANUAL: tr("MANUAL")}
    mode = modes[view.mode] if view.armed else tr("DISARMED")
    label = f"{tr('BOOM')} · {mode} · {tr('REPEAT')}" if view.repeating else f"{tr('BOOM')} · {mode}"
    if session.rig.guidance_only and view.armed:
        cue = tr("SPRAY NOW") if view.boom_open else tr("NO SPRAY")
        return Readout(
            label,
            cue,
            tr("confirmed") if view.boom_confirmed else tr("cue only"),
            context.theme.safe if view.boom_open else None,
        )
    if view.boom_open:
        return Readout(
            label,
            tr("SPRAYING"),
            tr("confirmed") if view.boom_confirmed else tr("commanded"),
            context.theme.safe,
        )
    return Readout(label, tr("SHUT"), tr_message(view.boom_reason if view.armed else view.arming_refused))


def _pass(context: Context, session: Session, view: View | None) -> Readout:
    sorties = session.mission.sorties
    if view is None or view.active is None:
        return Readout(tr("PASS"), "---")
    if not sorties:
        return Readout(tr("SWATH"), f"{view.active:+d}" if view.active else "A-B")
    number = "{}/{}".format(*view.pass_number or ("-", "-"))
    if view.repeating:
        return Readout(tr("PASS"), number, tr("second dose"), context.theme.caution)
    return Readout(tr("PASS"), number, f"{tr('sortie')} {view.sortie + 1}/{len(sorties)}")


class Readouts(Painted):
    def draw(self, painter: QPainter, box: QRectF) -> None:
        super().draw(painter, box)
        if not self.context.session:
            return
        columns = 4 if box.width() > 2 * box.height() else 2
        for index, readout in enumerate(readouts_of(self.context, self.context.session)):
            row, column = divmod(index + 1 if index else 0, columns)
            rows, span = 8 // columns, 1 if index else 2
            tile = part(box, column / columns, row / rows, (column + span) / columns, (row + 1) / rows)
            self._draw_tile(painter, tile.adjusted(1.5, 1.5, -1.5, -1.5), readout)

    def _draw_tile(self, painter: QPainter, box: QRectF, readout: Readout) -> None:
        theme, height = self.context.theme, box.height()
        painter.fillRect(box, readout.fill or theme.panel)
        on_fill = BLACK if readout.fill == theme.caution else WHITE
        strong, quiet = (on_fill, on_fill) if readout.fill else (theme.text, theme.quiet)
        box = box.adjusted(8, 2, -8, -2)
        write(painter, part(box, 0, 0, 1, 0.23), readout.label, quiet, height, LEFT)
        write(painter, part(box, 0, 0.2, 1, 0.8), readout.value, strong, height, RIGHT)
        write(painter, part(box, 0, 0.77, 1, 1), readout.note, quiet, height, RIGHT, bold=False)
