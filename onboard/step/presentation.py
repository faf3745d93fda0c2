"""What to show. Without a fresh fix there is no position and no guidance, never an old one (safety rule 8)."""

import math
from typing import Any

from msgspec.structs import replace

from onboard.advice import alerts
from onboard.advice.approaches import list_warnings
from onboard.advice.reconnaissance import list_prompts
from onboard.flight_setup import Setup
from onboard.guidance.ab_line import along_ab_line
from onboard.guidance.active_pass import Bearing
from onboard.guidance.contour import guide_beside
from onboard.position.motion import Motion
from onboard.progress.sprayed_ground import SAMPLES
from onboard.progress.untreated import count_ground
from onboard.safety.plausibility import quality_of
from onboard.step.actions import arming_refusal
from onboard.step.sortie import current_sortie
from onboard.step.state import State
from spraycore.frame import angle_to, move_point
from spraycore.signals.alert import Alert, Level
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import Alarm
from spraycore.signals.view import Phase, View

_NOTICE_S = 4.0
_LOOKS_AHEAD_M = (10.0, 50.0, 100.0)
_METERED_AFTER_S = 1.7  # two of the meter's windows, so that the last lay wholly inside this burst


def view_of(
    setup: Setup, state: State, now_s: float, motion: Motion | None, bearing: Bearing | None, rate_l_ha: float
) -> View:
    """`motion` is None without a fresh fix."""
    controls = state.controls
    view = View(
        time_s=now_s,
        phase=_phase(setup, state),
        armed=controls.arming.armed,
        mode=controls.mode,
        arming_refused=None if controls.arming.armed else arming_refusal(setup, state, now_s),
        alerts=_alerts(setup, state, motion, now_s),
        landings=state.lookout.landings,
        sortie=current_sortie(setup, state),
        active=state.guidance.active,
        boom_open=state.boom.open,
        boom_confirmed=_is_confirmed(setup, state, now_s),
        boom_reason=state.boom.reason,
        target_l_ha=rate_l_ha,
        target_speed_mps=state.guidance.speed_mps(setup),
        applied_l_ha=_applied_l_ha(setup, state, now_s, rate_l_ha),
        product_l=state.aboard.product_l,
        fuel_l=state.aboard.fuel_l,
        drift=state.offsets.drift,
        nudge=state.offsets.nudge,
        weather=state.weather.weather,
        offset_by_model=not controls.offset_by_hand if setup.offsets else None,
        rate_share=controls.rate_share,
        pass_number=_pass_number(setup, state),
        block=state.work.block,
        lines_left=state.work.lines_left,
        lines_done=state.work.lines_done,
        runs=tuple(run.shown for run in state.progress.runs.kept),
        repeating=state.progress.repeat is not None,
        left_dry_m=state.work.left_dry_m,
        taken_over=state.taken_over,
        base=state.lookout.home.point(setup),
        spots=tuple((spot.kind, spot.point, spot.radius_m) for spot in setup.spots),
        **(_guidance(setup, state, motion, bearing) if motion else {}),
    )
    if setup.free_flight and not state.guidance.returning:
        return along_ab_line(view, state.ab_line, setup.mission.settings.spacing_m)
    if controls.mode is BoomMode.AREA and motion and not state.guidance.called_home:
        return _along_contour(setup, state, view, motion)
    return view


def _along_contour(setup: Setup, state: State, view: View, motion: Motion) -> View:
    """Only with dry target ahead. Otherwise the passes lead to what is left."""
    drift, spacing_m = state.offsets.drift, setup.mission.settings.spacing_m
    if not (beside := guide_beside(state.contour, motion, drift, spacing_m)):
        return view
    angle, foot = angle_to(*beside.line), (beside.line[0][0] + drift[0], beside.line[0][1] + drift[1])
    ahead = (move_point(foot, angle, metres) for metres in _LOOKS_AHEAD_M)
    if not state.boom.open and all(
        count_ground(setup, state.progress.sprayed, at, angle, setup.swath_m)[1] <= SAMPLES / 2 for at in ahead
    ):
        return view
    hidden: dict[str, Any] = dict.fromkeys(("next_line", "route", "to_boom_on_m", "to_boom_off_m", "bearing_deg"))
    return replace(view, phase=Phase.LINE, line=beside.line, curve=beside.curve, xte_m=beside.right_m, **hidden)


def _pass_number(setup: Setup, state: State) -> tuple[int, int] | None:
    if setup.free_flight or (active := state.guidance.active) is None:
        return None
    sortie = setup.sorties[current_sortie(setup, state)]
    if state.progress.replaced:
        sortie = tuple(index for index in sortie if index not in state.progress.replaced)
    return sortie.index(active) + 1 if active in sortie else len(sortie), len(sortie)


