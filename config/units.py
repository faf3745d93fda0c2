"""Users' units, turned into the code's at the edge."""

import math
import re
import unicodedata
from collections.abc import Mapping
from enum import StrEnum
from functools import lru_cache
from itertools import groupby

from config.errors import InputError
from config.messages import Problem

M2_PER_HA = 10_000.0
KMH = 1 / 3.6
KNOT = 1852 / 3600
PERCENT = ("%", 1.0)
FOOT = 0.3048
US_GALLON = 3.785411784
HA_PER_ACRE = 0.40468564224

# The first unit of each table is what a bare number means.
LENGTH_M = {"m": 1.0, "ft": FOOT, "yd": 3 * FOOT}
RATE_L_HA = {"L/ha": 1.0, "gpa": US_GALLON / HA_PER_ACRE, "L/ac": 1 / HA_PER_ACRE, "L/mu": 15.0, "mL/mu": 0.015}
SPEED_MPS = {"km/h": KMH, "kt": KNOT, "mph": 0.44704, "m/s": 1.0}
FLOW_L_MIN = {"L/min": 1.0, "lpm": 1.0, "gal/min": US_GALLON, "gpm": US_GALLON, "L/h": 1 / 60, "L/s": 60.0}
TIME_S = {"s": 1.0, "min": 60.0}
VOLUME_L = {"L": 1.0, "gal": US_GALLON}

_QUANTITY = re.compile(r"\s*([+-]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][+-]?\d+)?)\s*(.*?)\s*", re.DOTALL)
_SPELLINGS = (  # in this order, on lower case without spaces or strokes
    ("kilomet(er|re)s?|公里|千米", "km"),
    ("millilit(er|re)s?|毫升", "ml"),
    ("lit(er|re)s?|ltrs?|lt|公?升", "l"),
    ("met(er|re)s?|米", "m"),
    ("feet|foot|英尺|'", "ft"),
    ("yards?|yds", "yd"),
    ("(us)?gal(lon)?s?|加仑", "gal"),
    ("hectares?|公顷|hm2", "ha"),
    ("acres?|英亩", "ac"),
    ("亩", "mu"),
    ("knots?|kts|^kn$|节", "kt"),
    ("hours?|hr|小时", "h"),
    ("minutes?|分钟?", "min"),
    ("seconds?|sec|秒", "s"),
    ("per|每|-1$", ""),
    ("^(galac?|gac)$", "gpa"),
    ("^(kph|kmph)$", "kmh"),
    ("^mps$", "ms"),
    ("^lph?a$|^lph$", "lha"),
)


def quantity(flag: str, text: str, units: Mapping[str, float], *, zero_allowed: bool = False) -> float:
    """The positive amount that `text` gives, such as 18.288 for "60ft"."""
    bare = next(iter(units))
    number, unit = split_amount(text) or (None, "")
    factor = unit_factor(unit, units) if unit else units[bare]
    if number is None or factor is None:
        raise InputError(Problem.BAD_QUANTITY(flag=flag, text=text, choices=", ".join(units), bare=bare))
    size = number * factor
    if not math.isfinite(size) or size < 0 or (size == 0 and not zero_allowed):
        raise InputError((Problem.NEGATIVE if zero_allowed else Problem.NOT_POSITIVE)(flag=flag, text=text))
    return size


def split_amount(text: str) -> tuple[float, str] | None:
    """A number and what follows it. A comma marks decimals, but 1,250 could be either, and is not read."""
    match = _QUANTITY.fullmatch(unicodedata.normalize("NFKC", text).replace("−", "-"))
    if not match or re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", match[1]):
        return None
    try:
        return float(match[1].replace(",", ".")), match[2]
    except ValueError:
        return None


def unit_factor(text: str, units: Mapping[str, float]) -> float | None:
    """For a unit however it is spelt, such as "gallons per acre"."""
    return {_spell_unit(name): factor for name, factor in units.items()}.get(_spell_unit(text))


@lru_cache(maxsize=256)
def _spell_unit(text: str) -> str:
    text = re.sub(r"[\s/_.·()\[\]]", "", unicodedata.normalize("NFKC", text).lower().replace("−", "-"))
    for pattern, short in _SPELLINGS:
        text = re.sub(pattern, short, text)
    return text


