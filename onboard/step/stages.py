"""The control step. It has no clock, port, thread or Qt: flight, simulation and replay all drive it."""

import calendar
import math

from msgspec.structs import replace

from onboard.advice.lookout import check_for_leak, has_landed, time_closing
from onboard.advice.work_left import survey_work
from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Bearing, bearing_of
from onboard.guidance.lock_on import lock_on
from onboard.guidance.pass_order import follow_passes, note_straying
from onboard.guidance.way_there import update_route
from onboard.position.motion import PARKED_MPS, Motion, Track, boom_point, reckon_motion
from onboard.progress.passes_done import advance_progress
from onboard.progress.untreated import book_stretches
from onboard.safety.arming import drop_command, may_wait
from onboard.safety.facts import Facts
from onboard.safety.swath import likely_swath_m, widest_swath_m
from onboard.safety.trust import take_reading
from onboard.safety.valve_health import find_trip
from onboard.spray import confirmation, rate
from onboard.spray.boom import Boom
from onboard.spray.meter import take_feedback
from onboard.spray.requests import Work, next_edge_s
from onboard.spray.switching import decide_boom
from onboard.step.acknowledging import forget_cleared
from onboard.step.actions import apply_action, follow_wind, take_new_lines
from onboard.step.dosing import choose_rate_l_ha, choose_spacing_m
from onboard.step.marking import place_blind_marks
from onboard.step.presentation import view_of
from onboard.step.second_doses import end_stray_repeat
from onboard.step.sortie import disarm_control, end_sortie, last_speed_mps
from onboard.step.state import Inputs, Notice, Output, State
from onboard.step.watching import look_round
from onboard.weather.readings import take_sensed
from spraycore.flow import dosed_width_m
from spraycore.geometry.clearance import STEP_S
from spraycore.signals.alert import Level
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.fix import Height, Sensed
from spraycore.signals.reasons import Alarm, BoomReason, DisarmCause
from spraycore.signals.valve import CLOSED, ValveCommand
from spraycore.storage.records import Commanded, Position, StepRecord

_OBEYED_S = 6.0  # after a button chose a pass, no other is taken up

_Records = list[StepRecord]


def step(setup: Setup, state: State, inputs: Inputs) -> tuple[State, Output]:
    now_s, before = inputs.now_s, state
    records: _Records = []
    state = _take_readings(setup, state, inputs, records)
    state = _take_feedback(setup, state, inputs)
    state = _take_actions(setup, state, inputs, records)
    state = follow_wind(setup, state, now_s)
    if state.weather.due_for_log:
        records.append(state.weather.weather)
        state = replace(state, weather=replace(state.weather, logged=state.weather.weather))

    # Stale or not, since what was sprayed in the moment that the fix went must still be placed.
    reckoning = reckon_motion(state.trust.track, setup.rig.gnss, now_s) if state.trust.track else None
    motion = reckoning if state.trust.is_fresh(now_s) else None
    state = _count_use(setup, before, state, now_s, motion, records)
    if motion:
        state, spots = place_blind_marks(setup, state, now_s)
        records += spots
        state = _update_guidance(setup, state, now_s, motion, state.trust.track is not before.trust.track, records)
    state, events = end_stray_repeat(setup, state, now_s)
    records += events
    bearing = _bearing(setup, state, motion)
    running = bearing if state.guidance.attempt and state.controls.mode is not BoomMode.AREA else None

    swath_m = likely_swath_m(setup, state.height, now_s)
    rate_l_ha = choose_rate_l_ha(setup, state, motion, running) * state.controls.rate_share
    if motion:
        width_m = dosed_width_m(swath_m, choose_spacing_m(setup, state, motion, bearing))
        target_l_min = rate.target_l_min(setup, motion, rate_l_ha, width_m, state.guidance.speed_mps(setup))
        state = replace(state, target_l_min=target_l_min, dosed_m=width_m)
    state = replace(state, boom=_switch_boom(setup, state, now_s, motion, running))
    if state.boom.reason.kind is not before.boom.reason.kind:
        state = replace(state, reason_since_s=now_s)
    state = _drop_unobeyed(state, now_s)
    if state.boom.reason.kind is BoomReason.STRAYED:
        state = replace(state, guidance=note_straying(state.guidance))
    state = _command_valve(setup, before, state, now_s, swath_m, records)
    if reckoning:
        state = replace(state, unconfirmed=_note_spraying(setup, state, now_s, reckoning, running, swath_m))

    view = view_of(setup, state, now_s, motion, bearing, rate_l_ha)
    state = replace(forget_cleared(state, view), time_s=now_s, view=view)
    next_step_s = _next_step_s(setup, state, now_s, motion, running)
    return state, Output(state.command, state.boom.permit, view, next_step_s, tuple(records))


