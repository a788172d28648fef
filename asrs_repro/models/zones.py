"""Class-based storage on a grid: the loads that move most are kept in the nearest cells."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from asrs_repro import checks
from asrs_repro.models.distributions import Array
from asrs_repro.models.kinematics import Crane, Drive
from asrs_repro.models.rack import Rack, is_even
from asrs_repro.models.stations import Point

MAX_ZONES = 100_000
MAX_LOCATIONS = 2_500_000
# Locations times the longer side, which is what an uneven grid costs: this much takes a minute.
_MAX_UNEVEN_WORK = 10**10
# Times that differ by less than this share of the longest are a tie.
_TIE = 1e-9
_AT_ONCE = 2**16


def zone_shares(zones: Iterable[Sequence[float]]) -> tuple[Array, Array]:
    """Check ``zones``, and return their shares of the cells and their shares of the moves."""
    form = "(share of the cells, share of the moves)"
    if isinstance(zones, str | bytes) or not np.iterable(zones):
        raise ValueError(f"zones must be a list of pairs {form}, got {zones!r}")
    pairs = [checks.pair("each of zones", zone, form) for zone in islice(zones, MAX_ZONES + 1)]
    if not 1 <= len(pairs) <= MAX_ZONES:
        raise ValueError(f"zones must hold between 1 and {MAX_ZONES:,} pairs {form}")
    cells, moves = np.array(pairs).T
    if cells.min() <= 0 or moves.min() < 0:
        raise ValueError("zones need a share of the cells above 0, and of the moves of 0 or more")
    for what, shares in (("cells", cells), ("moves", moves)):
        if abs(shares.sum() - 1) > 1e-6:
            raise ValueError(
                f"zones must have shares of the {what} that sum to 1, got {shares.sum():.7g}"
            )
    return cells / cells.sum(), moves / moves.sum()


def single_cycles(rack: Rack, crane: Crane, transfers: Array, points: Iterable[Point]) -> Array:
    """The single cycle to each location, by aisle, column and level. The zones follow it."""
    if not rack.is_grid:
        raise ValueError("zones need a rack with cells: make it with Rack.from_grid")
    if len(transfers) * len(rack.x) * len(rack.y) > MAX_LOCATIONS:
        raise ValueError(f"zones are limited to {MAX_LOCATIONS:,} locations in all aisles")
    x, y = np.array(rack.x)[:, None], np.array(rack.y)
    inward, outward = (crane.time(x - along, y - up) for along, up in points)
    return inward + outward + 2 * transfers[:, None, None]


def by_zone(singles: Array, cells: Array, amounts: Array) -> Array:
    """Deal each zone's amount equally to its locations. Those that tie at a border share it."""
    order = np.argsort(singles, axis=None)
    ranked = singles.ravel()[order]
    steps = np.flatnonzero(np.diff(ranked) > _TIE * ranked[-1]) + 1
    edges = np.concatenate([[0], steps, [ranked.size]])
    dealt = np.interp(
        edges / ranked.size, np.append(0, np.cumsum(cells)), np.append(0, np.cumsum(amounts))
    )
    ties = np.diff(edges)
    shares = np.empty(ranked.size)
    shares[order] = np.repeat(np.diff(dealt) / ties, ties)
    return shares.reshape(singles.shape)


def zoned_means(
    rack: Rack,
    crane: Crane,
    transfers: Array,
    points: tuple[Point, Point],
    zones: Iterable[Sequence[float]],
) -> tuple[float, float]:
    """The mean single cycle, and the mean time between two independent stops."""
    cells, moves = zone_shares(zones)
    singles = single_cycles(rack, crane, transfers, points)
    chances = by_zone(singles, cells, moves)
    between = _within_aisles(rack, crane, chances)
    if len(transfers) > 1:
        # Stops in two aisles: to the front of the one, across, and into the other.
        visits = chances.sum(axis=(1, 2))
        to_front = np.sum(chances * singles[0] / 2, axis=(1, 2))
        apart = np.correlate(visits, visits, "full")[len(visits) - 1 :]
        between += 2 * float(np.sum(to_front * (1 - visits) + apart * transfers))
    return float(np.sum(chances * singles)), between


def _within_aisles(rack: Rack, crane: Crane, chances: Array) -> float:
    """The sum of chance × chance × time over all pairs of locations that share an aisle."""
    columns, levels = np.argsort(rack.x), np.argsort(rack.y)
    x, y = np.array(rack.x)[columns], np.array(rack.y)[levels]
    chances = chances.take(columns, axis=1).take(levels, axis=2)
    if is_even(x) and is_even(y):
        return _even_pairs(crane.time(x[:, None] - x[0], y - y[0]), chances)
    if chances.size * max(x.size, y.size) > _MAX_UNEVEN_WORK:
        raise ValueError(
            f"zones on an uneven grid are limited to {_MAX_UNEVEN_WORK:,} for the number of "
            "locations times the longer side"
        )
    if x.size < y.size:
        return math.fsum(_uneven_pairs(y, crane.lift, x, crane.travel, c.T) for c in chances)
    return math.fsum(_uneven_pairs(x, crane.travel, y, crane.lift, c) for c in chances)


def _even_pairs(times: Array, chances: Array) -> float:
    """A move's time depends on its offset alone, whose chance is an autocorrelation."""
    columns, levels = times.shape
    wide, tall = _quick_length(2 * columns), _quick_length(2 * levels)
    waves = np.fft.rfft(chances, tall)
    for part in _blocks(waves.shape[-1], wide):
        spectrum = np.fft.fft(waves[..., part].swapaxes(1, 2), wide)
        power = np.sum(spectrum.real**2 + spectrum.imag**2, axis=0)
        waves[0, :, part] = np.fft.ihfft(power)[:, :columns].T
    # A move backwards is as likely as its reverse, so those forwards count twice.
    waves[0, 1:] *= 2
    total = 0.0
    for part in _blocks(columns, tall):
        offsets = np.fft.irfft(waves[0, part], tall)
        offsets[:, 1:levels] += offsets[:, :-levels:-1]
        total += float(np.sum(offsets[:, :levels] * times[part]))
    return total


def _blocks(lines: int, length: int) -> Iterator[slice]:
    """A few lines at a time, which stay within the cache however large the rack is."""
    step = max(1, _AT_ONCE // length)
    return (slice(first, first + step) for first in range(0, lines, step))


def _quick_length(least: int) -> int:
    """The first length from ``least`` with small factors only, which an FFT needs to be quick."""
    return min(odd << ((least - 1) // odd).bit_length() for odd in (1, 3, 5, 9, 15, 25))


def _uneven_pairs(x: Array, along: Drive, y: Array, up: Drive, chances: Array) -> float:
    """From each column to those beyond it, where running sums split the moves by slower drive."""
    lifts, level = up.time(y[:, None] - y), np.arange(y.size)
    total = float(np.sum((chances @ lifts) * chances))
    passed = np.cumsum(chances, axis=0)
    for column in range(x.size - 1):
        runs = along.time(x[column:] - x[column])
        travelled = np.cumsum(chances[column:] * runs[:, None], axis=0)
        # For each pair of levels, the last column that is reached before the hoist stops.
        last = np.searchsorted(runs, lifts, side="right") - 1
        lifting = lifts * (passed[column + last, level] - passed[column])
        total += 2 * float(
            chances[column] @ (lifting + travelled[-1] - travelled[last, level]).sum(1)
        )
    return total
