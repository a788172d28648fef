"""The rack with the shortest mean cycle, by an exact search with lower bounds."""

import bisect
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from asrs_repro.models.discrete_cycles import Floats, cycle_time, lower_bounds
from asrs_repro.models.rack_systems import FLOW_RACK, Design, RackSystem
from asrs_repro.search.capacity_band import Band, Integers, lean_designs, lean_within, no_design
from asrs_repro.search.rack_call_warnings import warns_of_traps

# Cycle times that agree to this share are ties. Rounding errors are a hundred times smaller.
TIE = 1e-12
MAX_TIES = 200_000
_BLOCKS = (1, 4, 16, 64)
_FEW = 4
_BATCH_POINTS = 2**18


@dataclass(frozen=True)
class OptimalRack:
    """An optimal design, and what it took to prove it optimal."""

    columns: int
    """H, cells along the length."""
    levels: int
    """V, cells along the height."""
    depth: int
    """M, cells in depth; for a system with aisles, the number of racks."""
    cycle_time: float
    """The mean retrieval cycle, in seconds."""
    ties: tuple[Design, ...]
    """Every optimal (columns, levels, depth), the roomiest first. The first is the one above."""
    candidates: int
    """How many designs were given a lower bound."""
    evaluations: int
    """How many cycle times were computed in full."""
    method: str = "exact search with lower bounds"

    @property
    def design(self) -> Design:
        return self.ties[0]

    @property
    def capacity(self) -> int:
        return self.design.capacity


@warns_of_traps
def optimal_rack(
    system: str,
    capacity: int | tuple[int, int],
    column_time: float,
    level_time: float,
    aisle_time: float | None = None,
    rack_time: float = 0.0,
    load_rate: float = 0.8,
    max_levels: int | None = None,
) -> OptimalRack:
    """The whole numbers of columns, levels and depth that give the shortest mean retrieval cycle.

    This solves problems P1 to P4 of Hamzaoui, Arbaoui, Yalaoui and Sari over a band of
    capacities. Speeds are constant and storage is random. Times run from 0.0001 to 10,000 s.

    :param system: ``"flow-rack"`` (Eq. 2; even columns, depth above 1/ρ), ``"multi-aisle"``
        (Eq. 5; even depth), ``"mobile-rack"`` (Eq. 6; even depth) or ``"unit-load"`` (depth 1;
        out and back, so twice Eq. A.1). Each has at least two columns and two levels.
    :param capacity: the least and the most cells, up to 20 million. One number, N, means
        exactly that many.
    :param column_time: t'h, seconds to pass one column.
    :param level_time: t'v, seconds to pass one level.
    :param aisle_time: t'p, seconds from one aisle to the next. ``None`` takes ``column_time``, as
        the paper's tables do.
    :param rack_time: t'r, seconds for mobile racks to open an aisle; may be zero.
    :param load_rate: ρ, the occupied share of a flow rack, above 0 and at most 1.
    :param max_levels: the most levels that the building allows, 2 or more; ``None`` is no limit.
    :raises ValueError: for a bad argument, a band that holds no design within ``max_levels``, or
        one in which more than 200,000 designs tie.

    Two calls give a ``UserWarning``, because their answer is rarely the one that is wanted:

    - **No** ``aisle_time`` for a system with aisles. A real aisle is many columns wide, so the
      promised cycle is too short. Write ``aisle_time=None`` if you do mean the column time.
    - **One number as** ``capacity``. Only its divisors can be sides, so exactly 10,004 cells
      take 82.7 s in the example below. Write ``(N, N)`` if you do mean exactly N.

    The better call gives a band and the aisle time:

    >>> times = {"column_time": 1 / 3, "level_time": 1.875, "aisle_time": 4.5}
    >>> best = optimal_rack("multi-aisle", (10_000, 10_500), **times)
    >>> print(best.design, round(best.cycle_time, 1))
    59×17×10 51.9
    >>> low = optimal_rack("multi-aisle", (10_000, 10_500), **times, max_levels=10)
    >>> print(low.design, round(low.cycle_time, 1))
    84×10×12 60.3
    """
    aisle_time = column_time if aisle_time is None else aisle_time
    rack = RackSystem(system, column_time, level_time, aisle_time, rack_time, load_rate, max_levels)
    return search(rack, Band.checked(capacity))


