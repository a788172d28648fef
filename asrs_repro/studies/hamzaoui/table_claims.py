"""Claims on the designs of Tables 1 to 3, and on Tables 4 to 6."""

from collections import defaultdict
from functools import partial
from typing import Any

import numpy as np

from asrs_repro.ledger import Claim, Ledger, Tolerance
from asrs_repro.ledger.rules import NO_CAUSE_FOUND
from asrs_repro.models.discrete_cycles import cycle_time
from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, MULTI_AISLE, Design
from asrs_repro.search import rack_loops
from asrs_repro.search.capacity_band import all_designs
from asrs_repro.search.relax_and_round import nearest_design, round_each_side
from asrs_repro.studies.hamzaoui import printed, readings
from asrs_repro.studies.hamzaoui.printed import METHODS, RELAXED, Row
from asrs_repro.studies.hamzaoui.results import Instance, Results, Rounding

SHORT_SUMS, OTHER_DESIGN = "hamzaoui-short-sums", "hamzaoui-other-design"
RUNNER_UP, SINGLE_PRECISION = "hamzaoui-runner-up", "hamzaoui-single-precision"
ONE_DIGIT, CUT_OFF = "hamzaoui-one-digit", "hamzaoui-cut-off"
Given = dict[str, Any]


def check_cell(ledger: Ledger, name: str, cause: str = "", **given: Any) -> None:
    """A claim whose ``cause``, should it differ, is chosen by its key."""
    ledger.check(name, cause=defaultdict(bool, {cause: True}), **given)


def check_designs(ledger: Ledger, results: Results) -> None:
    for design, ours in printed.printed_designs(results):
        table, column = printed.DESIGN_TABLES[ours.system.kind], printed.design_column(ours.system)
        ledger.check(f"{table}/N{ours.size}/{column}", **_optimal(design, ours))


def _optimal(design: Design, ours: Instance | Rounding) -> Given:
    ties = list(ours.optimum.ties)
    facts = {
        "is_optimal": design in ties,
        "is_tied": design in ties and len(ties) > 1,
        "ties": ties,
        "least": ours.optimum.cycle_time,
        "seconds": ours.cycle(ours.system, design),
    }
    found = design if design in ties else ties[0]
    return {"published": str(design), "ours": str(found), "design": facts}


def check_heuristic(ledger: Ledger, results: Results) -> None:
    system, unit = results.roundings[MOBILE_RACK][0].system, printed.predicted_side(1)
    ledger.know(side_constant=unit**3 / (system.column_time * system.level_time))
    in_table_2 = {(each.system, each.band) for each in results.instances[MULTI_AISLE]}
    for kind, table in printed.HEURISTIC_TABLES.items():
        for row in printed.printed_rows(results, kind):
            system, size = row.ours.system, row.ours.size
            exact = _exact_design(row)
            if (system, row.ours.band) in in_table_2:
                exact["repeats"] = f"table2/N{size}/{printed.design_column(system)}"
            cells = {
                **{column: _relaxed(row, axis) for axis, column in enumerate(RELAXED)},
                "design_heuristic": _rounded(row),
                "b_heuristic": _shape(row, "heuristic"),
                "design_exact": exact,
                "b_exact": _shape(row, "exact"),
                **{f"erc_{method}": _time(row, method) for method in METHODS},
            }
            for column, given in cells.items():
                check_cell(ledger, f"{table}/N{size}/{column}", **given)
            behind = ledger.claims(f"{table}/N{size}/design_exact {table}/N{size}/erc_*")
            check_cell(ledger, f"{table}/N{size}/gap_percent", **_gap(row, behind))


def _gives_digits(digits: str, value: float) -> bool:
    """Whether ``value`` gives the printed digits, rounded or cut off."""
    return Tolerance(2 * Tolerance.rounding(digits).amount, "a digit").admits(digits, value)


def _number(digits: str, ours: float, reading: str, by_reading: float) -> Given:
    """The cause is ``reading`` if its value gives the digits, or else a slip of one digit."""
    if not _gives_digits(digits, by_reading):
        reading = ONE_DIGIT if readings.is_one_slip(digits, by_reading) else ""
    return {"published": digits, "ours": ours, "cause": reading}


def _relaxed(row: Row, axis: int) -> Given:
    system, limit = row.ours.system, row.ours.relaxed
    step = (system.column_time, system.level_time)[axis]
    digits = row.printed[RELAXED[axis]]
    if system.kind == MOBILE_RACK:
        ours = printed.predicted_side(row.ours.size)
    else:
        ours = step * readings.matching_relaxation(system, row.ours.size)[axis]
    return _number(digits, ours, CUT_OFF, ours) | {"limit": limit[axis] * step}


