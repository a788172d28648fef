"""NSGA-II from pymoo, over the same double-deep designs that ``pareto_designs`` enumerates."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.config import Config
from pymoo.core.problem import Problem
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.operators.repair.rounding import RoundingRepair
from pymoo.operators.sampling.rnd import IntegerRandomSampling
from pymoo.operators.survival.rank_and_crowding import RankAndCrowding
from pymoo.operators.survival.rank_and_crowding.metrics import (
    FunctionalDiversity,
    calc_crowding_distance,
)
from pymoo.optimize import minimize

from asrs_repro import checks
from asrs_repro.models.double_deep import DesignModel
from asrs_repro.search.pareto_designs import non_dominated

Config.warnings["not_compiled"] = False
# pymoo's advice for whole-number variables: a wide spread, so that rounding leaves a change.
_SPREAD = 3.0
# pymoo sorts with an algorithm whose order of ties depends on the processor, so we leave none.
_TIE_BREAK = 1e-12
_FAR = 100.0


@dataclass(frozen=True)
class Evolution:
    """One run. Each array has rows of (cost, cycle time, CO2), all feasible and non-dominated."""

    seed: int
    evaluated: int
    final: NDArray  # of the last population
    archives: tuple[NDArray, ...]  # of everything evaluated up to each generation


def evolve(
    model: DesignModel, population: int = 150, generations: int = 100, seed: int = 0
) -> Evolution:
    """Search with seven whole-number genes: Nx, Ny, R, and the grid steps of Vx, ax, Vy and ay.

    The run ends early if it can breed no design that the population lacks.
    """
    problem = _DesignProblem(model)
    algorithm = NSGA2(
        pop_size=checks.whole("population", population, minimum=2),
        sampling=IntegerRandomSampling(),
        crossover=SBX(eta=_SPREAD, vtype=float, repair=RoundingRepair()),
        mutation=PM(eta=_SPREAD, vtype=float, repair=RoundingRepair()),
        survival=RankAndCrowding(crowding_func=FunctionalDiversity(_crowding, False)),
    )
    result = minimize(
        problem,
        algorithm,
        ("n_gen", checks.whole("generations", generations)),
        seed=checks.whole("seed", seed, minimum=0),
    )
    last = result.pop.get("F")[result.pop.get("CV")[:, 0] <= 0]
    return Evolution(seed, problem.evaluated, _front(last), tuple(problem.archives))


def _front(objectives: NDArray) -> NDArray:
    return objectives[non_dominated(objectives)] if len(objectives) else objectives


def _crowding(objectives: NDArray, **_: Any) -> NDArray:
    distances = np.minimum(calc_crowding_distance(objectives), _FAR)
    return distances + _TIE_BREAK * np.arange(len(distances))


class _DesignProblem(Problem):
    def __init__(self, model: DesignModel) -> None:
        self.model = model
        self.evaluated = 0
        self.archives: list[NDArray] = []
        speeds = model.scenario.drive_steps
        self.accelerations = [len(drives) // speeds for drives in (model.travels, model.lifts)]
        genes = list(model.counts)
        for accelerations in self.accelerations:
            genes += [range(speeds), range(accelerations)]
        lower, upper = np.array([(gene[0], gene[-1]) for gene in genes]).T
        super().__init__(n_var=len(genes), n_obj=3, n_ieq_constr=1, xl=lower, xu=upper, vtype=int)

    def _evaluate(self, genes: NDArray, out: dict[str, Any], *_: Any, **__: Any) -> None:
        columns, levels, aisles, vx, ax, vy, ay = genes.astype(int).T
        travel, lift = vx * self.accelerations[0] + ax, vy * self.accelerations[1] + ay
        result = self.model.evaluate(columns, levels, aisles, travel, lift)
        violation = np.maximum(self.model.violations(result), 0).sum(axis=1)
        serial = self.evaluated + np.arange(len(genes))
        self.evaluated += len(genes)
        out["F"] = result.objectives
        out["G"] = violation * (1 + _TIE_BREAK * serial)
        found = out["F"][violation == 0]
        self.archives.append(_front(np.vstack([*self.archives[-1:], found])))
