"""The paper's Table 3 as numbers, and the names of its cases."""

import pandas as pd

from asrs_repro.ledger import Tolerance, published_table

KEYS = ["rack", "M", "condition"]
# With one aisle the two conditions are one case, which the paper prints twice.
DISTINCT = "M > 1 or condition == 'same_aisle'"
ACROSS = "M > 1 and condition == 'any_aisle'"
SECONDS = Tolerance.rounding("0.01")


def printed_cases() -> pd.DataFrame:
    """Table 3 as numbers."""
    table = published_table("lerher", "table3")
    return table.astype(dict.fromkeys(table.columns.drop(KEYS), float) | {"M": int})


def case_ids(table: pd.DataFrame) -> pd.Series:
    """The three key columns joined, as in the claim ids."""
    return table.rack + "-M" + table.M.astype(str) + "-" + table.condition


def deviation(model: pd.Series, simulation: pd.Series) -> pd.Series:
    """Eq. 41."""
    return 100 * model / simulation - 100
