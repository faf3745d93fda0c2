"""Gets a mission out of the door: onto a stick, or into another program's format."""

import re
from pathlib import Path

import numpy as np
import shapely
from msgspec import Struct
from msgspec.structs import replace

from config.errors import InputError, read_bytes
from config.units import Units
from geofiles.exports.missions import EXPORT_SUFFIXES, export_files
from geofiles.exports.satloc import satloc_job
from geofiles.feature import REVIEWED
from geofiles.job_file import EXPORT_COMPANIONS
from groundplan.handover.briefing import briefing_html
from groundplan.messages import Problem
from groundplan.sorties.flyable import stored_mast_notes
from spraycore.mission import Mission
from spraycore.storage.atomic import write_together, write_verified
from spraycore.storage.mission_file import decode_mission, mission_bytes, mission_code
from spraycore.storage.places import STICK_FOLDER, sticks
from spraycore.storage.tile_map import TileMap

SUFFIXES = (*EXPORT_SUFFIXES, ".html")

_MAP_MARGIN_M = 1000.0
# What only an export of a plan holds. A Satloc file has no such mark.
_EXPORT_MARKS = re.compile(
    rb'"kind": "spray"|<styleUrl>#spray<|<type>spray<|start_lat,start_lon|'
    rb'<title>Briefing: |content="Swathline briefing"'
)


class Loaded(Struct, frozen=True):
    path: Path
    code: str
    beside: Path | None  # another plan that had the name
    map_misses: bool = False  # the offline map has nothing of the job


def fleet_path(path: Path, own: int) -> Path:
    return path.with_name(f"{path.stem}-{own + 1}{path.suffix}")


def load_mission_to(data: bytes, source: Path, place: Path | None, tiles: Path | None = None) -> Loaded:
    """No other plan is written over: it may be half flown. The job's share of an offline map goes beside it."""
    mission = decode_mission(data, str(source))
    cut_out = _map_round(mission, tiles) if tiles else None
    if place and not place.is_dir():
        raise InputError(Problem.NO_SUCH_FOLDER(place=place))
    folder, code = place or _the_stick() / STICK_FOLDER, mission_code(data)
    stem = re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", source.stem).strip(". ") or "mission"  # sticks are FAT
    path, beside = folder / f"{stem}.swath", None
    if path.exists() and mission_bytes(path)[:100] != data[:100]:
        path, beside = folder / f"{stem}-{code}.swath", path
    if cut_out:
        write_verified(path.with_suffix(".mbtiles"), [cut_out])
    write_verified(path, [data])
    return Loaded(path, code, beside, map_misses=bool(tiles and not cut_out))


def _map_round(mission: Mission, tiles: Path) -> bytes | None:
    job = shapely.GeometryCollection(
        [*(shapely.Point(base.point) for base in mission.bases), *(block.shape for block in mission.job.blocks)]
    )
    corners = np.reshape(job.envelope.buffer(_MAP_MARGIN_M).bounds, (2, 2))
    return TileMap(tiles).cut_out(mission.job.frame.to_degrees(corners))


def _the_stick() -> Path:
    if not (found := sticks()):
        raise InputError(Problem.NO_STICK())
    if found[1:]:
        raise InputError(Problem.SEVERAL_STICKS(count=len(found), choices=", ".join(map(str, found))))
    return found[0]


def export_mission(mission: Mission, code: str, path: Path, units: Units, language: str = "en") -> list[str]:
    """Returns the names of the files."""
    if (suffix := path.suffix.lower()) not in (*SUFFIXES, ".json"):
        raise InputError(Problem.UNKNOWN_EXPORT(path=path, choices=", ".join(SUFFIXES)))
    if suffix == ".html":
        warned = replace(mission, notes=(*stored_mast_notes(mission), *mission.notes))
        files = {path.name: briefing_html(warned, code, units, language)}
    else:
        files = export_files(mission, path)
    write_together(path.parent, files)
    return list(files)


def check_replaceable(mission: Mission, path: Path) -> None:
    """The customer's boundaries are often in the same folder, under the job's name and in the same formats."""
    beside = path.with_name(f"{path.stem}{EXPORT_COMPANIONS['.csv'][0]}{path.suffix}")
    if path.suffix.lower() == ".csv" and beside.is_file() and REVIEWED.encode() not in read_bytes(beside, limit_mb=500):
        raise InputError(Problem.MAY_BE_BOUNDARIES(path=beside))
    if not path.is_file() or not (old := read_bytes(path, limit_mb=500)):
        return
    if path.suffix.lower() == ".shp":
        ours = path.with_name(f"{path.stem}-areas.shp").exists()
    else:
        ours = bool(_EXPORT_MARKS.search(old)) or (
            path.suffix.lower() == ".job" and old == satloc_job(mission, path.stem)
        )
    if not ours:
        raise InputError(Problem.MAY_BE_BOUNDARIES(path=path))
