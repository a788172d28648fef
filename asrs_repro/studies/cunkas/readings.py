"""What the paper leaves open, and how we read it."""

from asrs_repro.ledger import Assumption

RETRIEVALS = Assumption(
    "Retrieval points recovered from the printed minimum values",
    "The data sets are not published. We take the pairs of cells whose tour from the I/O point "
    "gives the printed minimum, and draw the full cells uniformly at the printed occupancy, one "
    "rack for all runs of a data set.",
    fitted=True,
)
STOP_ORDER = Assumption(
    "Both loads are stored before the retrievals",
    "Our copy lacks the figure that shows the order of the stops. We store first, in two different "
    "empty cells, of which (0, 0) may be one, and then retrieve in whichever order is shorter. "
    "The size of the errors depends strongly on this reading.",
)
SWARM = Assumption(
    "The swarm has inertia 1 and no velocity limit",
    "The paper names neither. Positions are rounded to cells. A particle that is replaced starts "
    "at rest with no personal best, and one that leaves the rack is replaced too.",
)
GENETIC = Assumption(
    "The genetic algorithms use a roulette wheel, one cut and no elitism",
    "The paper's steps name no selection rule or kind of crossover, and include no elitism. We "
    "select in proportion to 1 / length, cut once, mutate each gene or bit independently, and "
    "report the best chromosome ever seen. Elitism makes these methods several times more "
    "accurate. We chose this reading after seeing results of both, and the chapter shows both.",
)
PER_CENT = Assumption(
    "MAPE is printed in per cent",
    "Tables 2 and 3 give no unit. Their values are 100 times the fraction that Eq. 3 defines.",
)
CONVERGED_SHARE = 0.99
CONVERGENCE = Assumption(
    f"A run has converged when it has made {CONVERGED_SHARE:.0%} of its improvement",
    "The paper reads convergence from figures that our copy lacks, and names neither a criterion "
    "nor a data set. We take the median over the runs of each data set.",
)
ON_PRINTED_CELLS = "Checked only as arithmetic on printed cells"


def behind(*methods: str) -> tuple[Assumption, ...]:
    """The readings that a rerun of these methods rests on."""
    own = dict.fromkeys(SWARM if method == "PSO" else GENETIC for method in methods)
    return (RETRIEVALS, STOP_ORDER, *own)
