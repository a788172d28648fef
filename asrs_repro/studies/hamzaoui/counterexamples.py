"""A search for racks on which a dominance property fails."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from asrs_repro.models.discrete_cycles import Floats, flow_rack_time
from asrs_repro.models.rack_systems import (
    FLOW_RACK,
    KINDS,
    MOBILE_RACK,
    MULTI_AISLE,
    UNIT_LOAD,
    Design,
    RackSystem,
)
from asrs_repro.models.stream import Stream
from asrs_repro.search.dominance import tall_wins, wide_wins
from asrs_repro.search.optimal_rack import TIE

# Far apart and nearly equal, because the conditions turn on both.
GRID_TIMES = (1, 2, 3, 5, 10, 11, 50, 51)
GRID_DEPTHS = (2, 4, 8)
# The property that favours the wide face, and the one that favours the tall face.
PROPERTIES = {
    FLOW_RACK: ("property1", "property2"),
    MULTI_AISLE: ("property3", "property3"),
    MOBILE_RACK: ("property4", "property4"),
    UNIT_LOAD: ("theorem5", "theorem5"),
}


@dataclass
class Hunt:
    """How many pairs of mirror images a rule decided, and how many it decided wrongly."""

    cases: int = 0
    failures: int = 0
    example: tuple[RackSystem, Design] | None = None
    """The first design that the rule favoured and that is slower than its mirror image."""

    def record(
        self, system: RackSystem, times: Floats, columns: Any, levels: Any, depth: int
    ) -> None:
        ratios = times[columns, levels] / times[levels, columns]
        self.cases += len(ratios)
        self.failures += int(np.count_nonzero(~(ratios < 1 - TIE)))
        slower = np.flatnonzero(ratios > 1 + TIE)
        if self.example is None and len(slower):
            self.example = system, Design(int(columns[slower[0]]), int(levels[slower[0]]), depth)


def hunt(largest_side: int, random_systems: int, seed: int) -> dict[str, Hunt]:
    """Test each property, and under each kind's name the rule "long side along the fast drive"."""
    hunts = {name: Hunt() for kind in KINDS for name in (*PROPERTIES[kind], kind)}
    stream = Stream(seed)
    pairs = np.array(np.triu_indices(largest_side + 1, 1))
    for kind in KINDS:
        # Both mirror images must be feasible.
        short, long = pairs[
            :, ((pairs >= 2) & (pairs % (2 if kind == FLOW_RACK else 1) == 0)).all(axis=0)
        ]
        for system, depth in itertools.chain(_grid(kind), _random(kind, random_systems, stream)):
            times = cycle_times_by_face(system, largest_side, depth)
            favours_wide, favours_tall = PROPERTIES[kind]
            for name, applies, columns, levels in (
                (favours_wide, wide_wins(system, short, long, depth), long, short),
                (favours_tall, tall_wins(system, short), short, long),
                (kind, system.column_time < system.level_time, long, short),
                (kind, system.column_time > system.level_time, short, long),
            ):
                if applies is not False:
                    chosen = slice(None) if applies is True else applies
                    hunts[name].record(system, times, columns[chosen], levels[chosen], depth)
    return hunts


def cycle_times_by_face(system: RackSystem, largest_side: int, depth: int) -> Floats:
    """The cycle time of every face up to a size, indexed by H and V, from running sums."""
    counts = np.arange(largest_side + 1)
    along, heights = counts[1:, None] * system.column_time, counts[1:] * system.level_time

    def means(delays: Any = 0, weights: Any = 1) -> Floats:
        terms = np.maximum(np.reshape(delays, (-1, 1, 1)) + along, heights).mean(axis=0) * weights
        return terms.cumsum(axis=0).cumsum(axis=1) / (counts[1:, None] * counts[1:])

    times = np.full((len(counts), len(counts)), np.nan)
    if system.kind == FLOW_RACK:
        odd = 2 * means(weights=counts[1:, None] % 2)
        times[1:, 1:] = flow_rack_time(system, odd, 2 * means() - odd, depth)
    else:
        across = np.arange(1, depth // 2 + 1) * system.aisle_time if system.has_aisles else 0
        wait = system.rack_time if system.kind == MOBILE_RACK else 0
        times[1:, 1:] = 2 * means([across, np.maximum(across, wait)])
    return times


def _grid(kind: str) -> Iterator[tuple[RackSystem, int]]:
    aisle_times = (1, 4) if kind in (MULTI_AISLE, MOBILE_RACK) else (1,)
    rack_times = (3, 15) if kind == MOBILE_RACK else (0,)
    load_rates = (0.51, 0.8) if kind == FLOW_RACK else (0.8,)
    for values in itertools.product(GRID_TIMES, GRID_TIMES, aisle_times, rack_times, load_rates):
        for depth in (1,) if kind == UNIT_LOAD else GRID_DEPTHS:
            yield RackSystem(kind, *values), depth


def _random(kind: str, count: int, stream: Stream) -> Iterator[tuple[RackSystem, int]]:
    for _ in range(count):
        # Squaring spreads the ratios of the times.
        column, level, aisle, rack = (0.01 + 4 * stream.random(4) ** 2).tolist()
        system = RackSystem(kind, column, level, aisle, rack, stream.uniform(0.2, 1, 1).item())
        depths = system.sides[2][:6]
        yield system, depths[stream.integers(len(depths), size=1).item()]
