"""Tables 1 and 4 beside the true optima, with the cause of each difference."""

from itertools import product

import pandas as pd

from asrs_repro.ledger import (
    Cause,
    Claim,
    Consequence,
    Place,
    Tolerance,
    judge_number,
    judge_statement,
)
from asrs_repro.models.multi_cycle import unit_volume_cycle
from asrs_repro.search.optimal_shape import leeway, optimal_shape
from asrs_repro.studies.multi_cycle import printed
from asrs_repro.studies.multi_cycle.printed import DIMENSIONS, HALF_DIGIT
from asrs_repro.studies.multi_cycle.results import Results

FLATNESS = (
    "rounding, plus the distance at which the cycle time exceeds its minimum by half a unit of "
    "the fourth decimal"
)


class OptimaTable:
    """One printed table of optima, with the evidence on why its cells may differ from ours."""

    def __init__(self, results: Results, same_aisle: bool) -> None:
        self.same_aisle = same_aisle
        self.item = printed.optima_item(same_aisle)
        self.cells = printed.cells(self.item)
        self.values = self.cells.astype(float)
        self.true = results.optima[same_aisle]
        self.shifted = printed.shifted_rows(self.values)
        self.realigned = printed.realigned(self.values)
        rows = self.values.index.tolist()
        reach = [leeway(k, same_aisle, HALF_DIGIT) for k in rows]
        self.slack = pd.DataFrame(reach, rows, DIMENSIONS) + HALF_DIGIT
        tp, th = self.realigned.tp, self.realigned.th
        times = unit_volume_cycle(tp.to_numpy(), th.to_numpy(), tp.index.to_numpy(), same_aisle)
        self.excess = times / self.true.e_mc - 1
        ours = results.wide_search if same_aisle else results.searches[same_aisle]
        self.our_worst_excess = float(ours.excess.max())

    def shape_fits_search(self, k: int) -> bool:
        """Whether the row is a shape of unit volume, no worse than our own runs may end at."""
        is_valid = printed.has_unit_volume(*self.realigned.loc[k, list(DIMENSIONS)])
        return bool(is_valid and self.excess[k] <= self.our_worst_excess)

    def time_fits_shape(self, k: int) -> bool:
        """Whether the row's printed time is the model's at its tp and tv, given rounding."""
        nudges = product((-HALF_DIGIT, HALF_DIGIT), repeat=2)
        corners = [(self.values.tp[k] + a, self.values.tv[k] + b) for a, b in nudges]
        times = [unit_volume_cycle(tp, 1 / (tp * tv), k, self.same_aisle) for tp, tv in corners]
        slack = printed.rounding(self.cells.e_mc[k]).amount
        return bool(min(times) - slack <= self.values.e_mc[k] <= max(times) + slack)

    def time_is_next_rows(self, k: int) -> bool:
        """Whether the row's time is what a search would report for one more operation."""
        excess = self.values.e_mc[k] / optimal_shape(k + 1, self.same_aisle).cycle_time - 1
        return bool(-HALF_DIGIT / self.values.e_mc[k] <= excess <= self.our_worst_excess)

    def broken_volumes(self) -> pd.Series:
        """tp th tv - 1 in the rows where rounding cannot account for it."""
        sides = self.values[list(DIMENSIONS)]
        broken = [not printed.has_unit_volume(*row) for row in sides.to_numpy()]
        return (sides.prod(axis=1) - 1)[broken]


