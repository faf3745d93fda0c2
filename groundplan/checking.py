"""Measures a mission, and finds what the crew must be told about it."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from config.errors import InputError
from config.wording import Message
from groundplan.messages import Note, Problem, list_names
from groundplan.paper.dispatch import solvers
from groundplan.sorties.dose_notes import dose_notes
from groundplan.sorties.dry_ground import dry_ground_notes
from groundplan.sorties.flyable import base_notes, flow_notes, speed_notes
from groundplan.sorties.trimming import trim_flows
from groundplan.trials import BaseCost, Trial
from groundplan.weather import Outlook, outlook_of, weather_notes
from spraycore.dose import Dose, doses_by_area, joint_dose
from spraycore.drift.downwind import Downwind
from spraycore.figures import Figures, expected_pct, planned_coverage, planned_figures
from spraycore.geometry.footprint import Coverage
from spraycore.hazard_flags import flag_hazards
from spraycore.hills.review import Review, review_hills
from spraycore.laying.mast_check import find_masts_too_near
from spraycore.laying.site import Site
from spraycore.mission import LEAST_FLIGHT_M2, MOST_IDLE_S, Mission


class Plan(Struct, frozen=True):
    mission: Mission
    cover: Coverage
    dose: Dose
    expected_pct: float  # of the target, covered by a pilot who strays
    outlook: Outlook
    metrics: solvers.Metrics | None  # of the paper's solver
    bases: tuple[BaseCost, ...] = ()  # the chosen one first
    hills: Review | None = None

    @property
    def figures(self) -> Figures:
        return planned_figures(self.mission, self.cover, self.dose)

    @property
    def expected_share_pct(self) -> float:
        """Of what the lines cover."""
        return 100 * self.expected_pct / (self.cover.share_pct(self.cover.covered_m2) or 100)


def check_trial(
    trial: Trial, notes: Sequence[Message], bases: Sequence[BaseCost] = (), fleet: Sequence[Mission] = ()
) -> Plan:
    """Measures the trial's mission, holds its dose at the rate, and adds its notes. Refuses one too near a mast.

    In a `fleet`, the dose has been held already, and the deposit is that of all the aircraft.
    """
    site, mission, settings = trial.site, trial.mission, trial.mission.settings
    if too_near := find_masts_too_near(mission):
        raise InputError(Problem.MASTS_TOO_NEAR(label=mission.job.label, masts=list_names(too_near)))
    of_site = planned_coverage(site.ground, mission)
    ground = mission.ground() if Downwind(mission.job, settings) else site.ground
    cover = of_site if ground is site.ground else planned_coverage(ground, mission)
    if fleet:
        areas = doses_by_area([mission], cover.covered)
    else:
        trimmed = trim_flows([mission], cover.covered)
        (mission,), areas, notes = trimmed.missions, trimmed.areas, (*notes, *trimmed.notes)
    outlook = outlook_of(mission, cover, fleet)
    # Where most of the job waits for another wind, the little that is free may not be worth a flight.
    if not fleet and cover.covered_m2 < min(LEAST_FLIGHT_M2, outlook.waiting.area):
        raise InputError(Problem.ALL_WAITING(label=mission.job.label))
    notes = (
        *flow_notes(mission),
        *speed_notes(mission),
        *base_notes(mission, cover),
        *notes,
        *_wait_notes(mission),
        *dry_ground_notes(site, mission, of_site, cover),
        *dose_notes(mission, cover, areas),
        *_air_notes(site, mission),
        *weather_notes(mission, outlook),
        *[Note.LOAD_OVER_TANK(tank_l=mission.aircraft.tank_l)] * ((settings.load_l or 0) > mission.aircraft.tank_l),
    )
    return Plan(
        replace(flag_hazards(mission), notes=notes),
        cover,
        joint_dose(areas),
        expected_pct(mission, ground, cover),
        outlook,
        trial.metrics,
        tuple(bases),
        review_hills(mission),
    )


def _wait_notes(mission: Mission) -> list[Message]:
    return [
        Note.SHUT_DOWN(number=number, minutes=sortie.wait_s / 60, name=mission.ends_of(number)[0].name)
        for number, sortie in enumerate(mission.sorties)
        if number and sortie.wait_s > MOST_IDLE_S
    ]


def _air_notes(site: Site, mission: Mission) -> list[Message]:
    if not (air := site.air):
        return [Note.NO_ELEVATION()] * (site.settings.temperature_c is not None)
    sheets, gross_kg = [sortie.sheet for sortie in mission.sorties], site.aircraft.gross_kg
    limited = sum(sheet.take_off_kg + 10 > (sheet.most_kg or gross_kg) < gross_kg for sheet in sheets)
    altitude_m = air.density_altitude_m(air.base_m)
    notes = []
    if site.settings.temperature_c is None:
        notes.append(Note.TEMPERATURE_ASSUMED(temperature_c=air.temperature_c))
    if limited:
        notes.append(
            Note.AIR(temperature_c=air.temperature_c, altitude_m=altitude_m, limited=limited, count=len(sheets))
        )
    else:
        notes.append(Note.DENSITY_ALTITUDE(temperature_c=air.temperature_c, altitude_m=altitude_m))
    if site.aircraft.hover_typical or not site.aircraft.hover_out_of_ground_effect:
        notes.append(Note.TYPICAL_HOVER())
    return notes
