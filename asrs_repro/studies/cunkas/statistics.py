"""The statistics that the verdicts rest on: bands over racks, and tests paired by data set."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from asrs_repro.studies.cunkas.printed import LAST_DIGIT

CONFIDENCE = 0.95
SIGNIFICANCE = 0.05
# A band whose ends differ by more than this factor would admit almost anything.
WIDEST_FAIR_BAND = 100


@dataclass(frozen=True)
class Band:
    """Where the error on one more rack should lie. ``centre`` is the geometric mean."""

    low: float
    centre: float
    high: float

    @classmethod
    def over(cls, errors: ArrayLike) -> "Band":
        """Student's prediction interval for the logarithm of the errors of some racks."""
        logs = _logs(errors)
        quantile = stats.t.ppf((1 + CONFIDENCE) / 2, len(logs) - 1)
        reach = quantile * logs.std(ddof=1) * np.sqrt(1 + 1 / len(logs))
        return cls(*np.exp(logs.mean() + np.array([-reach, 0, reach])).tolist())

    def holds(self, error: float) -> bool:
        return self.low <= max(error, LAST_DIGIT) <= self.high

    @property
    def is_fair(self) -> bool:
        return self.high <= WIDEST_FAIR_BAND * self.low


@dataclass(frozen=True)
class Paired:
    """Two series compared data set by data set, with Wilcoxon's two-sided signed-rank test.

    ``ratio`` is the geometric mean of first over second, and ``lower`` counts the data sets in
    which the first is lower.
    """

    count: int
    lower: int
    ratio: float
    p: float

    @classmethod
    def of(cls, first: ArrayLike, second: ArrayLike) -> "Paired":
        logs = np.round(_logs(first) - _logs(second), 9)
        unequal = logs[logs != 0]
        p = float(stats.wilcoxon(unequal).pvalue) if len(unequal) > 1 else 1.0
        return cls(len(logs), int((logs < 0).sum()), float(np.exp(logs.mean())), p)

    @property
    def differ(self) -> bool:
        return self.p < SIGNIFICANCE

    @property
    def first_is_lower(self) -> bool:
        return self.differ and self.ratio < 1

    def __str__(self) -> str:
        return f"lower in {self.lower} of {self.count}, ratio {self.ratio:.2f}, {p_text(self.p)}"


@dataclass(frozen=True)
class Trend:
    """Kendall's rank correlation of a series with occupancy, and its two-sided test."""

    tau: float
    p: float

    @classmethod
    def of(cls, occupancy: ArrayLike, values: ArrayLike) -> "Trend":
        if min(len(np.unique(occupancy)), len(np.unique(values))) < 3:
            return cls(np.nan, np.nan)
        result = stats.kendalltau(occupancy, values)
        return cls(float(result.statistic), float(result.pvalue))

    @property
    def exists(self) -> bool:
        return self.p < SIGNIFICANCE

    @property
    def rises(self) -> bool:
        return self.exists and self.tau > 0


def p_text(p: float) -> str:
    """A p-value as prose."""
    return "p < 0.001" if p < 0.001 else f"p = {p:.3f}"


def _logs(errors: ArrayLike) -> np.ndarray:
    # Errors below the last printed digit count as that digit, so that zero has a logarithm.
    return np.log(np.maximum(np.asarray(errors, dtype=float), LAST_DIGIT))
