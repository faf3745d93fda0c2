"""Measures a set of logs against their job."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np
import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from config.aircraft import Aircraft
from config.profiles import load_aircraft
from config.units import M2_PER_HA
from config.wording import Message
from debrief.flight import Flight
from debrief.measuring.air_time import AirTime, measure_air_time
from debrief.measuring.alerts import AlertRates, NearestApproach, count_alerts, find_nearest_approaches
from debrief.measuring.blocks import BlockResult, block_results
from debrief.measuring.cover import Cover, cover_of
from debrief.measuring.deposit import Deposit, measure_deposit
from debrief.measuring.downwind import DownwindCheck, check_downwind
from debrief.measuring.dry import Dry, explain_dry
from debrief.measuring.fuel import Burn, estimate_burn
from debrief.measuring.inference import with_inferred_passes
from debrief.measuring.landed import Landed, share_product
from debrief.measuring.planned_ground import PlannedGround, planned_ground
from debrief.measuring.scene import Scene, check_near, scene_of, with_ground_taken_over
from debrief.measuring.weather import Breached, LoadWeather, find_breaches, weather_by_load
from debrief.messages import Note
from debrief.reading.logs import Logs
from geofiles.feature import Reading
from geofiles.job_file import saved_aircraft, saved_settings
from geofiles.meaning.job import read_job
from spraycore.dose import Dose
from spraycore.figures import Figures, joint_figures
from spraycore.frame import Frame
from spraycore.job import Area, Job, areas_only, own_shares, polygons
from spraycore.mission import Mission, Settings, SprayLine
from spraycore.storage.records import SAME_SPOT_M

_MOST_OFF_RATE_PCT = 2.0
_WEAKER = ("prescribed", "measured", "metered", "logged", "commanded", "estimated")
_SPRAY_BASIS = {"commanded": "commanded", "cued": "commanded", "logged": "logged", "inferred": "estimated"}


class Given(Struct, frozen=True, kw_only=True):
    """What the crew says, beside the logs."""

    job: Job | None = None
    settings: Settings | None = None
    aircraft: Aircraft | None = None
    swath_m: float | None = None
    fuel_l: float | None = None
    notes: tuple[Message, ...] = ()

    def with_job(self, paths: Sequence[Path], reading: Reading) -> "Given":
        job, notes = read_job(paths, reading)
        aircraft = self.aircraft or saved_aircraft(reading.settings, job.label)
        settings = reading.settings and saved_settings(reading.settings, aircraft or load_aircraft("r44"), job.label)
        return replace(self, job=job, settings=settings or None, aircraft=aircraft, notes=tuple(notes))

    def with_mission(self, mission: Mission) -> "Given":
        """For a flight over the same ground that has no mission of its own."""
        aircraft, settings = self.aircraft or mission.aircraft, self.settings or mission.settings
        return replace(self, job=self.job or mission.job, settings=settings, aircraft=aircraft)


class AircraftResult(Struct, frozen=True):
    """On its own share of the target. Its fuel is estimated."""

    name: str
    logs: list[str]
    planned: Figures
    flown: Figures
    on_others_m2: float


class Debrief(Struct, frozen=True, kw_only=True):
    scene: Scene
    flights: list[Flight]
    swath_m: float | None  # as planned, or else the first that a log states
    lines: list[SprayLine]  # as planned
    planned: Figures | None
    flown: Figures
    cover: Cover
    dry: Dry
    air_time: AirTime
    blocks: list[BlockResult]
    all_blocks: BlockResult | None
    landed: Landed | None  # None where cover is not measured
    aircraft: list[AircraftResult]  # of a fleet
    fuel_entered: bool
    burn: Burn  # as estimated, even where the uplift was entered
    deposit: Deposit
    loads: list[LoadWeather]
    breaches: list[Breached]  # of the label's limits
    downwind: DownwindCheck
    alerts: AlertRates | None
    hazards: list[NearestApproach]
    notes: list[Message]

    @property
    def simulated(self) -> bool:
        return any(flight.simulated for flight in self.flights)

    @property
    def inferred(self) -> bool:
        return any(flight.basis == "inferred" for flight in self.flights)

    @property
    def basis_of(self) -> dict[str, str]:
        """What each flown figure rests on. With several kinds of log, the weakest."""
        spray = weakest_basis(_SPRAY_BASIS.get(flight.basis) or _sensed_basis(flight) for flight in self.flights)
        product = weakest_basis(flight.product_basis for flight in self.flights)
        return {
            **dict.fromkeys(Figures.__struct_fields__, spray),
            **dict.fromkeys(("flight_s", "distance_m", "xte_rms_m", "target_ha"), "measured"),
            **dict.fromkeys(("dispatch_m", "turnarounds"), "estimated" if self.inferred else "measured"),
            "product_l": product,
            "dose_l_ha": weakest_basis((spray, product)),
            "intended_l_ha": "prescribed",
            "fuel_l": "measured" if self.fuel_entered else "estimated",
        }

    @property
    def tracks(self) -> shapely.MultiLineString:
        return shapely.MultiLineString([line for flight in self.flights for line in flight.track.lines()])

    @property
    def new_lines(self) -> shapely.MultiLineString:
        ends = [flight.new_lines for flight in self.flights if flight.new_lines is not None]
        return shapely.MultiLineString([line for some in ends for line in some.reshape(-1, 2, 2)])

    def marked(self, kind: str) -> tuple[Area, ...]:
        """Returns the pilot's marks that still stand. Spray from before one is no fault, so none is in the scene."""
        standing: list[Area] = []
        for flight in self.flights:
            for gone in (area for of, area in flight.unmarked if of == kind):
                standing = [area for area in standing if area.shape.distance(gone.shape) >= SAME_SPOT_M]
            for new in (area for of, area in flight.marked if of == kind):
                if kind == "base" or all(area.shape.distance(new.shape) >= SAME_SPOT_M for area in standing):
                    standing.append(new)
        return tuple(standing)

    @property
    def marks(self) -> list[str]:
        """What must stand beside the figures, wherever they go."""
        return ["SIMULATED FLIGHT"] * self.simulated + ["INFERRED PASSES"] * self.inferred


