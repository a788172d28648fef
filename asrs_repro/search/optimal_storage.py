"""The exact choice of two storage cells for a quadruple command cycle."""

from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from asrs_repro import checks
from asrs_repro.models.quadruple_cycle import (
    MAX_COORDINATE,
    ORIGIN,
    Floats,
    Metric,
    Order,
    Point,
    StorageTask,
    cell_name,
    distance,
    norm,
)

Operation = Literal["store", "retrieve"]
_FIRST_CELLS = 16
_LEAF_CELLS = 64
# Lengths this close, relatively, are ties: rounding alone must not keep a branch alive.
_TIE = 1e-14


@dataclass(frozen=True)
class StorageRoute:
    """A shortest cycle. ``route`` holds its four stops, and ``operations`` what is done at each.

    ``bound`` is the tour through the two retrievals alone, so ``length - bound`` is the detour
    that the storages cost.
    """

    route: tuple[Point, ...]
    operations: tuple[Operation, ...]
    length: float
    bound: float
    metric: Metric
    order: Order
    method: str = "exact, by branch and bound"


def optimal_storage(
    empty: ArrayLike,
    retrievals: ArrayLike,
    metric: Metric = "euclidean",
    order: Order = "stores-first",
    retrieve_in_order: bool = False,
) -> StorageRoute:
    """The shortest cycle from (0, 0) that stores two loads and retrieves two others.

    The two loads go to different cells of ``empty``; a cell that the cycle itself clears is not
    reused. Memory is linear in the cells. So is the time on a rack's grid, near enough; it grows
    faster if very many cells cost almost the same detour, as points on an ellipse around the I/O
    point and a retrieval do.

    :param empty: The empty cells as (x, y) in metres from the I/O point. Cunkas and Ozer's
        :math:`(X_{s1}, Y_{s1})` and :math:`(X_{s2}, Y_{s2})` are chosen among them. For racks on
        both sides of the aisle, give (x, y, side), with side 0 or 1. Two cells that face each
        other share a position, so both loads may be stored there.
    :param retrievals: The two full cells to retrieve from. If ``empty`` has sides, they may too;
        without one, a retrieval is from a side that is not empty.
    :param metric: ``"euclidean"`` is their :math:`f_{obj}` of Eq. 1. ``"chebyshev"`` is the travel
        time of two drives that run at once at 1 m/s; for other speeds, divide each coordinate by
        its drive's speed first.
    :param order: ``"stores-first"`` stores both loads before retrieving. ``"any"`` also allows
        store, retrieve, store, retrieve, the only other order that two shuttles permit.
    :param retrieve_in_order: Make the retrievals as listed, and not in whichever order is shorter.
    :raises ValueError: For fewer than two empty cells, a repeated cell, or a retrieval from an
        empty cell.

    >>> best = optimal_storage(empty=[(1, 0), (2, 0), (2, 5)], retrievals=[(3, 0), (3, 4)])
    >>> best.route, best.length
    (((1.0, 0.0), (2.0, 0.0), (3.0, 0.0), (3.0, 4.0)), 12.0)
    >>> optimal_storage([(1, 0, 0), (1, 0, 1), (2, 5, 0)], [(3, 0), (3, 4)]).route[:2]
    ((1.0, 0.0), (1.0, 0.0))
    """
    for name, value, allowed in (("metric", metric, Metric), ("order", order, Order)):
        if not isinstance(value, str) or value not in get_args(allowed):
            choices = " or ".join(map(repr, get_args(allowed)))
            raise ValueError(f"{name} must be {choices}, got {value!r}")
    task = (_two_sided if _has_sides(empty) else StorageTask.checked)(empty, retrievals)
    in_order = checks.flag("retrieve_in_order", retrieve_in_order)
    return best_route(replace(task, in_order=in_order), metric, order)


def best_route(
    task: StorageTask, metric: Metric = "euclidean", order: Order = "stores-first"
) -> StorageRoute:
    """``optimal_storage`` for a task that is known to be sound."""
    # Each coordinate in one block of memory makes the distances quicker.
    cells = np.asfortranarray(task.empty[:, :2])
    head = distance(cells, ORIGIN, metric)
    options: list[tuple[list[Any], tuple[Operation, ...]]] = []
    for first, second in task.ways:
        tail = distance(cells, first, metric)
        a, b = _PairOnOneLeg(cells, head, tail, metric).solve()
        options.append(
            ([cells[a], cells[b], first, second], ("store", "store", "retrieve", "retrieve"))
        )
        if order == "any":
            a, b = _one_on_each_leg(head + tail, tail + distance(cells, second, metric))
            options.append(
                ([cells[a], first, cells[b], second], ("store", "retrieve", "store", "retrieve"))
            )
    # All options at once, and last the tour through the retrievals alone.
    paths = np.zeros((len(options) + 1, 6, 2))
    paths[:-1, 1:5], paths[-1, 1:3] = [stops for stops, _ in options], task.retrievals
    lengths = distance(paths[:, :-1], paths[:, 1:], metric).cumsum(axis=1)[:, -1]
    best = lengths[:-1].argmin()
    return StorageRoute(
        route=tuple((x, y) for x, y in paths[best, 1:5].tolist()),
        operations=options[best][1],
        length=float(lengths[best]),
        bound=float(lengths[-1]),
        metric=metric,
        order=order,
    )


