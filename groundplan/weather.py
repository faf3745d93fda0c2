"""What the weather and the label mean for a plan: buffers, ground that must wait, and the expected deposit."""

import math
from collections.abc import Sequence
from itertools import groupby

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from config.units import M2_PER_HA, PERCENT, Units, write_amount
from config.wording import Message
from groundplan.messages import Note
from spraycore.drift.deposit import ASSUMED_AIR, Release, planned_release, swath_of
from spraycore.drift.downwind import Downwind, waiting_ground
from spraycore.drift.estimate import NOTABLE_PCT, Estimate, estimate_deposit
from spraycore.drift.evenness import MOST_CV_PCT, measured_cv_pct, modelled_cv_pct
from spraycore.drift.spreading import Sprayed
from spraycore.geometry.footprint import Coverage
from spraycore.geometry.sampling import spread_points
from spraycore.job import polygons
from spraycore.laying.rates import RateMap
from spraycore.mission import Mission

_USUAL_WINDS_MPS = (0.8, 4.5)  # that labels tend to allow
_BEARINGS = range(0, 360, 15)
_WORTH_A_NOTE_M2 = 100.0
_MOST_NOTES = 8


class Outlook(Struct, frozen=True):
    waiting: BaseGeometry  # for another wind
    cv_pct: float | None
    estimate: Estimate | None
    why_not: Message | None
    partial: bool = False  # without the spray of the rest of its fleet

    @property
    def protected_pct(self) -> float | None:
        return self.estimate.protected_pct if self.estimate else None

    def rows(self, units: Units) -> list[tuple[str, str]]:
        """(label, text), of what is known."""
        deposit = (
            "Deposit on protected ground, from this aircraft alone"
            if self.partial
            else "Deposit on protected ground, estimated"
        )
        found = (
            ("Of the dry ground, waiting for another wind", self.waiting.area or None, units.area, 2),
            (deposit, self.protected_pct, PERCENT, 1),
            ("Unevenness (CV)", self.cv_pct, PERCENT, 0),
        )
        return [(label, write_amount(value, unit, places)) for label, value, unit, places in found if value is not None]


def outlook_of(mission: Mission, cover: Coverage, fleet: Sequence[Mission] = ()) -> Outlook:
    """The deposit is that of the lines as planned, a fleet's too. Flying them upwind lessens it."""
    job, settings, target = mission.job, mission.settings, mission.ground().target
    waiting, spacing_m = waiting_ground(mission, cover.sprayed), settings.spacing_m
    cv_pct = measured_cv_pct(settings.measured_pattern, spacing_m) if settings.measured_pattern else None
    if not isinstance(release := planned_release(settings), Release):
        return Outlook(waiting, cv_pct, None, release)
    direction, sprayed = job.frame.to_downwind_angle(settings.wind_from_deg), []
    for one in fleet or [mission]:
        if not isinstance(own := planned_release(one.settings), Release):
            return Outlook(waiting, cv_pct, None, own)
        ends = np.array([(line.start, line.end) for line in one.lines])
        sprayed.append(
            Sprayed(own, direction, ends, np.array([line.product_l(one.settings.swath_m) for line in one.lines]))
        )
    target = shapely.union_all([one.ground().target for one in fleet]) if fleet else target
    estimate = estimate_deposit(job, target, sprayed, settings.rate_l_ha, RateMap(job, settings.rate_l_ha).at)
    cv_pct = modelled_cv_pct(swath_of(release), spacing_m) if cv_pct is None else cv_pct
    return Outlook(waiting, cv_pct, estimate, None, partial=bool(mission.fleet and not fleet))


def weather_notes(mission: Mission, outlook: Outlook) -> list[Message]:
    settings, label, notes = mission.settings, mission.settings.label, list[Message]()
    if label:
        breaches = label.weather_breaches(settings.wind_mps or None, settings.temperature_c, settings.humidity_pct)
        breaches += label.release_breaches(settings.height_m, settings.droplets)
        notes += [Note.OUTSIDE_LABEL(name=label.name, breach=breach) for breach in breaches]
    if settings.wind_mps > _USUAL_WINDS_MPS[1] and not (label and label.most_wind_mps):
        notes.append(Note.WINDY(wind_mps=settings.wind_mps))
    notes += [Note.CALM()] * (0 < settings.wind_mps < _USUAL_WINDS_MPS[0])
    notes += _waiting_notes(mission, outlook.waiting)
    if outlook.cv_pct is not None and outlook.cv_pct > MOST_CV_PCT:
        notes.append(Note.UNEVEN(cv_pct=outlook.cv_pct, most_pct=MOST_CV_PCT))
    if not outlook.estimate:
        return notes + [Note.NOT_ESTIMATED(why=outlook.why_not)] * bool(settings.droplets)
    if None in (settings.temperature_c, settings.humidity_pct):
        notes.append(Note.AIR_ASSUMED(temperature_c=ASSUMED_AIR[0], humidity_pct=ASSUMED_AIR[1]))
    worst = [area for area in outlook.estimate.areas if area.mean_pct >= NOTABLE_PCT][:_MOST_NOTES]
    notes += [Note.DEPOSIT(name=area.name, mean_pct=area.mean_pct, most_pct=area.most_pct) for area in worst]
    if worst and isinstance(release := planned_release(settings), Release):
        buffer_m = swath_of(release).buffer_m(NOTABLE_PCT / 100, settings.spacing_m)
        wider = buffer_m is not None and buffer_m > max(settings.downwind_buffer_m, settings.no_spray_buffer_m)
        notes += [Note.NO_BUFFER_ENOUGH(pct=NOTABLE_PCT)] * (buffer_m is None)
        notes += [Note.WIDER_BUFFER(metres=10 * math.ceil((buffer_m or 0) / 10), pct=NOTABLE_PCT)] * wider
    return notes


def _waiting_notes(mission: Mission, waiting: BaseGeometry) -> list[Message]:
    pieces = sorted((one for one in polygons(waiting) if one.area >= _WORTH_A_NOTE_M2), key=lambda one: -one.area)
    downwind, notes = (
        Downwind(mission.job, mission.settings),
        [Note.ALL_ROUND()] * bool(pieces and not mission.settings.wind_mps),
    )
    for piece in pieces[:_MOST_NOTES]:
        name = min(mission.job.blocks, key=lambda block: block.shape.distance(piece.representative_point())).name
        free, ha = downwind.free_winds(spread_points(piece, 60), _BEARINGS), piece.area / M2_PER_HA
        notes.append(
            Note.WAITING(name=name, ha=ha, winds=_write_arcs(free))
            if free
            else Note.WAITING_FOR_SEVERAL(name=name, ha=ha)
        )
    return notes


def _write_arcs(bearings_deg: list[int]) -> str:
    """Each clockwise, and across north where it runs on."""
    first = next((bearing for bearing in _BEARINGS if bearing not in bearings_deg), 0)
    round_from = [(first + bearing) % 360 for bearing in _BEARINGS]
    arcs = (list(run) for free, run in groupby(round_from, bearings_deg.__contains__) if free)
    return ", ".join(f"{arc[0]:03d}°–{arc[-1]:03d}°" if arc[1:] else f"{arc[0]:03d}°" for arc in arcs)
