"""The paper's three tables as one, with a row for each data set and method."""

from functools import cache

import pandas as pd

from asrs_repro.ledger import published_table, stated_inputs

STUDY = "cunkas"
METHODS = ("PSO", "RGA", "BGA")
GAS = ("RGA", "BGA")
ERROR_TABLES = {"small": "table2", "large": "table3"}
# Tables 2 and 3 print six decimals.
LAST_DIGIT = 1e-6
# A check of one printed value against others meets two that are cut off.
TWO_CUTS = 2 * LAST_DIGIT
_NUMBERS = ["occupancy_percent", "minimum_m", "mae", "mape", "rmse", "length_m", "cpu_s"]


@cache
def printed_text() -> pd.DataFrame:
    """Every cell as text, indexed by data set (``small-1``) and method."""
    rack = stated_inputs(STUDY)["rack"]
    means = published_table(STUDY, "table1").set_index(["cells", "data_set"]).to_dict("index")
    rows = []
    for size, table in ERROR_TABLES.items():
        cells = str(rack["columns"] * rack["levels"][size])
        for row in published_table(STUDY, table).to_dict("records"):
            mean, method = means[cells, row["data_set"]], row["method"].lower()
            rows.append(
                row
                | {"data_set": f"{size}-{row['data_set']}", "size": size}
                | {"length_m": mean[f"{method}_m"], "cpu_s": mean[f"{method}_cpu_s"]}
            )
    return pd.DataFrame(rows).set_index(["data_set", "method"])


def printed_numbers() -> pd.DataFrame:
    """The same table with numbers in place of text."""
    return printed_text().astype(dict.fromkeys(_NUMBERS, float))


def stated_convergence() -> dict[str, dict[str, str]]:
    """The generation at which the text says that a method converges, by size and method."""
    return stated_inputs(STUDY)["convergence"]


def by_method(table: pd.DataFrame, column: str) -> pd.DataFrame:
    """One column of a table indexed by data set and method, spread to a column per method."""
    rows, methods = (table.index.unique(level) for level in ("data_set", "method"))
    return table[column].unstack().loc[rows, methods]
