"""What the paper leaves open about its data sets, and the ways in which we read it."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Reading:
    """How a printed data set becomes a rack. No reading is ever applied to a reader's own rack."""

    title: str
    first_retrieval: Literal["farther", "nearer", "either"] = "farther"
    origin_takes_a_load: bool = False
    occupancy_counts: Literal["empty", "full"] = "empty"
    random_retrievals: bool = False


FITTED = Reading("Fitted")
USUAL_OCCUPANCY = Reading("Nothing fitted", occupancy_counts="full")
PLAIN = Reading("Plain", "either", True, "full")
BLIND = Reading("Blind", "either", True, "full", random_retrievals=True)
OTHERS = (
    Reading("Fitted, with a load at (0, 0)", origin_takes_a_load=True),
    Reading("Fitted, nearer retrieval first", "nearer"),
    PLAIN,
)
