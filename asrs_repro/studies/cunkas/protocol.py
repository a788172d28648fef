"""Run the paper's experiment, and the further runs that show how far it could have varied."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from asrs_repro.models.quadruple_cycle import ROUNDING_NOISE, Floats, StorageTask
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.search.optimal_storage import optimal_storage
from asrs_repro.search.storage_heuristics import (
    SHARES,
    GeneticAlgorithm,
    Heuristic,
    ParticleSwarm,
    RandomSearch,
    Runs,
    search,
)
from asrs_repro.studies.cunkas.data_sets import Scenario, scenarios
from asrs_repro.studies.cunkas.travel_time import as_the_rack_fills, route_times, seconds_lost

NamedTasks = Sequence[tuple[str, StorageTask]]
RANDOM = "Random"
_OTHER_INERTIA = (0.7, 0.4)


@dataclass(frozen=True, eq=False)
class Results:
    """What a run of the study computes. The frames are indexed by data set and method.

    ``protocol`` is the paper's experiment, ``further`` has a row for each further rack, and
    ``variants`` one for each change to a method. ``progress`` is the mean error after each
    generation. ``times`` sets the shortest cycle of every rack beside the quickest, and
    ``filling`` does so for ever fuller racks.
    """

    parameters: Parameters
    scenarios: tuple[Scenario, ...]
    protocol: pd.DataFrame
    further: pd.DataFrame
    variants: pd.DataFrame
    progress: dict[tuple[str, str], Floats]
    times: pd.DataFrame
    filling: pd.DataFrame


def heuristics(parameters: Parameters) -> dict[str, Any]:
    """The paper's three methods and random search, by name."""
    p = parameters
    rates = p.crossover_rate, p.rga_mutation_rate
    real = GeneticAlgorithm("real", *rates, selection=p.selection, elitism=p.elitism)
    return {
        "PSO": ParticleSwarm(p.cognitive_rate, p.social_rate, p.inertia),
        "RGA": real,
        "BGA": replace(real, coding="binary", mutation_rate=p.bga_mutation_rate),
        RANDOM: RandomSearch(),
    }


def variants(parameters: Parameters) -> dict[str, Heuristic]:
    """Each method with one of the choices that the paper leaves open made differently."""
    base = heuristics(parameters)
    inertia = next(value for value in _OTHER_INERTIA if value != parameters.inertia)
    selection = "tournament" if parameters.selection == "roulette" else "roulette"
    changed = {
        f"PSO with inertia {inertia}": replace(base["PSO"], inertia=inertia),
        "PSO with inherited best": replace(base["PSO"], inherit_best=True),
    }
    for name in ("RGA", "BGA"):
        elite = f"{name} {'without' if parameters.elitism else 'with'} elitism"
        changed[elite] = replace(base[name], elitism=not parameters.elitism)
        changed[f"{name} with {selection}"] = replace(base[name], selection=selection)
    return changed


def error_measures(lengths: Floats, minimum: float) -> dict[str, float]:
    """The mean length and Eqs. 2 to 4, with MAPE in per cent as the tables print it.

    >>> error_measures(np.array([101.0, 107.0]), 100.0)
    {'length_m': 104.0, 'mae': 4.0, 'mape': 4.0, 'rmse': 5.0}
    """
    errors = excess(lengths, minimum)
    return {
        "length_m": float(lengths.mean()),
        "mae": float(errors.mean()),
        "mape": float(100 * errors.mean() / minimum),
        "rmse": float(np.sqrt((errors * errors).mean())),
    }


def excess(lengths: Any, reference: Any) -> Floats:
    """How much longer cycles are than ``reference``, with rounding noise set to zero."""
    difference = np.subtract(lengths, reference)
    return np.where(np.abs(difference) < ROUNDING_NOISE, 0.0, difference)


def run(parameters: Parameters) -> Results:
    """Build the racks, and run every method on them."""
    racks, few = scenarios(parameters), parameters.extra_runs
    protocol, further, changed, progress = [], [], [], {}
    for scenario in racks:
        main = [(each.name, each.task) for each in scenario.data_sets]
        others = [(each.name, task) for each in scenario.data_sets for task in each.further]
        for method, heuristic in heuristics(parameters).items():
            runs = _search(parameters, scenario, heuristic, main, parameters.runs, method)
            rows, details = _rows(main, method, runs.lengths), _details(parameters, scenario, runs)
            protocol += [row | more for row, more in zip(rows, details, strict=True)]
            for (name, task), curve in zip(main, runs.progress, strict=True):
                progress[name, method] = excess(curve, task.bound)
            # Errors are skewed, so a variant is compared with equally few runs of the original.
            changed += _rows(main, method, runs.lengths[:, :few])
            if method != RANDOM:
                runs = _search(parameters, scenario, heuristic, others, few, f"{method} further")
                further += _rows(others, method, runs.lengths)
        for method, heuristic in variants(parameters).items():
            runs = _search(parameters, scenario, heuristic, main, few, method)
            changed += _rows(main, method, runs.lengths)
    return Results(
        parameters,
        racks,
        protocol=_frame(protocol),
        further=_frame(further),
        variants=_frame(changed),
        progress=progress,
        times=route_times(racks, parameters),
        filling=as_the_rack_fills(racks[-1], parameters),
    )


def _frame(rows: list[dict[str, Any]]) -> pd.DataFrame:
    return pd.DataFrame(rows).set_index(["data_set", "method"])


def _search(
    parameters: Parameters,
    scenario: Scenario,
    heuristic: Heuristic,
    racks: NamedTasks,
    runs: int,
    label: str,
) -> Runs:
    # Each experiment has its own stream, so changing one method leaves the others as they were.
    return search(
        heuristic,
        [task for _, task in racks],
        scenario.grid,
        runs=runs,
        population=parameters.population,
        generations=parameters.generations,
        seed=[parameters.seed, *f"{scenario.size} {label}".encode()],
    )


def _rows(racks: NamedTasks, method: str, lengths: Floats) -> list[dict[str, Any]]:
    return [
        {"data_set": name, "method": method, "minimum_m": task.bound}
        | error_measures(of_rack, task.bound)
        for (name, task), of_rack in zip(racks, lengths, strict=True)
    ]


def _details(parameters: Parameters, scenario: Scenario, runs: Runs) -> Iterator[dict[str, Any]]:
    for number, data_set in enumerate(scenario.data_sets):
        task = data_set.task
        optimum = optimal_storage(task.empty, task.retrievals).length
        own_errors = excess(runs.lengths[number], optimum)
        converged = np.median(runs.converged[number], axis=0)
        lost = seconds_lost(task, runs.stores[number], parameters)
        yield {
            "size": scenario.size,
            "occupancy_percent": scenario.occupancy_percent(data_set),
            "gap": float(excess(optimum, task.bound)),
            "own_error": float(own_errors.mean()),
            "optimal_runs": int((own_errors == 0).sum()),
            "quickest_runs": int((lost == 0).sum()),
            "seconds_lost": float(lost.mean()),
            "replaced": float(runs.replaced[number]),
        } | {f"converged_{share}": at for share, at in zip(SHARES, converged, strict=True)}