def _take_readings(setup: Setup, state: State, inputs: Inputs, records: _Records) -> State:
    for reading in inputs.readings:
        if isinstance(reading, Height):
            state = replace(state, height=reading)
            continue
        if isinstance(reading, Sensed):
            state = replace(state, weather=take_sensed(state.weather, reading, setup.rig.weather))
            continue
        state = replace(state, trust=take_reading(state.trust, reading, setup.mission.job.frame, setup.rig.gnss))
        if (track := state.trust.track) and track.fix is reading:
            records.append(_position(setup, track, state.terrain.error.metres))
    return state


def _position(setup: Setup, track: Track, off_m: float) -> Position:
    fix, (x, y) = track.fix, boom_point(track, setup.rig.gnss)
    unix_s = calendar.timegm(fix.date.timetuple()) + fix.utc_s if fix.date else None
    speed_mps = None if track.speed_mps is None else round(track.speed_mps, 2)
    altitude_m = None if fix.altitude_m is None else round(fix.altitude_m - off_m, 1)
    time_s = round(track.heard_s - setup.rig.gnss.latency_s, 4)
    return Position(time_s, unix_s, (round(x, 2), round(y, 2)), speed_mps, altitude_m)


def _take_feedback(setup: Setup, state: State, inputs: Inputs) -> State:
    for feedback in inputs.feedback:
        meter = take_feedback(state.meter, feedback)
        lookout = time_closing(setup, state.lookout, state.boom, state.meter, meter)
        lookout = check_for_leak(setup, lookout, state.boom, meter, inputs.now_s)
        trim = rate.update_trim(state.trim, setup, meter, state.boom, state.command.flow_l_min)
        state = replace(state, meter=meter, trim=trim, lookout=lookout)
    fault = find_trip(inputs.feedback, state.meter.latest, inputs.now_s)
    return disarm_control(state, DisarmCause.VALVE_FAULT(fault=fault)) if fault else state


def _take_actions(setup: Setup, state: State, inputs: Inputs, records: _Records) -> State:
    if inputs.new_lines:
        state, events = take_new_lines(setup, state, inputs.new_lines, inputs.now_s)
        records += events
    for action in inputs.actions:
        state, marks = apply_action(setup, state, action, inputs.now_s)
        records += marks
    return state


def _count_use(
    setup: Setup, before: State, state: State, now_s: float, motion: Motion | None, records: _Records
) -> State:
    """Books what has been sprayed and burnt since the last step."""
    seconds = 0.0 if before.time_s is None else now_s - before.time_s
    if setup.rig.meter_step_l:
        product_l = 0.0 if before.meter.total_l is None else (state.meter.total_l or 0.0) - before.meter.total_l
    else:
        switch_on = state.meter.switch_on
        flowing = (
            switch_on
            if setup.rig.guidance_only and switch_on is not None
            else before.boom.open and switch_on is not False
        )
        product_l = before.target_l_min * seconds / 60 if flowing else 0.0
    # Until it has landed, an aircraft at rest may be hovering, so the fuel is still counted.
    parked = not state.lookout.away and last_speed_mps(state) < PARKED_MPS
    # Without a fix the aircraft may be hovering, which burns most.
    burn_l_s = 0.0 if parked else state.aboard.burn_l_s(setup, motion.speed_mps if motion else 0.0)
    aboard = state.aboard.less(product_l, burn_l_s * seconds)
    unconfirmed, stretches = confirmation.confirm_stretches(
        state.unconfirmed, setup, now_s, state.meter, state.target_l_min
    )
    progress, events = book_stretches(setup, state.progress, stretches, state.guidance.active)
    records += events
    return replace(state, aboard=aboard, unconfirmed=unconfirmed, progress=progress)


def _update_guidance(
    setup: Setup, state: State, now_s: float, motion: Motion, new_fix: bool, records: _Records
) -> State:
    if new_fix:
        state = look_round(setup, state, now_s, motion)
    if has_landed(state.lookout, now_s):
        state, events = end_sortie(setup, state, now_s)
        records += events
    shift = state.offsets.shift
    guidance, marks = follow_passes(setup, state.guidance, state.progress, motion, shift, state.unconfirmed.idle)
    records += marks
    progress = advance_progress(state.progress, marks)
    free_to_lock_on = state.controls.mode is not BoomMode.AREA and now_s - state.controls.redirected_s > _OBEYED_S
    if new_fix and not state.boom.open and free_to_lock_on:
        guidance, marks = lock_on(setup, guidance, progress, motion, shift, now_s)
        records += marks
        progress = advance_progress(progress, marks)
    if not state.boom.open and (guidance.active is not None or state.lookout.away):
        guidance = update_route(setup, guidance, progress, motion, shift, state.lookout.home.point(setup), now_s)
    work = state.work
    if not setup.free_flight and work.is_due(guidance.active, now_s):
        work = survey_work(setup, progress, guidance.active, motion.point, state.aboard.product_l, now_s)
    return replace(state, guidance=guidance, progress=progress, work=work)


