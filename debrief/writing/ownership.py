"""Keeps each record.toml with its own job, when another job is debriefed into the same folder.

The debrief beside a record.toml shows whose it is: application-record.json has the job's name, and as-applied.geojson
has its ground. A record.toml with no debrief beside it was put there for the job at hand.
"""

import json
from contextlib import suppress
from pathlib import Path

import shapely
from msgspec import Struct
from shapely.errors import ShapelyError
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from config.errors import read_bytes
from debrief.measuring.analysis import Debrief
from debrief.measuring.jobs import SAME_GROUND
from debrief.measuring.planned_ground import join_areas
from debrief.writing.applications import folder_word
from debrief.writing.exports import AS_APPLIED
from debrief.writing.form import FORM

_EARLIER = "earlier-records"
_RECORD = "application-record.json"
_MAP = f"{AS_APPLIED}.geojson"
_RESPRAY = "respray"  # the name of a job that is planned from respray.geojson
_LIMIT_MB = 500


class Owner(Struct, frozen=True):
    """The job that a record is for."""

    name: str
    ground: BaseGeometry  # in degrees: its blocks, or what was sprayed where it has none
    has_blocks: bool

    @classmethod
    def of(cls, debrief: Debrief) -> "Owner":
        job = debrief.scene.job
        blocks: list[BaseGeometry] = [block.shape for block in job.blocks]
        shapes = blocks or [swath.shape for swath in debrief.cover.swaths]
        return cls(job.name, _outline([job.frame.to_wgs84(one) for one in shapes], bool(job.blocks)), bool(job.blocks))

    @classmethod
    def in_folder(cls, folder: Path) -> "Owner | None":
        """Returns the job last debriefed there. Its ground is empty if the map is lost, and then its name decides."""
        try:
            name = str(json.loads((folder / _RECORD).read_bytes())["job"])
        except (OSError, ValueError, KeyError, TypeError):
            return None
        with suppress(OSError, ValueError, KeyError, TypeError, AttributeError, ShapelyError):
            features = json.loads((folder / _MAP).read_bytes())["features"]
            blocks, runs = (
                [shape(one["geometry"]) for one in features if one["properties"]["kind"] == kind]
                for kind in ("block", "sprayed")
            )
            return cls(name, _outline(blocks or runs, bool(blocks)), bool(blocks))
        return cls(name, shapely.Polygon(), has_blocks=False)

    def is_same(self, other: "Owner") -> bool:
        """Returns whether both the ground and the name agree.

        Two customers' files are often named alike, and one field may be sprayed for two customers.
        """
        if not self.ground.area or not other.ground.area:
            return self.name == other.name
        # A job without blocks is named after its first log, and a re-spray after its file. Such names say nothing.
        names_count = self.has_blocks and other.has_blocks and _RESPRAY not in (self.name, other.name)
        shared = self.ground.intersection(other.ground).area / min(self.ground.area, other.ground.area)
        return shared >= SAME_GROUND and (self.name == other.name or not names_count)

    @property
    def kept_in(self) -> str:
        """The folder in which its record is set aside."""
        if self.ground.is_empty:
            return f"{_EARLIER}/{folder_word(self.name)}"
        middle = self.ground.centroid
        return f"{_EARLIER}/{folder_word(self.name)} at {middle.y:.4f} {middle.x:.4f}"


def owner_of_form(folder: Path) -> Owner | None:
    """Returns the job that the folder's record.toml is for. None if there is no such file, or it is nobody's yet."""
    return Owner.in_folder(folder) if (folder / FORM).exists() else None


def find_form(root: Path, owner: Owner) -> Path | None:
    """Returns the job's record.toml from an earlier debrief: the one in `root`, or else the latest set aside."""
    set_aside_before = sorted((root / _EARLIER).glob(f"*/{FORM}"), key=lambda one: -one.stat().st_mtime)
    for path in (root / FORM, *set_aside_before):
        if (found := owner_of_form(path.parent)) and found.is_same(owner):
            return path
    return None


def set_aside(folder: Path, owner: Owner) -> dict[str, bytes]:
    """Returns the files that keep the folder's record, and show whose it is, by their names under the root."""
    kept = [name for name in (FORM, _RECORD, _MAP) if (folder / name).is_file()]
    return {f"{owner.kept_in}/{name}": read_bytes(folder / name, _LIMIT_MB) for name in kept}


def _outline(shapes: list[BaseGeometry], are_blocks: bool) -> BaseGeometry:
    if not are_blocks:
        return shapely.GeometryCollection(shapes).convex_hull
    return join_areas(*shapes)
