"""The exact storage search against one PSO run, on large racks, and the heuristics' throughput."""

import tracemalloc
from functools import partial

import numpy as np

from asrs_repro.models.quadruple_cycle import StorageTask
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.search.optimal_storage import optimal_storage
from asrs_repro.search.storage_heuristics import ParticleSwarm, search
from asrs_repro.studies.cunkas.printed import METHODS
from asrs_repro.studies.cunkas.protocol import heuristics
from benchmarks.harness import Measurement, seconds

_GRID = np.arange(100.0), np.arange(30.0)
_Cells = list[tuple[int, int]]


def _rack(columns: int, levels: int) -> tuple[_Cells, _Cells]:
    """A rack that is empty but for its retrievals, as plain lists: the most there is to search."""
    retrievals = [(columns // 3 + 1, levels - 3), (columns - 7, levels // 2 + 2)]
    cells = [(x, y) for x in range(columns) for y in range(levels)]
    return [cell for cell in cells if cell not in retrievals], retrievals


def _slowest_variant(empty: _Cells, retrievals: _Cells, repeats: int) -> float:
    return max(
        seconds(partial(optimal_storage, empty, retrievals, metric, order), repeats)
        for metric in ("euclidean", "chebyshev")
        for order in ("stores-first", "any")
    )


def _slowest_filling(empty: _Cells, retrievals: _Cells) -> float:
    """Racks that are nearly full, or filled from the I/O point outwards, where many cells tie."""
    cells = np.array(empty)
    x, y = cells.T
    fillings = (np.arange(len(cells)) % 97 == 0, x > 600, y > 180, np.maximum(x, y) > 200)
    return max(_slowest_variant(cells[is_empty].tolist(), retrievals, 1) for is_empty in fillings)


def _bytes_per_cell(empty: _Cells, retrievals: _Cells) -> float:
    tracemalloc.start()
    optimal_storage(empty, retrievals)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / len(empty)


def measure() -> list[Measurement]:
    """Time the exact search at its slowest metric and order, and the paper's three methods."""
    small, large = _rack(100, 30), _rack(1000, 300)
    task = StorageTask.checked(*small)
    run = partial(search, grid=_GRID, population=100, seed=0)
    exact = _slowest_variant(*small, repeats=21)
    swarm = seconds(partial(run, ParticleSwarm(), [task], runs=1, generations=1000))
    per_cell = _bytes_per_cell(*large)
    half_full = StorageTask(task.empty[::2], task.retrievals)
    methods = heuristics(Parameters())
    # 200 runs of 100 generations, scaled to the protocol's 20 data sets, 40 runs and 1000.
    protocol = 40 * sum(
        seconds(partial(run, methods[name], [half_full] * 5, runs=40, generations=100), 3)
        for name in METHODS
    )
    return [
        Measurement("optimal_storage, 3000 cells", 1000 * exact, "ms", at_most=10),
        Measurement("One PSO run on the same rack", 1000 * swarm, "ms"),
        Measurement("optimal_storage against one PSO run", swarm / exact, "× faster", at_least=20),
        Measurement("optimal_storage, 300,000 cells", _slowest_variant(*large, 3), "s", at_most=1),
        Measurement(
            "The same rack, slowest of four fillings", _slowest_filling(*large), "s", at_most=1
        ),
        Measurement("Peak memory per cell, 300,000 cells", per_cell, "bytes"),
        Measurement(
            "Memory per cell, 300,000 cells against 30,000",
            per_cell / _bytes_per_cell(*_rack(300, 100)),
            "×",
            at_most=1.2,
        ),
        Measurement("The three heuristics' full protocol, scaled from a 40th", protocol, "s"),
    ]
