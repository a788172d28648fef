"""Why the fitted curves differ. A function returns a cause only if the evidence bears it out."""

from functools import cache

import numpy as np

from asrs_repro.ledger import Cause, Consequence
from asrs_repro.studies.multi_cycle import curves, printed
from asrs_repro.studies.multi_cycle.curves import Array, Curve, polynomial, refit

MISPRINT = Cause(
    "misprinted_coefficient",
    "A fitted equation has a coefficient of the wrong magnitude",
    "One coefficient each of Eqs. 8, 10 and 11 is out by a factor of ten or more in our copy. The "
    "paper's Tables 3, 5 and 6 list the values of the intended curves.",
    Consequence.RESULT,
)
COARSE = Cause(
    "coarse_coefficients",
    "The polynomial fits are printed with too few digits",
    "The leading coefficients have one or two digits, and high powers of $k$ magnify the rounding.",
    Consequence.RESULT,
)
LAST_DIGITS = Cause(
    "last_digits",
    "The last digits of a fitted equation move it slightly",
    "Eq. 12 as printed strays a little further than the paper says, and is usable as it stands. "
    "Table 6 follows Eq. 11 if its coefficients were cut off rather than rounded.",
    Consequence.MINOR,
)
NOT_LEAST_SQUARES = Cause(
    "not_least_squares",
    "Eq. 11 is not quite the closest curve of its form",
    "A curve with a negative power fits a little better. The form is singular at a power of zero, "
    "so a search can stall before it. With its power corrected, Eq. 11 is fit to use.",
    Consequence.MINOR,
)
NOT_THE_LARGEST = Cause(
    "not_the_largest_eq11",
    "The deviation quoted for Eq. 11 is not the largest in its table",
    "The text quotes an entry of Table 6, but the same column holds a larger one.",
    Consequence.MINOR,
)


def as_printed(curve: Curve, worst: int) -> Cause | None:
    """Why the printed digits miss at their ``worst`` row: a misprint, or rounding if it can."""
    if curve.emendation:
        return MISPRINT
    fit = refit(curve)
    gap = np.abs(curve.evaluate(curve.coefficients, fit.k) - fit.values)
    if (gap > curves.coefficient_rounding(curve) + fit.value_slack)[worst]:
        return None
    return COARSE if curve.form is polynomial else LAST_DIGITS


@cache
def other_data(curve: Curve) -> tuple[Cause, Array] | None:
    """The cause and the coefficients, if only a refit with one more row gives the listed values."""
    if curve.table is None or curve.form is not polynomial:
        return None
    fit, column = refit(curve), printed.numbers(curve.table)[f"{curve.dimension}_fit"].to_numpy()
    extra, coefficients, values = curves.refit_with_extra_row(curve, column)
    allowed, gap = printed.HALF_DIGIT + fit.value_slack, np.abs(fit.values - column)
    if (gap <= allowed).all() or (np.abs(values - column) > allowed).any():
        return None
    cause = Cause(
        f"other_data_{curve.item}",
        f"The listed values of {curve.label} fit slightly other data than those printed",
        f"Refitting {curve.label} to its {len(fit.k)} printed optima misses the listed values by "
        f"up to {gap.max():.4f}. One more point, {extra:.3f} at $k = {len(fit.k) + 1}$, brings all "
        "of them within tolerance. We fitted that point, so it is only a possible explanation.",
        Consequence.MINOR,
        is_known=False,
    )
    return cause, coefficients


def not_the_largest(curve: Curve) -> Cause | None:
    if curve.table is None:
        return None
    column, stated = printed.numbers(curve.table).rsd_percent.abs(), float(curve.stated_deviation)
    return NOT_THE_LARGEST if stated in set(column) and stated < column.max() else None
