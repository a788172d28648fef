"""The continuous model, the exact sum and the simulation on one rack."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd
import sympy as sp

from asrs_repro.ledger import SecondOpinion
from asrs_repro.models.approximations import bozer_white_times
from asrs_repro.models.cycle_times import CycleTimes, cycle_times
from asrs_repro.models.kinematics import Crane, Drive
from asrs_repro.models.rack import Rack, even_grid
from asrs_repro.models.simulation import simulate_cycles
from asrs_repro.parameters.bozer_white import Parameters
from asrs_repro.symbolic.bozer_white import b, expectations
from asrs_repro.symbolic.travel_time import T

TIMES = {"single": "E(SC)", "between": "E(TB)", "dual": "E(DC)"}
STOPS = {"centre": 0.5, "far corner": 1.0}
_LEVELS = (2, 3, 5, 8, 12, 20, 32, 50, 80)
# E(SC), E(TB) and E(DC) in T and b, by the keys of TIMES.
Model = Mapping[str, sp.Expr]


@dataclass(frozen=True)
class Results:
    longest_time: float
    shape: float
    comparison: pd.DataFrame
    convergence: pd.DataFrame
    formulas: Model
    second_opinion: SecondOpinion


def run(parameters: Parameters, model: Model | None = None) -> Results:
    crane = Crane(Drive(parameters.travel_speed), Drive(parameters.lift_speed))
    face = Rack(parameters.length, parameters.height)
    shorter, longer = sorted((face.length / crane.travel.speed, face.height / crane.lift.speed))
    formulas = model or expectations()
    times = sp.lambdify((T, b), [formulas[name] for name in TIMES], "math")
    # A slip may vanish at one shape, so the second opinion tries several.
    shapes, square = [shorter / longer, 0.1, 0.4, 0.7, 1], Crane(Drive(1), Drive(1))
    packages = [bozer_white_times(Rack(1, shape), square) for shape in shapes]
    opinion = SecondOpinion.of(
        [times(1, shape) for shape in shapes], [(t.single, t.between, t.dual) for t in packages]
    )
    single, between, dual = times(longer, shapes[0])
    formula = CycleTimes(single, between, dual, "Bozer and White")
    return Results(
        longer,
        shapes[0],
        _comparison(parameters, face, crane, formula),
        _convergence(face, crane, parameters.columns / parameters.levels, formula),
        formulas,
        opinion,
    )


def _comparison(
    parameters: Parameters, face: Rack, crane: Crane, formula: CycleTimes
) -> pd.DataFrame:
    grid = even_grid(face.length, face.height, parameters.columns, parameters.levels)
    exact = cycle_times(grid, crane)
    stocked = cycle_times(grid, crane, distinct_cells=True)
    simulated = simulate_cycles(grid, crane, cycles=parameters.cycles, seed=parameters.seed)
    return pd.DataFrame(
        {
            "Time": label,
            "Formula (s)": getattr(formula, name),
            "Exact sum (s)": getattr(exact, name),
            "Exact sum, distinct cells (s)": getattr(stocked, name),
            "Simulation (s)": getattr(simulated, name),
            "95 % margin (s)": simulated.interval(name)[1] - getattr(simulated, name),
        }
        for name, label in TIMES.items()
    )


def _convergence(
    face: Rack, crane: Crane, columns_per_level: float, formula: CycleTimes
) -> pd.DataFrame:
    """The formula's error as cells of one shape are added. Scaling the rack changes no ratio."""
    rows = []
    for levels in _LEVELS:
        columns = min(max(2, round(columns_per_level * levels)), 100 * levels)
        for stop, share in STOPS.items():
            exact = cycle_times(even_grid(face.length, face.height, columns, levels, share), crane)
            errors = {
                name: 100 * (getattr(formula, name) / getattr(exact, name) - 1) for name in TIMES
            }
            rows.append({"stop": stop, "locations": columns * levels, **errors})
    return pd.DataFrame(rows)
