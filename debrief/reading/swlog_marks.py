"""What the pilot marked and removed in one start of a Swathline log."""

from collections.abc import Sequence

import shapely
from msgspec import Struct

from config.wording import Message
from debrief.flight import Clock
from debrief.messages import Note
from spraycore.frame import Frame
from spraycore.job import Area, lies_at_job
from spraycore.mission import Mission
from spraycore.storage.records import Spot, SpotRemoved

_NOTES = {"hazard": Note.MARKED_OBSTACLE, "no_spray": Note.MARKED_NO_SPRAY, "base": Note.MARKED_BASE}


class Marks(Struct, frozen=True):
    """Each area has its kind, as in a job file."""

    marked: tuple[tuple[str, Area], ...]
    unmarked: tuple[tuple[str, Area], ...]  # before any of those was made
    notes: tuple[Message, ...]


def read_marks(
    name: str, changes: Sequence[Spot | SpotRemoved], frame: Frame, clock: Clock, mission: Mission | None
) -> Marks:
    """A mark that was made and taken back in the same start leaves no trace."""
    standing: list[Spot] = []
    removed: list[SpotRemoved] = []
    for change in changes:
        if isinstance(change, Spot):
            standing.append(change)
            continue
        if not any(spot.is_same_as(change.spot) and not spot.carried for spot in standing):
            removed.append(change)
        standing = [spot for spot in standing if not spot.is_same_as(change.spot)]

    def describe(kind: Note, time_s: float, spot: Spot) -> Message:
        lat, lon = frame.to_lat_lon(spot.point)
        return kind(name=name, time=clock.text(time_s), lat=lat, lon=lon)

    def outline(spot: Spot) -> tuple[str, Area]:
        label = "marked earlier" if spot.carried else f"marked {clock.text(spot.time_s)}"
        return spot.kind, Area(label, shapely.Point(spot.point), spot.radius_m)

    own = [spot for spot in standing if not spot.carried]
    # The cockpit also carries marks from far away, which are other customers'.
    earlier = [spot for spot in standing if spot.carried and mission and lies_at_job(mission.job, spot.point)]
    notes = [describe(_NOTES[spot.kind], spot.time_s, spot) for spot in own]
    # A removal at the very start was made under another mission, whose log tells of it.
    notes += [describe(Note.UNMARKED, removal.time_s, removal.spot) for removal in removed if removal.time_s]
    if earlier:
        notes.append(Note.MARKED_EARLIER(name=name, count=len(earlier)))
    return Marks(tuple(map(outline, earlier + own)), tuple(outline(removal.spot) for removal in removed), tuple(notes))
