"""The figures of a plan or a flight, under the same names so that they can stand side by side."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import pairwise

from msgspec import Struct
from msgspec.structs import replace

from config.units import M2_PER_HA, PERCENT, Units, minutes_seconds, write_amount
from spraycore.dose import Dose, doses_by_area, joint_dose, product_on_l
from spraycore.fuel import planned_fuel_l
from spraycore.geometry.expected_cover import expected_loss_pct
from spraycore.geometry.footprint import Coverage, coverage
from spraycore.job import Ground
from spraycore.laying.rates import RateMap
from spraycore.mission import Mission, SprayLine, swaths_of

_ADDED = ("flight_s", "distance_m", "spray_m", "dispatch_m", "turnarounds", "boom_runs", "product_l", "fuel_l")


class Figures(Struct, frozen=True, kw_only=True):
    """None is unknown."""

    flight_s: float | None
    distance_m: float | None
    spray_m: float | None
    dispatch_m: float | None
    turnarounds: int | None
    boom_runs: int | None
    target_ha: float | None
    covered_pct: float | None  # with the next three, 100 % of the target
    dry_beside_pct: float | None
    gaps_pct: float | None
    unknown_pct: float | None
    missed_pct: float | None  # dry or unknown, of the target more than a swath from protected ground
    dose_l_ha: float | None  # the product that falls on the target, over the target covered
    intended_l_ha: float | None  # the mean of the prescribed rates, over the same ground
    outside_pct: float | None  # ground under the swath that lies outside the blocks, as a share of the target
    excess_pct: float | None
    protected_sprayed_m2: float | None
    xte_rms_m: float | None
    product_l: float | None
    fuel_l: float | None

    @property
    def dose(self) -> Dose:
        return Dose(self.dose_l_ha, self.intended_l_ha)


def planned_figures(mission: Mission, cover: Coverage, dose: Dose | None = None) -> Figures:
    """Returns the figures of a plan. The dose is worked out, unless it is given."""
    dose = dose or joint_dose(doses_by_area([mission], cover.covered))
    dispatch_m = turns_m = 0.0
    turnarounds = 0
    for sortie in mission.sorties:
        dispatch_m += sortie.passes[0].approach.length_m + sortie.home.length_m
        for before, after in pairwise(sortie.passes):
            if before.part == after.part:
                turnarounds += 1
                turns_m += after.approach.length_m
            else:
                dispatch_m += after.approach.length_m
    passes_m = sum(math.dist(one.lines[0].start, one.lines[-1].end) for one in mission.passes)
    flight_s = sum(sortie.sheet.flight_s for sortie in mission.sorties)
    return Figures(
        flight_s=flight_s,
        distance_m=dispatch_m + turns_m + passes_m,
        spray_m=sum(line.length_m for line in mission.lines),
        dispatch_m=dispatch_m,
        turnarounds=turnarounds,
        boom_runs=len(mission.lines),
        target_ha=cover.target_m2 / M2_PER_HA,
        covered_pct=cover.share_pct(cover.covered_m2),
        dry_beside_pct=cover.share_pct(cover.dry_beside.area),
        gaps_pct=cover.share_pct(cover.gaps.area),
        unknown_pct=0.0,
        missed_pct=cover.missed_pct,
        dose_l_ha=dose.l_ha,
        intended_l_ha=dose.intended_l_ha,
        outside_pct=cover.share_pct(cover.outside.area),
        excess_pct=cover.excess_pct,
        protected_sprayed_m2=cover.on_protected.area,
        xte_rms_m=0.0,
        product_l=sum(sortie.sheet.product_l for sortie in mission.sorties),
        fuel_l=planned_fuel_l(mission),
    )


write_percent = partial(write_amount, unit=PERCENT, decimals=1)


def write_rate(rate_l_ha: float | None, units: Units) -> str:
    return write_amount(rate_l_ha, units.rate, 2)


def columns(units: Units = Units.METRIC) -> list[tuple[str, str, Callable[[float | None], str]]]:
    """(field, label, how a value is written)."""
    return [
        ("covered_pct", "Covered", write_percent),
        ("dry_beside_pct", "Dry beside protected ground", write_percent),
        ("gaps_pct", "Missed", write_percent),
        ("unknown_pct", "Unknown", write_percent),
        ("dose_l_ha", "Dose", partial(write_rate, units=units)),
        ("intended_l_ha", "Intended rate", partial(write_rate, units=units)),
        ("outside_pct", "Outside the blocks", write_percent),
        ("target_ha", "Target", partial(write_amount, unit=(units.area[0], units.area[1] / M2_PER_HA), decimals=2)),
        ("excess_pct", "Excess", write_percent),
        ("protected_sprayed_m2", "Swath on protected ground", partial(write_amount, unit=units.patch)),
        ("xte_rms_m", "Deviation, RMS", partial(write_amount, unit=units.length, decimals=1)),
        ("boom_runs", "Boom runs", write_amount),
        ("turnarounds", "Turnarounds", write_amount),
        ("spray_m", "Spray length", partial(write_amount, unit=units.far, decimals=2)),
        ("dispatch_m", "Dispatch length", partial(write_amount, unit=units.far, decimals=2)),
        ("distance_m", "Distance", partial(write_amount, unit=units.far, decimals=2)),
        ("flight_s", "Flight time", lambda seconds: "–" if seconds is None else minutes_seconds(seconds)),
        ("product_l", "Product", partial(write_amount, unit=units.volume, decimals=1)),
        ("fuel_l", "Fuel", partial(write_amount, unit=units.volume, decimals=1)),
    ]


def figure_rows(
    figures: Figures, units: Units = Units.METRIC, basis_of: Mapping[str, str] | None = None
) -> dict[str, tuple[str, ...]]:
    """(label, text) for people, by field; and then the figure's basis, if those are given."""
    return {
        field: (label, write(value), *([basis_of[field] * (value is not None)] if basis_of else []))
        for field, label, write in columns(units)
        for value in [getattr(figures, field)]
    }


