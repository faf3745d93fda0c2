"""The most urgent alerts, as bars across the foot of the map, behind the aircraft."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from onboard.ui.context import Context
from spraycore.signals.alert import Alert, Level
from spraycore.signals.reasons import Alarm
from spraycore.ui.drawing import LEFT, RIGHT, write
from spraycore.ui.language import tr_message
from spraycore.ui.theme import BLACK, WHITE

_MOST_ALERTS = 2
_LONGEST_NAME = 24  # any longer, and the bar's text would shrink
_CONTROL_SILENT = Alert.of(Level.WARNING, Alarm.CONTROL_SILENT())


def shown_alerts(context: Context) -> list[Alert]:
    """By rank; within a rank, those not yet acknowledged first."""
    if context.view is None:
        return [_CONTROL_SILENT] if context.session else []
    return sorted(context.view.alerts, key=lambda alert: (alert.level, alert.acknowledged))


def draw_alerts(painter: QPainter, context: Context, box: QRectF, unit: float) -> None:
    """A new alert fills its bar. An acknowledged one keeps only a stripe, until its cause is gone."""
    theme, top = context.theme, box.bottom() + 3
    alerts = shown_alerts(context)
    for number, alert in enumerate(alerts[:_MOST_ALERTS], start=1):
        fill, ink = {Level.WARNING: (theme.warning, WHITE), Level.CAUTION: (theme.caution, BLACK)}.get(
            alert.level, (theme.edge, theme.panel)
        )
        height = (2.2 if alert.acknowledged else 3.1) * unit
        bar = QRectF(0, top := top - height - 2, box.width(), height)
        painter.fillRect(bar, theme.panel if alert.acknowledged else fill)
        painter.fillRect(QRectF(0, top, 2.4 * unit, bar.height()), fill)
        write(painter, QRectF(0, top, 2.4 * unit, bar.height()), ("!!", "!", "i")[alert.level], ink, 1.8 * unit)
        ink, more = theme.text if alert.acknowledged else ink, len(alerts) - number
        write(painter, bar.adjusted(3 * unit, 2, -3.4 * unit, -2), _write_alert(alert), ink, 2.1 * unit, LEFT)
        if more and number == _MOST_ALERTS:
            write(painter, bar.adjusted(bar.width() - 3.2 * unit, 2, -6, -2), f"+{more}", ink, 1.7 * unit, RIGHT)


def _write_alert(alert: Alert) -> str:
    if alert.is_any(Alarm.HAZARD) and (name := alert.hazards[0].name):
        return f"{tr_message(alert.text)} · {name[:_LONGEST_NAME]}"
    return tr_message(alert.text)
