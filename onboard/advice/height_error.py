"""How much too high GNSS reads, found on the ground. Where that is in doubt, the aircraft is taken to be low.

A receiver's first heights can be tens of metres out, and an aircraft that lifts off straight up also shows no speed.
So a reading counts as settled only once it has held level for a while. To believe a receiver that reads low is to
warn later, so that waits until it has been running for minutes.
"""

from msgspec import Struct

_LEVEL_M = 3.0  # readings within this of their mean are level
_HELD_S = 2.0  # a brisk lift-off is level for less than this
_SETTLED_S = 10.0
_WARM_S = 300.0  # since control started, and so at least since the receiver did
_LEAST_COLD_M = -5.0  # before the receiver is warm, no lower reading than this is believed
_FASTEST_CLIMB_MPS = 6.0  # straight up. A reading that changes faster is the receiver's doing


class Spell(Struct, frozen=True):
    """A run of level readings."""

    since_s: float
    last_s: float
    mean_m: float
    last_m: float
    count: int = 1


class HeightError(Struct, frozen=True):
    settled_m: float | None = None  # the mean of the last spell that lasted long enough
    held_m: float | None = None  # the same for a short spell, or for the reading that the receiver last jumped to
    spell: Spell | None = None
    warm: bool = False  # it settled after the receiver had been running for minutes

    @property
    def metres(self) -> float:
        """Returns what to take off the receiver's height."""
        if self.settled_m is None:
            return max(0.0, self.held_m or 0.0)
        believed_m = self.settled_m if self.warm else max(self.settled_m, _LEAST_COLD_M)
        if believed_m < 0 and self.held_m is not None:
            # A rise since then may be the lift-off, or a receiver that was not done settling.
            return min(0.0, max(believed_m, self.held_m))
        return believed_m

    @property
    def standing_m(self) -> float | None:
        """Returns the settled value, unless the readings have left it since."""
        if self.settled_m is not None and self.spell and abs(self.spell.mean_m - self.settled_m) > _LEVEL_M:
            return None
        return self.settled_m

    @property
    def is_corrected(self) -> bool:
        """Returns False while the receiver reads lower than is believed of a cold one."""
        return self.warm or (self.settled_m or 0.0) >= _LEAST_COLD_M


def take_ground_reading(error: HeightError, too_high_m: float, now_s: float) -> HeightError:
    """Returns the error after one more fix at rest, which read this much above the ground's own height."""
    spell, settled_m, held_m = error.spell, error.settled_m, error.held_m
    if not spell or abs(too_high_m - spell.last_m) > _LEVEL_M + _FASTEST_CLIMB_MPS * (now_s - spell.last_s):
        settled_m, held_m = None, too_high_m
    if spell and abs(too_high_m - spell.mean_m) <= _LEVEL_M:
        mean_m = spell.mean_m + (too_high_m - spell.mean_m) / (spell.count + 1)
        spell = Spell(spell.since_s, now_s, mean_m, too_high_m, spell.count + 1)
    else:
        spell = Spell(now_s, now_s, too_high_m, too_high_m)
    if now_s - spell.since_s >= _HELD_S:
        held_m = spell.mean_m
    if now_s - spell.since_s >= _SETTLED_S:
        return HeightError(spell.mean_m, held_m, spell, warm=now_s >= _WARM_S)
    return HeightError(settled_m, held_m, spell, error.warm)
