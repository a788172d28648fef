"""The multi-cycle paper's genetic algorithm, run on many problems and seeds at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from asrs_repro import checks
from asrs_repro.models.multi_cycle import unit_volume_cycle

Array = NDArray[np.float64]


@dataclass(frozen=True)
class GeneticSettings:
    """The algorithm's settings. The defaults are the paper's.

    :ivar gene_limit: genes are drawn uniformly between 0 and this.
    :ivar favour_short: weight the roulette by 1 / cycle time. The paper's Eq. 6 weights it by
        the cycle time itself.
    """

    population: int = 20
    generations: int = 1000
    crossover_rate: float = 0.8
    mutation_rate: float = 0.1
    gene_limit: float = 3.0
    favour_short: bool = False

    def __post_init__(self) -> None:
        for name, minimum in (("population", 2), ("generations", 0)):
            object.__setattr__(self, name, checks.whole(name, getattr(self, name), minimum))
        checks.positive("gene_limit", self.gene_limit)
        for name in ("crossover_rate", "mutation_rate"):
            if checks.non_negative(name, getattr(self, name)) > 1:
                raise ValueError(f"{name} must be at most 1, got {getattr(self, name)}")


@dataclass(frozen=True)
class EvolvedShapes:
    """The best shape of each run. Each array has a row per seed and a column per problem."""

    cross_time: Array
    length_time: Array
    height_time: Array
    cycle_time: Array
    settings: GeneticSettings


def evolve_shapes(
    operations: Sequence[int], same_aisle: bool, seeds: Sequence[int], settings: GeneticSettings
) -> EvolvedShapes:
    """Search once per seed for the best unit-volume shape at each number of ``operations``.

    A chromosome is the pair (cross time, length time). Each generation keeps the better half,
    refills the population with children of parents drawn from that half by roulette, and redraws
    genes at the mutation rate in all but the best chromosome.
    """
    counts = [checks.whole("operations", count) for count in operations]
    streams = [np.random.default_rng(checks.whole("seeds", seed, 0)) for seed in seeds]
    if not (counts and streams):
        raise ValueError("operations and seeds must not be empty")
    count_of_run = np.tile(np.array(counts, dtype=float), len(streams))
    size, kept = settings.population, settings.population // 2
    pairs = (size - kept + 1) // 2
    run = np.arange(count_of_run.size)[:, None]

    def uniform(*shape: int) -> Array:
        return np.concatenate([stream.random((len(counts), *shape)) for stream in streams])

    cross, length = (settings.gene_limit * (1 - uniform(size)) for _ in range(2))
    times = unit_volume_cycle(cross, length, count_of_run[:, None], same_aisle)
    for _ in range(settings.generations):
        best = np.argsort(times, axis=1, kind="stable")[:, :kept] + size * run
        weights = 1 / times.take(best) if settings.favour_short else times.take(best)
        parents = best[run, roulette(weights, uniform(2 * pairs))]
        crosses = np.repeat(uniform(pairs) < settings.crossover_rate, 2, axis=1)
        # The one cut lies between the two genes, so a child takes the second from its other parent.
        donors = np.where(crosses, parents[:, np.arange(2 * pairs) ^ 1], parents)
        first = np.hstack([best, parents])[:, :size]
        second = np.hstack([best, donors])[:, :size]
        inherited = length.take(first)
        cross, length, times = cross.take(first), length.take(second), times.take(first)
        changed = length != inherited
        for genes in (cross, length):
            draws = uniform(size)
            mutates = draws < settings.mutation_rate
            mutates[:, 0] = False
            # A draw below the rate is uniform below it, so it also serves as the new gene.
            genes[mutates] = settings.gene_limit * (1 - draws[mutates] / settings.mutation_rate)
            changed |= mutates
        at = np.flatnonzero(changed)
        times.put(
            at,
            unit_volume_cycle(
                cross.take(at), length.take(at), count_of_run[at // size], same_aisle
            ),
        )
    winner = times.argmin(axis=1) + size * run[:, 0]
    cross, length, times = (
        values.take(winner).reshape(len(streams), -1) for values in (cross, length, times)
    )
    return EvolvedShapes(cross, length, 1 / (cross * length), times, settings)


def roulette(weights: Array, draws: Array) -> NDArray[np.intp]:
    """For each uniform draw, an index into its row of ``weights``, in proportion to the weight."""
    edges = np.cumsum(weights, axis=1)
    spins = draws * edges[:, -1:]
    chosen = np.zeros(draws.shape, dtype=np.intp)
    for edge in edges.T[:-1]:
        chosen += spins >= edge[:, None]
    return chosen
