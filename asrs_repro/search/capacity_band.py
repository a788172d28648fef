"""The designs of a rack whose capacity lies in a band."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from asrs_repro import checks
from asrs_repro.models.rack_systems import RackSystem

MAX_CAPACITY = 20_000_000
Integers = NDArray[np.int64]


class Band(NamedTuple):
    """The least and the most cells that a rack may have, both included."""

    least: int
    most: int

    @classmethod
    def checked(cls, capacity: Any) -> "Band":
        """A band from one capacity or a pair."""
        if isinstance(capacity, np.ndarray):
            capacity = capacity.tolist()
        ends = capacity if isinstance(capacity, tuple | list) else (capacity, capacity)
        if len(ends) != 2:
            raise ValueError(
                f"capacity must be a number or a pair (least, most), got {len(ends)} values"
            )
        least, most = (checks.whole("capacity", end, 1, MAX_CAPACITY) for end in ends)
        if least > most:
            raise ValueError(f"capacity is an empty band: {least:,} is above {most:,}")
        return cls(least, most)

    @classmethod
    def around(cls, size: int, percent: float) -> "Band":
        """All capacities within ``percent`` of ``size``.

        >>> Band.around(800_000, 0.75)
        Band(least=794000, most=806000)
        """
        spread = math.floor(round(size * percent / 100, 6))
        return cls(size - spread, size + spread)

    @property
    def capacities(self) -> range:
        return range(self.least, self.most + 1)


def lean_designs(system: RackSystem, band: Band) -> Integers:
    """Designs among which an optimal one must be, as rows H, V, M and the side that was cut.

    No cycle time falls when a side grows. So cutting the longest side of a design for as long as
    it stays in the band does no harm, and only the two shorter sides need to be listed: of the
    order of N^(2/3) pairs for N cells.
    """
    return np.concatenate([_cut(system, band, axis) for axis in range(3)], axis=1)


def lean_within(sides: Sequence[range], band: Band) -> Integers:
    """As ``lean_designs``, for ``sides`` so short that one grid holds all pairs of two of them."""
    one, other, axis = sorted(range(3), key=lambda index: len(sides[index]))
    first, second = (np.arange(s.start, s.stop, s.step) for s in (sides[one], sides[other]))
    area = first[:, None] * second
    length, fits = _shortest(sides[axis], band, area)
    rows, columns = fits.nonzero()
    designs = np.full((4, len(rows)), axis)
    designs[one], designs[other], designs[axis] = first[rows], second[columns], length[fits]
    return designs


def all_designs(system: RackSystem, band: Band) -> Integers:
    """Every design in the band, once, as rows H, V and M."""
    found = []
    for axis, side in enumerate(system.sides):
        lean = _cut(system, band, axis)[:3]
        longest = np.minimum(band.most // (lean.prod(axis=0) // lean[axis]), side[-1])
        counts = (longest - lean[axis]) // side.step + 1
        designs = np.repeat(lean, counts, axis=1)
        designs[axis] += side.step * ranks(counts)
        found.append(designs[:, designs.argmax(axis=0) == axis])
    return np.concatenate(found, axis=1)


def no_design(system: RackSystem, band: Band, argument: str = "capacity") -> ValueError:
    """The error for a band that holds no design."""
    span = f"{band.least:,}" if band.least == band.most else f"{band.least:,} to {band.most:,}"
    problem = f"no {system.kind} design has {span} cells; it needs {system.constraints}"
    if system.max_levels is not None:
        unlimited = all_designs(replace(system, max_levels=None), band)
        if unlimited.size:
            return ValueError(
                f"max_levels: {problem}. Allow {unlimited[1].min():,} levels, or more capacities"
            )
    return ValueError(f"{argument}: {problem}")


def ranks(counts: Integers) -> Integers:
    """0 to count - 1 for each count, joined.

    >>> ranks(np.array([2, 0, 3])).tolist()
    [0, 1, 0, 1, 2]
    """
    return np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)


def _cut(system: RackSystem, band: Band, axis: int) -> Integers:
    """For each pair of other sides that ``axis`` could outgrow, its least value in the band."""
    one, other = (index for index in range(3) if index != axis)
    first, second, free = system.sides[one], system.sides[other], system.sides[axis]
    end = min(math.isqrt(band.most // second.start) + 1, first.stop)
    starts = np.arange(first.start, end, first.step)
    # Both a·a·b and a·b·b must fit, since the third side is at least as long as a and b.
    stops = np.minimum(band.most // starts**2, np.sqrt(band.most // starts).astype(np.int64))
    # With a shorter b, even the longest third side cannot reach the band.
    skipped = np.maximum((band.least // (starts * free[-1]) - second.start) // second.step, 0)
    ends = (np.minimum(stops, second[-1]) - second.start) // second.step + 1
    counts = np.maximum(ends - skipped, 0)
    designs = np.full((4, counts.sum()), axis)
    designs[one] = np.repeat(starts, counts)
    designs[other] = second.start + second.step * (ranks(counts) + np.repeat(skipped, counts))
    designs[axis], fits = _shortest(free, band, designs[one] * designs[other])
    return designs.compress(fits, axis=1)


def _shortest(side: range, band: Band, area: Integers) -> tuple[Any, Any]:
    """The least ``side`` that brings each ``area`` up to the band, and whether it then fits."""
    steps = np.maximum(np.ceil((band.least / area - side.start) / side.step), 0)
    length = side.start + side.step * steps
    return length, (area * length <= band.most) & (length < side.stop)
