"""A paper's table in its own shape, with our value and a mark in each cell."""

import html
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_DOWN, ROUND_HALF_UP, Decimal
from itertools import takewhile
from typing import Any

import pandas as pd

from asrs_repro.display import marks, markup
from asrs_repro.exhibits.latex import MARK
from asrs_repro.ledger import Agreement
from asrs_repro.ledger.rules import printed_decimals

Keys = Mapping[str, Sequence[object]]
# By column, then heading, then row.
Further = Mapping[str, Mapping[str, Any]]
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?")
_LETTERS_ON_A_LINE = 105
_PRINTED, _OURS = "printed", "ours"


@dataclass(frozen=True)
class _Column:
    """One of the paper's columns: its claims by row, and the values by heading and row."""

    label: str
    claims: Mapping[str, Mapping[str, str]]
    values: Mapping[str, Mapping[str, str]]

    @property
    def width(self) -> int:
        return 3 + sum(2 + max(map(len, [name, *by.values()])) for name, by in self.values.items())

    def cells(self, heading: str, row: str, with_mark: bool) -> list[tuple[str, str]]:
        """A value, and perhaps the place of its mark, each as text and as HTML."""
        value, claim = self.values.get(heading, {}).get(row, ""), self.claims.get(row)
        if heading != _PRINTED or claim is None:
            blank = [("", "<td></td>")] if with_mark else []
            return [(value, f"<td><i>{html.escape(value)}</i></td>"), *blank]
        mark = marks.claim(claim["id"], claim["agreement"], claim["basis"])
        tint = ' class="off"' if claim["agreement"] == Agreement.OFF else ""
        return [
            (value, f"<td{tint}>{html.escape(value)}</td>"),
            (marks.as_text(claim["agreement"], claim["basis"]), f"<td>{mark}</td>"),
        ]


def side_by_side(
    ledger: pd.DataFrame,
    labels: Mapping[str, str],
    row_label: str | Sequence[str],
    keys: Keys | None = None,
    also: Further | None = None,
) -> markup.Table:
    """One row for each of the paper's. ``keys`` gives the leading cells for each row's id.

    Ours gets a column of its own where there is room, and else a line under the printed values.
    """
    claims = ledger.to_dict("records")
    columns = [
        _column(label, [c for c in claims if c["column"] == name], (also or {}).get(name, {}))
        for name, label in labels.items()
    ]
    leading = {c["row"]: list(map(str, keys[c["row"]] if keys else [c["row"]])) for c in claims}
    key_labels = [row_label] if isinstance(row_label, str) else list(row_label)
    key_width = max(sum(len(key) + 2 for key in each) for each in leading.values())
    is_wide = key_width + sum(column.width for column in columns) > _LETTERS_ON_A_LINE
    headings = list(dict.fromkeys(name for column in columns for name in column.values))
    # Each line of a row: its name, and the headings that it shows of each column.
    lines = [(name, [[name] for _ in columns]) for name in headings]
    lines = lines if is_wide else [("", [list(column.values) for column in columns])]
    rows = []
    for row, key in leading.items():
        block = []
        for name, shown in lines:
            first = [*("" if block else each for each in key), *([name] if is_wide else [])]
            cells = [(each, f"<th>{markup.with_math(each)}</th>") for each in first]
            for column, names in zip(columns, shown, strict=True):
                cells += [cell for each in names for cell in column.cells(each, row, is_wide)]
            block.append(cells)
        rows.append(block)
    groups = [(label, [""]) for label in [*key_labels, *([""] if is_wide else [])]]
    for column in columns:
        parts = ["", MARK] if is_wide else [_PRINTED, MARK, *list(column.values)[1:]]
        groups.append((column.label, parts))
    body = [["".join(page for _, page in line) for line in block] for block in rows]
    return markup.Table(
        markup.table(_head(groups), body, "grid stacked" if is_wide else "grid")
        + f'<p class="asrs-legend">{marks.legend(ledger)}</p>\n',
        [label for label, parts in groups for _ in parts],
        [[text for text, _ in line] for block in rows for line in block],
        [part for _, parts in groups for part in parts],
        marks.legend_as_text(ledger),
    )


def grid(
    ledger: pd.DataFrame,
    caption: str,
    labels: Mapping[str, str],
    row_label: str | Sequence[str],
    keys: Keys | None = None,
) -> str:
    """The HTML of a comparison, with no number and no files. Saved notebooks call this."""
    page = side_by_side(ledger, labels, row_label, keys).html
    return markup.captioned(markup.with_math(caption), page)


def headings(
    ours: pd.DataFrame, labels: Mapping[str, str], row_label: str | Sequence[str]
) -> dict[str, str] | None:
    """Headings for a table of ours alone: its leading columns are keys, and the rest labelled."""
    labelled = {name: label for name, label in labels.items() if name in ours}
    leading = takewhile(lambda name: name not in labelled, ours)
    key_labels = [row_label] if isinstance(row_label, str) else row_label
    return dict(zip(leading, key_labels, strict=False)) | labelled if labelled else None


def _head(groups: Sequence[tuple[str, Sequence[str]]]) -> list[str]:
    top = (f'<th colspan="{len(parts)}">{markup.with_math(name)}</th>' for name, parts in groups)
    under = ["" if part == MARK else part for _, parts in groups for part in parts]
    second = "".join(f"<td>{markup.with_math(part)}</td>" for part in under)
    return ["".join(top), second] if any(under) else ["".join(top)]


def _column(label: str, claims: Sequence[Mapping[str, str]], further: Mapping[str, Any]) -> _Column:
    """Ours has the most digits that the column prints, and more only to show a gap."""
    by_row = {claim["row"]: claim for claim in claims}
    printed = {row: claim["published"] for row, claim in by_row.items()}
    ours = {row: claim["recomputed"] for row, claim in by_row.items() if claim["recomputed"]}
    pairs = {
        row: (Decimal(value), Decimal(printed[row]))
        for row, value in ours.items()
        if _NUMBER.fullmatch(value) and _NUMBER.fullmatch(printed[row])
    }
    digits = max([0, *(printed_decimals(t) for t in printed.values() if _NUMBER.fullmatch(t))])
    gaps = [pairs[row] for row in pairs if by_row[row]["agreement"] in ("close", "off")]
    digits += any(_rounded(*pair, digits) == pair[1] for pair in gaps)
    ours |= {row: f"{_rounded(*pair, digits):zf}" for row, pair in pairs.items()}
    values = {_PRINTED: printed} | ({_OURS: dict.fromkeys(by_row, "–") | ours} if ours else {})
    for heading, given in further.items():
        values[heading] = {row: markup.shown(given.get(row), f".{digits}f") for row in by_row}
    return _Column(label, by_row, values)


def _rounded(ours: Decimal, printed: Decimal, digits: int) -> Decimal:
    # The ledger's value is rounded already: we add no digit to it, and a tie makes no gap.
    step = Decimal(1).scaleb(-min(digits, printed_decimals(str(ours))))
    return ours.quantize(step, ROUND_HALF_DOWN if abs(ours) > abs(printed) else ROUND_HALF_UP)
