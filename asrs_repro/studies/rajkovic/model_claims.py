"""Claims on the paper's equations, assumptions and stated inputs."""

import math
from collections.abc import Iterator

import numpy as np

from asrs_repro.ledger import (
    EXACT,
    Cause,
    Claim,
    Consequence,
    Place,
    Tolerance,
    judge_number,
    judge_statement,
    not_checkable,
)
from asrs_repro.models.double_deep.geometry import DEPTH
from asrs_repro.models.kinematics import Drive
from asrs_repro.studies.rajkovic import assumptions, paper, reconstruction
from asrs_repro.studies.rajkovic.assumptions import DECODING, GEOMETRY
from asrs_repro.studies.rajkovic.calibration import Calibration
from asrs_repro.studies.rajkovic.paper import STATED, STUDY
from asrs_repro.studies.rajkovic.results import Results

_STANDARD_ERRORS = 4


def _text(key: str) -> Place:
    return Place(STUDY, "text", key)


def equation_claims(calibration: Calibration) -> Iterator[Claim]:
    layouts = calibration.layouts
    counted = reconstruction.printed_fire_safety(layouts) / paper.PRICES.fire_safety
    shares = counted / paper.GEOMETRY.capacity(*layouts.T)
    per_place = paper.PRICES.fire_safety * (1 - shares).max()
    yield judge_statement(
        Place(STUDY, "eq12"),
        "Fire safety is priced per pallet place, for 6 Nx Ny places",
        f"That is {shares.min():.0%} to {shares.max():.0%} of the places in Table 1's designs",
        bool(np.allclose(shares, 1)),
        assumptions=[GEOMETRY, DECODING],
        cause=Cause(
            "rajkovic-fire-safety",
            "Eq. 12 counts only part of the pallet places",
            "The fire-safety price is per pallet place, but Eq. 12 has no factor for the number "
            "of aisles or the second row of pallets. Paying for every place would add as much as "
            f"{per_place:.2f} € per place.",
            Consequence.MINOR,
        ),
    )
    short, whole = calibration.short_sum.worst, calibration.cost.worst
    rounding = Tolerance.rounding(paper.printed()[paper.COST].iloc[0]).amount
    yield judge_statement(
        Place(STUDY, "eq22"),
        "The cost is the sum of I1 to I11, as far as the copy is legible",
        f"The best fit misses Table 1 by {short:.2f} € per place; "
        f"with I12 to I15, by {whole:.3f} €",
        short <= rounding,
        assumptions=[GEOMETRY, DECODING, assumptions.cost_constants(calibration)],
        cause=Cause(
            "rajkovic-short-sum",
            "Eq. 22 appears to stop at the eleventh of fifteen investments",
            "The sum would then leave out the machines themselves. Table 1 is matched only with "
            f"them: the fit misses by {short:.2f} € per place without I12 to I15, and by "
            f"{whole:.3f} € with them.",
            Consequence.NOTATION,
        )
        if whole <= rounding
        else None,
    )


def assumption_claims(results: Results) -> Iterator[Claim]:
    ours, other = results.back_first.blocked, results.any_lane.blocked
    yield judge_statement(
        _text("back_places_first"),
        "Filling back places first reduces rearrangements (assumption 4)",
        f"{ours.mean:.1%} of retrievals are blocked, against {other.mean:.1%}",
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
    )
    columns, levels, _ = results.stated_front.layouts.T
    per_aisle = paper.GEOMETRY.capacity(columns, levels, 1)
    saving = 1 - np.ceil(paper.CAPACITY / per_aisle) / np.ceil(paper.CAPACITY * DEPTH / per_aisle)
    yield judge_number(
        _text("aisle_saving_percent"),
        str(STATED["introduction"]["aisle_saving_percent"]),
        100 * saving.max(),
        assumptions=[GEOMETRY, assumptions.SAME_AISLE],
        note="The largest saving of aisle floor over single-deep racks, among feasible layouts",
    )
    search = STATED["search"]
    yield judge_number(
        _text("solutions"),
        str(search["solutions"]),
        search["population"] * search["generations"],
        EXACT,
        note="Arithmetic on stated inputs: population times generations",
    )


