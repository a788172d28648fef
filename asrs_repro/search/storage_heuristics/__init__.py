"""Heuristics that choose two storage cells: a particle swarm, two genetic algorithms and chance.

Every run is independent of the others, but all runs of a call advance together in one array.
"""

from asrs_repro.search.storage_heuristics.genetic import GeneticAlgorithm
from asrs_repro.search.storage_heuristics.search import (
    SHARES,
    Heuristic,
    RandomSearch,
    Runs,
    search,
)
from asrs_repro.search.storage_heuristics.swarm import ParticleSwarm

__all__ = [
    "SHARES",
    "GeneticAlgorithm",
    "Heuristic",
    "ParticleSwarm",
    "RandomSearch",
    "Runs",
    "search",
]
