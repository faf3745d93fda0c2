"""A debrief as data: as-applied maps and tables."""

from collections.abc import Iterator
from typing import Any

import msgspec
import shapely
from msgspec.structs import asdict

from config.units import M2_PER_HA
from debrief.measuring.air_time import PassResult
from debrief.measuring.analysis import Debrief
from debrief.measuring.blocks import BlockResult, Pieces
from debrief.measuring.cover import Incident, Swath
from debrief.measuring.downwind import BufferBreach
from debrief.measuring.weather import LoadWeather
from debrief.writing.alert_table import ALERT_FIELDS, describe_alerts
from geofiles.exports.geojson import encode_geojson
from geofiles.exports.geopackage import encode_geopackage
from geofiles.exports.kml import encode_kml
from geofiles.exports.shapefile import encode_shapefiles
from geofiles.exports.shapes import Shaped, in_degrees
from geofiles.exports.table import encode_csv
from spraycore.job import grow_shape, polygons

AS_APPLIED = "as-applied"

Row = dict[str, Any]

_SPECK_M2 = 0.5
_GRAZING = 0.1  # a block with less of a run than this, against the one with most, is not named
_BASES_LISTED = {"cover": "covered_pct", "product": "product_l", "fuel": "fuel_l"}
_RUN_FIELDS = (
    "log",
    "start",
    "end",
    "length_m",
    "swath_m",
    "product_l",
    "rate_l_ha",
    "basis",
    "block",
    "sortie",
    "pass",
)


def summary(debrief: Debrief) -> dict[str, Any]:
    cover, air_time, measured = debrief.cover, debrief.air_time, debrief.cover.sprayed.area > 0
    spent = {name: getattr(air_time, name) for name in ("spraying", "crossing", "turning", "ferrying")}
    return {
        **msgspec.to_builtins(debrief.flown),
        "simulated": debrief.simulated,
        "inferred": debrief.inferred,
        "basis": sorted({flight.basis for flight in debrief.flights}),
        "basis_of": debrief.basis_of,
        "hover_s": debrief.burn.hover_s,
        "fuel_estimated": not debrief.fuel_entered,
        "required_m2": cover.required_m2,
        "sprayed_m2": cover.sprayed.area if measured else None,
        "double_m2": cover.double.area if measured else None,
        "unknown_m2": cover.unknown.area if measured else None,
        "off_target_m2": None if cover.missed_pct is None else cover.off_target.area,
        **{f"{name}_s": one.seconds for name, one in spent.items()},
        **{f"{name}_m": one.metres for name, one in spent.items()},
        "within_25_pct": (estimate := debrief.deposit.estimate) and estimate.within_25_pct,
        "protected_deposit_pct": estimate and estimate.protected_pct,
        "protected_deposits": estimate.areas if estimate else [],
        "weather": debrief.loads,
        "outside_limits": [{**asdict(one), "breach": str(one.breach)} for one in debrief.breaches],
        "blocks": debrief.blocks,
        "aircraft": [
            {
                "name": one.name,
                "logs": one.logs,
                **asdict(one.flown),
                "on_others_m2": one.on_others_m2,
                "planned": one.planned,
            }
            for one in debrief.aircraft
        ],
        "protected": cover.incidents,
        "downwind_breaches": None if debrief.downwind.unknown else debrief.downwind.breaches,
        "alerts_per_h": debrief.alerts and debrief.alerts.sounding_per_h,
        "hazards": debrief.hazards,
        "planned": debrief.planned,
        "notes": [str(note) for note in debrief.notes],
    }


def as_applied_files(debrief: Debrief, runs: list[Row]) -> dict[str, bytes]:
    marks, applied = _marks(debrief), _shapes(debrief, runs)
    shapes = in_degrees(debrief.scene.job.frame, ((shape, {**about, **marks}) for shape, about in applied))
    around = in_degrees(debrief.scene.job.frame, ((shape, {**about, **marks}) for shape, about in _around(debrief)))
    title = " · ".join([f"{debrief.scene.job.name}, as applied", *debrief.marks])
    return {
        f"{AS_APPLIED}.geojson": encode_geojson(shapes),
        f"{AS_APPLIED}.gpkg": encode_geopackage(shapes + around),
        f"{AS_APPLIED}.kml": encode_kml(title, shapes),
        **encode_shapefiles(AS_APPLIED, shapes, 2 if debrief.cover.sprayed.area else 1),
    }


def table_files(debrief: Debrief, runs: list[Row]) -> dict[str, bytes]:
    figures: dict[str, Any] = {
        key: value for key, value in summary(debrief).items() if isinstance(value, int | float | None)
    }
    figures.pop("planned", None)
    figures |= {f"{name}_basis": debrief.basis_of[field] for name, field in _BASES_LISTED.items()}
    tables: dict[str, tuple[tuple[str, ...], list[Any]]] = {
        "summary": (tuple(figures), [figures]),
        "blocks": (BlockResult.__struct_fields__, debrief.blocks),
        "runs": (_RUN_FIELDS, runs),
        "passes": (PassResult.__struct_fields__, debrief.air_time.passes),
        "turns": (("time", "seconds", "metres"), debrief.air_time.turns),
        "protected": (Incident.__struct_fields__, debrief.cover.incidents),
        "downwind": (BufferBreach.__struct_fields__, debrief.downwind.breaches),
        "weather": (LoadWeather.__struct_fields__, debrief.loads),
    }
    if debrief.alerts:
        tables["alerts"] = (ALERT_FIELDS, list(describe_alerts(debrief.flights)))
    marks, files = _marks(debrief), {}
    for name, (header, rows) in tables.items():
        cells = [{key: _tidy(key, row[key]) for key in header} | marks for row in msgspec.to_builtins(rows)]
        files[f"{name}.csv"] = encode_csv(cells, list(dict.fromkeys([*header, *marks])))
    return files


