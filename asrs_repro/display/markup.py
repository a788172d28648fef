"""HTML for text, formulas and tables. Every cell is escaped, so text stays text."""

import html
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from asrs_repro.exhibits import files, latex

_ROWS_IN_FULL = 32
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=[%€]|(?:s|ms|m|mm|kg|t|Wh|kWh)\b)")


@dataclass(frozen=True)
class Table:
    """A table as HTML, and as the text of its cells. ``under`` is a second line of headings."""

    html: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    under: Sequence[str] = ()
    legend: str = ""


def literal(value: object) -> str:
    """HTML that shows ``value`` as it is: neither a browser nor MathJax reads anything into it."""
    # MathJax cannot match a delimiter that an element splits from its partner.
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html.escape(str(value)))


def verbatim(text: object) -> str:
    """Text for a cell or a caption, in which no dollar sign opens a formula."""
    return str(text).replace("$", r"\$")


def unbroken(text: str) -> str:
    """``text`` in which no line can break between a number and its unit."""
    return _BEFORE_UNIT.sub("\u00a0", text)


def plain(text: object) -> str:
    """HTML for the book's own text."""
    return html.escape(unbroken(str(text)))


def with_math(text: object) -> str:
    """HTML for the book's own text, in which ``$...$`` is a formula."""
    page = latex.MATH.sub(r'<span class="math">\\(\1\\)</span>', plain(text))
    return page.replace(r"\$", "<span>$</span>")


def formula(source: str) -> str:
    """A displayed formula. The pages add a button that copies it without its marks."""
    copied = html.escape(unmarked(source))
    return f'<div class="math" data-latex="{copied}">\\[{html.escape(source)}\\]</div>\n'


def unmarked(source: str) -> str:
    r"""LaTeX without the boxes that mark its changed terms.

    >>> print(unmarked(r"a + \boxed{\frac{b}{2}} \{c\}"))
    a + {\frac{b}{2}} \{c\}
    """
    return latex.formula(source)


def table(head: Iterable[str], rows: Sequence[Sequence[str]], kind: str = "") -> str:
    """A table; a long one scrolls inside the page. Each row is one or more lines of HTML cells."""

    def lines(cells: Iterable[str]) -> str:
        return "".join(f"<tr>{line}</tr>\n" for line in cells)

    is_long = sum(map(len, rows)) > _ROWS_IN_FULL
    hint = f'<p class="asrs-hint">{len(rows)} rows; the table scrolls.</p>\n' if is_long else ""
    return (
        f'<div class="asrs-scroll{" long" if is_long else ""}" tabindex="0">'
        f'<table class="asrs-table {kind}">\n<thead>{lines(head)}</thead>\n'
        f"<tbody>\n{''.join(map(lines, rows))}</tbody></table></div>\n{hint}"
    )


def frame_table(
    frame: pd.DataFrame, formats: Mapping[str, str] | str, labels: Mapping[str, str] | None = None
) -> Table:
    """A DataFrame without its index. ``labels`` picks and heads its columns."""
    frame = frame[list(labels)] if labels else frame
    header = list(labels.values() if labels else map(str, frame))
    specs = [formats if isinstance(formats, str) else formats.get(name, "") for name in frame]
    rows = [list(map(shown, row, specs)) for row in frame.itertuples(index=False)]
    are_words = [
        not all(latex.NUMBER.fullmatch(row[n]) for row in rows if row[n]) for n in range(len(specs))
    ]

    def line(tag: str, cells: Sequence[str]) -> str:
        return "".join(_cell(tag, *each) for each in zip(cells, are_words, strict=True))

    return Table(table([line("th", header)], [[line("td", row)] for row in rows]), header, rows)


def _cell(tag: str, text: str, is_words: bool) -> str:
    kind = "words phrase" if text.count(" ") > 3 else "words"
    # The attribute, unlike the stylesheet, is kept in a notebook that JupyterLab does not trust.
    side = f' class="{kind}" style="text-align:left"' if is_words else ""
    return f"<{tag}{side}>{with_math(text)}</{tag}>"


def shown(value: Any, spec: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or value is pd.NA or value != value:
        return "–"
    if isinstance(value, float):
        shown = format(value, spec or ".4g")
        return shown.lstrip("-") if re.fullmatch(r"-[0.]+%?", shown) else shown
    return format(value, ",") if isinstance(value, int) and value > 9999 else str(value)


def frame_csv(frame: pd.DataFrame) -> str:
    """CSV with eight significant digits, in which no text can act as a spreadsheet formula."""
    return frame.map(files.defused).to_csv(index=False, lineterminator="\n", float_format="%.8g")


def captioned(caption: str, body: str, kind: str = "asrs-caption") -> str:
    return f'<p class="{kind}">{caption}</p>\n{body}' if caption else body


def folded(summary: str, body: str) -> str:
    return f'<details class="asrs-fold"><summary>{summary}</summary>\n{body}</details>\n'
