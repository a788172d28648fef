"""Claims on the cells of Table 1, and on whether its rows are feasible and optimal."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from asrs_repro.ledger import (
    Cause,
    Claim,
    Column,
    Consequence,
    Kind,
    Place,
    Tolerance,
    judge_statement,
    judge_table,
    not_checkable,
)
from asrs_repro.studies.rajkovic import assumptions, paper, reconstruction
from asrs_repro.studies.rajkovic.assumptions import DECODING, GEOMETRY, HEADINGS
from asrs_repro.studies.rajkovic.calibrated_front import dominated
from asrs_repro.studies.rajkovic.calibration import Calibration
from asrs_repro.studies.rajkovic.paper import CO2, COST, STUDY, TIME
from asrs_repro.studies.rajkovic.results import Results

_BASIS = (HEADINGS, GEOMETRY, DECODING)
_RUN = "the authors' random run, and their rule from printed variables to a design"


def cell_claims(calibration: Calibration) -> list[Claim]:
    """For each row: its layout, its drives and its three objectives."""
    cost, time, printed = calibration.cost, calibration.time, paper.printed()
    printed["layout"] = printed[paper.LAYOUT].agg("×".join, axis=1)
    printed["drives"] = printed[paper.DRIVES].agg(" ".join, axis=1)
    drives = reconstruction.decode_drives(paper.numbers()[paper.DRIVES].to_numpy(), time.constants)
    ours = pd.DataFrame({TIME: time.values, COST: cost.values}, printed.index).assign(
        layout=list(map(paper.layout_name, calibration.layouts)),
        drives=[" ".join(f"{value:.2f}" for value in row) for row in drives],
        rounding=calibration.time_rounding,
        time_note=[f"Left out of the fit, it is off by {abs(e):.2f} s" for e in time.held_out],
        cost_note=[f"Left out of the fit, it is off by {abs(e):.3f} €" for e in cost.held_out],
    )
    columns = {
        "layout": Column(needs=_RUN),
        "drives": Column(needs=_RUN),
        TIME: Column(
            tolerance=lambda cell: Tolerance(
                Tolerance.rounding(cell.published).amount + cell.ours["rounding"],
                "printed rounding of the time and of the row's five drive values",
            ),
            assumptions=(*_BASIS, assumptions.time_constants(calibration)),
            note=lambda cell: cell.ours["time_note"],
        ),
        COST: Column(
            assumptions=(*_BASIS, assumptions.cost_constants(calibration)),
            note=lambda cell: cell.ours["cost_note"],
        ),
        CO2: Column(needs="the authors' energy model, which is in another paper, and its inputs"),
    }
    return judge_table(STUDY, "table1", printed, ours, columns)


def capacity_claim(calibration: Calibration) -> Claim:
    counts = paper.numbers()[paper.LAYOUT].to_numpy()
    plain = [name for name in paper.READINGS if name != paper.DECODED]
    feasible = {name: paper.meets_capacity(paper.READINGS[name](counts)).sum() for name in plain}
    best_plain = min(calibration.readings[name][0].worst for name in plain)
    cause = Cause(
        "rajkovic-variables",
        "The printed variables do not give the printed results unless decoded",
        "Table 1 prints numbers of compartments and aisles with decimals. Taken as printed or "
        f"rounded in any one way, at most {max(feasible.values())} of {len(counts)} rows have an "
        f"allowed capacity, and the best fit misses a printed cost by {best_plain:.0f} € per "
        f"place. With decoded layouts the same fit misses by {calibration.cost.worst:.3f} €.",
        Consequence.RESULT,
    )
    return judge_statement(
        Place(STUDY, "text", "capacity_constraints"),
        f"All {len(counts)} rows meet the capacity constraints g1 and g3",
        "Rows that do: " + ", ".join(f"{count} {name}" for name, count in feasible.items()),
        max(feasible.values()) == len(counts),
        assumptions=[GEOMETRY],
        cause=cause if calibration.cost.worst < best_plain else None,
        note=f"Decoded, {paper.meets_capacity(calibration.layouts).sum()} rows do, so the fault "
        "seems to lie in what is printed and not in the designs",
    )


def height_claim(calibration: Calibration) -> Claim:
    limit, levels = paper.LIMITS.height[1], calibration.layouts[:, 1]
    heights = paper.GEOMETRY.height(levels)
    too_high = int((heights > limit).sum())
    literally = int((paper.GEOMETRY.height(paper.numbers()["Ny"]) > limit).sum())
    cause = Cause(
        "rajkovic-height",
        "By our reading of Eq. 15, rows of Table 1 exceed the height limit",
        f"With the stated dimensions, {levels.max()} levels need a building of "
        f"{heights.max():.2f} m. The rack alone, at {paper.GEOMETRY.rack_height(levels.max()):.2f} "
        "m, may be what was limited. This rests on our reading of Eq. 15, whose operators our "
        "copy has lost.",
        Consequence.MINOR,
    )
    return judge_statement(
        Place(STUDY, "text", "height_limit"),
        f"The building is at most {limit:g} m high",
        f"{too_high} of {len(levels)} rows are higher, up to {heights.max():.2f} m",
        too_high == 0,
        assumptions=[GEOMETRY, DECODING],
        cause=cause,
        note=f"With Ny as printed, {literally} rows are higher",
    )


def throughput_claim() -> Claim:
    slowest = paper.numbers()[TIME].max()
    cycles = int(assumptions.SHIFT_HOURS * 3600 / slowest)
    return judge_statement(
        Place(STUDY, "text", "throughput_constraint"),
        "All rows meet the throughput constraint g2",
        f"One machine at the slowest printed time makes {cycles} cycles a day; "
        f"{paper.CYCLES} are needed",
        cycles >= paper.CYCLES,
        assumptions=[HEADINGS, assumptions.SHIFT],
        kind=Kind.ARITHMETIC,
    )


def pareto_claim(results: Results) -> Claim:
    """Table 1 is no Pareto set, but its best row for each objective must belong to the search's."""
    calibration, others, table = results.calibration, results.decodable_front, paper.numbers()
    best = table.index.isin([paper.best_row(table, each).name for each in paper.OBJECTIVES])
    rows = np.column_stack([calibration.cost.values, calibration.time.values])[best]
    beaten = dominated(rows, np.column_stack([others.cost, others.time])).sum()
    place, published = Place(STUDY, "text", "pareto_optimal"), "The search finds Pareto optima"
    ours = (
        f"The best rows for the three objectives are {' and '.join(table['id'][best])}. The "
        f"{len(others.layouts)} layouts beat {beaten or 'none'} of them in both cost and time"
    )
    if beaten:
        needs = "the authors' energy model: a row that is beaten here may still be the cleaner"
        return not_checkable(place, published, needs, ours, kind=Kind.STATEMENT)
    fits = assumptions.cost_constants(calibration), assumptions.time_constants(calibration)
    note = "The layouts are those that our decoding can give. The whole Pareto set is not printed"
    return judge_statement(place, published, ours, True, assumptions=(*_BASIS, *fits), note=note)


