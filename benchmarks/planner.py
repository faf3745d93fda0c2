"""Compares `fastest` with `paper` and with the floor, area ÷ swath ÷ speed."""

import argparse
import csv
import json
import math
import resource
import tempfile
import time
from pathlib import Path

import matplotlib.pyplot as plt
import shapely
from shapely.geometry import shape

from benchmarks.large_job import large_job
from benchmarks.tables import table
from geofiles.meaning.job import read_job
from groundplan.checking import Plan
from spraycore.frame import Frame
from spraycore.job import Job, polygons
from tests.kit.jobs import EXAMPLES, SPEED_MPS, check_sound, job_of, planned, refereed


def timed(job: Job, **settings: object) -> tuple[Plan, float]:
    started = time.perf_counter()
    made = planned(job, load_l=200.0, **settings)
    return made, time.perf_counter() - started


def draw(made: Plan, path: Path) -> None:
    figure, axes = plt.subplots(figsize=(12, 9), layout="constrained")
    mission = made.mission
    for shapes, colour in (
        ([block.shape for block in mission.job.blocks], "#e9e4c4"),
        (polygons(mission.ground().protected), "#9fd0f7"),
    ):
        for polygon in shapes:
            axes.fill(*polygon.exterior.xy, facecolor=colour, edgecolor="#555", linewidth=0.4)
    for sortie in mission.sorties:
        axes.plot(*sortie.path().T, color="#777", linewidth=0.35)
    for one in mission.passes:
        for line in one.lines:
            axes.plot(*zip(line.start, line.end, strict=True), color=f"C{one.part % 10}", linewidth=1.1)
    axes.set(
        aspect="equal",
        xlabel="m",
        title=f"{mission.job.name}: {len(mission.parts)} parts, {len(mission.passes)} passes",
    )
    figure.savefig(path, dpi=100)
    plt.close(figure)


def compare(
    files: list[Path], reference: dict[str, dict[str, str]], pictures: Path | None, settings: dict[str, float]
) -> None:
    rows, ratios = [], []
    for file in files:
        job, known = read_job([file])[0], reference.get(file.stem)
        swath_m = float(known["swath_m"]) if known else 10.0 if file.stem == "forest-18" else 20.0
        made, seconds = timed(job, method="fastest", swath_m=swath_m, **settings)
        paper, _ = timed(job, solver="gaaco-ga", swath_m=swath_m)
        job_s, floor_s = made.mission.job_s, made.cover.target_m2 / swath_m / SPEED_MPS
        row = [
            file.stem,
            len(job.blocks),
            round(job_s),
            f"{job_s / paper.mission.job_s:.3f}",
            f"{job_s / floor_s:.2f}",
            f"{made.cover.share_pct(made.cover.covered_m2):.1f}",
            f"{made.cover.excess_pct:.1f}",
            f"{seconds:.1f}",
        ]
        if known:
            with tempfile.TemporaryDirectory() as folder:
                figures, faults = refereed(made.mission, Path(folder), file)
            ratios.append(figures["job_s"] / float(known["greedy_s"]))
            row += [
                f"{ratios[-1]:.3f}",
                f"{figures['excess_pct'] - float(known['greedy_excess_pct']):+.1f}",
                f"{job_s / figures['job_s']:.3f}",
                faults or "none",
            ]
        rows.append(row)
        if pictures:
            draw(made, pictures / f"{file.stem}.png")
    header = ["job", "blocks", "job time, s", "÷ paper", "÷ floor", "covered, %", "excess, %", "planning, s"]
    table(
        "200 L loads at 5 L/ha and 100 km/h",
        header + ["÷ greedy", "excess − greedy's", "own time ÷ scorer's", "faults"] * bool(ratios),
        rows,
    )
    if ratios:
        print(f"\nGeometric mean against greedy: {math.prod(ratios) ** (1 / len(ratios)):.3f}")


def fields(file: Path) -> None:
    ratios, faulty = [], []
    for feature in json.loads(file.read_text("utf-8"))["features"]:
        outline = shape(feature["geometry"])
        frame = Frame.around(shapely.get_coordinates(outline))
        job = job_of(frame.to_local(outline), base=(-700, 0), frame=frame)
        check_sound(made := timed(job, method="fastest")[0])
        ratios.append(made.mission.job_s / timed(job)[0].mission.job_s)
        with tempfile.TemporaryDirectory() as folder:
            faulty += [(feature["properties"], fault) for fault in refereed(made.mission, Path(folder))[1]]
    print(
        f"\n{len(ratios)} fields, faults: {faulty}. Time ÷ paper: geometric mean "
        f"{math.prod(ratios) ** (1 / len(ratios)):.3f}, worst {max(ratios):.3f}"
    )


def scaling(sizes: list[int]) -> None:
    seconds = [timed(large_job(blocks), method="fastest")[1] for blocks in sizes]
    table(
        "Made-up jobs",
        ("blocks", "planning, s", "÷ the first"),
        [(n, f"{s:.1f}", f"{s / seconds[0]:.1f}") for n, s in zip(sizes, seconds, strict=True)],
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, help="more GeoJSON jobs, beside the bundled ones")
    parser.add_argument("--reference", type=Path, help="a CSV with job, swath_m, greedy_s and greedy_excess_pct")
    parser.add_argument("--pictures", type=Path, help="a folder to draw the plans into")
    parser.add_argument("--effort", type=float, default=1.0)
    parser.add_argument("--tolerance", type=float, default=0.0)
    parser.add_argument("--fields", type=Path, help="instead, plan each feature of this file alone")
    parser.add_argument(
        "--scaling", type=int, nargs="+", help="instead, time made-up jobs with these numbers of blocks"
    )
    given = parser.parse_args()
    plt.switch_backend("agg")
    if given.fields:
        fields(given.fields)
    elif given.scaling:
        scaling(given.scaling)
    else:
        files = [file for folder in (EXAMPLES, *given.folders) for file in sorted(folder.glob("*.geojson"))]
        rows = csv.DictReader(given.reference.read_text().splitlines()) if given.reference else ()
        compare(
            files,
            {row["job"]: row for row in rows},
            given.pictures,
            {"effort": given.effort, "tolerance_m": given.tolerance},
        )
    own, child = (resource.getrusage(who).ru_maxrss / 1024 for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    print(f"Peak memory: {own:.0f} MB, and {child:.0f} MB in the largest worker")


if __name__ == "__main__":
    main()
