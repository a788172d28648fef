"""Experiments on the design model that no verdict depends on."""

import time
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from asrs_repro.models.double_deep import DesignModel, Scenario
from asrs_repro.models.double_deep.cycles import mean_cycles
from asrs_repro.models.double_deep.lanes import blocking_probability
from asrs_repro.search.nsga2 import Evolution, evolve
from asrs_repro.search.pareto_designs import ParetoFront, exact_front
from asrs_repro.studies.rajkovic.results import Results

_JOULES_PER_WH = 3600


@dataclass(frozen=True)
class Contest:
    """NSGA-II beside the exact front. Times are CPU seconds, and include setting up the model."""

    runs: tuple[Evolution, ...]
    run_seconds: tuple[float, ...]
    exact_seconds: float


def contest(results: Results) -> Contest:
    """Run both methods on the same scenario."""
    given, scenario = results.parameters, results.model.scenario
    start = time.process_time()
    exact_front(DesignModel(scenario))
    exact_seconds = time.process_time() - start
    runs, seconds = [], []
    for run in range(given.runs):
        start = time.process_time()
        model = DesignModel(scenario)
        runs.append(evolve(model, given.population, given.generations, given.seed, run))
        seconds.append(time.process_time() - start)
    return Contest(tuple(runs), tuple(seconds), exact_seconds)


def formula_check(results: Results) -> pd.DataFrame:
    """Formula and simulation at each fill grade, per dual cycle in the cheapest design's aisle."""
    given, design = results.front.scenario, results.front.cheapest
    machine = given.machine
    rows = []
    for fill_grade, simulated in results.by_fill_grade.items():
        derived = mean_cycles(
            *(given.geometry, machine, fill_grade, [machine.travel], [machine.lift]),
            *(design.columns, design.levels),
        )
        blocked = blocking_probability(fill_grade)
        rows.append(
            {
                "fill_grade": fill_grade,
                "blocked": blocked,
                "blocked_simulated": simulated.blocked.mean,
                "blocked_error": simulated.blocked.standard_error,
                "relocation": derived.relocation_time[0, 0] if blocked else float("nan"),
                "relocation_simulated": simulated.relocation_time,
                "time": derived.dual_time[0, 0, -1, -1],
                "time_simulated": simulated.dual_time.mean,
                "time_error": simulated.dual_time.standard_error,
                "energy": derived.dual_energy[0, 0, -1, -1] / _JOULES_PER_WH,
                "energy_simulated": simulated.dual_energy.mean / _JOULES_PER_WH,
            }
        )
    return pd.DataFrame(rows)


def fronts_by_fill_grade(results: Results) -> dict[float, ParetoFront | None]:
    """The exact front at each fill grade, or None where no design reaches the throughput."""
    given = results.model.scenario
    return {
        each: results.front if each == given.fill_grade else _front_if_any(given, fill_grade=each)
        for each in results.by_fill_grade
    }


def finer_front(results: Results) -> ParetoFront | None:
    """The front on a grid of drives that is twice as fine, or None if that is too large."""
    scenario = results.model.scenario
    return _front_if_any(scenario, drive_steps=2 * scenario.drive_steps)


def _front_if_any(scenario: Scenario, **change: Any) -> ParetoFront | None:
    try:
        model = DesignModel(replace(scenario, **change))
    except ValueError:
        return None
    return exact_front(model)
