"""CPU times: the law of the printed ones, and ours, which vary and so decide no verdict."""

from collections.abc import Callable
from functools import partial
from time import process_time
from timeit import repeat

import pandas as pd

from asrs_repro.ledger import stated_inputs
from asrs_repro.old_names import old_names
from asrs_repro.search.optimal_storage import optimal_storage
from asrs_repro.search.storage_heuristics import search
from asrs_repro.studies.cunkas.printed import METHODS, STUDY, by_method, printed_numbers
from asrs_repro.studies.cunkas.results import Results, heuristics
from asrs_repro.studies.cunkas.statistics import Line


def listed_cells(printed: pd.DataFrame) -> pd.Series:
    """Occupancy × cells, for each data set."""
    rack, rows = stated_inputs(STUDY)["rack"], printed.xs("PSO", level="method")
    return rows["size"].map(rack["levels"]) * rack["columns"] * rows["occupancy_percent"] / 100


def printed_law(printed: pd.DataFrame) -> pd.DataFrame:
    """A straight line through each method's times, and how the large racks predict the small."""
    cells, rows = listed_cells(printed), []
    is_large = cells.index.str.startswith("large")
    for method, seconds in by_method(printed, "cpu_s").items():
        line, large = Line.of(cells, seconds), Line.of(cells[is_large], seconds[is_large])
        miss = ((large.intercept + large.slope * cells) / seconds - 1)[~is_large].abs()
        rows.append((method, line.intercept, 1000 * line.slope, line.explained, miss.max()))
    header = ["Method", "Fixed (s)", "Per cell (ms)", "Variance explained", "Worst prediction"]
    return pd.DataFrame(rows, columns=header)


def cpu_times(results: Results) -> pd.DataFrame:
    """Seconds for a run through every generation and for the exact search: the best of three."""
    p, rows = results.parameters, {}
    run = partial(search, runs=1, population=p.population, generations=p.generations, seed=p.seed)
    for size in results.scenarios:
        for each in size.data_sets:
            runs = (partial(run, heuristics(p)[m], each.task, size.grid) for m in METHODS)
            exact = partial(optimal_storage, each.task.empty, each.task.retrievals)
            rows[each.name] = [*map(_seconds, runs), _seconds(exact)]
    return pd.DataFrame.from_dict(rows, orient="index", columns=[*METHODS, "Exact"])


def _seconds(call: Callable[[], object]) -> float:
    return min(repeat(call, timer=process_time, repeat=3, number=1))


def times_table(times: pd.DataFrame, with_printed: bool) -> pd.DataFrame:
    """Our times in milliseconds, beside Table 1's if they apply."""
    table = (1000 * times).add_suffix(", ours")
    if with_printed:
        table = (1000 * by_method(printed_numbers(), "cpu_s")).add_suffix(", printed").join(table)
    return table.rename_axis("Data set", axis=0).reset_index()


__getattr__ = old_names("cunkas", "time_tests")
