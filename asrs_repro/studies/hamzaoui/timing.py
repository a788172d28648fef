"""The processor time of each search. It varies from run to run, so no verdict depends on it."""

import statistics
import time
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from asrs_repro.models.discrete_cycles import summed_terms
from asrs_repro.models.rack_systems import Design
from asrs_repro.search.capacity_band import Band, all_designs
from asrs_repro.search.divisor_search import ENUMERATION, PAPER_METHOD, Method, best_of
from asrs_repro.search.dominance import is_dominated
from asrs_repro.search.optimal_rack import search
from asrs_repro.studies.hamzaoui.results import Instance, Results

METHODS = {
    "enumeration": ENUMERATION,
    "dominance only": Method(divisor_loop=False, dominance=True),
    "divisor loop only": Method(divisor_loop=True, dominance=False),
    "paper's method": PAPER_METHOD,
}
OURS = "our search"
_SAMPLED_CAPACITIES = 500
_SAMPLED_TERMS = 2e7


def measure(results: Results) -> pd.DataFrame:
    """Seconds by ``kind``, ``size`` and ``method``, and whether each is ``extrapolated``.

    The two hybrids are timed at the smallest size only.
    """
    rows = []
    for kind in results.instances:
        for rank, instance in enumerate(results.first_machine(kind)):
            extrapolated = instance.size > results.parameters.timed_up_to
            for name, method in METHODS.items():
                if rank == 0 or method in (ENUMERATION, PAPER_METHOD):
                    seconds = (estimate if extrapolated else full_run)(instance, method)
                    rows.append((kind, instance.size, name, seconds, extrapolated))
            ours = partial(search, instance.system, instance.band)
            seconds = statistics.median(processor_seconds(ours) for _ in range(5))
            rows.append((kind, instance.size, OURS, seconds, False))
    return pd.DataFrame(rows, columns=["kind", "size", "method", "seconds", "extrapolated"])


def processor_seconds(work: Callable[[], object]) -> float:
    """The processor time of ``work``, repeated if it is too quick for a coarse clock."""
    start, runs = time.process_time(), 0
    while not runs or time.process_time() == start:
        work()
        runs += 1
    return (time.process_time() - start) / runs


def full_run(instance: Instance, method: Method) -> float:
    """Run a method on the whole band, and refuse its time unless it finds an optimum."""

    def solve() -> None:
        found = method.solve(instance.system, instance.band)
        if found.design not in instance.optimum.ties:
            raise RuntimeError(f"{method} found {found.design}, not {instance.optimum.design}")

    return processor_seconds(solve)


def estimate(instance: Instance, method: Method) -> float:
    """Time the loop on a few capacities and the sums on a few designs, and scale by the counts."""
    system, capacities = instance.system, instance.band.capacities
    few = capacities[-40:] if method.divisor_loop else capacities[-2:]
    listing = method.designs(system, few)
    start = time.process_time()
    list(listing)
    looping = (time.process_time() - start) / len(few) * len(capacities)

    window = capacities[-_SAMPLED_CAPACITIES:]
    designs = all_designs(system, Band(window[0], window[-1]))
    if method.dominance:
        designs = designs[:, ~is_dominated(system, *designs)]
    terms = summed_terms(system, *designs)
    count = int(np.clip(_SAMPLED_TERMS / terms.mean(), 20, 400))
    # Evenly spaced by cost, which for the flow rack spans orders of magnitude.
    picks = terms.argsort(kind="stable")[
        ((np.arange(count) + 0.5) / count * len(terms)).astype(int)
    ]
    sample = [Design(*design) for design in designs[:, picks].T.tolist()]
    summing = processor_seconds(partial(best_of, system, sample)) / count
    return looping + summing * instance.effort.evaluations(method)
