"""What `swathline debrief` prints."""

from collections.abc import Sequence
from pathlib import Path

from config.units import Units
from debrief.messages import DOUBTS, LOSSES
from debrief.writing.applications import Application
from debrief.writing.outputs import REPORT, Written
from debrief.writing.report import aircraft_rows, debrief_rows
from debrief.writing.verdict import verdict
from spraycore.drift.estimate import ESTIMATE_CAVEAT
from swathline.output import print_notes, print_table


def print_debrief(applications: Sequence[Application], written: Written, out: Path, units: Units) -> None:
    several = len(applications) > 1
    if several:
        print(f"{out / REPORT}: an index of {len(applications)} jobs and applications, each with its own record\n")
    for one in applications:
        result = one.debrief
        print(": ".join([str(out / one.folder / REPORT), *result.marks]))
        print(*(text for _, text in verdict(result, units)), sep="\n")
        if not several:
            print()
            heading = [("", "Planned", "Flown", "Difference", "Basis")] * bool(result.planned)
            print_table([*heading, *debrief_rows(result, units).values()])
            if result.aircraft:
                print()
                print_table(aircraft_rows(result, units))
        print_notes(note for note in result.notes if note.kind not in DOUBTS - LOSSES)
        if not several:
            print_notes(
                ["Fuel is as uplifted." if result.fuel_entered else "Fuel is estimated. Give the uplift with --fuel."]
            )
            print_notes(
                [ESTIMATE_CAVEAT]
                if result.deposit.estimate
                else ["Drift is not estimated."] * result.scene.ground.protected.is_empty
            )
        if respray := written.resprays.get(one.folder):
            job = f'"{respray}"' if " " in str(respray) else respray
            print(f"To close the gaps: swathline plan {job} -o respray.swath")
            if result.dry.waiting.area >= 1:
                print("Add --wind and --wind-from, for a wind that blows away from the protected ground.")
        print(end="\n" * several)
    print_notes(written.notes)
