"""Short formulas for the true optimum, valid for any number of operations."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from asrs_repro.models.multi_cycle import unit_volume_cycle
from asrs_repro.search.optimal_shape import limiting_shape
from asrs_repro.studies.multi_cycle.results import true_optima
from asrs_repro.symbolic.multi_cycle_optimum import k as k_symbol
from asrs_repro.symbolic.multi_cycle_optimum import same_aisle_asymptote

Array = NDArray[np.float64]

DECIMALS = 3
LARGEST_CHECKED = 10**6
_CHECKED = (*range(1, 51), 70, 100, 150, 300, 1000, 10**4, LARGEST_CHECKED)


@dataclass(frozen=True)
class Formula:
    """``scale * (k + growth / (k + delay) + shift) ** (thirds / 3)``, or for no ``thirds``,
    ``scale + growth / (k + delay)``. The scale is that of the limit for large k.
    """

    scale: float
    thirds: int
    growth: float
    delay: float
    shift: float = 0.0

    def __call__(self, k: Array) -> Array:
        correction = self.growth / (k + self.delay)
        if self.thirds == 0:
            return self.scale + correction
        return self.scale * (k + self.shift + correction) ** (self.thirds / 3)

    @property
    def latex(self) -> str:
        sign = "-" if self.growth < 0 else "+"
        correction = rf"{sign} \frac{{{abs(self.growth):g}}}{{k {self.delay:+g}}}"
        if self.thirds == 0:
            return f"{self.scale:g} {correction}"
        return rf"{self.scale:g} \left(k {self.shift:+g} {correction}\right)^{{{self.thirds}/3}}"


@dataclass(frozen=True)
class ShapeFormulas:
    """Formulas for tp and th, with tv = 1 / (tp th), and their largest relative errors."""

    cross: Formula
    length: Formula
    dimension_error: float
    time_error: float


@cache
def shape_formulas(same_aisle: bool) -> ShapeFormulas:
    """Fit the formulas to the true optima, round them, and measure the rounded ones."""
    true = true_optima(_CHECKED, same_aisle)
    k = true.index.to_numpy(float)
    if same_aisle:
        limits = [float(side.subs(k_symbol, 1)) for side in same_aisle_asymptote()[:2]]
    else:
        limits = list(limiting_shape().shape[:2])
    cross, length = (
        _fit(round(limit, DECIMALS + 1), thirds if same_aisle else 0, k, true[name].to_numpy())
        for limit, thirds, name in zip(limits, (2, -1), ("tp", "th"), strict=True)
    )
    shapes = np.column_stack([cross(k), length(k), 1 / (cross(k) * length(k))])
    times = unit_volume_cycle(cross(k), length(k), k, same_aisle)
    dimension_error = np.abs(shapes / true[["tp", "th", "tv"]].to_numpy() - 1).max()
    return ShapeFormulas(cross, length, dimension_error, (times / true["e_mc"] - 1).max())


def _fit(scale: float, thirds: int, k: Array, true: Array) -> Formula:
    start = [1.0, 3.0, 3.0] if thirds else [0.0, 1.0]
    solution = least_squares(
        lambda trial: Formula(scale, thirds, *trial)(k) / true - 1,
        start,
        "3-point",
        xtol=1e-14,
        ftol=1e-14,
        gtol=1e-14,
    )
    return Formula(scale, thirds, *solution.x.round(DECIMALS).tolist())
