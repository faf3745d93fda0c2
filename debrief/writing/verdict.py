"""The few sentences that head a report (safety rule 9).

One is green only where nothing that bears on it is in doubt, and amber only where something went wrong or cannot be
shown. A sentence that only informs, or that is about something nobody asked to have judged, is plain grey.
"""

from collections.abc import Iterator

from config.units import Units, write_amount, write_count
from debrief.measuring.analysis import Debrief
from debrief.measuring.blocks import BlockResult
from debrief.measuring.dry import LEAST_GAP_M2, wide_pieces
from debrief.messages import DOUBTS, LOSSES
from spraycore.dose import Dose
from spraycore.drift.estimate import NOTABLE_PCT
from spraycore.figures import write_rate
from spraycore.job import polygons

_MOST_MISSED_PCT = 2.0  # of the planned ground: the slivers that automatic overlap allows a pilot who strays
_STRIPE = 0.25  # of the swath. A gap this wide is no sliver, however small its share of the job
_SOUND_DOSED_PCT = 90.0
_FAR_OFF_PCT = 10.0  # of the rate: more than straying explains
_LEAST_BLOCK_M2 = 5000.0  # on less, a line or two decide the dose, and straying explains any figure
_BUFFER_DOUBTS = {
    "no_wind": "no wind was logged",
    "gap": "the log has a gap or ends",
    "drift": "the swath's offset did not fit the logged wind",
}


def verdict(debrief: Debrief, units: Units = Units.METRIC) -> list[tuple[str, str]]:
    """Returns (good, plain, warn or bad, a sentence) for each finding. Cover leads, unless something is bad."""
    if not debrief.flights:
        return [("warn", "The logs hold no flight.")]
    doubts = list(_doubts(debrief, units))
    best = "warn" if doubts or debrief.breaches or debrief.downwind.breaches else "good"
    found = [
        _cover(debrief, units, best),
        *_protected(debrief, units, best),
        *_downwind(debrief, units, best),
        *_dose(debrief, units, best),
    ]
    if round(outside_pct := debrief.flown.outside_pct or 0.0, 1):
        found.append(("plain", f"The ground sprayed outside the blocks comes to {outside_pct:.1f} % of the target."))
    found += [("warn", text) for text in doubts]
    if debrief.breaches:
        broken = "; ".join({one.breach.kind: str(one.breach) for one in debrief.breaches}.values())
        found.append(("bad", f"Spraying was not shown to be within the label's limits: {broken}."))
    return sorted(found, key=lambda one: one[0] != "bad")


def is_in_doubt(debrief: Debrief) -> bool:
    return any(_doubts(debrief, Units.METRIC))


def _cover(debrief: Debrief, units: Units, best: str) -> tuple[str, str]:
    cover, flown = debrief.cover, debrief.flown
    if flown.covered_pct is None:
        lacking = ["--job"] * (not debrief.scene.job.blocks) + ["--swath"] * any(
            not s.run.swath_m for s in cover.swaths
        )
        did = f"{write_count(flown.boom_runs or 0, 'run')}, {write_amount(flown.spray_m, units.far, 1)} in all"
        return "warn", f"{did}. To measure coverage, give {' and '.join(lacking) or '--job'}."
    text = f"{flown.covered_pct:.1f} % of the target is covered."
    if cover.dry_beside.area >= 1:
        text += f" {write_amount(cover.dry_beside.area, units.area, 2)} is dry beside protected ground."
    if gaps_m2 := [gap.area for gap in polygons(cover.gaps) if gap.area >= 1]:
        text += f" {write_amount(cover.gaps.area, units.area, 2)} is missed, in {write_count(len(gaps_m2), 'gap')}"
        text += f"; the largest is {write_amount(max(gaps_m2), units.patch)}."
    if debrief.dry.by_plan.area >= 1:
        text += f" Of the dry ground, the plan left out {write_amount(debrief.dry.by_plan.area, units.area, 2)}"
        if debrief.dry.waiting.area >= 1:
            text += f", {write_amount(debrief.dry.waiting.area, units.area, 2)} of it to wait for another wind"
        text += "."
    return best if _covered_as_planned(debrief) else "warn", text


def _covered_as_planned(debrief: Debrief) -> bool:
    """Ground that the plan left dry is no fault of the flight."""
    missed, covered_m2 = debrief.dry.by_flight, debrief.cover.covered_m2 or 0.0
    if not covered_m2 or 100 * missed.area / (covered_m2 + missed.area) > _MOST_MISSED_PCT:
        return False
    return not wide_pieces(missed, _STRIPE * (debrief.swath_m or 0.0), LEAST_GAP_M2)


def _dose(debrief: Debrief, units: Units, best: str) -> Iterator[tuple[str, str]]:
    """Yields the findings on the mean dose, on a block that is far off its rate, and on evenness."""
    if not debrief.flown.covered_pct:
        return
    block = furthest_off_rate(debrief)
    # A sound mean can hide a block that is far off, so it is not green beside one.
    yield _mean_dose(debrief.flown.dose, units, "warn" if block else best)
    if block:
        got, due = write_rate(block.applied_l_ha, units), write_rate(block.prescribed_l_ha, units)
        level = "bad" if _over_pct(block) > 0 else "warn"
        yield level, f"{block.name} got {got}, against an intended {due}."
    if (estimate := debrief.deposit.estimate) and (within_pct := estimate.within_25_pct) is not None:
        # Evenness comes from the swath and the droplets that were chosen, and the plan has a note on it.
        level = best if within_pct >= _SOUND_DOSED_PCT else "plain"
        yield level, f"By the drift estimate, {within_pct:.0f} % of the target is within 25 % of its rate."


