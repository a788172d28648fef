"""The processor time of each search. It varies from run to run, so no verdict depends on it."""

import statistics
import time
from collections.abc import Callable, Iterable
from functools import partial
from timeit import Timer

import numpy as np
import pandas as pd

from asrs_repro.models.discrete_cycles import summed_terms
from asrs_repro.models.rack_systems import Design
from asrs_repro.search.capacity_band import Band, all_designs
from asrs_repro.search.divisor_search import ENUMERATION, PAPER_METHOD, Method, best_of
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
    """Seconds by ``kind``, ``size`` and ``method``, with the hybrids at the smallest size only."""
    rows = []
    for kind in results.instances:
        for rank, instance in enumerate(results.first_machine(kind)):
            extrapolated = instance.size > results.parameters.timed_up_to
            names = ["enumeration", "paper's method"] if rank else list(METHODS)
            methods = [METHODS[name] for name in names]
            times = (estimates if extrapolated else full_runs)(instance, methods)
            rows += [
                (kind, instance.size, *each, extrapolated)
                for each in zip(names, times, strict=True)
            ]
            ours = partial(search, instance.system, instance.band)
            seconds = statistics.median(processor_seconds(ours) for _ in range(5))
            rows.append((kind, instance.size, OURS, seconds, False))
    return pd.DataFrame(rows, columns=["kind", "size", "method", "seconds", "extrapolated"])


def processor_seconds(work: Callable[[], object]) -> float:
    """The processor time of ``work``, repeated if it is too quick for a coarse clock."""
    timer, runs = Timer(work, timer=time.process_time), 1
    while not (seconds := timer.timeit(runs)):
        runs *= 2
    return seconds / runs


def _loop(instance: Instance, method: Method, capacities: range) -> tuple[list[Design], float]:
    """The designs that a method lists, and the time of that loop without its setting up."""
    designs: list[Design] = []
    listing = partial(designs.extend, method.designs(instance.system, capacities))
    return designs, Timer(listing, timer=time.process_time).timeit(1)


def full_runs(instance: Instance, methods: Iterable[Method]) -> list[float]:
    """Time each method on the whole band. Those that list the same designs share their sums."""

    def solve(designs: list[Design]) -> None:
        found = best_of(instance.system, designs)
        if not found or found.design not in instance.optimum.ties:
            raise RuntimeError(f"a search found {found}, not {instance.optimum.design}")

    times, sums = [], {}
    for method in methods:
        designs, looping = _loop(instance, method, instance.band.capacities)
        if (listed := frozenset(designs)) not in sums:
            sums[listed] = processor_seconds(partial(solve, designs))
        times.append(looping + sums[listed])
    return times


def estimates(instance: Instance, methods: Iterable[Method]) -> list[float]:
    """Time the sums on a few designs and each loop on a few capacities, and scale by the counts."""
    system, capacities = instance.system, instance.band.capacities
    designs = all_designs(system, Band(capacities[-_SAMPLED_CAPACITIES:][0], capacities[-1]))
    terms = summed_terms(system, *designs)
    count = int(np.clip(_SAMPLED_TERMS / terms.mean(), 20, 400))
    # Evenly spaced by cost, which for the flow rack spans orders of magnitude.
    ranks = ((np.arange(count) + 0.5) / count * len(terms)).astype(int)
    sample = [Design(*each) for each in designs[:, terms.argsort(kind="stable")[ranks]].T.tolist()]
    summing, times = processor_seconds(partial(best_of, system, sample)) / count, []
    for method in methods:
        few = capacities[-40:] if method.divisor_loop else capacities[-2:]
        looping = _loop(instance, method, few)[1] / len(few) * len(capacities)
        times.append(looping + summing * instance.effort.evaluations(method))
    return times
