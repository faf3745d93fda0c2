"""Writes KML."""

from collections.abc import Sequence
from xml.sax.saxutils import quoteattr

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from geofiles.exports.shapes import Shaped, xml_text
from spraycore.job import simple_parts

_COLOURS = {  # KML's order: blue, green, red
    "block": "00d7ff", "zone": "00a5ff", "no_spray": "ff8c1e", "no_fly": "1f12c1", "hazard": "1f12c1",
    "spray": "9e17b5", "path": "cccccc", "dry": "0a71e8", "sprayed": "50af4c", "missed": "0a71e8",
    "double": "a0306a", "protected_sprayed": "1f12c1", "downwind_sprayed": "8b79f2",
}  # fmt: skip


def encode_kml(title: str, shapes: Sequence[Shaped]) -> bytes:
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>',
        f"<name>{xml_text(title)}</name>",
    ]
    for kind in dict.fromkeys(about["kind"] for _, about in shapes):
        colour = _COLOURS.get(kind, "999999")
        lines.append(
            f'<Style id="{kind}"><LineStyle><color>ff{colour}</color><width>2</width></LineStyle>'
            f"<PolyStyle><color>66{colour}</color></PolyStyle></Style>"
        )
    for shape, about in shapes:
        data = "".join(
            f"<Data name={quoteattr(key)}><value>{xml_text(value)}</value></Data>"
            for key, value in about.items()
            if key != "name"
        )
        pieces = [_kml_geometry(part) for part in simple_parts(shape)]
        geometry = pieces[0] if len(pieces) == 1 else f"<MultiGeometry>{''.join(pieces)}</MultiGeometry>"
        lines.append(
            f"<Placemark><name>{xml_text(about.get('name', about['kind']))}</name><styleUrl>#{about['kind']}</styleUrl>"
            f"<ExtendedData>{data}</ExtendedData>{geometry}</Placemark>"
        )
    return "\n".join([*lines, "</Document></kml>\n"]).encode()


def _kml_geometry(shape: BaseGeometry) -> str:
    def points(line: BaseGeometry) -> str:
        pairs = " ".join(f"{x:.9f},{y:.9f}" for x, y in shapely.get_coordinates(line).tolist())
        return f"<coordinates>{pairs}</coordinates>"

    if not isinstance(shape, Polygon):
        return f"<{shape.geom_type}>{points(shape)}</{shape.geom_type}>"
    rings = [("outer", shape.exterior), *(("inner", ring) for ring in shape.interiors)]
    inside = "".join(
        f"<{side}BoundaryIs><LinearRing>{points(ring)}</LinearRing></{side}BoundaryIs>" for side, ring in rings
    )
    return f"<Polygon>{inside}</Polygon>"
