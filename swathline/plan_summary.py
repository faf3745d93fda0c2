"""What `swathline plan` prints."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import msgspec
from msgspec.structs import asdict

from config.units import KMH, M2_PER_HA, Units, hours_minutes, minutes_seconds, write_amount
from config.wording import Message
from groundplan.checking import Plan
from groundplan.paper.capacity import mission_area_per_flight
from groundplan.sorties.overlap import WANTED_PCT
from groundplan.suggesting import Landing
from spraycore.demand import ground_speeds_mps, needed_flow_l_min, speed_rows, write_flow
from spraycore.drift.estimate import ESTIMATE_CAVEAT
from spraycore.figures import figure_rows, write_percent
from spraycore.frame import XY
from spraycore.hazard_flags import describe_flags
from spraycore.hills.figures import hill_rows
from spraycore.mission import Mission
from spraycore.storage.mission_file import encode_mission, mission_code
from spraycore.timetable import split_time, truck_stops
from swathline.output import print_json, print_notes, print_table

_MUCH_OUTSIDE_PCT = 5.0


def summary(made: Plan) -> dict[str, Any]:
    mission, metrics, hills = made.mission, made.metrics, made.hills
    return {
        "code": mission_code(encode_mission(mission)),
        "method": mission.settings.method,
        "blocks": len(mission.job.blocks),
        "parts": len(mission.parts),
        "passes": len(mission.passes),
        "sorties": len(mission.sorties),
        "job_s": mission.job_s,
        **msgspec.to_builtins(split_time(mission)),
        **msgspec.to_builtins(made.figures),
        "expected_covered_pct": made.expected_pct,
        "overlap_m": mission.settings.overlap_m,
        "clearance": mission.clearance,
        "flow_l_min": needed_flow_l_min(mission)[1],
        "least_flow_l_min": needed_flow_l_min(mission)[0],
        "airspeed_kmh": mission.settings.speed_mps / KMH,
        "ground_speed_kmh": [speed_mps / KMH for speed_mps in ground_speeds_mps(mission)],
        "too_steep_pct": hills and hills.too_steep_pct,
        "no_heights_pct": hills.no_heights_pct if hills else 100.0,
        "rising_turns_pct": hills and hills.rising_turns_pct,
        "slowest_kmh": min(map(mission.speed_of, mission.passes)) / KMH,
        "surface_ha": hills and hills.surface_share and hills.surface_share * made.cover.target_m2 / M2_PER_HA,
        "protected_deposit_pct": made.outlook.protected_pct,
        "protected_deposits": made.outlook.estimate and made.outlook.estimate.areas,
        "waiting_ha": made.outlook.waiting.area / M2_PER_HA,
        "cv_pct": made.outlook.cv_pct,
        "load_sheets": [sortie.sheet for sortie in mission.sorties],
        "area_per_flight": mission_area_per_flight(mission),
        "dispatch": metrics and metrics.figures(),
        "bases": made.bases,
        "truck": truck_summary(mission),
        "hazards": mission.hazard_flags(),
        "notes": mission.notes,
    }


def truck_summary(mission: Mission) -> list[dict[str, Any]]:
    return [
        {**asdict(stop), "base": stop.base.name, **_place(mission, stop.base.point)} for stop in truck_stops(mission)
    ]


def landings_summary(mission: Mission, landings: Sequence[Landing] | None) -> list[dict[str, float]] | None:
    if landings is None:
        return None
    return [{**_place(mission, one.point), "saves_s": one.saves_s, "job_s": one.job_s} for one in landings]


def _place(mission: Mission, point: XY) -> dict[str, float]:
    return dict(zip(("lat", "lon"), mission.job.frame.to_lat_lon(point), strict=True))


def time_rows(*missions: Mission) -> list[tuple[str, str]]:
    return [
        (f"  {label}, {pct:.0f} %", minutes_seconds(seconds)) for label, seconds, pct in split_time(*missions).rows()
    ]


def print_stops(mission: Mission, units: Units) -> None:
    rows = [
        (
            stop.base.name,
            hours_minutes(stop.ready_s),
            "–" if stop.leaves_s is None else hours_minutes(stop.leaves_s),
            str(stop.loads),
            *(write_amount(litres, units.volume) for litres in (stop.product_l, stop.fuel_l)),
        )
        for stop in truck_stops(mission)
    ]
    print_table([("Truck at", "Ready", "Leaves", "Loads", "Product", "Fuel"), *rows])
    print()


def print_landings(mission: Mission, landings: Sequence[Landing] | None) -> None:
    if landings is None:
        return
    if not landings:
        print("No landing was found that clearly pays for moving the truck.\n")
        return
    rows = [
        (
            "{:.5f},{:.5f}".format(*mission.job.frame.to_lat_lon(one.point)),
            *map(minutes_seconds, (one.saves_s, one.job_s)),
        )
        for one in landings
    ]
    print_table([("Look for a landing near", "Saves about", "Job time then"), *rows])
    print("Each adds to the job's own bases and to those above.")
    print("None is flown from until it is a base of the job, planned with --move-base.\n")


def print_plan(made: Plan, out: Path, units: Units, landings: Sequence[Landing] | None, *, as_json: bool) -> None:
    mission, settings = made.mission, made.mission.settings
    if as_json:
        print_json({**summary(made), "missions": [str(out)], "suggested_bases": landings_summary(mission, landings)})
        return
    print(f"{out}: {mission.job.name}, code {mission_code(encode_mission(mission))}, by the {settings.method} method")
    print(
        f"{mission.aircraft.name}, {write_amount(settings.swath_m, units.length, 1)} swath, "
        f"{write_amount(settings.rate_l_ha, units.rate, 2)} intended, "
        f"{write_amount(settings.speed_mps, units.speed)} airspeed\n"
    )
    rows = figure_rows(made.figures, units)
    covered, *figures = (row for field, row in rows.items() if field not in ("xte_rms_m", "unknown_pct"))
    pilot = f"  expected of a pilot {write_amount(mission.aircraft.pilot_rms_m, units.length, 1)} RMS off the line"
    counts = [
        ("Blocks", str(len(mission.job.blocks))),
        ("Parts", str(len(mission.parts))),
        ("Passes", str(len(mission.passes))),
    ]
    print_table(
        [
            covered,
            (pilot, write_percent(made.expected_pct)),
            *figures,
            *flying_rows(made, units),
            *counts,
            ("Job time, with reloads", minutes_seconds(mission.job_s)),
            *time_rows(mission),
        ]
    )
    print()
    moves = len(mission.bases) > 1
    sheets = [
        (
            str(number),
            str(len(sortie.passes)),
            write_amount(sheet.tank_l, units.volume, 1),
            write_amount(sheet.fuel_l, units.volume, 1),
            write_amount(sheet.take_off_kg, units.weight),
            minutes_seconds(sheet.flight_s),
            *[mission.ends_of(number - 1)[1].name] * moves,
        )
        for number, sortie in enumerate(mission.sorties, start=1)
        for sheet in [sortie.sheet]
    ]
    print_table([("Sortie", "Passes", "In the tank", "Least fuel", "Take-off", "Time", *["Lands at"] * moves), *sheets])
    print()
    if moves:
        print_stops(mission, units)
    print_landings(mission, landings)
    _print_paper_figures(made)
    print_hazards("Hazard", mission)
    print_notes(plan_notes(made))


def print_hazards(heading: str, mission: Mission) -> None:
    for number, sortie in enumerate(mission.sorties, start=1):
        for sentence in describe_flags(sortie):
            print(f"{heading}: Sortie {number}, {sentence}")


def flying_rows(made: Plan, units: Units) -> list[tuple[str, str]]:
    return [
        *(hill_rows(made.hills, made.cover.target_m2, units) if made.hills else ()),
        *made.outlook.rows(units),
        ("Overlap", write_amount(made.mission.settings.overlap_m, units.length, 2)),
        *speed_rows(made.mission, units),
        ("Flow needed", write_flow(made.mission, units)),
    ]


def plan_notes(made: Plan) -> list[Message | str]:
    mission, settings = made.mission, made.mission.settings
    cures = []
    if made.expected_share_pct < WANTED_PCT and not settings.auto_overlap:
        cures.append("A pilot who strays leaves gaps between swaths. To close them, plan with --overlap auto.")
    outside_pct = made.cover.share_pct(made.cover.outside.area)
    if settings.edge == "cover" and outside_pct >= _MUCH_OUTSIDE_PCT:
        cures.append(
            f"With --edge cover, the ground sprayed outside the blocks comes to {outside_pct:.1f} % of the target. "
            "--edge centre sprays less there and --edge inside none, but both leave some of the target dry."
        )
    terrain = (
        "Heights show no trees or wires, and no clearance is assured." if made.hills else "Terrain is not considered."
    )
    drift = (
        ESTIMATE_CAVEAT
        if made.outlook.estimate
        else "Drift is not estimated." + " For that, give --droplets and --wind." * (not settings.droplets)
    )
    return [*mission.notes, *cures, f"Fuel is estimated. {drift} {terrain}"]


def _print_paper_figures(made: Plan) -> None:
    if metrics := made.metrics:
        spread = "unknown from one run" if metrics.stdev_m is None else f"{metrics.stdev_m:.2f} m"
        print(
            f"Straight dispatch route by {metrics.solver}, {metrics.runs} run(s): best "
            f"{metrics.best.length_m:.2f} m, standard deviation {spread}, mean search time {metrics.mean_s:.2f} "
            "s"
        )
    area = mission_area_per_flight(made.mission)
    by_range = "" if area.by_range_ha is None else f"range {area.by_range_ha:.0f}, "
    print(
        f"Area per flight: at most {area.least_ha:.1f} ha ({by_range}load {area.by_load_ha:.1f}, endurance "
        f"{area.by_endurance_ha:.0f})"
    )
