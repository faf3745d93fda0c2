"""The application record: what the logs know, and what the operator adds, for each day and pilot."""

import json
from collections.abc import Sequence
from typing import Any

import shapely
from msgspec import Struct
from msgspec.structs import asdict
from shapely.geometry.base import BaseGeometry

from config.units import Units, write_amount
from debrief.flight import Flight, zone_at
from debrief.measuring.analysis import Debrief
from debrief.measuring.cover import Swath
from debrief.writing.form import TYPED, Form
from geofiles.exports.table import encode_csv
from spraycore.dose import Dose
from spraycore.job import areas_only

Row = dict[str, str | float | None]  # None is a blank


class Record(Struct, frozen=True):
    whole: Row
    days: list[Row]  # one for each day and pilot
    labels: dict[str, str]  # of the fields that people are shown, in their units
    loads: list[Row]  # the weather of each


def application_record(debrief: Debrief, form: Form, area_file: str, units: Units) -> Record:
    groups: dict[tuple[str | None, tuple[tuple[str, str], ...]], list[Swath]] = {}
    for swath in debrief.cover.swaths:
        day = swath.flight.clock.day(swath.run.span[0])
        typed = sorted((field, value) for field, value in form.values_for(day, swath.flight.name).items() if value)
        groups.setdefault((day, tuple(typed)), []).append(swath)
    loads: list[Row] = [asdict(load) for load in debrief.loads]
    limited = bool(debrief.scene.settings and debrief.scene.settings.label) or debrief.downwind.has_buffers
    limits = {"outside_limits": "Outside the label's limits or the buffers"} if limited else {}
    own = {f"own: {name}": name for name in form.own}

    def make_row(swaths: list[Swath], sprayed: BaseGeometry, mix_l: float | None, typed: dict[str, str]) -> Row:
        wind = _logged_wind(swaths, units)
        return {
            **_from_logs(debrief, swaths, area_file),
            **_amounts(debrief, swaths, sprayed, mix_l, units),
            **{field: typed.get(field) or wind.get(field) for field in TYPED},
            **({"outside_limits": _outside_limits(debrief, swaths)} if limited else {}),
            **{field: form.own[name] or None for field, name in own.items()},
        }

    every = [dict(typed) for _, typed in groups] or [form.typed]
    joined = {field: "; ".join(dict.fromkeys(filter(None, (one.get(field) for one in every)))) for field in TYPED}
    whole = make_row(debrief.cover.swaths, debrief.cover.sprayed, debrief.flown.product_l, joined)
    labels = {field: label for field, label in (_labels(units) | limits | own).items() if field in whole}
    if len(groups) < 2:
        return Record(whole, [whole], labels, loads)
    days = [
        make_row(swaths, shapely.union_all([one.shape for one in swaths]), _mix_l(swaths), dict(typed))
        for (_, typed), swaths in groups.items()
    ]
    return Record(whole, days, labels, loads)


def record_files(record: Record) -> dict[str, bytes]:
    def list_blanks(*rows: Row) -> list[str]:
        return [field for field in record.whole if any(row[field] is None for row in rows)]

    whole: dict[str, Any] = {
        **record.whole,
        "blank": list_blanks(*record.days),
        "days": record.days,
        "loads": record.loads,
    }
    return {
        "application-record.csv": encode_csv([{**row, "blank": " ".join(list_blanks(row))} for row in record.days]),
        "application-record.json": json.dumps(whole, indent=2, ensure_ascii=False).encode(),
    }


