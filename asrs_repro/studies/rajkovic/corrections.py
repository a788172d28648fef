"""What should read otherwise in the paper."""

from collections.abc import Sequence

from asrs_repro.ledger import Agreement, Claim, Consequence, Correction
from asrs_repro.studies.rajkovic import model_claims, paper
from asrs_repro.studies.rajkovic.calibration import Calibration


def corrections(claims: Sequence[Claim], calibration: Calibration) -> tuple[Correction, ...]:
    """Those that a claim bears out."""
    printed, machine = paper.printed(), paper.STATED["machine"]
    best = paper.best_row(paper.numbers(), paper.COST)
    layout = calibration.layouts[printed.index.get_loc(best.name)]
    machines = paper.PRICES.machine * layout[2] / paper.GEOMETRY.capacity(*layout)
    height = paper.GEOMETRY.height(calibration.layouts[:, 1].max())
    found = [
        Correction(
            "Section 6",
            "The least cost and the least CO2 need slower machines, and conflict",
            "In Table 1 one design at top speed has both",
            "A planner might buy slower machines for a saving that the model does not show.",
            Consequence.CONCLUSION,
            ("text/cheap_needs_slow", "text/clean_needs_slow", "text/objectives_conflict"),
        ),
        Correction(
            "Table 1, layouts",
            f"Counts with decimals: {', '.join(printed.loc[best.name, paper.LAYOUT])}",
            f"Whole counts: {', '.join(map(str, layout))} by our fitted decoding",
            "Plain rounding gives other warehouses than those evaluated, most of them infeasible.",
            Consequence.RESULT,
            ("text/capacity_constraints",),
        ),
        Correction(
            "Eq. 22",
            "The sum ends at $I_{11}$, as far as our copy shows",
            "It ends at $I_{15}$, as Table 1 requires",
            f"The machines, {100 * machines / best[paper.COST]:.0f} % of the least cost, drop out.",
            Consequence.RESULT,
            ("eq22",),
            model_claims.COST_SUM[1:],
        ),
        Correction(
            "Eq. 12",
            "Fire safety for $6 N_x N_y$ places",
            "For all $Q$ places",
            f"Up to {model_claims.unpaid_fire_safety(calibration).max():.2f} € a place is missed.",
            Consequence.MINOR,
            ("eq12",),
            model_claims.FIRE_SAFETY[1:],
        ),
        Correction(
            "Section 5, height limit",
            f"{paper.LIMITS.height[1]:g} m",
            f"Most rows of Table 1 need {height:.2f} m, by our reading of Eq. 15",
            "Those designs would lose a level.",
            Consequence.MINOR,
            ("text/height_limit",),
        ),
        Correction(
            "Table 1, CO2 block",
            "The five lowest values",
            "Rows listed under cost have less CO2 than the last two listed here",
            "Little: the best row stays.",
            Consequence.MINOR,
            ("text/best_five_co2",),
        ),
        Correction(
            "Section 5, machine",
            f"$a_y = {machine['ay']:g}$ m/s², and two machine widths $W_{{RD}}$",
            f"$a_y = {paper.numbers()['ay'].max():g}$ m/s² as in Table 1, and one width",
            "The hoist would never reach its top speed.",
            Consequence.NOTATION,
            ("text/lift_acceleration", "text/machine_width"),
        ),
        Correction(
            "Section 5, prices",
            "The prices $C_5$ and $C_6$ per m², $C_{14}$ and $C_{15}$ per m",
            "The equations use $C_6$ per m, and the others per piece",
            "A tall frame is priced like a low one.",
            Consequence.NOTATION,
            ("text/price_units",),
        ),
        Correction(
            "Table 1, headings",
            "$f_C$ over the time, $f_T$ over the cost; $V_z$ is no listed variable",
            "Exchange $f_C$ and $f_T$; list $V_z$ in Section 5",
            "Nothing, if one goes by the units.",
            Consequence.NOTATION,
            ("text/objective_symbols", "text/decision_variables"),
        ),
    ]
    off = {claim.id.partition("/")[2] for claim in claims if claim.agreement == Agreement.OFF}
    return tuple(each for each in found if off.intersection(each.claims))
