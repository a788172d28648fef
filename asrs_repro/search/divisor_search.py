"""The two exact methods that Hamzaoui, Arbaoui, Yalaoui and Sari compare, and their hybrids.

Each takes the capacities of a band one by one, lists designs with exactly that capacity, and
computes the cycle time of each by adding every term of the printed sums.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from asrs_repro.models.discrete_cycles import summed_cycle_time
from asrs_repro.models.rack_systems import UNIT_LOAD, Design, RackSystem
from asrs_repro.search.capacity_band import Band, no_design
from asrs_repro.search.dominance import is_dominated, tall_wins, wide_wins


@dataclass(frozen=True)
class Method:
    """Which of the paper's two ideas a search uses."""

    divisor_loop: bool
    dominance: bool

    def designs(self, system: RackSystem, capacities: range) -> Iterator[Design]:
        """The designs that the method evaluates, in its order."""
        if not self.divisor_loop:
            return _scan(system, capacities, self.dominance)
        return (
            design
            for capacity in capacities
            for face, depth in faces(system, capacity)
            for design in _shapes(system, face, depth, self.dominance)
        )

    def solve(self, system: RackSystem, band: Band) -> "Found":
        """The best design in the band."""
        found = best_of(system, self.designs(system, band.capacities))
        if found is None:
            raise no_design(system, band)
        return found


ENUMERATION = Method(divisor_loop=False, dominance=False)
PAPER_METHOD = Method(divisor_loop=True, dominance=True)


@dataclass(frozen=True)
class Found:
    """The first design with the shortest cycle, and how many were evaluated."""

    design: Design
    cycle_time: float
    evaluations: int


def best_of(system: RackSystem, designs: Iterable[Design]) -> Found | None:
    """The paper's Update_Best, applied to each design."""
    best, shortest, evaluations = None, math.inf, 0
    for design in designs:
        seconds = summed_cycle_time(system, design)
        evaluations += 1
        if seconds < shortest:
            best, shortest = design, seconds
    return None if best is None else Found(best, shortest, evaluations)


def faces(system: RackSystem, capacity: int) -> Iterator[tuple[int, int]]:
    """Algorithm 1: each split of the capacity into a face H·V and a depth M.

    The paper prints it for the flow rack, whose face must be even. With aisles the depth must be
    even instead. We also apply the flow rack's least depth (Eq. 9), which the listing leaves out.
    """
    if system.kind == UNIT_LOAD:
        yield capacity, 1
        return
    lengths, _, depths = system.sides
    for divisor in range(2, math.isqrt(capacity) + 1):
        if capacity % divisor == 0:
            quotient = capacity // divisor
            if divisor in lengths and divisor != 2 and quotient in depths:
                yield divisor, quotient
            if quotient in lengths and quotient not in (2, divisor) and divisor in depths:
                yield quotient, divisor


def _shapes(system: RackSystem, face: int, depth: int, dominance: bool) -> Iterator[Design]:
    """Algorithm 2: each split of a face, less the dominated ones. A square is listed once."""
    lengths, heights, _ = system.sides
    for short in range(2, math.isqrt(face) + 1):
        if face % short == 0:
            long = face // short
            wide = long in lengths and short in heights
            tall = short in lengths and long in heights and short != long
            if wide and tall and dominance:
                if wide_wins(system, short, long, depth):
                    tall = False
                elif tall_wins(system, short):
                    wide = False
            if wide:
                yield Design(long, short, depth)
            if tall:
                yield Design(short, long, depth)


def scanned_lengths(system: RackSystem, capacity: int) -> tuple[np.ndarray, np.ndarray]:
    """Each H that enumeration tries, and with how many V: all that leave room for a depth."""
    lengths, heights, depths = system.sides
    largest_face = capacity // depths.start
    columns = np.arange(lengths.start, largest_face // 2 + 1, lengths.step)
    return columns, np.minimum(largest_face // columns, heights[-1]) - 1


def _scan(system: RackSystem, capacities: range, dominance: bool) -> Iterator[Design]:
    """Try every pair H, V against every capacity, and keep those that leave a whole depth."""
    lengths, counts = scanned_lengths(system, capacities[-1])
    # NumPy runs the test, so that a slow interpreter does not count against enumeration.
    firsts = (counts.cumsum() - counts).astype(np.uint32)
    columns = np.repeat(lengths.astype(np.uint32), counts)
    levels = np.arange(2, len(columns) + 2, dtype=np.uint32) - np.repeat(firsts, counts)
    areas = columns * levels
    depths = system.sides[2]

    def designs(capacity: int) -> Iterator[Design]:
        hits = np.flatnonzero(capacity % areas == 0)
        for length, height in zip(columns[hits].tolist(), levels[hits].tolist(), strict=True):
            depth = capacity // (length * height)
            if depth in depths and not (dominance and is_dominated(system, length, height, depth)):
                yield Design(length, height, depth)

    return (design for capacity in capacities for design in designs(capacity))
