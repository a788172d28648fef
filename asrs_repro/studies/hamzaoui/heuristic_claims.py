"""Claims on Tables 4 to 6, which set relaxing and rounding against the exact design."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from asrs_repro.ledger import Cause, Claim, Column, Kind, Tolerance, judge_table, published_table
from asrs_repro.models.discrete_cycles import cycle_time
from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, MULTI_AISLE, Design
from asrs_repro.search.capacity_band import all_designs
from asrs_repro.search.divisor_search import PAPER_METHOD
from asrs_repro.search.relax_and_round import nearest_design, round_each_side
from asrs_repro.studies.hamzaoui import readings
from asrs_repro.studies.hamzaoui.design_claims import beside, design_column
from asrs_repro.studies.hamzaoui.readings import HEURISTIC_TABLES, STUDY
from asrs_repro.studies.hamzaoui.results import Results, Rounding

METHODS = ("heuristic", "exact")
RELAXED = ("th_relaxed", "tv_relaxed")


@dataclass(frozen=True)
class Recomputed:
    """Our value for a cell, a note on it, the cause if it differs, and what it may lack."""

    value: Any
    note: str = ""
    cause: Cause | None = None
    holds: bool | None = None
    needs: str = ""


@dataclass(frozen=True)
class Row:
    """A printed row beside our computation for the same size, and Table 5's exact design."""

    printed: dict[str, str]
    ours: Rounding
    multi_aisle_design: Design

    def design(self, method: str) -> Design:
        """The printed ``"heuristic"`` or ``"exact"`` design."""
        return _design(self.printed, method)

    def explained_by(self, column: str, value: float) -> bool:
        """Whether ``value`` gives the printed digits, rounded or cut off."""
        unit = Tolerance(2 * Tolerance.rounding(self.printed[column]).amount, "the last digit")
        return unit.admits(self.printed[column], value)

    def cause(self, column: str, value: float, reading: Cause) -> Cause | None:
        """``reading`` if its ``value`` gives the printed digits, or else a slip of one digit."""
        if self.explained_by(column, value):
            return reading
        return readings.ONE_DIGIT if readings.is_one_slip(self.printed[column], value) else None

    def other_times(self, method: str) -> tuple[Cause, dict[str, float]]:
        """The computations that may explain a printed cycle time, the commonest first."""
        system, design = self.ours.system, self.design(method)
        if system.kind == FLOW_RACK:
            seconds = readings.short_sum_time(system, design)
            return readings.SHORT_SUMS, {"With the shorter sums the printed design": seconds}
        cause, designs = (
            readings.SINGLE_PRECISION,
            {"In single precision the printed design": design},
        )
        if (system.kind, method) == (MOBILE_RACK, "heuristic"):
            cause, other = readings.OTHER_DESIGN, self.multi_aisle_design
            designs = {
                "The exact design of Table 5": other,
                "With one level fewer, the printed design": design._replace(
                    levels=design.levels - 1
                ),
                "With one rack fewer, that of Table 5": other._replace(depth=other.depth - 1),
            }
        return cause, {how: readings.single_precision_time(system, d) for how, d in designs.items()}


def _design(printed: dict[str, str], method: str) -> Design:
    return Design(*(int(printed[f"{side}_{method}"]) for side in "HVM"))


def printed_rows(results: Results, kind: str) -> list[Row]:
    ours = {str(rounding.size): rounding for rounding in results.roundings[kind]}
    rows, aisles = (
        published_table(STUDY, HEURISTIC_TABLES[k]).to_dict("records") for k in (kind, MULTI_AISLE)
    )
    return [Row(a, ours[a["N"]], _design(b, "exact")) for a, b in zip(rows, aisles, strict=True)]


def heuristic_claims(results: Results) -> Iterator[Claim]:
    for kind, item in HEURISTIC_TABLES.items():
        rows = {f"N{row.ours.size}": row for row in printed_rows(results, kind)}
        printed = [
            r.printed | {f"design_{m}": str(r.design(m)) for m in METHODS} for r in rows.values()
        ]
        frames = (
            pd.DataFrame(each, list(rows)) for each in (printed, map(_recompute, rows.values()))
        )
        yield from judge_table(STUDY, item, next(frames), next(frames), _columns(results, kind))


def _columns(results: Results, kind: str) -> dict[str, Column]:
    times, band = readings.HEURISTIC_TIMES[kind], readings.HEURISTIC_BAND[kind]
    plain = Column(
        value=lambda cell: cell.ours[cell.column].value,
        note=lambda cell: cell.ours[cell.column].note,
        cause=lambda cell: cell.ours[cell.column].cause,
        holds=lambda cell: cell.ours[cell.column].holds,
        needs=lambda cell: cell.ours[cell.column].needs,
    )
    relaxed = replace(plain, assumptions=readings.RELAXATION.get(kind, ()))
    if kind == MOBILE_RACK:
        relaxed = replace(
            plain, needs="the continuous model that the paper cites; ours is the limit of Eq. 6"
        )
    shape, exact = replace(plain, kind=Kind.ARITHMETIC), replace(plain, assumptions=times + band)
    solved = {(each.system, each.band) for each in results.instances[MULTI_AISLE]}
    reprints = {
        f"N{each.size}": f"{STUDY}/table2/N{each.size}/{design_column(each.system)}"
        for each in results.roundings[kind]
        if (each.system, each.band) in solved
    }
    return {
        **dict.fromkeys(RELAXED, relaxed),
        "design_heuristic": replace(plain, assumptions=(readings.NEAREST, *band)),
        "b_heuristic": shape,
        "design_exact": replace(exact, repeats=lambda cell: reprints.get(cell.row, "")),
        "b_exact": shape,
        "erc_heuristic": replace(
            plain, assumptions=times, baseline=lambda cell: float(cell.printed["erc_exact"])
        ),
        "erc_exact": exact,
        "gap_percent": replace(exact, tolerance=lambda cell: _gap_tolerance(cell.printed)),
    }


