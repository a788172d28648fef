"""HTML for tables and downloads. Every cell is escaped, so text stays text."""

import base64
import html
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import Any

import pandas as pd

_ROWS_IN_FULL = {"": 32, "grid": 20}
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=[%€]|(?:s|ms|m|mm|kg|t|Wh|kWh)\b)")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def literal(value: object) -> str:
    """HTML that shows ``value`` as it is: neither a browser nor MathJax reads anything into it."""
    # MathJax cannot match a delimiter that an element splits from its partner.
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html.escape(str(value)))


def unbroken(text: str) -> str:
    """``text`` in which no line can break between a number and its unit."""
    return _BEFORE_UNIT.sub("\u00a0", text)


def plain(text: object) -> str:
    """HTML for the book's own text."""
    return html.escape(unbroken(str(text)))


def with_math(text: object) -> str:
    """HTML for the book's own text, in which ``$...$`` is a formula."""
    return re.sub(r"\$([^$]+)\$", r'<span class="math">\\(\1\\)</span>', plain(text))


def formula(latex: str) -> str:
    """A displayed formula. The pages add a button that copies it without its marks."""
    copied = html.escape(unmarked(latex))
    return f'<div class="math" data-latex="{copied}">\\[{html.escape(latex)}\\]</div>\n'


def unmarked(latex: str) -> str:
    r"""``latex`` without the boxes that mark its changed terms.

    >>> print(unmarked(r"a + \boxed{\frac{b}{2}} \{c\}"))
    a + {\frac{b}{2}} \{c\}
    """
    # The braces stay, so that a marked exponent or argument keeps its extent.
    return latex.replace(r"\boxed{", "{")


def table(header: Sequence[str], rows: Iterable[str], caption: str = "", kind: str = "") -> str:
    """A table; a long one scrolls inside the page. Arguments are HTML, a row being its cells."""
    lines = [f"<tr>{row}</tr>" for row in rows]
    body = "\n".join(lines)
    # A heading stands on the side of its column's first cell.
    cells = re.findall(r"<t[dh][^>]*>", lines[0]) if lines else []
    sides = [' class="words"' if "words" in cell or "<th" in cell else "" for cell in cells]
    head = "".join(
        f"<th{side}>{name}</th>" for name, side in zip_longest(header, sides, fillvalue="")
    )
    is_long = len(lines) > _ROWS_IN_FULL[kind]
    hint = f'<p class="asrs-hint">{len(lines)} rows; the table scrolls.</p>\n' if is_long else ""
    title = f'<p class="asrs-caption">{caption}</p>\n' if caption else ""
    return (
        f'{title}<div class="asrs-scroll{" long" * is_long}" tabindex="0">'
        f'<table class="asrs-table {kind}">\n'
        f"<thead><tr>{head}</tr></thead>\n<tbody>\n{body}\n</tbody></table></div>\n{hint}"
    )


def frame_table(frame: pd.DataFrame, caption: str, formats: Mapping[str, str] | str) -> str:
    """A DataFrame as a table, without its index."""
    specs = [formats if isinstance(formats, str) else formats.get(name, "") for name in frame]
    rows = (
        "".join(_cell(value, spec) for value, spec in zip(row, specs, strict=True))
        for row in frame.itertuples(index=False)
    )
    return table([with_math(name) for name in frame], rows, with_math(caption))


def _cell(value: Any, spec: str) -> str:
    if isinstance(value, str):
        kind = "number" if is_number(value) else "words" + " phrase" * (value.count(" ") > 3)
        return f'<td class="{kind}">{with_math(value)}</td>'
    if isinstance(value, bool):
        return f'<td class="words">{"yes" if value else "no"}</td>'
    if value is None or value is pd.NA or value != value:
        return '<td class="number">–</td>'
    if isinstance(value, float):
        shown = format(value, spec or ".4g")
        shown = shown.lstrip("-") if re.fullmatch(r"-[0.]+%?", shown) else shown
    else:
        shown = format(value, ",") if isinstance(value, int) and value > 9999 else str(value)
    return f'<td class="number">{html.escape(shown)}</td>'


def frame_csv(frame: pd.DataFrame) -> str:
    """CSV with eight significant digits, in which no text can act as a spreadsheet formula."""

    def defused(value: Any) -> Any:
        is_formula = isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r"))
        return f"'{value}" if is_formula and not is_number(value) else value

    return frame.map(defused).to_csv(index=False, lineterminator="\n", float_format="%.8g")


def download(filename: str, content: str, label: str = "") -> str:
    """A link that carries its file, so that a notebook writes nothing and works anywhere."""
    if not re.fullmatch(r"\w[\w.-]*", filename, re.ASCII):
        raise ValueError(f"filename {filename!r} may hold only letters, digits and _ . -")
    encoded = base64.b64encode(content.encode()).decode()
    return (
        f'<p class="asrs-download"><a download="{filename}" '
        f'href="data:text/plain;charset=utf-8;base64,{encoded}">'
        f"{html.escape(label or f'Download {filename}')}</a></p>\n"
    )


def folded(summary: str, body: str) -> str:
    return f'<details class="asrs-fold"><summary>{summary}</summary>\n{body}</details>\n'
