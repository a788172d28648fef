"""The continuous model, the exact sum and the simulation on one rack."""

from dataclasses import dataclass

import pandas as pd

from asrs_repro.models.approximations import bozer_white_times
from asrs_repro.models.cycle_times import cycle_times
from asrs_repro.models.kinematics import Crane, Drive
from asrs_repro.models.rack import Rack, even_grid
from asrs_repro.models.simulation import simulate_cycles
from asrs_repro.parameters.bozer_white import Parameters

TIMES = {"single": "E(SC)", "between": "E(TB)", "dual": "E(DC)"}
STOPS = {"centre": 0.5, "far corner": 1.0}
_LEVELS = (2, 3, 5, 8, 12, 20, 32, 50, 80)


@dataclass(frozen=True)
class Results:
    longest_time: float
    shape: float
    comparison: pd.DataFrame
    convergence: pd.DataFrame


def run(parameters: Parameters) -> Results:
    crane = Crane(Drive(parameters.travel_speed), Drive(parameters.lift_speed))
    face = Rack(parameters.length, parameters.height)
    shorter, longer = sorted((face.length / crane.travel.speed, face.height / crane.lift.speed))
    return Results(
        longer,
        shorter / longer,
        _comparison(parameters, face, crane),
        _convergence(face, crane, parameters.columns / parameters.levels),
    )


def _comparison(parameters: Parameters, face: Rack, crane: Crane) -> pd.DataFrame:
    grid = even_grid(face.length, face.height, parameters.columns, parameters.levels)
    formula, exact = bozer_white_times(face, crane), cycle_times(grid, crane)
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


def _convergence(face: Rack, crane: Crane, columns_per_level: float) -> pd.DataFrame:
    """The formula's error as cells of one shape are added. Scaling the rack changes no ratio."""
    formula = bozer_white_times(face, crane)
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
