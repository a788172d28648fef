"""Other computations than the printed equations, which explain the digits of Tables 4 to 6."""

from dataclasses import replace
from functools import cache

import numpy as np

from asrs_repro.ledger import printed_decimals
from asrs_repro.models.discrete_cycles import flow_rack_time, sum_of_maxima
from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, Design, RackSystem
from asrs_repro.search.relax_and_round import Sides, relaxed_optimum


def short_sum_time(system: RackSystem, design: Design) -> float:
    """Eq. 2 with Eqs. 3 and 4 stopped at i < H/2 and j < V. Needs four columns or more."""
    columns, levels, depth = design
    along = np.arange(1.0, columns - 1) * system.column_time
    heights = np.arange(1.0, levels) * system.level_time
    odd, even = (2 * sum_of_maxima(along[at::2], heights) / (columns * levels) for at in (0, 1))
    return flow_rack_time(system, odd, even, depth)


def single_precision_time(system: RackSystem, design: Design) -> float:
    """Eq. 5 or 6 as one running 32-bit sum, over k, then i, then j."""

    def multiples(count: int, seconds: float) -> np.ndarray:
        return np.arange(1, count + 1, dtype=np.float32) * np.float32(seconds)

    across = multiples(design.depth // 2, system.aisle_time)[:, None, None]
    along = multiples(design.columns, system.column_time)[:, None]
    heights = multiples(design.levels, system.level_time)
    delays = [across]
    if system.kind == MOBILE_RACK:
        delays.insert(0, np.maximum(np.float32(system.rack_time), across))
    terms = np.stack([np.maximum(along + delay, heights) for delay in delays], axis=-1)
    return 4 / len(delays) * float(terms.cumsum(dtype=np.float32)[-1]) / design.capacity


def is_one_slip(printed: str, value: float) -> bool:
    """Whether ``printed`` is ``value`` with one digit changed, or two neighbours swapped.

    >>> is_one_slip("18.4320", 18.34198), is_one_slip("21.9183", 23.4291)
    (True, False)
    """
    digits = f"{value:.{printed_decimals(printed)}f}"
    if len(digits) != len(printed):
        return False
    wrong = [at for at in range(len(digits)) if digits[at] != printed[at]]
    if len(wrong) == 2:
        pair = slice(wrong[0], wrong[1] + 1)
        return wrong[1] - wrong[0] == 1 and printed[pair] == digits[pair][::-1]
    return len(wrong) == 1


@cache
def matching_relaxation(system: RackSystem, size: int) -> Sides:
    """The relaxed optimum under the reading that gives Table 4 or Table 5."""
    aisle_time = 2 / 3 * system.column_time if system.kind == FLOW_RACK else 2 * system.aisle_time
    return relaxed_optimum(replace(system, aisle_time=aisle_time), size)
