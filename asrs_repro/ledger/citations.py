"""BibTeX for the book, and a ready sentence for any claim or conclusion."""

import re
from collections.abc import Mapping
from decimal import Decimal

import pandas as pd

from asrs_repro import resources
from asrs_repro.catalog import STUDIES, require
from asrs_repro.ledger import store
from asrs_repro.ledger.terms import MEANINGS, Agreement, Basis, Kind, Outcome, Verdict
from asrs_repro.version import RELEASE_YEAR, __version__

TITLE = (
    "asrs-repro: an executable reproduction of five papers "
    "on automated storage and retrieval systems"
)
_BOOK = f"asrs-repro {__version__}"
_OF_A_NUMBER = {
    Agreement.MATCH: "a match within tolerance",
    Agreement.CLOSE: "outside the tolerance but within 1 %",
    Agreement.OFF: "outside the tolerance",
}
_OF_WORDS = {Agreement.MATCH: "which agrees", Agreement.OFF: "which does not agree"}
_ASIDES = {
    Kind.ARITHMETIC: "it is checked only against other printed numbers",
    Kind.DEFINITION: "it is a definition, with nothing to derive",
}


def book_bibtex() -> str:
    return (
        "@misc{asrs-repro,\n"
        "  author = {{The asrs-repro contributors}},\n"
        f"  title = {{{{{TITLE}}}}},\n"
        f"  year = {{{RELEASE_YEAR}}},\n"
        f"  note = {{Version {__version__}}}\n"
        "}"
    )


def paper_bibtex(study: str) -> str:
    bibliography = (resources.BOOK / "references.bib").read_text(encoding="utf-8")
    entries = re.finditer(r"^@\w+\{([\w-]+),.*?^\}", bibliography, re.MULTILINE | re.DOTALL)
    return {entry[1]: entry[0] for entry in entries}[STUDIES[study].reference]


def bibtex(study: str) -> str:
    """The entries of the book and of the study's paper."""
    return f"{book_bibtex()}\n\n{paper_bibtex(study)}"


def claim_citation(claim_id: str) -> str:
    """The ready sentence of a claim or a conclusion, its note, and both BibTeX entries."""
    tables = {table: store.stored(table) for table in store.TABLES}
    known = wordings(tables)
    require("claim or conclusion", claim_id, known, suggestions=3)
    return "\n\n".join([*known[claim_id], bibtex(claim_id.partition("/")[0])])


def wordings(tables: Mapping[str, pd.DataFrame]) -> dict[str, tuple[str, str]]:
    """The sentence and the note for each id in the ledger's ``tables``."""
    premises: dict[str, dict[str, list[str]]] = {}
    for premise in tables["premises"].itertuples():
        for claim_id in premise.claims.split():
            premises.setdefault(claim_id, {}).setdefault(premise.basis, []).append(premise.title)
    found, unsteady = {}, store.unsteady_claims()
    for claim in tables["claims"].to_dict("records"):
        note = f"{claim['verdict']}: {MEANINGS[Verdict(claim['verdict'])]} {claim['note']}"
        sentence = _claim_sentence(claim, premises.get(claim["id"], {}), unsteady.get(claim["id"]))
        found[claim["id"]] = sentence, note.strip()
    for each in tables["conclusions"].to_dict("records"):
        behind = each["claims"].split()
        note = f"Decided by a stated rule over {len(behind)} of the ledger's claims."
        found[each["id"]] = _conclusion_sentence(each), note
    return found


def _conclusion_sentence(conclusion: Mapping[str, str]) -> str:
    outcome = Outcome(conclusion["outcome"])
    result = "is unsettled" if outcome == Outcome.UNSETTLED else outcome.words
    return (
        f"A conclusion of {STUDIES[conclusion['study']].in_sentence} is recorded as "
        f'"{conclusion["statement"].rstrip(".")}"; {_BOOK} finds that it {result} '
        f"(conclusion {conclusion['id']}). {conclusion['reason']}"
    )


def _claim_sentence(
    claim: Mapping[str, str], premises: Mapping[str, list[str]], unsteady: str | None
) -> str:
    # A statement is recorded in our words, so it must not pass for a quotation.
    kind = "value is" if _is_value(claim["published"]) else "claim is recorded as"
    took = [
        f"{basis} ({'; '.join(title.rstrip('.') for title in premises[basis])})"
        for basis in Basis
        if basis in premises
    ]
    is_cell = claim["item"].startswith("table") and claim["row"] and claim["column"]
    cell = f" in row {claim['row']}, column {claim['column']}," if is_cell else ""
    clauses = [
        f"For {_item(claim['item'])} of {STUDIES[claim['study']].in_sentence},{cell} the published "
        f"{kind} {_quoted(claim['published'])}",
        f"{_BOOK} {_comparison(claim)}",
        f"this rests on what was {' and '.join(took)}" if took else "",
        _ASIDES.get(Kind(claim["kind"]), ""),
        f"the agreement changes {unsteady}" if unsteady else "",
    ]
    return (
        f'{"; ".join(filter(None, clauses))} (verdict "{claim["verdict"]}", claim {claim["id"]}).'
    )


def _comparison(claim: Mapping[str, str]) -> str:
    agreement, ours = Agreement(claim["agreement"]), _quoted(claim["recomputed"])
    if agreement == Agreement.UNKNOWN:
        return "cannot check it" + (f", and gives {ours} beside it" if claim["recomputed"] else "")
    if not claim["tolerance"]:
        return f"obtains {ours}, {_OF_WORDS[agreement]}"
    ratio = claim["relative_difference"]
    size = f", a difference of {percent(float(ratio))}" if ratio else ""
    return f"obtains {ours}{size}, which is {_OF_A_NUMBER[agreement]}"


def percent(ratio: float) -> str:
    """Two digits with the sign, and no exponent.

    >>> percent(-0.0000191), percent(4.321), percent(0.0)
    ('-0.0019 %', '+430 %', '0 %')
    """
    return f"{Decimal(f'{100 * ratio:.2g}'):+f} %" if ratio else "0 %"


def _is_value(text: str) -> bool:
    return re.fullmatch(r"[\d.e×+-]+", text) is not None


def _quoted(text: str) -> str:
    return text if _is_value(text) else f'"{text}"'


def _item(item: str) -> str:
    if numbered := re.fullmatch(r"([a-z]+?)([A-Z]?\.?\d+)", item):
        kind, number = numbered.groups()
        return f"{ {'eq': 'Eq.', 'fig': 'Fig.'}.get(kind, kind.capitalize()) } {number}"
    return "the text" if item == "text" else item
