"""The weather as the cockpit knows it, and as the log holds it."""

import math

from msgspec import Struct

TYPED_HOLDS_S = 3600.0  # after this a reading is unknown again, and downwind buffers hold all round
SENSED_HOLDS_S = 120.0
SENSED_LOGGED_S = 10.0  # the time between two of a sensor's readings in the log


class Weather(Struct, frozen=True, array_like=True, tag="weather"):
    """None is unknown. The wind is that at 2 m, and a sensor's is its running mean."""

    wind_s: float | None = None  # when it was read
    wind_mps: float | None = None
    from_deg: float | None = None
    air_s: float | None = None
    temperature_c: float | None = None
    humidity_pct: float | None = None
    wind_sensed: bool = False
    air_sensed: bool = False

    @property
    def time_s(self) -> float:
        return max((one for one in (self.wind_s, self.air_s) if one is not None), default=-math.inf)

    def wind_is_fresh(self, now_s: float) -> bool:
        return self.wind_s is not None and now_s - self.wind_s <= (
            SENSED_HOLDS_S if self.wind_sensed else TYPED_HOLDS_S
        )

    def wind_at(self, now_s: float) -> tuple[float, float] | None:
        """Returns the wind's speed and the bearing that it blows from, or None where it is unknown or too old."""
        return (self.wind_mps or 0.0, self.from_deg or 0.0) if self.wind_is_fresh(now_s) else None

    def air_is_fresh(self, now_s: float) -> bool:
        return self.air_s is not None and now_s - self.air_s <= (SENSED_HOLDS_S if self.air_sensed else TYPED_HOLDS_S)

    def at(self, now_s: float) -> tuple[float | None, float | None, float | None]:
        """Wind, temperature and humidity. What is too old is unknown."""
        air = (self.temperature_c, self.humidity_pct) if self.air_is_fresh(now_s) else (None, None)
        return self.wind_mps if self.wind_is_fresh(now_s) else None, *air
