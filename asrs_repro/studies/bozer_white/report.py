"""The commonly quoted results, judged against the derivation."""

import sympy as sp

from asrs_repro.ledger import (
    EXACT,
    Agreement,
    Assumption,
    Finding,
    Kind,
    Place,
    Report,
    Summary,
    judge_number,
    judge_statement,
    stated_inputs,
)
from asrs_repro.studies.bozer_white.results import Results
from asrs_repro.symbolic import bozer_white, printed
from asrs_repro.symbolic.travel_time import T

QUOTED = Assumption(
    "The published form is the one commonly quoted",
    "We hold no copy of Bozer and White's paper. The derivation is compared with their results "
    "as the field quotes them, so none of these claims counts as reproduced.",
)


def judge(results: Results) -> Report:
    quoted = stated_inputs("bozer_white")
    derived = bozer_white.expectations()
    formulas = []
    for name, text in quoted["formulas"].items():
        formula = printed.parse(text, (T, bozer_white.b))
        formulas.append(
            judge_statement(
                Place("bozer_white", "text", name),
                text,
                printed.plain(derived[name]),
                printed.equal(formula, derived[name]),
                assumptions=[QUOTED],
                kind=Kind.EQUATION,
                latex=(sp.latex(formula), sp.latex(sp.collect(derived[name], T))),
            )
        )
    best = {name: float(bozer_white.best_shape(derived[name])) for name in ("single", "dual")}
    shapes = [
        judge_number(
            Place("bozer_white", "text", "best_shape", name),
            quoted["text"]["best_shape"],
            shape,
            EXACT,
            assumptions=[QUOTED],
        )
        for name, shape in best.items()
    ]
    dual = results.comparison.iloc[-1]
    error = 100 * abs(dual["Formula (s)"] / dual["Exact sum (s)"] - 1)
    agreeing = sum(claim.agreement == Agreement.MATCH for claim in formulas)
    summary = Summary(
        "Three short formulas give a crane's mean travel times in one aisle.",
        f"Deriving them afresh gives {agreeing} of the {len(formulas)} exactly.",
        "The formulas, for one aisle with random storage and the I/O point at a lower corner.",
        "They leave out acceleration and the time to handle a load, so a real cycle takes longer.",
    )
    finding = Finding(
        "Treating the rack as smooth costs little",
        f"On this chapter's rack, the dual-command formula is {error:.2f} % from the exact mean "
        "over the real cells.",
        formulas[-1].id,
    )
    return Report((*formulas, *shapes), (finding,), summary=summary)
