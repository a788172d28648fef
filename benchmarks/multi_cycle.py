"""The 100 true optima of the multi-cycle paper, beside its genetic algorithm."""

import numpy as np

from asrs_repro.search.genetic_shape import EvolvedShapes, GeneticSettings, evolve_shapes
from asrs_repro.search.optimal_shape import OptimalShape, optimal_shape
from benchmarks.harness import Measurement, seconds

OPERATIONS = range(1, 51)
# The paper's gene range of 0 to 3 cannot reach its own same-aisle optima, so widen it there.
SETTINGS = {True: GeneticSettings(gene_limit=6), False: GeneticSettings()}


def _exact() -> list[OptimalShape]:
    return [optimal_shape(k, same_aisle) for same_aisle in SETTINGS for k in OPERATIONS]


def _genetic() -> list[EvolvedShapes]:
    return [evolve_shapes(OPERATIONS, same, [0], settings) for same, settings in SETTINGS.items()]


def measure() -> list[Measurement]:
    optima, runs = _exact(), _genetic()
    gap = max(1 - best.lower_bound / best.cycle_time for best in optima)
    times = np.hstack([run.cycle_time for run in runs])[0]
    shapes = np.hstack([np.vstack([r.cross_time, r.length_time, r.height_time]) for r in runs]).T
    excess = (times / [best.cycle_time for best in optima] - 1).max()
    error = np.abs(shapes / [best.shape for best in optima] - 1).max()
    return [
        Measurement("100 true optima", seconds(_exact), "s", at_most=2),
        Measurement("True optima, largest gap to the lower bound", 100 * gap, "%", at_most=1e-10),
        Measurement("Genetic algorithm, one run on each of the 100", seconds(_genetic, 3), "s"),
        Measurement("Genetic algorithm, largest extra cycle time", 100 * float(excess), "%"),
        Measurement("Genetic algorithm, largest error in a dimension", 100 * float(error), "%"),
    ]
