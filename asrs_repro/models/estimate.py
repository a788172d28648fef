"""A simulated mean with its standard error."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Estimate:
    """A sample mean and its standard error."""

    mean: float
    standard_error: float

    def errors_from(self, exact: float) -> float:
        """By how many standard errors the mean exceeds ``exact``."""
        return (self.mean - exact) / self.standard_error
