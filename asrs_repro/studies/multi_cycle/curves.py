"""The paper's fitted curves (Eqs. 7 to 12), refitted by least squares to its printed optima."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares
from scipy.special import boxcox

from asrs_repro.ledger import Tolerance, stated_inputs
from asrs_repro.studies.multi_cycle import printed

Array = NDArray[np.float64]
Form = Callable[[Array, Array], Array]


def polynomial(coefficients: Array, k: Array) -> Array:
    return np.asarray(np.polyval(coefficients, k), dtype=float)


def saturation(coefficients: Array, k: Array) -> Array:
    limit, rate, power = coefficients
    return limit * (1 - np.exp(-rate * k**power))


def decay(coefficients: Array, k: Array) -> Array:
    floor, rate, power, slope, offset = coefficients
    return floor + np.exp(-rate * k**power + slope * k + offset)


@dataclass(frozen=True)
class Curve:
    """A printed equation, the optima it is fitted to, and the table that lists its values.

    ``emendation`` is our reading of a coefficient that seems misprinted: its name and digits.
    ``digits`` are the significant ones that a refitted coefficient needs, to keep the fit's error.
    """

    item: str
    same_aisle: bool
    dimension: str
    form: Form
    table: str | None = None
    emendation: tuple[str, str] | None = None
    digits: int = 5

    @property
    def label(self) -> str:
        return self.item.replace("eq", "Eq. ")

    @property
    def coefficients(self) -> dict[str, str]:
        return _stated(self.item)["coefficients"]

    @property
    def emended(self) -> dict[str, str]:
        return self.coefficients | dict([self.emendation] if self.emendation else [])

    @property
    def stated_deviation(self) -> str:
        return _stated(self.item)["largest_deviation"]

    def evaluate(self, digits: dict[str, str], k: Array) -> Array:
        return self.form(np.array([float(value) for value in digits.values()]), k)


@cache
def _stated(item: str) -> dict:
    return stated_inputs(printed.STUDY)["fits"][item]


CURVES = (
    Curve("eq7", True, "tp", polynomial, "table2"),
    Curve("eq8", True, "th", polynomial, "table3", ("k4", "9e-7")),
    Curve("eq9", True, "tv", polynomial, digits=7),
    Curve("eq10", False, "tp", saturation, "table5", ("rate", "1.3134")),
    Curve("eq11", False, "th", decay, "table6", ("power", "0.07229")),
    Curve("eq12", False, "tv", saturation),
)


@dataclass(frozen=True)
class Refit:
    """A least-squares curve through ``data``.

    ``value_slack`` and ``coefficient_slack`` are the most that rounding the data to four decimals
    can have moved each, to first order. Eq. 11 has no ``coefficient_slack``: its rate and offset
    are all but undetermined.
    """

    k: Array
    data: Array
    coefficients: Array
    values: Array
    value_slack: Array
    coefficient_slack: Array | None

    def deviation(self, values: Array) -> Array:
        """How far ``values`` lie from the data, in per cent: the size of the paper's RSD."""
        return 100 * np.abs(values / self.data - 1)

    def squared_error(self, values: Array) -> float:
        return float(((values - self.data) ** 2).sum())


@cache
def refit(curve: Curve) -> Refit:
    """Fit the curve's form to the printed optima, as the paper says it did."""
    table = printed.realigned(printed.numbers(printed.optima_item(curve.same_aisle)))
    k, data = table.index.to_numpy(float), table[curve.dimension].to_numpy()
    if curve.form is polynomial:
        jacobian = np.vander(k, len(curve.coefficients))
        coefficients = _pseudo_inverse(jacobian) @ data
    elif curve.form is saturation:
        coefficients, jacobian = _nonlinear_fit(saturation, [data[-1], 1, 0.5], k, data)
    else:
        coefficients, jacobian = _fit_decay(k, data)
    response = _pseudo_inverse(jacobian)
    value_slack = printed.HALF_DIGIT * np.abs(jacobian @ response).sum(axis=1)
    slack = None if curve.form is decay else printed.HALF_DIGIT * np.abs(response).sum(axis=1)
    return Refit(k, data, coefficients, curve.form(coefficients, k), value_slack, slack)


def as_digits(curve: Curve, coefficients: Array) -> dict[str, str]:
    digits = (f"{value:.{curve.digits}g}" for value in coefficients)
    return dict(zip(curve.coefficients, digits, strict=True))


def usable_digits(curve: Curve) -> dict[str, str]:
    """The printed digits, emended. A polynomial needs more: those that give its listed values."""
    if curve.form is not polynomial:
        return curve.emended
    return as_digits(curve, (extra_row(curve) or refit(curve)).coefficients)


