"""The signs that say how a claim or a conclusion fares. The book links each to its card."""

import html
from collections.abc import Iterable

from asrs_repro.ledger import Agreement, Basis, Outcome
from asrs_repro.ledger.terms import AGREEMENTS, BASES

AGREEMENT_SIGNS = {
    Agreement.MATCH: "✓",
    Agreement.CLOSE: "≈",
    Agreement.OFF: "✗",
    Agreement.UNKNOWN: "?",
}
BASIS_SIGNS = {Basis.STATED: "", Basis.INFERRED: "ⁱ", Basis.FITTED: "ᶠ", Basis.CORRECTED: "†"}
OUTCOME_SIGNS = {
    Outcome.HOLDS: "✓",
    Outcome.HOLDS_IN_PART: "◐",
    Outcome.DOES_NOT_HOLD: "✗",
    Outcome.UNSETTLED: "?",
}


def _sign(classes: str, content: str, target: str = "", title: str = "") -> str:
    claim = f' data-claim="{target}"' if target else ""
    hover = f' title="{html.escape(title)}"' if title else ""
    return f'<span class="{classes}"{claim}{hover}>{content}</span>'


def claim(claim_id: str, agreement: str, basis: str, worded: bool = False) -> str:
    """A sign for the agreement, and a small one for the basis."""
    near, took = Agreement(agreement), Basis(basis)
    words = f"&nbsp;{AGREEMENTS[near]}" if worded else ""
    raised = BASIS_SIGNS[took]
    title = AGREEMENTS[near] + (f", {BASES[took]}" if raised else "")
    return _sign(f"asrs-mark {near}", AGREEMENT_SIGNS[near] + words + raised, claim_id, title)


def as_text(agreement: str, basis: str) -> str:
    """A claim's signs, for a file."""
    return AGREEMENT_SIGNS[Agreement(agreement)] + BASIS_SIGNS[Basis(basis)]


def outcome(result: Outcome, conclusion_id: str = "", label: str = "") -> str:
    words = (label or result.words.capitalize()).replace(" ", "&nbsp;")
    return _sign(f"asrs-outcome {result}", f"{OUTCOME_SIGNS[result]}&nbsp;{words}", conclusion_id)


def outcome_tally(outcomes: Iterable[Outcome]) -> dict[Outcome, str]:
    """Words such as ``2 hold`` for each outcome that occurs."""
    found = list(outcomes)
    plural = {Outcome.HOLDS: "hold", Outcome.DOES_NOT_HOLD: "do not hold"}
    return {
        each: f"{count} "
        + (plural.get(each, each.words) if count > 1 else each.words).replace("holds in", "in")
        for each in Outcome
        if (count := found.count(each))
    }
