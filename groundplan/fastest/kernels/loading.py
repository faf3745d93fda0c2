"""Calls that load the later stages' kernels, or on a new installation compile them, while the first stage runs."""

import numpy as np

from groundplan.fastest.kernels.bands import below_line
from groundplan.fastest.kernels.headings import price_cuts
from groundplan.fastest.kernels.prices import Prices
from groundplan.fastest.kernels.slopes import SlopePrices, best_slope_cut, price_slope
from groundplan.fastest.kernels.strips import price_strips

_PRICES = Prices(1.0, 1.0, 0.0, 1.0, 1.0, np.zeros(1), 1.0, 1.0, (0.0, 0.0), np.zeros((1, 2)), 1.0)
_EDGE = np.zeros((1, 2, 2))


def load_cutting() -> None:
    price_cuts(_PRICES, _EDGE, np.zeros(1))
    below_line(_EDGE, 0.0, 0.0)


def load_slopes() -> None:
    for kernel in (price_slope, best_slope_cut):
        kernel(SlopePrices(np.zeros(1), 1.0, 1.0), np.zeros((1, 2, 1), np.uint8), np.zeros(1, np.int64))


def load_laying() -> None:
    price_strips(_PRICES, np.zeros((0, 4)), _EDGE, _EDGE, (1.0, 1.0, 1.0), np.zeros((0, 2)))
