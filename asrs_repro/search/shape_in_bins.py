"""The multi-cycle optimum for a real capacity: whole numbers of aisles, columns and levels."""

import math
from dataclasses import dataclass
from itertools import permutations

import numpy as np

from asrs_repro import checks
from asrs_repro.models.multi_cycle import multi_cycle
from asrs_repro.search.optimal_shape import optimal_shape

MAX_CAPACITY = 10**7
RACKS_PER_AISLE = 2


@dataclass(frozen=True)
class Layout:
    """A store's aisles, columns and levels, and its expected cycle time in seconds."""

    aisles: float
    columns: float
    levels: float
    cycle_time: float
    method: str

    @property
    def bins(self) -> float:
        return RACKS_PER_AISLE * self.aisles * self.columns * self.levels


def best_layouts(
    capacity: int, step_times: tuple[float, float, float], operations: int, same_aisle: bool
) -> tuple[Layout, Layout]:
    """The fastest store of at least ``capacity`` bins: with fractional counts, then whole ones.

    ``step_times`` are the seconds to pass one aisle, one column and one level. Each dimension is
    taken as its count times its step, so that constant volume means constant capacity.
    """
    capacity = checks.whole("capacity", capacity, maximum=MAX_CAPACITY)
    steps = np.array([checks.positive("step_times", step) for step in step_times])
    best = optimal_shape(operations, same_aisle)
    scale = math.cbrt(capacity / RACKS_PER_AISLE * steps.prod())
    aisles, columns, levels = (scale * np.array(best.shape) / steps).tolist()
    ideal = Layout(aisles, columns, levels, scale * best.cycle_time, "continuous optimum")

    counts = _tight_counts(-(-capacity // RACKS_PER_AISLE))
    cross, length, height = (counts * steps).T
    times = multi_cycle(cross, length, height, operations, same_aisle)
    # Mirror-image layouts tie but for rounding; the one with the fewest aisles wins.
    winner = int(np.argmax(times <= times.min() * (1 + 1e-12)))
    aisles, columns, levels = counts[winner].tolist()
    return ideal, Layout(aisles, columns, levels, float(times[winner]), "best in whole bins")


def _tight_counts(product: int) -> np.ndarray:
    """Sorted triples that reach ``product``, among them all in which no count can be lowered.

    Growing a dimension never shortens the cycle, so the best layout is one of them.
    """
    triples = np.array(
        [
            (least, middle, -(-product // (least * middle)))
            for least in range(1, int(math.cbrt(product)) + 2)
            for middle in range(least, math.isqrt(product // least) + 2)
        ]
    )
    return np.unique(np.vstack([triples[:, order] for order in permutations(range(3))]), axis=0)
