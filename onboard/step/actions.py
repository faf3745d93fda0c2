"""What each of the pilot's actions does."""

import math
from collections.abc import Sequence

import shapely
from msgspec.structs import replace

from config.wording import Message
from onboard.advice.aboard import load_aboard
from onboard.flight_setup import Setup
from onboard.guidance.ab_line import AbLine, mark_ab_line
from onboard.guidance.active_pass import Guidance, Offsets, first_boom_on
from onboard.guidance.new_lines import LinesWanted
from onboard.guidance.pass_order import redirect_guidance
from onboard.position.motion import Motion, reckon_motion
from onboard.progress.passes_done import advance_progress, finish_spent_passes
from onboard.progress.untreated import dry_stretch
from onboard.safety.arming import arm, drop_command, find_refusal, press_boom_on
from onboard.step.acknowledging import acknowledge
from onboard.step.marking import mark_spot, remove_spot
from onboard.step.second_doses import cancel_repeat, order_repeat, withdraw_run
from onboard.step.sortie import current_sortie, disarm_control, end_sortie, may_end_sortie
from onboard.step.state import Notice, State
from onboard.weather.readings import take_typed
from spraycore.drift.offset_table import drift_from
from spraycore.frame import angle_to, move_point
from spraycore.signals.action import MODES_SET, Action, Do
from spraycore.signals.alert import Level
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import Alarm, DisarmCause
from spraycore.storage.records import Mark, NewLines, StepRecord, Stretch

_WORTH_MOVING_M = 1.0
RATE_SHARES = (0.5, 1.5)
NUDGE_M = 0.5  # for each press


def arming_refusal(setup: Setup, state: State, now_s: float) -> Message | None:
    """After a start in the air the load cannot be checked, so that is only a caution."""
    known = (
        state.aboard.confirmed
        or state.controls.load_waived
        or (state.lookout.began_aloft and not state.lookout.landings)
    )
    overweight = state.aboard.overweight_kg(setup) > 0
    return find_refusal(state.meter.latest, state.trust, now_s, overweight=overweight, load_known=known)


def apply_action(setup: Setup, state: State, action: Action, now_s: float) -> tuple[State, Sequence[StepRecord]]:
    """Returns the state after one press, and what that adds to the log."""
    track = state.trust.track
    motion = reckon_motion(track, setup.rig.gnss, now_s) if track and state.trust.is_fresh(now_s) else None
    match action.do:
        case Do.MARK_OBSTACLE | Do.MARK_NO_SPRAY | Do.BASE_HERE:
            return mark_spot(setup, state, action.do, motion, now_s)
        case Do.UNMARK:
            return remove_spot(setup, state, action, now_s)
        case Do.MARK_A | Do.MARK_B | Do.NEW_LINES if not motion:
            return replace(state, notice=Notice(now_s, Level.CAUTION, Alarm.NOT_MARKED())), []
        case Do.END_SORTIE if may_end_sortie(state, motion):
            return end_sortie(setup, state, now_s)
        case Do.REPEAT:
            return order_repeat(setup, state, action, now_s)
        case Do.END_REPEAT:
            return cancel_repeat(setup, state, now_s)
        case Do.WAS_DRY:
            return withdraw_run(setup, state, action, now_s)
        case Do.ACKNOWLEDGE:
            return acknowledge(state), []
    return _steer_or_switch(setup, state, action, motion, now_s)


def _steer_or_switch(
    setup: Setup, state: State, action: Action, motion: Motion | None, now_s: float
) -> tuple[State, list[Mark]]:
    """For the actions that choose a pass, move the lines, enter a figure or set a switch."""
    guidance, marks = redirect_guidance(setup, state.guidance, state.progress, action)
    if action.do == Do.MARK:
        marks = _break_point(setup, state, motion)
    if guidance is not state.guidance and action.do != Do.LOADED:
        state = replace(state, controls=replace(state.controls, redirected_s=now_s))
    state = replace(state, guidance=guidance, progress=advance_progress(state.progress, marks))
    match action.do:
        case Do.DISARM | Do.END_SORTIE:
            return disarm_control(state, None), marks
        case Do.TO_BREAK if marks and not state.progress.left_of(setup, marks[0].pass_index):
            return replace(state, notice=Notice(now_s, Level.CAUTION, Alarm.BREAK_DONE())), marks
        case Do.DISPLAY_SILENT:
            return disarm_control(state, DisarmCause.DISPLAY_STOPPED()), marks
        case Do.SYSTEM_SLEEPS:
            return disarm_control(state, DisarmCause.SLEEP()), marks
        case Do.LOADED:
            aboard = load_aboard(setup, state.aboard, current_sortie(setup, state), action.values)
            return replace(state, aboard=aboard, work=replace(state.work, time_s=-math.inf)), marks
        case Do.MARK_A | Do.MARK_B | Do.NEW_LINES if motion and not setup.free_flight:
            return _ask_for_lines(setup, state, action, motion), marks
        case Do.MARK_A | Do.MARK_B | Do.NUDGE if (
            setup.free_flight and motion and (action.values or action.do != Do.NUDGE)
        ):
            return replace(state, ab_line=mark_ab_line(state.ab_line, action, motion, state.offsets.drift)), marks
        case Do.WEATHER | Do.AIR:
            return replace(state, weather=take_typed(state.weather, action, now_s)), marks
        case Do.NUDGE | Do.WIND:
            offsets = _offsets(setup, state.offsets, guidance, action)
            rerouted = replace(guidance, route=None, routed_s=-math.inf)
            by_hand = state.controls.offset_by_hand or action.do == Do.WIND
            controls = replace(state.controls, offsets_kept=False, offset_by_hand=by_hand)
            return replace(state, offsets=offsets, guidance=rerouted, controls=controls), marks
    return replace(state, controls=replace(state.controls, **_switch_changes(setup, state, action, now_s))), marks


