"""Run the paper's experiment, and the further runs that show how far it could have varied."""

import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from asrs_repro.catalog import require
from asrs_repro.models.quadruple_cycle import ROUNDING_NOISE, Floats
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.search.optimal_storage import best_route
from asrs_repro.search.storage_heuristics import (
    SHARES,
    GeneticAlgorithm,
    Heuristic,
    ParticleSwarm,
    RandomSearch,
    Runs,
    convergence,
    search,
)
from asrs_repro.studies.cunkas import readings, rule
from asrs_repro.studies.cunkas.data_sets import DataSet, Scenario, paper_scenario, scenarios
from asrs_repro.studies.cunkas.printed import METHODS
from asrs_repro.studies.cunkas.travel_time import as_the_rack_fills, route_times, seconds_lost

RANDOM = "Random"
USUAL_RACKS = 2
OTHER_READINGS = (
    replace(readings.FITTED, title="Cell (0, 0) may take a load", origin_takes_a_load=True),
    replace(readings.FITTED, title="The nearer retrieval comes first", first_retrieval="nearer"),
    readings.PLAIN,
)
_OTHER_INERTIA = (0.7, 0.4)


@dataclass(eq=False)
class Results:
    """What a run of the study computes. The frames of runs are indexed by data set and method.

    ``protocol`` is the paper's experiment, on the first rack of each data set. ``lengths`` holds
    its single runs, and ``progress`` their mean error after each generation. The other experiments
    are made when they are first asked for.
    """

    parameters: Parameters
    scenarios: tuple[Scenario, ...]
    protocol: pd.DataFrame
    lengths: dict[tuple[str, str], Floats]
    progress: dict[tuple[str, str], Floats]

    @cached_property
    def racks(self) -> pd.DataFrame:
        """The protocol on each of the racks that the rule asks for."""
        more = self._trial(self.scenarios, range(1, rule.RACKS), self.parameters.runs)
        return pd.concat([self.protocol.drop(RANDOM, level="method")[more.columns], more])

    @cached_property
    def usual_racks(self) -> pd.DataFrame:
        """The protocol with occupancy in its usual sense."""
        racks = scenarios(self.parameters, USUAL_RACKS, readings.USUAL_OCCUPANCY)
        return self._trial(racks, range(USUAL_RACKS), self.parameters.runs)

    @cached_property
    def other_readings(self) -> dict[str, pd.DataFrame]:
        """A short trial of each of ``OTHER_READINGS``."""
        return {
            each.title: self._trial(scenarios(self.parameters, 1, each), [0], self.short_runs)
            for each in OTHER_READINGS
        }

    @cached_property
    def further(self) -> pd.DataFrame:
        """A few runs on each of ``extra_racks``, for the spread on inputs that get no verdict."""
        numbers = range(1, 1 + self.parameters.extra_racks)
        return self._trial(self.scenarios, numbers, self.parameters.extra_runs)

    @cached_property
    def variants(self) -> pd.DataFrame:
        """A short trial of each change to a method, and as many runs of the method as it is."""
        # Errors are skewed, so a mean of few runs may be set only beside one of equally few.
        minimum = self.protocol["minimum_m"]
        same = [
            {"data_set": key[0], "method": key[1]}
            | error_measures(self.lengths[key][: self.short_runs], minimum[key])
            for key in self.protocol.index
        ]
        changed = self._trial(self.scenarios, [0], self.short_runs, variants(self.parameters))
        return pd.concat([_frame(same), changed], join="inner")

    @cached_property
    def times(self) -> pd.DataFrame:
        """The shortest cycle of every rack beside the quickest."""
        return route_times(self.scenarios, self.parameters)

    @cached_property
    def filling(self) -> pd.DataFrame:
        """The same for ever fuller racks."""
        return as_the_rack_fills(self.scenarios[-1], self.parameters)

    @property
    def short_runs(self) -> int:
        """The runs of a short trial."""
        p = self.parameters
        return p.extra_runs if p.rack_file else max(p.extra_runs, p.runs // 5)

    def _trial(
        self,
        racks: Sequence[Scenario],
        numbers: Sequence[int],
        runs: int,
        methods: Mapping[str, Heuristic] | None = None,
    ) -> pd.DataFrame:
        methods = methods or {name: heuristics(self.parameters)[name] for name in METHODS}
        trials = _experiment(self.parameters, racks, numbers, runs, methods)
        return _frame([row for row, *_ in trials])


def run(parameters: Parameters) -> Results:
    """Build the racks, and run the paper's protocol and random search on them."""
    racks = scenarios(parameters, max(rule.RACKS, 1 + parameters.extra_racks))
    methods, rows, lengths, progress = heuristics(parameters), [], {}, {}
    for method in methods.values():  # Compiling must not count as the time of a run.
        task = racks[0].data_sets[0].task
        search(method, task, racks[0].grid, runs=1, population=2, generations=1, seed=0)
    for row, data_set, runs in _experiment(
        parameters, racks, [0], parameters.runs, methods, to_the_end=True
    ):
        key = row["data_set"], row["method"]
        lengths[key] = runs.lengths.copy()
        progress[key] = excess(runs.history.mean(axis=0), row["minimum_m"])
        lost = seconds_lost(data_set.task, runs.stores, parameters)
        rows.append(
            row
            | {"quickest_runs": int((lost == 0).sum()), "seconds_lost": float(lost.mean())}
            | {"replaced": runs.replaced}
            | {f"converged_{s}": np.median(convergence(runs.history, s)) for s in SHARES}
        )
    return Results(parameters, racks, _frame(rows), lengths, progress)


def run_method(method: str, data_set: str, seed: int = 0) -> Floats:
    """The best length of each of the 40 runs of a method, such as ``"PSO"``, on ``paper_rack``."""
    p = Parameters(seed=seed)
    require("method", method, methods := heuristics(p))
    trials = _experiment(
        p, [paper_scenario(data_set, seed)], [0], p.runs, {method: methods[method]}
    )
    return next(trials)[-1].lengths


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
    """Each method with one of our choices made differently, or with a step of ours added."""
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


def _experiment(
    p: Parameters,
    racks: Sequence[Scenario],
    numbers: Sequence[int],
    runs: int,
    methods: Mapping[str, Heuristic],
    to_the_end: bool = False,
) -> Iterator[tuple[dict[str, Any], DataSet, Runs]]:
    """A row for each data set, rack number and method. Only ``to_the_end`` is ``cpu_s`` a run's."""
    for scenario in racks:
        grid = scenario.grid
        for data_set, number in product(scenario.data_sets, numbers):
            task = data_set.racks[number]
            best = best_route(task)
            for name, method in methods.items():
                start = time.process_time()
                found = search(
                    *(method, task, grid),
                    runs=runs,
                    population=p.population,
                    generations=p.generations,
                    # Each has its own stream, so changing one method leaves the others alone.
                    seed=[p.seed, number, *f"{data_set.name} {name}".encode()],
                    optimum=0 if to_the_end else best.length,
                )
                seconds = (time.process_time() - start) / runs
                own_errors = excess(found.lengths, best.length)
                row = {
                    **{"data_set": data_set.name, "method": name, "rack": number},
                    **{"size": scenario.size, "occupancy_percent": data_set.occupancy_percent},
                    **{"minimum_m": best.bound, "gap": float(excess(best.length, best.bound))},
                    **error_measures(found.lengths, best.bound),
                    "own_error": float(own_errors.mean()),
                    "optimal_runs": int((own_errors == 0).sum()),
                    "cpu_s": seconds,
                }
                yield row, data_set, found


def _frame(rows: list[dict[str, Any]]) -> pd.DataFrame:
    return pd.DataFrame(rows).set_index(["data_set", "method"])
