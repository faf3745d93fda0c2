"""The pilot's briefing, to print: the map, the hazards, and a load sheet for each sortie."""

import math

import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from config.units import Units, hours_minutes
from groundplan.handover.hill_sheets import hill_marks, sortie_hills
from groundplan.sorties.dose_notes import overdose_note
from groundplan.sorties.dry_ground import without_hairlines
from groundplan.weather import outlook_of
from spraycore.demand import speed_rows, write_flow
from spraycore.figures import expected_pct, planned_coverage, planned_figures
from spraycore.fleet import NEAR_M
from spraycore.frame import XY, move_point
from spraycore.hazard_flags import count_legs_flagged, describe_flags, flag_hazards
from spraycore.hills.figures import hill_rows
from spraycore.hills.review import review_hills
from spraycore.job import Area, Ground, Job, simple_parts
from spraycore.mission import MOST_IDLE_S, ROAD_FACTOR, Mission, Sortie, entry_of
from spraycore.pages.grids import relief_of
from spraycore.pages.html import MOST_LABELS, Layer, MapFigure, deposit_figure, job_layers, map_figure, render_page
from spraycore.pages.language import translator
from spraycore.pages.svg_map import MapBox
from spraycore.timetable import flights_of, split_time, truck_stops

_MARGIN_M = 100.0


class _Leg(Struct, frozen=True):
    """Passes of one part, flown one after the other."""

    part: str
    first: int
    last: int
    bearing_deg: float
    speeds_mps: tuple[float, ...]


def briefing_html(mission: Mission, code: str, units: Units, language: str = "en") -> bytes:
    mission = flag_hazards(mission)  # a mission of an earlier release was flagged at a shorter distance
    job, ground = mission.job, mission.ground()
    cover = planned_coverage(ground, mission)
    paths = [shapely.LineString(sortie.path()) for sortie in mission.sorties]
    hills, outlook = review_hills(mission), outlook_of(mission, cover)
    flights = flights_of(mission)
    sheets = [
        {
            "sortie": sortie,
            "ends": mission.ends_of(number),
            "take_off_s": flights[number][0],
            "legs": legs,
            "flags": describe_flags(sortie, translator(language)),
            "figure": _sortie_figure(mission, ground, sortie, path, legs, hill_marks(mission, hills, number))
            if paths[1:]
            else None,
            "hills": hills and sortie_hills(mission, hills, number, units, translator(language)),
        }
        for number, (sortie, path) in enumerate(zip(mission.sorties, paths, strict=True))
        for legs in [_legs(mission, sortie)]
    ]
    legs_flagged = count_legs_flagged(mission)
    flown = shapely.MultiLineString(paths)
    box = MapBox.round([*paths, *(block.shape for block in job.blocks)])
    dry: list[Layer] = [
        ("dry-beside", "Dry beside protected ground", without_hairlines(cover.dry_beside)),
        ("missed", "Missed", without_hairlines(cover.gaps)),
        ("waiting", "Waiting for another wind", outlook.waiting),
    ]
    return render_page(
        "groundplan.handover",
        "briefing.html",
        units,
        language,
        m=mission,
        code=code,
        overdose=overdose_note(mission),
        base=job.frame.to_lat_lon(mission.base.point),
        figures=planned_figures(mission, cover),
        figure=_figure(mission, ground, box, mission.sorties, dry, hill_marks(mission, hills, None), []),
        relief=job.heights and relief_of(job.heights),
        hill_rows=hills and hill_rows(hills, cover.target_m2, units),
        expected_pct=expected_pct(mission, ground, cover),
        flow=write_flow(mission, units),
        speed_rows=speed_rows(mission, units),
        dangers=[
            _danger(job, area, _what(area), flown, count) for area, count in zip(job.hazards, legs_flagged, strict=True)
        ]
        + [_danger(job, area, "No-fly ground", flown, None) for area in job.no_fly],
        sheets=sheets,
        split=split_time(mission).rows(),
        stops=[(stop, job.frame.to_lat_lon(stop.base.point)) for stop in truck_stops(mission)],
        clock=hours_minutes,
        near_m=NEAR_M,
        road_factor=ROAD_FACTOR,
        idle_s=MOST_IDLE_S,
        outlook=outlook,
        deposit=outlook.estimate and deposit_figure(job, outlook.estimate),
    )


