"""The README's conclusions and counts, which come from the ledger."""

import re

import pandas as pd

from asrs_repro.publish.pages import parts


def with_current_figures(readme: str, ledger: pd.DataFrame, digests: parts.Digests) -> str:
    """``readme`` with the text between each pair of markers generated anew."""
    blocks = {
        "conclusions": parts.macros().readme_conclusions(parts.papers(digests)),
        "reuse": parts.macros().readme_reuse(parts.papers(digests)),
        "scorecard": parts.scorecard(ledger, "notebooks/"),
    }
    for name, block in blocks.items():
        before, _, after = re.split(rf"<!-- /?{name} -->", readme)
        readme = f"{before}<!-- {name} -->\n{block}\n<!-- /{name} -->{after}"
    return readme
