"""The multi-cycle paper's genetic algorithm, run on many problems and seeds at once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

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
    return evolve_together(operations, seeds, [(same_aisle, settings)])[0]


def evolve_together(
    operations: Sequence[int], seeds: Sequence[int], searches: list[tuple[bool, GeneticSettings]]
) -> list[EvolvedShapes]:
    """``evolve_shapes`` for each scenario and settings, drawing the random numbers only once."""
    counts = [checks.whole("operations", count) for count in operations]
    streams = [Stream(checks.whole("seeds", seed, 0)) for seed in seeds]
    if not (counts and streams):
        raise ValueError("operations and seeds must not be empty")
    (settings, *others) = {replace(each, gene_limit=1, favour_short=False) for _, each in searches}
    if others:
        raise ValueError("searches may differ only in gene_limit and favour_short")
    size, runs = settings.population, len(counts) * len(streams)
    pairs, width = (size - size // 2 + 1) // 2, runs * len(searches)
    count = np.resize(np.array(counts, dtype=float), width)
    own = zip(*((same, each.gene_limit, each.favour_short) for same, each in searches), strict=True)
    same_aisle, limit, favour_short = (np.repeat(values, runs) for values in own)
    scenarios = {same: same_aisle == same for same, _ in searches}

    # Every array has a column per run, so that each step works on long contiguous rows.
    def uniform(rows: int) -> Array:
        return np.concatenate([stream.random((rows, len(counts))) for stream in streams], axis=1)

    def time_new_shapes() -> None:
        for same, columns in scenarios.items():
            at = np.flatnonzero(np.isnan(times) & columns)
            shapes = cross.take(at), length.take(at)
            times.put(at, unit_volume_cycle(*shapes, count[at % width], same))

    population = np.full((3, size, width), np.nan)
    cross, length, times = population
    population[:2] = limit * np.tile(1 - uniform(2 * size).reshape(2, size, runs), len(searches))
    time_new_shapes()
    for _ in range(settings.generations):
        draws = uniform(3 * pairs + 2 * size)
        # Mostly the better half are copies of the first chromosome, and then so is every child.
        is_mixed = (times.min(axis=0) < times[0]) | ((times == times[0]).sum(axis=0) < size // 2)
        mixed = np.flatnonzero(is_mixed)
        spins = draws[: 3 * pairs, mixed % runs]
        bred = _bred(population[:, :, mixed], spins, settings.crossover_rate, favour_short[mixed])
        population[:, 1:] = population[:, :1].copy()
        population[:, :, mixed] = bred
        for genes, chances in ((cross, draws[1 - 2 * size : -size]), (length, draws[1 - size :])):
            hits = np.flatnonzero(chances < settings.mutation_rate)
            at = np.arange(0, width, runs)[:, None] + (1 + hits // runs) * width + hits % runs
            # A draw below the rate is uniform below it, so it also serves as the new gene.
            genes.put(at, limit[::runs, None] * (1 - chances.take(hits) / settings.mutation_rate))
            times.put(at, np.nan)
        time_new_shapes()
    winners = population[:, times.argmin(axis=0), np.arange(width)]
    found = winners.reshape(3, len(searches), len(streams), -1)
    return [
        EvolvedShapes(tp, th, 1 / (tp * th), time, each)
        for tp, th, time, (_, each) in zip(*found, searches, strict=True)
    ]


def _bred(population: Array, draws: Array, crossover_rate: float, favour_short: Array) -> Array:
    """The better half and its children: both genes, then the time, which is NaN for a new shape."""
    _, size, runs = population.shape
    pairs, run = len(draws) // 3, np.arange(runs)
    best = population[:, np.argsort(population[2], axis=0, kind="stable")[: size // 2], run]
    weights = np.where(favour_short, 1 / best[2], best[2])
    children = best[:, roulette(weights, draws[: 2 * pairs]), run]
    # The one cut lies between the two genes, so a child takes the second from its other parent.
    others = children[1, np.arange(2 * pairs) ^ 1]
    crosses = np.repeat(draws[2 * pairs :] < crossover_rate, 2, axis=0)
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
