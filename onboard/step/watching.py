"""What the cockpit watches at each new fix: the way home, what lies ahead, the ground below, and the height."""

from msgspec.structs import replace

from onboard.advice.approaches import follow_approaches
from onboard.advice.ground_below import Below, look_below_open_boom, look_below_shut_boom
from onboard.advice.lookout import keep_lookout
from onboard.advice.lowest_height import find_lowest_altitude_m
from onboard.advice.no_fly import watch_no_fly
from onboard.advice.reconnaissance import remind_of_hazards
from onboard.advice.sightings import sight_all_round, sight_hazards
from onboard.advice.spray_height import judge_height
from onboard.advice.terrain import watch_terrain
from onboard.flight_setup import Setup
from onboard.guidance.contour import extend_contour
from onboard.guidance.home import choose_home
from onboard.position.motion import STILL_MPS, Motion
from onboard.safety.swath import fresh_height_m
from onboard.step.sortie import current_sortie
from onboard.step.state import State
from spraycore.signals.view import ON_GROUND_MPS

_OBEYING_S = 8.0  # a pilot who followed the guidance this lately is taken to follow a route that was only just drawn


def look_round(setup: Setup, state: State, now_s: float, motion: Motion) -> State:
    """Returns the state with all that one new fix shows of the aircraft's surroundings."""
    altitude_m = state.trust.track.fix.altitude_m if state.trust.track else None
    guidance = state.guidance
    # A new route begins with a straight to slow down on. To fly along that shows nothing of the pilot's intent.
    slowing_s = setup.airspace.manoeuvres.slowing_m(motion.speed_mps) / max(motion.speed_mps, STILL_MPS)
    if guidance.attempt or guidance.is_followed(motion, now_s - slowing_s):
        state = replace(state, guided_s=now_s)
    guided = state.guided_s == now_s or (now_s - state.guided_s < _OBEYING_S and guidance.is_on_route(motion))
    terrain = watch_terrain(
        setup, state.terrain, guidance, motion, altitude_m, now_s, guided=guided, at_base=not state.lookout.away
    )
    state = _look_ahead(setup, replace(state, terrain=terrain), now_s, motion, guided=guided)
    away = state.lookout.away or (not state.lookout.home.base and motion.speed_mps > ON_GROUND_MPS)
    home = choose_home(setup, state.lookout.home, current_sortie(setup, state), motion.point, away=away)
    lookout = state.lookout if home is state.lookout.home else replace(state.lookout, home=home)
    return replace(
        state,
        lookout=keep_lookout(setup, lookout, state.boom, motion, altitude_m, now_s),
        below=_look_below(setup, state, now_s, motion, guided=guided),
        spray_height=judge_height(
            setup,
            state.spray_height,
            now_s,
            sensed_m=fresh_height_m(state.height, now_s),
            over_lowest_m=_measure_over_lowest_m(setup, state, motion),
            altitude_m=altitude_m,
            spraying=state.boom.open,
        ),
        contour=extend_contour(state.contour, motion, state.offsets.drift, spraying=state.boom.open),
    )


def _look_ahead(setup: Setup, state: State, now_s: float, motion: Motion, *, guided: bool) -> State:
    guidance, controls, reminders = state.guidance, state.controls, state.reminders
    no_fly = watch_no_fly(setup, state.no_fly, guidance, motion, guided=guided)
    sightings = list(sight_hazards(setup, guidance, motion, state.offsets.shift, guided=guided))
    if motion.speed_mps < STILL_MPS and (controls.arming.armed or state.lookout.away):
        sightings += sight_all_round(setup, motion)
    sightings += [one for one in (no_fly.ahead, state.terrain.rising) if one]
    if controls.arming.armed:
        reminders = remind_of_hazards(
            setup,
            reminders,
            guidance,
            state.progress,
            motion,
            now_s,
            guided=guided,
            mode=controls.mode,
            landings=state.lookout.landings,
        )
    approaches = follow_approaches(state.approaches, sightings, controls.acknowledged, motion, now_s)
    return replace(state, no_fly=no_fly, approaches=approaches, reminders=reminders)


def _measure_over_lowest_m(setup: Setup, state: State, motion: Motion) -> float | None:
    """Returns None while the boom is shut, and where the height over the ground is unknown."""
    terrain = state.terrain
    if not state.boom.open or terrain.altitude_m is None or terrain.over_ground_m is None:
        return None
    return terrain.altitude_m - find_lowest_altitude_m(setup, terrain.floor, state.guidance, motion)


def _look_below(setup: Setup, state: State, now_s: float, motion: Motion, *, guided: bool) -> Below:
    guidance, sprayed, drift = state.guidance, state.progress.sprayed, state.offsets.drift
    if state.boom.open:
        return look_below_open_boom(setup, state.below, sprayed, motion, drift, now_s)
    passing = guidance.called_home or (guided and not guidance.attempt)
    return look_below_shut_boom(setup, state.below, sprayed, motion, drift, now_s, passing=passing)