def worst_deviation(curve: Curve, digits: dict[str, str]) -> float:
    """The largest deviation from the printed optima with these coefficients, in per cent."""
    fit = refit(curve)
    return float(fit.deviation(curve.evaluate(digits, fit.k)).max())


def coefficient_rounding(curve: Curve) -> Array:
    """The most that rounding its coefficients can have moved each value of the emended curve."""
    k, digits = refit(curve).k, curve.emended
    nudged = (
        digits | {name: repr(float(value) + Tolerance.rounding(value).amount)}
        for name, value in digits.items()
    )
    return np.abs([curve.evaluate(each, k) - curve.evaluate(digits, k) for each in nudged]).sum(0)


def latex(curve: Curve, digits: dict[str, str]) -> str:
    """The equation with these digits, of which those that are not the printed ones are boxed."""
    terms = []
    for name, value in digits.items():
        size = re.sub(r"e-0?(\d+)", r" \\times 10^{-\1}", value.lstrip("-"))
        size = size if value == curve.coefficients[name] else rf"\boxed{{{size}}}"
        terms.append(f"{'-' if value[0] == '-' else '+'} {size}" if name[0] == "k" else size)
    if curve.form is polynomial:
        powers = [r"\,k^5", r"\,k^4", r"\,k^3", r"\,k^2", r"\,k", ""][-len(terms) :]
        terms = [term + power for term, power in zip(terms, powers, strict=True)]
        lines = [terms] if len(terms) < 6 else [terms[:3], terms[3:]]
        body = r" \\ &".join(map(" ".join, lines)).removeprefix("+ ")
    elif curve.form is saturation:
        body = r"{} \left(1 - \exp\left(-{}\,k^{{{}}}\right)\right)".format(*terms)
    else:
        body = r"{} + \exp\left(-{}\,k^{{{}}} + {}\,k + {}\right)".format(*terms)
    return rf"\begin{{aligned}} t_{curve.dimension[1]}(k) = {{}}& {body} \end{{aligned}}"


@dataclass(frozen=True)
class ExtraRow:
    """A polynomial refit with one more ``optimum``, and its largest gap to the listed values."""

    optimum: float
    coefficients: Array
    gap: float
    gap_without: float


@cache
def extra_row(curve: Curve) -> ExtraRow | None:
    """The refit with one more row, if only that gives the values that the paper lists."""
    if curve.table is None or curve.form is not polynomial:
        return None
    fit, listed = refit(curve), printed.numbers(curve.table)[f"{curve.dimension}_fit"].to_numpy()
    powers = np.vander(np.append(fit.k, fit.k[-1] + 1), len(curve.coefficients))
    response = _pseudo_inverse(powers)
    influence = (powers @ response)[:-1]
    pull, rest = influence[:, -1], influence[:, :-1] @ fit.data
    extra = float(pull @ (listed - rest) / (pull @ pull))
    allowed = printed.HALF_DIGIT + fit.value_slack
    gap, without = np.abs(rest + extra * pull - listed), np.abs(fit.values - listed)
    if (without <= allowed).all() or (gap > allowed).any():
        return None
    return ExtraRow(extra, response @ np.append(fit.data, extra), gap.max(), without.max())


def _pseudo_inverse(matrix: Array) -> Array:
    # Powers of k differ by eight orders of magnitude, so scale the columns first.
    scale = np.linalg.norm(matrix, axis=0)
    return np.linalg.pinv(matrix / scale) / scale[:, None]


def _nonlinear_fit(form: Form, start: list[float], k: Array, data: Array) -> tuple[Array, Array]:
    solution = least_squares(
        lambda trial: form(trial, k) - data, start, "3-point", xtol=1e-15, ftol=1e-15, gtol=1e-15
    )
    return solution.x, solution.jac


def _fit_decay(k: Array, data: Array) -> tuple[Array, Array]:
    # As printed, the form is singular at power = 0 and a search stalls there. Writing k^power as
    # 1 + power * boxcox(k, power) spans the same curves and lets the power change sign.
    def regular(coefficients: Array, k: Array) -> Array:
        floor, steepness, power, slope, level = coefficients
        return floor + np.exp(level - steepness * boxcox(k, power) + slope * k)

    solution, jacobian = _nonlinear_fit(regular, [data.min() - 0.01, 1, 0.1, 0, -1], k, data)
    floor, steepness, power, slope, level = solution
    rate = steepness / power
    return np.array([floor, rate, power, slope, level + rate]), jacobian
