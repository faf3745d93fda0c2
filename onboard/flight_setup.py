"""The mission, the rig and what the pilot has added to them, in the form that a step needs."""

import bisect
import math
from collections.abc import Iterable, Sequence

import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from config.aircraft import Aircraft
from config.rig import Rig
from spraycore.drift.downwind import Downwind
from spraycore.drift.gusts import gust_drift_m
from spraycore.drift.offset_table import OffsetTable
from spraycore.flow import dosed_width_m
from spraycore.frame import XY, move_point
from spraycore.geometry.airspace import Airspace
from spraycore.geometry.masts import Mast
from spraycore.geometry.route import Route
from spraycore.geometry.spans import Spans
from spraycore.hazards import HazardZones
from spraycore.hills.routes import HillAirspace
from spraycore.hills.slopes import Slopes
from spraycore.job import Base, Ground, grow_shape
from spraycore.laying.rates import RateMap
from spraycore.mission import Lines, Mission, entry_of
from spraycore.storage.records import NewLines, Spot, SpotRemoved

EDGE_SLACK_M = 2.5  # an outer line lies against the edge, and no pilot holds one more closely than this

Amendment = Spot | SpotRemoved | NewLines


class Lane(Struct, frozen=True):
    """A pass, measured in metres from its first boom on."""

    origin: XY
    angle: float
    spans: Spans
    rate_from_m: tuple[float, ...]
    rates_l_ha: tuple[float, ...]
    spacings_m: tuple[float, ...]  # which the flow follows, from the same places on
    sortie: int
    part: int  # below 0 for passes laid in the air
    approach: Route | None
    product_l: float
    middle: XY
    speeds_mps: tuple[float, float] | None = None  # on a slope: as planned, and the other way
    steeper_back_s: float = 0.0  # the price of flying it the other way, by what is then too steep

    def locate(self, point: XY) -> tuple[float, float]:
        """Metres along the pass, and to the right of it."""
        dx, dy = point[0] - self.origin[0], point[1] - self.origin[1]
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return dx * cos + dy * sin, dx * sin - dy * cos

    def point(self, along_m: float, shift: XY) -> XY:
        x, y = move_point(self.origin, self.angle, along_m)
        return x + shift[0], y + shift[1]

    def rate_l_ha(self, along_m: float) -> float:
        return self.rates_l_ha[self._stretch_at(along_m)]

    def spacing_m(self, along_m: float) -> float:
        return self.spacings_m[self._stretch_at(along_m)]

    def _stretch_at(self, along_m: float) -> int:
        return max(0, bisect.bisect_right(self.rate_from_m, along_m) - 1)


class Setup(Struct, frozen=True):
    mission: Mission
    rig: Rig
    lanes: tuple[Lane, ...]
    chords: shapely.STRtree  # of the lanes, from first boom on to last boom off
    sorties: tuple[tuple[int, ...], ...]  # the lanes of each
    ground: Ground
    blocks: shapely.STRtree
    rates: RateMap | None
    hazards: HazardZones
    airspace: Airspace  # with the obstacles that the pilot has marked
    planned_airspace: Airspace
    base: XY  # the first, or where the pilot has said that it is
    bases: tuple[Base, ...]  # as planned
    others: BaseGeometry  # the ground of other aircraft
    within_edge: BaseGeometry | None  # what the job's edge rule keeps the boom to; None for "cover"
    downwind: Downwind
    offsets: OffsetTable | None
    gust_m: float  # how far a gust may move the swath
    spots: tuple[Spot, ...] = ()
    marked: BaseGeometry | None = None  # the no-spray spots

    @property
    def swath_m(self) -> float:
        return self.mission.settings.swath_m

    @property
    def airframe(self) -> Aircraft:
        """For weights: this aircraft's own where the rig has them, and otherwise those that the crew planned with."""
        return self.rig.airframe or self.mission.aircraft

    @property
    def needs_wind(self) -> bool:
        return bool(self.downwind or self.offsets or self.rig.weather)

    @property
    def free_flight(self) -> bool:
        """No passes: the pilot marks an A-B line and works the boom."""
        return not self.lanes

    @property
    def max_off_line_m(self) -> float:
        return self.rig.boom.max_off_line_m or self.swath_m / 2


