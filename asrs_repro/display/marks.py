"""The signs that say how a claim or a conclusion fares. The book links each to its card."""

import html
import re
from collections.abc import Iterable

import pandas as pd

from asrs_repro.ledger import Agreement, Basis, Conclusion, Outcome, counts
from asrs_repro.ledger.terms import AGREEMENTS, BASES

AGREEMENT_SIGNS = {
    Agreement.MATCH: "✓",
    Agreement.CLOSE: "≈",
    Agreement.OFF: "✗",
    Agreement.UNKNOWN: "?",
}
BASIS_SIGNS = {Basis.STATED: "", Basis.INFERRED: "i", Basis.FITTED: "f", Basis.CORRECTED: "†"}
_RAISED = str.maketrans("if", "ⁱᶠ")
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
    raised = f"<sup>{BASIS_SIGNS[took]}</sup>" if BASIS_SIGNS[took] else ""
    title = AGREEMENTS[near] + (f", {BASES[took]}" if raised else "")
    return _sign(f"asrs-mark {near}", AGREEMENT_SIGNS[near] + words + raised, claim_id, title)


def as_text(agreement: str, basis: str) -> str:
    """A claim's signs, for a file."""
    return AGREEMENT_SIGNS[Agreement(agreement)] + BASIS_SIGNS[Basis(basis)].translate(_RAISED)


def basis(conclusion: Conclusion) -> str:
    """What it took to reach a conclusion's outcome."""
    return f'<small class="asrs-basis">{BASES[conclusion.basis]}</small>'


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


def legend(ledger: pd.DataFrame) -> str:
    """The meaning of each sign that ``ledger`` needs, and how often it occurs."""
    near = [
        f"{_sign(f'asrs-mark {each}', AGREEMENT_SIGNS[each])}&nbsp;{AGREEMENTS[each]} ({count:,})"
        for each, count in counts.by_agreement(ledger).items()
        if count
    ]
    bases = set(ledger["basis"]) - {Basis.STATED}
    took = [f"<sup>{BASIS_SIGNS[each]}</sup>&nbsp;{BASES[each]}" for each in Basis if each in bases]
    return " · ".join(near + took)


def legend_as_text(ledger: pd.DataFrame) -> str:
    raised = re.sub("<sup>(.)</sup>", lambda sign: sign[1].translate(_RAISED), legend(ledger))
    return html.unescape(re.sub("<[^>]*>", "", raised))
