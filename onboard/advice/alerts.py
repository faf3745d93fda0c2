"""What the pilot must know. An alert lasts exactly as long as its cause."""

import math
from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from config.wording import Message
from onboard.advice.aboard import Aboard
from onboard.advice.ground_below import Below
from onboard.advice.lookout import Lookout, may_have_landed
from onboard.advice.spray_height import SprayHeight
from onboard.advice.terrain import OFF_M, Terrain
from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Guidance
from onboard.position.motion import Motion
from onboard.progress.passes_done import Progress
from onboard.safety.arming import Arming
from onboard.safety.swath import fresh_height_m
from onboard.safety.trust import Trust
from onboard.safety.valve_health import find_fault
from onboard.spray.boom import Boom
from onboard.spray.meter import Meter
from onboard.spray.rate import Trim
from spraycore.signals.alert import Alert, AlertKey, Level
from spraycore.signals.fix import Height
from spraycore.signals.reasons import Alarm, BoomReason, DisarmCause, Distrust
from spraycore.signals.weather import Weather

Found = Iterator[tuple[Level, Message]]

_LEAK_SHOWN_S = 3.0
_TANK_LOW_S = 30.0  # of spraying
_NO_FLOW_S = 1.0
_WORTH_MENDING_S = 0.5  # a cause that is gone sooner is gone before the pilot has read it
_FIRST_FIX_S = 3.0  # from the start of control, for the port to open and a working receiver to be heard
_NEW_WITH_EACH_CAUSE = (Alarm.DISARMED, Alarm.VALVE_CAUTION, Alarm.OUTSIDE_LABEL, Alarm.JUMPED, Alarm.DROPPED)
_RIGHTLY_DRY = (BoomReason.PROTECTED, BoomReason.DOWNWIND, BoomReason.OVER_THE_EDGE)
_PILOT_CAN_MEND = (
    BoomReason.STRAYED,
    BoomReason.OFF_LINE,
    BoomReason.OFF_HEADING,
    BoomReason.TOO_SLOW,
    BoomReason.TOO_FAST,
)
# All but the last have alerts of their own. A run-in, or a gap between two spray lines, often lies
# over ground that other passes are to spray.
_NOT_UNTREATED = (*_PILOT_CAN_MEND, *_RIGHTLY_DRY, BoomReason.BETWEEN_LINES)


def make_alert(level: Level, text: Message) -> Alert:
    """Returns the alert for a finding. Where a new cause asks something new of the pilot, it is a new alert."""
    if text.kind not in _NEW_WITH_EACH_CAUSE:
        return Alert.of(level, text)
    (cause,) = text.values.values()
    return Alert.of(level, text, cause.kind.code if isinstance(cause, Message) else str(cause))


def rank_alerts(alerts: Iterable[Alert], acknowledged: frozenset[AlertKey]) -> tuple[Alert, ...]:
    """Returns the most urgent first, and within a level in the order given. Each says whether it is acknowledged."""
    ranked = sorted(alerts, key=lambda alert: alert.level)
    return tuple(replace(alert, acknowledged=True) if alert.key in acknowledged else alert for alert in ranked)


def landing_alerts(lookout: Lookout, motion: Motion | None, now_s: float) -> Found:
    if motion and may_have_landed(lookout, now_s):
        yield Level.ADVISORY, Alarm.AT_REST()


def terrain_alerts(terrain: Terrain) -> Found:
    if terrain.blind:
        yield Level.ADVISORY, Alarm.NO_GROUND_HEIGHTS(why=terrain.blind)
    if (off_m := max(abs(terrain.error.metres), abs(terrain.error.settled_m or 0.0))) > OFF_M:
        yield Level.CAUTION, Alarm.ALTITUDE_OFF(metres=round(off_m))


def equipment_alerts(lookout: Lookout, meter: Meter, trust: Trust, arming: Arming, now_s: float) -> Found:
    if now_s - lookout.leak_s < _LEAK_SHOWN_S:
        yield Level.WARNING, Alarm.LEAK()
    if meter.latest and (fault := find_fault(meter.latest, now_s)):
        yield Level.WARNING, Alarm.VALVE(fault=fault)
    yield from _fix_alerts(trust, now_s)
    if cause := arming.tripped_by:
        yield Level.ADVISORY if cause.kind is DisarmCause.LANDED else Level.WARNING, Alarm.DISARMED(cause=cause)
    if trust.jumped_m:
        yield Level.CAUTION, Alarm.JUMPED(metres=round(trust.jumped_m))
    if lookout.late_s:
        yield Level.CAUTION, Alarm.LATE_CLOSING(seconds=math.ceil(10 * lookout.late_s) / 10)
    if trust.slow:
        yield Level.CAUTION, Alarm.SLOW_RECEIVER()
    if meter.latest and meter.latest.caution:
        yield Level.CAUTION, Alarm.VALVE_CAUTION(caution=meter.latest.caution)


def _fix_alerts(trust: Trust, now_s: float) -> Found:
    if trust.is_fresh(now_s):
        if trust.weakness:
            yield Level.CAUTION, Alarm.WEAK_FIX(why=trust.weakness)
    elif trust.track or now_s >= _FIRST_FIX_S:
        why = trust.distrust(now_s)
        level = Level.WARNING if trust.track else Level.CAUTION
        yield level, Alarm.NO_FIX(why=None if why and why.kind is Distrust.NO_FIX else why)


