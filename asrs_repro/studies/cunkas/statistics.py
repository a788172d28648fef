"""Tests of the paper's statements, paired by data set, and bands for a single data set."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from asrs_repro.models.quadruple_cycle import Floats
from asrs_repro.studies.cunkas.printed import LAST_DIGIT
from asrs_repro.studies.cunkas.rule import SIGNIFICANCE


@dataclass(frozen=True)
class Band:
    """Where the error on one more rack should lie."""

    low: float
    high: float

    @classmethod
    def over(cls, errors: ArrayLike) -> "Band":
        """Student's 95 % prediction interval for the logarithm of the errors of some racks."""
        logs = _logs(errors)
        reach = _quantile(len(logs) - 1) * logs.std(ddof=1) * np.sqrt(1 + 1 / len(logs))
        return cls(*np.exp(logs.mean() + np.array([-reach, reach])).tolist())

    def holds(self, error: float) -> bool:
        return self.low <= max(error, LAST_DIGIT) <= self.high


@dataclass(frozen=True)
class Paired:
    """Two series compared data set by data set, by a two-sided t test on their logarithms.

    ``ratio`` is the geometric mean of first over second. Its 95 % interval reaches a ``factor``
    either way. ``lower`` counts the data sets in which the first is lower.
    """

    count: int
    lower: int
    ratio: float
    factor: float
    p: float

    @classmethod
    def of(cls, first: ArrayLike, second: ArrayLike) -> "Paired":
        logs = np.round(_logs(first) - _logs(second), 9)
        count, mean, factor, p = len(logs), logs.mean(), np.inf, 1.0
        if count > 1:
            error = logs.std(ddof=1) / np.sqrt(count)
            factor, p = np.exp(_quantile(count - 1) * error), _p(mean, error, count - 1)
        return cls(count, int((logs < 0).sum()), float(np.exp(mean)), float(factor), p)

    @property
    def differ(self) -> bool:
        return self.p < SIGNIFICANCE

    @property
    def first_is_lower(self) -> bool:
        return self.differ and self.ratio < 1

    @property
    def first_is_higher(self) -> bool:
        return self.differ and self.ratio > 1

    @property
    def interval(self) -> list[float]:
        return [self.ratio / self.factor, self.ratio * self.factor]

    def within(self, factor: float) -> bool:
        """Whether the whole interval shows the two to be alike, up to ``factor``."""
        return max(self.ratio, 1 / self.ratio) * self.factor <= factor

    def beyond(self, factor: float) -> bool:
        """Whether the whole interval shows the two to differ by more than ``factor``."""
        return max(self.ratio, 1 / self.ratio) / self.factor > factor

    def __str__(self) -> str:
        return f"lower in {self.lower} of {self.count}, ratio {self.ratio:.2f}, {p_text(self.p)}"


@dataclass(frozen=True)
class Line:
    """A straight line by least squares, with a two-sided t test of its slope."""

    intercept: float
    slope: float
    explained: float
    p: float

    @classmethod
    def of(cls, along: ArrayLike, values: ArrayLike) -> "Line":
        """``along`` must hold three or more numbers, and not all the same."""
        x, y = np.asarray(along, float), np.asarray(values, float)
        dx, dy = x - x.mean(), y - y.mean()
        slope = (dx * dy).sum() / (dx * dx).sum()
        left, total = ((dy - slope * dx) ** 2).sum(), (dy * dy).sum()
        p = _p(slope, np.sqrt(left / (len(x) - 2) / (dx * dx).sum()), len(x) - 2)
        return cls(y.mean() - slope * x.mean(), slope, 1 - left / total if total else 0, p)

    @property
    def rises(self) -> bool:
        return self.p < SIGNIFICANCE and self.slope > 0


def p_text(p: float) -> str:
    """A p-value as prose."""
    return "p < 0.001" if p < 0.001 else f"p = {p:.3f}"


def _quantile(freedom: int) -> float:
    return float(special.stdtrit(freedom, 1 - SIGNIFICANCE / 2))


def _p(value: float, error: float, freedom: int) -> float:
    return float(2 * special.stdtr(freedom, -abs(value) / error)) if error else float(value == 0)


def _logs(errors: ArrayLike) -> Floats:
    # Errors below the last printed digit count as that digit, so that zero has a logarithm.
    return np.log(np.maximum(np.asarray(errors, dtype=float), LAST_DIGIT))
