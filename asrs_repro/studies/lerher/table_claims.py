"""The cells of Tables 1 and 3, and Eqs. 39 and 40."""

import math
from collections.abc import Iterator
from typing import Any

import pandas as pd

from asrs_repro.ledger import (
    Cause,
    Claim,
    Consequence,
    Place,
    Tolerance,
    judge_number,
    published_table,
    stated_inputs,
)
from asrs_repro.studies.lerher import readings
from asrs_repro.studies.lerher.results import KEYS, Results, printed_cases

# The paper drops trailing zeros, so "68" is as precise as "68.71".
METRES = Tolerance(0.0005, "printed rounding, at the table's three decimals")
SECONDS = Tolerance(0.005, "printed rounding, at the table's two decimals")
# Two printed values enter a difference, each rounded.
_DIFFERENCE = 2 * SECONDS.amount
_STANDARD_ERRORS = 3

_COMPARTMENT = Cause(
    "compartment-length",
    "Eq. 39 names the wrong clearance",
    "Its printed result needs the upright $b_3$. With the $b_2$ that it names, the compartment is "
    "longer. Table 1 uses the printed result. The index may be a slip of our text copy.",
    Consequence.NOTATION,
)


def geometry_claims(results: Results) -> Iterator[Claim]:
    text = stated_inputs("lerher")["text"]
    cell, length = results.layouts[0].compartment, text["compartment_length"]
    yield judge_number(
        Place("lerher", "eq39"),
        length,
        cell.top_clearance + cell.opening,
        cause=_COMPARTMENT if METRES.admits(length, cell.length) else None,
        note=f"With b3 for b2 it is {cell.length:.3f}.",
    )
    yield judge_number(Place("lerher", "eq40"), text["compartment_height"], cell.height)
    ours = results.table1.set_index("rack")
    for rack, row in published_table("lerher", "table1").set_index("rack").iterrows():
        for column, value in row.items():
            yield judge_number(
                Place("lerher", "table1", rack, column),
                value,
                ours.loc[rack, column],
                METRES,
                assumptions=[readings.TABLE1_FORMULAS],
            )


def residuals(results: Results, column: str, printed_column: str = "") -> pd.Series:
    """Ours minus printed, by case."""
    printed = printed_cases().set_index(KEYS)[printed_column or column]
    return results.cases.set_index(KEYS)[column] - printed


def width_cause(results: Results) -> Cause:
    literal = residuals(results, "literal_s", "proposed_s")
    return Cause(
        "cross-aisle-width",
        "Table 3 does not follow from the widths in Table 1",
        f"With Table 1's $W$ in Eq. 5, the proposed model is {literal.min():.1f} to "
        f"{literal.max():.1f} s above its printed values. They need the distance from the first "
        "aisle to the last in place of $W$, and the length $L - s_x$ in the step from $i = j$ to "
        r"$i \ne j$. Our values make both changes, so they depart from the printed model even "
        "where they agree.",
        Consequence.RESULT,
    )


def table3_claims(results: Results) -> Iterator[Claim]:
    ours = results.cases.set_index(KEYS)
    gaps = residuals(results, "proposed_s")
    offsets = gaps.groupby("rack").median()
    spread = (gaps.groupby("rack").max() - gaps.groupby("rack").min()).max()
    simpler = residuals(results, "short_between_s", "proposed_s").groupby("rack").median()
    width = width_cause(results)
    offset = Cause(
        "rack-offset",
        "The proposed model keeps a small offset for each rack, of unknown origin",
        "After the changes to $W$ and $L$, ours minus printed is the same in all cases of a rack, "
        f"to within {spread:.3f} s: {_by_rack(offsets)}. That reading mixes two lengths, and was "
        "chosen for its closeness. With $L - s_x$ in all travel between locations and $L$ in the "
        f"single command, the offsets are {_by_rack(simpler)}. They arise within one aisle, and we "
        "found no cause. Eq. 9 mentions the run-up $s_x$ without using it, which makes it a "
        "suspect.",
        Consequence.MINOR,
    )
    largest = residuals(results, "constant_speed_s").abs().max()
    scatter = Cause(
        "constant-speed-scatter",
        "The constant-speed values scatter around ours, with no cause found",
        f"The largest gap is {largest:.3f} s, which is more than rounding. The paper does not "
        "restate this model, so we cannot tell whether its equations or its arithmetic differ.",
        Consequence.MINOR,
    )
    for row in published_table("lerher", "table3").to_dict("records"):
        key = (row["rack"], int(row["M"]), row["condition"])
        case = ours.loc[key]
        stop = readings.STOP_POINT_FITTED if key[1] == 1 else readings.STOP_POINT_CARRIED
        aisles = [readings.AISLE_POSITIONS] if key[1] > 1 else []
        changes_aisle = key[1] > 1 and key[2] == "any_aisle"
        simulated = [stop, *aisles, *([readings.HOIST_DOWN] if changes_aisle else [])]
        is_offset = abs(gaps[key] - offsets[row["rack"]]) <= _DIFFERENCE
        options: dict[str, dict[str, Any]] = {
            "simulation_s": {"tolerance": _sampling(case, 1), "assumptions": simulated},
            "constant_speed_s": {
                "tolerance": SECONDS,
                "assumptions": [readings.CONSTANT_SPEED, *aisles],
                "cause": scatter,
            },
            "constant_speed_percent": {
                "tolerance": _sampling(case, 100 * case.constant_speed_s / case.simulation_s**2),
                "assumptions": [readings.CONSTANT_SPEED, *simulated],
            },
            "proposed_s": {
                "tolerance": SECONDS,
                "assumptions": aisles,
                "departure": width,
                "cause": offset if is_offset else None,
                "note": f"With Table 1's W and L as printed: {case.literal_s:.2f}",
            },
            "proposed_percent": {
                "tolerance": _sampling(case, 100 * case.proposed_s / case.simulation_s**2),
                "assumptions": simulated,
                "departure": width,
            },
        }
        for column, option in options.items():
            place = Place("lerher", "table3", "{}-M{}-{}".format(*key), column)
            yield judge_number(place, row[column], case[column], **option)


def _by_rack(gaps: pd.Series) -> str:
    return ", ".join(f"{gap:+.2f} s for {rack}" for rack, gap in gaps.items())


def _sampling(case: pd.Series, sensitivity: float) -> Tolerance:
    """The authors' run and ours have the same length, so we take their errors to be equal."""
    spread = _STANDARD_ERRORS * math.sqrt(2) * case.standard_error_s * sensitivity
    return Tolerance(
        spread + SECONDS.amount,
        f"{_STANDARD_ERRORS} standard errors of the difference of two simulations, plus rounding",
    )