def _recompute(row: Row) -> dict[str, Recomputed]:
    system, size = row.ours.system, row.ours.size
    cells = {"design_heuristic": _rounded(row), "design_exact": _exact_design(row)}
    sides = (
        row.ours.relaxed
        if system.kind == MOBILE_RACK
        else readings.matching_relaxation(system, size)
    )
    for axis, step in enumerate((system.column_time, system.level_time)):
        note = f"The limit of the discrete cycle time gives {row.ours.relaxed[axis] * step:.3f}"
        column, seconds = RELAXED[axis], sides[axis] * step
        cells[column] = Recomputed(seconds, note, row.cause(column, seconds, readings.CUT_OFF))
    for method in METHODS:
        shape = system.shape_factor(row.design(method))
        cells[f"b_{method}"] = Recomputed(
            shape, "", row.cause(f"b_{method}", shape, readings.CUT_OFF)
        )
        cells[f"erc_{method}"] = _time(row, method)
    return cells | {"gap_percent": _gap(row, cells)}


def _rounded(row: Row) -> Recomputed:
    system, band, printed = row.ours.system, row.ours.band, row.design("heuristic")
    columns = float(row.printed["th_relaxed"]) / system.column_time
    levels = float(row.printed["tv_relaxed"]) / system.level_time
    sides = columns, levels, row.ours.size / (columns * levels)
    ours, needs = nearest_design(system, band, sides), ""
    note = "Rounded from the printed relaxed values, which give {:.2f}×{:.2f}×{:.2f}".format(*sides)
    outside = f". It holds {printed.capacity}, outside the band"
    outside *= printed.capacity not in band.capacities
    if ours != printed:
        designs = all_designs(system, band)
        squares = (designs - np.array(sides)[:, None]) ** 2
        others: dict[str, Any] = {
            "is nearest in locations of H and V": designs[:, squares[:2].sum(axis=0).argmin()],
            "is nearest in locations of H, V and M": designs[:, squares.sum(axis=0).argmin()],
            "rounds each side alone": round_each_side(system, sides),
        }
        if rule := next((how for how, other in others.items() if tuple(other) == printed), ""):
            needs = f"the paper's rule for the nearest design. The printed one {rule}{outside}"
    return Recomputed(str(ours), note + outside, readings.NO_DISTANCE, needs=needs)


def _exact_design(row: Row) -> Recomputed:
    system, optimum, printed = row.ours.system, row.ours.optimum, row.design("exact")
    (text, holds, note), cause = beside(printed, system, optimum), None
    if system.kind == FLOW_RACK and not holds:
        ours, theirs = (readings.short_sum_time(system, each) for each in (optimum.design, printed))
        note += f"; with the shorter sums, {ours:.4f} s against {theirs:.4f} s"
        designs = all_designs(system, row.ours.band).T.tolist()
        by_time = sorted(designs, key=lambda sides: cycle_time(system, Design(*sides)))
        found = PAPER_METHOD.solve(system, row.ours.band).design
        if ours < theirs and found in optimum.ties and Design(*by_time[1]) == printed:
            cause = readings.RUNNER_UP
    return Recomputed(text, note, cause, holds)


def _time(row: Row, method: str) -> Recomputed:
    column, (cause, others) = f"erc_{method}", row.other_times(method)
    how, other = max(others.items(), key=lambda each: row.explained_by(column, each[1]))
    ours, note = row.ours.optimum.cycle_time, "Ours is the least cycle time"
    if method == "heuristic":
        ours, note = (
            cycle_time(row.ours.system, row.design(method)),
            "Ours is for the printed design",
        )
    holds = Tolerance.rounding(row.printed[column]).admits(row.printed[column], ours)
    return Recomputed(
        ours, f"{note}. {how} gives {other:.4f}", row.cause(column, other, cause), holds
    )


def _gap_tolerance(printed: Any) -> Tolerance:
    heuristic, exact, half_digit = (
        float(printed["erc_heuristic"]),
        float(printed["erc_exact"]),
        5e-5,
    )
    return Tolerance(
        half_digit + 100 * half_digit * (1 + heuristic / exact) / exact,
        "rounding to four decimals, of the gap and of the two cycle times behind it",
    )


def _gap(row: Row, cells: dict[str, Recomputed]) -> Recomputed:
    """A gap shares the weightiest cause of the cells behind it, if it follows from them."""
    heuristic, exact = (float(row.printed[f"erc_{method}"]) for method in METHODS)
    exact_times = [exact]
    if cells["erc_exact"].cause == readings.ONE_DIGIT:
        exact_times += row.other_times("exact")[1].values()
    gaps = {seconds: 100 * (heuristic / seconds - 1) for seconds in exact_times}
    follows = any(
        _gap_tolerance(row.printed).admits(row.printed["gap_percent"], g) for g in gaps.values()
    )
    behind = (cells[name] for name in ("design_exact", "erc_heuristic", "erc_exact"))
    causes = [each.cause for each in behind if not each.holds]
    known = [cause for cause in causes if cause and follows and None not in causes]
    return Recomputed(
        row.ours.gap(row.design("heuristic")),
        "Ours is the printed heuristic design against our optimum. Its printed time gives "
        + ", and ".join(f"{gap:.4f} against {seconds:.4f} s" for seconds, gap in gaps.items()),
        min(known, key=lambda cause: cause.consequence, default=None),
    )
