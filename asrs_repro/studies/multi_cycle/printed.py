"""What the paper prints, and how we read it."""

from functools import cache

import pandas as pd

from asrs_repro.ledger import (
    Assumption,
    Cause,
    Consequence,
    Place,
    Tolerance,
    printed_decimals,
    published_table,
)

STUDY = "multi_cycle"
DIMENSIONS = ("tp", "th", "tv")
TABLE_DECIMALS = 4
HALF_DIGIT = 0.5 * 10.0**-TABLE_DECIMALS

ROUND_TRIP = Assumption(
    "E(SC) is the trip out and back",
    "Our copy has lost most of Eq. 2, and the terms that remain belong to the one-way time. We "
    "derive the single cycle from the paper's assumptions, as twice that time.",
)
AISLE_CHANGE = Assumption(
    "An aisle change runs through the front aisle, with the hoist moving throughout",
    "Our copy has lost the appendix with the travel time between different aisles. We let the "
    "machine drive out of its aisle, cross to an independent, uniformly placed one and drive in, "
    "while it lifts or lowers.",
)


def assumptions(same_aisle: bool) -> tuple[Assumption, ...]:
    """What we supply to compute a cycle time."""
    return (ROUND_TRIP,) if same_aisle else (ROUND_TRIP, AISLE_CHANGE)


def place(item: str, row: str | int = "", column: str = "") -> Place:
    """A place in this paper. A whole number as ``row`` is a table's k."""
    return Place(STUDY, item, f"k{row}" if isinstance(row, int) else row, column)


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


def in_last_case(shapes: pd.DataFrame) -> pd.Series:
    """Which shapes lie in the last case of Eq. 2, where the hoist can outlast any floor travel."""
    return shapes.tv > shapes.tp + shapes.th


@cache
def last_case_slip() -> Cause:
    """The one place where our model leaves an equation that our copy shows in full."""
    table = realigned(numbers("table4"))
    rows = table[in_last_case(table)]
    shortfall = rows.tp * (rows.tp - rows.th) / (6 * rows.tv)
    return Cause(
        "eq2_subscript",
        "The last case of Eq. 2 has tp × tp for tp × th",
        "Our copy of the multi-cycle paper prints $t_p \\times t_p$ in the last case of Eq. 2; the "
        f"derivation gives $t_p \\times t_h$. In Table 4, {len(rows)} rows lie in that case. "
        "They follow the derivation: the printed form would shorten their times by "
        f"{shortfall.min():.2f} to {shortfall.max():.2f}. The other claims listed here agree "
        "with our results, but only with this correction.",
        Consequence.NOTATION,
    )


def departure(optima: pd.DataFrame) -> Cause | None:
    """The correction of Eq. 2, if any of these optima rests on it."""
    return last_case_slip() if in_last_case(optima).any() else None


def has_unit_volume(tp: float, th: float, tv: float) -> bool:
    """Whether three printed dimensions multiply to 1, given their rounding."""
    return abs(tp * th * tv - 1) <= HALF_DIGIT * (tp * th + tp * tv + th * tv)


def shifted_rows(table: pd.DataFrame) -> list[int]:
    """The rows whose th stands one row too high.

    They begin at the first row that breaks the unit volume, provided that each later row regains
    it with the th of the row above. Otherwise there are none.
    """
    rows = table.index.tolist()
    broken = [k for k in rows if not has_unit_volume(*table.loc[k, list(DIMENSIONS)])]
    if not broken:
        return []
    tail = [k for k in rows if k >= broken[0]]
    mended = all(has_unit_volume(table.tp[k], table.th[k - 1], table.tv[k]) for k in tail[1:])
    return tail if mended and len(tail) > 1 else []


def realigned(table: pd.DataFrame) -> pd.DataFrame:
    """The table with th in each shifted row replaced by the 1 / (tp tv) of that row."""
    result, rows = table.copy(), shifted_rows(table)
    result.loc[rows, "th"] = 1 / (table.tp * table.tv)[rows]
    return result
