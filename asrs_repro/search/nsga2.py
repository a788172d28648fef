"""NSGA-II over the same double-deep designs that ``pareto_designs`` enumerates.

A library's draws and its order of ties change between releases, and a run's result with them. So
this one draws from a ``Stream``, sorts stably, and takes no root but the exactly rounded square.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import moocore
import numpy as np
from numpy.typing import NDArray

from asrs_repro import checks
from asrs_repro.models.double_deep import DesignModel
from asrs_repro.models.stream import Stream
from asrs_repro.search.pareto_designs import non_dominated

_CROSSOVER_CHANCE = 0.9
_BROODS = 100  # tries to fill a generation with designs that the population lacks


@dataclass(frozen=True)
class Evolution:
    """One run. Each array has rows of (cost, cycle time, CO2), all feasible and non-dominated."""

    seed: int
    evaluated: int
    final: NDArray  # of the last population
    archives: tuple[NDArray, ...]  # of everything evaluated up to each generation


def evolve(
    model: DesignModel, population: int = 150, generations: int = 100, seed: int = 0, run: int = 0
) -> Evolution:
    """Search with seven whole-number genes: Nx, Ny, R, and the grid steps of Vx, ax, Vy and ay.

    Each ``run`` of a seed has draws of its own. It ends early if it can breed no design that the
    population lacks.
    """
    size = checks.whole("population", population, minimum=2)
    stream = Stream((checks.whole("seed", seed, minimum=0), checks.whole("run", run, minimum=0)))
    low, high = _bounds(model)

    def sample() -> NDArray:
        return low + (stream.random((size, len(low))) * (high - low + 1)).astype(int)

    genes = np.empty((0, len(low)), int)
    archives: list[NDArray] = []
    evaluated = 0
    for _ in range(checks.whole("generations", generations)):
        source = partial(breed, genes, low, high, size, stream) if len(genes) else sample
        children = _unseen(source, genes, size)
        if not len(children):
            break
        evaluated += len(children)
        genes = np.vstack([genes, children])
        objectives, violation = _evaluate(model, genes)
        archives.append(_front(np.vstack([*archives[-1:], objectives[violation == 0]])))
        kept = best_first(objectives, violation)[:size]
        genes, feasible = genes[kept], objectives[kept][violation[kept] == 0]
    return Evolution(seed, evaluated, _front(feasible), tuple(archives))


def best_first(objectives: NDArray, violation: NDArray) -> NDArray:
    """Feasible rows by Pareto rank and then crowding distance, and the others by ``violation``."""
    rank, distance = np.zeros((2, len(objectives)))
    feasible = violation == 0
    if feasible.any():
        rank[feasible] = moocore.pareto_rank(objectives[feasible])
        distance[feasible] = _crowding(objectives[feasible], rank[feasible])
    return np.lexsort((-distance, rank, violation))


def _crowding(objectives: NDArray, rank: NDArray) -> NDArray:
    """The gaps between a row's neighbours of equal rank, summed over the scaled objectives."""
    distance = np.zeros(len(rank))
    for values in objectives.T:
        order = np.lexsort((values, rank))
        steps = np.diff(values[order]) / (np.ptp(values) or 1)
        gaps = np.r_[np.inf, np.where(np.diff(rank[order]) == 0, steps, np.inf), np.inf]
        distance[order] += gaps[:-1] + gaps[1:]
    return distance


def breed(parents: NDArray, low: NDArray, high: NDArray, count: int, stream: Stream) -> NDArray:
    """Children by binary tournaments, simulated binary crossover and polynomial mutation.

    ``parents`` stand best first. Both operators have a distribution index of 3, a spread wide
    enough that rounding to whole numbers leaves a change.
    """
    first, second = parents[stream.integers(len(parents), size=(2, 2, count)).min(axis=0)]
    mates = stream.random((count, 1)) < _CROSSOVER_CHANCE
    crosses, swaps, widens, mutates, falls, *draws = stream.random((7, count, len(low)))
    spread, step = np.sqrt(np.sqrt(1 - np.array(draws)))
    spread = np.where(widens < 0.5, 1 / spread, spread) * np.where(swaps < 0.5, -1, 1)
    crossed = (first + second + spread * (first - second)) / 2
    children = np.where(mates & (crosses < 0.5), crossed, first)
    shift = np.where(falls < 0.5, step - 1, 1 - step) * (high - low)
    children += np.where(mutates < 1 / len(low), shift, 0)
    return np.rint(children).clip(low, high).astype(int)


def _unseen(source: Callable[[], NDArray], genes: NDArray, count: int) -> NDArray:
    """Up to ``count`` distinct rows from ``source`` that are not among ``genes``."""
    rows = dict.fromkeys(map(tuple, genes.tolist()))
    for _ in range(_BROODS):
        rows |= dict.fromkeys(map(tuple, source().tolist()))
        if len(rows) >= len(genes) + count:
            break
    return np.array(list(rows)[len(genes) :][:count])


def _accelerations(model: DesignModel) -> list[int]:
    """How many accelerations go with each speed, of travel and of lift."""
    return [len(drives) // model.scenario.drive_steps for drives in (model.travels, model.lifts)]


def _bounds(model: DesignModel) -> NDArray:
    genes = list(model.counts)
    for accelerations in _accelerations(model):
        genes += [range(model.scenario.drive_steps), range(accelerations)]
    return np.array([(gene[0], gene[-1]) for gene in genes]).T


def _evaluate(model: DesignModel, genes: NDArray) -> tuple[NDArray, NDArray]:
    columns, levels, aisles, vx, ax, vy, ay = genes.T
    along, up = _accelerations(model)
    result = model.evaluate(columns, levels, aisles, vx * along + ax, vy * up + ay)
    return result.objectives, np.maximum(model.violations(result), 0).sum(axis=1)


def _front(objectives: NDArray) -> NDArray:
    return objectives[non_dominated(objectives)] if len(objectives) else objectives
