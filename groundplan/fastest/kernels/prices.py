"""What the search trades, all in seconds."""

from typing import NamedTuple

from groundplan.fastest.hillside import Hillside
from spraycore.frame import XY, Floats


class Prices(NamedTuple):
    """A kernel takes it `flat`."""

    swath_m: float
    spacing_m: float
    tolerance_m: float
    metre_s: float  # flown straight
    turn_s: float
    stagger_s: Floats  # what it adds to a turn that the two passes end 0, 1, 2... metres apart: least at some 60 m
    part_s: float  # getting to one more part, over a plain turn
    spray_s: float  # a metre sprayed: its share of a reload, and the product itself
    wind_share: XY  # of the airspeed
    bases: Floats  # ground is flown from the nearest
    load_m: float  # of spray line in a sortie
    hillside: Hillside | None = None

    @property
    def flat(self) -> "Prices":
        return self._replace(hillside=None) if self.hillside else self
