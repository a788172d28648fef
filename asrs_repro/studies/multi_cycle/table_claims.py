"""Tables 1 and 4: is each shape the optimum, and does the model give its printed time?"""

from typing import Any

from asrs_repro.ledger import Cell, Ledger, Tolerance
from asrs_repro.studies.multi_cycle import printed
from asrs_repro.studies.multi_cycle.optima import OPTIMAL_WITHIN, OptimaTable
from asrs_repro.studies.multi_cycle.printed import DIMENSIONS, HALF_DIGIT, percent


def check_optima(ledger: Ledger, table: OptimaTable) -> None:
    def details(cell: Cell) -> dict[str, Any]:
        return _cycle(table, cell) if cell.column == "e_mc" else _dimension(table, cell)

    cells = printed.by_row_id(printed.cells(table.item))
    ledger.table(table.item, cells, table.ours, (*DIMENSIONS, "e_mc"), details)
    excess = table.excess.max()
    ledger.check(
        f"text/optimal_{table.item}",
        holds=excess <= OPTIMAL_WITHIN,
        table=table.item[-1],
        excess=percent(excess),
    )
    ledger.check(
        f"eq5/{table.item}",
        holds=not table.broken.any(),
        broken=table.broken.sum(),
        misplaced=table.shifted,
        of=len(cells),
        worst=percent(100 * (table.values[list(DIMENSIONS)].prod(axis=1) - 1).abs().max()),
    )


def reprint(table: OptimaTable, cell: Cell) -> dict[str, Any]:
    """A dimension that the paper prints again is judged as it was the first time."""
    return _dimension(table, cell) | {"repeats": f"{table.item}/k{cell.ours['k']}/{cell.column}"}


def _dimension(table: OptimaTable, cell: Cell) -> dict[str, Any]:
    """A length that breaks Eq. 5 is no result of a search, so Eq. 5 gives ours."""
    k, name = cell.ours["k"], cell.column
    if name == "th" and k in table.shifted and table.broken[k]:
        tp, th, tv = table.realigned.loc[k, list(DIMENSIONS)]
        tolerance = HALF_DIGIT * (1 + th / tp + th / tv)
        return {"ours": th, "tolerance": tolerance, "misplaced": True, "skips_last_case": True}
    return {"tolerance": HALF_DIGIT + table.scatter[name] * cell.ours[name]}


def _cycle(table: OptimaTable, cell: Cell) -> dict[str, Any]:
    k = cell.ours["k"]
    # Table 4 drops trailing zeros, which must not loosen the tolerance.
    rounding = min(Tolerance.rounding(cell.published).amount, HALF_DIGIT)
    return {
        "tolerance": rounding + table.time_slack[k],
        "skips_last_case": table.values.tv[k] <= table.values.tp[k] + table.realigned.th[k],
        "shifted": k in table.shifted,
        "has_next_time": k in table.with_next_time,
    }
