"""Claims on the cells of Table 1, and on whether its rows are feasible and optimal."""

from collections.abc import Iterator

import numpy as np

from asrs_repro.ledger import (
    Cause,
    Claim,
    Consequence,
    Place,
    Tolerance,
    judge_number,
    judge_statement,
    not_checkable,
)
from asrs_repro.studies.rajkovic import assumptions, paper, reconstruction
from asrs_repro.studies.rajkovic.assumptions import DECODING, GEOMETRY, HEADINGS
from asrs_repro.studies.rajkovic.calibration import Calibration
from asrs_repro.studies.rajkovic.paper import CO2, COST, STUDY, TIME
from asrs_repro.studies.rajkovic.results import Results


def cell_claims(calibration: Calibration) -> Iterator[Claim]:
    """For each row: its layout, its drives and its three objectives."""
    cost, time = calibration.cost, calibration.time
    basis = (HEADINGS, GEOMETRY, DECODING)
    drives = reconstruction.decode_drives(paper.numbers()[paper.DRIVES].to_numpy(), time.constants)
    run = "the authors' random run, and their rule from printed variables to a design"
    for index, (key, row) in enumerate(paper.printed().iterrows()):
        layout = paper.layout_name(calibration.layouts[index])
        yield not_checkable(
            Place(STUDY, "table1", key, "layout"), "×".join(row[paper.LAYOUT]), run, layout
        )
        yield not_checkable(
            Place(STUDY, "table1", key, "drives"),
            " ".join(row[paper.DRIVES]),
            run,
            " ".join(f"{value:.2f}" for value in drives[index]),
        )
        yield judge_number(
            Place(STUDY, "table1", key, TIME),
            row[TIME],
            time.values[index],
            Tolerance(
                Tolerance.rounding(row[TIME]).amount + calibration.time_rounding[index],
                "printed rounding of the time and of the row's five drive values",
            ),
            assumptions=(*basis, assumptions.time_constants(calibration)),
            note=f"Left out of the fit, the row is off by {abs(time.held_out[index]):.2f} s",
        )
        yield judge_number(
            Place(STUDY, "table1", key, COST),
            row[COST],
            cost.values[index],
            assumptions=(*basis, assumptions.cost_constants(calibration)),
            note=f"Left out of the fit, the layout is off by {abs(cost.held_out[index]):.3f} €",
        )
        yield not_checkable(
            Place(STUDY, "table1", key, CO2),
            row[CO2],
            "the authors' energy model and its inputs, which the paper does not give",
        )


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
    )


def height_claim(calibration: Calibration) -> Claim:
    limit, levels = paper.LIMITS.height[1], calibration.layouts[:, 1]
    heights = paper.GEOMETRY.height(levels)
    too_high = int((heights > limit).sum())
    literally = int((paper.GEOMETRY.height(paper.numbers()["Ny"]) > limit).sum())
    cause = Cause(
        "rajkovic-height",
        "Rows of Table 1 are higher than the stated limit",
        f"With the stated dimensions, {levels.max()} levels need a building of "
        f"{heights.max():.2f} m; {limit:g} m leaves room for "
        f"{paper.LIMITS.counts(paper.GEOMETRY)[1][-1]}. This rests on our reading of Eq. 15.",
        Consequence.RESULT,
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
        note="Arithmetic on printed cells",
    )


def optimum_claims(results: Results) -> Iterator[Claim]:
    """The best printed cost and time, beside the calibrated model's within the stated limits."""
    calibration, stated, tall = results.calibration, results.stated_front, results.tall_front
    rows = calibration.layouts
    most = paper.GEOMETRY.capacity(*rows.T).max()
    spanned = ((tall.layouts >= rows.min(axis=0)) & (tall.layouts <= rows.max(axis=0))).all(axis=1)
    spanned &= paper.GEOMETRY.capacity(*tall.layouts.T) <= most
    cause = Cause(
        "rajkovic-search-range",
        "The stated limits admit better designs than Table 1 lists",
        f"The rows of Table 1 have {rows[:, 0].min()} to {rows[:, 0].max()} columns, "
        f"{rows[:, 2].min()} to {rows[:, 2].max()} aisles and at most {most:,} places. Within "
        "that range its best cost and time are the calibrated model's optima. The stated limits "
        "allow more, so the search may have had tighter bounds than the text gives.",
        Consequence.RESULT,
    )
    cases = [
        ("least_cost", COST, "€ per place", "cost", assumptions.cost_constants(calibration)),
        ("least_time", TIME, "s", "time", assumptions.time_constants(calibration)),
    ]
    for key, column, unit, objective, constants in cases:
        # Model values on both sides, so that the fit's error cannot decide the verdict.
        best_row = getattr(calibration, objective).values.min()
        values = getattr(stated, objective)
        best_in_range = getattr(tall, objective)[spanned].min()
        yield judge_statement(
            Place(STUDY, "text", key),
            f"The best design by {objective} reaches {paper.numbers()[column].min():.2f} {unit}",
            f"{values.min():.2f} {unit}, with layout "
            f"{paper.layout_name(stated.layouts[values.argmin()])}",
            bool(best_row <= values.min() or np.isclose(best_row, values.min())),
            assumptions=[HEADINGS, GEOMETRY, DECODING, constants],
            cause=cause if np.isclose(best_row, best_in_range) else None,
            note="This extends the fitted model beyond the rows that it was fitted to",
        )
