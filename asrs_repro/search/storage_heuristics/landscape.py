"""Look-up tables that give the length of any individual's cycle."""

import numpy as np

from asrs_repro.models.quadruple_cycle import ORIGIN, Floats, StorageTask, distance, way_home
from asrs_repro.search.storage_heuristics.loops import Codes, Tables

_CELL = np.dtype([(name, np.float64) for name in ("x", "y", "head", "tail")], align=True)


class Landscape:
    """The ascending ``x`` of a rack's columns and ``y`` of its levels.

    A cell's code is its column number followed by its level number, in binary. Cells that face
    each other across the aisle share a code, so an individual may hold it twice if both are empty.
    """

    def __init__(self, x: Floats, y: Floats) -> None:
        self.x, self.y = x, y
        self.column_bits = max((len(x) - 1).bit_length(), 1)
        self.level_bits = max((len(y) - 1).bit_length(), 1)
        self.outside = 1 << (self.column_bits + self.level_bits)

    def points(self, codes: Codes) -> Floats:
        """The coordinates of cells, with (x, y) as a new last axis."""
        column, level = np.divmod(codes, 1 << self.level_bits)
        return np.stack([self.x.take(column, mode="clip"), self.y.take(level, mode="clip")], -1)

    def tables(self, task: StorageTask) -> Tables:
        """By code, the ``cells`` and their ``room`` for loads; then the codes that are ``empty``.

        A cell's ``head`` is the way to it from the I/O point, and its ``tail`` the rest of a cycle.
        """
        points = task.empty[:, :2]
        column, level = np.searchsorted(self.x, points[:, 0]), np.searchsorted(self.y, points[:, 1])
        codes = (column << self.level_bits | level).astype(np.uint32)
        if codes.max() >= self.outside or not np.array_equal(self.points(codes), points):
            raise ValueError("grid must hold the coordinates of every empty cell")
        cells = np.zeros(self.outside, _CELL)
        cells["x"][codes], cells["y"][codes] = points.T
        cells["head"][codes] = distance(points, ORIGIN)
        cells["tail"][codes] = np.min([way_home(points, way) for way in task.ways], axis=0)
        room = np.bincount(codes, minlength=self.outside + 1).astype(np.uint8)
        return cells, room, np.sort(codes)
