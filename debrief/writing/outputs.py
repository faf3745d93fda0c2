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
from debrief.measuring.dry import LEAST_GAP_M2
from debrief.messages import Note, Problem
from debrief.writing.applications import Application, index_files
from debrief.writing.customer import customer_files
from debrief.writing.exports import AS_APPLIED, as_applied_files, marked_file, table_files
from debrief.writing.form import FORM, Form, encode_form, read_form
from debrief.writing.ownership import EARLIER, Owner, find_form, other_owner, set_aside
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
    if several and uplift_entered:
        notes.append(Note.FUEL_NOT_SHARED())
    files, outdated, records, resprays = dict[str, bytes](), list[str](), [], dict[str, Path]()
    if several and (earlier := other_owner(folder, None)):
        # The debrief that shows whose it is goes now, so only what any job may share can stay.
        files |= set_aside(folder, earlier) | {FORM: encode_form(read_form(folder / FORM, logs).for_any_job())}
    for one in applications:
        here, prefix, owner = folder / one.folder, f"{one.folder}/" * several, Owner.of(one.debrief)
        is_given = form is not None and form.resolve() == (here / FORM).resolve()
        if (earlier := other_owner(here, owner)) and not is_given:
            files |= set_aside(here, earlier)
            notes.append(Note.RECORD_SET_ASIDE(job=earlier.name, folder=f"{EARLIER}/{earlier.folder_name}"))
        if common and not several:
            typed = common
            if earlier and not is_given:
                outdated.append(FORM)
        else:
            own = find_form(folder, here, owner) or _form_from_one_job(folder, owner)
            typed, text = _own_form(own, logs, edits.get(one.folder), usual)
            typed = common.for_any_job().with_changes(typed.filled()) if common else typed
            if own != here / FORM or edits.get(one.folder, Form()) != Form():
                files[prefix + FORM] = text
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


def _form_from_one_job(folder: Path, owner: Owner) -> Path | None:
    """Returns the record of a job that had the folder to itself, and now shares it with others."""
    earlier = other_owner(folder, None)
    return folder / FORM if earlier and earlier.is_same(owner) else None


def _own_form(path: Path | None, logs: Collection[str], edits: Form | None, usual: Form) -> tuple[Form, bytes]:
    """Returns the form with the edits, and its text. Without a file, it begins as `usual`."""
    edits = edits or Form()
    if not path:
        form = usual.with_changes(edits)
        return form, encode_form(form)
    form = read_form(path, logs)
    return form.with_changes(edits), encode_form(edits, decode_text(read_bytes(path, 10), path.name, []).encode())


def _files(debrief: Debrief, record: Record, least_gap_m2: float, units: Units) -> dict[str, bytes]:
    respray, suggestion, scene = respray_job(debrief, least_gap_m2), suggestion_of(debrief), debrief.scene
    files = {REPORT: report_html(debrief, record, respray, suggestion, units)}
    files |= customer_files(debrief, record, units) | as_applied_files(debrief) | table_files(debrief)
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