class OptimaJudge:
    """Judges every printed optimum, wherever the paper prints it."""

    def __init__(self, results: Results) -> None:
        self.tables = {same: OptimaTable(results, same) for same in (True, False)}
        self.stops_short = self._stops_short()
        self.shift = self._shift()
        self.next_row = self._next_row()

    def claims(self) -> list[Claim]:
        found = []
        for table in self.tables.values():
            for k, row in table.cells.iterrows():
                found += [
                    self.dimension(printed.place(table.item, k, name), row[name], table, k, name)
                    for name in DIMENSIONS
                ]
                found.append(self._time(table, k))
            found.append(self._volume(table))
        return found

    def dimension(
        self, place: Place, cell: str, table: OptimaTable, k: int, name: str, note: str = ""
    ) -> Claim:
        """A printed dimension beside the true optimum."""
        true, tolerance = table.true[name][k], Tolerance(table.slack[name][k], FLATNESS)
        is_shifted = name == "th" and k in table.shifted
        cause = None
        if is_shifted and tolerance.admits(table.realigned.th[k], true):
            cause = self.shift
        elif table.shape_fits_search(k):
            cause = self.stops_short
        if is_shifted:
            note += f" The row's tp and tv imply {table.realigned.th[k]:.4f}."
        return judge_number(
            place,
            cell,
            true,
            tolerance,
            assumptions=printed.assumptions(table.same_aisle),
            departure=printed.departure(table.true.loc[[k]]),
            cause=cause,
            note=note.strip(),
        )

    def _time(self, table: OptimaTable, k: int) -> Claim:
        cell, cause = table.cells.e_mc[k], None
        if table.time_fits_shape(k):
            cause = self.stops_short
        elif table.time_is_next_rows(k):
            cause = self.next_row
        return judge_number(
            printed.place(table.item, k, "e_mc"),
            cell,
            table.true.e_mc[k],
            printed.rounding(cell),
            assumptions=printed.assumptions(table.same_aisle),
            departure=printed.departure(table.true.loc[[k]]),
            cause=cause,
        )

    def _volume(self, table: OptimaTable) -> Claim:
        broken = table.broken_volumes()
        return judge_statement(
            printed.place("eq5", table.item),
            "tp × th × tv = 1 in every row",
            f"fails in {len(broken)} rows, by up to {100 * broken.abs().max():.2f} %"
            if len(broken)
            else f"holds in all {len(table.cells)} rows",
            broken.empty,
            cause=self.shift if table.shifted else None,
            note="Checked as arithmetic on printed cells, allowing for their rounding",
        )

    def worst_printed_excess(self) -> float:
        return max(table.excess.max() for table in self.tables.values())

    def worst_dimension_gap(self) -> float:
        """The largest relative gap between a printed dimension and the true one."""
        gaps = (t.values[list(DIMENSIONS)] / t.true[list(DIMENSIONS)] for t in self.tables.values())
        return max((gap - 1).abs().to_numpy().max() for gap in gaps)

    def rows_with_fitting_time(self) -> int:
        return sum(t.time_fits_shape(k) for t in self.tables.values() for k in t.cells.index)

    def rows_with_next_time(self) -> list[int]:
        table = self.tables[False]
        return [k for k in table.cells.index if table.time_is_next_rows(k)]

    def _stops_short(self) -> Cause:
        ours = max(table.our_worst_excess for table in self.tables.values())
        rows = sum(len(table.cells) for table in self.tables.values())
        return Cause(
            "search_stops_short",
            "The genetic algorithm stops just short of a flat optimum",
            f"In {self.rows_with_fitting_time()} of the {rows} rows of the multi-cycle paper's "
            "Tables 1 and 4, the model gives the printed time at the printed $t_p$ and $t_v$. "
            "Those shapes are not quite the best: a dimension is off by up to "
            f"{100 * self.worst_dimension_gap():.2f} %, which lengthens the cycle by at most "
            f"{100 * self.worst_printed_excess():.4f} % (with the $t_h$ column of Table 4 "
            "realigned). Our runs of the same algorithm leave up "
            f"to {100 * ours:.3f} %.",
            Consequence.MINOR,
        )

    def _shift(self) -> Cause:
        table = self.tables[False]
        first = min(table.shifted, default=0)
        return Cause(
            "shifted_length_column",
            "Some rack lengths in Table 4 stand one row too high",
            f"From k = {first} on, {len(table.broken_volumes())} of {len(table.shifted)} rows of "
            "the multi-cycle paper's Table 4 break the rule that the three dimensions multiply "
            f"to 1. Every row after k = {first} obeys it with the $t_h$ of the row above. Table 6 "
            "repeats the shifted column, while its deviations match the unshifted one.",
            Consequence.MINOR,
        )

    def _next_row(self) -> Cause:
        table, rows = self.tables[False], self.rows_with_next_time()
        worst = max((table.values.e_mc[k] / table.true.e_mc[k] - 1 for k in rows), default=0)
        return Cause(
            "time_of_next_row",
            "Some cycle times in Table 4 belong to the next row",
            f"At k = {', '.join(map(str, rows))}, the multi-cycle paper's Table 4 shows the cycle "
            f"time for one more operation, which is up to {100 * worst:.1f} % too long.",
            Consequence.RESULT,
        )
