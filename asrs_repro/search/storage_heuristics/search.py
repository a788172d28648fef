"""What all the heuristics share: the generation loop and the record of each run's best."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Protocol

import numpy as np

from asrs_repro import checks
from asrs_repro.models.quadruple_cycle import ROUNDING_NOISE, Floats, StorageTask
from asrs_repro.search.storage_heuristics.chance import generator
from asrs_repro.search.storage_heuristics.landscape import Codes, Landscape

# Batches of this many individuals spread NumPy's cost per call and still fit in the cache.
_BATCH_INDIVIDUALS = 20_000
_BATCH_RUNS = 400
_BATCH_TABLE_CELLS = 2_000_000
SHARES = (0.99, 0.999, 0.9999, 1.0)


class Record:
    """The best individual that each run has seen, and the replacements at each place."""

    def __init__(self, landscape: Landscape) -> None:
        self._landscape = landscape
        self.length = np.full(landscape.runs, np.inf)
        self.pair = np.zeros((2, landscape.runs), np.intp)
        self.replaced = np.zeros(landscape.size, np.int32)

    def evaluate(self, pairs: Codes) -> Floats:
        """The lengths of a generation, after noting any that beats its run's best."""
        lengths = self._landscape.lengths(pairs)
        leaders = lengths.reshape(len(self.length), -1).argmin(axis=1) + self._landscape.run_starts
        improved = np.flatnonzero(lengths[leaders] < self.length)
        if len(improved):
            self.length[improved] = lengths[leaders[improved]]
            self.pair[:, improved] = pairs[:, leaders[improved]]
        return lengths


class Heuristic(Protocol):
    """A method that improves a population, generation by generation."""

    def generations(
        self, landscape: Landscape, record: Record, rng: np.random.Generator
    ) -> Iterator[None]:
        """Evaluate one generation into ``record`` at each step, without end."""


@dataclass(frozen=True)
class RandomSearch:
    """Draws every generation afresh: the baseline that any heuristic should beat."""

    def generations(
        self, landscape: Landscape, record: Record, rng: np.random.Generator
    ) -> Iterator[None]:
        while True:
            record.evaluate(landscape.draw(rng))
            yield


@dataclass(frozen=True, eq=False)
class Runs:
    """Runs of a heuristic. The first axis of each array is the task.

    ``lengths`` and ``stores`` give each run's best cycle and its two cells. ``progress`` is the
    best length so far after each generation, averaged over the runs. ``converged`` gives, for each
    run and each of ``SHARES``, the generation by which it had made that share of its improvement.
    ``replaced`` is the mean number of replacements per individual and generation.
    """

    lengths: Floats
    stores: Floats
    progress: Floats
    converged: Floats
    replaced: Floats


def search(
    heuristic: Heuristic,
    tasks: Sequence[StorageTask],
    grid: tuple[Floats, Floats],
    *,
    runs: int,
    population: int,
    generations: int,
    seed: int | Sequence[int],
    retrieve_in_order: bool = False,
) -> Runs:
    """Run ``heuristic`` ``runs`` times on each task, storing both loads first.

    ``grid`` holds the ascending x of the racks' columns and y of their levels. The first
    generation is the random one, so a run evaluates ``population * generations`` individuals.
    The retrievals are made in the shorter order, or as listed if ``retrieve_in_order``.
    """
    runs, generations = checks.whole("runs", runs), checks.whole("generations", generations)
    population = checks.whole("population", population, minimum=2)
    if not tasks:
        raise ValueError("tasks must hold at least one task")
    rng = generator(seed)
    batch_runs = min(_BATCH_INDIVIDUALS // population, _BATCH_RUNS)
    step = max(min(batch_runs // runs, _BATCH_TABLE_CELLS // (len(grid[0]) * len(grid[1]))), 1)
    batches = []
    for start in range(0, len(tasks), step):
        landscape = Landscape(
            tasks[start : start + step], grid, runs, population, retrieve_in_order
        )
        record = Record(landscape)
        steps = heuristic.generations(landscape, record, rng)
        history = np.array([record.length.copy() for _ in islice(steps, generations)])
        history = history.T.reshape(-1, runs, generations)
        batches.append(
            (
                history[..., -1].copy(),
                landscape.points(record.pair.T).reshape(-1, runs, 2, 2),
                history.mean(axis=1),
                np.stack([convergence(history, share) for share in SHARES], axis=-1),
                record.replaced.reshape(len(history), -1).mean(axis=1) / max(generations - 1, 1),
            )
        )
    return Runs(*map(np.concatenate, zip(*batches, strict=True)))


def convergence(history: Floats, share: float) -> Codes:
    """The first generation, counted from 1, that holds ``share`` of a run's whole improvement.

    >>> int(convergence(np.array([20.0, 12.0, 10.5, 10.0]), 0.9))
    3
    """
    remaining = history - history[..., -1:]
    return (remaining <= (1 - share) * remaining[..., :1] + ROUNDING_NOISE).argmax(axis=-1) + 1
