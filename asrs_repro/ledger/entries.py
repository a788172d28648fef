"""Find the entries of ``ledger.toml`` for a claim: ``python -m asrs_repro.ledger.entries ID``."""

import sys
from collections.abc import Iterator

from asrs_repro.catalog import STUDIES, require
from asrs_repro.ledger import store
from asrs_repro.ledger.lines import line_of
from asrs_repro.ledger.words import Attached, matches, words_of


def covering(claim_id: str) -> Iterator[str]:
    """A line for each entry, in the order in which they count, with its fields and conditions."""
    study, _, name = claim_id.partition("/")
    require("study", study, STUDIES)
    require("claim", claim_id, store.claims(study)["id"])
    words, place = words_of(study), f"data/{study}/ledger.toml"
    for key, entry in words.entries():
        parts = (matches(part.claims, name) for part in getattr(entry, "part", ()))
        is_corrected = matches(getattr(entry, "corrects", ""), name)
        if (isinstance(entry, Attached) and entry.covers(name)) or is_corrected or any(parts):
            fields = sorted(entry.model_fields_set - {*Attached.model_fields})
            ifs = [
                f"{each} {getattr(entry, each)}"
                for each in ("only_if", "unless")
                if getattr(entry, each)
            ]
            yield f"{place}:{line_of(study, key)}: {key}: {'; '.join([', '.join(fields), *ifs])}"
    for patterns, wording in words.names.claims.items():
        if matches(patterns, name):
            fields = sorted(wording.model_fields_set)
            yield f"{place}:{line_of(study, 'names.claims', patterns)}: names: {', '.join(fields)}"


if __name__ == "__main__":
    try:
        print(*(line for claim_id in sys.argv[1:] for line in covering(claim_id)), sep="\n")
    except ValueError as error:
        sys.exit(f"Error: {error}")
