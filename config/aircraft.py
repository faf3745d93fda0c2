"""What an aircraft can lift, burn and fly."""

from functools import lru_cache
from itertools import pairwise
from typing import Annotated

from msgspec import Meta, Struct

from config.fields import NotNegative, Positive, read_off
from config.power import power_w
from config.units import KMH

HoverChart = tuple[tuple[Annotated[float, Meta(ge=-2000, le=9000)], Positive], ...]

_WEAK_CHARTS = (((640.0, 1.0), (4270.0, 0.667)), ((1950.0, 1.0), (4270.0, 0.787)))


class Aircraft(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    name: str
    gross_kg: Positive
    empty_kg: Positive
    spray_gear_kg: NotNegative
    pilot_kg: NotNegative
    tank_l: Positive
    usable_fuel_l: Positive
    fuel_kg_l: Positive
    burn_l_h: Positive
    reserve_min: NotNegative
    fuel_margin_pct: NotNegative = 20.0
    range_km: Positive | None = None
    spray_speed_kmh: Positive
    min_spray_speed_kmh: Positive
    max_spray_speed_kmh: Positive
    turn_speed_kmh: Positive
    turn_radius_m: Positive
    run_in_m: Positive
    acceleration_mps2: Positive = 4.0
    reload_s: NotNegative
    pilot_rms_m: NotNegative = 2.0  # how far the pilot strays from a line
    swath_m: Positive
    rate_l_ha: Positive
    climb_mps: Positive = 3.5
    descent_mps: Positive = 5.0
    slope_speed_kmh: Positive = 60.0  # the slowest that a pass is planned at, for a slope
    min_flow_l_min: NotNegative = 0.0  # of the nozzles
    max_flow_l_min: Positive = 350.0  # of the pump and the nozzles; assumed, as a full tank in about a minute
    hover_in_ground_effect: HoverChart = ()
    hover_out_of_ground_effect: HoverChart = ()
    hover_typical: bool = True  # the charts are not the handbook's

    def __post_init__(self) -> None:
        if self.useful_load_kg <= 0:
            raise ValueError("empty_kg, spray_gear_kg and pilot_kg together leave nothing of gross_kg")
        if not self.min_spray_speed_kmh <= self.spray_speed_kmh <= self.max_spray_speed_kmh:
            raise ValueError("spray_speed_kmh must lie between min_spray_speed_kmh and max_spray_speed_kmh")
        if self.min_flow_l_min > self.max_flow_l_min:
            raise ValueError("min_flow_l_min must not be more than max_flow_l_min")
        for chart in (self.hover_in_ground_effect, self.hover_out_of_ground_effect):
            if len(chart) == 1 or not all(a[0] < b[0] and a[1] >= b[1] for a, b in pairwise(chart)):
                raise ValueError("a hover chart needs two or more [density altitude m, kg] pairs, rising and lighter")

    def hover_kg(self, density_altitude_m: float, *, in_ground_effect: bool) -> float:
        """The most at which it hovers: nothing above its chart. With no chart, the Raven I's in proportion."""
        chart = self.hover_in_ground_effect if in_ground_effect else self.hover_out_of_ground_effect
        chart = chart or tuple((metres, share * self.gross_kg) for metres, share in _WEAK_CHARTS[in_ground_effect])
        return 0.0 if density_altitude_m > chart[-1][0] else min(self.gross_kg, read_off(chart, density_altitude_m))

    @property
    def useful_load_kg(self) -> float:
        """What is left for fuel and product."""
        return self.gross_kg - self.empty_kg - self.spray_gear_kg - self.pilot_kg

    @property
    def reserve_l(self) -> float:
        return self.burnt_l(self.reserve_min * 60)

    @property
    def turn_speed_mps(self) -> float:
        return self.turn_speed_kmh * KMH

    def burnt_l(self, seconds: float) -> float:
        """At the mean burn."""
        return self.burn_l_h * seconds / 3600

    @property
    def working_kg(self) -> float:
        """With half of the useful load."""
        return self.gross_kg - self.useful_load_kg / 2

    def burn_l_s(self, speed_mps: float, weight_kg: float) -> float:
        """`burn_l_h` is the mean in spray work: half the time on a line and half turning, at the working weight."""
        share = self.working_kg / self.gross_kg
        working_w = (power_w(self.spray_speed_kmh * KMH, share) + power_w(self.turn_speed_mps, share)) / 2
        return self.burn_l_h / 3600 * power_w(speed_mps, weight_kg / self.gross_kg) / working_w

    def fuel_needed_l(self, seconds: float, speed_mps: float) -> float:
        """Fuel to have aboard for a flight planned to last this long. It is never less than the mean burn asks."""
        return seconds * _planning_l_s(self, speed_mps) * (1 + self.fuel_margin_pct / 100) + self.reserve_l

    def weight_kg(self, product_kg: float, fuel_l: float) -> float:
        return self.gross_kg - self.useful_load_kg + product_kg + fuel_l * self.fuel_kg_l


@lru_cache(maxsize=16)
def _planning_l_s(aircraft: Aircraft, speed_mps: float) -> float:
    return max(aircraft.burnt_l(1.0), aircraft.burn_l_s(speed_mps, aircraft.working_kg))
