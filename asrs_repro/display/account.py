"""Conclusions and corrections as HTML, for a chapter and for the book's own pages."""

import html
import re
from collections.abc import Iterable, Sequence

import pandas as pd

from asrs_repro.display import marks, markup
from asrs_repro.ledger import Conclusion, Correction
from asrs_repro.ledger.account import Decided

_STATES = {True: "true", False: "false", None: "open"}
_NAMED_CLAIMS = 4
_UNTESTED_FIT = "But that rests on a fit which no other number tests, so the part stays open."
_UNCHECKED = "Too many cannot be checked to decide it."


def conclusions(found: Iterable[Conclusion], with_reasons: bool = True) -> str:
    items = [
        f"<li><div>{marks.outcome(each.outcome, each.id)} {marks.basis(each)}</div><div>"
        + (
            f"<strong>{markup.plain(each.statement)}</strong> {markup.plain(each.reason)}"
            if with_reasons
            else markup.plain(each.statement)
        )
        + "</div></li>"
        for each in found
    ]
    return '<ul class="asrs-conclusions">\n' + "\n".join(items) + "\n</ul>\n"


def rules(found: Iterable[Conclusion]) -> str:
    """Each conclusion's parts, the claims that decide them, and how they came out."""
    blocks = []
    for each in found:
        parts = "".join(map(_part, each.parts))
        blocks.append(
            f'<div class="asrs-claim"><p>{marks.outcome(each.outcome, each.id)} '
            f"{marks.basis(each)}</p><p>{markup.plain(each.statement)}</p><ul>{parts}</ul></div>\n"
        )
    return "".join(blocks)


def _part(decided: Decided) -> str:
    part, count = decided.part, len(decided.claims)
    test = "match or come within 1 %" if part.or_close else "match"
    needed = "all" if part.share == 1 else f"at least {100 * part.share:g} %"
    agreeing = {0: "None does", 1: "One does", count: "They all do"}
    result = agreeing.get(decided.agreeing, f"{decided.agreeing} do")
    rule = f"Of {count} claims, {needed} must {test}. {result}."
    if count == 1:
        rule = f"One claim must {test}, and it does{'' if decided.agreeing else ' not'}."
    if decided.is_true is None:
        rule += f" {_UNTESTED_FIT if decided.needs_fit else _UNCHECKED}"
    return (
        f"<li>{markup.plain(part.says[0].upper() + part.says[1:])}: "
        f"<strong>{_STATES[decided.is_true]}</strong>. {markup.plain(rule)} "
        f"<small>({_named(decided.claims)})</small></li>"
    )


def _named(claims: Sequence[str]) -> str:
    """A few claims by their places, and many by the tables and equations that hold them."""
    if len(claims) > _NAMED_CLAIMS:
        return ", ".join(dict.fromkeys(marks.item_name(each.split("/")[1]) for each in claims))
    return "; ".join(_reference(each, markup.plain(marks.place(each))) for each in claims)


def _reference(claim_id: str, label: str) -> str:
    return f'<span class="asrs-reference" data-claim="{claim_id}">{label}</span>'


def corrections(
    found: Iterable[tuple[str, Correction]], papers: dict[str, str] | None = None
) -> str:
    """One table of corrections, each with its study. With ``papers`` it names each row's paper."""
    header = ("Place", "As printed", "Corrected", "What it costs to miss it")
    bodies = []
    for study, each in found:
        paper = f"<small>{html.escape(papers[study])}</small><br>" if papers else ""
        place = _reference(f"{study}/{each.claims[0]}", html.escape(each.place))
        cells = "".join(
            f'<td data-label="{label}">{markup.with_math(text)}</td>'
            for label, text in zip(
                header[1:], (each.printed, each.corrected, each.cost), strict=True
            )
        )
        whole = "".join(map(markup.formula, each.latex))
        bodies.append(
            f'<tbody><tr><th scope="row">{paper}{place}</th>{cells}</tr>'
            + (f'<tr><td colspan="4">{whole}</td></tr>' if whole else "")
            + "</tbody>\n"
        )
    head = "".join(f"<th>{label}</th>" for label in header)
    return (
        f'<table class="asrs-table corrections"><thead><tr>{head}</tr></thead>\n'
        f"{''.join(bodies)}</table>\n"
    )


def corrections_latex(found: Iterable[Correction]) -> str:
    """The corrected equations as a LaTeX fragment that needs only amsmath."""
    return "\n".join(
        f"% {re.sub('[–—]', '-', each.place)}\n"
        + "".join(f"\\[\n{markup.unmarked(latex)}\n\\]\n" for latex in each.latex)
        for each in found
        if each.latex
    )


def affected(ledger: pd.DataFrame, cause: str) -> str:
    """The claims that differ for this cause: a few by name, many by their count."""
    found = ledger[ledger["cause"] == cause]
    if found.empty:
        return ""
    ids = found["id"].tolist()
    named = _named(ids[:_NAMED_CLAIMS])
    query = f"study={found['study'].iloc[0]}&amp;cause={cause}"
    more = f' and <span data-filter="{query}">{len(ids) - _NAMED_CLAIMS:,} more</span>'
    return f'<p class="asrs-legend">Claims: {named}{more if ids[_NAMED_CLAIMS:] else ""}.</p>\n'
