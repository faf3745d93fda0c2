"""How wide the swath is, where a height sensor says so, and how wide the guard must take it to be (safety rule 3)."""

from config.fields import read_off
from onboard.flight_setup import Setup
from onboard.safety import limits
from spraycore.signals.fix import Height


def fresh_height_m(height: Height | None, now_s: float) -> float | None:
    return height.height_m if height and now_s - height.time_s <= limits.HEIGHT_HOLDS_S else None


def likely_swath_m(setup: Setup, height: Height | None, now_s: float) -> float:
    """Returns the swath at this height, or else as planned."""
    height_m = fresh_height_m(height, now_s)
    if not setup.rig.height or height_m is None:
        return setup.swath_m
    return round(read_off(setup.rig.height.swath_by_height, height_m), 1)


def widest_swath_m(setup: Setup, height: Height | None, now_s: float) -> float:
    """Returns the widest that the swath may be: never under the plan's, and with the height lost, the rig's widest."""
    if setup.rig.height and fresh_height_m(height, now_s) is None:
        return max(setup.swath_m, *(swath_m for _, swath_m in setup.rig.height.swath_by_height))
    return max(setup.swath_m, likely_swath_m(setup, height, now_s))
