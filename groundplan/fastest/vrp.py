"""The call to PyVRP."""

import warnings
from itertools import groupby
from typing import Any

import numpy as np
from msgspec import Struct

from spraycore.frame import Floats

LOAD_UNITS = 10_000  # a full load

Routes = list[tuple[int, list[int]]]  # each sortie's trip, and its ways, counted from 0

_TICKS_S = 10  # PyVRP counts in whole numbers


class Trip(Struct, frozen=True):
    """A kind of sortie, from one base's row to another's, or the same."""

    leaves: int
    lands: int
    longest_s: float
    truck_s: float  # to another base, one sortie goes, and any time up to this is free


class Problem(Struct, frozen=True):
    """The first rows are bases. Each other row is one way to fly a bundle: from which side, and from which end."""

    travel_s: Floats
    service_s: Floats
    bundle: list[int]
    load: list[int]
    trips: list[Trip]
    reload_s: float
    start: Routes  # a known solution
    iterations: int
    seed: int


def solve_routes(problem: Problem) -> Routes:
    """Empty if no solution that fits was found."""
    import pyvrp
    from pyvrp.search import NeighbourhoodParams, PerturbationParams
    from pyvrp.stop import MaxIterations

    # With its service time on the way in, a way to fly a bundle is priced in full.
    bases = len(problem.travel_s) - len(problem.service_s)
    ticks: Any = np.rint((problem.travel_s + np.append(np.zeros(bases), problem.service_s)) * _TICKS_S).astype(np.int64)
    np.fill_diagonal(ticks, 0)
    rows = range(len(problem.bundle))
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in ticks],
        clients=[
            pyvrp.Client(row + bases, [problem.load[row]], required=False, group=problem.bundle[row]) for row in rows
        ],
        depots=[pyvrp.Depot(row) for row in range(bases)],
        vehicle_types=[pyvrp.VehicleType(capacity=[LOAD_UNITS], **_terms(problem, trip)) for trip in problem.trips],
        distance_matrices=[ticks],
        duration_matrices=[ticks * any(trip.truck_s for trip in problem.trips)],
        groups=[pyvrp.ClientGroup(list(members)) for _, members in groupby(rows, problem.bundle.__getitem__)],
    )
    penalties = pyvrp.PenaltyParams(solutions_between_updates=25, min_penalty=0.2, max_penalty=12)
    start = pyvrp.Solution(data, [pyvrp.Route(data, ways, trip) for trip, ways in problem.start])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # it warns when a batch is hard to fit, and then the batch stays as it was
        best = pyvrp.solve(
            data,
            MaxIterations(problem.iterations),
            problem.seed,
            False,
            params=pyvrp.SolveParams(
                penalty=penalties,
                neighbourhood=NeighbourhoodParams(num_neighbours=30),
                perturbation=PerturbationParams(max_perturbations=15),
            ),
            initial_solution=start,
        ).best
    routes = best.routes() if best.is_feasible() else []
    return [(route.vehicle_type(), [stop.idx for stop in route if stop.is_client()]) for route in routes]


def _terms(problem: Problem, trip: Trip) -> dict[str, Any]:
    longest = max(1, int(trip.longest_s * _TICKS_S))
    terms = {"start_depot": trip.leaves, "end_depot": trip.lands, "max_distance": longest}
    if not trip.truck_s:
        return terms | {"num_available": len(problem.start) + 1, "fixed_cost": round(problem.reload_s * _TICKS_S)}
    free = round(trip.truck_s * _TICKS_S)
    return terms | {"unit_distance_cost": 0, "shift_duration": free, "max_overtime": longest, "unit_overtime_cost": 1}
