"""A report without its claims, as a notebook hands it to the book's generated pages."""

from dataclasses import dataclass

from pydantic import TypeAdapter

from asrs_repro.ledger import store
from asrs_repro.ledger.account import Conclusion, Correction, Summary
from asrs_repro.ledger.claim import Cause, Finding, Report


@dataclass(frozen=True)
class Digest:
    """``causes`` stand weightiest first, ``premises`` is CSV, and ``latex`` is by claim id."""

    summary: Summary | None
    conclusions: tuple[Conclusion, ...]
    findings: tuple[Finding, ...]
    corrections: tuple[Correction, ...]
    causes: tuple[Cause, ...]
    premises: str
    latex: dict[str, tuple[str, str]]

    @classmethod
    def of(cls, report: Report) -> "Digest":
        causes = dict.fromkeys(
            c for each in report.claims for c in (each.cause, each.departure) if c
        )
        if len({cause.key for cause in causes}) < len(causes):
            raise ValueError("two different causes share one key")
        return cls(
            report.summary,
            report.conclusions,
            report.findings,
            tuple(sorted(report.corrections, key=lambda each: each.consequence)),
            tuple(sorted(causes, key=lambda each: each.consequence)),
            store.to_csv(store.premises_frame(report.claims)),
            {claim.id: claim.latex for claim in report.claims if claim.latex},
        )

    @classmethod
    def from_json(cls, text: str) -> "Digest":
        return TypeAdapter(cls).validate_json(text)

    def to_json(self) -> str:
        return TypeAdapter(Digest).dump_json(self).decode()

    def headlines(self) -> list[str]:
        """The sentences that a reader meets first, which no seed may change."""
        return [
            *(vars(self.summary).values() if self.summary else ()),
            *(f"{each.statement} {each.reason}" for each in self.conclusions),
            *(f"{each.title}. {each.text}" for each in self.findings),
            *(f"{each.place}: {each.corrected} {each.cost}" for each in self.corrections),
        ]
