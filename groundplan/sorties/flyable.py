"""What the crew must be told about a plan that the aircraft cannot fly as it stands, or a base in the wrong place."""

import math

import shapely

from config.units import KMH, flow_l_min
from config.wording import Message
from groundplan.messages import Note, list_names
from spraycore.demand import ground_speeds_mps, needed_flow_l_min
from spraycore.drift.downwind import protected_areas
from spraycore.geometry.footprint import Coverage
from spraycore.laying.mast_check import find_masts_too_near
from spraycore.mission import Mission

_NARROWEST_SWATH_M = 1.0  # that can be planned


def flow_notes(mission: Mission) -> list[Message]:
    """Says where the lines need more flow than the aircraft gives, and what would fit."""
    aircraft, needed_l_min = mission.aircraft, needed_flow_l_min(mission)[1]
    if round(needed_l_min, 1) <= aircraft.max_flow_l_min:
        return []
    speed_kmh, swath_m = _fitting_speed_kmh(mission), _fitting_swath_m(mission)
    if swath_m < _NARROWEST_SWATH_M:
        cure = Note.LOWER_THE_RATE()
    elif speed_kmh <= aircraft.min_spray_speed_kmh + mission.settings.wind_mps / KMH:
        cure = Note.NARROWER(swath_m=swath_m)
    else:
        cure = Note.SLOWER_OR_NARROWER(speed_kmh=speed_kmh, swath_m=swath_m)
    return [
        Note.FLOW_OVER(needed_l_min=needed_l_min, name=aircraft.name, most_l_min=aircraft.max_flow_l_min, cure=cure)
    ]


def _fitting_speed_kmh(mission: Mission) -> int:
    """Returns an airspeed that fits even with the whole wind behind, since a new plan may take other headings."""
    settings = mission.settings
    l_min_per_mps = max(max(line.flows_l_min(settings.swath_m, 1.0)) for line in mission.lines)
    return math.floor((mission.aircraft.max_flow_l_min / l_min_per_mps - settings.wind_mps) / KMH)


def _fitting_swath_m(mission: Mission) -> float:
    """Returns a swath, in half metres, that fits at the highest rate with no overlap and the whole wind behind."""
    settings = mission.settings
    highest_l_ha = max(rate_l_ha for line in mission.lines for _, rate_l_ha in line.rates)
    l_min_per_metre = flow_l_min(highest_l_ha, 1.0, settings.speed_mps + settings.wind_mps)
    return math.floor(2 * mission.aircraft.max_flow_l_min / l_min_per_metre) / 2


def speed_notes(mission: Mission) -> list[Message]:
    """Says where the wind takes the ground speed out of the range in which the cockpit opens the boom."""
    least_kmh, most_kmh = mission.aircraft.min_spray_speed_kmh, mission.aircraft.max_spray_speed_kmh
    return [
        Note.GROUND_SPEED_OUT(kmh=speed_mps / KMH, least=least_kmh, most=most_kmh)
        for speed_mps in dict.fromkeys(ground_speeds_mps(mission))
        if not least_kmh <= speed_mps / KMH <= most_kmh
    ]


def stored_mast_notes(mission: Mission) -> list[Message]:
    """Says where a mission that an earlier release planned comes within a mast's clearance."""
    names = find_masts_too_near(mission)
    return [Note.STORED_BY_MASTS(masts=list_names(names))] if names else []


def base_notes(mission: Mission, cover: Coverage) -> list[Message]:
    """Names each base that lies on protected ground, or on ground that is to be sprayed.

    Neither is refused: a yard is often drawn as no-spray ground, and a landing may be cleared of people in time.
    """
    notes, job = [], mission.job
    protected = protected_areas(job)
    for base in dict.fromkeys(mission.bases):
        point = shapely.Point(base.point)
        if area := next((area for area in protected if area.shape.intersects(point)), None):
            notes.append(Note.BASE_ON_PROTECTED(name=base.name, area=area.name))
        elif cover.sprayed.intersects(point) or any(block.shape.intersects(point) for block in job.blocks):
            block = min(job.blocks, key=lambda block: block.shape.distance(point))
            notes.append(Note.BASE_SPRAYED(name=base.name, block=block.name))
    return notes
