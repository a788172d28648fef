"""All the papers' corrections, and all causes of a difference, the weightiest first."""

from collections.abc import Mapping

import pandas as pd

from asrs_repro.catalog import STUDIES, evidence_page
from asrs_repro.display import account
from asrs_repro.ledger import Consequence
from asrs_repro.ledger.digest import Digest
from asrs_repro.publish.staging import link_claims, raw_html

_HEADINGS = {
    Consequence.CONCLUSION: "A conclusion changes",
    Consequence.RESULT: "A number or equation that you might use is off",
    Consequence.MINOR: "Small gaps that change no decision",
    Consequence.NOTATION: "Slips whose meaning is evident",
}


def corrections(digests: Mapping[str, Digest]) -> str:
    papers = {study: paper.name for study, paper in STUDIES.items()}
    blocks = []
    for consequence, heading in _HEADINGS.items():
        found = [
            (study, each)
            for study, digest in digests.items()
            for each in digest.corrections
            if each.consequence == consequence
        ]
        table = raw_html(link_claims(account.corrections(found, papers)))
        blocks += [f"## {heading}", table] if found else []
    return "\n\n".join(blocks)


def causes(ledger: pd.DataFrame, digests: Mapping[str, Digest]) -> str:
    """An index. Each cause is explained once, on its paper's evidence page."""
    sizes = ledger.groupby(["study", "cause"]).size()
    blocks = []
    for consequence, heading in _HEADINGS.items():
        items = [
            f'- {STUDIES[study].name}: <a href="{evidence_page(study)}.html#cause-{cause.key}">'
            f"{cause.title}</a> "
            f'(<a href="claims.html?study={study}&amp;cause={cause.key}">{_count(count)}</a>)'
            for study, digest in digests.items()
            for cause in digest.causes
            if cause.consequence == consequence and (count := sizes.get((study, cause.key)))
        ]
        blocks += [f"## {heading}", "\n".join(items)] if items else []
    return "\n\n".join(blocks)


def _count(claims: int) -> str:
    return "1&nbsp;claim" if claims == 1 else f"{claims:,}&nbsp;claims"
