"""HTML for text, formulas and tables. Every cell is escaped, so text stays text."""

import html
import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import jinja2
import pandas as pd

from asrs_repro.display import marks
from asrs_repro.exhibits import files, latex
from asrs_repro.ledger import terms
from asrs_repro.parameters.describe import with_unit

unmarked = latex.formula
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=[%€]|(?:s|ms|m|mm|kg|t|Wh|kWh)\b)")


class Table(NamedTuple):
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


def sentences(text: str) -> list[str]:
    """No sentence ends with an abbreviation."""
    return re.split(r"(?<=\.)(?<!Eq\.|al\.)(?<!Eqs\.|Fig\.) (?=[A-Z$])", text)


def unbroken(text: str) -> str:
    """``text`` in which no line can break between a number and its unit."""
    return _BEFORE_UNIT.sub("\u00a0", text)


def plain(text: object) -> str:
    """HTML for the book's own text."""
    return html.escape(unbroken(str(text)))


def with_math(text: object) -> str:
    """HTML for the book's own text, in which ``$...$`` is a formula."""
    return "".join(
        f'<span class="math">\\({html.escape(part)}\\)</span>'
        if position % 2
        else literal(part.replace(r"\$", "$"))
        for position, part in enumerate(latex.MATH.split(unbroken(str(text))))
    )


def formula(source: str) -> str:
    """A displayed formula. The pages add a button that copies it without its marks."""
    copied = html.escape(latex.formula(source))
    return f'<div class="math" data-latex="{copied}">\\[{html.escape(source)}\\]</div>\n'


@cache
def macros(name: str) -> Any:
    """The macros of ``templates/NAME.jinja``. They escape every value that no filter has made."""
    loader = jinja2.PackageLoader(__package__)
    jinja = jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True)
    safe = jinja.filters["safe"]
    for convert in (literal, plain, with_math, formula):
        jinja.filters[convert.__name__] = lambda text, convert=convert: safe(convert(text))
    jinja.filters |= {"capital": lambda text: text[:1].upper() + text[1:], "sentences": sentences}
    jinja.tests["numeric"] = latex.NUMBER.fullmatch
    jinja.globals |= {"marks": marks, "terms": terms, "with_unit": with_unit}
    return jinja.get_template(f"{name}.jinja").module


def frame_table(
    frame: pd.DataFrame, formats: Mapping[str, str] | str, labels: Mapping[str, str] | None = None
) -> Table:
    """A DataFrame without its index. ``labels`` picks and heads its columns.

    ``frame.attrs["users_text"]`` names the columns in which ``$`` begins no formula.
    """
    typed = [name for name in frame.attrs.get("users_text", ()) if name in frame]
    frame = frame.assign(**{name: frame[name].str.replace("$", r"\$") for name in typed})
    frame = frame[list(labels)] if labels else frame
    header = list(labels.values() if labels else map(str, frame))
    specs = [formats if isinstance(formats, str) else formats.get(name, "") for name in frame]
    rows = [list(map(shown, row, specs)) for row in frame.itertuples(index=False)]
    return Table(macros("tables").frame(header, rows), header, rows)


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