def _drop_unobeyed(state: State, now_s: float) -> State:
    """Safety rule 2: the pilot's command is never kept for later."""
    boom, arming = state.boom, state.controls.arming
    if not arming.boom_on or boom.open or may_wait(boom.reason, now_s - boom.changed_s):
        return state
    notice = Notice(now_s, Level.CAUTION, Alarm.DROPPED(reason=boom.reason))
    return replace(state, controls=replace(state.controls, arming=drop_command(arming)), notice=notice)


def _bearing(setup: Setup, state: State, motion: Motion | None) -> Bearing | None:
    guidance = state.guidance
    if not motion or guidance.active is None or guidance.returning:
        return None
    return bearing_of(setup, state.progress, guidance.active, guidance.reverse, motion, state.offsets.shift)


def _switch_boom(setup: Setup, state: State, now_s: float, motion: Motion | None, running: Bearing | None) -> Boom:
    facts = Facts(
        now_s=now_s,
        mode=state.controls.mode,
        arming=state.controls.arming,
        trust=state.trust,
        valve=state.meter.latest,
        height=state.height,
        weather=state.weather,
        offset=state.offsets.drift,
        tank_empty=_tank_empty(setup, state),
        last=state.boom.permit or state.boom.reason,
    )
    if not motion:
        return decide_boom(state.boom, setup, facts, None)
    swath_m = widest_swath_m(setup, state.height, now_s)
    work = Work(state.progress, state.guidance, motion, running, state.offsets.drift, swath_m)
    return decide_boom(state.boom, setup, facts, work)


def _tank_empty(setup: Setup, state: State) -> bool:
    return setup.rig.meter_step_l is None and state.aboard.tank_empty


def _command_valve(setup: Setup, before: State, state: State, now_s: float, swath_m: float, records: _Records) -> State:
    command, target_l_min = CLOSED, state.target_l_min
    if state.controls.arming.armed:
        setting_l_min = rate.setting_l_min(setup, state.trim, target_l_min)
        # Every change is a write to the device, so noise in the speed is not passed on.
        steady = abs(setting_l_min - state.command.flow_l_min) <= 0.003 * setting_l_min
        command = ValveCommand(state.boom.open, state.command.flow_l_min if steady else setting_l_min)
    # Also once a second, so that a damaged record leaves at most that long in doubt.
    if command != state.command or state.offsets != before.offsets or int(now_s) != int(before.time_s or 0):
        flows = command.flow_l_min, round(target_l_min, 2)
        records.append(
            Commanded(
                now_s,
                command.open,
                *flows,
                swath_m,
                state.offsets.drift,
                state.offsets.nudge,
                state.controls.rate_share,
                state.controls.offset_by_hand,
                state.dosed_m and round(state.dosed_m, 2),
            )
        )
    return replace(state, command=command)


def _note_spraying(
    setup: Setup, state: State, now_s: float, motion: Motion, running: Bearing | None, swath_m: float
) -> confirmation.Unconfirmed:
    on_pass = running.index if running and running.is_lined_up(setup.max_off_line_m) else None
    doing: confirmation.Doing = None
    if state.boom.open:
        doing = None if _tank_empty(setup, state) else "spraying"
    elif state.boom.withholding and on_pass is not None:
        doing = "withholding"
    elif state.boom.reason.kind is BoomReason.ALREADY_SPRAYED and on_pass is not None:
        doing = "crossing spray"
    lane = on_pass if doing else None
    return confirmation.note_command(
        state.unconfirmed, setup, now_s, motion, doing, lane, state.offsets.drift, swath_m, state.began_unix_s
    )


def _next_step_s(setup: Setup, state: State, now_s: float, motion: Motion | None, running: Bearing | None) -> float:
    edge_s = next_edge_s(state.boom, setup, running, motion) if running and motion else math.inf
    stale_s = state.trust.stale_at_s - now_s if state.boom.open else math.inf
    return now_s + max(0.001, min(STEP_S, edge_s, stale_s))
