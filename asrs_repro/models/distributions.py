"""Distributions of travel times on a continuous rack, and the expectation of the larger of two."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from asrs_repro.models.kinematics import Drive

Array = NDArray[np.float64]
# A product of two distributions has degree 8 at most, which five nodes integrate exactly.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(5)


@dataclass(frozen=True)
class Duration:
    """A random time. Its ``cdf`` is a polynomial between ``knots``, and 1 beyond the last."""

    cdf: Callable[[Array], Array]
    knots: tuple[float, ...]

    def delayed(self, seconds: float) -> "Duration":
        """The same time, after a fixed wait."""
        knots = tuple(seconds + knot for knot in (0, *self.knots))
        return Duration(lambda time: self.cdf(np.maximum(time - seconds, 0)), knots)


def from_end(drive: Drive, span: float) -> Duration:
    """The time from one end of ``span`` metres to a random point on it (Eqs. 5, 9 and 10)."""
    longest = float(drive.time(span))
    return Duration(
        lambda time: np.minimum(drive.reach(time) / span, 1),
        (min(2 * drive.ramp_time, longest), longest),
    )


def from_point(drive: Drive, span: float, start: float) -> Duration:
    """The time to a random point on ``span`` metres, from ``start`` metres past its near end."""
    if start == 0:
        return from_end(drive, span)
    nearer, farther = sorted(drive.time([start, span - start]).tolist())

    def cdf(time: Array) -> Array:
        reach = drive.reach(time)
        return (np.clip(start + reach, 0, span) - np.clip(start - reach, 0, span)) / span

    return Duration(cdf, (min(2 * drive.ramp_time, farther), nearer, farther))


def between_points(drive: Drive, span: float) -> Duration:
    """The time between two random points on ``span`` metres (Eqs. 15, 16 and 21)."""
    one_way = from_end(drive, span)
    return Duration(lambda time: 1 - (1 - one_way.cdf(time)) ** 2, one_way.knots)


def sum_of_two_uniform(longest: float) -> Duration:
    """The sum of two times that are uniform up to ``longest`` (Eqs. 23 and 24)."""

    def cdf(time: Array) -> Array:
        ratio = np.minimum(time / longest, 2)
        return np.where(ratio < 1, ratio**2 / 2, 1 - (2 - ratio) ** 2 / 2)

    return Duration(cdf, (longest, 2 * longest))


def sum_of_two_trips(drive: Drive, span: float) -> Duration:
    """The sum of two independent times ``from_end``: what Eq. 23 approximates."""
    trip = from_end(drive, span)
    edges = np.array([0.0, *trip.knots])

    def density(time: Array) -> Array:
        if drive.acceleration is None:
            return np.full_like(time, drive.speed / span)
        return np.minimum(drive.acceleration * time / 2, drive.speed) / span

    def cdf(time: Array) -> Array:
        total = time[..., None]
        cuts = np.concatenate(np.broadcast_arrays(edges, total - edges), axis=-1)
        first, weights = _quadrature(np.sort(np.clip(cuts, 0, edges[-1])))
        return np.sum(weights * density(first) * trip.cdf(total[..., None] - first), axis=(-2, -1))

    return Duration(cdf, tuple(np.unique(edges[:, None] + edges)))


def expected_maximum(*durations: Duration) -> float:
    """The mean of the larger of one or two independent times: the integral of 1 - F."""
    knots = sorted({0.0, *(knot for duration in durations for knot in duration.knots)})
    times, weights = _quadrature(np.array(knots))
    joint = math.prod(duration.cdf(times) for duration in durations)
    return float((weights * (1 - joint)).sum())


def _quadrature(knots: Array) -> tuple[Array, Array]:
    """Gauss nodes and weights for each interval between the knots on the last axis."""
    half_widths = (knots[..., 1:, None] - knots[..., :-1, None]) / 2
    return knots[..., :-1, None] + half_widths * (_NODES + 1), half_widths * _WEIGHTS
