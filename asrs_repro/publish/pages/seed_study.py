"""The stored result of the seed study, for the end of each evidence page."""

import pandas as pd

from asrs_repro.ledger import store


def section(study: str) -> str:
    runs = store.stored("seeds", study).drop(columns="study").astype(int)
    return (
        f"## Other seeds\n\nThe whole study was rerun at seeds {_span(runs['seed'])}. Of its "
        f"{runs['claims'].max():,} claims, {_span(runs['claims_moved'])} moved in a run, and "
        f"{_span(runs['agreement_changed'])} changed their agreement. Over all runs, "
        f"**{runs['conclusions_turned'].sum()} conclusions turned** and "
        f"{runs['headlines_changed'].sum()} headline sentences changed. To try a seed of your own:"
        f"\n\n```bash\nasrs-repro verify {study} --seed 42\n```"
    )


def _span(values: pd.Series) -> str:
    return " to ".join(dict.fromkeys(f"{each:,}" for each in (values.min(), values.max())))
