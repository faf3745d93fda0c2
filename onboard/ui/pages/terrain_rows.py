"""What preflight says of the hills and the air."""

from config.units import Units, amount
from onboard.advice.terrain import OFF_M
from onboard.runtime.link import Session
from onboard.ui.pages.page import Row, Standing
from spraycore.signals.view import View
from spraycore.ui.language import tr


def hover_row(session: Session, weight_kg: float, most_kg: float, temperature_c: float, units: Units) -> Row:
    """A typical chart can refuse a load, but never vouches for one."""
    typical = (
        aircraft := session.rig.airframe or session.mission.aircraft
    ).hover_typical or not aircraft.hover_out_of_ground_effect
    text = tr("hovers at up to {} at {}").format(amount(most_kg, units.weight), units.temperature(temperature_c))
    text += tr(", by a typical chart") * typical
    if weight_kg > most_kg + 0.5:
        return Row(tr("Hover"), f"{tr('TOO HEAVY')}: {text}", Standing.WARNING)
    return Row(tr("Hover"), text, Standing.PLAIN if typical else Standing.GOOD, pinned=True)


def terrain_row(session: Session, view: View | None, units: Units) -> Row:
    label = tr("Terrain")
    if not session.mission.job.heights:
        return Row(tr("No terrain warning"), tr("no heights: not in the plan, and no warning of rising ground"))
    if not view or (off_m := view.altitude_off_m) is None:
        return Row(label, tr("GNSS height has not settled against the ground: wait at rest"), Standing.CAUTION)
    if not view.altitude_corrected:
        text = tr("GNSS reads {} low. Until the receiver has run for 5 minutes, rising ground is called early")
        return Row(label, text.format(amount(-off_m, units.length)), Standing.CAUTION)
    text = tr("GNSS height is {} off the ground's. It knows no trees or wires").format(amount(abs(off_m), units.length))
    return Row(label, text, Standing.CAUTION if abs(off_m) > OFF_M else Standing.PLAIN)