def flow_l_min(rate_l_ha: float, width_m: float, speed_mps: float) -> float:
    """Returns the flow that gives a strip of this width its rate, at this ground speed."""
    return rate_l_ha * width_m * speed_mps * 60 / M2_PER_HA


def hours_minutes(seconds: float) -> str:
    """As on a clock that starts at the first take-off."""
    return "{}:{:02d}".format(*divmod(round(seconds / 60), 60))


def minutes_seconds(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes // 60} h {minutes % 60:02d} min" if minutes >= 60 else f"{minutes} min {rest:02d} s"


class Units(StrEnum):
    """A system to show amounts in. Each property is (symbol, one of it in the code's unit)."""

    METRIC = "metric"
    US = "us"

    def _pick(self, metric: tuple[str, float], us: tuple[str, float]) -> tuple[str, float]:
        return us if self == Units.US else metric

    @property
    def length(self) -> tuple[str, float]:
        return self._pick(("m", 1.0), ("ft", FOOT))

    @property
    def speed(self) -> tuple[str, float]:
        return self._pick(("km/h", KMH), ("kt", KNOT))

    @property
    def wind(self) -> tuple[str, float]:
        """As labels give it."""
        return self._pick(("m/s", 1.0), ("mph", SPEED_MPS["mph"]))

    @property
    def rate(self) -> tuple[str, float]:
        return self._pick(("L/ha", 1.0), ("gpa", RATE_L_HA["gpa"]))

    @property
    def volume(self) -> tuple[str, float]:
        return self._pick(("L", 1.0), ("gal", US_GALLON))

    @property
    def weight(self) -> tuple[str, float]:
        return self._pick(("kg", 1.0), ("lb", 0.45359237))

    @property
    def area(self) -> tuple[str, float]:
        return self._pick(("ha", M2_PER_HA), ("ac", M2_PER_HA * HA_PER_ACRE))

    @property
    def patch(self) -> tuple[str, float]:
        return self._pick(("m²", 1.0), ("ft²", FOOT**2))

    @property
    def far(self) -> tuple[str, float]:
        return self._pick(("km", 1000.0), ("nm", 1852.0))

    def temperature(self, celsius: float) -> str:
        return f"{celsius * 1.8 + 32:.0f} °F" if self == Units.US else f"{celsius:.0f} °C"

    def distance(self, metres: float) -> str:
        """In the long unit once the short one would need four digits."""
        if metres / self.length[1] < 999.5:
            return amount(metres, self.length)
        return amount(metres, self.far, 1)


def amount(value: float | None, unit: tuple[str, float], decimals: int = 0) -> str:
    return f"{figure(value, unit, decimals)} {unit[0]}"


def write_amount(value: float | None, unit: tuple[str, float] = ("", 1.0), decimals: int = 0) -> str:
    """For a page or a terminal, with thousands marked. Unknown is a dash."""
    return "–" if value is None else f"{round(value / unit[1], decimals) + 0:,.{decimals}f} {unit[0]}".strip()


def write_count(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def figure(value: float | None, unit: tuple[str, float], decimals: int = 0) -> str:
    return "---" if value is None else f"{round(value / unit[1], decimals) + 0:.{decimals}f}"


PER_CENT = {"%": 1.0, "pct": 1.0}


def signed(flag: str, text: str | None, table: dict[str, float], least: float, most: float) -> float | None:
    """An amount that may be negative, within bounds."""
    if text is None:
        return None
    size = text.strip().lstrip("-−")
    value = quantity(flag, size, table, zero_allowed=True) * (1 if size == text.strip() else -1)
    if not least <= value <= most:
        raise InputError(Problem.OUT_OF_BOUNDS(flag=flag, text=text, least=least, most=most))
    return value


def celsius(flag: str, text: str | None, least: float, most: float) -> float | None:
    """A bare number is °C."""
    if text is None:
        return None
    number, fahrenheit = re.sub(r"\s*°?\s*[cf]?$", "", text.strip().lower()), text.strip().lower().endswith("f")
    try:
        value = float(number.replace(",", ".").replace("−", "-"))
    except ValueError:
        value = math.nan
    if not least <= (value := (value - 32) / 1.8 if fahrenheit else value) <= most:
        raise InputError(Problem.OUT_OF_BOUNDS(flag=flag, text=text, least=least, most=most))
    return value


def write_ranges(numbers: list[int]) -> str:
    runs = ([n for _, n in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{run[0]}–{run[-1]}" if run[1:] else str(run[0]) for run in runs)
