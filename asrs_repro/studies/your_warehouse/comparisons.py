"""The warehouse by every model of the book that covers it, and in every other shape."""

from dataclasses import dataclass, replace

import pandas as pd

from asrs_repro.models.approximations import constant_speed_times, lerher_times
from asrs_repro.models.cycle_times import CycleTimes, cycle_times
from asrs_repro.models.rack import Rack
from asrs_repro.models.simulation import SimulatedCycleTimes, simulate_cycles
from asrs_repro.models.throughput import throughput, with_handling
from asrs_repro.parameters.your_warehouse import Parameters
from asrs_repro.search.rack_shape import Arrangement, arrangements
from asrs_repro.studies.your_warehouse.plan import Plan, exact_times, grid, layout, plan, points

BOZER_WHITE, LERHER = "Bozer–White", "Lerher"
FACE, EXACT, SIMULATION = "Exact, continuous face", "Exact, real cells", "Simulation"
_OTHER_AISLES = 5


@dataclass(frozen=True)
class Results:
    """``stocked`` is the exact value of what is ``simulated``. With zones there is neither."""

    times: dict[str, CycleTimes]
    simulated: SimulatedCycleTimes | None
    stocked: CycleTimes | None
    models: pd.DataFrame
    arrangements: list[Arrangement]
    shapes: pd.DataFrame
    plan: Plan

    def error(self, model: str) -> float:
        """A model's dual travel time above the exact one, in per cent."""
        return 100 * (self.times[model].dual / self.times[EXACT].dual - 1)


def run(p: Parameters) -> Results:
    face = Rack(p.length, p.height)
    times: dict[str, CycleTimes] = {}
    simulated = stocked = None
    if not p.zones and not p.moved_points:
        times[BOZER_WHITE] = constant_speed_times(face, **layout(p))
        times[LERHER] = lerher_times(face, **layout(p))
    if not p.zones:
        times[FACE] = exact_times(p, rack=face)
    times[EXACT] = exact_times(p)
    if not p.zones:
        simulated = simulate_cycles(grid(p), **layout(p), **points(p), cycles=p.cycles, seed=p.seed)
        times[SIMULATION], stocked = simulated, exact_times(p, distinct_cells=True)
    models = pd.DataFrame(_model_row(name, each, p.handling_time) for name, each in times.items())
    found = _arrangements(p)
    return Results(
        times, simulated, stocked, models, found, _shapes(p, found), plan(p, times[EXACT])
    )


def _model_row(name: str, times: CycleTimes, handling_time: float) -> dict[str, object]:
    single, dual = with_handling(times, handling_time)
    return {
        "Model": name,
        "Single, travel (s)": times.single,
        "Dual, travel (s)": times.dual,
        "Single, with handling (s)": single,
        "Dual, with handling (s)": dual,
        "Loads per hour, single": throughput(times, handling_time, dual_share=0),
        "Loads per hour, dual": throughput(times, handling_time, dual_share=1),
    }


def _arrangements(p: Parameters) -> list[Arrangement]:
    # Where each aisle has a crane, another aisle would be another crane and not another shape.
    others = 0 if p.crane_per_aisle else _OTHER_AISLES
    counts = range(max(1, p.aisles_per_crane - others), p.aisles_per_crane + others + 1)
    cell = (p.cell_width, p.cell_height)
    found = arrangements(
        p.cells // p.cranes, cell, p.crane, counts, p.aisle_pitch, p.same_aisle, p.max_levels
    )
    return [replace(each, aisles=each.aisles * p.cranes) for each in found]


def _shapes(p: Parameters, found: list[Arrangement]) -> pd.DataFrame:
    yours = Arrangement(
        p.aisles, p.column_count, p.level_count, cycle_times(grid(p), **layout(p)).dual
    )
    choices = {
        "Yours": yours,
        "Best with your aisles": next(each for each in found if each.aisles == p.aisles),
        "Best of all": found[0],
    }
    table = pd.DataFrame(_shape_row(name, each, p) for name, each in choices.items())
    for side in ("length", "height"):
        if own := p.own_unit(side):
            table[f"{side.title()} ({own[0]})"] = table[f"{side.title()} (m)"] / own[1]
    if p.zones or p.moved_points:
        table["Assumes"] = "random storage, stations at the corner"
    return table


def _shape_row(name: str, shape: Arrangement, p: Parameters) -> dict[str, object]:
    dual_only = CycleTimes(0, 0, shape.dual, "")
    return {
        "Shape": name,
        "Aisles": shape.aisles,
        "Columns": shape.columns,
        "Levels": shape.levels,
        "Length (m)": shape.columns * p.cell_width,
        "Height (m)": shape.levels * p.cell_height,
        "Cells": shape.capacity,
        "Dual, travel (s)": shape.dual,
        "Loads per hour, dual": throughput(dual_only, p.handling_time),
    }
