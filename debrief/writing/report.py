"""The report, and the comparison of two flights."""

import statistics
from collections import Counter

from config.units import Units, minutes_seconds, write_amount
from debrief.measuring.analysis import Debrief
from debrief.measuring.height import mean_height_m, run_heights
from debrief.messages import DOUBTS, LOSSES
from debrief.writing.maps import box_round, debrief_map
from debrief.writing.record import Record, amount_fields
from debrief.writing.suggestion import Suggestion
from debrief.writing.verdict import verdict
from spraycore.figures import compare_rows, figure_rows, side_by_side
from spraycore.hills.chart import chart_of
from spraycore.job import Job
from spraycore.pages.html import deposit_figure, render_page

_BASES = {
    "confirmed": "Spray is confirmed: a flow meter or the pilot's switch showed it.",
    "commanded": "Spray is only commanded: the rig has no flow meter or switch input to confirm it.",
    "cued": "Spray is only cued: the pilot worked the boom, and its state was not sensed.",
    "logged": "Spray is the boom state in another system's log, with no lag applied.",
    "inferred": "Spray is inferred: a log has no boom state, so straight passes stand in for it.",
}
_TURN_BINS = 30
_MOST_CHARTS = 400


def report_html(
    debrief: Debrief, record: Record, respray: Job | None, suggestion: Suggestion | None, units: Units
) -> bytes:
    turns_s = [turn.seconds for turn in debrief.air_time.turns]
    bin_s = max(1, int(max(turns_s, default=0) // _TURN_BINS) + 1)
    counts = Counter(int(seconds // bin_s) for seconds in turns_s)
    heights = run_heights(debrief.flights)
    return render_page(
        "debrief.writing",
        "report.html",
        units,
        d=debrief,
        when=write_span(debrief),
        verdict=verdict(debrief, units),
        figure=debrief_map(debrief, box_round([debrief])),
        rows=debrief_rows(debrief, units),
        aircraft_rows=aircraft_rows(debrief, units),
        turn_bars=[(index * bin_s, counts[index]) for index in range(max(counts, default=-1) + 1)],
        median_turn_s=statistics.median(turns_s or [0]),
        raised=[(flight.clock.text(one.time_s), one) for flight in debrief.flights for one in flight.alerts or ()],
        respray_m2=respray and sum(block.shape.area for block in respray.blocks),
        respray=respray,
        heights=heights,
        deposit=debrief.deposit.estimate and deposit_figure(debrief.scene.job, debrief.deposit.estimate),
        mean_height_m=mean_height_m(heights),
        charted=[(run, chart_of(run.profile)) for run in heights[:_MOST_CHARTS]],
        suggestion=suggestion,
        record=record,
        blank={field for day in record.days for field, value in day.items() if value is None},
        amounts=amount_fields(units),
        remarks=_remarks(debrief),
    )


def debrief_rows(debrief: Debrief, units: Units) -> dict[str, tuple[str, ...]]:
    """Each figure beside the plan's, if there is one. The flown one's basis comes last."""
    flown = figure_rows(debrief.flown, units, debrief.basis_of)
    if not debrief.planned:
        return flown
    return {
        field: (*row, flown[field][-1]) for field, row in side_by_side(debrief.planned, debrief.flown, units).items()
    }


def aircraft_rows(debrief: Debrief, units: Units) -> list[tuple[str, ...]]:
    """A heading, and each figure as every aircraft of a fleet flew it, with its plan's in brackets."""
    if not (each := [side_by_side(one.planned, one.flown, units) for one in debrief.aircraft]):
        return []
    return [
        ("Flown (planned)", *(one.name for one in debrief.aircraft)),
        *((row[0], *(f"{rows[field][2]} ({rows[field][1]})" for rows in each)) for field, row in each[0].items()),
        ("Swath on others' ground", *(write_amount(one.on_others_m2, units.patch) for one in debrief.aircraft)),
    ]


def comparison_html(a: Debrief, b: Debrief, units: Units) -> bytes:
    together = a.scene.job.frame == b.scene.job.frame
    sides = [
        {
            "letter": letter,
            "d": one,
            "name": ", ".join(dict.fromkeys(flight.name for flight in one.flights)),
            "when": write_span(one),
            "verdict": verdict(one, units),
            "figure": debrief_map(one, box_round([a, b] if together else [one], aspect=1.0)),
            "remarks": _remarks(one),
        }
        for letter, one in (("A", a), ("B", b))
    ]
    return render_page(
        "debrief.writing",
        "comparison.html",
        units,
        sides=sides,
        rows=compare_rows(a.flown, a.basis_of, b.flown, b.basis_of, units),
    )


def write_span(debrief: Debrief) -> str:
    times = [flight.clock.text(float(flight.track.time_s[end])) for flight in debrief.flights for end in (0, -1)]
    return f"{min(times)} to {max(times)}" if times else "no date"


def _remarks(debrief: Debrief) -> list[str]:
    names = dict.fromkeys(debrief.scene.aircraft_of(flight.mission).name for flight in debrief.flights)
    profiles = " and the ".join(names) or debrief.scene.aircraft.name
    estimate = f"Fuel is estimated from the profile of the {profiles}, by speed and weight."
    if debrief.burn.hover_s:
        estimate += f" It takes {minutes_seconds(debrief.burn.hover_s)} of stops away from a base for hovering."
    return [
        *(text for basis, text in _BASES.items() if any(flight.basis == basis for flight in debrief.flights)),
        "Fuel is the uplift that the crew entered." if debrief.fuel_entered else estimate,
        *(str(note) for note in debrief.notes if note.kind not in DOUBTS - LOSSES),
    ]
