"""Conclusions, corrections and single claims as HTML. The markup is in ``account.jinja``."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from importlib.resources import files
from typing import Any

import jinja2
import pandas as pd
from markupsafe import Markup

from asrs_repro.display import marks, markup
from asrs_repro.exhibits import numbers
from asrs_repro.ledger import Claim, Conclusion, Correction, sentences
from asrs_repro.ledger.conclusions import STATES


def place(claim_id: str) -> str:
    """Where a claim stands in its paper.

    >>> place("lerher/eqA6"), place("lerher/table3/I/L_m"), place("lerher/text/bound")
    ('Eq. A.6', 'Table 3', 'the text')
    """
    return sentences.place_of(claim_id.split("/")[1]) or "the text"


class ClaimNames:
    """A study's claims in words."""

    def __init__(self, study: str, ledger: pd.DataFrame) -> None:
        self._names, self._ledger = sentences.names_of(study), ledger.set_index("id", drop=False)

    def about(self, claim_id: str) -> str:
        return sentences.name_of(self._ledger.loc[claim_id].to_dict(), self._names)

    def short(self, claim_id: str) -> str:
        if claim_id.count("/") == 1:
            return place(claim_id)
        is_statement = "says" in self._names.wording(claim_id, set())
        return ("the statement that " if is_statement else "") + self.about(claim_id)

    def heading(self, claim_id: str) -> str:
        """A statement stands in full below its heading, so its place is enough."""
        is_quantity = "quantity" in self._names.wording(claim_id, set())
        return place(claim_id) + (f": {self.about(claim_id)}" if is_quantity else "")


@cache
def macros() -> Any:
    def as_html(convert: Callable[[str], str]) -> Callable[[str], Markup]:
        return lambda text: Markup(convert(text))

    jinja = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    jinja.filters |= {
        f.__name__: as_html(f) for f in (markup.plain, markup.with_math, markup.formula)
    }
    jinja.filters |= {"place": place, "capital": lambda text: text[:1].upper() + text[1:]}
    source = files(__package__).joinpath("account.jinja").read_text(encoding="utf-8")
    return jinja.from_string(source, {"marks": marks, "states": STATES}).module


def conclusions(found: Iterable[Conclusion], with_reasons: bool = True) -> str:
    return str(macros().conclusions(found, with_reasons))


def corrections(
    found: Iterable[tuple[str, Correction]], papers: dict[str, str] | None = None
) -> str:
    """One table of corrections, each with its study. With ``papers`` it names each row's paper."""
    return str(macros().corrections(found, papers))


def corrections_latex(found: Iterable[Correction]) -> str:
    """The corrected equations as a LaTeX fragment that needs only amsmath."""
    return "\n".join(
        f"% {re.sub('[–—]', '-', each.place)}\n"
        + "".join(f"\\[\n{markup.unmarked(latex)}\n\\]\n" for latex in each.latex)
        for each in found
        if each.latex
    )


def listing(
    ledger: pd.DataFrame, caption: str, latex: Mapping[str, tuple[str, str]], names: ClaimNames
) -> str:
    """Equations and statements, each with both forms and its note. A common note is said once."""
    claims = ledger.assign(sentences=ledger["note"].map(numbers.sentences)).to_dict("records")
    repeats = Counter(each for claim in claims for each in claim["sentences"] if len(each) > 30)
    common = [sentence for sentence, count in repeats.items() if count > 2]
    return str(macros().listing(claims, caption, latex, common, names))


def tolerances(claims: Iterable[Claim], names: ClaimNames) -> pd.DataFrame:
    """The size and the reason of each tolerance, with the claims that share it."""
    reasons: dict[str, list[Claim]] = {}
    for claim in (each for each in claims if each.tolerance):
        reasons.setdefault(claim.tolerance_reason, []).append(claim)
    rows = []
    for reason, group in reasons.items():
        amounts = sorted({claim.tolerance for claim in group}, key=float)
        size = " to ".join(dict.fromkeys([amounts[0], amounts[-1]]))
        places = ", ".join(dict.fromkeys(place(claim.id) for claim in group))
        rows.append((places, len(group), names.about(group[0].id), f"±{size}", reason))
    return pd.DataFrame(rows, columns=["Where", "Claims", "The first is", "Tolerance", "Reason"])
