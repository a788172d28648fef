"""Claims on Tables 4 to 6, which set relaxing and rounding against the exact design."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from asrs_repro.ledger import (
    Assumption,
    Cause,
    Claim,
    Place,
    Tolerance,
    judge_number,
    judge_statement,
    not_checkable,
    published_table,
)
from asrs_repro.ledger.rules import NO_CAUSE_FOUND
from asrs_repro.models.discrete_cycles import cycle_time
from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, MULTI_AISLE, Design
from asrs_repro.search.capacity_band import all_designs
from asrs_repro.search.divisor_search import PAPER_METHOD
from asrs_repro.search.relax_and_round import nearest_design
from asrs_repro.studies.hamzaoui import readings
from asrs_repro.studies.hamzaoui.design_claims import judge_design
from asrs_repro.studies.hamzaoui.readings import HEURISTIC_TABLES, STUDY
from asrs_repro.studies.hamzaoui.results import Results, Rounding

_TIMES = {FLOW_RACK: (), MULTI_AISLE: (readings.AISLE_TIME,), MOBILE_RACK: (readings.MOBILE_TIMES,)}


@dataclass(frozen=True)
class Row:
    """A printed row beside our computation for the same size."""

    printed: dict[str, str]
    ours: Rounding

    @property
    def kind(self) -> str:
        return self.ours.system.kind

    @property
    def time_assumptions(self) -> tuple[Assumption, ...]:
        return _TIMES[self.kind]

    @property
    def band_assumptions(self) -> tuple[Assumption, ...]:
        return () if self.kind == FLOW_RACK else (readings.BAND,)

    def place(self, column: str) -> Place:
        return Place(STUDY, HEURISTIC_TABLES[self.kind], f"N{self.ours.size}", column)

    def design(self, method: str) -> Design:
        """The printed ``"heuristic"`` or ``"exact"`` design."""
        return Design(*(int(self.printed[f"{side}_{method}"]) for side in "HVM"))

    def explained_by(self, column: str, value: float) -> bool:
        """Whether ``value`` gives the printed digits, rounded or cut off."""
        unit = Tolerance(2 * Tolerance.rounding(self.printed[column]).amount, "the last digit")
        return unit.admits(self.printed[column], value)

    def cause(self, column: str, value: float, reading: Cause) -> Cause | None:
        """``reading`` if its ``value`` gives the printed digits, or else a slip of one digit."""
        if self.explained_by(column, value):
            return reading
        return readings.ONE_DIGIT if readings.is_one_slip(self.printed[column], value) else None


def printed_rows(results: Results, kind: str) -> list[Row]:
    ours = {rounding.size: rounding for rounding in results.roundings[kind]}
    table = published_table(STUDY, HEURISTIC_TABLES[kind])
    return [Row(row, ours[int(row["N"])]) for row in table.to_dict("records")]


def other_times(results: Results, kind: str, method: str) -> list[tuple[Cause, float]]:
    """For each printed cycle time of one column, the other computation that may explain it."""
    rows = printed_rows(results, kind)
    system = rows[0].ours.system
    if kind == FLOW_RACK:
        return [
            (readings.SHORT_SUMS, readings.short_sum_time(system, r.design(method))) for r in rows
        ]
    cause = readings.SINGLE_PRECISION
    if (kind, method) == (MOBILE_RACK, "heuristic"):
        cause, rows, method = readings.OTHER_DESIGN, printed_rows(results, MULTI_AISLE), "exact"
    return [(cause, readings.single_precision_time(system, row.design(method))) for row in rows]


def heuristic_claims(results: Results) -> Iterator[Claim]:
    for kind in HEURISTIC_TABLES:
        others = (other_times(results, kind, method) for method in ("heuristic", "exact"))
        for row, heuristic, exact in zip(printed_rows(results, kind), *others, strict=True):
            yield from _relaxed(row)
            yield _rounded(row)
            yield _shape_factor(row, "heuristic")
            design = _exact_design(row)
            yield design
            yield _shape_factor(row, "exact")
            times = _time(row, "heuristic", *heuristic), _time(row, "exact", *exact)
            yield from times
            yield _gap(row, design, times, exact[1])


def _relaxed(row: Row) -> Iterator[Claim]:
    system = row.ours.system
    for axis, column in enumerate(("th_relaxed", "tv_relaxed")):
        place, printed = row.place(column), row.printed[column]
        step = (system.column_time, system.level_time)[axis]
        limit = row.ours.relaxed[axis] * step
        if row.kind == MOBILE_RACK:
            needs = "the continuous model that the paper cites; ours is the limit of Eq. 6"
            yield not_checkable(place, printed, needs, f"{limit:.3f}")
            continue
        matching = readings.matching_relaxation(system, row.ours.size)[axis] * step
        if row.kind == FLOW_RACK:
            note = f"With t'p = max(t'h, t'v), as in Eq. 2, it is {limit:.3f}"
            yield judge_number(
                place, printed, matching, assumptions=[readings.RELAXED_STEP], note=note
            )
        else:
            yield judge_number(
                place,
                printed,
                limit,
                assumptions=row.time_assumptions,
                cause=readings.LONG_CROSS_AISLE if row.explained_by(column, matching) else None,
                note=f"Ours is the limit of Eq. 5. With twice the cross aisle it is {matching:.3f}",
            )


def _rounded(row: Row) -> Claim:
    system, band, printed = row.ours.system, row.ours.band, row.design("heuristic")
    columns = float(row.printed["th_relaxed"]) / system.column_time
    levels = float(row.printed["tv_relaxed"]) / system.level_time
    sides = columns, levels, row.ours.size / (columns * levels)
    ours, cause = nearest_design(system, band, sides), None
    if ours != printed:
        designs = all_designs(system, band)
        nearest = designs[:, ((designs - np.array(sides)[:, None]) ** 2).sum(axis=0).argmin()]
        side_by_side = tuple(
            allowed.step * round(side / allowed.step)
            for side, allowed in zip(sides, system.sides, strict=True)
        )
        cause = readings.OTHER_DISTANCE if printed in (tuple(nearest), side_by_side) else None
    note = "Rounded from the printed relaxed values, which give {:.2f}×{:.2f}×{:.2f}".format(*sides)
    if printed.capacity not in band.capacities:
        note += f". The printed design holds {printed.capacity}, outside the band"
    return judge_statement(
        row.place("design_heuristic"),
        str(printed),
        str(ours),
        ours == printed,
        assumptions=(readings.NEAREST, *row.band_assumptions),
        cause=cause,
        note=note,
    )


def _exact_design(row: Row) -> Claim:
    system, optimum, printed = row.ours.system, row.ours.optimum, row.design("exact")
    remark, cause = "", None
    if row.kind == FLOW_RACK and printed not in optimum.ties:
        ours, theirs = (readings.short_sum_time(system, each) for each in (optimum.design, printed))
        remark = f"; with the shorter sums, {ours:.4f} s against {theirs:.4f} s"
        designs = all_designs(system, row.ours.band).T.tolist()
        by_time = sorted(designs, key=lambda sides: cycle_time(system, Design(*sides)))
        found = PAPER_METHOD.solve(system, row.ours.band).design
        if ours < theirs and found in optimum.ties and Design(*by_time[1]) == printed:
            cause = readings.RUNNER_UP
    assumptions = (*row.time_assumptions, *row.band_assumptions)
    place = row.place("design_exact")
    return judge_design(place, printed, system, optimum, assumptions, remark, cause)


def _shape_factor(row: Row, method: str) -> Claim:
    column = f"b_{method}"
    ours = row.ours.system.shape_factor(row.design(method))
    note = "Checked only as arithmetic on the printed H and V"
    cause = row.cause(column, ours, readings.CUT_OFF)
    return judge_number(row.place(column), row.printed[column], ours, cause=cause, note=note)


def _time(row: Row, method: str, cause: Cause, other: float) -> Claim:
    column, assumptions = f"erc_{method}", row.time_assumptions
    if method == "exact":
        ours, note = row.ours.optimum.cycle_time, "Ours is the least cycle time"
        assumptions = (*assumptions, *row.band_assumptions)
    else:
        ours, note = (
            cycle_time(row.ours.system, row.design(method)),
            "Ours is for the printed design",
        )
    how = {
        readings.SHORT_SUMS: "With the shorter sums the printed design",
        readings.SINGLE_PRECISION: "In single precision the printed design",
        readings.OTHER_DESIGN: "The exact design of Table 5",
    }[cause]
    if cause == readings.OTHER_DESIGN:
        lower = row.design(method)._replace(levels=row.design(method).levels - 1)
        seconds = readings.single_precision_time(row.ours.system, lower)
        if row.explained_by(column, seconds):
            how, other = f"With one level fewer, {lower}", seconds
    return judge_number(
        row.place(column),
        row.printed[column],
        ours,
        assumptions=assumptions,
        cause=row.cause(column, other, cause),
        note=f"{note}. {how} gives {other:.4f}",
    )


def _gap(row: Row, design: Claim, times: tuple[Claim, Claim], other_exact: float) -> Claim:
    heuristic, exact = (float(claim.published) for claim in times)
    half_digit = 0.00005
    tolerance = Tolerance(
        half_digit + 100 * half_digit * (1 + heuristic / exact) / exact,
        "rounding to four decimals, of the gap and of the two cycle times behind it",
    )
    from_printed = 100 * (heuristic / exact - 1)
    note = f"The printed cycle times give {from_printed:.4f}"
    follows = tolerance.admits(row.printed["gap_percent"], from_printed)
    if not follows and times[1].cause == readings.ONE_DIGIT:
        mended = 100 * (heuristic / other_exact - 1)
        follows = tolerance.admits(row.printed["gap_percent"], mended)
        note += f", and {mended:.4f} with {other_exact:.4f} as the exact one"
    causes = [claim.cause for claim in (design, *times) if claim.cause]
    is_explained = causes and follows and NO_CAUSE_FOUND not in causes
    return judge_number(
        row.place("gap_percent"),
        row.printed["gap_percent"],
        row.ours.gap(row.design("heuristic")),
        tolerance,
        assumptions=times[1].assumptions,
        cause=min(causes, key=lambda cause: cause.consequence) if is_explained else None,
        note=f"Ours is the printed heuristic design against our optimum. {note}",
    )
