"""The cells of Tables 1 and 3, the equations behind them, and the text that sums them up."""

import math

from asrs_repro.ledger import Cell, Ledger, Tolerance, published_table, stated_inputs
from asrs_repro.studies.lerher.printed import (
    DISTINCT,
    SECONDS,
    case_ids,
    deviation,
    printed_cases,
)
from asrs_repro.studies.lerher.results import Results

_STANDARD_ERRORS = 3
_COLUMNS = (
    *("simulation_s", "constant_speed_s", "constant_speed_percent"),
    *("proposed_s", "proposed_percent"),
)


def check_tables(ledger: Ledger, results: Results) -> None:
    text, compartment = stated_inputs("lerher")["text"], results.layouts[0].compartment
    length = text["compartment_length"]
    ledger.check(
        "eq39",
        length,
        compartment.top_clearance + compartment.opening,
        with_upright=compartment.length,
        upright_agrees=Tolerance.rounding(length).admits(length, compartment.length),
    )
    ledger.check("eq40", text["compartment_height"], compartment.height)
    table1 = published_table("lerher", "table1").set_index("rack")
    ledger.table("table1", table1, results.table1.set_index("rack"), details=_same_width)

    tables = (published_table("lerher", "table3"), results.cases)
    table3, ours = (each.set_index(case_ids(each)) for each in tables)
    ledger.table("table3", table3, ours, _COLUMNS, _case_details)
    cases, printed = results.cases, printed_cases()
    offsets = (cases.proposed_s - printed.proposed_s).groupby(cases.rack)
    ledger.know(
        standard_errors=_STANDARD_ERRORS,
        offset=offsets.median(),
        offset_spread=(offsets.max() - offsets.min()).max(),
        scatter=(cases.constant_speed_s - printed.constant_speed_s).abs().max(),
    )


def _same_width(cell: Cell) -> dict[str, str]:
    is_reprint = cell.row != "I" and cell.column[0] == "W"
    return {"repeats": f"table1/I/{cell.column}"} if is_reprint else {}


def _case_details(cell: Cell) -> dict[str, object]:
    details: dict[str, object] = {}
    if cell.row.endswith("-M1-any_aisle"):
        details["repeats"] = f"table3/{cell.row.replace('any', 'same')}/{cell.column}"
    # The authors' run and ours have the same length, so we take their errors to be equal.
    spread = _STANDARD_ERRORS * math.sqrt(2) * cell.ours["standard_error_s"]
    if cell.column.endswith("percent"):
        spread *= (100 + cell.ours[cell.column]) / cell.ours["simulation_s"]
    if cell.column not in ("constant_speed_s", "proposed_s"):
        details["tolerance"] = spread + SECONDS.amount
    return details


def check_summaries(ledger: Ledger) -> None:
    """Statements that sum up Table 3, checked only against its printed cells."""
    text, table = stated_inputs("lerher")["text"], printed_cases()
    same, anywhere = (table[table.condition == name] for name in ("same_aisle", "any_aisle"))
    for name, value in (
        ("same_aisle_peak_percent", same.proposed_percent.abs().max()),
        ("any_aisle_peak_percent", anywhere.proposed_percent.abs().max()),
        ("proposed_peak_percent", table.proposed_percent.abs().max()),
        ("same_aisle_peak_aisles", same.M[same.proposed_percent.idxmax()]),
    ):
        ledger.check(f"text/{name}", text[name], value)
    falls = same[same.M > 1].groupby("rack").proposed_percent.is_monotonic_decreasing
    ledger.check_all("text/same_aisle_deviation_falls", falls)
    steps = anywhere.pivot(index="M", columns="rack", values="proposed_percent").abs().diff()[1:]
    settles = (steps[:-1] > 0).all() & (steps.abs().idxmin() == steps.index[-1])
    ledger.check_all("text/any_aisle_deviation_grows", settles)
    agree, cases = [], table.query(DISTINCT)
    for model in ("constant_speed", "proposed"):
        time, simulated = cases[f"{model}_s"], cases.simulation_s
        # The percentage is rounded, and so are the two times that enter it.
        slack = SECONDS.amount * (1 + 100 * (1 + time / simulated) / simulated)
        agree += list((deviation(time, simulated) - cases[f"{model}_percent"]).abs() <= slack)
    ledger.check_all("eq41", agree)
