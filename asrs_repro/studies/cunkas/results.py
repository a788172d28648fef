"""Run the paper's experiment, and the further runs that show how far it could have varied."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from asrs_repro.ledger import SecondOpinion
from asrs_repro.models.quadruple_cycle import Floats, StorageTask, excess
from asrs_repro.old_names import old_method
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.search import storage_heuristics as searches
from asrs_repro.search.optimal_storage import best_route
from asrs_repro.studies.cunkas.data_sets import BLIND, Scenario, scenarios
from asrs_repro.studies.cunkas.model import Model, Rack
from asrs_repro.studies.cunkas.printed import GAS, METHODS
from asrs_repro.studies.cunkas.travel_time import as_the_rack_fills, route_times, seconds_lost

# In a pilot on other seeds, the test of the swarm's lead missed 12 times in 100 with one rack for
# each data set, however many runs it had, and once in 4,000 times with four.
BLIND_RACKS = 5
LEAST_RACKS = 4
RANDOM = "Random"
ERRORS = ("mae", "mape", "rmse")
# A run has converged once it has made this share of its improvement.
CONVERGED_SHARE = 0.99
CONVERGED = f"converged_{CONVERGED_SHARE}"


@dataclass(eq=False)
class Results:
    """The study's experiments, each made when it is first asked for.

    A frame of runs is indexed by data set and method, and has a row for each rack.
    """

    parameters: Parameters
    scenarios: tuple[Scenario, ...]
    model: Model | None = None

    @cached_property
    def packages(self) -> pd.DataFrame:
        """The paper's experiment, and random search, on the first rack of each data set."""
        p = self.parameters
        return trial(p, self.scenarios, [0], p.runs, heuristics(p), in_detail=True)

    @cached_property
    def protocol(self) -> pd.DataFrame:
        """The same with the notebook's swarm and errors, if it gave them."""
        p, rows = self.parameters, self.packages.copy()
        if self.model:
            swarm = {"PSO": heuristics(p)["PSO"]}
            own = trial(p, self.scenarios, [0], p.runs, swarm, True, self.model)
            rows = pd.concat([own, rows.drop(own.index)]).loc[rows.index]
            each_row = zip(rows["errors"], rows["minimum_m"], strict=True)
            rows[list(ERRORS)] = [
                self.model.errors(least + over, least) for over, least in each_row
            ]
        return rows

    @cached_property
    def second_opinion(self) -> SecondOpinion:
        return SecondOpinion.of(self.protocol[list(ERRORS)], self.packages[list(ERRORS)])

    @property
    def edit(self) -> Model | None:
        """The notebook's model, if the package's quicker program cannot stand in for it."""
        return None if self.second_opinion.agrees else self.model

    @property
    def progress(self) -> dict[tuple[str, str], Floats]:
        """The protocol's mean error after each generation."""
        return self.protocol["progress"].to_dict()

    @cached_property
    def unfitted(self) -> "Results":
        """The same study with occupancy in its usual sense, which leaves nothing fitted."""
        return run(self.parameters.model_copy(update={"reading": "usual-occupancy"}), self.edit)

    @cached_property
    def usual_racks(self) -> pd.DataFrame:
        """The paper's experiment on two racks of each data set, with nothing fitted."""
        p, unfitted = self.parameters, self.unfitted
        second = trial(p, unfitted.scenarios, [1], p.runs, model=self.edit)
        return pd.concat([unfitted.protocol.drop(RANDOM, level="method"), second], join="inner")

    @cached_property
    def blind(self) -> pd.DataFrame:
        """A few runs on racks that owe nothing to the printed errors or minimum values."""
        p = self.parameters
        racks = scenarios(p, BLIND_RACKS, BLIND)
        return trial(p, racks, range(BLIND_RACKS), self.short_runs, model=self.edit)

    @cached_property
    def further(self) -> pd.DataFrame:
        """A few runs on each of ``extra_racks``, for the spread on inputs that get no verdict."""
        p = self.parameters
        return trial(p, self.scenarios, range(1, 1 + p.extra_racks), p.extra_runs)

    @cached_property
    def variants(self) -> pd.DataFrame:
        """The MAE of a few runs of each method, and of each change to one."""
        p, runs = self.parameters, self.short_runs
        changed = trial(p, self.scenarios, [0], runs, variants(p))
        # Errors are skewed, so a mean of few runs may be set only beside one of equally few.
        same = self.packages["errors"].map(lambda errors: errors[:runs].mean())
        return pd.concat([same, changed["mae"]]).to_frame("mae")

    @cached_property
    def times(self) -> pd.DataFrame:
        """The shortest cycle of every rack beside the quickest."""
        return route_times(self.scenarios, self.parameters)

    @cached_property
    def filling(self) -> pd.DataFrame:
        """The same for ever fuller racks."""
        return as_the_rack_fills(self.scenarios[-1], self.parameters)

    racks = cached_property(old_method("cunkas", "racks"))

    @property
    def short_runs(self) -> int:
        """The runs of a short trial."""
        p = self.parameters
        return p.extra_runs if p.rack_file else max(p.extra_runs, p.runs // 5)


def run(parameters: Parameters, model: Model | None = None) -> Results:
    """Build the racks on which the experiments run."""
    racks = scenarios(parameters, max(LEAST_RACKS, 1 + parameters.extra_racks))
    return Results(parameters, racks, model)


def last_rack(parameters: Parameters) -> Rack:
    """The reader's rack, or else that of the last data set."""
    size = scenarios(parameters)[-1]
    return Rack.of(size.data_sets[-1].task, size.grid)


def follow_run(
    method: str, empty: Any, retrievals: Any, population: int, generations: Iterable[int]
) -> list[searches.Runs]:
    """One run with the paper's rates, as it stands after each of some ``generations``.

    The rack's cells are whole numbers, and the retrievals are made as listed.
    """
    task = replace(StorageTask.checked(empty, retrievals), in_order=True)
    x, y = (np.arange(end + 1) for end in np.vstack([task.empty, task.retrievals]).max(axis=0))
    run = partial(searches.search, heuristics(Parameters())[method], task, (x, y), runs=1, seed=0)
    # With one seed, a shorter run is the start of a longer one.
    return [run(population=population, generations=count) for count in generations]


def heuristics(parameters: Parameters) -> dict[str, Any]:
    """The paper's three methods and random search, by name."""
    p = parameters
    rates = p.crossover_rate, p.rga_mutation_rate
    real = searches.GeneticAlgorithm("real", *rates, selection=p.selection, elitism=p.elitism)
    return {
        "PSO": searches.ParticleSwarm(p.cognitive_rate, p.social_rate, p.inertia),
        "RGA": real,
        "BGA": replace(real, coding="binary", mutation_rate=p.bga_mutation_rate),
        RANDOM: searches.RandomSearch(),
    }


def variants(parameters: Parameters) -> dict[str, searches.Heuristic]:
    """Each method with one of our choices made differently, or with a step of ours added."""
    base = heuristics(parameters)
    inertia = 0.4 if parameters.inertia == 0.7 else 0.7
    selection = "tournament" if parameters.selection == "roulette" else "roulette"
    changed = {
        f"PSO with inertia {inertia}": replace(base["PSO"], inertia=inertia),
        "PSO with inherited best": replace(base["PSO"], inherit_best=True),
    }
    for name in GAS:
        elite = f"{name} {'without' if parameters.elitism else 'with'} elitism"
        changed[elite] = replace(base[name], elitism=not parameters.elitism)
        changed[f"{name} with {selection}"] = replace(base[name], selection=selection)
    return changed


def error_measures(lengths: Floats, minimum: float, model: Model | None = None) -> dict[str, float]:
    """The mean length and Eqs. 2 to 4, with MAPE in per cent as the tables print it.

    >>> error_measures(np.array([101.0, 107.0]), 100.0)
    {'length_m': 104.0, 'mae': 4.0, 'mape': 4.0, 'rmse': 5.0}
    """
    errors = excess(lengths, minimum)
    measures = errors.mean(), 100 * errors.mean() / minimum, np.sqrt((errors * errors).mean())
    if model:
        measures = model.errors(minimum + errors, minimum)
    return {"length_m": float(lengths.mean())} | dict(
        zip(ERRORS, map(float, measures), strict=True)
    )


def trial(
    p: Parameters,
    racks: Sequence[Scenario],
    numbers: Iterable[int],
    runs: int,
    methods: Mapping[str, searches.Heuristic] | None = None,
    in_detail: bool = False,
    model: Model | None = None,
) -> pd.DataFrame:
    """A row for each data set, rack number and method; by default the paper's three methods."""
    methods, rows = methods or {name: heuristics(p)[name] for name in METHODS}, []
    sizes = {"runs": runs, "population": p.population, "generations": p.generations}
    data_sets = [(size.size, size.grid, each) for size in racks for each in size.data_sets]
    for (size, grid, data_set), number in product(data_sets, numbers):
        task = data_set.racks[number]
        best = best_route(task)
        for name, method in methods.items():
            # Each has its own stream, so changing one method leaves the others alone.
            seed = [p.seed, number, *f"{data_set.name} {name}".encode()]
            if model and name == "PSO":
                found = model.search(Rack.of(task, grid), runs, p.population, seed)
            else:
                found = searches.search(method, task, grid, **sizes, seed=seed, optimum=best.length)
            own_errors = excess(found.lengths, best.length)
            row = {
                **{"data_set": data_set.name, "method": name, "rack": number},
                **{"size": size, "occupancy_percent": data_set.occupancy_percent},
                **{"minimum_m": best.bound, "gap": float(excess(best.length, best.bound))},
                **error_measures(found.lengths, best.bound, model),
                **{"errors": excess(found.lengths, best.bound), "replaced": found.replaced},
                **{"own_error": own_errors.mean(), "optimal_runs": (own_errors == 0).sum()},
            }
            if in_detail:
                lost = seconds_lost(task, found.stores, p)
                row |= {"quickest_runs": (lost == 0).sum(), "seconds_lost": lost.mean()}
                row["progress"] = excess(found.history.mean(axis=0), best.bound)
                for share in searches.SHARES:
                    generations = searches.convergence(found.history, share)
                    row[f"converged_{share}"] = np.median(generations)
            rows.append(row)
    return pd.DataFrame(rows).set_index(["data_set", "method"])
