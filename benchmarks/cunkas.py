"""The paper's full protocol, and the exact storage search against one run's share of it."""

import tracemalloc
from functools import partial

import numpy as np

from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.search.optimal_storage import optimal_storage
from asrs_repro.search.storage_heuristics import search
from asrs_repro.studies.cunkas.data_sets import scenarios
from asrs_repro.studies.cunkas.printed import METHODS
from asrs_repro.studies.cunkas.results import heuristics
from benchmarks.harness import Measurement, seconds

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


def _protocol() -> list[Measurement]:
    """Every run goes through all its generations. The exact search gets the same racks."""
    p = Parameters()
    racks = [(each.task, size.grid) for size in scenarios(p) for each in size.data_sets]
    run = partial(search, population=p.population, generations=p.generations, seed=0)

    def runs(method: str, count: int) -> None:
        for task, grid in racks:
            run(heuristics(p)[method], task, grid, runs=count)

    def solve() -> None:
        for task, _ in racks:
            optimal_storage(task.empty, task.retrievals)

    for method in METHODS:  # The notebook's time includes compiling.
        runs(method, 1)
    times = [seconds(partial(runs, method, p.runs), 3) for method in METHODS]
    exact, share = seconds(solve, 21) / len(racks), min(times) / (p.runs * len(racks))
    return [
        Measurement("The paper's protocol of 2,400 runs", sum(times), "s", at_most=6),
        Measurement("One run's share of it, fastest method", 1000 * share, "ms"),
        Measurement("optimal_storage on the same racks", 1000 * exact, "ms"),
        Measurement("optimal_storage against that share", share / exact, "× faster", at_least=1),
    ]


def measure() -> list[Measurement]:
    """Time the three methods, then the exact search at its slowest metric and order."""
    small, large = _rack(100, 30), _rack(1000, 300)
    exact, per_cell = _slowest_variant(*small, repeats=21), _bytes_per_cell(*large)
    return [
        *_protocol(),
        Measurement("optimal_storage, 3000 cells", 1000 * exact, "ms", at_most=10),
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
    ]