def _what(hazard: Area) -> str:
    return "Wire" if any(isinstance(part, shapely.LineString) for part in simple_parts(hazard.shape)) else "Mast"


def _danger(
    job: Job, area: Area, what: str, flown: BaseGeometry, legs: int | None
) -> tuple[str, str, float, float, float, int | None]:
    return area.name, what, *job.frame.to_lat_lon(_on(area.shape)), flown.distance(area.shape), legs


def _on(shape: BaseGeometry) -> XY:
    point = (
        shape.interpolate(0.5, normalized=True) if isinstance(shape, shapely.LineString) else shape.point_on_surface()
    )
    return point.x, point.y


def _legs(mission: Mission, sortie: Sortie) -> list[_Leg]:
    legs, frame = list[_Leg](), mission.job.frame
    for number, one in enumerate(sortie.passes, start=1):
        if legs and one.part == sortie.passes[number - 2].part:
            legs[-1] = replace(legs[-1], last=number, speeds_mps=(*legs[-1].speeds_mps, mission.speed_of(one)))
        else:
            entry = entry_of(one.lines)
            bearing_deg = frame.to_bearing(entry.angle, *frame.to_lat_lon(entry.point))
            legs.append(_Leg(mission.parts[one.part].name, number, number, bearing_deg, (mission.speed_of(one),)))
    return legs


def _legible(box: MapBox, labels: list[tuple[str, XY]]) -> list[tuple[str, XY]]:
    """Each that does not lie on an earlier one, on a map some 100 letters wide and 35 lines high."""
    kept: list[tuple[str, XY]] = []
    for text, (x, y) in labels:
        if all(
            abs(x - at[0]) > box.width * (len(text) + len(other)) / 200 or abs(y - at[1]) > box.height / 35
            for other, at in kept
        ):
            kept.append((text, (x, y)))
    return kept[:MOST_LABELS]


def _sortie_figure(
    mission: Mission, ground: Ground, sortie: Sortie, path: BaseGeometry, legs: list[_Leg], marks: list[Layer]
) -> MapFigure:
    """Round its work. The way there shows on the first map."""
    work = shapely.MultiPoint([end for one in sortie.passes for line in one.lines for end in (line.start, line.end)])
    box = MapBox.round([work.envelope.buffer(3 * _MARGIN_M).envelope.intersection(path)], aspect=1.25)
    starts = [
        (str(leg.first), entry_of(sortie.passes[leg.first - 1].lines).ahead(-box.width / 40).point) for leg in legs
    ]
    return _figure(mission, ground, box, (sortie,), [], marks, starts)


def _figure(
    mission: Mission,
    ground: Ground,
    box: MapBox,
    sorties: tuple[Sortie, ...],
    extra: list[Layer],
    marks: list[Layer],
    starts: list[tuple[str, XY]],
) -> MapFigure:
    job, meetings = mission.job, mission.fleet.meetings if mission.fleet else ()
    below, above = job_layers(job, ground, [base.point for base in mission.bases])
    lines = [(line.start, line.end) for sortie in sorties for one in sortie.passes for line in one.lines]
    route = shapely.MultiLineString([sortie.path() for sortie in sorties]).simplify(1.0, preserve_topology=False)
    layers = [
        ("others", "Other aircraft's ground", mission.others),
        *below,
        *extra,
        ("track", "Route", route),
        ("spray", "Spray lines", shapely.MultiLineString(lines)),
        *marks,
        ("meeting", "Two aircraft near each other", shapely.MultiPoint([one.point for one in meetings if not starts])),
        *above,
    ]
    if not starts:
        names = [(area.name, move_point(_on(area.shape), -math.pi / 2, box.height / 28)) for area in job.hazards]
        names += [(block.name, block.middle) for block in job.blocks]
        below_m = -box.height / 28
        stops = [
            (f"{n}. {base.name}", move_point(base.point, math.pi / 2, below_m))
            for n, base in enumerate(mission.bases, 1)
        ]
        return map_figure(box, layers, _legible(box, stops + names) if stops[1:] else names)
    near = box.shape.buffer(_MARGIN_M, join_style="mitre")
    seen = [
        (style, legend, shapely.GeometryCollection([part for part in simple_parts(shape) if near.intersects(part)]))
        for style, legend, shape in layers
    ]
    return map_figure(box, seen, starts)
