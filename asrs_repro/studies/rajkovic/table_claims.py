"""Table 1: its cells, whether its rows are feasible and optimal, and what is read from it."""

import numpy as np
import pandas as pd

from asrs_repro.ledger import Cell, Ledger, Tolerance
from asrs_repro.studies.rajkovic import printed as paper
from asrs_repro.studies.rajkovic import reconstruction
from asrs_repro.studies.rajkovic.calibrated_front import dominated
from asrs_repro.studies.rajkovic.calibration import Calibration
from asrs_repro.studies.rajkovic.printed import CO2, COST, GEOMETRY, TIME
from asrs_repro.studies.rajkovic.results import Results

_SHIFT_HOURS = 8


def check_cells(ledger: Ledger, calibration: Calibration) -> None:
    cost, time, printed = calibration.cost, calibration.time, paper.printed()
    printed["layout"] = printed[paper.LAYOUT].agg("×".join, axis=1)
    printed["drives"] = printed[paper.DRIVES].agg(" ".join, axis=1)
    drives = reconstruction.decode_drives(paper.numbers()[paper.DRIVES].to_numpy(), time.constants)
    ours = pd.DataFrame({TIME: time.values, COST: cost.values}, printed.index).assign(
        layout=list(map(paper.layout_name, calibration.layouts)),
        drives=[" ".join(f"{value:.2f}" for value in row) for row in drives],
        rounding=calibration.time_rounding,
        time_left_out=abs(time.held_out),
        cost_left_out=abs(cost.held_out),
    )

    def tolerance(cell: Cell) -> dict[str, float]:
        if cell.column != TIME:
            return {}
        return {"tolerance": Tolerance.rounding(cell.published).amount + cell.ours["rounding"]}

    ledger.table("table1", printed, ours, ["layout", "drives", TIME, COST, CO2], tolerance)
    ledger.know(
        cost_fit={"size": len(cost.fitted), "millions": cost.constants["fixed_sum"] / 1e6},
        time_fit_size=len(time.fitted),
        decoding={"columns": paper.COLUMN_SCALE, "slope": 1 - 1 / paper.COLUMN_SCALE},
        per_compartment=GEOMETRY.capacity(1, 1, 1),
    )


def check_constraints(ledger: Ledger, calibration: Calibration) -> None:
    table, levels = paper.numbers(), calibration.layouts[:, 1]
    counts = table[paper.LAYOUT].to_numpy()
    feasible = {
        name: paper.meets_capacity(read(counts)).sum() for name, read in paper.READINGS.items()
    }
    decoded = feasible.pop(paper.DECODED)
    plain = {
        "rows": max(feasible.values()),
        "error": min(calibration.readings[name][0].worst for name in feasible),
    }
    ledger.check(
        "text/capacity_constraints",
        holds=plain["rows"] == len(table),
        feasible=[f"{count} {name}" for name, count in feasible.items()],
        decoded=decoded,
        decoding_fits_better=calibration.cost.worst < plain["error"],
    )
    limit, heights = paper.LIMITS.height[1], GEOMETRY.height(levels)
    ledger.check(
        "text/height_limit",
        holds=heights.max() <= limit,
        limit=limit,
        too_high=(heights > limit).sum(),
        literally=(GEOMETRY.height(table.Ny) > limit).sum(),
    )
    cycles = int(_SHIFT_HOURS * 3600 / table[TIME].max())
    ledger.check("text/throughput_constraint", holds=cycles >= paper.CYCLES, cycles=cycles)
    best = paper.best_row(table, COST).name
    layout = calibration.layouts[table.index.get_loc(best)]
    cranes = paper.PRICES.machine * layout[2] / GEOMETRY.capacity(*layout)
    rack = GEOMETRY.rack_height(levels.max())
    ledger.know(
        rows=len(table),
        plain=plain,
        tallest={"levels": levels.max(), "building": heights.max(), "rack": rack},
        shift_hours=_SHIFT_HOURS,
        cycles_needed=paper.CYCLES,
        cheapest_printed=list(paper.printed().loc[best, paper.LAYOUT]),
        cheapest_decoded=list(layout),
        cranes_percent=100 * cranes / table[COST].min(),
    )


def check_optima(ledger: Ledger, results: Results) -> None:
    """Table 1 is no Pareto set, but its best row for each objective must belong to the search's."""
    calibration, others, table = results.calibration, results.decodable_front, paper.numbers()
    best = table.index.isin([paper.best_row(table, each).name for each in paper.OBJECTIVES])
    rows = np.column_stack([calibration.cost.values, calibration.time.values])[best]
    beaten = dominated(rows, np.column_stack([others.cost, others.time])).sum()
    ledger.check("text/pareto_optimal", holds=not beaten, beaten=beaten, best=list(table.id[best]))
    aisles, places = calibration.layouts[:, 2], GEOMETRY.capacity(*calibration.layouts.T)
    in_range = GEOMETRY.capacity(*others.layouts.T) <= places.max()
    in_range &= others.layouts[:, 2] <= aisles.max()
    is_low = GEOMETRY.height(others.layouts[:, 1]) <= paper.LIMITS.height[1]
    ledger.know(decodable=len(others.layouts), most_aisles=aisles.max(), most_places=places.max())
    for name, column in ("cost", COST), ("time", TIME):
        # Model values on both sides, so that the fit's error cannot decide the verdict.
        best_row, values = getattr(calibration, name).values.min(), getattr(others, name)
        ledger.check(
            f"text/least_{name}",
            holds=best_row <= values.min() or np.isclose(best_row, values.min()),
            printed=table[column].min(),
            least=values.min(),
            less=100 * (1 - values.min() / best_row),
            layout=paper.layout_name(others.layouts[values.argmin()]),
            least_if_low=values[is_low].min(),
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
        best_printed=least,
        blind_groups=len(blind),
        blind={"ids": list(widest.id), "fast": widest[TIME].min(), "slow": widest[TIME].max()},
        pairs={"count": len(distinct), "correlation": distinct[COST].corr(distinct[CO2])},
    )
    for name, column in ("cheap", COST), ("clean", CO2):
        fast = list(table.id[is_best[column] & top_speed][:1])
        ledger.check(f"text/{name}_needs_slow", holds=not fast, least=least[column], fast=fast)
    fastest = paper.best_row(table, TIME)
    ledger.check_all("text/fast_costs_more", fastest[[COST, CO2]] > least[1:], fastest=fastest)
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
