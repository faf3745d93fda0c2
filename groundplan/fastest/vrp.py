"""The call to PyVRP."""

import warnings
from itertools import groupby

import numpy as np
from msgspec import Struct

from spraycore.frame import Floats

LOAD_UNITS = 10_000  # a full load

_TICKS_S = 10  # PyVRP counts in whole numbers


class Problem(Struct, frozen=True):
    """Row 0 is the base. Each other row is one way to fly a bundle: from which side, and from which end."""

    travel_s: Floats
    service_s: Floats
    bundle: list[int]
    load: list[int]
    longest_s: float
    reload_s: float
    start: list[list[int]]  # a known solution
    iterations: int
    seed: int


def solve_routes(problem: Problem) -> list[list[int]]:
    """Each sortie as rows of the problem. Empty if no solution that fits was found."""
    import pyvrp
    from pyvrp.search import NeighbourhoodParams, PerturbationParams
    from pyvrp.stop import MaxIterations

    # With its service time on the way in, a way to fly a bundle is priced in full.
    ticks = np.rint((problem.travel_s + np.append(0, problem.service_s)) * _TICKS_S).astype(np.int64)
    np.fill_diagonal(ticks, 0)
    rows = range(len(problem.bundle))
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in ticks],
        clients=[pyvrp.Client(row + 1, [problem.load[row]], required=False, group=problem.bundle[row]) for row in rows],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[
            pyvrp.VehicleType(
                len(problem.start) + 1,
                [LOAD_UNITS],
                fixed_cost=round(problem.reload_s * _TICKS_S),
                max_distance=max(1, int(problem.longest_s * _TICKS_S)),
            )
        ],
        distance_matrices=[ticks],
        duration_matrices=[np.zeros_like(ticks)],
        groups=[pyvrp.ClientGroup(list(members)) for _, members in groupby(rows, problem.bundle.__getitem__)],
    )
    penalties = pyvrp.PenaltyParams(solutions_between_updates=25, min_penalty=0.2, max_penalty=12)
    start = pyvrp.Solution(data, [[row - 1 for row in route] for route in problem.start])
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
    return (
        [[stop.idx + 1 for stop in route if stop.is_client()] for route in best.routes()] if best.is_feasible() else []
    )
