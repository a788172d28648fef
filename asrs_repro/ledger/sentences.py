"""A sentence for each claim and conclusion, which a thesis can quote as it stands."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from importlib.resources import files

import jinja2
import pandas as pd

from asrs_repro.catalog import STUDIES
from asrs_repro.ledger import store
from asrs_repro.ledger.names import PLACEHOLDER, Names, spelt
from asrs_repro.ledger.words import words_of
from asrs_repro.version import __version__

_NUMBER = re.compile(r"[+-]?\d*\.?\d+(e[+-]?\d+)?")
_KEEPS_ITS_CAPITAL = r"(?:Eq|Table|Fig|Algorithm|Theorem|Section|Appendix)s?\b|Propert"


@dataclass(frozen=True)
class Sentence:
    """``entries`` are those of ``[names]`` that made it, and ``missing`` what they lack."""

    text: str
    row: Mapping[str, str]
    entries: set[str]
    missing: list[str]


def names_of(study: str) -> Names:
    return words_of(study).names


def sentences(study: str, tables: Mapping[str, pd.DataFrame]) -> dict[str, Sentence]:
    """By id, for the ``study``'s part of the ledger's ``tables``."""
    rows = {name: each[each["study"] == study].to_dict("records") for name, each in tables.items()}
    premises: dict[str, Counter[str]] = defaultdict(Counter)
    for premise in rows["premises"]:
        for claim_id in premise["claims"].split():
            premises[claim_id][premise["basis"]] += 1
    authors, _, year = STUDIES[study].name.removesuffix(")").partition(" (")
    names, unsteady = names_of(study), store.unsteady_claims()
    environment = jinja2.Environment()
    environment.filters |= {"counted": lambda n, things: spelt(f"{n} {things}")}
    environment.filters |= {"in_sentence": in_sentence}
    frame = environment.from_string(
        files(__package__).joinpath("sentence.jinja").read_text(encoding="utf-8"),
        {"authors": authors, "year": year, "version": __version__},
    )
    found = {}
    for row in rows["conclusions"] + rows["claims"]:
        words, entries, missing = _words(row, names)
        text = frame.render(
            row | words, premises=premises[row["id"]], unsteady=unsteady.get(row["id"])
        )
        text = " ".join(text.split()).replace(" ; ", "; ")
        found[row["id"]] = Sentence(text, row, entries, missing)
    return found


def name_of(claim: Mapping[str, str], names: Names) -> str:
    """What a row of the ledger is about: a noun phrase, or the clause that the paper states."""
    words = _words(claim, names)[0]
    return words.get("says") or words["quantity"]


def _words(row: Mapping[str, str], names: Names) -> tuple[dict[str, str], set[str], list[str]]:
    """The frame's values. Where a name is missing, the ledger's own text stands in."""
    used: set[str] = set()
    missing = []
    given = names.wording(row["id"], used)
    texts = {
        "published": row.get("published") or row.get("statement", ""),
        "recomputed": row.get("recomputed") or row.get("reason", ""),
    }

    def fill(placeholder: re.Match[str]) -> str:
        name = placeholder[1]
        if name in texts:
            return in_sentence(texts[name])
        part = row.get(name, "")
        words = names.part(name, row.get("item", ""), part, used)
        if words is None:
            missing.append(f"the {name} {part!r}")
        return f"{name} {part}" if words is None else words

    is_off = row.get("agreement") == "off"
    if not given.keys() & {"quantity", "says"}:
        missing.append("quantity or says")
        if row.get("kind") in ("equation", "definition"):
            given["quantity"] = "an equation"
        elif not re.search("[a-z]{2}", texts["published"], re.IGNORECASE):
            place = ", ".join(filter(None, [row["row"], row["column"]])).replace("_", " ")
            given["quantity"] = f"the value for {place}" if place else "a value"
        else:
            given = {"says": "{{published}}", "finds": "{{recomputed}}"} | given
    elif is_off and "says" in given and not given.get("finds"):
        missing.append("finds")
    words = {field: PLACEHOLDER.sub(fill, text) for field, text in given.items()}
    return {"where": place_of(row.get("item", "")), **_values(row), **words}, used, missing


def in_sentence(text: str) -> str:
    """The text as a part of another sentence.

    >>> in_sentence("The rack is full."), in_sentence("Eq. 2 holds"), in_sentence("PSO wins")
    ('the rack is full', 'Eq. 2 holds', 'PSO wins')
    """
    ordinary = rf"^(?!{_KEEPS_ITS_CAPITAL})(?:A(?= )|[A-Z](?=[a-z]+\b))"
    return re.sub(ordinary, lambda letter: letter[0].lower(), text).removesuffix(".")


def _values(claim: Mapping[str, str]) -> dict[str, str]:
    """Both values, with ours at the printed digits unless that would hide a gap, and the gap."""
    printed, ours = claim.get("published", ""), claim.get("recomputed", "")
    if not (_NUMBER.fullmatch(printed) and _NUMBER.fullmatch(ours)):
        return {"printed": printed, "ours": ours}
    theirs, exact = Decimal(printed), Decimal(ours)
    digits = len(f"{theirs:f}".partition(".")[2])
    shown = round(exact, digits)
    while shown != exact and (
        claim["agreement"] != "match" if shown == theirs else abs(shown - exact) > abs(exact) / 50
    ):
        digits += 1
        shown = round(exact, digits)
    values = {"printed": f"{theirs:f}", "ours": f"{shown:zf}"}
    values["is_rounded"] = "yes" if shown != exact else ""
    ratio = float(claim["relative_difference"] or 0)
    # Between negative numbers, or across orders of magnitude, a percentage only confuses.
    if theirs > 0 and 1e-5 < abs(ratio) < 0.9:
        size = Decimal(f"{100 * abs(ratio):.{1 if abs(ratio) < 0.0095 else 2}g}")
        values["gap"] = f"{size:f} % {'more' if ratio > 0 else 'less'}"
    return {name: text.replace("-", "−") for name, text in values.items()}


def place_of(item: str) -> str:
    """Where an item stands in its paper, such as "Eq. A.6". The running text has no place."""
    if numbered := re.fullmatch(r"([a-z]+?)([A-Z]?)\.?(\d+)", item):
        kind, appendix, number = numbered.groups()
        label = {"eq": "Eq.", "fig": "Fig."}.get(kind, kind.capitalize())
        return f"{label} {appendix}.{number}" if appendix else f"{label} {number}"
    return ""
