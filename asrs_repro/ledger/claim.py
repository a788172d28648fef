"""What the ledger records: a claim, its verdict, and the reasons behind it."""

import re
from dataclasses import dataclass
from enum import IntEnum, StrEnum


class Verdict(StrEnum):
    """The outcome of comparing a printed value with ours."""

    REPRODUCED = "reproduced"
    INFERRED = "inferred"
    CALIBRATED = "calibrated"
    DIFFERS = "differs"
    NOT_CHECKABLE = "not_checkable"


MEANINGS = {
    Verdict.REPRODUCED: "Within tolerance, from the paper's equations and stated inputs alone.",
    Verdict.INFERRED: "Within tolerance, given an input or convention that the paper omits.",
    Verdict.CALIBRATED: "Within tolerance, using something fitted to the same published values.",
    Verdict.DIFFERS: "Outside tolerance, or reached only by departing from what is printed.",
    Verdict.NOT_CHECKABLE: "Needs something that only the authors have, or that our copy has lost.",
}


class Consequence(IntEnum):
    """How much a difference matters to someone who relies on the paper. Lower matters more."""

    CONCLUSION = 1  # a conclusion of the paper changes
    RESULT = 2  # a number or equation that a reader might use is materially off
    MINOR = 3  # a small numeric gap that changes no decision
    NOTATION = 4  # a slip of notation or digits whose intended form is evident


@dataclass(frozen=True)
class Cause:
    """Why some claims differ. ``explanation`` is Markdown, and may hold computed numbers."""

    key: str
    title: str
    explanation: str
    consequence: Consequence


@dataclass(frozen=True)
class Assumption:
    """An input or convention that the paper omits and we supply.

    ``fitted`` means that it was chosen to match the very values it is then compared with.
    """

    title: str
    explanation: str
    fitted: bool = False


@dataclass(frozen=True)
class Place:
    """Where a claim stands in a paper. The parts form its permanent id."""

    study: str
    item: str
    row: str = ""
    column: str = ""

    def __post_init__(self) -> None:
        if not re.fullmatch(r"[\w.-]+(/[\w.-]+)+", self.id, re.ASCII):
            raise ValueError(f"claim id {self.id!r} may hold only letters, digits and _ . -")

    @property
    def id(self) -> str:
        return "/".join(part for part in (self.study, self.item, self.row, self.column) if part)


@dataclass(frozen=True)
class Claim:
    """One printed number, equation or statement, set beside ours. Made by the verdict rules."""

    place: Place
    published: str
    recomputed: str
    tolerance: str
    verdict: Verdict
    note: str
    cause: Cause | None = None
    assumptions: tuple[Assumption, ...] = ()

    @property
    def id(self) -> str:
        return self.place.id


@dataclass(frozen=True)
class Finding:
    """A result worth a reader's first minute. ``evidence`` is the id of a claim behind it."""

    title: str
    text: str
    evidence: str


@dataclass(frozen=True)
class Report:
    """All that a study concludes: its claims, and its findings with the weightiest first."""

    claims: tuple[Claim, ...]
    findings: tuple[Finding, ...]

    def __post_init__(self) -> None:
        seen: set[str] = set()
        for claim in self.claims:
            if claim.id in seen:
                raise ValueError(f"claim id {claim.id!r} is used twice")
            seen.add(claim.id)
        for finding in self.findings:
            if finding.evidence not in seen:
                raise ValueError(f"finding {finding.title!r} cites no claim: {finding.evidence!r}")
