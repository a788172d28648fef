"""CPU times on this computer. They vary from run to run, so no verdict uses them."""

import time
from collections.abc import Callable
from functools import partial

import pandas as pd

from asrs_repro.search.optimal_storage import optimal_storage
from asrs_repro.search.storage_heuristics import search
from asrs_repro.studies.cunkas.printed import METHODS, by_method, printed_numbers
from asrs_repro.studies.cunkas.protocol import Results, heuristics
from asrs_repro.studies.cunkas.statistics import Paired, Trend, p_text

TIMED_GENERATIONS = 60
EXACT = "Exact"


def cpu_times(results: Results) -> pd.DataFrame:
    """CPU seconds for one run of each method and for the exact search, a row per data set.

    All runs of a data set are timed together over their first generations, and the time is scaled
    to one run of full length.
    """
    p = results.parameters
    generations = min(p.generations, TIMED_GENERATIONS)
    timed = partial(
        search, runs=p.runs, population=p.population, generations=generations, seed=p.seed
    )
    scale = p.generations / generations / p.runs
    rows = {}
    for scenario in results.scenarios:
        for each in scenario.data_sets:
            rows[each.name] = {
                method: scale
                * _cpu(partial(timed, heuristics(p)[method], [each.task], scenario.grid))
                for method in METHODS
            } | {EXACT: _cpu(partial(optimal_storage, each.task.empty, each.task.retrievals))}
    return pd.DataFrame.from_dict(rows, orient="index")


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
