"""The stored result of the seed study, for the end of each evidence page."""

from asrs_repro.ledger import store


def section(study: str) -> str:
    runs = store.stored("seeds", study).drop(columns=["study", "changed_agreement"]).astype(int)
    listed = "".join(
        f"\n- `{claim.partition('/')[2]}`, {how_often}"
        for claim, how_often in store.unsteady_claims().items()
        if claim.startswith(f"{study}/")
    )
    return (
        "## Other seeds\n\nA *seed* fixes a run's random numbers. To see what depends on chance, "
        f"we reran the whole study with the seeds {runs['seed'].min()} to {runs['seed'].max()}. "
        + (
            "A conclusion or the summary came out otherwise. "
            if runs[["conclusions_turned", "headlines_changed"]].any(axis=None)
            else "**Every conclusion, and every sentence of the summary, stayed the same.** "
        )
        + (
            f"These claims got another mark, so do not rely on theirs:\n{listed}"
            if listed
            else "So did the mark of every claim."
        )
        + f"\n\nTo try a seed of your own:\n\n```bash\nasrs-repro verify {study} --seed 42\n```"
    )
