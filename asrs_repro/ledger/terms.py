"""The ledger's words: what a claim is, how near we come, what that took, and what follows."""

from enum import IntEnum, StrEnum


class Kind(StrEnum):
    """What a claim is, and so what its agreement is worth."""

    RESULT = "result"
    EQUATION = "equation"
    STATEMENT = "statement"
    ARITHMETIC = "arithmetic"
    DEFINITION = "definition"


class Agreement(StrEnum):
    """How near ours comes to what is printed."""

    MATCH = "match"
    CLOSE = "close"
    OFF = "off"
    UNKNOWN = "unknown"


class Basis(StrEnum):
    """What it took to get ours. Each member goes further from the paper than the one before."""

    STATED = "stated"
    INFERRED = "inferred"
    FITTED = "fitted"
    CORRECTED = "corrected"


class Verdict(StrEnum):
    """Agreement and basis in one word."""

    REPRODUCED = "reproduced"
    INFERRED = "inferred"
    CALIBRATED = "calibrated"
    DIFFERS = "differs"
    NOT_CHECKABLE = "not_checkable"


class Outcome(StrEnum):
    """Whether a conclusion of a paper holds."""

    HOLDS = "holds"
    HOLDS_IN_PART = "holds_in_part"
    DOES_NOT_HOLD = "does_not_hold"
    UNSETTLED = "unsettled"

    @property
    def words(self) -> str:
        return self.replace("_", " ")


class Consequence(IntEnum):
    """How much a difference matters to someone who relies on the paper. Lower matters more."""

    CONCLUSION = 1  # a conclusion of the paper changes
    RESULT = 2  # a number or equation that a reader might use is materially off
    MINOR = 3  # a small numeric gap that changes no decision
    NOTATION = 4  # a slip of notation or digits whose intended form is evident


VERDICT_OF_A_MATCH = {
    Basis.STATED: Verdict.REPRODUCED,
    Basis.INFERRED: Verdict.INFERRED,
    Basis.FITTED: Verdict.CALIBRATED,
    Basis.CORRECTED: Verdict.DIFFERS,
}
MEANINGS = {
    Verdict.REPRODUCED: "Within tolerance, from the paper's equations and stated inputs alone.",
    Verdict.INFERRED: "Within tolerance, given an input or convention that the paper omits.",
    Verdict.CALIBRATED: "Within tolerance, using something fitted to the same published values.",
    Verdict.DIFFERS: "Outside tolerance, or reached only by departing from what is printed.",
    Verdict.NOT_CHECKABLE: "Needs something that only the authors have, or that our copy has lost.",
}
AGREEMENTS = {
    Agreement.MATCH: "matches",
    Agreement.CLOSE: "within 1\u00a0%",
    Agreement.OFF: "off",
    Agreement.UNKNOWN: "cannot be checked",
}
BASES = {
    Basis.STATED: "from what the paper states",
    Basis.INFERRED: "with something inferred",
    Basis.FITTED: "with something fitted",
    Basis.CORRECTED: "after a correction",
}


def verdict_of(agreement: Agreement, basis: Basis) -> Verdict:
    if agreement == Agreement.UNKNOWN:
        return Verdict.NOT_CHECKABLE
    return VERDICT_OF_A_MATCH[basis] if agreement == Agreement.MATCH else Verdict.DIFFERS
