"""Rebuilds the paper's Tables 1, 2 and A4 and its Figures 5 and 6. The pictures go to docs/images/."""

import csv
import math
from collections import defaultdict
from itertools import pairwise

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from shapely import LineString, Polygon

from benchmarks.tables import table
from geofiles.meaning.job import read_job
from groundplan.paper.dispatch.parameters import Parameters
from groundplan.paper.dispatch.problem import Ordering, Tour
from groundplan.paper.dispatch.solvers import Metrics, measure
from groundplan.paper.dispatch.table import read_dispatch_table
from groundplan.paper.method import block_passes
from groundplan.passes.survey import survey_site
from spraycore.job import Block, Job
from spraycore.mission import Lines
from tests.kit.jobs import EXAMPLES, R44, ROOT, job_of, planned, settings_of

RUNS = 20
PRINTED = {  # Table 1: best m, mean m, standard deviation m, mean s
    "ga-ga": (5314.53, 5667.99, 216.74, 16.88),
    "sa-ga": (5307.18, 5806.81, 229.34, 25.12),
    "aco-ga": (5361.89, 5505.26, 181.14, 7.86),
    "pso-ga": (5237.72, 5448.92, 161.11, 15.71),
    "gaaco-ga": (5032.75, 5254.29, 153.85, 7.82),
}


def table_a3() -> Job:
    vertices = defaultdict(list)
    for row in csv.DictReader((EXAMPLES / "forest-18-vertices.csv").read_text().splitlines()):
        vertices[row["name"]].append((float(row["x"]), float(row["y"])))
    (base,) = vertices.pop("base")
    return job_of(*(Block(name, Polygon(points)) for name, points in vertices.items()), base=base)


def laid_on(job: Job) -> list[list[Lines]]:
    site = survey_site(job, R44, settings_of(swath_m=10.0), job.bases[0])
    return [block_passes(site, index, block.shape) for index, block in enumerate(job.blocks)]


def against_table_a4(passes: list[Lines], printed: np.ndarray) -> str:
    """From each printed point to our entry or exit. Which end the first line starts from is free, so both are tried."""
    first, last = passes[0], passes[-1]
    pairs = [(first[0].start, last[-1].end), (first[-1].end, last[0].start)]
    ways = [
        [math.dist(a, b) for a, b in zip(printed, way, strict=True)] for pair in pairs for way in (pair, pair[::-1])
    ]
    return " / ".join(f"{metres:.1f}" for metres in min(ways, key=sum))


def table_1(problem: Ordering) -> dict[str, Metrics]:
    found = {
        name: measure(problem, name, 0, 1 if name == "exact" else RUNS, Parameters()) for name in (*PRINTED, "exact")
    }
    rows = []
    for name, metrics in found.items():
        ours = (metrics.best.length_m, metrics.mean_m, metrics.stdev_m, metrics.mean_s)
        beside = [f" ({value:.2f})" for value in PRINTED[name]] if name in PRINTED else [""] * 4
        over_pct = 100 * (metrics.best.length_m / found["exact"].best.length_m - 1)
        rows.append([name, *(f"{a:.2f}{b}" for a, b in zip(ours, beside, strict=True)), f"{over_pct:.1f} %"])
    header = ("solver", "best, m", "mean, m", "standard deviation, m", "mean time, s", "best over optimum")
    table("Table 1, with the printed figures in brackets", header, rows)
    return found


def table_2() -> None:
    made = planned(read_job([EXAMPLES / "pigzui-5.geojson"])[0], solver="gaaco-ga")
    figures = made.figures
    table(
        "Table 2, planned row",
        ("", "area, ha", "application path, m", "straight dispatch route, m", "turnarounds", "extra coverage"),
        [
            ("printed", 18.2, 9973, 1087, 40, "7.94 %"),
            (
                "ours",
                f"{figures.target_ha:.2f}",
                round(figures.spray_m),
                round(made.metrics.best.length_m),
                figures.turnarounds,
                f"{figures.excess_pct:.2f} %",
            ),
        ],
    )