def set_up(mission: Mission, rig: Rig) -> Setup:
    lanes: list[Lane] = []
    sorties, job, settings = [], mission.job, mission.settings
    slopes = _slopes(mission)
    for number, sortie in enumerate(mission.sorties):
        sorties.append(tuple(range(len(lanes), len(lanes) + len(sortie.passes))))
        lanes += [
            _on_slope(
                _lane(one.lines, settings.swath_m, number, one.part, one.approach),
                one.lines,
                slopes,
                mission.speed_of(one),
            )
            for one in sortie.passes
        ]
    ground, others = mission.ground(), mission.others
    within_edge = None if settings.edge == "cover" else ground.blocks.buffer(EDGE_SLACK_M)
    shapely.prepare([ground.target, others, within_edge])
    airspace = Airspace.over(job, ground.no_fly, mission.manoeuvres, settings.mast_clearance_m)
    if job.heights:
        airspace = HillAirspace(airspace, job.heights, mission.aircraft, settings.steepness)
    return Setup(
        mission=mission,
        rig=rig,
        lanes=tuple(lanes),
        chords=_chords(lanes),
        sorties=tuple(sorties),
        ground=ground,
        blocks=shapely.STRtree([block.shape for block in job.blocks]),
        rates=RateMap(job, settings.rate_l_ha) if job.blocks else None,
        hazards=HazardZones(job.hazards, settings.mast_clearance_m),
        airspace=airspace,
        planned_airspace=airspace,
        base=mission.base.point,
        bases=tuple(mission.bases),
        others=others,
        within_edge=within_edge,
        downwind=Downwind(job, settings),
        offsets=OffsetTable.of(settings),
        gust_m=gust_drift_m(settings),
    )


def amend_setup(setup: Setup, changes: Iterable[Amendment]) -> Setup:
    """Returns the setup with what the pilot has laid, marked and removed."""
    spots = setup.spots
    for change in changes:
        if isinstance(change, NewLines):
            setup = _add_lanes(setup, change)
        elif isinstance(change, SpotRemoved):
            spots = tuple(spot for spot in spots if not spot.is_same_as(change.spot))
        elif change.kind == "base":
            setup = replace(setup, base=change.point)
        else:
            spots = (*spots, change)
    return setup if spots == setup.spots else _set_spots(setup, spots)


def _add_lanes(setup: Setup, new_lines: NewLines) -> Setup:
    """Lanes are only ever added, so an index in the log keeps its meaning."""
    first, sorties, slopes = len(setup.lanes), list(setup.sorties), _slopes(setup.mission)
    laid = (
        _on_slope(_lane(lines, setup.swath_m, new_lines.sortie, -first, None), lines, slopes)
        for lines in new_lines.passes
    )
    lanes = (*setup.lanes, *laid)
    sorties[new_lines.sortie] += tuple(range(first, len(lanes)))
    return replace(setup, lanes=lanes, chords=_chords(lanes), sorties=tuple(sorties))


def _set_spots(setup: Setup, spots: tuple[Spot, ...]) -> Setup:
    circles = [grow_shape(shapely.Point(spot.point), spot.radius_m) for spot in spots if spot.kind == "no_spray"]
    obstacles = [(spot.point, spot.radius_m) for spot in spots if spot.kind == "hazard"]
    marked = shapely.union_all(circles) if circles else None
    shapely.prepare(marked)
    clearance_m = setup.mission.settings.mast_clearance_m
    masts = [Mast.of("", shapely.Point(point), clearance_m + doubt_m) for point, doubt_m in obstacles]
    setup = replace(setup, airspace=setup.planned_airspace.with_masts(masts))
    return replace(setup, spots=spots, marked=marked, hazards=setup.hazards.with_obstacles(obstacles))


def _slopes(mission: Mission) -> Slopes | None:
    heights, settings = mission.job.heights, mission.settings
    return Slopes(heights, mission.aircraft, settings) if heights and settings.steepness else None


def _on_slope(lane: Lane, lines: Lines, slopes: Slopes | None, planned_mps: float | None = None) -> Lane:
    if not slopes:
        return lane
    (along_mps, back_mps), (along_s, back_s) = (one.tolist() for one in slopes.of_pass(lines))
    return replace(lane, speeds_mps=(planned_mps or along_mps, back_mps), steeper_back_s=back_s - along_s)


def _chords(lanes: Sequence[Lane]) -> shapely.STRtree:
    ends = [(lane.origin, lane.point(lane.spans[-1][1], (0.0, 0.0))) for lane in lanes]
    return shapely.STRtree([shapely.LineString(pair) for pair in ends])


def _lane(lines: Lines, swath_m: float, sortie: int, part: int, approach: Route | None) -> Lane:
    entry = entry_of(lines)
    spans = tuple((math.dist(entry.point, line.start), math.dist(entry.point, line.end)) for line in lines)
    steps = []
    for i, line in enumerate(lines):
        # The rate changes half way across a gap, so that the valve is set in time from either direction.
        spacing_m = dosed_width_m(swath_m, line.spacing_m)
        steps.append(((spans[i - 1][1] + spans[i][0]) / 2 if i else 0.0, line.rates[0][1], spacing_m))
        steps += [(spans[i][0] + from_m, rate, spacing_m) for from_m, rate in line.rates[1:]]
    from_m, rates, spacings_m = zip(*steps, strict=True)
    product_l, middle = sum(line.product_l(swath_m) for line in lines), entry.ahead(spans[-1][1] / 2).point
    return Lane(entry.point, entry.angle, spans, from_m, rates, spacings_m, sortie, part, approach, product_l, middle)
