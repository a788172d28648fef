"""Eqs. 1 to 3, the lost appendix, and what the paper says of them."""

from dataclasses import replace

import sympy as sp

from asrs_repro.ledger import (
    EXACT,
    Cause,
    Claim,
    Consequence,
    Kind,
    judge_number,
    judge_statement,
    not_checkable,
    stated_inputs,
)
from asrs_repro.studies.multi_cycle import printed
from asrs_repro.studies.multi_cycle.printed import AISLE_CHANGE, INTENDED_EQ2, ROUND_TRIP, place
from asrs_repro.studies.multi_cycle.results import SCENARIOS, Results
from asrs_repro.symbolic import multi_cycle as symbolic
from asrs_repro.symbolic.multi_cycle import t_h, t_max, t_min, t_v
from asrs_repro.symbolic.printed import equal

# A correct formula fails this once in about 16,000 simulations.
STANDARD_ERRORS = 4
_LOST = "a complete copy of the paper; ours has lost this part"
_LOST_LATEX = r"\text{lost in our copy}"
_LAST_CASE = r"\frac{t_v}{2} + \frac{2 (t_p + t_h)^2 - %s}{12\,t_v}"
LAST_CASE = (_LAST_CASE % r"t_p \times t_p", _LAST_CASE % r"\boxed{t_p \times t_h}")
_SLIP = Cause(
    "eq2_subscript",
    "The last case of Eq. 2 has a wrong subscript in our copy",
    r"With $t_p \times t_p$ the equation jumps at $t_v = t_p + t_h$, although the paper says that "
    r"it is continuous. The derivation gives $t_p \times t_h$.",
    Consequence.RESULT,
)


def model_claims(results: Results) -> list[Claim]:
    """The claims on the travel-time model."""
    tours = [_whole_cycle(results, same_aisle) for same_aisle in SCENARIOS]
    return [*tours, *_single_cycle(), _within_aisle(), *_appendix(), *_continuity()]


def _whole_cycle(results: Results, same_aisle: bool) -> Claim:
    formula, simulated = results.tours[same_aisle]
    both = (
        f"{formula:.4f} by the formula, {simulated.mean:.4f} ± {simulated.standard_error:.4f} by "
        "simulating whole cycles"
    )
    return judge_statement(
        place("eq1", SCENARIOS[same_aisle].replace(" ", "_")),
        "E(MC) = E(SC) + (k − 1) E(TB)",
        both,
        abs(simulated.errors_from(formula)) <= STANDARD_ERRORS,
        assumptions=printed.assumptions(same_aisle, last_case=False),
        kind=Kind.EQUATION,
        latex=(r"E(MC) = E(SC) + (k - 1)\,E(TB)",) * 2,
        note=f"At the optimum for k = {results.parameters.operations}, with the stops in random "
        f"order: {both}. Tolerance: {STANDARD_ERRORS} standard errors",
    )


def _single_cycle() -> list[Claim]:
    cases = symbolic.one_way_cases()
    first, second, third, fourth = (case.formula for case in cases)
    floor_mean, divisor = (t_min + t_max) / 2, 24 * t_min * t_max * t_v
    past_min, past_max = (t_v - t_min) ** 4, (t_v - t_max) ** 4
    remains = {
        "case2": (
            "last term: −(tv − min)⁴ / (24 tp th tv)",
            r"\dots - \frac{(t_v - t_{\min})^4}{24\,t_p t_h t_v}",
            equal(second - first, -past_min / divisor),
        ),
        "case3": (
            "last terms: tv³ / (24 tp th) − [(tv − min)⁴ + (tv − max)⁴] / (24 tp th tv)",
            r"\dots + \frac{t_v^3}{24\,t_p t_h}"
            r" - \frac{(t_v - t_{\min})^4 + (t_v - t_{\max})^4}{24\,t_p t_h t_v}",
            equal(third - floor_mean, (t_v**4 - past_min - past_max) / divisor),
        ),
    }
    domains_agree = [case.high for case in cases] == [t_min, t_max, t_min + t_max, sp.oo]
    claims = [
        judge_statement(
            place("eq2", "domains"),
            "four cases, split where the height passes the width, the length and their sum",
            "the same" if domains_agree else "other cases",
            domains_agree,
        ),
        replace(
            not_checkable(place("eq2", "case1"), "lost", _LOST, "derived", kind=Kind.EQUATION),
            latex=(_LOST_LATEX, sp.latex(first)),
        ),
    ]
    for row, (words, latex, agrees) in remains.items():
        claims.append(
            judge_statement(
                place("eq2", row),
                words,
                "the same, in the one-way time" if agrees else "other terms",
                agrees,
                assumptions=[ROUND_TRIP],
                note="Only the terms that remain in our copy are compared",
                kind=Kind.EQUATION,
                latex=(latex, latex),
            )
        )
    return [*claims, _tall_rack(fourth)]


