"""A reader's own warehouse, by every travel-time model of the book. It makes no claims."""

from dataclasses import dataclass

import pandas as pd

from asrs_repro.models.approximations import constant_speed_times, lerher_times
from asrs_repro.models.cycle_times import CycleTimes, cycle_times
from asrs_repro.models.rack import Rack
from asrs_repro.models.simulation import SimulatedCycleTimes, simulate_cycles
from asrs_repro.parameters.your_warehouse import Parameters
from asrs_repro.search.rack_shape import Arrangement, arrangements, rack_of_cells

BOZER_WHITE, LERHER = "Bozer–White", "Lerher"
FACE, EXACT, SIMULATION = "Exact, continuous face", "Exact, real cells", "Simulation"
_SECONDS_PER_HOUR = 3600
_OTHER_AISLES = 5


@dataclass(frozen=True)
class Results:
    times: dict[str, CycleTimes]
    simulated: SimulatedCycleTimes
    stocked: CycleTimes
    models: pd.DataFrame
    arrangements: list[Arrangement]
    shapes: pd.DataFrame

    def error(self, model: str) -> float:
        """A model's dual travel time above the exact one, in per cent."""
        return 100 * (self.times[model].dual / self.times[EXACT].dual - 1)


def run(p: Parameters) -> Results:
    cell = (p.cell_width, p.cell_height)
    face, grid = Rack(p.length, p.height), rack_of_cells(p.columns, p.levels, cell)
    system = (p.crane, p.aisles, p.aisle_pitch, p.same_aisle)
    simulated = simulate_cycles(grid, *system, cycles=p.cycles, seed=p.seed)
    times = {
        BOZER_WHITE: constant_speed_times(face, *system),
        LERHER: lerher_times(face, *system),
        FACE: cycle_times(face, *system),
        EXACT: cycle_times(grid, *system),
        SIMULATION: simulated,
    }
    counts = range(max(1, p.aisles - _OTHER_AISLES), p.aisles + _OTHER_AISLES + 1)
    found = arrangements(
        p.capacity, cell, p.crane, counts, p.aisle_pitch, p.same_aisle, p.max_levels
    )
    choices = {
        "Yours": Arrangement(p.aisles, p.columns, p.levels, times[EXACT].dual),
        "Best with your aisles": next(each for each in found if each.aisles == p.aisles),
        "Best of all": found[0],
    }
    return Results(
        times,
        simulated,
        cycle_times(grid, *system, distinct_cells=True),
        pd.DataFrame(_model_row(name, each, p.handling_time) for name, each in times.items()),
        found,
        pd.DataFrame(_shape_row(name, each, p) for name, each in choices.items()),
    )


def loads_per_hour(travel: float, loads: int, handling_time: float) -> float:
    """Each load of a cycle is picked up once and put down once."""
    return _SECONDS_PER_HOUR * loads / (travel + 2 * loads * handling_time)


def _model_row(name: str, times: CycleTimes, handling_time: float) -> dict[str, object]:
    return {
        "Model": name,
        "Single, travel (s)": times.single,
        "Dual, travel (s)": times.dual,
        "Single, with handling (s)": times.single + 2 * handling_time,
        "Dual, with handling (s)": times.dual + 4 * handling_time,
        "Loads per hour, single": loads_per_hour(times.single, 1, handling_time),
        "Loads per hour, dual": loads_per_hour(times.dual, 2, handling_time),
    }


def _shape_row(name: str, shape: Arrangement, p: Parameters) -> dict[str, object]:
    return {
        "Shape": name,
        "Aisles": shape.aisles,
        "Columns": shape.columns,
        "Levels": shape.levels,
        "Length (m)": shape.columns * p.cell_width,
        "Height (m)": shape.levels * p.cell_height,
        "Cells": shape.capacity,
        "Dual, travel (s)": shape.dual,
        "Loads per hour, dual": loads_per_hour(shape.dual, 2, p.handling_time),
    }
