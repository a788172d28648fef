"""Read what the papers print from ``data/``."""

from typing import Any

import pandas as pd

from asrs_repro import resources


def published_table(study: str, name: str) -> pd.DataFrame:
    """``data/STUDY/NAME.csv`` with every cell as text, so that the printed digits survive."""
    return pd.read_csv(resources.DATA / study / f"{name}.csv", dtype=str, keep_default_na=False)


def stated_inputs(study: str) -> dict[str, Any]:
    """``data/STUDY/inputs.toml``: the values that the paper states outside its result tables."""
    return resources.toml(resources.DATA / study / "inputs.toml")
