"""Expected times of a multi-shuttle machine in a continuous multi-aisle store, at constant speed.

A shape is three travel times: ``cross`` from the first aisle to the last, ``length`` along an
aisle and ``height`` up a rack (t_p, t_h and t_v in the multi-cycle paper). The functions take
numbers or arrays, which the caller has checked to be positive.

Each time is E max(X, Y) = E X + E (Y - X)+, for floor travel X and hoisting Y. The last term is a
piecewise polynomial integral, so Gauss quadrature gives it exactly. Unlike the expanded formulas,
it loses no digits when one dimension dwarfs another.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

Times = Any  # a number or an array; complex while a gradient is taken


def _gauss_rule(*squared_nodes_and_weights: tuple[float, float]) -> list[tuple[float, float]]:
    return [
        ((1 + sign * math.sqrt(square)) / 2, weight / 2)
        for square, weight in squared_nodes_and_weights
        for sign in (-1, 1)
    ]


# In radicals, not from an eigenvalue routine, so that every CPU uses the same bits.
_EXACT_TO_DEGREE_3 = _gauss_rule((1 / 3, 1))
_EXACT_TO_DEGREE_7 = _gauss_rule(
    ((3 - 2 * math.sqrt(6 / 5)) / 7, (18 + math.sqrt(30)) / 36),
    ((3 + 2 * math.sqrt(6 / 5)) / 7, (18 - math.sqrt(30)) / 36),
)


def _integral(
    integrand: Callable[[Times], Times], low: Times, high: Times, rule: list[tuple[float, float]]
) -> Times:
    width = high - low
    return width * sum(weight * integrand(low + node * width) for node, weight in rule)


def single_cycle(cross: Times, length: Times, height: Times) -> Times:
    """E(SC): from the I/O point to a random location and back.

    >>> round(float(single_cycle(1, 1, 1)) * 12, 9)
    25.0
    """

    # E (height - crossing - length U)+ squared, for a given time spent crossing.
    def hoist_always_later(crossing: Times) -> Times:
        spare = height - crossing - length / 2
        return spare * spare + length * length / 12

    def hoist_sometimes_later(crossing: Times) -> Times:
        spare = height - crossing
        return spare * spare * spare / (3 * length)

    last = np.minimum(cross, height)
    turn = np.minimum(np.maximum(height - length, 0), last)
    waiting = _integral(hoist_always_later, 0, turn, _EXACT_TO_DEGREE_3)
    waiting += _integral(hoist_sometimes_later, turn, last, _EXACT_TO_DEGREE_3)
    return cross + length + waiting / (cross * height)


def between_in_aisle(length: Times, height: Times) -> Times:
    """E(TB) between two random locations of one aisle, by Bozer and White's formula."""
    longer = np.maximum(length, height)
    ratio = np.minimum(length, height) / longer
    return longer * (1 / 3 + ratio * ratio * (1 / 6 - ratio / 30))


def between_aisles(cross: Times, length: Times, height: Times) -> Times:
    """E(TB) out of one aisle, across and into another, with the hoist moving all the way."""
    beyond_aisle, spread = height - length, length * length / 2

    # E (height - crossing - length (U + U'))+ cubed, times the weight of that crossing time.
    def hoist_always_later(crossing: Times) -> Times:
        spare = beyond_aisle - crossing
        return (cross - crossing) * spare * (spare * spare + spread)

    # Elsewhere it is a sum of fifth powers, each of which lasts until its base is zero.
    def ramp(reach: Times, end: Times) -> Times:
        def power(crossing: Times) -> Times:
            spare = reach - crossing
            square = spare * spare
            return (cross - crossing) * square * square * spare

        return _integral(power, first, end, _EXACT_TO_DEGREE_7)

    last = np.minimum(cross, height)
    first, second = (np.minimum(np.maximum(height - n * length, 0), last) for n in (2, 1))
    waiting = (ramp(height, last) - 2 * ramp(beyond_aisle, second)) / (40 * spread)
    waiting += _integral(hoist_always_later, 0, first, _EXACT_TO_DEGREE_7)
    return length + cross / 3 + 2 * waiting / (3 * cross * cross * height * height)


def multi_cycle(
    cross: Times, length: Times, height: Times, operations: Times, same_aisle: bool
) -> Times:
    """E(MC) = E(SC) + (k - 1) E(TB), for a cycle of k ``operations``."""
    between = (
        between_in_aisle(length, height) if same_aisle else between_aisles(cross, length, height)
    )
    return single_cycle(cross, length, height) + (operations - 1) * between


def unit_volume_cycle(cross: Times, length: Times, operations: Times, same_aisle: bool) -> Times:
    """E(MC) of the shape whose height makes the product of its three times 1."""
    return multi_cycle(cross, length, 1 / (cross * length), operations, same_aisle)
