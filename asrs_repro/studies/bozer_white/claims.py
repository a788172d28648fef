"""The commonly quoted results, judged against the derivation."""

from asrs_repro.ledger import (
    EXACT,
    Assumption,
    Finding,
    Place,
    Report,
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
    formulas = [
        judge_statement(
            Place("bozer_white", "text", name),
            formula,
            printed.plain(derived[name]),
            printed.equal(printed.parse(formula, (T, bozer_white.b)), derived[name]),
            assumptions=[QUOTED],
        )
        for name, formula in quoted["formulas"].items()
    ]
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
    agreeing = sum(claim.cause is None for claim in formulas)
    findings = (
        Finding(
            "The closed forms follow from first principles",
            f"Integrating the distribution of the travel time gives {agreeing} of the "
            f"{len(formulas)} commonly quoted formulas exactly. On this chapter's rack, the "
            f"dual-command formula is {error:.2f} % from the exact sum over the locations.",
            formulas[-1].id,
        ),
        Finding(
            "The best shape at a fixed area",
            f"The single command is quickest at $b = {best['single']:g}$ and the dual command at "
            f"$b = {best['dual']:g}$, where $b = 1$ is a rack that is square in time.",
            shapes[-1].id,
        ),
    )
    return Report((*formulas, *shapes), findings)
