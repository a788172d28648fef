"""Heuristics that choose two storage cells: a particle swarm, two genetic algorithms and chance."""

from asrs_repro.search.storage_heuristics.genetic import GeneticAlgorithm
from asrs_repro.search.storage_heuristics.search import (
    SHARES,
    Heuristic,
    Runs,
    convergence,
    search,
)
from asrs_repro.search.storage_heuristics.swarm import ParticleSwarm, RandomSearch
