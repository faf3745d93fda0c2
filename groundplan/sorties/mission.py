"""Makes a mission of sorties whose passes are in order."""

from collections.abc import Sequence

import numpy as np
from msgspec.structs import replace

from config.errors import InputError
from groundplan.passes.survey import explain_no_lines
from groundplan.sorties.cutting import Work, cut_move, cut_sorties
from groundplan.sorties.racetrack import order_as_racetrack
from spraycore.laying.site import Site
from spraycore.mission import Mission, Part, Sortie


def mission_of(legs: Sequence[Site], parts: list[Part], placed: Sequence[tuple[int, list[Work]]]) -> Mission:
    """Each sortie comes with the index of its leg, and the legs are in the truck's order."""
    site, sorties, wait_s = legs[0], list[Sortie](), 0.0
    for index, leg in enumerate(legs):
        for work in _in_order(leg, [work for own, work in placed if own == index]):
            for sortie in (cut_move if leg.landing else cut_sorties)(leg, parts, work):
                sorties.append(replace(sortie, wait_s=wait_s))
                wait_s = max(0.0, leg.truck_s - sortie.sheet.flight_s) if sortie.lands else 0.0
    if not sorties:
        raise InputError(explain_no_lines(site))
    return Mission(
        site.job, site.aircraft, site.settings, site.base, tuple(parts), tuple(sorties), clearance=site.clearance
    )


def _in_order(site: Site, order: list[list[Work]]) -> list[list[Work]]:
    settings = site.settings
    if settings.upwind and settings.wind_mps:
        order = sorted(
            order,
            key=lambda work: -float(np.mean([one.lines[0].start for one in work] or [(0, 0)], axis=0) @ settings.wind),
        )
    if settings.pattern == "racetrack":
        order = [order_as_racetrack(site, work) for work in order if work]
    return order
