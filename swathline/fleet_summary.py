"""What `swathline plan --fleet` prints."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import msgspec

from config.units import Units, minutes_seconds, write_amount
from groundplan.fleet.planning import FleetPlan
from groundplan.handover.files import fleet_path
from groundplan.suggesting import Landing
from spraycore.figures import figure_rows, write_percent
from spraycore.fleet import MOST_AIRCRAFT
from spraycore.storage.mission_file import encode_mission, mission_code
from spraycore.timetable import split_time
from swathline.output import print_json, print_notes, print_table, tell
from swathline.plan_summary import (
    flying_rows,
    landings_summary,
    plan_notes,
    print_hazards,
    print_landings,
    print_stops,
    summary,
    time_rows,
    truck_summary,
)


def fleet_summary(made: FleetPlan, paths: list[Path]) -> dict[str, Any]:
    """The figures are of the whole job, and the times of all aircraft added up, but for `job_s`."""
    missions, each = made.missions, [summary(one) for one in made.plans]
    return {
        "missions": [str(path) for path in paths],
        "method": missions[0].settings.method,
        "blocks": len(missions[0].job.blocks),
        **{key: sum(one[key] for one in each) for key in ("parts", "passes", "sorties", "waiting_ha")},
        "job_s": made.fleet.job_s,
        **msgspec.to_builtins(split_time(*missions)),
        **msgspec.to_builtins(made.figures),
        "seam_overlap_m2": made.twice_m2,
        **{key: each[0][key] for key in ("protected_deposit_pct", "protected_deposits")},
        "too_steep_pct": made.too_steep_pct,
        "truck": truck_summary(missions[0]),
        "meetings": [
            {
                "aircraft": [own + 1 for own in one.pair],
                "from_s": one.from_s,
                "to_s": one.to_s,
                "least_m": one.least_m,
                "at_base": one.at_base,
            }
            for one in made.fleet.meetings
        ],
        "aircraft": [{"name": mission.aircraft.name, **one} for mission, one in zip(missions, each, strict=True)],
        "notes": list(dict.fromkeys(note for mission in missions for note in mission.notes)),
    }


def print_fleet(made: FleetPlan, out: Path, units: Units, landings: Sequence[Landing] | None, *, as_json: bool) -> None:
    missions, paths = made.missions, [fleet_path(out, own) for own in range(MOST_AIRCRAFT)]
    for old in filter(Path.exists, (out, *paths[len(missions) :])):
        tell(f"Note: {old} is of another plan. Flying it as well would dose ground twice.")
    if as_json:
        print_json(
            {**fleet_summary(made, paths[: len(missions)]), "suggested_bases": landings_summary(missions[0], landings)}
        )
        return
    for path, mission in zip(paths, missions, strict=False):
        settings = mission.settings
        print(
            f"{path}: {mission.job.name}, code {mission_code(encode_mission(mission))}, {mission.aircraft.name}, "
            f"{write_amount(settings.swath_m, units.length, 1)} swath, {write_amount(settings.speed_mps, units.speed)}"
        )
    print()
    print_table(_figure_table(made, units))
    print()
    print_table([("All aircraft's time", minutes_seconds(sum(one.job_s for one in missions))), *time_rows(*missions)])
    print()
    print_stops(missions[0], units)
    print_landings(missions[0], landings)
    for number, mission in enumerate(missions, start=1):
        print_hazards(f"Hazard, aircraft {number}", mission)
    each = [plan_notes(one) for one in made.plans]
    common = [note for note in each[0] if all(note in notes for notes in each)]
    print_notes(
        f"Aircraft {n}: {note}" for n, notes in enumerate(each, start=1) for note in notes if note not in common
    )
    print_notes(common)


def _figure_table(made: FleetPlan, units: Units) -> list[tuple[str, ...]]:
    missions = made.missions
    columns = [figure_rows(one, units) for one in (made.figures, *(plan.figures for plan in made.plans))]
    fields = [field for field in columns[0] if field not in ("xte_rms_m", "unknown_pct")]
    counts = [len(mission.sorties) for mission in missions]
    flying = [dict(flying_rows(one, units)) for one in made.plans]
    labels = dict.fromkeys(label for rows in flying for label in rows)
    return [
        ("", "Whole job", *(f"Aircraft {number}" for number in range(1, len(missions) + 1))),
        *((columns[0][field][0], *(column[field][1] for column in columns)) for field in fields),
        ("Cover expected of its pilot", "", *(write_percent(one.expected_pct) for one in made.plans)),
        *((label, "", *(rows.get(label, "–") for rows in flying)) for label in labels),
        ("Sorties", *map(str, (sum(counts), *counts))),
        ("Last landing", *map(minutes_seconds, (made.fleet.job_s, *(mission.job_s for mission in missions)))),
    ]
