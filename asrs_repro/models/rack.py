"""The face of a rack, and the aisles that share one crane."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from asrs_repro import checks
from asrs_repro.models.kinematics import Crane, Drive
from asrs_repro.models.stream import Size, Stream

MAX_COLUMNS = 20_000
MAX_LEVELS = 2_000
MAX_AISLES = 10_000
# Thirty thousand years: far beyond any rack, and far below where sums of times overflow.
_LONGEST_TRIP = 1e12
# Steps that differ by no more than rounding error count as even.
_EVEN = 1e-11


@dataclass(frozen=True)
class Rack:
    """A continuous rack face with the I/O point at its lower corner; see also :meth:`from_grid`.

    :param length: metres along the aisle (*L*).
    :param height: metres (*H*).
    """

    length: float
    height: float
    x: tuple[float, ...] = field(default=(), init=False, repr=False)
    y: tuple[float, ...] = field(default=(), init=False, repr=False)

    def __post_init__(self) -> None:
        for name in ("length", "height"):
            object.__setattr__(self, name, checks.positive(name, getattr(self, name)))

    @classmethod
    def from_grid(cls, x: Iterable[float], y: Iterable[float]) -> "Rack":
        """Real cells: every ``x`` with every ``y``, in metres from the I/O point.

        ``y`` is negative below a raised I/O point, and ``x`` behind one in mid-aisle.
        The limits are 20,000 values of ``x`` and 2,000 of ``y``. Uneven spacing is slower: it takes
        a step for each pair of levels, and for each pair of columns that the hoist can outlast.

        >>> Rack.from_grid(x=[1, 2, 3], y=[-1, 0, 1])
        Rack(length=3.0, height=2.0)
        """
        along, up = _coordinates("x", x, MAX_COLUMNS), _coordinates("y", y, MAX_LEVELS)
        # Not through the constructor: a grid of one level may have no height.
        rack = object.__new__(cls)
        vars(rack).update(length=_span(along), height=_span(up), x=along, y=up)
        return rack

    @property
    def is_grid(self) -> bool:
        return bool(self.x)


def _coordinates(name: str, values: Iterable[float], limit: int) -> tuple[float, ...]:
    if isinstance(values, str | bytes) or not np.iterable(values):
        raise ValueError(f"{name} must be a sequence of numbers, got {values!r}")
    if type(values) is np.ndarray and _is_finite_row(values):
        numbers = tuple(values[: limit + 1].tolist())
    else:
        numbers = tuple(checks.finite(name, value) for value in islice(values, limit + 1))
    if not 1 <= len(numbers) <= limit:
        raise ValueError(f"{name} must hold between 1 and {limit:,} coordinates")
    return numbers


def _is_finite_row(values: NDArray[np.float64]) -> bool:
    # A search builds thousands of racks, and checking one number at a time would dominate it.
    return values.ndim == 1 and values.dtype == np.float64 and bool(np.isfinite(values).all())


def _span(coordinates: tuple[float, ...]) -> float:
    return max(0.0, *coordinates) - min(0.0, *coordinates)


def transfer_times(
    rack: Rack, crane: Crane, aisles: int, aisle_pitch: float | None
) -> NDArray[np.float64]:
    """Check a layout, and return the seconds to cross 0, 1, ... ``aisles - 1`` aisle pitches."""
    if not isinstance(rack, Rack):
        raise ValueError(f"rack must be a Rack, got {rack!r}")
    if not isinstance(crane, Crane):
        raise ValueError(f"crane must be a Crane, got {crane!r}")
    refuse_absurd("length", rack.length, "travel", crane.travel)
    refuse_absurd("height", rack.height, "lift", crane.lift)
    aisles = checks.whole("aisles", aisles, maximum=MAX_AISLES)
    if aisle_pitch is not None:
        aisle_pitch = checks.positive("aisle_pitch", aisle_pitch)
    if aisles == 1:
        return np.zeros(1)
    if aisle_pitch is None:
        raise ValueError("aisle_pitch is needed for more than one aisle")
    if crane.transfer is None:
        raise ValueError("crane needs a transfer drive for more than one aisle")
    refuse_absurd("aisle_pitch", aisle_pitch * (aisles - 1), "transfer", crane.transfer)
    return crane.transfer.time(aisle_pitch * np.arange(aisles))


def refuse_absurd(name: str, metres: float, axis: str, drive: Drive) -> None:
    """Raise for a distance and a drive whose trip is too long to be meant, or to be computed."""
    speeding_up = metres / drive.acceleration if drive.acceleration else 0
    if metres / drive.speed > _LONGEST_TRIP or speeding_up > _LONGEST_TRIP**2:
        raise ValueError(
            f"{name} is absurd for the {axis} drive: {metres:g} m would take {drive} "
            f"more than {_LONGEST_TRIP:g} s"
        )


def is_even(coordinates: NDArray[np.float64]) -> bool:
    """Whether each coordinate lies the same step beyond the one before."""
    steps = coordinates[1:] - coordinates[:-1]
    return not steps.size or steps.max() - steps.min() <= _EVEN * abs(steps[0])


def gap_probabilities(places: int) -> NDArray[np.float64]:
    """The chance that two draws from evenly spaced places are 0, 1, 2, ... steps apart."""
    gaps = np.arange(places)
    return np.where(gaps == 0, places, 2 * (places - gaps)) / places**2


def even_grid(length: float, height: float, columns: int, levels: int, stop: float = 0.5) -> Rack:
    """A face cut into equal cells. The crane stops at the share ``stop`` of each cell's size."""
    return Rack.from_grid(
        (np.arange(columns) + stop) * length / columns, (np.arange(levels) + stop) * height / levels
    )


def random_cells(rack: Rack, size: Size, random: Stream) -> list[NDArray[np.float64]]:
    """The x and the y of independent cells, or of points on a continuous face."""
    if rack.is_grid:
        return [np.array(axis)[random.integers(len(axis), size=size)] for axis in (rack.x, rack.y)]
    return [random.uniform(0, span, size) for span in (rack.length, rack.height)]
