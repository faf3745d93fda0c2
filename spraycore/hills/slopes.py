"""Where a pass is too steep to follow, and the speed that it is worth slowing to."""

import numpy as np
from msgspec import Struct

from config.aircraft import Aircraft
from config.units import KMH
from spraycore.frame import Floats, Ints
from spraycore.heights import Heights
from spraycore.mission import Lines, Settings

WINDOW_M = 100.0  # a gradient is the rise over this, centred on the point
STEP_M = 10.0
STEEP_S_M = 0.36  # what a steep metre is weighed at, with `steepness` 1

_SPEED_STEP_MPS = 5 * KMH
_IN_HAND = 1.03  # a speed is chosen with this much of the climb to spare, since the heights are not exact


class Samples(Struct, frozen=True):
    """Points every few metres along some straight lines."""

    line: Ints
    points: Floats
    metres: Floats  # that each stands for
    gradient: Floats  # nan where unknown


def sample_lines(heights: Heights, ends: Floats, step_m: float = STEP_M) -> Samples:
    """`ends` is [line, start or end, axis]."""
    along = ends[:, 1] - ends[:, 0]
    lengths_m = np.maximum(np.hypot(*along.T), 1e-9)
    counts = np.ceil(lengths_m / step_m).astype(np.int64)
    line = np.repeat(np.arange(len(ends)), counts)
    share = (np.arange(len(line)) - (counts.cumsum() - counts)[line] + 0.5) / counts[line]
    points, reach = ends[line, 0] + along[line] * share[:, None], (along / lengths_m[:, None])[line] * WINDOW_M / 2
    ahead_m, behind_m = heights.at(np.array([points + reach, points - reach]))
    return Samples(line, points, (lengths_m / counts)[line], (ahead_m - behind_m) / WINDOW_M)


def ends_of(lines: Lines) -> Floats:
    return np.array([(line.start, line.end) for line in lines])


def is_too_steep(aircraft: Aircraft, climb_mps: Floats) -> np.ndarray:
    return (climb_mps > aircraft.climb_mps) | (climb_mps < -aircraft.descent_mps)


class Slopes:
    """Trades time against steepness, for one aircraft on one job."""

    def __init__(self, heights: Heights, aircraft: Aircraft, settings: Settings) -> None:
        self.heights, self.aircraft, self._settings = heights, aircraft, settings
        self.steep_s_m = STEEP_S_M * settings.steepness
        least_mps = min(settings.speed_mps, max(aircraft.slope_speed_kmh, 1.2 * aircraft.min_spray_speed_kmh) * KMH)
        slower = np.arange(least_mps, settings.speed_mps - _SPEED_STEP_MPS / 2, _SPEED_STEP_MPS)[::-1]
        self.speeds_mps: Floats = np.append(settings.speed_mps, slower)  # falling
        self._known: dict[Lines, tuple[Floats, Floats]] = {}

    def allowed(self, least_l_min: float) -> np.ndarray:
        """Returns which speeds keep a flow within the nozzles' range. The job's own speed always does.

        `least_l_min` is the lowest flow of the pass, at the job's own speed.
        """
        enough = least_l_min * self.speeds_mps / self._settings.speed_mps >= self.aircraft.min_flow_l_min
        return np.append(True, enough[1:])

    def steep(self, gradient: Floats, speeds_mps: Floats) -> np.ndarray:
        """[..., speed]"""
        return is_too_steep(self.aircraft, gradient[..., None] * speeds_mps * _IN_HAND)

    def price(self, samples: Samples, owner: Ints, lengths_m: Floats, least_l_min: float) -> tuple[Floats, Floats]:
        """Each pass's best speed, and the price of what is still too steep, both as [pass, way].

        `owner` is the pass of each line that was sampled. Way 1 is backwards.
        """
        speeds_mps = self.speeds_mps[self.allowed(least_l_min)]
        steep = self.steep(samples.gradient[:, None] * (1, -1), speeds_mps) * samples.metres[:, None, None]
        firsts = np.searchsorted(owner[samples.line], np.arange(len(lengths_m)))
        harm_s = np.add.reduceat(steep, firsts) * self.steep_s_m
        best = (harm_s + lengths_m[:, None, None] / speeds_mps).argmin(axis=2)
        return speeds_mps[best], np.take_along_axis(harm_s, best[..., None], axis=2)[..., 0]

    def of_pass(self, lines: Lines) -> tuple[Floats, Floats]:
        """The same for one pass, as [way]."""
        if lines not in self._known:
            ends, settings = ends_of(lines), self._settings
            least_l_min = min(min(line.flows_l_min(settings.swath_m, settings.speed_mps)) for line in lines)
            length_m = np.hypot(*(ends[-1, 1] - ends[0, 0]))[None]
            speeds_mps, harm_s = self.price(
                sample_lines(self.heights, ends), np.zeros(len(ends), np.int64), length_m, least_l_min
            )
            self._known[lines] = speeds_mps[0], harm_s[0]
        return self._known[lines]
