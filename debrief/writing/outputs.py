"""Every file that a debrief leaves in its folder."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from config.errors import InputError
from config.units import Units
from config.wording import Message
from debrief.measuring.analysis import Debrief
from debrief.measuring.dry import LEAST_GAP_M2
from debrief.messages import Note, Problem
from debrief.reading.logs import WRITTEN_TABLES
from debrief.writing.applications import Application, index_files
from debrief.writing.customer import customer_files
from debrief.writing.exports import AS_APPLIED, as_applied_files, describe_runs, marked_file, table_files
from debrief.writing.form import Form
from debrief.writing.form_choice import choose_forms
from debrief.writing.record import Record, application_record, record_files
from debrief.writing.report import report_html
from debrief.writing.respray import respray_job
from debrief.writing.suggestion import profile_toml, suggestion_of
from geofiles.exports.missions import job_geojson
from geofiles.job_file import saved_choices, saved_settings
from spraycore.storage.atomic import write_together

REPORT = "report.html"
RESPRAY = "respray.geojson"

_PROFILE = "suggested-aircraft.toml"
_OURS = re.compile(
    r"respray\.geojson|customer-report(-zh)?\.html|application-record\.(csv|json)"
    r"|as-applied(-points|-lines|-areas)?\.(geojson|kml|gpkg|shp|shx|dbf|prj|cpg)"
    rf"|({'|'.join(WRITTEN_TABLES)})\.csv"
)


class Written(Struct, frozen=True):
    resprays: dict[str, Path]  # by the application's folder
    notes: list[Message]


def write_debrief(
    applications: Sequence[Application],
    folder: Path,
    inputs: Sequence[Path],
    form: Path | None = None,
    least_gap_m2: float = LEAST_GAP_M2,
    units: Units = Units.METRIC,
    *,
    uplift_entered: bool = False,
    edits: Mapping[str, Form] = {},
    usual: Form = Form(),
) -> Written:
    """`edits` go into each application's record.toml, by its folder, and a new one begins as `usual`."""
    several = len(applications) > 1
    forms = choose_forms(applications, folder, form, edits, usual)
    files, outdated, notes = dict(forms.files), list(forms.outdated), list(forms.notes)
    if several and uplift_entered:
        notes.append(Note.FUEL_NOT_SHARED())
    records, resprays = [], dict[str, Path]()
    for one, typed in zip(applications, forms.each, strict=True):
        here, prefix = folder / one.folder, f"{one.folder}/" if several else ""
        records.append(application_record(one.debrief, typed, f"{AS_APPLIED}.geojson", units))
        made = _files(one.debrief, records[-1], least_gap_m2, units)
        files |= {prefix + name: data for name, data in made.items()}
        outdated += [prefix + name for name in _left_over(here) if name not in made]
        resprays |= {one.folder: here / RESPRAY} if RESPRAY in made else {}
    if several:
        files |= index_files(applications, records, notes, units)
        # A debrief of all these logs as one job would stand beside the index, and say otherwise.
        outdated += [name for name in _left_over(folder) if name not in files]
    write_all(folder, files, inputs, outdated)
    return Written(resprays, notes)


def _files(debrief: Debrief, record: Record, least_gap_m2: float, units: Units) -> dict[str, bytes]:
    respray, suggestion, scene = respray_job(debrief, least_gap_m2), suggestion_of(debrief), debrief.scene
    files = {REPORT: report_html(debrief, record, respray, suggestion, units)}
    runs = list(describe_runs(debrief))
    files |= customer_files(debrief, record, units) | as_applied_files(debrief, runs) | table_files(debrief, runs)
    if respray:
        settings = scene.settings or saved_settings({"swath_m": debrief.swath_m}, scene.aircraft, "--swath")
        # Buffers are already on the areas, and the wind will be another.
        fresh = replace(settings, method="fastest", solver=None, wind_mps=0.0, wind_from_deg=0.0, respray=True)
        files[RESPRAY] = job_geojson(respray, saved_choices(scene.aircraft, replace(fresh, fleet=())))
    if suggestion:
        files[_PROFILE] = profile_toml(suggestion, debrief.marks)
    return files | record_files(record) | marked_file(debrief)


def _left_over(folder: Path) -> list[str]:
    """Of an earlier debrief. An old re-spray job would spray closed gaps once more."""
    if not (folder / REPORT).is_file():
        return [RESPRAY]
    return [path.name for path in sorted(folder.iterdir()) if _OURS.fullmatch(path.name)]


def write_all(folder: Path, files: dict[str, bytes], inputs: Sequence[Path], outdated: Sequence[str] = ()) -> None:
    given = {path.resolve() for path in inputs}
    if clash := next((name for name in (*files, *outdated) if (folder / name).resolve() in given), None):
        raise InputError(Problem.OVER_AN_INPUT(path=folder / clash))
    write_together(folder, files, outdated)
