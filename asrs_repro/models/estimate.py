"""A simulated mean with its standard error."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Estimate:
    """A sample mean and its standard error."""

    mean: float
    standard_error: float

    def errors_from(self, exact: float) -> float:
        """By how many standard errors the mean exceeds ``exact``."""
        return (self.mean - exact) / self.standard_error


def estimate(values: NDArray, in_batches: bool = False) -> Estimate:
    """If successive ``values`` are alike, as in a queue, take the error from 20 batches of them."""
    apart = [batch.mean() for batch in np.array_split(values, 20)] if in_batches else values
    return Estimate(float(values.mean()), float(np.std(apart, ddof=1) / np.sqrt(len(apart))))
