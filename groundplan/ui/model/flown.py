"""What flight logs show of a job. These run as a `Task`, and are the window's only use of the debrief."""

from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from config.units import Units
from config.wording import Message
from debrief.writing.form import Form
from groundplan.desk.background import Send
from groundplan.desk.draft import Draft
from groundplan.messages import Note
from spraycore.figures import Figures
from spraycore.job import Job
from spraycore.mission import Mission
from spraycore.storage.people import load_people


class Flown(Struct, frozen=True, kw_only=True):
    logs: tuple[Path, ...]
    job: Job  # whose frame the shapes are in
    mission: Mission | None
    figures: Figures
    simulated: bool
    inferred: bool
    sprayed: BaseGeometry
    missed: BaseGeometry
    dry_beside: BaseGeometry
    unknown: BaseGeometry
    on_protected: BaseGeometry
    tracks: BaseGeometry
    blocks: list[tuple[str, float]]  # name, and the share covered
    aircraft: list[tuple[str, Figures]]  # of a fleet, each on its own ground
    notes: list[Message]
    basis_of: dict[str, str]
    maybe_on_protected: BaseGeometry
    in_buffer: BaseGeometry  # sprayed inside a downwind buffer
    maybe_in_buffer: BaseGeometry
    applications: dict[str, list[str]]  # the names of each one's logs, by its folder in the report
    flight_ids: dict[str, tuple[str, ...]]  # of each one's flights. Two customers' logs may be named alike


class Reporting(Struct, frozen=True):
    folder: Path
    fuel_l: float | None
    units: Units
    edits: dict[str, Form] = {}  # to each application's record


class Reported(Struct, frozen=True):
    report: Path
    respray: Path | None


def measure_logs(send: Send, draft: Draft, logs: Sequence[Path], report: Reporting | None) -> None:
    """Of several jobs or applications, the map shows the latest on its blocks. A report takes in all."""
    from debrief.measuring.analysis import Given
    from debrief.measuring.jobs import analyse_jobs
    from debrief.reading.logs import read_logs
    from debrief.writing.applications import name_applications
    from debrief.writing.outputs import REPORT, write_debrief

    fuel_l, read = report.fuel_l if report else None, read_logs(logs)
    given = Given(fuel_l=fuel_l)
    if draft.of_kind("block"):
        # A log's own plan says what was prescribed, whatever the window shows now.
        settings, aircraft = (None, None) if read.missions else (draft.settings, draft.aircraft)
        given = Given(job=draft.job(), settings=settings, aircraft=aircraft, fuel_l=fuel_l)
    applications = name_applications(analyse_jobs(read, given))
    shown = max(
        reversed(applications), key=lambda one: bool(given.job and one.debrief.scene.job.frame == given.job.frame)
    )
    found, cover = shown.debrief, shown.debrief.cover
    missions = [flight.mission for flight in found.flights if flight.mission] if applications[1:] else read.missions
    others = [Note.SEVERAL_APPLICATIONS(count=len(applications), shown=shown.folder)] * bool(applications[1:])
    send(
        Flown(
            logs=tuple(logs),
            job=found.scene.job,
            mission=max(missions, key=lambda mission: len(mission.lines), default=None),
            figures=found.flown,
            simulated=found.simulated,
            inferred=found.inferred,
            sprayed=cover.sprayed,
            missed=cover.gaps,
            dry_beside=cover.dry_beside,
            unknown=cover.unknown,
            on_protected=cover.on_protected,
            tracks=found.tracks,
            blocks=[(one.name, one.covered_m2 / one.target_m2) for one in found.blocks if one.target_m2],
            aircraft=[(one.name, one.flown) for one in found.aircraft],
            notes=others + found.notes,
            basis_of=found.basis_of,
            maybe_on_protected=cover.maybe_on_protected,
            in_buffer=found.downwind.sprayed,
            maybe_in_buffer=found.downwind.maybe_sprayed,
            applications={one.folder: list(dict.fromkeys(f.name for f in one.debrief.flights)) for one in applications},
            flight_ids={one.folder: tuple(f.id or f.name for f in one.debrief.flights) for one in applications},
        )
    )
    if report:
        usual = Form(load_people().operator)
        written = write_debrief(
            applications,
            report.folder,
            logs,
            units=report.units,
            uplift_entered=bool(fuel_l),
            edits=report.edits,
            usual=usual,
        )
        send(Reported(report.folder / REPORT, written.resprays.get(shown.folder)))
