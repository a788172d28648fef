"""What a notebook's swarm is given, and how its runs are collected."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from asrs_repro.models.quadruple_cycle import Floats, StorageTask
from asrs_repro.search.optimal_storage import best_route
from asrs_repro.search.storage_heuristics import Runs
from asrs_repro.search.storage_heuristics.loops import Array, Codes
from asrs_repro.search.storage_heuristics.search import TIE, chances


class Rack(NamedTuple):
    """A task by column and level numbers, in the arrays that Numba takes."""

    x: Floats  # of each column, in metres
    y: Floats  # of each level
    room: Array  # by column and level: how many loads fit, which with two sides may be 2
    empty: Array  # the column and the level of each empty cell
    ways: Floats  # the two retrievals, in each order that is allowed
    enough: float  # the shortest cycle, at which a run may stop

    @classmethod
    def of(cls, task: StorageTask, grid: tuple[Floats, Floats]) -> "Rack":
        places = [np.searchsorted(side, task.empty[:, n]) for n, side in enumerate(grid)]
        room = np.zeros([len(side) for side in grid], np.int64)
        np.add.at(room, tuple(places), 1)
        empty = np.column_stack(places)[np.lexsort(places[::-1])]
        return cls(*grid, room, empty, np.array(task.ways), best_route(task).length + TIE)


class Model(NamedTuple):
    """``swarm`` makes one run, and gives each generation's best length and the best particle.

    ``errors`` takes the lengths of some runs and the minimum value, and gives Eqs. 2 to 4.
    """

    swarm: Callable[[Rack, Codes], tuple[Floats, Floats]]
    errors: Callable[[Floats, float], tuple[Any, Any, Any]]

    def search(self, rack: Rack, runs: int, population: int, seed: Sequence[int]) -> Runs:
        """The runs that the package's swarm would make, from the same random numbers."""
        found = [self.swarm(rack, chance) for chance in chances(seed, runs, population)]
        history, best = map(np.array, zip(*found, strict=True))
        columns, levels = np.moveaxis(best.astype(int).reshape(runs, 2, 2), -1, 0)
        stores = np.stack([rack.x[columns], rack.y[levels]], axis=-1)
        return Runs(np.minimum.accumulate(history, axis=1), stores, np.nan, stores)
