"""What we supply where the paper is silent, and the other computations that explain its digits."""

import tomllib
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from asrs_repro import resources
from asrs_repro.ledger import Assumption, Cause, Consequence, printed_decimals
from asrs_repro.models.discrete_cycles import flow_rack_time, sum_of_maxima
from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, MULTI_AISLE, Design, RackSystem
from asrs_repro.search.relax_and_round import Sides, relaxed_optimum

STUDY = "hamzaoui"
DESIGN_TABLES = {FLOW_RACK: "table1", MULTI_AISLE: "table2", MOBILE_RACK: "table3"}
HEURISTIC_TABLES = {FLOW_RACK: "table4", MULTI_AISLE: "table5", MOBILE_RACK: "table6"}

AISLE_TIME = Assumption(
    "The aisle time equals the column time",
    "The paper gives no time $t'_p$ from one aisle to the next. We take $t'_p = t'_h$ for Tables "
    "2, 3 and 5. Tables 2 and 5 each bear this out without the other.",
)
STILL_RACKS = Assumption(
    "Mobile racks open an aisle without delay in Table 3",
    "The paper gives no time $t'_r$ for mobile racks to open an aisle. We chose $t'_r = 0$ to "
    "match Table 3. Any value up to $t'_p$ does the same: it turns Eq. 6 into Eq. 5.",
    fitted=True,
)
MOBILE_TIMES = Assumption(
    "Aisle time 0.316 s and rack time 1 s in Table 6",
    "We chose $t'_p = 0.316$ s and $t'_r = 1$ s to match the exact designs and cycle times of "
    "Table 6. They are not the values behind Table 3, which treats the same mobile rack.",
    fitted=True,
)
RELAXED_STEP = Assumption(
    "The step time of Eq. 34 is two thirds of the column time",
    "We chose $t'_p = 2t'_h/3$ to match the relaxed flow racks of Table 4. Eq. 2 charges the "
    "larger of $t'_h$ and $t'_v$ for the same step, so by Eq. 2 these racks are too deep.",
    fitted=True,
)
LONG_CROSS_AISLE = Assumption(
    "The continuous model has a cross aisle twice as long as Eq. 5",
    "The paper cites this model and does not give it. The relaxed racks of Table 5 are optimal for "
    "a cross aisle of $M t'_p$. In Eq. 5, $M$ racks share $M/2$ aisles, so by Eq. 5 these racks "
    "are too shallow.",
    fitted=True,
)
LIMIT_STEP = Assumption(
    "The step time of Eq. 34 is the longer of the column and level times",
    "The paper does not relate its continuous and discrete flow-rack models. They have this term "
    "in the same place.",
)
BAND = Assumption(
    "Capacity may deviate by 5 % in Tables 5 and 6",
    "These tables state no tolerance, yet few of their designs hold exactly $N$ locations. We take "
    "the 5 % that Tables 1 to 3 allow for their smallest sizes.",
)
NEAREST = Assumption(
    "Nearest means the least squared relative change",
    "The heuristic rounds to the nearest feasible design, and the paper names no distance. We "
    "minimise the sum of the squared relative changes of $H$, $V$ and $M$. A printed design that "
    "only another plain rule gives cannot be checked. Counting locations of $H$ and $V$ alone, "
    "with $M$ deduced as in Section 4.2, suits Table 4 best of the 34 rules tried.",
)
OUR_ENUMERATION = Assumption(
    "Enumeration tries every length and height, and deduces the depth",
    "The paper outlines a search over all triples, and gives no listing. Its printed times grow "
    "far too slowly for that, so we count a search over pairs.",
)
NEARLY_SQUARE = 0.8
SQUARE = Assumption(
    f"Nearly square in time means a median shape factor of {NEARLY_SQUARE} or more",
    "The paper calls its designs nearly square in time and gives no threshold for the shape "
    "factor $b$.",
)
HALF = Assumption(
    "The halving is meant where a rule covers every face",
    "The paper says that its properties halve the search when their conditions are met. We judge "
    "this on the systems with aisles and $t'_h \\ge t'_v$, where one is always met, and read half "
    "as 45 to 55 %. A flow rack gains less, since a face with an odd height has no mirror image.",
)
# Fixed, with the rule below, before any row was judged.
CLOCK_SHARE = 0.1
TIME_PER_TERM = Assumption(
    "One computing time per summed term, for each column",
    "We count the terms of Eqs. 3 to 6 that a method adds up over a band, as a mean over the five "
    "machines. A row's time is its count times the median time per term of the *other* rows of "
    "its column, and matches if it is within 10 % of the printed time. Counting terms was itself "
    "chosen, from about 14 ways of counting, because it fits these times.",
    fitted=True,
)
HEURISTIC_TIMES = {FLOW_RACK: (), MULTI_AISLE: (AISLE_TIME,), MOBILE_RACK: (MOBILE_TIMES,)}
HEURISTIC_BAND = {FLOW_RACK: (), MULTI_AISLE: (BAND,), MOBILE_RACK: (BAND,)}
RELAXATION = {FLOW_RACK: (RELAXED_STEP,), MULTI_AISLE: (AISLE_TIME, LONG_CROSS_AISLE)}

