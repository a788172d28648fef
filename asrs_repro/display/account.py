"""Conclusions, corrections and single claims as HTML. The markup is in ``templates``."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping

import pandas as pd

from asrs_repro.display import markup
from asrs_repro.ledger import Claim, Conclusion, Correction, sentences


class ClaimNames:
    """A study's claims in words."""

    def __init__(self, ledger: pd.DataFrame) -> None:
        self._names = sentences.names_of(ledger["study"].iloc[0])
        self._ledger = ledger.set_index("id", drop=False)

    def places(self, ids: Iterable[str]) -> list[str]:
        """The tables and equations in which these claims stand."""
        items = (claim_id.split("/")[1] for claim_id in ids)
        return list(dict.fromkeys(sentences.place_of(item) or "the text" for item in items))

    def about(self, claim_id: str) -> str:
        return sentences.name_of(self._ledger.loc[claim_id].to_dict(), self._names)

    def short(self, claim_id: str) -> str:
        if claim_id.count("/") == 1:
            return self.places([claim_id])[0]
        is_statement = "says" in self._names.wording(claim_id, set())
        return ("the statement that " if is_statement else "") + self.about(claim_id)

    def heading(self, claim_id: str) -> str:
        """A statement of the text is its own heading."""
        (place,) = self.places([claim_id])
        if "quantity" in self._names.wording(claim_id, set()):
            return f"{place}: {self.about(claim_id)}".removeprefix("the text: ")
        if place != "the text":
            return place
        return self.in_words(claim_id, "published") or self.about(claim_id)

    def evidence(self, claim_id: str) -> str:
        """What we found, in words or beside the printed number, and what an open claim needs."""
        claim = self._ledger.loc[claim_id]
        found = claim["recomputed"] if " " in claim["recomputed"] else ""
        if claim["tolerance"]:
            found = f"printed {claim['published']}, ours {claim['recomputed']}"
        needs = claim["note"] if claim["agreement"] == "unknown" else ""
        return " ".join(filter(None, [found and f"Our result: {found}.", needs]))

    def in_words(self, claim_id: str, side: str) -> str:
        """What was ``published`` or ``recomputed``, unless that is a number or a formula."""
        claim = self._ledger.loc[claim_id]
        return claim[side] if claim["kind"] != "equation" and " " in claim[side] else ""


def conclusions(found: Iterable[Conclusion], with_reasons: bool = True) -> str:
    return str(markup.macros("account").conclusions(found, with_reasons))


def corrections(
    found: Iterable[tuple[str, Correction]], papers: dict[str, str] | None = None
) -> str:
    """One table of corrections, each with its study. With ``papers`` it names each row's paper."""
    return str(markup.macros("account").corrections(found, papers))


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
    claims = ledger.assign(sentences=ledger["note"].map(markup.sentences)).to_dict("records")
    repeats = Counter(each for claim in claims for each in claim["sentences"] if len(each) > 30)
    common = [sentence for sentence, count in repeats.items() if count > 2]
    common = [each for each in common if not each.startswith("Cause:")]
    return str(markup.macros("account").listing(claims, caption, latex, common, names))


def tolerances(claims: Iterable[Claim], names: ClaimNames) -> pd.DataFrame:
    """The size and the reason of each tolerance, with the claims that share it."""
    reasons: dict[str, list[Claim]] = {}
    for claim in (each for each in claims if each.tolerance):
        reasons.setdefault(claim.tolerance_reason, []).append(claim)
    rows = []
    for reason, group in reasons.items():
        amounts = sorted({claim.tolerance for claim in group}, key=float)
        size = " to ".join(dict.fromkeys([amounts[0], amounts[-1]]))
        places = ", ".join(names.places(claim.id for claim in group))
        rows.append((places, len(group), names.about(group[0].id), f"±{size}", reason))
    return pd.DataFrame(rows, columns=["Where", "Claims", "For example", "Tolerance", "Reason"])
