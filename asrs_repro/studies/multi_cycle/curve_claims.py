"""Eqs. 7 to 12, and Tables 2, 3, 5 and 6, which list their values."""

from typing import Any

import numpy as np

from asrs_repro.ledger import Cell, Ledger, Tolerance, printed_decimals
from asrs_repro.studies.multi_cycle import curves, printed
from asrs_repro.studies.multi_cycle.curves import Array, Curve, decay, refit
from asrs_repro.studies.multi_cycle.optima import OptimaTable
from asrs_repro.studies.multi_cycle.printed import HALF_DIGIT, percent
from asrs_repro.studies.multi_cycle.table_claims import reprint


def check_curve(ledger: Ledger, curve: Curve, optima: OptimaTable) -> None:
    """The coefficients, the equation as printed, its stated deviation, and its table."""
    fit = refit(curve)
    values, slack = fit.values, fit.value_slack
    if curve.form is decay:
        # Table 6 follows the intended Eq. 11, which is not the least-squares curve.
        values, slack = curve.evaluate(curve.emended, fit.k), curves.coefficient_rounding(curve)
        gap = np.abs(values - fit.values)
        ledger.check(
            f"{curve.item}/least_squares",
            holds=(gap <= fit.value_slack + slack).all(),
            gap=gap.max(),
            is_worse=fit.squared_error(values) > fit.squared_error(fit.values),
        )
    else:
        _check_coefficients(ledger, curve)
    _check_as_printed(ledger, curve)
    worst = int(fit.deviation(values).argmax())
    listed = list(printed.numbers(curve.table).rsd_percent.abs()) if curve.table else []
    ledger.check(
        f"text/{curve.item}_largest_deviation",
        curve.stated_deviation,
        fit.deviation(values)[worst],
        tolerance=_deviation_slack(fit.data, slack)[worst],
        is_lesser_entry=float(curve.stated_deviation) in sorted(listed)[:-1],
    )
    if curve.table:
        _check_table(ledger, curve, curve.table, optima, values, slack)


def _check_table(
    ledger: Ledger, curve: Curve, item: str, optima: OptimaTable, values: Array, slack: Array
) -> None:
    name, column = curve.dimension, f"{curve.dimension}_fit"
    fitted, optimum = printed.numbers(item)[column], optima.realigned[name]
    rounding = HALF_DIGIT + 100 * HALF_DIGIT * (1 + fitted / optimum) / optimum

    def details(cell: Cell) -> dict[str, Any]:
        k, room = cell.ours["k"], cell.ours["slack"]
        if cell.column == name:
            return reprint(optima, cell)
        if cell.column == "rsd_percent":
            return {"tolerance": rounding[k], "shifted": k in optima.shifted}
        # Coefficients that were cut off, not rounded, are out by up to twice as much.
        is_cut = abs(cell.ours[column] - fitted[k]) <= HALF_DIGIT + 2 * room
        return {"tolerance": HALF_DIGIT + room, "is_rounding": is_cut}

    deviation = (100 * (fitted / optimum - 1)).to_numpy()
    ours = optima.ours.assign(slack=slack, rsd_percent=deviation, **{column: values})
    cells = printed.by_row_id(printed.cells(item))
    ledger.table(item, cells, ours, (name, column, "rsd_percent"), details)


def _check_coefficients(ledger: Ledger, curve: Curve) -> None:
    fit, other = refit(curve), curves.extra_row(curve)
    assert fit.coefficient_slack is not None
    for index, (name, digits) in enumerate(curve.coefficients.items()):
        ours, slack = fit.coefficients[index], fit.coefficient_slack[index]
        meant, tolerance = curve.emended[name], Tolerance.rounding(digits).amount + slack
        # A printed value that has lost its point would leave ours too few digits.
        places = printed_decimals(meant)
        ledger.check(
            f"{curve.item}/{name}",
            digits,
            f"{ours:.{places}f}" if printed_decimals(digits) == 0 < places else ours,
            holds=Tolerance(tolerance, "the refit's").admits(digits, ours),
            tolerance=tolerance,
            is_misprint=abs(ours - float(meant)) <= Tolerance.rounding(meant).amount + slack,
            fits_other_data=other and abs(other.coefficients[index] - float(digits)) <= tolerance,
        )


def _check_as_printed(ledger: Ledger, curve: Curve) -> None:
    fit = refit(curve)
    values = curve.evaluate(curve.coefficients, fit.k)
    worst = int(fit.deviation(values).argmax())
    size, allowed = fit.deviation(values)[worst], _deviation_slack(fit.data, fit.value_slack)[worst]
    rounding = curves.coefficient_rounding(curve) + fit.value_slack
    forms = [
        curves.latex(curve, each) for each in (curve.coefficients, curves.usable_digits(curve))
    ]
    if forms[0] == forms[1]:  # Then only its stated accuracy can be off.
        bounds = curve.stated_deviation, rf"\boxed{{{size:.3f}}}"
        forms = [rf"{forms[0]} \text{{, within }} {bound} \,\%" for bound in bounds]
    ledger.check(
        f"{curve.item}/as_printed",
        holds=size <= float(curve.stated_deviation) + allowed,
        latex=(forms[0], forms[1]),
        stated=curve.stated_deviation,
        worst=percent(size) if size >= 1 else f"{size:.3f} %",
        k=fit.k[worst],
        is_misprint=curve.emendation,
        is_rounding=(np.abs(values - fit.values) <= rounding)[worst],
    )


def _deviation_slack(data: Array, slack: Array) -> Array:
    return HALF_DIGIT + 100 * (slack + HALF_DIGIT) / data