def input_claims() -> Iterator[Claim]:
    """Stated inputs that can be set against each other or against Table 1."""
    machine, demand, table = STATED["machine"], STATED["demand"], paper.numbers()
    top, limit = table["ay"].max(), paper.LIMITS.height[1]
    needed, with_top = (Drive(machine["vy"], each).ramp_distance for each in (machine["ay"], top))
    acceleration = Cause(
        "rajkovic-lift-acceleration",
        "The stated lift acceleration is far below that of Table 1",
        f"The text gives {machine['ay']:g} m/s², and the table reaches {top:g} m/s². A lift from "
        f"rest to rest reaches {machine['vy']:g} m/s only over {needed:g} m with the first value, "
        f"and over {with_top:g} m with the second.",
        Consequence.NOTATION,
    )
    yield judge_statement(
        _text("lift_acceleration"),
        f"The machine lifts with ay = {machine['ay']:g} m/s²",
        f"{(table['ay'] > machine['ay']).sum()} rows of Table 1 print more, up to {top:.2f}",
        top <= machine["ay"],
        cause=acceleration,
    )
    yield judge_statement(
        _text("top_speed_reached"),
        "The rack is large enough for the machine to reach top speed (assumption 9)",
        f"The stated lift needs {needed:g} m, and the building has at most {limit:g} m",
        needed <= limit,
        cause=acceleration if with_top <= limit else None,
    )
    moved = demand["single_cycles"] + 2 * demand["dual_cycles"]
    yield judge_number(
        _text("pallets_per_day"),
        str(demand["throughput"]),
        moved,
        EXACT,
        cause=Cause(
            "rajkovic-cycles-or-pallets",
            "The throughput counts cycles, not pallets",
            f"{demand['single_cycles']} single and {demand['dual_cycles']} dual cycles are "
            f"{paper.CYCLES} cycles, but they move {moved} pallets.",
            Consequence.MINOR,
        )
        if demand["throughput"] == paper.CYCLES
        else None,
        note="Arithmetic on stated inputs, with n(SC) and n(DC) read as cycles a day",
    )
    yield from _notation_claims()


def _notation_claims() -> Iterator[Claim]:
    cause = Cause(
        "rajkovic-notation",
        "Symbols of the double-deep paper are used in two ways",
        "The headings fC and fT of Table 1 are exchanged, the table varies a fork speed that is "
        "not among the listed variables, and the machine's width is stated with two values.",
        Consequence.NOTATION,
    )
    table = paper.numbers()
    units = {name.split("_")[0]: name.split("_")[1] for name in paper.OBJECTIVES}
    yield judge_statement(
        _text("objective_symbols"),
        "fC is the cost and fT the cycle time (Eqs. 1 and 2)",
        f"Table 1 gives fC the unit '{units['fC']}' and fT the unit '{units['fT']}'",
        units["fC"] == "eur",
        cause=cause,
    )
    varied = [name for name in paper.LAYOUT + paper.DRIVES if table[name].nunique() > 1]
    unlisted = [name for name in varied if name not in STATED["search"]["variables"]]
    yield judge_statement(
        _text("decision_variables"),
        "The variables are " + ", ".join(STATED["search"]["variables"]),
        "Table 1 also varies " + (", ".join(unlisted) or "nothing else"),
        not unlisted,
        cause=cause,
    )
    first, second = STATED["rack"]["WRD"], STATED["machine"]["WRD"]
    yield judge_statement(
        _text("machine_width"),
        f"The machine's width WRD is {first:g} m",
        f"The next item of the same list gives {second:g} m",
        first == second,
        cause=cause,
    )
