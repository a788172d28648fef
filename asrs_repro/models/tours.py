"""Tours of a crane with several forks, which stores some loads and retrieves as many."""

from functools import reduce
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from asrs_repro import checks
from asrs_repro.models.cycle_times import cycle_times
from asrs_repro.models.distributions import Array
from asrs_repro.models.estimate import Estimate, estimate
from asrs_repro.models.kinematics import Crane
from asrs_repro.models.rack import Rack, random_cells, transfer_times
from asrs_repro.models.stream import Stream

MAX_LOADS = 4
MAX_TOURS = 10_000_000
_AT_ONCE = 4096


def tour_time(
    rack: Rack,
    crane: Crane,
    loads: int = 2,
    order: str = "best",
    cycles: int = 100_000,
    seed: int = 0,
    aisles: int = 1,
    aisle_pitch: float | None = None,
    same_aisle: bool = False,
) -> Estimate:
    """The mean travel time of a tour, without handling.

    The crane leaves the corner full, stores every load, retrieves as many, and returns. The cells
    are independent and uniform, so a retrieval never frees the cell for a storage of its tour.

    :param loads: how many the crane carries, from 1 to 4. With one, a tour is a dual cycle.
    :param order: ``"random"`` makes all storages first, in the order drawn. Its mean is exact, with
        a standard error of 0. ``"best"`` is the quickest order in which a fork is free at every
        retrieval. It is found exactly for each simulated tour.
    :param cycles: how many tours to simulate, from 2 to 10 million.
    :param aisles: how many share the crane, ``aisle_pitch`` metres apart. A change of aisle is
        timed as in :func:`cycle_times`: to the front with the hoist down, across, and in again.
    :param same_aisle: whether all the stops of a tour lie in one aisle, which may be any of them.

    >>> from asrs_repro import Crane, Drive, Rack
    >>> square = Rack(length=30, height=10), Crane(Drive(3), Drive(1))
    >>> round(tour_time(*square, order="random").mean), round(tour_time(*square).mean)
    (27, 23)
    """
    times = cycle_times(rack, crane, aisles, aisle_pitch, same_aisle)
    transfers = transfer_times(rack, crane, aisles, aisle_pitch)
    loads = checks.whole("loads", loads, maximum=MAX_LOADS)
    cycles = checks.whole("cycles", cycles, minimum=2, maximum=MAX_TOURS)
    random = Stream(checks.whole("seed", seed, minimum=0))
    if checks.choice("order", order, ("best", "random")) == "random" or loads == 1:
        return Estimate(times.single + (2 * loads - 1) * times.between, 0.0)
    tours = np.empty(cycles)
    for part in np.split(tours, range(_AT_ONCE, cycles, _AT_ONCE)):
        x, y = random_cells(rack, (2 * loads, part.size), random)
        aisle = random.integers(len(transfers), size=(1 if same_aisle else 2 * loads, part.size))
        part[:] = best_tours(crane, x, y, loads, np.broadcast_to(aisle, x.shape), transfers)
    return estimate(tours)


def best_tours(
    crane: Crane, x: Array, y: Array, storages: int, aisle: NDArray[np.int64], transfers: Array
) -> Array:
    """The quickest tour from the corner of aisle 0, through each column of stops."""
    to_front, move = crane.time(x, y), {}
    for i, j in combinations(range(len(x)), 2):
        apart = np.abs(aisle[i] - aisle[j])
        by_the_front = to_front[i] + transfers[apart] + to_front[j]
        move[i, j] = np.where(apart, by_the_front, crane.time(x[i] - x[j], y[i] - y[j]))
    return quickest_order(to_front + transfers[aisle], move, storages)


def quickest_order(corner: Array, move: dict[tuple[int, int], Array], storages: int) -> Array:
    """Held and Karp's method, on the times from the corner and between the stops i < j.

    The first ``storages`` stops are storages and the others retrievals, which need a free fork.
    """
    stops = range(len(corner))
    move = move | {(j, i): time for (i, j), time in move.items()}
    # For each set of stops made so far: the least time to end at each of them.
    paths = {frozenset([first]): {first: corner[first]} for first in range(storages)}
    for _ in stops[1:]:
        longer: dict[frozenset[int], dict[int, Array]] = {}
        for made, ends in paths.items():
            free_forks = sum(1 if stop < storages else -1 for stop in made)
            for stop in set(stops if free_forks else range(storages)) - made:
                arrivals = (time + move[last, stop] for last, time in ends.items())
                longer.setdefault(made | {stop}, {})[stop] = reduce(np.minimum, arrivals)
        paths = longer
    (ends,) = paths.values()
    return reduce(np.minimum, (time + corner[last] for last, time in ends.items()))
