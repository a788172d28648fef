"""The comparison tables: printed, recomputed, difference and verdict."""

import html
from collections.abc import Mapping, Sequence
from decimal import Decimal

import pandas as pd

from asrs_repro.display import markup
from asrs_repro.ledger import Verdict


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
    return markup.table(header, rows, title, "grid")


def _grid_cell(claim: Mapping[str, str]) -> str:
    gap = difference(claim["published"], claim["recomputed"])
    limit = f" (±{claim['tolerance']})" if claim["tolerance"] else ""
    return (
        f'<td class="{claim["verdict"]}" title="{html.escape(claim["id"] + limit)}">'
        f"{html.escape(claim['published'])}<br><b>{html.escape(claim['recomputed']) or '–'}</b>"
        f"<br>{gap or '–'}<br>{markup.badge(claim['verdict'], claim['id'])}</td>"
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
            f"{markup.badge(claim['verdict'], claim['id'])}{note}</td>"
        )
    header = ["Claim", "Printed", "Ours", "Verdict"]
    return markup.table(header, rows, markup.with_math(caption), "listing")


def counts(verdicts: Sequence[str]) -> str:
    """How many claims have each verdict that occurs."""
    return " ".join(
        markup.badge(verdict, label=f"{verdicts.count(verdict)} {markup.verdict_name(verdict)}")
        for verdict in Verdict
        if verdict in verdicts
    )
