"""A paper's table in its own shape, with our value and a mark in each cell."""

import re
from collections.abc import Mapping, Sequence
from decimal import ROUND_HALF_DOWN, ROUND_HALF_UP, Decimal
from itertools import takewhile
from typing import Any

import pandas as pd

from asrs_repro.display import marks, markup
from asrs_repro.exhibits import latex
from asrs_repro.ledger import counts
from asrs_repro.ledger.rules import printed_decimals
from asrs_repro.old_names import old_names

__getattr__ = old_names("display", "grid")
Keys = Mapping[str, Sequence[object]]
# By heading, then by row. The heading "mark" holds the claims.
Column = Mapping[str, Any]
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?")
_LETTERS_ON_A_LINE = 100


def side_by_side(
    ledger: pd.DataFrame,
    labels: Mapping[str, str],
    row_label: str | Sequence[str],
    keys: Keys | None = None,
    also: Mapping[str, Column] | None = None,
) -> markup.Table:
    """Ours gets a column of its own where there is room, and else a line under the printed one."""
    claims, further = ledger.to_dict("records"), also or {}
    columns = [
        _column({c["row"]: c for c in claims if c["column"] == name}, further.get(name, {}))
        for name in labels
    ]
    leading = {c["row"]: list(map(str, keys[c["row"]] if keys else [c["row"]])) for c in claims}
    key_labels = [row_label] if isinstance(row_label, str) else list(row_label)
    parts = [list(column) for column in columns]
    lines = [
        [*key, *(values.get(row, "") for column in columns for values in column.values())]
        for row, key in leading.items()
    ]
    letters = ([len(_as_text(cell)) + 2 for cell in cells] for cells in zip(*lines, strict=True))
    if sum(map(max, letters)) + 2 * len(columns) > _LETTERS_ON_A_LINE:
        key_labels, parts = [*key_labels, ""], [["", "mark"] for _ in columns]
        lines = [line for row, key in leading.items() for line in _stacked(columns, row, key)]
    groups = [*((label, [""]) for label in key_labels), *zip(labels.values(), parts, strict=True)]
    header = [label for label, each in groups for _ in each]
    under = [part for _, each in groups for part in each]
    macros, signs = markup.macros("tables"), (counts.by_agreement(ledger), set(ledger["basis"]))
    page = macros.comparison(latex.spans(header), under, lines, len(key_labels), len(leading))
    page = f'{page}<p class="asrs-legend">{macros.legend(*signs)}</p>\n'
    rows = [list(map(_as_text, line)) for line in lines]
    return markup.Table(page, header, rows, under, str(macros.legend(*signs, as_text=True)))


def headings(
    ours: pd.DataFrame, labels: Mapping[str, str], row_label: str | Sequence[str]
) -> dict[str, str] | None:
    """Headings for a table of ours alone: its leading columns are keys, and the rest labelled."""
    labelled = {name: label for name, label in labels.items() if name in ours}
    leading = takewhile(lambda name: name not in labelled, ours)
    key_labels = [row_label] if isinstance(row_label, str) else row_label
    return dict(zip(leading, key_labels, strict=False)) | labelled if labelled else None


def _as_text(cell: Any) -> str:
    return cell if isinstance(cell, str) else marks.as_text(cell["agreement"], cell["basis"])


def _stacked(columns: Sequence[Column], row: str, key: Sequence[str]) -> list[list[Any]]:
    lines = []
    for name in dict.fromkeys(name for column in columns for name in column if name != "mark"):
        leading, mark = (key, "mark") if name == "printed" else (["" for _ in key], "")
        cells = (column.get(part, {}).get(row, "") for column in columns for part in (name, mark))
        lines.append([*leading, name, *cells])
    return lines


def _column(claims: Mapping[str, Mapping[str, str]], further: Column) -> Column:
    """Ours has the most digits that the column prints, and one more if that shows a gap."""
    printed = {row: claim["published"] for row, claim in claims.items()}
    ours = {row: claim["recomputed"] or "–" for row, claim in claims.items()}
    numbers = {row: Decimal(text) for row, text in printed.items() if _NUMBER.fullmatch(text)}
    both = (row for row in numbers if _NUMBER.fullmatch(ours[row]))
    pairs = {row: (Decimal(ours[row]), numbers[row]) for row in both}
    digits = max([0, *(printed_decimals(printed[row]) for row in numbers)])
    gaps = [pair for row, pair in pairs.items() if claims[row]["agreement"] in ("close", "off")]
    digits += any(_rounded(*pair, digits) == pair[1] for pair in gaps)
    ours |= {row: f"{_rounded(*pair, digits):zf}" for row, pair in pairs.items()}
    printed |= {row: _aligned(printed[row], digits) for row in numbers}
    column: dict[str, Any] = {"printed": printed, "mark": claims}
    column |= {"ours": ours} if set(ours.values()) != {"–"} else {}
    for heading, given in further.items():
        column[heading] = {row: markup.shown(given.get(row), f".{digits}f") for row in claims}
    return column


def _aligned(number: str, digits: int) -> str:
    """Blanks as wide as the point and the digits that the paper leaves out."""
    _, point, decimals = number.partition(".")
    missing = 0 if "e" in number else digits - len(decimals)
    return number + ("\u2008" if missing and not point else "") + "\u2007" * missing


def _rounded(ours: Decimal, printed: Decimal, digits: int) -> Decimal:
    # The ledger's value is rounded already: we add no digit to it, and a tie makes no gap.
    step = Decimal(1).scaleb(-min(digits, printed_decimals(str(ours))))
    return ours.quantize(step, ROUND_HALF_DOWN if abs(ours) > abs(printed) else ROUND_HALF_UP)
