"""The book and the papers as BibTeX and RIS, and all that cites a claim or a conclusion."""

import re
from collections.abc import Mapping
from decimal import Decimal

import pandas as pd
from pybtex.database import Person, parse_string
from pybtex.richtext import Text

from asrs_repro import resources
from asrs_repro.catalog import PAPER_COUNT, STUDIES, require
from asrs_repro.ledger import store
from asrs_repro.ledger.sentences import sentences
from asrs_repro.ledger.terms import MEANINGS, Verdict
from asrs_repro.version import RELEASE_YEAR, __version__

AUTHOR = "The asrs-repro contributors"
TITLE = (
    f"asrs-repro: an executable reproduction of {PAPER_COUNT} papers "
    "on automated storage and retrieval systems"
)
_RIS_TAGS = {
    **{"title": "TI", "journal": "JO", "year": "PY", "volume": "VL", "number": "IS"},
    **{"booktitle": "T2", "shorttitle": "ST", "howpublished": "PB", "address": "CY"},
    **{"doi": "DO", "url": "UR", "note": "N1"},
}
_RIS_TYPES = {"article": "JOUR", "inproceedings": "CONF"}


def book_bibtex(address: str | None = None) -> str:
    """The version is in ``howpublished``, since pandoc drops a note and BibTeX a ``version``."""
    return (
        "@misc{asrs-repro,\n"
        f"  author = {{{{{AUTHOR}}}}},\n"
        f"  title = {{{{{TITLE}}}}},\n"
        f"  year = {{{RELEASE_YEAR}}},\n"
        + (f"  url = {{{address}}},\n" if address else "")
        + f"  howpublished = {{Version {__version__}}}\n}}"
    )


def bibliography() -> str:
    return (resources.BOOK / "references.bib").read_text(encoding="utf-8")


def bibtex(study: str, address: str | None = None) -> str:
    """The entries of the book and of the study's paper."""
    entries = re.finditer(r"^@\w+\{([\w-]+),.*?^\}", bibliography(), re.MULTILINE | re.DOTALL)
    paper = {entry[1]: entry[0] for entry in entries}[STUDIES[study].reference]
    return f"{book_bibtex(address)}\n\n{paper}"


def ris(entries: str) -> str:
    """BibTeX ``entries`` in the format of EndNote, Mendeley and Citavi."""
    lines = []
    for key, entry in parse_string(entries, "bibtex").entries.items():
        # Pandoc leaves a generic work without authors out of the bibliography.
        kind = _RIS_TYPES.get(entry.type, "GEN" if entry.persons else "MANSCPT")
        fields = [("TY", kind), ("ID", key)]
        fields += [("AU", name) for name in _ris_authors(entry.persons.get("author", []))]
        fields += [(_RIS_TAGS[name], v) for name, v in entry.fields.items() if name in _RIS_TAGS]
        fields += zip(("SP", "EP"), re.findall(r"\d+", entry.fields.get("pages", "")), strict=False)
        for tag, value in fields:
            lines.append(f"{tag}  - {value if tag == 'UR' else Text.from_latex(value)}")
        lines += ["ER  - ", ""]
    return "\n".join(lines)


def _ris_authors(persons: list[Person]) -> list[str]:
    """RIS has no "and others". A comma at the end keeps a name whole, as that of a group."""
    names = list(map(str, persons))
    if "others" in names:
        names = [f"{names[0].partition(',')[0]} et al."]
    return [name if "," in name else f"{name}," for name in names]


def claim_citation(claim_id: str, address: str | None = None) -> str:
    """The ready sentence of a claim or a conclusion, its details, and both BibTeX entries."""
    tables = {table: store.stored(table) for table in store.TABLES}
    known = [*tables["claims"]["id"], *tables["conclusions"]["id"]]
    require("claim or conclusion", claim_id, known, suggestions=3)
    study = claim_id.partition("/")[0]
    sentence, note = wordings(study, tables)[claim_id]
    return "\n\n".join([sentence, f"{claim_id}\n{note}", bibtex(study, address)])


def wordings(study: str, tables: Mapping[str, pd.DataFrame]) -> dict[str, tuple[str, str]]:
    """The sentence and the note for each of the study's ids in the ledger's ``tables``."""
    return {name: (each.text, _note(each.row)) for name, each in sentences(study, tables).items()}


def _note(row: Mapping[str, str]) -> str:
    if "outcome" in row:
        return f"{row['outcome'].replace('_', ' ')}: {row['reason']}"
    return f"{row['verdict']}: {MEANINGS[Verdict(row['verdict'])]} {row['note']}".strip()


def percent(ratio: float) -> str:
    """Two digits with the sign, and no exponent.

    >>> percent(-0.0000191), percent(4.321), percent(0.0)
    ('-0.0019 %', '+430 %', '0 %')
    """
    return f"{Decimal(f'{100 * ratio:.2g}'):+f} %" if ratio else "0 %"
