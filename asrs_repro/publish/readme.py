"""The README's conclusions and counts, which come from the ledger."""

import re

import pandas as pd

from asrs_repro.catalog import STUDIES
from asrs_repro.display import marks
from asrs_repro.publish.pages import scorecard
from asrs_repro.publish.pages.markdown import pipe_table


def with_current_figures(readme: str, ledger: pd.DataFrame, digests: scorecard.Digests) -> str:
    """``readme`` with the text between each pair of markers generated anew."""
    glance, reuse = [], []
    for study, summary in scorecard.summaries(digests).items():
        paper = f"[{STUDIES[study].name}](notebooks/{study}.ipynb)"
        tally = marks.outcome_tally(each.outcome for each in digests[study].conclusions)
        glance.append([paper, summary.claim, summary.answer, ", ".join(tally.values())])
        reuse.append([STUDIES[study].name, summary.reuse, summary.avoid])
    blocks = {
        "conclusions": _table(["Paper", "It claims", "Does it hold?", "Conclusions"], glance),
        "reuse": _table(["Paper", "Use", "Take care"], reuse),
        "scorecard": scorecard.table(ledger, "notebooks/"),
    }
    for name, block in blocks.items():
        before, _, after = re.split(rf"<!-- /?{name} -->", readme)
        readme = f"{before}<!-- {name} -->\n{block}\n<!-- /{name} -->{after}"
    return readme


def _table(header: list[str], rows: list[list[str]]) -> str:
    return pipe_table([header, ["---"] * len(header), *rows])