SHORT_SUMS = Cause(
    "hamzaoui-short-sums",
    "The cycle times of Table 4 follow from sums that stop one term early",
    "Eq. 2 as printed gives longer flow-rack cycles than Table 4. The printed digits appear when "
    "Eqs. 3 and 4 run over $i < H/2$ and $j < V$, which leaves out the two farthest columns and "
    "the top level.",
    Consequence.RESULT,
)
SLOW_ROWS = Cause(
    "hamzaoui-slow-rows",
    "Some printed computing times are longer than their count of terms predicts",
    "Both methods are slow in the same rows, so their ratio is as elsewhere. A busy computer would "
    "do this, but we cannot know. It says nothing against the printed times.",
    Consequence.MINOR,
    is_known=False,
)
SLIPS = Cause(
    "hamzaoui-notation",
    "Slips of notation",
    r"The condition above Eq. 2 reads $\rho > 1/\rho$ in our text copy, which may be at fault; "
    "Eq. 9 has it right. The words on Eqs. 16 and 21 call the length even, where the equations "
    "make the depth even. Eq. A.1 is a one-way time, and two steps after Eq. A.6 have a stray "
    "index. None changes a design.",
    Consequence.NOTATION,
)
CUT_OFF = Cause(
    "hamzaoui-cut-off",
    "Some last digits are rounded another way",
    "They are less than one unit of the last digit from ours. Nearly all are cut off, not rounded.",
    Consequence.NOTATION,
)
OTHER_DESIGN = Cause(
    "hamzaoui-other-design",
    "Most heuristic cycle times of Table 6 belong to other designs",
    "They are not the cycle times of the heuristic designs beside them. They are what Eq. 6 gives, "
    "summed in single precision, for the exact multi-aisle designs of Table 5 or, where the note "
    "says so, for a design one location away. The design with one rack fewer is the only hit "
    "among some 27,000 variants tried, so it may be chance.",
    Consequence.RESULT,
)
SINGLE_PRECISION = Cause(
    "hamzaoui-single-precision",
    "The last digits of Tables 5 and 6 follow from sums in single precision",
    "Adding the terms of Eqs. 5 and 6 one by one in 32-bit arithmetic, in the printed order, gives "
    "the printed cycle times. We add in 64 bits. No design changes.",
    Consequence.MINOR,
)
NO_DISTANCE = Cause(
    "hamzaoui-no-distance",
    "Some heuristic designs follow none of the rounding rules that we tried",
    "They are one column or level from ours. The paper does not give its rule.",
    Consequence.MINOR,
    is_known=False,
)
RUNNER_UP = Cause(
    "hamzaoui-runner-up",
    "Some designs that Table 4 prints as exact are only second best",
    "Another flow rack of the same capacity is faster, both by Eq. 2 and by the shorter sums that "
    "give the table's cycle times. The paper's own Algorithms 1 and 2, as we implement them, find "
    "it, so the method is not at fault. We do not know why the table has the runner-up. Its gaps "
    "in these rows are measured from that design.",
    Consequence.RESULT,
    is_known=False,
)
ONE_DIGIT = Cause(
    "hamzaoui-one-digit",
    "Some values of Tables 4 to 6 are one slip of a digit from the rule of their column",
    "The computation that gives the other cells of the column gives these too, but for one digit "
    "or two neighbouring digits swapped; a gap that is computed from such a value shares the "
    "difference. This suggests a slip in copying and does not prove one.",
    Consequence.MINOR,
)
NOT_SQUARE = Cause(
    "hamzaoui-not-square",
    "The best mobile rack is not square in time",
    "The paper's own exact designs in Table 6 are far from $b = 1$, and so is the continuous "
    "optimum of Eq. 6. The hoist also moves while the machine crosses to its aisle, so the best "
    "rack is higher than it is long. Only the relaxed racks of that table, which come from another "
    "model, and the designs rounded from them are nearly square.",
    Consequence.RESULT,
)


