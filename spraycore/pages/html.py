"""HTML pages that need no other file: the briefing and the reports."""

from collections.abc import Sequence
from functools import partial

import jinja2
import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from config.units import PERCENT, Units, minutes_seconds, write_amount, write_count
from spraycore.drift.downwind import protected_areas
from spraycore.drift.estimate import BANDS, ESTIMATE_CAVEAT, NOTABLE_PCT, Estimate
from spraycore.frame import XY
from spraycore.job import Ground, Job, simple_parts
from spraycore.pages.grids import Picture, chart_paths, picture_of
from spraycore.pages.language import translator
from spraycore.pages.svg_map import MapBox, path_data, round_length_m

Layer = tuple[str, str, BaseGeometry]  # style, legend, shape

MOST_LABELS = 60


class MapFigure(Struct, frozen=True):
    box: MapBox
    layers: list[tuple[str, str, str]]  # with SVG path data in place of the shape
    labels: list[tuple[str, XY]]
    deposit: Picture | None = None


def map_figure(box: MapBox, layers: Sequence[Layer], labels: Sequence[tuple[str, XY]]) -> MapFigure:
    """Layers come lowest first. Too many labels would hide the map, so are left off."""
    drawn = [(style, legend, path_data(shape)) for style, legend, shape in layers if not shape.is_empty]
    return MapFigure(box, drawn, [(text, box.share(at)) for text, at in labels] * (len(labels) <= MOST_LABELS))


def deposit_figure(job: Job, estimate: Estimate) -> MapFigure:
    picture = picture_of(estimate.picture(), estimate.origin, estimate.cell_m)
    x, y, width, height = picture.box
    outlines = shapely.GeometryCollection([area.shape for area in protected_areas(job)])
    layers: list[Layer] = [
        ("outline", "Protected ground", outlines),
        ("block", "Blocks", shapely.GeometryCollection([block.shape for block in job.blocks])),
    ]
    box = MapBox.round([shapely.box(x, -y - height, x + width, -y)])
    return replace(map_figure(box, layers, []), deposit=picture)


def job_layers(job: Job, ground: Ground, bases: Sequence[XY]) -> tuple[list[Layer], list[Layer]]:
    """What goes beneath a flight or a plan, and what on top of it."""
    hazards = [part for hazard in job.hazards for part in simple_parts(hazard.shape)]
    masts = [part for part in hazards if isinstance(part, shapely.Point)]
    return [("protected", "Protected ground", ground.protected), ("no-fly", "No-fly ground", ground.no_fly)], [
        ("zone", "Rate zones", shapely.GeometryCollection([zone.shape for zone in job.zones])),
        ("block", "Blocks", shapely.GeometryCollection([block.shape for block in job.blocks])),
        ("wire", "Wires", shapely.GeometryCollection([part for part in hazards if part.length])),
        ("mast", "Masts", shapely.MultiPoint(masts)),
        ("base", "Base", shapely.MultiPoint(bases)),
    ]


def render_page(package: str, template: str, units: Units, language: str = "en", **values: object) -> bytes:
    """Everything is escaped, so a name that a user typed stays text."""
    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader([jinja2.PackageLoader(package), jinja2.PackageLoader("spraycore.pages")]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    decimals = {"length": 1, "far": 2, "area": 2, "patch": 0, "volume": 1, "rate": 2, "speed": 0, "weight": 0}
    for name, places in decimals.items():
        environment.filters[name] = partial(write_amount, unit=getattr(units, name), decimals=places)
    environment.filters["percent"] = partial(write_amount, unit=PERCENT, decimals=1)
    environment.filters["counted"] = write_count
    tr = translator(language)
    environment.filters["duration"] = lambda s: (
        minutes_seconds(s).replace("min", tr("min")).replace(" s", f" {tr('s')}").replace(" h", f" {tr('h')}")
    )
    environment.filters["words"] = lambda message: message.words(tr)
    environment.globals.update(
        tr=tr, language=language.replace("_", "-"), units=units, round_length=round_length_m, chart_paths=chart_paths
    )
    environment.globals.update(bands=BANDS, notable_pct=NOTABLE_PCT, caveat=ESTIMATE_CAVEAT)
    return environment.get_template(template).render(values).encode(errors="replace")
