"""Eqs. 1 to 3, the lost appendix, and what the paper says of them."""

import sympy as sp

from asrs_repro.ledger import (
    EXACT,
    Claim,
    judge_number,
    judge_statement,
    not_checkable,
    stated_inputs,
)
from asrs_repro.studies.multi_cycle import printed
from asrs_repro.studies.multi_cycle.printed import AISLE_CHANGE, ROUND_TRIP, place
from asrs_repro.studies.multi_cycle.results import SCENARIOS, Results
from asrs_repro.symbolic import multi_cycle as symbolic
from asrs_repro.symbolic.multi_cycle import t_h, t_max, t_min, t_v
from asrs_repro.symbolic.printed import equal, plain

# A correct formula fails this once in about 16,000 simulations.
STANDARD_ERRORS = 4
_LOST = "a complete copy of the paper; ours has lost this part"


def model_claims(results: Results) -> list[Claim]:
    """The claims on the travel-time model."""
    tours = [_whole_cycle(results, same_aisle) for same_aisle in SCENARIOS]
    return [*tours, *_single_cycle(), _within_aisle(), *_appendix(), *_continuity()]


def _whole_cycle(results: Results, same_aisle: bool) -> Claim:
    formula, simulated = results.tours[same_aisle]
    return judge_statement(
        place("eq1", SCENARIOS[same_aisle].replace(" ", "_")),
        "E(MC) = E(SC) + (k − 1) E(TB)",
        f"{formula:.4f} by the formula, {simulated.mean:.4f} ± {simulated.standard_error:.4f} by "
        "simulating whole cycles",
        abs(simulated.errors_from(formula)) <= STANDARD_ERRORS,
        assumptions=printed.assumptions(same_aisle),
        note=f"At the optimum for k = {results.parameters.operations}, with the stops in random "
        f"order. Tolerance: {STANDARD_ERRORS} standard errors",
    )


def _single_cycle() -> list[Claim]:
    cases = symbolic.one_way_cases()
    first, second, third, fourth = (case.formula for case in cases)
    floor_mean, divisor = (t_min + t_max) / 2, 24 * t_min * t_max * t_v
    remains = {
        "case2": (
            "last term: −(tv − min)⁴ / (24 tp th tv)",
            second - first,
            -((t_v - t_min) ** 4) / divisor,
        ),
        "case3": (
            "last terms: tv³ / (24 tp th) − [(tv − min)⁴ + (tv − max)⁴] / (24 tp th tv)",
            third - floor_mean,
            (t_v**4 - (t_v - t_min) ** 4 - (t_v - t_max) ** 4) / divisor,
        ),
    }
    domains_agree = [case.high for case in cases] == [t_min, t_max, t_min + t_max, sp.oo]
    names = dict(zip((t_min, t_max, t_v), sp.symbols("tp th tv"), strict=True))
    plain_first = plain(first.subs(names)).replace("*", " ")
    claims = [
        judge_statement(
            place("eq2", "domains"),
            "four cases, split at tv = min(tp, th), max(tp, th) and tp + th",
            "the same" if domains_agree else "other cases",
            domains_agree,
        ),
        not_checkable(place("eq2", "case1"), "lost", _LOST, f"one way: {plain_first}"),
    ]
    for row, (words, ours, theirs) in remains.items():
        agrees = equal(ours, theirs)
        claims.append(
            judge_statement(
                place("eq2", row),
                words,
                "the same, in the one-way time" if agrees else "other terms",
                agrees,
                assumptions=[ROUND_TRIP],
                note="Only the terms that remain in our copy are compared",
            )
        )
    return [*claims, _tall_rack(fourth)]


def _tall_rack(ours: sp.Expr) -> Claim:
    def reading(last_product: sp.Expr) -> sp.Expr:
        return t_v / 2 + (2 * (t_min + t_max) ** 2 - last_product) / (12 * t_v)

    explained = equal(ours, reading(t_min * t_max))
    return judge_statement(
        place("eq2", "case4"),
        "tv / 2 + [2 (tp + th)² − tp × tp] / (12 tv)",
        "tv / 2 + [2 (tp + th)² − tp × th] / (12 tv)" if explained else "another formula",
        equal(ours, reading(t_min**2)) and equal(ours, reading(t_max**2)),
        assumptions=[ROUND_TRIP],
        cause=printed.last_case_slip() if explained else None,
    )


def _within_aisle() -> Claim:
    b = t_v / t_h
    agrees = equal(symbolic.within_aisle(), t_h / 3 + t_h * b**2 / 6 - t_h * b**3 / 30)
    return judge_statement(
        place("eq3"),
        "E(TB) = T / 3 + T b² / 6 − T b³ / 30",
        "the same, derived symbolically" if agrees else "another formula",
        agrees,
    )


def _appendix() -> list[Claim]:
    count = len(symbolic.aisle_change_cases())
    return [
        judge_number(
            place("text", "appendix_cases"),
            stated_inputs(printed.STUDY)["model"]["aisle_change_cases"],
            count,
            EXACT,
            assumptions=[AISLE_CHANGE],
            note="The number of cases of E(TB) between different aisles",
        ),
        not_checkable(place("text", "appendix_formulas"), "lost", _LOST, f"{count} cases derived"),
    ]


def _continuity() -> list[Claim]:
    single = symbolic.boundaries(symbolic.one_way_cases())
    between = symbolic.boundaries(symbolic.aisle_change_cases())
    slip = printed.last_case_slip()
    functions = (
        ("single_cycle", "E(SC)", single, [ROUND_TRIP], slip),
        ("aisle_change", "E(TB) between different aisles", between, [AISLE_CHANGE], None),
        ("multi_cycle", "E(MC)", single + between, [ROUND_TRIP, AISLE_CHANGE], slip),
    )
    claims = []
    for key, name, faces, assumptions, departure in functions:
        closed = sum(face.jump == 0 for face in faces)
        claims.append(
            judge_statement(
                place("text", f"continuous_{key}"),
                f"{name} is continuous",
                f"no jump at {closed} of {len(faces)} boundaries",
                closed == len(faces),
                assumptions=assumptions,
                departure=departure,
                note="Checked symbolically on our derivation",
            )
        )
    return claims
