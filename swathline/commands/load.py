from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from swathline.commands.options import Json, MissionFile


def load(
    mission: MissionFile,
    place: Annotated[Path | None, Argument(metavar="[FOLDER]", help="Default: the USB stick.")] = None,
    tiles: Annotated[
        Path | None, Option("--map", metavar="FILE.mbtiles", help="An offline map for the cockpit.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Copy a mission to a USB stick or folder, read it back, and show its code."""
    from groundplan.handover.files import load_mission_to
    from groundplan.sorties.dose_notes import overdose_note
    from groundplan.sorties.flyable import stored_mast_notes
    from spraycore.storage.mission_file import decode_mission, mission_bytes
    from swathline.output import print_json, tell

    data = mission_bytes(mission)
    loaded = load_mission_to(data, mission, place, tiles)
    stored = decode_mission(data, str(mission))
    for note in filter(None, (*stored_mast_notes(stored), overdose_note(stored))):
        tell(f"WARNING: {note}")
    if as_json:
        print_json({"file": str(loaded.path), "code": loaded.code})
        return
    print(f"{loaded.path}: copied and read back.\nCode {loaded.code}. The cockpit must show the same.")
    if loaded.map_misses:
        print(f"Note: {tiles} shows none of the job, and was not copied.")
    if loaded.beside:
        print(f"Note: {loaded.beside.name} is another plan, and was left there.")
