"""The ledger as a table and as CSV."""

import io
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from asrs_repro import resources
from asrs_repro.ledger.claim import Claim

COLUMNS = [
    *("id", "study", "item", "row", "column"),
    *("published", "recomputed", "tolerance", "verdict", "note"),
]


def ledger_path() -> Path:
    return resources.DATA / "claims.csv"


def to_frame(records: Iterable[Claim]) -> pd.DataFrame:
    """One row of text for each claim."""
    rows = [
        (
            *(claim.id, claim.place.study, claim.place.item, claim.place.row, claim.place.column),
            *(claim.published, claim.recomputed, claim.tolerance, str(claim.verdict), claim.note),
        )
        for claim in records
    ]
    return pd.DataFrame(rows, columns=COLUMNS)


def to_csv(ledger: pd.DataFrame) -> str:
    return ledger.to_csv(index=False, lineterminator="\n")


def from_csv(text: str) -> pd.DataFrame:
    return pd.read_csv(io.StringIO(text), dtype=str, keep_default_na=False)


def claims(study: str | None = None) -> pd.DataFrame:
    """The stored ledger, or one study's part of it. Every column is text, to keep the digits.

    >>> ledger = claims("lerher").set_index("id")
    >>> ledger.loc["lerher/table1/I/L_m", ["published", "verdict"]].tolist()
    ['30.82', 'inferred']
    """
    ledger = from_csv(ledger_path().read_text(encoding="utf-8-sig"))
    if study is None:
        return ledger
    known = list(ledger["study"].unique())
    if study not in known:
        raise ValueError(f"study must be one of {', '.join(known)}; got {study!r}")
    return ledger[ledger["study"] == study].reset_index(drop=True)