def _mean_dose(dose: Dose, units: Units, best: str) -> tuple[str, str]:
    if dose.l_ha is None:
        return "plain", "The dose is unknown: the logs do not say how much product was sprayed."
    got, intended = write_rate(dose.l_ha, units), write_rate(dose.intended_l_ha, units)
    if dose.over_pct is None:
        return "plain", f"The dose is {got}. No intended rate is known."
    if not dose.is_off_rate:
        return best, f"The dose is {got}, against the intended {intended}."
    level = "bad" if dose.over_pct > _FAR_OFF_PCT else "warn"
    side = "over" if dose.over_pct > 0 else "under"
    return level, f"The dose is {got}, {abs(dose.over_pct):.1f} % {side} the intended {intended}."


def furthest_off_rate(debrief: Debrief) -> BlockResult | None:
    """Returns the block that is furthest over its rate, or else furthest under, if any is far off."""
    if len(debrief.blocks) < 2:
        return None  # a single block's dose is the mean, which has its own finding
    large = [block for block in debrief.blocks if block.covered_m2 >= _LEAST_BLOCK_M2]
    far = [block for block in large if abs(_over_pct(block)) > _FAR_OFF_PCT]
    return max(far, key=lambda block: (_over_pct(block) > 0, abs(_over_pct(block))), default=None)


def _over_pct(block: BlockResult) -> float:
    return Dose(block.applied_l_ha, block.prescribed_l_ha).over_pct or 0.0


def _protected(debrief: Debrief, units: Units, best: str) -> Iterator[tuple[str, str]]:
    cover = debrief.cover
    if cover.incidents:
        places = f"{write_count(len(cover.incidents), 'place')}, first at {cover.incidents[0].time}"
        yield (
            "bad",
            f"Spray reached {write_amount(cover.on_protected.area, units.patch)} of protected ground: {places}.",
        )
    if cover.maybe_on_protected.area:
        area = write_amount(cover.maybe_on_protected.area, units.patch)
        yield "bad", f"Spray may have reached protected ground, up to {area}, where the log has a gap or ends."
    elif not cover.incidents and not debrief.scene.ground.protected.is_empty:
        if debrief.flown.protected_sprayed_m2 is None:
            yield "warn", "The logs cannot show whether spray reached protected ground."
        else:
            yield _drift(debrief, best)


def _downwind(debrief: Debrief, units: Units, best: str) -> Iterator[tuple[str, str]]:
    check = debrief.downwind
    if certain := [breach for breach in check.breaches if not breach.doubt]:
        area, places = write_amount(check.sprayed.area, units.patch), write_count(len(certain), "place")
        yield "bad", f"{area} was sprayed inside a downwind buffer: {places}, first at {certain[0].time}."
    if causes := dict.fromkeys(_BUFFER_DOUBTS[breach.doubt] for breach in check.breaches if breach.doubt):
        area, where = write_amount(check.maybe_sprayed.area, units.patch), " or ".join(causes)
        yield "warn", f"Up to {area} may have been sprayed inside a downwind buffer, where {where}."
    if check.unknown:
        yield "warn", "The logs cannot show whether the downwind buffers were kept."
    elif check.has_buffers and not check.breaches:
        yield best, "No swath is recorded inside a downwind buffer."


def _drift(debrief: Debrief, best: str) -> tuple[str, str]:
    text, estimate = "No swath is recorded on protected ground.", debrief.deposit.estimate
    if not estimate or not estimate.areas:
        if debrief.scene.settings and debrief.scene.settings.droplets:
            return "warn", f"{text} Drift is not estimated: {debrief.deposit.why_not}."
        level = "plain" if best == "good" else best
        return level, f"{text} Drift is not estimated, so nothing is known of what landed there."
    if (worst := estimate.areas[0]).mean_pct < NOTABLE_PCT / 2:  # the estimate may be half of the truth
        return best, f"{text} Drift is estimated at under {NOTABLE_PCT:g} % of the rate on each area."
    return "warn", f"{text} Drift is estimated to have left {worst.mean_pct:.1f} % of the rate on {worst.name}."


def _doubts(debrief: Debrief, units: Units) -> Iterator[str]:
    if debrief.inferred:
        yield "Passes are inferred from the shape of the track. They are no proof of spraying."
    if any(flight.basis in ("commanded", "cued") for flight in debrief.flights):
        yield "Spray is only commanded: no flow meter or switch confirms it."
    if debrief.cover.unknown.area >= 1:
        area = write_amount(debrief.cover.unknown.area, units.patch)
        yield f"The logs cannot say whether {area} was sprayed. It is not counted as covered."
    if any(note.kind in LOSSES for note in debrief.notes):
        yield "Part of a log is lost: see the notes. Ground sprayed then may show as missed."
    yield from (str(note) for note in debrief.notes if note.kind in DOUBTS - LOSSES)
