"""The comparison tables: printed, recomputed, difference and verdict."""

import html
from collections.abc import Mapping, Sequence
from decimal import Decimal

import pandas as pd

from asrs_repro.display import markup
from asrs_repro.ledger import Verdict
from asrs_repro.ledger.rules import AGREES_AFTER_CHANGE

_OPEN_ROWS = 6
_LISTED_REASONS = 3


def difference(published: str, recomputed: str) -> str:
    """Recomputed minus printed, or nothing if either is not a number."""
    if not (markup.is_number(published) and markup.is_number(recomputed)):
        return ""
    return f"{Decimal(recomputed) - Decimal(published):+f}"


def grid(ledger: pd.DataFrame, caption: str, labels: Mapping[str, str], row_label: str) -> str:
    """Claims laid out as the paper's table is, each cell holding both values and its verdict."""
    columns = list(labels)
    rows = []
    for row, claims in ledger.groupby("row", sort=False):
        cells = {claim.column: _grid_cell(claim._asdict()) for claim in claims.itertuples()}
        rows.append(
            f'<th scope="row">{html.escape(str(row))}</th>'
            '<td class="key">printed<br>ours<br>difference<br>verdict</td>'
            + "".join(cells.get(column, "<td></td>") for column in columns)
        )
    header = [markup.with_math(row_label), "", *map(markup.with_math, labels.values())]
    title = f"{markup.with_math(caption)} {counts(ledger['verdict'].tolist())}"
    table = markup.table(header, rows, title, "grid")
    return table + _footnote(ledger) + _tolerances(ledger, labels)


def _verdict(claim: Mapping[str, str]) -> str:
    dagger = "†" if AGREES_AFTER_CHANGE in claim["note"] else ""
    return markup.badge(
        claim["verdict"], claim["id"], markup.verdict_name(claim["verdict"]) + dagger
    )


def _footnote(ledger: pd.DataFrame) -> str:
    is_needed = ledger["note"].str.contains(AGREES_AFTER_CHANGE, regex=False).any()
    return f'<p class="asrs-footnote">† {AGREES_AFTER_CHANGE}</p>\n' if is_needed else ""


def _tolerances(ledger: pd.DataFrame, labels: Mapping[str, str]) -> str:
    """Each column's tolerances with their reason, which ``judge_number`` puts last in a note."""
    numeric = ledger[ledger["tolerance"] != ""]
    reasons = numeric["note"].map(lambda note: note.rpartition("Tolerance: ")[2])
    items = []
    for column, cells in numeric.assign(reason=reasons).groupby("column", sort=False):
        if cells["reason"].nunique() > _LISTED_REASONS:
            cells = cells.assign(reason="set for each cell, as its claim's note explains.")
        for reason, claims in cells.groupby("reason", sort=False):
            amounts = sorted(set(claims["tolerance"]), key=float)
            size = amounts[0] if len(amounts) == 1 else f"{amounts[0]} to {amounts[-1]}"
            label = markup.with_math(labels[column])
            items.append(f"<li>{label}: ±{size}; {html.escape(reason)}</li>")
    return markup.folded("Tolerances", f"<ul>{''.join(items)}</ul>") if items else ""


def _grid_cell(claim: Mapping[str, str]) -> str:
    gap = difference(claim["published"], claim["recomputed"])
    limit = f" (±{claim['tolerance']})" if claim["tolerance"] else ""
    return (
        f'<td class="{claim["verdict"]}" title="{html.escape(claim["id"] + limit)}">'
        f"{html.escape(claim['published'])}<br><b>{html.escape(claim['recomputed']) or '–'}</b>"
        f"<br>{gap or '–'}<br>{_verdict(claim)}</td>"
    )


def listing(ledger: pd.DataFrame, caption: str = "", notes: bool = True) -> str:
    """Claims one to a line, for equations and statements."""
    rows = []
    for claim in ledger.to_dict("records"):
        name = html.escape(claim["id"].partition("/")[2]).replace("/", "/<wbr>")
        note = f"<br><small>{html.escape(claim['note'])}</small>" if notes else ""
        rows.append(
            f'<th scope="row">{name.replace("_", "_<wbr>")}</th>'
            f'<td class="words">{html.escape(claim["published"])}</td>'
            f'<td class="words">{html.escape(claim["recomputed"]) or "–"}</td>'
            f'<td class="words {claim["verdict"]}">'
            f"{_verdict(claim)}{note}</td>"
        )
    header = ["Claim", "Printed", "Ours", "Verdict"]
    return markup.table(header, rows, markup.with_math(caption), "listing") + _footnote(ledger)


def affected(ledger: pd.DataFrame) -> str:
    """The claims that share a cause: a few in the open, many folded away."""
    rows = listing(ledger, notes=False)
    is_long = len(ledger) > _OPEN_ROWS
    return markup.folded(f"The {len(ledger)} claims", rows, repeats=True) if is_long else rows


def counts(verdicts: Sequence[str]) -> str:
    """How many claims have each verdict that occurs."""
    return " ".join(
        markup.badge(verdict, label=f"{verdicts.count(verdict)} {markup.verdict_name(verdict)}")
        for verdict in Verdict
        if verdict in verdicts
    )
