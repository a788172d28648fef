"""The ledger as data for the claims page, which filters it in the browser."""

import json

import pandas as pd

from asrs_repro.catalog import STUDIES
from asrs_repro.display.markup import SIGNS
from asrs_repro.ledger.claim import MEANINGS


def script(ledger: pd.DataFrame) -> str:
    """A script, since a page that is opened from disk may not fetch JSON."""
    # Many claims share a note, so each note is sent once.
    numbers, notes = pd.factorize(ledger["note"])
    fields = ["id", "published", "recomputed", "tolerance", "verdict", "note"]
    data = {
        "papers": {study: paper.name for study, paper in STUDIES.items()},
        "signs": SIGNS,
        "meanings": MEANINGS,
        "notes": notes.tolist(),
        "claims": ledger.assign(note=numbers)[fields].to_numpy().tolist(),
    }
    return f"window.ASRS_LEDGER = {json.dumps(data, separators=(',', ':'))};\n"
