"""What the ledger records: a claim, the reasons behind it, and a study's report."""

import re
from dataclasses import dataclass

from asrs_repro.ledger.account import Conclusion, Correction, Summary
from asrs_repro.ledger.terms import MEANINGS as MEANINGS
from asrs_repro.ledger.terms import (
    VERDICT_OF_A_MATCH,
    Agreement,
    Basis,
    Consequence,
    Kind,
    Verdict,
    verdict_of,
)


@dataclass(frozen=True)
class Cause:
    """Why some claims differ. ``explanation`` is Markdown, and may hold computed numbers.

    A group of differences that we can describe but not explain has ``is_known=False``.
    """

    key: str
    title: str
    explanation: str
    consequence: Consequence
    is_known: bool = True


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
    """One printed number, equation or statement, set beside ours. Made by the verdict rules.

    ``repeats`` is the id of the claim that this one reprints. ``departure`` is the correction that
    ours rests on. ``latex`` holds the printed form of an equation, and ours.
    """

    place: Place
    published: str
    recomputed: str
    tolerance: str
    verdict: Verdict
    note: str
    cause: Cause | None = None
    assumptions: tuple[Assumption, ...] = ()
    kind: Kind = Kind.RESULT
    agreement: Agreement = Agreement.UNKNOWN
    basis: Basis = Basis.STATED
    relative_difference: float | None = None
    repeats: str = ""
    departure: Cause | None = None
    tolerance_reason: str = ""
    latex: tuple[str, str] | None = None

    def __post_init__(self) -> None:
        if self.verdict == verdict_of(self.agreement, self.basis):
            return
        if (self.agreement, self.basis) != (Agreement.UNKNOWN, Basis.STATED):
            raise ValueError(f"{self.id}: the verdict does not follow from agreement and basis")
        # A claim that was given only a verdict gets the plainest reading of it.
        if self.verdict == Verdict.DIFFERS:
            object.__setattr__(self, "agreement", Agreement.OFF)
        else:
            bases = {verdict: basis for basis, verdict in VERDICT_OF_A_MATCH.items()}
            object.__setattr__(self, "agreement", Agreement.MATCH)
            object.__setattr__(self, "basis", bases[self.verdict])

    @property
    def id(self) -> str:
        return self.place.id


@dataclass(frozen=True)
class Finding:
    """A result of our own, beyond the paper. ``evidence`` is the id of a claim behind it."""

    title: str
    text: str
    evidence: str


@dataclass(frozen=True)
class Report:
    """All that a study finds. Findings and conclusions stand with the weightiest first."""

    claims: tuple[Claim, ...]
    findings: tuple[Finding, ...]
    conclusions: tuple[Conclusion, ...] = ()
    corrections: tuple[Correction, ...] = ()
    summary: Summary | None = None

    def __post_init__(self) -> None:
        seen: set[str] = set()
        for claim in self.claims:
            if claim.id in seen:
                raise ValueError(f"claim id {claim.id!r} is used twice")
            seen.add(claim.id)
        for finding in self.findings:
            if finding.evidence not in seen:
                raise ValueError(f"finding {finding.title!r} cites no claim: {finding.evidence!r}")
        first_prints = {claim.id for claim in self.claims if not claim.repeats}
        for claim in self.claims:
            if claim.repeats and claim.repeats not in first_prints:
                raise ValueError(f"{claim.id} repeats no first print: {claim.repeats!r}")
        names = {claim_id.partition("/")[2] for claim_id in seen}
        for correction in self.corrections:
            if not correction.claims or not names.issuperset(correction.claims):
                raise ValueError(f"the correction of {correction.place} cites an unknown claim")
