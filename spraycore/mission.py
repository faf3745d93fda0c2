"""The planned sorties of a job."""

import math
from collections.abc import Iterable, Iterator
from typing import Literal

import numpy as np
import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from config.aircraft import Aircraft
from config.label import Label
from config.units import M2_PER_HA, flow_l_min
from config.wording import Message
from spraycore.fleet import Fleet, Mate
from spraycore.flow import dosed_width_m
from spraycore.frame import XY, Floats, angle_to, move_point
from spraycore.geometry.clearance import Clearance
from spraycore.geometry.manoeuvres import Manoeuvres
from spraycore.geometry.route import Pose, Route
from spraycore.job import Base, Ground, Job, ground_of

SHORTEST_LINE_M = 5.0
MAST_CLEARANCE_M = 50.0  # unless the crew chooses another
DOWNWIND_ANGLE_DEG = 45.0  # to each side: how nearly towards an area the wind must blow for its buffer to hold
LEAST_FLIGHT_M2 = 400.0  # less ground than this is not worth a take-off
ROAD_FACTOR = 1.4  # a road's length over the straight line
MOST_IDLE_S = 600.0  # for a longer wait on the ground, the engine is shut down


class Settings(Struct, frozen=True, kw_only=True):
    """What the crew chose."""

    swath_m: float
    rate_l_ha: float
    speed_mps: float
    load_l: float | None = None
    density_kg_l: float = 1.0
    overlap_m: float = 0.0
    auto_overlap: bool = False  # the planner chooses `overlap_m`
    no_spray_buffer_m: float = 0.0
    no_fly_buffer_m: float = 0.0
    min_pulse_s: float = 0.3  # the shortest burst, or pause, that the valve can make
    extra_clearance_m: float = 0.0  # from protected ground, for a rig that needs more than the usual
    edge_passes: bool = False  # along protected ground, where the lines leave teeth of dry ground
    mast_clearance_m: float = MAST_CLEARANCE_M
    edge: Literal["cover", "centre", "inside"] = "cover"
    tolerance_m: float = 0.0  # how deep a sliver along a part's side may stay dry, to save a pass
    pattern: Literal["back-to-back", "racetrack"] = "back-to-back"
    merge: bool = True
    split: bool = True
    wind_mps: float = 0.0
    wind_from_deg: float = 0.0
    upwind: bool = True  # in a wind, each part is worked from its downwind side
    effort: float = 1.0
    method: str = "fastest"
    solver: str | None = None
    seed: int = 0
    respray: bool = False  # it fills the gaps of an earlier flight, and belongs to the same application
    terrain: tuple[str, ...] = ()  # elevation files
    terrain_unit: Literal["m", "ft"] | None = None  # of their heights, where they do not say
    elevation_m: float | None = None  # of the base, and of everything where there are no heights
    temperature_c: float | None = None  # at the base
    steepness: float = 1.0  # how much time a metre that is too steep is worth; 0 plans as on flat ground
    height_m: float = 10.0  # of the boom, over the crop
    trees_m: float = 0.0  # over the ground of the elevation files
    droplets: str | None = None  # a class, or Dv50 and span
    humidity_pct: float | None = None
    downwind_buffer_m: float = 0.0
    downwind_angle_deg: float = DOWNWIND_ANGLE_DEG
    measured_pattern: tuple[tuple[float, float], ...] = ()  # of this aircraft's swath: metres across, and deposit
    label: Label | None = None
    move_base: bool = False
    truck_speed_mps: float = 30 / 3.6
    truck_pack_s: float = 600.0  # to pack up at one base, and be ready at the next
    fleet: tuple[Mate, ...] = ()

    def truck_s(self, here: XY, there: XY) -> float:
        """From a take-off here until the truck can load there."""
        return self.truck_pack_s + math.dist(here, there) * ROAD_FACTOR / self.truck_speed_mps if here != there else 0.0

    @property
    def spacing_m(self) -> float:
        """The usual distance between lines. A planned line has its own, which may differ."""
        return self.swath_m - self.overlap_m

    @property
    def shortest_line_m(self) -> float:
        return max(SHORTEST_LINE_M, self.min_pulse_s * self.speed_mps)

    @property
    def usual_flow_l_min(self) -> float:
        """The flow at the job's rate and speed, on lines with the usual spacing."""
        return flow_l_min(self.rate_l_ha, dosed_width_m(self.swath_m, self.spacing_m), self.speed_mps)

    @property
    def over_ground_m(self) -> float:
        return self.height_m + self.trees_m

    @property
    def wind(self) -> XY:
        """The air's velocity."""
        return move_point((0.0, 0.0), math.radians(270 - self.wind_from_deg), self.wind_mps)


