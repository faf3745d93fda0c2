"""Another system's log, whatever its format."""

import math
from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace
from numpy.typing import NDArray

from config.errors import InputError
from geofiles.messages import Problem
from spraycore.frame import Floats

# Within these, a debrief takes under two minutes and 3 GB.
MAX_SAMPLES = 1_000_000
MAX_HOURS = 40  # in the air
_COLUMNS = ("time_s", "lon", "lat", "boom", "speed_mps", "width_m", "rate_l_ha", "flow_l_min")


class Samples(Struct, frozen=True):
    """In the order flown. What a sample does not say is nan."""

    time_s: Floats  # Unix time, or since some midnight where the date is unknown
    lon: Floats
    lat: Floats
    boom: Floats
    speed_mps: Floats
    width_m: Floats
    rate_l_ha: Floats
    flow_l_min: Floats
    ahead_s: float | None = None  # of UTC, by the log's own clock. None if it does not say: times then stand as written
    presses: NDArray[np.object_] | None = None  # the words in a table's column `press`

    @classmethod
    def of(cls, rows: Floats, ahead_s: float | None = None) -> "Samples":
        """Columns in the order of the fields; those left off the end are unknown."""
        table = np.full((len(rows), len(_COLUMNS)), np.nan)
        table[:, : rows.shape[1]] = rows
        return replace(cls(*table.T), ahead_s=ahead_s)

    def rows(self) -> Floats:
        return np.column_stack([getattr(self, column) for column in _COLUMNS])

    def only(self, kept: NDArray[np.bool_] | slice) -> "Samples":
        presses = None if self.presses is None else self.presses[kept]
        return replace(self, presses=presses, **{column: getattr(self, column)[kept] for column in _COLUMNS})


def check_count(count: int, source: str) -> None:
    if count > MAX_SAMPLES:
        raise InputError(Problem.TOO_MANY_SAMPLES(source=source, limit=MAX_SAMPLES))


def read_number(text: str) -> float:
    try:
        number = float(text.replace(",", ".").replace("−", "-"))
    except ValueError:
        return math.nan
    return number if math.isfinite(number) else math.nan


def read_numbers(texts: Sequence[str]) -> Floats:
    return np.fromiter(map(read_number, texts), float, len(texts))