def optimum_claims(results: Results) -> Iterator[Claim]:
    """The best printed cost and time, beside the best among layouts that our decoding can give."""
    calibration, others = results.calibration, results.decodable_front
    aisles, places = calibration.layouts[:, 2], paper.GEOMETRY.capacity(*calibration.layouts.T)
    in_range = paper.GEOMETRY.capacity(*others.layouts.T) <= places.max()
    in_range &= others.layouts[:, 2] <= aisles.max()
    is_low = paper.GEOMETRY.height(others.layouts[:, 1]) <= paper.LIMITS.height[1]
    cause = Cause(
        "rajkovic-search-range",
        "The search may have had bounds that the paper does not state",
        f"No decoded row of Table 1 has more than {aisles.max()} aisles or {places.max():,} "
        "places. Within that range its best cost and time are our model's optima. The stated "
        "constraints allow more, and we cannot tell whether the search missed those layouts, was "
        "kept from them, or is decoded in another way.",
        Consequence.MINOR,
        is_known=False,
    )
    cases = [
        ("cost", COST, "€ per place", assumptions.cost_constants(calibration)),
        ("time", TIME, "s", assumptions.time_constants(calibration)),
    ]
    for name, column, unit, constants in cases:
        # Model values on both sides, so that the fit's error cannot decide the verdict.
        best_row, values = getattr(calibration, name).values.min(), getattr(others, name)
        layout = paper.layout_name(others.layouts[values.argmin()])
        yield judge_statement(
            Place(STUDY, "text", f"least_{name}"),
            f"The optimum by {name} is {paper.numbers()[column].min():.2f} {unit}",
            f"{values.min():.2f} {unit}, or {100 * (1 - values.min() / best_row):z.0f} % less, "
            f"with layout {layout}",
            bool(best_row <= values.min() or np.isclose(best_row, values.min())),
            assumptions=[*_BASIS, constants],
            cause=cause if np.isclose(best_row, values[in_range].min()) else None,
            note=f"Ours is the least of the {len(values)} layouts that our decoding can give, with "
            f"no more levels than Table 1 has. Under the stated height limit it is "
            f"{values[is_low].min():.2f} {unit}. The paper prints the best that its run found",
        )
