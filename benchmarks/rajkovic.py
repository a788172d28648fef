"""The exact double-deep front beside NSGA-II with the paper's population and generations."""

import statistics

from asrs_repro.models.double_deep import DesignModel, Scenario
from asrs_repro.search.nsga2 import Evolution, evolve
from asrs_repro.search.pareto_designs import pareto_designs
from benchmarks.harness import Measurement, seconds

_RUNS = 3


def measure() -> list[Measurement]:
    front = pareto_designs()
    runs: list[Evolution] = []
    exact = seconds(pareto_designs)
    genetic = seconds(lambda: runs.append(evolve(DesignModel(Scenario()), run=len(runs))), _RUNS)
    share = statistics.median(front.hypervolume_share(run.final) for run in runs)
    return [
        Measurement(f"Exact double-deep front, {front.evaluated:,} designs", exact, "s", at_most=1),
        Measurement("NSGA-II on the same designs, population 150, 100 generations", genetic, "s"),
        Measurement("Hypervolume of NSGA-II's last population", 100 * share, "% of exact"),
    ]