def _alerts(setup: Setup, state: State, motion: Motion | None, now_s: float) -> tuple[Alert, ...]:
    controls = state.controls
    found = (
        *(alerts.terrain_alerts(state.terrain) if motion else ()),
        *alerts.equipment_alerts(state.lookout, state.meter, state.trust, controls.arming, now_s),
        *alerts.height_alerts(setup, controls.arming, state.height, now_s),
        *alerts.tablet_alerts(log_failed=controls.log_failed, sound_failed=controls.sound_failed),
        *alerts.shut_boom_alerts(state.boom, state.reason_since_s, now_s),
        *alerts.spraying_alerts(setup, state.boom, state.meter, state.trim, state.target_l_min, now_s),
        *alerts.stores_alerts(setup, state.aboard, state.lookout, state.guidance, motion, state.work.spare_l),
        *alerts.ground_alerts(state.below, state.spray_height, state.boom, state.reason_since_s, now_s),
        *(alerts.weather_alerts(setup, state.weather.weather, now_s) if controls.arming.armed else ()),
        *_about_controls(state, now_s),
        *alerts.landing_alerts(state.lookout, motion, now_s),
        *alerts.pass_alerts(state.guidance, state.progress),
    )
    ahead = list_warnings(state.approaches, now_s, has_fix=motion is not None)
    every = (*ahead, *list_prompts(state.reminders, now_s), *(alerts.make_alert(*one) for one in found))
    return alerts.rank_alerts(every, controls.acknowledged)


def _about_controls(state: State, now_s: float) -> alerts.Found:
    controls = state.controls
    if state.notice and now_s - state.notice.time_s < _NOTICE_S:
        yield state.notice.level, state.notice.text
    if controls.arming.armed and not state.aboard.confirmed and not controls.load_waived:
        yield Level.CAUTION, Alarm.LOAD_UNCHECKED()
    if controls.mode_notice:
        yield Level.CAUTION, controls.mode_notice
    if controls.offsets_kept:
        yield Level.CAUTION, Alarm.OFFSETS_KEPT()


def _phase(setup: Setup, state: State) -> Phase:
    guidance, last = state.guidance, state.progress.last_flown
    if guidance.active is None:
        return Phase.RETURN if state.lookout.away else Phase.DONE
    if guidance.returning:
        return Phase.RETURN
    if guidance.attempt:
        return Phase.LINE
    same_part = last is not None and setup.lanes[last].part == setup.lanes[guidance.active].part
    return Phase.TURN if same_part and state.lookout.away else Phase.FERRY


def _guidance(setup: Setup, state: State, motion: Motion, bearing: Bearing | None) -> dict[str, Any]:
    track = state.trust.track
    assert track
    shown: dict[str, Any] = {
        "fix": quality_of(track.fix, setup.rig.gnss).label,
        "point": motion.point,
        "angle": track.angle,
        "speed_mps": track.speed_mps,
        "route": state.guidance.route,
        "altitude_m": state.terrain.altitude_m,
        "over_ground_m": state.terrain.over_ground_m,
        "altitude_off_m": state.terrain.error.standing_m,
        "altitude_corrected": state.terrain.error.is_corrected,
    }
    if mark := state.progress.break_point:
        shown["marks"] = (setup.lanes[mark.pass_index].point(mark.at_m, state.offsets.shift),)
    if state.ab_line.a and not setup.free_flight:
        shown["mark_a"] = state.ab_line.a
    goal = state.lookout.home.point(setup)
    if bearing:
        lane, shift = setup.lanes[bearing.index], state.offsets.shift
        ends = lane.point(lane.spans[0][0], shift), lane.point(lane.spans[-1][1], shift)
        if state.guidance.attempt and state.guidance.attempt.following is not None:
            following = setup.lanes[state.guidance.attempt.following]
            shown["next_line"] = following.point(0.0, shift), following.point(following.spans[-1][1], shift)
        facing_along = abs(bearing.heading_error) <= math.pi / 2
        shown["line"] = ends[::-1] if bearing.reverse else ends
        shown["xte_m"] = bearing.right_m if facing_along else -bearing.right_m
        on_it = state.guidance.attempt is not None
        ahead = [span for span in bearing.left if not on_it or span[1] > bearing.along_m]
        start_m, end_m = ahead[0] if ahead else (bearing.along_m, None)
        goal = lane.point(bearing.lane_m(max(start_m, bearing.along_m) if on_it else start_m), shift)
        if on_it and end_m is not None:
            shown["to_boom_on_m"] = start_m - bearing.along_m if start_m > bearing.along_m else None
            shown["to_boom_off_m"] = end_m - bearing.along_m
    shown["to_go_m"] = math.dist(motion.point, goal)
    if not state.guidance.attempt:
        angle = angle_to(motion.point, goal)
        shown["bearing_deg"] = setup.mission.job.frame.to_bearing(angle, track.fix.lat, track.fix.lon)
    return shown


def _is_confirmed(setup: Setup, state: State, now_s: float) -> bool:
    if setup.rig.meter_step_l is None:
        return state.meter.switch_on is True and (state.boom.open or setup.rig.guidance_only)
    since_s = max(state.boom.changed_s, now_s - setup.rig.meter_quiet_s(state.target_l_min))
    return state.boom.open and state.meter.pulse_s > since_s


def _applied_l_ha(setup: Setup, state: State, now_s: float, rate_l_ha: float) -> float | None:
    settled = state.boom.open and now_s - state.boom.changed_s > setup.rig.valve.open_lag_s + _METERED_AFTER_S
    if not settled or state.meter.flow_l_min is None or not state.target_l_min:
        return None
    return rate_l_ha * state.meter.flow_l_min / state.target_l_min
