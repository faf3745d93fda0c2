"""The window's names for things, in the user's language."""

from config.units import Units
from spraycore.figures import Figures, write_percent, write_rate
from spraycore.ui.language import tr


def kind_names() -> dict[str, str]:
    return {
        "block": tr("Block"),
        "no_spray": tr("No-spray"),
        "no_fly": tr("No-fly"),
        "hazard": tr("Hazard"),
        "zone": tr("Rate zone"),
        "base": tr("Base"),
    }


def basis_names() -> dict[str, str]:
    return {
        "prescribed": tr("prescribed"),
        "measured": tr("measured"),
        "metered": tr("metered"),
        "logged": tr("logged"),
        "commanded": tr("commanded"),
        "estimated": tr("estimated"),
    }


def tool_names() -> dict[str, str]:
    kinds = kind_names()
    areas = {kind: kinds[kind] for kind in ("block", "no_spray", "no_fly", "zone")}
    return {"select": tr("Select"), **areas, "wire": tr("Wire"), "mast": tr("Mast"), "base": kinds["base"]}


def tool_hint(tool: str) -> str:
    return {
        "select": tr("Click to select. Drag a corner or an edge to reshape, right-click a corner to remove it."),
        "mast": tr("Click where it stands."),
        "base": tr("Click where the aircraft loads. Shift-click adds another base to choose from."),
    }.get(tool, tr("Click each corner, and double-click the last. Backspace takes one back, and Esc gives up."))


def rough_duration(seconds: float) -> str:
    return tr("{} min").format(round(seconds / 60)) if 60 <= seconds < 3600 else duration(seconds)


def duration(seconds: float | None) -> str:
    if seconds is None:
        return "–"
    minutes, rest = divmod(round(seconds), 60)
    return tr("{} h {} min").format(*divmod(minutes, 60)) if minutes >= 60 else tr("{} min {} s").format(minutes, rest)


def dose_rows(figures: Figures, units: Units) -> list[tuple[str, str]]:
    """Returns the rows that stand beside every figure of cover."""
    return [
        (tr("Dose"), write_rate(figures.dose_l_ha, units)),
        (tr("Intended rate"), write_rate(figures.intended_l_ha, units)),
        (tr("Outside the blocks"), write_percent(figures.outside_pct)),
    ]