class SprayLine(Struct, frozen=True):
    start: XY
    end: XY
    rates: tuple[tuple[float, float], ...]  # (metres from the start, L/ha from there on); the first is at 0
    spacing_m: float | None = None  # that its flow follows, after any make-up or trim; None in formats 1 and 2

    @property
    def length_m(self) -> float:
        return math.dist(self.start, self.end)

    def stretches(self) -> Iterator[tuple[float, float, float]]:
        """(from m, to m, L/ha) for each stretch of one rate."""
        ends = [*(from_m for from_m, _ in self.rates[1:]), self.length_m]
        return ((from_m, to_m, rate) for (from_m, rate), to_m in zip(self.rates, ends, strict=True))

    def product_l(self, swath_m: float) -> float:
        rate_times_length = sum((to_m - from_m) * rate for from_m, to_m, rate in self.stretches())
        return rate_times_length * dosed_width_m(swath_m, self.spacing_m) / M2_PER_HA

    def flows_l_min(self, swath_m: float, speed_mps: float) -> list[float]:
        """Returns the flow for each of its rates, at this ground speed."""
        return [flow_l_min(rate, dosed_width_m(swath_m, self.spacing_m), speed_mps) for _, rate in self.rates]

    def reversed(self) -> "SprayLine":
        rates = [(self.length_m - to_m, rate) for _, to_m, rate in self.stretches()]
        return SprayLine(self.end, self.start, tuple(rates[::-1]), self.spacing_m)


Lines = tuple[SprayLine, ...]


def swaths_of(lines: Iterable[SprayLine], swath_m: float) -> list[BaseGeometry]:
    """The ground under each."""
    ends = np.array([(line.start, line.end) for line in lines], dtype=float).reshape(-1, 2, 2)
    along = ends[:, 1] - ends[:, 0]
    left = along[:, ::-1] * (-1, 1) * (swath_m / 2 / np.hypot(*along.T))[:, None]
    return list(np.atleast_1d(shapely.polygons(ends[:, (1, 1, 0, 0)] + left[:, None] * [[1], [-1], [-1], [1]])))


def entry_of(lines: Lines) -> Pose:
    return Pose(lines[0].start, angle_to(lines[0].start, lines[-1].end))


def exit_of(lines: Lines) -> Pose:
    return Pose(lines[-1].end, angle_to(lines[0].start, lines[-1].end))


class Pass(Struct, frozen=True):
    part: int  # index into the mission's parts
    lines: Lines
    approach: Route  # from the base, or from the last boom off, to the first boom on
    hazards: tuple[str, ...] = ()  # names of those that the cockpit calls out on it
    approach_hazards: tuple[str, ...] = ()
    speed_mps: float | None = None  # where a slope makes it slower than the mission's


class LoadSheet(Struct, frozen=True):
    product_l: float  # what the plan sprays
    tank_l: float  # what the tank should hold at take-off, whatever was left in it
    fuel_l: float  # aboard at take-off, with margin and reserve
    take_off_kg: float
    flight_s: float
    most_kg: float | None = None  # at take-off, to hover at the base and at each turn. None with no elevation


