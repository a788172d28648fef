"""The ledger as data for the cards and the filter, which the browser loads when it needs them."""

import json
from collections.abc import Mapping

import pandas as pd

from asrs_repro.catalog import STUDIES, evidence_page
from asrs_repro.display import marks
from asrs_repro.exhibits.latex import formula, literal
from asrs_repro.exhibits.numbers import KINDS
from asrs_repro.ledger import Conclusion, Outcome, citations, counts
from asrs_repro.ledger.digest import Digest
from asrs_repro.ledger.terms import AGREEMENTS, BASES
from asrs_repro.version import __version__

_FIELDS = [
    *("id", "published", "recomputed", "tolerance", "verdict"),
    *("kind", "agreement", "basis", "cause", "repeats"),
]


def script(
    study: str,
    tables: Mapping[str, pd.DataFrame],
    digest: Digest,
    homes: Mapping[str, str],
    address: str | None,
) -> str:
    """A study's data as a script, since a page that is opened from disk may not fetch JSON."""
    ledger, wordings = tables["claims"], citations.wordings(study, tables)
    claims = ledger[ledger["study"] == study]
    # Many claims share a note, so each note is sent once.
    numbers, notes = pd.factorize(claims["id"].map(lambda name: wordings[name][1]))
    rows = claims[_FIELDS].assign(
        difference=[
            citations.percent(float(r)) if r else "" for r in claims["relative_difference"]
        ],
        sentence=[wordings[name][0] for name in claims["id"]],
        note=numbers,
        page=[homes.get(name, study) for name in claims["id"]],
        counted=claims["id"].isin(counts.results(claims)["id"]).map({True: "results", False: ""}),
    )
    conclusions = [
        {"id": each.id, "statement": each.statement, "reason": each.reason, "page": study}
        | {"sentence": wordings[each.id][0], "note": wordings[each.id][1]}
        | {"rules": [f"{part.part.says}: {part.part.rule}" for part in each.parts]}
        | {"agreement": each.outcome, "basis": each.basis, "places": _places(each)}
        for each in digest.conclusions
    ]
    letters = sorted(set("".join(sentence for sentence, _ in wordings.values())))
    data = {
        "paper": STUDIES[study].name,
        "version": __version__,
        "keys": f"{STUDIES[study].reference},asrs-repro",
        "escapes": {each: literal(each) for each in letters if literal(each) != each},
        "words": {key: f"{marks.AGREEMENT_SIGNS[key]} {AGREEMENTS[key]}" for key in AGREEMENTS}
        | {key: f"{marks.OUTCOME_SIGNS[key]} {key.words}" for key in Outcome},
        "bases": BASES,
        "causes": {cause.key: cause.title for cause in digest.causes},
        "fields": list(rows.columns),
        "claims": rows.to_numpy().tolist(),
        "notes": notes.tolist(),
        "latex": {
            name: [{"shown": form, "copied": formula(form)} for form in forms]
            for name, forms in digest.latex.items()
        },
        "conclusions": conclusions,
        "address": address,
        "bibtex": citations.bibtex(study, address),
    }
    return f'asrsLedger.add("{study}", {json.dumps(data, separators=(",", ":"))});\n'


def _places(conclusion: Conclusion) -> dict[str, str]:
    """The address of what decides a conclusion, by the words of its link."""
    study, key = conclusion.study, conclusion.id.rpartition("/")[2]
    places = {"See its rule": f"{evidence_page(study)}.html#rule-{key}"}
    if exhibit := conclusion.exhibit:
        kind = KINDS[exhibit.partition("-")[0]].lower()
        return {f"See the {kind} that decides it": f"{study}.html#{exhibit}"} | places
    return places
