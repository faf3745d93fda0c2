"""Sorts a heap of logs into jobs, and each job into its applications, so that no two share a record."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby

import shapely
from msgspec import Struct
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from config.wording import Message
from debrief.flight import Flight
from debrief.measuring.analysis import Debrief, Given, analyse
from debrief.measuring.scene import is_near
from debrief.messages import Note
from debrief.reading.logs import Logs
from spraycore.frame import Frame
from spraycore.job import Job
from spraycore.mission import Mission

SAME_GROUND = 0.5  # of the smaller of two jobs
_SAME_SITE_M = 1000.0  # between flights that have no blocks to go by
_REPEATED = 0.6  # of a day's spray, on ground that already had it


class _Site(Struct):
    frame: Frame
    ground: BaseGeometry
    has_blocks: bool
    given: bool = False  # the crew's --job
    missions: list[Mission] = []
    flights: list[Flight] = []

    def bring(self, frame: Frame, shape: BaseGeometry) -> BaseGeometry:
        """Into this site's frame. What is too far off for that is empty."""
        if not is_near(self.frame, (frame.lat, frame.lon)):
            return shapely.Polygon()
        return shapely.transform(shape, partial(self.frame.from_frame, frame))


def analyse_jobs(logs: Logs, given: Given = Given()) -> list[Debrief]:
    """One for each job and application, in the order flown."""
    settings = given.settings or next((one.settings for one in logs.missions), None)
    flights = logs.all_flights(given.swath_m, settings.swath_m if settings else None)
    groups = [(site, some) for site in _sites(logs, flights, given.job) for some in _applications(site)]
    if len(groups) < 2 and all(site.given or not given.job for site, _ in groups):
        return [analyse(logs, given)]
    found = []
    for site, some in sorted(groups, key=lambda group: float(group[1][0].clock.reads_s[0])):
        names = {flight.name for flight in some}
        own = Logs(
            [flight for flight in logs.flights if any(flight is one for one in some)],
            [(name, samples) for name, samples in logs.others if name in names],
            [one for one in site.missions if any(flight.mission == one for flight in some)] or site.missions,
            [note for note in logs.notes if not _is_about(note, {flight.name for flight in flights} - names, logs)],
        )
        told = replace(given, fuel_l=None) if groups[1:] else given
        if not site.given:
            own.notes += [Note.OTHER_JOB(name=name, label=given.job.label) for name in sorted(names) if given.job]
            told = replace(told, job=None, settings=None, notes=())
        found.append(analyse(own, told))
    return found


def _is_about(note: Message, names: set[str], logs: Logs) -> bool:
    return note.values.get("twin_name") in names or any(note in logs.notes_of.get(name, ()) for name in names)


def _sites(logs: Logs, flights: list[Flight], job: Job | None) -> list[_Site]:
    sites = [_Site(job.frame, _blocks(job), has_blocks=True, given=True)] if job else []
    for mission in sorted(logs.missions, key=lambda one: -_blocks(one.job).area):
        blocks = _blocks(mission.job)
        for site in sites:
            shared_m2 = site.ground.intersection(here := site.bring(mission.job.frame, blocks)).area
            if shared_m2 > SAME_GROUND * min(site.ground.area, here.area):
                site.missions.append(mission)
                break
        else:
            sites.append(_Site(mission.job.frame, blocks, has_blocks=True, missions=[mission]))
    for flight in flights:
        home = next((site for site in sites if flight.mission in site.missions), None) or _site_under(sites, flight)
        if not home:
            sites.append(home := _Site(flight.frame, _work(flight).convex_hull, has_blocks=False))
        home.flights.append(flight)
    return [site for site in sites if site.flights]


def _blocks(job: Job) -> BaseGeometry:
    return shapely.union_all([block.shape for block in job.blocks])


def _work(flight: Flight) -> BaseGeometry:
    """Where it sprayed, or else all of its track."""
    lines = [run.points for run in flight.runs] or [flight.track.points]
    return shapely.MultiLineString(lines).simplify(5.0, preserve_topology=False)


def _site_under(sites: list[_Site], flight: Flight) -> _Site | None:
    """For a flight with no mission: the blocks that it flew over most, else the crew's job, else its neighbours."""
    work = _work(flight)
    near = [(site, here) for site in sites if not (here := site.bring(flight.frame, work)).is_empty]
    flown_m = [site.ground.intersection(here).length * site.has_blocks for site, here in near]
    if any(flown_m):
        return near[flown_m.index(max(flown_m))][0]
    beside = (site for site, here in near if site.ground.distance(here) < _SAME_SITE_M)
    return next((site for site in sites if site.given), None) or next(beside, None)


def _applications(site: _Site) -> Iterator[list[Flight]]:
    """A new one begins on a day that mostly sprays the same ground again, unless it flies a mission of gaps."""
    days = [list(day) for _, day in groupby(site.flights, lambda one: one.clock.day(float(one.track.time_s[0])))]
    flights: list[Flight] = []
    done: BaseGeometry = shapely.Polygon()
    for day in days if days[1:] else ():
        runs = [(flight.frame, run) for flight in day for run in flight.runs]
        lines = [site.bring(frame, shapely.LineString(run.points).simplify(1.0)) for frame, run in runs]
        sprayed = shapely.union_all(
            [line.buffer((run.swath_m or 10) / 2, cap_style="flat") for line, (_, run) in zip(lines, runs, strict=True)]
        )
        if sprayed.intersection(done).area > _REPEATED * sprayed.area and not all(map(_fills_gaps, day)):
            yield flights
            flights, done = [], shapely.Polygon()
        flights, done = flights + day, done.union(sprayed)
    yield flights or site.flights


def _fills_gaps(flight: Flight) -> bool:
    """A version 1 mission shows it only by the name of the file that it was planned from."""
    return flight.mission is not None and (flight.mission.settings.respray or flight.mission.job.name == "respray")
