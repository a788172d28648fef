"""BibTeX for the book, and a ready sentence for any claim."""

import re
import textwrap

from asrs_repro import resources
from asrs_repro.catalog import STUDIES, require
from asrs_repro.ledger import store
from asrs_repro.ledger.claim import MEANINGS, Verdict
from asrs_repro.version import RELEASE_YEAR, __version__

TITLE = (
    "asrs-repro: an executable reproduction of five papers "
    "on automated storage and retrieval systems"
)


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


def claim_citation(claim_id: str) -> str:
    """A sentence with both values and the verdict, the claim's note, and both BibTeX entries."""
    ledger = store.claims().set_index("id")
    require("claim", claim_id, ledger.index)
    claim = ledger.loc[claim_id]
    verdict = Verdict(claim["verdict"])
    ours = (
        f"obtains {_quoted(claim['recomputed'])}" if claim["recomputed"] else "has no value for it"
    )
    # A statement is recorded in our words, so it must not pass for a quotation.
    kind = "value is" if _is_value(claim["published"]) else "claim is recorded as"
    sentence = (
        f"For {_item(claim['item'])} of {STUDIES[claim['study']].in_sentence}, the published "
        f"{kind} {_quoted(claim['published'])}; asrs-repro {__version__} {ours}, with the verdict "
        f'"{verdict}" (claim {claim_id}).'
    )
    note = textwrap.fill(f"{verdict}: {MEANINGS[verdict]} {claim['note']}".strip(), 100)
    return "\n\n".join([sentence, note, book_bibtex(), paper_bibtex(claim["study"])])


def _is_value(text: str) -> bool:
    return re.fullmatch(r"[\d.e×+-]+", text) is not None


def _quoted(text: str) -> str:
    return text if _is_value(text) else f'"{text}"'


def _item(item: str) -> str:
    if numbered := re.fullmatch(r"([a-z]+?)([A-Z]?\.?\d+)", item):
        kind, number = numbered.groups()
        return f"{ {'eq': 'Eq.', 'fig': 'Fig.'}.get(kind, kind.capitalize()) } {number}"
    return "the text" if item == "text" else item
