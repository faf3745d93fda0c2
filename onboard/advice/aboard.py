"""The owner of the product and fuel aboard (safety rule 12). They belong to the aircraft, whatever it flies.

They go down by the count, and up only by what the pilot enters. Until a first entry, both are unknown.
"""

from msgspec import Struct
from msgspec.structs import replace

from onboard.flight_setup import Setup
from spraycore.storage.records import Stores

_TURN_AND_LAND_S = 30.0


class Aboard(Struct, frozen=True):
    product_l: float | None = None
    fuel_l: float | None = None
    confirmed: bool = False  # by the pilot, since the last landing or start

    def less(self, product_l: float, fuel_l: float) -> "Aboard":
        return Aboard(
            None if self.product_l is None else max(0.0, self.product_l - product_l),
            None if self.fuel_l is None else max(0.0, self.fuel_l - fuel_l),
            self.confirmed,
        )

    def as_record(self, now_s: float, *, flying: bool) -> Stores:
        product_l, fuel_l = (None if litres is None else round(litres, 2) for litres in (self.product_l, self.fuel_l))
        return Stores(now_s, product_l, fuel_l, flying)

    @property
    def tank_empty(self) -> bool:
        return self.product_l is not None and self.product_l <= 0

    def burn_l_s(self, setup: Setup, speed_mps: float) -> float:
        aircraft, product_kg = setup.mission.aircraft, (self.product_l or 0) * setup.mission.settings.density_kg_l
        return aircraft.burn_l_s(speed_mps, aircraft.weight_kg(product_kg, self.fuel_l or 0))

    def overweight_kg(self, setup: Setup) -> float:
        aircraft, product_kg = (
            setup.airframe,
            (self.product_l or 0) * setup.mission.settings.density_kg_l,
        )
        return max(0.0, aircraft.weight_kg(product_kg, self.fuel_l or 0) - aircraft.gross_kg - 0.01)

    def must_return(self, setup: Setup, home_m: float) -> bool:
        """Whether flying on would eat into the reserve."""
        aircraft = setup.mission.aircraft
        home_s = home_m / setup.mission.settings.speed_mps + _TURN_AND_LAND_S
        return self.fuel_l is not None and self.fuel_l <= aircraft.fuel_needed_l(
            home_s, setup.mission.settings.speed_mps
        )


def load_aboard(setup: Setup, before: Aboard, sortie: int, values: tuple[float, ...]) -> Aboard:
    """Returns what the pilot says is aboard. Without values, it was filled up to the load sheet."""
    if values:
        return Aboard(max(0.0, values[0]), max(0.0, values[1]) if values[1:] else before.fuel_l, confirmed=True)
    if setup.free_flight:
        return replace(before, confirmed=True)
    sheet = setup.mission.sorties[sortie].sheet
    return Aboard(max(sheet.tank_l, before.product_l or 0), max(sheet.fuel_l, before.fuel_l or 0), confirmed=True)
