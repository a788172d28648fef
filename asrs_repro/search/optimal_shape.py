"""The shape of unit volume with the shortest multi-command cycle, and proof that none is better.

The cycle time E is an average of maxima of sums of the three dimensions t, so it is convex and
grows in proportion to t. With g its gradient at any one shape, every shape has E(t) >= g . t,
and at unit volume g . t >= 3 (g1 g2 g3)^(1/3), since an arithmetic mean is at least the geometric
mean. The bound meets E where the three products g_i t_i are equal; we solve for that point.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import root

from asrs_repro import checks
from asrs_repro.models.multi_cycle import Times, between_aisles, multi_cycle

MAX_OPERATIONS = 10**15
_COMPLEX_STEP = 1e-30
_BALANCE_REQUIRED = 1e-9

Vector = NDArray[np.float64]
Model = Callable[[Times, Times, Times], Times]


@dataclass(frozen=True)
class OptimalShape:
    """Three travel times whose product is 1, and the expected time that they give.

    For a store whose three times multiply to V seconds cubed, multiply each value by the cube
    root of V.

    :ivar cross_time: from the first aisle to the last (t_p).
    :ivar length_time: along an aisle (t_h).
    :ivar height_time: up a rack (t_v).
    :ivar cycle_time: the expected time of a cycle, E(MC).
    :ivar lower_bound: no shape of unit volume has a shorter cycle. It equals ``cycle_time`` but
        for rounding, which shows that the optimum is global.
    :ivar method: how the optimum was found.
    """

    cross_time: float
    length_time: float
    height_time: float
    cycle_time: float
    lower_bound: float
    method: str = "stationary point of a convex function, certified by a lower bound"

    @property
    def shape(self) -> tuple[float, float, float]:
        """The cross, length and height time."""
        return self.cross_time, self.length_time, self.height_time


def optimal_shape(operations: int, same_aisle: bool = True) -> OptimalShape:
    """The multi-aisle store of unit volume that a multi-shuttle machine serves fastest.

    It minimises Eq. 1 of the multi-cycle paper under its Eqs. 4 and 5, to at least six digits.
    Storage is random, speeds are constant, and handling takes no time. The result has no units;
    :func:`rack_for_shuttles` gives metres.

    :param operations: storages and retrievals in one cycle (k), from 1 to 10^15. A machine with
        n shuttles does up to 2n.
    :param same_aisle: whether a cycle stays in one aisle, or changes aisle after each operation.
    :raises ValueError: if ``operations`` is not a whole number in that range.

    >>> best = optimal_shape(operations=4, same_aisle=True)
    >>> round(best.cycle_time, 3)
    3.398
    >>> best.cycle_time - best.lower_bound < 1e-12
    True
    """
    model = _cycle_model(operations, same_aisle)
    # In one aisle the optimum drifts without end as k grows, so start on its asymptote.
    drift = np.log(1 + 7 * (float(operations) - 1) / 30) / 3 if same_aisle else 0.0
    return _minimise(model, np.array([2 * drift, -drift]))


def limiting_shape() -> OptimalShape:
    """The limit of the optimum for different aisles as k grows. Its times are per operation."""
    return _minimise(between_aisles, np.zeros(2))


def _cycle_model(operations: int, same_aisle: bool) -> Model:
    count = checks.whole("operations", operations, maximum=MAX_OPERATIONS)
    if not isinstance(same_aisle, bool | np.bool_):
        raise ValueError(f"same_aisle must be True or False, got {same_aisle!r}")
    return lambda cross, length, height: multi_cycle(cross, length, height, count, same_aisle)


def _unit_shape(logs: Vector) -> Vector:
    return np.exp([logs[0], logs[1], -logs[0] - logs[1]])


def _shares(model: Model, shape: Vector) -> Vector:
    """The products g_i t_i, which add up to the time. A complex step has no rounding error."""
    nudged = shape[:, None] * (1 + 1j * _COMPLEX_STEP * np.eye(3))
    return model(*nudged).imag / _COMPLEX_STEP


def _minimise(model: Model, start: Vector) -> OptimalShape:
    def imbalance(logs: Vector) -> Vector:
        shares = _shares(model, _unit_shape(logs))
        return np.log(shares[:2] / shares[2])

    logs = root(imbalance, start, tol=1e-12).x
    shape = _unit_shape(logs)
    time = float(model(*shape))
    bound = 3 * float(np.cbrt(_shares(model, shape).prod()))
    if not np.abs([*imbalance(logs), bound / time - 1]).max() < _BALANCE_REQUIRED:
        raise ArithmeticError("the search for the optimal shape did not converge")
    cross, length, height = shape.tolist()
    # Rounding can lift the bound a last bit above the time that it bounds.
    return OptimalShape(cross, length, height, time, min(bound, time))
