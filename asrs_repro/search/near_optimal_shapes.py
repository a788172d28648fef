"""How far a dimension of the multi-cycle optimum can move for a given loss of time."""

import math

from scipy.optimize import brentq, minimize_scalar

from asrs_repro import checks
from asrs_repro.models.multi_cycle import multi_cycle
from asrs_repro.search.optimal_shape import optimal_shape


def near_optimal_ranges(
    operations: int, same_aisle: bool, margin: float
) -> list[tuple[float, float]]:
    """The least and greatest cross, length and height time among the near-optimal shapes.

    These are the unit-volume shapes whose cycle is longer than the best by at most the fraction
    ``margin``. The cycle time is convex in the logarithms, so each end is a single root.
    """
    best = optimal_shape(operations, same_aisle)
    allowed = best.cycle_time * (1 + checks.positive("margin", margin))

    def overshoot(stretch: float, axis: int) -> float:
        def time(trade: float) -> float:
            shifts = [trade - stretch / 2, -trade - stretch / 2]
            shifts.insert(axis, stretch)
            cross, length, height = (
                side * math.exp(shift) for side, shift in zip(best.shape, shifts, strict=True)
            )
            return multi_cycle(cross, length, height, operations, same_aisle)

        return minimize_scalar(time, bracket=(-0.1, 0.1), tol=1e-6).fun - allowed

    def end(axis: int, stretch: float) -> float:
        while overshoot(stretch, axis) < 0:
            stretch *= 2
        return best.shape[axis] * math.exp(brentq(overshoot, 0, stretch, (axis,), xtol=1e-9))

    return [(end(axis, -0.25), end(axis, 0.25)) for axis in range(3)]
