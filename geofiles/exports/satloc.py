"""Writes Satloc `.job` files, which are known from samples and not from a specification."""

import shapely

from spraycore.job import cut_through_holes, polygons
from spraycore.mission import Mission


def job_number(stem: str) -> int | None:
    """Real files are named after their job's number."""
    return int(stem) if stem.isascii() and stem.isdigit() and len(stem) < 10 else None


def satloc_job(mission: Mission, stem: str) -> bytes:
    """Boundaries only: such a unit lays its own lines. A ring has no holes, so shapes are cut through theirs."""
    job, number = mission.job, job_number(stem) or 1
    rings = [("INC", block.shape) for block in job.blocks]
    barred = polygons(mission.ground().protected) + [piece for piece in polygons(mission.others) if piece.area >= 1]
    rings += [("EXC", piece) for area in barred for piece in cut_through_holes(area)]
    lines = [f".JOB {number} {number}", ".VERSION 2"]
    for ring, (kind, shape) in enumerate(rings, start=1):
        points = shapely.get_coordinates(job.frame.to_wgs84(shape.exterior))[:-1].tolist()
        lines += [f".POL {ring} {ring}", f"\t{kind}", *(f"\t{lat:.6f} {lon:.6f}" for lon, lat in points)]
    return "".join(f"{line}\r\n" for line in lines).encode()
