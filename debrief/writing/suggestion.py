"""The aircraft's profile, with the turn time and the fuel burn that the logs show."""

import math
import statistics

import msgspec
import tomlkit
from msgspec import Struct
from msgspec.structs import replace

from config.aircraft import Aircraft
from config.units import KMH
from debrief.measuring.air_time import Turn
from debrief.measuring.analysis import Debrief
from spraycore.geometry.dubins import dubins
from spraycore.geometry.manoeuvres import Manoeuvres

_LEAST_TURNS = 3
_LEAST_FLIGHT_S = 60.0
_MOST_FITTED = 200
_SIZES = (0.4, 6.0)  # of the profile's turn


class Suggestion(Struct, frozen=True):
    aircraft: Aircraft
    reasons: list[str]


def suggestion_of(debrief: Debrief) -> Suggestion | None:
    aircraft, air_time, reasons = debrief.scene.aircraft, debrief.air_time, []
    if any(debrief.scene.aircraft_of(flight.mission) != aircraft for flight in debrief.flights):
        return None  # unlike aircraft share no profile
    # An inferred pass has no boom off or on, so its turn cannot be timed as the planner times one.
    if len(air_time.turns) >= _LEAST_TURNS and not debrief.inferred:
        turns = air_time.turns[:: len(air_time.turns) // _MOST_FITTED + 1]
        speed_mps = debrief.scene.settings.speed_mps if debrief.scene.settings else aircraft.spray_speed_kmh * KMH
        flown_s, before_s = statistics.median(turn.seconds for turn in turns), _median_s(aircraft, speed_mps, turns)
        aircraft = _fit_turn(aircraft, speed_mps, turns, flown_s)
        reasons.append(
            f"The median turn took {flown_s:.1f} s. For the same turns the profile gives {before_s:.1f} s, and the "
            f"suggested one {_median_s(aircraft, speed_mps, turns):.1f} s."
        )
    if debrief.fuel_entered and debrief.flown.fuel_l and air_time.whole.seconds >= _LEAST_FLIGHT_S:
        burn_l_h = round(
            aircraft.burn_l_h * debrief.flown.fuel_l / debrief.burn.fuel_l * _rescale(debrief, aircraft), 1
        )
        said = f"The uplift fits a mean burn of {burn_l_h:g} L an hour, where the profile has {aircraft.burn_l_h:g}."
        # A plan made with a mistyped burn could run the aircraft dry.
        if 0.7 <= burn_l_h / aircraft.burn_l_h <= 3:
            aircraft = replace(aircraft, burn_l_h=burn_l_h)
        else:
            said += " That is too far off to suggest: check that --fuel is for these logs, and --aircraft."
        reasons.append(said)
    if air_time.xte_rms_m is not None and len(air_time.passes) >= _LEAST_TURNS:
        reasons.append(
            f"The pilot strayed {air_time.xte_rms_m:.1f} m RMS, where the profile has {aircraft.pilot_rms_m:g}."
        )
        aircraft = replace(aircraft, pilot_rms_m=round(air_time.xte_rms_m, 1))
    return Suggestion(aircraft, reasons) if reasons else None


def _rescale(debrief: Debrief, suggested: Aircraft) -> float:
    """The mean burn is defined at the profile's turn speed, which the suggestion may have changed."""
    return debrief.scene.aircraft.burn_l_s(0.0, 0.0) / suggested.burn_l_s(0.0, 0.0)


def profile_toml(suggestion: Suggestion, marks: list[str]) -> bytes:
    table = {key: value for key, value in msgspec.to_builtins(suggestion.aircraft).items() if value is not None}
    heading = "".join(f"# {line}\n" for line in ("For `swathline plan --aircraft`.", *marks, *suggestion.reasons))
    return (heading + tomlkit.dumps(table)).encode()


def _fit_turn(aircraft: Aircraft, speed_mps: float, turns: list[Turn], flown_s: float) -> Aircraft:
    small, large = _SIZES
    for _ in range(12):
        size = math.sqrt(small * large)
        small, large = (
            (size, large) if _median_s(_resize_turn(aircraft, size), speed_mps, turns) < flown_s else (small, size)
        )
    return _resize_turn(aircraft, math.sqrt(small * large))


def _resize_turn(aircraft: Aircraft, size: float) -> Aircraft:
    """A tighter turn is also slower, so that it never needs more bank than the profile's."""
    return replace(
        aircraft,
        turn_radius_m=round(aircraft.turn_radius_m * size, 1),
        run_in_m=round(aircraft.run_in_m * size, 1),
        turn_speed_kmh=round(aircraft.turn_speed_kmh * math.sqrt(min(size, 1.0)), 1),
    )


def _median_s(aircraft: Aircraft, speed_mps: float, turns: list[Turn]) -> float:
    """As the planner would time these turns."""
    way = Manoeuvres.of(aircraft, speed_mps)
    straights_s = 2 * (way.run_in_m / speed_mps + way.run_in_delay_s)
    poses = ((turn.leave.ahead(way.run_in_m), turn.enter.ahead(-way.run_in_m)) for turn in turns)
    return straights_s + statistics.median(min(map(way.seconds, dubins(*pair, way.radius_m))) for pair in poses)
