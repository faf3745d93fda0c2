"""The ground sprayed so far, as tiles of bits: its size follows the area, not the hours flown."""

import math
from collections.abc import Iterable, Iterator, Mapping

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from spraycore.frame import XY, Floats, angle_to, move_point
from spraycore.storage.records import Stretch

SAMPLES = 9  # across the boom

_TILE = 64  # cells a side
_CELLS_PER_SWATH = 12


class Sprayed(Struct, frozen=True):
    cell_m: float
    tiles: Mapping[tuple[int, int], int] = {}

    @classmethod
    def nothing(cls, swath_m: float) -> "Sprayed":
        return cls(swath_m / _CELLS_PER_SWATH)

    def paint_stretches(self, stretches: Iterable[Stretch]) -> "Sprayed":
        tiles = dict(self.tiles)
        for stretch in stretches:
            for row, first, last in self._rows_under(stretch):
                for tile in range(first // _TILE, last // _TILE + 1):
                    low, high = max(first - tile * _TILE, 0), min(last - tile * _TILE, _TILE - 1)
                    bits = (1 << high + 1) - (1 << low) << row % _TILE * _TILE
                    tiles[tile, row // _TILE] = tiles.get((tile, row // _TILE), 0) | bits
        return Sprayed(self.cell_m, tiles)

    def erase_stretches(self, stretches: Iterable[Stretch]) -> "Sprayed":
        """Returns the ground less these swaths. A neighbour's overlap goes too, since a new swath gives it again."""
        erased = Sprayed(self.cell_m).paint_stretches(stretches).tiles
        return Sprayed(self.cell_m, {tile: bits & ~erased.get(tile, 0) for tile, bits in self.tiles.items()})

    def holds(self, x: float, y: float) -> int:
        column, row = round(x / self.cell_m), round(y / self.cell_m)
        return self.tiles.get((column // _TILE, row // _TILE), 0) >> row % _TILE * _TILE + column % _TILE & 1

    def count_across(self, point: XY, angle: float, swath_m: float) -> int:
        """How many of the samples across a boom at this place are on sprayed ground."""
        return sum(self.holds(x, y) for x, y in samples_across(point, angle, swath_m))

    def holds_nearly_all(self, point: XY, angle: float, swath_m: float, most_dry: int) -> bool:
        """Returns whether no more than this many of the samples across a boom at this place are on dry ground."""
        dry = 0
        for x, y in samples_across(point, angle, swath_m):
            dry += not self.holds(x, y)
            if dry > most_dry:
                return False
        return True

    def hold_all(self, x: Floats, y: Floats) -> NDArray[np.bool_]:
        """For very many places at once."""
        column, row = np.rint(x / self.cell_m).astype(np.int64), np.rint(y / self.cell_m).astype(np.int64)
        keys, which = np.unique((column // _TILE << 32) + row // _TILE + (1 << 31), return_inverse=True)
        tiles = (self.tiles.get((key >> 32, (key & 0xFFFFFFFF) - (1 << 31)), 0) for key in keys.tolist())
        data = np.frombuffer(b"".join(tile.to_bytes(_TILE**2 // 8, "little") for tile in tiles), np.uint8)
        bit = which.reshape(x.shape) * _TILE**2 + row % _TILE * _TILE + column % _TILE
        return np.asarray(data[bit >> 3] >> (bit & 7) & 1, dtype=bool)

    def _rows_under(self, stretch: Stretch) -> Iterator[tuple[int, int, int]]:
        """(row, first column, last column) of the cells whose centres lie under the swath."""
        angle, half_m = angle_to(stretch.start, stretch.end), stretch.swath_m / 2
        seam_m = self.cell_m / 2  # successive stretches never meet exactly square
        ends = ((stretch.start, -seam_m, -half_m), (stretch.start, -seam_m, half_m))
        ends_too = ((stretch.end, seam_m, half_m), (stretch.end, seam_m, -half_m))
        corners = [move_point(point, angle, ahead_m, right_m) for point, ahead_m, right_m in ends + ends_too]
        cells = [(x / self.cell_m, y / self.cell_m) for x, y in corners]
        sides = [(*cells[i - 1], *cells[i]) for i in range(4)]
        for row in range(math.ceil(min(y for _, y in cells)), math.floor(max(y for _, y in cells)) + 1):
            xs = [x0 + (x1 - x0) * (row - y0) / (y1 - y0) for x0, y0, x1, y1 in sides if (y0 <= row) != (y1 <= row)]
            if xs and math.ceil(min(xs)) <= math.floor(max(xs)):
                yield row, math.ceil(min(xs)), math.floor(max(xs))


def samples_across(point: XY, angle: float, swath_m: float) -> list[XY]:
    step_x, step_y = move_point((0.0, 0.0), angle, 0.0, swath_m / (SAMPLES + 1))
    return [(point[0] + i * step_x, point[1] + i * step_y) for i in range(-(SAMPLES // 2), SAMPLES // 2 + 1)]
