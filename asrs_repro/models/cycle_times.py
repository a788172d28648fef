"""Exact expected cycle times under random storage."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from asrs_repro import checks
from asrs_repro.models.distributions import Array, between_points, expected_maximum, from_end
from asrs_repro.models.kinematics import Crane
from asrs_repro.models.rack import Rack, gap_probabilities, transfer_times

SIDES = 2
_PAIRS_AT_ONCE = 500_000
# Steps that differ by no more than rounding error count as even.
_EVEN = 1e-11


@dataclass(frozen=True)
class CycleTimes:
    """Mean travel times in seconds, without handling.

    :param single: from the I/O point to one location and back, E(SC).
    :param between: from the storage location to the retrieval location, E(TB).
    :param dual: their sum, a cycle that stores one load and retrieves another, E(DC).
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
) -> CycleTimes:
    """The exact means, for any rack, whether or not the drives reach top speed.

    Aisle 1 is at the I/O point, and the hoist is down while the crane changes aisle.

    :param aisles: how many aisles share the crane (*M*).
    :param aisle_pitch: metres from one aisle to the next.
    :param same_aisle: whether a dual cycle retrieves in the aisle where it stored.
    :param distinct_cells: by default the two locations are independent, as in the literature.
        Real stock never retrieves from the cell that it has just filled. Set this to exclude that
        case, with a cell on each side of the aisle, as :func:`simulate_cycles` does. It lengthens
        ``between`` by about one part in the number of cells.

    >>> from asrs_repro import Crane, Drive, Rack
    >>> times = cycle_times(Rack(length=30, height=10), Crane(Drive(3), Drive(1)))
    >>> round(times.single, 2), round(times.dual, 2)
    (13.33, 18.0)
    """
    transfers = transfer_times(rack, crane, aisles, aisle_pitch)
    one_way, within = _grid_means(rack, crane) if rack.is_grid else _face_means(rack, crane)
    single = 2 * (one_way + float(transfers.mean()))
    between = within
    if not checks.flag("same_aisle", same_aisle):
        legs = np.concatenate([[within], 2 * one_way + transfers[1:]])
        between = float(np.sum(gap_probabilities(len(transfers)) * legs))
    if checks.flag("distinct_cells", distinct_cells) and rack.is_grid:
        cells = SIDES * len(rack.x) * len(rack.y) * (1 if same_aisle else len(transfers))
        between *= cells / (cells - 1)
    method = "exact sum over the locations" if rack.is_grid else "exact integral over the face"
    return CycleTimes(single, between, single + between, method)


def _face_means(rack: Rack, crane: Crane) -> tuple[float, float]:
    one_way, within = (
        expected_maximum(leg(crane.travel, rack.length), leg(crane.lift, rack.height))
        for leg in (from_end, between_points)
    )
    return one_way, within


def _grid_means(rack: Rack, crane: Crane) -> tuple[float, float]:
    # The axes are independent, so pairs of columns and pairs of levels replace pairs of locations.
    x, y = np.array(rack.x), np.array(rack.y)
    climbs = _SortedTimes(crane.lift.time(y), np.ones_like(y))
    one_way = climbs.total_maximum(crane.travel.time(x), np.ones_like(x))
    rises, counts = map(np.concatenate, zip(*_gaps(y), strict=True))
    lifts = _SortedTimes(crane.lift.time(rises), counts)
    within = sum(lifts.total_maximum(crane.travel.time(runs), counts) for runs, counts in _gaps(x))
    locations = x.size * y.size
    return one_way / locations, within / locations**2


def _gaps(coordinates: Array) -> Iterator[tuple[Array, Array]]:
    """The distances between all pairs of coordinates, and how often each occurs, in blocks."""
    steps = np.diff(coordinates)
    if steps.size and np.ptp(steps) <= _EVEN * abs(steps[0]):
        yield (
            coordinates - coordinates[0],
            gap_probabilities(coordinates.size) * coordinates.size**2,
        )
        return
    for block in np.array_split(coordinates, -(-(coordinates.size**2) // _PAIRS_AT_ONCE)):
        # Looking up sorted values stays within the cache, which more than pays for the sort.
        gaps = np.sort(np.abs(block[:, None] - coordinates), axis=None)
        yield gaps, np.ones_like(gaps)


class _SortedTimes:
    def __init__(self, times: Array, counts: Array) -> None:
        order = np.argsort(times, kind="stable")
        self._times = times[order]
        self._counts_below = np.append(0, np.cumsum(counts[order]))
        self._sums_above = np.append(np.cumsum((times * counts)[order][::-1])[::-1], 0)

    def total_maximum(self, others: Array, counts: Array) -> float:
        """The sum of the larger time over every pair of one of ours and one of ``others``."""
        place = np.searchsorted(self._times, others)
        return float(
            np.sum(counts * (others * self._counts_below[place] + self._sums_above[place]))
        )
