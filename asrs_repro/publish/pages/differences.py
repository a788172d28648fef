"""Everything that differs, by cause and consequence, and every input that we supplied."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from asrs_repro.catalog import STUDIES
from asrs_repro.display import comparison
from asrs_repro.ledger import Consequence
from asrs_repro.publish.pages.scorecard import Reports
from asrs_repro.publish.staging import link_claims

_HEADINGS = {
    Consequence.CONCLUSION: "A conclusion changes",
    Consequence.RESULT: "A number or equation that you might use is off",
    Consequence.MINOR: "Small gaps that change no decision",
    Consequence.NOTATION: "Slips whose meaning is evident",
}


def causes(ledger: pd.DataFrame, reports: Reports) -> str:
    by_id = ledger.set_index("id", drop=False)
    blocks = []
    for consequence, heading in _HEADINGS.items():
        section = []
        for study, report in reports.items():
            found = [cause for cause in report["causes"] if cause["consequence"] == consequence]
            section += [f"### {STUDIES[study].name}"] if found else []
            section += [_cause(study, cause, by_id) for cause in found]
        blocks += [f"## {heading}", *section] if section else []
    return "\n\n".join(blocks)


def _cause(study: str, cause: Mapping[str, Any], by_id: pd.DataFrame) -> str:
    claims = link_claims(comparison.affected(by_id.loc[cause["claims"].split()]))
    return (
        f"**{cause['title']}.** {cause['explanation']} "
        f'<a href="{study}.html#cause-{cause["key"]}">Evidence</a>\n\n```{{raw}} html\n{claims}```'
    )


def assumptions(reports: Reports) -> str:
    blocks = []
    for study, report in reports.items():
        items = [
            f"- **{each['title']}** ({'fitted' if each['fitted'] else 'inferred'}). "
            f"{each['explanation']} Claims that use it: {each['claims']:,} ("
            f'<a href="claims.html#{each["example"]}">example</a>).'
            for each in report["assumptions"]
        ]
        blocks += [f"### {STUDIES[study].name}", "\n".join(items)] if items else []
    return "\n\n".join(blocks)
