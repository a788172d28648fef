"""What should read otherwise in the paper. Our copy is a text extract, so a slip may be its own."""

from scipy.optimize import minimize_scalar

from asrs_repro.ledger import Consequence, Correction, stated_inputs
from asrs_repro.models.multi_cycle import unit_volume_cycle
from asrs_repro.studies.multi_cycle import curves, printed
from asrs_repro.studies.multi_cycle.curves import CURVES, Curve, usable_digits, worst_deviation
from asrs_repro.studies.multi_cycle.model_claims import LAST_CASE
from asrs_repro.studies.multi_cycle.optimum_claims import OptimaTable
from asrs_repro.studies.multi_cycle.printed import DIMENSIONS, listed, percent


def corrections(same: OptimaTable, different: OptimaTable) -> tuple[Correction, ...]:
    """The costliest first."""
    table, rows, shifted = different.values, different.with_next_time, different.shifted
    tall = different.realigned.query("tv > tp + th")
    shortfall = 100 * tall.tp * (tall.tp - tall.th) / (6 * tall.tv) / different.time[tall.index]
    stated = stated_inputs(printed.STUDY)
    limit, first = stated["genetic_algorithm"]["gene_limit"], stated["plateau"]["from_operations"]
    last, flat = same.values.index[-1], different.realigned.loc[first:]
    held = minimize_scalar(lambda th: unit_volume_cycle(limit, th, last, True), bounds=(0.1, limit))
    return (
        _equations(
            CURVES[:3],
            r"Leading coefficients with one digit; $9 \times 10^{-5}$ in our copy of Eq. 8",
            r"More digits, and $10^{-7}$ for $10^{-5}$",
        ),
        _equations(CURVES[3:5], "3134 and 0.7229 in our copy", "1.3134 and 0.07229"),
        Correction(
            "Table 4, cycle times",
            f"{listed(table.e_mc[rows])} at $k$ = {listed(rows)}",
            listed(f"{time:.3f}" for time in different.time[rows]),
            "The printed times belong to one more operation, and are up to "
            f"{percent(100 * (table.e_mc / different.time - 1).max())} too long.",
            Consequence.RESULT,
            tuple(f"table4/k{k}/e_mc" for k in rows) or ("eq5/table4",),
        ),
        Correction(
            "Sections 8.2 and 8.5",
            f"The search tries dimensions from 0 to {limit:g}",
            f"A range that reaches Table 1's $t_p$ = {same.values.tp.max():.1f}",
            f"At $k$ = {last}, the best same-aisle cycle within the stated range is "
            f"{percent(100 * (held.fun / same.true.e_mc[last] - 1))} longer than the optimum.",
            Consequence.RESULT,
            ("text/gene_range",),
        ),
        Correction(
            "Eq. 2, last case",
            r"$t_p \times t_p$ in our copy",
            r"$t_p \times t_h$",
            f"The equation is not continuous, and {len(tall)} cycles of Table 4 come out up to "
            f"{percent(shortfall.max())} too short. The table itself has the right form.",
            Consequence.RESULT,
            ("eq2/case4",),
            (r"\text{one-way time} = " + LAST_CASE[1] + r" \qquad \text{if } t_v > t_p + t_h",),
        ),
        Correction(
            "Tables 4 and 6, lengths",
            f"$t_h$ one row too high from $k$ = {min(shifted, default=0)} on",
            "$t_h = 1 / (t_p t_v)$",
            f"{different.broken.sum()} lengths are off, by up to "
            f"{percent(100 * (table.th / different.realigned.th - 1).abs().max())}.",
            Consequence.MINOR,
            ("eq5/table4",),
        ),
        Correction(
            "Sections 9 and 10",
            f"The optima from $k$ = {first} on are given narrower ranges than Table 4 has. "
            f"Eq. 11 is said to be within {CURVES[4].stated_deviation} %.",
            "; ".join(f"$t_{n[1]}$ {flat[n].min():.3f}–{flat[n].max():.3f}" for n in DIMENSIONS)
            + f"; Eq. 11 within {printed.numbers('table6').rsd_percent.abs().max()} %",
            "Little. The text quotes single cells of Tables 4 and 6 in place of their extremes.",
            Consequence.MINOR,
            (*(f"text/plateau_{name}" for name in DIMENSIONS), "text/eq11_largest_deviation"),
        ),
    )


def _equations(group: tuple[Curve, ...], as_printed: str, corrected: str) -> Correction:
    errors = (percent(worst_deviation(curve, curve.coefficients)) for curve in group)
    left = max(worst_deviation(curve, usable_digits(curve)) for curve in group)
    return Correction(
        f"Eqs. {listed(curve.item.removeprefix('eq') for curve in group)}",
        as_printed,
        corrected,
        f"As printed, they miss the tabulated optima by up to {listed(errors)}. Corrected, they "
        f"stay within {percent(left)} for $k$ up to 50.",
        Consequence.RESULT,
        tuple(f"{curve.item}/as_printed" for curve in group),
        tuple(curves.latex(curve, usable_digits(curve)) for curve in group),
    )
