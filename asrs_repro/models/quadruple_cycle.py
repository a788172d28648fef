"""The cycle of a dual-shuttle crane: from the I/O point, two storages, two retrievals and back."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

Metric = Literal["euclidean", "chebyshev"]
Order = Literal["stores-first", "any"]
Point = tuple[float, float]
Floats = NDArray[np.float64]

ORIGIN: Point = (0.0, 0.0)
MAX_COORDINATE = 1e9
# Two cycles whose lengths are closer than this, in metres, are equally long.
ROUNDING_NOISE = 1e-9


def norm(dx: Any, dy: Any, metric: Metric = "euclidean") -> Any:
    """The length of a move. Chebyshev is its time when both drives run at once at unit speed."""
    if metric == "chebyshev":
        return np.maximum(np.abs(dx), np.abs(dy))
    # Unlike hypot, a square root is rounded alike on every processor.
    return np.sqrt(dx * dx + dy * dy)


def distance(start: ArrayLike, end: ArrayLike, metric: Metric = "euclidean") -> Any:
    """The distance between points, or arrays of points whose last axis is (x, y)."""
    a, b = np.asarray(start, dtype=float), np.asarray(end, dtype=float)
    return norm(b[..., 0] - a[..., 0], b[..., 1] - a[..., 1], metric)


def tour_length(stops: Any, metric: Metric = "euclidean") -> Any:
    """The length of a tour from the I/O point through ``stops`` and back: Cunkas and Ozer's Eq. 1.

    >>> float(tour_length([(3, 0), (3, 4)]))
    12.0
    """
    return sum(distance(start, end, metric) for start, end in pairwise([ORIGIN, *stops, ORIGIN]))


def excess(lengths: Any, reference: Any) -> Floats:
    """How much longer cycles are than ``reference``, with rounding noise set to zero."""
    difference = np.subtract(lengths, reference)
    return np.where(np.abs(difference) < ROUNDING_NOISE, 0.0, difference)


def way_home(start: ArrayLike, retrievals: Any, metric: Metric = "euclidean") -> Any:
    """The distance from ``start`` through both retrievals, in that order, to the I/O point."""
    first, second = retrievals
    return distance(start, first, metric) + (
        distance(first, second, metric) + distance(second, ORIGIN, metric)
    )


@dataclass(frozen=True, eq=False)
class StorageTask:
    """A rack's empty cells, as rows (x, y) in metres, and the two cells to retrieve from.

    The retrievals are made in the shorter order, or as listed if ``in_order``.
    """

    empty: Floats
    retrievals: Floats
    in_order: bool = False

    @classmethod
    def checked(cls, empty: ArrayLike, retrievals: ArrayLike) -> "StorageTask":
        """Build from a caller's lists. Raises ``ValueError`` if no cycle can be formed."""
        cells, wanted = _points("empty", empty), _points("retrievals", retrievals)
        if len(cells) < 2:
            raise ValueError(f"empty must hold at least two cells, got {len(cells)}")
        if len(wanted) != 2:
            raise ValueError(f"retrievals must hold exactly two cells, got {len(wanted)}")
        for name, points in (("empty", cells), ("retrievals", wanted)):
            ordered = np.sort(points[:, 0] + 1j * points[:, 1], kind="stable")
            if len(repeated := ordered[1:][ordered[1:] == ordered[:-1]]):
                twin = repeated[0]
                raise ValueError(f"{name} repeats the cell {cell_name((twin.real, twin.imag))}")
        for cell in wanted:
            if ((cells[:, 0] == cell[0]) & (cells[:, 1] == cell[1])).any():
                raise ValueError(
                    f"retrievals names {cell_name(cell)}, an empty cell: it holds no load"
                )
        return cls(cells, wanted)

    @property
    def ways(self) -> list[Floats]:
        """The orders in which the retrievals may be made."""
        return [self.retrievals] if self.in_order else [self.retrievals, self.retrievals[::-1]]

    @property
    def bound(self) -> float:
        """The tour through the retrievals alone, which no cycle can beat."""
        return float(tour_length(self.retrievals))


def cell_name(cell: Any) -> str:
    """A cell as text, such as ``(3, 1.5)``."""
    return f"({cell[0]:.12g}, {cell[1]:.12g})"


def _points(name: str, values: Any) -> Floats:
    wrong_form = ValueError(f"{name} must be a list of (x, y) pairs of numbers")
    try:
        points = np.asarray(values if hasattr(values, "__array__") else list(values))
    except (TypeError, ValueError):
        raise wrong_form from None
    if points.shape in ((0,), (0, 2)):
        return np.empty((0, 2))
    if points.dtype.kind not in "iuf" or points.ndim != 2 or points.shape[1] != 2:
        raise wrong_form
    points = points.astype(float)
    if not (np.abs(points) <= MAX_COORDINATE).all():
        raise ValueError(f"{name} must hold finite coordinates within ±{MAX_COORDINATE:g}")
    return points
