"""Mean retrieval cycle times over the cells of a rack, at constant speeds.

Equation numbers are those of Hamzaoui, Arbaoui, Yalaoui and Sari. The unit-load time is out and
back: twice their Eq. A.1.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from asrs_repro.models.rack_systems import (
    FLOW_RACK,
    MULTI_AISLE,
    UNIT_LOAD,
    Design,
    RackSystem,
)

Floats = NDArray[np.float64]


def summed_cycle_time(system: RackSystem, design: Design) -> float:
    """Eqs. 2 to 6 and A.1 as printed: every term of every sum is formed and added.

    >>> summed_cycle_time(RackSystem("unit-load", 1, 1, 1), Design(2, 2, 1))  # 2 (1+2+2+2) / 4
    3.5
    """
    columns, levels, depth = design
    along, heights = _multiples(columns, system.column_time), _multiples(levels, system.level_time)
    lanes = columns * levels
    if system.kind == UNIT_LOAD:
        return 2 * sum_of_maxima(along, heights) / lanes
    if system.kind == FLOW_RACK:
        odd, even = sum_of_maxima(along[::2], heights), sum_of_maxima(along[1::2], heights)
        return flow_rack_time(system, 2 * odd / lanes, 2 * even / lanes, depth)
    across = _multiples(depth // 2, system.aisle_time)[:, None]
    back = sum_of_maxima((along + across).ravel(), heights)
    if system.kind == MULTI_AISLE:
        return 4 * back / (lanes * depth)
    out = sum_of_maxima((along + np.maximum(system.rack_time, across)).ravel(), heights)
    return 2 * (out + back) / (lanes * depth)


def _multiples(count: int, seconds: float) -> Floats:
    return np.arange(1.0, count + 1) * seconds


def summed_terms(system: RackSystem, columns: Any, levels: Any, depth: Any) -> Any:
    """How many maxima ``summed_cycle_time`` adds up."""
    if system.kind == MULTI_AISLE:
        return columns * levels * depth // 2
    return columns * levels * (depth if system.has_aisles else 1)


def sum_of_maxima(first: Floats, second: Floats) -> float:
    """The sum of max(a, b) over every a of ``first`` and b of ``second``."""
    # NumPy is several times faster with the longer array in its inner loop.
    if len(first) > len(second):
        first, second = second, first
    return float(np.add.reduce(np.maximum(first[:, None], second), axis=None))


def flow_rack_time(system: RackSystem, odd: Any, even: Any, depth: Any) -> Any:
    """Eq. 2, from the mean one-way times to the odd and even columns, 2 S1/HV and 2 S2/HV."""
    loads = system.load_rate * depth
    first_load = 2 * odd * even / (odd + even)
    step = max(system.column_time, system.level_time)
    return (first_load + (loads - 1) * (odd + even)) / loads + (loads - 1) * step


def column_mean(horizontal: Any, levels: Any, level_time: float) -> Any:
    """The mean of max(horizontal, j level_time) over j = 1 to ``levels``, in closed form.

    >>> float(column_mean(2.5, 4, 1.0))  # (2.5 + 2.5 + 3 + 4) / 4
    3.0
    """
    reached = np.minimum(np.floor(horizontal / level_time), levels)
    waited = reached * (horizontal - (reached + 1) * (level_time / 2))
    return waited / levels + (levels + 1) * (level_time / 2)


def cycle_time(system: RackSystem, design: Design) -> float:
    """The same value as ``summed_cycle_time``, with the sum over the levels in closed form."""
    (columns, levels, depth), step = design, system.column_time
    if system.kind == UNIT_LOAD:
        return 2 * _trip(system, columns, levels, np.zeros(1))
    if system.kind == FLOW_RACK:
        # As in _trip, only the corner that the hoist delays needs a sum.
        along = _multiples(min(columns, int(levels * system.level_time / step)), step)
        waited, pairs = column_mean(along, levels, system.level_time) - along, columns // 2
        odd = float(waited[::2].sum()) / pairs + pairs * step
        even = float(waited[1::2].sum()) / pairs + (pairs + 1) * step
        return flow_rack_time(system, odd, even, depth)
    if columns * step + max(system.rack_time, depth / 2 * system.aisle_time) <= system.level_time:
        # Only the hoist matters, and a great many wide, low racks tie: spare each its sum.
        return (levels + 1) * system.level_time
    across = _multiples(depth // 2, system.aisle_time)
    back = _trip(system, columns, levels, across)
    if system.kind == MULTI_AISLE or system.rack_time <= system.aisle_time:
        return 2 * back
    return back + _trip(system, columns, levels, np.maximum(system.rack_time, across))


def _trip(system: RackSystem, columns: int, levels: int, delays: Floats) -> float:
    """The mean one-way time to a cell, after rising ``delays``.

    The hoist adds time only in the corner that the crane reaches before it reaches the top
    level. Summing that corner alone keeps long, low racks cheap.
    """
    top, step = levels * system.level_time, system.column_time
    along = _multiples(min(columns, int(top / step)), step)
    corner = along + delays[: delays.searchsorted(top), None]
    waited = (column_mean(corner, levels, system.level_time) - corner).sum()
    return float(delays.sum() + waited / columns) / len(delays) + (columns + 1) * step / 2


def lower_bounds(system: RackSystem, designs: NDArray[np.int64], blocks: int) -> Floats:
    """A lower bound on the cycle time of each design, given as rows H, V and M.

    The columns and the aisles are each cut into ``blocks`` runs, and every cell is moved to
    the middle of its run. The time to a cell is convex in its column and aisle, so by
    Jensen's inequality this cannot raise the mean. With enough blocks the bound is exact.
    """
    columns, levels, depth = designs.astype(float)
    positions, aisles = _counts(system, columns, depth)
    position, weight = _runs(positions, blocks)
    aisle, weight = np.ones((1, 1)), weight[None]
    if system.has_aisles:
        aisle, aisle_weight = _runs(aisles, blocks)
        weight = weight * aisle_weight[:, None]

    def mean(horizontal: Floats) -> Floats:
        times = column_mean(horizontal, levels, system.level_time)
        return times.ravel() if blocks == 1 else (weight * times).sum(axis=(0, 1))

    return _cycle(system, position, aisle[:, None], depth, mean)


def _counts(system: RackSystem, columns: Any, depth: Any) -> tuple[Any, Any]:
    """The upper limits of the indices i and k."""
    positions = columns / 2 if system.kind == FLOW_RACK else columns
    return positions, depth / 2 if system.has_aisles else 1


def _runs(count: Any, blocks: int) -> tuple[Floats, Floats]:
    """The middles of ``blocks`` runs that cover 1 to ``count``, and the share of each."""
    if blocks == 1:
        return (count[None] + 1) / 2, np.ones((1, 1))
    edges = np.floor(np.arange(blocks + 1.0)[:, None] * count / blocks)
    return (edges[:-1] + edges[1:] + 1) / 2, (edges[1:] - edges[:-1]) / count


def _cycle(
    system: RackSystem, position: Floats, aisle: Floats, depth: Any, mean: Callable[[Floats], Any]
) -> Any:
    """The cycle time, where ``mean`` turns horizontal times into the mean one-way time."""
    along = position * system.column_time
    if system.kind == UNIT_LOAD:
        return 2 * mean(along)
    if system.kind == FLOW_RACK:
        return flow_rack_time(system, mean(2 * along - system.column_time), mean(2 * along), depth)
    across = aisle * system.aisle_time
    back = mean(along + across)
    if system.kind == MULTI_AISLE or system.rack_time <= system.aisle_time:
        return 2 * back
    return back + mean(along + np.maximum(system.rack_time, across))