def _has_sides(cells: Any) -> bool:
    try:
        return np.shape(cells[:1]) == (1, 3)
    except (TypeError, ValueError, LookupError):
        return False


def _two_sided(empty: Any, retrievals: Any) -> StorageTask:
    """A task with a row for each cell, so that a position that is empty on both sides has two."""
    cells = _with_sides("empty", empty, 3)
    wanted = _with_sides("retrievals", retrievals, 3 if _has_sides(retrievals) else 2)
    if len(cells) < 2:
        raise ValueError(f"empty must hold at least two cells, got {len(cells)}")
    if len(wanted) != 2:
        raise ValueError(f"retrievals must hold exactly two cells, got {len(wanted)}")
    ordered = cells[np.lexsort(cells.T)]
    if len(twins := ordered[1:][(ordered[1:] == ordered[:-1]).all(axis=1)]):
        raise ValueError(f"empty repeats the cell {cell_name(twins[0])} of side {twins[0, 2]:g}")
    for cell in wanted:
        # A retrieval with a side has one cell to come from, and one without has two.
        claims = sum((each[:, : len(cell)] == cell).all(axis=1).sum() for each in (cells, wanted))
        if claims > (1 if len(cell) == 3 else 2):
            raise ValueError(f"retrievals asks for more loads than {cell_name(cell)} holds")
    return StorageTask(cells[:, :2], wanted[:, :2])


def _with_sides(name: str, values: Any, width: int) -> Floats:
    wrong_form = ValueError(f"{name} must be a list of (x, y, side) numbers, with side 0 or 1")
    try:
        cells = np.asarray(values)
    except ValueError:
        raise wrong_form from None
    if cells.dtype.kind not in "iuf" or cells.shape[1:] != (width,):
        raise wrong_form
    if not np.isin(cells[:, 2:], (0, 1)).all():
        raise wrong_form
    if not (np.abs(cells) <= MAX_COORDINATE).all():
        raise ValueError(f"{name} must hold finite coordinates within ±{MAX_COORDINATE:g}")
    return cells.astype(float)


def _one_on_each_leg(outward: Floats, onward: Floats) -> tuple[int, int]:
    # The legs are independent unless both want one cell; then one takes its runner-up.
    pairs = [(a, b) for a in _best_two(outward) for b in _best_two(onward) if a != b]
    return min(pairs, key=lambda pair: outward[pair[0]] + onward[pair[1]])


def _best_two(lengths: Floats) -> tuple[int, int]:
    best = int(lengths.argmin())
    runner_up = int(np.delete(lengths, best).argmin())
    return best, runner_up + (runner_up >= best)


class _PairOnOneLeg:
    """The shortest path from the I/O point through two different cells to a retrieval.

    By the triangle inequality a path through two cells is no shorter than the path through either
    alone, which rules out nearly every cell. Those left are split into boxes, and a pair of boxes
    is opened only if the space between them leaves room for an improvement.
    """

    def __init__(self, cells: Floats, head: Floats, tail: Floats, metric: Metric) -> None:
        self.cells, self.head, self.tail, self.metric = cells, head, tail, metric
        self.alone = self.head + self.tail
        self.to_beat = np.inf
        self.pair = (0, 1)

    def solve(self) -> tuple[int, int]:
        count = min(_FIRST_CELLS, len(self.cells))
        few = np.flatnonzero(self.alone <= np.partition(self.alone, count - 1)[count - 1])
        few = few[np.argsort(self.alone[few], kind="stable")[:count]]
        self._try_all(few, few)
        left = np.flatnonzero(self.alone < self.to_beat)
        if len(left) > count:
            self._branch(left, left)
        return self.pair

    def _branch(self, firsts: NDArray[np.intp], seconds: NDArray[np.intp]) -> None:
        firsts = firsts[self.alone[firsts] < self.to_beat]
        seconds = seconds[self.alone[seconds] < self.to_beat]
        if not (len(firsts) and len(seconds)):
            return
        if len(firsts) * len(seconds) <= _LEAF_CELLS**2:
            self._try_all(firsts, seconds)
            return
        a, b = self.cells[firsts], self.cells[seconds]
        space = np.maximum(a.min(axis=0) - b.max(axis=0), b.min(axis=0) - a.max(axis=0)).clip(0)
        between = norm(space[0], space[1], self.metric)
        if self.head[firsts].min() + between + self.tail[seconds].min() >= self.to_beat:
            return
        if len(firsts) >= len(seconds):
            for half in self._halves(firsts):
                self._branch(half, seconds)
        else:
            for half in self._halves(seconds):
                self._branch(firsts, half)

    def _halves(self, group: NDArray[np.intp]) -> list[NDArray[np.intp]]:
        points = self.cells[group]
        longer_side = points[:, np.ptp(points, axis=0).argmax()]
        return np.array_split(group[np.argsort(longer_side, kind="stable")], 2)

    def _try_all(self, firsts: NDArray[np.intp], seconds: NDArray[np.intp]) -> None:
        between = distance(self.cells[firsts, None], self.cells[seconds], self.metric)
        lengths = self.head[firsts, None] + between + self.tail[seconds]
        lengths[firsts[:, None] == seconds] = np.inf
        row, column = np.unravel_index(lengths.argmin(), lengths.shape)
        if lengths[row, column] < self.to_beat:
            self.to_beat = lengths[row, column] * (1 - _TIE)
            self.pair = (int(firsts[row]), int(seconds[column]))
