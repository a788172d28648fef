"""Tables 1 and 4, judged by two questions for each row.

Does the model give the printed time at the printed shape? Is that shape within the scatter of the
algorithm about the proven optimum?
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import pandas as pd

from asrs_repro.ledger import (
    Cause,
    Cell,
    Claim,
    Column,
    Consequence,
    Kind,
    Tolerance,
    judge_statement,
    judge_table,
)
from asrs_repro.models.multi_cycle import unit_volume_cycle
from asrs_repro.studies.multi_cycle import printed
from asrs_repro.studies.multi_cycle.conclusions import OPTIMAL_WITHIN
from asrs_repro.studies.multi_cycle.printed import DIMENSIONS, HALF_DIGIT, percent, place
from asrs_repro.studies.multi_cycle.results import Results
from asrs_repro.studies.multi_cycle.scatter import COVERAGE, scatter

_SCATTER = (
    f"rounding, plus the gap to the optimum that {100 * COVERAGE:g} % of our runs keep within"
)
_SHAPE = "rounding, plus the most that the rounding of the printed width and height can move it"
SHIFT = Cause(
    "shifted_length_column",
    "Some rack lengths in Table 4 stand one row too high",
    "These rows break the rule that the three dimensions multiply to 1. Each but the first obeys "
    "it with the $t_h$ of the row above. Table 6 repeats the shifted column, while its deviations "
    "follow the unshifted one.",
    Consequence.MINOR,
)
NEXT_ROW = Cause(
    "time_of_next_row",
    "Some cycle times in Table 4 belong to the next row",
    "Each is the time that the model gives at the row's shape for one more operation.",
    Consequence.RESULT,
)


class OptimaTable:
    """One printed table of optima, and what the model makes of each of its rows."""

    def __init__(self, results: Results, same_aisle: bool) -> None:
        self.same_aisle, self.item = same_aisle, printed.optima_item(same_aisle)
        self.true = results.optima[same_aisle]
        self.values = values = printed.numbers(self.item)
        self.shifted, self.broken = printed.shifted_rows(values), printed.breaks_unit_volume(values)
        self.realigned = printed.realigned(values)
        self.scatter = scatter(results.search_behind(same_aisle).found, self.true)
        self.time = self._time()
        self.excess = 100 * (self.time / self.true.e_mc - 1)
        nudges = (-HALF_DIGIT, HALF_DIGIT)
        corners = pd.concat([self._time(a, b) for a in nudges for b in nudges], axis=1)
        self.time_slack = corners.sub(self.time, axis=0).abs().max(axis=1)
        gap_to_next = (values.e_mc / self._time(more_operations=1) - 1).abs()
        self.with_next_time = values.index[100 * gap_to_next < OPTIMAL_WITHIN].tolist()
        self.ours = printed.by_row_id(self.true.assign(e_mc=self.time))

    def _time(self, wider: float = 0, higher: float = 0, more_operations: int = 0) -> pd.Series:
        """E(MC) at the printed width and height. Eq. 5 gives the length."""
        tp, tv = self.values.tp.to_numpy() + wider, self.values.tv.to_numpy() + higher
        k = self.values.index.to_numpy() + more_operations
        return pd.Series(
            unit_volume_cycle(tp, 1 / (tp * tv), k, self.same_aisle), self.values.index
        )

    def claims(self) -> list[Claim]:
        columns = {name: self.dimension(name) for name in DIMENSIONS} | {"e_mc": self._cycle()}
        cells = printed.by_row_id(printed.cells(self.item))
        found = judge_table(printed.STUDY, self.item, cells, self.ours, columns)
        return [*found, self._optimal(), self._volume()]

    def dimension(self, name: str) -> Column:
        """A dimension beside the optimum. A length that breaks Eq. 5 is no result of a search."""
        misplaced = {k for k in self.shifted if name == "th" and self.broken[k]}

        def value(cell: Cell) -> float:
            return self.realigned.th[k] if (k := cell.ours["k"]) in misplaced else cell.ours[name]

        def tolerance(cell: Cell) -> Tolerance:
            if cell.ours["k"] not in misplaced:
                return Tolerance(HALF_DIGIT + self.scatter[name] * cell.ours[name], _SCATTER)
            tp, th, tv = self.realigned.loc[cell.ours["k"], list(DIMENSIONS)]
            return Tolerance(HALF_DIGIT * (1 + th / tp + th / tv), _SHAPE)

        def unless_misplaced(usual: Any, otherwise: Any) -> Callable[[Cell], Any]:
            return lambda cell: otherwise if cell.ours["k"] in misplaced else usual

        supplied = printed.assumptions(self.same_aisle) + [printed.WIDE_GENES] * self.same_aisle
        return Column(
            value,
            tolerance,
            assumptions=unless_misplaced(supplied, ()),
            cause=unless_misplaced(None, SHIFT),
            note=unless_misplaced("Ours is the proven optimum", "Ours follows from Eq. 5"),
            kind=unless_misplaced(Kind.RESULT, Kind.ARITHMETIC),
        )

    def reprint(self, name: str) -> Column:
        """The same dimension where the paper prints it again."""
        first = f"{printed.STUDY}/{self.item}/k{{}}/{name}"
        return replace(self.dimension(name), repeats=lambda cell: first.format(cell.ours["k"]))

    def _cycle(self) -> Column:
        in_last_case = self.values.tv > self.values.tp + self.realigned.th
        return Column(
            tolerance=lambda cell: Tolerance(
                printed.rounding(cell.published).amount + self.time_slack[cell.ours["k"]], _SHAPE
            ),
            assumptions=lambda cell: (
                printed.assumptions(self.same_aisle, bool(in_last_case[cell.ours["k"]]))
                + [printed.REALIGNED] * (cell.ours["k"] in self.shifted)
            ),
            cause=lambda cell: NEXT_ROW if cell.ours["k"] in self.with_next_time else None,
            note="Ours is the model's time at the printed width and height",
        )

    def _optimal(self) -> Claim:
        return judge_statement(
            place("text", f"optimal_{self.item}"),
            f"the dimensions in Table {self.item[-1]} minimise the cycle time",
            f"their cycles are at most {percent(self.excess.max())} longer than the proven minimum",
            self.excess.max() <= OPTIMAL_WITHIN,
            assumptions=printed.assumptions(self.same_aisle)
            + [printed.REALIGNED] * bool(self.shifted),
            note=f"We ask for {OPTIMAL_WITHIN:g} % or less",
        )

    def _volume(self) -> Claim:
        worst = 100 * (self.values[list(DIMENSIONS)].prod(axis=1) - 1).abs().max()
        return judge_statement(
            place("eq5", self.item),
            "the three dimensions multiply to 1 in every row",
            f"fails in {self.broken.sum()} rows, by up to {percent(worst)}"
            if self.broken.any()
            else f"holds in all {len(self.values)} rows, allowing for their rounding",
            not self.broken.any(),
            cause=SHIFT if self.shifted else None,
            kind=Kind.ARITHMETIC,
        )
