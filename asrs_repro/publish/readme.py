"""The README's figures, which come from the ledger."""

import re

import pandas as pd

from asrs_repro.publish.pages import scorecard


def with_current_figures(readme: str, ledger: pd.DataFrame, reports: scorecard.Reports) -> str:
    """``readme`` with the text between each pair of markers generated anew."""
    blocks = {
        "scorecard": scorecard.table(ledger, "notebooks/"),
        "findings": scorecard.headlines(reports, "([chapter](notebooks/{study}.ipynb))"),
    }
    for name, block in blocks.items():
        before, _, after = re.split(rf"<!-- /?{name} -->", readme)
        readme = f"{before}<!-- {name} -->\n{block}\n<!-- /{name} -->{after}"
    return readme
