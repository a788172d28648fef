"""Claims as tables: in the paper's own shape, or one to a line."""

import html
from collections.abc import Iterable, Mapping, Sequence

import pandas as pd

from asrs_repro.display import marks, markup
from asrs_repro.ledger import Agreement, Claim

Latex = Mapping[str, tuple[str, str]]
_COLUMNS = 10


def grid(
    ledger: pd.DataFrame,
    caption: str,
    labels: Mapping[str, str],
    row_label: str | Sequence[str],
    keys: Mapping[str, Sequence[object]] | None = None,
) -> str:
    """One row for each of the paper's. ``keys`` gives the leading cells for each row's id."""
    with_ours = {claim["column"] for claim in ledger.to_dict("records") if _shows_ours(claim)}
    key_labels = [row_label] if isinstance(row_label, str) else row_label
    # Ours gets a column of its own where there is room, and else stands under the printed value.
    beside = with_ours if len(labels) + len(with_ours) + len(key_labels) <= _COLUMNS else set()
    header = [markup.with_math(label) for label in key_labels]
    for column, label in labels.items():
        header += [markup.with_math(label), *(["<i>ours</i>"] if column in beside else [])]
    rows = []
    for row, claims in ledger.groupby("row", sort=False):
        found = {claim["column"]: claim for claim in claims.to_dict("records")}
        leading = keys[str(row)] if keys else [row]
        rows.append(
            "".join(f'<th scope="row">{markup.with_math(key)}</th>' for key in leading)
            + "".join(_grid_cell(found.get(column), column in beside) for column in labels)
        )
    guide = "Printed values" + (", with <i>ours</i> for any that do not match" if with_ours else "")
    table = markup.table(header, rows, markup.with_math(caption), "grid")
    return f'{table}<p class="asrs-legend">{guide}: {marks.legend(ledger)}</p>\n'


def _shows_ours(claim: Mapping[str, str]) -> bool:
    return claim["agreement"] != Agreement.MATCH and claim["recomputed"] != ""


def _mark(claim: Mapping[str, str], worded: bool = False) -> str:
    return marks.claim(claim["id"], claim["agreement"], claim["basis"], worded)


def _grid_cell(claim: Mapping[str, str] | None, beside: bool) -> str:
    if claim is None:
        return "<td></td>" * (1 + beside)
    ours = f'<i class="ours">{html.escape(claim["recomputed"])}</i>' if _shows_ours(claim) else ""
    printed = f"<span>{html.escape(claim['published'])}&nbsp;{_mark(claim)}</span>"
    return f'<td class="{claim["agreement"]}">{printed}{"</td><td>" * beside}{ours}</td>'


def listing(ledger: pd.DataFrame, caption: str, latex: Latex) -> str:
    """Equations and statements, each with both forms and its note."""
    rows = []
    for claim in ledger.to_dict("records"):
        name = html.escape(claim["id"].partition("/")[2]).replace("/", "/<wbr>")
        if claim["id"] in latex:
            printed, ours = map(markup.formula, latex[claim["id"]])
        else:
            printed, ours = html.escape(claim["published"]), html.escape(claim["recomputed"])
        lines = {"Paper": printed, "Ours": ours, "Note": html.escape(claim["note"])}
        if claim["id"] in latex and claim["agreement"] == Agreement.MATCH and printed == ours:
            lines = {"Both": printed, "Note": lines["Note"]}
        terms = "".join(f"<dt>{term}</dt><dd>{text}</dd>" for term, text in lines.items() if text)
        rows.append(
            f'<div class="asrs-claim"><p>{_mark(claim, worded=True)} <code>{name}</code></p>'
            f"<dl>{terms}</dl></div>\n"
        )
    return f'<p class="asrs-caption">{markup.with_math(caption)}</p>\n{"".join(rows)}'


def tolerances(claims: Iterable[Claim]) -> pd.DataFrame:
    """The size and the reason of each tolerance, with the places that share it."""
    reasons: dict[tuple[str, str], list[Claim]] = {}
    for claim in claims:
        if claim.tolerance:
            reasons.setdefault((claim.place.item, claim.tolerance_reason), []).append(claim)
    rows = []
    for (item, reason), group in reasons.items():
        amounts = sorted({claim.tolerance for claim in group}, key=float)
        places = dict.fromkeys(claim.place.column or claim.place.row for claim in group)
        size = amounts[0] if len(amounts) == 1 else f"{amounts[0]} to {amounts[-1]}"
        rows.append((item, ", ".join(filter(None, places)), f"±{size}", reason))
    table = pd.DataFrame(rows, columns=["Item", "Where", "Tolerance", "Reason"])
    merged = table.groupby(["Where", "Tolerance", "Reason"], sort=False)["Item"].agg(", ".join)
    return merged.reset_index()[table.columns]
