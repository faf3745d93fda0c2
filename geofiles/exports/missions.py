"""A job or a mission as files for other programs."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import shapely
from msgspec.structs import replace
from shapely import LineString, Point

from config.errors import InputError
from config.units import KMH
from geofiles.exports.geojson import encode_geojson
from geofiles.exports.gpx import encode_gpx
from geofiles.exports.kml import encode_kml
from geofiles.exports.satloc import satloc_job
from geofiles.exports.shapefile import encode_shapefiles
from geofiles.exports.shapes import Shaped, in_degrees
from geofiles.exports.table import encode_csv
from geofiles.feature import REVIEWED
from geofiles.job_file import EXPORT_COMPANIONS, JOB_VERSION
from geofiles.messages import Problem
from spraycore.figures import planned_coverage
from spraycore.job import Area, Job, polygons, unfilled_holes
from spraycore.mission import Mission

EXPORT_SUFFIXES = (".geojson", ".kml", ".gpx", ".shp", ".csv", ".job")


def job_geojson(job: Job, settings: Mapping[str, Any]) -> bytes:
    """A job that `swathline plan` takes as it is, with the settings that it starts from."""
    return encode_geojson(
        in_degrees(job.frame, _job_shapes(job)), swathline={"version": JOB_VERSION, "settings": settings}
    )


def mission_geojson(mission: Mission) -> bytes:
    return encode_geojson(_mission_shapes(mission))


def export_files(mission: Mission, path: Path) -> dict[str, bytes]:
    """By file name."""
    match path.suffix.lower():
        case ".geojson" | ".json":
            return {path.name: mission_geojson(mission)}
        case ".kml":
            return {path.name: encode_kml(mission.job.name, _mission_shapes(mission))}
        case ".gpx":
            return {path.name: encode_gpx(_mission_shapes(mission))}
        case ".job":
            return {path.name: satloc_job(mission, path.stem)}
        case ".csv":
            shapes = _mission_shapes(mission)
            job = [{**about, "WKT": _wkt(shape)} for shape, about in shapes if REVIEWED in about]
            return {
                path.name: encode_csv([_row(*one) for one in shapes if one[1]["kind"] == "spray"]),
                f"{path.stem}{EXPORT_COMPANIONS['.csv'][0]}{path.suffix}": encode_csv(job),
            }
        case ".shp":
            return encode_shapefiles(path.stem, _mission_shapes(mission), main_dimension=1)
    raise InputError(Problem.UNKNOWN_EXPORT(path=path, choices=", ".join(EXPORT_SUFFIXES)))


def _row(line: shapely.Geometry, about: Mapping[str, Any]) -> dict[str, Any]:
    (start_lon, start_lat), (end_lon, end_lat) = shapely.get_coordinates(line).tolist()
    ends = {"start_lat": start_lat, "start_lon": start_lon, "end_lat": end_lat, "end_lon": end_lon}
    return {**about, **ends, "WKT": _wkt(line)}


def _wkt(shape: shapely.Geometry) -> str:
    return str(shapely.to_wkt(shape, rounding_precision=9))


def _mission_shapes(mission: Mission) -> list[Shaped]:
    job, settings = mission.job, mission.settings
    no_spray = [
        *job.no_spray,
        *(unfilled_holes(job) if settings.no_spray_buffer_m or settings.downwind_buffer_m else ()),
    ]
    # The plan's own rate and buffers are written onto the shapes, so that the export stands alone.
    whole = replace(
        job,
        bases=tuple(mission.bases),
        blocks=tuple(replace(block, rate_l_ha=block.rate_l_ha or settings.rate_l_ha) for block in job.blocks),
        no_spray=tuple(area.widened(settings.no_spray_buffer_m, settings.downwind_buffer_m) for area in no_spray)
        + tuple(Area("another aircraft's", piece) for piece in polygons(mission.others) if piece.area >= 1),
        no_fly=tuple(area.widened(settings.no_fly_buffer_m, settings.downwind_buffer_m) for area in job.no_fly),
    )
    missed = polygons(planned_coverage(mission.ground(), mission).gaps)
    dry = [(piece, {"kind": "dry", "area_m2": round(piece.area)}) for piece in missed if piece.buffer(-0.1).area >= 1]
    return in_degrees(
        job.frame,
        [*_plan_shapes(mission), *((shape, {**about, REVIEWED: "yes"}) for shape, about in _job_shapes(whole)), *dry],
    )


def _plan_shapes(mission: Mission) -> Iterator[Shaped]:
    swath_m, pass_number = mission.settings.swath_m, 0
    for number, sortie in enumerate(mission.sorties, start=1):
        seq = 0
        for one in sortie.passes:
            pass_number += 1
            for line in one.lines:
                seq += 1
                where = {
                    "name": f"{number}.{seq}",
                    "sortie": number,
                    "seq": seq,
                    "pass": pass_number,
                    "part": mission.parts[one.part].name,
                }
                dose = {
                    "swath_m": swath_m,
                    "speed_kmh": round(mission.speed_of(one) / KMH, 1),
                    "product_l": round(line.product_l(swath_m), 3),
                    "hazards": ", ".join(one.hazards) or None,
                }
                yield LineString([line.start, line.end]), {"kind": "spray", **where, **dose}
        yield LineString(sortie.path()), {"kind": "path", "name": f"sortie {number}", "sortie": number}


def _job_shapes(job: Job) -> Iterator[Shaped]:
    for block in job.blocks:
        choices = {
            "rate_l_ha": block.rate_l_ha,
            "heading_deg": block.heading_deg,
            "merge": False if block.alone else None,
        }
        yield block.shape, {"kind": "block", "name": block.name, **choices}
    for zone in job.zones:
        yield zone.shape, {"kind": "zone", "name": zone.name, "rate_l_ha": zone.rate_l_ha}
    for kind, areas in (("no_spray", job.no_spray), ("no_fly", job.no_fly), ("hazard", job.hazards)):
        for area in areas:
            yield (
                area.shape,
                {
                    "kind": kind,
                    "name": area.name,
                    "buffer_m": area.buffer_m or None,
                    "downwind_m": area.downwind_buffer_m or None,
                },
            )
    for base in job.bases:
        yield Point(base.point), {"kind": "base", "name": base.name}
