"""The answer to a planner's question: cycle times, loads an hour and cranes needed."""

import math
from bisect import bisect
from dataclasses import asdict, dataclass, replace
from typing import Any

import pandas as pd

from asrs_repro.models.cycle_times import CycleTimes, cycle_times
from asrs_repro.models.double_deep.times import two_deep
from asrs_repro.models.queue import Aisle, Flows, Queue
from asrs_repro.models.rack import Rack
from asrs_repro.models.throughput import throughput, with_handling
from asrs_repro.models.tours import tour_time
from asrs_repro.parameters.your_warehouse import Parameters
from asrs_repro.search.rack_shape import rack_of_cells

_UNITS = {
    **{"single_cycle": "s", "dual_cycle": "s", "loads_per_hour": "loads/h"},
    **{"utilisation": "share", "cranes_needed": "cranes", "dual_share": "share"},
    **dict.fromkeys(("wait", "storage_wait", "retrieval_wait", "wait_95", "wait_error"), "s"),
    **dict.fromkeys(("tour_error", "unordered_tour"), "s"),
}
_SHARES_OF_THE_LIMIT = (0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.9)


@dataclass(frozen=True)
class Plan:
    """Cycles are in seconds with handling, and ``loads_per_hour`` is that of all the cranes.

    With several loads, ``dual_cycle`` is the whole tour in its best order. There is a ``queue``
    if the two flows are given and the cranes keep up with them.
    """

    single_cycle: float
    dual_cycle: float
    loads_per_hour: float
    utilisation: float | None = None
    cranes_needed: int | None = None
    queue: Queue | None = None
    tour_error: float | None = None
    unordered_tour: float | None = None

    @property
    def table(self) -> pd.DataFrame:
        values = vars(self) | (asdict(self.queue) if self.queue else {})
        rows = [(name, values.get(name), unit) for name, unit in _UNITS.items()]
        return pd.DataFrame(rows, columns=["quantity", "value", "unit"]).dropna()


def plan(p: Parameters, times: CycleTimes) -> Plan:
    """``times`` are those of a crane that carries one load, in racks one deep."""
    if p.depth == 2:
        times = two_deep(times, grid(p), p.crane, p.fill_grade, p.handling_time, p.rear_time)
    found = Plan(*with_handling(times, p.handling_time), p.cranes * loads_per_crane(p, times))
    if p.flows:
        return _with_queue(p, p.flows, found)
    if p.loads > 1:
        found = _with_tours(p, found)
    if p.demand is None:
        return found
    # The slack keeps a demand that is met exactly from asking for one crane more.
    needed = _cranes_needed(p, p.demand * (1 - 1e-9), found.loads_per_hour)
    return replace(found, utilisation=p.demand / found.loads_per_hour, cranes_needed=needed)


def _cranes_needed(p: Parameters, demand: float, moved: float) -> int:
    """Further cranes divide the aisles and their work until each has one, and then add aisles."""
    if p.aisles_per_crane == 1 or demand <= moved:
        return math.ceil(p.cranes * demand / moved)

    def rate(aisles: int) -> float:
        part = p.model_copy(update={"aisles": aisles, "demand": None})
        return plan(part, exact_times(part)).loads_per_hour

    most = bisect(range(1, p.aisles), False, key=lambda n: rate(n) < demand * n / p.aisles)
    return math.ceil(p.aisles / most if most else demand / rate(1))


def waits(p: Parameters, plan: Plan) -> pd.DataFrame:
    """The waits at other demands up to 90 % of the cranes' limit, with the flows in proportion."""
    flows, rows = p.flows or (1, 1), []
    for share in _SHARES_OF_THE_LIMIT:
        demand = share * plan.loads_per_hour
        storages, retrievals = (demand / p.cranes * flow / sum(flows) for flow in flows)
        queue = _aisle(p).queue((storages, retrievals), max(100, p.cycles // 5), p.seed)
        rows.append({"demand": demand} | asdict(queue))
    return pd.DataFrame(rows)


def _with_tours(p: Parameters, one_load: Plan) -> Plan:
    best, unordered = (
        tour_time(grid(p), loads=p.loads, order=order, cycles=p.cycles, seed=p.seed, **layout(p))
        for order in ("best", "random")
    )
    handling = 4 * p.loads * p.handling_time
    tour = best.mean + handling
    return replace(
        one_load,
        dual_cycle=tour,
        loads_per_hour=one_load.loads_per_hour * p.loads * one_load.dual_cycle / tour,
        tour_error=best.standard_error,
        unordered_tour=unordered.mean + handling,
    )


def _with_queue(p: Parameters, flows: Flows, never_idle: Plan) -> Plan:
    load = _aisle(p).load(flows)
    queue = _aisle(p).queue(flows, p.cycles, p.seed) if load < 1 else None
    return replace(
        never_idle,
        loads_per_hour=p.cranes * sum(flows) / load,
        utilisation=queue.utilisation if queue else load,
        # Where requests come at random, a crane that only just meets the demand falls behind.
        cranes_needed=math.floor(p.cranes * load) + 1,
        queue=queue,
    )


def _aisle(p: Parameters) -> Aisle:
    inward, outward = ((x, y) for x, y in (p.input_point, p.output_point))
    return Aisle(grid(p), p.crane, p.handling_time, inward, outward, p.dwell, p.look_ahead)


def loads_per_crane(p: Parameters, times: CycleTimes) -> float:
    return throughput(times, p.handling_time, p.mix, p.availability)


def grid(p: Parameters) -> Rack:
    return rack_of_cells(p.column_count, p.level_count, (p.cell_width, p.cell_height))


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
