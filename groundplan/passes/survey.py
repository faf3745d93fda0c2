"""Checks a job and its settings, and makes a site of them."""

import shapely
from msgspec.structs import replace
from shapely import Point
from shapely.geometry.base import BaseGeometry

from config.aircraft import Aircraft
from config.errors import InputError
from config.units import KMH
from config.wording import Message
from groundplan.messages import Problem, list_names
from spraycore.drift.downwind import Downwind
from spraycore.drift.gusts import clearance_for
from spraycore.geometry.airspace import CLEARANCE_M, Airspace
from spraycore.geometry.manoeuvres import Manoeuvres
from spraycore.geometry.masts import names_of
from spraycore.hills.hover import Air
from spraycore.hills.routes import HillAirspace
from spraycore.hills.slopes import Slopes
from spraycore.job import Base, Job, ground_of, polygons
from spraycore.laying.rates import RateMap
from spraycore.laying.site import Site
from spraycore.mission import Settings

MAX_SPRAY_KM = 20_000
SEARCH_EFFORT = 4000  # hops tried before a way round no-fly ground or masts is given up


def survey_site(job: Job, aircraft: Aircraft, settings: Settings, base: Base) -> Site:
    """Returns the job's site as flown from this base, or refuses a job, setting or base that cannot be planned."""
    _check_settings(aircraft, settings)
    ground = ground_of(job, settings.no_spray_buffer_m, settings.no_fly_buffer_m)
    if not ground.target.area:
        raise InputError(Problem.ALL_PROTECTED(label=job.label))
    if downwind := Downwind(job, settings):  # to lay lines, ground that must wait is as good as protected
        zone = downwind.zone(downwind.direction(settings.wind_mps, settings.wind_from_deg))
        ground = replace(ground, target=ground.target.difference(zone), protected=ground.protected.union(zone))
        shapely.prepare(ground.protected)
        if not ground.target.area:
            raise InputError(Problem.ALL_WAITING(label=job.label))
    if (spray_km := ground.target.area / settings.spacing_m / 1000) > MAX_SPRAY_KM:
        raise InputError(Problem.TOO_MUCH_SPRAY(label=job.label, spray_km=spray_km, max_spray_km=MAX_SPRAY_KM))
    airspace = Airspace.over(job, ground.no_fly, Manoeuvres.of(aircraft, settings.speed_mps), settings.mast_clearance_m)
    _check_base(job, airspace, base)
    reachable = reachable_ground(ground.target, airspace.keep_out, Point(base.point))
    clearance = clearance_for(settings, settings.extra_clearance_m)
    if job.heights:
        airspace = HillAirspace(airspace, job.heights, aircraft, settings.steepness)
    slopes = Slopes(job.heights, aircraft, settings) if job.heights and settings.steepness else None
    rates, air = RateMap(job, settings.rate_l_ha), Air.of(job.heights, aircraft, settings, base.point)
    return Site(job, aircraft, settings, base, ground, airspace, rates, reachable, clearance, slopes, air)


def explain_no_lines(site: Site) -> Message:
    """Returns why no line could be laid or reached, naming the masts that may be in the way."""
    if masts := site.airspace.masts.near(site.ground.target, site.turning_m):
        return Problem.NO_LINE_BY_MASTS(label=site.job.label, masts=list_names(names_of(masts)))
    return Problem.NO_LINE_FITS(label=site.job.label)


def _check_base(job: Job, airspace: Airspace, base: Base) -> None:
    """Refuses a base that no path can leave. Every take-off from inside a mast's clearance would break it."""
    point = Point(base.point)
    if masts := airspace.masts.near(point):
        mast = min(masts, key=lambda mast: mast.shape.distance(point))
        raise InputError(
            Problem.BASE_BY_MAST(
                label=job.label,
                base=base.name,
                distance_m=mast.shape.distance(point),
                mast=mast.name,
                clearance_m=mast.clearance_m,
            )
        )
    if airspace.keep_out.intersects(point):
        raise InputError(Problem.BASE_IN_NO_FLY(label=job.label, clearance_m=CLEARANCE_M))


def _check_settings(aircraft: Aircraft, settings: Settings) -> None:
    speed_kmh, least, most = (
        settings.speed_mps / KMH,
        aircraft.min_spray_speed_kmh,
        aircraft.max_spray_speed_kmh,
    )
    if not least < round(speed_kmh, 6) < most:
        raise InputError(Problem.SPEED_RANGE(speed_kmh=speed_kmh, name=aircraft.name, least=least, most=most))
    if not 1 <= settings.swath_m <= 200:
        raise InputError(Problem.SWATH_RANGE(swath_m=settings.swath_m))
    if settings.wind_mps > (most_mps := 0.8 * min(aircraft.turn_speed_mps, settings.speed_mps)):
        raise InputError(Problem.TOO_WINDY(kmh=most_mps / KMH))
    if settings.tolerance_m > settings.swath_m / 4:
        raise InputError(Problem.TOLERANCE_RANGE(tolerance_m=settings.tolerance_m))
    if settings.overlap_m > 0.4 * settings.swath_m:
        raise InputError(Problem.OVERLAP_RANGE(overlap_m=settings.overlap_m))


def reachable_ground(target: BaseGeometry, keep_out: BaseGeometry, base: Point) -> BaseGeometry:
    """Returns the target, less what the keep-out walls off from the base."""
    if not any(polygon.interiors for polygon in polygons(keep_out)):
        return target
    world = shapely.box(*shapely.total_bounds([target, keep_out, base])).buffer(100)
    return target.intersection(min(polygons(world.difference(keep_out)), key=base.distance))