def analyse(logs: Logs, given: Given = Given()) -> Debrief:
    missions = logs.missions or [flight.mission for flight in logs.flights[:1] if flight.mission]
    main = max(missions, key=lambda mission: len(mission.lines), default=None)
    settings = given.settings or (main.settings if main else None)
    usual_m = settings.swath_m if settings else None
    flights = logs.all_flights(given.swath_m, usual_m)
    nowhere = Job(Path(flights[0].name).stem, flights[0].frame, ()) if flights else Job("no flight", Frame(0, 0), ())
    aircraft = given.aircraft or (main.aircraft if main else load_aircraft("r44"))
    scene = scene_of(given.job, logs.missions, aircraft, settings, nowhere)
    flights = [_in_scene(flight, scene, given.swath_m or usual_m) for flight in flights]
    scene = with_ground_taken_over(scene, flights)
    planned = [mission for mission in logs.missions if mission.sorties]
    as_planned = planned_ground(scene, planned) if planned else None
    cover, air_time = cover_of(scene, flights, as_planned), measure_air_time(scene.job, flights)
    burns = [estimate_burn(scene, flight) for flight in flights]
    burn = Burn(sum(one.fuel_l for one in burns), sum(one.hover_s for one in burns))
    block_targets = own_shares([block.shape for block in scene.job.blocks], polygons(scene.ground.protected))
    landed = _measure_landed(scene, block_targets, cover)
    blocks, all_blocks = block_results(scene, cover, landed) if landed else ([], None)
    fuel_l = burn.fuel_l if given.fuel_l is None else given.fuel_l
    lines = [_lines_in(mission, scene.job.frame) for mission in planned]
    swath_m = usual_m or next((swath.run.swath_m for swath in cover.swaths), None)
    notes = [*logs.notes, *(note for flight in flights for note in flight.notes), *given.notes]
    notes += [
        Note.AIRCRAFT_UNLOGGED(aircraft=name, ha=shape.area / M2_PER_HA) for name, shape in scene.unlogged.items()
    ]
    notes += [Note.TAKEN_OVER(log=log, ha=shape.area / M2_PER_HA) for log, shape in scene.taken_over.items()]
    if all_blocks and all_blocks.off_rate_pct > _MOST_OFF_RATE_PCT:
        notes.append(Note.OFF_RATE(pct=all_blocks.off_rate_pct))
    if planned and all(mission.settings.respray for mission in planned) and not given.job:
        notes.append(Note.RESPRAY_ALONE())
    if given.swath_m and not logs.others and given.swath_m != usual_m:
        notes.append(Note.SWATH_UNUSED())
    return Debrief(
        scene=scene,
        flights=flights,
        swath_m=swath_m,
        lines=[line for some in lines for line in some],
        planned=joint_figures(scene.ground, scene.rates, planned, lines) if planned else None,
        flown=_flown_figures(scene, flights, cover, landed, air_time, fuel_l),
        cover=cover,
        dry=explain_dry(scene, cover, as_planned, swath_m),
        air_time=air_time,
        blocks=blocks,
        all_blocks=all_blocks,
        landed=landed,
        aircraft=list(_by_aircraft(scene, flights, as_planned)),
        fuel_entered=given.fuel_l is not None,
        burn=burn,
        deposit=measure_deposit(scene, flights),
        loads=weather_by_load(flights),
        breaches=find_breaches(flights, settings),
        downwind=check_downwind(scene, flights, given.job, given.settings),
        alerts=count_alerts(flights),
        hazards=find_nearest_approaches(scene.job, flights),
        notes=list(dict.fromkeys(notes)),
    )


