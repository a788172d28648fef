"""Eqs. 7 to 12, and Tables 2, 3, 5 and 6, which list their values."""

import numpy as np
import pandas as pd

from asrs_repro.ledger import (
    Assumption,
    Cause,
    Cell,
    Claim,
    Column,
    Kind,
    Tolerance,
    judge_number,
    judge_statement,
    judge_table,
)
from asrs_repro.studies.multi_cycle import curve_causes, curves, printed
from asrs_repro.studies.multi_cycle.curves import Array, Curve, decay, refit
from asrs_repro.studies.multi_cycle.optimum_claims import OptimaTable
from asrs_repro.studies.multi_cycle.printed import HALF_DIGIT, percent, place

_REFITTED = "Refitted by least squares to the printed optima, not to ours"
_DATA = "rounding, plus the most that the rounding of the fitted data can move it"
_DIGITS = "rounding, plus the most that the rounding of the coefficients can move it"
INTENDED_POWER = Assumption(
    "The power in Eq. 11 is the one that Table 6 follows",
    "Table 6 lists the equation's values with a power one tenth of the printed one.",
)


def curve_claims(curve: Curve, optima: OptimaTable) -> list[Claim]:
    """The coefficients, the equation as printed, its stated deviation, and its table."""
    fit = refit(curve)
    values, slack, reason, kind, note = fit.values, fit.value_slack, _DATA, Kind.RESULT, _REFITTED
    supplied = []
    if curve.form is decay:
        # Table 6 follows the intended Eq. 11, which is not the least-squares curve.
        values, slack = curve.evaluate(curve.emended, fit.k), curves.coefficient_rounding(curve)
        reason, kind, note, supplied = _DIGITS, Kind.ARITHMETIC, "", [INTENDED_POWER]
    worst = int(fit.deviation(values).argmax())
    largest = judge_number(
        place("text", f"{curve.item}_largest_deviation"),
        curve.stated_deviation,
        fit.deviation(values)[worst],
        Tolerance(_deviation_slack(fit.data, slack)[worst], reason),
        assumptions=supplied + curve.assumptions,
        cause=curve_causes.not_the_largest(curve),
        note=f"In per cent. {note}".strip(),
        kind=kind,
    )
    listed = Column(
        tolerance=lambda cell: Tolerance(HALF_DIGIT + cell.ours["slack"], reason),
        assumptions=supplied,
        cause=lambda cell: _listed_cause(curve, cell),
        note=note,
        kind=kind,
    )
    ours = optima.ours.assign(slack=slack, **{f"{curve.dimension}_fit": values})
    own = [_least_squares(curve)] if curve.form is decay else _coefficients(curve)
    return [*own, _as_printed(curve), largest, *_table(curve, optima, ours, listed)]


def _listed_cause(curve: Curve, cell: Cell) -> Cause | None:
    if found := curve_causes.other_data(curve):
        return found[0]
    # Coefficients that were cut off, not rounded, are out by up to twice as much.
    gap = abs(cell.ours[cell.column] - float(cell.published))
    is_cut = curve.form is decay and gap <= HALF_DIGIT + 2 * cell.ours["slack"]
    return curve_causes.LAST_DIGITS if is_cut else None


def _table(curve: Curve, optima: OptimaTable, ours: pd.DataFrame, listed: Column) -> list[Claim]:
    if curve.table is None:
        return []
    name, fitted = curve.dimension, printed.numbers(curve.table)[f"{curve.dimension}_fit"]
    optimum = optima.realigned[name]
    slack = HALF_DIGIT + 100 * HALF_DIGIT * (1 + fitted / optimum) / optimum
    deviation = Column(
        lambda cell: 100 * (fitted[cell.ours["k"]] / optimum[cell.ours["k"]] - 1),
        lambda cell: Tolerance(slack[cell.ours["k"]], "the rounding of the three cells"),
        lambda cell: curve.assumptions if cell.ours["k"] in optima.shifted else (),
        note="Ours follows from the row's printed optimum and fitted value",
        kind=Kind.ARITHMETIC,
    )
    columns = {name: optima.reprint(name), f"{name}_fit": listed, "rsd_percent": deviation}
    cells = printed.by_row_id(printed.cells(curve.table))
    return judge_table(printed.STUDY, curve.table, cells, ours, columns)


def _coefficients(curve: Curve) -> list[Claim]:
    fit, other, claims = refit(curve), curve_causes.other_data(curve), []
    assert fit.coefficient_slack is not None
    for index, (name, digits) in enumerate(curve.coefficients.items()):
        ours, slack, meant = fit.coefficients[index], fit.coefficient_slack[index], curve.emended
        tolerance, if_meant = (
            Tolerance(Tolerance.rounding(each).amount + slack, _DATA)
            for each in (digits, meant[name])
        )
        cause = curve_causes.MISPRINT if if_meant.admits(meant[name], ours) else None
        if other and tolerance.admits(digits, other[1][index]):
            cause = other[0]
        where = place(curve.item, name)
        claims.append(judge_number(where, digits, ours, tolerance, cause=cause, note=_REFITTED))
    return claims


def _least_squares(curve: Curve) -> Claim:
    fit = refit(curve)
    theirs = curve.evaluate(curve.emended, fit.k)
    gap = np.abs(theirs - fit.values)
    is_worse = fit.squared_error(theirs) > fit.squared_error(fit.values)
    return judge_statement(
        place(curve.item, "least_squares"),
        f"{curve.label} is fitted by least squares",
        f"it lies up to {gap.max():.4f} from the least-squares curve of its form",
        bool((gap <= fit.value_slack + curves.coefficient_rounding(curve)).all()),
        assumptions=[INTENDED_POWER, *curve.assumptions],
        cause=curve_causes.NOT_LEAST_SQUARES if is_worse else None,
        note="The data barely determine the five coefficients, so they are judged as one curve",
    )


def _deviation_slack(data: Array, slack: Array) -> Array:
    return HALF_DIGIT + 100 * (slack + HALF_DIGIT) / data


def _as_printed(curve: Curve) -> Claim:
    fit, stated = refit(curve), curve.stated_deviation
    deviations = fit.deviation(curve.evaluate(curve.coefficients, fit.k))
    worst = int(deviations.argmax())
    size = percent(deviations[worst]) if deviations[worst] >= 1 else f"{deviations[worst]:.3f} %"
    found = f"off by up to {size}, at k = {fit.k[worst]:.0f}"
    return judge_statement(
        place(curve.item, "as_printed"),
        f"within {stated} % of the printed optima",
        found,
        deviations[worst] <= float(stated) + _deviation_slack(fit.data, fit.value_slack)[worst],
        assumptions=curve.assumptions,
        cause=curve_causes.as_printed(curve, worst),
        note=f"The paper states {stated} % from its optima; with the printed digits it is {found}",
        kind=Kind.EQUATION,
        latex=(
            curves.latex(curve, curve.coefficients),
            curves.latex(curve, curves.usable_digits(curve)),
        ),
    )
