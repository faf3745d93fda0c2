"""Chooses what each application's record is filled in from, and which record.toml files must be written or moved."""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from msgspec import Struct

from config.errors import read_bytes
from config.text import decode_text
from config.wording import Message
from debrief.messages import Note
from debrief.writing.applications import Application
from debrief.writing.form import FORM, Form, encode_form, read_form
from debrief.writing.ownership import Owner, find_form, owner_of_form, set_aside


class Forms(Struct):
    """Names of files are relative to the debrief's folder."""

    each: list[Form] = []  # by application
    files: dict[str, bytes] = {}
    outdated: list[str] = []
    notes: list[Message] = []


def choose_forms(
    applications: Sequence[Application], folder: Path, given: Path | None, edits: Mapping[str, Form], usual: Form
) -> Forms:
    """`given` is a file that the crew named. `edits` are by application's folder, and a new form begins as `usual`."""
    logs = {flight.name for one in applications for flight in one.debrief.flights}
    forms, several = Forms(), len(applications) > 1
    if given and not several:
        is_folders_own = given.resolve() == (folder / FORM).resolve()
        if not is_folders_own and _move_aside(forms, folder, Owner.of(applications[0].debrief)):
            forms.outdated.append(FORM)
        forms.each.append(read_form(given, logs))
        return forms
    shared = _share_form(forms, folder, given, logs) if several else None
    for one in applications:
        here, owner, changes = folder / one.folder, Owner.of(one.debrief), edits.get(one.folder, Form())
        is_in_place = (here / FORM).exists() and not _move_aside(forms, here, owner)
        form, text = _edit_form(here / FORM if is_in_place else find_form(folder, owner), logs, changes, usual)
        if not is_in_place or changes != Form():
            forms.files[Path(one.folder, FORM).as_posix()] = text
        forms.each.append(shared.with_changes(form.filled()) if shared else form)
    return forms


def _share_form(forms: Forms, folder: Path, given: Path | None, logs: Collection[str]) -> Form | None:
    """Returns what several jobs may take from one file: the operator's and pilots' details."""
    if earlier := owner_of_form(folder):
        # The debrief that shows whose it is will be removed, so the customer's details cannot stay here.
        forms.files |= set_aside(folder, earlier)
        forms.files[FORM] = encode_form(read_form(folder / FORM, logs).for_any_job())
    if not given and not (folder / FORM).exists():
        return None
    path = given or folder / FORM
    forms.notes.append(Note.FORM_NOT_SHARED(name=path.name))
    return read_form(path, logs).for_any_job()


def _move_aside(forms: Forms, here: Path, owner: Owner) -> bool:
    """Sets the folder's record aside if it is another job's, and returns whether it is."""
    earlier = owner_of_form(here)
    if not earlier or earlier.is_same(owner):
        return False
    forms.files |= set_aside(here, earlier)
    forms.notes.append(Note.RECORD_SET_ASIDE(job=earlier.name, folder=earlier.kept_in))
    return True


def _edit_form(path: Path | None, logs: Collection[str], edits: Form, usual: Form) -> tuple[Form, bytes]:
    """Returns the form with the edits, and its text. Without a file, it begins as `usual`."""
    if not path:
        form = usual.with_changes(edits)
        return form, encode_form(form)
    form = read_form(path, logs)
    return form.with_changes(edits), encode_form(edits, decode_text(read_bytes(path, 10), path.name, []).encode())
