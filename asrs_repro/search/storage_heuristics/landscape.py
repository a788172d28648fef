"""Look-up tables that give the route length of any individual in a batch of runs."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from asrs_repro.models.quadruple_cycle import ORIGIN, Floats, StorageTask, distance, way_home
from asrs_repro.search.storage_heuristics.chance import uniform

Codes = NDArray[np.intp]


class Landscape:
    """The racks of a batch of runs, on one grid of ``columns`` by ``levels``.

    A cell's code is its column number followed by its level number, in binary. An individual is
    two codes, and a batch of individuals is an array of shape (2, runs × population), in which
    the members of a run are adjacent. Cells that face each other across the aisle share a code,
    so an individual may hold it twice if both are empty.
    """

    def __init__(
        self,
        tasks: Sequence[StorageTask],
        grid: tuple[Floats, Floats],
        runs: int,
        population: int,
        retrieve_in_order: bool = False,
    ) -> None:
        x, y = grid
        self.runs, self.population = len(tasks) * runs, population
        self.size = self.runs * population
        self.columns, self.levels = len(x), len(y)
        self.column_bits = max((len(x) - 1).bit_length(), 1)
        self.level_bits = max((len(y) - 1).bit_length(), 1)
        self.bits = self.column_bits + self.level_bits
        self.run_starts = np.arange(self.runs) * population

        codes = np.arange(1 << self.bits)
        self._x = x.take(codes >> self.level_bits, mode="clip")
        self._y = y.take(codes & ((1 << self.level_bits) - 1), mode="clip")
        self._head = distance(self.points(codes), ORIGIN)
        self._room = np.zeros(len(tasks) << self.bits, np.uint8)
        self._tail = np.zeros(len(tasks) << self.bits)
        empties = []
        for number, task in enumerate(tasks):
            column, level = (
                np.searchsorted(x, task.empty[:, 0]),
                np.searchsorted(y, task.empty[:, 1]),
            )
            cells = column << self.level_bits | level
            if not np.array_equal(self.points(cells % len(codes)), task.empty[:, :2]):
                raise ValueError("grid must hold the coordinates of every empty cell")
            empties.append(np.sort(cells))
            start = number << self.bits
            self._room[start : start + len(codes)] = np.bincount(cells, minlength=len(codes))
            tail = way_home(task.empty, task.retrievals)
            if not retrieve_in_order:
                tail = np.minimum(tail, way_home(task.empty, task.retrievals[::-1]))
            self._tail[cells + start] = tail
        counts = np.array([len(cells) for cells in empties])
        task_of = np.repeat(np.arange(len(tasks)), runs * population)
        self._empties = np.concatenate(empties)
        self._first_empty = (np.cumsum(counts) - counts)[task_of]
        self._empty_count = counts[task_of]
        self._table_start = task_of << self.bits

    def points(self, codes: Codes) -> Floats:
        """The coordinates of cells, with (x, y) as a new last axis."""
        return np.stack([self._x[codes], self._y[codes]], axis=-1)

    def lengths(self, pairs: Codes) -> Floats:
        """The length of each feasible individual's cycle."""
        x, y = self._x.take(pairs), self._y.take(pairs)
        dx, dy = x[0] - x[1], y[0] - y[1]
        between = np.sqrt(dx * dx + dy * dy)
        return self._head.take(pairs[0]) + between + self._tail.take(pairs[1] + self._table_start)

    def feasible(self, pairs: Codes) -> NDArray[np.bool_]:
        """Whether each individual names two different empty cells."""
        room = self._room.take(pairs + self._table_start)
        return np.minimum(room[0], room[1]) > (pairs[0] == pairs[1])

    def draw(self, rng: np.random.Generator, who: Codes | slice = slice(None)) -> Codes:
        """New individuals for the places ``who``: two different empty cells, uniformly."""
        count = self._empty_count[who]
        chance = uniform(rng, 2 * len(count)).reshape(2, len(count))
        chance[0] *= count
        chance[1] *= count - 1
        picks = chance.astype(np.intp)
        picks[1] += picks[1] >= picks[0]
        return self._empties.take(picks + self._first_empty[who])

    def replace(self, pairs: Codes, dead: NDArray[np.bool_], rng: np.random.Generator) -> None:
        """Draw the ``dead`` individuals anew."""
        places = np.flatnonzero(dead)
        pairs[0][places], pairs[1][places] = self.draw(rng, places)
