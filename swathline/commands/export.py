from pathlib import Path
from typing import Annotated, Literal

from typer import Option

from config.units import Units
from swathline.commands.options import MissionFile, ShownUnits


def export(
    mission: MissionFile,
    out: Annotated[
        Path, Option("--out", "-o", metavar="FILE", help=".geojson, .kml, .gpx, .shp, .csv, .job (Satloc) or .html.")
    ],
    replace: Annotated[bool, Option("--replace", help="Write over a file that is no earlier export.")] = False,
    language: Annotated[Literal["en", "zh"], Option(help="Of the briefing.")] = "en",
    units: ShownUnits = Units.METRIC,
) -> None:
    """Write a mission in another program's format, or as a briefing to print (.html)."""
    from geofiles.exports.satloc import job_number
    from groundplan.handover.files import check_replaceable, export_mission
    from groundplan.sorties.flyable import stored_mast_notes
    from spraycore.storage.mission_file import decode_mission, mission_bytes, mission_code
    from swathline.output import check_output, tell

    data = mission_bytes(mission)
    loaded = decode_mission(data, str(mission))
    check_output(out, [mission])
    if not replace:
        check_replaceable(loaded, out)
    names = export_mission(loaded, mission_code(data), out, units, {"zh": "zh_CN"}.get(language, language))
    for note in stored_mast_notes(loaded):
        tell(f"WARNING: {note}")
    if out.suffix.lower() == ".job":
        print(f"{out}: the outlines of {len(loaded.job.blocks)} block(s), and protected ground. It holds no lines.")
        if job_number(out.stem) is None:
            print("It is job 1. A Satloc unit's files are named after their job's number, such as 1.job.")
    else:
        print(f"{out}: {len(loaded.lines)} spray lines in {len(loaded.sorties)} sortie(s)")
    if others := [name for name in names if name.lower().endswith((".shp", ".csv")) and name != out.name]:
        print(f"The rest of the job is in {' and '.join(others)}.")