def _from_logs(debrief: Debrief, swaths: Sequence[Swath], area_file: str) -> Row:
    job, flights = debrief.scene.job, _flights(swaths) or debrief.flights
    times = [swath.flight.clock.text(time_s) for swath in swaths for time_s in swath.run.span]
    dated = bool(swaths) and all(flight.clock.dated for flight in flights)
    middle = swaths[len(swaths) // 2].shape.centroid if swaths else None
    zoned = dated and all(flight.clock.zone for flight in flights)
    return {
        "evidence": ", ".join([*debrief.marks, *sorted({f"spray {flight.basis}" for flight in flights})]) or None,
        "dates": ", ".join(sorted({time[:10] for time in times})) if dated else None,
        "started": min(times, default=None),
        "ended": max(times, default=None),
        "time_zone": str(zone_at(job.frame.lat, job.frame.lon)) if zoned else None,
        "job": job.name,
        "place": "{:.5f}, {:.5f}".format(*job.frame.to_lat_lon((middle.x, middle.y))) if middle else None,
        "area_file": area_file if swaths else None,
    }


def _logged_wind(swaths: Sequence[Swath], units: Units) -> dict[str, str]:
    """For a form that the crew left blank. Only where every run has a reading."""
    read = [one.flight.weather_at(one.run.span[0]) for one in swaths]
    if not read or not all(weather.wind_is_fresh(one.run.span[0]) for weather, one in zip(read, swaths, strict=True)):
        return {}
    speeds = [write_amount(pick(weather.wind_mps or 0.0 for weather in read), units.wind, 1) for pick in (min, max)]
    bearings = dict.fromkeys(f"{10 * round((weather.from_deg or 0.0) / 10) % 360:03d}°" for weather in read)
    return {"wind_speed": " to ".join(dict.fromkeys(speeds)), "wind_direction": ", ".join(bearings)}


def _outside_limits(debrief: Debrief, swaths: Sequence[Swath]) -> str:
    starts = {one.flight.clock.text(one.run.span[0]) for one in swaths}
    found = [f"{one.started} to {one.ended}: {one.breach}" for one in debrief.breaches if one.started in starts]
    days = {(one.flight.name, one.flight.clock.day(time_s) or "") for one in swaths for time_s in one.run.span}
    for breach in debrief.downwind.breaches:
        if any(breach.log == log and breach.time.startswith(day) for log, day in days):
            where = "perhaps inside" if breach.doubt else "inside"
            found.append(f"{breach.time}: {where} the downwind buffer of {breach.ground}")
    if debrief.downwind.unknown:
        found.append("the logs cannot show whether the downwind buffers were kept")
    return "; ".join(found) or "none"


def _amounts(
    debrief: Debrief, swaths: Sequence[Swath], sprayed: BaseGeometry, mix_l: float | None, units: Units
) -> Row:
    """Returns the areas, volumes and rates: in metric always, so that programs can rely on it, and in the user's units.

    The rate is the mix that fell on the area treated, over that area. Without blocks, all sprayed ground is treated.
    """
    treated, on_target_l, outside_m2, rates = sprayed, mix_l, None, None
    if debrief.landed:
        ground, rates = debrief.scene.ground, debrief.scene.rates
        treated = areas_only(sprayed).intersection(ground.target)
        on_target_l = debrief.landed.sum_on_target_l(_indices_of(debrief, swaths))
        outside_m2 = sprayed.difference(ground.blocks).area
    elif not all(swath.run.swath_m for swath in swaths):
        on_target_l = None  # some of the mix fell on ground of unknown width
    dose = Dose.of(on_target_l, treated, rates)
    amounts: Row = {}
    for system in dict.fromkeys((Units.METRIC, units)):
        area, volume, rate = amount_fields(system)
        on_target, outside, intended = _beside_fields(system)
        amounts[area] = _in_unit(treated.area if sprayed.area else None, system.area, 2)
        amounts[volume] = _in_unit(mix_l, system.volume, 1)
        amounts[rate] = _in_unit(dose.l_ha, system.rate, 2)
        if debrief.landed:
            amounts[on_target] = _in_unit(on_target_l, system.volume, 1)
            amounts[outside] = _in_unit(outside_m2, system.area, 2)
            amounts[intended] = _in_unit(dose.intended_l_ha, system.rate, 2)
    return {**amounts, "mix_basis": None if mix_l is None else debrief.basis_of["product_l"]}


def _in_unit(value: float | None, unit: tuple[str, float], decimals: int) -> float | None:
    return None if value is None else round(value / unit[1], decimals)


def _indices_of(debrief: Debrief, swaths: Sequence[Swath]) -> list[int]:
    """Returns where these stand among all the debrief's swaths."""
    these = {id(swath) for swath in swaths}
    return [index for index, swath in enumerate(debrief.cover.swaths) if id(swath) in these]


def _beside_fields(units: Units) -> tuple[str, str, str]:
    """Returns the fields that explain the rate, in a record of a job with blocks."""
    if units == Units.METRIC:
        return "mix_on_target_l", "outside_ha", "intended_l_ha"
    return "mix_on_target_gal", "outside_ac", "intended_gpa"


def amount_fields(units: Units) -> tuple[str, str, str]:
    return ("treated_ha", "mix_l", "mix_l_ha") if units == Units.METRIC else ("treated_ac", "mix_gal", "mix_gpa")


def _flights(swaths: Sequence[Swath]) -> list[Flight]:
    return list({id(swath.flight): swath.flight for swath in swaths}.values())


def _mix_l(swaths: Sequence[Swath]) -> float | None:
    """Each flight's product is shared out by its runs, so that the days add up to the whole."""
    total_l = 0.0
    for flight in _flights(swaths):
        if flight.product_l is None:
            return None
        these_l = sum(swath.run.product_l or 0 for swath in swaths if swath.flight is flight)
        total_l += flight.product_l * these_l / (sum(run.product_l or 0 for run in flight.runs) or 1)
    return total_l


def _labels(units: Units) -> dict[str, str]:
    area, volume, rate = amount_fields(units)
    on_target, outside, intended = _beside_fields(units)
    return {
        "evidence": "Evidence",
        "dates": "Date",
        "started": "First spray",
        "ended": "Last spray",
        "time_zone": "Time zone",
        "job": "Job",
        "place": "Place (latitude, longitude)",
        "area_file": "Georeferenced area",
        area: f"Area treated, {units.area[0]}",
        volume: f"Spray mix applied, {units.volume[0]}",
        on_target: f"Of it, on the area treated, {units.volume[0]}",
        rate: f"Dose of mix, {units.rate[0]}",
        intended: f"Intended rate, {units.rate[0]}",
        outside: f"Sprayed outside the blocks, {units.area[0]}",
        "mix_basis": "Basis of the mix",
        **TYPED,
    }
