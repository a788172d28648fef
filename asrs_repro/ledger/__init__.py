"""Claims, the rules that judge them, and the published tables they are read from."""

from asrs_repro.ledger.account import Conclusion, Correction, Part, Summary
from asrs_repro.ledger.claim import Assumption, Cause, Claim, Finding, Place, Report
from asrs_repro.ledger.conclusions import conclude
from asrs_repro.ledger.published import published_table, stated_inputs
from asrs_repro.ledger.rules import (
    EXACT,
    Tolerance,
    judge_number,
    judge_statement,
    not_checkable,
    printed_decimals,
)
from asrs_repro.ledger.second_opinion import SecondOpinion
from asrs_repro.ledger.study import Ledger
from asrs_repro.ledger.tables import Cell, Column, judge_table
from asrs_repro.ledger.terms import Agreement, Basis, Consequence, Kind, Outcome, Verdict

__all__ = [
    "EXACT",
    "Agreement",
    "Assumption",
    "Basis",
    "Cause",
    "Cell",
    "Claim",
    "Column",
    "Conclusion",
    "Consequence",
    "Correction",
    "Finding",
    "Kind",
    "Ledger",
    "Outcome",
    "Part",
    "Place",
    "Report",
    "SecondOpinion",
    "Summary",
    "Tolerance",
    "Verdict",
    "conclude",
    "judge_number",
    "judge_statement",
    "judge_table",
    "not_checkable",
    "printed_decimals",
    "published_table",
    "stated_inputs",
]
