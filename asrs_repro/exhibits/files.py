"""The files that one output of a notebook offers.

They travel beside its HTML, in a MIME type of their own. A table travels once, as it is shown, and
its CSV and LaTeX are made from that when they are wanted.
"""

import base64
import csv
import html
import io
import re
from collections.abc import Callable, Mapping, Sequence
from itertools import chain, repeat, zip_longest
from typing import Any, NamedTuple

from asrs_repro.catalog import STUDIES
from asrs_repro.exhibits import latex

MIME = "application/vnd.asrs-repro+json"
# A figure's PDF is too large to store. It is drawn if this variable is set, and goes in metadata.
VECTOR = "ASRS_REPRO_VECTOR_FIGURES"
_PLACE_OF_LINKS = re.compile(r'<p class="asrs-download">[^<]*</p>')
_NUMBER = r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?( ?%)?"
# A range or a list of numbers holds nothing that a spreadsheet could run.
_NUMBERS = re.compile(rf"{_NUMBER}(( to |, ){_NUMBER})*")


class File(NamedTuple):
    name: str
    label: str
    content: bytes


def exported_name(notebook: str, filename: str) -> str:
    """A name that cannot collide with another notebook's file in the same folder."""
    return f"{notebook}-{filename.removeprefix(f'{notebook}-')}" if notebook else filename


def defused(value: Any) -> Any:
    """A cell that no spreadsheet takes for a formula."""
    is_formula = isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r"))
    return f"'{value}" if is_formula and not _NUMBERS.fullmatch(value) else value


def offered(notebook: str, output: Mapping[str, Any], labels: Mapping[str, str]) -> list[File]:
    """``labels`` are the book's numbers for the exhibits, and are empty for a reader's own run."""
    bundle = output["data"].get(MIME, {})
    files = [
        File(exported_name(notebook, name), label, content.encode())
        for name, label, content in bundle.get("files", ())
    ]
    if "anchor" not in bundle:
        return files
    kind, _, name = bundle["anchor"].partition("-")
    stem, key = exported_name(notebook, bundle["anchor"]), f"{kind}:{notebook}-{name}"
    caption = f"{latex.text(bundle['caption'])} {_credit(notebook, labels.get(bundle['anchor']))}"
    if kind == "tab":
        files.insert(0, File(f"{stem}.csv", "CSV", _csv(bundle)))
        source = latex.table(bundle, caption, key)
    elif kind == "eq":
        source = latex.macros().equation(bundle["latex"], caption, key)
    elif VECTOR in output["metadata"]:
        files.append(File(f"{stem}.pdf", "PDF", base64.b64decode(output["metadata"][VECTOR])))
        source = latex.macros().figure(f"{stem}.pdf", caption, key)
    else:
        return files
    return [File(f"{stem}.tex", "LaTeX", (latex.PACKAGES + source).encode()), *files]


def _credit(notebook: str, label: str | None) -> str:
    paper = STUDIES.get(notebook.removesuffix("_derivation"))
    book = rf"From~\cite[{latex.text(label)}]" if label else r"Computed with~\cite"
    return book + "{asrs-repro}" + (rf", a study of~\cite{{{paper.reference}}}." if paper else ".")


def _csv(shown: Mapping[str, Any]) -> bytes:
    def cell(text: str) -> str:
        bare = latex.MATH.sub(r"\1", text).replace(r"\$", "$").replace("\u00a0", " ")
        return defused(bare.rstrip())

    pairs = zip_longest(shown["header"], shown["under"])
    lines = [[": ".join(filter(None, pair)) for pair in pairs], *shown["rows"]]
    if shown["legend"]:
        # In a column, since a line of its own would be read as data.
        notes = chain(["Key to the marks", shown["legend"]], repeat(""))
        lines = [[*line, note] for line, note in zip(lines, notes, strict=False)]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(cell, line) for line in lines)
    # Without the byte order mark, Excel garbles the signs.
    return text.getvalue().encode("utf-8-sig")


def _carried(file: File) -> str:
    return f"data:application/octet-stream;base64,{base64.b64encode(file.content).decode()}"


def with_links(page: str, files: Sequence[File], address: Callable[[File], str] = _carried) -> str:
    """An output's HTML with links to its files. By default a link carries its file."""
    links = " · ".join(
        f'<a download="{file.name}" href="{address(file)}">{html.escape(file.label)}</a>'
        for file in files
    )
    opening = "Download: " if len(files) > 1 else ""
    return _PLACE_OF_LINKS.sub(lambda _: f'<p class="asrs-download">{opening}{links}</p>', page)
