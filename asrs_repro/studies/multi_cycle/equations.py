"""Eqs. 1 to 3, the lost appendix, and what the paper says of them."""

import sympy as sp

from asrs_repro.ledger import Ledger, stated_inputs
from asrs_repro.studies.multi_cycle.printed import STUDY
from asrs_repro.studies.multi_cycle.results import SCENARIOS, Results
from asrs_repro.symbolic import multi_cycle as symbolic
from asrs_repro.symbolic.multi_cycle import t_h, t_max, t_min, t_v
from asrs_repro.symbolic.printed import equal

# A correct formula fails this once in about 16,000 simulations.
STANDARD_ERRORS = 4


def check_equations(ledger: Ledger, results: Results) -> None:
    ledger.know(standard_errors=STANDARD_ERRORS, operations=results.parameters.operations)
    for same_aisle, (formula, simulated) in results.tours.items():
        name = f"eq1/{SCENARIOS[same_aisle].replace(' ', '_')}"
        holds = abs(simulated.errors_from(formula)) <= STANDARD_ERRORS
        ledger.check(name, holds=holds, formula=formula, simulated=simulated)
    _check_single_cycle(ledger)
    b = t_v / t_h
    _check(ledger, "eq3", equal(symbolic.within_aisle(), t_h * (10 + 5 * b**2 - b**3) / 30))

    cases, stated = symbolic.aisle_change_cases(), stated_inputs(STUDY)["model"]
    ledger.check("text/appendix_cases", stated["aisle_change_cases"], len(cases))
    ledger.check("text/appendix_formulas", count=len(cases), formula=sp.latex(cases[0].formula))
    single, between = symbolic.boundaries(symbolic.one_way_cases()), symbolic.boundaries(cases)
    faces = {"single_cycle": single, "aisle_change": between, "multi_cycle": single + between}
    for name, found in faces.items():
        ledger.check_all(f"text/continuous_{name}", (face.jump == 0 for face in found))


def _check_single_cycle(ledger: Ledger) -> None:
    """The terms of Eq. 2 that remain in our copy, against the derived one-way time."""
    cases = symbolic.one_way_cases()
    first, second, third, fourth = (case.formula for case in cases)
    floor_mean, divisor = (t_min + t_max) / 2, 24 * t_min * t_max * t_v
    past_min, past_max = (t_v - t_min) ** 4, (t_v - t_max) ** 4

    def is_last_case(product: sp.Expr) -> bool:
        return equal(fourth, t_v / 2 + (2 * (t_min + t_max) ** 2 - product) / (12 * t_v))

    ends = [t_min, t_max, t_min + t_max, sp.oo]
    _check(ledger, "eq2/domains", [case.high for case in cases] == ends)
    ledger.check("eq2/case1", formula=sp.latex(first))
    _check(ledger, "eq2/case2", equal(second - first, -past_min / divisor))
    _check(ledger, "eq2/case3", equal(third, floor_mean + (t_v**4 - past_min - past_max) / divisor))
    as_printed = is_last_case(t_min**2) and is_last_case(t_max**2)
    ledger.check("eq2/case4", holds=as_printed, agrees=is_last_case(t_min * t_max))


def _check(ledger: Ledger, name: str, agrees: bool) -> None:
    ledger.check(name, holds=agrees, agrees=agrees)
