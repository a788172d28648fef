"""Exact expected cycle times under random or class-based storage."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from asrs_repro import checks
from asrs_repro.models.distributions import Array, between_points, expected_maximum, from_point
from asrs_repro.models.kinematics import Crane
from asrs_repro.models.rack import Rack, gap_probabilities, is_even, transfer_times
from asrs_repro.models.stations import CORNER, Point, return_time, stations
from asrs_repro.models.zones import zoned_means

SIDES = 2
_PAIRS_AT_ONCE = 500_000
_ROWS_AT_ONCE = 200


@dataclass(frozen=True)
class CycleTimes:
    """Mean travel times in seconds, without handling. Make one to enter a supplier's rated times.

    :param single: from the I/O point to one cell and back, E(SC).
    :param between: from the storage's cell to the retrieval's, E(TB).
    :param dual: a cycle that stores one load and retrieves another, E(DC). The exact one is
        ``single + between``, plus the run from the output point to the input point.
    :param method: how the times were obtained.
    """

    single: float
    between: float
    dual: float
    method: str


def cycle_times(
    rack: Rack,
    crane: Crane,
    aisles: int = 1,
    aisle_pitch: float | None = None,
    same_aisle: bool = False,
    *,
    distinct_cells: bool = False,
    input_point: Sequence[float] = CORNER,
    output_point: Sequence[float] = CORNER,
    zones: Iterable[Sequence[float]] | None = None,
) -> CycleTimes:
    """The exact means, for any rack, whether or not the drives reach top speed.

    Aisle 1 is at the I/O point, and the hoist is down while the crane changes aisle.

    :param aisles: how many aisles share the crane (*M*).
    :param aisle_pitch: metres from one aisle to the next.
    :param same_aisle: whether a dual cycle retrieves in the aisle where it stored.
    :param distinct_cells: by default the two cells are independent, as in the literature.
        Real stock never retrieves from the cell that it has just filled. Set this to exclude that
        case, with a cell on each side of the aisle, as :func:`simulate_cycles` does. It lengthens
        ``between`` by about one part in the number of cells.
    :param input_point: (*x*, *y*) in the rack's coordinates, where loads arrive. A storage runs
        from here to the cell and back.
    :param output_point: where loads leave. A retrieval runs from here to the cell and back, and
        ``single`` is the mean of the two. A dual cycle runs input, store, retrieve, output, input.
        Either point may lie off the rack. Aisles that share a crane need both at the corner.
    :param zones: storage classes on a grid, each as (share of the cells, share of the moves).
        The first takes the cells with the shortest single cycle, in whichever aisle. Cells that
        tie at a border share it equally, and the two stops of a dual cycle are independent, so
        ``distinct_cells`` and ``same_aisle`` are refused with it.

    >>> from asrs_repro import Crane, Drive, Rack
    >>> times = cycle_times(Rack(length=30, height=10), Crane(Drive(3), Drive(1)))
    >>> round(times.single, 2), round(times.dual, 2)
    (13.33, 18.0)
    """
    transfers = transfer_times(rack, crane, aisles, aisle_pitch)
    points = stations(crane, len(transfers), input_point, output_point)
    same_aisle = checks.flag("same_aisle", same_aisle)
    distinct_cells = checks.flag("distinct_cells", distinct_cells)
    if zones is None:
        single, between = _random_means(rack, crane, transfers, points, same_aisle)
    elif distinct_cells or (same_aisle and len(transfers) > 1):
        other = "distinct_cells" if distinct_cells else "same_aisle"
        raise ValueError(f"zones with {other} are not modelled: the two stops must be independent")
    else:
        single, between = zoned_means(rack, crane, transfers, points, zones)
    if distinct_cells and rack.is_grid:
        cells = SIDES * len(rack.x) * len(rack.y) * (1 if same_aisle else len(transfers))
        between *= cells / (cells - 1)
    method = "exact sum over the locations" if rack.is_grid else "exact integral over the face"
    return CycleTimes(single, between, single + between + return_time(crane, *points), method)


def _random_means(
    rack: Rack, crane: Crane, transfers: Array, points: tuple[Point, Point], same_aisle: bool
) -> tuple[float, float]:
    means = _grid_means if rack.is_grid else _face_means
    one_ways, within = means(rack, crane, dict.fromkeys(points))
    both_ways = one_ways[0] + one_ways[-1]
    if len(transfers) == 1:
        return both_ways, within
    legs = np.concatenate([[within], both_ways + transfers[1:]])
    between = within if same_aisle else float(np.sum(gap_probabilities(len(transfers)) * legs))
    return both_ways + 2 * float(transfers.mean()), between


def _face_means(rack: Rack, crane: Crane, points: Iterable[Point]) -> tuple[list[float], float]:
    """The mean time from each point to a location, and between two locations."""
    along, up = (crane.travel, rack.length), (crane.lift, rack.height)
    one_ways = [expected_maximum(from_point(*along, x), from_point(*up, y)) for x, y in points]
    return one_ways, expected_maximum(between_points(*along), between_points(*up))


def _grid_means(rack: Rack, crane: Crane, points: Iterable[Point]) -> tuple[list[float], float]:
    # The axes are independent, so pairs of columns and pairs of levels replace pairs of locations.
    x, y = np.array(rack.x), np.array(rack.y)
    locations = x.size * y.size
    one_ways = []
    for along, up in points:
        climbs = _SortedTimes(crane.lift.time(y - up), np.ones(y.size))
        total = climbs.total_maximum(crane.travel.time(x - along), np.ones(x.size))
        one_ways.append(total / locations)
    rises, counts = map(np.concatenate, zip(*_gaps(y), strict=True))
    lifts = _SortedTimes(crane.lift.time(rises), counts)
    # A longer run reaches top speed and outlasts any lift, so its time is linear in its length.
    far = max(crane.travel.ramp_distance, crane.travel.speed * lifts.longest)
    within = math.fsum(
        lifts.total_maximum(crane.travel.time(runs), counts) for runs, counts in _gaps(x, far)
    )
    return one_ways, within / locations**2


def _gaps(coordinates: Array, far: float = math.inf) -> Iterator[tuple[Array, Array]]:
    """The distances between all pairs of coordinates, and how often each occurs, in blocks.

    Distances beyond ``far`` may be replaced by their mean.
    """
    if is_even(coordinates):
        yield (
            coordinates - coordinates[0],
            gap_probabilities(coordinates.size) * coordinates.size**2,
        )
        return
    ordered = np.sort(coordinates)
    yield np.zeros(1), np.sum(np.unique(ordered, return_counts=True)[1] ** 2.0, keepdims=True)
    most_near = np.max(ordered.searchsorted(ordered + far, "right") - np.arange(ordered.size))
    rows = min(_ROWS_AT_ONCE, _PAIRS_AT_ONCE // most_near)
    for block in np.split(ordered, range(rows, ordered.size, rows)):
        _, near, beyond = np.split(
            ordered, ordered.searchsorted([block[0], block[-1] + far], "right")
        )
        gaps = near - block[:, None]
        # Looking up sorted values stays within the cache, which more than pays for the sort.
        gaps = np.sort(gaps[gaps > 0])
        yield gaps, np.full(gaps.size, 2.0)
        if beyond.size:
            yield beyond.mean() - block, np.full(block.size, 2.0 * beyond.size)


class _SortedTimes:
    def __init__(self, times: Array, counts: Array) -> None:
        order = np.argsort(times, kind="stable")
        self._times = times[order]
        self.longest = float(self._times[-1])
        self._counts_below = np.append(0, np.cumsum(counts[order]))
        self._sums_above = np.append(np.cumsum((times * counts)[order][::-1])[::-1], 0)

    def total_maximum(self, others: Array, counts: Array) -> float:
        """The sum of the larger time over every pair of one of ours and one of ``others``."""
        place = np.searchsorted(self._times, others)
        return float(
            np.sum(counts * (others * self._counts_below[place] + self._sums_above[place]))
        )
