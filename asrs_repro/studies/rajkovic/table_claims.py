"""Table 1: its cells, whether its rows are feasible and optimal, and what is read from it."""

import numpy as np
import pandas as pd

from asrs_repro.ledger import Cell, Ledger
from asrs_repro.studies.rajkovic import printed as paper
from asrs_repro.studies.rajkovic import reconstruction, views
from asrs_repro.studies.rajkovic.calibration import HALF_DIGIT, Calibration
from asrs_repro.studies.rajkovic.printed import CO2, COST, GEOMETRY, TIME
from asrs_repro.studies.rajkovic.results import Results

_SHIFT_HOURS = 8


def check_cells(ledger: Ledger, results: Results) -> None:
    """A cost or a time counts only as it is predicted from the other rows.

    Where the package's own fit cannot predict a time, the gap is ours, and the cell stays open.
    """
    calibration, printed = results.calibration, paper.printed()
    time = calibration.time
    printed["layout"] = printed[paper.LAYOUT].agg("×".join, axis=1)
    printed["drives"] = printed[paper.DRIVES].agg(", ".join, axis=1)
    drives = reconstruction.decode_drives(paper.numbers()[paper.DRIVES].to_numpy(), time.constants)
    ours = results.predicted.assign(
        layout=list(map(paper.layout_name, calibration.layouts)),
        drives=[", ".join(f"{value:.2f}" for value in row) for row in drives],
        time_allowed=(allowed := HALF_DIGIT + calibration.time_rounding),
        time_is_missed=abs(time.held_out) > allowed,
    )

    def details(cell: Cell) -> dict[str, object]:
        if cell.column != TIME:
            return {}
        missed = {"ours": f"{cell.ours[TIME]:.2f}"} if cell.ours["time_is_missed"] else {}
        return {"tolerance": cell.ours["time_allowed"]} | missed

    ledger.table("table1", printed, ours, ["layout", "drives", TIME, COST, CO2], details)
    kept = ~ours["time_is_missed"].to_numpy()
    ledger.know(times={"predicted": kept.sum(), "worst": abs(time.held_out[kept]).max()})


def check_constraints(ledger: Ledger, calibration: Calibration) -> None:
    table, plain = paper.numbers(), paper.PLAIN_READINGS
    counts = table[paper.LAYOUT].to_numpy()
    feasible = {name: paper.meets_capacity(read(counts)).sum() for name, read in plain.items()}
    least_error = min(calibration.readings[name][0].worst for name in plain)
    ledger.check(
        "text/capacity_constraints",
        holds=len(table) in feasible.values(),
        feasible=[f"{count} {name}" for name, count in feasible.items()],
        spread=100 * np.ptp(counts.prod(axis=1)) / counts.prod(axis=1).min(),
        decoding_fits_better=calibration.cost.worst < least_error,
    )
    limit, levels = paper.LIMITS.height[1], calibration.layouts[:, 1]
    heights, rack = GEOMETRY.height(levels), GEOMETRY.rack_height(levels.max())
    tallest = {"rows": (heights > limit).sum(), "building": heights.max(), "rack": rack}
    ledger.check("text/height_limit", limit=limit, tallest=tallest)
    cycles = int(_SHIFT_HOURS * 3600 / table[TIME].max())
    ledger.check("text/throughput_constraint", holds=cycles >= paper.CYCLES, cycles=cycles)
    best = paper.best_row(table, COST).name
    layout = calibration.layouts[table.index.get_loc(best)]
    cranes = paper.PRICES.machine * layout[2] / GEOMETRY.capacity(*layout)
    ledger.know(
        rows=len(table),
        plain={"rows": max(feasible.values()), "error": least_error},
        shift_hours=_SHIFT_HOURS,
        cycles_needed=paper.CYCLES,
        cheapest_printed=list(paper.printed().loc[best, paper.LAYOUT]),
        cheapest_decoded=list(layout),
        cranes_percent=100 * cranes / table[COST].min(),
    )


def check_optima(ledger: Ledger, results: Results) -> None:
    """The best printed rows among other layouts. Only the fitted model can compare them."""
    calibration, table = results.calibration, paper.numbers()
    fastest = views.rows_against_front(results).loc[paper.best_row(table, TIME).name]
    saving = 100 * fastest["Saving (€)"] / fastest["Cost (€)"]
    ledger.know(rival_saves=saving, rival=fastest["Cheapest layout as fast"], fastest_row=fastest)
    ledger.check("text/pareto_optimal")
    others, layouts = results.decodable_front, calibration.layouts
    in_range = GEOMETRY.capacity(*others.layouts.T) <= GEOMETRY.capacity(*layouts.T).max()
    in_range &= others.layouts[:, 2] <= layouts[:, 2].max()
    for name, column in ("cost", COST), ("time", TIME):
        # Model values on both sides, so that the fit's error cancels.
        best_row, values = getattr(calibration, name).values.min(), getattr(others, name)
        ledger.check(
            f"text/least_{name}",
            printed=table[column].min(),
            least=values.min(),
            layout=paper.layout_name(others.layouts[values.argmin()]),
            best_in_range=np.isclose(best_row, values[in_range].min()),
        )


def check_readings(ledger: Ledger, table: pd.DataFrame) -> None:
    """What the paper reads from Table 1, checked against the printed cells alone."""
    least = table[list(paper.OBJECTIVES)].min()
    is_best = table[least.index] == least
    top_speed = (table[paper.DRIVES] == table[paper.DRIVES].max()).all(axis=1)
    blind = [rows for _, rows in table.groupby([COST, CO2]) if rows[TIME].nunique() > 1]
    widest = max(blind, key=lambda rows: np.ptp(rows[TIME]), default=table[:0])
    distinct = table[[COST, CO2]].drop_duplicates().rank()
    ledger.know(
        blind_groups=len(blind),
        blind={"ids": list(widest.id), "fast": widest[TIME].min(), "slow": widest[TIME].max()},
        pairs={"count": len(distinct), "correlation": distinct[COST].corr(distinct[CO2])},
    )
    for name, column in ("cheap", COST), ("clean", CO2):
        fast = list(table.id[is_best[column] & top_speed])
        ledger.check(f"text/{name}_needs_slow", holds=not fast, least=least[column], fast=fast)
    fastest = paper.best_row(table, TIME)[[COST, CO2]]
    ledger.check_all("text/fast_costs_more", fastest > least[fastest.index])
    shared = (is_best[COST] & is_best[CO2]).sum()
    ledger.check("text/objectives_conflict", holds=not shared, shared=shared)
    for name, column in ("time", TIME), ("cost", COST), ("CO2", CO2):
        inside = table.block == paper.BLOCKS[column]
        block, others = table.loc[inside, column], table.loc[~inside, column]
        missed = sorted(set(others[others < block.max()]) - set(block))
        found = {"name": name, "last": block.max(), "missed": missed}
        holds = not missed and block.is_monotonic_increasing
        ledger.check(f"text/best_five_{name.lower()}", holds=holds, block=found)
    ledger.know(co2_block=found)
