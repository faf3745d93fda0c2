"""How far downwind a swath lands, worked out beforehand so that the step only looks it up."""

from functools import lru_cache

import numpy as np
from msgspec import Struct

from config.droplets import droplets_named
from config.fields import read_off
from spraycore.drift.deposit import WINDS_MPS, Release, drying_of, swath_of
from spraycore.frame import XY, Frame, move_point
from spraycore.mission import Settings
from spraycore.signals.weather import Weather

MAX_DRIFT_M = 200.0

_DRYING_C = (0.0, 4.0, 8.0, 13.0)
_STRONGEST_MPS = 20.0


class OffsetTable(Struct, frozen=True, cache_hash=True):
    by_drying: tuple[tuple[tuple[float, float], ...], ...]  # each a curve of metres against wind

    @classmethod
    def of(cls, settings: Settings) -> "OffsetTable | None":
        """None where the droplets or the height are not for the model. Beyond its winds, metres grow with the wind."""
        droplets, height_m = droplets_named(settings.droplets or ""), settings.height_m
        if not droplets or Release(droplets, height_m, WINDS_MPS[0], 0.0).out_of_range:
            return None
        curves = []
        for drying_c in _DRYING_C:
            known = [
                (wind_mps, swath_of(Release(droplets, height_m, wind_mps, drying_c)).offset_m)
                for wind_mps in np.linspace(*WINDS_MPS, 7).tolist()
            ]
            curves.append(((0.0, 0.0), *known, (_STRONGEST_MPS, known[-1][1] * _STRONGEST_MPS / known[-1][0])))
        return cls(tuple(curves))

    def drift(self, frame: Frame, weather: Weather, now_s: float) -> XY | None:
        """Returns the way from below the boom to where its spray lands, or None with no fresh wind."""
        wind_mps, *air = weather.at(now_s)
        if wind_mps is None:
            return None
        return drift_from(frame, self.offset_m(wind_mps, *air), weather.from_deg or 0.0)

    def offset_m(self, wind_mps: float, temperature_c: float | None, humidity_pct: float | None) -> float:
        return _look_up(self, wind_mps, temperature_c, humidity_pct)


@lru_cache(maxsize=8)  # each control step asks, and the weather seldom changes
def _look_up(table: OffsetTable, wind_mps: float, temperature_c: float | None, humidity_pct: float | None) -> float:
    by_drying = tuple(zip(_DRYING_C, (read_off(curve, wind_mps) for curve in table.by_drying), strict=True))
    return read_off(by_drying, drying_of(temperature_c, humidity_pct))


@lru_cache(maxsize=8)
def drift_from(frame: Frame, metres: float, from_deg: float) -> XY:
    """Returns a drift of so many metres, in a wind from this true bearing."""
    x, y = move_point((0.0, 0.0), frame.to_downwind_angle(from_deg), max(0.0, min(metres, MAX_DRIFT_M)))
    return round(x, 2), round(y, 2)
