"""Eqs. 7 to 12, and Tables 2, 3, 5 and 6, which list their values."""

from dataclasses import dataclass

import numpy as np

from asrs_repro.ledger import (
    Cause,
    Claim,
    Tolerance,
    judge_number,
    judge_statement,
    stated_inputs,
)
from asrs_repro.studies.multi_cycle import curve_causes, printed
from asrs_repro.studies.multi_cycle.curves import Array, Curve, decay, polynomial, refit
from asrs_repro.studies.multi_cycle.optimum_claims import OptimaJudge
from asrs_repro.studies.multi_cycle.printed import HALF_DIGIT

REFITTED = "Refitted by least squares to the printed optima, not to ours"
DATA_ROUNDING = "rounding, plus the most that the rounding of the fitted data can move it"


@dataclass(frozen=True)
class _Reading:
    """The values that we take a curve to have, and how far rounding can have moved them."""

    values: Array
    slack: Array
    reason: str
    note: str
    departure: Cause | None = None


def equation_claims(curve: Curve) -> list[Claim]:
    """The coefficients, the equation as printed, and the largest deviation that the text states."""
    fit = refit(curve)
    stated = stated_inputs(printed.STUDY)["fits"][curve.item]["largest_deviation"]
    own = _least_squares(curve) if fit.coefficient_slack is None else _coefficients(curve)
    return [*own, _as_printed(curve, stated), _largest_deviation(curve, stated)]


def table_claims(curve: Curve, optima: OptimaJudge) -> list[Claim]:
    """Every cell of the table that lists the curve's values, if there is one."""
    if curve.table is None:
        return []
    source, reading, name = optima.tables[curve.same_aisle], _reading(curve), curve.dimension
    other_data = curve_causes.other_data(curve)
    claims = []
    for index, (k, row) in enumerate(printed.cells(curve.table).iterrows()):
        claims.append(
            optima.dimension(
                printed.place(curve.table, k, name),
                row[name],
                source,
                k,
                name,
                f"The same optimum as in {source.item.replace('table', 'Table ')}.",
            )
        )
        # Coefficients that were cut off, not rounded, are out by up to twice as much.
        if_cut = Tolerance(HALF_DIGIT + 2 * reading.slack[index], "coefficients cut off")
        explained = reading.departure and if_cut.admits(row[f"{name}_fit"], reading.values[index])
        claims.append(
            judge_number(
                printed.place(curve.table, k, f"{name}_fit"),
                row[f"{name}_fit"],
                reading.values[index],
                Tolerance(HALF_DIGIT + reading.slack[index], reading.reason),
                departure=reading.departure,
                cause=reading.departure if explained else other_data,
                note=reading.note,
            )
        )
        optimum, fitted, cell = float(row[name]), float(row[f"{name}_fit"]), row["rsd_percent"]
        moved = 100 * HALF_DIGIT * (1 + fitted / optimum) / optimum
        tolerance = Tolerance(HALF_DIGIT + moved, "the rounding of the three cells")
        unshifted = 100 * (fitted / source.realigned[name][k] - 1)
        claims.append(
            judge_number(
                printed.place(curve.table, k, "rsd_percent"),
                cell,
                100 * (fitted / optimum - 1),
                tolerance,
                cause=optima.shift if tolerance.admits(cell, unshifted) else None,
                note="Checked as arithmetic on the two printed cells beside it",
            )
        )
    return claims


def _reading(curve: Curve) -> _Reading:
    fit = refit(curve)
    if curve.form is not decay:
        return _Reading(fit.values, fit.value_slack, DATA_ROUNDING, REFITTED)
    # Table 6 follows the emended Eq. 11, which is not the least-squares curve.
    return _Reading(
        curve.evaluate(curve.emended, fit.k),
        curve_causes.coefficient_rounding(curve),
        "rounding, plus the most that the rounding of the coefficients can move it",
        f"From {curve.label} with its power read as {curve.emended['power']}",
        curve_causes.misprint(),
    )


def _coefficients(curve: Curve) -> list[Claim]:
    fit, claims = refit(curve), []
    assert fit.coefficient_slack is not None
    alternative = curve_causes.coefficients_from_other_data(curve)
    for index, (name, digits) in enumerate(curve.coefficients.items()):
        ours, slack, emended = fit.coefficients[index], fit.coefficient_slack[index], curve.emended

        def tolerance(digits: str, slack: float = slack) -> Tolerance:
            return Tolerance(Tolerance.rounding(digits).amount + slack, DATA_ROUNDING)

        cause = None
        if emended[name] != digits and tolerance(emended[name]).admits(emended[name], ours):
            cause = curve_causes.misprint()
        elif alternative is not None and tolerance(digits).admits(digits, alternative[index]):
            cause = curve_causes.other_data(curve)
        place = printed.place(curve.item, name)
        claims.append(
            judge_number(place, digits, ours, tolerance(digits), cause=cause, note=REFITTED)
        )
    return claims


def _least_squares(curve: Curve) -> list[Claim]:
    fit = refit(curve)
    gap = np.abs(curve.evaluate(curve.emended, fit.k) - fit.values)
    allowed = fit.value_slack + curve_causes.coefficient_rounding(curve)
    claim = judge_statement(
        printed.place(curve.item, "least_squares"),
        "the least-squares curve of its form",
        f"up to {gap.max():.4f} from that curve, even with its power emended",
        bool((gap <= allowed).all()),
        departure=curve_causes.misprint(),
        cause=curve_causes.not_least_squares(curve),
        note="The data barely determine the five coefficients, so they are judged as one curve",
    )
    return [claim]


def _deviation_tolerance(data: float, slack: float, reason: str) -> Tolerance:
    return Tolerance(HALF_DIGIT + 100 * (slack + HALF_DIGIT) / data, reason)


def _as_printed(curve: Curve, stated: str) -> Claim:
    fit = refit(curve)
    deviations = np.abs(fit.deviation(curve.evaluate(curve.coefficients, fit.k)))
    worst = int(deviations.argmax())
    slack = _deviation_tolerance(fit.data[worst], fit.value_slack[worst], DATA_ROUNDING).amount
    cause = None
    if curve.emendation:
        cause = curve_causes.misprint()
    elif curve_causes.rounding_explains(curve):
        is_polynomial = curve.form is polynomial
        cause = curve_causes.coarse_rounding() if is_polynomial else curve_causes.last_digits(curve)
    return judge_statement(
        printed.place(curve.item, "as_printed"),
        f"within {stated} % of the printed optima",
        f"off by up to {curve_causes.percent(deviations[worst])}, at k = {fit.k[worst]:.0f}",
        bool(deviations[worst] <= float(stated) + slack),
        cause=cause,
        note="The equation with its printed digits, beside the printed optima",
    )


def _largest_deviation(curve: Curve, stated: str) -> Claim:
    fit, reading = refit(curve), _reading(curve)
    deviations = np.abs(fit.deviation(reading.values))
    worst = int(deviations.argmax())
    return judge_number(
        printed.place("text", f"{curve.item}_largest_deviation"),
        stated,
        deviations[worst],
        _deviation_tolerance(fit.data[worst], reading.slack[worst], reading.reason),
        departure=reading.departure,
        cause=curve_causes.not_the_largest(curve, stated),
        note=f"In percent. {reading.note}",
    )