class Sortie(Struct, frozen=True):
    passes: tuple[Pass, ...]
    home: Route
    sheet: LoadSheet
    home_hazards: tuple[str, ...] = ()
    lands: Base | None = None  # where the truck drives to meanwhile; None if it stays
    wait_s: float = 0.0  # on the ground before its load: for the truck, or for another aircraft

    def path(self) -> Floats:
        """The whole flown line, base to base."""
        pieces = []
        for one in self.passes:
            inner_ends = [end for line in one.lines for end in (line.start, line.end)][1:-1]
            pieces += [one.approach.points(), np.reshape(inner_ends, (-1, 2))]
        return np.vstack([*pieces, self.home.points()])

    def hazard_flags(self) -> list[tuple[str, tuple[str, ...]]]:
        """(where, the hazards' names)."""
        found = []
        for count, one in enumerate(self.passes, start=1):
            found += [(f"on the way to pass {count}", one.approach_hazards), (f"on pass {count}", one.hazards)]
        return [flag for flag in (*found, ("on the way home", self.home_hazards)) if flag[1]]


class Part(Struct, frozen=True):
    name: str
    blocks: tuple[int, ...]  # indices into the job's blocks


class Mission(Struct, frozen=True):
    job: Job
    aircraft: Aircraft
    settings: Settings
    base: Base  # of the first take-off
    parts: tuple[Part, ...]
    sorties: tuple[Sortie, ...]
    notes: tuple[Message, ...] = ()  # what the crew must know: repairs to the job, ground left out
    clearance: Clearance = Clearance(0.05, 0.05)  # that its lines keep; this is what a version 1 mission kept
    fleet: Fleet | None = None

    @property
    def passes(self) -> list[Pass]:
        """In flying order. A log names a pass by its index here."""
        return [one for sortie in self.sorties for one in sortie.passes]

    @property
    def lines(self) -> list[SprayLine]:
        return [line for one in self.passes for line in one.lines]

    @property
    def job_s(self) -> float:
        """From the first take-off, of any aircraft, to this one's last landing."""
        reloads_s = self.aircraft.reload_s * (len(self.sorties) - 1)
        return sum(sortie.wait_s + sortie.sheet.flight_s for sortie in self.sorties) + reloads_s

    @property
    def bases(self) -> list[Base]:
        """In the truck's order."""
        return [self.base, *(sortie.lands for sortie in self.sorties if sortie.lands)]

    @property
    def others(self) -> BaseGeometry:
        """The ground of the other aircraft of its fleet."""
        return self.fleet.others if self.fleet else shapely.Polygon()

    def ends_of(self, sortie: int) -> tuple[Base, Base]:
        """The base that it leaves, and the one that it lands at."""
        leaves = next((one.lands for one in reversed(self.sorties[:sortie]) if one.lands), self.base)
        return leaves, self.sorties[sortie].lands or leaves

    @property
    def manoeuvres(self) -> Manoeuvres:
        return Manoeuvres.of(self.aircraft, self.settings.speed_mps)

    def passes_of(self, sortie: int) -> slice:
        """Its share of `passes`."""
        first = sum(len(one.passes) for one in self.sorties[:sortie])
        return slice(first, first + len(self.sorties[sortie].passes))

    def speed_of(self, one: Pass) -> float:
        return one.speed_mps or self.settings.speed_mps

    def hazard_flags(self) -> list[str]:
        """Returns each place where the cockpit calls out a wire or a mast, in flying order."""
        return [
            f"Sortie {number}, {where}: {', '.join(names)}"
            for number, sortie in enumerate(self.sorties, start=1)
            for where, names in sortie.hazard_flags()
        ]

    def ground(self) -> Ground:
        """In a fleet, the target is this aircraft's share."""
        whole = ground_of(self.job, self.settings.no_spray_buffer_m, self.settings.no_fly_buffer_m)
        return replace(whole, target=self.fleet.members[self.fleet.own].ground) if self.fleet else whole
