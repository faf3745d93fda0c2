"""What preflight says of the receiver, the valve, the sound, the outside lightbar and the switches."""

import datetime

from config.rig import Rig
from config.units import amount
from config.wording import Message
from onboard.advice.preflight import valve_cautions, valve_name
from onboard.messages import Note
from onboard.runtime.link import Session
from onboard.safety.limits import RUN_ON_LIMIT_S
from onboard.ui.context import Context
from onboard.ui.pages.page import Row, Standing
from spraycore.signals.reasons import Alarm, ArmingRefusal
from spraycore.signals.view import View
from spraycore.ui.language import tr, tr_message

_MEASURED_HOLDS = datetime.timedelta(days=365)


def equipment_rows(context: Context, session: Session) -> list[Row]:
    rig, view = session.rig, context.view
    answers = view is not None and not (view.arming_refused and view.arming_refused.kind is ArmingRefusal.VALVE)
    rows = [_receiver(context), _valve(session, view, answers=answers)]
    # The pilot can do nothing about these on the day, and set-up has shown them as cautions.
    rows += [Row(tr("Valve's limits"), tr_message(limit)) for limit in valve_cautions(rig)]
    rows += [_watchdog(context, session, answers=answers), _sound(context)]
    extras = ((tr("Lightbar"), context.lightbar_problem), (tr("Switches"), context.switch_problem))
    return rows + [Row(label, tr_message(problem), Standing.CAUTION) for label, problem in extras if problem]


def measurement(rig: Rig) -> tuple[str, Standing]:
    if not (measured := rig.valve.measured):
        return tr_message(Note.NEVER_MEASURED()), Standing.CAUTION
    if datetime.date.today() - measured > _MEASURED_HOLDS:
        return tr("measured {}, over a year ago").format(measured), Standing.CAUTION
    return tr("measured {}").format(measured), Standing.GOOD


def _receiver(context: Context) -> Row:
    view = context.view
    problem = context.receiver_problem or _alert_text(
        view, Alarm.NO_FIX, Alarm.WEAK_FIX, Alarm.SLOW_RECEIVER, Alarm.JUMPED
    )
    if problem or not view or not view.fix:
        return Row(tr("Receiver"), tr_message(problem or Alarm.NO_FIX(why=None)), Standing.CAUTION)
    return Row(tr("Receiver"), view.fix, Standing.GOOD)


def _valve(session: Session, view: View | None, *, answers: bool) -> Row:
    rig = session.rig
    if rig.guidance_only:
        return Row(tr("Valve"), tr("none: you work the boom, on the cue"), pinned=True)
    if problem := _alert_text(view, Alarm.VALVE, Alarm.VALVE_CAUTION, Alarm.LEAK, Alarm.LATE_CLOSING):
        return Row(tr("Valve"), tr_message(problem), Standing.WARNING)
    meter = tr("flow meter") if rig.meter_step_l else tr("no flow meter")
    # A simulated valve is made to the rig's own values, so there is nothing to measure.
    measured, standing = ("", Standing.GOOD) if rig.gnss.port == "simulated" else measurement(rig)
    text = ", ".join(filter(None, (valve_name(rig), meter, measured)))
    return Row(tr("Valve"), text, standing if answers else Standing.CAUTION)


def _watchdog(context: Context, session: Session, *, answers: bool) -> Row:
    """Safety rule 6."""
    label, run_on_s = tr("Watchdog"), session.rig.run_on_s
    if session.rig.guidance_only:
        return Row(label, tr("none: Swathline cannot shut the boom"), Standing.CAUTION)
    if run_on_s is None:
        return Row(label, tr("NONE: if the cable parts, spray runs on until you switch it off"), Standing.WARNING)
    if not answers:
        return Row(label, tr("unknown until the valve works"), Standing.CAUTION)
    distance = amount(run_on_s * session.mission.settings.speed_mps, context.units.length)
    text = tr("if the cable parts, spray runs on for {}").format(distance)
    if run_on_s > RUN_ON_LIMIT_S:
        return Row(label, f"{tr('SLOW')}: {text}", Standing.CAUTION)
    return Row(label, text, Standing.GOOD, pinned=True)


def _sound(context: Context) -> Row:
    if context.sound_problem:
        return Row(tr("Sound"), f"{tr('NO SOUND')}: {tr_message(context.sound_problem)}", Standing.CAUTION)
    if not context.sound_tested:
        return Row(tr("Sound"), tr("being tested"))
    return Row(tr("Sound"), tr("the tablet plays it. Only you can tell that it reaches your headset"), Standing.GOOD)


def _alert_text(view: View | None, *kinds: Alarm) -> Message | None:
    return next((alert.text for alert in view.alerts if alert.is_any(*kinds)), None) if view else None
