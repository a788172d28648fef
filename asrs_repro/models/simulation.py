"""Simulate dual cycles with real stock. Only the kinematics are shared with the analytic models."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from asrs_repro import checks
from asrs_repro.models.cycle_times import SIDES, CycleTimes
from asrs_repro.models.kinematics import Crane
from asrs_repro.models.rack import Rack, random_cells, transfer_times
from asrs_repro.models.stations import CORNER, Point, return_time, stations
from asrs_repro.models.stream import Stream

REPLICATIONS = 20
MAX_CYCLES = 50_000_000
MAX_CELLS = 20_000_000
Cells = NDArray[np.int64]
# The aisle, x and y of each stop; row 0 is the storage and row 1 the retrieval.
Stops = tuple[Cells, NDArray[np.float64], NDArray[np.float64]]


@dataclass(frozen=True)
class SimulatedCycleTimes(CycleTimes):
    """Simulated means, each with its standard error from independent replications."""

    single_error: float
    between_error: float
    dual_error: float
    cycles: int
    replications: int

    def interval(self, name: str = "dual", confidence: float = 0.95) -> tuple[float, float]:
        """Student's confidence interval for ``"single"``, ``"between"`` or ``"dual"``."""
        if name not in ("single", "between", "dual"):
            raise ValueError(f"name must be 'single', 'between' or 'dual', got {name!r}")
        if not 0 < checks.finite("confidence", confidence) < 1:
            raise ValueError(f"confidence must lie between 0 and 1, got {confidence}")
        margin = _student(self.replications - 1, confidence) * getattr(self, f"{name}_error")
        return getattr(self, name) - margin, getattr(self, name) + margin


def _student(freedom: int, confidence: float) -> float:
    if (freedom, confidence) == (19, 0.95):
        return 2.0930240544083  # The usual case, for which SciPy would take 0.3 s to load.
    from scipy.special import stdtrit

    return float(stdtrit(freedom, (1 + confidence) / 2))


def simulate_cycles(
    rack: Rack,
    crane: Crane,
    aisles: int = 1,
    aisle_pitch: float | None = None,
    same_aisle: bool = False,
    cycles: int = 100_000,
    seed: int = 0,
    *,
    input_point: Sequence[float] = CORNER,
    output_point: Sequence[float] = CORNER,
) -> SimulatedCycleTimes:
    """Store each load in a random free cell, and retrieve the load that has waited longest.

    The arguments are those of :func:`cycle_times`, without ``zones``. A grid has a cell on each
    side of the aisle at every point, and is half full; its means converge to those with
    ``distinct_cells=True``. On a continuous face no point is ever taken twice, so the stops are
    independent.

    :param cycles: dual cycles in all, from 2 to 50 million. Successive cycles share stock, so
        they are split over 20 independent replications, each starting from a random stock.

    >>> from asrs_repro import Crane, Drive, Rack
    >>> times = simulate_cycles(Rack(30, 10), Crane(Drive(3), Drive(1)))
    >>> abs(times.dual - 18) < 4 * times.dual_error
    True
    """
    transfers = transfer_times(rack, crane, aisles, aisle_pitch)
    points = stations(crane, len(transfers), input_point, output_point)
    same_aisle = checks.flag("same_aisle", same_aisle)
    cycles = checks.whole("cycles", cycles, minimum=2, maximum=MAX_CYCLES)
    random = Stream(checks.whole("seed", seed, minimum=0))
    if SIDES * len(transfers) * len(rack.x) * len(rack.y) > MAX_CELLS:
        raise ValueError(f"rack and aisles give more than the {MAX_CELLS:,} cells we can simulate")
    replications = min(REPLICATIONS, cycles)
    counts = [len(range(first, cycles, replications)) for first in range(replications)]
    draw = _grid_stops if rack.is_grid else _face_stops
    draws = (draw(rack, len(transfers), same_aisle, count, random) for count in counts)
    means = np.array([_mean_times(crane, transfers, points, stops) for stops in draws])
    single, between, dual = np.average(means, axis=0, weights=counts).tolist()
    errors = (means.std(axis=0, ddof=1) / np.sqrt(replications)).tolist()
    return SimulatedCycleTimes(
        single, between, dual, "simulation", errors[0], errors[1], errors[2], cycles, replications
    )


def stock_movements(zones: int, cells_per_zone: int, cycles: int, random: Stream) -> Cells:
    """The cell filled (row 0) and the cell emptied (row 1) in each cycle, both in one zone."""
    loads = cells_per_zone // 2
    # A zone's first slots are a ring of its full cells, oldest first; the rest are its free cells.
    ordered = np.arange(zones * cells_per_zone).reshape(zones, cells_per_zone)
    slots = random.permuted(ordered, axis=1).ravel().data
    oldest = [0] * zones
    stored, retrieved = [], []
    for zone, free in zip(
        random.integers(zones, size=cycles).tolist(),
        random.integers(loads, cells_per_zone, size=cycles).tolist(),
        strict=True,
    ):
        start = zone * cells_per_zone
        head = start + oldest[zone]
        filled, emptied = slots[start + free], slots[head]
        slots[head], slots[start + free] = filled, emptied
        oldest[zone] = (oldest[zone] + 1) % loads
        stored.append(filled)
        retrieved.append(emptied)
    return np.array([stored, retrieved])


def _grid_stops(rack: Rack, aisles: int, same_aisle: bool, cycles: int, random: Stream) -> Stops:
    shape = (aisles, SIDES, len(rack.x), len(rack.y))
    zones = aisles if same_aisle else 1
    cells = stock_movements(zones, int(np.prod(shape)) // zones, cycles, random)
    aisle, _, column, level = np.unravel_index(cells, shape)
    return aisle, np.array(rack.x)[column], np.array(rack.y)[level]


def _face_stops(rack: Rack, aisles: int, same_aisle: bool, cycles: int, random: Stream) -> Stops:
    aisle = random.integers(aisles, size=(2, cycles))
    if same_aisle:
        aisle[1] = aisle[0]
    x, y = random_cells(rack, (2, cycles), random)
    return aisle, x, y


def _mean_times(
    crane: Crane, transfers: NDArray[np.float64], points: tuple[Point, Point], stops: Stops
) -> tuple[float, float, float]:
    aisle, x, y = stops
    # A storage starts at the input point, and a retrieval ends at the output point.
    along, up = np.array(points).T[..., None]
    from_foot = crane.time(x, y) if points == (CORNER, CORNER) else crane.time(x - along, y - up)
    out_and_back = (transfers[aisle] + from_foot).sum(axis=0).mean()
    between = np.where(
        aisle[0] == aisle[1],
        crane.time(x[0] - x[1], y[0] - y[1]),
        from_foot.sum(axis=0) + transfers[np.abs(aisle[0] - aisle[1])],
    ).mean()
    return out_and_back, between, out_and_back + between + return_time(crane, *points)
