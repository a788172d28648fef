"""Cycle times for a reader's own rack, when its lanes are two loads deep."""

import numpy as np

from asrs_repro import checks
from asrs_repro.models.cycle_times import CycleTimes, cycle_times
from asrs_repro.models.double_deep import lanes
from asrs_repro.models.kinematics import Crane
from asrs_repro.models.rack import Rack


def double_deep_times(
    grid: Rack, crane: Crane, fill_grade: float, handling_time: float, rear_time: float
) -> CycleTimes:
    """Mean cycles in one aisle, with a lane two deep on both sides of each cell of ``grid``.

    Rear places fill first, and a load in the way goes to the nearest lane with room. The times
    include those moves and ``rear_time``, but not each load's own two handlings, so
    :func:`throughput` takes them. ``between`` is what a dual cycle adds to a single one.

    The formulas take lanes to be evenly spaced, full independently of each other, and far from the
    rack's edges. In a very small or very full rack the nearest room is farther than they assume.
    They also take storages and retrievals to alternate, so that the stock stays level.

    :param fill_grade: the share of the places that hold a load, above 0 and up to 0.99.
    :param handling_time: seconds to pick up or put down a load at a front place.
    :param rear_time: seconds more at a rear place.

    >>> from asrs_repro import Crane, Drive, Rack
    >>> grid, crane = Rack.from_grid(range(30), range(10)), Crane(Drive(3), Drive(1))
    >>> half_full = double_deep_times(grid, crane, fill_grade=0.5, handling_time=6, rear_time=2)
    >>> round(half_full.dual - cycle_times(grid, crane).dual, 9)  # two rear places
    4.0
    """
    if not isinstance(grid, Rack) or not grid.is_grid:
        raise ValueError("grid must be a rack with cells: make it with Rack.from_grid")
    return two_deep(cycle_times(grid, crane), grid, crane, fill_grade, handling_time, rear_time)


def two_deep(
    times: CycleTimes,
    grid: Rack,
    crane: Crane,
    fill_grade: float,
    handling_time: float,
    rear_time: float,
) -> CycleTimes:
    """``times`` with what depth adds to each load, which no station or other aisle changes."""
    blocked = lanes.blocking_probability(fill_grade)
    handling_time = checks.non_negative("handling_time", handling_time)
    # As many loads stand in front as are blocked, and a storage refills the place last emptied.
    reaching = (1 - blocked) * checks.non_negative("rear_time", rear_time)
    clearing = blocked * 2 * (handling_time + _time_to_room(grid, crane, fill_grade))
    extra = reaching + clearing / 2  # Only a retrieval can be blocked.
    method = f"{times.method}, two deep"
    return CycleTimes(times.single + extra, times.between + extra, times.dual + 2 * extra, method)


def _time_to_room(grid: Rack, crane: Crane, fill_grade: float) -> float:
    """The mean travel of a load in the way, given that some lane within the rack has room."""
    along, up = lanes.neighbours(fill_grade)
    fits = (along < len(grid.x)) & (up < len(grid.y))
    along, up = along[fits], up[fits]
    width, height = (np.ptp(axis) / max(1, len(axis) - 1) for axis in (grid.x, grid.y))
    times = crane.time(along * width, up * height)
    return float(np.average(times, weights=lanes.relocation_chances(fill_grade, along, up, times)))