def _switch_changes(setup: Setup, state: State, action: Action, now_s: float) -> dict[str, object]:
    arming = state.controls.arming
    match do := action.do:
        case Do.ARM:
            return {"arming": arm(arming, arming_refusal(setup, state, now_s))}
        case Do.MANUAL | Do.AUTOMATIC | Do.AREA:
            mode = BoomMode.MANUAL if setup.free_flight else MODES_SET[do]
            return {"mode": mode, "mode_notice": None, "arming": drop_command(arming)}
        case Do.BOOM_ON:
            return {"arming": press_boom_on(arming, state.controls.mode)}
        case Do.BOOM_OFF | Do.RETURN:
            return {"arming": drop_command(arming)}
        case Do.RATE:
            return {"rate_share": min(max(action.values[0] / 100, RATE_SHARES[0]), RATE_SHARES[1])}
        case Do.MODEL_OFFSET:
            return {"offset_by_hand": False}
        case Do.WAIVE_LOAD:
            return {"load_waived": True}
        case Do.LOG_FAILED | Do.LOG_RESTORED:
            return {"log_failed": do == Do.LOG_FAILED}
        case Do.SOUND_FAILED | Do.SOUND_RESTORED:
            return {"sound_failed": do == Do.SOUND_FAILED}
    return {}


def _ask_for_lines(setup: Setup, state: State, action: Action, motion: Motion) -> State:
    """By a heading, or by the second of two marks. The new lines then run through the marks."""
    marked = AbLine() if action.do == Do.NEW_LINES else mark_ab_line(state.ab_line, action, motion, state.offsets.drift)
    frame, block = setup.mission.job.frame, state.work.block
    if action.do == Do.NEW_LINES:
        angle = frame.to_angle(action.values[0], *frame.to_lat_lon(motion.point))
    elif marked.a and marked.b:
        angle = angle_to(marked.a, marked.b)
        block = int(setup.blocks.nearest(shapely.LineString([marked.a, marked.b]).centroid))
    else:
        return replace(state, ab_line=marked)
    if block is None or state.lines_wanted:
        return state
    return replace(
        state,
        ab_line=AbLine(),
        lines_wanted=LinesWanted(block, current_sortie(setup, state), angle, motion.point, marked.a),
    )


def take_new_lines(setup: Setup, state: State, new_lines: NewLines, now_s: float) -> tuple[State, list[Stretch | Mark]]:
    if not new_lines.passes:
        return replace(state, lines_wanted=None, notice=Notice(now_s, Level.CAUTION, Alarm.NO_NEW_LINES())), []
    first = len(setup.lanes) - len(new_lines.passes)
    events: list[Stretch | Mark] = [dry_stretch(setup, *replaced) for replaced in new_lines.replaced]
    progress = advance_progress(state.progress, events)
    marks = finish_spent_passes(setup, progress, (index for index, _, _ in new_lines.replaced), "replaced")
    marks += [Mark(index, "laid") for index in range(first, len(setup.lanes))]
    notice = Notice(now_s, Level.ADVISORY, Alarm.NEW_LINES(count=len(new_lines.passes)))
    changed = replace(
        state, lines_wanted=None, notice=notice, guidance=Guidance(first), progress=advance_progress(progress, marks)
    )
    return replace(changed, offsets=Offsets(state.offsets.drift)), [*events, *marks]


def _break_point(setup: Setup, state: State, motion: Motion | None) -> list[Mark]:
    """Here, on a pass. Anywhere else, it is the start of what is left of the active pass."""
    index, reverse, shift = state.guidance.active, state.guidance.reverse, state.offsets.shift
    if index is None:
        return []
    x, y = (
        motion.point
        if motion and state.guidance.attempt
        else first_boom_on(setup, state.progress, index, reverse, shift).point
    )
    return [Mark(index, "marked", round(setup.lanes[index].locate((x - shift[0], y - shift[1]))[0], 2), reverse)]


def follow_wind(setup: Setup, state: State, now_s: float) -> State:
    """The lines move for a new wind only between passes, so that none moves under the pilot. An old wind's stays."""
    if not setup.offsets or state.controls.offset_by_hand or state.boom.open or state.guidance.attempt:
        return state
    drift = setup.offsets.drift(setup.mission.job.frame, state.weather.weather, now_s)
    if not drift or math.dist(drift, state.offsets.drift) < _WORTH_MOVING_M:
        return state
    offsets = Offsets(drift, state.offsets.nudge)
    return replace(state, offsets=offsets, guidance=replace(state.guidance, route=None, routed_s=-math.inf))


def _offsets(setup: Setup, offsets: Offsets, guidance: Guidance, action: Action) -> Offsets:
    if action.do == Do.WIND:
        return Offsets(drift_from(setup.mission.job.frame, *action.values), offsets.nudge)
    if not action.values:
        return Offsets(offsets.drift)
    if guidance.active is None:
        return offsets
    angle = setup.lanes[guidance.active].angle + math.pi * guidance.reverse
    nudge = move_point(offsets.nudge, angle, 0.0, action.values[0])
    # A nudge moves the lines, and with them the ground on which the boom may open. So it is bounded.
    return Offsets(offsets.drift, nudge) if math.hypot(*nudge) <= setup.swath_m / 2 + 1e-6 else offsets
