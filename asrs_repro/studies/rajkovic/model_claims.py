"""Claims on the paper's equations, assumptions and stated inputs."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from asrs_repro.ledger import (
    EXACT,
    Cause,
    Claim,
    Consequence,
    Kind,
    Place,
    Tolerance,
    judge_number,
    judge_statement,
    not_checkable,
)
from asrs_repro.models.double_deep import Geometry, investments
from asrs_repro.models.double_deep.geometry import DEPTH
from asrs_repro.models.kinematics import Drive
from asrs_repro.studies.rajkovic import assumptions, paper, reconstruction
from asrs_repro.studies.rajkovic.assumptions import DECODING, GEOMETRY
from asrs_repro.studies.rajkovic.calibration import Calibration
from asrs_repro.studies.rajkovic.paper import STATED, STUDY
from asrs_repro.studies.rajkovic.results import Results

_STANDARD_ERRORS = 4
FIRE_SAFETY = (r"I_9 = 6\, N_x N_y\, C_9", r"I_9 = \boxed{Q}\, C_9")
COST_SUM = (r"f_C = I_1 + I_2 + \dots + I_{11}", r"f_C = I_1 + I_2 + \dots + I_{\boxed{15}}")


def _text(key: str) -> Place:
    return Place(STUDY, "text", key)


def _against_itself(key: str, printed: str, ours: str, holds: bool, cause: Cause | None) -> Claim:
    return judge_statement(_text(key), printed, ours, holds, cause=cause, kind=Kind.ARITHMETIC)


def unpaid_fire_safety(calibration: Calibration) -> NDArray:
    """For each row of Table 1, the euros per place that Eq. 12 leaves out."""
    paid = reconstruction.printed_fire_safety(calibration.layouts)
    return paper.PRICES.fire_safety - paid / paper.GEOMETRY.capacity(*calibration.layouts.T)


def equation_claims(calibration: Calibration) -> Iterator[Claim]:
    unpaid = unpaid_fire_safety(calibration)
    counted = 1 - unpaid / paper.PRICES.fire_safety
    yield judge_statement(
        Place(STUDY, "eq12"),
        "Fire safety is priced per pallet place, for 6 Nx Ny places",
        f"That is {100 * counted.min():.0f} to {100 * counted.max():.0f} % of the places",
        bool(np.allclose(counted, 1)),
        assumptions=[GEOMETRY, DECODING],
        cause=Cause(
            "rajkovic-fire-safety",
            "Eq. 12 counts only part of the pallet places",
            "Its price has the unit of Table 1's cost, euros per place, but Eq. 12 has no factor "
            "for the aisles or the second row of pallets. Paying for every place would add up to "
            f"{unpaid.max():.2f} € per place. Our reconstruction keeps the printed form.",
            Consequence.MINOR,
        ),
        kind=Kind.EQUATION,
        latex=FIRE_SAFETY,
    )
    short, whole = calibration.short_sum.worst, calibration.cost.worst
    rounding = Tolerance.rounding(paper.printed()[paper.COST].iloc[0]).amount
    cause = Cause(
        "rajkovic-short-sum",
        "Eq. 22 appears to stop at the eleventh of fifteen investments",
        "The sum would then leave out the machines themselves. Table 1 includes them: the best fit "
        f"misses it by {short:.2f} € per place without the last four investments, and by "
        f"{whole:.3f} € with them. Our copy shows only the equation's symbols and indices.",
        Consequence.RESULT,
    )
    yield judge_statement(
        Place(STUDY, "eq22"),
        "The cost is the sum of I1 to I11, as far as our copy is legible",
        f"Table 1 is missed by {short:.2f} € per place; with I12 to I15, by {whole:.3f} €",
        short <= rounding,
        assumptions=[GEOMETRY, DECODING, assumptions.cost_constants(calibration)],
        cause=cause if whole <= rounding else None,
        kind=Kind.EQUATION,
        latex=COST_SUM,
    )


def assumption_claims(results: Results) -> Iterator[Claim]:
    ours, other = results.back_first.blocked, results.any_lane.blocked
    yield judge_statement(
        _text("back_places_first"),
        "Filling back places first reduces rearrangements (assumption 4)",
        f"{100 * ours.mean:.0f} % of retrievals are blocked, against {100 * other.mean:.0f} %",
        other.mean - ours.mean
        > _STANDARD_ERRORS * math.hypot(ours.standard_error, other.standard_error),
        assumptions=[assumptions.OTHER_RULE],
        note=f"Simulated at fill grade {results.parameters.fill_grade:g}; the gap must exceed "
        f"{_STANDARD_ERRORS} standard errors",
    )
    yield not_checkable(
        _text("fill_grades"),
        "The analysis covers different fill grades",
        f"the authors' other results: only {STATED['search']['fill_grade']} is shown",
        kind=Kind.STATEMENT,
    )
    columns, levels, _ = results.stated_front.layouts.T
    per_aisle = paper.GEOMETRY.capacity(columns, levels, 1)
    saving = 1 - np.ceil(paper.CAPACITY / per_aisle) / np.ceil(paper.CAPACITY * DEPTH / per_aisle)
    yield judge_number(
        _text("aisle_saving_percent"),
        str(STATED["introduction"]["aisle_saving_percent"]),
        100 * saving.max(),
        assumptions=[GEOMETRY, assumptions.SAME_AISLE],
        note="The most aisle floor that double-deep racks save, in per cent, over feasible layouts",
    )
    search = STATED["search"]
    yield judge_number(
        _text("solutions"),
        str(search["solutions"]),
        search["population"] * search["generations"],
        EXACT,
        note="The number of solutions is the population times the generations",
        kind=Kind.ARITHMETIC,
    )


def input_claims() -> Iterator[Claim]:
    """Stated inputs that can be set against each other or against Table 1."""
    machine, demand, table = STATED["machine"], STATED["demand"], paper.numbers()
    top = table["ay"].max()
    lift, travel = Drive(machine["vy"], top), Drive(machine["vx"], machine["ax"])
    yield _against_itself(
        "lift_acceleration",
        f"The machine lifts with an acceleration of {machine['ay']:g} m/s²",
        f"{(table['ay'] > machine['ay']).sum()} rows of Table 1 print more, up to {top:.2f}",
        top <= machine["ay"],
        Cause(
            "rajkovic-lift-acceleration",
            "The stated lift acceleration is far below that of Table 1",
            f"With {machine['ay']:g} m/s², only a lift of "
            f"{replace(lift, acceleration=machine['ay']).ramp_distance:g} m would reach top speed, "
            f"against assumption 9. With the table's {top:g} m/s², {lift.ramp_distance:g} m do.",
            Consequence.NOTATION,
        ),
    )
    columns, levels, _ = table[paper.LAYOUT].min()
    length, height = paper.GEOMETRY.rack_length(columns), paper.GEOMETRY.rack_height(levels)
    yield judge_statement(
        _text("top_speed_reached"),
        "The rack is large enough for the machine to reach top speed (assumption 9)",
        f"It needs {travel.ramp_distance:g} m by {lift.ramp_distance:g} m, and the racks of "
        f"Table 1 have at least {length:.0f} m by {height:.0f} m",
        travel.ramp_distance <= length and lift.ramp_distance <= height,
        assumptions=[GEOMETRY, assumptions.LIFT],
    )
    yield not_checkable(
        _text("pallets_per_day"),
        f"The throughput is {demand['throughput']} pallets a day",
        "the meaning of n(SC) and n(DC), which our copy does not give",
        f"{paper.CYCLES} if n(SC) and n(DC) count pallets, and "
        f"{paper.CYCLES + demand['dual_cycles']} if they count cycles",
        kind=Kind.ARITHMETIC,
    )


def notation_claims() -> Iterator[Claim]:
    cause = Cause(
        "rajkovic-notation",
        "Some symbols and units are used in two ways",
        "Each is a slip of notation, and the corrections list them. None changes Table 1.",
        Consequence.NOTATION,
    )
    table = paper.numbers()
    units = {name.split("_")[0]: name.split("_")[1] for name in paper.OBJECTIVES}
    yield _against_itself(
        "objective_symbols",
        "fC is the cost and fT the cycle time (Eqs. 1 and 2)",
        f"Table 1 gives fC the unit '{units['fC']}' and fT the unit '{units['fT']}'",
        units["fC"] == "eur",
        cause,
    )
    listed = STATED["search"]["variables"]
    more = [name for name in paper.DRIVES if table[name].nunique() > 1 and name not in listed]
    ours = f"Table 1 also varies {', '.join(more) or 'nothing else'}"
    yield _against_itself(
        "decision_variables", f"The variables are {', '.join(listed)}", ours, not more, cause
    )
    first, second = STATED["rack"]["WRD"], STATED["machine"]["WRD"]
    ours = f"The next item of the same list gives {second:g} m"
    yield _against_itself(
        "machine_width", f"The machine's width WRD is {first:g} m", ours, first == second, cause
    )
    unfit = [name for name, power in STATED["price_per"].items() if power != _metres_in(name)]
    ours = f"Prices whose unit does not fit its equation: {', '.join(unfit) or 'none'}"
    yield _against_itself(
        "price_units", "The listed prices enter Eqs. 8 to 20", ours, not unfit, cause
    )


def _metres_in(price: str) -> int:
    """The power of length in what ``price`` multiplies, found by doubling every length."""
    lengths = {name: 2 * size for name, size in vars(paper.GEOMETRY).items() if name != "pallets"}
    alone = replace(paper.PRICES, **dict.fromkeys(STATED["prices"], 0) | {price: 1})
    plain, doubled = (
        sum(investments(1, 1, 1, each, alone).values())
        for each in (paper.GEOMETRY, Geometry(**lengths))
    )
    return round(math.log2(doubled / plain))
