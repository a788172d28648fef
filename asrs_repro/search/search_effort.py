"""How much work the searches of ``divisor_search`` do, counted without running them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from asrs_repro.models.discrete_cycles import summed_terms
from asrs_repro.models.rack_systems import UNIT_LOAD, RackSystem
from asrs_repro.search.capacity_band import Band, all_designs
from asrs_repro.search.divisor_search import Method, scanned_lengths
from asrs_repro.search.dominance import is_dominated

_CAPACITIES_AT_ONCE = 20_000


@dataclass(frozen=True)
class Effort:
    """The work of all four methods on one band."""

    designs: int
    """Feasible designs. A search without dominance evaluates them all."""
    undominated: int
    """The designs that a search with dominance evaluates."""
    terms: int
    undominated_terms: int
    """The maxima added up in those two sets of evaluations."""
    scan_trials: int
    divisor_trials: int
    """Tests of divisibility without the divisor loop, and with it."""

    def evaluations(self, method: Method) -> int:
        return self.undominated if method.dominance else self.designs

    def summed(self, method: Method) -> int:
        return self.undominated_terms if method.dominance else self.terms

    def steps(self, method: Method) -> int:
        """Tests of divisibility plus terms added."""
        trials = self.divisor_trials if method.divisor_loop else self.scan_trials
        return trials + self.summed(method)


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
    scan = int(scanned_lengths(first, band.most)[1].sum()) * len(band.capacities)
    divisor = _divisor_trials(first, band)
    return [Effort(a, b, c, d, scan, divisor) for a, b, c, d in totals.tolist()]


def _divisor_trials(system: RackSystem, band: Band) -> int:
    numbers = np.arange(band.most + 1)
    trials = np.maximum(np.sqrt(numbers).astype(np.int64) - 1, 0)
    on_capacities = int(trials[band.least :].sum())
    if system.kind == UNIT_LOAD:
        return on_capacities
    lengths, _, depths = system.sides
    up_to_face = np.cumsum(trials * (numbers % lengths.step == 0))
    depth = numbers[depths.start :: depths.step]
    on_faces = up_to_face[band.most // depth] - up_to_face[(band.least - 1) // depth]
    return on_capacities + int(on_faces.sum())
