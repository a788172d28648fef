"""Monte Carlo checks of the multi-cycle model: draw random locations and time the moves."""

from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from asrs_repro import checks
from asrs_repro.models.estimate import Estimate, estimate
from asrs_repro.models.stream import Stream
from asrs_repro.models.tours import MAX_LOADS, quickest_order

Shape = tuple[float, float, float]
Points = NDArray[np.float64]


def simulate_tours(
    shape: Shape, operations: int, same_aisle: bool, samples: int, seed: int
) -> Estimate:
    """The time to visit ``operations`` random locations from the I/O point and return.

    ``shape`` is the travel time across the aisles, along one, and up a rack.
    """
    random = Stream(seed)
    here = _locations(shape, samples, random)
    time = _from_io_point(here)
    for _ in range(checks.whole("operations", operations) - 1):
        there = _locations(shape, samples, random)
        if same_aisle:
            there[0] = here[0]
        time += _move(here, there, same_aisle)
        here = there
    return estimate(time + _from_io_point(here))


def simulate_best_tours(
    shape: Shape, loads: int, same_aisle: bool, samples: int, seed: int
) -> Estimate:
    """The time to store ``loads`` and retrieve as many, in the quickest order that can be done.

    A seed draws the same relative locations in every shape, so shapes compare with little noise.
    """
    random, loads = Stream(seed), checks.whole("loads", loads, maximum=MAX_LOADS)
    stops = [_locations(shape, samples, random) for _ in range(2 * loads)]
    if same_aisle:
        for stop in stops:
            stop[0] = stops[0][0]
    pairs = combinations(range(len(stops)), 2)
    move = {(i, j): _move(stops[i], stops[j], same_aisle) for i, j in pairs}
    return estimate(quickest_order(np.array([*map(_from_io_point, stops)]), move, loads))


def simulate_aisle_changes(shape: Shape, samples: int, seed: int) -> Estimate:
    """The time between two random locations in different aisles."""
    random = Stream(seed)
    here, there = _locations(shape, samples, random), _locations(shape, samples, random)
    return estimate(_move(here, there, same_aisle=False))


def _locations(shape: Shape, samples: int, random: Stream) -> Points:
    sides = np.array([checks.positive("shape", side) for side in shape])
    return sides[:, None] * random.random((3, checks.whole("samples", samples, minimum=2)))


def _from_io_point(points: Points) -> Points:
    return np.maximum(points[0] + points[1], points[2])


def _move(here: Points, there: Points, same_aisle: bool) -> Points:
    across, along, up = np.abs(there - here)
    return np.maximum(along if same_aisle else here[1] + across + there[1], up)
