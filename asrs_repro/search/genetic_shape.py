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

    # Every array has a column per run, so that each step works on long contiguous rows.
    def uniform(rows: int) -> Array:
        return np.concatenate([stream.random((rows, len(counts))) for stream in streams], axis=1)

    population = np.empty((3, size, runs))
    cross, length, times = population
    cross[:], length[:] = settings.gene_limit * (1 - uniform(2 * size).reshape(2, size, runs))
    times[:] = unit_volume_cycle(cross, length, count_of_run, same_aisle)
    for _ in range(settings.generations):
        draws = uniform(3 * pairs + 2 * size)
        # Mostly the better half are copies of the first chromosome, and then so is every child.
        is_mixed = (times.min(axis=0) < times[0]) | ((times == times[0]).sum(axis=0) < kept)
        mixed = np.flatnonzero(is_mixed)
        bred = _bred(population.take(mixed, axis=2), draws[: 3 * pairs, mixed], settings)
        population[:, 1:] = population[:, :1].copy()
        population[:, :, mixed] = bred
        for genes, chances in ((cross, draws[-2 * size : -size]), (length, draws[-size:])):
            at = runs + np.flatnonzero(chances[1:] < settings.mutation_rate)
            # A draw below the rate is uniform below it, so it also serves as the new gene.
            genes.put(at, settings.gene_limit * (1 - chances.take(at) / settings.mutation_rate))
            times.put(at, np.nan)
        at = np.flatnonzero(np.isnan(times))
        shapes = cross.take(at), length.take(at)
        times.put(at, unit_volume_cycle(*shapes, count_of_run.take(at, mode="wrap"), same_aisle))
    winners = population[:, times.argmin(axis=0), np.arange(runs)]
    cross, length, times = winners.reshape(3, len(streams), -1)
    return EvolvedShapes(cross, length, 1 / (cross * length), times, settings)


def _bred(population: Array, draws: Array, settings: GeneticSettings) -> Array:
    """The better half and its children: both genes, then the time, which is NaN for a new shape."""
    _, size, runs = population.shape
    pairs, run = len(draws) // 3, np.arange(runs)
    best = population[:, np.argsort(population[2], axis=0, kind="stable")[: size // 2], run]
    weights = 1 / best[2] if settings.favour_short else best[2]
    children = best[:, roulette(weights, draws[: 2 * pairs]), run]
    # The one cut lies between the two genes, so a child takes the second from its other parent.
    others = children[1, np.arange(2 * pairs) ^ 1]
    crosses = np.repeat(draws[2 * pairs :] < settings.crossover_rate, 2, axis=0)
    is_new = crosses & (others != children[1])
    children[1, is_new], children[2, is_new] = others[is_new], np.nan
    return np.concatenate([best, children], axis=1)[:, :size]


def roulette(weights: Array, draws: Array) -> NDArray[np.intp]:
    """For each uniform draw, an index into its column of ``weights``, in proportion to weight."""
    edges = np.cumsum(weights, axis=0)
    spins = draws * edges[-1]
    chosen = np.zeros(draws.shape, np.min_scalar_type(len(weights)))
    for edge in edges[:-1]:
        chosen += spins >= edge
    return chosen.astype(np.intp)