def weakest_basis(words: Iterable[str]) -> str:
    return max(words, key=_WEAKER.index, default="measured")


def _sensed_basis(flight: Flight) -> str:
    return "metered" if flight.product_basis == "metered" else "measured"


def _in_scene(flight: Flight, scene: Scene, swath_m: float | None) -> Flight:
    check_near(scene.job, (flight.frame.lat, flight.frame.lon), flight.name)
    flight = flight.in_frame(scene.job.frame)
    return with_inferred_passes(flight, scene.ground.target, swath_m) if flight.basis == "inferred" else flight


def _lines_in(mission: Mission, frame: Frame) -> list[SprayLine]:
    ends = frame.from_frame(
        mission.job.frame, np.array([end for line in mission.lines for end in (line.start, line.end)])
    )
    pairs = zip(mission.lines, ends.reshape(-1, 4).tolist(), strict=True)
    return [replace(line, start=(x0, y0), end=(x1, y1)) for line, (x0, y0, x1, y1) in pairs]


def _by_aircraft(scene: Scene, flights: Sequence[Flight], planned: PlannedGround | None) -> Iterator[AircraftResult]:
    by_member: dict[tuple[str, int], tuple[Mission, str, list[Flight]]] = {}
    for flight in flights:
        if (mission := flight.mission) and (fleet := mission.fleet):
            by_member.setdefault((fleet.code, fleet.own), (mission, fleet.members[fleet.own].name, []))[2].append(
                flight
            )
    for _, (mission, name, own) in sorted(by_member.items()):
        target, others = (scene.bring(mission.job.frame, shape) for shape in (mission.ground().target, mission.others))
        ground = replace(scene.ground, target=areas_only(target & scene.ground.target))
        if not ground.target.area:
            continue
        share = replace(scene, ground=ground, unlogged={})
        cover, fuel_l = cover_of(share, own, planned), sum(estimate_burn(scene, flight).fuel_l for flight in own)
        landed = _measure_landed(share, list(polygons(ground.target)), cover)
        yield AircraftResult(
            name,
            list(dict.fromkeys(flight.name for flight in own)),
            joint_figures(ground, scene.rates, [mission], [_lines_in(mission, scene.job.frame)]),
            _flown_figures(share, own, cover, landed, measure_air_time(scene.job, own), fuel_l),
            cover.sprayed.intersection(others).area,
        )


def _measure_landed(scene: Scene, shapes: list[BaseGeometry], cover: Cover) -> Landed | None:
    return None if cover.covered_m2 is None else share_product(scene, shapes, cover.swaths)


def _flown_figures(
    scene: Scene, flights: Sequence[Flight], cover: Cover, landed: Landed | None, air_time: AirTime, fuel_l: float
) -> Figures:
    dose = Dose.of(landed.sum_on_target_l(), cover.covered, scene.rates) if landed else Dose()
    products_l = [flight.product_l for flight in flights]
    in_doubt = cover.maybe_on_protected.area or any(flight.basis == "inferred" for flight in flights)
    judged = cover.missed_pct is not None and (cover.incidents or not in_doubt)

    def share_pct(area_m2: float | None) -> float | None:
        return None if area_m2 is None or cover.covered_m2 is None else 100 * area_m2 / scene.ground.target.area

    return Figures(
        flight_s=air_time.whole.seconds,
        distance_m=air_time.whole.metres,
        spray_m=sum(swath.run.length_m for swath in cover.swaths),
        dispatch_m=air_time.ferrying.metres,
        turnarounds=len(air_time.turns),
        boom_runs=sum(flight.boom_runs for flight in flights),
        target_ha=scene.ground.target.area / M2_PER_HA if scene.job.blocks else None,
        covered_pct=share_pct(cover.covered_m2),
        dry_beside_pct=share_pct(cover.dry_beside.area),
        gaps_pct=share_pct(cover.gaps.area),
        unknown_pct=share_pct(cover.unknown.intersection(scene.ground.target).area),
        missed_pct=cover.missed_pct,
        dose_l_ha=dose.l_ha,
        intended_l_ha=dose.intended_l_ha,
        outside_pct=share_pct(cover.outside.area),
        excess_pct=cover.excess_pct,
        protected_sprayed_m2=cover.on_protected.area if judged else None,
        xte_rms_m=air_time.xte_rms_m,
        product_l=None if None in products_l else sum(filter(None, products_l)),
        fuel_l=fuel_l,
    )
