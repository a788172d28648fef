"""The multi-cycle paper's genetic algorithm, run on many problems and seeds at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from asrs_repro import checks
from asrs_repro.models.multi_cycle import unit_volume_cycle
from asrs_repro.models.stream import Stream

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
    streams = [Stream(checks.whole("seeds", seed, 0)) for seed in seeds]
    if not (counts and streams):
        raise ValueError("operations and seeds must not be empty")
    count_of_run = np.tile(np.array(counts, dtype=float), len(streams))
    size, kept, runs = settings.population, settings.population // 2, count_of_run.size
    pairs = (size - kept + 1) // 2
    run, mate = np.arange(runs), np.arange(2 * pairs) ^ 1

    # Every array has a column per run, so that each step works on long contiguous rows.
    def uniform(rows: int) -> Array:
        return np.concatenate([stream.random((rows, len(counts))) for stream in streams], axis=1)

    cross, length = settings.gene_limit * (1 - uniform(2 * size).reshape(2, size, runs))
    times = unit_volume_cycle(cross, length, count_of_run, same_aisle)
    for _ in range(settings.generations):
        draws = uniform(3 * pairs + 2 * size)
        spins, swaps, mutations = (
            draws[: 2 * pairs],
            draws[2 * pairs : 3 * pairs],
            draws[3 * pairs :],
        )
        best = np.argsort(times.T, axis=1, kind="stable").T[:kept] * runs + run
        weights = 1 / times.take(best) if settings.favour_short else times.take(best)
        parents = best.take(roulette(weights, spins) * runs + run)
        # The one cut lies between the two genes, so a child takes the second from its other parent.
        crosses = np.repeat(swaps < settings.crossover_rate, 2, axis=0)
        first = np.concatenate([best, parents])[:size]
        second = np.concatenate([best, np.where(crosses, parents[mate], parents)])[:size]
        inherited = length.take(first)
        cross, length, times = cross.take(first), length.take(second), times.take(first)
        changed = length != inherited
        for genes, chances in ((cross, mutations[:size]), (length, mutations[size:])):
            at = runs + np.flatnonzero(chances[1:] < settings.mutation_rate)
            # A draw below the rate is uniform below it, so it also serves as the new gene.
            genes.put(at, settings.gene_limit * (1 - chances.take(at) / settings.mutation_rate))
            changed.put(at, True)
        at = np.flatnonzero(changed)
        shapes = cross.take(at), length.take(at)
        times.put(at, unit_volume_cycle(*shapes, count_of_run[at % runs], same_aisle))
    winner = times.argmin(axis=0) * runs + run
    cross, length, times = (
        values.take(winner).reshape(len(streams), -1) for values in (cross, length, times)
    )
    return EvolvedShapes(cross, length, 1 / (cross * length), times, settings)


def roulette(weights: Array, draws: Array) -> NDArray[np.intp]:
    """For each uniform draw, an index into its column of ``weights``, in proportion to weight."""
    edges = np.cumsum(weights, axis=0)
    spins = draws * edges[-1]
    chosen = np.zeros(draws.shape, np.min_scalar_type(len(weights)))
    for edge in edges[:-1]:
        chosen += spins >= edge
    return chosen.astype(np.intp)
