"""Where the spray is estimated to have landed, from the flown track, flow, height and weather."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from config.droplets import Droplets, droplets_named
from config.wording import Message
from debrief.flight import Flight, Run
from debrief.measuring.scene import Scene
from spraycore.drift.deposit import Release, drying_of
from spraycore.drift.estimate import Estimate, estimate_deposit
from spraycore.drift.spreading import Sprayed
from spraycore.frame import Floats
from spraycore.laying.rates import RateMap
from spraycore.messages import NoEstimate
from spraycore.mission import Settings

_MOST_LEFT_OUT = 0.02  # of the spraying. With more, the figures would be too low, and none is given
_HEIGHT_STEP = 1.15
_EVERY = 5  # positions


class Deposit(Struct, frozen=True):
    estimate: Estimate | None
    why_not: Message | None


def measure_deposit(scene: Scene, flights: Sequence[Flight]) -> Deposit:
    """Runs in much the same weather and height are summed together."""
    settings, frame = scene.settings, scene.job.frame
    if not settings or not (droplets := droplets_named(settings.droplets or "")):
        return Deposit(None, NoEstimate.NO_DROPLETS())
    groups: dict[tuple[Release, int], list[tuple[Floats, Floats]]] = {}
    left_out, whole_s = Counter[Message](), 0.0
    for flight in flights:
        for run in flight.runs:
            whole_s += (seconds := run.span[1] - run.span[0])
            if isinstance(found := _conditions(flight, run, settings, droplets), Message):
                left_out[found] += round(1000 * seconds)
            else:
                groups.setdefault(found, []).append(_stretches(flight, run))
    if not groups or left_out.total() / 1000 > _MOST_LEFT_OUT * whole_s:
        return Deposit(None, left_out.most_common(1)[0][0] if left_out else NoEstimate.NO_FLOW())
    sprayed = [
        Sprayed(release, frame.to_downwind_angle(from_deg), *map(np.concatenate, zip(*runs, strict=True)))
        for (release, from_deg), runs in groups.items()
    ]
    rate_at = RateMap(scene.job, settings.rate_l_ha).at if scene.job.blocks else lambda _: settings.rate_l_ha
    return Deposit(estimate_deposit(scene.job, scene.ground.target, sprayed, settings.rate_l_ha, rate_at), None)


def _conditions(flight: Flight, run: Run, settings: Settings, droplets: Droplets) -> tuple[Release, int] | Message:
    weather = flight.weather_at(middle_s := sum(run.span) / 2)
    wind_mps, temperature_c, humidity_pct = weather.at(middle_s)
    if wind_mps is None:
        return NoEstimate.NO_WEATHER()
    if run.used_l is None:
        return NoEstimate.NO_FLOW()
    drying_c = drying_of(
        settings.temperature_c if temperature_c is None else temperature_c,
        settings.humidity_pct if humidity_pct is None else humidity_pct,
    )
    release = Release(droplets, _height_m(flight, run, settings), round(wind_mps * 5) / 5, round(drying_c))
    return release.out_of_range or (release, 5 * round((weather.from_deg or 0.0) / 5))


def _height_m(flight: Flight, run: Run, settings: Settings) -> float:
    """As planned, unless the mission's heights show it to be higher. They are too rough to show it lower."""
    planned_m, mission = settings.over_ground_m, flight.mission
    if not mission or not mission.job.heights or flight.altitude_m is None:
        return planned_m
    time_s, points = flight.track.between(run.span)
    over_m = np.interp(time_s, flight.track.time_s, flight.altitude_m) - mission.job.heights.at(
        mission.job.frame.from_frame(flight.frame, points)
    )
    if np.isnan(over_m).all() or (mean_m := float(np.nanmean(over_m))) <= planned_m:
        return planned_m
    return float(planned_m * _HEIGHT_STEP ** round(math.log(mean_m / planned_m, _HEIGHT_STEP)))


def _stretches(flight: Flight, run: Run) -> tuple[Floats, Floats]:
    """Of the aircraft itself, and not of the swath as the cockpit moved it."""
    assert run.used_l is not None
    time_s, points = flight.track.between(run.span)
    kept = np.unique(np.append(np.arange(0, len(time_s), _EVERY), len(time_s) - 1))
    return np.stack([points[kept[:-1]], points[kept[1:]]], axis=1), np.diff(
        np.interp(time_s[kept], run.time_s, run.used_l)
    )
