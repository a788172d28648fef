"""Everything that the study computes from its parameters."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import sympy as sp

from asrs_repro.ledger import SecondOpinion
from asrs_repro.models import multi_cycle
from asrs_repro.models.estimate import Estimate
from asrs_repro.models.multi_cycle_simulation import simulate_aisle_changes, simulate_tours
from asrs_repro.parameters.multi_cycle import MAX_RUNS, Parameters
from asrs_repro.search.genetic_shape import EvolvedShapes, GeneticSettings, evolve_together
from asrs_repro.search.optimal_shape import optimal_shape
from asrs_repro.symbolic import multi_cycle as symbolic

SCENARIOS = {True: "same aisle", False: "different aisles"}
_optimum = cache(optimal_shape)


class Model(NamedTuple):
    """Both take k and ``same_aisle`` last. ``cycle`` takes t_p and t_h first, at unit volume."""

    cycle: Callable[[Any, Any, Any, bool], Any]
    best_shape: Callable[[int, bool], tuple[float, float]]


@dataclass(frozen=True)
class Check:
    """A formula's value at one shape, beside the numeric model's and a simulation's."""

    formula: float
    quadrature: float
    simulated: Estimate


@dataclass(frozen=True)
class Search:
    """Runs of the genetic algorithm. ``excess`` is each run's cycle time / the optimum - 1."""

    same_aisle: bool
    found: EvolvedShapes
    excess: np.ndarray


@dataclass(frozen=True)
class Results:
    """The dictionaries are keyed by ``same_aisle``.

    ``optima`` has the columns tp, th, tv, e_mc and lower_bound, indexed by k. They and ``cycle``
    are the notebook's, if it gave a model, and ``proven`` is the package's. ``tours`` holds Eq. 1
    at the worked example's optimum, and a simulation of whole cycles there.
    """

    parameters: Parameters
    optima: dict[bool, pd.DataFrame]
    searches: dict[bool, Search]
    wide_search: Search
    inverse_search: Search
    tours: dict[bool, tuple[float, Estimate]]
    proven: dict[bool, pd.DataFrame]
    cycle: Callable[[Any, Any, Any, bool], Any]
    second_opinion: SecondOpinion

    @property
    def unedited(self) -> "Results":
        return replace(self, optima=self.proven, cycle=multi_cycle.unit_volume_cycle)

    def search_behind(self, same_aisle: bool) -> Search:
        """The runs that a printed table is judged by. Table 1 needs the wide gene range."""
        return self.wide_search if same_aisle else self.searches[False]


def run(parameters: Parameters, model: Model | None = None) -> Results:
    """Find the true optima, run the genetic algorithm and simulate whole cycles."""
    counts = range(1, parameters.max_operations + 1)
    optima = {same_aisle: true_optima(counts, same_aisle) for same_aisle in SCENARIOS}
    further: list[tuple[bool, Any]]
    further = [(True, {"gene_limit": parameters.wide_gene_limit}), (False, {"favour_short": True})]
    same, different, wide, inverse = _searches(
        parameters, optima, [(True, {}), (False, {}), *further]
    )
    cycle = np.vectorize(model.cycle) if model else multi_cycle.unit_volume_cycle
    tours = {same_aisle: _tour(parameters, same_aisle, cycle) for same_aisle in SCENARIOS}
    own = {same: _by_model(model, optima[same], same) for same in SCENARIOS} if model else optima
    opinion = SecondOpinion.of(pd.concat(own), pd.concat(optima))
    searches = {True: same, False: different}
    return Results(parameters, own, searches, wide, inverse, tours, optima, cycle, opinion)


def _by_model(model: Model, proven: pd.DataFrame, same_aisle: bool) -> pd.DataFrame:
    tp, th = np.transpose([model.best_shape(k, same_aisle) for k in proven.index])
    time = np.vectorize(model.cycle)(tp, th, proven.index, same_aisle)
    return proven.assign(tp=tp, th=th, tv=1 / (tp * th), e_mc=time)


def true_optima(counts: Iterable[int], same_aisle: bool) -> pd.DataFrame:
    """The optimum for each number of operations, in the columns of Tables 1 and 4."""
    found = {k: _optimum(k, same_aisle) for k in counts}
    rows = [(k, *best.shape, best.cycle_time, best.lower_bound) for k, best in found.items()]
    return pd.DataFrame(rows, columns=["k", "tp", "th", "tv", "e_mc", "lower_bound"]).set_index("k")


def search(
    parameters: Parameters, optima: pd.DataFrame, same_aisle: bool, **changes: float | bool
) -> Search:
    """Run the genetic algorithm for each row of ``optima``, with ``changes`` to its settings."""
    return _searches(parameters, {same_aisle: optima}, [(same_aisle, changes)])[0]


def _searches(
    parameters: Parameters, optima: dict[bool, pd.DataFrame], wanted: list[tuple[bool, Any]]
) -> list[Search]:
    names = {"population", "generations", "crossover_rate", "mutation_rate", "gene_limit"}
    stated = parameters.model_dump(include=names)
    settings = [(same, GeneticSettings(**stated | changes)) for same, changes in wanted]
    seeds = [_seed(parameters, run) for run in range(parameters.ga_runs)]
    evolved = evolve_together(optima[wanted[0][0]].index.tolist(), seeds, settings)
    return [
        Search(same, found, found.cycle_time / optima[same]["e_mc"].to_numpy() - 1)
        for (same, _), found in zip(wanted, evolved, strict=True)
    ]


def check_single_cycle(parameters: Parameters) -> list[Check]:
    """E(SC) at a point inside each of its cases."""
    symbols = (symbolic.t_min, symbolic.t_max, symbolic.t_v)
    return [
        Check(
            2 * _value(case, symbols),
            float(multi_cycle.single_cycle(*case.inside)),
            simulate_tours(case.inside, 1, True, parameters.samples, _seed(parameters, index)),
        )
        for index, case in enumerate(symbolic.one_way_cases())
    ]


def check_aisle_change(parameters: Parameters) -> list[Check]:
    """E(TB) for different aisles at a point inside each of its cases."""
    symbols = (symbolic.t_p, symbolic.t_h, symbolic.t_v)
    return [
        Check(
            _value(case, symbols),
            float(multi_cycle.between_aisles(*case.inside)),
            simulate_aisle_changes(case.inside, parameters.samples, _seed(parameters, index)),
        )
        for index, case in enumerate(symbolic.aisle_change_cases())
    ]


def _seed(parameters: Parameters, run: int) -> int:
    """No two values of the ``seed`` parameter share a run."""
    return parameters.seed * MAX_RUNS + run


def _value(case: symbolic.Case, symbols: tuple[sp.Symbol, ...]) -> float:
    point = dict(zip(symbols, map(sp.Rational, case.inside), strict=True))
    return float(case.formula.xreplace(point))


def _tour(parameters: Parameters, same_aisle: bool, cycle: Any) -> tuple[float, Estimate]:
    k, seed = parameters.operations, _seed(parameters, 0)
    best = _optimum(k, same_aisle)
    time = float(cycle(*best.shape[:2], k, same_aisle))
    return time, simulate_tours(best.shape, k, same_aisle, parameters.samples, seed)