def read_toml(name: str) -> dict[str, Any]:
    return tomllib.loads((resources.DATA / STUDY / f"{name}.toml").read_text(encoding="utf-8"))


def span(values: Iterable[float], decimals: int = 1) -> str:
    """The range of some values, in words."""
    ordered = sorted(values)
    return f"{ordered[0]:z.{decimals}f} to {ordered[-1]:z.{decimals}f}"


def short_sum_time(system: RackSystem, design: Design) -> float:
    """Eq. 2 with Eqs. 3 and 4 stopped at i < H/2 and j < V. Needs four columns or more."""
    columns, levels, depth = design
    along = np.arange(1.0, columns - 1) * system.column_time
    heights = np.arange(1.0, levels) * system.level_time
    odd, even = (2 * sum_of_maxima(along[at::2], heights) / (columns * levels) for at in (0, 1))
    return flow_rack_time(system, odd, even, depth)


def single_precision_time(system: RackSystem, design: Design) -> float:
    """Eq. 5 or 6 as one running 32-bit sum, over k, then i, then j."""

    def multiples(count: int, seconds: float) -> np.ndarray:
        return np.arange(1, count + 1, dtype=np.float32) * np.float32(seconds)

    across = multiples(design.depth // 2, system.aisle_time)[:, None, None]
    along = multiples(design.columns, system.column_time)[:, None]
    heights = multiples(design.levels, system.level_time)
    delays = [across]
    if system.kind == MOBILE_RACK:
        delays.insert(0, np.maximum(np.float32(system.rack_time), across))
    terms = np.stack([np.maximum(along + delay, heights) for delay in delays], axis=-1)
    return 4 / len(delays) * float(terms.cumsum(dtype=np.float32)[-1]) / design.capacity


def is_one_slip(printed: str, value: float) -> bool:
    """Whether ``printed`` is ``value`` with one digit changed, or two neighbours swapped.

    >>> is_one_slip("18.4320", 18.34198), is_one_slip("21.9183", 23.4291)
    (True, False)
    """
    digits = f"{value:.{printed_decimals(printed)}f}"
    if len(digits) != len(printed):
        return False
    wrong = [at for at in range(len(digits)) if digits[at] != printed[at]]
    if len(wrong) == 2:
        pair = slice(wrong[0], wrong[1] + 1)
        return wrong[1] - wrong[0] == 1 and printed[pair] == digits[pair][::-1]
    return len(wrong) == 1


@cache
def matching_relaxation(system: RackSystem, size: int) -> Sides:
    """The relaxed optimum under the reading that gives Table 4 or Table 5."""
    aisle_time = 2 / 3 * system.column_time if system.kind == FLOW_RACK else 2 * system.aisle_time
    return relaxed_optimum(replace(system, aisle_time=aisle_time), size)
