"""The paper's tables, each row beside our solution of the same problem."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from asrs_repro.ledger import published_table
from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, MULTI_AISLE, Design, RackSystem
from asrs_repro.search.capacity_band import Band
from asrs_repro.studies.hamzaoui import readings
from asrs_repro.studies.hamzaoui.results import Instance, Results, Rounding

STUDY = "hamzaoui"
DESIGN_TABLES = {FLOW_RACK: "table1", MULTI_AISLE: "table2", MOBILE_RACK: "table3"}
HEURISTIC_TABLES = {FLOW_RACK: "table4", MULTI_AISLE: "table5", MOBILE_RACK: "table6"}
METHODS = ("heuristic", "exact")
RELAXED = ("th_relaxed", "tv_relaxed")


def design_column(system: RackSystem) -> str:
    """The ledger's name for a crane's column of Tables 1 to 3."""
    return f"design_{system.column_time:g}_{system.level_time:g}"


def printed_designs(results: Results) -> Iterator[tuple[Design, Instance]]:
    """Each design of Tables 1 to 3."""
    for kind, table in DESIGN_TABLES.items():
        solved = results.instances[kind]
        ours = {(i.band, i.system.column_time, i.system.level_time): i for i in solved}
        for row in published_table(STUDY, f"{table}_designs").apply(pd.to_numeric).itertuples():
            band = Band.around(row.size, row.tolerance_percent)
            yield Design(row.H, row.V, row.M), ours[band, row.t_h, row.t_v]


def printed_timings() -> pd.DataFrame:
    """The authors' seconds as numbers, by ``kind`` and ``size``. A printed dash is NaN."""
    tables = [
        published_table(STUDY, f"{table}_timings").apply(pd.to_numeric).assign(kind=kind)
        for kind, table in DESIGN_TABLES.items()
    ]
    return pd.concat(tables, ignore_index=True)


@cache
def predicted_side(size: int) -> float:
    """A relaxed side of Table 6, as a multiple of N^(1/3) that is fitted to the other rows."""
    others = published_table(STUDY, "table6").astype(float).query("N != @size")
    roots = np.cbrt(others["N"])
    return float(np.cbrt(size) * (roots @ others[list(RELAXED)].mean(axis=1)) / (roots @ roots))


@dataclass(frozen=True)
class Row:
    """A row of Tables 4 to 6, ours for the same size, and the exact design of Table 5."""

    printed: dict[str, str]
    ours: Rounding
    multi_aisle_design: Design

    def design(self, method: str) -> Design:
        """The printed ``"heuristic"`` or ``"exact"`` design."""
        return _design(self.printed, method)

    def other_time(self, method: str) -> float:
        """The cycle time by the computation that gives most of its column's printed digits."""
        system, design = self.ours.system, self.design(method)
        if system.kind == FLOW_RACK:
            return readings.short_sum_time(system, design)
        if (system.kind, method) == (MOBILE_RACK, "heuristic"):
            design = self.multi_aisle_design
        return readings.single_precision_time(system, design)


def _design(printed: dict[str, str], method: str) -> Design:
    return Design(*(int(printed[f"{side}_{method}"]) for side in "HVM"))


def printed_rows(results: Results, kind: str) -> list[Row]:
    ours = {str(rounding.size): rounding for rounding in results.roundings[kind]}
    rows, aisles = (
        published_table(STUDY, HEURISTIC_TABLES[k]).to_dict("records") for k in (kind, MULTI_AISLE)
    )
    return [Row(a, ours[a["N"]], _design(b, "exact")) for a, b in zip(rows, aisles, strict=True)]
