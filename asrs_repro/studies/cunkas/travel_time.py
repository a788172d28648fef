"""What minimising distance costs in time, when the two drives run at once."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from asrs_repro.models.quadruple_cycle import Floats, Order, StorageTask, excess, tour_length
from asrs_repro.models.stream import Stream
from asrs_repro.parameters.cunkas import Parameters
from asrs_repro.search.optimal_storage import StorageRoute, best_route
from asrs_repro.studies.cunkas.data_sets import Scenario, draw_empty, draw_retrievals

ORDERS: dict[Order, str] = {"stores-first": "stores first", "any": "any order"}
_OCCUPANCIES_PERCENT = (50, 70, 90, 95, 98, 99, 99.5)
_RACKS_PER_OCCUPANCY = 60
# Very large racks are sampled less often, which keeps the experiment to seconds.
_CELLS_PER_OCCUPANCY = 1_000_000


def cycle_seconds(stops: Iterable[Any], parameters: Parameters) -> Any:
    """The travel time of a cycle: each move takes as long as its slower drive."""
    return tour_length([np.divide(stop, _speeds(parameters)) for stop in stops], "chebyshev")


def quickest_route(
    task: StorageTask, parameters: Parameters, order: Order = "stores-first"
) -> StorageRoute:
    """The cycle of least travel time, with its stops in metres and its ``length`` in seconds."""
    speeds = _speeds(parameters)
    best = best_route(
        StorageTask(task.empty[:, :2] / speeds, task.retrievals / speeds), "chebyshev", order
    )
    return replace(best, route=tuple((x * speeds[0], y * speeds[1]) for x, y in best.route))


def seconds_lost(task: StorageTask, stores: Floats, parameters: Parameters) -> Floats:
    """How much longer than the quickest cycle it takes to store in each pair of ``stores``."""
    cycles = [[stores[:, 0], stores[:, 1], *way] for way in task.ways]
    shorter = np.argmin([tour_length(cycle) for cycle in cycles], axis=0)
    seconds = np.choose(shorter, [cycle_seconds(cycle, parameters) for cycle in cycles])
    return excess(seconds, quickest_route(task, parameters).length)


def route_times(scenarios: Sequence[Scenario], parameters: Parameters) -> pd.DataFrame:
    """A row for each rack: its shortest cycle beside its quickest, in both stop orders."""
    racks = (task for size in scenarios for each in size.data_sets for task in each.racks)
    return pd.DataFrame(_compare(task, parameters) for task in racks)


def as_the_rack_fills(scenario: Scenario, parameters: Parameters) -> pd.DataFrame:
    """The same comparison at rising occupancy, on random racks with random retrievals."""
    stream = Stream([parameters.seed, *b"fills"])
    cells = scenario.cells
    counts = {round(len(cells) * (1 - percent / 100)) for percent in _OCCUPANCIES_PERCENT}
    rows = []
    for empty in sorted({max(count, 2) for count in counts}, reverse=True):
        trials = []
        for _ in range(min(_RACKS_PER_OCCUPANCY, _CELLS_PER_OCCUPANCY // len(cells))):
            wanted = draw_retrievals(cells, stream)
            task = StorageTask(draw_empty(cells, wanted, empty, stream), wanted[:, :2])
            trials.append(_compare(task, parameters))
        racks = pd.DataFrame(trials)
        rows.append(
            {
                "Occupancy (%)": 100 * (1 - empty / len(cells)),
                "Racks": len(racks),
                "Shortest is not quickest": int((racks["lost_s"] > 0).sum()),
                "Mean loss (s)": racks["lost_s"].mean(),
                "Worst loss (s)": racks["lost_s"].max(),
                "Mean gain of any order (s)": racks["any_order_gain_s"].mean(),
            }
        )
    return pd.DataFrame(rows)


def _compare(task: StorageTask, parameters: Parameters) -> dict[str, float]:
    shortest, any_order = best_route(task), best_route(task, order="any")
    seconds = float(cycle_seconds(shortest.route, parameters))
    quickest = any_quickest = seconds
    # No cycle is quicker than the tour through the retrievals alone.
    if excess(seconds, cycle_seconds(task.retrievals, parameters)):
        quickest, any_quickest = (quickest_route(task, parameters, o).length for o in ORDERS)
    return {
        "shortest_m": shortest.length,
        "any_order_gain_m": float(excess(shortest.length, any_order.length)),
        "shortest_s": seconds,
        "lost_s": float(excess(seconds, quickest)),
        "any_order_gain_s": float(excess(quickest, any_quickest)),
    }


def _speeds(parameters: Parameters) -> Floats:
    return np.array([parameters.travel_speed, parameters.lift_speed])
