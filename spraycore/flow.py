"""Decides the width that a flow is for (safety rule 11). The plan, the cockpit and the simulator all ask here."""

# A mean dose that is further than this from the rate is pointed out, in the plan, at preflight and in the debrief.
DOSE_TOLERANCE_PCT = 4.0


def dosed_width_m(swath_m: float, spacing_m: float | None) -> float:
    """Returns the width of ground that one line must supply with product.

    That is the spacing of the lines: where swaths overlap, neighbours share the ground between them. It is never more
    than the swath, because a swath that falls short of its neighbour must not give its own ground the rest.

    Lines stored in formats 1 and 2 have no spacing. Their load sheets were made for the whole swath.
    """
    return swath_m if spacing_m is None else min(spacing_m, swath_m)
