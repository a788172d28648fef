"""What the paper leaves open, and how we read it. This was frozen before the first full run."""

from dataclasses import dataclass, replace
from typing import Literal


@dataclass(frozen=True)
class Reading:
    """How a printed data set becomes a rack. No reading is ever applied to a reader's own rack."""

    title: str
    first_retrieval: Literal["farther", "nearer", "either"] = "farther"
    origin_takes_a_load: bool = False
    occupancy_counts: Literal["empty", "full"] = "empty"


FITTED = Reading("Fitted")
USUAL_OCCUPANCY = replace(FITTED, title="Occupancy as usual", occupancy_counts="full")
PLAIN = Reading("Plain", "either", origin_takes_a_load=True, occupancy_counts="full")

# A run has converged once it has made this share of its improvement.
CONVERGED_SHARE = 0.99
