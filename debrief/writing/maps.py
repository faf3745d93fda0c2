"""The map of a debrief."""

from collections.abc import Collection, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from debrief.measuring.analysis import Debrief
from spraycore.pages.html import Layer, MapFigure, job_layers, map_figure
from spraycore.pages.svg_map import MapBox


def box_round(debriefs: Sequence[Debrief], aspect: float = 1.6) -> MapBox:
    """Round the work, and not round a long ferry."""
    shapes: list[BaseGeometry] = [block.shape for one in debriefs for block in one.scene.job.blocks]
    shapes += [swath.shape for one in debriefs for swath in one.cover.swaths]
    tracks: list[BaseGeometry] = [shapely.LineString(flight.track.points) for one in debriefs for flight in one.flights]
    work, whole = MapBox.round([*(shapes or tracks or [shapely.Point(0, 0)])], aspect), shapes + tracks
    return wide if whole and (wide := MapBox.round(whole, aspect)).width < 2 * work.width else work


def debrief_map(debrief: Debrief, box: MapBox, without: Collection[str] = ()) -> MapFigure:
    job, cover = debrief.scene.job, debrief.cover
    below, above = job_layers(job, debrief.scene.ground, [base.point for base in job.bases])
    marked = (*debrief.marked("no_spray"), *debrief.marked("hazard"))
    word = "Inferred passes" if debrief.inferred else "Sprayed"
    layers: list[Layer] = [
        ("sprayed", word, cover.sprayed),
        ("off-target", "Outside the blocks", cover.outside),
        ("double", "Dosed twice", cover.double),
        ("dry-beside", "Dry beside protected ground", cover.dry_beside),
        ("missed", "Missed", cover.gaps),
        ("unknown", "Unknown", cover.unknown),
        ("in-buffer", "Spray in a downwind buffer", debrief.downwind.sprayed),
        ("violation", "Spray on protected ground", cover.on_protected),
        ("track", "Track flown", debrief.tracks.simplify(0.5, preserve_topology=False)),
        ("spray", word, shapely.GeometryCollection([swath.shape for swath in cover.swaths if not swath.shape.area])),
        ("planned", "Planned lines", shapely.MultiLineString([(line.start, line.end) for line in debrief.lines])),
        ("new_lines", "Lines laid in the air", debrief.new_lines),
        ("marked", "Marked in flight", shapely.union_all([one.shape.buffer(one.buffer_m or 5) for one in marked])),
    ]
    layers = [layer for layer in layers if layer[0] not in without]
    return map_figure(box, [*below, *layers, *above], [(block.name, block.middle) for block in job.blocks])
