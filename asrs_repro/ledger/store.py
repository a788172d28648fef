"""The ledger as tables, and as the CSV files in ``data/``."""

import io
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from asrs_repro import resources
from asrs_repro.catalog import STUDIES
from asrs_repro.ledger.account import Conclusion
from asrs_repro.ledger.claim import Claim, Report
from asrs_repro.ledger.terms import Basis

COLUMNS = [
    *("id", "study", "item", "row", "column"),
    *("published", "recomputed", "tolerance", "verdict", "note"),
    *("kind", "agreement", "basis", "relative_difference", "cause", "repeats"),
]
CONCLUSION_COLUMNS = ["id", "study", "statement", "outcome", "reason", "claims", "basis"]
TABLES = ("claims", "conclusions", "premises")


def ledger_path(table: str = "claims") -> Path:
    return resources.DATA / f"{table}.csv"


def to_frame(records: Iterable[Claim]) -> pd.DataFrame:
    """One row of text for each claim."""
    rows = [
        (
            *(claim.id, claim.place.study, claim.place.item, claim.place.row, claim.place.column),
            *(claim.published, claim.recomputed, claim.tolerance, str(claim.verdict), claim.note),
            *(str(claim.kind), str(claim.agreement), str(claim.basis)),
            "" if claim.relative_difference is None else f"{claim.relative_difference:z.6g}",
            *(claim.cause.key if claim.cause else "", claim.repeats),
        )
        for claim in records
    ]
    return pd.DataFrame(rows, columns=COLUMNS)


def conclusions_frame(records: Iterable[Conclusion]) -> pd.DataFrame:
    rows = [
        (
            *(each.id, each.study, each.statement, str(each.outcome), each.reason),
            *(" ".join(each.claims), str(each.basis)),
        )
        for each in records
    ]
    return pd.DataFrame(rows, columns=CONCLUSION_COLUMNS)


def premises_frame(records: Iterable[Claim]) -> pd.DataFrame:
    """Each thing that was inferred, fitted or corrected, with the claims that rest on it."""
    users: dict[tuple[str, str, str], list[str]] = {}
    for claim in records:
        premises = [
            (Basis.FITTED if each.fitted else Basis.INFERRED, each.title)
            for each in claim.assumptions
        ]
        premises += [(Basis.CORRECTED, claim.departure.title)] if claim.departure else []
        for basis, title in dict.fromkeys(premises):
            users.setdefault((claim.place.study, str(basis), title), []).append(claim.id)
    rows = [(*premise, " ".join(ids)) for premise, ids in users.items()]
    return pd.DataFrame(rows, columns=["study", "basis", "title", "claims"])


def frames(report: Report) -> dict[str, pd.DataFrame]:
    """A study's part of each of the ``TABLES``."""
    return {
        "claims": to_frame(report.claims),
        "conclusions": conclusions_frame(report.conclusions),
        "premises": premises_frame(report.claims),
    }


def to_csv(ledger: pd.DataFrame) -> str:
    return ledger.to_csv(index=False, lineterminator="\n")


def from_csv(text: str) -> pd.DataFrame:
    return pd.read_csv(io.StringIO(text), dtype=str, keep_default_na=False)


def unsteady_claims() -> dict[str, str]:
    """For each claim whose agreement changed in the seed study, words that say how often."""
    runs = stored("seeds")
    changed = runs["changed_agreement"].str.split().explode().value_counts()
    seeds = runs["seed"].nunique()
    return {claim: f"at {count} of {seeds} other seeds" for claim, count in sorted(changed.items())}


def stored(table: str, study: str | None = None) -> pd.DataFrame:
    """A table in ``data/``, or one study's part of it."""
    rows = from_csv(ledger_path(table).read_text(encoding="utf-8-sig"))
    if study is None:
        return rows
    if study not in STUDIES:
        raise ValueError(f"study must be one of {', '.join(STUDIES)}; got {study!r}")
    return rows[rows["study"] == study].reset_index(drop=True)


def claims(study: str | None = None) -> pd.DataFrame:
    """The stored ledger, or one study's part of it. Every column is text, to keep the digits.

    >>> ledger = claims("lerher").set_index("id")
    >>> ledger.loc["lerher/table1/I/L_m", ["published", "agreement", "basis"]].tolist()
    ['30.82', 'match', 'inferred']
    """
    return stored("claims", study)


def conclusions(study: str | None = None) -> pd.DataFrame:
    """The papers' main claims, or one paper's, each with its outcome and the claims behind it.

    >>> list(conclusions("hamzaoui").columns)
    ['id', 'study', 'statement', 'outcome', 'reason', 'claims', 'basis']
    """
    return stored("conclusions", study)
