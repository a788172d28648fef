"""For saved notebooks that draw their own tables."""

from typing import Any

import pandas as pd

from asrs_repro.display import markup
from asrs_repro.display.comparison import side_by_side


def grid(ledger: pd.DataFrame, caption: str, *layout: Any) -> str:
    """The HTML of a comparison, with no number and no files."""
    return str(markup.macros("tables").exhibit("", caption, side_by_side(ledger, *layout).html))
