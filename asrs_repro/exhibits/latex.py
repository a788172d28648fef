"""Exhibits as LaTeX that needs only amsmath, amssymb and graphicx. Text stays text."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import groupby
from typing import Any

import jinja2

from asrs_repro.exhibits import resource

# A formula between dollar signs. A sign after a backslash is text.
MATH = re.compile(r"(?<!\\)\$([^$]+)(?<!\\)\$")
NUMBER = re.compile(r"[-+−±]?[\d.,]*\d(e[-+]?\d+)?%?\s*|–")
PACKAGES = "% Needs \\usepackage{amsmath,amssymb,graphicx} and the book's references.bib.\n"
_SIGNS = tomllib.loads(resource("latex.toml"))
# A page of the standard classes, in small type.
_LETTERS_ON_A_LINE, _LINES_ON_A_PAGE = 84, 36
_LONGEST_UNBROKEN = 22


def text(words: str) -> str:
    """The book's text, in which ``$...$`` is a formula."""
    return "".join(
        f"${formula(part)}$" if position % 2 else literal(part.replace(r"\$", "$"))
        for position, part in enumerate(MATH.split(words))
    )


def literal(words: str) -> str:
    """Text in which nothing is a formula."""
    composed = unicodedata.normalize("NFC", re.sub(r"[\x00-\x20\x7f]+", " ", words))
    return "".join(_SIGNS["text"].get(letter) or _letter(letter) for letter in composed)


def formula(latex: str) -> str:
    """A formula of the pages, less what only MathJax forgives."""
    # The braces of a box stay, so that a marked exponent or argument keeps its extent.
    unmarked = re.sub(r"(?<!\\)%", r"\\%", latex.replace(r"\boxed{", "{"))
    return "".join(map(_letter, unmarked))


def _letter(letter: str) -> str:
    if letter.isascii():
        return letter
    if letter in _SIGNS["math"]:
        return rf"\ensuremath{{{_SIGNS['math'][letter]}}}"
    if letter in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ":
        name = unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
        return rf"\ensuremath{{\{name.capitalize() if letter.isupper() else name}}}"
    if letter in _SIGNS["text"]:
        return rf"\mbox{{{_SIGNS['text'][letter]}}}"
    base, *accents = list(unicodedata.normalize("NFKD", letter))
    if unicodedata.decomposition(letter).startswith(("<super>", "<sub>")):
        place = "^" if "super" in unicodedata.decomposition(letter) else "_"
        return rf"\ensuremath{{{{}}{place}{{\mathrm{{{_letter(base)}}}}}}}"
    if base.isascii() and len(accents) == 1 and accents[0] in _SIGNS["accent"]:
        return rf"\mbox{{{_SIGNS['accent'][accents[0]]}{{{base}}}}}"
    return rf"\mbox{{[U+{ord(letter):04X}]}}"


@cache
def macros() -> Any:
    """Those of ``exhibit.tex.jinja``: ``figure``, ``equation`` and ``table``."""
    jinja = jinja2.Environment("((*", "*))", "<<", ">>", "((#", "#))", trim_blocks=True)
    jinja.filters |= {"text": text, "formula": formula, "signed": _signed}
    jinja.tests["numeric"] = NUMBER.fullmatch
    return jinja.from_string(resource("exhibit.tex.jinja")).module


def table(shown: Mapping[str, Any], caption: str, label: str) -> str:
    """Equal neighbours in the ``header`` share one heading, and ``under`` tells them apart."""
    header, rows = shown["header"], shown["rows"]
    headings = [(_lines(name, 7 + 3 * span), span) for name, span in spans(header)]
    columns = [[row[n] for row in rows] for n in range(len(header))]
    widths = _widths(columns)
    layout = headings, shown["under"], columns, widths, _pages(rows, widths)
    return macros().table(*layout, caption, label, shown["legend"])


def spans(header: Sequence[str]) -> list[tuple[str, int]]:
    return [(name, len(list(same))) for name, same in groupby(header)]


def _signed(cell: str) -> str:
    return re.sub("^-", "−", cell) if NUMBER.fullmatch(cell) else cell


def _length(cell: str) -> int:
    return len(MATH.sub(lambda math: re.sub(r"\\[a-zA-Z]+|[{}_^]", "", math[1]), cell))


def _widths(columns: Sequence[Sequence[str]]) -> list[int]:
    """Letters on a line for each column that wraps, and 0 for the others."""
    longest = [max(map(_length, column), default=0) for column in columns]
    wordy = [size if size > _LONGEST_UNBROKEN else 0 for size in longest]
    room = _LETTERS_ON_A_LINE - sum(longest) + sum(wordy) - 2 * len(columns)
    if room >= sum(wordy):
        return [0] * len(columns)
    return [size and max(_LONGEST_UNBROKEN, room * size // sum(wordy)) for size in wordy]


def _lines(heading: str, letters: int) -> list[str]:
    """A long heading breaks between its words, but not within a formula."""
    lines = [""]
    for word in re.findall(r"(?:\$[^$]*\$|\S)+", heading):
        if lines[-1] and _length(lines[-1] + word) > letters:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".strip()
    return lines


def _pages(rows: Sequence[Sequence[str]], widths: Sequence[int]) -> Iterator[list[Sequence[str]]]:
    page: list[Sequence[str]] = []
    used = 0
    for row in rows:
        lines = max(1 + (w and _length(cell) // w) for cell, w in zip(row, widths, strict=True))
        # A row with an empty first cell belongs to the one above it.
        if used + lines > _LINES_ON_A_PAGE and page and (row[0] or used > _LINES_ON_A_PAGE + 3):
            yield page
            page, used = [], 0
        page.append(row)
        used += lines
    yield page
