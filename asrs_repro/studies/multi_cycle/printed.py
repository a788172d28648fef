"""What the paper prints, and how we read it."""

from collections.abc import Iterable

import pandas as pd

from asrs_repro.ledger import Assumption, Place, Tolerance, printed_decimals, published_table

STUDY = "multi_cycle"
DIMENSIONS = ("tp", "th", "tv")
TABLE_DECIMALS = 4
HALF_DIGIT = 0.5 * 10.0**-TABLE_DECIMALS

ROUND_TRIP = Assumption(
    "The single cycle is the trip out and back",
    "Our copy has lost most of Eq. 2, and the terms that remain belong to the one-way time. We "
    "derive the single cycle from the paper's assumptions, as twice that time.",
)
AISLE_CHANGE = Assumption(
    "The machine changes aisle by the front, lifting as it goes",
    "Our copy has lost the appendix with the travel time between different aisles. We let the "
    "machine drive out of its aisle, cross to an independent, uniformly placed one and drive in, "
    "while it lifts or lowers.",
)
INTENDED_EQ2 = Assumption(
    "Eq. 2 is read in its continuous form",
    r"Our copy shows $t_p \times t_p$ in its last case. The paper's next sentence says that the "
    r"equation is continuous, which forces $t_p \times t_h$. Table 4 follows that form.",
)
WIDE_GENES = Assumption(
    "Table 1 was searched with a wider gene range",
    "The stated range cannot give that table, so its scatter comes from runs with genes up to "
    "`wide_gene_limit`. The paper's own range is not known.",
)
REALIGNED = Assumption(
    "Misplaced lengths in Table 4 are restored from Eq. 5",
    "Where the $t_h$ column has slipped by a row, we take $t_h = 1 / (t_p t_v)$.",
)


def assumptions(same_aisle: bool, last_case: bool = True) -> list[Assumption]:
    """What we supply to compute a time. Eq. 2's ``last_case`` moves no optimum in one aisle."""
    return [ROUND_TRIP] if same_aisle else [ROUND_TRIP, AISLE_CHANGE, *[INTENDED_EQ2] * last_case]


def place(item: str, row: str = "", column: str = "") -> Place:
    return Place(STUDY, item, row, column)


def by_row_id(table: pd.DataFrame) -> pd.DataFrame:
    """A table indexed by k, with the ledger's names for its rows and k as a column."""
    return table.assign(k=table.index).rename("k{}".format)


def percent(value: float) -> str:
    return f"{value:,.0f} %" if value >= 10 else f"{value:.2g} %"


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


def rounding(cell: str) -> Tolerance:
    """A cell's rounding. Tables 4 to 6 drop trailing zeros, which must not loosen it."""
    if printed_decimals(cell) >= TABLE_DECIMALS:
        return Tolerance.rounding(cell)
    return Tolerance(HALF_DIGIT, "rounding to the four decimals of its column")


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
