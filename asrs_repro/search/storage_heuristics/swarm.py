"""Particle swarm optimisation over the column and level numbers of two storage cells."""

from dataclasses import dataclass

import numpy as np

from asrs_repro import checks
from asrs_repro.search.storage_heuristics import loops
from asrs_repro.search.storage_heuristics.landscape import Landscape
from asrs_repro.search.storage_heuristics.search import Loop


@dataclass(frozen=True)
class ParticleSwarm:
    """The swarm of Cunkas and Ozer's Section 3.1, with their :math:`c_1` and :math:`c_2`.

    A particle moves by its velocity, rounded to whole cells. One that leaves the rack, or lands
    on a full cell or twice on one cell, is replaced by a random particle at rest. The newcomer
    has no personal best from its predecessor unless ``inherit_best`` is set.
    """

    cognitive_rate: float = 1.0
    social_rate: float = 1.0
    inertia: float = 1.0
    inherit_best: bool = False

    def __post_init__(self) -> None:
        for name in ("cognitive_rate", "social_rate", "inertia"):
            checks.non_negative(name, getattr(self, name))

    def loop(self, landscape: Landscape, population: int) -> Loop:
        grid = len(landscape.x), len(landscape.y), 1 << landscape.level_bits, landscape.outside
        rates = self.inertia, self.cognitive_rate, self.social_rate
        work = *np.zeros((2, 2 * population)), np.zeros(population)
        exact = (tuple(map(float, each)) for each in (grid, rates))
        return Loop(loops.swarm, (*work, *exact, self.inherit_best))


@dataclass(frozen=True)
class RandomSearch:
    """Draws every generation afresh: the baseline that any heuristic should beat."""

    def loop(self, landscape: Landscape, population: int) -> Loop:
        # In a rack of no columns every particle flies out, and is replaced by a random one.
        loop = ParticleSwarm().loop(landscape, population)
        *work, grid, rates, inherit_best = loop.settings
        return Loop(loop.run, (*work, (0.0, *grid[1:]), rates, inherit_best))
