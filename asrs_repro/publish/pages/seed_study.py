"""The stored result of the seed study, for the end of each evidence page."""

import pandas as pd

from asrs_repro.ledger import store


def section(study: str) -> str:
    runs = store.stored("seeds", study).drop(columns=["study", "changed_agreement"]).astype(int)
    listed = "".join(
        f"\n- `{claim.partition('/')[2]}`, {how_often}"
        for claim, how_often in store.unsteady_claims().items()
        if claim.startswith(f"{study}/")
    )
    return (
        f"## Other seeds\n\nThe whole study was rerun at seeds {_span(runs['seed'])}. Of its "
        f"{runs['claims'].max():,} claims, {_span(runs['claims_moved'])} moved in a run. Over all "
        f"runs, **{runs['conclusions_turned'].sum()} conclusions turned** and "
        f"{runs['headlines_changed'].sum()} headline sentences changed. "
        + (
            f"These claims changed their agreement, so do not rely on their marks:\n{listed}"
            if listed
            else "No claim changed its agreement."
        )
        + f"\n\nTo try a seed of your own:\n\n```bash\nasrs-repro verify {study} --seed 42\n```"
    )


def _span(values: pd.Series) -> str:
    return " to ".join(dict.fromkeys(f"{each:,}" for each in (values.min(), values.max())))
