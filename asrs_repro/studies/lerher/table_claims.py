"""The cells of Tables 1 and 3, and Eqs. 39 and 40."""

import math
from dataclasses import replace
from functools import partial

import pandas as pd

from asrs_repro.ledger import (
    Assumption,
    Cause,
    Cell,
    Claim,
    Column,
    Consequence,
    Kind,
    Place,
    Tolerance,
    judge_number,
    judge_table,
    published_table,
    stated_inputs,
)
from asrs_repro.studies.lerher import readings
from asrs_repro.studies.lerher.results import KEYS, Results, case_ids, printed_cases

# The paper drops trailing zeros, so "68" is as precise as "68.71".
METRES = Tolerance(0.0005, "printed rounding, at the table's three decimals")
SECONDS = Tolerance(0.005, "printed rounding, at the table's two decimals")
_STANDARD_ERRORS = 3

_COMPARTMENT = Cause(
    "compartment-length",
    "Eq. 39 names the wrong clearance",
    "Its printed result needs the upright $b_3$. With the $b_2$ that it names, the compartment is "
    "longer. Table 1 uses the printed result. The index may be a slip of our text copy.",
    Consequence.NOTATION,
)
WIDTH = Cause(
    "cross-aisle-width",
    "Table 3 measures the cross aisle from the first aisle to the last",
    "Eq. 5 spreads the aisles over the width $W$. Table 1 gives that width from wall to wall, so "
    "that even a single aisle would need a transfer. Table 3's model column follows only from the "
    "distance between the first aisle and the last, which we use.",
    Consequence.CONCLUSION,
)
TRANSFER = Cause(
    "aisle-to-aisle-time",
    "Table 3 times a change of aisle from stop to stop",
    "The paper defines $A(i, j) = |a(i) - a(j)|$, from the times between the I/O point and each "
    "aisle. The difference cancels the time $v_i/a_i$ that the car loses in starting and stopping, "
    "for every pair without aisle 1. Table 3 keeps that time, and so do we.",
    Consequence.MINOR,
)
BOTH = Cause(
    "width-and-transfer",
    "Table 3 measures the cross aisle from first aisle to last, and a transfer from stop to stop",
    "A cycle that may change among three or more aisles needs both $W$ and $A(i, j)$ corrected.",
    Consequence.RESULT,
)


def geometry_claims(results: Results) -> list[Claim]:
    text = stated_inputs("lerher")["text"]
    cell, length = results.layouts[0].compartment, text["compartment_length"]
    along = judge_number(
        Place("lerher", "eq39"),
        length,
        cell.top_clearance + cell.opening,
        cause=_COMPARTMENT if METRES.admits(length, cell.length) else None,
        note=f"With the upright it is {cell.length:.3f}",
        kind=Kind.ARITHMETIC,
    )
    height = text["compartment_height"]
    up = judge_number(Place("lerher", "eq40"), height, cell.height, kind=Kind.ARITHMETIC)
    sums = [rf"l_{{COM}} = \boxed{{b_{n}}} + w\,n + (n + 1)\,b_1 = {length}" for n in (2, 3)]
    table = published_table("lerher", "table1").set_index("rack")
    column = Column(tolerance=METRES, assumptions=[readings.TABLE1_FORMULAS], repeats=_same_width)
    ours = results.table1.set_index("rack")
    return [
        replace(along, latex=(sums[0], sums[1])),
        up,
        *judge_table("lerher", "table1", table, ours, dict.fromkeys(table.columns, column)),
    ]


def _same_width(cell: Cell) -> str:
    return f"lerher/table1/I/{cell.column}" if cell.row != "I" and cell.column[0] == "W" else ""


def residuals(results: Results, column: str, printed_column: str = "") -> pd.Series:
    """Ours minus printed, by case."""
    printed = printed_cases().set_index(KEYS)[printed_column or column]
    return results.cases.set_index(KEYS)[column] - printed


def table3_claims(results: Results) -> list[Claim]:
    gaps = residuals(results, "proposed_s").groupby("rack")
    offsets = ", ".join(f"{gap:+.2f} s in rack {rack}" for rack, gap in gaps.median().items())
    offset = Cause(
        "rack-offset",
        "The proposed model keeps a small offset for each rack, of unknown origin",
        "Ours minus printed is the same in all cases of a rack, to within "
        f"{(gaps.max() - gaps.min()).max():.3f} s: {offsets}. The offsets arise within one aisle. "
        "Eq. 9 mentions the run-up $s_x$ without using it, which makes it a suspect.",
        Consequence.MINOR,
        is_known=False,
    )
    scatter = Cause(
        "constant-speed-scatter",
        "The constant-speed values scatter around ours, with no cause found",
        f"The largest gap is {residuals(results, 'constant_speed_s').abs().max():.3f} s, which is "
        "more than rounding. The paper does not restate this model, so we cannot tell whether its "
        "equations or its arithmetic differ.",
        Consequence.MINOR,
        is_known=False,
    )
    column = partial(Column, assumptions=_assumptions, repeats=_same_case)
    columns = {
        "simulation_s": column(tolerance=_sampling),
        "constant_speed_s": column(tolerance=SECONDS, cause=scatter),
        "constant_speed_percent": column(tolerance=_sampling),
        "proposed_s": column(
            tolerance=SECONDS,
            departure=_departure,
            cause=offset,
            note=lambda cell: f"The model as published gives {cell.ours['published_s']:.2f}",
        ),
        "proposed_percent": column(tolerance=_sampling, departure=_departure),
    }
    tables = (published_table("lerher", "table3"), results.cases)
    table, ours = (each.set_index(case_ids(each)) for each in tables)
    return judge_table("lerher", "table3", table, ours, columns)


def _same_case(cell: Cell) -> str:
    is_reprint = cell.row.endswith("-M1-any_aisle")
    return f"lerher/table3/{cell.row.replace('any', 'same')}/{cell.column}" if is_reprint else ""


def _departure(cell: Cell) -> Cause:
    return BOTH if cell.ours["M"] > 2 and cell.ours["condition"] == "any_aisle" else WIDTH


def _assumptions(cell: Cell) -> list[Assumption]:
    model, _, unit = cell.column.rpartition("_")
    several = cell.ours["M"] > 1
    across = several and cell.ours["condition"] == "any_aisle"
    simulated = model == "simulation" or unit == "percent"
    applies = {
        readings.CONSTANT_SPEED: model == "constant_speed",
        readings.SHORT_STEP: model == "proposed" and across,
        readings.STOP_POINT_CARRIED if several else readings.STOP_POINT_FITTED: simulated,
        readings.AISLE_POSITIONS: several,
        readings.HOIST_DOWN: simulated and across,
    }
    return [assumption for assumption, is_used in applies.items() if is_used]


def _sampling(cell: Cell) -> Tolerance:
    """The authors' run and ours have the same length, so we take their errors to be equal."""
    spread = _STANDARD_ERRORS * math.sqrt(2) * cell.ours["standard_error_s"]
    if cell.column.endswith("percent"):
        spread *= (100 + cell.ours[cell.column]) / cell.ours["simulation_s"]
    return Tolerance(
        spread + SECONDS.amount,
        f"{_STANDARD_ERRORS} standard errors of the difference of two simulations, plus rounding",
    )
