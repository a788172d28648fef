"""The scorecard and the headline findings, for the front page and the README."""

import io
from collections.abc import Mapping
from typing import Any

import pandas as pd

from asrs_repro.catalog import STUDIES
from asrs_repro.display.figures.scorecard import scorecard
from asrs_repro.display.markup import SIGNS, badge, verdict_name
from asrs_repro.ledger.claim import MEANINGS, Verdict
from asrs_repro.publish.pages.markdown import pipe_table

Reports = Mapping[str, Mapping[str, Any]]
# The first chapter is groundwork: we hold no copy of its paper.
_HEADLINE_STUDIES = list(STUDIES)[1:]
_INTERNAL = "[Aa]rithmetic on|printed cells|to the printed optima"


def verdict_counts(ledger: pd.DataFrame) -> pd.DataFrame:
    """A row for each study and a column for each verdict."""
    counts = pd.crosstab(ledger["study"], ledger["verdict"])
    return counts.reindex(index=list(STUDIES), columns=list(map(str, Verdict)), fill_value=0)


def chart(ledger: pd.DataFrame) -> bytes:
    """The scorecard as a PNG. It records its counts, so that a stale copy can be told."""
    counts = verdict_counts(ledger)
    figure = scorecard(counts.rename(index=lambda study: STUDIES[study].name))
    image = io.BytesIO()
    metadata = {"Software": None, "Description": counts.to_json()}
    figure.savefig(image, format="png", dpi=130, metadata=metadata)
    return image.getvalue()


def table(ledger: pd.DataFrame, chapters: str = "") -> str:
    """The counts in Markdown. ``chapters`` is the folder that the links to notebooks start with."""
    counts = verdict_counts(ledger)
    counts["all"] = counts.sum(axis=1)
    names = [f"{SIGNS[verdict]} {verdict_name(verdict)}" for verdict in Verdict]
    rows = [["Paper", *names, "all"], ["---", *["--:"] * len(counts.columns)]]
    for study, paper in STUDIES.items():
        link = f"[{paper.name}]({chapters}{study}.ipynb)"
        rows.append([link, *(f"{count:,}" for count in counts.loc[study])])
    rows.append(["**All**", *(f"**{count:,}**" for count in counts.sum())])
    notes = ledger["note"][ledger["verdict"] == Verdict.REPRODUCED]
    return pipe_table(rows) + (
        f"\n\nOf the {len(notes):,} reproduced claims, {notes.str.contains(_INTERNAL).sum():,} "
        "only check a paper's printed numbers against each other; their notes say so."
    )


def meanings() -> str:
    return "\n".join(f"- {badge(verdict)} {meaning}" for verdict, meaning in MEANINGS.items())


def headlines(reports: Reports, evidence: str) -> str:
    """Each paper's weightiest finding. ``evidence`` formats its ``study`` and claim ``id``."""
    paragraphs = []
    for study in _HEADLINE_STUDIES:
        paper, finding = STUDIES[study], reports[study]["findings"][0]
        link = evidence.format(study=study, id=finding["evidence"])
        paragraphs.append(
            f"*{paper.name}, on {paper.subject}.* **{finding['title']}.** {finding['text']} {link}"
        )
    return "\n\n".join(paragraphs)
