"""When things happen in a plan, and where its time goes."""

from collections.abc import Sequence

from msgspec import Struct

from spraycore.fleet import Stop
from spraycore.geometry.route import Leg, Route
from spraycore.hills.routes import rise_and_delay
from spraycore.mission import Mission, entry_of


class TimeSplit(Struct, frozen=True):
    """They add up to the job's time."""

    spraying_s: float
    turning_s: float  # all flight with the boom shut between a sortie's first line and its last
    ferrying_s: float  # from and to a base
    reloading_s: float
    waiting_s: float

    def rows(self) -> list[tuple[str, float, float]]:
        """(label, seconds, per cent)."""
        found = [
            ("Spraying", self.spraying_s),
            ("Turns", self.turning_s),
            ("Ferrying", self.ferrying_s),
            ("Reloads", self.reloading_s),
            *[("Waiting on the ground", self.waiting_s)] * (self.waiting_s > 0),
        ]
        return [(label, seconds, 100 * seconds / sum(one for _, one in found)) for label, seconds in found]


def split_time(*missions: Mission) -> TimeSplit:
    spraying_s = ferrying_s = flight_s = reloading_s = waiting_s = 0.0
    for mission in missions:
        turn, wind, heights = mission.manoeuvres, mission.settings.wind, mission.job.heights
        for one in mission.passes:
            sprayed = Route(entry_of(one.lines), (Leg(sum(line.length_m for line in one.lines)),))
            spraying_s += sprayed.length_m / one.speed_mps if one.speed_mps else turn.seconds_in(wind, sprayed)
        for route in (route for sortie in mission.sorties for route in (sortie.passes[0].approach, sortie.home)):
            climbs_s = rise_and_delay(heights, mission.aircraft, turn, route)[1] if heights else 0.0
            ferrying_s += turn.seconds_in(wind, route) + turn.run_in_delay_s + climbs_s
        flight_s += sum(sortie.sheet.flight_s for sortie in mission.sorties)
        reloading_s += mission.aircraft.reload_s * (len(mission.sorties) - 1)
        waiting_s += sum(sortie.wait_s for sortie in mission.sorties)
    return TimeSplit(spraying_s, max(0.0, flight_s - spraying_s - ferrying_s), ferrying_s, reloading_s, waiting_s)


def flights_of(mission: Mission) -> tuple[tuple[float, float], ...]:
    """Each take-off and landing."""
    flights, landed_s = [], -mission.aircraft.reload_s
    for sortie in mission.sorties:
        take_off_s = landed_s + sortie.wait_s + mission.aircraft.reload_s
        flights.append((take_off_s, landed_s := take_off_s + sortie.sheet.flight_s))
    return tuple(flights)


def stops_of(missions: Sequence[Mission]) -> tuple[Stop, ...]:
    """Of the truck that serves them all. Its fuel is enough for every sortie to burn its margin."""
    bases, settings = missions[0].bases, missions[0].settings
    loads: list[list[tuple[float, float, float]]] = [[] for _ in bases]
    for mission in missions:
        stop, product_l, fuel_l = 0, 0.0, 0.0  # left aboard
        for sortie, (take_off_s, _) in zip(mission.sorties, flights_of(mission), strict=True):
            sheet = sortie.sheet
            loads[stop].append((take_off_s, max(0.0, sheet.tank_l - product_l), sheet.fuel_l - fuel_l))
            product_l, fuel_l = max(product_l, sheet.tank_l) - sheet.product_l, mission.aircraft.reserve_l
            stop += sortie.lands is not None
    stops, ready_s = [], 0.0
    for base, following, some in zip(bases, [*bases[1:], None], loads, strict=True):
        take_offs_s, products_l, fuels_l = zip(*some, strict=True)
        leaves_s = max(take_offs_s)
        stops.append(Stop(base, ready_s, leaves_s if following else None, len(some), sum(products_l), sum(fuels_l)))
        ready_s = leaves_s + settings.truck_s(base.point, (following or base).point)
    return tuple(stops)


def truck_stops(mission: Mission) -> tuple[Stop, ...]:
    return mission.fleet.stops if mission.fleet else stops_of([mission])
