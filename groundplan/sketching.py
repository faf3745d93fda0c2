"""Plans that are quick enough to look at while the real one is being made. None can be flown."""

from collections.abc import Iterator

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from shapely import box

from config.aircraft import Aircraft
from config.profiles import load_aircraft
from geofiles.job_file import saved_settings
from groundplan.fastest.estimate import Region
from groundplan.fastest.kernels.loading import load_slopes
from groundplan.fastest.kernels.prices import Prices
from groundplan.fastest.laying import parts_of
from groundplan.fastest.layouts import offsets, price_layouts
from groundplan.fastest.method import pieces_of, prices_of
from groundplan.fastest.partition import merge_greedily
from groundplan.fastest.reloads import job_s, rough_job_s, split_sorties
from groundplan.fastest.tour import tours_of
from groundplan.passes.survey import survey_site
from groundplan.planner import plan, prepare
from groundplan.sorties.cutting import Work
from groundplan.sorties.overlap import least_overlap_m
from groundplan.trials import by_remoteness, check_reach
from spraycore.frame import Floats, Frame
from spraycore.job import Base, Block, Job
from spraycore.laying.lines import lay_passes
from spraycore.laying.site import Site
from spraycore.mission import Lines, Settings


class Sketch(Struct, frozen=True, eq=False):
    """For one aircraft, from one base, on flat ground."""

    lines: Floats  # [line, end, axis]
    job_s: float
    sorties: int


def sketch_plans(job: Job, aircraft: Aircraft, settings: Settings) -> Iterator[Sketch]:
    """Each piece of ground by itself, and then with neighbours merged."""
    job, settings, _ = prepare(job, replace(settings, terrain=()), (), lambda *_: None)
    if settings.auto_overlap:
        settings = replace(settings, overlap_m=least_overlap_m(settings.swath_m, aircraft.pilot_rms_m))
    site = survey_site(replace(job, heights=None), aircraft, settings, by_remoteness(job)[0])
    check_reach(site, [site.base])
    prices, laid = prices_of(site), dict[Region, list[list[Lines]]]()
    pieces = pieces_of(site, prices)
    yield from _sketch(site, prices, pieces, laid)
    if len(merged := merge_greedily(prices, pieces)) < len(pieces):
        yield from _sketch(site, prices, merged, laid)


def _sketch(
    site: Site, prices: Prices, regions: list[Region], laid: dict[Region, list[list[Lines]]]
) -> Iterator[Sketch]:
    for region in regions:
        if region not in laid:
            options = price_layouts(site, prices, region.outline, offsets(site, region.outline, region.angle))
            laid[region] = parts_of(lay_passes(site, region.shape, min(options, key=lambda one: one.cost_s).lanes))
    parts = [part for region in regions for part in laid[region]]
    if not parts:
        return
    work = next(tours_of(site, [[Work(n, lines, i) for i, lines in enumerate(part)] for n, part in enumerate(parts)]))
    seconds, count = rough_job_s(site, work)
    if not count:  # a pass is more than a load
        sorties = split_sorties(site, work)
        seconds, count = job_s(site, sorties), len(sorties)
    yield Sketch(np.array([(line.start, line.end) for one in work for line in one.lines]), seconds, count)


def warm_up() -> None:
    """Plans one small block, which loads every kernel for flat ground, and on a new installation compiles it."""
    aircraft = load_aircraft("r44")
    job = Job("", Frame(0.0, 0.0), (Block("", box(0, 0, 200, 100)),), (Base("", (-200.0, 0.0)),))
    plan(job, aircraft, saved_settings({"effort": 0.2}, aircraft, ""))


if __name__ == "__main__":
    warm_up()
    load_slopes()
