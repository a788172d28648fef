"""The rule that judges Tables 2 and 3 as wholes. It was fixed before the stored study was run.

The authors' racks are unpublished, so each printed value is one draw from the scatter over racks.
We draw many racks for each data set, with the paper's 40 runs on each, and ask whether the
printed values could have been one more such draw. No difference is not yet agreement: that also
needs an interval which lies within ``ALIKE``.
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import special

from asrs_repro.models.quadruple_cycle import Floats
from asrs_repro.studies.cunkas.printed import LAST_DIGIT, METHODS, by_method

SIGNIFICANCE = 0.05
LEVELS = {method: f"MAE of {method}" for method in METHODS}
RATIOS = {pair: "MAE of {} / MAE of {}".format(*pair) for pair in combinations(METHODS, 2)}
SPREADS = {method: f"RMSE / MAE of {method}" for method in METHODS}
TESTS = (*LEVELS.values(), *RATIOS.values(), *SPREADS.values())
# For each test, the factor within which two values are alike. RMSE / MAE varies far less.
ALIKE = np.array([2] * len(LEVELS | RATIOS) + [1.25] * len(SPREADS))
# These data sets took no part in choosing the fitted reading.
EVEN = slice(1, None, 2)


def quantities(table: pd.DataFrame) -> Floats:
    """The logarithms that ``TESTS`` name, from one rack of each data set: data sets by tests."""
    mae, rmse = (
        np.log(by_method(table, measure).clip(lower=LAST_DIGIT)) for measure in ("mae", "rmse")
    )
    return np.column_stack(
        [mae[method] for method in LEVELS]
        + [mae[first] - mae[second] for first, second in RATIOS]
        + [rmse[method] - mae[method] for method in SPREADS]
    )


def by_rack(racks: pd.DataFrame) -> Floats:
    """The ``quantities`` of several racks for each data set, with the racks as a first axis."""
    names, count = racks.index.unique("data_set"), racks["rack"].nunique()
    rows = racks.reset_index()
    rows["data_set"] = rows["rack"] * len(names) + names.get_indexer(rows["data_set"])
    logs = quantities(rows.sort_values("data_set", kind="stable").set_index(["data_set", "method"]))
    return logs.reshape(count, len(names), -1)


@dataclass(frozen=True, eq=False)
class Comparison:
    """Printed against ours, in logarithms. The last axis of each array runs over ``TESTS``.

    ``miss`` is the mean over the data sets, and ``reach`` the half-width of its 95 % prediction
    interval. ``scatter`` is the root mean square miss of a single data set, and ``expected`` is
    what the racks alone would make it.
    """

    miss: Floats
    reach: Floats
    p: Floats
    scatter: Floats
    expected: Floats

    @classmethod
    def of(cls, printed: Floats, ours: Floats) -> "Comparison":
        """``printed`` is as ``quantities`` gives it, and ``ours`` has the racks as a first axis."""
        racks, data_sets = len(ours), ours.shape[-2]
        misses = printed - ours.mean(axis=0)
        variances = ours.var(axis=0, ddof=1) * (1 + 1 / racks)
        total = variances.sum(axis=-2)
        # Welch and Satterthwaite's degrees of freedom, as the data sets scatter unequally.
        freedom = (racks - 1) * total**2 / (variances**2).sum(axis=-2)
        miss, error = misses.mean(axis=-2), np.sqrt(total) / data_sets
        return cls(
            miss,
            reach=special.stdtrit(freedom, 1 - SIGNIFICANCE / 2) * error,
            p=2 * special.stdtr(freedom, -np.abs(miss) / error),
            scatter=np.sqrt((misses**2).mean(axis=-2)),
            expected=np.sqrt(total / data_sets),
        )

    @property
    def differs(self) -> NDArray[np.bool_]:
        """Each level is judged by its own interval, and the other six tests together by Holm's."""
        levels, others = np.split(self.p, [len(LEVELS)], axis=-1)
        return np.concatenate([levels < SIGNIFICANCE, holm(others) < SIGNIFICANCE], axis=-1)

    @property
    def agrees(self) -> NDArray[np.bool_]:
        return ~self.differs & (np.abs(self.miss) + self.reach <= np.log(ALIKE))


def log_likelihood(printed: Floats, ours: Floats) -> Floats:
    """For each test, of the printed logarithms under Student's prediction from our racks."""
    racks = len(ours)
    scale = ours.std(axis=0, ddof=1) * np.sqrt(1 + 1 / racks)
    away = (printed - ours.mean(axis=0)) / scale
    # Less a constant, which cancels between two readings with equally many racks.
    return (-racks / 2 * np.log1p(away**2 / (racks - 1)) - np.log(scale)).sum(axis=0)


def holm(p: Floats) -> Floats:
    """The p-values along the last axis, adjusted by Holm's method.

    >>> holm(np.array([0.04, 0.01, 0.03])).round(2).tolist()
    [0.06, 0.03, 0.06]
    """
    order = np.argsort(p, kind="stable")
    raised = np.take_along_axis(p, order, -1) * np.arange(p.shape[-1], 0, -1)
    adjusted = np.empty_like(p)
    np.put_along_axis(adjusted, order, np.maximum.accumulate(raised, axis=-1), -1)
    return adjusted
