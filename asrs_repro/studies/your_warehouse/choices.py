"""What would change with storage classes, with other stations, or by the trade's test cycles."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from asrs_repro.models.cycle_times import CycleTimes, cycle_times
from asrs_repro.models.distributions import Array
from asrs_repro.models.rack import Rack, transfer_times
from asrs_repro.models.stations import CORNER, return_time
from asrs_repro.models.throughput import with_handling
from asrs_repro.models.trade_rules import RULES, rule_times
from asrs_repro.models.zones import by_zone, single_cycles, zone_shares
from asrs_repro.parameters.your_warehouse import Parameters
from asrs_repro.studies.your_warehouse.plan import exact_times, grid, loads_per_crane

EXAMPLE_ZONES = [[0.2, 0.8], [0.8, 0.2]]


@dataclass(frozen=True)
class StorageClasses:
    """``numbers`` holds each cell's zone from 0, by aisle, column and level.

    A cell that shares a border has a number between those of its two zones.
    """

    zones: list[list[float]]
    numbers: Array
    table: pd.DataFrame
    travel_saved: float
    loads_gained: float


@dataclass(frozen=True)
class Rules:
    """``errors`` are in per cent, for racks of the reader's area. ``shape`` is the reader's."""

    table: pd.DataFrame
    errors: pd.DataFrame
    shape: float


def storage_classes(p: Parameters) -> StorageClasses:
    """The reader's zones, or else the example's, against random storage. Stops are independent."""
    zones = p.zones or EXAMPLE_ZONES
    random, zoned = (exact_times(p, zones=each, same_aisle=False) for each in (None, zones))
    transfers = transfer_times(grid(p), p.crane, p.aisles_per_crane, p.aisle_pitch)
    ends = [(x, y) for x, y in (p.input_point, p.output_point)]
    singles, cells = single_cycles(grid(p), p.crane, transfers, ends), zone_shares(zones)[0]
    numbers = by_zone(singles, cells, cells * np.arange(len(cells)) * singles.size)
    rows = {"Random": random, "In zones": zoned}
    return StorageClasses(
        zones,
        numbers.round(6),
        _table("Storage", rows, p, p.cranes),
        travel_saved=1 - zoned.dual / random.dual if random.dual else 0.0,
        loads_gained=loads_per_crane(p, zoned) / loads_per_crane(p, random) - 1,
    )


def stations(p: Parameters) -> pd.DataFrame:
    """One aisle with a crane of its own, and the usual places for its two stations."""
    places = {
        "Both at the lower front corner": (CORNER, CORNER),
        "Both half way up the front": ((0, p.height / 2),) * 2,
        "Both on the floor in mid-aisle": ((p.length / 2, 0),) * 2,
        "At opposite ends": (CORNER, (p.length, 0)),
    }
    rows = {
        name: exact_times(p, aisles=1, input_point=inward, output_point=outward)
        for name, (inward, outward) in places.items()
    }
    if p.moved_points:
        rows = {"Yours": exact_times(p)} | rows
    return _table("Stations", rows, p)


def empty_runs(p: Parameters) -> tuple[float, float]:
    """Seconds from the output to the input, and what cycles in random order add to the mean cycle.

    The crane stands at the input after a single storage, and at the output after any other cycle.
    If a share r of the cycles are single storages, and as many single retrievals, then (1 − r)² of
    them begin with the run, of which the plan counts 1 − 2r. Another r² retrieve from the input.
    """
    inward, outward = ((x, y) for x, y in (p.input_point, p.output_point))
    to_input, to_output = (
        single_cycles(grid(p), p.crane, np.zeros(1), (end, end)) / 2 for end in (inward, outward)
    )
    chances = by_zone(to_input + to_output, *zone_shares(p.zones or [(1, 1)]))
    run = return_time(p.crane, inward, outward)
    return run, ((1 - p.mix) / 2) ** 2 * (run + float(np.sum(chances * (to_input - to_output))))


def rules(p: Parameters) -> Rules:
    """The test cycles beside the mean that they stand for: one aisle, corner, random storage."""
    face = Rack(p.length, p.height)
    rows = {"Exact mean": cycle_times(grid(p), p.crane)}
    rows |= {name: rule_times(face, p.crane, rule) for rule, name in RULES.items()}
    table = pd.DataFrame(
        [(name, times.single, times.dual) for name, times in rows.items()],
        columns=["Method", "Single, travel (s)", "Dual, travel (s)"],
    )
    for cycle in ("Single", "Dual"):
        times = table[f"{cycle}, travel (s)"]
        table[f"{cycle}, error (%)"] = 100 * (times / times[0] - 1)
    shape = (p.height / p.lift_speed) / (p.length / p.travel_speed)
    errors = []
    for ratio in np.geomspace(min(1 / 8, shape), max(8, shape), 121).tolist():
        stretch = math.sqrt(ratio / shape)
        rack = Rack(p.length / stretch, p.height * stretch)
        exact = cycle_times(rack, p.crane)
        for rule, name in RULES.items():
            times = rule_times(rack, p.crane, rule)
            single, dual = times.single / exact.single, times.dual / exact.dual
            errors.append((name, ratio, 100 * (single - 1), 100 * (dual - 1)))
    return Rules(table, pd.DataFrame(errors, columns=["rule", "shape", "Single", "Dual"]), shape)


def _table(label: str, rows: dict[str, CycleTimes], p: Parameters, cranes: int = 1) -> pd.DataFrame:
    return pd.DataFrame(
        [
            (name, *with_handling(times, p.handling_time), cranes * loads_per_crane(p, times))
            for name, times in rows.items()
        ],
        columns=[label, "Single cycle (s)", "Dual cycle (s)", "Loads an hour"],
    )
