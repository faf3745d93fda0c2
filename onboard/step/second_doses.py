"""The two ways in which sprayed ground is sprayed again (safety rule 12).

An order to repeat doses one pass twice. The word that a run was dry takes its ground back, for a first dose.
"""

import math

from msgspec.structs import replace

from onboard.flight_setup import Setup
from onboard.guidance.active_pass import Guidance
from onboard.guidance.pass_order import pick_first_pass
from onboard.progress.passes_done import advance_progress, end_repeat
from onboard.progress.withdrawing import list_dry_stretches, withdraw_stretches
from onboard.step.state import Notice, State
from spraycore.signals.action import Action
from spraycore.signals.alert import Level
from spraycore.signals.boom_mode import BoomMode
from spraycore.signals.reasons import Alarm
from spraycore.storage.records import GroundEvent, Mark

_Outcome = tuple[State, list[GroundEvent]]


def order_repeat(setup: Setup, state: State, action: Action, now_s: float) -> _Outcome:
    index = int(action.values[0]) if action.values else state.progress.last_flown
    still_on_it = index == state.guidance.active and state.guidance.attempt and state.guidance.attempt.begun
    if index is None or index not in state.progress.done or still_on_it or state.controls.mode is BoomMode.AREA:
        return replace(state, notice=Notice(now_s, Level.CAUTION, Alarm.NO_REPEAT())), []
    events: list[GroundEvent] = [*end_repeat(setup, state.progress), Mark(index, "repeated")]
    return _lead_to(replace(state, progress=advance_progress(state.progress, events)), index, now_s), events


def end_stray_repeat(setup: Setup, state: State, now_s: float) -> _Outcome:
    """A repeat lasts only while guidance leads to its pass, in a mode that flies passes. A restart ends it."""
    repeat, guidance = state.progress.repeat, state.guidance
    if not repeat:
        return state, []
    restarted, led_there = state.time_s is None, guidance.active == repeat.index and not guidance.returning
    if led_there and not restarted and state.controls.mode is not BoomMode.AREA:
        return state, []
    return cancel_repeat(setup, state, now_s)


def cancel_repeat(setup: Setup, state: State, now_s: float) -> _Outcome:
    if not (repeat := state.progress.repeat):
        return state, []
    events: list[GroundEvent] = [*end_repeat(setup, state.progress)]
    progress, guidance = advance_progress(state.progress, events), state.guidance
    if guidance.active == repeat.index:
        following = pick_first_pass(setup, progress, guidance.active, guidance.reverse)
        guidance = replace(following, returning=guidance.returning, called_home=guidance.called_home)
    notice = Notice(now_s, Level.CAUTION, Alarm.REPEAT_ENDED())
    return replace(state, progress=progress, guidance=guidance, notice=notice), events


def withdraw_run(setup: Setup, state: State, action: Action, now_s: float) -> _Outcome:
    """Guidance leads back to the run's pass, unless the pilot is on another or has called for home."""
    progress, guidance = state.progress, state.guidance
    if not (run := progress.runs.find(int(action.values[0]) if action.values else None)):
        return state, []
    if setup.rig.meter_step_l or run.shown.twice:  # a meter has booked only what really flowed
        return replace(state, notice=Notice(now_s, Level.CAUTION, Alarm.NOT_DRY())), []
    withdrawn = withdraw_stretches(setup, progress, list_dry_stretches(run, progress.last_break), now_s)
    said = Alarm.WAS_DRY if withdrawn.stretches == run.stretches else Alarm.DRY_FROM_MARK
    state = replace(
        state,
        progress=advance_progress(progress, [withdrawn]),
        work=replace(state.work, time_s=-math.inf),
        notice=Notice(now_s, Level.ADVISORY, said()),
    )
    if not withdrawn.reopened or (guidance.attempt and guidance.active is not None):
        return state, [withdrawn]
    index = withdrawn.reopened[0][0]
    if guidance.called_home:
        return replace(state, guidance=replace(guidance, active=index)), [withdrawn]
    return _lead_to(state, index, now_s), [withdrawn]


def _lead_to(state: State, index: int, now_s: float) -> State:
    return replace(state, guidance=Guidance(index), controls=replace(state.controls, redirected_s=now_s))
