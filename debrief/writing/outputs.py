"""Every file that a debrief leaves in its folder."""

import re
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from config.errors import InputError, read_bytes
from config.text import decode_text
from config.units import Units
from config.wording import Message
from debrief.measuring.analysis import Debrief
from debrief.messages import Note, Problem
from debrief.writing.applications import Application, index_files
from debrief.writing.customer import customer_files
from debrief.writing.exports import AS_APPLIED, as_applied_files, marked_file, table_files
from debrief.writing.form import FORM, Form, encode_form, read_form
from debrief.writing.record import Record, application_record, record_files
from debrief.writing.report import report_html
from debrief.writing.respray import LEAST_GAP_M2, respray_job, respray_swath_m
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
    r"|(summary|blocks|runs|passes|turns|protected|weather)\.csv"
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
    logs = {flight.name for one in applications for flight in one.debrief.flights}
    several, notes = len(applications) > 1, list[Message]()
    common = read_form(form or folder / FORM, logs) if form or (several and (folder / FORM).exists()) else None
    if several and common:
        notes.append(Note.FORM_NOT_SHARED(name=(form or folder / FORM).name))
    notes += [Note.FUEL_NOT_SHARED()] * (several and uplift_entered)
    files, outdated, records, resprays = dict[str, bytes](), list[str](), [], dict[str, Path]()
    for one in applications:
        here, prefix = folder / one.folder, f"{one.folder}/" * several
        if common and not several:
            typed = common
        else:
            typed, text = _own_form(here / FORM, logs, edits.get(one.folder), usual)
            typed = common.for_any_job().with_changes(typed.filled()) if common else typed
            files |= {prefix + FORM: text} if text else {}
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


def _own_form(path: Path, logs: Collection[str], edits: Form | None, usual: Form) -> tuple[Form, bytes | None]:
    """With the file's new text, if it changes."""
    if not path.exists():
        form = usual.with_changes(edits or Form())
        return form, encode_form(form)
    form = read_form(path, logs)
    if not edits or edits == Form():
        return form, None
    return form.with_changes(edits), encode_form(edits, decode_text(read_bytes(path, 10), path.name, []).encode())


def _files(debrief: Debrief, record: Record, least_gap_m2: float, units: Units) -> dict[str, bytes]:
    respray, suggestion, scene = respray_job(debrief, least_gap_m2), suggestion_of(debrief), debrief.scene
    files = {REPORT: report_html(debrief, record, respray, suggestion, units)}
    files |= customer_files(debrief, record, units) | as_applied_files(debrief) | table_files(debrief)
    if respray:
        settings = scene.settings or saved_settings({"swath_m": respray_swath_m(debrief)}, scene.aircraft, "--swath")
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
