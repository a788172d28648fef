"""What the paper prints, and how we read it."""

from collections.abc import Iterable

import pandas as pd

from asrs_repro.ledger import published_table

STUDY = "multi_cycle"
DIMENSIONS = ("tp", "th", "tv")
HALF_DIGIT = 0.5 * 10.0**-4  # the tables have four decimals


def by_row_id(table: pd.DataFrame) -> pd.DataFrame:
    """A table indexed by k, with the ledger's names for its rows and k as a column."""
    return table.assign(k=table.index).rename("k{}".format)


def percent(value: float) -> str:
    # A comma before three digits could pass for a decimal one.
    return f"{value:.0f} %" if value >= 10 else f"{value:.2g} %"


def listed(items: Iterable[object]) -> str:
    *most, last = [*map(str, items)] or ["none"]
    return f"{', '.join(most)} and {last}" if most else last


def cells(item: str) -> pd.DataFrame:
    """A printed table as text, indexed by k."""
    return published_table(STUDY, item).astype({"k": int}).set_index("k")


def numbers(item: str) -> pd.DataFrame:
    """A printed table as numbers, indexed by k."""
    return cells(item).astype(float)


def optima_item(same_aisle: bool) -> str:
    return "table1" if same_aisle else "table4"


def breaks_unit_volume(table: pd.DataFrame) -> pd.Series:
    """The rows whose three dimensions cannot multiply to 1, whatever their rounding."""
    tp, th, tv = table.tp, table.th, table.tv
    return (tp * th * tv - 1).abs() > HALF_DIGIT * (tp * th + tp * tv + th * tv)


def shifted_rows(table: pd.DataFrame) -> list[int]:
    """The rows whose th stands one row too high.

    They begin at the first row that breaks the unit volume, provided that each later row regains
    it with the th of the row above. Otherwise there are none.
    """
    tail = table[breaks_unit_volume(table).cummax()]
    mended = not breaks_unit_volume(tail.assign(th=tail.th.shift())).any()
    return tail.index.tolist() if mended and len(tail) > 1 else []


def realigned(table: pd.DataFrame) -> pd.DataFrame:
    """The table with th in each shifted row replaced by the 1 / (tp tv) of that row."""
    is_shifted = table.index.isin(shifted_rows(table))
    return table.assign(th=table.th.mask(is_shifted, 1 / (table.tp * table.tv)))