def are_alike(basis_a: str, basis_b: str) -> bool:
    """A model's figure is not set against a measured one."""
    return (basis_a == "estimated") == (basis_b == "estimated")


def compare_rows(
    a: Figures, basis_a: Mapping[str, str], b: Figures, basis_b: Mapping[str, str], units: Units
) -> dict[str, tuple[str, ...]]:
    """(label, a, its basis, b, its basis, the difference)."""
    rows: dict[str, tuple[str, ...]] = {}
    left, right = figure_rows(a, units, basis_a), figure_rows(b, units, basis_b)
    for field, (*_, difference) in side_by_side(a, b, units).items():
        unlike = difference != "–" and not are_alike(basis_a[field], basis_b[field])
        rows[field] = (*left[field], *right[field][1:], "not comparable" if unlike else difference)
    return rows


def side_by_side(a: Figures, b: Figures, units: Units = Units.METRIC) -> dict[str, tuple[str, ...]]:
    """(label, a, b, how b differs from a), by field."""
    rows: dict[str, tuple[str, ...]] = {}
    for field, label, write in columns(units):
        first, second, difference = getattr(a, field), getattr(b, field), "–"
        if first is not None and second is not None:
            difference = write(abs(second - first)).replace("%", "points")
            if write(abs(second - first)) != write(0):
                relative = first > 1 and not field.endswith("_pct")
                difference = "−+"[second > first] + difference + f" ({abs(second / (first or 1) - 1):.0%})" * relative
        rows[field] = (label, write(first), write(second), difference)
    return rows


def planned_coverage(ground: Ground, mission: Mission) -> Coverage:
    lines, swath_m = mission.lines, mission.settings.swath_m
    swept_m2 = sum(line.length_m for line in lines) * swath_m
    return coverage(ground, swaths_of(lines, swath_m), swept_m2, swath_m, mission.clearance)


def joint_figures(
    ground: Ground, rates: RateMap | None, missions: Sequence[Mission], lines: Sequence[Sequence[SprayLine]] = ()
) -> Figures:
    """Returns the figures of several missions on one ground, each with its own swath.

    `lines` are each mission's lines in the ground's frame, if that is not their own.
    """
    laid = [
        (some, one.settings.swath_m)
        for one, some in zip(missions, lines or [one.lines for one in missions], strict=True)
    ]
    swept_m2 = sum(line.length_m * swath_m for some, swath_m in laid for line in some)
    swaths = [swath for some, swath_m in laid for swath in swaths_of(some, swath_m)]
    widest = widest_reaching(missions)
    cover = coverage(ground, swaths, swept_m2, widest.settings.swath_m, widest.clearance)
    on_target_l = sum(product_on_l(ground.target, some, swath_m) for some, swath_m in laid)
    dose = Dose.of(on_target_l, cover.covered, rates)
    each = [planned_figures(mission, cover, dose) for mission in missions]
    return replace(each[0], **{field: sum(getattr(one, field) for one in each) for field in _ADDED})


def widest_reaching(missions: Sequence[Mission]) -> Mission:
    """Returns the mission that may leave the widest strip dry beside protected ground."""
    return max(missions, key=lambda one: one.clearance.reach_m(one.settings.swath_m))


def expected_pct(mission: Mission, ground: Ground, cover: Coverage) -> float:
    """The share of the target covered, when flown as accurately as the profile says."""
    lines = [(line.start, line.end) for line in mission.lines]
    loss_pct = expected_loss_pct(ground.target, lines, mission.settings.swath_m, mission.aircraft.pilot_rms_m)
    return max(0.0, cover.share_pct(cover.covered_m2) - loss_pct)