def table_a4(job: Job, laid: list[list[Lines]], problem: Ordering) -> None:
    rows = []
    for block, passes, printed in zip(job.blocks, laid, problem.ends[1:], strict=True):
        inside = [lines for lines in passes if LineString([lines[0].start, lines[-1].end]).intersects(block.shape)]
        fewer = against_table_a4(inside, printed) if len(inside) < len(passes) else ""
        rows.append([block.name, len(passes), against_table_a4(passes, printed), fewer])
    header = ("block", "lines", "from our entry and exit, m", "without a last line centred outside the block, m")
    table("Table A4, points 1 / 2", header, rows)
    ends = [(job.bases[0].point,) * 2, *((passes[0][0].start, passes[-1][-1].end) for passes in laid)]
    print(
        "\nOptimum on our own points: "
        f"{measure(Ordering(np.array(ends)), 'exact', 0, 1, Parameters()).best.length_m:.2f} m"
    )


def draw_blocks(axes: Axes, job: Job, title: str) -> None:
    for block in job.blocks:
        axes.fill(*block.shape.exterior.xy, facecolor="#e3efdc", edgecolor="#44613a", linewidth=0.8)
        axes.annotate(block.name, block.middle, ha="center", va="center", fontweight="bold", fontsize=9)
    axes.plot(*job.bases[0].point, "ko")
    axes.set(title=title, aspect="equal", xlabel="x, m", ylabel="y, m")


def figure_5(job: Job, laid: list[list[Lines]], problem: Ordering) -> None:
    figure, axes = plt.subplots(figsize=(11, 8), layout="constrained")
    draw_blocks(axes, job, "Spray lines on Table A3, 10 m swath")
    for passes in laid:
        axes.plot(
            *np.transpose([end for lines in passes for line in lines for end in (line.start, line.end)]),
            color="#b5179e",
            linewidth=0.5,
        )
    ours = [end for passes in laid for end in (passes[0][0].start, passes[-1][-1].end)]
    axes.plot(*np.transpose(ours), "o", color="#0038c8", fillstyle="none", markersize=9, label="our entry and exit")
    axes.plot(*problem.ends[1:].reshape(-1, 2).T, "x", color="#c1121f", label="Table A4")
    axes.legend(loc="upper left")
    figure.savefig(ROOT / "docs/images/paper-figure-5.png", dpi=100)


def draw_tour(axes: Axes, problem: Ordering, tour: Tour) -> None:
    stops = [(0, False), *tour.stops, (0, False)]
    axes.plot(*problem.midpoints[[row for row, _ in stops]].T, color="#7d8791", linewidth=0.7, linestyle="--")
    for (row, back), (following, following_back) in pairwise(stops):
        axes.plot(
            *np.transpose([problem.ends[row, 1 - back], problem.ends[following, int(following_back)]]),
            color="#0038c8",
            linewidth=2.2,
        )


def figure_6(job: Job, problem: Ordering, found: dict[str, Metrics]) -> None:
    figure, grid = plt.subplots(3, 2, figsize=(11, 12.5), layout="constrained")
    figure.suptitle("Best dispatch route (solid) and its operation order (dashed), on Table A4")
    for axes, (name, metrics) in zip(grid.flat, found.items(), strict=True):
        order_m = problem.order_lengths_m(np.array([0, *(row for row, _ in metrics.best.stops)]))
        draw_blocks(axes, job, f"{name}: {metrics.best.length_m:.2f} m, order {order_m:.0f} m")
        draw_tour(axes, problem, metrics.best)
    figure.savefig(ROOT / "docs/images/paper-figure-6.png", dpi=90)


def main() -> None:
    plt.switch_backend("agg")
    job, (_, problem) = table_a3(), read_dispatch_table(EXAMPLES / "forest-18-entry-exit.csv")
    laid = laid_on(job)
    table_a4(job, laid, problem)
    table_2()
    figure_5(job, laid, problem)
    figure_6(job, problem, table_1(problem))


if __name__ == "__main__":
    main()
