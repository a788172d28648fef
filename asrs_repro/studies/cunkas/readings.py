"""What the paper leaves open, and how we read it. This was frozen before the first full run."""

from dataclasses import dataclass, replace
from typing import Literal

from asrs_repro.ledger import Assumption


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

RETRIEVALS = Assumption(
    "Retrieval points recovered from the printed minimum values",
    "The data sets are not published. We take the pairs of cells whose tour from the I/O point "
    "gives the printed minimum, and draw the empty cells uniformly. One rack serves all 40 runs.",
    fitted=True,
)
STOP_ORDER = Assumption(
    "Both loads stored first, none at the I/O point, then the farther retrieval",
    "Our copy lacks the figure that shows the order of the stops. This order, with the next "
    "point, came nearest to the printed errors of the odd-numbered data sets among 20 readings.",
    fitted=True,
)
OCCUPANCY = Assumption(
    "The printed occupancy read as the share of empty cells",
    "This goes against the usual sense of the word, and is the weakest part of the fitted "
    "reading. We also give the results without it.",
    fitted=True,
)
SWARM = Assumption(
    "A swarm with inertia 1 and no velocity limit",
    "The paper names neither. Positions are rounded to cells. A particle that is replaced starts "
    "at rest with no personal best, and one that leaves the rack is replaced too.",
)
GENETIC = Assumption(
    "Genetic algorithms with a roulette wheel and one cut",
    "The paper's steps name no selection rule or kind of crossover. We select in proportion to "
    "1 / length, cut once, mutate each gene or bit independently, and report the best chromosome "
    "ever seen. We add no step that the paper does not list, so there is no elitism.",
)
CONVERGED_SHARE = 0.99
CONVERGENCE = Assumption(
    f"Convergence read as {100 * CONVERGED_SHARE:g} % of a run's improvement",
    "The paper reads convergence from figures that our copy lacks, and names neither a criterion "
    "nor a data set. We take the median over the runs of each data set.",
)


def behind(*methods: str, reading: Reading = FITTED) -> tuple[Assumption, ...]:
    """What a rerun of these methods rests on."""
    own = dict.fromkeys(SWARM if method == "PSO" else GENETIC for method in methods)
    occupancy = [OCCUPANCY] if reading.occupancy_counts == "empty" else []
    return (RETRIEVALS, STOP_ORDER, *occupancy, *own)
