"""CPU times on this computer. They vary from run to run, so no verdict uses them."""

import time
from collections.abc import Callable
from functools import partial
from itertools import islice

import pandas as pd

from asrs_repro.models.quadruple_cycle import Floats, StorageTask
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.search.optimal_storage import optimal_storage
from asrs_repro.search.storage_heuristics.chance import generator
from asrs_repro.search.storage_heuristics.landscape import Landscape
from asrs_repro.search.storage_heuristics.search import Record
from asrs_repro.studies.cunkas.printed import METHODS, by_method, printed_numbers
from asrs_repro.studies.cunkas.protocol import Results, heuristics
from asrs_repro.studies.cunkas.statistics import Paired, Trend, p_text

_TIMED_GENERATIONS = 15
_ROUNDS = 3


def cpu_times(results: Results) -> pd.DataFrame:
    """CPU seconds for one run of each method and for the exact search, a row per data set.

    All runs of a data set are timed together over some generations, and the time is scaled to one
    run of full length. The least of several rounds is kept. Each round takes the data sets in
    another order, so that a drift in the computer's speed does not pass for a trend in occupancy.
    """
    p = results.parameters
    racks = {
        each.name: (each.task, scenario.grid)
        for scenario in results.scenarios
        for each in scenario.data_sets
    }
    rng, rounds = generator(p.seed), []
    for _ in range(_ROUNDS):
        seconds = {name: _times(*racks[name], p) for name in rng.permutation(list(racks)).tolist()}
        rounds.append(pd.DataFrame.from_dict(seconds, orient="index"))
    return pd.concat(rounds).groupby(level=0).min().loc[list(racks)]


def _times(task: StorageTask, grid: tuple[Floats, Floats], p: Parameters) -> dict[str, float]:
    landscape = Landscape([task], grid, p.runs, p.population)
    seconds = {}
    for method in METHODS:
        steps = heuristics(p)[method].generations(landscape, Record(landscape), generator(p.seed))
        next(steps)
        spent = _cpu(partial(list, islice(steps, _TIMED_GENERATIONS)))
        seconds[method] = spent / _TIMED_GENERATIONS * p.generations / p.runs
    return seconds | {"Exact": _cpu(partial(optimal_storage, task.empty, task.retrievals))}


def times_table(times: pd.DataFrame, with_printed: bool) -> pd.DataFrame:
    """Our times in milliseconds, beside Table 1's if they apply."""
    table = (1000 * times).add_suffix(", ours")
    if with_printed:
        table = (1000 * by_method(printed_numbers(), "cpu_s")).add_suffix(", printed").join(table)
    return table.rename_axis("Data set", axis=0).reset_index()


def time_tests(results: Results, times: pd.DataFrame) -> pd.DataFrame:
    """The paper's statements on CPU time, put to our times."""
    rows = [
        (f"RGA's time against {other}'s", str(Paired.of(times["RGA"], times[other])))
        for other in ("PSO", "BGA")
    ]
    for size, part in results.protocol.groupby("size", sort=False):
        occupancy = by_method(part, "occupancy_percent")["PSO"]
        for method in METHODS:
            trend = Trend.of(occupancy, times.loc[occupancy.index, method])
            if pd.notna(trend.p):
                question = f"{method}'s time against occupancy, {size} racks"
                rows.append((question, f"rank correlation {trend.tau:.2f}, {p_text(trend.p)}"))
    return pd.DataFrame(rows, columns=["Test", "Result"])


def _cpu(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start
