"""How much too high GNSS reads, found on the ground. Where that is in doubt, the aircraft is taken to be low.

A receiver's first heights can be tens of metres out, and an aircraft that lifts off straight up also shows no speed.
So a reading counts as settled only once it has held level for a while.
"""

from msgspec import Struct

_LEVEL_M = 3.0  # readings within this of their mean are level
_HELD_S = 2.0  # a brisk lift-off is level for less than this
_SETTLED_S = 10.0
_SETTLED_LOW_S = 30.0  # for a receiver that reads low, since to believe that is to warn later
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

    @property
    def metres(self) -> float:
        """Returns what to take off the receiver's height."""
        if self.settled_m is None:
            return max(0.0, self.held_m or 0.0)
        if self.settled_m < 0 and self.held_m is not None:
            # A rise since then may be the lift-off, or a receiver that was not done settling.
            return min(0.0, max(self.settled_m, self.held_m))
        return self.settled_m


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
    if now_s - spell.since_s >= (_SETTLED_LOW_S if spell.mean_m < -_LEVEL_M else _SETTLED_S):
        settled_m = spell.mean_m
    return HeightError(settled_m, held_m, spell)
