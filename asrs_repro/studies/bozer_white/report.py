"""The commonly quoted results, judged against the derivation."""

import sympy as sp

from asrs_repro.ledger import Agreement, Ledger, Report, stated_inputs
from asrs_repro.parameters.bozer_white import Parameters
from asrs_repro.studies.bozer_white.results import Results
from asrs_repro.symbolic import bozer_white, printed
from asrs_repro.symbolic.travel_time import T


def judge(results: Results) -> Report:
    ledger, quoted = Ledger("bozer_white"), stated_inputs("bozer_white")
    derived = {name: sp.expand(formula) for name, formula in results.formulas.items()}
    for name, text in quoted["formulas"].items():
        theirs, ours = printed.parse(text, (T, bozer_white.b)), derived[name]
        both = sp.latex(theirs), sp.latex(sp.collect(ours, T))
        agrees = printed.equal(theirs, ours)
        ledger.check(f"text/{name}", text, printed.plain(ours), holds=agrees, latex=both)
    for name in ("single", "dual"):
        best = float(bozer_white.best_shape(derived[name]))
        ledger.check(f"text/best_shape/{name}", quoted["text"]["best_shape"], best)
    dual = results.comparison.iloc[-1]
    ledger.know(
        all_agree=all(claim.agreement == Agreement.MATCH for claim in ledger.claims()),
        rack=Parameters(),
        error=100 * abs(dual["Formula (s)"] / dual["Exact sum (s)"] - 1),
    )
    return ledger.report()
