"""CPU times: the law of the printed ones, and ours, which vary and so decide no verdict."""

import timeit
from functools import partial

import pandas as pd

from asrs_repro.ledger import stated_inputs
from asrs_repro.search.optimal_storage import optimal_storage
from asrs_repro.studies.cunkas.printed import METHODS, STUDY, by_method, printed_numbers
from asrs_repro.studies.cunkas.results import Results
from asrs_repro.studies.cunkas.statistics import Line, Paired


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
    """Seconds for one run's share of the protocol and for the exact search, by data set."""
    exact = [
        min(timeit.repeat(partial(optimal_storage, d.task.empty, d.task.retrievals), number=1))
        for scenario in results.scenarios
        for d in scenario.data_sets
    ]
    return by_method(results.protocol, "cpu_s")[list(METHODS)].assign(Exact=exact)


def times_table(times: pd.DataFrame, with_printed: bool) -> pd.DataFrame:
    """Our times in milliseconds, beside Table 1's if they apply."""
    table = (1000 * times).add_suffix(", ours")
    if with_printed:
        table = (1000 * by_method(printed_numbers(), "cpu_s")).add_suffix(", printed").join(table)
    return table.rename_axis("Data set", axis=0).reset_index()


def time_tests(results: Results, times: pd.DataFrame) -> pd.DataFrame:
    """RGA's time against each other method's, in our program."""
    times = times.loc[results.protocol.index.unique("data_set")]
    rows = [
        (f"RGA's time against {other}'s", str(Paired.of(times["RGA"], times[other])))
        for other in ("PSO", "BGA")
    ]
    return pd.DataFrame(rows, columns=["Test", "Result"])
