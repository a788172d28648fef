"""How often a load is blocked, and where its blocker goes, when back places are filled first."""

import math

import numpy as np
from numpy.typing import NDArray

from asrs_repro import checks
from asrs_repro.models.double_deep.geometry import SIDES

MAX_FILL_GRADE = 0.99
_NEGLIGIBLE = 1e-9


def checked_fill_grade(fill_grade: float) -> float:
    """Refuse a rack that is empty, or so full that a blocking load has nowhere to go."""
    if checks.positive("fill_grade", fill_grade) > MAX_FILL_GRADE:
        raise ValueError(f"fill_grade must be at most {MAX_FILL_GRADE}, got {fill_grade}")
    return float(fill_grade)


def blocking_probability(fill_grade: float) -> float:
    """The chance that a random load stands behind another; as many stand in front.

    >>> blocking_probability(0.4), round(blocking_probability(0.8), 3)
    (0.0, 0.375)
    """
    return max(0.0, 1 - 1 / (2 * checked_fill_grade(fill_grade)))


def open_share(fill_grade: float) -> float:
    """The share of lanes whose front place is free."""
    return min(1.0, 2 * (1 - checked_fill_grade(fill_grade)))


def neighbours(fill_grade: float) -> tuple[NDArray, NDArray]:
    """Offsets in lanes along the aisle and in levels, at which the nearest open lane may lie.

    Whatever the drives, no lane in the box that an offset spans is farther than the offset. So
    an offset is left out if its box almost surely holds an open lane.
    """
    full = 1 - open_share(fill_grade)
    enough = 1 if full == 0 else math.ceil(math.log(_NEGLIGIBLE) / math.log(full))
    along, up = np.indices((enough // (2 * SIDES) + 2,) * 2).reshape(2, -1)
    in_box = SIDES * (2 * along + 1) * (2 * up + 1)
    kept = in_box - _lanes_at(along, up) - 1 <= enough
    return along[kept], up[kept]


def relocation_chances(fill_grade: float, along: NDArray, up: NDArray, times: NDArray) -> NDArray:
    """The chance that each of the ``neighbours`` holds the open lane that is quickest to reach.

    ``times`` has the offsets on its last axis; of equal times the earlier offset is taken.
    Lanes are taken to be open independently of each other, in a rack without edges.
    """
    full = 1 - open_share(fill_grade)
    order = np.argsort(times, axis=-1, kind="stable")
    lanes = _lanes_at(along, up)[order]
    passed = np.cumsum(lanes, axis=-1)
    # Repeated multiplication gives the same digits on every processor; a power may not.
    all_full = np.cumprod(np.r_[1.0, np.full(passed.max(), full)])
    chances = np.empty(times.shape)
    np.put_along_axis(chances, order, all_full[passed - lanes] - all_full[passed], axis=-1)
    return chances


def _lanes_at(along: NDArray, up: NDArray) -> NDArray:
    """Lanes at an offset: both racks, left and right, above and below, less the blocked lane."""
    return SIDES * (1 + (along > 0)) * (1 + (up > 0)) - ((along == 0) & (up == 0))