def _marks(debrief: Debrief) -> dict[str, bool]:
    return {"simulated": debrief.simulated, "inferred": debrief.inferred}


def _tidy(key: str, value: object) -> object:
    return (
        round(value, 7 if key in ("lat", "lon", "latitude", "longitude") else 2) if isinstance(value, float) else value
    )


def describe_runs(debrief: Debrief) -> Iterator[Row]:
    """Yields a row for each run, which serves both the as-applied maps and the table of runs."""
    blocks, swaths = debrief.scene.job.blocks, debrief.cover.swaths
    tree = shapely.STRtree([block.shape for block in blocks])
    missions = {id(flight.mission): flight.mission for flight in debrief.flights if flight.mission}
    numbers = {
        key: [(n, k) for n, sortie in enumerate(mission.sorties, 1) for k in range(1, len(sortie.passes) + 1)]
        for key, mission in missions.items()
    }
    double = Pieces(debrief.cover.double)
    for swath in swaths:
        under = sorted(tree.query(swath.shape, "intersects").tolist())
        areas_m2 = (
            [blocks[index].shape.intersection(swath.shape).area for index in under] if under[1:] else [1] * len(under)
        )
        names = [
            blocks[index].name for index, m2 in zip(under, areas_m2, strict=True) if m2 >= _GRAZING * max(areas_m2)
        ]
        index = swath.run.pass_index
        planned = numbers.get(id(swath.flight.mission), [])
        sortie, number = planned[index] if index is not None and index < len(planned) else (None, None)
        yield _run(swath, _run_dose_l_ha(swath, double), ", ".join(names) or None, sortie, number)


def _run_dose_l_ha(swath: Swath, double: Pieces) -> float | None:
    """Returns a run's product over its own ground. Ground under two swaths counts half for each."""
    if swath.run.product_l is None or not swath.shape.area:
        return None
    own_m2 = sum(piece.area - double.within(piece).area / 2 for piece in swath.pieces)
    return swath.run.product_l / own_m2 * M2_PER_HA


def _run(swath: Swath, rate_l_ha: float | None, block: str | None, sortie: int | None, pass_number: int | None) -> Row:
    run, flight = swath.run, swath.flight
    values = (
        flight.name,
        *map(flight.clock.text, run.span),
        run.length_m,
        run.swath_m,
        run.product_l,
        rate_l_ha,
        flight.basis,
        block,
        sortie,
        pass_number,
    )
    return {key: _tidy(key, value) for key, value in zip(_RUN_FIELDS, values, strict=True)}


def _shapes(debrief: Debrief, runs: list[Row]) -> Iterator[Shaped]:
    cover = debrief.cover
    for number, (swath, run) in enumerate(zip(cover.swaths, runs, strict=True), start=1):
        yield swath.shape, {"kind": "sprayed", "name": f"run {number}", **run}
    layers = {
        "missed": cover.gaps,
        "dry_beside_protected": cover.dry_beside,
        "unknown": cover.unknown,
        "double": cover.double,
        "protected_sprayed": cover.on_protected,
        "downwind_sprayed": debrief.downwind.sprayed,
    }
    for kind, layer in layers.items():
        for piece in polygons(layer):
            if piece.area >= _SPECK_M2 or kind in ("protected_sprayed", "downwind_sprayed"):
                yield piece, {"kind": kind, "area_m2": round(piece.area, 1)}
    for block in debrief.scene.job.blocks:
        yield block.shape, {"kind": "block", "name": block.name}


def _around(debrief: Debrief) -> Iterator[Shaped]:
    """What only a file with layers has room for."""
    job = debrief.scene.job
    for flight in debrief.flights:
        start, end = (flight.clock.text(float(flight.track.time_s[index])) for index in (0, -1))
        track = shapely.MultiLineString(flight.track.lines()).simplify(0.2, preserve_topology=False)
        yield track, {"kind": "track", "log": flight.name, "start": start, "end": end}
    yield from ((shapely.LineString([line.start, line.end]), {"kind": "planned"}) for line in debrief.lines)
    yield debrief.new_lines, {"kind": "relaid"}
    for kind, areas in (("no_spray", job.no_spray), ("no_fly", job.no_fly), ("hazard", job.hazards)):
        yield from ((area.shape, {"kind": kind, "name": area.name, "buffer_m": area.buffer_m}) for area in areas)
    yield from ((zone.shape, {"kind": "zone", "name": zone.name, "rate_l_ha": zone.rate_l_ha}) for zone in job.zones)
    yield from ((shapely.Point(base.point), {"kind": "base", "name": base.name}) for base in job.bases)


def marked_file(debrief: Debrief) -> dict[str, bytes]:
    """For the crew to add to the job."""
    shapes: list[Shaped] = [
        (grow_shape(area.shape, area.buffer_m) if area.buffer_m else area.shape, {"kind": kind, "name": area.name})
        for kind in ("no_spray", "hazard")
        for area in debrief.marked(kind)
    ]
    return {"marked.geojson": encode_geojson(in_degrees(debrief.scene.job.frame, shapes))} if shapes else {}