def search(system: RackSystem, band: Band) -> OptimalRack:
    """``optimal_rack`` for arguments that are already checked."""
    if system.kind == FLOW_RACK:
        limit, sides = _likely_flow_racks(system, band)
        if all(sides) and (lean := lean_within(sides, band)).size:
            found = _best_of(system, band, lean)
            if found.cycle_time <= limit:
                return found
    if not (lean := lean_designs(system, band)).size:
        raise no_design(system, band)
    return _best_of(system, band, lean)


def _likely_flow_racks(system: RackSystem, band: Band) -> tuple[float, list[range]]:
    """A time that the optimum probably beats, and the sides of every design that can beat it."""
    step = max(system.column_time, system.level_time)
    volume = band.least * system.column_time * system.level_time * system.load_rate * step
    limit = 2.5 * math.cbrt(volume)  # about a tenth above the best continuous rack
    columns, levels, depths = system.sides
    # With n loads in a lane and a longer side of T seconds, Eq. 2 is at least
    # (2 - 1/n) T/2 + (n - 1) step. A short T needs a deep rack, which shortens T further.
    depth, face = depths.start, system.column_time * system.level_time
    for _ in range(3):
        loads = max(system.load_rate * depth, 1)
        longest = max(2 * (limit - (loads - 1) * step) / (2 - 1 / loads), step)
        depth = max(depth, math.ceil(band.least * face / longest**2 - 1e-6))
    deepest = min((limit / step + 1) / system.load_rate, band.most)
    return limit, [
        columns[: int(longest / system.column_time) // 2 + 1],
        levels[: int(longest / system.level_time)],
        range(depth, int(deepest) + 2),
    ]


def _best_of(system: RackSystem, band: Band, lean: Integers) -> OptimalRack:
    candidates = lean.shape[1]

    @cache
    def time_of(design: Design) -> float:
        return cycle_time(system, design)

    best = np.inf
    for blocks in _BLOCKS:
        bounds = _bounds(system, lean[:3], blocks)
        best = min(best, time_of(Design(*lean[:3, bounds.argmin()].tolist())))
        # Twice the margin of a tie, so that rounding in a bound cannot discard one.
        hopeful = bounds <= best * (1 + 2 * TIE)
        lean, bounds = lean.compress(hopeful, axis=1), bounds[hopeful]
        # Bounds that all equal the best time belong to ties, which no finer bound can part.
        if len(bounds) <= _FEW or bounds.min() >= best * (1 - TIE):
            break

    finalists = []
    for index in bounds.argsort(kind="stable"):
        if bounds[index] > best * (1 + 2 * TIE):
            break
        *sides, axis = lean[:, index].tolist()
        finalists.append((Design(*sides), axis))
        best = min(best, time_of(Design(*sides)))

    ties: set[Design] = set()
    for design, axis in finalists:
        ties.update(_tied(system, band, design, axis, lambda d: time_of(d) > best * (1 + TIE)))
        if len(ties) > MAX_TIES:
            raise ValueError(f"capacity: over {MAX_TIES:,} designs tie; give a narrower band")
    ranked = tuple(sorted(ties, key=lambda design: (-design.capacity, design)))
    seconds = time_of(ranked[0])
    return OptimalRack(*ranked[0], seconds, ranked, candidates, time_of.cache_info().currsize)


def _bounds(system: RackSystem, designs: Integers, blocks: int) -> Floats:
    batch = _BATCH_POINTS // blocks**2
    if designs.shape[1] <= batch:
        return lower_bounds(system, designs, blocks)
    starts = range(0, designs.shape[1], batch)
    return np.concatenate(
        [lower_bounds(system, designs[:, at : at + batch], blocks) for at in starts]
    )


def _tied(
    system: RackSystem, band: Band, design: Design, axis: int, is_worse: Callable[[Design], bool]
) -> list[Design]:
    """The optimal designs that cutting side ``axis`` turns into ``design``."""
    side = system.sides[axis]
    longest = min(band.most // (design.capacity // design[axis]), side[-1])
    lengths = range(design[axis], longest + 1, side.step)[: MAX_TIES + 1]

    def grown(length: int) -> Design:
        return Design._make((*design[:axis], length, *design[axis + 1 :]))

    # The time never falls along the side, so the ties come first. Most often there is one.
    end = 0
    while end < len(lengths) and not is_worse(grown(lengths[end])):
        end = 2 * end + 1
    count = bisect.bisect(lengths[:end], False, key=lambda length: is_worse(grown(length)))
    return [grown(length) for length in lengths[:count]]
