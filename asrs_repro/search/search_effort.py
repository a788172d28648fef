"""How many steps the searches of ``rack_loops`` take, counted without running them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from asrs_repro.models.discrete_cycles import summed_terms
from asrs_repro.models.rack_systems import MULTI_AISLE, RackSystem
from asrs_repro.search.capacity_band import Band, Integers, all_designs
from asrs_repro.search.dominance import is_dominated
from asrs_repro.search.rack_loops import PAIRS, PAPER, TRIPLES

_CAPACITIES_AT_ONCE = 20_000


@dataclass(frozen=True)
class Effort:
    """The work of each search on one band."""

    designs: int
    """Feasible designs. An enumeration evaluates them all."""
    undominated: int
    """The designs that a search with dominance evaluates."""
    terms: int
    undominated_terms: int
    """The maxima added up in those two sets of evaluations."""
    tests: dict[str, int]
    """For each search, its tests of a divisor or a capacity."""

    def summed(self, method: str) -> int:
        return self.undominated_terms if method == PAPER else self.terms

    def steps(self, method: str) -> int:
        return self.tests[method] + self.summed(method)


def count_effort(systems: Sequence[RackSystem], band: Band) -> list[Effort]:
    """The effort for each of ``systems``, which must all allow the same designs."""
    first = systems[0]
    totals = np.zeros((len(systems), 4), dtype=np.int64)
    for least in band.capacities[::_CAPACITIES_AT_ONCE]:
        designs = all_designs(first, Band(least, min(least + _CAPACITIES_AT_ONCE - 1, band.most)))
        one_of_each = {system.kind: system for system in systems}
        terms_of = {kind: summed_terms(each, *designs) for kind, each in one_of_each.items()}
        for total, system in zip(totals, systems, strict=True):
            terms, kept = terms_of[system.kind], ~is_dominated(system, *designs)
            total += np.array([len(terms), np.count_nonzero(kept), terms.sum(), terms @ kept])
    tests = {
        PAPER: _divisors(first, band),
        TRIPLES: _triples_up_to(band.most) - _triples_up_to(band.least - 1),
        PAIRS: _pairs(first, band),
    }
    return [Effort(a, b, c, d, tests) for a, b, c, d in totals.tolist()]


@cache
def every_triple_terms(system: RackSystem, band: Band) -> int:
    """The maxima summed by a search that evaluates each H, V and M with a product in the band.

    Its sides start at 1, and need not be even. A flow rack sums 2⌊H/2⌋V, and the others ⌊M/2⌋HV.
    """
    # For each product of the other two sides: the sum of V, or of HV, over its factorisations.
    others = np.zeros(band.most + 1, np.int64)
    for low in range(1, math.isqrt(band.most) + 1):
        high = np.arange(low, band.most // low + 1)
        both = 2 * low * high if system.has_aisles else low + high
        others[low * high] += np.where(high == low, both // 2, both)
    side, up_to = np.arange(1, band.most + 1), others.cumsum()
    halves = side // 2 @ (up_to[band.most // side] - up_to[(band.least - 1) // side])
    return int(halves) * (1 if system.kind == MULTI_AISLE else 2)


def _divisors(system: RackSystem, band: Band) -> int:
    numbers = np.arange(band.most + 1)
    trials = np.maximum(np.sqrt(numbers).astype(np.int64) - 1, 0)
    lengths, _, depths = system.sides
    up_to_face = np.cumsum(trials * (numbers % lengths.step == 0))
    depth = numbers[depths.start :: depths.step]
    on_faces = up_to_face[band.most // depth] - up_to_face[(band.least - 1) // depth]
    return int(trials[band.least :].sum() + on_faces.sum())


def _pairs(system: RackSystem, band: Band) -> int:
    """A pair is tried at every capacity that has room for its face at the least depth."""
    lengths, _, depths = system.sides
    columns = np.arange(lengths.start, band.most // (2 * depths.start) + 1, lengths.step)

    def up_to(capacity: int) -> int:
        return int(_headroom(capacity, columns * depths.start, first=2).sum())

    return up_to(band.most) - up_to(band.least - 1)


def _triples_up_to(capacity: int) -> int:
    """The triples tried at all capacities up to this one. Each is a reordering of a ≤ b ≤ c."""
    total = 0
    for a in range(1, round(math.cbrt(capacity)) + 1):
        b = np.arange(a, math.isqrt(capacity // a) + 1)
        longer = _headroom(capacity, a * b, first=b + 1)
        equal = capacity + 1 - a * b * b
        total += int(np.where(b == a, 3 * longer + equal, 6 * longer + 3 * equal).sum())
    return total


def _headroom(capacity: int, unit: Integers, first: int | Integers) -> Integers:
    """The number of pairs (k, N) with k from ``first`` and k · unit ≤ N ≤ capacity."""
    last = capacity // unit
    count = np.maximum(last - first + 1, 0)
    return count * (capacity + 1) - unit * (count * (first + last) // 2)
