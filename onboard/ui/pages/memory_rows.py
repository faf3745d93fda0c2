"""What preflight says of all that was remembered: the mode, the marks, the base and the application."""

import math
import time

from config.units import Units, amount
from onboard.guidance.home import AT_BASE_M
from onboard.memory.log_names import is_sprayed_again, number_of
from onboard.runtime.link import Session
from onboard.ui.pages.page import Row, Standing
from spraycore.job import lies_at_job
from spraycore.signals.reasons import Alarm
from spraycore.signals.view import View
from spraycore.ui.language import tr, tr_message


def memory_rows(session: Session, view: View, units: Units) -> list[Row]:
    about_mode = (
        alert for alert in view.alerts if alert.is_any(Alarm.MODE_RESET, Alarm.STILL_AREA, Alarm.STILL_MANUAL)
    )
    rows = [Row(tr("Mode"), tr_message(alert.text), Standing.CAUTION) for alert in about_mode]
    kinds = [kind for kind, at, _ in view.spots if lies_at_job(session.mission.job, at)]
    if kinds:
        text = tr("no-spray: {}, obstacles: {}").format(kinds.count("no_spray"), kinds.count("hazard"))
        rows.append(Row(tr("Marks"), text, pinned=True))
    if (
        view.point
        and view.base
        and (away_m := math.dist(view.point, view.base)) > AT_BASE_M
        and not session.mission.bases[1:]
    ):
        text = tr("{} away: if the truck is here, press BASE IS HERE").format(amount(away_m, units.length))
        rows.append(Row(tr("Base"), text, Standing.CAUTION))
    if session.log and is_sprayed_again(session.log):
        text = tr("{}: what was sprayed before it is sprayed again").format(number_of(session.log))
        rows.append(Row(tr("Application"), text, Standing.PLAIN if view.runs else Standing.CAUTION, pinned=True))
    if view.taken_over:
        log, unix_s = max(view.taken_over, key=lambda one: one[1])
        flown = f"{log} ({time.strftime('%Y-%m-%d', time.localtime(unix_s))})"
        flown += f" +{len(view.taken_over) - 1}" if view.taken_over[1:] else ""
        text = tr("ground sprayed in {} counts as done. To treat it anew, use SPRAY AGAIN").format(flown)
        rows.append(Row(tr("Done before"), text, Standing.CAUTION))
    if view.taken_over and session.mission.fleet:
        rows.append(Row(tr("Fleet"), tr("what the others sprayed before is not known here"), Standing.WARNING))
    return rows
