"""The seed study: ``python -m asrs_repro.publish.seeds [STUDY ...] [--seed N] [--record]``.

It reruns the studies at other seeds, and exits with 1 if a conclusion turns or a headline sentence
changes by a letter.
"""

import sys
from collections.abc import Sequence

import click
import pandas as pd

from asrs_repro.catalog import STUDIES
from asrs_repro.ledger import store, verify
from asrs_repro.ledger.digest import Digest
from asrs_repro.parameters import parameters_of
from asrs_repro.publish import outputs
from asrs_repro.publish.execute import read_notebook
from asrs_repro.studies import recompute

SEEDS = tuple(range(1, 11))


def trial(study: str, seed: int) -> dict[str, object]:
    """What one seed changes in the stored ledger and the stored chapter."""
    takes_seed = "seed" in parameters_of(study).model_fields
    report = recompute(study, seed if takes_seed else None)
    fresh, claims = store.frames(report), store.claims(study)
    turned = verify.turned_conclusions(store.conclusions(study), fresh["conclusions"])
    headlines = outputs.digest(read_notebook(study)).headlines()
    changed = sorted(set(Digest.of(report).headlines()) ^ set(headlines))
    for line in (*turned, *(f"{study}: at one seed only: {line}" for line in changed)):
        click.echo(line)
    return {
        "study": study,
        "seed": seed,
        "claims": len(claims),
        "claims_moved": len(verify.moved_claims(claims, fresh["claims"])),
        "conclusions_turned": len(turned),
        "headlines_changed": len(changed),
        "changed_agreement": " ".join(verify.changed_agreement(claims, fresh["claims"])),
    }


@click.command(help=__doc__)
@click.argument("studies", nargs=-1, type=click.Choice(list(STUDIES)))
@click.option("--seed", "seeds", type=click.IntRange(0, 2**32 - 1), multiple=True, default=SEEDS)
@click.option("--record", is_flag=True, help="Rewrite data/seeds.csv for the evidence pages.")
def main(studies: Sequence[str], seeds: Sequence[int], record: bool) -> None:
    if record and seeds != SEEDS:
        raise click.UsageError("--record needs the default seeds")
    table = pd.DataFrame(trial(study, seed) for study in studies or STUDIES for seed in seeds)
    click.echo(table.to_string(index=False))
    if record:
        kept = store.stored("seeds").query("study not in @table.study")
        rows = pd.concat([kept, table]).set_index("study").loc[list(STUDIES)].reset_index()
        store.ledger_path("seeds").write_bytes(store.to_csv(rows).encode())
    sys.exit(int(table[["conclusions_turned", "headlines_changed"]].to_numpy().any()))


if __name__ == "__main__":
    main()
