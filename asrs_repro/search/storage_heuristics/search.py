"""What all the heuristics share: their runs, and the record of each run's best."""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from asrs_repro import checks
from asrs_repro.models.quadruple_cycle import ROUNDING_NOISE, Floats, StorageTask
from asrs_repro.search.storage_heuristics import loops
from asrs_repro.search.storage_heuristics.landscape import Landscape

SHARES = (0.99, 0.999, 0.9999, 1.0)
_SPARE_NUMBERS = 2048
TIE = 1e-12


@dataclass(frozen=True)
class Loop:
    """A run from ``loops`` with its own ``settings``, and the most that one of its steps lists."""

    run: Callable[..., int]
    settings: tuple[Any, ...] = ()
    longest_list: int = 0


class Heuristic(Protocol):
    """A method that improves a population, generation by generation."""

    def loop(self, landscape: Landscape, population: int) -> Loop: ...


@dataclass(frozen=True, eq=False)
class Runs:
    """Runs of a heuristic on one task.

    ``history`` holds each run's best length after each generation, and ``stores`` the two cells of
    its best cycle. ``replaced`` is the mean number of replacements per individual and generation.
    ``last`` holds the two cells of each individual, as the last run left them.
    """

    history: Floats
    stores: Floats
    replaced: float
    last: Floats

    @property
    def lengths(self) -> Floats:
        return self.history[:, -1]


def search(
    heuristic: Heuristic,
    task: StorageTask,
    grid: tuple[Floats, Floats],
    *,
    runs: int,
    population: int,
    generations: int,
    seed: int | Sequence[int],
    optimum: float = 0.0,
) -> Runs:
    """Run ``heuristic`` ``runs`` times, storing both loads first.

    ``grid`` holds the ascending x of the rack's columns and y of its levels. The first generation
    is the random one, so a run evaluates ``population * generations`` individuals. A run that
    reaches a known ``optimum`` stops early, since nothing could change its result.
    """
    runs, generations = checks.whole("runs", runs), checks.whole("generations", generations)
    size = checks.whole("population", population, minimum=2)
    landscape = Landscape(*grid)
    tables, loop = landscape.tables(task), heuristic.loop(landscape, size)
    longest = max(loop.longest_list, size)
    history, best = np.full((runs, generations), np.inf), np.zeros((runs, 2), np.uint32)
    replaced = 0
    for run, chance in enumerate(chances(seed, runs, longest)):
        pairs, lengths = np.full(2 * size, landscape.outside, np.uint32), np.zeros(size)
        who = np.arange(longest, dtype=np.uint32)
        spares = who.copy(), pairs.copy(), lengths.copy()
        work = loops.Work(pairs, lengths, best[run], who, *spares, chance)
        # A run reorders some of these arrays, which must not reach the next run.
        settings = tuple(map(copy, loop.settings))
        replaced += loop.run(tables, work, history[run], optimum + TIE, settings)
    steps = max(np.isfinite(history[:, 1:]).sum(), 1)
    history = np.minimum.accumulate(history, axis=1)
    last = landscape.points(pairs.reshape(2, size).T)
    return Runs(history, landscape.points(best), float(replaced / (steps * size)), last)


def chances(seed: int | Sequence[int], runs: int, longest: int) -> Iterator[loops.Codes]:
    """The random numbers of each run, for steps that list up to ``longest`` individuals."""
    for start in np.random.PCG64(seed).random_raw(runs).tolist():
        yield loops.new_chance(start, 4 * longest + _SPARE_NUMBERS)


def convergence(history: Floats, share: float) -> Any:
    """The first generation, counted from 1, that holds ``share`` of a run's whole improvement.

    >>> int(convergence(np.array([20.0, 12.0, 10.5, 10.0]), 0.9))
    3
    """
    remaining = history - history[..., -1:]
    return (remaining <= (1 - share) * remaining[..., :1] + ROUNDING_NOISE).argmax(axis=-1) + 1