def height_alerts(setup: Setup, arming: Arming, height: Height | None, now_s: float) -> Found:
    if setup.rig.height and arming.armed and fresh_height_m(height, now_s) is None:
        yield Level.CAUTION, Alarm.NO_HEIGHT()


def ground_alerts(below: Below, height: SprayHeight, boom: Boom, reason_since_s: float, now_s: float) -> Found:
    if boom.open:
        if below.is_outside(now_s):
            yield Level.WARNING if below.misses_target else Level.CAUTION, Alarm.OFF_TARGET()
        if height.too_high:
            yield Level.WARNING, Alarm.TOO_HIGH()
    elif (
        below.is_left_dry(now_s)
        and boom.reason.kind not in _NOT_UNTREATED
        and now_s - reason_since_s >= _WORTH_MENDING_S
    ):
        yield Level.CAUTION, Alarm.UNTREATED(reason=boom.reason)


def weather_alerts(setup: Setup, weather: Weather, now_s: float) -> Found:
    label, known = setup.mission.settings.label, weather.at(now_s)
    if label and (breaches := label.weather_breaches(*known)):
        yield Level.CAUTION, Alarm.OUTSIDE_LABEL(breach=breaches[0])
    if (weather.wind_s is not None and known[0] is None) or (weather.air_s is not None and known[1] is None):
        yield Level.CAUTION if label or setup.needs_wind else Level.ADVISORY, Alarm.OLD_WEATHER()
    elif known[0] is None and setup.needs_wind:
        yield Level.CAUTION, Alarm.NO_WIND()


def tablet_alerts(*, log_failed: bool, sound_failed: bool) -> Found:
    if sound_failed:
        yield Level.CAUTION, Alarm.NO_SOUND()
    if log_failed:
        yield Level.CAUTION, Alarm.LOG()


def shut_boom_alerts(boom: Boom, reason_since_s: float, now_s: float) -> Found:
    if boom.reason.kind in _RIGHTLY_DRY:
        yield Level.ADVISORY, Alarm.BOOM_SHUT(reason=boom.reason)
    elif boom.reason.kind in _PILOT_CAN_MEND and now_s - reason_since_s >= _WORTH_MENDING_S:
        yield Level.CAUTION, Alarm.BOOM_SHUT(reason=boom.reason)


def spraying_alerts(setup: Setup, boom: Boom, meter: Meter, trim: Trim, target_l_min: float, now_s: float) -> Found:
    if not boom.open:
        return
    rig = setup.rig
    still_s = now_s - max(meter.pulse_s, boom.changed_s + rig.valve.open_lag_s + rig.regain_s)
    if meter.switch_on is False:
        if now_s - boom.changed_s > rig.valve.open_lag_s + 0.2 or not rig.guidance_only:
            yield Level.CAUTION, Alarm.SWITCH_OFF()
    elif rig.meter_step_l and still_s > max(_NO_FLOW_S, rig.meter_quiet_s(target_l_min)):
        yield Level.WARNING, Alarm.NO_FLOW()
    if target_l_min > min(rig.boom.max_flow_l_min or math.inf, rig.valve_max_l_min * trim.gain):
        yield Level.CAUTION, Alarm.TOO_FAST()
    elif target_l_min < rig.boom.min_flow_l_min:
        yield Level.CAUTION, Alarm.TOO_SLOW()


def stores_alerts(
    setup: Setup, aboard: Aboard, lookout: Lookout, guidance: Guidance, motion: Motion | None, spare_l: float | None
) -> Found:
    settings = setup.mission.settings
    if overweight_kg := aboard.overweight_kg(setup):
        yield Level.WARNING, Alarm.OVERWEIGHT(kg=math.ceil(overweight_kg))
    if not lookout.away:
        return
    if guidance.returning and (base := lookout.home.moved_to):
        yield Level.ADVISORY, Alarm.OTHER_BASE(name=base.name)
    # The detour is worked out only now and then; on a long pass the straight distance can outgrow it.
    home_m = max(lookout.home_m, math.dist(motion.point, lookout.home.point(setup)) if motion else 0.0)
    if aboard.fuel_l is not None and aboard.fuel_l < setup.mission.aircraft.reserve_l:
        yield Level.WARNING, Alarm.RESERVE()
    elif aboard.must_return(setup, home_m) and not guidance.returning:
        yield Level.WARNING, Alarm.FUEL()
    if aboard.product_l is not None and not guidance.returning:
        low_l = settings.usual_flow_l_min * _TANK_LOW_S / 60
        if aboard.tank_empty:
            yield Level.CAUTION, Alarm.TANK_EMPTY()
        elif aboard.product_l < low_l and (spare_l is None or spare_l < 0):
            yield Level.CAUTION, Alarm.TANK_LOW()


def pass_alerts(guidance: Guidance, progress: Progress) -> Found:
    if progress.repeat:
        yield Level.CAUTION, Alarm.REPEATING()
    if guidance.active in progress.reopened and not guidance.returning:
        yield Level.ADVISORY, Alarm.REOPENED()
    if guidance.missed:
        yield Level.ADVISORY, Alarm.UNFINISHED()
    if guidance.returning or guidance.active is None:
        if progress.skipped:
            yield Level.ADVISORY, Alarm.SKIPPED(count=len(progress.skipped))
        if flown_dry := progress.left_dry - progress.skipped:
            yield Level.ADVISORY, Alarm.LEFT_DRY(count=len(flown_dry))