def _shape(row: Row, method: str) -> Given:
    shape = row.ours.system.shape_factor(row.design(method))
    return _number(row.printed[f"b_{method}"], shape, CUT_OFF, shape)


def _rounded(row: Row) -> Given:
    """Ours rounds the printed relaxed rack. ``rule`` says which others give the printed design."""
    system, band, design = row.ours.system, row.ours.band, row.design("heuristic")
    columns = float(row.printed["th_relaxed"]) / system.column_time
    levels = float(row.printed["tv_relaxed"]) / system.level_time
    sides = columns, levels, row.ours.size / (columns * levels)
    ours, rule = nearest_design(system, band, sides), dict.fromkeys(("face", "sides", "each_side"))
    if ours != design:
        designs = all_designs(system, band)
        squares = (designs - np.array(sides)[:, None]) ** 2
        rule = {
            "face": tuple(designs[:, squares[:2].sum(axis=0).argmin()]) == design,
            "sides": tuple(designs[:, squares.sum(axis=0).argmin()]) == design,
            "each_side": round_each_side(system, sides) == design,
        }
    facts = {"rule": rule, "is_nearest": ours == design, **dict(zip("HVM", sides, strict=True))}
    return {"published": str(design), "ours": str(ours), **facts}


def _exact_design(row: Row) -> Given:
    system, optimum, design = row.ours.system, row.ours.optimum, row.design("exact")
    given = _optimal(design, row.ours)
    if system.kind == FLOW_RACK and design not in optimum.ties:
        least, seconds = (readings.short_sum_time(system, d) for d in (optimum.design, design))
        given["short"] = {"least": least, "seconds": seconds}
        designs = map(Design._make, all_designs(system, row.ours.band).T.tolist())
        second_best = sorted(designs, key=partial(cycle_time, system))[1]
        found = rack_loops.run(rack_loops.PAPER, system, row.ours.band.capacities).design
        if least < seconds and found in optimum.ties and second_best == design:
            given["cause"] = RUNNER_UP
    return given


def _time(row: Row, method: str) -> Given:
    system, digits, other = row.ours.system, row.printed[f"erc_{method}"], row.other_time(method)
    reading = SHORT_SUMS if system.kind == FLOW_RACK else SINGLE_PRECISION
    if method == "exact":
        return _number(digits, row.ours.optimum.cycle_time, reading, other) | {"other": other}
    design, fewer = row.design(method), dict.fromkeys(("levels", "racks"), False)
    if system.kind == MOBILE_RACK:
        reading, aisles = OTHER_DESIGN, row.multi_aisle_design
        for side, nearby in (
            ("levels", design._replace(levels=design.levels - 1)),
            ("racks", aisles._replace(depth=aisles.depth - 1)),
        ):
            seconds = readings.single_precision_time(system, nearby)
            if not _gives_digits(digits, other) and _gives_digits(digits, seconds):
                other, fewer[side] = seconds, True
    given = _number(digits, row.ours.cycle(system, design), reading, other)
    return given | {"other": other, "fewer": fewer, "baseline": float(row.printed["erc_exact"])}


def _gap(row: Row, behind: list[Claim]) -> Given:
    """A gap shares the weightiest cause of the claims ``behind`` it, if it follows from them."""
    digits, half_digit = row.printed["gap_percent"], 5e-5
    heuristic, exact = (float(row.printed[f"erc_{method}"]) for method in METHODS)
    amount = half_digit + 100 * half_digit * (1 + heuristic / exact) / exact
    as_printed, mended = (
        {"exact": seconds, "gap": 100 * (heuristic / seconds - 1)}
        for seconds in (exact, row.other_time("exact"))
    )
    has_slip = _time(row, "exact")["cause"] == ONE_DIGIT
    gaps = [as_printed["gap"], mended["gap"]] if has_slip else [as_printed["gap"]]
    causes = [claim.cause for claim in behind if claim.cause]
    follows = any(Tolerance(amount, "rounding").admits(digits, gap) for gap in gaps)
    is_explained = follows and causes and NO_CAUSE_FOUND not in causes
    return {
        "published": digits,
        "ours": row.ours.gap(row.design("heuristic")),
        "tolerance": amount,
        "cause": min(causes, key=lambda cause: cause.consequence).key if is_explained else "",
        "as_printed": as_printed,
        "mended": has_slip and mended,
    }
