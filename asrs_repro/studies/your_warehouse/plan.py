"""The answer to a planner's question: cycle times, loads an hour and cranes needed."""

import math
from dataclasses import dataclass
from typing import Any

import pandas as pd

from asrs_repro.models.cycle_times import CycleTimes, cycle_times
from asrs_repro.models.rack import Rack
from asrs_repro.models.throughput import throughput, with_handling
from asrs_repro.parameters.your_warehouse import Parameters
from asrs_repro.search.rack_shape import rack_of_cells


@dataclass(frozen=True)
class Plan:
    """Cycles are in seconds with handling, and ``loads_per_hour`` is that of all the cranes."""

    single_cycle: float
    dual_cycle: float
    loads_per_hour: float
    utilisation: float | None = None
    cranes_needed: int | None = None

    @property
    def table(self) -> pd.DataFrame:
        units = ("s", "s", "loads/h", "share", "cranes")
        rows = [(*row, unit) for row, unit in zip(vars(self).items(), units, strict=True)]
        return pd.DataFrame(rows, columns=["quantity", "value", "unit"]).dropna()


def plan(p: Parameters, times: CycleTimes) -> Plan:
    each = loads_per_crane(p, times)
    cycles = with_handling(times, p.handling_time)
    if p.demand is None:
        return Plan(*cycles, p.cranes * each)
    # The slack keeps a demand that is met exactly from asking for one crane more.
    needed = math.ceil(p.demand / each * (1 - 1e-9))
    return Plan(*cycles, p.cranes * each, p.demand / (p.cranes * each), needed)


def loads_per_crane(p: Parameters, times: CycleTimes) -> float:
    return throughput(times, p.handling_time, p.dual_share, p.availability)


def grid(p: Parameters) -> Rack:
    return rack_of_cells(p.columns, p.levels, (p.cell_width, p.cell_height))


def layout(p: Parameters) -> dict[str, Any]:
    """One crane and the aisles that it serves, as every model takes them."""
    return {
        "crane": p.crane,
        "aisles": p.aisles_per_crane,
        "aisle_pitch": p.aisle_pitch,
        "same_aisle": p.same_aisle,
    }


def points(p: Parameters) -> dict[str, Any]:
    return {"input_point": p.input_point, "output_point": p.output_point}


def exact_times(p: Parameters, **changes: Any) -> CycleTimes:
    """One crane's travel times over the real cells, with ``changes`` to the arguments."""
    arguments: dict[str, Any] = {"rack": grid(p), "zones": p.zones, **layout(p), **points(p)}
    return cycle_times(**arguments | changes)