def _tall_rack(ours: sp.Expr) -> Claim:
    def is_ours(last_product: sp.Expr) -> bool:
        return equal(ours, t_v / 2 + (2 * (t_min + t_max) ** 2 - last_product) / (12 * t_v))

    explained = is_ours(t_min * t_max)
    return judge_statement(
        place("eq2", "case4"),
        "tv / 2 + [2 (tp + th)² − tp × tp] / (12 tv)",
        "tv / 2 + [2 (tp + th)² − tp × th] / (12 tv)" if explained else "another formula",
        is_ours(t_min**2) and is_ours(t_max**2),
        assumptions=[ROUND_TRIP],
        cause=_SLIP if explained else None,
        kind=Kind.EQUATION,
        latex=LAST_CASE,
    )


def _within_aisle() -> Claim:
    b = t_v / t_h
    agrees = equal(symbolic.within_aisle(), t_h / 3 + t_h * b**2 / 6 - t_h * b**3 / 30)
    return judge_statement(
        place("eq3"),
        "E(TB) = T / 3 + T b² / 6 − T b³ / 30",
        "the same, derived symbolically" if agrees else "another formula",
        agrees,
        kind=Kind.EQUATION,
        latex=(r"E(TB) = \frac{T}{3} + \frac{T b^2}{6} - \frac{T b^3}{30}",) * 2,
    )


def _appendix() -> list[Claim]:
    cases = symbolic.aisle_change_cases()
    count = len(cases)
    return [
        judge_number(
            place("text", "appendix_cases"),
            stated_inputs(printed.STUDY)["model"]["aisle_change_cases"],
            count,
            EXACT,
            assumptions=[AISLE_CHANGE],
            note="The number of cases of E(TB) between different aisles",
        ),
        replace(
            not_checkable(
                place("text", "appendix_formulas"), "lost", _LOST, f"{count} cases derived"
            ),
            kind=Kind.EQUATION,
            latex=(_LOST_LATEX, rf"\text{{case 1 of {count}: }} {sp.latex(cases[0].formula)}"),
        ),
    ]


def _continuity() -> list[Claim]:
    single = symbolic.boundaries(symbolic.one_way_cases())
    between = symbolic.boundaries(symbolic.aisle_change_cases())
    functions = (
        ("single_cycle", "E(SC)", single, [ROUND_TRIP, INTENDED_EQ2]),
        ("aisle_change", "E(TB) between different aisles", between, [AISLE_CHANGE]),
        ("multi_cycle", "E(MC)", single + between, printed.assumptions(False)),
    )
    claims = []
    for key, name, faces, assumptions in functions:
        closed = sum(face.jump == 0 for face in faces)
        claims.append(
            judge_statement(
                place("text", f"continuous_{key}"),
                f"{name} is continuous",
                f"no jump at {closed} of {len(faces)} boundaries",
                closed == len(faces),
                assumptions=assumptions,
                note="Checked symbolically on our derivation",
            )
        )
    return claims
