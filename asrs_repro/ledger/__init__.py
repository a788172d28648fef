"""Claims, the rules that judge them, and the published tables they are read from."""

from asrs_repro.ledger.claim import (
    Assumption,
    Cause,
    Claim,
    Consequence,
    Finding,
    Place,
    Report,
    Verdict,
)
from asrs_repro.ledger.published import published_table, stated_inputs
from asrs_repro.ledger.rules import (
    EXACT,
    Tolerance,
    judge_number,
    judge_statement,
    not_checkable,
    printed_decimals,
)

__all__ = [
    "EXACT",
    "Assumption",
    "Cause",
    "Claim",
    "Consequence",
    "Finding",
    "Place",
    "Report",
    "Tolerance",
    "Verdict",
    "judge_number",
    "judge_statement",
    "not_checkable",
    "printed_decimals",
    "published_table",
    "stated_inputs",
]
