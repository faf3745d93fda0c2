"""The customer's report: who, what, where and when, the map and the areas, on two pages."""

from config.units import Units
from debrief.measuring.analysis import Debrief
from debrief.messages import Note
from debrief.writing.form import TYPED
from debrief.writing.maps import box_round, debrief_map
from debrief.writing.record import Record, amount_fields
from debrief.writing.verdict import furthest_off_rate, is_in_doubt
from spraycore.pages.html import render_page

_FILES = {"en": "customer-report.html", "zh_CN": "customer-report-zh.html"}
_SHOWN = (
    ("customer_name", "customer_address", "operator_name", "pilot_name", "aircraft_registration"),
    ("product_name", "product_dose", "product_quantity", "epa_number", "authorisation_number", "purpose", "crop"),
)
_MOST_BLOCKS = 24  # with the days, what the second page holds
_MOST_DAYS = 12


def customer_files(debrief: Debrief, record: Record, units: Units) -> dict[str, bytes]:
    """Of many blocks, the least covered are listed."""
    least = sorted(debrief.blocks, key=lambda block: block.covered_m2 / (block.target_m2 or 1))[:_MOST_BLOCKS]
    values = {
        "d": debrief,
        "record": record,
        "typed": [[(TYPED[field], record.whole[field]) for field in side if record.whole[field]] for side in _SHOWN],
        "amounts": amount_fields(units),
        "blocks": [block for block in debrief.blocks if any(block is one for one in least)],
        "days": record.days if 1 < len(record.days) <= _MOST_DAYS else [],
        "respray_alone": next((note for note in debrief.notes if note.kind is Note.RESPRAY_ALONE), None),
        "far_off": furthest_off_rate(debrief),
        "in_doubt": is_in_doubt(debrief),
        "figure": debrief_map(
            debrief, box_round([debrief], aspect=1.55), without=("planned", "new_lines", "marked", "double", "track")
        ),
    }
    return {
        name: render_page("debrief.writing", "customer.html", units, language, **values)
        for language, name in _FILES.items()
    }
