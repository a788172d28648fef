"""Why the fitted curves differ. A function returns a cause only if the evidence bears it out."""

from functools import cache

import numpy as np

from asrs_repro.ledger import Cause, Consequence, Tolerance
from asrs_repro.studies.multi_cycle import printed
from asrs_repro.studies.multi_cycle.curves import (
    CURVES,
    Array,
    Curve,
    polynomial,
    refit,
    refit_with_extra_row,
)
from asrs_repro.studies.multi_cycle.printed import HALF_DIGIT


def percent(value: float) -> str:
    return f"{value:,.0f} %" if value >= 10 else f"{value:.3g} %"


def worst_deviation(curve: Curve, digits: dict[str, str]) -> float:
    """The largest deviation from the printed optima with these coefficients, in percent."""
    fit = refit(curve)
    return float(np.abs(fit.deviation(curve.evaluate(digits, fit.k))).max())


def coefficient_rounding(curve: Curve) -> Array:
    """The most that rounding its coefficients can have moved each value of the emended curve."""
    k, digits = refit(curve).k, curve.emended
    centre = curve.evaluate(digits, k)
    nudged = (
        digits | {name: repr(float(value) + Tolerance.rounding(value).amount)}
        for name, value in digits.items()
    )
    return np.sum([np.abs(curve.evaluate(each, k) - centre) for each in nudged], axis=0)


def rounding_explains(curve: Curve) -> bool:
    """Whether the emended equation is the refit, but for the rounding of coefficients and data."""
    fit, other = refit(curve), coefficients_from_other_data(curve)
    values = fit.values if other is None else curve.form(other, fit.k)
    gap = np.abs(curve.evaluate(curve.emended, fit.k) - values)
    return bool((gap <= coefficient_rounding(curve) + fit.value_slack).all())


@cache
def misprint() -> Cause:
    readings = [
        f"{curve.emendation[1]} for {curve.coefficients[curve.emendation[0]]} in {curve.label} "
        f"(from {percent(worst_deviation(curve, curve.coefficients))} "
        f"to {percent(worst_deviation(curve, curve.emended))})"
        for curve in CURVES
        if curve.emendation
    ]
    return Cause(
        "misprinted_coefficient",
        "A fitted equation has a coefficient of the wrong magnitude",
        "In our copy of the multi-cycle paper, these readings each cut an equation's largest "
        f"deviation from the printed optima: {'; '.join(readings)}. What remains in Eq. 8 is the "
        "rounding of its coefficients. The emended Eq. 11 gives Table 6, to within what a unit in "
        "the last digit of each coefficient allows.",
        Consequence.RESULT,
    )


@cache
def coarse_rounding() -> Cause:
    errors = [
        f"{curve.label} by up to {percent(worst_deviation(curve, curve.coefficients))}"
        for curve in CURVES
        if curve.form is polynomial and not curve.emendation
    ]
    return Cause(
        "coarse_coefficients",
        "The polynomial fits are printed with too few digits",
        "The multi-cycle paper gives the leading coefficients of its polynomials one or two "
        "digits, and high powers of k magnify the rounding. As printed they miss the optima: "
        f"{' and '.join(errors)}.",
        Consequence.RESULT,
    )


def last_digits(curve: Curve) -> Cause:
    fit = refit(curve)
    return Cause(
        f"last_digits_{curve.item}",
        f"The last digits of {curve.label} lift its deviation slightly",
        f"As printed, {curve.label} of the multi-cycle paper is within "
        f"{worst_deviation(curve, curve.coefficients):.3f} % of the printed optima, and with "
        f"unrounded coefficients within {np.abs(fit.deviation(fit.values)).max():.3f} %. It is "
        "usable as it stands.",
        Consequence.MINOR,
    )


@cache
def _extra_row(curve: Curve) -> tuple[float, Array] | None:
    if curve.table is None or curve.form is not polynomial:
        return None
    fit, column = refit(curve), _listed_values(curve)
    extra, coefficients, values = refit_with_extra_row(curve, column)
    allowed = HALF_DIGIT + fit.value_slack
    needed = (np.abs(fit.values - column) > allowed).any()
    return (extra, coefficients) if needed and (np.abs(values - column) <= allowed).all() else None


def coefficients_from_other_data(curve: Curve) -> Array | None:
    """The coefficients of the refit with one more row, if only that refit gives the table."""
    found = _extra_row(curve)
    return None if found is None else found[1]


def other_data(curve: Curve) -> Cause | None:
    found, fit = _extra_row(curve), refit(curve)
    if found is None:
        return None
    return Cause(
        f"other_data_{curve.item}",
        f"The listed values of {curve.label} fit slightly other data than those printed",
        f"Refitting {curve.label} of the multi-cycle paper to its {len(fit.k)} printed optima "
        f"misses the listed values by up to {np.abs(fit.values - _listed_values(curve)).max():.4f}"
        f". One more point, {found[0]:.3f} at k = {len(fit.k) + 1}, brings all of them within "
        "tolerance. We fitted that point, so it is a possible explanation and not a reproduction.",
        Consequence.MINOR,
    )


def not_least_squares(curve: Curve) -> Cause | None:
    fit = refit(curve)
    theirs = fit.squared_error(curve.evaluate(curve.emended, fit.k))
    ours = fit.squared_error(fit.values)
    if ours >= theirs:
        return None
    return Cause(
        "not_least_squares",
        f"{curve.label} is not the closest curve of its form",
        f"With its power emended, {curve.label} of the multi-cycle paper leaves a sum of squared "
        f"errors of {theirs:.2e}. A curve of the same form with a negative power leaves "
        f"{ours:.2e}. The form is singular at a power of zero, so a search can stall before it.",
        Consequence.MINOR,
    )


def not_the_largest(curve: Curve, stated: str) -> Cause | None:
    if curve.table is None:
        return None
    listed = printed.numbers(curve.table)["rsd_percent"].abs()
    rows = listed.index[listed == float(stated)]
    if rows.empty or float(stated) == listed.max():
        return None
    return Cause(
        f"not_the_largest_{curve.item}",
        f"The deviation quoted for {curve.label} is not the largest in its table",
        f"The multi-cycle paper's text quotes {stated} %, the entry at k = {rows[0]}. The same "
        f"column holds {listed.max()} % at k = {listed.idxmax()}.",
        Consequence.MINOR,
    )


def _listed_values(curve: Curve) -> Array:
    return printed.numbers(str(curve.table))[f"{curve.dimension}_fit"].to_numpy()
