"""The paper's estimate of the area that one flight can treat (equations 20 to 23)."""

from msgspec import Struct

from config.units import KMH, M2_PER_HA
from groundplan.sorties.loading import most_product_l
from spraycore.mission import Mission


class AreaPerFlight(Struct, frozen=True):
    by_range_ha: float | None
    by_load_ha: float
    by_endurance_ha: float
    least_ha: float


def area_per_flight(
    *,
    range_km: float | None,
    product_kg: float,
    density_kg_l: float,
    hours: float,
    swath_m: float,
    rate_l_ha: float,
    speed_kmh: float,
) -> AreaPerFlight:
    by_range_ha = None if range_km is None else 1000 * range_km * swath_m / M2_PER_HA
    by_load_ha = product_kg / (density_kg_l * rate_l_ha)
    by_endurance_ha = 1000 * speed_kmh * hours * swath_m / M2_PER_HA
    return AreaPerFlight(
        by_range_ha, by_load_ha, by_endurance_ha, min(by_range_ha or by_load_ha, by_load_ha, by_endurance_ha)
    )


def mission_area_per_flight(mission: Mission) -> AreaPerFlight:
    """The load is what the aircraft can lift with the fuel of its longest sortie."""
    aircraft, settings = mission.aircraft, mission.settings
    load_l = most_product_l(aircraft, settings, max(sortie.sheet.flight_s for sortie in mission.sorties))
    return area_per_flight(
        range_km=aircraft.range_km,
        product_kg=load_l * settings.density_kg_l,
        density_kg_l=settings.density_kg_l,
        hours=(aircraft.usable_fuel_l - aircraft.reserve_l) / aircraft.burn_l_h,
        swath_m=settings.spacing_m,
        rate_l_ha=settings.rate_l_ha,
        speed_kmh=settings.speed_mps / KMH,
    )
