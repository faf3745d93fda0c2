"""Several jobs and applications in one debrief: a folder for each, an index, and the figures over all."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

import msgspec
from msgspec import Struct

from config.units import Units
from config.wording import Message
from debrief.measuring.analysis import Debrief, weakest_basis
from debrief.writing.exports import summary
from debrief.writing.record import Record, amount_fields
from debrief.writing.verdict import verdict
from geofiles.exports.table import encode_csv
from spraycore.pages.html import render_page


class Application(Struct, frozen=True):
    debrief: Debrief
    folder: str  # empty where it is the only one
    number: int  # among those of its job


def name_applications(debriefs: Sequence[Debrief]) -> list[Application]:
    """A folder holds one customer's record, so its name comes from the job and not from the order of the logs."""
    if len(debriefs) == 1:
        return [Application(debriefs[0], "", 1)]
    stems, seen, named = Counter(map(_stem, debriefs)), Counter[object](), []
    for one in debriefs:
        job = one.scene.job
        seen[job.name, job.frame] += 1
        place = f" at {job.frame.lat:.4f} {job.frame.lon:.4f}" * (stems[_stem(one)] > 1)
        seen[folder := _stem(one) + place] += 1
        named.append(Application(one, folder + f" ({seen[folder]})" * (seen[folder] > 1), seen[job.name, job.frame]))
    return named


def _stem(debrief: Debrief) -> str:
    first = debrief.flights[0]
    return f"{folder_word(debrief.scene.job.name)} {first.clock.day(float(first.track.time_s[0])) or 'undated'}"


def folder_word(job_name: str) -> str:
    """Returns a job's name as every system allows it in the name of a folder."""
    return re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", job_name)[:60].strip(". ").lower() or "job"


def summary_of_all(
    applications: Sequence[Application], fuel_l: float | None, notes: Sequence[Message]
) -> dict[str, Any]:
    """The keys of one summary, over all the logs, and `jobs` with one summary for each application."""
    each = [summary(one.debrief) for one in applications]
    whole = dict(each[0]) if len(each) == 1 else {key: _combine(key, each) for key in each[0]}
    if len(each) > 1:
        whole["basis_of"] = {key: weakest_basis(one["basis_of"][key] for one in each) for key in each[0]["basis_of"]}
        plans = [msgspec.to_builtins(one["planned"]) for one in each]
        whole["planned"] = {key: _combine(key, plans) for key in plans[0]} if all(plans) else None
        if fuel_l is not None:
            whole |= {"fuel_l": fuel_l, "fuel_estimated": False, "basis_of": whole["basis_of"] | {"fuel_l": "measured"}}
    whole["notes"] = [*whole["notes"], *map(str, notes)]
    jobs = [
        {
            "name": one.debrief.scene.job.name,
            "application": one.number,
            "folder": one.folder or ".",
            "logs": list(dict.fromkeys(flight.name for flight in one.debrief.flights)),
            **figures,
        }
        for one, figures in zip(applications, each, strict=True)
    ]
    return {**whole, "jobs": jobs}


def _combine(key: str, each: Sequence[dict[str, Any]]) -> Any:
    """Shares are weighed by target, rates by the target covered, and deviation by spray length.

    One that is unknown makes the whole unknown.
    """
    values = [one[key] for one in each]
    if any(value is None for value in values) or key in ("planned", "basis_of"):
        return None
    if isinstance(values[0], bool):
        return any(values)
    if isinstance(values[0], list):
        every = [item for value in values for item in value]
        return list(dict.fromkeys(every)) if key in ("basis", "notes") else every
    if key == "missed_pct":
        return _mean(values, [one.get("required_m2") or one["target_ha"] for one in each])
    if key.endswith("_l_ha"):
        return _mean(values, [one["target_ha"] * one["covered_pct"] for one in each])
    if key.endswith("_pct"):
        return _mean(values, [one["target_ha"] for one in each])
    if key == "xte_rms_m":
        return _mean([value**2 for value in values], [one["spray_m"] for one in each]) ** 0.5
    return sum(values)


def _mean(values: Sequence[float], weights: Sequence[float]) -> float:
    return sum(value * weight for value, weight in zip(values, weights, strict=True)) / (sum(weights) or 1)


def index_files(
    applications: Sequence[Application], records: Sequence[Record], notes: Sequence[Message], units: Units
) -> dict[str, bytes]:
    pairs = list(zip(applications, records, strict=True))
    jobs = [
        {
            "d": one.debrief,
            "folder": one.folder,
            "number": one.number,
            "record": record,
            "verdict": verdict(one.debrief, units),
        }
        for one, record in pairs
    ]
    fields = ("job", "customer_name", "dates", "pilot_name", *amount_fields(units), "evidence")
    rows = [{"folder": one.folder, **{key: day[key] for key in fields}} for one, record in pairs for day in record.days]
    page = render_page("debrief.writing", "index.html", units, jobs=jobs, notes=notes, amounts=amount_fields(units))
    return {"report.html": page, "jobs.csv": encode_csv(rows)}
